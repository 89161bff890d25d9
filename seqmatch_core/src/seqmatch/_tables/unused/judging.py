"""Whether a column could change a plan, by its heading and by what it holds."""

import re
from collections import Counter
from collections.abc import Container, Iterable
from itertools import islice

from seqmatch._tables.cells import words
from seqmatch._tables.cells.values import Cell, CellError, Unreadable, number_or_none, text
from seqmatch._tables.times.lengths import length
from seqmatch._tables.times.stamps import stamp
from seqmatch._tables.unused import hints

COUNTS = "numbers"
_NAMES = "names of workers or jobs"
_TIMES = "times or dates"

_SAMPLE = 200
"""So many different cells are looked at."""
_LONGEST_VALUE = 200
"""A longer text is prose."""
_LARGEST_COUNT = 10_000
"""A larger number identifies something."""
_LIST = re.compile(r"\s*(?:[,;|&+\n]|\band\b)\s*")
_RANGE = re.compile(r"\s*(?:[-–—/]|\bto\b)\s*")
_SPACED_RANGE = re.compile(r"\s+(?:[-–—]|to)\s+")
_HOURS = re.compile(r"[012]?\d ?[-–] ?[012]?\d")


def why_it_matters(heading: str, cells: Iterable[Cell], names: Container[str] = ()) -> str:
    """What a column holds that could change a plan, such as "times or dates"; or "" if it is harmless.

    `names` are those of the workers and jobs, in lower case.
    """
    said = set(words.parts(heading)) | {words.plain(heading)}
    written = [text(cell).casefold() for cell in cells if not isinstance(cell, Unreadable)]
    distinct = [value for value in dict.fromkeys(written) if value.strip("-–—") and value != "n/a"]
    if not distinct or said & hints.COMMENTS:
        return ""
    content = _content(distinct, names)
    if _is_harmless(said, content):
        return ""
    if said & hints.STATUS:
        odd = [value for value in distinct if value not in hints.IN_FORCE and value not in words.YES]
        return _such_as(odd[0]) if odd else ""
    if all(value in ("0", "00:00", "0:00") for value in distinct) and "available" not in said:
        return ""

    is_identifier = bool(said & hints.IDENTIFIERS) and "of" not in said and not said & hints.TELLING
    if content == COUNTS and (_counts_rows(written) or (is_identifier and len(distinct) > 1)):
        return ""
    if content:
        return content
    if said & hints.TELLING or (said & hints.TELLING_IF_VARIED and len(distinct) > 1):
        return _such_as(distinct[0])
    return ""


def _is_harmless(said: set[str], content: str) -> bool:
    """By the words of a heading: "Phone", "Skill ID" and "Approved by" are; "Max rate" and "Finish by" are not."""
    if said & hints.TELLING_IF_VARIED:
        return False
    if "id" in said:
        return content != _NAMES or bool(said & hints.HARMLESS)
    if "by" in said and content != _TIMES and not said & hints.HANDOVERS:
        return True
    return bool(said & hints.HARMLESS) and not said & hints.TELLING


def _such_as(value: str) -> str:
    return f"values such as {value[:40]!r}"


def _counts_rows(written: list[str]) -> bool:
    """Whether the cells are 1, 2, 3 and so on, for longer than chance would have it."""
    return len(written) > 3 and any(written == [str(first + i) for i in range(len(written))] for first in (0, 1))


def _content(distinct: list[str], names: Container[str]) -> str:
    """What at least half of the different cells are."""
    for value in distinct:
        if value in hints.OUT_OF_FORCE or value in words.ABSENT or words.tells_of_absence(value):
            return _such_as(value)

    if hints.BOUNDS.issubset(distinct):
        return _such_as("max")

    sample = list(islice(distinct, _SAMPLE))
    kinds = Counter(filter(None, (_kind(value, names) for value in sample)))
    return kinds.most_common(1)[0][0] if 2 * kinds.total() >= len(sample) else ""


def _kind(value: str, names: Container[str]) -> str:
    if len(value) > _LONGEST_VALUE:
        return ""
    if (number := number_or_none(value.rstrip("% "))) is not None:
        return COUNTS if abs(number) < _LARGEST_COUNT else ""
    if value in words.YES or value in words.NO:
        return "yes and no"

    items = [item for item in _LIST.split(value) if item]
    if value in names or any(item in names for item in items):
        return _NAMES
    if _is_time(value) or (items and all(map(_is_time_or_range, items))):
        return _TIMES
    return ""


def _is_time_or_range(value: str) -> bool:
    if _is_time(value) or _HOURS.fullmatch(value):
        return True
    splits = (pattern.split(value) for pattern in (_SPACED_RANGE, _RANGE))
    return any(len(ends) > 1 and all(map(_is_time, ends)) for ends in splits)


def _is_time(value: str) -> bool:
    """A time, a date, a weekday or a length, but no bare number."""
    try:
        found = stamp(value)
    except CellError:
        return _is_length(value)
    return found.clock is not None or found.has_day


def _is_length(value: str) -> bool:
    try:
        return length(value, in_seconds=True) > 0
    except CellError:
        return False
