"""Skills: several in one cell, marks in a matrix with their key, and dates in place of marks."""

import re
from collections.abc import Iterator
from datetime import date

from seqmatch.cells import ABLE, UNABLE, Cell, CellError, Unreadable, number, text
from seqmatch_formats.layouts.grammar import words
from seqmatch_formats.layouts.grammar.words import flag, folded, plain, says, shown, wordset
from seqmatch_formats.layouts.reading.records import WHO, Draft, Origin, Record, field_of

_SURE = re.compile(r"\s*[;|\n•]\s*")
_COMMA = re.compile(r"\s*,\s*")
_DOUBTFUL = re.compile(r"\s*[/&+]\s*|\s+(?:and|und)\s+|\s+")
"""These part a cell only if every piece is a job."""
_WITH_LEVEL = re.compile(r"(.+?)\s*(?:\((?:level |l)?(\d+|t|trainee)\)|[:=] ?(\d+))", re.IGNORECASE)
_EVERY_JOB = wordset("all any alljobs everything alle")
_OF_EXPIRY = wordset("expiry expires expire expiration until renewal due")
_OF_GAINING = wordset("trained completed passed obtained signed achieved issued")
_OF_INABILITY = wordset("not no none cannot unable untrained expired lapsed needs")
_OVER_PEOPLE = wordset("workers staff employees names people who team crew qualified trained")


def spread_skills(records: list[Record], origin: Origin, draft: Draft) -> list[Record]:
    """One record for each worker and job. A further column gives only skills that are wanted."""
    further = origin.keys("skill", "has_skill")
    are_labels = bool(origin.block.grid) and "level" in origin.headings
    cells = set() if are_labels else {record.get("job") for record in records}
    items = {cell: own for cell in cells if (own := _items(cell, draft)) != [(cell, None)]}
    is_a_list = plain(origin.headings.get("job")).endswith(("s", "en"))
    is_a_list |= any(sum(draft.known.is_job(job) for job, _ in own) > 1 for own in items.values())
    if not items and not further:
        return records

    found = []
    listed = {(*map(record.get, WHO), folded(record.get("job"))) for record in records}
    for record in records:
        cell = record.get("job")
        rest = record.but(**dict.fromkeys(further))
        more = [
            skill
            for skill in skills_beside(record, draft)
            if (*map(record.get, WHO), folded(skill["job"])) not in listed
        ]
        found += [rest.but(job=job, level=level or rest.get("level")) for job, level in items.get(cell, ())]
        found += [rest] if cell not in items and (cell is not None or not more) else []
        found += more
        if (
            len(items.get(cell, ())) > 1
            and not is_a_list
            and not _SURE.search(text(cell))
            and plain(cell) not in _EVERY_JOB
        ):
            draft.warn(record, f"{shown(cell)} was read as several skills. If it is one, write it with a dash instead.")
    return found


def skills_beside(line: Record, draft: Draft) -> Iterator[Record]:
    """From the columns `skill` and `has_skill`."""
    for key in line.origin.keys("skill", "has_skill"):
        own = line.only(*WHO, key)
        if field_of(key) == "has_skill":
            level = _level(own, key, draft)
            yield own.but(job=line.origin.headings[key], level=level, **{key: None})
            continue
        wanted = [(job, level) for job, level in _items(line.get(key), draft) if draft.known.is_job(job)]
        yield from (own.but(job=job, level=level, **{key: None}) for job, level in wanted)
        if not wanted:
            draft.unused.append((own, key, "no job needs it"))


def _items(cell: Cell, draft: Draft) -> list[tuple[Cell, Cell]]:
    """The skills in a cell, each with any level. A job's name may itself hold a comma."""
    is_job = draft.known.is_job
    if not isinstance(cell, str) or isinstance(cell, Unreadable) or is_job(cell):
        return [(cell, None)]
    if plain(cell) in _EVERY_JOB:
        return [(job, None) for job in dict.fromkeys(own.get("job") for own in draft.tables["demand"]) if job]

    pieces: list[str] = []
    for part in _SURE.split(re.sub(r"^\[|\]$|(?<!\w)['\"]|['\"](?!\w)", "", text(cell))):
        for index, piece in enumerate(filter(None, _COMMA.split(part))):
            pieces.append(f"{pieces.pop()}, {piece}" if index and is_job(f"{pieces[-1]}, {piece}") else piece)

    items: list[tuple[Cell, Cell]] = []
    for piece in pieces:
        parts = _DOUBTFUL.split(piece)
        levelled = _WITH_LEVEL.fullmatch(piece)
        if not is_job(piece) and levelled and is_job(levelled[1]):
            level = levelled[2] or levelled[3]
            items.append((levelled[1], "trainee" if level.isalpha() else level))
        elif not is_job(piece) and (all(map(is_job, parts)) or any(map(is_job, parts := piece.split("/")))):
            items += [(part.strip(), None) for part in parts]
        else:
            items.append((piece, None))
    return items if any(is_job(job) for job, _ in items) else [(cell, None)]


