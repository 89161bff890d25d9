"""The sheets of a plan's workbook that are for reading: summary, shortages, each person's hours and the rota."""

import math
from typing import Any

import seqmatch
from seqmatch import Solution
from seqmatch.plugin import Briefing, Listing, Timeline
from seqmatch_formats.rows import time_cell
from seqmatch_formats.sheets import Sheet, add_sheet

_HOURS = {"time": 'General" h"', "difference": '+General" h";-General" h";0" h"'}
_NUMBERS = {"money": "#,##0.00", "difference": "+General;-General;0"}
_DATE = "ddd d mmm yyyy"
_MOST_REMEDIES = 3
_DECIMALS = 6
_MARGIN_INCHES = 0.4
_NAME_WIDTH = 20
_TEXT_WIDTH = 16
_FIGURE_WIDTH = 10
_LIST_WIDTH = 70
_LETTERS_OF_HOURS = 2 * len("06:00-14:00, ")
"""A column with longer texts than two shifts lists jobs."""
_HEADER_HEIGHT = 46
_COLUMNS_A_PAGE = 16


def summary_sheet(solution: Solution, briefing: Briefing) -> Sheet:
    """Sentences first, and then the solver's figures."""
    timeline = solution.instance.timeline
    verdict = briefing.cards[-1]
    by_day = [(day.name, day.short) for day in briefing.short_days if day.name and solution.short]
    groups = {
        "What happened": [briefing.news] if briefing.news else [],
        "Cover": [*briefing.cover, *briefing.pressing],
        "What would help": _advice(solution),
        "Short by day": [f"{name}: {briefing.say_amount(short) if short else 'nothing'}" for name, short in by_day],
        "Fairness": briefing.fairness,
        "Staffing": briefing.staffing,
        verdict.figure: [verdict.caption],
        "For analysts": briefing.figures,
    }
    rows: list[list[Any]] = [["Summary", briefing.stamp]]
    for title, sentences in groups.items():
        rows += [[None if index else title, sentence] for index, sentence in enumerate(sentences)]

    rows += [
        ["status", solution.status],
        [f"covered ({timeline.unit})", solution.covered],
        [f"short ({timeline.unit})", solution.short],
        ["objective", round(solution.objective, _DECIMALS)],
        ["bound", round(solution.bound, _DECIMALS)],
        ["changes", solution.changes],
    ]
    return Sheet("Summary", rows)


def shortages_sheet(timeline: Timeline, briefing: Briefing) -> Sheet:
    """Every gap. The column of the work missed adds up to the plan's shortage."""
    ends = ["first period", "last period"] if timeline.kind == "graph" else ["start", "end"]
    unit = "hours" if timeline.kind in ("clock", "date") else timeline.unit
    rows: list[list[Any]] = [["job", *ends, "short", f"{unit} missed", "priority", "why"]]
    for gap in (gap for day in briefing.short_days for gap in day.gaps):
        missed = None if gap.needs else round(gap.amount, _DECIMALS)
        rows.append([gap.what, *_stretch(timeline, gap.start, gap.end), gap.people, missed, gap.priority, gap.because])
    if not any(row[5] for row in rows[1:]):
        rows = [row[:5] + row[6:] for row in rows]
    return Sheet("Shortages", rows)


def notify_sheet(solution: Solution, briefing: Briefing) -> Sheet:
    instance = solution.instance
    rows: list[list[Any]] = [["worker", "start", "end", "was", "now"]]
    for message in briefing.messages:
        when = _stretch(instance.timeline, message.start, message.end)
        rows.append([instance.workers[message.worker], *when, message.was, message.now])
    return Sheet("Notify", rows)


def add_listing(book: Any, name: str, listing: Listing, prints_money: bool = True) -> None:
    """Times are numbers of hours, which a formula can add up. A column that stands for a date is headed by it."""
    from openpyxl.styles import Alignment

    rows = [[round(cell, 2) if isinstance(cell, float) else cell or None for cell in row] for row in listing.rows]
    page = add_sheet(book, Sheet(name, [[heading.date or heading.title for heading in listing.headings], *rows]))
    formats = _NUMBERS | (_HOURS if listing.timeline.kind in ("clock", "date") else {})

    for heading, (top, *cells) in zip(listing.headings, page.iter_cols(), strict=True):
        across = "left" if heading.unit == "text" else "right"
        top.alignment = Alignment(horizontal=across, vertical="bottom", wrap_text=True)
        if heading.date:
            top.number_format = _DATE
        alignment = Alignment(horizontal=across, vertical="top", wrap_text=True)
        for cell in cells:
            cell.alignment = alignment
            if heading.unit in formats and not isinstance(cell.value, str):
                cell.number_format = formats[heading.unit]

        is_a_list = any(len(str(cell.value)) > _LETTERS_OF_HOURS for cell in cells)
        text_width = _LIST_WIDTH if is_a_list else _TEXT_WIDTH
        width = text_width if heading.unit == "text" else _FIGURE_WIDTH
        page.column_dimensions[top.column_letter].width = _NAME_WIDTH if top.column == 1 else width

    page.row_dimensions[1].height = _HEADER_HEIGHT
    page.freeze_panes = "B2"
    if not prints_money and listing.headings[-1].unit == "money":
        page.print_area = f"A1:{page.cell(page.max_row, page.max_column - 1).coordinate}"
    page.page_margins.left = page.page_margins.right = _MARGIN_INCHES
    page.print_title_cols = "A:A"
    page.print_options.gridLines = True
    page.page_setup.orientation = "landscape"
    page.page_setup.fitToWidth = math.ceil(len(listing.headings) / _COLUMNS_A_PAGE)


def _advice(solution: Solution) -> list[str]:
    try:
        return seqmatch.explain(solution, top=_MOST_REMEDIES, time_limit=0).advice if solution.weighted_short else []
    except seqmatch.InfeasibleError:  # a revision does not look at the rules of its history
        return []


def _stretch(timeline: Timeline, start: float, end: float) -> list[Any]:
    if timeline.kind == "graph":
        return [timeline.labels[int(start)], timeline.labels[int(end) - 1]]
    return [time_cell(timeline, time, typed=True) for time in (start, end)]
