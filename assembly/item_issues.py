"""Issues that are about entries and accounts, not about third parties."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any

from ..ledger import causes as ledger_causes
from ..ledger import trace
from ..ledger.readers import Amount
from ..muisca.problems import Cause
from . import causes
from .drafts import Key, Missing, Sorter, value
from .inputs import Inputs
from .result import Issue, pesos, step

ITEM, RULE, MANUAL_LINE = "account.move.line", "l10n_co_exogena.rule", "l10n_co_exogena.manual.line"
MISSING = {"item": causes.NO_PARTY, "beneficiary": causes.NO_BENEFICIARY, "unit": causes.NO_UNIT}


def _by_account(amounts: Iterable[Amount]) -> dict[int, list[Amount]]:
    grouped = defaultdict(list)
    for amount in amounts:
        grouped[amount.account_id or 0].append(amount)
    return dict(sorted(grouped.items()))


def _entries(inputs: Inputs, amounts: list[Amount]) -> list[trace.EntryShare]:
    steps = [step(amount, amount.placement.sign) for amount in amounts if amount.position]
    return trace.by_entry(inputs.reader.books.env.cr, inputs.owner, steps) if steps else []


def _on_entries(inputs: Inputs, cause: Cause, amounts: list[Amount]) -> Iterator[Issue]:
    for entry in _entries(inputs, amounts):
        if entry.amount:
            size = abs(entry.amount)
            yield Issue(cause(amount=pesos(size)), entry.name, ITEM, entry.item_ids, amount=size)
    for amount in amounts:
        if amount.manual_line_id:
            size = abs(amount.balance)
            yield Issue(cause(amount=pesos(size)), "", MANUAL_LINE, [amount.manual_line_id], amount=size)


def _on_accounts(inputs: Inputs, cause: Cause, amounts: list[Amount]) -> Iterator[Issue]:
    for account_id, group in _by_account(amounts).items():
        if size := abs(value(group)):
            item_ids = [id_ for entry in _entries(inputs, group) for id_ in entry.item_ids]
            yield Issue(cause(amount=pesos(size)), inputs.account_names(account_id), ITEM, item_ids, amount=size)


def _ask_for_rule(inputs: Inputs, cause: Cause, account_id: int, amounts: list[Amount], **defaults: Any) -> Issue:
    size = abs(value(amounts))
    defaults |= {
        "format_code": inputs.declaration.code,
        "account_prefix": inputs.reader.books.accounts[account_id].code,
    }
    return Issue(cause(amount=pesos(size)), inputs.account_names(account_id), RULE, amount=size, defaults=defaults)


def _own_side(sorter: Sorter, amounts: list[Amount]) -> list[Amount]:
    """Leave to the opposite format, which asks for their party, the balances that belong there."""
    groups = {amount.placement.balance_group for amount in amounts} - {""}
    opposite = {group for group in groups if value(a for a in amounts if a.placement.balance_group == group) < 0}
    sorter.reconciliation.leave_out((a for a in amounts if a.placement.balance_group in opposite), "other_format")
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
    for missing, amounts in sorted(needed.items(), key=lambda pair: pair[0]):
        if not amounts:
            continue
        if missing.kind == "journal":
            size, name = abs(value(amounts)), inputs.banks.journal_names[missing.id]
            yield Issue(causes.NO_BANK(amount=pesos(size)), name, "account.journal", [missing.id], amount=size)
        elif missing.kind == "account":
            yield _ask_for_rule(inputs, causes.NO_NAMED_PARTY, missing.id, amounts, like=amounts[0].placement.rule_id)
        else:
            # A balance is years of items that mostly cancel out: one issue opens them all.
            balances = [amount for amount in amounts if amount.account_id in inputs.reader.scope.balance_accounts]
            movements = [amount for amount in amounts if amount.account_id not in inputs.reader.scope.balance_accounts]
            yield from _on_accounts(inputs, MISSING[missing.kind], balances)
            yield from _on_entries(inputs, MISSING[missing.kind], movements)


def _still_matters(inputs: Inputs, sorter: Sorter, amount: Amount, key: Key | None) -> bool:
    placement = amount.placement
    if placement.cause is ledger_causes.WITHHOLDING_TRANSFER:
        # Sweeping the month's withholdings into one account under DIAN is routine.
        dian = sorter.parties.by_contact.get(inputs.dian_id or 0)
        return sorter.parties.by_contact.get(amount.contact_id or 0, dian) is not dian
    if key is None:
        return True
    if placement.cause is ledger_causes.NO_BASE:
        columns = sorter.drafts.get(key, {})
        without_base = [
            other for other in columns.get(placement.column, ()) if other.placement.cause is ledger_causes.NO_BASE
        ]
        typed = any(other.manual_line_id for name in inputs.reader.basis_columns for other in columns.get(name, ()))
        return bool(value(without_base)) and not typed
    return inputs.declaration.folds.get(placement.column, placement.column) in inputs.declaration.by_name


def doubtful(inputs: Inputs, sorter: Sorter) -> Iterator[Issue]:
    by_cause: dict[Cause, list[Amount]] = defaultdict(list)
    for amount, key in sorter.doubtful:
        if amount.placement.cause and _still_matters(inputs, sorter, amount, key):
            by_cause[amount.placement.cause].append(amount)
    for cause, amounts in sorted(by_cause.items(), key=lambda pair: pair[0].code):
        if cause is ledger_causes.NO_RULE:
            for account_id, group in _by_account(amounts).items():
                # An account read only for a few of its items is not expected to have a rule for the rest.
                if value(group) and (account_id in inputs.reader.ruled_accounts or inputs.treatment.by_unit):
                    yield _ask_for_rule(inputs, cause, account_id, group)
        else:
            yield from (_on_accounts if cause is ledger_causes.SUSPENSE else _on_entries)(inputs, cause, amounts)


def generic_parties(inputs: Inputs, sorter: Sorter) -> Iterator[Issue]:
    for party, amounts in sorter.generic.items():
        counted = value(amount for amount in amounts if amount.placement.column in inputs.treatment.totalled)
        withheld = value(amount for amount in amounts if amount.placement.column in inputs.reader.withholding_columns)
        if counted > 0 and (withheld or inputs.threshold is None or counted >= inputs.threshold):
            yield party.issue(causes.GENERIC(amount=pesos(counted)), counted)
