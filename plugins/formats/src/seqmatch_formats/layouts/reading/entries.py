"""What the cells of a grid say, and cells that stand for several records."""

import re
from collections.abc import Iterator

from seqmatch.cells import Cell, text
from seqmatch_formats.layouts.grammar import words
from seqmatch_formats.layouts.grammar.hours import DAY, HALF_DAY, ClockSpan, clock_in, hours_in, readings_of, span_of
from seqmatch_formats.layouts.grammar.words import flag, folded, plain, says, shown
from seqmatch_formats.layouts.mapping.blocks import names_in
from seqmatch_formats.layouts.reading.records import ENTRY, Draft, Origin, Record
from seqmatch_formats.layouts.recognising.labels import is_a_length

ALL_DAY = "all day"
_HOURS = ("shift", "start", "slot", "slot_end")
_BETWEEN_NAMES = re.compile(r"\s*(?:[;\n/&+|]|\band\b)\s*")
_LETTER_PAIRS = ({"y", "n"}, {"j", "n"}, {"t", "f"})
"""Alone, N, F, T or J is more likely the code of a shift."""
_UNSURE = words.wordset("w req request requested pending provisional tbc maybe")


def further_fields(records: list[Record], origin: Origin, draft: Draft) -> list[Record]:
    """In and out twice a day, Shift 1 and Shift 2, or two names under one day: each gets a record."""
    for fields in (("start", "end"), ("shift",), ("worker",)):
        groups = list(zip(*map(origin.keys, fields), strict=False))
        if len(groups) > 1:
            records = [own for record in records for own in _each(record, fields, groups)]
    return records


def _each(record: Record, fields: tuple[str, ...], groups: list[tuple[str, ...]]) -> Iterator[Record]:
    blank = record.but(**dict.fromkeys([*(key for group in groups for key in group), "duration"]))
    before = None
    for group in [group for group in groups if any(key in record for key in group)] or groups[:1]:
        own = blank.but(**{field: record.get(key) for field, key in zip(fields, group, strict=True)})
        if before is not None and (span := span_of(own.get("start"), own.get("end"))) and span.start < before:
            own.update(_after(own, span, before))
        before = clock_in(own.get("start"))
        yield own


def _after(record: Record, span: ClockSpan, before: int) -> dict[str, Cell]:
    """A pair follows the one before: 1:00 after 12:00 is in the afternoon, and 00:30 after 23:00 on the next day."""
    if later := [own for own in readings_of(record["start"], record["end"]) if own.start >= before]:
        return later[0].cells()
    if "date" in record and span.start + DAY - before <= HALF_DAY:
        return ClockSpan(span.start + DAY, span.start + DAY + span.length).cells()
    return {}


def hours_above_names(records: list[Record], origin: Origin, draft: Draft) -> list[Record]:
    """Where a cell is "worker + shift", hours without a name hold for the names below them."""
    meanings = [*origin.block.grid.values(), *origin.block.columns.values()]
    if not any("+" in meaning and {"worker", "shift"} <= set(names_in(meaning)) for meaning in meanings):
        return records

    above: dict[tuple[object, ...], Record] = {}
    kept = []
    for record in records:
        labels = (record.get("date"), record.get("week"))
        own = (*labels, next(record.cells(["worker"]))[1])
        name = record.get("worker")
        if is_a_length(name) or ("shift" in record and not draft.known.has_workers(name) and _names_a_shift(name)):
            draft.discard(record, "worker", "a length, or the name of a shift")
        if "worker" not in record and "shift" in record:
            above[own] = above[labels] = record
        elif record.idle or "shift" in record:
            kept.append(record)
        elif "worker" in record and (hours := above.get(own) or above.get(labels)):
            draft.consulted.append(hours)
            kept.append(record.but(shift=hours["shift"]))
        elif "worker" in record:
            draft.fault(record, name, "has no hours beside it or above it. Write them, like 09:00-17:00.")
        draft.drop(record, "hours that nobody works")
    return kept


def _names_a_shift(cell: Cell) -> bool:
    return set(words.words_in(cell)) <= words.SHIFT_NAMES | {"shift"}


def several_names(records: list[Record], origin: Origin, draft: Draft) -> list[Record]:
    """Several workers in one cell. In a grid of names, a dash or a word like vacant is nobody."""
    are_in_grid = any("worker" in names_in(meaning) for meaning in origin.block.grid.values())
    cells = {record.get("worker") for record in records}
    names = {cell: _names_in(cell, are_in_grid, draft) for cell in cells if isinstance(cell, str)}
    names = {cell: own for cell, own in names.items() if own != [cell]}

    spread = []
    for record in records:
        own = names.get(record.get("worker"))  # type: ignore[arg-type]
        if own == [] or (are_in_grid and "worker" not in record):
            record.idle = "empty"
        spread += [record.but(worker=name) for name in own] if own else [record]
    return spread


