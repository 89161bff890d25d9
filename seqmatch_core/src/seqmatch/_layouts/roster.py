"""From the sheets of a roster to its record."""

from collections.abc import Sequence
from typing import Any

from seqmatch._errors import InputError
from seqmatch._layouts.sheet import RosterSheet
from seqmatch._model.record import InstanceRecord
from seqmatch._tables import roster_record, roster_table_named


def record_from_sheets(
    name: str, sheets: Sequence[RosterSheet], *, day_start: Any, date_order: str | None, rules: bool
) -> InstanceRecord:
    chosen: dict[str, RosterSheet] = {}
    for role in dict.fromkeys(filter(None, (roster_table_named(sheet.title) for sheet in sheets))):
        rivals = [sheet for sheet in sheets if roster_table_named(sheet.title) == role]
        rivals = [sheet for sheet in rivals if sheet.title.strip().casefold() == role] or rivals
        if len(rivals) > 1:
            raise InputError(f"{name}: {rivals[0].title!r} and {rivals[1].title!r} could both be {role}. Rename one.")
        chosen[role] = rivals[0]
    if faults := [sheet.fault for sheet in chosen.values() if sheet.fault]:
        raise InputError("\n  ".join(dict.fromkeys(faults)))

    notes = [f"Read {sheet.title!r} as {role}." for role, sheet in chosen.items() if sheet.title.casefold() != role]
    warnings = [
        f"There is no table availability, so everyone is always there. If {sheet.title!r} says who is there, rename it."
        for sheet in sheets
        if "availability" not in chosen and sheet not in chosen.values()
        if sheet.table.has_columns("worker", "start", "end") and not sheet.table.has_columns("worker", "job")
    ]
    warnings += [warning for sheet in chosen.values() for warning in sheet.table.warnings]
    tables = {role: sheet.table for role, sheet in chosen.items()}
    return roster_record(
        name, tables, day_start=day_start, date_order=date_order, notes=notes, warnings=warnings, rules=rules
    )
