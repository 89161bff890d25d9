"""Who can do what, by position: each skill's cost, and the times for which it holds if it expires or starts late."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from seqmatch._model.intervals import Floats, Ints
from seqmatch._tables.cells.columns import Columns
from seqmatch._tables.roster.names import Names
from seqmatch._tables.roster.skills import Pairs, Skills
from seqmatch._tables.times.schedule import Schedule
from seqmatch._tables.times.timed import Role, TimedTable

_FROM = "valid_from"
_UNTIL = "valid_until"
_SHAPES = {"skills between": (_FROM, _UNTIL), "skills from": (_FROM, None), "skills until": (None, _UNTIL)}
"""A row of skills gives both its limits, or one. Each shape is a timed table of its own."""


@dataclass(frozen=True)
class Abilities:
    skills: Ints
    """Rows of worker and job, which may repeat."""
    costs: Floats
    spans: Ints | None = None
    """Rows of worker, job, first period and period after the last; None if every skill holds throughout."""


class SkillTable:
    def __init__(self, skills: Skills, workers: Names, jobs: Names) -> None:
        assert skills.columns is not None
        pairs = skills.pairs
        self._columns = skills.columns
        self._rows = pairs.row
        self._skills = np.array([workers.add_all(pairs.worker), jobs.add_all(pairs.job)], int).T
        self._costs = np.array(pairs.cost, float)
        self._limited = _limited_rows(skills.columns) if skills.is_list else {}
        if self._costs.any():
            self._check_costs(pairs, len(jobs))

    def _check_costs(self, pairs: Pairs, jobs: int) -> None:
        worker, job = self._skills.T
        _, first, same = np.unique(worker * jobs + job, return_index=True, return_inverse=True)
        first_cost = self._costs[first][same]
        for pair in np.flatnonzero(self._costs != first_cost).tolist():
            reason = f"differs from the {first_cost[pair]:g} given for {pairs.worker[pair]} and {pairs.job[pair]}."
            self._columns.complain(pairs.row[pair], "cost", f"{reason} Keep one.")

    def timed_tables(self) -> dict[str, TimedTable]:
        tables = {}
        for shape, rows in self._limited.items():
            start, end = _SHAPES[shape]
            columns = self._columns.only(rows).leniently("the skill holds throughout")
            tables[shape] = TimedTable(columns=columns, role=Role.ASIDE, start=start, end=end)
        return tables

    def abilities(self, when: Schedule) -> Abilities:
        if not self._limited:
            return Abilities(skills=self._skills, costs=self._costs)

        throughout = (0, when.timeline.periods)
        periods = self._periods_by_row(when)
        for row, own in periods.items():
            if own != [throughout]:
                self._columns.report.note(f"{self._columns.where(row)}: the skill does not hold for the whole plan.")

        held = [
            (pair, start, end)
            for pair, row in enumerate(self._rows)
            for start, end in periods.get(row, [throughout])
            if start < end
        ]
        pair, start, end = np.array(held, int).reshape(-1, 3).T
        is_partial = (end - start < when.timeline.periods).any()
        spans = np.column_stack([self._skills[pair], start, end]) if is_partial else None
        return Abilities(skills=self._skills[pair], costs=self._costs[pair], spans=spans)

    def _periods_by_row(self, when: Schedule) -> dict[int, list[tuple[int, int]]]:
        times = when.timeline.times
        periods = defaultdict(list)
        for shape, rows in self._limited.items():
            has_start, has_end = _SHAPES[shape]
            for row, start, end in when.rows[shape].tolist():
                limits = np.clip([start if has_start else -np.inf, end if has_end else np.inf], times[0], times[-1])
                first, last = np.searchsorted(times, limits).tolist()
                periods[rows[row]].append((first, last))
        return periods


def _limited_rows(columns: Columns) -> dict[str, list[int]]:
    """The rows of each shape."""
    has_start = columns.claim(_FROM)
    has_end = columns.claim(_UNTIL)
    if not has_start and not has_end:
        return {}
    if has_start and has_end:
        columns.claim("date")

    given = list(zip(columns.filled(_FROM), columns.filled(_UNTIL), strict=True))
    rows = {
        shape: [row for row, own in enumerate(given) if own == (bool(start), bool(end))]
        for shape, (start, end) in _SHAPES.items()
    }
    return {shape: own for shape, own in rows.items() if own}
