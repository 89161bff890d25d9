"""However a record gives its hours, it gets a start and an end."""

from collections.abc import Iterator

from seqmatch.cells import Cell, CellError, Unreadable, length, number, text, unit_of
from seqmatch_formats.layouts.grammar import words
from seqmatch_formats.layouts.grammar.days import date_of_serial, stamp_of
from seqmatch_formats.layouts.grammar.hours import (
    DAY,
    HALF_DAY,
    HOUR,
    LONGEST_NIGHT,
    WHOLE_DAY,
    clock_in,
    clock_text,
    hours_in,
    is_clock,
    readings_of,
    span_of,
)
from seqmatch_formats.layouts.grammar.words import flag, folded, plain, says, shown
from seqmatch_formats.layouts.mapping.meanings import ROTAS
from seqmatch_formats.layouts.reading.records import ENTRY, WHO, Draft, Origin, Record
from seqmatch_formats.layouts.reading.shift_cells import ShiftCell, ShiftReader

OPEN_END = "open end"
"""The key that says which end of a record is still to be found from the hours of demand."""
BY_A_SHIFT = "by a shift"
"""The key that says that the hours are those of a shift, and so hold on each day anew."""
_LAST_HOUR = 24
_CLOSING = ("close", "closing")


def is_only_a_day(cell: Cell) -> bool:
    found = stamp_of(cell)
    return bool(found and (found.is_whole_day or date_of_serial(found.number or 0)))


def _is_a_midnight(cell: Cell) -> bool:
    found = stamp_of(cell)
    return bool(found and found.day and found.clock == 0 and found.offset is None and not found.unordered)


def read_whole_days(records: list[Record], origin: Origin, draft: Draft) -> list[Record]:
    """A flag for all day; and dates without times, which programs write with the time 00:00."""
    if not origin.keys("start", "end", "shift", "slot", "slot_end", "all_day", ENTRY) and "end_date" in origin.headings:
        origin.headings |= {"start": origin.headings.get("date", ""), "end": origin.headings["end_date"]}
        records = [own.but(start=own.get("date"), end=own.get("end_date"), date=None, end_date=None) for own in records]
    if records and all(_is_a_midnight(record.get(key)) for record in records for key in ("start", "end")):
        _read_midnights(records, origin, draft)

    whole = [record for record in records if flag(record.pop("all_day", None))] if origin.keys("all_day") else []
    for record in [record for record in whole if "date" not in record]:
        record.update(record.but(date=record.get("start"), end_date=_if_a_day(record.get("end"))))
    is_a_calendar = not any(record.get("date") == record.get("end_date") for record in whole)
    for record in whole:
        end = record.get("end")
        ends_as_a_day_begins = is_a_calendar and "end_date" in record and is_clock(end) and not clock_in(end)
        if is_a_calendar and "end_date" in record and not ends_as_a_day_begins and origin.block.table != "absence":
            draft.warn(record, "the last day was read as included. If the row ends as it begins, give the day before.")
        record.update(WHOLE_DAY.cells() | ({"end": "00:00"} if ends_as_a_day_begins else {}))
    return records


def _if_a_day(cell: Cell) -> Cell:
    return cell if (found := stamp_of(cell)) and found.has_day else None


def _read_midnights(records: list[Record], origin: Origin, draft: Draft) -> None:
    heading = origin.headings["end"]
    are_days = origin.block.table in ("absence", "closed") and plain(heading) != "end"
    if are_days or says(heading, frozenset(["date", "day"])) or any(own["start"] == own["end"] for own in records):
        for record in records:
            record.update({key: draft.day_in(record, key) for key in ("start", "end")})
    elif plain(heading) != "end":
        remedy = "To include the day, write 24:00. To leave it out, head the column end."
        draft.warn(records[0], f"the end {shown(records[0]['end'])} was read as the start of that day. {remedy}")


