"""A plan as a workbook: lists to read and to edit, and then the sheets for the wall."""

import datetime
from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import Any

from seqmatch import Instance, Solution
from seqmatch.plugin import Briefing
from seqmatch_formats.plan_lists import add_listing, notify_sheet, shortages_sheet, summary_sheet
from seqmatch_formats.roster_files import roster_sheets
from seqmatch_formats.rows import plan_rows, time_cell
from seqmatch_formats.sheets import Sheet, add_sheet, new_book, saved
from seqmatch_formats.wall_sheets import FOR_READING, SUBJECTS, WallSheets

_BREAKS = "Breaks"
_BREAKS_BESIDE_A_ROSTER = "Breaks taken"
"""A roster has a sheet "breaks" of its own."""
_ROTA_TO_READ = "Rota to read"
_ABSENT = "Absent"
_KEPT_EDITS = "Kept edits"
_AS_WRITTEN = "As written"
"""A hidden copy of "By worker", by which a revision tells what was edited by hand."""
_PLAN_SHEETS = {
    *("By worker", "By job", "Warnings", "Shortages", "Summary", "Notify", "Per person", _ROTA_TO_READ),
    *(_BREAKS_BESIDE_A_ROSTER, _ABSENT, _KEPT_EDITS, _AS_WRITTEN),
}
_RARELY_USED = ("minimum", "boundaries", "stint_costs")
"""Tables of a roster that get no sheet if they are empty."""
_LONGEST_STAMP = 150
"""Excel takes 255 letters in a whole footer."""
_WARNING_COLOUR = "B3261E"
_WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")


def write_plan_book(solution: Solution, date: datetime.date | None = None) -> bytes:
    """The plan is read back from the first sheet alone, "By worker".

    With contracts the workbook is a roster too, whose settled shifts are in the grid "Rota", where they can be edited.
    """
    instance = solution.instance
    briefing = Briefing(solution, date)
    wall = WallSheets(instance, briefing)
    summary = summary_sheet(solution, briefing)
    if not wall.fits:
        left_out = ["Deployment sheets", "They are left out, as the plan is too large. An .html page has them."]
        summary = replace(summary, rows=[*summary.rows, left_out])

    plan = plan_rows(solution, typed=True)
    sheets = [Sheet("By worker", plan, grouped=True)]
    if instance.warnings:
        sheets.append(Sheet("Warnings", [["warning"], *([warning] for warning in instance.warnings)]))
    sheets.append(Sheet("By job", plan_rows(solution, typed=True, by_job=True), note=FOR_READING, grouped=True))
    sheets += [shortages_sheet(instance.timeline, briefing), summary]
    if briefing.news:
        sheets.append(notify_sheet(solution, briefing))
    sheets += _optional_lists(solution)
    is_grid_read_back = _is_grid_read_back(instance, briefing)

    book = new_book(sheets)
    if instance.timeline.weekdays:
        _show_weekdays(book)
    if instance.warnings:
        book["Warnings"].sheet_properties.tabColor = _WARNING_COLOUR
    add_listing(book, "Per person", briefing.people)
    if briefing.rota:
        is_for_reading = instance.contracts is not None and not is_grid_read_back
        add_listing(book, _ROTA_TO_READ if is_for_reading else "Rota", briefing.rota.listing, prints_money=False)
    if wall.fits:
        wall.add_to(book)
    _stamp(book, briefing.stamp)
    if instance.contracts is not None:
        for sheet in _roster(instance, briefing, is_grid_read_back):
            add_sheet(book, sheet)
    add_sheet(book, Sheet(_AS_WRITTEN, plan)).sheet_state = "hidden"
    return saved(book)


def is_plan_sheet(name: str, all_names: Collection[str]) -> bool:
    """Whether a sheet shows a plan that we wrote, and so is no part of a roster in the same workbook."""
    return _AS_WRITTEN in all_names and (name in _PLAN_SHEETS or name.partition(" ")[0] in SUBJECTS)


