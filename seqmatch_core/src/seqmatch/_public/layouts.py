"""What the core hands to a layout plugin, and what it gets back."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, Protocol

from seqmatch._tables import Report, Table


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


class SheetBlock(NamedTuple):
    """Cells that were read as one table, or as part of one."""

    sheet: str
    range: str
    table: str
    shape: Literal["list", "grid", "matrix"]
    evidence: str


class LedgerEntry(NamedTuple):
    """What became of one cell that is not empty."""

    row: int
    """As the user sees it."""
    column: int
    """From 0."""
    text: str
    status: Literal["used", "ignored", "reported"]
    meaning: str
    """What a used cell was read as, or why another was not."""


class Arrangement(Protocol):
    """What the `arrange` of a layout plugin makes of a roster's sheets."""

    tables: dict[str, Table]
    """The plain tables."""
    report: Report
    """If it holds a fault, the tables are not read."""
    date_order: str | None

    @property
    def is_plain(self) -> bool:
        """Whether the sheets were plain tables already, so that no mapping could mend a fault."""

    @property
    def blocks(self) -> Sequence[SheetBlock]: ...

    @property
    def mapping(self) -> str: ...

    def ledger(self, sheet: str) -> list[LedgerEntry]: ...

    def choices(self, sheet: str, cells: str) -> dict[str, str]: ...

    def corrected(self, sheet: str, cells: str, meaning: str) -> str: ...
