"""All that the planner has done, as one value that never changes. An action makes a new one, so undo is going back."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

Rows = Sequence[Sequence[str]]
"""A plain table: its header, and then its rows."""
Tables = Mapping[str, Rows]

IDLE = ""
"""As the job of a kept stint: the worker is to hold no job then."""


class Stint(NamedTuple):
    """All times in the app are in the units of `Timeline.times`."""

    worker: str
    job: str
    start: float
    end: float


class Stretch(NamedTuple):
    """A shift or an absence."""

    worker: str
    start: float
    end: float


@dataclass(frozen=True, kw_only=True)
class Work:
    name: str = ""
    """The roster's, as its file had it. Empty until one is brought."""
    upload: str = ""
    """Our copy of the roster's file or folder, as a path within the uploads."""
    corrections: Mapping[str, str] = field(default_factory=dict)
    """How the planner said that the file is to be read: keywords of `seqmatch.survey`."""
    hints: Mapping[str, Any] = field(default_factory=dict)
    """What the file says beside its tables: keywords of `read_roster`."""
    tables_as_read: Tables = field(default_factory=dict)
    tables: Tables = field(default_factory=dict)
    """The tables as read, with the planner's edits."""

    chosen_shifts: Sequence[Stretch] | None = None
    """Under contracts, what a search added to the table `shifts`. The next search may choose others."""
    plan: Sequence[Stint] | None = None
    breaks: Sequence[Stretch] = ()
    """Where a revision left them. Otherwise each is at its first possible time."""
    planned_with: Tables = field(default_factory=dict)
    """The tables that the plan was made or edited for."""
    proof: Mapping[str, Any] = field(default_factory=dict)
    """What the search said of the plan: its `card`, and perhaps its `bounds`. An edit empties it."""
    kept: Sequence[Stint] = ()
    """The edits by hand that a search is to keep."""

    now: float | None = None
    """What lies before is history."""
    absences: Sequence[Stretch] = ()
    told: Sequence[Stint] | None = None
    """With the next two, the plan as the staff know it."""
    told_breaks: Sequence[Stretch] = ()
    told_absences: Sequence[Stretch] = ()
    first_day: str = ""
    """The date for the calendars of a roster without dates."""


class Step(NamedTuple):
    """What an action gives. The label tells the planner what undo would take back."""

    label: str
    work: Work


ROW_TYPES: Mapping[str, Any] = {
    **dict.fromkeys(["plan", "kept", "told"], Stint),
    **dict.fromkeys(["chosen_shifts", "breaks", "absences", "told_breaks", "told_absences"], Stretch),
}
"""The fields of `Work` whose rows are records. JSON gives them back as lists."""
