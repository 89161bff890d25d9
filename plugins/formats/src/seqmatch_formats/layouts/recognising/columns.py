"""What each column means: by its heading, unless its cells say otherwise, and else by its cells alone."""

import re
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice, pairwise

from seqmatch.cells import Cell, column_letters, misspells, rank, text
from seqmatch.plugin import SCHEMA
from seqmatch_formats.layouts.grammar.hours import span_of
from seqmatch_formats.layouts.grammar.words import BREAK, flag, plain, says, words_in
from seqmatch_formats.layouts.mapping.blocks import IGNORE, UNREAD
from seqmatch_formats.layouts.mapping.meanings import ROTAS, STANDING, TIMED, fields_of
from seqmatch_formats.layouts.recognising import headings
from seqmatch_formats.layouts.recognising.headings import HEADINGS, side_of
from seqmatch_formats.layouts.sheets import ITEMS, Known, SheetView

_CELLS_JUDGED = 60
_NO_NAME = ("clock", "moment", "day", "hours", "mark")
MISFITS = {
    "worker": _NO_NAME,
    "job": _NO_NAME,
    "date": ("clock", "worker", "job", "hours"),
    "level": ("job",),
    "start": ("worker", "job"),
    "end": ("worker", "job"),
}
"""The kinds of cell that outvote a heading, unless that is our own word."""
_FLAGS = ("all_day", "active", "cancelled", "available", "away")
_REPEATABLE = ("note", "days_off", *STANDING)
_PER_HOUR = re.compile(r"(?<!cost)per(person|man|head)?(hour|hr|h)$")
_OF_PEOPLE = re.compile(r".*(required|needed|wanted|headcount|staffing)|(number|no|num|min)(of)?(staff|nurses|agents)")


@dataclass(eq=False)
class SheetColumn:
    """A column under its heading, with the meaning that it has been given so far."""

    position: int
    heading: str
    cells: Sequence[Cell]
    """One for each row, also where it is empty."""
    known: Known
    meaning: str = ""

    @cached_property
    def distinct(self) -> list[Cell]:
        return list(islice((cell for cell in dict.fromkeys(self.cells) if cell is not None), _CELLS_JUDGED))

    @cached_property
    def kinds(self) -> Counter[str]:
        return Counter(map(self.known.kind, self.distinct))

    def has(self, *kinds: str) -> bool:
        return any(self.kinds[kind] for kind in kinds)

    def mostly(self, *kinds: str) -> bool:
        return 2 * sum(self.kinds[kind] for kind in kinds) > len(self.distinct)

    def half(self, *kinds: str) -> bool:
        return self.has(*kinds) and 2 * sum(self.kinds[kind] for kind in kinds) >= len(self.distinct)

    @cached_property
    def has_jobs(self) -> bool:
        return any(self.known.is_job(item) for cell in self.distinct for item in (cell, *items_of(cell)))

    @property
    def has_dates(self) -> bool:
        return self.has("day", "moment") and any(map(str.isdigit, "".join(map(text, self.distinct))))


def items_of(cell: Cell) -> list[str]:
    return [item.strip(" '\"") for item in ITEMS.split(text(cell))]


def columns_of(view: SheetView, header: Sequence[int], body: Sequence[int], known: Known) -> list[SheetColumn]:
    """Each column that holds anything. Its heading is the lowest text in the header."""
    columns = []
    for position in range(view.width):
        above = view.column(position, header)
        cells = [view.cell(row, position) for row in body]
        if above or cells.count(None) < len(cells):
            columns.append(SheetColumn(position, text(above[-1]) if above else "", cells, known))
    return columns


