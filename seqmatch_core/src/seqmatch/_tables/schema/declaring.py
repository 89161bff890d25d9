"""What is declared of a table and of a column."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Literal

CellType = Literal[
    "worker",
    "job",
    "set",
    "text",
    "names",
    "time",
    "day",
    "length",
    "clock ranges",
    "number",
    "count",
    "priority",
    "yes-no",
    "choice",
]


@dataclass(frozen=True, kw_only=True)
class ColumnSchema:
    """A column of a roster's table, or a name in the table `settings`."""

    name: str
    type: CellType
    """A `set` is a job, a tag, a location, a group or "work". `names` are texts with commas between them."""
    help: str
    example: str
    default: str = ""
    """What an empty cell stands for, as it would be typed. Without one, an empty cell says nothing."""
    required: bool = False
    """Whether the table must have this column."""
    rule: bool = False
    """Whether `rules=False` leaves it out."""
    choices: tuple[str, ...] = ()
    """The words that a `choice` takes, or those that a `length` or a `text` gives a meaning of their own."""
    unit: Literal["", "h", "min"] = ""
    """What a bare number counts, for a length that may be one, and for a `number` of hours."""
    signed: bool = False
    """Whether a number may be negative."""
    other_names: str = ""
    """Other headings, with commas between them and the likeliest first. They hold in all tables with this column."""

    @property
    def title(self) -> str:
        return _title(self.name)

    def _but(self, **changes: Any) -> "ColumnSchema":
        return replace(self, **changes)


@dataclass(frozen=True, kw_only=True)
class TableSchema:
    """A table of a roster. `table["start"]` is its column of that name."""

    name: str
    help: str
    columns: tuple[ColumnSchema, ...]
    required: bool = False
    rule: bool = False
    """Whether `rules=False` leaves it out."""
    other_names: str = ""

    @property
    def title(self) -> str:
        return _title(self.name)

    def __getitem__(self, name: str) -> ColumnSchema:
        return self._by_name[name]

    @cached_property
    def _by_name(self) -> dict[str, ColumnSchema]:
        return {column.name: column for column in self.columns}

    @property
    def _required(self) -> list[str]:
        return [column.name for column in self.columns if column.required]

    @property
    def _optional(self) -> list[str]:
        return [column.name for column in self.columns if not column.required]


def _title(name: str) -> str:
    return name.replace("_", " ").capitalize()
