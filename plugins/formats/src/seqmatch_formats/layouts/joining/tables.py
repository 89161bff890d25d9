"""The records of one table, from whichever sheets, as the plain table that the core reads."""

from collections.abc import Sequence
from dataclasses import replace

from seqmatch.cells import Cell, column_letters, rank, text
from seqmatch.plugin import SCHEMA, Table
from seqmatch_formats.layouts.grammar.days import WEEKDAYS, stamp_of
from seqmatch_formats.layouts.grammar.hours import WHOLE_DAY, hours_in
from seqmatch_formats.layouts.grammar.words import folded, plain
from seqmatch_formats.layouts.mapping.blocks import NOTE
from seqmatch_formats.layouts.reading.legends import with_unit
from seqmatch_formats.layouts.reading.records import Draft, Origin, Record, field_of
from seqmatch_formats.layouts.reading.times import BY_A_SHIFT

_OWN_NAMES = ("worker", "job", "date", "end_date")
"""The other columns keep their headings where they can, as those may give a unit or tell how to read a number."""


def as_whole_days(record: Record) -> Record:
    """Time off without times runs from its first day through its last. The core lets a night go with its day."""
    if "start" in record or "date" not in record:
        return record
    found = stamp_of(record["date"])
    if found and found.number is not None and found.number <= 366:
        return record.but(**WHOLE_DAY.cells())
    return record.but(start=record["date"], end=record.get("end_date", record["date"]), end_date=None)


def with_shift_types(record: Record, draft: Draft) -> Record:
    """The codes of a legend among the shift types of a contract."""
    parts = [part.strip() for part in text(record.get("shift_types")).replace(";", ",").replace("/", ",").split(",")]
    codes = [draft.codes.get(folded(part)) for part in parts]
    if not any(codes):
        return record
    draft.consulted += [code.record for code in codes if code and code.record]
    hours = (hours_of(code.hours) if code else part for part, code in zip(parts, codes, strict=True))
    return record.but(shift_types=", ".join(hours))


def hours_of(written: str) -> str:
    hours = hours_in(written)
    return str(hours.ranges[0].readings[0]) if hours else written


def plain_table(name: str, records: Sequence[Record], first: Origin) -> Table:
    """`first` is the block whose name the table takes. Unread columns go with it, for the core to judge."""
    origins = list(dict.fromkeys([*(record.origin for record in records)])) or [first]
    schema = {column.name: column for column in SCHEMA[name].columns}
    present = {key for record in records for key in record} - {BY_A_SHIFT}
    stated = [
        key for origin in origins if origin.block.table == name and not origin.block.grid for key in origin.headings
    ]
    stated = [key for key in stated if key not in ("date", "end_date")]
    own = [key for key, column in schema.items() if key in present or key in stated or column.required]
    header = {key: _heading(key, origins) for key in own}
    if "end" in own and (last_day := _heading_of_a_last_day(origins)):
        is_taken_for_the_end = schema["end"].required and "end_date" in schema and "end_date" not in own
        header["end"] = last_day if is_taken_for_the_end else "until"  # under either, a day is included

    others: dict[Origin, dict[str, str]] = {origin: {} for origin in origins}
    for origin in origins:
        for key in [key for key in origin.headings if key in present and key not in schema and field_of(key) != NOTE]:
            heading = origin.headings[key]
            is_taken = any(_outranks(heading, column, header.get(column)) for column in schema)
            is_taken = is_taken and not _is_for_the_core(origin, heading, header)
            others[origin][label := f"?{heading or key}"] = key
            if not heading and not _overflows(origin):
                heading = f"({column_letters(next(own for own in records if key in own).places[key][0][1])})"
            header.setdefault(label, f"other: {heading}" if is_taken else heading)

    has_days = "date" in header and len(origins) > 1
    in_units = [key for key in own if schema[key].type == "length" and header[key] == key]
    rows: list[Sequence[Cell]] = []
    for record in records:
        keys = others[record.origin]
        cells = _joinable(record, in_units, has_days) if in_units or has_days else record
        rows.append([cells.get(keys.get(key, key)) for key in header])

    source = first.view.source.table
    is_a_list = len(origins) == 1 and not first.block.grid and origins[0].view is first.view
    headings = list(header.values())
    while is_a_list and source.delimiter and headings and not headings[-1] and _overflows(first):
        headings.pop()
    return replace(
        source,
        rows=[headings, *rows],
        numbers=[max(first.block.header, default=0), *(record.row for record in records)],
        origins=() if is_a_list else ["", *(record.where() for record in records)],
        notes=(),
        warnings=(),
    )


def _overflows(origin: Origin) -> bool:
    """Whether a row of a text file has more cells than its header, as when a name holds the delimiter."""
    return all(len(origin.view.rows[row]) < origin.view.width for row in origin.block.header) and bool(
        origin.block.header
    )


def _outranks(heading: str, column: str, own: str | None) -> bool:
    """Whether the core would take a heading for a column, in place of the one that it has."""
    likelihood = rank(column, heading)
    to_beat = None if own is None else rank(column, own)
    return likelihood is not None and (to_beat is None or likelihood <= to_beat)


def _is_for_the_core(origin: Origin, heading: str, header: dict[str, str]) -> bool:
    """A heading that is there twice stays, for the core to refuse, unless a mapping has said which counts."""
    return not origin.block.given and plain(heading) in map(plain, header.values())


def _heading(key: str, origins: Sequence[Origin]) -> str:
    headings = {origin.headings.get(key, key) for origin in origins}
    heading = headings.pop()
    return heading if not headings and key not in _OWN_NAMES and rank(key, heading) is not None else key


def _heading_of_a_last_day(origins: Sequence[Origin]) -> str:
    """A heading like "End date" over the ends, or else "". The core takes it for the end of a table that has none."""
    headings = (origin.headings.get("end", "") for origin in origins)
    return next((heading for heading in headings if rank("end_date", heading) is not None), "")


def _joinable(record: Record, lengths: Sequence[str], has_days: bool) -> Record:
    """With the units of its own headings in its cells, and with a day beside a start like "Mon 08:00"."""
    changes = {key: with_unit(record[key], record.origin.headings.get(key, "")) for key in lengths if key in record}
    start = stamp_of(record.get("start"))
    if has_days and "date" not in record and start and start.weekday is not None:
        changes["date"] = WEEKDAYS[start.weekday]
    return record.but(**changes) if changes else record
