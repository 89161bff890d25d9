"""What the steps know of the roster as a whole, and where they say what they did."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property

from seqmatch._errors import counted
from seqmatch._layouts.basics import vocabulary
from seqmatch._layouts.basics.dates import Dates
from seqmatch._layouts.basics.days import Day, day_parts, stamp_of
from seqmatch._layouts.basics.listing import TITLE_ROWS, Listing, header_of
from seqmatch._layouts.basics.vocabulary import folded
from seqmatch._tables import Cell, CellError, Report, Table, Unreadable, text, words

_ITEMS = re.compile(r"[,;|/\n&+:()\[\]]| and ")
_NEVER_A_JOB = frozenset(
    ["job", "jobs", "task", "skill", "skills", "role", "position", "activity", "worker", "name", "id"]
)
_MARKS = words.YES | words.NO
_SHOWN_LETTERS = 60
_LONGEST_TITLE = 12


@dataclass(frozen=True)
class Code:
    """A line of a legend."""

    hours: str
    """As a cell of a rota would give them. Empty for a code without hours."""
    meaning: str = ""
    rest: Cell = None
    """The length of its break, if the legend has a column for that."""
    where: str = ""


class Names:
    """Tells workers and jobs among the cells of a sheet. Nothing is gathered until a layout asks."""

    def __init__(self, skills: Sequence[Table], demand: Sequence[Table], titles: Sequence[str] = ()) -> None:
        self.skills = skills
        """With any other list of the staff."""
        self.demand = demand
        self.titles = titles
        """Of the sheets of demand."""

    def is_worker(self, cell: Cell) -> bool:
        return name_key(text(cell)) in self._workers

    def has_workers(self, cell: Cell) -> bool:
        """Whether a cell is a worker's name, or a list with one."""
        return isinstance(cell, str) and any(map(self.is_worker, [cell, *_ITEMS.split(cell)]))

    def job_in_title(self, title: Cell) -> str:
        """The "Till" of "Demand - Till", or ""."""
        return next((name for name in _endings(title) if name in self.jobs), "")

    def is_whole_name(self, cell: Cell) -> bool:
        """Unlike `is_worker`, false for the "Vale" of "Vale, Ira"."""
        return name_key(text(cell)) in self._whole_names

    def is_job(self, cell: Cell) -> bool:
        return folded(cell) in self.jobs

    def is_wanted(self, cell: Cell) -> bool:
        """Whether demand has this text, whatever skills has."""
        return folded(cell) in self._in_demand and _may_be_a_name(folded(cell))

    def in_demand(self, codes: Iterable[str]) -> bool:
        """Whether any of these, in lower case, is a text of demand or a word of one."""
        said = {word for written in self._in_demand for word in vocabulary.words_in(written)}
        return not (said | self._in_demand).isdisjoint(codes)

    @cached_property
    def _in_demand(self) -> set[str]:
        return _texts(self.demand) | {name for title in self.titles for name in _endings(title)}

    @cached_property
    def jobs(self) -> set[str]:
        """The names that both skills and demand have."""
        whole = _texts(self.skills) - {heading for table in self.skills for heading in _list_headings(table)}
        items = {item.strip(" '\"") for cell in whole for item in _ITEMS.split(cell)}
        return {name for name in (whole | items) & self._in_demand if _may_be_a_name(name)}

    @cached_property
    def _workers(self) -> set[str]:
        return self._whole_names | {name_key(part) for name in self._written_names for part in _ITEMS.split(name)} - {
            ""
        }

    @cached_property
    def _whole_names(self) -> set[str]:
        return set(map(name_key, self._written_names)) - {""}

    @cached_property
    def _written_names(self) -> set[str]:
        """Each text of skills that stands where a name or an ID may, and first names with their surnames."""
        found: set[str] = set()
        for table in self.skills:
            index = header_of(table, "workers")
            header = [] if index is None else table.rows[index]
            positions = [position for position, cell in enumerate(header) if names_people(cell)]
            if not positions:
                found |= {name for name in _texts([table]) if _may_be_a_name(name) and not vocabulary.is_heading(name)}
            for row in table.rows[(index or 0) + 1 :] if positions else ():
                parts = [text(row[position]) for position in positions if position < len(row)]
                pairs = [f"{first} {second}" for first in parts for second in parts if first < second]
                found.update(parts, pairs)
        return {name for name in found if folded(name) not in self.jobs and folded(name) not in _MARKS}


