"""Results to standard output, all else to standard error. Text is never markup."""

import errno
import io
import json
import logging
import os
import re
import shutil
import sys
from collections.abc import Iterable, Sequence
from typing import Any, TextIO

from seqmatch._errors import InputError, counted

# The exit codes.
NO_VALID_PLAN = 1
BAD_INPUT = 2
INTERRUPTED = 130

_LABEL_WIDTH = 10
_CONTROL = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f]")


class _Announcer(logging.Handler):
    """Tells each thing once, though several solves may log it."""

    def __init__(self) -> None:
        super().__init__()
        self._told: set[str] = set()

    def emit(self, record: logging.LogRecord) -> None:
        message = record.getMessage()
        if message not in self._told:
            self._told.add(message)
            tell(message)


def prepare_streams() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def announce() -> None:
    """Show what the library logs."""
    logging.getLogger("seqmatch").addHandler(_Announcer())
    logging.getLogger("seqmatch").setLevel(logging.INFO)


def show(text: str) -> None:
    _write(sys.stdout, _CONTROL.sub("\ufffd", text) + "\n")


def show_json(document: Any) -> None:
    _write(sys.stdout, json.dumps(document, default=str) + "\n")


def show_infeasible(error: Exception, warnings: Sequence[str]) -> None:
    from seqmatch._model.solution import RESULT_VERSION

    show_json(
        {
            "version": RESULT_VERSION,
            "status": "infeasible",
            "objective": None,
            "bound": None,
            "reason": str(error),
            "warnings": list(warnings),
        }
    )


def tell(text: str) -> None:
    live("")
    _write(sys.stderr, _CONTROL.sub("\ufffd", text) + "\n")


def live(text: str) -> None:
    """Replace the last line of a terminal. A pipe gets nothing."""
    if sys.stderr and sys.stderr.isatty():
        width = shutil.get_terminal_size().columns - 1
        _write(sys.stderr, "\r" + _CONTROL.sub("\ufffd", text)[:width].ljust(width) + "\r")


def table(rows: Iterable[Sequence[object]], indent: str = "  ") -> list[str]:
    """Aligned lines; numbers to the right."""
    grid = list(rows)
    texts = [[_text_of(cell) for cell in row] for row in grid]
    widths = [max(map(len, column)) for column in zip(*texts, strict=True)]
    numeric = [any(isinstance(cell, int | float) for cell in column) for column in zip(*grid, strict=True)]

    lines = []
    for row in texts:
        columns = zip(row, widths, numeric, strict=True)
        cells = [text.rjust(width) if is_number else text.ljust(width) for text, width, is_number in columns]
        lines.append((indent + "  ".join(cells)).rstrip())
    return lines


def labelled(label: str, first: str, *more: str) -> list[str]:
    """Lines of a summary, with a label before the first."""
    return [label.ljust(_LABEL_WIDTH) + first, *(" " * _LABEL_WIDTH + line for line in more)]


def warning_lines(warnings: Sequence[str]) -> list[str]:
    """For a result. Standard error has had the warnings, so where both streams are one, this only points there."""
    if warnings and _streams_are_one():
        return [f"Mind the {counted(len(warnings), 'warning')} above."]
    return [f"Warning: {warning}" for warning in warnings]


def and_more(count: int, shown: int, hint: str = "") -> list[str]:
    """The line that ends a list which was cut short, if it was."""
    return [f"  and {count - shown:,} more{hint}"] if count > shown else []


def number(value: float) -> str:
    from seqmatch._model.spoken import say_number

    return say_number(value)


def _streams_are_one() -> bool:
    try:
        return os.path.sameopenfile(sys.stdout.fileno(), sys.stderr.fileno())
    except (AttributeError, OSError, ValueError):
        return False


def _text_of(cell: object) -> str:
    if cell is None:
        return ""
    return number(cell) if isinstance(cell, float) else str(cell)


def _write(stream: TextIO | None, text: str) -> None:
    if stream is None:
        return
    try:
        stream.write(text)
        stream.flush()
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())  # or the exit would flush into it, and fail again
        has_reader_gone = isinstance(error, BrokenPipeError) or error.errno == errno.EINVAL  # the latter on Windows
        if stream is sys.stdout and not has_reader_gone:
            raise InputError(f"The result cannot be printed ({error.strerror}). Make room on the disk.") from None
