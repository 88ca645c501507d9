"""Who a third party is, as far as that limits what it can be paid. It is the weakest witness."""

import re
from enum import Enum
from functools import cache

from ..muisca.text import fold


class Role(Enum):
    NOBODY = "nobody"
    PERSON = "person"
    WORKER = "worker"
    COMPANY = "company"
    DIAN = "dian"
    MUNICIPALITY = "municipality"
    # It is paid dues by law: a superintendency, a chamber of commerce.
    PUBLIC_BODY = "public_body"
    # It may collect a levy for the state, besides its members' dues.
    FEDERATION = "federation"
    BANK = "bank"
    # A workers' co-operative or savings fund, which is no part of social security.
    COOPERATIVE = "cooperative"
    HEALTH = "health"
    PENSION = "pension"
    RISKS = "risks"
    WELFARE = "welfare"
    ICBF = "icbf"
    SENA = "sena"


PEOPLE = (Role.PERSON, Role.WORKER)
AUTHORITIES = (Role.DIAN, Role.MUNICIPALITY)
# The first that matches a legal person's name.
NAMES = {
    Role.RISKS: r"\bar[lp]\b|riesgos (laborales|profesionales)|^positiva\b|^colmena\b",
    Role.HEALTH: r"\beps\b|promotora de salud|\badres\b|salud total|famisanar|coosalud|mutual ser|savia salud",
    Role.PENSION: r"pensiones|\bafp\b|porvenir|^proteccion( sa)?$|colfondos|skandia|old mutual",
    Role.SENA: r"\bsena\b|nacional de aprendizaje",
    Role.ICBF: r"\bicbf\b|bienestar familiar",
    Role.WELFARE: r"caja .*(compensacion|subsidio)|\bccf\b|\bcomfa\w+|comfenalco|^cafam\b|colsubsidio|^compensar\b",
    Role.COOPERATIVE: r"cooperativa|fondo de empleados|sindicato|fondo mutuo",
    Role.BANK: r"\bbanco|\bbank\b|davivienda|\bbbva\b|scotiabank|colpatria|av villas|\bitau\b|nacional del ahorro",
    Role.MUNICIPALITY: r"^(municipio|alcaldia|distrito|gobernacion|departamento del?)\b|distrito (capital|especial)"
    r"|secretaria (\w+ )?de hacienda|tesoreria (\w+ )?(municip|distri)|^bogota d ?c$",
    Role.PUBLIC_BODY: r"superintendencia|^super(sociedades|salud|transporte|financiera|servicios|vigilancia|solidaria)"
    r"|camara de comercio|comision de regulacion|contraloria|corporacion autonoma|^ministerio|fontur|\binvima\b"
    r"|^(agencia|autoridad|fondo) nacional|instituto colombiano agropecuario",
    Role.FEDERATION: r"^(federacion|fede(arroz|gan|palma|cacao|panela|papa)|fenalce|fenavi|asohofrucol|porkcolombia)",
}


@cache
def by_name(name: str) -> Role:
    words = fold(name)
    return next((role for role, pattern in NAMES.items() if re.search(pattern, words)), Role.COMPANY)
