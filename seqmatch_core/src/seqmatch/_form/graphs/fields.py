"""Gives each duty's state a field for just those rests, runs, totals and counters that its jobs have."""

from typing import NamedTuple

import numpy as np

from seqmatch._form.graphs.state import (
    COUNTER_RECORD,
    FIRST_REST,
    NO_CURVE,
    NO_SLOT,
    RUN_RECORD,
    TOTAL_RECORD,
    Records,
)
from seqmatch._model.day.jobs import JobLimits
from seqmatch._model.intervals import Bools, Ints


class _Added(NamedTuple):
    """New fields, sorted by duty."""

    duty: Ints
    owner: Ints
    """The group, limit or job that each is for."""
    field: Ints


class Fields:
    def __init__(self, duty: Ints, place: Ints, duties: int) -> None:
        """`duty` and `place` are by span."""
        self.count = np.full(duties, FIRST_REST, np.int64)
        """By duty: the fields so far."""
        self._duty = duty
        self._place = place

    def add_rests(self, limits: JobLimits) -> Ints:
        """Returns the field of each span, or NO_SLOT."""
        has_rest = (limits.rest > 0) | (limits.longest > 0)
        group = np.append(np.where(has_rest, limits.group, NO_SLOT), NO_SLOT)
        return self._add_by_place(group)[0]

    def add_counters(self, curves: Ints) -> tuple[Ints, list[Records]]:
        """`curves` are by place. Returns the field of each span, and the records of each duty."""
        of_span, added = self._add_by_place(np.where(curves == NO_CURVE, NO_SLOT, np.arange(len(curves))))
        return of_span, self._records(COUNTER_RECORD, added, curve=curves[added.owner], number=added.field)

    def add_runs(self, members: Bools) -> list[Records]:
        duty, limit = self._meeting(members)
        too_late = self._add(duty, limit)
        pause_ends = self._add(duty, limit)
        return self._records(RUN_RECORD, too_late, limit=limit, too_late=too_late.field, pause_ends=pause_ends.field)

    def add_totals(self, members: Bools, mosts: list[int]) -> list[Records]:
        added = self._add(*self._meeting(members))
        most = np.array(mosts, np.int64)[added.owner]
        return self._records(TOTAL_RECORD, added, limit=added.owner, most=most, spent=added.field)

    def _meeting(self, members: Bools) -> tuple[Ints, ...]:
        """The pairs of a duty and a set that has one of its jobs."""
        meets = np.zeros((len(self.count), len(members)), bool)
        for limit, is_member in enumerate(members):
            meets[self._duty[is_member[self._place]], limit] = True
        return np.nonzero(meets)

    def _add_by_place(self, owner: Ints) -> tuple[Ints, _Added]:
        """Places with the same owner share a field. Those whose owner is NO_SLOT have none."""
        has_one = owner[self._place] != NO_SLOT
        keys = self._duty[has_one] * len(owner) + owner[self._place[has_one]]
        pairs, pair_of_span = np.unique(keys, return_inverse=True)
        added = self._add(*np.divmod(pairs, len(owner)))
        of_span = np.full(len(self._duty), NO_SLOT)
        of_span[has_one] = added.field[pair_of_span]
        return of_span, added

    def _add(self, duty: Ints, owner: Ints) -> _Added:
        field = self.count[duty] + np.arange(len(duty)) - np.searchsorted(duty, duty)
        self.count += np.bincount(duty, minlength=len(self.count))
        return _Added(duty=duty, owner=owner, field=field)

    def _records(self, dtype: np.dtype[np.void], added: _Added, **columns: Ints) -> list[Records]:
        records = np.zeros(len(added.duty), dtype)
        for name, column in columns.items():
            records[name] = column
        return by_duty(records, added.duty, len(self.count))


def by_duty(records: Records, duty: Ints, count: int) -> list[Records]:
    """`duty` is sorted."""
    first = np.searchsorted(duty, np.arange(count + 1)).tolist()
    return [records[first[index] : first[index + 1]] for index in range(count)]
