"""Cells that say whether a record counts: a status, a flag such as "active", or a word for leave."""

from enum import Enum, auto

from seqmatch.cells import Cell, Unreadable
from seqmatch_formats.layouts.grammar import words
from seqmatch_formats.layouts.grammar.words import flag, folded, plain, says, shown, words_in
from seqmatch_formats.layouts.mapping.meanings import ROTAS, STANDING
from seqmatch_formats.layouts.reading.records import WHO, Draft, Origin, Record, field_of
from seqmatch_formats.layouts.reading.unrolling import CAPTION_STATUS


class RowStatus(Enum):
    HOLDS = auto()
    VOID = auto()
    AWAY = auto()
    UNKNOWN = auto()


_IF_YES_AND_NO = {
    "active": (RowStatus.HOLDS, RowStatus.VOID),
    "cancelled": (RowStatus.VOID, RowStatus.HOLDS),
    "available": (RowStatus.HOLDS, RowStatus.AWAY),
    "away": (RowStatus.AWAY, RowStatus.HOLDS),
}
_OVER_CODES = words.wordset("shift shiftname shiftcode duty paycode timecode")
"""Only under these is RD a rest day, and no dietitian."""


def apply_status(records: list[Record], origin: Origin, draft: Draft) -> list[Record]:
    """Leave out what is void. In a rota, what says "not available" becomes time off."""
    table = origin.block.table
    if table in ROTAS and not origin.block.grid:
        records = [record for record in records if not _is_open(record, draft)]
    for key in origin.keys(*STANDING):
        cells = {record.get(key) for record in records if not record.idle}
        statuses = {cell: _status(cell, key, cells, origin, draft) for cell in cells}
        records = [record for record in records if record.idle or _stays(record, key, statuses[record.get(key)], draft)]
    return records


def _is_open(record: Record, draft: Draft) -> bool:
    """An export lists the shifts that nobody has taken too: a word like "unassigned" is the name, or stands by none."""
    name = record.get("worker")
    cells = [name] if any(key in record for key in WHO) else record.values()
    if draft.known.kind(name or "") == "worker" or not any(plain(cell) in words.UNFILLED for cell in cells):
        return False
    draft.warn(record, "the shift is open, and was left out. If somebody works it, fill in the name.")
    draft.drop(record, "an open shift")
    return True


def _stays(record: Record, key: str, status: RowStatus, draft: Draft) -> bool:
    table = record.origin.block.table
    if status is RowStatus.HOLDS or (status is RowStatus.AWAY and table in ("absence", "closed")):
        if field_of(key) != "activity":
            record.pop(key, None)
        return True

    cell = record.pop(key, None)
    is_a_caption = key == CAPTION_STATUS
    said = f"it stands under {shown(cell)}" if is_a_caption else f"{record.origin.headings[key]} is {shown(cell)}"
    if status is RowStatus.UNKNOWN:
        draft.warn(record, f"{said}, and the row was counted. If it must not be, write cancelled.")
        return True

    is_time_off = status is RowStatus.AWAY and table in ROTAS
    message = f"{said}, so the row was {'read as time off' if is_time_off else 'left out'}."
    if is_a_caption:
        draft.warn(record, f"{message} If that is wrong, move it above the caption.")
    elif status is RowStatus.AWAY and not is_time_off:
        draft.warn(record, f"{message} For part of the time only, list it in a sheet time off.")
    else:
        draft.note(record, message)

    if is_time_off:
        is_a_plain_day_off = plain(cell) in words.OFF_CODES - words.LEAVE_CODES or says(cell, frozenset(["off"]))
        if not is_a_plain_day_off or "start" in record:
            draft.tables["time off"].append(record.but())
        record.idle = "off"
    elif table in ("skills", "workers", "contracts"):
        draft.tables["gone"].append(record)
    else:
        draft.drop(record, f"its status is {folded(cell)}")
    return is_time_off


def _status(cell: Cell, key: str, column: set[Cell], origin: Origin, draft: Draft) -> RowStatus:
    field = field_of(key)
    if field in _IF_YES_AND_NO and (cell is None or flag(cell) is not None):
        if_yes, if_no = _IF_YES_AND_NO[field]
        has_only_ticks = {flag(own) for own in column - {None}} == {True} and if_no is not RowStatus.HOLDS
        if cell is None:
            return RowStatus.UNKNOWN if has_only_ticks else RowStatus.HOLDS
        return if_yes if flag(cell) else if_no

    status = _of_words(cell)
    if field != "activity":
        return status
    if draft.known.is_job(cell) or folded(cell) in draft.known.codes:
        return RowStatus.HOLDS
    if plain(cell) in words.OFF_CODES and plain(origin.headings[key]) in _OVER_CODES | {"activity"}:
        return RowStatus.AWAY
    return RowStatus.HOLDS if status is RowStatus.UNKNOWN else status


def _of_words(cell: Cell) -> RowStatus:
    if isinstance(cell, Unreadable):
        return RowStatus.UNKNOWN
    if cell is None or plain(cell) in words.IN_FORCE:
        return RowStatus.HOLDS
    if plain(cell) in words.VOID or words.VOID.intersection(words_in(cell)[:1]):
        return RowStatus.VOID
    if says(cell, words.AWAY) or words.BREAK.fullmatch(plain(cell)):
        return RowStatus.AWAY
    return RowStatus.UNKNOWN
