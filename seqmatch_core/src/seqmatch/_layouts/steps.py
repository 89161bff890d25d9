"""The steps that make one sheet plain, in their order. A new layout is a new step here."""

from collections.abc import Callable

from seqmatch._layouts.basics.context import Context
from seqmatch._layouts.basics.listing import FIELDS_OF, Listing, read_listing
from seqmatch._layouts.grids.unrolling import unrolled
from seqmatch._layouts.lists.ends import (
    drop_unused_rows,
    join_paired_rows,
    read_durations,
    read_further_pairs,
)
from seqmatch._layouts.lists.entries import read_entries, split_names
from seqmatch._layouts.lists.filling import fill_down
from seqmatch._layouts.lists.half_days import read_half_days
from seqmatch._layouts.lists.headed_zone import find_zone_in_heading
from seqmatch._layouts.lists.leave import find_last_days, finish_absence
from seqmatch._layouts.lists.leave_doubts import warn_of_conditions
from seqmatch._layouts.lists.meanings import warn_of_low_levels, warn_of_other_units
from seqmatch._layouts.lists.not_work import drop_codes_of_leave, drop_open_shifts
from seqmatch._layouts.lists.remarks import warn_of_remarks
from seqmatch._layouts.lists.repeats import find_day_columns, read_daily_hours, read_lists_of_days
from seqmatch._layouts.lists.sections import apply_captions
from seqmatch._layouts.lists.shifts import find_shift_column, read_further_shifts, read_shifts, read_whole_days
from seqmatch._layouts.lists.skill_dates import read_dated_matrix, warn_of_dated_levels
from seqmatch._layouts.lists.skills import find_marks, spread_skills, spread_workers
from seqmatch._layouts.lists.slots import read_slots
from seqmatch._layouts.lists.status import apply_status
from seqmatch._layouts.lists.strays import drop_stray_rows, find_names, warn_of_namesakes, warn_of_rows_above
from seqmatch._layouts.lists.time_off import split_off_breaks, split_off_dates_away
from seqmatch._layouts.lists.twice import find_repeated_rows
from seqmatch._layouts.lists.whole_days import read_all_day, read_midnights
from seqmatch._tables import Table

Step = Callable[[Listing, Context], object]

_ROWS: tuple[Step, ...] = (
    find_names,
    find_zone_in_heading,
    find_day_columns,
    find_shift_column,
    join_paired_rows,
    drop_stray_rows,
    drop_open_shifts,
    apply_captions,
    fill_down,
    warn_of_namesakes,
    apply_status,
)
"""Which rows count, and what their empty cells repeat."""
_TIMES: tuple[Step, ...] = (
    read_slots,
    read_entries,
    split_names,
    read_further_pairs,
    read_further_shifts,
    read_all_day,
    read_durations,
    read_whole_days,
    drop_codes_of_leave,
    read_shifts,
    drop_unused_rows,
    read_half_days,
    read_lists_of_days,
    read_daily_hours,
)
"""After these, each row has one name, one start, one end and at most one day."""
_DOUBTS: tuple[Step, ...] = (read_midnights, warn_of_remarks)

_STEPS: dict[str, tuple[Step, ...]] = {
    "skills": (
        warn_of_low_levels,
        warn_of_dated_levels,
        warn_of_remarks,
        find_marks,
        apply_captions,
        fill_down,
        split_off_dates_away,
        read_dated_matrix,
        spread_workers,
        spread_skills,
    ),
    "workers": (warn_of_remarks, split_off_dates_away),
    "demand": (warn_of_rows_above, warn_of_other_units, find_repeated_rows, *_ROWS, *_TIMES, *_DOUBTS),
    "availability": (warn_of_rows_above, split_off_dates_away, *_ROWS, *_TIMES, *_DOUBTS, split_off_breaks),
    "absence": (*_ROWS, *_TIMES, find_last_days, warn_of_conditions, finish_absence),
    "pins": (*_ROWS, *_TIMES),
    "breaks": (),
}
"""The status of people is applied later, when all lists call them by one name."""


def listings_of(table: Table, role: str, title: str, context: Context) -> list[Listing]:
    """The plain lists of a sheet. None at all if it is for the roster's reader alone, or has no header."""
    role = "workers" if role == "staff" else role
    if role not in FIELDS_OF:
        return []

    listings = unrolled(table, role, title, context)
    if not listings and (listing := read_listing(table, role, title)) is not None:
        listings = [listing]
    for listing in listings:
        make_plain(listing, context)
    return listings


def make_plain(listing: Listing, context: Context) -> None:
    for step in _STEPS[listing.role]:
        step(listing, context)
