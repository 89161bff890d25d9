"""Text formats, line by line."""

import re
from collections.abc import Iterator

from seqmatch import InputError
from seqmatch.plugin import Source

_MOST_DIGITS = 15
"""A longer number is not exact as a float."""


def lines(source: Source) -> Iterator[tuple[int, str]]:
    """The numbered lines that hold more than a # comment."""
    for number, line in enumerate(source.text.split("\n"), 1):
        if (stripped := line.strip()) and not stripped.startswith("#"):
            yield number, stripped


def first_line(source: Source) -> str:
    """For telling formats apart: the first line that is no comment, or "" if this is no text."""
    try:
        return next((line for _, line in lines(source)), "")
    except InputError:
        return ""


def whole_numbers(source: Source, number: int, words: list[str]) -> list[int]:
    try:
        if "_" in "".join(words) or max(map(len, words), default=0) > _MOST_DIGITS:
            raise ValueError
        return list(map(int, words))
    except ValueError:
        bad = next(word for word in words if len(word) > _MOST_DIGITS or not re.fullmatch(r"[+-]?\d+", word))
        raise InputError(f"{source.name}, line {number}: {bad[:40]!r} is no whole number. Mend the line.") from None
