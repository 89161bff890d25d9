"""The problem as the user states it, checked when built."""

from collections.abc import Hashable, Iterable, Sequence
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from seqmatch._errors import InputError
from seqmatch._model.intervals import Bools, Floats, Intervals, Ints, depth, overlaps, pair_key, true_runs, unite
from seqmatch._model.limits import MAX_COST, MAX_HEADCOUNT, MIN_COST, check_grid, check_spans
from seqmatch._model.rules import Rules
from seqmatch._model.timeline import Timeline


class BaseInstance:
    """A sequence of bipartite graphs between workers and jobs, stored as spans, with its rules and costs.

    Users build one with `seqmatch.read`, `from_roster`, `from_edges` or `from_graphs`. The constructor is for formats:
    it takes positions in `workers`, `jobs` and the timeline's periods. Give either `spans` (graphs) or `skills` (a
    roster, whose spans are where skill, presence and demand meet). All arrays are read-only.
    """

    workers: tuple[str, ...]
    jobs: tuple[str, ...]
    timeline: Timeline
    headcount: Ints
    """Periods × jobs: how many workers each job takes."""
    spans: Ints
    """Rows of worker, job, first period, period after the last. Sorted; those of one pair never touch."""
    skills: Ints
    """Rows of worker and job, sorted. For graphs, the pairs that have a span."""
    skill_costs: Floats
    """The cost of each skill, per hour held."""
    present: Bools
    """Periods × workers: who is there. For graphs, by default, who has an edge."""
    is_roster: bool
    """Whether the spans follow from `skills`, `present` and `headcount`."""
    pins: Ints
    """Rows like `spans`: the worker must hold the job."""
    worker_costs: Floats
    job_costs: Floats
    weights: Floats
    """`weights[t]` weighs the changes between periods t and t + 1."""
    minimum: Ints
    """The minimum size of each period's matching, or -1 where it must be maximum."""
    rules: Rules
    notes: tuple[str, ...]
    """What the reader took for what, where that was not obvious."""
    warnings: tuple[str, ...]
    """What looks like a mistake in the input."""

    def __init__(
        self,
        workers: Sequence[str],
        jobs: Sequence[str],
        timeline: Timeline,
        headcount: ArrayLike,
        *,
        spans: ArrayLike | None = None,
        skills: ArrayLike | None = None,
        skill_costs: ArrayLike = 0.0,
        present: ArrayLike | None = None,
        pins: ArrayLike = (),
        worker_costs: ArrayLike = 1.0,
        job_costs: ArrayLike = 1.0,
        weights: ArrayLike = 1.0,
        minimum: ArrayLike = -1,
        rules: Rules | None = None,
        notes: Iterable[str] = (),
        warnings: Iterable[str] = (),
    ) -> None:
        self.workers, self.jobs, self.timeline = _names(workers, "worker"), _names(jobs, "job"), timeline
        self.rules = Rules() if rules is None else rules
        self.notes, self.warnings = tuple(notes), tuple(warnings)
        self._nodes: tuple[Sequence[Hashable], Sequence[Hashable]] | None = None  # as networkx graphs named them
        periods, n, m = timeline.periods, len(self.workers), len(self.jobs)
        check_grid(periods, n, m)
        self.headcount = _array("headcount", headcount, (periods, m), np.int32, 0, MAX_HEADCOUNT)
        self.worker_costs = _array("worker_costs", worker_costs, (n,), np.float64, 0, MAX_COST)
        self.job_costs = _array("job_costs", job_costs, (m,), np.float64, 0, MAX_COST)
        self.weights = _array("weights", weights, (periods - 1,), np.float64, 0, MAX_COST)
        self.minimum = _array("minimum", minimum, (periods,), np.int32, -1, MAX_HEADCOUNT)
        self.pins = self._rows(self._united("pins", pins))
        if spans is None and skills is None:
            raise InputError("An instance needs spans or skills.")
        self.is_roster = spans is None
        given = None if spans is None else self._united("spans", spans)
        if skills is None and given is not None:
            skills = np.column_stack(np.divmod(np.unique(given.key), m + 1))
        self._set_skills(skills, skill_costs)
        if present is None:
            present = True if given is None else depth(given._replace(key=given.key // (m + 1)), periods, n) > 0
        self.present = _array("present", present, (periods, n), np.bool_, 0, 1)
        self.spans = self._rows(self._where_possible(given))

    @property
    def periods(self) -> int:
        return self.timeline.periods

    @property
    def idle(self) -> int:
        """The number that stands for idleness in a plan: one past the last job."""
        return len(self.jobs)

    def __repr__(self) -> str:
        return f"<Instance: {len(self.workers)} workers, {len(self.jobs)} jobs, {self.periods} periods>"

    def _keyed(self, rows: Ints) -> Intervals:
        return Intervals(pair_key(rows[:, 0], rows[:, 1], self.idle + 1), rows[:, 2], rows[:, 3])

    def _rows(self, keyed: Intervals) -> Ints:
        rows = np.column_stack([*np.divmod(keyed.key, self.idle + 1), keyed.start, keyed.end]).astype(np.int32)
        rows.flags.writeable = False
        return rows

    def _united(self, name: str, given: ArrayLike) -> Intervals:
        rows = _positions(name, given, (len(self.workers), len(self.jobs), self.periods, self.periods + 1))
        if (empty := rows[:, 2] >= rows[:, 3]).any():
            raise InputError(f"{name} has the row {rows[empty][0].tolist()}, which must end after it starts.")
        return unite(self._keyed(rows))

    def _set_skills(self, skills: Any, costs: ArrayLike) -> None:
        rows = _positions("skills", skills, (len(self.workers), len(self.jobs)))
        rates = _array("skill_costs", costs, (len(rows),), np.float64, -MAX_COST, MAX_COST)
        keys = pair_key(rows[:, 0], rows[:, 1], self.idle + 1)
        _, first, same = np.unique(keys, return_index=True, return_inverse=True)
        if (clash := rates != rates[first][same]).any():
            worker, job = rows[clash][0]
            raise InputError(f"The skill of {self.workers[worker]} for {self.jobs[job]} has two costs. Keep one.")
        self.skills, self.skill_costs = rows[first], rates[first]
        self.skills.flags.writeable = self.skill_costs.flags.writeable = False

    def _skill_of(self, keys: Ints) -> Ints:
        """The row in `skills` of each worker-and-job key, or -1."""
        known = np.append(pair_key(self.skills[:, 0], self.skills[:, 1], self.idle + 1), -1)
        row = np.searchsorted(known[:-1], keys)
        return np.where(known[row] == keys, row, -1)

    def _where_possible(self, spans: Intervals | None) -> Intervals:
        """Cut the spans, or else every skill, to where the worker is there and the job has demand."""
        if spans is None:
            whole = np.broadcast_to([0, self.periods], self.skills.shape)
            spans = self._keyed(np.column_stack([self.skills, whole]))
        elif (self._skill_of(spans.key) < 0).any():
            raise InputError("A span joins a worker and a job that are not in skills. Add the pair, or omit skills.")
        for side, grid in enumerate([self.present, self.headcount > 0]):
            keyed = spans._replace(key=np.divmod(spans.key, self.idle + 1)[side])
            source, _, start, end = overlaps(keyed, true_runs(grid), check_spans)
            spans = Intervals(spans.key[source], start, end)
        return spans


AnyInstance = TypeVar("AnyInstance", bound=BaseInstance)


def _names(names: Sequence[str], side: str) -> tuple[str, ...]:
    seen: set[str] = set()
    for name in names:
        if not isinstance(name, str) or not name or name in seen:
            raise InputError(f"The {side} name {name!r} is empty, not text, or given twice. Give each its own name.")
        seen.add(name)
    return tuple(names)


def _array(name: str, given: Any, shape: tuple[int, ...], kind: DTypeLike, low: float, high: float) -> NDArray[Any]:
    try:
        values = np.broadcast_to(np.asarray(given), shape)
        bad = ~((values >= low) & (values <= high))
    except (TypeError, ValueError):
        raise InputError(f"{name} must be one number, or numbers in the shape {shape}.") from None
    if not bad.any():
        array = values.astype(kind, order="C")
        bad = array != values
        if kind is np.float64 and (tiny := (array != 0) & (abs(array) < MIN_COST)).any():
            raise InputError(f"{name} holds {array[tiny][0]}, which is too small to compute with. Use 0 instead.")
    if bad.any():
        sort = "numbers" if kind is np.float64 else "whole numbers"
        raise InputError(f"{name} holds {values[bad][0]}. Use {sort} from {low:g} to {high:g}.")
    array.flags.writeable = False
    return array


def _positions(name: str, given: Any, ends: tuple[int, ...]) -> Ints:
    """Rows whose k-th entry is a position below `ends[k]`."""
    try:
        count = len(given)
    except TypeError:
        raise InputError(f"{name} must be rows of {len(ends)} whole numbers.") from None
    if count and np.ndim(given[0]) != 1:
        raise InputError(f"{name} must be rows of {len(ends)} whole numbers.")
    rows = _array(name, given if count else 0, (count, len(ends)), np.int32, 0, max(ends))
    if (outside := (rows >= ends).any(axis=1)).any():
        raise InputError(f"{name} has the row {rows[outside][0].tolist()}, whose entries must be below {list(ends)}.")
    return rows
