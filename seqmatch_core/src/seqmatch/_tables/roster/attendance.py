"""Who is there when: the rows of availability, less absences and breaks at fixed times."""

from collections.abc import Mapping

import numpy as np

from seqmatch._errors import listed
from seqmatch._model.intervals import Bools, Ints, depth
from seqmatch._tables.cells import words
from seqmatch._tables.cells.columns import Columns
from seqmatch._tables.cells.values import text
from seqmatch._tables.roster.names import NOBODY, Names
from seqmatch._tables.times.schedule import Schedule


def with_hours(availability: Columns) -> Columns:
    """The table without its rows that say "off", or nothing."""
    starts = availability.cells("start")
    ends = availability.cells("end")
    no_times = {cell for cell in {*starts, *ends} if not text(cell) or text(cell).casefold() in words.ABSENT}
    if not no_times:
        return availability

    kept = []
    for row, (start, end) in enumerate(zip(starts, ends, strict=True)):
        if start in no_times and end in no_times:
            availability.report.note(f"{availability.where(row)} has no times, so it gives no hours.")
        else:
            kept.append(row)
    return availability.only(kept)


def workers_with_hours(tables: Mapping[str, Columns], workers: Names) -> dict[str, Ints]:
    """The worker of each row of availability and of shifts. Call it while `workers` holds only those in skills."""
    skilled = len(workers)
    kinds = [kind for kind in ("availability", "shifts") if kind in tables]
    positions = {kind: workers.positions(tables[kind], "they can do nothing") for kind in kinds}
    if kinds and (absent := np.setdiff1d(np.arange(skilled), np.concatenate(list(positions.values()))).tolist()):
        names = listed(workers.names[worker] for worker in absent)
        tables[kinds[0]].report.note(f"Absent, with no hours in {' or '.join(kinds)}: {names}.")
    return positions


def who_is_there(when: Schedule, workers: int, there: Ints | None, away: Mapping[str, Ints]) -> Bools:
    """Periods × workers.

    `there` is the worker of each row of availability, and `away` the same for each table of absences.
    """

    def covered(table: str, positions: Ints) -> Bools:
        rows = when.periods(table)
        rows = rows._replace(key=positions[rows.key])
        return depth(rows.take(rows.key != NOBODY), when.timeline.periods, workers) > 0

    present = np.ones((when.timeline.periods, workers), bool) if there is None else covered("availability", there)
    for table, positions in away.items():
        present &= ~covered(table, positions)
    return present
