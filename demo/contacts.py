"""The third parties, all invented. A few are as untidy as real ones, enough for warnings but for no error."""

from typing import Any

from odoo import models
from odoo.api import Environment
from stdnum.co import nit

# Name, NIT or cédula, street, city.
COMPANIES = {
    "steel": ("Aceros y Perfiles del Tunjuelo S.A.S.", "901555101", "Autopista Sur # 64-21", "Bogotá D.C."),
    "paint": ("Pinturas Guayacán Amarillo S.A.", "901555102", "Carrera 52 # 14-30", "MEDELLIN"),
    "tools": ("Muñoz & Peña Herramientas Ltda.", "901555103", "Calle 15 # 8-44", "Santiago de Cali"),
    "freight": ("Transportes Alto de la Línea S.A.S.", "901555104", "Carrera 5 # 60-123", "Ibagué"),
    "freight_again": ("TRANSPORTES ALTO DE LA LINEA", "901555104", "Cra 5 60 123", "ibague"),
    "landlord": ("Bodegas Puente Cedro S.A.S.", "901555105", "Calle 17 # 68-50", "Bogotá"),
    "auditor": ("Revisoría Cifuentes y Asociados S.A.S.", "901555106", "Carrera 11 # 93-52 Of. 402", "Bogotá"),
    "power": ("Energía del Altiplano Central S.A. E.S.P.", "901555107", "Carrera 13A # 93-66", "Bogotá"),
    "insurer": ("Seguros Cóndor Dorado S.A.", "901555109", "Carrera 7 # 71-21", "Bogotá"),
    "computers": ("Cómputo Sabana Norte S.A.S.", "901555110", "Avenida Pradilla # 5-31", "Chía"),
    "stationer": ("Papelería El Punto y Coma S.A.S.", "901555111", "Cl 12", "Bogotá"),
    "builder": ("Obras Civiles Río Frío S.A.S.", "901555112", "Calle 8 # 10-25", "Zipaquirá"),
    "charity": ("Fundación Techo y Pupitre", "901555113", "Calle 45 # 19-08", "Bogotá"),
    "bank": ("Banco Cordillera Oriental S.A.", "901555120", "Carrera 8 # 15-42", "Bogotá"),
    "pension": ("Pensiones y Cesantías Buen Mañana S.A.", "901555121", "Carrera 13 # 26A-65", "Bogotá"),
    "health": ("Salud Integral del Altiplano EPS S.A.", "901555125", "Calle 63 # 24-80", "Bogotá"),
    "risks": ("Riesgos Laborales Amparo Andino S.A.", "901555122", "Calle 26 # 59-15", "Bogotá"),
    "welfare": ("Caja de Compensación Familiar La Sabana Verde", "901555123", "Avenida 68 # 49A-47", "Bogotá"),
    "city": ("Tesorería Distrital (demostración)", "901555124", "Carrera 30 # 25-90", "Bogotá"),
    "holding": ("Inversiones Arrayán Mayor S.A.S.", "901555130", "Calle 100 # 8A-55", "Bogotá"),
    "constructor": ("Constructora Mirador del Cacique S.A.S.", "901555140", "Carrera 33 # 48-109", "Bucaramanga"),
    "depot": ("Depósito La Herradura Roja Ltda.", "901555141", "Calle 20 # 11-64", "Tunja"),
    "coast": ("Ferrecentro Brisas del Caribe S.A.S.", "901555142", "Avenida Pedro de Heredia # 32-18", "Cartagena"),
    "hotel": ("Hotel Campestre “Los Ocobos” S.A.S.", "901555143", "Km 4 vía Puerto López", "Villavicencio"),
    "tenant": ("Panadería Trigo y Canela S.A.S.", "901555150", "Calle 53 # 24-16 Local 1", "Bogotá"),
    "other_tenant": ("Droguería San Lorenzo del Parque S.A.S.", "901555151", "Calle 53 # 24-18 Local 2", "Bogotá"),
}
PEOPLE = {
    "lawyer": ("Ana Lucía de la Torre Pinzón", "1.020.999.001", "Calle 90 # 12-28 Of. 301", "Bogotá"),
    "electrician": ("Luis Mora Vega", "1020999002", "Diagonal 40 Sur # 34-17", "Soacha"),
    "agent": ("Cárdenas Ruiz, Jorge Iván", "1020999003", "Carrera 23 # 62-16", "Manizales"),
    "locksmith": ("Pedro Pablo Niño Suárez", "1020999004", "", ""),
    "florist": ("Rosa Elvira Parra Gil", "1020999005", "Calle 68 # 28-30", "Bogotá"),
    "manager": ("Camilo Andrés Restrepo Lara", "1020999010", "Calle 134 # 9-45 Apto 702", "Bogotá"),
    "seller": ("Diana Carolina Beltrán Ortiz", "1020999011", "Carrera 78 # 7A-31", "Bogotá"),
    "storekeeper": ("Wilson Javier Chaparro León", "1020999012", "Calle 10 # 4-56", "Funza"),
    "cutter": ("Yeimy Paola Sandoval Cruz", "1020999013", "Calle 17 # 103-22", "Bogotá"),
    "founder": ("Gloria Inés Arango Mejía", "1020999020", "Carrera 4 # 78-20", "Bogotá"),
    "heir": ("Juan Sebastián Arango Duque", "1020999021", "Calle 10 # 32-115", "Medellín"),
    "foreman": ("Hernando Rojas Téllez", "1020999030", "Calle 6 # 3-40", "Fusagasugá"),
    "owner": ("María del Pilar Guzmán Soto", "1020999040", "Transversal 3 # 51-22", "Bogotá"),
}


def with_digit(number: str) -> str:
    return f"{number}-{nit.calc_check_digit(number)}"


def create_contacts(env: Environment) -> dict[str, models.Model]:
    values: dict[str, dict[str, Any]] = {}
    for table, kind in ((COMPANIES, "rut"), (PEOPLE, "national_citizen_id")):
        for key, (name, number, street, city) in table.items():
            values[key] = {
                "name": name,
                "is_company": table is COMPANIES,
                "l10n_latam_identification_type_id": env.ref(f"l10n_co.{kind}").id,
                "vat": with_digit(number) if table is COMPANIES else number,
                "street": street,
                "city": city,
                "country_id": env.ref("base.co").id,
            }
    values["charity"]["email"] = "donaciones@example.org"
    values["manager"] |= {
        "l10n_co_exogena_dependant_name": "Mora Rey Sara",
        "l10n_co_exogena_dependant_kinship": "Hija",
    }
    values["manager"] |= {"l10n_co_exogena_dependant_type": "12", "l10n_co_exogena_dependant_number": "1020999099"}
    values["consumer"] = values["locksmith"] | {"name": "Consumidor final", "vat": "222222222222"}
    values["abroad"] = {"name": "Harbor Ledger Software Inc.", "is_company": True, "vat": "98-7650001"}
    values["abroad"] |= {"city": "Austin", "country_id": env.ref("base.us").id}
    values["abroad"]["l10n_co_exogena_concept_id"] = env.ref("l10n_co_exogena.concept_1001_5085").id
    contacts = dict(zip(values, env["res.partner"].create(list(values.values())), strict=True))
    contacts["buyer"] = env["res.partner"].create({"name": "Paola Serrano", "parent_id": contacts["constructor"].id})
    contacts["dian"] = env.ref("l10n_co_exogena.partner_dian")
    contacts["dian"].action_unarchive()
    return contacts