def _names_in(cell: str, is_in_grid: bool, draft: Draft) -> list[str]:
    known = draft.known.is_worker
    if known(cell) and ";" not in cell:
        return [cell]
    if is_in_grid and (draft.known.is_off(cell) or plain(cell) in words.UNFILLED):
        return []
    names = [name for name in _BETWEEN_NAMES.split(text(cell)) if name]
    names = [piece.strip() for name in names for piece in ([name] if known(name) else name.split(",")) if piece.strip()]
    return names if len(names) > 1 and any(map(known, names)) else [cell]


def read_counts(records: list[Record], origin: Origin, draft: Draft) -> list[Record]:
    """In a grid of demand a mark is the count of its row, or one."""
    field = origin.headings.get(ENTRY)
    for record in [record for record in records if ENTRY in record]:
        assert field
        cell = record.pop(ENTRY)
        if draft.known.is_off(cell) or flag(cell) is False:
            record.idle = "off"
        elif field != "headcount" or not flag(cell) or (field not in record and record.setdefault(field, 1) is None):
            record[field] = cell
    timeless = [record for record in records if not record.idle and not any(key in record for key in _HOURS)]
    if field and timeless and not origin.keys(*_HOURS):
        draft.warn(timeless[0], "the grid has no times, so each count holds all day and night. Add start and end.")
    return records


def read_days_off(records: list[Record], origin: Origin, draft: Draft) -> list[Record]:
    """In a grid of leave any mark is a day off, unless it says that the worker is in or that the leave is void."""
    if ENTRY in origin.headings and records and all(record.idle for record in records):
        remedy = "If colours show the days off, write a mark in them: colours are not read."
        draft.report.warn(f"{origin.view.name} has no marks, so it gives nobody time off. {remedy}")
    for record in [record for record in records if ENTRY in record]:
        cell = record.pop(ENTRY)
        is_void = says(cell, words.VOID) and not says(cell, words.AWAY)
        if flag(cell) is False or plain(cell) in words.IN_FORCE - {"approved", "booked", "taken", "ok"} or is_void:
            record.idle = "empty"
        elif hours_in(cell):
            record["shift"] = cell
        elif words.says_half(cell):
            draft.warn(record, "half a day off was read as the whole day. Write its hours, like 09:00-13:00.")
        elif plain(cell) in _UNSURE or "?" in text(cell):
            draft.warn(record, f"{shown(cell)} was read as a day off. If it is, write off. If not, empty the cell.")
    return records


def read_marks(records: list[Record], origin: Origin, draft: Draft) -> list[Record]:
    """In a rota each cell says that its worker is off, or there for the hours of its row and column, or other hours."""
    cells = {record[ENTRY] for record in records if ENTRY in record}
    kinds = {cell: draft.known.kind(cell) for cell in cells}
    marks = _yes_and_no({cell for cell in cells if folded(cell) not in draft.codes})
    has_shifts = "hours" in kinds.values()

    for record in [record for record in records if ENTRY in record]:
        cell = record.pop(ENTRY)
        has_hours = any(key in record for key in _HOURS)
        if marks.get(cell) is False or (has_hours and words.BREAK.fullmatch(plain(cell))):
            record.idle = "off"
        elif folded(cell) == "x" and cell in marks and has_shifts and not has_hours:
            draft.warn(record, "among shifts, x was read as a day off. Write off, or the hours.")
            record.idle = "off"
        elif marks.get(cell) or kinds[cell] == "job" or (kinds[cell] == "mark" and plain(cell) in words.ANY_TIME):
            _warn_of_presence(record, cell, has_hours, draft)
            record.update({} if has_hours else {"shift": ALL_DAY})
        else:
            for key in (*_HOURS, "end") if kinds[cell] == "hours" else ("start", "end"):
                record.pop(key, None)
            record["shift"] = cell
            record.places = {**record.places, "shift": record.places[ENTRY]}
    return records


def _warn_of_presence(record: Record, cell: Cell, has_hours: bool, draft: Draft) -> None:
    if draft.known.is_job(cell) and record.origin.block.table != "pins":
        when = "there" if has_hours else "there all day"
        draft.warn(record, f"{shown(cell)} was read as {when}, for any job. To fix the job too, use a sheet pins.")
    elif not has_hours and record.origin.keys(*_HOURS) and flag(cell):
        draft.warn(record, f"{shown(cell)} was read as there all day, as its row has no hours. Give it some.")
    elif plain(cell) == "open" and not has_hours and "availab" not in folded(record.origin.view.title):
        draft.warn(record, "open was read as there all day. Write all day, or give the shift its hours.")


def _yes_and_no(cells: set[Cell]) -> dict[Cell, bool]:
    marks = {cell: said for cell in cells if (said := flag(cell)) is not None}
    written = set(map(folded, marks))
    alone = {"n", "f", "t", "j"}.difference(*(pair for pair in _LETTER_PAIRS if pair <= written))
    return {cell: said for cell, said in marks.items() if folded(cell) not in alone}
