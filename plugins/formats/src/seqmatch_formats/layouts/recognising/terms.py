"""What a sheet of the staff holds beside its own table: the terms of contracts, and skills."""

from dataclasses import replace

from seqmatch.cells import Cell, rank, text
from seqmatch.plugin import SETTINGS
from seqmatch_formats.layouts.grammar.words import folded, plain, says, wordset
from seqmatch_formats.layouts.mapping.blocks import IGNORE, UNREAD, Block
from seqmatch_formats.layouts.mapping.meanings import OF_PEOPLE, ROTAS, TERMS
from seqmatch_formats.layouts.recognising import titles
from seqmatch_formats.layouts.recognising.candidates import Candidate
from seqmatch_formats.layouts.recognising.labels import beside_the_day
from seqmatch_formats.layouts.recognising.names import cells_of
from seqmatch_formats.layouts.sheets import Known

_OF_CONTRACTS = [name for name, (table, _) in TERMS.items() if table == "contracts"]
LIMITS = frozenset(_OF_CONTRACTS) - {"wage", "per"}
"""With one of these a roster has contracts. A wage alone is only a fact about a person."""
_LOOSE = wordset("hours start shifts shifttype shortest longest rest per daysperweek")
"""Outside a table of contracts, these headings mean something else."""
_OUR_ROTA = "overorunder"
"""A heading of the grid that we write. Its other columns of hours and wages are results, and no terms."""
_SETTINGS = {plain(word) for name, own in SETTINGS.items() for word in [name, *own.other_names.split(",")]} - {""}


def term_named(heading: Cell) -> str | None:
    if plain(heading) in _LOOSE:
        return None
    return next((name for name in _OF_CONTRACTS if rank(name, text(heading)) is not None), None)


def with_terms(part: Candidate, block: Block, known: Known) -> Block:
    """Where each person has one row, an unread column like "Max hours" is part of their contract."""
    headings = {column: (part.view.column(column, block.header) or [None])[-1] for column in block.columns}
    unread = [column for column, meaning in block.columns.items() if meaning == UNREAD]
    unread = [column for column in unread if not (part.given and column in part.given.columns)]
    if _OUR_ROTA in map(plain, headings.values()):
        return replace(block, columns={**block.columns, **dict.fromkeys(unread, IGNORE)})
    has_several_rows = block.table in ROTAS and bool({"date", "week"} & {*block.columns.values()})
    if block.table not in OF_PEOPLE or block.table == "contracts" or has_several_rows:
        return block

    found = {term: column for column in reversed(unread) if (term := term_named(headings[column]))}
    return replace(block, columns={**block.columns, **{column: term for term, column in found.items()}})


def states_limits(part: Candidate, block: Block, known: Known) -> bool:
    """A column of contract hours in a rota alone asks for no shifts to be chosen."""
    is_a_rota = says(part.title, titles.ROTA - titles.AVAILABILITY) and not says(part.title, titles.STAFF)
    return bool(cells_of(part.view, block if is_a_rota else with_terms(part, block, known), *LIMITS))


def names_settings(part: Candidate, known: Known, has_contracts: bool) -> bool:
    def is_one(cell: Cell) -> bool:
        return plain(cell) in _SETTINGS or (has_contracts and term_named(cell) is not None)

    if not any(map(is_one, part.view.distinct)) or not part.fields("settings", known):
        return False
    return any(map(is_one, cells_of(part.view, part.proposal("settings", known).block, "name")))


def with_streams(part: Candidate, block: Block, known: Known) -> Block:
    """In a grid of volumes "Mon in" is short for inbound."""
    streams = sorted(known.streams or ())
    if "volume" not in block.grid.values():
        return block
    labels = {folded(beside_the_day(cell) or cell) for cell in cells_of(part.view, block, "job")}
    meant = {label: [stream for stream in streams if stream.startswith(label)] for label in labels - {*streams}}
    words = {label: own[0] for label, own in meant.items() if len(own) == 1 and not known.is_job(label)}
    return replace(block, words={**words, **block.words})


def with_skills(block: Block, skills: Block) -> Block:
    """Add the columns that the same sheet has as a table of skills."""
    columns = {column: "skill" for column, meaning in skills.columns.items() if meaning in ("job", "skill")}
    if "job" in skills.rows.values():
        columns |= {at: "has_skill" for at in block.columns if any(strip.has(0, at) for strip in skills.grid)}
    free = {column for column, meaning in block.columns.items() if meaning in (UNREAD, "activity")}
    return replace(block, columns={**block.columns, **{at: columns[at] for at in free & columns.keys()}})
