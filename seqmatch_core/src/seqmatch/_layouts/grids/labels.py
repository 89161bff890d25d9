"""What one cell at the edge of a grid says of its row or column."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from itertools import pairwise
from typing import Literal

from seqmatch._layouts.basics import vocabulary
from seqmatch._layouts.basics.context import Context
from seqmatch._layouts.basics.days import (
    WEEKDAYS,
    Day,
    DayParts,
    date_of_serial,
    day_of_a_cycle,
    day_parts,
    names_a_week,
    stamp_of,
    week_named,
)
from seqmatch._layouts.basics.hours import HOUR, clock_text, hours_in, is_clock
from seqmatch._layouts.basics.vocabulary import folded, plain, words_in
from seqmatch._model.timeline import DAY
from seqmatch._tables import Cell, CellError, Unreadable, text

Kind = Literal["date", "week", "slot", "shift", "worker", "job"]
"""Each is also the field of the column that such labels become."""

_INITIALS = ("mtwtfss", "mdmdfss", "mdwdvzz", "lmmjvsd", "lmxjvsd", "lmmgvsd", "stqqssd")
"""Of the weekdays in English, German, Dutch, French, Spanish, Italian and Portuguese."""
_SHORTEST_WEEK = 5
_LONGEST_ABBREVIATION = 3
_SHORTEST_RUN = 3
_LONGEST_MONTH = 31
_LONGEST_SLOT = 4
_DIGITS_OF_A_MINUTE = 3
_WHOLE = re.compile(r"\d{1,4}")


@dataclass(frozen=True)
class Label:
    kind: Kind
    cell: Cell
    parts: DayParts | None = None
    """For a day or a month."""


class Labeller:
    """Labels cells, each different one once."""

    def __init__(self, context: Context) -> None:
        self.context = context
        self._known: dict[Cell, Label | None] = {}

    def label(self, cell: Cell) -> Label | None:
        if cell not in self._known:
            self._known[cell] = self._label(cell) if text(cell) and not isinstance(cell, Unreadable) else None
        return self._known[cell]

    def row(self, cells: Sequence[Cell], numbers_are_days: bool = False) -> dict[int, Label]:
        """The labels of a header by column. Some are told only by their neighbours: M T W T F, or 9 10 11."""
        labels = {position: label for position, cell in enumerate(cells) if (label := self.label(cell))}
        if any(label.kind == "slot" and day_parts(label.cell) for label in labels.values()):
            midnights = [position for position, label in labels.items() if label.parts and label.parts.year]
            labels |= {position: Label("slot", cells[position]) for position in midnights}
        return labels | _initials(cells) | _unformatted(cells) | _numbers(cells, numbers_are_days)

    def _label(self, cell: Cell) -> Label | None:
        names = self.context.names
        if is_clock(cell):
            return Label("slot", cell)
        if names.is_job(cell):
            return Label("job", cell)
        if names.is_worker(cell) and not text(cell).isdigit():
            return Label("worker", cell)

        if (found := stamp_of(cell)) and found.day and found.clock:
            return Label("slot", cell)
        if days := self._several_days(cell):
            return Label("week" if len(days) == len(WEEKDAYS) and isinstance(days[0], date) else "date", cell)

        if parts := day_of_a_cycle(cell):
            return Label("date", cell, parts)

        parts = day_parts(cell)
        if parts and (parts.is_day or not parts.rest) and not names_a_week(parts.rest):
            return Label("date", cell, parts)
        if week_named(cell) or (parts and parts.is_dated):
            return Label("week", cell)
        if hours_in(text(cell)) or folded(cell) in self.context.legend:
            return Label("shift", cell)
        return None

    def _several_days(self, cell: Cell) -> list[Day]:
        """Of a cell like "Mon-Fri" or "Weekend". "Mon 15/03" is one day, and "Weekday" a heading."""
        parts = day_parts(cell)
        if not isinstance(cell, str) or (parts and not parts.rest) or plain(cell) in ("weekday", "all", "any", "daily"):
            return []
        try:
            days = self.context.dates.days_in(cell) or []
        except CellError:
            return []
        return days if len(days) > 1 and len(set(map(type, days))) == 1 else []


def is_measure(heading: Cell) -> bool:
    """Whether a heading under a day names a column of that day's row, as "Start" and "Break" do."""
    stem = plain(heading).rstrip("0123456789")
    return vocabulary.is_heading(stem) or stem in vocabulary.SUMS or bool(vocabulary.BREAK.match(stem))


