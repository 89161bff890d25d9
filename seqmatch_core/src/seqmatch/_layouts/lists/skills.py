"""Several skills in one row: in one cell, running on to the right, or beside a role."""

import re

from seqmatch._layouts.basics import vocabulary
from seqmatch._layouts.basics.context import Context, identifies, shown
from seqmatch._layouts.basics.listing import Column, Listing, fields_in
from seqmatch._layouts.basics.vocabulary import flag, folded, plain
from seqmatch._tables import Cell, Unreadable, text, words

_SURE = re.compile(r"\s*[;|\n•]\s*")
_COMMA = re.compile(r"\s*,\s*")
_DOUBTFUL = re.compile(r"\s*[/&+]\s*|\s+(?:and|und)\s+|\s+")
"""These part a cell only if every piece is a job."""
_WITH_LEVEL = re.compile(r"(.+?)\s*(?:\((?:level |l)?(\d+)\)|[:=] ?(\d+))", re.IGNORECASE)
_EVERY_JOB = frozenset(["all", "any", "alljobs", "everything", "alle"])


def find_marks(listing: Listing, context: Context) -> None:
    """The columns of a matrix are jobs, also where one is called Nurse, Status or Holiday."""
    jobs = {folded(job) for part in context.demand for job in set(part.cells("job"))}
    marks = [
        column
        for column in listing.columns
        if folded(column.heading) in jobs and all(map(is_a_mark, column.distinct()))
    ]
    if not marks:
        return

    others = [column for column in listing.columns if column not in marks]
    fields = fields_in([column.heading for column in others], "workers")
    for position, column in enumerate(others):
        column.field = fields.get(position, "")
    for column in marks:
        column.field = "mark"


def spread_skills(listing: Listing, context: Context) -> None:
    """One row for each worker and job. A further column gives only skills that demand asks for."""
    columns = _skill_columns(listing)
    firsts = columns[0].distinct() if columns else []
    if listing.has("mark") or all(is_a_mark(cell) and not context.names.is_job(cell) for cell in firsts):
        return  # a matrix

    items = {cell: _items(cell, context) for column in columns for cell in dict.fromkeys(column.cells)}
    columns = [column for column in columns if column.field or _holds_skills(column, items, context)]
    if not columns or not _people(listing):
        return
    first, *further = columns
    if first.field and not further and all(items[cell] == [cell] for cell in set(first.cells)):
        return

    _warn_of_guesses(listing, first, items, context)
    own = [[item for item in items[cell] if text(item)] for cell in first.cells]
    more = _further_skills(listing, own, further, items, context)
    first.field = "job"
    listing.remove(*further)
    listing.spread([[*skills, *added] or [None] for skills, added in zip(own, more, strict=True)], "job")

    # A cost or a level is that of the first column's skills, where a row has any.
    is_own: list[bool] = []
    for skills, added in zip(own, more, strict=True):
        is_own += [True] * len(skills) + [not skills] * len(added) or [True]
    for column in listing.spare():
        if not identifies(column.heading):
            column.cells = [cell if keeps else None for cell, keeps in zip(column.cells, is_own, strict=True)]


def _further_skills(
    listing: Listing, own: list[list[Cell]], columns: list[Column], items: dict[Cell, list[Cell]], context: Context
) -> list[list[Cell]]:
    """For each row, the jobs in these columns that its worker does not have already."""
    workers = list(zip(*(column.cells for column in _people(listing)), strict=True))
    listed = {(worker, folded(item)) for worker, skills in zip(workers, own, strict=True) for item in skills}
    more = []
    for row, worker in enumerate(workers):
        named = dict.fromkeys(item for column in columns for item in items[column.cells[row]])
        more.append([item for item in named if context.names.is_job(item) and (worker, folded(item)) not in listed])
    return more


