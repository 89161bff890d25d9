"""The further columns of a sheet of leave. They are dropped, so each that could undo or change a row is named."""

from datetime import date

from seqmatch._layouts.basics import vocabulary
from seqmatch._layouts.basics.context import Context, shown
from seqmatch._layouts.basics.hours import clock_in, hours_in
from seqmatch._layouts.basics.listing import Column, Listing
from seqmatch._layouts.basics.vocabulary import flag, folded, plain, words_in
from seqmatch._tables import Cell, CellError, text, words

_NO_LEAVE = vocabulary.VOID | {"overtime", "extrashift", "worked", "working", "swap", "swapped", "notagreed"}
_REPEATS = frozenset(["repeat", "repeats", "recurring", "recurrence", "frequency", "every", "weekly"])
_ONCE = words.NOTHING | words.NO | {"once", "one-off", "one off"}
_OF_PAPERWORK = frozenset([
    "paid", "pay", "unpaid", "payroll", "certificate", "certified", "cert", "note", "form", "interview", "half",
    "cover", "covered", "notified",
])  # fmt: skip
"""Under one of these words, a no leaves the time off as it is."""


def warn_of_conditions(listing: Listing, context: Context) -> None:
    """Rows that were split off from a rota are judged with that."""
    for column in listing.spare() if not listing.is_part else ():
        _warn_of_void_rows(listing, column, context)
        _warn_of_hours(listing, column, context)
        if not _REPEATS.isdisjoint(words_in(column.heading)):
            cells = {cell for cell in column.distinct() if folded(cell) not in _ONCE}
            _warn(listing, column, _rows(column, cells), "was read as once. Give each time a row.", context)
        if plain(column.heading) in vocabulary.BACK_DATE:
            _warn_of_early_returns(listing, column, context)


def _warn_of_void_rows(listing: Listing, column: Column, context: Context) -> None:
    cells = {cell for cell in column.distinct() if plain(cell) in _NO_LEAVE}
    answers = {flag(cell) for cell in column.distinct() if not text(cell).isdigit()}
    if answers == {True, False} and (_OF_PAPERWORK | _REPEATS).isdisjoint(words_in(column.heading)):
        cells |= {cell for cell in column.distinct() if flag(cell) is False}
    outcome = "was counted. If it must not be, delete the row; else add 'note' to the heading."
    if "note" not in words_in(column.heading)[1:]:
        _warn(listing, column, _rows(column, cells), outcome, context)


def _warn_of_hours(listing: Listing, column: Column, context: Context) -> None:
    cells = {cell for cell in column.distinct() if hours_in(text(cell))}
    ends = listing.cells("end")
    rows = [row for row in _rows(column, cells) if not clock_in(ends[row])]
    _warn(listing, column, rows, "was read as the whole day. Give it a start and an end time.", context)


def _warn_of_early_returns(listing: Listing, column: Column, context: Context) -> None:
    lasts = listing.cells("end_date" if listing.has("end_date") else "end")
    rows = [row for row, back in enumerate(column.cells) if _is_not_after(back, lasts[row], context)]
    _warn(listing, column, rows, "was read up to its last day. Mend one of the two.", context)


def _is_not_after(back: Cell, last: Cell, context: Context) -> bool:
    try:
        returns = context.dates.day_in(back)
        ends = context.dates.day_in(last)
    except CellError:
        return False
    return isinstance(returns, date) and isinstance(ends, date) and returns <= ends


def _rows(column: Column, cells: set[Cell]) -> list[int]:
    return [row for row, cell in enumerate(column.cells) if cell in cells]


def _warn(listing: Listing, column: Column, rows: list[int], outcome: str, context: Context) -> None:
    if rows:
        said = f"{column.heading!r} is {shown(column.cells[rows[0]])}"
        context.warn(listing, rows, f"{said}, but the time off {outcome}")
