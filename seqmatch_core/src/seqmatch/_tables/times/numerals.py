"""What the bare numbers among times stand for: themselves, or clock times written as 8.30, 915 or 0.375."""

from dataclasses import replace
from enum import Enum, auto

from seqmatch._model.timeline import DAY, HOUR, MINUTE
from seqmatch._tables.cells import words
from seqmatch._tables.cells.report import Report
from seqmatch._tables.cells.values import CellError
from seqmatch._tables.times.column import SERIAL_DAYS, Sighting, serial_day
from seqmatch._tables.times.stamps import Stamp

_LAST_HOUR = 48
_QUARTERS = frozenset([0, 15, 30, 45])
_DECIMAL_QUARTERS = frozenset([0, 25, 50])
"""Those of 8.00, 8.25 and 8.50, which are likelier hours than clock times."""
_ROUND_TIME = 5 * MINUTE
_ROUNDING = 5
"""The seconds by which a fraction of a day with four decimals may be off."""
_EARLY_MORNING = 400
"""Round hundreds that start below this are hardly the hours of a working day."""
_AS_NUMBERS = "If they are plain numbers, put their unit into the heading, as in 'start (min)'."


class Numerals(Enum):
    PLAIN = auto()
    CLOCK = auto()
    """8.30, 0830 and 830 are half past eight."""
    COMPACT = auto()
    """As CLOCK, and all are written like 830, so that 30 is half past midnight."""
    DAYS = auto()
    """As spreadsheets count: 0.375 is 09:00, and 46461.375 has a date too."""


def resolved(found: Stamp, numerals: Numerals) -> Stamp:
    """A stamp that is a number or a time, but not both."""
    number = found.number
    if number is None:
        return found
    is_a_date = numerals is Numerals.CLOCK and not found.has_day and SERIAL_DAYS.start <= number < SERIAL_DAYS.stop
    if numerals is Numerals.DAYS or is_a_date:
        return _from_days(found, number)
    if numerals is Numerals.PLAIN and not found.has_day:
        return replace(found, clock=None)

    clock = found.clock
    if clock is None and (number >= 100 or numerals is Numerals.COMPACT):
        clock = _compact(number)
    if clock is None and found.has_day:
        if number % 1 or not 0 <= number <= _LAST_HOUR:
            raise CellError("is no clock time, which a day needs beside it. Write it like 08:30.")
        clock = HOUR * int(number)
    return found if clock is None else replace(found, clock=clock, number=None)


def numerals_of(seen: list[Sighting], report: Report) -> Numerals:
    """Judge by all the times of an input. Whatever stays in doubt is a warning or a fault.

    In doubt, a heading such as "start time" makes them times. Under our own headings they stay numbers.
    """
    numbers = [sighting for sighting in seen if sighting.stamp.number is not None]
    if not numbers:
        return Numerals.PLAIN

    beside_times = len(numbers) < len(seen) or any(sighting.stamp.has_day for sighting in numbers)
    headings = {sighting.column.columns.heading(sighting.column.field) for sighting in numbers}
    has_unit = any(map(words.unit_of, headings))
    says_time = any("time" in heading and heading != "time" for heading in map(words.plain, headings))
    if not has_unit and _are_days(numbers, beside_times, says_time, report):
        return Numerals.DAYS
    if _are_clock_times(numbers, len(numbers) < len(seen), report):
        return Numerals.COMPACT if _look_compact(numbers) else Numerals.CLOCK
    if not has_unit and _look_compact(numbers) and _are_compact(numbers, beside_times, says_time, report):
        return Numerals.COMPACT
    return Numerals.PLAIN


def _value(sighting: Sighting) -> float:
    return sighting.stamp.number or 0


def _where(sighting: Sighting) -> str:
    return sighting.column.columns.where(sighting.row, sighting.column.field)


def _compact(number: float) -> int | None:
    """The clock time of a number such as 915."""
    hours, minutes = divmod(number, 100)
    if number % 1 or not 0 <= hours <= _LAST_HOUR or minutes >= 60:
        return None
    return int(HOUR * hours + MINUTE * minutes)


def _from_days(found: Stamp, number: float) -> Stamp:
    if int(number) in SERIAL_DAYS:
        found = replace(found, day=serial_day(number).day, unordered=False)
        number %= 1
    if not 0 <= number < 2:
        raise CellError("is no fraction of a day, as the other times are. Write it like 08:30.")
    return replace(found, clock=MINUTE * round(number * DAY / MINUTE), number=None)


