"""5247 to 5252: what is paid, earned and owed under a collaboration contract, for each of its participants."""

from dataclasses import replace
from typing import Any

from ..contracts import KINDS
from ..declaration import Attribute, Format, PartyGroup
from . import pieces
from .balances import PAYABLES, RECEIVABLES
from .income import INCOME
from .payments import PAYMENTS_V11
from .pieces import CONCEPT, IDENTITY, code, identifier, long_amount, text
from .taxes import INPUT_VAT_V9, OUTPUT_VAT

_KIND = replace(code("tcon", "Tipo de contrato", 99), choices=tuple(KINDS))
_TRUST = text("idfi", "Identificación del fideicomiso", 14)
_PARTICIPANT = (
    code("tdopa", "Tipo documento participante en contrato", 99),
    identifier("nidpa", "Identificación participante en contrato"),
)
_CONTRACT = (
    text("ncon", "Número de contrato", 20, 1),
    text("niespj", "Número de identificación de entidades sin personería jurídica - NIESPJ", 20, 1),
)
_QUALIFIERS = {each.name for each in (_KIND, _TRUST, *_PARTICIPANT, *_CONTRACT)}


def _keyed(declaration: Format) -> Format:
    qualifiers = tuple(name for name in declaration.names if name in _QUALIFIERS)
    key = tuple(name for name in declaration.names if name in (*qualifiers, "cpt", "tdoc", "nid"))
    return replace(declaration, qualifiers=qualifiers, own_key=key)


def _versions(
    base: Format, head: tuple[str, str, str], party: PartyGroup, *attributes: Attribute, **treated: Any
) -> tuple[Format, Format]:
    """Return both versions of a format that is read as `base` is. `head` is its code, element and control total."""
    assert base.treatment  # noqa: S101
    code_, element, control_total = head
    renames = treated["renames"]
    totalled = tuple(dict.fromkeys(renames.get(name, name) for name in base.treatment.totalled))
    own: dict[str, Any] = {"totalled": totalled, "neighbours": (), "in_batches": False, "tax_returns": {}, "abroad": {}}
    first = Format(
        code=code_,
        version=1,
        element=element,
        attributes=(_KIND, *attributes, *_PARTICIPANT),
        control_total=control_total,
        parties=(replace(party, check_digit=None),),
        last_year=2025,
        treatment=replace(base.treatment, base=base.code, **own | treated),
        optional=True,
        concepts_of=base.code,
        one_source="total",
    )
    digits_only = replace(_TRUST, min_length=1, pattern="[0-9]+") if code_ == "5248" else _TRUST
    later = (*(digits_only if each is _TRUST else each for each in first.attributes), *_CONTRACT)
    return _keyed(first), _keyed(replace(first, version=2, attributes=later, first_year=2026, last_year=None))


_INCOME_TAX, _VAT = "income_tax_withheld", "vat_withheld"
PAID_V1, PAID_V2 = _versions(
    PAYMENTS_V11,
    ("5247", "pagos", "cpt"),
    pieces.WITH_ADDRESS,
    *(CONCEPT, *IDENTITY, *pieces.address()),
    long_amount("pago", "Pago o abono en cuenta"),
    long_amount("ivam", "IVA mayor valor del costo o gasto"),
    long_amount("reprar", "Retención en la fuente practicada renta", "credit"),
    long_amount("rasre", "Retención en la fuente asumida renta"),
    long_amount("repric", "Retención en la fuente practicada IVA a responsables del IVA", "credit"),
    long_amount("rasnod", "Retención en la fuente IVA a no residentes o no domiciliados", "credit"),
    _TRUST,
    renames={
        "pago": "pago",
        "pnded": "pago",
        "ided": "ivam",
        "inded": "ivam",
        "retp": "reprar",
        "reta": "rasre",
        "comun": "repric",
        "ndom": "rasnod",
    },
    tax_returns={"reprar": _INCOME_TAX, "rasre": _INCOME_TAX, "repric": _VAT, "rasnod": _VAT},
    abroad={"repric": "rasnod"},
)

EARNED_V1, EARNED_V2 = _versions(
    INCOME,
    ("5248", "ingresos", "cpt"),
    pieces.WITH_COUNTRY,
    *(CONCEPT, *IDENTITY, pieces.COUNTRY),
    long_amount("ibure", "Ingresos brutos recibidos", "credit"),
    long_amount("dred", "Devoluciones, rebajas y descuentos"),
    _TRUST,
    renames={"ibru": "ibure"},
)

INPUT_VAT_V1, INPUT_VAT_V2 = _versions(
    INPUT_VAT_V9,
    ("5249", "iva", "tcon"),
    pieces.NAMED,
    *IDENTITY,
    long_amount("ivad", "IVA descontable"),
    long_amount("ivar", "IVA resultante por devoluciones en ventas anuladas, rescindidas o resueltas"),
    renames={"vimp": "ivad", "ivade": "ivar"},
)

OUTPUT_VAT_V1, OUTPUT_VAT_V2 = _versions(
    OUTPUT_VAT,
    ("5250", "iva", "tcon"),
    pieces.NAMED,
    *IDENTITY,
    long_amount("ivag", "IVA generado", "credit"),
    long_amount("ivar", "IVA resultante por devoluciones en compras anuladas, rescindidas o resueltas", "credit"),
    long_amount("imco", "Impuesto al consumo", "credit"),
    renames={"imp": "ivag", "iva": "ivar", "icon": "imco"},
)

RECEIVABLE_V1, RECEIVABLE_V2 = _versions(
    RECEIVABLES,
    ("5251", "saldos", "cpt"),
    pieces.WITH_ADDRESS,
    *(CONCEPT, *IDENTITY, *pieces.address()),
    long_amount("saldos", "Saldo cuentas por cobrar al 31 de diciembre"),
    renames={"sal": "saldos"},
)

PAYABLE_V1, PAYABLE_V2 = _versions(
    PAYABLES,
    ("5252", "saldos", "tcon"),
    pieces.WITH_ADDRESS,
    *(CONCEPT, *IDENTITY, *pieces.address()),
    long_amount("saldos", "Saldo cuentas por pagar al 31 de diciembre", "credit"),
    renames={"sal": "saldos"},
)
