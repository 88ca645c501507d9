"""Loading the shipped catalogs, and handing them to the code that reads contacts."""

import csv
from collections.abc import Iterator
from typing import Any

from odoo import api, models
from odoo.tools import file_open, ormcache

from ...ledger.contacts import Lookups
from ...muisca import identification
from ...muisca.formats import CONCEPT_LISTS, FORMATS
from ...muisca.places import Gazetteer, Municipality
from ...reading.payroll_chart import subaccounts

MODULE = "l10n_co_exogena"
DOCUMENT_TYPES = {
    "l10n_co.rut": "31",
    "l10n_co.national_citizen_id": "13",
    "l10n_co.civil_registration": "11",
    "l10n_co.niup_id": "11",
    "l10n_co.id_card": "12",
    "l10n_co.foreign_colombian_card": "21",
    "l10n_co.foreign_resident_card": "22",
    "l10n_latam_base.it_pass": "41",
    "l10n_latam_base.it_fid": "42",
    "l10n_co.external_id": "42",
    "l10n_co.residence_document": "47",
    "l10n_co.48": "48",
}
Rows = dict[str, dict[str, Any]]


def read_catalog(name: str) -> Iterator[dict[str, str]]:
    with file_open(f"{MODULE}/data/catalogs/{name}.csv") as file:
        yield from csv.DictReader(file)


def _accounts(text: str) -> Iterator[str]:
    """Yield a rule's prefixes and roles. "payroll18" is that subaccount of 5105, 5205 and 7205."""
    for word in text.split():
        yield from subaccounts(word.removeprefix("payroll")) if word.startswith("payroll") else (word,)


def _document_type(kind: models.Model) -> str:
    """Electronic invoicing addons bring identification types with DIAN's code. A passport must not go as a NIT."""
    brought = kind.l10n_co_document_code if kind.l10n_co_document_code in identification.DOCUMENT_TYPES else ""
    return str(kind.l10n_co_exogena_document_type or brought)


