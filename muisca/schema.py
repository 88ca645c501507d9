"""The XML schema of a format version, built from its declaration."""

import threading
from functools import lru_cache

from lxml import etree
from lxml.builder import ElementMaker

from .declaration import MAX_RECORDS, Attribute, Format

_NAMESPACE = "http://www.w3.org/2001/XMLSchema"
_XS = ElementMaker(namespace=_NAMESPACE, nsmap={"xs": _NAMESPACE})

# libxml2 sets up its built-in types with a process's first schema, and crashes if two threads get there together.
etree.XMLSchema(_XS.schema())


def schema(declaration: Format) -> etree.XMLSchema:
    return _schema(declaration, threading.get_ident())


@lru_cache
def _schema(declaration: Format, _thread: int) -> etree.XMLSchema:
    """A validator keeps the log of its last run, so threads cannot share one."""
    attributes = _XS.complexType(*map(_attribute, declaration.attributes))
    record = _XS.element(attributes, name=declaration.element, maxOccurs=str(MAX_RECORDS))
    root = _XS.element(_XS.complexType(_XS.sequence(_header(declaration), record)), name="mas")
    return etree.XMLSchema(_XS.schema(root))


def _header(declaration: Format) -> etree._Element:
    total = _restricted("nonNegativeInteger", pattern="[0-9]+", maxInclusive=declaration.max_control_total)
    fields = (
        _XS.element(name="Ano", type="xs:gYear"),
        _XS.element(_restricted("int", minInclusive=1, maxInclusive=2), name="CodCpt"),
        _XS.element(_restricted("int", (declaration.code,)), name="Formato"),
        _XS.element(_restricted("int", (str(declaration.version),)), name="Version"),
        _XS.element(_restricted("positiveInteger", maxInclusive=declaration.max_send_number), name="NumEnvio"),
        _XS.element(name="FecEnvio", type="xs:dateTime"),
        _XS.element(name="FecInicial", type="xs:date"),
        _XS.element(name="FecFinal", type="xs:date"),
        _XS.element(total, name="ValorTotal"),
        _XS.element(_restricted("positiveInteger", maxInclusive=MAX_RECORDS), name="CantReg"),
    )
    return _XS.element(_XS.complexType(_XS.sequence(*fields)), name="Cab")


def _attribute(attribute: Attribute) -> etree._Element:
    simple_type = _restricted(
        attribute.xsd_type,
        attribute.choices,
        pattern=attribute.pattern,
        minLength=attribute.min_length or None,
        maxLength=attribute.max_length,
        minInclusive=None if attribute.max_value is None else 0,
        maxInclusive=attribute.max_value,
    )
    return _XS.attribute(simple_type, name=attribute.name, use="required" if attribute.required else "optional")


def _restricted(base: str, choices: tuple[str, ...] = (), **facets: str | int | None) -> etree._Element:
    limits = [_XS(facet, value=str(value)) for facet, value in facets.items() if value is not None]
    limits += (_XS.enumeration(value=choice) for choice in choices)
    return _XS.simpleType(_XS.restriction(*limits, base=f"xs:{base}"))
