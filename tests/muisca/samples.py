"""A valid record of each format version, written out from DIAN's layouts, and what the muisca tests share."""

import csv
from datetime import date, datetime
from pathlib import Path
from typing import NamedTuple

from hypothesis import HealthCheck, settings
from odoo.addons.l10n_co_exogena.muisca.checks import check_rows
from odoo.addons.l10n_co_exogena.muisca.files import Header
from odoo.addons.l10n_co_exogena.muisca.formats import FORMATS
from odoo.addons.l10n_co_exogena.muisca.places import Gazetteer, Municipality

SEEDED = settings(
    max_examples=150, derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
HEADER = Header(False, 1, datetime(2027, 4, 30, 18, 30, 5), date(2026, 1, 1), date(2026, 12, 31))

with (Path(__file__).parents[2] / "data/catalogs/municipalities.csv").open(encoding="utf-8") as file:
    MUNICIPALITIES = [
        Municipality(**{**line, "other_names": tuple(filter(None, line["other_names"].split("|")))})
        for line in csv.DictReader(file)
    ]
GAZETTEER = Gazetteer(MUNICIPALITIES)


def parse_values(text):
    """`a=1 b c=x_y` is a="1", b left out and c="x y"."""
    pairs = (word.partition("=") for word in text.split())
    return {name: value.replace("_", " ") if equals else None for name, equals, value in pairs}


class Sample(NamedTuple):
    element: str
    key: str
    total_of_one: int
    text: str  # every attribute in order
    spoiled: str  # a change that the schema refuses

    @property
    def values(self):
        return parse_values(self.text)


NAMES = "apl1 apl2 nom1 nom2 raz=Añil_SAS"
COMPANY = f"tdoc=31 nid=901555101 {NAMES}"
COMPANY_DV = f"tdoc=31 nid=901555101 dv=6 {NAMES}"
STREET = "dir=Calle_10_#_20-30"
ADDRESS = f"{STREET} dpto=05 mun=001 pais=169"
BENEFIT = f"tdoc=13 nit=1020999001 pap=Mora sap=Vega pno=Luis ono raz {ADDRESS} email=luis@example.com"
BENEFICIARY = f"apl1i=Mora apl2i nom1i=Luis nom2i razi {STREET} cdpt=05 cmcp=001 paist=169"
PAYMENT = Sample(
    "pagos",
    "cpt tdoc nid",
    5004,
    f"cpt=5004 {COMPANY} {ADDRESS} pago=700 pnded=0 ided=0 inded=0 retp=28 reta=0 comun=0 ndom=0",
    "pago=1000000000000000000",
)
FOR_THIRD_PARTIES = Sample(
    "ingresos",
    "con tdoc nid tdoc2 nid2i",
    1200,
    f"con=4070 {COMPANY_DV} pais=169 vtotal=1200 ving=900 vret=0 tdoc2=13 nid2i=1020999001 {BENEFICIARY}",
    "nid2i",
)
SAMPLES = {
    ("1001", 7): Sample("pagos", "cpt tdoc nid", 700, f"cpt=5004 {COMPANY_DV} {ADDRESS} pag=700 ded=30", "pag=7.5"),
    ("1001", 10): PAYMENT,
    ("1001", 11): PAYMENT,
    ("1003", 7): Sample(
        "rets", "cpt tdoc nid", 28, f"cpt=1303 {COMPANY_DV} {STREET} dpto=05 mcpo=001 valor=700 ret=28", "dir=Calle_1"
    ),
    ("1004", 8): Sample("descuentos", "cpt tdoc nit", 13, f"cpt=8303 {BENEFIT} vdesc=700 vdescsol=30", "email=luis@"),
    ("1005", 8): Sample("impventas", "tdoc nid", 31, f"{COMPANY_DV} vimp=700 ivade=0 ivavcg", "ivavcg=-1"),
    ("1005", 9): Sample("impventas", "tdoc nid", 31, f"{COMPANY_DV} vimp=700 ivade=0", "ivade"),
    ("1006", 8): Sample("impoventas", "tdoc nid", 31, f"{COMPANY_DV} imp=700 iva=0 icon=8", "dv=10"),
    ("1007", 9): Sample("ingresos", "cpt tdoc nid", 4001, f"cpt=4001 {COMPANY} pais=169 ibru=700 dred=0", "pais"),
    ("1008", 7): Sample("saldoscc", "cpt tdoc nid", 700, f"cpt=1315 {COMPANY_DV} {ADDRESS} sal=700", "dir=X"),
    ("1009", 7): Sample("saldoscp", "cpt tdoc nid", 700, f"cpt=2201 {COMPANY_DV} {ADDRESS} sal=700", "sal=-700"),
    ("1010", 9): Sample(
        "socios", "tdoc nid", 700, f"{COMPANY_DV} {ADDRESS} valnom=700 valprm=30 por=3333 dec=2", "por=33.33"
    ),
    ("1011", 6): Sample("decl", "cpt", 700, "cpt=1105 sal=700", "cpt=10000"),
    ("1012", 7): Sample("dectri", "cpt tdoc nid", 700, f"cpt=1110 {COMPANY_DV} pais=169 val=700", "nid=901.555.101"),
    ("1014", 2): Sample(
        "pagos",
        "idfide cpt tdoc nid",
        5004,
        f"tfide=3 sfide=301 cpt=5004 {COMPANY} {ADDRESS} pago=700 iva=0 prac=28 asum=0 comun=0 ndom=0 idfide=7711",
        "sfide=30100",
    ),
    ("1034", 6): Sample("estfinan", "cop", 700, "cop=1020 val=700", "val=-700"),
    ("1647", 1): Sample(
        "ingresos",
        "con tdoc nid tdoc2 nid2",
        1200,
        f"con=4070 {COMPANY_DV} pais=169 ing=1200 tdoc2=13 nid2=1020999001 {BENEFICIARY}",
        "cdpt=5",
    ),
    ("1647", 2): FOR_THIRD_PARTIES,
    ("1647", 3): FOR_THIRD_PARTIES,
    ("1775", 1): Sample(
        "ctas",
        "ncta tcta tevt fecevt",
        123456789,
        "nittc=901555101 dvtc=6 apl1tc apl2tc nom1tc nom2tc raztc=Añil_SAS dirtc=Calle_10 dptotc=05 muntc=001 "
        "nitman dvman apl1man apl2man nom1man nom2man razman dirman dptoman munman "
        "ncta=00123456789 tcta=1 tevt=1 fecevt=2026-03-02T10:00:00",
        "fecevt=2026-02-30T10:00:00",
    ),
    ("2275", 2): Sample("ingresos", "cpt tdoc nit", 13, f"cpt=8001 {BENEFIT} vrenta=700", "pais=CO"),
    ("2276", 4): Sample(
        "rentra",
        "entinfo tdocb nitb identfc tdocpcc nitpcc",
        13,
        f"entinfo=1 tdocb=13 nitb=1020999001 pap=Mora sap pno=Luis ono {ADDRESS} pasa=700 paec=0 pabop=0 vaex=0 "
        "paho=0 pase=0 paco=0 papre=50 pavia=0 paga=0 patra=0 vapo=0 potro=0 cein=0 ceco=0 auce=0 peju=3 tingbtp=753 "
        "apos=28 apof=28 aprais=0 apov=0 apafc=0 apavc=0 vare=9 ivav=0 rfiva=0 pagahuvt=0 vilap=60 "
        "tdocde nitde identfc tdocpcc nitpcc",
        "pno",
    ),
    ("2575", 1): Sample(
        "donaciones",
        "nid",
        700,
        "formdon=1 mondon=700 tipopers=2 tipodoc=31 nid=901555101 priapell segapell prinom otronom raz=Añil_SAS",
        "formdon=10",
    ),
    ("2625", 1): Sample(
        "app", "codp idufi cpto", 2, "codp=P1 desp=Vía idufi=UF1 desufi=Túnel cpto=2 valcto=5000000", "codp=P-1"
    ),
}
# Each format's element, the rest of its key, its control total, and its own attributes.
UNDER_CONTRACTS = {
    "5247": (
        "pagos",
        "cpt tdoc nid idfi",
        5004,
        f"cpt=5004 {COMPANY} {ADDRESS} pago=700 ivam=0 reprar=28 rasre=0 repric=0 rasnod=0 idfi",
    ),
    "5248": ("ingresos", "cpt tdoc nid idfi", 4010, f"cpt=4010 {COMPANY} pais=169 ibure=700 dred=0 idfi"),
    "5249": ("iva", "tdoc nid", 2, f"{COMPANY} ivad=700 ivar=0"),
    "5250": ("iva", "tdoc nid", 2, f"{COMPANY} ivag=700 ivar=0 imco=0"),
    "5251": ("saldos", "cpt tdoc nid", 1370, f"cpt=1370 {COMPANY} {ADDRESS} saldos=700"),
    "5252": ("saldos", "cpt tdoc nid", 2, f"cpt=2270 {COMPANY} {ADDRESS} saldos=700"),
}
SAMPLES |= {
    (code, version): Sample(
        element, f"tcon {key} tdopa nidpa {added}", total, f"tcon=2 {text} tdopa=31 nidpa=901555108 {added}", "nidpa"
    )
    for code, (element, key, total, text) in UNDER_CONTRACTS.items()
    for version, added in ((1, ""), (2, "ncon niespj"))
}


def row(key, changes="", **values):
    """The version's sample, with some values changed."""
    changed = {**SAMPLES[key].values, **parse_values(changes), **values}
    assert changed.keys() == SAMPLES[key].values.keys()
    return tuple(changed.values())


def row_problems(key, *rows):
    return [(index, *codes([problem])) for index, problem in check_rows(FORMATS[key], rows)]


def codes(problems):
    """The problems' codes, once each has shown that its text can be written."""
    assert all(problem.text() for problem in problems)
    return [problem.cause.code for problem in problems]
