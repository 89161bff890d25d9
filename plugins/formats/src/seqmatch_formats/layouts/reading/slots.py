"""A record for each hour or other slot, which gives only the slot's start or its end."""

from collections import Counter
from itertools import pairwise

from seqmatch.cells import Cell
from seqmatch_formats.layouts.grammar.days import stamp_of
from seqmatch_formats.layouts.grammar.hours import DAY, HOUR, MINUTE, ClockSpan, clock_in, clock_text, hours_in
from seqmatch_formats.layouts.grammar.runs import in_order
from seqmatch_formats.layouts.grammar.words import plain
from seqmatch_formats.layouts.reading.records import Draft, Origin, Record

_HOURLY = ("hour", "hr", "stunde", "heure", "hora")
_REMEDY = "If that is wrong, write ranges like 09:00-10:00."


def read_slots(records: list[Record], origin: Origin, draft: Draft) -> list[Record]:
    for key in origin.keys("slot", "slot_end"):
        cells = dict.fromkeys(record[key] for record in records if key in record)
        dated = {cell for cell in cells if (found := stamp_of(cell)) and found.day}
        clocks: dict[Cell, int] = dict.fromkeys(dated, 0)
        clocks |= {cell: clock for cell in cells if (clock := clock_in(cell)) is not None}

        starts = {clock: clock for clock in clocks.values()}
        if origin.block.grid and not dated:
            first_day = (record.get(key) for record in records if record.get("date") == records[0].get("date"))
            starts |= in_order(list(dict.fromkeys(clocks[cell] for cell in first_day if cell in clocks)))
        is_hourly = plain(origin.headings[key]).startswith(_HOURLY)
        ends = _ends(sorted(set(starts.values())), is_hourly, records[0], draft) if starts else {}

        for record in [record for record in records if key in record]:
            cell = record.pop(key)
            if cell not in clocks:
                record.setdefault("shift" if hours_in(cell) or origin.block.grid else "start", cell)
                continue
            start = starts[clocks[cell]]
            length = ends[start] - start
            start = (start or DAY) - length if key == "slot_end" else start
            if cell in dated:
                record["date"] = cell
            if "date" not in record:
                start %= DAY
            if "shift" not in record:
                record.update(ClockSpan(start, start + length).cells())
            elif draft.known.is_off(record["shift"]):
                record.idle = "off"
    return records


def _ends(starts: list[int], is_hourly: bool, first: Record, draft: Draft) -> dict[int, int]:
    gaps = [after - before for before, after in pairwise(starts)]
    if is_hourly and all(gap % HOUR == 0 for gap in gaps):
        return {start: start + HOUR for start in starts}

    but_the_night = sorted([*gaps, (starts[0] - starts[-1]) % DAY or DAY])[:-1]
    step = min(but_the_night, default=HOUR)
    is_regular = 2 * Counter(but_the_night)[step] > len(but_the_night) or not gaps
    if is_regular and all(gap % step == 0 for gap in gaps):
        if len(set(but_the_night)) != 1 or (step > HOUR and len(gaps) == 1):
            draft.warn(first, f"each time was read as the start of {step // MINUTE} minutes. {_REMEDY}")
        return {start: start + step for start in starts}

    last = f"{clock_text(starts[-1] % DAY)}, for {gaps[-1] // MINUTE} minutes"
    draft.warn(first, f"each time was read as lasting until the next, and the last, {last}. {_REMEDY}")
    return dict(pairwise([*starts, starts[-1] + gaps[-1]]))
