"""Functional units, which take the place of the third party in format 2625."""

from collections.abc import Iterable, Iterator

from ..muisca.text import alphanumeric, latin1
from . import causes
from .inputs import Inputs
from .parties import ThirdParty
from .result import Issue

NAMES = ("codp", "desp", "idufi", "desufi")
PROJECT, UNIT = "l10n_co_exogena.project", "l10n_co_exogena.project.unit"


def unit_parties(inputs: Inputs) -> dict[int, ThirdParty]:
    return {
        id_: ThirdParty(
            f"{unit.project_code} / {unit.code} {unit.name}",
            f"{alphanumeric(unit.project_code)}/{alphanumeric(unit.code)}",
            id_,
        )
        for id_, unit in inputs.units.items()
    }


def describe_units(inputs: Inputs, parties: Iterable[ThirdParty]) -> Iterator[Issue]:
    code_limit, text_limit = (inputs.declaration.by_name[name].max_length or 0 for name in NAMES[:2])
    first_with_code: dict[tuple[int, str], tuple[int, str]] = {}
    for party in parties:
        unit = inputs.units[party.key]
        values: list[str] = []
        # A project's code is unique in the company (0), a unit's in its project.
        for model, id_, within, typed, name in (
            (PROJECT, unit.project_id, 0, unit.project_code, unit.project_name),
            (UNIT, party.key, unit.project_id, unit.code, unit.name),
        ):
            code, description, label = alphanumeric(typed), latin1(name), f"{typed} {name}"
            values += [code, description[:text_limit].rstrip()]
            other_id, other = first_with_code.setdefault((within, code.upper()), (id_, label))
            problems = [causes.DESCRIPTION_CUT(limit=text_limit)] if len(description) > text_limit else []
            if not 0 < len(code) <= code_limit:
                problems.append(causes.BAD_CODE(code=typed, limit=code_limit))
            elif other_id != id_:
                problems.append(causes.SAME_CODE(code=code, other=other))
            party.has_error |= any(problem.is_error for problem in problems)
            yield from (Issue(problem, label, model, [id_]) for problem in problems)
        party.values[1] = tuple(values)
