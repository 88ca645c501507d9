"""A name that a file has in one or two columns, put where the format has it."""

from ..muisca.declaration import PartyGroup
from ..muisca.identification import NATURAL_PERSON_TYPES, NIT, is_legal_person_nit, parse_digits, separate_check_digit
from ..muisca.names import NameParts, looks_like_company, split_name
from .headers import FULL_NAME, GIVEN_NAMES, SURNAMES


def settle_names(group: PartyGroup, texts: dict[str, str]) -> None:
    """Only a person's whole name stays under FULL_NAME: the report splits it as it does a contact's."""
    whole, given, surnames = (texts.pop(name, "") for name in (FULL_NAME, GIVEN_NAMES, SURNAMES))
    columns = [getattr(group, part) for part in NameParts._fields]
    own = [texts.get(name, "") for name in columns]
    if not (whole or given or surnames) or (own[0] and own[2]) or group.company_name in texts:
        return
    given_parts, surname_parts = _pair(given, *own[:2]), _pair(surnames, *own[2:])
    given, surnames = (" ".join(pair).strip() for pair in (given_parts, surname_parts))
    for name in columns:
        texts.pop(name, None)
    name = whole or f"{given} {surnames}".strip()
    is_split = bool(given and surnames)
    if group.company_name and _is_company(group, texts, name, is_split):
        texts[group.company_name] = name
    elif is_split and (parts := split_name(f"{surnames}, {given}")[0]):
        kept_given = given_parts if all(given_parts) else parts[:2]
        kept_surnames = surname_parts if all(surname_parts) else parts[2:]
        texts.update((column, part) for column, part in zip(columns, kept_given + kept_surnames, strict=True) if part)
    else:
        texts[FULL_NAME] = name


def _pair(both: str, first: str, second: str) -> tuple[str, str]:
    """Beside Segundo nombre, Nombre is the first name; beside Primer apellido, Apellidos may add the second."""
    if not first:
        return both.removesuffix(f" {second}"), second
    return first, second or (both.removeprefix(first).strip() if both.startswith(f"{first} ") else "")


def _is_company(group: PartyGroup, texts: dict[str, str], name: str, is_split: bool) -> bool:
    kind = texts.get(group.document_type or "", NIT)
    if kind in NATURAL_PERSON_TYPES:
        return False
    if kind != NIT:
        # A foreign number does not tell a person from a company, and a name kept whole is never split wrongly.
        return not is_split
    typed = parse_digits(texts.get(group.number, ""))
    return bool(typed and is_legal_person_nit(separate_check_digit(typed).digits)) or looks_like_company(name)
