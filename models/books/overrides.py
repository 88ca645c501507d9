"""Who may change how a posted entry or item is reported, and the trace that it leaves."""

from collections.abc import Collection
from typing import Any

from odoo import api, models
from odoo.exceptions import AccessError

from ..shared import TRACKED, USER_GROUP

NAMED = "l10n_co_exogena_reclassified_ids"
ENTRY_OVERRIDES = ("l10n_co_exogena_left_out", "l10n_co_exogena_operation", "l10n_co_exogena_contract_id", NAMED)
ITEM_OVERRIDES = tuple(
    f"l10n_co_exogena_{name}"
    for name in ("partner_id", "beneficiary_id", "concept_id", "non_deductible", "left_out", "base", "contract_id")
)


def _may_override(records: models.Model) -> bool:
    return bool(records.env.su or records.env.user.has_group(USER_GROUP))


def _refusal(record: models.Model, entry: models.Model, name: str) -> AccessError:
    names = {"entry": entry.display_name, "field": record._fields[name]._description_string(record.env)}
    text = record.env._('%(entry)s has been posted, so only an exógena user can change "%(field)s" on it.', **names)
    return AccessError(text)


def _check_changes(records: models.Model, vals: dict[str, Any], names: Collection[str], entry: str) -> None:
    """Resetting an entry to draft does not open it. A form may send values back as they are."""
    if _may_override(records):
        return
    records.check_access("write")
    for record in records:
        move = record[entry] if entry else record
        for name in names if move.posted_before else ():
            if (record._fields[name].convert_to_write(record[name], record) or False) != (vals[name] or False):
                raise _refusal(record, move, name)


class AccountMove(models.Model):
    _inherit = "account.move"

    def write(self, vals: dict[str, Any]) -> bool:
        if not (names := [name for name in ENTRY_OVERRIDES if name in vals]):
            return super().write(vals)
        _check_changes(self, vals, names, "")
        # Odoo's own tracking would read them on every posting.
        before = {move: move[NAMED] for move in self if NAMED in vals and not self.env.su}
        super(AccountMove, self.with_context(**TRACKED)).write(vals)
        for move in (move for move, items in before.items() if move[NAMED] != items):
            entries = ", ".join(move[NAMED].move_id.mapped("display_name")) or "-"
            move._message_log(body=self.env._("Exógena: it reclassifies items of %s.", entries))
        return True


class AccountMoveLine(models.Model):
    _inherit = "account.move.line"

    @api.model_create_multi
    def create(self, vals_list: list[dict[str, Any]]) -> models.Model:
        items = super().create(vals_list)
        for item, vals in zip(items, vals_list, strict=False):
            for name in filter(vals.get, ITEM_OVERRIDES):
                if item.parent_state == "posted" and not _may_override(item):
                    raise _refusal(item, item.move_id, name)
        return items

    def write(self, vals: dict[str, Any]) -> bool:
        if not (names := [name for name in ITEM_OVERRIDES if name in vals]):
            return super().write(vals)
        _check_changes(self, vals, names, "move_id")
        if rest := {name: value for name, value in vals.items() if name not in names}:
            super().write(rest)
        # Odoo's tracking takes the old values of an entry's last item for those of all its items.
        for alike in self.with_context(**TRACKED).grouped(lambda item: tuple(item[name] for name in names)).values():
            super(AccountMoveLine, alike).write({name: vals[name] for name in names})
        return True
