"""One cell as a name or a number."""

import math
import re
import unicodedata
from datetime import date, datetime, time, timedelta

Cell = str | int | float | datetime | date | time | timedelta | None

_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u2060\u00ad"))
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_PLAIN = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d+)?", re.ASCII)
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}(?P<group>[., '’])\d{3}((?P=group)\d{3})*((?!(?P=group))[.,]\d+)?", re.ASCII)
_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}", re.ASCII)


class CellError(ValueError):
    """A cell cannot be read. The message is the reason and the remedy; the caller knows the place."""


class Unreadable(str):
    """A cell that holds no value, such as an error or a formula never calculated. Its text says why."""

    __slots__ = ()


def text(cell: Cell) -> str:
    """A cell as the user sees it, without outer spaces."""
    if isinstance(cell, str):
        if cell.isascii():
            return cell.strip()
        return (
            unicodedata.normalize("NFC", cell).translate(_INVISIBLE).replace("\xa0", " ").replace("\u202f", " ").strip()
        )
    if cell is None:
        return ""
    if isinstance(cell, float):
        return f"{cell:.15g}"
    if isinstance(cell, timedelta):
        minutes, seconds = divmod(round(cell.total_seconds()), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}" + (f":{seconds:02}" if seconds else "")
    if isinstance(cell, time):
        return text(timedelta(hours=cell.hour, minutes=cell.minute, seconds=cell.second, microseconds=cell.microsecond))
    if isinstance(cell, datetime):
        if cell.microsecond >= 500_000 and cell.year < 9999:
            cell += timedelta(seconds=1)
        return cell.isoformat(timespec="seconds")
    return str(cell)


def name(cell: Cell) -> str:
    """A name, or "" for an empty cell. A line break inside it is a space."""
    found = text(cell)
    if _CONTROL.search(found):
        found = re.sub(r"\s*[\r\n\t]\s*", " ", found)
        if _CONTROL.search(found):
            raise CellError("holds a control character. Type it again.")
    return found


def decimal_mark(cells: list[Cell], usual: str) -> str:
    """The decimal mark that a column shows beyond doubt; else `usual`, the one that its kind of file suggests."""
    texts = {cell.strip() for cell in set(cells) if isinstance(cell, str)}
    sure = [cell for cell in texts if _PLAIN.fullmatch(cell) and not _EITHER.fullmatch(cell)]
    marks = [mark for mark in ".," if any(mark in cell for cell in sure)]
    return marks[0] if len(marks) == 1 else usual


def number(cell: Cell, mark: str) -> float:
    """A finite number. `mark` is the column's decimal mark, which settles 1,234 and 1.234."""
    written = text(cell).replace("−", "-").strip("€$£ ")
    if isinstance(cell, float) and math.isfinite(cell):
        return cell
    if either := _EITHER.fullmatch(written):
        if either[1] != mark:
            whole, part = written.replace(either[1], ""), written.replace(either[1], mark)
            raise CellError(f"could be thousands or a fraction. Write {whole} or {part}.")
    elif grouped := _GROUPED.fullmatch(written):
        written = written.replace(grouped["group"], "")
    if not _PLAIN.fullmatch(written) or not math.isfinite(value := float(written.replace(",", "."))):
        raise CellError("is not a number. Write it like 2 or 0.5.")
    return value
