"""Checks that DIAN and the filer are named only where they belong."""

from collections.abc import Iterator

from odoo.tools import SQL

from ...ledger.items import FIXED_PARTY_MODES
from ...ledger.readers import Amount
from ..drafts import Drafts, value
from ..parties import Parties, ThirdParty
from ..result import Issue
from . import causes
from .evidence import Evidence

# By format, the concepts that ask for them.
FOR_FILER = {"1001": ("5019",)}
FOR_DIAN = {"1009": ("2204",)}
# What DIAN is paid on or pays: duties on goods, taxes, legal fees, interest and fines; VAT on imports; refunds.
DIANS_ACCOUNTS = ("14", "15", "5115", "5215", "5140", "5240", "53", "54", "61", "62", "7", "2408", "42")


def _is_dians(evidence: Evidence, concept: str, column: str, amount: Amount) -> bool:
    inputs = evidence.inputs
    if concept in FOR_DIAN.get(inputs.declaration.code, ()):
        return True
    code = evidence.books.accounts[amount.account_id or 0].code
    if amount.placement.party_mode in FIXED_PARTY_MODES:
        return code.startswith(("5115", "5215", "53", "54", "1355", "24"))
    if amount.account_id in inputs.reader.scope.balance_accounts:
        return True
    return code.startswith(DIANS_ACCOUNTS) and column not in ("ivade", "imp", "iva", "icon")


def _misplaced(evidence: Evidence, drafts: Drafts, party: ThirdParty, is_dian: bool) -> list[Amount]:
    inputs, found = evidence.inputs, []
    for key in [key for key in drafts if key[1] is party]:
        concept, columns = key[0], drafts[key]
        asks_for_filer = concept in FOR_FILER.get(inputs.declaration.code, ()) or (
            concept in inputs.concepts and inputs.concepts[concept].under_filer
        )
        for column, amounts in columns.items():
            booked = [amount for amount in amounts if amount.position and not amount.placement.is_basis]
            wrong = [a for a in booked if not (_is_dians(evidence, concept, column, a) if is_dian else asks_for_filer)]
            found += wrong if value(wrong) else []
    return found


def dian_and_filer(evidence: Evidence, parties: Parties, drafts: Drafts) -> Iterator[Issue]:
    inputs = evidence.inputs
    # Other formats hold the company's own tax figures.
    if not (inputs.reader.reads_entries or inputs.treatment.neighbours):
        return
    for contact_id, cause in ((inputs.dian_id, causes.UNDER_DIAN), (inputs.filer_id, causes.UNDER_FILER)):
        party = parties.by_contact.get(contact_id or 0)
        if party and (amounts := _misplaced(evidence, drafts, party, cause is causes.UNDER_DIAN)):
            query = SQL(
                "SELECT line.move_id, %s, item.share FROM (%s) item JOIN account_move_line line USING (id)",
                contact_id,
                evidence.items(amounts),
            )
            yield from evidence.issues(cause, query)
