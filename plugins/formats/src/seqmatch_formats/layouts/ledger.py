"""The ledger: what became of every cell of a sheet.

A cell is used only if a record that was made from it reached a plain table, or was consulted on the way.
"""

from collections.abc import Iterator, Sequence
from typing import Literal

from seqmatch.cells import LedgerEntry, text
from seqmatch_formats.layouts.mapping.blocks import IGNORE, NOTE, UNREAD, is_of_a_header
from seqmatch_formats.layouts.reading.records import ENTRY, Draft, Record, field_of
from seqmatch_formats.layouts.recognising.candidates import Candidate
from seqmatch_formats.layouts.sheets import SheetView

_Verdict = tuple[tuple[int, int], Literal["used", "ignored"], str]

_NO_BEARING = {
    UNREAD: "its column has no bearing on the plan",
    NOTE: "a remark",
    "activity": "the kind of work has no bearing on the plan",
}
_OF_ROWS = {IGNORE: "a total, a count or a comment", NOTE: "a caption or a remark"}


def ledger_of(sheet: SheetView, candidates: Sequence[Candidate], draft: Draft) -> list[LedgerEntry]:
    """Of several verdicts on one cell, the last holds."""
    parts = [own for own in candidates if own.whole is sheet]
    verdicts = {cell: (status, why) for cell, status, why in [*_by_layout(parts), *_by_records(sheet, draft)]}
    outside = "outside every block" if any(own.table for own in parts) else "the sheet is no table of the roster"
    entries = []
    for row, column, cell in sheet.cells():
        status, meaning = verdicts.get((row, column), ("ignored", outside))
        entries.append(LedgerEntry(row, column, text(cell), status, meaning))
    return entries


def _by_layout(parts: Sequence[Candidate]) -> Iterator[_Verdict]:
    for part in [part for part in parts if part.table]:
        block = part.block
        rows = block.all_rows if block else {}
        for row, column, _ in part.view.cells():
            meaning = rows.get(row, "")
            if block is None or IGNORE in (block.columns.get(column), block.rows.get(row)):
                yield (row, column), "ignored", "the mapping ignores it"
            elif is_of_a_header(meaning):
                yield (
                    (row, column),
                    "ignored",
                    "a heading" if column in block.columns else "nothing is under this label",
                )
            elif meaning in _OF_ROWS:
                yield (row, column), "ignored", _OF_ROWS[meaning]
            elif block.range and row < block.range.top:
                yield (row, column), "ignored", "a title"
            elif part.is_passed_on:
                yield (row, column), "used", block.table
            else:
                yield (row, column), "ignored", "the mapping gives it no meaning"


def _by_records(sheet: SheetView, draft: Draft) -> Iterator[_Verdict]:
    def cells(record: Record, keys: list[str] | None = None) -> Iterator[tuple[tuple[int, int], str]]:
        if record.origin.whole is sheet:
            yield from (((row, column), field_of(key)) for row, column, key in record.cells(keys))

    for record, reason in draft.dropped:
        yield from ((cell, "ignored", reason) for cell, _ in cells(record))
    for record in [*(record for records in draft.tables.values() for record in records), *draft.consulted]:
        for cell, field in cells(record):
            meaning = record.origin.headings.get(ENTRY, field) if field == ENTRY else field
            yield (cell, "ignored", _NO_BEARING[field]) if field in _NO_BEARING else (cell, "used", meaning)
    for record, key, reason in draft.unused:
        yield from ((cell, "ignored", reason) for cell, _ in cells(record, [key]))
