"""The columns by which a list says who a row is about."""

from dataclasses import dataclass
from typing import NamedTuple

from seqmatch._layouts.basics import vocabulary
from seqmatch._layouts.basics.context import name_key
from seqmatch._layouts.basics.listing import Column, Listing
from seqmatch._layouts.basics.vocabulary import plain
from seqmatch._tables import Cell, text


class Mention(NamedTuple):
    """How one row names a person. Any part may be empty."""

    id: str
    name: str
    """In full."""
    usual: str
    """What the worker column holds, where the list has one."""


@dataclass
class Naming:
    """The columns of a list that say who a row is about."""

    listing: Listing
    id: Column | None
    name: Column | None
    surname: Column | None
    is_sure: bool
    """Whether the heading of `id` says that it is a person's."""

    @property
    def is_plain(self) -> bool:
        return self.surname is None and (self.id is None or self.name is None) and self.listing.has("worker")

    @property
    def may_number_rows(self) -> bool:
        return self.id is not None and not self.is_sure and not self.id.field

    def mentions(self) -> list[Mention]:
        blank: list[Cell] = [None] * len(self.listing)
        ids, names, surnames = (column.cells if column else blank for column in (self.id, self.name, self.surname))
        rows = list(zip(ids, names, surnames, self.listing.cells("worker"), strict=True))
        known = {row: _mention(*map(text, row)) for row in set(rows)}
        return [known[row] for row in rows]


def _mention(id: str, name: str, surname: str, usual: str) -> Mention:
    full = name if surname.casefold() in name.casefold().split()[1:] else f"{name} {surname}".strip()
    return Mention(id=id, name=full, usual=usual or full)


def naming_of(listing: Listing) -> Naming | None:
    """None for a list that names nobody."""
    worker = listing.column("worker")
    if worker is None and not any(vocabulary.is_name_part(column.heading) for column in listing.columns):
        return None

    sure = _first(listing, vocabulary.ID)
    number = sure or _first(listing, vocabulary.BARE_ID)
    given = _first(listing, vocabulary.FIRST_NAME)
    surname = _first(listing, vocabulary.SURNAME)
    spare = [column for column in listing.spare() if column is not number]
    second = next((column for column in spare if vocabulary.names_field("worker", column.heading)), None)
    name = second if worker is number else worker

    if name and second and not number and not surname and _is_a_name_beside(second, name):
        number = name  # "Employee" holds a code, and "Name" the name
        name = second
    elif name and given and surname and not number and not any(" " in text(cell) for cell in name.distinct()):
        number = name  # the same, beside a first name and a surname
        name = given
    elif name and given:
        surname = None  # the name is in full already
    elif not name and not given:
        name = surname
        surname = None
    return Naming(listing=listing, id=number, name=name or given, surname=surname, is_sure=sure is not None)


def _first(listing: Listing, headings: frozenset[str]) -> Column | None:
    named = (column for column in listing.columns if plain(column.heading) in headings)
    return next((column for column in named if column.field in ("", "worker") and column.distinct()), None)


def _is_a_name_beside(column: Column, other: Column) -> bool:
    return plain(column.heading) in ("name", "fullname") and plain(column.heading) != plain(other.heading)


def drop_row_numbers(own: Naming, others: list[Naming]) -> None:
    """A column "id" tells people apart only if another list agrees on it, or refers to it. `own` is that of skills."""
    in_skills = set(own.mentions())
    pairs = {(mention.id, name_key(mention.name)) for mention in in_skills}
    names = {mention.usual for mention in in_skills}
    ids = {mention.id for mention in in_skills} - {""}

    is_confirmed = False
    for naming in others:
        mentions = set(naming.mentions())
        agrees = bool(mentions) and all((mention.id, name_key(mention.name)) in pairs for mention in mentions)
        refers = any(mention.usual in ids and mention.usual not in names for mention in mentions)
        is_confirmed |= agrees or refers

        has_their_names = {mention.id for mention in mentions} >= names
        is_the_directory = naming.listing.role == "workers" and not ids
        if naming.may_number_rows and not (agrees or has_their_names or is_the_directory):
            naming.id = None
    if own.may_number_rows and not is_confirmed:
        own.id = None
