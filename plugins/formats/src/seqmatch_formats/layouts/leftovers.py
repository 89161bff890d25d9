"""The cells that no block has read: a warning if they could change the plan, and else only a line in the ledger."""

import re
from collections.abc import Sequence
from itertools import islice

from seqmatch.cells import Cell, column_letters, listed, text
from seqmatch_formats.layouts.grammar import words
from seqmatch_formats.layouts.grammar.keys import explains_a_colour
from seqmatch_formats.layouts.grammar.words import folded, plain, says, shown, wordset
from seqmatch_formats.layouts.mapping.blocks import IGNORE, NOTE, UNREAD
from seqmatch_formats.layouts.mapping.meanings import ROTAS, TIMED
from seqmatch_formats.layouts.reading.records import Draft, Origin
from seqmatch_formats.layouts.recognising import titles
from seqmatch_formats.layouts.recognising.candidates import Candidate
from seqmatch_formats.layouts.recognising.headings import HEADINGS
from seqmatch_formats.layouts.recognising.roles import is_our_plan
from seqmatch_formats.layouts.recognising.rows import DOUBTFUL
from seqmatch_formats.layouts.sheets import Known, SheetView

_ROWS_JUDGED = 2000
_TELLING_TITLES = titles.ROTA | titles.DEMAND | titles.CLOSED | words.AWAY | words.VOID
_OF_RULES = wordset("rules constraints limits policy policies settings rotation regeln")
_LENGTH = re.compile(r"\d ?(h|hrs?|hours?|mins?|minutes)\b|\b(hours|hrs|mins|minutes)\b", re.IGNORECASE)
_PERSONAL = HEADINGS["note"] | wordset("""
    phone mobile tel telephone ext extension email address postcode zip birth birthday dob born age hired hire joined
    locker size pay rate wage salary id no number contact room band
""")
"""A column with one of these words in its heading has no bearing on a plan."""
_HELD = {"worker": "workers", "job": "jobs", "number": "counts", "day": "days", "mark": "marks", "off": "marks"}
_HELD |= dict.fromkeys(["clock", "moment", "hours"], "times")
_DENIAL = re.compile(r"unavailab|not available|not working|(cannot|can.t|can not|unable to) work")
_INSTRUCTION = re.compile(r"=|\b(if|blank|empty|means|anyone|anybody)\b")
_HOURS_OF_WORK = re.compile(r"\b(labou?r|man|staff|person|worker)[ -]?(hours|hrs)\b|\bhours (required|needed)\b")


def report_unused(candidates: Sequence[Candidate], draft: Draft) -> None:
    """The sheets, and the parts of sheets, that are no table."""
    has_a_rota = any(own.table in ROTAS for own in candidates)
    with_blocks = {own.whole for own in candidates if own.table}
    for own in [own for own in candidates if not own.table]:
        if own.whole in with_blocks:
            _report_rows(own.view, list(own.view.rows), draft, are_titles=False)
        elif warning := _of_a_sheet(own, has_a_rota, draft.known):
            draft.report.warn(warning)
    if unused := dict.fromkeys(
        repr(own.title) for own in candidates if own.whole not in with_blocks or own.table == IGNORE
    ):
        draft.report.note(f"Did not use {listed(unused)}.")


def _of_a_sheet(own: Candidate, has_a_rota: bool, known: Known) -> str:
    name = own.view.name
    might_be_the_rota = not has_a_rota and says(own.title, titles.ROTA)
    if own.whole.source.fault:
        may_matter = ", sheet " in name or says(own.title, _TELLING_TITLES) or titles.is_of_a_rota(own.title)
        return f"{name}: {own.title!r} was not used. {own.whole.source.fault}" if may_matter else ""
    if not own.view.rows and says(own.title, words.AWAY) and own.whole.source.table.delimiter:
        return f"{name} is empty, so it gives nobody time off. Give it a header, or delete it."
    if not own.view.rows:
        return f"{name} is empty, so everyone is always there. Fill it in, or delete it." if might_be_the_rota else ""
    if is_our_plan(own):
        remedy = "If it says who is there, rename it availability."
        return f"{name} was taken for a plan, so everyone is always there. {remedy}" if might_be_the_rota else ""
    if (
        says(own.title, _OF_RULES)
        and "notes" not in plain(own.title)
        and any(_LENGTH.search(text(cell)) for cell in own.view.distinct)
    ):
        return f"{name} seems to hold rules, but was not used. Write them in our tables of rules, or name it notes."
    if not (holds := _what_matters(own.view, known)):
        return ""
    everyone = "" if has_a_rota or "workers" not in holds else ", so everyone is always there"
    return (
        f"{name} has {holds}, but was not used{everyone}. If it bears on the plan, say which table it is in a mapping, "
        "or move its rows to one that is read. If not, name it notes."
    )


def _what_matters(view: SheetView, known: Known) -> str:
    """Such as "workers and times", or "" if the sheet cannot bear on the plan."""
    rows = list(islice(view.rows.values(), _ROWS_JUDGED))
    header = next((row for row in rows if sum(cell is not None for cell in row) > 1), ())
    harmless = {at for at, cell in enumerate(header) if says(cell, _PERSONAL) and plain(cell) not in HEADINGS["id"]}
    cells = {cell for row in rows for at, cell in enumerate(row) if at not in harmless and cell is not None}
    held = {_HELD[kind] for kind in map(known.kind, cells) if kind in _HELD}
    tells_of_absence = any(says(cell, words.AWAY | words.VOID) and len(words.words_in(cell)) <= 5 for cell in cells)

    has_names = bool(held & {"workers", "jobs"})
    if says(view.title, titles.PROSE):
        matters = plain(view.title) != "notes" and has_names and "times" in held
    elif says(view.title, _TELLING_TITLES):
        matters = bool(held) and (held != {"workers"} or not harmless)
    elif has_names:
        are_all_names = all(known.is_worker(cell) or cell in rows[0] for cell in cells) and not harmless
        matters = len(held) > 1 or are_all_names or tells_of_absence
    else:
        days = sum(known.kind(cell) == "day" for cell in cells)
        matters = "times" in held or days > 1 or (days > 0 and tells_of_absence)
    return listed(sorted(held, reverse=True)) if matters else ""


