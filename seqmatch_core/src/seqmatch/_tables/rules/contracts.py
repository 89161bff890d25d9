"""The table `contracts`, and the other tables as they count beside it."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from seqmatch._model.contracts import Availability, Contract, Contracts, Pause, Shift
from seqmatch._model.intervals import Ints
from seqmatch._tables.cells.columns import Columns
from seqmatch._tables.roster.names import NOBODY, Names
from seqmatch._tables.roster.typed import read_by_key, read_column
from seqmatch._tables.schema import SCHEMA
from seqmatch._tables.times.schedule import Schedule

_EVERYONE = NOBODY - 1
_WORDS_FOR_EVERYONE = frozenset(["", "all", "all staff", "everyone", "everybody", "default", "*", "alle"])


def around_demand(when: Schedule) -> Schedule:
    """Under contracts the plan runs as far as demand does, and the shifts that reach into it, and the pins.

    So a year of availability does not make it a year long, and last week's shifts are no part of it.
    """
    demand = when.rows["demand"]
    times = [demand.start, demand.end]
    if "shifts" in when.rows:
        shifts = when.rows["shifts"]
        shifts = shifts.take((shifts.start < demand.end.max()) & (shifts.end > demand.start.min()))
        times += [shifts.start, shifts.end]
    if "pins" in when.rows:
        times += [when.rows["pins"].start, when.rows["pins"].end]

    timeline = when.timeline
    extent = np.concatenate(times)
    first, last = np.searchsorted(timeline.times, [extent.min(), extent.max()]).tolist()
    kept = slice(first, last + 1)
    return replace(when, timeline=replace(timeline, times=timeline.times[kept], offsets=timeline.offsets[kept]))


def read_contracts(
    tables: Mapping[str, Columns],
    worker_of: Mapping[str, Ints],
    pauses: tuple[Pause, ...],
    workers: Names,
    when: Schedule,
) -> Contracts:
    """`worker_of` has the worker of each row by table."""

    def rows(kind: str) -> Iterator[tuple[int, dict[str, Any]]]:
        positions = worker_of[kind]
        for row, start, end in when.rows[kind].tolist():
            if positions[row] != NOBODY:
                where = tables[kind].where(row)
                yield row, {"worker": workers.names[positions[row]], "start": start, "end": end, "where": where}

    def stretches(kind: str) -> tuple[Shift, ...]:
        """A row that was entered twice is one."""
        return tuple(dict.fromkeys(Shift(**cells) for _, cells in rows(kind)))

    availability = None
    if "availability" in worker_of:
        costs = read_column(tables["availability"], SCHEMA["availability"]["cost"])
        offered = rows("availability")
        availability = tuple(dict.fromkeys(Availability(**cells, cost=costs[row] or 0.0) for row, cells in offered))

    terms = _terms(tables["contracts"], workers, when.in_seconds)
    return Contracts(
        everyone=terms.pop(_EVERYONE, Contract()),
        own={workers.names[worker]: contract for worker, contract in terms.items()},
        availability=availability,
        shifts=stretches("shifts") if "shifts" in worker_of else None,
        leave=stretches("absence") if "absence" in worker_of else (),
        pauses=pauses,
    )


def _terms(columns: Columns, workers: Names, in_seconds: bool) -> dict[int, Contract]:
    names = columns.names("worker", needed=False)
    named = [row for row, name in enumerate(names) if name in workers or name.casefold() not in _WORDS_FOR_EVERYONE]
    keys = np.full(len(columns), _EVERYONE)
    keys[named] = workers.positions(columns.only(named), "the contract has no effect", join=False)

    declared = [column for column in SCHEMA["contracts"].columns if column.name != "worker"]
    return {key: Contract(**cells) for key, cells in read_by_key(columns, declared, keys.tolist(), in_seconds).items()}