def read_durations(records: list[Record], origin: Origin, draft: Draft) -> list[Record]:
    """A start and a length, where the end is missing."""
    heading = origin.headings.get("duration", "")
    for record in [own for own in records if "duration" in own and "start" in own and "end" not in own]:
        cell = record.pop("duration")
        try:
            record["end"] = _end_after(record["start"], cell, heading, "date" in record)
        except CellError as error:
            draft.fault(record, cell, str(error))
        record.idle = "off" if record.get("end", "") is None else record.idle
        if "paid" in words.words_in(heading):
            draft.warn(record, f"{heading!r} was read as the length of the shift. If it lacks a break, give an end.")
    return records


def _end_after(start: Cell, duration: Cell, heading: str, has_day: bool) -> Cell:
    """None for a length of 0."""
    if isinstance(duration, Unreadable):
        raise CellError(duration)
    found = stamp_of(start)
    if found is None:
        return start  # the core says what is wrong with it
    plainly = found.number if found.clock is None and not has_day else None
    if plainly is not None and not unit_of(heading) and ":" not in text(duration):
        return plainly + size if (size := number(duration, ".")) else None

    seconds = length(duration, in_seconds=True, unit=unit_of(heading), mark="," if "," in text(duration) else ".")
    if plainly is not None and plainly > _LAST_HOUR:
        raise CellError("has a unit, but the start is a plain number. Write it as a number in the same unit.")
    if plainly is not None:
        return plainly + seconds / HOUR if seconds else None
    clock = clock_in(start) or 0
    wraps = clock < DAY < clock + seconds and seconds <= LONGEST_NIGHT
    return clock_text(clock + seconds - DAY * wraps) if seconds else None


def read_shifts(records: list[Record], origin: Origin, draft: Draft) -> list[Record]:
    """A range, a code or a word for off, in a cell of its own or in that of the start."""
    starts = {record.get("start") for record in records if record.get("end") in (None, record.get("start"))}
    ends = {cell for cell in {own.get("end") for own in records} if _is_a_word(cell, draft) or plain(cell) in _CLOSING}
    for_both = {cell for cell in starts | ends if _is_a_word(cell, draft)}
    has_times = bool(origin.keys("start", "end", "shift", "slot", "slot_end", "all_day"))
    for record in [
        own
        for own in records
        if not own.idle
        and (own.get("end") in ends or "end" not in own or "start" not in own or own["start"] == own["end"])
    ]:
        _find_shift(record, for_both, has_times, draft)

    cells = dict.fromkeys(record["shift"] for record in records if "shift" in record and not record.idle)
    if not cells:
        return records
    reader = ShiftReader(cells, draft)
    read: dict[Cell, ShiftCell] = {}
    found = []
    for record in records:
        if record.idle or "shift" not in record:
            found.append(record)
        elif "start" in record and "end" in record:
            draft.discard(record, "shift", "the row has a start and an end")
            found.append(record)
        else:
            found += _shifts_of(record, reader, read, draft)
    return found


def _is_a_word(cell: Cell, draft: Draft) -> bool:
    """Whether a cell among times stands for the whole shift."""
    if cell is None or stamp_of(cell):
        return False
    return (
        bool(hours_in(cell)) or folded(cell) in draft.codes or plain(cell) in words.ANY_TIME or draft.known.is_off(cell)
    )


