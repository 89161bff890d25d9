"""The records of a mapping."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from seqmatch.cells import column_letters, column_position

ENDLESS = 10**9
"""The bottom or the right of a range that is open there."""
IGNORE = "ignore"
UNREAD = "unread"
HEADING = "heading"
DATA = "data"
NOTE = "note"
CAPTION = " caption"

_RANGE = re.compile(r"([A-Z]{0,3})(\d{0,7})(?:(:)([A-Z]{0,3})(\d{0,7}))?")


class CellRange(NamedTuple):
    """Rows are numbered as the user sees them, and columns from 0. All four edges are included."""

    top: int = 0
    left: int = 0
    bottom: int = ENDLESS
    right: int = ENDLESS

    @classmethod
    def parse(cls, written: str) -> "CellRange | None":
        """From "A3:J20", "A3:J", "A3:", "C:I", "C", "5:7", "5" or "C5"."""
        found = _RANGE.fullmatch(written.strip().replace("$", ""))
        if found is None:
            return None
        left, top, colon, right, bottom = found.groups()
        if not colon:
            right, bottom = left, top
        parsed = cls(
            top=int(top or 0),
            left=column_position(left) if left else 0,
            bottom=int(bottom) if bottom else ENDLESS,
            right=column_position(right) if right else ENDLESS,
        )
        return parsed if parsed.top <= parsed.bottom and parsed.left <= parsed.right else None

    def __str__(self) -> str:
        first = f"{column_letters(self.left)}{self.top or ''}"
        right = "" if self.right == ENDLESS else column_letters(self.right)
        last = f"{right}{'' if self.bottom == ENDLESS else self.bottom}"
        return first if first == last else f"{first}:{last}"

    def has(self, row: int, column: int) -> bool:
        return self.top <= row <= self.bottom and self.left <= column <= self.right


Tile = dict[tuple[int, int], str]
"""The meaning of each cell that goes into one record of a grid, by its row within the tile and its column."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Block:
    """Cells that make one table, or a part of one. In a mapping that a user gives, all but `sheet` may be missing."""

    sheet: str
    table: str = ""
    range: CellRange | None = None
    rows: Mapping[int, str] = field(default_factory=dict)
    """The rows that are no data."""
    columns: Mapping[int, str] = field(default_factory=dict)
    """The columns outside the grid."""
    headed: Mapping[str, str] = field(default_factory=dict)
    """The same, by their headings. These are moved to `columns` once the header is found."""
    grid: Mapping[CellRange, str] = field(default_factory=dict)
    """Ranges of columns, each with the meanings that repeat across it."""
    fixed: Mapping[str, str] = field(default_factory=dict)
    words: Mapping[str, str] = field(default_factory=dict)

    found_rows: Mapping[int, str] = field(default_factory=dict)
    """Totals, captions and headers that come again. They move from week to week, so they are found anew each time."""
    evidence: tuple[str, ...] = ()
    doubts: tuple[str, ...] = ()
    """Warnings about what was guessed."""
    given: "Block | None" = None
    """What the user's mapping said of it."""

    @property
    def shape(self) -> Literal["list", "grid", "matrix"]:
        if not self.grid:
            return "list"
        return "matrix" if self.table in ("skills", "travel") else "grid"

    @property
    def all_rows(self) -> dict[int, str]:
        return {**self.found_rows, **self.rows}

    @property
    def header(self) -> list[int]:
        """The rows of headings and labels that the mapping names, from the top."""
        return sorted(row for row, meaning in self.rows.items() if is_of_a_header(meaning))

    @property
    def heading_row(self) -> int | None:
        """The row by whose texts the mapping may name columns."""
        header = self.header
        return next((row for row in header if HEADING in self.rows[row]), header[0] if header else None)

    def tiles(self, width: int) -> Iterator[Tile]:
        """The tiles of the grid from left to right, on a sheet of this width."""
        for strip, meanings in sorted(self.grid.items()):
            pattern = [line.split(",") for line in meanings.split("/")]
            step = max(map(len, pattern))
            last = min(strip.right, width - 1)
            for left in range(strip.left, last + 1, step):
                tile = {
                    (down, column): meaning.strip()
                    for down, line in enumerate(pattern)
                    for column, meaning in enumerate(line, left)
                    if column <= last and column not in self.columns
                }
                if tile:
                    yield tile

    def fields_by_column(self, width: int) -> dict[int, set[str]]:
        """What the cells of each column may mean, in the grid and beside it."""
        found = {column: set(names_in(meaning)) for column, meaning in self.columns.items()}
        for tile in self.tiles(width):
            for (_, column), meaning in tile.items():
                found.setdefault(column, set()).update(names_in(meaning))
        return found

    def fields(self) -> set[str]:
        """All that its records may get."""
        meanings = [*self.all_rows.values(), *self.columns.values(), *self.grid.values(), *self.fixed]
        return {name.removesuffix(CAPTION) for meaning in meanings for name in names_in(meaning)}


@dataclass(frozen=True, kw_only=True)
class RosterMapping:
    blocks: tuple[Block, ...] = ()
    codes: Mapping[str, str] = field(default_factory=dict)
    """A legend for all sheets."""
    date_order: str | None = None


def names_in(meaning: str) -> list[str]:
    """The single names of a meaning like "date + shift" or "start, end"."""
    return [name.strip() for name in re.split(r"[+,/]", meaning)]


def labels_of(meaning: str) -> list[str]:
    """The fields for which a row with this meaning gives the grid its labels."""
    names = names_in(meaning)
    return [name for name in names if name not in (HEADING, DATA, IGNORE, NOTE) and not name.endswith(CAPTION)]


def captions_of(meaning: str) -> list[str]:
    return [name.removesuffix(CAPTION) for name in names_in(meaning) if name.endswith(CAPTION)]


def is_of_a_header(meaning: str) -> bool:
    return HEADING in names_in(meaning) or bool(labels_of(meaning))
