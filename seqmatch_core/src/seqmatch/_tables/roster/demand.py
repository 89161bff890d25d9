"""The demand table: how many people each row asks for."""

import numpy as np

from seqmatch._model.intervals import Ints
from seqmatch._model.limits import MAX_HEADCOUNT
from seqmatch._tables.cells import words
from seqmatch._tables.cells.columns import Columns
from seqmatch._tables.cells.values import number_or_none, text
from seqmatch._tables.unused import hints

_ASKING = frozenset(["required", "needed", "wanted", "req", "headcount", "staffing", "benötigt"])
_COUNTING = frozenset(["number", "num", "no", "nr", "count", "n", "min", "minimum", "total", "anzahl"])
_PEOPLE = frozenset(
    ["staff", "people", "persons", "workers", "employees", "nurses", "agents", "operators", "volunteers", "guards"]
)
_NOT_PEOPLE = frozenset(
    [*words.UNITS.keys() - {"min"}, "time", "skill", "skills", "level", "grade", "experience", "years", "age", "max"]
)


def headcounts(demand: Columns) -> Ints:
    if "headcount" not in demand.found:
        _take_count_of_people(demand)
    return np.array(demand.numbers("headcount", default=1, high=MAX_HEADCOUNT, whole=True), int)


def _take_count_of_people(demand: Columns) -> None:
    """Take a column such as "nurses required" for the headcount, if it is the only one and holds whole numbers."""
    matches = [column for column in demand.unused() if _counts_people(demand.headings[column])]
    if len(matches) != 1:
        return
    (column,) = matches
    numbers = [number_or_none(row[column]) for row in demand.rows if text(row[column])]
    if numbers and all(number is not None and number >= 0 and number % 1 == 0 for number in numbers):
        demand.found["headcount"] = column
        demand.report.note(f"{demand.table.name}: read {demand.headings[column]!r} as headcount.")


def _counts_people(heading: str) -> bool:
    said = set(words.parts(heading))
    counts_them = bool(said & _PEOPLE) and (bool(said & _COUNTING) or len(said) == 1)
    return (bool(said & _ASKING) or counts_them) and not said & _NOT_PEOPLE


def place_columns(demand: Columns) -> list[int]:
    """The unused columns that name places. Warns if one job is wanted at several, as it is planned as one."""
    places = [column for column in demand.unused() if hints.PLACES.intersection(words.parts(demand.headings[column]))]
    places = [column for column in places if "time" not in words.parts(demand.headings[column])]  # a time zone
    jobs = demand.names("job")
    for column in places:
        first: dict[str, str] = {}
        for row, job in enumerate(jobs):
            place = text(demand.rows[row][column])
            if place and first.setdefault(job.casefold(), place).casefold() != place.casefold():
                demand.report.warn(
                    f"{demand.where(row)}: under {demand.headings[column]!r}, {job} is at {place} here and at "
                    f"{first[job.casefold()]} above, but was planned as one job. "
                    "To tell them apart, give each a name of its own, and add a column skill."
                )
                break
    return places