class Context:
    def __init__(self, names: Names, dates: Dates, report: Report) -> None:
        self.names = names
        self.dates = dates
        self.report = report
        self.legend: dict[str, Code] = {}
        self.demand: list[Listing] = []
        """Those that are plain by now."""
        self.absences: list[Listing] = []
        """What steps have split off from other lists, and is still to be made plain."""
        self._dates_of_demand: list[date] = []

    def dates_of_demand(self) -> tuple[date, date] | None:
        """The first and the last, or None if demand has no dates."""
        if not self._dates_of_demand:
            self._dates_of_demand = sorted(day for day in self.days_of(self.demand) if isinstance(day, date))
        return (self._dates_of_demand[0], self._dates_of_demand[-1]) if self._dates_of_demand else None

    def days_of(self, listings: Iterable[Listing]) -> set[Day]:
        """All the days that these lists name."""
        days: set[Day] = set()
        for listing in listings:
            days |= listing.days
            for field in ("date", "end_date", "start", "end"):
                for cell in set(listing.cells(field)):
                    found = stamp_of(cell)
                    is_midnight = found and field == "end" and found.clock == 0
                    if found and not is_midnight and (found.day or found.weekday is not None or field == "date"):
                        days |= self._day(listing, field, cell)
        return days

    def day_of_title(self, listing: Listing, title: Cell) -> Day | None:
        parts = day_parts(title)
        try:
            return self.dates.settle([parts])[0] if parts else None
        except CellError as error:
            self.fault(listing.source.name, title, str(error))
            return None

    def _day(self, listing: Listing, field: str, cell: Cell) -> set[Day]:
        try:
            day = self.dates.day_in(cell)
        except CellError as error:
            self.fault(listing.where(listing.cells(field).index(cell)), cell, str(error))
            self.report.stop_if_faulty()
            raise
        return set() if day is None else {day}

    def fault(self, where: str, cell: Cell, reason: str) -> None:
        if isinstance(cell, Unreadable):
            self.report.fault(where, f"the cell {cell}")
        else:
            self.report.fault(where, f"{shown(cell)} {reason}")

    def warn(self, listing: Listing, rows: Sequence[int], message: str) -> None:
        """One warning for all these rows, if there are any."""
        if rows:
            self.report.warn(f"{_places(listing, rows)}: {message}")

    def note(self, listing: Listing, rows: Sequence[int], message: str) -> None:
        if rows:
            self.report.note(f"{_places(listing, rows)}: {message}")


def shown(cell: Cell) -> str:
    return repr(text(cell)[:_SHOWN_LETTERS])


def names_people(heading: Cell) -> bool:
    """Whether a column with this heading holds a worker's name or ID, or a part of the name."""
    return vocabulary.is_name_part(heading) or vocabulary.names_field("worker", heading)


def identifies(heading: Cell) -> bool:
    """As `names_people`, and for a mere "ID" too."""
    return names_people(heading) or vocabulary.plain(heading) in vocabulary.BARE_ID


def name_key(name: str) -> str:
    """The same for "Vale, Ira" and "Ira Vale"."""
    return " ".join(sorted(name.casefold().replace(",", " ").split()))


def _places(listing: Listing, rows: Sequence[int]) -> str:
    others = len({listing.origins[row] for row in rows}) - 1
    return listing.where(rows[0]) + (f" (and {counted(others, 'other')})" if others else "")


def _texts(tables: Iterable[Table]) -> set[str]:
    cells = {cell for table in tables for row in table.rows for cell in row}
    return set(map(folded, cells)) - {""}


def _endings(title: Cell) -> list[str]:
    """A title, and then without more and more of its first words."""
    parts = folded(title).replace("_", " ").split()[:_LONGEST_TITLE]
    return [" ".join(parts[first:]) for first in range(len(parts))]


def _list_headings(table: Table) -> set[str]:
    """The headings of skills that are no jobs. Over marks, as in a matrix, "Desk" and "Till" are."""
    index = header_of(table, "skills")
    if index is None:
        return set()

    headings = set()
    for position, heading in enumerate(table.rows[index]):
        below = [row[position] for row in table.rows[index + 1 : index + TITLE_ROWS] if position < len(row)]
        is_over_marks = not any(_may_be_a_name(folded(cell)) for cell in below)
        if vocabulary.is_heading(heading) and not (is_over_marks and folded(heading) not in _NEVER_A_JOB):
            headings.add(folded(heading))
    return headings


def _may_be_a_name(name: str) -> bool:
    return any(map(str.isalpha, name)) and vocabulary.flag(name) is None