def report_around(origin: Origin, draft: Draft) -> None:
    """What a block's sheet has beside its data: titles, remarks, hidden rows, and keys to colours."""
    view, block, report = origin.view, origin.block, draft.report
    source = view.source
    for doubt in [*block.doubts, *source.table.warnings]:
        report.warn(doubt)
    for note in source.table.notes:
        report.note(note)
    for heading in block.headed:
        report.warn(f"{view.name}: the mapping names a column {heading!r}, and there is none. Mend the mapping.")
    if hidden := sorted(source.hidden_rows & view.rows.keys()):
        rows = f"{len(hidden)} hidden row{'s' * (len(hidden) > 1)}"
        report.warn(f"{view.where(hidden[0])}: the sheet has {rows}, read like any other. Delete what must not count.")
    if colours := {
        cell for cell in origin.whole.distinct if isinstance(cell, str) and "=" in cell and explains_a_colour(cell)
    }:
        row, column, cell = next(own for own in origin.whole.cells() if own[2] in colours)
        report.warn(
            f"{view.where(row, column)}: it says {shown(cell)}, but colours and fonts are not read. Write in the cells."
        )
    if block.table == "legend":
        return

    above = [row for row in view.rows if row < (block.range.top if block.range else 0) and row not in block.all_rows]
    _report_rows(view, above, draft, are_titles=True)
    for row in above[-1:]:
        _report_title(origin, view.line(row), draft)
    if block.table == "demand" and "headcount" in block.grid.values() and not block.given:
        _report_units(origin, draft)
    for row in [row for row, meaning in block.all_rows.items() if meaning == NOTE and row in view.rows]:
        _report_note(origin, row, draft)
    for column in [column for column, meaning in block.columns.items() if meaning == UNREAD and block.table in TIMED]:
        _report_column(origin, column, draft)


def _report_column(origin: Origin, column: int, draft: Draft) -> None:
    """The core judges the unread columns, but knows neither the codes nor the grid."""
    view, block = origin.view, origin.block
    heading = (view.column(column, block.header) or [None])[-1]
    is_a_day = bool(block.grid) and column > min(block.grid).left and draft.known.kind(heading or "") == "day"
    cells = view.column(column, view.below(max(block.header, default=0), _ROWS_JUDGED))
    has_codes = 2 * sum(folded(cell) in draft.known.codes for cell in cells) > len(cells)
    if is_a_day or (has_codes and block.table in ROTAS):
        where = f"{view.name}, column {column_letters(column)}"
        draft.report.warn(f"{where}: {shown(heading)} may hold shifts, but was not read. Say what it is in a mapping.")


def _report_rows(view: SheetView, rows: Sequence[int], draft: Draft, are_titles: bool) -> None:
    """Those with a name and a time."""
    for row in rows:
        kinds = {draft.known.kind(cell) for cell in view.filled(row).values()}
        has_hours = bool(kinds & {"clock", "moment", "hours"})
        has_a_name = bool(kinds & {"worker", "job"})
        if (has_a_name and (has_hours or kinds & {"day", "mark", "number", "off"})) or (has_hours and not are_titles):
            place = "stands above the header" if are_titles else "is in no block of the mapping"
            draft.report.warn(f"{view.where(row)} {place}, and was not used. If it counts, move it into its table.")


def _report_title(origin: Origin, title: str, draft: Draft) -> None:
    denies_work = _DENIAL.search(folded(title)) and not _INSTRUCTION.search(folded(title))
    if origin.block.table in ROTAS and not origin.block.given and (denies_work or titles.is_of_leave(title)):
        draft.report.warn(
            f"{origin.view.name} has the title {shown(title)}, but was read as the hours in which people are there. "
            "If it lists when they are away, rename it time off."
        )


def _report_units(origin: Origin, draft: Draft) -> None:
    lines = [origin.whole.title, *map(origin.whole.line, islice(origin.whole.rows, 2))]
    title = next((line for line in lines if _HOURS_OF_WORK.search(folded(line))), "") or draft.known.title_of_volumes(
        origin.view
    )
    if title and not draft.known.job_in(title):
        draft.report.warn(
            f"{origin.view.name} has the title {shown(title)}, but its numbers were read as people. "
            "If they are volumes, give the jobs a rate in a sheet jobs. If not, change the title."
        )


def _report_note(origin: Origin, row: int, draft: Draft) -> None:
    """A row among the data that is none: a caption, a remark, or somebody's row without shifts."""
    first, *others = origin.view.filled(row).values()
    where = origin.view.where(row)
    is_in_grid = min(origin.view.filled(row)) not in origin.block.columns
    if (others or is_in_grid) and plain(first) not in HEADINGS["note"] and origin.block.grid:
        cell: Cell = first if is_in_grid else others[0]
        draft.report.warn(
            f"{where}: the row with {shown(cell)} has no shifts, and was not used. Give it hours, or ignore it."
        )
    elif any(map(draft.known.is_worker, words.words_in(first))):
        draft.report.warn(f"{where}: {shown(first)} was not used. Write it in the rota, or in a sheet time off.")
    elif says(first, DOUBTFUL) and not explains_a_colour(text(first)):
        draft.report.warn(f"{where}: the rows under {shown(first)} were counted. If they must not be, delete them.")
