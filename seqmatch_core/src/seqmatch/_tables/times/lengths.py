"""Lengths of time as people type them: 1:30, 90 min, 1.5 h, or a number under a heading with a unit."""

import re
from datetime import timedelta

from seqmatch._model.rules import WHOLE
from seqmatch._model.timeline import DAY, HOUR, MINUTE
from seqmatch._tables.cells import values, words
from seqmatch._tables.cells.columns import Columns
from seqmatch._tables.cells.values import Cell, CellError, text

LONGEST = 1000 * DAY
LARGEST_NUMBER = 1e15
"""For times and lengths that are plain numbers."""

_WHOLE_WORDS = frozenset(["whole", "whole task", "entire", "ganz"])
_WITH_COLON = re.compile(r"(?P<hours>\d{1,6}):(?P<minutes>[0-5]\d)(?::(?P<seconds>[0-5]\d))? ?(?:h|hrs?|hours?|std)?")
_HOURS_AND_MINUTES = re.compile(r"(?P<hours>\d{1,6}) ?h ?(?P<minutes>[0-5]\d)(?P<seconds>)")
_TERM = re.compile(r"(?P<number>\d[\d.,]*|[.,]\d+) ?(?P<unit>[a-z]+)\.?,? ?(?:and )?")
_LONGEST_TEXT = 60
_FRACTIONS = {"½": ".5", "¼": ".25", "¾": ".75"}


def length(cell: Cell, *, in_seconds: bool, unit: int | None = None, mark: str = ".", whole: bool = False) -> float:
    """A length in seconds, or without `in_seconds` as a plain number.

    `unit` is the seconds that a bare number counts, if that is known. `whole` admits that word.
    """
    written = " ".join(text(cell).casefold().split())
    if written in _WHOLE_WORDS:
        if not whole:
            raise CellError("is no length: only shortest can be whole.")
        return WHOLE

    seconds = _with_unit(written, mark)
    if seconds is None:
        return _bare(cell, in_seconds, unit, mark)
    if not in_seconds:
        raise CellError("has a unit, but the times are plain numbers. Write it as a number in their unit.")
    return _whole_seconds(seconds)


def read_lengths(columns: Columns, field: str, *, in_seconds: bool, whole: bool = False) -> list[float | None]:
    """A column of lengths, with None for an empty cell."""
    unit = words.unit_of(columns.heading(field))
    mark = columns.mark(columns.cells(field))

    def parse(cell: Cell) -> float | None:
        if text(cell).casefold() in words.NOTHING:
            return None
        return length(cell, in_seconds=in_seconds, unit=unit, mark=mark, whole=whole)

    lengths = columns.read(field, parse, None)
    if unit and not in_seconds and any(lengths):
        columns.report.warn(
            f"{columns.table.name}: the times are plain numbers, and {columns.heading(field)!r} was taken to be in "
            f"their unit. If it is, rename the column {field}."
        )
    if not columns.table.delimiter:
        _warn_of_days(columns, field)
    return lengths


def _warn_of_days(columns: Columns, field: str) -> None:
    """A spreadsheet counts in days, so it turns a 30 that is typed over 0:45 into 720:00."""
    for row, cell in enumerate(columns.cells(field)):
        if isinstance(cell, timedelta) and cell.days > 0:
            days = cell / timedelta(days=1)
            columns.report.warn(
                f"{columns.where(row, field)}: {field} is {text(cell)}, which is how a spreadsheet shows the number "
                f"{days:g} as a time. Write it with its unit, like {days:g} min or {24 * days:g} h."
            )


def _with_unit(written: str, mark: str) -> float | None:
    """The seconds of a text that gives its own unit."""
    if len(written) > _LONGEST_TEXT:
        return None
    if found := _WITH_COLON.fullmatch(written) or _HOURS_AND_MINUTES.fullmatch(written):
        return HOUR * int(found["hours"]) + MINUTE * int(found["minutes"]) + int(found["seconds"] or 0)

    for sign, digits in _FRACTIONS.items():
        written = written.replace(f" {sign}", digits).replace(sign, digits)
    terms = list(_TERM.finditer(written))
    is_all_terms = "".join(term[0] for term in terms) == written
    if not terms or not is_all_terms or any(term["unit"] not in words.UNITS for term in terms):
        return None
    return sum(values.number(term["number"], mark) * words.UNITS[term["unit"]] for term in terms)


def _bare(cell: Cell, in_seconds: bool, unit: int | None, mark: str) -> float:
    number = values.number_or_none(cell, mark)
    if number is None or number < 0:
        advice = "Write it like 1:30, 90 min or 1.5 h." if in_seconds else "Write it as a number, like the times."
        raise CellError(f"is no length. {advice}")
    if not in_seconds:
        if number > LARGEST_NUMBER:
            raise CellError("is too long. Leave it empty for no limit.")
        return number
    if number and unit is None:
        raise CellError(f"has no unit. Write {number:g} min or {number:g} h.")
    return _whole_seconds(number * (unit or 0))


def _whole_seconds(seconds: float) -> float:
    if seconds > LONGEST:
        raise CellError("is too long. Leave it empty for no limit.")
    if 0 < seconds < 1:
        raise CellError("is less than a second. Write it like 1:30, 90 min or 1.5 h.")
    return float(round(seconds))