def record_sheets(names: Collection[str]) -> dict[str, str]:
    """Which of a workbook's sheets hold the parts of the record that a revision reads.

    A workbook of release 1.0 has no copy of the plan as we wrote it, but its sheet "By job" serves as one.
    """
    written = _AS_WRITTEN if _AS_WRITTEN in names else "By job"
    breaks = _BREAKS_BESIDE_A_ROSTER if _BREAKS_BESIDE_A_ROSTER in names else _BREAKS
    sheets = {"absences": _ABSENT, "edits": _KEPT_EDITS, "breaks": breaks, "written": written}
    return {part: sheet for part, sheet in sheets.items() if sheet in names}


def _is_grid_read_back(instance: Instance, briefing: Briefing) -> bool:
    """Whether the grid's headings and hours say all of its shifts: by dates without offsets, or by one week's days."""
    rota = briefing.rota
    timeline = instance.timeline
    if rota is None or not rota.has_contracts:
        return False
    if timeline.kind == "date":
        return not timeline.offsets
    has_dates = briefing.deployment.date_at(timeline.times[0]) is not None
    return timeline.weekdays and not has_dates and rota.day_count <= len(_WEEKDAYS) and not rota.other_shifts


def _roster(instance: Instance, briefing: Briefing, is_grid_read_back: bool) -> list[Sheet]:
    """Beside the grid, the sheet of shifts keeps only those of other days, which count for rest."""
    sheets = {
        sheet.name: sheet for sheet in roster_sheets(instance) if sheet.name not in _RARELY_USED or len(sheet.rows) > 1
    }
    if (instance.weights == 1).all():  # the table would only list where the rules cut the periods
        sheets.pop("boundaries", None)
    if briefing.rota and is_grid_read_back:
        rows = [
            [shift.worker, *(time_cell(instance.timeline, time, typed=True) for time in (shift.start, shift.end))]
            for shift in briefing.rota.other_shifts
        ]
        shifts = sheets.pop("shifts")
        if rows:
            sheets["shifts"] = replace(shifts, rows=[["worker", "start", "end"], *rows])
    return list(sheets.values())


def _optional_lists(solution: Solution) -> list[Sheet]:
    """The breaks, the absences that were reported and the edits that were kept, where there are any."""
    breaks = _BREAKS if solution.instance.contracts is None else _BREAKS_BESIDE_A_ROSTER
    lists: list[tuple[str, list[str], Sequence[Sequence[Any]]]] = [
        (breaks, ["worker", "start", "end"], solution.breaks),
        (_ABSENT, ["worker", "start", "end"], solution.absences),
        (_KEPT_EDITS, ["worker", "job", "start", "end"], solution.edits),
    ]
    return [
        Sheet(name, [header, *_with_typed_times(rows, solution)], grouped=True) for name, header, rows in lists if rows
    ]


def _with_typed_times(rows: Sequence[Sequence[Any]], solution: Solution) -> list[list[Any]]:
    """Rows that end with two times as results show them, with these as a spreadsheet's own."""
    timeline = solution.instance.timeline
    known = timeline.times.tolist()
    for row in solution.break_rows:
        known += [row.start, row.end]

    cells = {timeline.show(time): time_cell(timeline, time, typed=True) for time in known}
    return [[*names, cells.get(start, start), cells.get(end, end)] for *names, start, end in rows]


def _show_weekdays(book: Any) -> None:
    """Times count on from Monday. Each keeps its value, but 128:00 is shown as Sat 08:00."""
    for page in book:
        for row in page.iter_rows():
            for cell in row:
                if isinstance(cell.value, datetime.timedelta):
                    cell.number_format = _weekday_format(cell.value.days, cell.number_format)


def _weekday_format(day: int, in_hours: str) -> str:
    """The day's name is shown only while the cell holds a time of that day, so that an edit cannot make it untrue."""
    clock = in_hours.replace("[hh]", "hh")
    return f'[<{day}]{in_hours};[<{day + 1}]"{_WEEKDAYS[day % len(_WEEKDAYS)]} "{clock};{in_hours}'


def _stamp(book: Any, stamp: str) -> None:
    """Every printed page says which plan it is, and when it was printed."""
    for page in book:
        page.oddFooter.left.text = stamp.replace("&", "&&")[:_LONGEST_STAMP]
        page.oddFooter.right.text = "Printed &D &T"
