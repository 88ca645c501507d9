"""Each program's export of the same rows, written from the description of its layout."""

import csv
import io
from datetime import date
from decimal import Decimal
from typing import NamedTuple

import openpyxl

COMPANY, NIT, DIGIT = "Comercial Andina SAS", "901555000", "9"
FIRST, LAST = date(2026, 1, 1), date(2026, 6, 30)
MONTHS = "Enero Febrero Marzo Abril Mayo Junio Julio Agosto Septiembre Octubre Noviembre Diciembre".split()  # noqa: SIM905
LEVELS = {1: "Clase", 2: "Grupo", 4: "Cuenta", 6: "Subcuenta"}


class Posted(NamedTuple):
    code: str
    debit: int = 0
    credit: int = 0
    number: str = ""
    name: str = ""
    opening: int = 0
    account: str = ""


def _figures(rows, code="", by_nature=False):
    opening, debit, credit = (sum(getattr(row, name) for row in rows) for name in ("opening", "debit", "credit"))
    sign = -1 if by_nature and code[0] in "234" else 1
    return [opening * sign, debit, credit, (opening + debit - credit) * sign]


def _tree(rows):
    """Yield every level's code, name, all the rows under it, and its own."""
    codes = {row.code[:size] for row in rows for size in (*LEVELS, len(row.code))}
    for code in sorted(codes):
        own = [row for row in rows if row.code == code]
        name = next((row.account for row in own if row.account), f"CUENTA {code}")
        yield code, name, [row for row in rows if row.code.startswith(code)], own


def siigo_nube(rows, first=FIRST, last=LAST):
    period = f"De {MONTHS[first.month - 1]} {first.year} a {MONTHS[last.month - 1]} {last.year}"
    yield from ([], ["Balance de prueba por tercero"], [COMPANY], [f"{NIT}-{DIGIT}"], [period], [], [])
    yield [
        *("Nivel", "Transaccional", "Código cuenta contable", "Nombre cuenta contable", "Identificación", "Sucursal"),
        *("Nombre tercero", "Saldo inicial", "Movimiento débito", "Movimiento crédito", "Saldo final"),
    ]
    for code, name, under, own in _tree(rows):
        if not own or under != own:
            yield [LEVELS.get(len(code), "Auxiliar"), "No", code, name, "", "", "", *_figures(under)]
        for row in own:
            yield ["Auxiliar", "Sí", code, name, row.number, "0" if row.number else "", row.name, *_figures([row])]
    yield ["Procesado en: Julio 05 2026 09:30"]


def siigo_pyme(rows, first=FIRST, last=LAST):
    months = [f"{MONTHS[day.month - 1][:3].upper()} /{day.year}" for day in (first, last)]
    yield [f"Siigo - {COMPANY}", *[""] * 8, "DIC/31/2026"]
    yield from (["TERCEROS DETALLADO POR CUENTA"], [f"De : {months[0]} A : {months[1]}"])
    yield [
        "CUENTA",
        "NOMBRE",
        "NIT",
        "DIG.VER.",
        "SUC",
        "NOMBRE",
        "SALDO ANTERIOR",
        "DEBITOS",
        "CREDITOS",
        "NUEVO SALDO",
    ]
    for code, name, under, own in _tree(rows):
        for row in own:
            number = int(row.number) if row.number.isdigit() else row.number or 0
            yield [int(code), name, number, "", 0, row.name, *_figures([row])]
        if own:
            yield [f"Total {code}", *[""] * 5, *_figures(under)]
    yield ["Total general", *[""] * 5, *_figures(rows)]


def _world_office(first, last):
    yield from ([COMPANY], [f"NIT {NIT} {DIGIT}"])
    yield from ([f"Balance de Prueba entre el {first:%d/%m/%Y} y el {last:%d/%m/%Y}"], ["Norma Internacional"])


def _label(row):
    return "NIT" if len(row.number) == 9 else "CC" if row.number.isdigit() else "Documento de identificación extranjero"


