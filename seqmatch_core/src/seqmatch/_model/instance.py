"""The problem as the user states it, checked when built."""

from collections.abc import Hashable, Iterable, Sequence
from typing import Any, NamedTuple, Self, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from seqmatch._errors import InputError
from seqmatch._model.arguments import checked_array, checked_names, checked_positions, read_only
from seqmatch._model.contracts import Contracts
from seqmatch._model.contracts_book import ContractBook
from seqmatch._model.day.rulebook import RuleBook
from seqmatch._model.intervals import Bools, Floats, Intervals, Ints, Spans, depth, overlaps, pair_key, true_runs, unite
from seqmatch._model.limits import MAX_COST, MAX_HEADCOUNT, check_grid, check_spans
from seqmatch._model.record import InstanceRecord
from seqmatch._model.rules import Break, BreakPolicy, Rules
from seqmatch._model.settings import Settings
from seqmatch._model.timeline import Timeline


class Nodes(NamedTuple):
    """The workers and jobs as networkx graphs named them."""

    workers: Sequence[Hashable]
    jobs: Sequence[Hashable]


class BaseInstance:
    """The data of the public `Instance`, which adds only ways to build it."""

    workers: tuple[str, ...]
    jobs: tuple[str, ...]
    timeline: Timeline
    headcount: Ints
    """Periods × jobs: how many workers each job takes."""
    spans: Ints
    """Rows of worker, job, first period, period after the last. Sorted; those of one pair never touch."""
    skill_spans: Ints
    """The same as `spans`. But under contracts, skills with dates have them here even outside the shifts."""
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
    """The rules of a worker's day. False if there are none."""
    settings: Settings
    contracts: Contracts | None
    """What shifts are chosen from, if the roster has contracts. `present` is then the shifts, if it has any."""
    contract_book: ContractBook | None
    """The contracts with their defaults, days and weeks worked out."""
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
        settings: Settings | None = None,
        contracts: Contracts | None = None,
        notes: Iterable[str] = (),
        warnings: Iterable[str] = (),
    ) -> None:
        self.workers = checked_names(workers, "worker")
        self.jobs = checked_names(jobs, "job")
        self.timeline = timeline
        self.rules = Rules() if rules is None else rules
        self.settings = Settings() if settings is None else settings
        self.contracts = contracts
        self.notes = tuple(notes)
        self.warnings = tuple(warnings)
        self._nodes: Nodes | None = None

        periods = timeline.periods
        check_grid(periods, len(self.workers), len(self.jobs))
        self.headcount = checked_array("headcount", headcount, (periods, len(self.jobs)), np.int32, 0, MAX_HEADCOUNT)
        self.worker_costs = checked_array("worker_costs", worker_costs, (len(self.workers),), np.float64, 0, MAX_COST)
        self.job_costs = checked_array("job_costs", job_costs, (len(self.jobs),), np.float64, 0, MAX_COST)
        self.weights = checked_array("weights", weights, (periods - 1,), np.float64, 0, MAX_COST)
        self.minimum = checked_array("minimum", minimum, (periods,), np.int32, -1, MAX_HEADCOUNT)
        self.pins = self._rows(self._united("pins", pins))

        if spans is None and skills is None:
            raise InputError("An instance needs spans or skills.")
        self.is_roster = spans is None
        given = None if spans is None else self._united("spans", spans)
        if skills is None and given is not None:
            skills = np.column_stack(np.divmod(np.unique(given.key), self._places))
        self.skills, self.skill_costs = self._checked_skills(skills, skill_costs)
        if present is None:
            present = True if given is None else self._who_has_a_span(given)
        self.present = checked_array("present", present, (periods, len(self.workers)), np.bool_, 0, 1)

        self._book = RuleBook(self.rules, self.workers, self.jobs, timeline, self.headcount, self.present, self.pins)
        self.spans = self._rows(self._where_possible(given))
        self.skill_spans = self.spans if contracts is None or given is None else self._rows(given)

        self.contract_book = None
        if contracts is not None:
            self.contract_book = ContractBook(contracts, self.workers, timeline, self.headcount, self.rules)
            self.notes = tuple(dict.fromkeys([*self.notes, *self.contract_book.notes]))

    @property
    def periods(self) -> int:
        return self.timeline.periods

    @property
    def idle(self) -> int:
        """The number that stands for idleness in a plan: one past the last job."""
        return len(self.jobs)

    def __repr__(self) -> str:
        return f"<Instance: {len(self.workers)} workers, {len(self.jobs)} jobs, {self.periods} periods>"

    @property
    def _places(self) -> int:
        return self.idle + 1

    @property
    def _room(self) -> Ints:
        """Periods × jobs: the headcount and the spare places."""
        return self._book.room

    @property
    def _beyond_the_day(self) -> list[str]:
        """The tables and columns in use that only a format with `knows_tallies` can write."""
        breaks: list[Break | BreakPolicy] = [*self.rules.breaks, *self.rules.policies]
        stated = {
            "unpaid breaks": any(own.unpaid for own in breaks),
            "tags": any(job.tags for job in self.rules.jobs.values()),
            "settings": self.settings != Settings(),
            "contracts": self.contracts is not None,
        }
        return [*self.rules._beyond_the_day, *(name for name, is_stated in stated.items() if is_stated)]

    def _replace(self, **changes: Any) -> Self:
        """A copy with other arguments, checked anew."""
        record = InstanceRecord(
            workers=self.workers,
            jobs=self.jobs,
            timeline=self.timeline,
            headcount=self.headcount,
            spans=None if self.is_roster else self.skill_spans,
            skills=self.skills,
            skill_costs=self.skill_costs,
            present=self.present,
            pins=self.pins,
            worker_costs=self.worker_costs,
            job_costs=self.job_costs,
            weights=self.weights,
            minimum=self.minimum,
            rules=self.rules,
            settings=self.settings,
            contracts=self.contracts,
            notes=self.notes,
            warnings=self.warnings,
        )
        arguments: dict[str, Any] = {**record, **changes}
        changed = type(self)(**arguments)
        if self._nodes:
            changed._nodes = Nodes(
                workers=[*self._nodes.workers, *changed.workers[len(self.workers) :]],
                jobs=[*self._nodes.jobs, *changed.jobs[len(self.jobs) :]],
            )
        return changed

    def _keyed(self, rows: Ints) -> Intervals:
        return Spans.of(rows).keyed(self._places)

    def _rows(self, keyed: Intervals) -> Ints:
        return read_only(Spans.from_keyed(keyed, self._places).rows())

    def _skill_of(self, keys: Ints) -> Ints:
        """The row in `skills` of each worker-and-job key, or -1."""
        known = self._skill_keys(self.skills)
        row = np.searchsorted(known, keys)
        return np.where(np.append(known, -1)[row] == keys, row, -1)

    def _skill_keys(self, skills: Ints) -> Ints:
        worker, job = skills.T
        return pair_key(worker, job, self._places)

    def _united(self, name: str, given: ArrayLike) -> Intervals:
        rows = checked_positions(name, given, (len(self.workers), len(self.jobs), self.periods, self.periods + 1))
        keyed = self._keyed(rows)
        empty = keyed.start >= keyed.end
        if empty.any():
            raise InputError(f"{name} has the row {rows[empty][0].tolist()}, which must end after it starts.")
        return unite(keyed)

    def _checked_skills(self, skills: Any, costs: ArrayLike) -> tuple[Ints, Floats]:
        """Sorted, and each pair once."""
        rows = checked_positions("skills", skills, (len(self.workers), len(self.jobs)))
        rates = checked_array("skill_costs", costs, (len(rows),), np.float64, -MAX_COST, MAX_COST)
        _, first, same = np.unique(self._skill_keys(rows), return_index=True, return_inverse=True)
        clash = rates != rates[first][same]
        if clash.any():
            worker, job = rows[clash][0]
            raise InputError(f"The skill of {self.workers[worker]} for {self.jobs[job]} has two costs. Keep one.")
        return read_only(rows[first]), read_only(rates[first])

    def _who_has_a_span(self, spans: Intervals) -> Bools:
        by_worker = spans._replace(key=spans.key // self._places)
        return depth(by_worker, self.periods, len(self.workers)) > 0

    def _where_possible(self, spans: Intervals | None) -> Intervals:
        """Cut the spans, or else every skill, to where the worker is there and the job has room."""
        if spans is None:
            all_periods = np.broadcast_to([0, self.periods], self.skills.shape)
            spans = self._keyed(np.column_stack([self.skills, all_periods]))
        elif (self._skill_of(spans.key) < 0).any():
            raise InputError("A span joins a worker and a job that are not in skills. Add the pair, or omit skills.")

        spans = _cut_to(spans, spans.key // self._places, self.present)
        return _cut_to(spans, spans.key % self._places, self._room > 0)


AnyInstance = TypeVar("AnyInstance", bound=BaseInstance)


def _cut_to(spans: Intervals, column: Ints, grid: Bools) -> Intervals:
    """The parts of the spans in which their column of the grid is True."""
    found = overlaps(spans._replace(key=column), true_runs(grid), check_spans)
    return Intervals(spans.key[found.this], found.start, found.end)
