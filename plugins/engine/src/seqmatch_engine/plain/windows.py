"""For instances too large to expand: anneal some workers over a stretch of time, while all else stays as it is."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from seqmatch.plugin import CompiledForm, Search
from seqmatch_engine.annealing.driver import Report, Task, drive
from seqmatch_engine.annealing.pool import ThreadPool
from seqmatch_engine.arrays import Integers, Plan
from seqmatch_engine.parameters import Parameters
from seqmatch_engine.parameters.plain import PlainParameters
from seqmatch_engine.plain.annealer import Annealer
from seqmatch_engine.plain.budget import TimeBudget
from seqmatch_engine.plain.presolved import Presolved
from seqmatch_engine.plain.restarts import OVERHEAD
from seqmatch_engine.sweep.spans import Spans

_STINTS = 4
"""A window's length, in mean stints."""
_LEAST_REACH = 2
"""The periods that it has on each side beyond that."""
_SKILL_PREFERENCE = 0.5
"""How far ahead in the draw, from 0 to 1, the workers are who could take over the job at its centre."""
_SHRINKING = 0.9
"""A window with too many edges keeps this share of the workers that are expected to fit."""
_ITERATIONS = 100
_LEVELS = 16


def anneal_windows(form: CompiledForm, search: Search, rng: np.random.Generator, parameters: Parameters) -> None:
    """Improve window after window, until `search` is finished or has stalled."""
    search.stats["windows"] = 0
    drive(search, 1, _Windows(form, search, rng, parameters.plain), None, parameters.patience * form.edge_count)


@dataclass(frozen=True)
class _Windows:
    """One runs at a time."""

    form: CompiledForm
    search: Search
    rng: np.random.Generator
    parameters: PlainParameters

    def next_task(self) -> Task:
        assert self.search.plan is not None
        plan = self.search.plan.copy()
        periods, workers, part = _draw_window(self.form, plan, self.parameters.window_edges, self.rng)
        work = _ITERATIONS * part.edge_count + _LEVELS * OVERHEAD
        return Task(run=partial(self._anneal, plan, periods, workers, part), work=work)

    def _anneal(self, plan: Plan, periods: slice, workers: Integers, part: CompiledForm) -> Report:
        search = self.search
        presolved = Presolved(part)
        if presolved.chains.edges:
            budget = TimeBudget(lambda: search.time_left)
            annealer = Annealer(presolved.chains, self.parameters, ThreadPool(), budget, lambda: search.finished)
            annealer.cool_first()
            choice = annealer.reinforce(self.parameters.restarts.settings(self.rng.random()), _ITERATIONS, self.rng)
            if choice is not None and np.isfinite(presolved.chains.value(choice)):
                plan[periods, workers] = presolved.plan(choice)
        return partial(self._receive, plan)

    def _receive(self, plan: Plan) -> bool:
        self.search.stats["windows"] += 1
        before = self.search.value
        return self.search.offer(plan) < before


def _draw_window(
    form: CompiledForm, plan: Plan, most_edges: int, rng: np.random.Generator
) -> tuple[slice, Integers, CompiledForm]:
    """The periods, the workers and the form of a window around a worker who leaves a job that goes on."""
    period, worker = np.nonzero((plan[1:] != plan[:-1]) & (plan[:-1] != form.idle))
    if not len(period):
        period = np.arange(form.periods)
        worker = rng.integers(form.workers, size=form.periods)
    job = plan[period, worker]
    goes_on = form.capacity[np.minimum(period + 1, form.periods - 1), job] > 0
    centre = rng.choice(np.flatnonzero(goes_on) if goes_on.any() else len(period))

    mean_stint = (plan != form.idle).sum() / (len(period) + form.workers)
    reach = int(_STINTS / 2 * mean_stint) + _LEAST_REACH
    periods = slice(max(period[centre] - reach, 0), min(period[centre] + reach, form.periods))
    spans = Spans.of_rows(form.spans)
    inside = np.flatnonzero((spans.start < periods.stop) & (spans.end > periods.start))

    able = spans.worker[inside[spans.place[inside] == job[centre]]]
    rank = rng.random(form.workers) - _SKILL_PREFERENCE * np.isin(np.arange(form.workers), able)
    rank[worker[centre]] = -1
    order = np.argsort(rank)

    count = form.workers
    while True:
        workers = np.sort(order[:count])
        part = _part(form, plan, inside, workers, periods)
        if part.edge_count <= most_edges or count <= 2:
            return periods, workers, part
        # With fewer workers there are fewer open jobs too, so the edges fall as the square.
        count = max(int(_SHRINKING * count * (most_edges / part.edge_count) ** 0.5), 2)


def _part(form: CompiledForm, plan: Plan, inside: Integers, workers: Integers, periods: slice) -> CompiledForm:
    """The form of these workers and periods, in the room that the others leave. `inside` are the periods' spans."""
    position = np.full(form.workers, -1, np.int32)
    position[workers] = np.arange(len(workers))
    capacity = form.capacity[periods] - form.loads(plan[periods, position < 0])
    own_plan = plan[periods, workers]
    length = len(own_plan)

    spans = Spans.of_rows(form.spans)
    inside = inside[position[spans.worker[inside]] >= 0]
    spans = spans.only(inside)
    worker = position[spans.worker]

    # Cut each span to the periods in which its place has room.
    has_room = capacity > 0
    opens = has_room.argmax(axis=0)
    closes = (length - has_room[::-1].argmax(axis=0)) * has_room.any(axis=0)
    start = np.maximum(spans.start - periods.start, opens[spans.place])
    end = np.minimum(spans.end - periods.start, closes[spans.place])

    # Where the plan goes on outside the window, the window's end stays as it is.
    if periods.start > 0:
        start = np.maximum(start, own_plan[0, worker] != spans.place)
    if periods.stop < form.periods:
        end = np.minimum(end, length - (own_plan[-1, worker] != spans.place))

    kept = start < end
    return replace(
        form,
        spans=Spans(worker=worker, place=spans.place, start=start, end=end).only(kept).rows(),
        rates=form.rates[inside[kept]],
        capacity=capacity,
        durations=form.durations[periods],
        weights=form.weights[periods.start : periods.stop - 1],
        worker_costs=form.worker_costs[workers],
        first_plan=own_plan,
    )
