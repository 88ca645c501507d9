"""Write the benchmark's ledger into Odoo's tables. It runs inside Odoo, and does not need the addon.

Odoo itself posts one sample of each shape. Every document is a copy of a sample's rows with another
partner, date, number and amount, so the other columns hold what real posting gives. Nothing is reconciled.
"""

import csv
import io
import json
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from odoo import Command
from odoo.api import Environment
from odoo.models import BaseModel
from odoo.tools import SQL

from .cache import SUMMARY_PARAMETER
from .parties import FOREIGN_CITIES, with_check_digit
from .plan import FIRST_DAY, YEAR, Plan
from .shapes import EXTRA_ACCOUNTS, Shape

MOVE_AMOUNTS = (
    *("amount_untaxed", "amount_tax", "amount_total", "amount_residual", "amount_untaxed_signed", "amount_tax_signed"),
    *("amount_total_signed", "amount_residual_signed"),
    *("amount_untaxed_in_currency_signed", "amount_total_in_currency_signed"),
)
ITEM_AMOUNTS = (
    *("debit", "credit", "balance", "amount_currency", "tax_base_amount", "amount_residual"),
    *("amount_residual_currency", "price_unit", "price_subtotal", "price_total"),
)


def build(env: Environment, items: int, partners: int) -> dict[str, Any]:
    """Create a company with that many posted items and partners. Return, and store, what its reports must say."""
    plan = Plan(items, partners)
    company = create_company(env)
    # Odoo leaves a load of the chart for the commit, which would recompute every entry copied by then.
    env.cr.flush()
    env = company.with_company(company).env
    sample_partners = {kind: _create_partner(env, kind) for kind in ("company", "person", *FOREIGN_CITIES)}
    env.flush_all()
    first_partner = _copy_partners(env, plan, sample_partners)
    partner = env["res.partner"].browse(first_partner + [party.kind for party in plan.parties].index("company"))
    shapes = dict.fromkeys(document.shape for document in plan.documents)
    samples = {shape: post(shape, partner) for shape in shapes}
    env.flush_all()
    # Checking some 25 foreign keys an item would take most of the time.
    env.cr.execute("SET LOCAL session_replication_role = replica")
    _copy_documents(env, plan, samples, first_partner)
    env.cr.execute("SET LOCAL session_replication_role = DEFAULT")
    _delete_samples(env["account.move"].union(*samples.values()), env["res.partner"].union(*sample_partners.values()))
    paid, by_concept = plan.paid_in_1001(), Counter[str]()
    for (_party, concept), size in paid.items():
        by_concept[f"concept {concept}"] += size
    summary = {
        "company_id": company.id,
        "year": YEAR,
        "items": items,
        "partners": partners,
        "documents": len(plan.documents),
        "records_in_1001": len(paid),
        "paid_in_1001": by_concept,
        "totals": plan.totals(),
    }
    env["ir.config_parameter"].set_param(SUMMARY_PARAMETER, json.dumps(summary))
    return summary


def create_company(env: Environment) -> BaseModel:
    company = env["res.company"].create(
        {
            "name": "Mayorista del Altiplano S.A.S.",
            "country_id": env.ref("base.co").id,
            "currency_id": env.ref("base.COP").id,
            "state_id": _departments(env)["DC"],
            "city": "Bogotá",
            "street": "Carrera 68 # 13-40",
        }
    )
    nit = {"l10n_latam_identification_type_id": env.ref("l10n_co.rut").id, "vat": with_check_digit(900_012_345)}
    company.partner_id.write(nit)
    env.ref("base.user_admin").company_ids |= company
    if not company.chart_template:
        env["account.chart.template"].try_loading("co", company, install_demo=False)
    accounts = [{"code": code, "name": name, "account_type": "expense"} for code, name in EXTRA_ACCOUNTS.items()]
    env["account.account"].with_company(company).create(accounts)
    return company


def _departments(env: Environment) -> dict[str, int]:
    return {state.code: state.id for state in env.ref("base.co").state_ids}


def _create_partner(env: Environment, kind: str) -> BaseModel:
    types = {"company": "l10n_co.rut", "person": "l10n_co.national_citizen_id"}
    return env["res.partner"].create(
        {
            "name": f"Sample {kind}",
            "is_company": kind != "person",
            "country_id": env.ref("base.co" if kind in types else f"base.{kind.lower()}").id,
            "l10n_latam_identification_type_id": env.ref(types.get(kind, "l10n_latam_base.it_vat")).id,
        }
    )


