"""What is said of the sheets that were not used: a warning if one could change the plan, and else a note."""

import re
from collections.abc import Iterable, Sequence

from seqmatch._errors import listed
from seqmatch._layouts.basics import vocabulary
from seqmatch._layouts.basics.context import Context, names_people
from seqmatch._layouts.basics.hours import hours_in, is_a_day, is_clock
from seqmatch._layouts.basics.listing import Column, Listing
from seqmatch._layouts.basics.sheet import RosterSheet
from seqmatch._layouts.basics.vocabulary import flag, folded, plain, words_in
from seqmatch._layouts.sheets.choice import has_word, is_our_plan
from seqmatch._tables import Cell, text, words

_SAMPLE_ROWS = 2000
_LONGEST_LIST = 60
"""A longer text with a name in it is a comment."""
_COUNT = re.compile(r"\d{1,3}([.,]\d+)?")
_STATUSES = vocabulary.AWAY | vocabulary.VOID
_TELLING_TITLES = vocabulary.ROTA_TITLES | vocabulary.DEMAND_TITLES | _STATUSES | {"closures", "closure", "shutdown"}
_RULE_TITLES = frozenset(["rules", "constraints", "limits", "policy", "policies", "settings", "rotation", "regeln"])
_RESTRICTIONS = frozenset(["restriction", "restrictions", "limitations", "adjustments", "cannot", "availability"])
_LENGTH = re.compile(r"\d ?(h|hrs?|hours?|mins?|minutes)\b|\b(hours|hrs|mins|minutes)\b", re.IGNORECASE)
_PERSONAL = frozenset([
    "phone", "mobile", "tel", "telephone", "ext", "extension", "email", "address", "postcode", "zip", "birth",
    "birthday", "dob", "born", "age", "hired", "hire", "joined", "locker", "size", "pay", "rate", "wage", "salary",
    "id", "no", "number", "contact", "room", "band",
])  # fmt: skip
"""A column of a list of staff with one of these words in its heading has no bearing on a plan."""


def report_unused(sheets: Sequence[RosterSheet], has_availability: bool, context: Context) -> None:
    for sheet in sheets:
        name = sheet.table.name
        if sheet.fault:
            if has_word(sheet, _TELLING_TITLES):
                context.report.warn(f"{sheet.title!r} was not used. {sheet.fault}")
        elif not sheet.table.rows:
            if has_word(sheet, vocabulary.AWAY) and sheet.table.delimiter:
                context.report.warn(f"{name} is empty, so it gives nobody time off. Give it a header, or delete it.")
            elif not has_availability and has_word(sheet, vocabulary.ROTA_TITLES):
                context.report.warn(f"{name} is empty, so everyone is always there. Fill it in, or delete it.")
        elif is_our_plan(sheet):
            if not has_availability and has_word(sheet, vocabulary.ROTA_TITLES):
                remedy = "If it says who is there, rename it availability."
                context.report.warn(f"{name} was taken for a plan, and not used, so everyone is always there. {remedy}")
        elif has_word(sheet, _RULE_TITLES) and _has_lengths(sheet):
            remedy = "Write them in the sheets jobs, breaks and travel; or name it notes."
            context.report.warn(f"{name} seems to hold rules, but was not used. {remedy}")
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
    if telling := [repr(column.heading) for column in columns if _tells(column, context)]:
        context.report.warn(
            f"{listing.source.name}: did not use {listed(telling)}. "
            "What bears on the plan belongs in skills, availability or time off."
        )


def _tells(column: Column, context: Context) -> bool:
    cells = column.distinct()
    restricts = not _RESTRICTIONS.isdisjoint(words_in(column.heading))
    has_entries = any(folded(cell) not in words.NOTHING for cell in cells)
    return (restricts and has_entries) or bool(_telling(cells, context) - {"workers"})


def _has_lengths(sheet: RosterSheet) -> bool:
    return any(_LENGTH.search(text(cell)) for row in sheet.table.rows[:_SAMPLE_ROWS] for cell in row)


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
        is_of_days = "days" in kinds and (sum(map(is_a_day, cells)) > 1 or any(map(_tells_of_absence, cells)))
        matters = "times" in kinds or is_of_days
    return listed(sorted(kinds, reverse=True)) if matters else ""


def _tells_of_absence(cell: Cell) -> bool:
    return words.tells_of_absence(text(cell))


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
        elif is_a_day(cell):
            kinds.add("days")
        elif flag(cell) is not None or plain(cell) in _STATUSES or _tells_of_absence(cell):
            kinds.add("marks")
    return kinds
