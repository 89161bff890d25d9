"""Contracts, and what else a rota is chosen from, as the user states them.

Like the rules, they name workers, and give times and lengths in the seconds of `Timeline.times`. Each record's `where`
is its file and row, for messages.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple


class DayRange(NamedTuple):
    """A range that recurs every day: 22:00-06:00 starts 22 hours after midnight and lasts 8. One time lasts 0."""

    start: float
    length: float


@dataclass(frozen=True, kw_only=True)
class Contract:
    """One row of the table `contracts`. None and () stand for an empty cell."""

    shortest_shift: float | None = None
    longest_shift: float | None = None
    starts: tuple[DayRange, ...] = ()
    """When a chosen shift may start, ends included."""
    shift_types: tuple[DayRange, ...] = ()
    """The only shifts that may be chosen, in place of the three fields above."""
    rest: float | None = None
    """The least time between two shifts."""
    days_in_a_row: int | None = None
    least_hours: float | None = None
    """Paid hours in each week. These two are in hours, not seconds."""
    most_hours: float | None = None
    most_days: int | None = None
    per: Literal["week", "plan"] | None = None
    """What `least_hours`, `most_hours` and `most_days` count over."""
    wage: float | None = None
    """For each paid hour."""
    where: str = field(default="", compare=False)


@dataclass(frozen=True, kw_only=True)
class Shift:
    """A stretch of one worker's time."""

    worker: str
    start: float
    end: float
    where: str = field(default="", compare=False)


@dataclass(frozen=True, kw_only=True)
class Availability(Shift):
    """When a worker could work."""

    cost: float = 0.0
    """Paid for each hour of a shift that lies within this row."""


@dataclass(frozen=True, kw_only=True)
class Pause(Shift):
    """A break at a fixed time."""

    unpaid: bool = False


@dataclass(frozen=True, kw_only=True)
class Contracts:
    """All that a rota is chosen from."""

    everyone: Contract = Contract()
    """The row without a worker, which fills the empty cells of all."""
    own: Mapping[str, Contract] = field(default_factory=dict)
    """By worker."""
    availability: tuple[Availability, ...] | None = None
    """None without that table. Everyone is then always available, unless there are `shifts`: then nobody is."""
    shifts: tuple[Shift, ...] | None = None
    """The settled ones; None without that table. They may lie before the timeline, and then count only for rest and
    for days in a row."""
    leave: tuple[Shift, ...] = ()
    """Holidays and other absences. No shift is chosen in them, and each whole day of them lowers the least hours."""
    pauses: tuple[Pause, ...] = ()
    """Breaks at fixed times. A shift may span one, but the worker is not present in it."""