def post(shape: Shape, partner: BaseModel, scale: float = 1, day: object = FIRST_DAY) -> BaseModel:
    """Post one document through the ORM, in the partner's environment, and return its entry."""
    env = partner.env
    if shape.kind in ("inbound", "outbound"):
        bank = env["account.journal"].search([("type", "=", "bank"), ("company_id", "=", env.company.id)], limit=1)
        payment = env["account.payment"].create(
            {
                "payment_type": shape.kind,
                "partner_type": "customer" if shape.kind == "inbound" else "supplier",
                "partner_id": partner.id,
                "journal_id": bank.id,
                "amount": shape.untaxed * scale,
                "date": day,
            }
        )
        payment.action_post()
        return payment.move_id
    lines = []
    for line in shape.lines:
        account = env["account.account"].search([("code", "=", line.account), ("company_ids", "in", env.company.id)])
        values = {"name": account.ensure_one().name, "account_id": account.id}
        if shape.kind == "entry":
            values |= {"balance": line.pesos * scale, "partner_id": partner.id, "tax_ids": []}
        else:
            taxes = [env["account.chart.template"].ref(tax.xmlid).id for tax in line.taxes]
            values |= {"price_unit": line.pesos * scale, "tax_ids": [Command.set(taxes)]}
        lines.append(Command.create(values))
    invoice = {"partner_id": partner.id, "invoice_date": day, "invoice_date_due": day, "invoice_line_ids": lines}
    move = env["account.move"].create(
        {"move_type": shape.kind, "date": day, **({"line_ids": lines} if shape.kind == "entry" else invoice)}
    )
    move.action_post()
    return move


def _delete_samples(moves: BaseModel, partners: BaseModel) -> None:
    """Delete by SQL: the ORM would mark the copies that share the samples' numbers as following a gap."""
    env = moves.env
    for records in (moves.origin_payment_id, moves, partners):
        for table, model in (("mail_message", "model"), ("mail_followers", "res_model")):
            where = SQL("%s = %s AND res_id = ANY(%s)", SQL.identifier(model), records._name, records.ids)
            env.cr.execute(SQL("DELETE FROM %s WHERE %s", SQL.identifier(table), where))
        env.cr.execute(SQL("DELETE FROM %s WHERE id = ANY(%s)", SQL.identifier(records._table), records.ids))
    env.invalidate_all()
    # Odoo remembers the last number that it gave in this transaction.
    moves._get_sequence_cache().clear()


def _reserve_ids(env: Environment, table: str, count: int) -> int:
    """Return the first of that many ids, which the table's sequence will not give again."""
    sequence = f"{table}_id_seq"
    [(last,)] = env.execute_query(SQL("SELECT setval(%s, nextval(%s) + %s)", sequence, sequence, count))
    return int(last) - count


def load(env: Environment, table: str, columns: str, rows: Iterable[Sequence[object]]) -> None:
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    text.seek(0)
    env.cr.execute(SQL("CREATE TEMPORARY TABLE %s (%s) ON COMMIT DROP", SQL.identifier(table), SQL(columns)))
    env.cr.copy_expert(f"COPY {table} FROM STDIN (FORMAT csv)", text)
    env.cr.execute(SQL("ANALYZE %s", SQL.identifier(table)))


def clone(env: Environment, table: str, source: str, changes: dict[str, str]) -> None:
    """Insert the rows that `source` calls `sample` again, with some columns changed."""
    query = SQL("SELECT column_name FROM information_schema.columns WHERE table_name = %s", table)
    columns = [name for (name,) in env.execute_query(query)]
    values = [SQL(changes[name]) if name in changes else SQL.identifier("sample", name) for name in columns]
    names = SQL(", ").join(map(SQL.identifier, columns))
    env.cr.execute(
        SQL("INSERT INTO %s (%s) SELECT %s FROM %s", SQL.identifier(table), names, SQL(", ").join(values), SQL(source))
    )


def _if_set(value: str, *columns: str) -> dict[str, str]:
    return {column: f"CASE WHEN sample.{column} IS NOT NULL THEN {value} END" for column in columns}


def _scaled(*columns: str) -> dict[str, str]:
    return {column: f"round(sample.{column} * doc.scale, 2)" for column in columns}


def _renumbered(*columns: str) -> dict[str, str]:
    return {column: f"replace(sample.{column}, doc.sample_name, doc.name)" for column in columns}


def _copy_partners(env: Environment, plan: Plan, samples: dict[str, BaseModel]) -> int:
    first = _reserve_ids(env, "res_partner", len(plan.parties))
    departments = _departments(env)
    rows = (
        (first + index, samples[p.kind].id, p.name, p.vat, p.street, p.city, p.department and departments[p.department])
        for index, p in enumerate(plan.parties)
    )
    load(env, "party", "id int, sample_id int, name text, vat text, street text, city text, state_id int", rows)
    changes = {
        **{column: f"party.{column}" for column in ("id", "vat", "street", "city", "state_id")},
        **_if_set("party.name", "name", "complete_name", "commercial_company_name"),
        "commercial_partner_id": "party.id",
    }
    clone(env, "res_partner", "party JOIN res_partner sample ON sample.id = party.sample_id ORDER BY party.id", changes)
    return first


