"""Rows that are only a caption, such as "Tuesday" or "On leave", and hold for the rows below them."""

import re
from itertools import pairwise

from seqmatch._layouts.basics import vocabulary
from seqmatch._layouts.basics.context import Context, shown
from seqmatch._layouts.basics.days import day_parts, week_named
from seqmatch._layouts.basics.listing import Column, Listing
from seqmatch._tables import Cell, text

_DOUBTFUL = vocabulary.STALE_TITLES | {
    "request", "requests", "requested", "swap", "swaps", "proposed", "pending", "provisional", "tbc", "standby",
    "reserve", "reserves", "call", "optional", "not",
}  # fmt: skip
"""Under a caption with one of these words, rows may not be meant to count."""
_DENIAL = re.compile(r"unavailab|not available|not working|(cannot|can.t|can not|unable to) work")
_INSTRUCTION = re.compile(r"=|\b(if|blank|empty|means|anyone|anybody)\b")
_BRIEF = 3
"""A title of more words is a remark."""


def apply_captions(listing: Listing, context: Context) -> None:
    captions = _captions(listing, context)
    _warn_of_title(listing, context)
    if not captions and listing.caption is None:
        return

    first = listing.titles[0] if len(listing.titles) > 1 else None
    over: list[Cell] = []
    for row in range(len(listing)):
        over.append(captions.get(row, over[-1] if over else listing.caption))

    if not listing.has("date") and any(map(_is_day, captions.values())):
        listing.put("date", _carried(over, first if _is_day(first) else None, is_day=True))
    elif not listing.has("week") and any(map(week_named, captions.values())):
        listing.put("week", _carried(over, first if week_named(first) else None, is_day=False))

    rows = [row for row in range(len(listing)) if row not in captions]
    void = [row for row in rows if vocabulary.says_void(over[row])]
    away = [row for row in rows if vocabulary.says_away(over[row]) and listing.role == "availability"]
    remedy = "If they are not, move them above that caption."
    if void:
        context.warn(listing, void, f"the rows under {shown(over[void[0]])} were taken as void, and left out. {remedy}")
    if away:
        context.warn(listing, away, f"the rows under {shown(over[away[0]])} were read as time off. {remedy}")
        context.absences.append(listing.part(away, "absence"))

    for row, caption in captions.items():
        if row % listing.cells_a_row:
            continue  # a further cell of the same row of a grid
        is_understood = _is_day(caption) or week_named(caption) or vocabulary.says_void(caption) or away
        if _is_of_an_absence(caption, context):
            context.warn(
                listing, [row], f"{shown(caption)} was not used. Write it in the rota, or in a sheet time off."
            )
        elif not is_understood and not _DOUBTFUL.isdisjoint(vocabulary.words_in(caption)):
            context.warn(
                listing, [row], f"the rows under {shown(caption)} were counted. If they must not be, delete them."
            )
        elif not is_understood:
            context.note(listing, [row], f"{shown(caption)} was taken for a caption.")
    listing.drop([*captions, *void, *away])


def _is_of_an_absence(caption: Cell, context: Context) -> bool:
    """Whether a line is like "Ira off sick on Tuesday"."""
    said = vocabulary.words_in(caption)
    names = [*said, *map(" ".join, pairwise(said))]
    return vocabulary.says_away(caption) and any(map(context.names.is_worker, names))


def _warn_of_title(listing: Listing, context: Context) -> None:
    if not _DOUBTFUL.isdisjoint(vocabulary.words_in(listing.caption)) and len(listing):
        caption = shown(listing.caption)
        context.warn(listing, [0], f"the rows under {caption} were counted. If they must not be, delete them.")

    title = listing.titles[0] if len(listing.titles) > 1 and listing.caption is None else None
    is_brief = len(vocabulary.words_in(title)) <= _BRIEF and "offduty" not in vocabulary.plain(title)
    is_a_rota = not vocabulary.ROTA_TITLES.isdisjoint(vocabulary.words_in(title))
    is_of_leave = is_brief and vocabulary.says_away(title) and not is_a_rota and not vocabulary.may_be_a_ward(title)
    if listing.role == "availability" and len(listing) and (is_of_leave or _denies_work(title)):
        context.report.warn(
            f"{listing.source.name} has the title {shown(title)}, but was read as the hours in which people are there. "
            "If it lists when they are away, rename it time off."
        )


def _denies_work(title: Cell) -> bool:
    """Whether a title is like "Times when staff cannot work", and is no instruction like "Leave blank if you can't"."""
    written = vocabulary.folded(title)
    return bool(_DENIAL.search(written)) and not _INSTRUCTION.search(written)


def _captions(listing: Listing, context: Context) -> dict[int, Cell]:
    """The rows with one cell, which is not a name or a time that the list itself could mean."""
    if len(listing.columns) < 2 or listing.role not in ("availability", "demand", "absence", "skills"):
        return {}
    labelled = ("date", "days", "week", "slot", "shift", "job") if listing.from_grid else ()
    own = [column for column in listing.columns if column.heading not in labelled or _leads(column, listing)]
    if len(own) < 2 or sum(all(column.cells) for column in own) > 1:
        return {}

    captions = {}
    for row, cells in enumerate(zip(*(column.cells for column in own), strict=True)):
        filled = [position for position, cell in enumerate(cells) if cell is not None and text(cell)]
        if len(filled) == 1 and _is_caption(cells[filled[0]], own[filled[0]].field, listing, context):
            captions[row] = cells[filled[0]]

    width = listing.cells_a_row  # in a grid, all the cells of the row must be empty
    whole = {row // width for row in captions if all(row - row % width + step in captions for step in range(width))}
    return {row: caption for row, caption in captions.items() if row // width in whole}


def _leads(column: Column, listing: Listing) -> bool:
    """Whether a column stood at the left of its grid, rather than across."""
    return column is listing.columns[0] and len(set(column.cells[: listing.cells_a_row])) == 1 < listing.cells_a_row


def _is_caption(cell: Cell, field: str, listing: Listing, context: Context) -> bool:
    if context.names.is_worker(cell) and listing.role != "skills":
        return False
    if context.names.is_job(cell) and listing.role != "availability":
        return False
    if listing.role == "skills":
        return vocabulary.says_void(cell)
    if vocabulary.says_void(cell) or vocabulary.says_away(cell):
        return field != "entry"
    if _is_day(cell):
        return field != "date"
    is_doubtful = field in ("worker", "job") and not _DOUBTFUL.isdisjoint(vocabulary.words_in(cell))
    return is_doubtful or bool(week_named(cell)) or (listing.from_grid and field in ("worker", "job"))


def _is_day(cell: Cell) -> bool:
    parts = day_parts(cell)
    return bool(parts and parts.is_day and not parts.rest)


def _carried(over: list[Cell], first: Cell, is_day: bool) -> list[Cell]:
    """For each row, the last caption above it that is a day, or else a week."""
    carried = []
    current = first
    for caption in over:
        if _is_day(caption) if is_day else week_named(caption):
            current = caption
        carried.append(current)
    return carried
