"""A sheet as a format hands it over."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from seqmatch._tables import Table

_KEY_ROWS = 50


@dataclass(frozen=True, kw_only=True, eq=False)
class RosterSheet:
    """One sheet of a workbook, or one file of a folder, in whatever layout its author chose."""

    title: str
    """The sheet's name, or the file's without its ending. It helps to tell which table this is."""
    table: Table
    struck: Mapping[tuple[int, int], str] = field(default_factory=dict)
    """The cells that are struck through, by row number and column from 0, each with any text that is left standing."""
    hidden_rows: frozenset[int] = frozenset()
    """By row number."""
    hidden: bool = False
    fault: str = ""
    """Why the sheet could not be read, as a whole message. It stops the reading only if the roster needs the sheet."""


def keys_in(table: Table) -> Iterator[tuple[int, str]]:
    """The texts near a table's top and bottom, where a key may stand, each with the index of its row."""
    indices = range(len(table.rows))
    for index in dict.fromkeys([*indices[:_KEY_ROWS], *indices[-_KEY_ROWS:]]):
        yield from ((index, cell) for cell in table.rows[index] if isinstance(cell, str))
