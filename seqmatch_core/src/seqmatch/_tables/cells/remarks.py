"""Warnings and faults as records with their cells.

Every message of a reader begins with its place, as `Table.where` words it: the table's name, and then perhaps
", row 7", ", cell C7" or ", column C". This module is the only one that reads that wording back.
"""

import re
from bisect import bisect_left
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from seqmatch._errors import InputError, listed
from seqmatch._tables.cells.table import Table
from seqmatch._tables.cells.values import Cell, column_letters, column_position, text

SEVERAL_FAULTS = "The input has several faults:"

_POSITION = re.compile(r", (row (?P<row>\d+)|cell (?P<letters>[A-Z]+)(?P<number>\d+)|column (?P<column>[A-Z]+))\b")
_QUOTED = re.compile(r"""(?<!\w)(?:'([^']*)'|"([^"]*)")""")
_NUMBER = re.compile(r"\d+")
_OTHERS_NAMED = 12
_HEADER_ROWS = 50


class Place(NamedTuple):
    """A cell, or with None in it a whole row, column or sheet."""

    sheet: str
    row: int | None = None
    """As the user sees it."""
    column: int | None = None
    """From 0."""

    def __str__(self) -> str:
        letters = "" if self.column is None else column_letters(self.column)
        return f"{self.sheet}!{letters}{'' if self.row is None else self.row}".removesuffix("!")


class Remark(str):
    """A warning or a fault: its text, which may speak for several like ones, and the `cells` that it is about."""

    cells: tuple[Place, ...] = ()
    _messages: tuple[str, ...] = ()


def messages_in(warning: str) -> Sequence[str]:
    """The single messages that a warning stands for."""
    return (warning._messages if isinstance(warning, Remark) else ()) or (warning,)


def likeness(message: str) -> tuple[str, str]:
    """What two messages share if they say the same of other cells of one table."""
    position = _POSITION.search(message)
    name = message[: position.start()] if position else message.partition(": ")[0]
    rest = message[position.end() if position else len(name) :]
    return name, _NUMBER.sub("", _QUOTED.sub("", rest))


def grouped(messages: Sequence[str]) -> Remark:
    """One warning for like messages: the first in full, and of the others each value once, with its place."""
    first, *others = messages
    places: dict[str, str] = {}
    for message in others:
        value = _value_in(message)
        position = _POSITION.search(message)
        if value == _value_in(first):
            value = ""
        if position and value:
            places.setdefault(value, f"'{value}' in {position[1]}")
        elif position or value:
            places[message] = position[1] if position else f"'{value}'"

    remark = Remark(f"{first} The same goes for {listed(places.values(), _OTHERS_NAMED)}." if places else first)
    remark._messages = tuple(messages)
    return remark


def locate(said: Iterable[str] | InputError, tables: Mapping[str, Table]) -> tuple[Remark, ...]:
    """Warnings, or the faults of an error, each with its cells. The keys of `tables` become the places' sheets."""
    if isinstance(said, InputError):
        said = str(said).removeprefix(SEVERAL_FAULTS).strip().split("\n  ")
    return tuple(_located(message, tables) for message in said)


def _located(warning: str, tables: Mapping[str, Table]) -> Remark:
    remark = Remark(warning)
    remark._messages = tuple(messages_in(warning))
    places = (_place_of(message, tables) for message in remark._messages)
    remark.cells = tuple(dict.fromkeys(place for place in places if place))
    return remark


def _value_in(message: str) -> str:
    quoted = _QUOTED.search(message)
    return (quoted[1] or quoted[2] or "") if quoted else ""


def _place_of(message: str, tables: Mapping[str, Table]) -> Place | None:
    titles = [title for title, table in tables.items() if message.startswith(table.name)]
    if not titles:
        return None
    title = max(titles, key=lambda title: len(tables[title].name))
    table = tables[title]
    rest = message[len(table.name) :]

    position = _POSITION.match(rest)
    if position is None:
        is_of_a_column = rest.startswith(": the column ")
        return Place(title, None, _column_with(_value_in(rest), table.rows[:_HEADER_ROWS]) if is_of_a_column else None)
    if position["column"]:
        return Place(title, None, column_position(position["column"]))

    number = int(position["row"] or position["number"])
    index = bisect_left(table.numbers, number)
    column = _column_with(_value_in(rest), table.rows[index : index + 1])
    return Place(
        title, number, column_position(position["letters"]) if column is None and position["letters"] else column
    )


def _column_with(value: str, rows: Sequence[Sequence[Cell]]) -> int | None:
    """The one column that holds the value which a message quotes."""
    columns = {column for row in rows for column, cell in enumerate(row) if value and text(cell) == value}
    return columns.pop() if len(columns) == 1 else None
