"""One name for each person, where the tables know them by an ID, a name, or a first name and a surname."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from seqmatch._errors import listed
from seqmatch._layouts.basics import vocabulary
from seqmatch._layouts.basics.context import Context, name_key, shown
from seqmatch._layouts.basics.listing import Listing, first_rows
from seqmatch._layouts.basics.vocabulary import folded
from seqmatch._layouts.joining.naming import Mention, Naming, drop_row_numbers, naming_of
from seqmatch._tables import Unreadable


def name_people(skills: Listing, staff: Sequence[Listing], others: Sequence[Listing], context: Context) -> None:
    """Give every list a worker column with the names of skills. Lists of the `staff` may link IDs to names."""
    own = naming_of(skills)
    namings = [naming for listing in [*staff, *others] if (naming := naming_of(listing))]
    if own is None:
        for naming in [naming for naming in namings if naming.surname]:
            _write(naming, [mention.name for mention in naming.mentions()])
        return

    if own.is_plain and all(naming.is_plain for naming in namings):
        names = set(skills.cells("worker"))
        if all(names.issuperset(naming.listing.cells("worker")) for naming in namings):
            return

    drop_row_numbers(own, namings)
    people = People(own.mentions(), [mention for naming in namings for mention in set(naming.mentions())])
    for naming in [own, *namings]:
        _rename(naming, people, context)


class People:
    """The people of skills, each under every ID and name that leads to them."""

    def __init__(self, in_skills: list[Mention], elsewhere: list[Mention]) -> None:
        mentions = [mention for mention in dict.fromkeys(in_skills) if mention.id or mention.name]
        ids_by_name: dict[str, set[str]] = defaultdict(set)
        for mention in mentions:
            ids_by_name[mention.name.casefold()] |= {mention.id.casefold()} - {""}

        people: dict[str, Mention] = {}
        for mention in sorted(mentions, key=lambda mention: not mention.id):
            if mention.id or not ids_by_name[mention.name.casefold()]:
                people.setdefault((mention.id or mention.name).casefold(), mention)
        self.shown = _shown_names(people)
        self.by_id = {mention.id.casefold(): key for key, mention in people.items() if mention.id}
        self.has_surnames = any(mention.name != mention.usual or " " in mention.name for mention in people.values())

        self.by_name: dict[str, set[str]] = defaultdict(set)
        self.by_likeness: dict[str, set[str]] = defaultdict(set)
        for key, mention in people.items():
            self._add(mention, key)
        for mention in [mention for mention in elsewhere if mention.id and mention.name]:
            self._link(mention)
        self.shares_ids = any(mention.id.casefold() in self.by_id for mention in elsewhere)

    def _add(self, mention: Mention, key: str) -> None:
        self.by_name[mention.name.casefold()].add(key)
        self.by_name[self.shown[key].casefold()].add(key)
        self.by_likeness[name_key(mention.name)].add(key)
        self.by_likeness[name_key(mention.usual)].add(key)

    def _link(self, mention: Mention) -> None:
        """Learn an ID's name, or a name's ID, from a list that has both."""
        id = mention.id.casefold()
        by_id = {self.by_id[id]} if id in self.by_id else self.by_name.get(id, set())
        if len(by_id) == 1:
            self._add(mention, next(iter(by_id)))
        elif not by_id:
            self.by_likeness[name_key(id)] |= self._named(mention.name) or self._named(mention.usual)

    def _named(self, name: str) -> set[str]:
        if not name:
            return set()
        if name.casefold() in self.by_id:
            return {self.by_id[name.casefold()]}
        return self.by_name.get(name.casefold()) or self.by_likeness.get(name_key(name), set())

    def is_a_guess(self, mention: Mention) -> bool:
        """Whether only its first word matches."""
        return not (self._named(mention.id) or self._named(mention.name) or self._named(mention.usual))

    def find(self, mention: Mention) -> set[str]:
        """All the people whom a mention may mean."""
        if mention.id.casefold() in self.by_id:
            return {self.by_id[mention.id.casefold()]}
        if mention.id and mention.name and self.shares_ids:
            return {key for key in self._named(mention.name) if key not in self.by_id}
        found = self._named(mention.name) or self._named(mention.id)
        return (
            found
            if found or self.has_surnames
            else self._named(mention.usual) or self._named(_first_name(mention.name))
        )


def _first_name(name: str) -> str:
    return "" if " " not in name else name.partition(" ")[0]


def _shown_names(people: dict[str, Mention]) -> dict[str, str]:
    """What the worker column calls each person, and as much more as tells two apart."""
    usual = Counter(mention.usual.casefold() for mention in people.values())
    full = Counter(mention.name.casefold() for mention in people.values())

    def shown(mention: Mention) -> str:
        if usual[mention.usual.casefold()] == 1 and mention.usual:
            return mention.usual
        if full[mention.name.casefold()] == 1 and mention.name:
            return mention.name
        return f"{mention.name} ({mention.id})" if mention.name else mention.id

    return {key: shown(mention) for key, mention in people.items()}


def _rename(naming: Naming, people: People, context: Context) -> None:
    listing = naming.listing
    mentions = naming.mentions()
    firsts = first_rows(mentions)
    names = {}
    taken: dict[str, Mention] = {}
    for mention, row in firsts.items():
        found = sorted(people.shown[key] for key in people.find(mention))
        if len(found) > 1:
            reason = f"could be {listed(map(repr, found))}. Write it so, or add a column with the worker's ID."
            context.fault(listing.where(row), mention.name or mention.id, reason)
        names[mention] = found[0] if found else _stranger(mention, people)

        if found and not naming.surname and people.is_a_guess(mention):
            context.warn(listing, [row], f"{shown(mention.name)} was taken for {found[0]!r}. Write them alike.")

        other = taken.setdefault(names[mention], mention)
        differ = other.id != mention.id if other.id and mention.id else name_key(other.name) != name_key(mention.name)
        if found and differ and (naming.id or naming.surname) and other.name and mention.name:
            both = f"{shown(_in_full(other))} and {shown(_in_full(mention))}"
            context.warn(listing, [row], f"{both} were read as one worker. If they are two, tell them apart in skills.")

    renamed = [row for mention, row in firsts.items() if folded(names[mention]) != folded(mention.usual)]
    if renamed:
        row = min(renamed)
        context.note(listing, [row], f"{shown(mentions[row].usual or mentions[row].id)} is {names[mentions[row]]!r}.")
    if renamed or not naming.is_plain:
        _write(naming, [names[mention] for mention in mentions])


def _in_full(mention: Mention) -> str:
    return f"{mention.name} ({mention.id})" if mention.id else mention.name


def _stranger(mention: Mention, people: People) -> str:
    """Somebody who is not in skills must not pass for a namesake who is."""
    if mention.name.casefold() in people.by_name and mention.name:
        return _in_full(mention)
    return mention.name or mention.id


def _write(naming: Naming, names: list[str]) -> None:
    listing = naming.listing
    pairs = zip(listing.cells("worker"), names, strict=True)
    cells = [cell if isinstance(cell, Unreadable) else name for cell, name in pairs]
    parts = [column for column in listing.spare() if vocabulary.is_name_part(column.heading)]
    worker = listing.put("worker", cells)
    listing.remove(*(column for column in (naming.id, naming.name, naming.surname, *parts) if column is not worker))