class Catalog(models.AbstractModel):
    # pylint: disable=no-search-all  # These tables are small, and are meant to be read whole.
    _name = "l10n_co_exogena.catalog"
    _description = "Exógena catalogs"

    @api.model
    def _load(self) -> None:
        """Load the shipped data. An update replaces columns and rules, and only adds to what users can edit."""
        self._replace("column", self._columns())
        concepts = {
            f"{row['format_code']}_{row['code']}": row
            | {name: int(row[name] or 0) for name in ("from_year", "to_year")}
            | {"under_filer": bool(row["under_filer"])}
            for row in read_catalog("concepts")
        }
        self._add("concept", ("format_code", "code"), concepts)
        self._add("uvt", ("year",), {row["year"]: row | {"year": int(row["year"])} for row in read_catalog("uvt")})
        places = {row["department_code"] + row["code"]: row for row in read_catalog("municipalities")}
        self._add("municipality", ("department_code", "code"), places)
        ids = {country.code: country.id for country in self.env["res.country"].search([])}
        countries = {
            row["code"]: {"country_id": ids.get(row.pop("iso"), False), **row} for row in read_catalog("countries")
        }
        self._add("country", ("code",), countries)
        self._replace("rule", self._rules())
        for xml_id, code in DOCUMENT_TYPES.items():
            kind = self.env.ref(xml_id, raise_if_not_found=False)
            if kind and not kind.l10n_co_exogena_document_type:
                kind.l10n_co_exogena_document_type = code

    def _replace(self, model: str, rows: Rows, noupdate: bool = False) -> None:
        self.env[f"{MODULE}.{model}"]._load_records(
            [{"xml_id": f"{MODULE}.{model}_{key}", "values": row, "noupdate": noupdate} for key, row in rows.items()]
        )

    def _add(self, model: str, natural_key: tuple[str, ...], rows: Rows) -> None:
        """Add the rows that are new: neither shipped before, nor entered by a user in the meantime."""
        records = self.env[f"{MODULE}.{model}"].with_context(active_test=False).search([])
        entered = {tuple(record[name] for name in natural_key) for record in records}
        shipped = set(self.env["ir.model.data"].search([("module", "=", MODULE)]).mapped("name"))
        new = {
            key: row
            for key, row in rows.items()
            if f"{model}_{key}" not in shipped and tuple(row[name] for name in natural_key) not in entered
        }
        self._replace(model, new, noupdate=True)

    def _columns(self) -> Rows:
        columns: Rows = {}
        for declaration in FORMATS.values():
            hidden = {*declaration.folds.values(), *declaration.sums}
            for place, attribute in enumerate(declaration.amounts):
                if attribute.name not in hidden:
                    columns[f"{declaration.code}_{attribute.name}"] = {
                        "format_code": declaration.code,
                        "attribute": attribute.name,
                        "name": attribute.title,
                        "side": attribute.side,
                        "sequence": place,
                    }
        return columns

    def _rules(self) -> Rows:
        concepts = {key: c.id for key, c in self.env[f"{MODULE}.concept"].search([])._by_format().items()}
        # A shipped concept whose code a user has corrected keeps its shipped rules.
        for row in read_catalog("concepts"):
            shipped = self.env.ref(f"{MODULE}.concept_{row['format_code']}_{row['code']}", raise_if_not_found=False)
            if shipped and shipped.format_code == row["format_code"]:
                taking = (code for code, lists in CONCEPT_LISTS.items() if row["format_code"] in lists)
                concepts |= {(code, row["code"]): shipped.id for code in taking}
        columns = {(c.format_code, c.attribute): c for c in self.env[f"{MODULE}.column"].search([])}
        rules: Rows = {}
        for row in read_catalog("rules"):
            code, column = row["format"], columns.get((row["format"], row["column"]))
            first_year, _, last_year = row["years"].partition("-")
            for accounts in _accounts(row["accounts"]):
                key = "_".join(filter(None, [code or "none", accounts, row["documents"], row["side"], first_year]))
                rules[key] = {
                    "company_id": False,
                    "format_code": code or False,
                    "account_prefix": accounts if accounts.isdigit() else False,
                    "account_role": False if accounts.isdigit() else accounts,
                    "document_kind": row["documents"] or "any",
                    "side": row["side"] or False,
                    "year_from": int(first_year or 0),
                    "year_to": int(last_year or 0),
                    "deductible_percent": float(row["deductible"] or 100),
                    "is_reported": not row["reason"],
                    "reason": row["reason"] or False,
                    "concept_id": concepts[code, row["concept"]] if row["concept"] else False,
                    "column_id": column.id if column else False,
                    "nature": row["nature"] or (column.side if column else False),
                    "party_mode": row["party"] or "item",
                    "balance_group": row["balance_group"] or False,
                    "yields": row["standing"] == "yields",
                    "active": row["standing"] != "retired",
                }
        return rules

    @api.model
    @ormcache()
    def _places(self) -> tuple[dict[int, Municipality], Gazetteer]:
        places = {
            record.id: Municipality(
                record.department_code,
                record.department,
                record.code,
                record.name,
                tuple(name.strip() for name in (record.other_names or "").split("|") if name.strip()),
            )
            for record in self.env[f"{MODULE}.municipality"].sudo().search([])
        }
        return places, Gazetteer(places.values())

    @api.model
    def _lookups(self) -> Lookups:
        # One language, so that the same books give the same result to every user.
        env = self.sudo().with_context(lang="en_US", active_test=False).env
        colombia = env.ref("base.co")
        codes = {record.country_id.id: record.code for record in env[f"{MODULE}.country"].search([])}
        departments = env["res.country.state"].search([("country_id", "=", colombia.id)])
        cities = env["res.city"].search([("country_id", "=", colombia.id)]) if "res.city" in env else ()
        return Lookups(
            {
                kind.id: (_document_type(kind), kind.country_id == colombia)
                for kind in env["l10n_latam.identification.type"].search([])
            },
            {c.id: (c.code or "", codes.get(c.id, ""), c.name) for c in env["res.country"].search([])},
            {department.id: department.name for department in departments},
            self._places()[0],
            {city.id: (city.name, city.zipcode or "", city.state_id.name or "") for city in cities},
        )
