"""What is said of the sheets that were not used: a warning if one could change the plan, and else a note."""

import re
from collections.abc import Iterable, Sequence

from seqmatch._errors import listed
from seqmatch._layouts.basics import vocabulary
from seqmatch._layouts.basics.context import Context, names_people
from seqmatch._layouts.basics.days import day_parts
from seqmatch._layouts.basics.hours import hours_in, is_clock
from seqmatch._layouts.basics.listing import Listing
from seqmatch._layouts.basics.sheet import RosterSheet
from seqmatch._layouts.basics.vocabulary import flag, plain, words_in
from seqmatch._layouts.sheets.choice import has_word, is_our_plan
from seqmatch._tables import Cell, text

_SAMPLE_ROWS = 2000
_LONGEST_LIST = 60
"""A longer text with a name in it is a comment."""
_COUNT = re.compile(r"\d{1,3}([.,]\d+)?")
_TELLING_TITLES = vocabulary.ROTA_TITLES | vocabulary.DEMAND_TITLES | vocabulary.AWAY | vocabulary.VOID
_PERSONAL = frozenset([
    "phone", "mobile", "tel", "telephone", "ext", "extension", "email", "address", "postcode", "zip", "birth",
    "birthday", "dob", "born", "age", "hired", "hire", "joined", "locker", "size", "pay", "rate", "wage", "salary",
    "id", "no", "number", "contact", "room",
])  # fmt: skip
"""A column of a list of staff with one of these words in its heading has no bearing on a plan."""


def report_unused(sheets: Sequence[RosterSheet], has_availability: bool, context: Context) -> None:
    for sheet in sheets:
        name = sheet.table.name
        if sheet.fault:
            if has_word(sheet, _TELLING_TITLES):
                context.report.warn(f"{sheet.title!r} was not used. {sheet.fault}")
        elif not sheet.table.rows:
            if not has_availability and has_word(sheet, vocabulary.ROTA_TITLES):
                context.report.warn(f"{name} is empty, so everyone is always there. Fill it in, or delete it.")
        elif is_our_plan(sheet):
            if not has_availability and has_word(sheet, vocabulary.ROTA_TITLES):
                remedy = "If it says who is there, rename it availability."
                context.report.warn(f"{name} was taken for a plan, and not used, so everyone is always there. {remedy}")
        elif holds := _what_matters(sheet, context):
            everyone = "" if has_availability or "workers" not in holds else ", so everyone is always there"
            context.report.warn(
                f"{name} has {holds}, but was not used{everyone}. If it bears on the plan, move its rows to a table "
                "that is read, such as availability, time off or demand. If not, name it notes."
            )
    if sheets:
        context.report.note(f"Did not use {listed(repr(sheet.title) for sheet in sheets)}.")


def report_unused_columns(listing: Listing, context: Context) -> None:
    """For a list of staff, of which only the names, the status and the days off are used."""
    columns = [column for column in listing.spare() if _bears(column.heading)]
    if telling := [repr(column.heading) for column in columns if _telling(column.distinct(), context) - {"workers"}]:
        context.report.warn(
            f"{listing.source.name}: did not use {listed(telling)}. "
            "What bears on the plan belongs in skills, availability or time off."
        )


def _bears(heading: Cell) -> bool:
    return _PERSONAL.isdisjoint(words_in(heading)) and plain(heading) not in vocabulary.REMARKS | _PERSONAL


def _what_matters(sheet: RosterSheet, context: Context) -> str:
    """Such as "workers and times", or "" if the sheet cannot bear on the plan."""
    rows = sheet.table.rows[:_SAMPLE_ROWS]
    header = next((row for row in rows if any(map(names_people, row))), ())
    harmless = {
        position for position, heading in enumerate(header) if not _bears(heading) and not names_people(heading)
    }
    cells = {cell for row in rows for position, cell in enumerate(row) if position not in harmless and text(cell)}
    kinds = _telling(cells, context)

    has_names = bool(kinds & {"workers", "jobs"})
    if has_word(sheet, vocabulary.PROSE_TITLES):
        matters = plain(sheet.title) != "notes" and has_names and "times" in kinds
    elif has_word(sheet, _TELLING_TITLES):
        matters = bool(kinds) and (kinds != {"workers"} or not harmless)
    elif has_names:
        only_names = all(context.names.is_worker(cell) or cell in rows[0] for cell in cells) and not harmless
        matters = len(kinds) > 1 or only_names
    else:
        matters = "times" in kinds or ("days" in kinds and sum(map(_is_a_day, cells)) > 1)
    return listed(sorted(kinds, reverse=True)) if matters else ""


def _is_a_day(cell: Cell) -> bool:
    parts = day_parts(cell)
    return bool(parts and parts.is_day and (not parts.rest or is_clock(parts.rest)))


def _telling(cells: Iterable[Cell], context: Context) -> set[str]:
    """The kinds of cell that could change a plan."""
    kinds = set()
    for cell in cells:
        written = text(cell)
        hours = hours_in(written)
        if context.names.is_job(cell):
            kinds.add("jobs")
        elif context.names.is_worker(cell) or (len(written) < _LONGEST_LIST and context.names.has_workers(cell)):
            kinds.add("workers")
        elif _COUNT.fullmatch(written):
            kinds.add("counts")
        elif is_clock(cell) or (hours and len(hours.remark) < len(written) // 2):
            kinds.add("times")
        elif _is_a_day(cell):
            kinds.add("days")
        elif flag(cell) is not None or plain(cell) in vocabulary.AWAY or plain(cell) in vocabulary.VOID:
            kinds.add("marks")
    return kinds
