"""The third parties that a file's rows name: checked, and matched with the contacts by identification."""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from ..muisca import identification as ident
from ..muisca import party_causes, places
from ..muisca.declaration import Format, PartyGroup
from ..muisca.identity import NO_COUNTRY, UNKNOWN_DOCUMENT_TYPE, Contact, Identity, identify
from ..muisca.inspection_causes import UNKNOWN_COUNTRY, UNKNOWN_MUNICIPALITY
from ..muisca.names import NameParts
from ..muisca.party import Describer
from ..muisca.places import Municipality
from ..muisca.problems import Cause, Problem, _lt
from ..muisca.text import alphanumeric, fold
from .headers import FULL_NAME
from .words import Vocabulary

# ISO's code for an unknown country: abroad, in a format that does not ask where.
SOMEWHERE_ABROAD = "ZZ"

NOBODY_HAS_IT = Cause.error(
    "import_nobody_has_it",
    _lt("No contact has the identification %(number)s, and the row has no name. Enter the name in the file."),
)
OTHER_NAME = Cause.warning(
    "import_other_name",
    _lt(
        'The identification %(number)s also belongs to "%(other)s", so "%(name)s" is reported together with it. '
        "Check the number."
    ),
)
HALF_A_PLACE = Cause.error("import_half_a_place", _lt("Enter both the department's code and the municipality's."))
INCOMPLETE_ADDRESS = Cause.warning(
    "import_incomplete_address",
    _lt(
        "The address or the municipality is missing or incomplete. The row can be imported, but the report will "
        "ask for them unless this third party is under the threshold."
    ),
)
UNLINKED_COUNTRY = Cause.error(
    "import_unlinked_country",
    _lt("The country code %(code)s is not linked to a country in Odoo. Link it in the list of country codes."),
)
RENUMBERED = Cause.warning(
    "import_renumbered",
    _lt("%(number)s stands for a party abroad with no identification. The report will give it a number of its own."),
)
POOLED_BENEFICIARY = Cause.error(
    "import_pooled_beneficiary", _lt("Minor amounts cannot be a beneficiary. Enter the real one.")
)
TYPE_ASSUMED = Cause.warning(
    "import_type_assumed",
    _lt(
        "The file has no column for the document type, so %(number)s is imported as a cédula de ciudadanía. "
        "If it is another document, add that column."
    ),
)

_ADDRESS_CAUSES = {party_causes.NO_STREET, party_causes.STREET_TOO_SHORT, places.NO_CITY}
_Key = tuple[str, str]
_Located = tuple[str | None, Problem]  # with the attribute that it is about


class Directory(NamedTuple):
    """What the database knows, that a row may refer to."""

    contacts: Mapping[_Key, Contact]  # by identity key
    vocabulary: Vocabulary
    surnames_first: bool


class RowParty(NamedTuple):
    given: Contact  # as the file has it
    identity: Identity
    match: Contact | None  # the contact with the same identification
    uses_match: bool  # the file's data is not enough to report, so the amount goes under the contact
    problems: tuple[_Located, ...]

    @property
    def stored_identity(self) -> Identity:
        return identify(self.match) if self.match and self.uses_match else self.identity

    @property
    def name(self) -> str:
        """The name that is stored."""
        return self.match.name if self.match and (self.uses_match or not self.given.name) else self.given.name


