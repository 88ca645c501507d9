"""The third parties of a year's survey, each with the certificates that it would get today."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from odoo import models

from ...assembly.item_issues import TRIAL_ROW, in_its_source
from ...assembly.result import Issue
from ...certificates import causes, content, form_220
from ...certificates.dealings import Dealings, Figures, Scope
from ...certificates.pieces import ICA, INCOME, LABOUR, Period, Piece, whole
from ...ledger import questions
from ...ledger.books import Books
from ...ledger.pieces import DOUBTS
from ...ledger.trial_balance.causes import OVERLAP
from ...muisca.formats.payments import PAYMENTS_V11
from ...muisca.identity import NO_COUNTRY, Contact, identify
from ...muisca.party import Describer
from ...muisca.problems import CAUSES, Problem
from ...muisca.text import pesos
from ...reading.sharing import grouped, total
from ..reports.computing import LEDGER
from .setup import home_of

PARTNER, ITEM, MANUAL_LINE = "res.partner", "account.move.line", "l10n_co_exogena.manual.line"
Remark = dict[str, Any]


def remark(problem: Problem, model: str = "", ids: Iterable[int] = ()) -> Remark:
    """Return it in the fields of an issue, which knows how to open its place."""
    _, _, model, ids, *_ = in_its_source(Issue(problem, "", model, sorted(set(ids))))
    return {"cause": problem.cause.code, "values": problem.values, "res_model": model, "res_ids": ids}


class Draft(NamedTuple):
    key: str
    scope: Scope
    # Negative for a third party that is no contact.
    contact_key: int
    # The contacts that the books name for it, which may read it.
    contact_ids: list[int]
    content: dict[str, Any]
    stops: list[Remark]
    remarks: list[Remark]


@dataclass
class Party:
    key: str
    contact_ids: list[int]
    pieces: list[Piece]
    dealings: Dealings
    certificates: list[models.Model] = field(default_factory=list)


def slot(scope: Scope) -> Scope:
    """Return what one live certificate can be of. A worker has one form 220 a year, whatever its dates."""
    return scope._replace(period=Period.of_months(scope.period.last.year)) if scope.kind == LABOUR else scope


class Roll:
    """With `contact_keys`, it holds only the third parties that those contacts are."""

    def __init__(self, survey: models.Model, books: Books, contact_keys: Collection[int] | None = None) -> None:
        self.survey, self.env, self.books, self.filer = survey, survey.env, books, survey.company_id
        self.settings = self.env["l10n_co_exogena.settings"]._of(self.filer)
        self.gazetteer = self.env["l10n_co_exogena.catalog"]._places()[1]
        surnames_first = self.settings.name_order == "surnames_first"
        self._describer = Describer(self.gazetteer, surnames_first, PAYMENTS_V11, PAYMENTS_V11.parties[0])
        self.issues: list[Remark] = survey.issues or []
        self._named = {code: set(ids) for code, ids in survey.contact_keys.items()}
        self._contacts = self.env[LEDGER]._contacts(books, [self.filer.partner_id.id])
        members: dict[str, list[int]] = survey.parties or {}
        live: list[Any] = [("company_id", "=", self.filer.id), ("year", "=", survey.year), ("state", "=", "issued")]
        if contact_keys is not None:
            self._meet(contact_keys)
            members = {key: members.get(key, []) for key in map(self.key_of, contact_keys)}
            ids = {*contact_keys, *(id_ for own in members.values() for id_ in own)}
            live += ["|", "|", ("party_key", "in", list(members)), ("partner_id", "in", [*ids])]
            live.append(("party_id", "in", [-id_ for id_ in ids]))
        certificates = self.env["l10n_co_exogena.certificate"].search(live, order="id")
        self._meet(certificates.mapped("contact_key"))
        issued = grouped(certificates, lambda each: self.key_of(each.contact_key) or each.party_key)
        members |= {key: (survey.parties or {}).get(key, []) for key in issued.keys() - members.keys()}
        ids = {id_ for own in members.values() for id_ in own}
        self._meet(ids)
        pieces = grouped(survey._store.of(None if contact_keys is None else ids), lambda piece: piece.contact)
        self.parties: dict[str, Party] = {}
        for key, own_ids in members.items():
            own = [piece for id_ in own_ids for piece in pieces.get(id_, ())]
            self.parties[key] = Party(key, own_ids, own, Dealings(own, survey.year), issued.get(key, []))

    def _meet(self, keys: Iterable[int]) -> None:
        self._contacts.update(self.env[LEDGER]._contacts(self.books, set(keys) - {0, *self._contacts.reported_as}))

    def contact(self, key: int) -> Contact:
        return self._contacts.by_id.get(self._contacts.reported_as.get(key, 0)) or Contact(0, "")

    def key_of(self, contact_key: int) -> str:
        return " ".join(identify(contact).key) if (contact := self.contact(contact_key)).id else ""

    def speaker(self, pieces: Iterable[Piece]) -> Contact:
        """Contacts come before imported third parties, and older before newer."""
        return self.contact(min((piece.contact for piece in pieces), key=lambda id_: (id_ < 0, abs(id_)), default=0))

    def described(self, contact: Contact) -> dict[str, Any]:
        values = dict(zip(self._describer.names, self._describer.describe(contact, identify(contact))[0], strict=True))
        return content.person(contact, identify(contact), values)

    @cached_property
    def agent(self) -> dict[str, Any]:
        contact = self.contact(self.filer.partner_id.id)
        home = home_of(self.gazetteer, contact)
        where = {"city": home.label, "department": home.department_code, "municipality": home.code} if home else {}
        return self.described(contact) | {"street": contact.street, "city": "", **where}

    def municipality(self, code: str) -> str:
        return place.label if (place := self.gazetteer.by_code.get((code[:2], code[2:]))) else ""

    @cached_property
    def _dependants(self) -> dict[int, list[str]]:
        names = [f"l10n_co_exogena_dependant_{name}" for name in ("name", "kinship")]
        known = self.env[PARTNER]._l10n_co_exogena_dependants()
        return {
            each.id: [*known[each.id], *(each[name] or "" for name in names)]
            for each in self.env[PARTNER].browse(known)
        }

    def _dependant(self, party: Party, pieces: Sequence[Piece]) -> list[str]:
        """As in 2276, a manual line's wins over the contact's."""
        known = next(filter(None, map(self._dependants.get, sorted(party.contact_ids))), ["", "", "", ""])
        lines = self.env[MANUAL_LINE].browse({piece.manual_line_id for piece in pieces} - {0})
        typed = list(lines._dependants().values()) if lines else []
        return [*typed[-1], "", ""] if typed and typed[-1][1] != known[1] else known

    def figures(self, party: Party, scope: Scope) -> Figures | None:
        return party.dealings.figures(scope, 1000 if self.settings.rounds_form_220 else 1)

    def content(self, party: Party, scope: Scope, figures: Figures) -> dict[str, Any]:
        return {
            "agent": self.agent,
            "party": self.described(self.speaker(figures.pieces or party.pieces)),
            "municipality": self.municipality(scope.place),
            "rows": list(map(content.row, figures.rows)),
            "boxes": figures.boxes,
            "dependant": self._dependant(party, figures.pieces) if scope.kind == LABOUR else [],
        }

    def draft(self, party: Party, scope: Scope) -> Draft | None:
        if not (figures := self.figures(party, scope)):
            return None
        contact, made = self.speaker(figures.pieces or party.pieces), self.content(party, scope, figures)
        named = self._named.get("2276", ()) if scope.kind == LABOUR else party.contact_ids
        ids = sorted({self.contact(id_).id for id_ in party.contact_ids if id_ > 0 and id_ in named})
        said = [*self._about_parties(scope, contact, made, figures), *self._about_figures(scope, figures)]
        names = sorted({self.contact(id_).name for id_ in ids})
        if len(names) > 1 or (len(ids) > 1 and self.env[PARTNER].browse(ids)._l10n_co_exogena_can_log_in()):
            said.append(remark(causes.SEVERAL_CONTACTS(names="; ".join(names)), PARTNER, ids))
        others = (each for each in party.certificates if each.kind == scope.kind and slot(each._scope) != slot(scope))
        overlapping = (each for each in others if any(map(each._scope.holds, figures.pieces)))
        said += [remark(causes.OVERLAPS(number=each.number), each._name, each.ids) for each in overlapping]
        by_severity = grouped(said, lambda each: CAUSES[each["cause"]].severity)
        stops = [*by_severity.get("error", ()), *self.general_stops(scope)]
        remarks = [*self._doubts(party, scope, figures), *by_severity.get("warning", ())]
        return Draft(party.key, scope, contact.id, ids, made, stops, remarks)

    def drafts(self, scope: Scope) -> Iterator[tuple[Party, Scope, Draft | None]]:
        """Yield each certificate of this kind and period. One that is issued, and now holds nothing, has no draft."""
        for party in self.parties.values():
            issued = {
                each._scope.place for each in party.certificates if slot(each._scope._replace(place="")) == slot(scope)
            }
            for place in sorted(issued.union(party.dealings.places(scope.kind))):
                own = scope._replace(place=place)
                if (draft := self.draft(party, own)) or place in issued:
                    yield party, own, draft

    def _about_parties(
        self, scope: Scope, contact: Contact, made: dict[str, Any], figures: Figures
    ) -> Iterator[Remark]:
        identity, agent = identify(contact), self.agent
        where = (PARTNER, [contact.id]) if contact.id > 0 else ("l10n_co_exogena.party", [-contact.id])
        is_apart = contact.id in self.books.dian_ids or identity.number == agent["number"] != ""
        if not contact.id or identity.is_generic or is_apart:
            amount = pesos(sum(row.withheld or row.total for row in figures.rows))
            yield remark(causes.NOBODY(amount=amount), ITEM, filter(None, (piece.item_id for piece in figures.pieces)))
        elif wrong := [
            problem for problem in identity.problems if problem.is_error and problem.cause is not NO_COUNTRY
        ]:
            yield remark(wrong[0], *where)
        elif scope.kind == LABOUR and not (any(made["party"]["names"]) and identity.number):
            yield remark(causes.NO_NAMES(), *where)
        if not (agent["number"] and agent["street"] and agent["city"]) or agent["is_wrong"]:
            yield remark(causes.AGENT(), PARTNER, self.filer.partner_id.ids)
        if scope.kind == LABOUR and self.survey.year < form_220.FIRST_YEAR:
            yield remark(causes.TOO_OLD(year=form_220.FIRST_YEAR))

    def _about_figures(self, scope: Scope, figures: Figures) -> Iterator[Remark]:
        for code, pieces in figures.remarks.items():
            first = pieces[0]
            known = {
                "amount": pesos(whole(total(piece.amount for piece in pieces))),
                "place": self.municipality(first.place),
            }
            known |= {"first": f"{first.since or first.day:%d/%m/%Y}", "last": f"{first.day:%d/%m/%Y}"}
            problem = CAUSES[code](**known, year=(first.bill_day or first.day).year)
            item_ids, line_ids = (
                {getattr(each, name) for each in pieces} - {0} for name in ("item_id", "manual_line_id")
            )
            if code in (causes.NO_MUNICIPALITY.code, causes.ASSUMED_MUNICIPALITY.code):
                item = self.env[ITEM if first.item_id > 0 else TRIAL_ROW].browse(abs(first.item_id))
                source = (first.item_id > 0 and item.tax_line_id) or item.account_id
                yield remark(problem, source._name, source.ids)
            else:
                yield remark(problem, *((ITEM, item_ids) if item_ids else (MANUAL_LINE, line_ids) if line_ids else ()))

    def _doubts(self, party: Party, scope: Scope, figures: Figures) -> list[Remark]:
        """Return the formats' issues that bear on it. What one bill bought changes no other's VAT or ICA."""
        entry_ids = {id_ for piece in figures.pieces for id_ in (piece.entry_id, piece.bill_id)}

        def bears(doubt: Piece) -> bool:
            if doubt.kind != DOUBTS["2276" if scope.kind == LABOUR else "1001"]:
                return False
            is_wide = scope.kind == INCOME or (bool(doubt.concept) and scope.kind != ICA)
            return scope.kind == LABOUR or doubt.entry_id in entry_ids or (is_wide and scope.holds(doubt))

        return [{"issue": number} for number in sorted({int(piece.place) for piece in party.pieces if bears(piece)})]

    def general(self, kind: str) -> list[int]:
        """Return the issues that may bear on any third party."""
        code = "2276" if kind == LABOUR else "1001"
        return [number for number, issue in enumerate(self.issues) if issue["is_general"] and issue["format"] == code]

    @cached_property
    def _missing_months(self) -> list[tuple[str, int, int]]:
        """Return the issues about months that are missing or count twice, each with the last that it bears on."""
        return [
            (each["format"], number, 12 if each["cause"] == OVERLAP.code else int(each["values"]["months"]))
            for number, each in enumerate(self.issues)
            if each["cause"] in (questions.MONTHS_MISSING.code, OVERLAP.code)
        ]

    def general_stops(self, scope: Scope) -> list[Remark]:
        code, first = "2276" if scope.kind == LABOUR else "1001", scope.period.first.month
        return [
            {"issue": n}
            for own, n, months in self._missing_months
            if own == code and first <= months and not scope.bill_id
        ]

    def differences(self) -> Iterator[tuple[models.Model, list[Any]]]:
        for party in self.parties.values():
            for certificate in party.certificates:
                figures = self.figures(party, certificate._scope)
                now = figures and self.content(party, certificate._scope, figures)
                yield certificate, content.differences(certificate.content, now)

    def missing(self) -> dict[str, int]:
        """Count, by third party, the certificates that it is owed and that no issued ones cover."""

        def lacks(party: Party, scope: Scope, figures: Figures) -> bool:
            issued = [slot(each._scope) for each in party.certificates if each.kind == scope.kind]
            return not all(any(own.holds(piece) for own in issued) for piece in figures.pieces)

        return {key: sum(lacks(party, *owed) for owed in party.dealings.owed()) for key, party in self.parties.items()}
