"""The steps that make a block's records plain, in their order. Each does nothing to records that lack its habit."""

from collections.abc import Callable
from dataclasses import replace

from seqmatch.cells import text
from seqmatch_formats.layouts.grammar.words import folded, plain
from seqmatch_formats.layouts.mapping.meanings import DAYS_AWAY, OF_PEOPLE, ROTAS, SKILLS, TERMS
from seqmatch_formats.layouts.reading import doubts, entries, skills, time_off, times
from seqmatch_formats.layouts.reading.days import read_days
from seqmatch_formats.layouts.reading.legends import read_legend, with_unit
from seqmatch_formats.layouts.reading.records import WHO, Draft, Origin, Record
from seqmatch_formats.layouts.reading.slots import read_slots
from seqmatch_formats.layouts.reading.status import apply_status
from seqmatch_formats.layouts.reading.unrolling import Unroller
from seqmatch_formats.layouts.recognising.terms import term_named

Step = Callable[[list[Record], Origin, Draft], list[Record]]


def _move_terms(records: list[Record], origin: Origin, draft: Draft) -> list[Record]:
    """A row of settings like "Shortest shift, 4 h" belongs to everybody's contract."""
    kept = []
    for record in records:
        term = term_named(record.get("name")) if draft.has_contracts and "value" in record else None
        if term:
            cells = {term: with_unit(record["value"], text(record["name"]))}
            draft.tables["contracts"].append(Record(cells, origin, record.row, record.places))
        else:
            kept.append(record)
    return kept


def _add_unit(records: list[Record], origin: Origin, draft: Draft) -> list[Record]:
    """A matrix of travel times has its unit in the corner or in a title, and nothing on its diagonal."""
    if not origin.block.grid:
        return records
    whole = origin.whole
    titles = [whole.title, *(whole.line(row) for row in whole.rows if row < max(origin.block.header))]
    title = " ".join([*titles, text(next(iter(whole.filled(max(origin.block.header)).values()), None))])
    for record in records:
        if plain(record.get("length")) in ("", "na") or folded(record.get("from")) == folded(record.get("to")):
            record.idle = "empty"
        else:
            record["length"] = with_unit(record["length"], f"in {title}")
    return records


_NAMES: tuple[Step, ...] = (
    entries.further_fields,
    entries.hours_above_names,
    entries.several_names,
    doubts.check_names,
)
"""After these, a record has one name, and one shift or one start and end."""
_HOURS: tuple[Step, ...] = (
    read_slots,
    times.read_whole_days,
    times.read_durations,
    times.read_shifts,
    times.read_half_days,
)
"""After these, it has a start and an end, or is idle."""
_LEAVE: tuple[Step, ...] = (entries.read_days_off, *_HOURS, time_off.read_leave)
_ROTA: tuple[Step, ...] = (
    doubts.check_notes,
    doubts.check_namesakes,
    *_NAMES,
    apply_status,
    entries.read_marks,
    *_HOURS,
    read_days,
    time_off.fixed_breaks,
)
STEPS: dict[str, tuple[Step, ...]] = {
    "legend": (read_legend,),
    "demand": (
        doubts.check_notes,
        doubts.check_namesakes,
        doubts.check_repeats,
        *_NAMES,
        apply_status,
        entries.read_counts,
        *_HOURS,
        read_days,
    ),
    **dict.fromkeys(ROTAS, _ROTA),
    "absence": (*_NAMES, apply_status, *_LEAVE, doubts.check_leave, read_days),
    "closed": (apply_status, *_LEAVE, doubts.check_leave, read_days),
    "pins": (doubts.check_notes, *_NAMES, apply_status, *_HOURS, read_days),
    "skills": (
        doubts.check_notes,
        apply_status,
        skills.read_levels,
        skills.spread_workers,
        skills.spread_skills,
        doubts.check_names,
    ),
    "workers": (doubts.check_notes, apply_status),
    "contracts": (doubts.check_notes, apply_status),
    "settings": (_move_terms,),
    "travel": (_add_unit,),
}
"""Blocks are read in this order too, and those of other tables last."""


def read_block(origin: Origin, draft: Draft) -> None:
    """Add a block's records to the draft: to its own table, and to any other for which it has columns."""
    table = origin.block.table
    unroller = Unroller(origin, draft)
    records = unroller.records
    if table in OF_PEOPLE:
        _hand_over(unroller.lines, records, origin, draft)
    for step in STEPS.get(table, ()):
        records = step(records, origin, draft)
    draft.tables[table] += records

    if away := draft.tables.pop("time off", []):
        as_leave = replace(origin, block=replace(origin.block, table="absence"))
        away = [record.only(*WHO, *_OF_TIME_OFF) for record in away]
        for record in away:
            record.origin = as_leave
        for step in (*_LEAVE, read_days):
            away = step(away, as_leave, draft)
        draft.tables["absence"] += away


_OF_TIME_OFF = (
    "date",
    "end_date",
    "days",
    "week",
    "start",
    "end",
    "shift",
    "slot",
    "duration",
    "all_day",
    "zone",
    "entry",
    "status",
    "status#caption",
    "activity",
    "available",
    "away",
)


def _hand_over(lines: list[Record], records: list[Record], origin: Origin, draft: Draft) -> None:
    """What stands beside a name and belongs to another table."""
    table = origin.block.table
    others = {
        name: [key for key in origin.keys(*TERMS) if TERMS[key.partition("#")[0]][0] == name]
        for name in ("contracts", "workers")
    }
    others.pop(table, None)
    moved = [
        *origin.keys(*DAYS_AWAY, *(SKILLS if table != "skills" else ())),
        *(key for keys in others.values() for key in keys),
    ]
    if not moved:
        return
    for line in [line for line in lines if any(key in line for key in WHO)]:
        draft.tables["absence"] += time_off.days_away(line, draft)
        draft.tables["skills"] += skills.skills_beside(line, draft) if table != "skills" else ()
        for name, keys in others.items():
            draft.tables[name] += [line.only(*WHO, *keys)] if any(key in line for key in keys) else []
        draft.drop(line.only(*moved), "it changes nothing in this plan")
    for record in records:
        record.places = {key: place for key, place in record.places.items() if key not in moved}
        for key in moved:
            record.pop(key, None)
