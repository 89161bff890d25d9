"""The codes of a legend."""

from seqmatch.cells import Cell, text, unit_of
from seqmatch_formats.layouts.grammar.hours import hours_in, span_of
from seqmatch_formats.layouts.grammar.keys import codes_in_key
from seqmatch_formats.layouts.grammar.words import folded, is_only_leave, shown
from seqmatch_formats.layouts.mapping.blocks import UNREAD
from seqmatch_formats.layouts.reading.records import Code, Draft, Origin, Record


def read_legend(records: list[Record], origin: Origin, draft: Draft) -> list[Record]:
    for record in records:
        draft.drop(record, "no cell has this code or name")
        for key in origin.keys("key"):
            for name, meaning in codes_in_key(text(record.get(key))).items():
                define(name, code_of(meaning)._replace(record=record), draft)
        if "code" in record:
            code = Code(hours=_hours_of(record, draft), meaning=text(record.get("meaning")), record=record)
            is_a_mere_name = code.hours and not is_only_leave(code.meaning)
            by_code = record.only(*(key for key in record if key != "meaning" or not is_a_mere_name))
            define(record["code"], code._replace(record=by_code), draft)
            draft.codes.setdefault(folded(code.meaning), code._replace(record=record.only(*record.keys() - {"code"})))
        for key in [key for key in origin.keys(UNREAD) if key in record]:
            if draft.known.kind(record[key]) in ("day", "week", "job", "worker", "clock"):
                remedy = "Give each shift its own code, with the same hours on all days."
                draft.report.warn(f"{origin.view.name}: the column {origin.headings[key]!r} was not used. {remedy}")
    draft.codes.pop("", None)
    return []


def code_of(meaning: str) -> Code:
    hours = hours_in(meaning)
    return Code(hours=meaning, meaning=hours.rest) if hours else Code(hours="", meaning=meaning)


def define(name: Cell, code: Code, draft: Draft) -> None:
    """The mapping's own codes come first, and stay."""
    known = draft.codes.setdefault(folded(name), code)
    if known.record and code.record and _spans(known) != _spans(code) and folded(name) != folded(known.meaning):
        draft.report.fault(code.record.where(), f"the legend gives {shown(name)} two meanings. Use two codes.")


def _spans(code: Code) -> list[object]:
    hours = hours_in(code.hours)
    return [found.readings[0] for found in hours.ranges] if hours else []


def _hours_of(record: Record, draft: Draft) -> str:
    """As one text, with a break at a fixed time last."""
    origin = record.origin
    ranges = [text(record[key]) for key in origin.keys("shift") if hours_in(record.get(key))]
    for start, end in zip(origin.keys("start"), origin.keys("end"), strict=False):
        if span := span_of(record.get(start), record.get(end)):
            is_unsure = hours_in(written := f"{text(record[start])}-{text(record[end])}")
            ranges.append(written if is_unsure else str(span))
        elif not all(draft.known.is_off(record.get(key)) for key in (start, end)):
            draft.fault(record, record.get("code"), "needs a start and an end in the legend. Write them like 06:00.")
    if pause := span_of(record.get("break_start"), record.get("break_end")) or record.get("break_hours"):
        ranges += [f"break {pause}"] if ranges else []
    if "break" in record:
        record["break"] = with_unit(record["break"], origin.headings["break"])
    return ", ".join(ranges)


def with_unit(cell: Cell, heading: str) -> Cell:
    """A bare number with the unit that its heading gives."""
    unit = {60: "min", 3600: "h"}.get(unit_of(heading) or 0)
    return f"{text(cell)} {unit}" if unit and text(cell).replace(".", "").replace(",", "").isdigit() else cell