def world_office_flat(rows, first=FIRST, last=LAST):
    yield from _world_office(first, last)
    yield ["CODIGO", "NOMBRE CUENTA", "TERCERO", "SALDO INICIAL", "DEBITOS", "CREDITOS", "SALDO FINAL"]
    for code, name, under, own in _tree(rows):
        yield [code, name, "", *_figures(under, code, True)]
        for row in (row for row in own if row.number):
            yield [code, row.name, f"{_label(row)}  {row.number}", *_figures([row], code, True)]


def as_text(amount):
    text = f"{abs(amount):,.2f}".translate(str.maketrans(",.", ".,"))
    return "-" if not amount else text if amount > 0 else f"({text})"


def world_office_tree(rows, first=FIRST, last=LAST):
    yield from _world_office(first, last)
    yield ["", "Saldo Inicial", "Débitos", "Créditos", "Saldo Final"]
    for code, name, under, own in _tree(rows):
        named, figures = [row for row in own if row.number], list(map(as_text, _figures(under, code, True)))
        yield [f"{code} {name}", *(figures if own and not named else ())]
        for row in named:
            yield [f"{row.name} {_label(row)} {row.number}", *map(as_text, _figures([row], code, True))]
        if named:
            yield [f"Total {code} {name}", *figures]


def alegra(rows, first=FIRST, last=LAST):
    yield from (["Balance de prueba por tercero"], [COMPANY], [f"NIT. {NIT}"])
    yield from ([f"Desde {first:%d/%m/%Y} Hasta {last:%d/%m/%Y}"], ["Cuentas: Todas"], ["Exportado el 05/07/2026"], [])
    yield [
        *("Nivel", "Código", "Cuenta contable", "Identificación", "Nombre del tercero"),
        *("Saldo anterior", "Débito", "Crédito", "Saldo final"),
    ]
    for code, name, under, own in _tree(rows):
        depth = "> " * (len(code) // 2 + 1)
        yield [
            depth + ("Total Auxiliar" if own else LEVELS[len(code)]),
            code,
            name,
            "",
            "",
            *_figures(under, code, True),
        ]
        for row in own:
            yield [f"{depth}Auxiliar", code, name, row.number, row.name, *_figures([row], code, True)]


def indented(rows, first=FIRST, last=LAST):
    yield from ([COMPANY], [f"Nit: {NIT}-{DIGIT}"], ["Consulta PUC"], *([] for _ in range(7)))
    yield ["", "", "Saldo inicial a", "", "", "Saldo final a"]
    yield ["Cuentas", "Descripción", f"{first:%Y/%m}", "Débitos", "Créditos", f"{last:%Y/%m}"]
    for code, name, under, own in _tree(rows):
        yield [code.ljust(10), name, *_figures(under)]
        for row in (row for row in own if row.number):
            yield [f" {row.number:<15}{row.name}", "", *_figures([row])]
    yield ["Total general", "", *_figures(rows)]


LAYOUTS = (siigo_nube, siigo_pyme, world_office_flat, world_office_tree, alegra, indented)


def xlsx(lines):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for line in lines:
        book.active.append([None if cell == "" else cell for cell in line])
    book.save(content)
    return content.getvalue()


def saved_again(lines):
    """As Excel in Spanish saves it: a CSV with semicolons, figures as text, and empty rows."""
    text = io.StringIO()
    for line in lines:
        is_figure = [place >= len(line) - 4 and isinstance(cell, int | Decimal) for place, cell in enumerate(line)]
        cells = [as_text(cell) if figure else cell for cell, figure in zip(line, is_figure, strict=True)]
        csv.writer(text, delimiter=";").writerows([cells, [""] * 4])
    return text.getvalue().encode("cp1252")


def web_page(lines):
    rows = "".join(f"<tr>{''.join(f'<td>{cell}</td>' for cell in line)}</tr>" for line in lines)
    return f"<html><body><table>{rows}</table></body></html>".encode()
