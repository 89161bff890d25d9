"""A plan as a workbook: lists to read and to edit, and then the sheets for the wall."""

from collections.abc import Collection, Sequence
from datetime import timedelta
from typing import Any

import numpy as np

from seqmatch import Solution
from seqmatch.plugin import Deployment, stretches
from seqmatch_formats.rows import plan_rows, time_cell, times
from seqmatch_formats.sheets import Sheet, add_sheet, new_book, saved
from seqmatch_formats.wall_sheets import FOR_READING, WallSheets

_BREAKS = "Breaks"
_ABSENT = "Absent"
_KEPT_EDITS = "Kept edits"
_AS_WRITTEN = "As written"
"""A hidden copy of "By worker", by which a revision tells what was edited by hand."""
_WARNING_COLOUR = "B3261E"
_WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")


def write_plan_book(solution: Solution) -> bytes:
    """The plan is read back from the first sheet alone, "By worker"."""
    wall = WallSheets(solution, Deployment(solution))
    warnings = solution.instance.warnings
    summary = _summary(solution)
    if not wall.fits:
        summary.append(["deployment sheets", "left out, as the plan is too large. An .html page has them."])

    plan = plan_rows(solution, typed=True)
    sheets = [Sheet("By worker", plan, grouped=True)]
    if warnings:
        sheets.append(Sheet("Warnings", [["warning"], *([warning] for warning in warnings)]))
    sheets.append(Sheet("By job", plan_rows(solution, typed=True, by_job=True), note=FOR_READING, grouped=True))
    sheets.append(Sheet("Shortages", _shortages(solution)))
    sheets.append(Sheet("Summary", summary))
    if solution.deviation is not None:
        sheets.append(Sheet("Notify", _notices(solution), grouped=True))
    sheets += _optional_lists(solution)

    book = new_book(sheets)
    if solution.instance.timeline.weekdays:
        _show_weekdays(book)
    if warnings:
        book["Warnings"].sheet_properties.tabColor = _WARNING_COLOUR
    if wall.fits:
        wall.add_to(book)
    add_sheet(book, Sheet(_AS_WRITTEN, plan)).sheet_state = "hidden"
    return saved(book)


def record_sheets(names: Collection[str]) -> dict[str, str]:
    """Which of a workbook's sheets hold the parts of the record that a revision reads.

    A workbook of release 1.0 has no copy of the plan as we wrote it, but its sheet "By job" serves as one.
    """
    written = _AS_WRITTEN if _AS_WRITTEN in names else "By job"
    sheets = {"absences": _ABSENT, "edits": _KEPT_EDITS, "written": written}
    return {part: sheet for part, sheet in sheets.items() if sheet in names}


def _optional_lists(solution: Solution) -> list[Sheet]:
    """The breaks, the absences that were reported and the edits that were kept, where there are any."""
    lists: list[tuple[str, list[str], Sequence[Sequence[Any]]]] = [
        (_BREAKS, ["worker", "start", "end"], solution.breaks),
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
                if isinstance(cell.value, timedelta):
                    cell.number_format = _weekday_format(cell.value.days, cell.number_format)


def _weekday_format(day: int, in_hours: str) -> str:
    """The day's name is shown only while the cell holds a time of that day, so that an edit cannot make it untrue."""
    clock = in_hours.replace("[hh]", "hh")
    return f'[<{day}]{in_hours};[<{day + 1}]"{_WEEKDAYS[day % len(_WEEKDAYS)]} "{clock};{in_hours}'


def _summary(solution: Solution) -> list[list[Any]]:
    unit = solution.instance.timeline.unit
    rows: list[list[Any]] = [
        ["measure", "value"],
        ["status", solution.status],
        [f"covered ({unit})", solution.covered],
        [f"short ({unit})", solution.short],
        ["objective", solution.objective],
        ["bound", solution.bound],
        ["changes", solution.changes],
        ["moves", solution.moves],
        ["stints", solution.stints],
        ["returns from a break or pause", solution.returns],
        ["of those, to another job", solution.returns_elsewhere],
    ]
    if solution.shortage_cost is not None:
        rows.append(["shortage cost, included in the objective", solution.shortage_cost])
        rows.append(["weighted shortage", solution.weighted_short])
    elif solution.instance.rules:
        rows.append(["the bound holds for", "plans whose weighted shortage is no more than this one's"])
        rows.append(["weighted shortage", solution.weighted_short])
        rows.append(["bound on the weighted shortage", solution.weighted_short_bound])

    if len(solution.short_by_priority) > 1:
        for rank in solution.short_by_priority:
            name = f"priority {rank.priority}" if rank.priority else "no priority"
            rows.append([f"short, {name} (of {rank.wanted:g} wanted)", rank.short])
    if solution.instance.rules:
        rows.append(["shifts with work", solution.called])
    if solution.step is not None:
        minutes = "" if solution.instance.timeline.kind in ("number", "graph") else " (minutes)"
        rows.append([f"status and bounds are for plans in steps of{minutes}", solution.step])
    return rows


def _shortages(solution: Solution) -> list[list[Any]]:
    instance = solution.instance
    timeline = instance.timeline
    if timeline.kind == "graph":
        header = ["job", "first period", "last period", "short"]
        starts = list(timeline.labels)
        ends = ["", *timeline.labels]
    else:
        header = ["job", "start", "end", "short"]
        starts = ends = times(timeline, typed=True)

    found = []
    for job in np.flatnonzero(solution.lacking.any(axis=0)).tolist():
        found += [(start, job, end, short) for start, end, short in stretches(solution.lacking[:, job]) if short]
    return [
        header,
        *([instance.jobs[job], starts[start], ends[end], short] for start, job, end, short in sorted(found)),
    ]


def _notices(solution: Solution) -> list[list[Any]]:
    instance = solution.instance
    at = times(instance.timeline, typed=True)
    jobs = [*instance.jobs, None]
    rows: list[list[Any]] = [["worker", "start", "end", "was", "now"]]
    for worker, start, end, old, new in solution.notice_rows.tolist():
        rows.append([instance.workers[worker], at[start], at[end], jobs[old], jobs[new]])
    return rows
