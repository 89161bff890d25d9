"""The demand table: how many people each row asks for."""

from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from seqmatch._model.intervals import Ints, depth
from seqmatch._model.limits import MAX_HEADCOUNT
from seqmatch._model.rules import DemandRule, JobRules
from seqmatch._tables.cells import words
from seqmatch._tables.cells.columns import Columns
from seqmatch._tables.cells.values import number_or_none, text
from seqmatch._tables.roster.priorities import read_priorities
from seqmatch._tables.roster.typed import read_column
from seqmatch._tables.roster.volumes import Volumes, Wanted
from seqmatch._tables.schema import SCHEMA
from seqmatch._tables.times.schedule import Schedule
from seqmatch._tables.unused import hints

_ASKING = frozenset(["required", "needed", "wanted", "req", "headcount", "staffing", "benötigt"])
_COUNTING = frozenset(["number", "num", "no", "nr", "count", "n", "min", "minimum", "total", "anzahl"])
_PEOPLE = frozenset(
    ["staff", "people", "persons", "workers", "employees", "nurses", "agents", "operators", "volunteers", "guards"]
)
_NOT_PEOPLE = frozenset(
    [*words.UNITS.keys() - {"min"}, "time", "skill", "skills", "level", "grade", "experience", "years", "age", "max"]
)


class DemandTable:
    def __init__(self, columns: Columns, jobs: Columns | None) -> None:
        """`jobs` has the rates and streams for any volumes."""
        if "headcount" not in columns.found:
            _take_count_of_people(columns)
        self._volumes = Volumes(columns, jobs)
        self.columns = self._volumes.demand

    def read_counts(self) -> None:
        """Call it before the times are read, so that the faults of both are told together."""
        self._counts = np.array(self.columns.numbers("headcount", default=1, high=MAX_HEADCOUNT, whole=True), int)
        self._counts[list(self._volumes.work)] = 0

    def read(self, when: Schedule, jobs: Ints, names: Sequence[str], rules: bool) -> tuple[Ints, list[DemandRule]]:
        """The headcount, periods × jobs; and the rows that may be rules. `jobs` is the job of each row."""
        columns = self.columns
        timeline = when.timeline
        none: list[int | None] = [None] * len(columns)
        ranks = read_priorities(columns, refuse=False) if rules else none
        lenient = columns.leniently("there are no spare places")
        spares = read_column(lenient, SCHEMA["demand"]["spare"]) if rules else none
        of_volumes = self._volumes.wanted(when, ranks)

        rows = when.periods("demand")
        headcount = depth(rows._replace(key=jobs[rows.key]), timeline.periods, len(names), self._counts[rows.key])
        for row, start, end, people in of_volumes:
            first, last = np.searchsorted(timeline.times, [start, end])
            headcount[first:last, jobs[row]] += people

        def rule(wanted: Wanted, spare: int) -> DemandRule:
            row, start, end, people = wanted
            job = names[jobs[row]]
            rank = ranks[row] if people or row not in self._volumes.work else None
            where = columns.where(row)
            return DemandRule(job=job, start=start, end=end, count=people, priority=rank, spare=spare, where=where)

        found = [rule(wanted, 0) for wanted in of_volumes if ranks[wanted.row]]
        for row, start, end in when.rows["demand"].tolist():
            people = int(self._counts[row])
            if ranks[row] or spares[row] or not people:
                found.append(rule(Wanted(row=row, start=start, end=end, people=people), spares[row] or 0))
        return headcount, found


def stating_rules(rows: Iterable[DemandRule], jobs: Mapping[str, JobRules]) -> tuple[DemandRule, ...]:
    """A row for nobody says something too: it opens a job that has a crowding cost."""
    crowded = {name for name, job in jobs.items() if job.crowding_cost is not None}
    return tuple(row for row in rows if row.priority or row.spare or row.job in crowded)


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
