"""1001: payments and the withholdings made on them."""

from dataclasses import replace

from ..declaration import Format, Treatment
from .pieces import CONCEPT, IDENTITY, OLD_IDENTITY, WITH_ADDRESS, address, double_amount, long_amount

_INCOME_TAX = "income_tax_withheld"
_TREATMENT = Treatment(
    ("pago", "pnded", "ided", "inded"),
    reader="payments",
    tax_returns={"retp": _INCOME_TAX, "reta": _INCOME_TAX, "comun": "vat_withheld", "ndom": "vat_withheld"},
    outside_tax_returns=("5053", "5054"),
    abroad={"comun": "ndom"},
    neighbours=("",),
    nets_concepts=True,
    never_netted=("5028", "5053", "5054"),
    checks=(
        *("counted_twice", "withheld", "input_vat_paid", "withholding_rate", "spending_reported", "chart"),
        *("withholdings_made", "months_missing", "empty_months", "interest_paid"),
    ),
    beside="2276",
    in_batches=True,
    doubts=("services_abroad",),
    contracts="leave",
)

PAYMENTS_V7 = Format(
    code="1001",
    version=7,
    element="pagos",
    attributes=(
        CONCEPT,
        *OLD_IDENTITY,
        *address(),
        double_amount("pag", "Pago o abono en cuenta"),
        double_amount("ded", "Pagos o abonos en cuenta que no constituyan costo o deducción"),
    ),
    control_total="pag",
    parties=(WITH_ADDRESS,),
    first_year=2008,
    last_year=2010,
    superseded=True,
    own_concepts=tuple(str(code) for code in (*range(5001, 5017), *range(5019, 5029))),
    concept_folds={
        **{str(prepaid): "5009" for prepaid in range(5029, 5036)},
        **dict.fromkeys(("5056", "5066", "5088"), "5016"),
        **dict.fromkeys(("5053", "5054", "5071", "5089"), ""),
    },
    minimums={2010: 500_000},
    folds={"pago": "pag", "ided": "pag", "pnded": "ded", "inded": "ded"},
    treatment=_TREATMENT,
)

PAYMENTS_V10 = Format(
    code="1001",
    version=10,
    element="pagos",
    attributes=(
        CONCEPT,
        *IDENTITY,
        *address(),
        long_amount("pago", "Pago o abono en cuenta deducible"),
        long_amount("pnded", "Pago o abono en cuenta no deducible"),
        long_amount("ided", "IVA mayor valor del costo o gasto deducible"),
        long_amount("inded", "IVA mayor valor del costo o gasto no deducible"),
        long_amount("retp", "Retención en la fuente practicada renta", "credit"),
        long_amount("reta", "Retención en la fuente asumida renta"),
        long_amount("comun", "Retención en la fuente practicada IVA a responsables del IVA", "credit"),
        long_amount("ndom", "Retención en la fuente practicada IVA a no residentes o no domiciliados", "credit"),
    ),
    control_total="cpt",
    parties=(replace(WITH_ADDRESS, check_digit=None),),
    first_year=2018,
    last_year=2025,
    treatment=_TREATMENT,
)
PAYMENTS_V11 = replace(PAYMENTS_V10, version=11, first_year=2026, last_year=None)
