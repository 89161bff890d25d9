"""Who can do what, by position: each skill's cost, and the times for which it holds if it expires or starts late."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass

import numpy as np

from seqmatch._model.intervals import Bools, Floats, Ints
from seqmatch._tables.cells.columns import Columns
from seqmatch._tables.roster.names import Names
from seqmatch._tables.roster.open_ends import OpenEnded
from seqmatch._tables.roster.skills import Pairs, Skills
from seqmatch._tables.times.schedule import Schedule
from seqmatch._tables.times.timed import Role, TimedTable

Periods = list[tuple[int, int]]
"""Stretches, each as its first period and the period after its last."""


@dataclass(frozen=True)
class Abilities:
    skills: Ints
    """Rows of worker and job, which may repeat."""
    costs: Floats
    trainees: tuple[tuple[str, str], ...]
    spans: Ints | None = None
    """Rows of worker, job, first period and period after the last; None if every skill holds throughout."""


class SkillTable:
    def __init__(self, skills: Skills, workers: Names, jobs: Names) -> None:
        """`skills` is by job: see `needs.py`."""
        assert skills.columns is not None
        self._pairs = pairs = skills.pairs
        self._workers = workers
        self._jobs = jobs
        self._columns = skills.columns
        self._skills = np.array([workers.add_all(pairs.worker), jobs.add_all(pairs.job)], int).T
        self._costs = np.array(pairs.cost, float)
        dated = range(len(skills.columns)) if skills.is_list and _claim_dates(skills.columns) else ()
        lenient = skills.columns.leniently("the skill holds throughout")
        self._dates = OpenEnded("skills", lenient, dated, "valid_from", "valid_until")
        if self._costs.any():
            self._check_costs()

    def _check_costs(self) -> None:
        pairs = self._pairs
        worker, job = self._skills.T
        _, first, same = np.unique(worker * len(self._jobs) + job, return_index=True, return_inverse=True)
        first_cost = self._costs[first][same]
        for pair in np.flatnonzero(self._costs != first_cost).tolist():
            reason = f"differs from the {first_cost[pair]:g} given for {pairs.worker[pair]} and {pairs.job[pair]}."
            self._columns.complain(pairs.rows[pair][0], "cost", f"{reason} Keep one.")

    def timed_tables(self) -> dict[str, TimedTable]:
        return self._dates.timed_tables(Role.ASIDE)

    def abilities(self, when: Schedule) -> Abilities:
        by_row = self._periods_by_row(when)
        if not by_row:
            return Abilities(
                skills=self._skills, costs=self._costs, trainees=self._trainees(np.arange(len(self._costs)))
            )

        throughout = [(0, when.timeline.periods)]
        for row, own in by_row.items():
            if own != throughout:
                self._columns.report.note(f"{self._columns.where(row)}: the skill does not hold for the whole plan.")

        held = []
        for pair, rows in enumerate(self._pairs.rows):
            periods = throughout
            for row in rows:
                periods = _shared(periods, by_row.get(row, throughout))
            held += [(pair, start, end) for start, end in periods]
        pair, start, end = np.array(held, int).reshape(-1, 3).T
        is_partial = (end - start < when.timeline.periods).any()
        spans = np.column_stack([self._skills[pair], start, end]) if is_partial else None
        return Abilities(skills=self._skills[pair], costs=self._costs[pair], trainees=self._trainees(pair), spans=spans)

    def _trainees(self, holding: Ints) -> tuple[tuple[str, str], ...]:
        """`holding` are the pairs that hold at some time of the plan."""
        is_trainee = np.array(self._pairs.is_trainee, bool)[holding]
        if not is_trainee.any():
            return ()
        able = set(map(tuple, self._skills[holding[~is_trainee]].tolist()))
        trainees = {}
        for pair in holding[is_trainee].tolist():
            worker, job = self._skills[pair].tolist()
            names = trainees[worker, job] = (self._workers.names[worker], self._jobs.names[job])
            if (worker, job) in able:
                self._columns.report.warn(
                    f"{self._columns.where(self._pairs.rows[pair][0])}: {names[0]} is a trainee on {names[1]} here, "
                    "and counts as one throughout, though another row says able. Keep one."
                )
        return tuple(trainees[pair] for pair in sorted(trainees))

    def holders(
        self, stated: Pairs, skills: Collection[str], when: Schedule, present: Bools
    ) -> dict[str, tuple[str, ...]]:
        """Who counts for presence in each of the `skills`. `stated` has the pairs by entry, as they were written."""
        by_row = self._periods_by_row(when)
        periods = when.timeline.periods
        spelling = {skill.casefold(): skill for skill in skills}
        holds: dict[tuple[str, int], Bools] = defaultdict(lambda: np.zeros(periods, bool))
        for name, entry, is_trainee, (row,) in zip(
            stated.worker, stated.job, stated.is_trainee, stated.rows, strict=True
        ):
            if entry.casefold() in spelling and not is_trainee:
                for start, end in by_row.get(row, [(0, periods)]):
                    holds[spelling[entry.casefold()], self._workers.add(name)][start:end] = True

        found: dict[str, list[str]] = defaultdict(list)
        for (skill, worker), own in sorted(holds.items()):
            name = self._workers.names[worker]
            if own.any() and own[present[:, worker]].all():
                found[skill].append(name)
            elif own.any():
                self._columns.report.warn(
                    f"{self._columns.table.name}: {name} has {skill} for only part of their hours, and so does not "
                    "count for presence. Mend its dates, or plan the two parts one after the other."
                )
        return {skill: tuple(names) for skill, names in found.items()}

    def _periods_by_row(self, when: Schedule) -> dict[int, Periods]:
        times = when.timeline.times

        def boundary(time: float | None, open_end: float) -> int:
            return int(np.searchsorted(times, np.clip(open_end if time is None else time, times[0], times[-1])))

        return {
            row: [(boundary(start, times[0]), boundary(end, times[-1])) for start, end in stretches]
            for row, stretches in self._dates.stretches(when).items()
        }


def _shared(these: Periods, those: Periods) -> Periods:
    both = [(max(start, first), min(end, last)) for start, end in these for first, last in those]
    return [(start, end) for start, end in both if start < end]


def _claim_dates(columns: Columns) -> bool:
    has_start = columns.claim("valid_from")
    has_end = columns.claim("valid_until")
    if has_start and has_end:
        columns.claim("date")
    return has_start or has_end
