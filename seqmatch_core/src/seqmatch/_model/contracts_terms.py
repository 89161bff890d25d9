"""Each worker's contract with every cell filled: from their own row, then from everyone's, then by default."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, fields, replace

from seqmatch._errors import did_you_mean
from seqmatch._model.contracts import Contract, Contracts, DayRange
from seqmatch._model.day.shifts import LONGEST_PAUSE
from seqmatch._model.day.validation import refusal
from seqmatch._model.limits import MAX_COST
from seqmatch._model.spoken import say_length, say_number
from seqmatch._model.timeline import DAY, HOUR

_USUAL_SHORTEST = 4 * HOUR
_USUAL_LONGEST = 9 * HOUR
_USUAL_REST = 11 * HOUR
_NUMBERS = (
    "shortest_shift",
    "longest_shift",
    "rest",
    "days_in_a_row",
    "least_hours",
    "most_hours",
    "most_days",
    "wage",
)


@dataclass(frozen=True, kw_only=True)
class ContractTerms:
    """The fields mean what those of `Contract` do. A limit that nobody stated is infinite."""

    shortest_shift: float
    longest_shift: float
    starts: tuple[DayRange, ...]
    shift_types: tuple[DayRange, ...]
    rest: float
    days_in_a_row: float
    least_hours: float
    most_hours: float
    most_days: float
    per_plan: bool
    wage: float


def resolved(contracts: Contracts, workers: Sequence[str]) -> tuple[list[ContractTerms], list[str]]:
    """The terms by worker, and a note on the defaults. Raises InputError on a contract that contradicts itself."""
    known = set(workers)
    for name, row in contracts.own.items():
        if name not in known:
            raise refusal(row.where, f"{name!r} has a contract, but is no worker.{did_you_mean(name, workers)}")
    for row in (contracts.everyone, *contracts.own.values()):
        _check_cells(row)

    stated = [_merged(contracts.own.get(name, Contract()), contracts.everyone) for name in workers]
    terms = [_filled(row) for row in stated]
    for name, row, own in zip(workers, stated, terms, strict=True):
        _check_terms(name, own, row.where)
    return terms, _note_on_defaults(stated, terms)


def _merged(own: Contract, everyone: Contract) -> Contract:
    """A worker's own lengths come before everyone's types: a shortest replaces them, and a longest sifts them."""
    longest = own.longest_shift or math.inf
    types = () if own.shortest_shift else tuple(kind for kind in everyone.shift_types if kind.length <= longest)
    cells = {field.name: getattr(own, field.name) for field in fields(own)}
    given = {name: cell for name, cell in cells.items() if cell not in (None, (), "")}
    return replace(replace(everyone, shift_types=types), **given)


def _filled(row: Contract) -> ContractTerms:
    def limit(cell: float | None) -> float:
        return math.inf if cell is None else cell

    shortest = row.shortest_shift or min(_USUAL_SHORTEST, row.longest_shift or math.inf)
    return ContractTerms(
        shortest_shift=shortest,
        longest_shift=row.longest_shift or max(_USUAL_LONGEST, shortest),
        starts=row.starts,
        shift_types=row.shift_types,
        rest=_USUAL_REST if row.rest is None else row.rest,
        days_in_a_row=limit(row.days_in_a_row),
        least_hours=row.least_hours or 0.0,
        most_hours=limit(row.most_hours),
        most_days=limit(row.most_days),
        per_plan=row.per == "plan",
        wage=row.wage or 0.0,
    )


def _check_cells(row: Contract) -> None:
    for column in _NUMBERS:
        value = getattr(row, column)
        if value is not None and not 0 <= value <= MAX_COST:
            raise refusal(row.where, f"The {column} of a contract is {value:g}. Give a number from 0 to {MAX_COST:g}.")
    if row.per not in (None, "week", "plan"):
        raise refusal(row.where, f"A contract counts per {row.per!r}. Use week or plan.")
    if row.days_in_a_row == 0:
        raise refusal(row.where, "A contract allows 0 days in a row. Give at least 1, or leave the cell empty.")
    if row.rest is not None and row.rest <= LONGEST_PAUSE:
        raise refusal(
            row.where,
            f"The rest between shifts is {say_length(row.rest)}. Give more than {say_length(LONGEST_PAUSE)}, "
            "since a shorter gap lies within one shift.",
        )
    lengths = [row.shortest_shift, row.longest_shift, *(kind.length for kind in row.shift_types)]
    for length in lengths:
        if length is not None and not 0 < length <= DAY:
            raise refusal(row.where, f"A shift is to last {say_length(length)}. Give a length over 0, and up to 24 h.")


def _check_terms(name: str, terms: ContractTerms, where: str) -> None:
    if not terms.shift_types and terms.shortest_shift > terms.longest_shift:
        raise refusal(
            where,
            f"The shortest shift of {name} is {say_length(terms.shortest_shift)}, but the longest is "
            f"{say_length(terms.longest_shift)}. Lower shortest_shift, or raise longest_shift.",
        )
    if terms.least_hours > terms.most_hours:
        raise refusal(
            where,
            f"{name} is to work at least {say_number(terms.least_hours)} h, but at most "
            f"{say_number(terms.most_hours)} h. Lower least_hours, or raise most_hours.",
        )


def _note_on_defaults(stated: list[Contract], terms: list[ContractTerms]) -> list[str]:
    defaults: dict[str, None] = {}
    for row, own in zip(stated, terms, strict=True):
        if not row.shift_types and row.shortest_shift is None:
            defaults[f"a shift lasts at least {say_length(own.shortest_shift)}"] = None
        if not row.shift_types and row.longest_shift is None:
            defaults[f"a shift lasts at most {say_length(own.longest_shift)}"] = None
        if row.rest is None:
            defaults[f"the rest between shifts is {say_length(own.rest)}"] = None
    return [f"Where a contract does not say, {', and '.join(defaults)}."] if defaults else []
