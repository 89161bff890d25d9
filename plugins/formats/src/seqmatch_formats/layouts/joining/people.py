"""One name for each person, where the tables know them by an ID, a name, or a first name and a surname."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from seqmatch.cells import Cell, Unreadable, listed, text
from seqmatch_formats.layouts.grammar.words import folded, name_key, shown
from seqmatch_formats.layouts.reading.records import WHO, Draft, Record


class Mention(NamedTuple):
    """How one record names a person. Any part may be empty."""

    id: str
    name: str
    """In full."""
    usual: str
    """What the column of names holds."""

    @classmethod
    def of(cls, worker: Cell, id: Cell, first_name: Cell, surname: Cell) -> "Mention":
        given = text(worker) or text(first_name)
        is_full = folded(surname) in folded(given).split()[1:] or bool(worker and first_name)
        name = given if is_full else f"{given} {text(surname)}".strip()
        return cls(text(id), name, text(worker) or name or text(id))

    def __str__(self) -> str:
        return f"{self.name} ({self.id})" if self.id and self.name else self.name or self.id


class People:
    """The people of skills, each under every ID and name that leads to them."""

    def __init__(self, in_skills: Iterable[Mention], elsewhere: Iterable[Mention]) -> None:
        mentions = sorted((own for own in in_skills if own.usual), key=lambda own: not own.id)
        with_ids = {folded(own.name) for own in mentions if own.id}
        people: dict[str, Mention] = {}
        for own in [own for own in mentions if own.id or folded(own.name) not in with_ids]:
            people.setdefault(folded(own.id or own.name), own)
        usual = Counter(folded(own.usual) for own in people.values())
        full = Counter(folded(own.name) for own in people.values())

        self._by_id: dict[str, str] = {}
        self._by_name: dict[str, set[str]] = defaultdict(set)
        self._by_likeness: dict[str, set[str]] = defaultdict(set)
        self._has_surnames = any(" " in own.name for own in people.values())
        for own in people.values():
            name = own.usual if usual[folded(own.usual)] == 1 else own.name if full[folded(own.name)] == 1 else str(own)
            self._add(own, name)
            self._by_id |= {folded(own.id): name} if own.id else {}

        others = list(elsewhere)
        self._shares_ids = any(folded(own.id) in self._by_id for own in others)
        for own in [own for own in others if own.id and own.name]:  # a list that has both links the two
            if len(by_id := self._named(own.id)) == 1 and not self._named(own.name):
                self._add(own, *by_id)
            elif not by_id:
                self._by_likeness[name_key(own.id)] |= self._named(own.name) or self._named(own.usual)

    def _add(self, mention: Mention, name: str) -> None:
        for written in filter(None, (mention.name, name)):
            self._by_name[folded(written)].add(name)
        for written in filter(None, (mention.name, mention.usual)):
            self._by_likeness[name_key(written)].add(name)

    def _named(self, written: str) -> set[str]:
        by_id = {self._by_id[folded(written)]} if folded(written) in self._by_id else set()
        return self._by_name.get(folded(written)) or by_id or self._by_likeness.get(name_key(written), set())

    def find(self, mention: Mention) -> tuple[set[str], bool]:
        """All the people whom a mention may mean, and whether that is a guess."""
        if (name := self._by_id.get(folded(mention.id))) is not None:
            return {name}, bool(self._named(mention.name)) and name not in self._named(mention.name)
        if mention.id and mention.name and self._shares_ids:
            return self._named(mention.name) - set(self._by_id.values()), False
        if found := self._named(mention.name) or self._named(mention.id):
            return found, False
        if self._has_surnames:
            return set(), False
        return self._named(mention.usual) or self._named(mention.name.partition(" ")[0]), mention.usual == mention.name

    def stranger(self, mention: Mention) -> str:
        """Somebody who is not in skills must not pass for a namesake who is."""
        return str(mention) if folded(mention.name) in self._by_name else mention.name or mention.id


def name_people(draft: Draft) -> None:
    """Leave every record with one `worker`, named as in skills. Whoever has left is taken out of all tables."""
    named = {
        table: [own for own in records if not own.keys().isdisjoint(WHO)] for table, records in draft.tables.items()
    }
    firsts = {table: {tuple(map(own.get, WHO)): own for own in reversed(records)} for table, records in named.items()}
    in_skills = [
        *reversed(firsts.get("skills", {})),
        *(key for key, own in firsts.get("gone", {}).items() if own.origin.block.table == "skills"),
    ]
    others = {key for own in firsts.values() for key in own}
    if any(any(key[1:]) for key in others) or not others <= set(in_skills):
        people = People((Mention.of(*key) for key in in_skills), (Mention.of(*key) for key in others))
        for table, records in named.items():
            _rename(records, dict(reversed(firsts[table].items())), people, draft)
    _drop_leavers(draft)


def _rename(records: list[Record], firsts: dict[tuple[Cell, ...], Record], people: People, draft: Draft) -> None:
    names: dict[tuple[Cell, ...], Cell] = {}
    taken: dict[tuple[Cell, object], Mention] = {}
    for key, record in firsts.items():
        mention = Mention.of(*key)
        found, is_a_guess = people.find(mention)
        name = min(found, default=people.stranger(mention))
        unreadable = [cell for cell in key if isinstance(cell, Unreadable)]
        names[key] = unreadable[0] if unreadable else key[0] if folded(key[0]) == folded(name) else name
        other = taken.setdefault((name, record.origin), mention)
        differ = other.id != mention.id if other.id and mention.id else name_key(other.name) != name_key(mention.name)
        if len(found) > 1:
            reason = f"could be {listed(map(repr, sorted(found)))}. Write it so, or add a column with the worker's ID."
            draft.fault(record, mention.name or mention.id, reason, "worker")
        elif found and is_a_guess:
            draft.warn(record, f"{shown(mention.name)} was taken for {name!r}. Write them alike.", "worker")
        elif found and differ and any(key[1:]) and other.name and mention.name:
            draft.warn(
                record,
                f"{shown(str(other))} and {shown(str(mention))} were read as one worker. Tell them apart in skills.",
            )
    for record in records:
        record["worker"] = names[tuple(map(record.get, WHO))]
        for part in WHO[1:]:
            record.pop(part, None)


def _drop_leavers(draft: Draft) -> None:
    """They are no strangers in the other tables. A pin stays, to be refused."""
    void = draft.tables.pop("gone", [])
    staying = (
        {(own.origin, folded(own.get("worker"))) for own in draft.tables["skills"] + draft.tables["workers"]}
        if void
        else set()
    )
    gone = {folded(own.get("worker")) for own in void if (own.origin, folded(own.get("worker"))) not in staying} - {""}
    draft.dropped += [(record, "its status takes it out") for record in void]
    for table in draft.tables.keys() - {"pins"} if gone else ():
        records = draft.tables[table]
        draft.dropped += [(own, "the person has left") for own in records if folded(own.get("worker")) in gone]
        draft.tables[table] = [own for own in records if folded(own.get("worker")) not in gone]
