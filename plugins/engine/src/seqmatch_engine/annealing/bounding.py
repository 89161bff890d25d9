"""The dual search: longer and longer coolings, while they gain."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from seqmatch.plugin import CompiledForm, Search
from seqmatch_engine.annealing.driver import Report, Task
from seqmatch_engine.parameters import Parameters

_LARGEST_TASK = 0.125
"""A task takes as many steps as its share allows, up to this share of all work so far."""


class Step(NamedTuple):
    """The result of one level of a cooling, or of one branching."""

    report: Report
    next_work: float


class Known(NamedTuple):
    """The search's figures when the task at hand was started. A task reads these, lest it depend on timing."""

    value: float
    bound: float
    shortage: float
    shortage_bound: float

    @classmethod
    def of(cls, search: Search) -> "Known":
        return cls(search.value, search.bound, search.shortage, search.shortage_bound)


class Bounder(ABC):
    """Turns the steps of a generator into tasks, of which one runs at a time."""

    def __init__(
        self, form: CompiledForm, search: Search, parameters: Parameters, head_start: int, first_work: float
    ) -> None:
        """The primal search first gets `head_start` work. `first_work` is that of the first step."""
        self.form = form
        self.search = search
        self.parameters = parameters
        self.known = Known.of(search)
        self._steps: Iterator[Step] | None = self.steps()
        self._running = False
        self._next_work = first_work
        self._all_work = float(head_start)
        self._credit = 0.0

    @abstractmethod
    def steps(self) -> Iterator[Step]: ...

    def share(self, stalled: bool) -> float:
        """Of all work. If the primal search has stalled, the coolings may finish."""
        return 1.0 if stalled else self.parameters.bound_share

    def should_start_again(self) -> bool:
        return False

    def next_task(self, all_work: float, stalled: bool) -> Task | None:
        share = self.share(stalled)
        self._credit += share * max(all_work - self._all_work, 0)
        self._all_work = max(all_work, self._all_work)
        if self._steps is None and self.should_start_again():
            self._steps = self.steps()
        is_due = share == 1 or (share > 0 and self._credit > 0)
        if self._running or self._steps is None or not is_due:
            return None

        self.known = Known.of(self.search)
        self._running = True
        work = max(self._next_work, min(self._credit, _LARGEST_TASK * all_work))
        self._credit -= work
        return Task(run=partial(self._run, self._steps, work), work=work)

    def may_gain(self, bound: float, hope: float) -> bool:
        """Whether raising the bound by `hope` would close enough of the gap to pay for another cooling."""
        gain = self.form.round_up(bound + hope) - self.form.round_up(bound)
        return gain > self.parameters.least_gain * (self.known.value - bound)

    def _run(self, steps: Iterator[Step], work: float) -> Report:
        reports: list[Report] = []
        while work >= self._next_work and not self.search.finished:
            work -= self._next_work
            if (step := next(steps, None)) is None:
                return partial(self._receive, reports, has_ended=True)
            reports.append(step.report)
            self._next_work = step.next_work
        return partial(self._receive, reports, has_ended=False)

    def _receive(self, reports: list[Report], has_ended: bool) -> bool:
        self._running = False
        if has_ended:
            self._steps = None
            self._credit = 0.0
        return sum(report() for report in reports) > 0
