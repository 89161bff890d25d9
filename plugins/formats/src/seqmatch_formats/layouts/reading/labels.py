"""The labels that the rows above a grid give to each of its tiles."""

import re
from collections.abc import Sequence
from itertools import groupby
from typing import NoReturn

from seqmatch.cells import Cell, CellError, text
from seqmatch_formats.layouts.grammar import words
from seqmatch_formats.layouts.grammar.days import WEEKDAYS, Day, DayParts, day_of_a_cycle, day_parts
from seqmatch_formats.layouts.grammar.hours import split_hours
from seqmatch_formats.layouts.grammar.runs import days_in_run
from seqmatch_formats.layouts.grammar.words import folded, shown
from seqmatch_formats.layouts.mapping.blocks import Tile
from seqmatch_formats.layouts.reading.records import Draft, Origin, said_of
from seqmatch_formats.layouts.recognising.labels import beside_the_day, measure_of

_DAY_FIELDS = ("date", "days")
_DAY_OF_A_MONTH = re.compile(r"([012]?\d|3[01])(st|nd|rd|th|\.)?")


def split(cell: Cell, fields: Sequence[str], draft: Draft) -> dict[str, Cell]:
    """The parts of a cell that means several things, such as "Ira 9-17" or "Mon early"."""
    if len(fields) == 1:
        return {fields[0]: cell}

    parts: dict[str, str] = {}
    rest = text(cell)
    if "shift" in fields:
        hours, rest = split_hours(rest)
        code = next((word for word in [rest, *rest.split()] if folded(word) in draft.known.codes), "")
        parts["shift"] = hours or code
        rest = re.sub(rf"(?<!\S){re.escape(code)}(?!\S)", "", rest).strip(" :-")
    if day := next((field for field in fields if field in _DAY_FIELDS), None):
        beside = beside_the_day(rest)
        parts[day] = (
            re.sub(rf"{re.escape(beside)}\W*$", "", rest, flags=re.IGNORECASE).strip(" (_-") if beside else rest
        )
        rest = beside
    empty = [field for field in fields if not parts.get(field) and field != day]
    if empty:
        parts[min(empty, key="shift".__eq__)] = rest
    return {field: part for field, part in parts.items() if part}


class Labels:
    """Follows the rows of labels down a sheet. A label holds for the tiles to its right, up to the next."""

    def __init__(self, origin: Origin, tiles: Sequence[Tile], draft: Draft) -> None:
        self._origin = origin
        self._view = origin.view
        self._draft = draft
        self._columns = [sorted({column for _, column in tile}) for tile in tiles]
        self.cells: list[dict[str, Cell]] = [{} for _ in tiles]
        self.places: list[dict[str, tuple[tuple[int, int], ...]]] = [{} for _ in tiles]
        self._days: dict[int, DayParts] = {}
        """By tile, what the rows since the last data have said of its day."""
        self._day_field = "date"

    def read(self, row: int, fields: Sequence[str]) -> None:
        day_field = next((field for field in fields if field in _DAY_FIELDS), None)
        self._day_field = day_field or self._day_field
        cells = {at: cell for own in self._columns for at in own if (cell := self._view.cell(row, at)) is not None}
        run = days_in_run(cells, numbers_are_days=True) if day_field else {}
        above = dict(self._days)
        column = None
        for index, columns in enumerate(self._columns):
            own = [at for at in columns if at in cells]
            own = [at for at in own if day_field and (at in run or day_parts(cells[at]))] or own
            is_another_day = day_field and above.get(index) != above.get(index - 1)
            column = own[0] if own else None if is_another_day else column
            for field in fields:
                self.cells[index].pop(field, None)
            if column is not None:
                self._label(index, row, column, fields)
            if column is not None and day_field:
                self._add_day(index, row, column, run.get(column), len(fields) == 1)

    def _label(self, index: int, row: int, column: int, fields: Sequence[str]) -> None:
        meant = {folded(word): meaning for word, meaning in self._origin.block.words.items()}
        for field, part in split(self._view.cell(row, column), fields, self._draft).items():
            self.cells[index][field] = meant.get(folded(part), part) if len(fields) > 1 else part
            before = self.places[index].get(field, ()) if field in _DAY_FIELDS and index in self._days else ()
            self.places[index][field] = (*before, (row, column))

    def _add_day(self, index: int, row: int, column: int, parts: DayParts | None, is_only_a_day: bool) -> None:
        """A text like Mon-Fri stays as it is, for the step that reads lists of days."""
        cell = self._view.cell(row, column)
        if parts is None and self._are_several(self.cells[index].get(self._day_field)):
            return
        if number := _DAY_OF_A_MONTH.fullmatch(folded(cell)):
            parts = DayParts(day=int(number[1]))
        parts = parts or day_of_a_cycle(cell) or day_parts(cell)
        if parts is None:
            self._refuse(row, column, "is no day. Write it like Mon or 2027-03-15.")

        self._days[index] = parts.joined(self._days[index]) if index in self._days else parts
        where = self._view.where(row, column)
        rest = beside_the_day(cell) if parts.rest else ""
        if is_only_a_day and not measure_of(rest) and words.says(cell, words.AWAY):
            self._draft.report.warn(f"{where}: {shown(cell)} was read like any day. If it is closed, empty its cells.")
        elif is_only_a_day and rest and not measure_of(rest):
            self._draft.report.warn(f"{where}: only the day of {shown(cell)} was read. Give the rest a row of its own.")

    def _are_several(self, cell: Cell) -> bool:
        parts = day_parts(cell)
        try:
            return not (parts and not parts.rest) and len(self._draft.dates.days_in(cell) or ()) > 1
        except CellError:
            return False

    def _refuse(self, row: int, column: int, reason: str) -> NoReturn:
        self._draft.report.fault(self._view.where(row, column), said_of(self._view.cell(row, column), reason))
        self._draft.report.stop_if_faulty()
        raise AssertionError

    def settle(self, titles: Sequence[Cell]) -> None:
        """Turn what the header says of days into days, by each other and by the titles."""
        field = self._day_field
        days: dict[int, Day] = {}
        for is_dated in (True, False) if self._days else ():
            own = {index: parts for index, parts in self._days.items() if parts.is_dated == is_dated and parts.is_day}
            try:
                settled = self._draft.settle_days(list(own.values()), titles, self._view.name) if own else []
                days.update(zip(own, settled, strict=True))
            except CellError as error:
                self._refuse(*self.places[min(own)][field][-1], str(error))

        for index, day in days.items():
            self.cells[index][field] = day
            weekday = self._days[index].weekday
            if weekday is not None and not isinstance(day, str | int) and weekday != day.weekday():
                where = self._view.where(*self.places[index][field][0])
                self._draft.report.warn(f"{where}: {day} is no {WEEKDAYS[weekday]}, and the date counts. Mend one.")
        if days and self._origin.labelled == {field}:
            self._number_weeks(dict(sorted(days.items())))
        self._days = {}

    def _number_weeks(self, days: dict[int, Day]) -> None:
        """Where the weekdays come round again, a new week begins."""
        weeks: dict[int, int] = {}
        seen: set[Day] = set()
        week = 1
        for day, indices in groupby(days, key=days.__getitem__):
            if isinstance(day, str) and day in seen:
                week, seen = week + 1, set()
            seen.add(day)
            weeks |= dict.fromkeys(indices, week)
        for index in weeks if week > 1 else ():
            self.cells[index]["week"] = weeks[index]
            self._origin.headings["week"] = "week"
