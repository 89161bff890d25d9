"""Who can do what, by position: each skill's cost, and the times for which it holds if it expires or starts late."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from seqmatch._model.intervals import Ints
from seqmatch._tables.cells.columns import Columns
from seqmatch._tables.roster.names import Names
from seqmatch._tables.roster.skills import Skills
from seqmatch._tables.times.schedule import Schedule
from seqmatch._tables.times.timed import Role, TimedTable

_FROM = "valid_from"
_UNTIL = "valid_until"
_SHAPES = {"skills between": (_FROM, _UNTIL), "skills from": (_FROM, None), "skills until": (None, _UNTIL)}
"""A row of skills gives both its limits, or one. Each shape is a timed table of its own."""


@dataclass(frozen=True)
class Abilities:
    costs: dict[tuple[int, int], float]
    """By worker and job."""
    spans: Ints | None
    """Rows of worker, job, first period and period after the last; None if every skill holds throughout."""


class SkillTable:
    def __init__(self, skills: Skills, workers: Names, jobs: Names) -> None:
        assert skills.columns is not None
        self._columns = skills.columns
        self._rows = [pair.row for pair in skills.pairs]
        self._keys = [(workers.add(pair.worker), jobs.add(pair.job)) for pair in skills.pairs]
        self._costs: dict[tuple[int, int], float] = {}
        self._limited = _limited_rows(skills.columns) if skills.is_list else {}

        for key, pair in zip(self._keys, skills.pairs, strict=True):
            first = self._costs.setdefault(key, pair.cost)
            if first != pair.cost:
                reason = f"differs from the {first:g} given for {pair.worker} and {pair.job}. Keep one."
                self._columns.complain(pair.row, "cost", reason)

    def timed_tables(self) -> dict[str, TimedTable]:
        tables = {}
        for shape, rows in self._limited.items():
            start, end = _SHAPES[shape]
            columns = self._columns.only(rows).leniently("the skill holds throughout")
            tables[shape] = TimedTable(columns=columns, role=Role.ASIDE, start=start, end=end)
        return tables

    def abilities(self, when: Schedule) -> Abilities:
        if not self._limited:
            return Abilities(costs=self._costs, spans=None)

        throughout = (0, when.timeline.periods)
        periods = self._periods_by_row(when)
        held: dict[tuple[int, int], list[tuple[int, int]]] = defaultdict(list)
        for key, row in zip(self._keys, self._rows, strict=True):
            own = periods.get(row, [throughout])
            if own != [throughout]:
                self._columns.report.note(f"{self._columns.where(row)}: the skill does not hold for the whole plan.")
            held[key] += [(start, end) for start, end in own if start < end]

        costs = {key: cost for key, cost in self._costs.items() if held[key]}
        if all(throughout in held[key] for key in costs):
            return Abilities(costs=costs, spans=None)
        return Abilities(costs=costs, spans=np.array([(*key, *stretch) for key in costs for stretch in held[key]]))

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
