"""All that a certificate prints, as JSON that it keeps; and how that differs from what it would print today."""

from collections.abc import Iterator, Mapping
from datetime import date
from decimal import Decimal
from typing import Any

from ..muisca.identification import CITIZEN_ID, DOCUMENT_TYPES, NIT
from ..muisca.identity import NO_COUNTRY, Contact, Identity, is_natural_person
from . import concepts
from .dealings import Row
from .pieces import ICA, INCOME, LABOUR, VAT

Content = Mapping[str, Any]
AMOUNTS = ("total", "base", "vat", "withheld")
MONTHS = "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre".split()  # noqa: SIM905
# The third party reads these, so they are never translated.
KINDS = {
    INCOME: "Certificado de retención en la fuente",
    VAT: "Certificado de retención de IVA",
    ICA: "Certificado de retención de industria y comercio (ICA)",
    LABOUR: "Certificado de ingresos y retenciones (formulario 220)",
}
SHORT_TYPES = {NIT: "NIT", CITIZEN_ID: "C.C."}


def person(contact: Contact, identity: Identity, in_1001: Mapping[str, str | None]) -> dict[str, Any]:
    """`in_1001` are its attributes in that format."""
    is_person = is_natural_person(contact, identity)
    names = [in_1001[name] or "" for name in ("apl1", "apl2", "nom1", "nom2")]
    is_set = is_person and contact.name_parts and any(names)
    return {
        "name": " ".join(filter(None, [*names[2:], *names[:2]])) if is_set else " ".join(contact.name.split()),
        "names": names,
        "is_person": is_person,
        "document_type": identity.document_type,
        "number": identity.number,
        "check_digit": identity.check_digit,
        "is_wrong": any(problem.is_error and problem.cause is not NO_COUNTRY for problem in identity.problems),
        "address": [in_1001[name] or "" for name in ("dir", "dpto", "mun")],
    }


def row(figures: Row) -> dict[str, Any]:
    period = [day.isoformat() for day in figures.period or ()]
    return figures._asdict() | {"period": period, "rate": f"{figures.rate.normalize():f}"}


def identification(who: Content) -> str:
    if not who["number"]:
        return "Sin identificación en Colombia"
    kind = SHORT_TYPES.get(who["document_type"]) or DOCUMENT_TYPES[who["document_type"]]
    return f"{kind} {'-'.join(filter(None, [who['number'], who['check_digit']]))}"


def figure(amount: int) -> str:
    return f"{amount:,}".replace(",", ".")


def rate(kind: str, text: str) -> str:
    return f"{Decimal(text):f}".replace(".", ",") + ("\N{NO-BREAK SPACE}‰" if kind == ICA else "\N{NO-BREAK SPACE}%")


def day_in_words(day: date) -> str:
    return f"{day.day} de {MONTHS[day.month - 1]} de {day.year}"


def months(period: list[str]) -> str:
    names = dict.fromkeys(MONTHS[date.fromisoformat(day).month - 1] for day in period)
    return " a ".join(names).capitalize()


def title(printed: Content) -> str:
    return " · ".join(filter(None, [months(printed["period"]), concepts.TITLES.get(printed["concept"])]))


def _compared(content: Content | None) -> Iterator[tuple[tuple[str, str, str], Any]]:
    """Yield each thing whose change outdates a certificate: (what it is, its row, its rate), and its value."""
    if not content:
        return
    yield ("name", "", ""), content["party"]["name"]
    yield ("identification", "", ""), identification(content["party"])
    yield ("agent", "", ""), identification(content["agent"])
    if content["boxes"]:
        yield ("names", "", ""), " / ".join(content["party"]["names"])
        yield ("dependant", "", ""), " ".join(filter(None, content["dependant"]))
        yield from ((("box", box, ""), amount) for box, amount in content["boxes"].items())
    else:
        yield from (((name, title(each), each["rate"]), each[name]) for each in content["rows"] for name in AMOUNTS)


def differences(before: Content, now: Content | None) -> list[list[Any]]:
    """Return [what it is, its row, its rate, before, now] for each. If nothing is left, only amounts differ."""
    old, new = dict(_compared(before)), dict(_compared(now))
    keys = [key for key in old | new if now or isinstance(old[key], int)]
    return [[*key, old.get(key, 0), new.get(key, 0)] for key in keys if (old.get(key) or 0) != (new.get(key) or 0)]