def _document_rows(
    env: Environment, plan: Plan, samples: dict[Shape, BaseModel], first_partner: int
) -> Iterator[Sequence[object]]:
    count = len(plan.documents)
    first_move, first_payment = _reserve_ids(env, "account_move", count), _reserve_ids(env, "account_payment", count)
    next_item = _reserve_ids(env, "account_move_line", sum(document.shape.items for document in plan.documents))
    move_ids = {document: first_move + index for index, document in enumerate(plan.documents)}
    facts = {shape: (move.id, move.name, move.sequence_prefix) for shape, move in samples.items()}
    numbers: Counter[str] = Counter()
    for index, document in enumerate(plan.documents):
        sample_id, sample_name, sample_prefix = facts[document.shape]
        prefix = sample_prefix.replace(f"/{YEAR}/01/", f"/{YEAR}/{document.date.month:02}/")
        numbers[prefix] += 1
        name = prefix + str(numbers[prefix]).zfill(len(sample_name) - len(sample_prefix))
        partner = None if document.party is None else first_partner + document.party
        reversed_id = document.reverses and move_ids[document.reverses]
        yield (
            *(move_ids[document], sample_id, sample_name, name, prefix, numbers[prefix], document.date),
            *(document.scale, partner, reversed_id, first_payment + index, next_item),
        )
        next_item += document.shape.items


def _copy_documents(env: Environment, plan: Plan, samples: dict[Shape, BaseModel], first_partner: int) -> None:
    for shape, move in samples.items():
        if len(move.line_ids) != shape.items:
            raise ValueError(f"Odoo posted {len(move.line_ids)} items instead of {shape.items} for {shape}")
    columns = """id int, sample_id int, sample_name text, name text, prefix text, number int, date date,
        scale numeric, partner_id int, reversed_id int, payment_id int, first_item int"""
    load(env, "doc", columns, _document_rows(env, plan, samples, first_partner))
    # Frees the samples' numbers for the copies.
    env.cr.execute("UPDATE account_move SET name = '/' WHERE id IN (SELECT sample_id FROM doc)")
    positions = (
        (move.id, line_id, position) for move in samples.values() for position, line_id in enumerate(move.line_ids.ids)
    )
    load(env, "sample_item", "move_id int, id int, position int", positions)

    moves = """doc JOIN account_move sample ON sample.id = doc.sample_id
        LEFT JOIN party ON party.id = doc.partner_id ORDER BY doc.id"""
    move_changes = {
        "id": "doc.id",
        "sequence_prefix": "doc.prefix",
        "sequence_number": "doc.number",
        "reversed_entry_id": "doc.reversed_id",
        "invoice_partner_display_name": """CASE WHEN sample.partner_id IS NULL
            THEN sample.invoice_partner_display_name ELSE party.name END""",
        "name": "doc.name",
        **_renumbered("payment_reference", "ref"),
        **_if_set("doc.partner_id", "partner_id", "commercial_partner_id", "partner_shipping_id"),
        **_if_set("doc.date", "date", "invoice_date"),
        "invoice_date_due": "CASE WHEN sample.invoice_date IS NULL THEN sample.invoice_date_due ELSE doc.date END",
        **_if_set("doc.payment_id", "origin_payment_id"),
        **_scaled(*MOVE_AMOUNTS),
    }
    clone(env, "account_move", moves, move_changes)

    payment_changes = {
        "id": "doc.payment_id",
        "move_id": "doc.id",
        "partner_id": "doc.partner_id",
        "date": "doc.date",
        **_renumbered("name"),
        **_scaled("amount", "amount_company_currency_signed"),
    }
    clone(env, "account_payment", "doc JOIN account_payment sample ON sample.move_id = doc.sample_id", payment_changes)

    items = "doc JOIN sample_item ON sample_item.move_id = doc.sample_id"
    item_id = "doc.first_item + sample_item.position"
    item_changes = {
        "id": item_id,
        "move_id": "doc.id",
        "partner_id": "doc.partner_id",
        **_renumbered("name", "move_name", "ref"),
        **_if_set("doc.date", "date", "invoice_date", "date_maturity"),
        **_if_set("doc.payment_id", "payment_id"),
        **_scaled(*ITEM_AMOUNTS),
    }
    lines = f"{items} JOIN account_move_line sample ON sample.id = sample_item.id ORDER BY {item_id}"
    clone(env, "account_move_line", lines, item_changes)
    for table in ("account_move_line_account_tax_rel", "account_account_tag_account_move_line_rel"):
        links = f"{items} JOIN {table} sample ON sample.account_move_line_id = sample_item.id ORDER BY {item_id}"
        clone(env, table, links, {"account_move_line_id": item_id})
    env.cr.execute("DROP TABLE party, doc, sample_item")