def spread_workers(listing: Listing, context: Context) -> None:
    """A row for each job, with all who can do it in one cell."""
    column = listing.column("worker")
    jobs = listing.cells("job")
    if column is None or not listing.has("job") or plain(column.heading) not in vocabulary.PEOPLE:
        return
    if len(set(jobs)) < len(jobs) or listing.columns.index(column) == 0:
        return

    names = [[name for part in _SURE.split(text(cell)) for name in _COMMA.split(part) if name] for cell in column.cells]
    if rows := [row for row, own in enumerate(names) if len(own) > 1]:
        say = context.note if any(len(own) > 2 for own in names) else context.warn
        cell = shown(column.cells[rows[0]])
        say(listing, rows, f"{cell} was read as several workers. If it is one name, head the column worker.")
        listing.spread(names, "worker")


def _people(listing: Listing) -> list[Column]:
    return [column for column in listing.columns if identifies(column.heading)]


def is_a_mark(cell: Cell) -> bool:
    is_a_level = folded(cell) in words.ABLE or text(cell).replace(".", "").isdigit()
    return is_a_level or flag(cell) is not None or folded(cell) in words.UNABLE


def _skill_columns(listing: Listing) -> list[Column]:
    """The column of jobs first; then those headed like "Skill 2", and those without a heading that follow one."""
    found: list[Column] = []
    follows_one = False
    for column in listing.columns:
        heading = column.heading
        is_named = bool(vocabulary.MORE_SKILLS.fullmatch(plain(heading))) or vocabulary.names_field("job", heading)
        is_further = not column.field and (is_named or (follows_one and not heading))
        follows_one = is_further or column.field == "job"
        if follows_one:
            found.append(column)
    return sorted(found, key=lambda column: column.field != "job")


def _holds_skills(column: Column, items: dict[Cell, list[Cell]], context: Context) -> bool:
    return any(context.names.is_job(item) for cell in column.distinct() for item in items[cell])


def _items(cell: Cell, context: Context) -> list[Cell]:
    """The skills in a cell. A job's name may itself hold a comma."""
    if not isinstance(cell, str) or isinstance(cell, Unreadable) or not cell:
        return [cell]
    is_wanted = context.names.is_wanted
    if is_wanted(cell):
        return [cell]
    if plain(cell) in _EVERY_JOB:
        return list(dict.fromkeys(job for part in context.demand for job in part.cells("job")))

    pieces = _SURE.split(re.sub(r"^\[|\]$|(?<!\w)['\"]|['\"](?!\w)", "", text(cell)))
    pieces = [part for piece in pieces for part in _between_commas(piece, context)]
    items: list[Cell] = []
    for piece in filter(None, pieces):
        parts = _DOUBTFUL.split(piece)
        levelled = _WITH_LEVEL.fullmatch(piece)
        if not is_wanted(piece) and levelled and is_wanted(levelled[1]):
            items += [levelled[1]] if int(levelled[2] or levelled[3]) else []
        elif not is_wanted(piece) and (all(map(is_wanted, parts)) or any(map(is_wanted, parts := piece.split("/")))):
            items += [part.strip() for part in parts]
        else:
            items.append(piece)
    is_understood = any(map(is_wanted, items)) or len(items) < len(pieces)
    return items if is_understood else [cell]


def _between_commas(piece: str, context: Context) -> list[str]:
    parts = _COMMA.split(piece)
    joined: list[str] = []
    for part in parts:
        if joined and context.names.is_wanted(f"{joined[-1]}, {part}"):
            joined[-1] += f", {part}"
        else:
            joined.append(part)
    return joined


def _warn_of_guesses(listing: Listing, column: Column, items: dict[Cell, list[Cell]], context: Context) -> None:
    """A comma or a slash may be part of a name, unless the heading or some cell shows that skills are listed."""
    every = [row for row, cell in enumerate(column.cells) if plain(cell) in _EVERY_JOB and items[cell] != [cell]]
    context.note(listing, every, "the worker was taken to be able to do every job.")

    lists_skills = plain(column.heading).endswith(("s", "en")) or any(
        sum(map(context.names.is_wanted, found)) > 1 for found in items.values()
    )
    doubtful = {cell for cell, found in items.items() if len(found) > 1 and not _SURE.search(text(cell))}
    if not lists_skills and (rows := [row for row, cell in enumerate(column.cells) if cell in doubtful]):
        cell = shown(column.cells[rows[0]])
        context.warn(listing, rows, f"{cell} was read as several skills. If it is one, write it with a dash instead.")
