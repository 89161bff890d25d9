"""Columns that say whether a row counts: a status, or a flag such as "active" or "available"."""

from enum import Enum, auto

from seqmatch._layouts.basics import vocabulary
from seqmatch._layouts.basics.context import Context, shown
from seqmatch._layouts.basics.listing import Column, Listing
from seqmatch._layouts.basics.vocabulary import flag, plain
from seqmatch._tables import Cell, Unreadable, text


class Standing(Enum):
    HOLDS = auto()
    VOID = auto()
    AWAY = auto()
    UNKNOWN = auto()


_FLAGS = (
    (vocabulary.HOLDS_IF_YES, {True: Standing.HOLDS, False: Standing.VOID}),
    (vocabulary.VOID_IF_YES, {True: Standing.VOID, False: Standing.HOLDS}),
    (vocabulary.THERE_IF_YES, {True: Standing.HOLDS, False: Standing.AWAY}),
    (vocabulary.AWAY_IF_YES, {True: Standing.AWAY, False: Standing.HOLDS}),
)
_KINDS = frozenset(["type", "kind", "entrytype", "shifttype", "state"])
"""These may as well hold anything else."""
_ACTIVITIES = frozenset([
    "activity", "task", "job", "role", "position", "duty", "event", "category", "label", "customlabel", "shift",
    "shiftname", "assignment", "paycode", "paytype", "timetype", "timecode", "worktype", "activitytype", "shiftcode",
])  # fmt: skip
"""In an export, these name the work, or else a break or leave."""
_CODES = frozenset(["shift", "shiftname", "shiftcode", "duty", "paycode", "timecode"])
"""Only under these is RD a rest day, and no dietitian."""
_DAYS_OFF = vocabulary.OFF_CODES - {"na", "none", "0"}


def apply_status(listing: Listing, context: Context) -> set[str]:
    """Leave out the void rows, and split off those that say "not available". Returns whose rows were left out."""
    left_out: set[str] = set()
    for column in listing.spare():
        is_activity = listing.role == "availability" and plain(column.heading) in _ACTIVITIES
        standings = _activities(column, context) if is_activity else _standings(column, listing.role)
        if standings is None:
            continue

        rows: dict[Standing, list[int]] = {standing: [] for standing in Standing}
        for row, cell in enumerate(column.cells):
            rows[standings[cell]].append(row)
        void = rows[Standing.VOID]
        away = rows[Standing.AWAY]
        unknown = rows[Standing.UNKNOWN]
        _say(listing, column, void, away, unknown, context)

        if not is_activity or all(_standing(cell) != Standing.UNKNOWN for cell in column.distinct()):
            listing.remove(column)
        if away and listing.role == "availability":
            context.absences.append(listing.part(away, "absence"))
        left_out |= {vocabulary.folded(listing.cells("worker")[row]) for row in [*void, *away]}
        listing.drop([*void, *away])
    return left_out


def _say(
    listing: Listing, column: Column, void: list[int], away: list[int], unknown: list[int], context: Context
) -> None:
    def value(rows: list[int]) -> str:
        return f"{column.heading} is {shown(column.cells[rows[0]])}"

    if void:
        context.note(listing, void, f"{value(void)}, so the row was left out.")
    if away and listing.role == "availability":
        context.note(listing, away, f"{value(away)}, so the row was read as time off.")
    elif away:
        remedy = "For part of the time only, list it in a sheet time off."
        context.warn(listing, away, f"{value(away)}, so the row was left out for the whole plan. {remedy}")
    if unknown:
        context.warn(
            listing, unknown, f"{value(unknown)}, and the row was counted. If it must not be, write cancelled."
        )


def _standings(column: Column, role: str) -> dict[Cell, Standing] | None:
    """What each cell of a column says of its row, or None if the column is about something else."""
    heading = plain(column.heading)
    meanings = next((meanings for headings, meanings in _FLAGS if heading in headings), None)
    is_status = heading in vocabulary.STATUS or heading.endswith("status")
    if meanings is None and not is_status:
        return None

    cells = dict.fromkeys(column.cells)
    flags = {flag(cell) for cell in cells if text(cell)}
    if meanings and None not in flags:
        only_ticks = flags == {True} and meanings[False] != Standing.HOLDS
        blank = Standing.UNKNOWN if only_ticks else Standing.HOLDS
        standings = {cell: meanings[bool(flag(cell))] if text(cell) else blank for cell in cells}
    else:
        standings = {cell: _standing(cell) for cell in cells}

    if role == "absence":
        standings = {cell: Standing.HOLDS if said == Standing.AWAY else said for cell, said in standings.items()}
    says_something = not {Standing.VOID, Standing.AWAY}.isdisjoint(standings.values())
    is_understood = Standing.UNKNOWN not in standings.values()
    is_sure = (is_status and heading not in _KINDS and heading != "availability") or None not in flags
    return standings if says_something or is_understood or is_sure else None


def _activities(column: Column, context: Context) -> dict[Cell, Standing] | None:
    away = {cell for cell in column.distinct() if _standing(cell) == Standing.AWAY}
    if plain(column.heading) in _CODES:
        unexplained = {cell for cell in column.distinct() if vocabulary.folded(cell) not in context.legend}
        away |= {cell for cell in unexplained if plain(cell) in _DAYS_OFF}
    away = {cell for cell in away if not context.names.is_job(cell)}
    return {cell: Standing.AWAY if cell in away else Standing.HOLDS for cell in set(column.cells)} if away else None


def _standing(cell: Cell) -> Standing:
    if isinstance(cell, Unreadable):
        return Standing.UNKNOWN
    if not text(cell) or plain(cell) in vocabulary.HOLDS:
        return Standing.HOLDS
    if plain(cell) in vocabulary.VOID or plain(cell) == "notactive" or vocabulary.words_in(cell)[:1] == ["left"]:
        return Standing.VOID
    if vocabulary.says_away(cell) or vocabulary.BREAK.fullmatch(plain(cell)):
        return Standing.AWAY
    return Standing.VOID if vocabulary.VOID.intersection(vocabulary.words_in(cell)[:1]) else Standing.UNKNOWN