class ColumnMeanings:
    """Gives meanings to the columns of a list, or to those beside a grid, whose labels and cells are `taken`."""

    def __init__(self, columns: Sequence[SheetColumn], table: str, taken: Collection[str], beside_a_grid: bool) -> None:
        self._columns = columns
        self._table = table
        self._fields = fields_of(table)
        self._in_grid = beside_a_grid
        self._taken = set(taken)
        self.doubts: list[tuple[int, str]] = []
        """Warnings, each with its column."""

        self._by_name("id", "first_name", "surname", "row_id", "note", "zone")
        self._breaks()
        self._by_schema()
        if table in TIMED:
            self._starts_and_ends()
        self._by_name(*_FLAGS, test=lambda column: all(flag(cell) is not None for cell in column.distinct))
        self._give("status", (column for column in self._free() if plain(column.heading).endswith("status")))
        self._by_name("status")
        self._give("rate", (column for column in self._free() if _PER_HOUR.search(plain(column.heading))))
        self._names()
        if table in TIMED:
            self._days()
            self._hours()
        self._beside_a_name()
        has_several_pairs = self._in_grid or sum(column.meaning == "start" for column in columns) > 1
        for column in self._free():
            is_a_sum = has_several_pairs and plain(column.heading) in headings.SUMS
            column.meaning = IGNORE if is_a_sum else UNREAD

    def _free(self) -> list[SheetColumn]:
        return [column for column in self._columns if not column.meaning]

    def _has(self, *fields: str) -> bool:
        return any(self._column(field) or field in self._taken for field in fields)

    def _column(self, field: str) -> SheetColumn | None:
        return next((column for column in self._columns if column.meaning == field), None)

    def _give(self, field: str, columns: Iterable[SheetColumn]) -> None:
        """Give a field to the first of these columns, or to all if it may be repeated."""
        for column in list(columns) if field in self._fields else ():
            if field in _REPEATABLE or not self._has(field):
                column.meaning = field

    def _by_name(self, *fields: str, test: Callable[[SheetColumn], object] = bool) -> None:
        for field in fields:
            named = (column for column in self._free() if plain(column.heading) in HEADINGS[field])
            self._give(field, (column for column in named if test(column) and not self._heads_marks(column)))

    def _heads_marks(self, column: SheetColumn) -> bool:
        """A job may be called Status or Holiday."""
        return column.known.is_job(column.heading) and (
            column.mostly("mark") or (self._in_grid and self._table == "demand")
        )

    def _by_schema(self) -> None:
        own = SCHEMA["demand" if self._table == "closed" else self._table].columns
        ranked = [
            (not field.required, likelihood, column.position, field.name, column)
            for field in own
            for column in self._free()
            if (likelihood := rank(field.name, column.heading)) is not None
            if not (likelihood and (column.mostly(*MISFITS.get(field.name, ())) or self._heads_marks(column)))
        ]
        for *_, name, column in sorted(ranked, key=lambda match: match[:4]):
            self._give(name, [] if column.meaning else [column])

        for field in own:
            odd = [
                column
                for column in self._free()
                if not headings.is_heading(column.heading) and not side_of(column.heading)
            ]
            slips = [column for column in odd if not self._has(field.name) and misspells(field.name, column.heading)]
            if slips:
                self._give(field.name, slips)
                self.doubts.append((-1, f"the column {slips[0].heading!r} was taken for {field.name}. Rename it."))

    def _breaks(self) -> None:
        """People clock out for lunch and then in, so of those two the left one is the start."""
        named = [column for column in self._free() if BREAK.match(plain(column.heading)) and self._table in ROTAS]
        sides = {column: side_of(BREAK.sub("", plain(column.heading), count=1)) for column in named}
        punches = [column for column in named if says(column.heading, frozenset(["in", "out"]))]
        sides |= {column: ("start", "end")[index % 2] for index, column in enumerate(punches)}
        for column, side in sides.items():
            if side or column.has("hours"):
                column.meaning = f"break_{side or 'hours'}"
        if any(sides.values()):
            for column in named:
                column.meaning = column.meaning or ("" if headings.names_field("break", column.heading) else IGNORE)

    def _starts_and_ends(self) -> None:
        """On and Off side by side; or In and Out twice, unless one pair is as planned and one as clocked."""
        for first, second in pairwise(self._columns):
            is_a_pair = (plain(first.heading), plain(second.heading)) in headings.SIDE_BY_SIDE
            if is_a_pair and first.has("clock", "number") and not self._has("start", "end"):
                first.meaning, second.meaning = "start", "end"

        sides = [
            column for column in self._columns if column.meaning in ("", "start", "end") and side_of(column.heading)
        ]
        alternate = [side_of(column.heading) for column in sides] == ["start", "end"] * (len(sides) // 2)
        names = [plain(column.heading) for column in self._columns if headings.names_field("worker", column.heading)]
        if not alternate or len(set(names)) < len(names) or "start" in self._taken:
            return
        if len({headings.stem(column.heading) for column in sides[::2]}) == 1 or not _overlap(sides[:4]):
            for column in sides:
                column.meaning = side_of(column.heading)

    def _names(self) -> None:
        worker = self._column("worker")
        if worker and not worker.distinct and any(column.mostly("worker") for column in self._columns):
            worker.meaning = IGNORE
        elif worker and not self._has("id"):
            self._name_beside_a_code(worker)
        is_headed = self._has("worker")

        if not self._has("worker", "id", "first_name"):
            is_alone = len(self._columns) == 1  # among captions
            self._give(
                "worker", (own for own in self._free() if own.half("worker") or (is_alone and own.has("worker")))
            )
        if "job" in self._fields and not self._has("job"):
            self._give("job", (column for column in self._free() if column.half("job")))
        side = "job" if self._table == "demand" else "worker"
        if self._in_grid and not self._has(side, "id", "first_name", "surname"):
            unheaded = (column for column in self._free() if not headings.is_heading(column.heading))
            self._give(side, (column for column in unheaded if column.mostly("text")))
        if not is_headed and (guessed := self._column("worker")):
            self._warn_of_empty_names(guessed)

    def _warn_of_empty_names(self, guessed: SheetColumn) -> None:
        """Other names, such as those of managers, may have been taken in their place."""
        empty = [own for own in self._columns if not own.distinct and headings.names_field("worker", own.heading)]
        if empty:
            heading = empty[0].heading
            doubt = f"{heading!r} is empty, so column {column_letters(guessed.position)} was taken for the workers."
            self.doubts.append((empty[0].position, f"{doubt} Put the workers' names under {heading!r}."))

    def _name_beside_a_code(self, worker: SheetColumn) -> None:
        """Beside a column Name, or a first name and a surname, Employee holds a code."""
        names = [column for column in self._free() if plain(column.heading) in ("name", "fullname")]
        is_one_word = not any(" " in text(cell) for cell in worker.distinct)
        if names and plain(worker.heading) not in ("name", "fullname"):
            worker.meaning, names[0].meaning = "id", "worker"
        elif self._has("first_name") and self._has("surname") and is_one_word:
            worker.meaning = "id"

    def _days(self) -> None:
        weekdays = self._column("date")
        dated = [column for column in self._free() if headings.names_field("date", column.heading) and column.has_dates]
        if weekdays and dated and not weekdays.has_dates:
            weekdays.meaning = ""
            dated[0].meaning = "date"
        self._by_name("end_date", "return_date")
        if "date" in self._taken and self._has("end_date"):  # the weekdays across hold between two dates
            self._taken.remove("date")
            self._give("date", dated)
        self._by_name("date")

        dates = self._column("date")
        lack_some = not dates or None in dates.cells or self._has("end_date")
        self._by_name(
            "day_count", test=lambda column: column.mostly("number", "mark") and not self._has("end", "end_date")
        )
        self._by_name("days", test=lambda column: column.has("day") and (lack_some or "days" in plain(column.heading)))
        starts = self._column("start")
        if not self._has("date", "days") and not (starts and starts.has("day", "moment")):
            days = (column for column in self._free() if column.mostly("day") and not _is_paperwork(column))
            self._give("date", (column for column in days if plain(column.heading) not in HEADINGS["days_off"]))
        if self._has("date", "days"):
            self._by_name("week")

    def _hours(self) -> None:
        starts = self._column("start")
        lacks_ends = not (ends := self._column("end")) or None in ends.cells
        if lacks_ends and "start" not in self._taken:
            self._by_name("shift", test=lambda column: column.has("hours"))
            unheaded = (column for column in self._free() if column.known.kind(column.heading) != "day")
            self._give("shift", (column for column in unheaded if column.mostly("hours") and not starts))
        if not starts and not self._has("start", "slot"):
            self._by_name("shift", test=lambda column: column.mostly("text") and not _heads_slots(column))
        if (first := self._column("shift")) and headings.SEVERAL_SHIFTS.fullmatch(plain(first.heading)):
            for column in self._free():
                column.meaning = "shift" if headings.SEVERAL_SHIFTS.fullmatch(plain(column.heading)) else ""

        if starts and (lacks_ends or not self._in_grid):
            self._by_name("duration")
        if starts and self._in_grid and not self._has("end", "duration", "shift"):
            starts.meaning = "shift" if starts.mostly("hours") else "slot"
        elif not self._has("start", "shift", "slot"):
            self._times_by_cells()
        if self._table == "demand" and not self._has("headcount", "volume"):
            counts = (column for column in self._free() if column.mostly("number", "mark"))
            self._give("headcount", (column for column in counts if _counts_people(column.heading)))
        if self._table in ROTAS:
            self._by_name("activity")

    def _times_by_cells(self) -> None:
        times = [column for column in self._free() if column.mostly("clock", "moment") or _heads_slots(column)]
        times = [column for column in times if not _is_paperwork(column) and column.has("clock", "moment", "number")]
        times = [column for column in times if not (column.mostly("moment") and "date" in self._taken)]
        if self._has("end"):
            self._give("start", times)
        elif len(times) == 2:
            times[0].meaning, times[1].meaning = "start", "end"
            self.doubts.append(
                (
                    times[0].position,
                    "this column was taken for the start, and the next with times for the end. If so, head them so.",
                )
            )
        else:
            self._by_name("slot_end")
            self._give("slot", [] if self._has("slot_end") else [c for c in times if self._in_grid or _heads_slots(c)])

    def _beside_a_name(self) -> None:
        self._by_name("days_off", "last_day", test=lambda column: column.has("day", "moment", "week"))
        if self._table == "workers":
            self._by_name("first_day", test=lambda column: column.has("day", "moment"))
        follows_one = False
        for column in self._columns if self._table == "skills" else ():
            is_named = headings.SKILLS.fullmatch(plain(column.heading)) or headings.names_field("job", column.heading)
            if not column.meaning and (is_named or (follows_one and not column.heading)) and column.has_jobs:
                column.meaning = "skill" if self._has("job") else "job"
            follows_one = column.meaning in ("job", "skill") or (follows_one and not column.heading)


def _heads_slots(column: SheetColumn) -> bool:
    return plain(column.heading) in HEADINGS["slot"] | HEADINGS["slot_end"]


def _is_paperwork(column: SheetColumn) -> bool:
    return says(column.heading, headings.PAPERWORK)


def _counts_people(heading: str) -> bool:
    return bool(_OF_PEOPLE.fullmatch(plain(heading))) and not {"hours", "time", "level", "skill"} & {*words_in(heading)}


def _overlap(sides: Sequence[SheetColumn]) -> bool:
    """Whether two pairs of a start and an end share any time in some row."""
    for first, second, third, fourth in zip(*(column.cells for column in sides), strict=True) if sides else ():
        one = span_of(first, second)
        other = span_of(third, fourth)
        if one and other and one.overlaps(other):
            return True
    return False
