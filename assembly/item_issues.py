"""Issues that are about entries and accounts, not about third parties."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from decimal import Decimal
from functools import partial
from typing import Any

from odoo.tools import groupby

from ..ledger import causes as ledger_causes
from ..ledger import questions as asked
from ..ledger.brought import is_brought
from ..ledger.readers import Amount
from ..ledger.trial_balance.causes import MIXED_VAT
from ..muisca.formats import nearest_format
from ..muisca.problems import Cause
from ..muisca.text import pesos
from ..reading.answers import About
from ..reading.natures import Witness
from . import causes, questions
from .drafts import Drafts, Key, Missing, Sorter, other_side, value
from .inputs import Inputs
from .parties import Parties, ThirdParty
from .result import ACCOUNT, ZERO, Issue, sized, steps

ENTRY = "account.move"
ITEM, RULE, MANUAL_LINE = "account.move.line", "l10n_co_exogena.rule", "l10n_co_exogena.manual.line"
IMPORT, TRIAL_ROW, TRIAL_ACCOUNT = (f"l10n_co_exogena.{name}" for name in ("import", "trial.row", "trial.account"))
MISSING = {"item": causes.NO_PARTY, "beneficiary": causes.NO_BENEFICIARY, "unit": causes.NO_UNIT}
# These tell the items of one account apart.
OF_ITEM = (Witness.WITHHOLDING, Witness.RATE, Witness.PRODUCT, Witness.ENTRY)
UNTIL_REPLACED = (ledger_causes.SHARED_BY_SALARY, ledger_causes.AVERAGE_ESTIMATED)
JOURNAL_CAUSES = {"journal": causes.NO_BANK, "charging_journal": causes.NO_CHARGING_BANK}


def _grouped(amounts: Iterable[Amount], by: str = "account_id") -> dict[int, list[Amount]]:
    return dict(sorted(groupby(amounts, lambda amount: getattr(amount, by) or 0)))


def item_ids(inputs: Inputs, amounts: list[Amount]) -> list[int]:
    return [id_ for entry in inputs.source.entries(steps(amounts)) for id_ in entry.item_ids]


def in_its_source(issue: Issue) -> Issue:
    """Have an issue open a trial balance's rows or accounts if it is about those alone, and else the books'."""
    if issue.model not in (ENTRY, ITEM, ACCOUNT) or not issue.ids:
        return issue
    is_account = issue.model == ACCOUNT
    if booked := [id_ for id_ in issue.ids if not (is_brought(id_) if is_account else id_ < 0)]:
        return issue._replace(ids=booked)
    return issue._replace(model=TRIAL_ACCOUNT if is_account else TRIAL_ROW, ids=list(map(abs, issue.ids)))


def on_entries(inputs: Inputs, cause: Cause, amounts: list[Amount]) -> Iterator[Issue]:
    for entry in inputs.source.entries(steps(amounts)):
        if entry.amount:
            place = (ENTRY, [entry.move_id]) if cause in asked.ON_ENTRIES else (ITEM, entry.item_ids)
            yield sized(cause, abs(entry.amount), entry.name, *place, entry_id=entry.move_id)
    for amount in amounts:
        if amount.manual_line_id:
            yield sized(cause, abs(amount.balance), "", MANUAL_LINE, [amount.manual_line_id])


def _on_capital(inputs: Inputs, cause: Cause, amounts: list[Amount]) -> Iterator[Issue]:
    """Dividends are asked about for each account, and shares for each seller too."""
    for account_id, group in _grouped(amounts).items():
        sellers = _grouped(group, "contact_id") if cause is ledger_causes.SHARES_BOUGHT else {0: group}
        for seller, own in sellers.items():
            about = About(cause.code, account_id, partner_id=seller)
            yield from (issue._replace(about=about) for issue in on_entries(inputs, cause, own))


def _on_items_by_account(inputs: Inputs, cause: Cause, amounts: list[Amount]) -> Iterator[Issue]:
    for account_id, group in _grouped(amounts).items():
        if size := abs(value(group)):
            yield sized(cause, size, inputs.name_of(ACCOUNT, account_id), ITEM, item_ids(inputs, group))


def _on_pairs(inputs: Inputs, cause: Cause, amounts: list[Amount]) -> Iterator[Issue]:
    """Point at the entries whose doubtful pairs change a concept, column or party, or would if reported."""

    def place_of(amount: Amount) -> tuple[object, ...]:
        # Taken from the likeliest items it may stay in its concept, and taken from others it would not.
        own = amount.placement
        is_chosen = cause is ledger_causes.UNCLEAR_RECLASSIFICATION and own.verdict.witness in OF_ITEM
        return own.concept, own.column, amount.contact_id, is_chosen

    placed = (amount for amount in amounts if amount.placement.column)
    effects: dict[tuple[int, str], dict[object, Decimal]] = defaultdict(dict)
    reverses = {}
    for place, group in groupby(placed, place_of):
        for entry in inputs.source.entries(steps(group)):
            if entry.amount:
                reverses[entry.move_id] = entry.reversed_id
                effects[entry.move_id, entry.name][place] = entry.amount
    # An entry and its reversal leave nothing to follow.
    undone = {id_ for pair in reverses.items() if pair[1] in reverses for id_ in pair}
    for (move_id, name), effect in sorted(effects.items()):
        if move_id not in undone:
            yield sized(cause, max(map(abs, effect.values())), name, ENTRY, [move_id], entry_id=move_id)


def _on_each(model: str, by: str, inputs: Inputs, cause: Cause, amounts: list[Amount]) -> Iterator[Issue]:
    """Point at each account or tax that the amounts have in that field."""
    for id_, group in _grouped(amounts, by).items():
        if id_ and (size := abs(value(group))):
            yield sized(cause, size, inputs.name_of(model, id_), model, [id_])


def _on_each_contact(inputs: Inputs, cause: Cause, amounts: list[Amount]) -> Iterator[Issue]:
    contacts = inputs.read_contacts({amount.contact_id for amount in amounts if amount.contact_id})
    for id_, contact in sorted(contacts.by_id.items()):
        if size := abs(value(each for each in amounts if contacts.reported_as.get(each.contact_id or 0) == id_)):
            yield sized(cause, size, contact.name, "res.partner", [id_])


def _once(model: str, inputs: Inputs, cause: Cause, amounts: list[Amount]) -> Iterator[Issue]:
    """Make one issue for all the amounts. It opens their contacts, their items, or a new import."""
    if size := abs(value(amounts)):
        ids = sorted({amount.contact_id for amount in amounts if amount.contact_id} if model == "res.partner" else ())
        if model != IMPORT and not ids:
            model, ids = ITEM, item_ids(inputs, amounts)
        yield sized(cause, size, "", model, ids)


def old_manual_lines(inputs: Inputs, drafts: Drafts) -> Iterator[Issue]:
    """Ask about the manual lines that an update marked, until each is kept or removed. An import is asked once."""
    grouped = defaultdict(list)
    for (_, party, _), columns in drafts.items() if inputs.old_lines else ():
        for line in (a for amounts in columns.values() for a in amounts if a.manual_line_id in inputs.old_lines):
            imported_from = inputs.old_lines[line.manual_line_id]
            grouped[imported_from or party.name, imported_from or line.manual_line_id].append(line)
    for (subject, _), lines in grouped.items():
        size = sum((abs(line.balance) for line in lines), ZERO)
        yield sized(causes.OLD_MANUAL_LINE, size, subject, MANUAL_LINE, sorted({line.manual_line_id for line in lines}))


def _ask_for_rule(inputs: Inputs, cause: Cause, account_id: int, amounts: list[Amount], **defaults: Any) -> Issue:
    defaults |= {"format_code": inputs.declaration.code, "account_prefix": inputs.outline.accounts[account_id].number}
    return sized(cause, abs(value(amounts)), inputs.name_of(ACCOUNT, account_id), RULE, defaults=defaults)


def _own_side(sorter: Sorter, amounts: list[Amount]) -> list[Amount]:
    """Leave to the opposite format, which asks for their party, the balances that belong there."""
    groups = {amount.placement.balance_group for amount in amounts} - {""}
    opposite = {group for group in groups if value(a for a in amounts if a.placement.balance_group == group) < 0}
    for group in opposite:
        sorter.reconciliation.leave_out((a for a in amounts if a.placement.balance_group == group), other_side(group))
    return [amount for amount in amounts if amount.placement.balance_group not in opposite]


def missing_parties(inputs: Inputs, sorter: Sorter) -> Iterator[Issue]:
    """Ask for each party that is needed. Amounts that cancel out, or that are not written, need none."""
    declaration = inputs.declaration
    needed: dict[Missing, list[Amount]] = defaultdict(list)
    for (missing, _, column, _), unsorted in sorter.missing.items():
        amounts = _own_side(sorter, unsorted)
        if declaration.folds.get(column, column) not in declaration.by_name:
            sorter.reconciliation.leave_out(amounts, "no_column")
        elif not value(amounts):
            sorter.reconciliation.leave_out(amounts, "cancelled")
        else:
            sorter.reconciliation.leave_out(amounts, "no_party")
            needed[missing] += [amount for amount in amounts if amount.account_id or amount.manual_line_id]
    for missing, amounts in sorted(pair for pair in needed.items() if pair[1]):
        if missing.kind in JOURNAL_CAUSES:
            name = inputs.banks.journal_names[missing.id]
            yield sized(JOURNAL_CAUSES[missing.kind], abs(value(amounts)), name, "account.journal", [missing.id])
        elif missing.kind == "account":
            yield _ask_for_rule(inputs, causes.NO_NAMED_PARTY, missing.id, amounts, like=amounts[0].placement.rule_id)
        else:
            # A balance is years of items that mostly cancel out: one issue opens them all.
            balances = [amount for amount in amounts if amount.account_id in inputs.outline.balance_accounts]
            movements = [amount for amount in amounts if amount.account_id not in inputs.outline.balance_accounts]
            yield from _on_items_by_account(inputs, MISSING[missing.kind], balances)
            yield from on_entries(inputs, MISSING[missing.kind], movements)


def _still_matters(inputs: Inputs, sorter: Sorter, amount: Amount, key: Key | None) -> bool:
    placement = amount.placement
    if placement.cause is ledger_causes.WITHHOLDING_TRANSFER:
        # Sweeping the month's withholdings into one account under DIAN is routine.
        dian = sorter.parties.by_contact.get(inputs.dian_id or 0)
        return sorter.parties.by_contact.get(amount.contact_id or 0, dian) is not dian
    if placement.cause in (ledger_causes.SEVERANCE_UNNAMED, ledger_causes.SEVERANCE_MIXED):
        return not sorter.typed_columns & {"cein", "ceco"}
    if placement.cause is ledger_causes.BENEFITS_UNNAMED:
        return "papre" not in sorter.typed_columns
    if key is None:
        return True
    columns = sorter.drafts.get(key, {})
    if placement.cause in UNTIL_REPLACED:
        return amount in columns.get(placement.column, ())
    if placement.cause is ledger_causes.NO_BASE:
        without_base = [each for each in columns.get(placement.column, ()) if each.placement.cause is placement.cause]
        typed = any(other.manual_line_id for name in inputs.outline.basis_columns for other in columns.get(name, ()))
        return bool(value(without_base)) and not typed
    return inputs.declaration.folds.get(placement.column, placement.column) in inputs.declaration.by_name


# Where a doubt is answered, if not on its entry's items.
PLACES: dict[Cause, Callable[[Inputs, Cause, list[Amount]], Iterator[Issue]]] = {
    **dict.fromkeys(asked.ON_ACCOUNT, questions.on_accounts),
    **dict.fromkeys((ledger_causes.DIVIDEND, ledger_causes.SHARES_BOUGHT), _on_capital),
    **dict.fromkeys((ledger_causes.SUSPENSE, causes.SETTLES_CONTRACT), _on_items_by_account),
    ledger_causes.UNNAMED_RECLASSIFICATION: _on_pairs,
    ledger_causes.UNCLEAR_RECLASSIFICATION: _on_pairs,
    ledger_causes.STOCK_USE_OR_TRADE: _on_pairs,
    ledger_causes.MAY_BE_CORRECTION: _on_pairs,
    ledger_causes.UNKNOWN_VAT: partial(_on_each, ACCOUNT, "account_id"),
    MIXED_VAT: partial(_on_each, ACCOUNT, "account_id"),
    ledger_causes.UNKNOWN_TAX: partial(_on_each, "account.tax", "second_id"),
    ledger_causes.MAY_BE_FUND: _on_each_contact,
    ledger_causes.NO_FUND: partial(_once, "res.partner"),
    ledger_causes.CONTRIBUTION_UNDER_WORKER: partial(_once, ITEM),
    **dict.fromkeys((ledger_causes.SEVERANCE_UNNAMED, ledger_causes.BENEFITS_UNNAMED), partial(_once, ITEM)),
    **dict.fromkeys((*UNTIL_REPLACED, ledger_causes.SEVERANCE_MIXED), partial(_once, IMPORT)),
}


def doubtful(inputs: Inputs, sorter: Sorter) -> Iterator[Issue]:
    doubts = questions.worth_asking(sorter)
    pending = (a for a, key in doubts if a.placement.cause and _still_matters(inputs, sorter, a, key))
    for cause, amounts in sorted(groupby(pending, lambda a: a.placement.cause), key=lambda pair: pair[0].code):
        if cause is ledger_causes.NO_RULE:
            for account_id, group in _grouped(amounts).items():
                # An account read only for a few of its items is not expected to have a rule for the rest.
                if value(group) and (account_id in inputs.outline.ruled_accounts or inputs.treatment.by_unit):
                    yield _ask_for_rule(inputs, cause, account_id, group)
        else:
            yield from PLACES.get(cause, on_entries)(inputs, cause, amounts)


def crossed_matches(inputs: Inputs, parties: Parties, amounts: Iterable[Amount]) -> Iterator[Issue]:
    """Warn where two third parties' items are reconciled with each other, and either still shows a balance."""
    accounts, code = inputs.outline.accounts, inputs.declaration.code
    # An account that two formats read is asked about in one.
    matches = [m for m in inputs.source.crossed_matches() if nearest_format(accounts[m.account_id].code) == code]
    balances: dict[tuple[int | None, ThirdParty], Decimal] = defaultdict(Decimal)
    for amount in amounts if matches else ():
        if amount.contact_id and amount.position:
            balances[amount.account_id, parties.by_contact[amount.contact_id]] += amount.balance
    for match in matches:
        first, second = (parties.by_contact.get(id_) for id_ in match.contact_ids)
        if first and second and first is not second and any(balances[match.account_id, p] for p in (first, second)):
            problem = causes.CROSSED_MATCH(amount=pesos(match.amount), other=second.name)
            yield Issue(problem, first.name, ITEM, match.item_ids, amount=match.amount)


def generic_parties(inputs: Inputs, sorter: Sorter) -> Iterator[Issue]:
    for party, amounts in sorter.generic.items():
        counted = value(amount for amount in amounts if amount.placement.column in inputs.treatment.totalled)
        withheld = value(amount for amount in amounts if amount.placement.column in inputs.outline.withholding_columns)
        if counted > 0 and (withheld or inputs.threshold is None or counted >= inputs.threshold):
            yield party.issue(causes.GENERIC(amount=pesos(counted)), counted)