def spread_workers(records: list[Record], origin: Origin, draft: Draft) -> list[Record]:
    """A row for each job, with all who can do it in one cell."""
    is_first = next(iter(origin.headings), "") == "worker"
    if plain(origin.headings.get("worker")) not in _OVER_PEOPLE or is_first or origin.block.grid:
        return records
    if len({record.get("job") for record in records}) < len(records):
        return records

    found = []
    for record in records:
        names = [name for part in _SURE.split(text(record.get("worker"))) for name in _COMMA.split(part) if name]
        found += [record.but(worker=name) for name in names] or [record]
        if len(names) == 2 and not _SURE.search(text(record["worker"])):
            draft.warn(
                record, f"{shown(record['worker'])} was read as two workers. If it is one, head the column worker."
            )
    return found


def read_levels(records: list[Record], origin: Origin, draft: Draft) -> list[Record]:
    """In a matrix, each cell becomes yes, no or trainee. In a list, only a code of a key does."""
    if "level" not in origin.headings:
        return records
    is_matrix = bool(origin.block.grid)
    cells = {record.get("level") for record in records}
    dated = {cell for cell in cells if cell is not None and draft.known.kind(cell) == "day" and len(text(cell)) > 2}
    days = {own["level"]: draft.day_in(own, "level") for own in records if own.get("level") in dated}
    dates = {cell: day for cell, day in days.items() if isinstance(day, date)}
    limit = _meaning_of_dates(origin, max(dates.values()), draft) if dates and is_matrix else ""

    found = []
    seen: set[Cell] = set()
    for record in records:
        cell = record.get("level")
        if cell in dates:
            record.update({"level": "yes", limit: dates[cell]} if limit else {"level": "yes"})
            if not is_matrix and draft.dates_of_demand and dates[cell] > draft.dates_of_demand[0]:
                draft.warn(
                    record, f"the level is {shown(cell)}, but the worker counts as able throughout. Head it valid from."
                )
        elif is_matrix or folded(cell) in draft.codes:
            record["level"] = _level(record, "level", draft, has_false=bool({"f", "F"} & cells))
        names = {record.get("job"), *map(record.get, WHO)}
        if not record.idle or not names <= seen:  # an empty cell may be all that is said of a worker or a job
            record.idle = ""
            found.append(record)
            seen |= names
    return found


def _level(record: Record, key: str, draft: Draft, has_false: bool = False) -> str:
    cell = record.get(key)
    code = draft.codes.get(folded(cell))
    meaning = code.meaning if code and not code.hours else cell
    if code and code.record and not code.hours:
        draft.consulted.append(code.record)
    if says(meaning, words.TRAINEE) and not says(meaning, wordset("needs without no")):
        return "trainee"
    if cell is None or folded(meaning) in UNABLE or flag(meaning) is False:
        return "no"
    if meaning is not cell:
        return "no" if _OF_INABILITY.intersection(words.words_in(meaning)[:1]) else "yes"
    if folded(cell) == "t" and not has_false:
        draft.warn(record, "'T' was read as able. If it means trainee, write that, or add a key: T = trainee.", key)
    try:
        return "yes" if flag(cell) or folded(cell) in ABLE or number(text(cell).rstrip("% "), ".") > 0 else "no"
    except CellError:
        draft.fault(record, cell, "is neither yes nor no. Write x or trainee, or leave it empty.", key)
        return "no"


def _meaning_of_dates(origin: Origin, latest: date, draft: Draft) -> str:
    """The field that the dates of a matrix are: by its titles, or else expiry if any lies after the plan."""
    name = origin.view.name
    if draft.dates_of_demand is None:
        draft.report.warn(f"{name}: demand has no dates, so each date was read as able. Empty any that has expired.")
        return ""
    titles = [
        origin.whole.title,
        *(origin.whole.line(row) for row in origin.whole.rows if row < min(origin.block.header)),
    ]
    expires = any(says(title, _OF_EXPIRY) for title in titles)
    if expires == any(says(title, _OF_GAINING) for title in titles):
        expires = latest >= draft.dates_of_demand[1]
        draft.report.warn(
            f"{name}: each date was read as the day on which the skill {'expires' if expires else 'was gained'}. "
            "Say which it is with a title above the header: Expiry dates, or Date trained."
        )
    return "valid_until" if expires else "valid_from"
