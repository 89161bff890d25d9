"""Tasks and the shifts that can do them, with their costs."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from seqmatch_engine.arrays import Bits, Bools, Doubles, Longs, ranges
from seqmatch_engine.tasks.tasks import NOBODY, Offers, Tasks, able_bits, offers_of, task_of_entries


@dataclass(frozen=True, eq=False)
class Part:
    """*Owners* give each task a shift, or NOBODY. They cost the calls, and `base` + `extra` of each done task."""

    tasks: Tasks
    """Sorted by start. Each task's shifts are sorted too."""
    worth: Doubles
    """By task: what leaving it undone adds to the weighted shortage."""
    base: Doubles
    """By task: its cost with the cheapest shift. It may be negative."""
    extra: Doubles
    """By entry of `tasks.able`: what that shift costs more."""
    call: Doubles
    """By shift, in rising order."""
    worker: Longs
    """By shift."""
    pinned: Bools
    """By shift: whether it holds a job already. Its call is then paid, and is 0 here."""

    @property
    def shifts(self) -> int:
        return len(self.call)

    @cached_property
    def offers(self) -> Offers:
        return offers_of(self.tasks, self.shifts)

    @cached_property
    def able_bits(self) -> Bits:
        return able_bits(self.tasks, self.shifts)

    @cached_property
    def load(self) -> Longs:
        """By period: how many tasks run."""
        periods = self.tasks.end.max()
        return np.cumsum(np.bincount(self.tasks.start, minlength=periods + 1) - np.bincount(self.tasks.end))[:periods]

    def shortage(self, owner: Longs) -> float:
        return float(self.worth[owner == NOBODY].sum())

    def calls(self, owner: Longs) -> float:
        return float(self.call[np.unique(owner[owner != NOBODY])].sum())

    def extras(self, owner: Longs) -> Doubles:
        """By task: the extra cost of its owner, or 0."""
        extras = np.zeros(len(owner))
        if self.extra.any():
            task = task_of_entries(self.tasks)
            chosen = self.tasks.able == owner[task]
            extras[task[chosen]] = self.extra[chosen]
        return extras

    def cost(self, owner: Longs) -> float:
        return self.calls(owner) + float(self.base[owner != NOBODY].sum() + self.extras(owner).sum())

    def with_tasks(self, chosen: Longs) -> "Part":
        """Only these tasks, given in rising order. The shifts keep their numbers."""
        tasks = self.tasks
        if len(chosen) == len(tasks.job):
            return self
        entries = ranges(tasks.first[chosen], tasks.first[chosen + 1])
        return Part(
            tasks=Tasks(
                job=tasks.job[chosen],
                start=tasks.start[chosen],
                end=tasks.end[chosen],
                first=np.r_[0, np.cumsum(np.diff(tasks.first)[chosen])],
                able=tasks.able[entries],
            ),
            worth=self.worth[chosen],
            base=self.base[chosen],
            extra=self.extra[entries],
            call=self.call,
            worker=self.worker,
            pinned=self.pinned,
        )

    def split(self) -> list["Part"]:
        """The parts that share no shift, such as the days of a week. Each has only its own shifts."""
        from scipy.sparse import csr_array  # a slow import, which small rosters without rules never need
        from scipy.sparse.csgraph import connected_components

        count = len(self.tasks.job)
        nodes = count + self.shifts
        first = np.r_[self.tasks.first, np.full(self.shifts, self.tasks.first[-1])]
        graph = csr_array((np.ones(len(self.extra), bool), count + self.tasks.able, first), shape=(nodes, nodes))
        label = connected_components(graph, directed=False)[1][:count]

        order = np.argsort(label, kind="stable")
        groups = np.split(order, np.flatnonzero(np.diff(label[order])) + 1)
        return [_without_unused_shifts(self.with_tasks(group)) for group in groups if len(group)]


def _without_unused_shifts(part: Part) -> Part:
    used = np.bincount(part.tasks.able, minlength=part.shifts) > 0
    renumbered = np.cumsum(used) - 1
    return Part(
        tasks=part.tasks._replace(able=renumbered[part.tasks.able]),
        worth=part.worth,
        base=part.base,
        extra=part.extra,
        call=part.call[used],
        worker=part.worker[used],
        pinned=part.pinned[used],
    )
