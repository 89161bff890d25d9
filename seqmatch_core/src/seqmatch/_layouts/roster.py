"""From the sheets of a roster to its record: choose the sheets, make each one plain, join them, and read them."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import date
from typing import Any

from seqmatch._layouts.basics.context import Context, Names
from seqmatch._layouts.basics.dates import Dates
from seqmatch._layouts.basics.hours import is_clock
from seqmatch._layouts.basics.listing import Listing
from seqmatch._layouts.basics.sheet import RosterSheet
from seqmatch._layouts.basics.vocabulary import folded
from seqmatch._layouts.grids.header import is_a_list
from seqmatch._layouts.grids.legend import may_be_a_legend, take_legend
from seqmatch._layouts.joining.calendar import align_days
from seqmatch._layouts.joining.people import name_people
from seqmatch._layouts.joining.tables import check_overlaps, joined
from seqmatch._layouts.joining.zones import align_zones
from seqmatch._layouts.lists.status import apply_status
from seqmatch._layouts.sheets.choice import Choice, by_title, find_skills_and_demand, find_the_others
from seqmatch._layouts.sheets.leftovers import report_unused, report_unused_columns
from seqmatch._layouts.sheets.marks import warn_of_hidden, without_struck
from seqmatch._layouts.steps import listings_of, make_plain
from seqmatch._model.record import InstanceRecord
from seqmatch._tables import Report, Table, roster_record, tables_from_rows, text

_TIMED = ("demand", "availability", "absence", "pins")


def record_from_rows(given: Mapping[str, Any], *, day_start: Any, date_order: str | None) -> InstanceRecord:
    """From tables that a program gives as rows or data frames."""
    sheets = [RosterSheet(title=role, table=table) for role, table in tables_from_rows(given).items()]
    return record_from_sheets("The roster", sheets, day_start=day_start, date_order=date_order, rules=True)


def record_from_sheets(
    name: str, sheets: Sequence[RosterSheet], *, day_start: Any, date_order: str | None, rules: bool
) -> InstanceRecord:
    choice, context = _chosen(name, sheets, date_order)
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
                tables[role] = table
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
    _take_legends(choice, context)
    find_the_others(choice, context)

    if tables("staff", "workers"):
        context.names = Names(tables("skills", "staff", "workers"), tables("demand"), titles)
    context.dates = Dates(date_order, tables(*_TIMED, "skills", "staff"))
    return choice, context


def _take_legends(choice: Choice, context: Context) -> None:
    """Legends come first, as their codes help to tell a rota. A sheet that holds nothing else is used up."""

    def without_legends(sheets: list[RosterSheet]) -> list[RosterSheet]:
        left = []
        for sheet in sheets:
            table = take_legend(sheet.table, sheet.title, context)
            if table is sheet.table:
                left.append(sheet)
            elif any(context.names.has_workers(cell) or is_clock(cell) for row in table.rows for cell in row):
                left.append(replace(sheet, table=table))
        return left

    fresh = choice.candidates()
    choice.rest = without_legends(fresh) + [sheet for sheet in choice.rest if all(sheet is not own for own in fresh)]
    rotas = choice.chosen.pop("availability", [])
    is_plain = all(
        is_a_list(sheet.table, "availability", context) and not may_be_a_legend(sheet.table) for sheet in rotas
    )
    choice.take("availability", rotas if is_plain else without_legends(rotas))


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
    for listing in staff:
        report_unused_columns(listing, context)

    timed = [listing for role in _TIMED for listing in lists.get(role, ())]
    align_days(timed, context)
    align_zones(timed, context)
    for role in ("demand", "availability"):
        check_overlaps(lists.get(role, []), context)

    _check_presence(lists, context)
    _check_dates(lists.get("availability", []), context)
    lists["absence"] = [listing for listing in absences if len(listing)]


def _drop_leavers(skills: Listing, staff: list[Listing], others: list[Listing], context: Context) -> None:
    """Whoever has left by a list of staff, or has no valid skill left, is no stranger in the other lists."""
    gone: set[str] = set()
    for listing in [*staff, skills]:
        if left_out := apply_status(listing, context):
            gone |= left_out - _workers(listing)
    for listing in [skills, *staff, *others] if gone else ():
        if listing.role != "pins":
            listing.drop([row for row, cell in enumerate(listing.cells("worker")) if folded(cell) in gone])


def _workers(listing: Listing) -> set[str]:
    return set(map(folded, set(listing.cells("worker"))))


def _check_presence(lists: dict[str, list[Listing]], context: Context) -> None:
    """A table of availability that layouts have emptied, or that says of somebody only when they are away."""
    rotas = lists.get("availability", [])
    own = [listing for listing in lists["absence"] if any(listing.source is rota.source for rota in rotas)]
    if rotas and all(rota.changed and not len(rota) for rota in rotas):
        name = rotas[0].source.name
        if any(map(len, own)):
            context.report.warn(f"{name} only says who is away, so all others are always there. If not, add hours.")
            del lists["availability"]
        else:
            context.report.warn(f"{name} gives nobody any hours. Write them in its cells: colours are not read.")
        return

    there = {name for rota in rotas for name in _workers(rota)} if own else set()
    for listing in own:
        rows = [row for row, cell in enumerate(listing.cells("worker")) if folded(cell) not in there]
        if rows and not listing.from_grid:
            name = text(listing.cells("worker")[rows[0]])
            context.warn(listing, rows, f"{name!r} has only time off, and so is never there. If not, add their hours.")


def _check_dates(rotas: list[Listing], context: Context) -> None:
    """The dates of a grid may have been misjudged, or be those of another week."""
    days = sorted(day for rota in rotas for day in rota.days if isinstance(day, date))
    wanted = context.dates_of_demand() if days and all(rota.from_grid for rota in rotas) else None
    if wanted and (days[-1] < wanted[0] or wanted[1] < days[0]):
        context.report.warn(
            f"{rotas[0].source.name} was read as running from {days[0]} to {days[-1]}, when there is no demand. "
            "Check its dates, and write them like 2027-03-15."
        )