def _initials(cells: Sequence[Cell]) -> dict[int, Label]:
    """Weekdays that are too short to be told alone."""
    firsts = {position: found[0] for position, cell in enumerate(cells) if (found := words_in(cell))}
    short = {position: word for position, word in firsts.items() if len(word) <= _LONGEST_ABBREVIATION}
    if len(short) < _SHORTEST_WEEK:
        return {}

    letters = "".join(word[0] for word in short.values())
    positions = list(short)
    weekdays: dict[int, int] = {}
    for initials in _INITIALS:
        for opens in range(len(initials)):
            week = initials[opens:] + initials[:opens]
            begin = letters.find(week[:_SHORTEST_WEEK])
            length = _matching(letters[begin:], week) if begin >= 0 else 0
            if length > len(weekdays):
                weekdays = {positions[begin + step]: (opens + step) % len(week) for step in range(length)}

    return {
        position: Label("date", cells[position], day_parts(cells[position], weekday))
        for position, weekday in weekdays.items()
    }


def _matching(letters: str, week: str) -> int:
    """How many letters follow the week, again and again."""
    return next((step for step, letter in enumerate(letters) if letter != week[step % len(week)]), len(letters))


def _unformatted(cells: Sequence[Cell]) -> dict[int, Label]:
    """A run of dates or times that lost their format, and are a spreadsheet's numbers."""
    stamps = {position: stamp_of(cell) for position, cell in enumerate(cells)}
    numbers = {position: found.number for position, found in stamps.items() if found and found.number is not None}
    steps = {round(after - before, _DIGITS_OF_A_MINUTE) for before, after in pairwise(numbers.values())}
    if not steps or min(steps) <= 0:
        return {}

    days = {position: day for position, number in numbers.items() if (day := date_of_serial(number))}
    if len(days) == len(numbers) and max(steps) <= len(WEEKDAYS):
        return {position: Label("date", day, day_parts(day)) for position, day in days.items()}
    if len(numbers) >= _SHORTEST_RUN and len(steps) == 1 and all(0 <= number < 1 for number in numbers.values()):
        return {
            position: Label("slot", clock_text(round(number * DAY / 60) * 60)) for position, number in numbers.items()
        }
    return {}


def _numbers(cells: Sequence[Cell], are_days: bool) -> dict[int, Label]:
    """A run of whole numbers, as the days of a month or as hours."""
    numbers = {position: int(text(cell)) for position, cell in enumerate(cells) if _WHOLE.fullmatch(text(cell))}
    values = list(numbers.values())
    if len(values) < (2 if are_days else _SHORTEST_RUN):
        return {}

    if min(values) >= 100 or any(len(text(cells[position])) == 4 for position in numbers):
        rises = all(before < after for before, after in pairwise(values))
        clocks = {position: f"{value // 100:02}:{value % 100:02}" for position, value in numbers.items()}
        is_run = rises and all(map(is_clock, clocks.values()))
        return {position: Label("slot", clock) for position, clock in clocks.items()} if is_run else {}

    steps = {after - before for before, after in pairwise(values)}
    if not are_days and len(steps) == 1 and 1 < min(steps) <= _LONGEST_SLOT and max(values) <= 24:
        return {position: Label("slot", clock_text(value * HOUR)) for position, value in numbers.items()}

    steps_by_one = all(after == before + 1 or (after <= 1 and before >= 12) for before, after in pairwise(values))
    if not steps_by_one or max(values) > _LONGEST_MONTH:
        return {}
    if are_days or max(values) > 24 or (values[0] == 1 and len(values) != 24):
        return {position: Label("date", cells[position], DayParts(day=value)) for position, value in numbers.items()}
    return {
        position: Label("slot", clock_text((values[0] + step) % 24 * HOUR)) for step, position in enumerate(numbers)
    }
