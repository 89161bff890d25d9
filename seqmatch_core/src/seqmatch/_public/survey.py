"""The account of how a roster was read."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from seqmatch._errors import InputError
from seqmatch._public.instance import Instance
from seqmatch._public.layouts import Arrangement, LedgerEntry, SheetBlock
from seqmatch._tables import Table
from seqmatch._tables.cells.remarks import Remark


@dataclass(frozen=True, kw_only=True, eq=False)
class Survey:
    """How a roster was read, also if it was refused. `seqmatch.survey` makes one."""

    instance: Instance | None
    """None if the roster was refused."""
    faults: tuple[Remark, ...] = ()
    warnings: tuple[Remark, ...] = ()
    notes: tuple[str, ...] = ()
    sheets: tuple[str, ...] = ()
    """Their titles. A file that is not made of sheets, such as JSON, has none."""
    tables: Mapping[str, Table] = field(default_factory=dict)
    """The plain tables that the sheets gave."""
    hints: Mapping[str, Any] = field(default_factory=dict)
    """The keywords with which `read_roster` reads `tables` in the same way."""
    _arrangement: Arrangement | None = field(default=None, repr=False)

    @property
    def blocks(self) -> tuple[SheetBlock, ...]:
        return tuple(self._arrangement.blocks) if self._arrangement else ()

    @property
    def mapping(self) -> str:
        """The whole mapping, as a text to keep beside the roster."""
        return self._arranged.mapping

    def ledger(self, sheet: str) -> list[LedgerEntry]:
        """An entry for each cell of a sheet that is not empty, row by row."""
        remarks = [*self.faults, *self.warnings]
        places = {(place.row, place.column) for remark in remarks for place in remark.cells if place.sheet == sheet}

        def is_reported(entry: LedgerEntry) -> bool:
            if (entry.row, entry.column) in places:
                return True
            return entry.status != "used" and not places.isdisjoint([(entry.row, None), (None, entry.column)])

        entries = self._arranged.ledger(sheet)
        return [entry._replace(status="reported") if is_reported(entry) else entry for entry in entries]

    def choices(self, sheet: str, cells: str) -> dict[str, str]:
        """The meanings that `corrected` takes for these cells, each with a line of help."""
        return self._arranged.choices(sheet, cells)

    def corrected(self, sheet: str, cells: str, meaning: str) -> str:
        """The mapping that was given, with one more meaning in it.

        `cells` is "" for the whole sheet, a range like "A3:J20", columns like "C" or "C:I", a row like "5", or one
        cell like "C5", whose text then has this meaning wherever it stands in its block.
        """
        return self._arranged.corrected(sheet, cells, meaning)

    @property
    def _arranged(self) -> Arrangement:
        if self._arrangement is None:
            raise InputError("Only a workbook or a folder has a mapping, and only with the plugin seqmatch-formats.")
        return self._arrangement
