"""A matrix: skills with people down and jobs across or the other way round, and travel between locations."""

from collections.abc import Iterable

from seqmatch.cells import ABLE, UNABLE
from seqmatch_formats.layouts.grammar.words import flag, folded, plain, says, wordset
from seqmatch_formats.layouts.mapping.blocks import ENDLESS, Block, CellRange
from seqmatch_formats.layouts.recognising.columns import SheetColumn, columns_of
from seqmatch_formats.layouts.recognising.headings import BARE_ID, HEADINGS, PAPERWORK, SUMS, is_heading, names_field
from seqmatch_formats.layouts.recognising.lists import ROWS_JUDGED, with_columns
from seqmatch_formats.layouts.sheets import Known, SheetView

_NO_SKILLS = wordset("max min maximum minimum date cost priority days hours limit only").union(
    *(HEADINGS[name] for name in ("away", "cancelled", "days_off"))
)
_OTHER_FIELDS = BARE_ID.union(SUMS, ["status"], *(HEADINGS[name] for name in ("id", "active", "available", "note")))
_OVER_DATES = PAPERWORK | wordset("expiry expires until from to start end since joined hired left review due")
_LONGEST_MARK = 2


def matrix_at(view: SheetView, top: int, table: str, known: Known) -> Block | None:
    columns = columns_of(view, [top], view.below(top, ROWS_JUDGED), known)
    if table == "travel":
        return _travel(view, top, columns)
    if (
        table != "skills"
        or len(columns) < 2
        or any(flag(own.heading) and not known.is_job(own.heading) for own in columns)
    ):
        return None

    if any(known.is_job(column.heading) and not column.mostly("job", "worker") for column in columns[1:]):
        across, label = [column for column in columns[1:] if _heads_a_skill(column)], "job"
    elif known.is_job(columns[0].heading):
        return None
    elif columns[0].has("job") and not any(column.has("job") for column in columns[1:]):
        across, label = [column for column in columns[1:] if column.heading and _heads_a_person(column)], "worker"
    else:
        across, label = [column for column in columns[1:] if column.distinct and _heads_a_skill(column)], "job"
    if not across:
        return None
    grid = strips_of(((column.position, 1, "level") for column in across), view.width)
    return with_columns(view, table, top, {top: label}, columns, grid)


def strips_of(tiles: Iterable[tuple[int, int, str]], width: int) -> dict[CellRange, str]:
    """Join tiles, each as its first column, its width and its meanings. One that reaches the edge stays open there."""
    strips: list[tuple[CellRange, str]] = []
    for left, size, meanings in tiles:
        right = ENDLESS if left + size >= width else left + size - 1
        goes_on = strips and strips[-1][1] == meanings and strips[-1][0].right == left - 1
        strips.append((CellRange(left=strips.pop()[0].left if goes_on else left, right=right), meanings))
    return dict(strips)


def _heads_a_skill(column: SheetColumn) -> bool:
    """A skill that no job needs is known by its marks."""
    if column.known.is_job(column.heading):
        return not column.mostly("job", "worker")
    is_other = names_field("worker", column.heading) or plain(column.heading) in _OTHER_FIELDS
    is_other = is_other or says(column.heading, _NO_SKILLS) or column.known.kind(column.heading) == "day"
    return bool(column.heading) and not is_other and all(_is_a_mark(column, cell) for cell in column.distinct)


def _is_a_mark(column: SheetColumn, cell: object) -> bool:
    written = folded(str(cell))
    is_a_letter = written.isalpha() and len(written) <= _LONGEST_MARK and "mark" in column.kinds
    is_a_date = column.known.kind(written) == "day" and not says(column.heading, _OVER_DATES)
    return is_a_date or column.known.kind(written) == "mark" or written in ABLE | UNABLE or is_a_letter


def _heads_a_person(column: SheetColumn) -> bool:
    is_other = is_heading(column.heading) or any(names_field(name, column.heading) for name in ("cost", "level"))
    return not is_other and not column.mostly("text")


def _travel(view: SheetView, top: int, columns: list[SheetColumn]) -> Block | None:
    across = {folded(column.heading) for column in columns[1:]} - {""}
    if len(across) < 2 or across.isdisjoint(map(folded, columns[0].distinct)):
        return None
    return Block(
        sheet=view.title,
        table="travel",
        range=CellRange(top=top),
        rows={top: "to"},
        columns={columns[0].position: "from"},
        grid={CellRange(left=columns[1].position): "length"},
    )
