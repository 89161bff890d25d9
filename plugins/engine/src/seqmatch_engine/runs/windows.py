"""For instances too large to expand: anneal some workers over a stretch of time, while all else stays as it is."""

from collections.abc import Generator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from seqmatch.plugin import CompiledForm, Search
from seqmatch_engine.anneal.budget import TimeBudget
from seqmatch_engine.anneal.recipes import recipe_for
from seqmatch_engine.anneal.relaxation import CALL_WORK, Relaxation
from seqmatch_engine.anneal.scales import Scales
from seqmatch_engine.anneal.schedules import cool, ladder, reinforce
from seqmatch_engine.arrays import Doubles, Integers, Plan
from seqmatch_engine.decode.decoder import Decoder
from seqmatch_engine.presolve.presolved import Presolved
from seqmatch_engine.runs.patience import Patience
from seqmatch_engine.sweep.spans import Spans


@dataclass(frozen=True)
class Windows:
    """How large a window is, and how it is annealed."""

    edges: int = 300_000
    stints: int = 4
    """Its length, in mean stints."""
    least_reach: int = 2
    """The periods that it has on each side beyond that."""
    skill_preference: float = 0.5
    """How far ahead in the draw, from 0 to 1, the workers are who could take over the job at its centre."""
    shrinking: float = 0.9
    """A window with too many edges keeps this share of the workers that are expected to fit."""
    first_heat: float = 0.3
    """In largest costs."""
    cooling_sweeps: int = 8
    reinforcing_sweeps: int = 100


WINDOWS = Windows()


def anneal_windows(form: CompiledForm, search: Search, rng: np.random.Generator, sweeps: float) -> None:
    """Improve window after window, until `search` is finished or the work of so many whole sweeps gains nothing."""
    patience = Patience(sweeps, form.edge_count)
    work = 0
    search.stats["windows"] = 0
    while not search.finished and patience.lasts(work):
        assert search.plan is not None
        plan = search.plan.copy()
        value_before = search.value
        periods, workers, part = _draw_window(form, plan, rng)
        plan[periods, workers], window_work = _anneal(part, search, rng)

        work += window_work
        search.stats["windows"] += 1
        if search.offer(plan) < value_before:
            patience.note_progress(work)


def _draw_window(form: CompiledForm, plan: Plan, rng: np.random.Generator) -> tuple[slice, Integers, CompiledForm]:
    """The periods, the workers and the form of a window around a worker who leaves a job that goes on."""
    period, worker = np.nonzero((plan[1:] != plan[:-1]) & (plan[:-1] != form.idle))
    if not len(period):
        period = np.arange(form.periods)
        worker = rng.integers(form.workers, size=form.periods)
    job = plan[period, worker]
    goes_on = form.capacity[np.minimum(period + 1, form.periods - 1), job] > 0
    centre = rng.choice(np.flatnonzero(goes_on) if goes_on.any() else len(period))

    mean_stint = (plan != form.idle).sum() / (len(period) + form.workers)
    reach = int(WINDOWS.stints / 2 * mean_stint) + WINDOWS.least_reach
    periods = slice(max(period[centre] - reach, 0), min(period[centre] + reach, form.periods))
    spans = Spans.of_rows(form.spans)
    inside = np.flatnonzero((spans.start < periods.stop) & (spans.end > periods.start))

    able = spans.worker[inside[spans.place[inside] == job[centre]]]
    rank = rng.random(form.workers) - WINDOWS.skill_preference * np.isin(np.arange(form.workers), able)
    rank[worker[centre]] = -1
    order = np.argsort(rank)

    count = form.workers
    while True:
        workers = np.sort(order[:count])
        part = _part(form, plan, inside, workers, periods)
        if part.edge_count <= WINDOWS.edges or count <= 2:
            return periods, workers, part
        # With fewer workers there are fewer open jobs too, so the edges fall as the square.
        count = max(int(WINDOWS.shrinking * count * (WINDOWS.edges / part.edge_count) ** 0.5), 2)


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


def _anneal(part: CompiledForm, search: Search, rng: np.random.Generator) -> tuple[Plan, int]:
    """A new plan for a window, and the work that it took. If the search ends first, it is the old plan."""
    presolved = Presolved(part)
    if not presolved.chains.edges:
        return part.first_plan, CALL_WORK

    relaxation = Relaxation(presolved.chains)
    schedule = _cool_and_reinforce(TimeBudget(relaxation, lambda: search.time_left), rng)
    while not search.finished:
        try:
            next(schedule)
        except StopIteration as end:
            choice = Decoder(relaxation).decode(end.value)
            if np.isfinite(presolved.chains.value(choice)):
                return presolved.plan(choice), relaxation.work
            break
    return part.first_plan, relaxation.work


def _cool_and_reinforce(budget: TimeBudget, rng: np.random.Generator) -> Generator[Any, None, Doubles]:
    scales = Scales.of(budget.relaxation.chains)
    recipe = recipe_for(tightness=rng.random())
    heats = ladder(WINDOWS.first_heat * scales.largest, recipe.first_heat * scales.typical)
    yield from cool(budget, heats, WINDOWS.cooling_sweeps)
    return (yield from reinforce(budget, recipe, scales.typical, WINDOWS.reinforcing_sweeps, rng))