def _find_shift(record: Record, for_both: set[Cell], has_times: bool, draft: Draft) -> None:
    start, end = record.get("start"), record.get("end")
    table = record.origin.block.table
    if start in for_both and (end is None or end in for_both):
        record["shift"] = record.pop("start")
        record.pop("end", None)
    elif start is not None and plain(end) in _CLOSING:
        record["shift"] = f"{text(record.pop('start'))}-{text(record.pop('end'))}"
    elif start is not None and start == end:
        sizes = (record.get(key) for key in ("duration", "headcount"))
        if any(size is not None and clock_in(size) == 0 for size in sizes) or (
            record.origin.block.grid and not clock_in(start)
        ):
            draft.note(record, "the row lasts no time, and was left out.")
            record.idle = "off"
    elif start is not None and "shift" in record and end is None:
        draft.discard(record, "start", "the shift gives the hours")
    elif start is None and end is None and "shift" not in record and table not in ("absence", "closed"):
        if not has_times:
            record.update(WHOLE_DAY.cells())
        elif table in ROTAS or record.origin.block.grid or clock_in(record.get("headcount")) == 0:
            record.idle = "off"
            is_under_no_hours = not {"shift", "start"} & {*record.origin.block.columns.values()}
            has_only_a_name = record.keys() <= set(WHO) and len(record.origin.headings) == len(record) + 2
            if not record.origin.block.grid and (is_under_no_hours or has_only_a_name):
                draft.warn(record, "the row has no times, so it gives no hours. Fill them in, or write off.")


def _shifts_of(record: Record, reader: ShiftReader, read: dict[Cell, ShiftCell], draft: Draft) -> Iterator[Record]:
    cell = record.pop("shift")
    if cell not in read:
        try:
            read[cell] = reader.read(cell)
        except CellError as error:
            read[cell] = ShiftCell()
            draft.fault(record, cell, str(error), "shift")
    shift = read[cell]
    is_a_label = "shift" in record.origin.labelled and record.places.get("shift") != record.places.get(ENTRY)
    for doubt in [doubt for doubt in shift.doubts if not (is_a_label and doubt.startswith("only the hours"))]:
        draft.warn(record, doubt, "shift")

    table = record.origin.block.table
    if not shift.pieces and table == "absence":
        yield record
    elif not shift.pieces:
        if shift.is_leave and draft.has_contracts and table in ROTAS:
            draft.tables["time off"].append(record.but())
        record.idle = "off"
        yield record
    for index, piece in enumerate(shift.pieces):
        own = record.but(**piece.span.cells(), date=piece.days or record.get("date"))
        extras: dict[str, Cell] = {OPEN_END: piece.open_end, BY_A_SHIFT: 1}
        if not index and table in ROTAS:
            extras |= {"break": shift.rest, "break_hours#shift": str(shift.pause or "")}
        yield own.but(**{key: cell for key, cell in extras.items() if cell and key not in own})


def read_half_days(records: list[Record], origin: Origin, draft: Draft) -> list[Record]:
    """A start and an end in two cells, like 9 and 5. In a list, only if it has no time past 12:59."""
    ends = {record.get("end") for record in records}
    short = {cell for cell in ends if isinstance(cell, str | int) and len(readings_of("1", cell)) > 1}
    if not short or not (origin.keys("date", "days") or any(":" in text(cell) for cell in short)):
        return records
    starts = {record.get("start") for record in records}
    is_grid = bool(origin.block.grid)
    if not is_grid and any((clock_in(cell) or 0) >= HALF_DAY + HOUR for cell in starts | ends):
        return records

    reader = ShiftReader({f"{text(own.get('start'))}-{text(own.get('end'))}" for own in records}, draft)
    for record in [record for record in records if record.get("end") in short]:
        readings = readings_of(record.get("start"), record["end"])
        plainly = span_of(record.get("start"), record["end"])
        written = f"{text(record.get('start'))} to {text(record['end'])}"
        doubts: list[str] = []
        if len(readings) > 1 and is_grid:
            record.update(reader.choose(readings, written, doubts).cells())
        elif len(readings) > 1 and plainly and plainly.end < plainly.start:
            span = reader.choose(readings, written, []) if plainly.length > LONGEST_NIGHT else plainly
            record.update(span.cells())
            doubts.append(f"{shown(written)} was read as {span}. Write times up to 24:00, or with am and pm.")
        for doubt in doubts:
            draft.warn(record, doubt)
    return records
