"""The benchmark's invented third parties."""

from random import Random
from typing import NamedTuple

from stdnum.co import nit

GIVEN_NAMES = (
    "Ana",
    "Andrés",
    "Camila",
    "Carlos",
    "Diana",
    "Felipe",
    "José",
    "Juan",
    "Lucía",
    "Luis",
    "María",
    "Sofía",
)
SURNAMES = (
    *("Acosta", "Cárdenas", "Castaño", "de la Rosa", "Díaz", "Gómez", "Londoño", "Mejía", "Mora", "Muñoz"),
    *("Ospina", "Patiño", "Peña", "Quintero", "Ramírez", "Restrepo", "Rojas", "Suárez", "Vargas", "Vega"),
)
TRADES = ("Comercializadora", "Construcciones", "Distribuciones", "Ferretería", "Inversiones", "Transportes")
LEGAL_FORMS = ("S.A.S.", "S.A.S.", "S.A.", "Ltda.", "& Cía. S. en C.")
STREETS = ("Calle", "Carrera", "Avenida", "Diagonal", "Transversal")
# With the department's code in Odoo. The large cities repeat, and some are spelt as people type them.
CITIES = (
    *[("Bogotá", "DC"), ("Bogotá D.C.", "DC"), ("BOGOTA", "DC"), ("Medellín", "ANT"), ("Cali", "VAC")] * 3,
    *(("Barranquilla", "ATL"), ("Cartagena", "BOL"), ("Bucaramanga", "SAN"), ("Cúcuta", "NSA"), ("Pereira", "RIS")),
    *(("Manizales", "CAL"), ("Ibagué", "TOL"), ("Pasto", "NAR"), ("Neiva", "HUI"), ("Villavicencio", "MET")),
    *(("Armenia", "QUI"), ("Rionegro", "ANT"), ("Itagüí", "ANT"), ("Chía", "CUN"), ("Montería", "COR")),
)
FOREIGN_CITIES = {"US": "Miami", "PA": "Panamá"}
ABROAD_SHARE, PERSON_SHARE, GUESSED_NAME_SHARE = 0.02, 0.4, 0.05


class Party(NamedTuple):
    # "company", "person", or the code of a foreign country.
    kind: str
    name: str
    vat: str
    street: str
    city: str
    department: str | None

    @property
    def abroad(self) -> bool:
        return self.kind in FOREIGN_CITIES


def with_check_digit(number: int) -> str:
    return f"{number}-{nit.calc_check_digit(str(number))}"


def invent_party(index: int, random: Random) -> Party:
    """Return a party whose identification number no other index gives."""
    surnames = " ".join(random.sample(SURNAMES, 2))
    draw = random.random()
    if draw < ABROAD_SHARE:
        country, city = random.choice(list(FOREIGN_CITIES.items()))
        return Party(country, f"{surnames} Trading Inc.", str(470_000_000 + index), "100 Main Street", city, None)
    street = f"{random.choice(STREETS)} {random.randint(1, 170)} # {random.randint(1, 99)}-{random.randint(10, 99)}"
    address = (street, *random.choice(CITIES))
    if draw < ABROAD_SHARE + PERSON_SHARE:
        given_names = " ".join(random.sample(GIVEN_NAMES, 1 if random.random() < GUESSED_NAME_SHARE else 2))
        return Party("person", f"{given_names} {surnames}", str(1_010_000_000 + 7 * index), *address)
    name = f"{random.choice(TRADES)} {surnames} {random.choice(LEGAL_FORMS)}"
    return Party("company", name, with_check_digit(900_100_000 + 7 * index), *address)