def _are_days(numbers: list[Sighting], beside_times: bool, says_time: bool, report: Report) -> bool:
    """Whether these are the times of a spreadsheet that lost their format."""
    values = [_value(sighting) for sighting in numbers]
    broken = [sighting for sighting in numbers if _value(sighting) % 1 and sighting.stamp.clock is None]
    are_serial = all(int(value) in SERIAL_DAYS for value in values)
    if not broken or not (are_serial or all(0 <= value <= 1 for value in values)):
        return False
    grid = MINUTE if beside_times else _ROUND_TIME
    if any(abs(value * DAY - grid * round(value * DAY / grid)) > _ROUNDING for value in values):
        return False

    example = max(broken, key=lambda sighting: len(sighting.shown))
    reading = f"like {example.shown} were read as a spreadsheet's times, in which 0.5 is noon."
    if beside_times:
        report.note(f"Numbers {reading}")
        return True
    are_likely = are_serial or round(_value(example), 2) != _value(example)
    if says_time and are_likely:
        report.warn(f"{_where(example)}: numbers {reading} If so, format them as times. {_AS_NUMBERS}")
        return True
    if are_likely or min(values) > 0:
        report.warn(
            f"{_where(example)}: times like {example.shown} were read as plain numbers. "
            f"If they are fractions of a day, format them as times. {_AS_NUMBERS}"
        )
    return False


def _are_clock_times(numbers: list[Sighting], beside_times: bool, report: Report) -> bool:
    """Whether 8.30 and 0830 are half past eight."""
    either = [sighting for sighting in numbers if sighting.stamp.clock is not None]
    if not either:
        return False

    if not beside_times:
        all_could_be = len(either) == len(numbers)
        if any(_is_zero_padded(sighting.shown) for sighting in either):
            if not all_could_be and not _look_compact(numbers):
                return False
        elif not all_could_be or not _dots_are_colons(either):
            return False
    report.note(f"Times like {either[0].shown} were read as clock times.")
    return True


def _is_zero_padded(shown: str) -> bool:
    return shown[0] == "0" and shown[1:2].isdigit()


def _minutes(sighting: Sighting) -> int:
    return (sighting.stamp.clock or 0) // MINUTE % 60


def _dots_are_colons(either: list[Sighting]) -> bool:
    minutes = set(map(_minutes, either))
    if not all("." in sighting.shown for sighting in either) or (any(minutes) and minutes <= _DECIMAL_QUARTERS):
        return False
    if minutes <= _QUARTERS:
        return True

    if any(sighting.shown.endswith("0") for sighting in either):  # nobody writes a number as 8.10
        odd = next(sighting for sighting in either if _minutes(sighting) not in _QUARTERS)
        reason = "could be a clock time or a number. Write clock times with a colon, or give --day-start."
        odd.column.complain(odd.row, reason)
    return False


def _look_compact(numbers: list[Sighting]) -> bool:
    values = [_value(sighting) for sighting in numbers]
    all_could_be = all(_compact(value) is not None and (value >= 100 or value in _QUARTERS) for value in values)
    return all_could_be and max(values) >= 100


def _are_compact(numbers: list[Sighting], beside_times: bool, says_time: bool, report: Report) -> bool:
    """Whether 915 is a quarter past nine."""
    example = max(numbers, key=lambda sighting: (_value(sighting) % 100 > 0, _value(sighting) >= 100))
    if beside_times or any(map(_ends_before_its_start, numbers)):
        report.note(f"Times like {example.shown} were read as clock times.")
        return True

    values = [_value(sighting) for sighting in numbers]
    minutes = {value % 100 for value in values}
    if any(minute % 5 for minute in minutes) or (not any(minutes) and min(values) < _EARLY_MORNING):
        return False
    are_clock_times = says_time and max(values) <= 2400
    report.warn(
        f"{_where(example)}: times like {example.shown} were read as "
        f"{'clock times' if are_clock_times else 'plain numbers'}. "
        f"If they are clock times, write them with a colon, or give --day-start. {_AS_NUMBERS}"
    )
    return are_clock_times


def _ends_before_its_start(sighting: Sighting) -> bool:
    start = sighting.column.start.stamps[sighting.row] if sighting.column.start else None
    return start is not None and start.number is not None and _value(sighting) < start.number
