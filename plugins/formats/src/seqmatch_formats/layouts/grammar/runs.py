"""Labels that only their neighbours explain: M T W T F, or 9 10 11 12 1."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

from seqmatch.cells import Cell, text
from seqmatch_formats.layouts.grammar.days import DayParts, date_of_serial, day_parts, stamp_of
from seqmatch_formats.layouts.grammar.hours import DAY, HALF_DAY, HOUR, clock_in
from seqmatch_formats.layouts.grammar.words import words_in

_INITIALS = ("mtwtfss", "mtwrfsu", "mdmdfss", "mdwdvzz", "lmmjvsd", "lmxjvsd", "lmmgvsd", "stqqssd")
"""Of the weekdays in English, German, Dutch, French, Spanish, Italian and Portuguese."""
_SHORTEST_WEEK = 5
_LONGEST_ABBREVIATION = 3
_SHORTEST_RUN = 3
_LONGEST_MONTH = 31
_LONGEST_SLOT = 4 * HOUR


def days_in_run(cells: Mapping[int, Cell], numbers_are_days: bool) -> dict[int, DayParts]:
    """The cells of a row, by column, that are days only as a run: initials, serial numbers, or days of a month."""
    numbers = _numbers(cells)
    values = list(numbers.values())
    serials = {column: day_parts(date_of_serial(number)) for column, number in numbers.items()}
    if len(values) > 1 and all(serials.values()) and all(0 < after - before <= 7 for before, after in pairwise(values)):
        return {column: parts for column, parts in serials.items() if parts}

    runs_on = all(after == before + 1 or (after == 1 and before > 27) for before, after in pairwise(values))
    is_a_month = len(values) >= _SHORTEST_RUN and (max(values) > 24 or (values[0] == 1 and len(values) != 24))
    could_be_days = runs_on and len(values) > 1 and 0 < min(values) <= max(values) <= _LONGEST_MONTH
    if could_be_days and (numbers_are_days or is_a_month):
        return {column: DayParts(day=int(number)) for column, number in numbers.items()}
    return _initials(cells)


def slots_in_run(cells: Mapping[int, Cell]) -> list[int]:
    """The columns of a row whose numbers are times at even steps: 9 10 11, 900 930 1000, or fractions of a day."""
    numbers = _numbers(cells)
    clocks = [clock for column in numbers if (clock := clock_in(cells[column])) is not None and clock <= DAY]
    if len(clocks) < max(len(numbers), _SHORTEST_RUN):
        return []
    later = in_order(clocks)
    steps = {later[after] - later[before] for before, after in pairwise(clocks)}
    return list(numbers) if len(steps) == 1 and 0 < min(steps) <= _LONGEST_SLOT else []


def in_order(clocks: Sequence[int]) -> dict[int, int]:
    """What each time of a day's slots means: 1:00 after 12:00 is 13:00, and 00:00 after 23:00 is on the next day."""
    meant = {clock: clock for clock in clocks}
    falls = [index for index, (before, after) in enumerate(pairwise(clocks), 1) if after < before]
    if len(falls) != 1:
        return meant
    later = clocks[falls[0] :]
    if max(clocks) < HALF_DAY + HOUR and later[0] + HALF_DAY > clocks[falls[0] - 1]:
        return meant | {clock: clock + HALF_DAY for clock in later}
    return meant | {clock: clock + DAY for clock in later if later[-1] < clocks[0]}


def _numbers(cells: Mapping[int, Cell]) -> dict[int, float]:
    stamps = {column: stamp_of(cell) for column, cell in cells.items()}
    return {
        column: found.number
        for column, found in stamps.items()
        if found and found.number is not None and not found.has_day
    }


def _initials(cells: Mapping[int, Cell]) -> dict[int, DayParts]:
    firsts = {column: found[0] for column, cell in cells.items() if (found := words_in(text(cell)))}
    short = {column: word[0] for column, word in firsts.items() if len(word) <= _LONGEST_ABBREVIATION}
    letters = "".join(short.values())
    columns = list(short)

    weekdays: dict[int, int] = {}
    for initials in _INITIALS if len(short) >= _SHORTEST_WEEK else ():
        for opens in range(len(initials)):
            week = initials[opens:] + initials[:opens]
            begin = letters.find(week[:_SHORTEST_WEEK])
            length = _matching(letters[begin:], week) if begin >= 0 else 0
            if length > len(weekdays):
                weekdays = {columns[begin + step]: (opens + step) % len(week) for step in range(length)}
    return {column: parts for column, weekday in weekdays.items() if (parts := day_parts(cells[column], weekday))}


def _matching(letters: str, week: str) -> int:
    """How many letters follow the week, again and again."""
    return next((step for step, letter in enumerate(letters) if letter != week[step % len(week)]), len(letters))
