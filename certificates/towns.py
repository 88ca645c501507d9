"""The municipality that a tax or an account is named after: "ReteICA Medellín 7 x mil" is Medellín's."""

import re

from ..muisca.places import AMBIGUOUS_CITY, Gazetteer, Municipality
from ..muisca.text import fold

AROUND = re.compile(
    r"\b(\d\w*|x|a?r|(rete?|rte)?ica|ret|rete|rte|retencion(es)?|retenid[oa]s?|impuesto|industria|y|comercio|por|mil"
    r"|pagar|tarifa|compras?|ventas?|servicios?|honorarios|comercial|industrial|municipio|alcaldia|distrito"
    r"|secretaria|hacienda|tesoreria|municipal|distrital|practicad[oa]|anticipo)\b"
)
LEADING, TRAILING = re.compile(r"^((de|del|en) )+"), re.compile(r"( (de|del|en))+$")


def named(gazetteer: Gazetteer, name: str) -> Municipality | bool:
    """Return True when it names one of several, and False when it names none."""
    rest = TRAILING.sub("", LEADING.sub("", " ".join(AROUND.sub(" ", fold(name)).split())))
    found = gazetteer.find(rest, "", "")
    return found if isinstance(found, Municipality) else found.cause is AMBIGUOUS_CITY
