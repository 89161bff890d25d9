"""From the sheets of a roster to its record: choose the sheets, make each one plain, join them, and read them."""

from collections.abc import Mapping, Sequence
from typing import Any

from seqmatch._layouts.basics.context import Context, Names
from seqmatch._layouts.basics.dates import Dates
from seqmatch._layouts.basics.listing import Listing
from seqmatch._layouts.basics.sheet import RosterSheet
from seqmatch._layouts.basics.vocabulary import LEGEND, folded
from seqmatch._layouts.grids.travel import listed_travel
from seqmatch._layouts.joining.calendar import align_days
from seqmatch._layouts.joining.checks import drop_known_roles, says_only_who_is_away, warn_of_other_dates
from seqmatch._layouts.joining.people import name_people
from seqmatch._layouts.joining.tables import check_overlaps, joined
from seqmatch._layouts.joining.zones import align_zones
from seqmatch._layouts.lists.status import apply_status
from seqmatch._layouts.sheets.choice import Choice, by_title, find_skills_and_demand, find_the_others, has_word
from seqmatch._layouts.sheets.leftovers import report_unused, report_unused_columns
from seqmatch._layouts.sheets.legends import take_legends, warn_of_idle_legend
from seqmatch._layouts.sheets.marks import warn_of_colours, warn_of_hidden, without_struck
from seqmatch._layouts.sheets.sides import with_plain_sides
from seqmatch._layouts.steps import listings_of, make_plain
from seqmatch._model.record import InstanceRecord
from seqmatch._tables import Report, Table, roster_record, tables_from_rows

_TIMED = ("demand", "availability", "absence", "pins")


def record_from_rows(given: Mapping[str, Any], *, day_start: Any, date_order: str | None) -> InstanceRecord:
    """From tables that a program gives as rows or data frames."""
    sheets = [RosterSheet(title=role, table=table) for role, table in tables_from_rows(given).items()]
    return record_from_sheets("The roster", sheets, day_start=day_start, date_order=date_order, rules=True)


def record_from_sheets(
    name: str, sheets: Sequence[RosterSheet], *, day_start: Any, date_order: str | None, rules: bool
) -> InstanceRecord:
    choice, context = _chosen(name, list(map(with_plain_sides, sheets)), date_order)
    report = context.report
    report_unused(choice.rest, "availability" in choice.chosen, context)

    tables: dict[str, Table] = {}
    lists: dict[str, list[Listing]] = {}
    for role in sorted(choice.chosen, key=lambda role: role != "demand"):
        for sheet in choice.chosen[role]:
            table = _shown(sheet, role, report)
            if found := listings_of(table, role, sheet.title, context):
                lists.setdefault(role, []).extend(found)
            elif role in ("absence", "staff") or len(choice.chosen[role]) > 1:
                report.warn(f"{table.name} has no header that we know, and was not used. Add worker, start and end.")
            else:
                tables[role] = listed_travel(table, sheet.title) if role == "travel" else table
        if role == "demand":
            context.demand = lists.get(role, [])

    _join(lists, context)
    report.stop_if_faulty()
    tables |= {role: joined(parts) for role, parts in lists.items() if parts}
    return roster_record(
        name,
        tables,
        day_start=day_start,
        date_order=context.dates.order,
        notes=report.notes,
        warnings=report.warnings,
        rules=rules,
    )


def _chosen(name: str, sheets: Sequence[RosterSheet], date_order: str | None) -> tuple[Choice, Context]:
    choice = by_title(name, sheets)

    def tables(*roles: str) -> list[Table]:
        return [sheet.table for role in roles for sheet in choice.chosen.get(role, ())]

    context = Context(names=Names([], []), dates=Dates(date_order, []), report=Report())
    find_skills_and_demand(choice, context)
    titles = [sheet.title for sheet in choice.chosen.get("demand", ())]
    context.names = Names(tables("skills"), tables("demand"), titles)
    take_legends(choice, context)
    find_the_others(choice, context)
    warn_of_idle_legend(choice, context)
    used = {sheet.title for chosen in choice.chosen.values() for sheet in chosen}
    for sheet in sheets:  # as they came, since a key may have been taken for a legend
        if sheet.title in used or has_word(sheet, LEGEND):
            warn_of_colours(sheet, context.report)

    if tables("staff", "workers"):
        context.names = Names(tables("skills", "staff", "workers"), tables("demand"), titles)
    context.dates = Dates(date_order, tables(*_TIMED, "skills", "staff"))
    return choice, context


def _shown(sheet: RosterSheet, role: str, report: Report) -> Table:
    """A sheet as its author sees it."""
    if sheet.title.strip().casefold() != role:
        report.note(f"Read {sheet.title!r} as {'time off' if role == 'absence' else role}.")
    warn_of_hidden(sheet, report)
    return without_struck(sheet, role, report)


def _join(lists: dict[str, list[Listing]], context: Context) -> None:
    """Make the lists agree with each other, and leave only those that are tables of a roster."""
    absences = lists.setdefault("absence", [])
    for listing in context.absences:
        make_plain(listing, context)
    absences += context.absences

    staff = lists.pop("staff", [])
    people = [*staff, *lists.get("workers", ())]
    others = [listing for role in ("availability", "absence", "pins", "breaks") for listing in lists.get(role, ())]
    for skills in lists.get("skills", ()):
        name_people(skills, people, others, context)
        _drop_leavers(skills, people, others, context)
        drop_known_roles(lists.get("availability", []), skills)
    for listing in staff:
        report_unused_columns(listing, context)

    timed = [listing for role in _TIMED for listing in lists.get(role, ())]
    align_days(timed, context)
    align_zones(timed, context)
    for role in ("demand", "availability"):
        check_overlaps(lists.get(role, []), context)

    warn_of_other_dates(lists.get("availability", []), context)
    if says_only_who_is_away(lists.get("availability", []), absences, context):
        del lists["availability"]
    lists["absence"] = [listing for listing in absences if len(listing)]


def _drop_leavers(skills: Listing, staff: list[Listing], others: list[Listing], context: Context) -> None:
    """Whoever has left by a list of staff, or has no valid skill left, is no stranger in the other lists."""
    gone: set[str] = set()
    for listing in [*staff, skills]:
        if left_out := apply_status(listing, context):
            gone |= left_out - listing.workers()
    for listing in [skills, *staff, *others] if gone else ():
        if listing.role != "pins":
            listing.drop([row for row, cell in enumerate(listing.cells("worker")) if folded(cell) in gone])