class PartyReader:
    """Reads one third-party group of a format."""

    def __init__(self, declaration: Format, group: PartyGroup, directory: Directory) -> None:
        self.declaration, self.group, self.directory = declaration, group, directory
        self.describer = Describer(directory.vocabulary.gazetteer, directory.surnames_first, declaration, group)
        self._column_of = {
            party_causes.NO_NAME: group.company_name or group.first_surname,
            party_causes.NAME_INCOMPLETE: group.first_surname,
            party_causes.STREET_SHORT: group.street,
            party_causes.EMAIL_LEFT_OUT: group.email,
            party_causes.UNIDENTIFIED_REFUSED: group.document_type,
        }

    def parties(self, rows: Iterable[Mapping[str, str]]) -> list[RowParty]:
        """Return each row's party. A party's details may be on any one of its rows."""
        names = (*self.describer.names, FULL_NAME)
        cells = [tuple(texts.get(name, "") for name in names) for texts in rows]
        # Under None is what the format lacks.
        found = {each: self._party({None: "", **dict(zip(names, each, strict=True))}) for each in dict.fromkeys(cells)}
        fullest: dict[_Key, RowParty] = {}
        for party in sorted(found.values(), key=lambda party: len(party.problems)):
            if party.given.name and party.identity.number:
                fullest.setdefault(party.identity.key, party)
        completed = {each: self._complete(party, fullest.get(party.identity.key)) for each, party in found.items()}
        return [completed[each] for each in cells]

    def _complete(self, party: RowParty, fullest: RowParty | None) -> RowParty:
        if fullest and not party.given.name:
            excused = (NOBODY_HAS_IT, NO_COUNTRY)
            return fullest._replace(problems=tuple(each for each in party.problems if each[1].cause not in excused))
        other = party.match or (fullest.given if fullest else None)
        if other and party.given.name and not _are_alike(party.given.name, other.name):
            problem = OTHER_NAME(number=party.identity.number, other=other.name, name=party.given.name)
            return party._replace(problems=(*party.problems, (self.group.number, problem)))
        return party

    def _party(self, texts: Mapping[str | None, str]) -> RowParty:
        group, problems = self.group, list[_Located]()
        given = self._contact(texts, problems)
        identity = identify(given)
        if identity.is_generic:
            return self._pooled(identity)
        problems += self._identification_problems(identity, texts[group.check_digit])
        is_unidentified_abroad = given.abroad and identity.key[0] == ident.UNIDENTIFIED
        if given.name and is_unidentified_abroad and ident.FOREIGN_SEQUENCE.fullmatch(identity.number):
            # Every program counts these from 444444001, so the file's would clash with those that the report gives.
            problems.append((group.number, RENUMBERED(number=identity.number)))
            given = given._replace(number="")
            identity = identify(given)
        match = self.directory.contacts.get(identity.key)
        if not (given.name or match) and identity.number:
            problems.append((group.number, NOBODY_HAS_IT(number=given.number)))
            return RowParty(given, identity, None, False, tuple(problems))
        # A missing number is either an error already, or one that the report gives.
        numbered = identity._replace(number=identity.number or str(ident.FIRST_FOREIGN_NUMBER), problems=())
        described = [problem for problem in self.describer.describe(given, numbered)[1] if problem != NO_COUNTRY()]
        # The contact's own name parts are surer than a guess at the file's whole name.
        is_unsure = any(problem.is_error or problem.cause is party_causes.NAME_GUESSED for problem in described)
        if match and (given.lacks_country or is_unsure):
            return RowParty(given, identity, match, True, tuple(problems))
        if given.lacks_country:
            problems.append((group.country, NO_COUNTRY()))
        if any(problem.cause in _ADDRESS_CAUSES for problem in described) and not problems:
            problems.append((group.street, INCOMPLETE_ADDRESS()))
        problems += [(self._column_of.get(p.cause), p) for p in described if p.cause not in _ADDRESS_CAUSES]
        return RowParty(given, identity, match, False, tuple(problems))

    def _pooled(self, identity: Identity) -> RowParty:
        problems: list[_Located] = []
        if self.group.refuses_unidentified:
            problems.append((self.group.number, party_causes.UNIDENTIFIED_REFUSED(format=self.declaration.code)))
        elif self.group is not self.declaration.parties[0]:
            problems.append((self.group.number, POOLED_BENEFICIARY()))
        pooled = Contact(0, ident.POOLED_NAME, True, identity.number, ident.UNIDENTIFIED, "CO")
        return RowParty(pooled, identity, None, False, tuple(problems))

    def _identification_problems(self, identity: Identity, digit: str) -> Iterator[_Located]:
        group, number = self.group, identity.number
        for problem in identity.problems:
            if problem.cause is not NO_COUNTRY:
                yield group.document_type if problem.cause is UNKNOWN_DOCUMENT_TYPE else group.number, problem
        if digit and number and identity.document_type == ident.NIT and digit != ident.check_digit(number):
            wrong = ident.WRONG_CHECK_DIGIT(number=f"{number}-{digit}", suggestion=ident.with_check_digit(number))
            yield group.check_digit, wrong

    def _contact(self, texts: Mapping[str | None, str], problems: list[_Located]) -> Contact:
        group = self.group
        kind, number, company_name = texts[group.document_type], texts[group.number], texts[group.company_name]
        if group.document_type and not kind:
            kind = self._document_type(number, texts[group.country], problems)
        parts = NameParts(*(texts[getattr(group, part)] for part in NameParts._fields))
        typed = ident.parse_digits(number) if kind in (ident.NIT, ident.CITIZEN_ID) else None
        has_company_nit = bool(typed and ident.is_legal_person_nit(typed.digits[:9]))
        names_company = bool(company_name) and kind not in ident.NATURAL_PERSON_TYPES
        is_company = names_company and (has_company_nit or not any(parts))
        # With its check digit, a NIT is no longer suspected of ending in one.
        is_bare_nit = kind == ident.NIT and number.isdigit()
        if typed and is_bare_nit and texts[group.check_digit] == ident.check_digit(typed.digits):
            number = ident.with_check_digit(typed.digits) if len(typed.digits) < 9 and not is_company else number
        municipality = self._municipality(texts[group.department], texts[group.municipality], problems)
        return Contact(
            id=0,
            name=(company_name or texts[FULL_NAME]) if is_company or not any(parts) else " ".join(filter(None, parts)),
            is_company=is_company,
            number=number,
            document_type=kind,
            country=self._country(texts[group.country], kind, municipality, problems),
            country_code=texts[group.country],
            street=texts[group.street],
            municipality=municipality,
            name_parts=parts if any(parts) and not is_company else None,
            email=texts[group.email],
        )

    def _document_type(self, number: str, country: str, problems: list[_Located]) -> str:
        """With no column for it: the type that the cell names, its contact's, or that of the number's form."""
        typed = ident.parse_digits(number)
        if typed and typed.labelled_type:
            return typed.labelled_type
        digits = ident.separate_check_digit(typed).digits if typed else alphanumeric(number).upper()
        for kind in (ident.NIT, *ident.DOCUMENT_TYPES):
            if contact := self.directory.contacts.get((kind, digits)):
                return identify(contact).document_type
        if country not in ("", ident.COLOMBIA):
            return ident.FOREIGN_ID
        if ident.is_legal_person_nit(digits) or (typed and typed.check_digit):
            return ident.NIT
        if typed and not ident.has_citizen_id_length(digits) and digits != ident.POOLED_NUMBER:
            problems.append((self.group.number, TYPE_ASSUMED(number=number)))
        return ident.CITIZEN_ID

    def _municipality(self, department: str, code: str, problems: list[_Located]) -> Municipality | None:
        # Some programs write zeros for a party abroad.
        if not (department + code).strip("0"):
            return None
        found = self.directory.vocabulary.gazetteer.by_code.get((department, code))
        if not found:
            unknown = UNKNOWN_MUNICIPALITY(department=department, municipality=code)
            problems.append((self.group.municipality, unknown if department and code else HALF_A_PLACE()))
        return found

    def _country(self, code: str, kind: str, municipality: Municipality | None, problems: list[_Located]) -> str:
        if code and code != ident.COLOMBIA:
            country = self.directory.vocabulary.iso_codes.get(code)
            if not country:
                cause = UNKNOWN_COUNTRY if country is None else UNLINKED_COUNTRY
                problems.append((self.group.country, cause(code=code)))
            return country or SOMEWHERE_ABROAD
        if code or municipality:
            return "CO"
        if self.group.country:
            return "" if kind in (ident.PASSPORT, ident.FOREIGN_ID, ident.UNIDENTIFIED) else "CO"
        return SOMEWHERE_ABROAD if kind in (ident.FOREIGN_ID, ident.UNIDENTIFIED) else "CO"


def _are_alike(name: str, other: str) -> bool:
    """Whether two names share a word that tells something."""
    words = [{word for word in fold(each).split() if len(word) > 2} - {"sas", "ltda", "del"} for each in (name, other)]
    return not all(words) or not words[0].isdisjoint(words[1])
