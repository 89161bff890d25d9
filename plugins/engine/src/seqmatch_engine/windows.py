"""For instances too large to expand: anneal some workers over a stretch of time, while all else stays as it is."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np

from seqmatch.plugin import CompiledForm, Search
from seqmatch_engine.chains import Plan, Presolved
from seqmatch_engine.relaxation import Relaxation
from seqmatch_engine.schedules import Hurry, Recipe, Scales, cool, ladder, reinforce

_EDGES = 300_000
_STINTS_LONG = 4
"""A window's length, in mean stints."""


def improve_window(form: CompiledForm, search: Search, rng: np.random.Generator) -> None:
    """Offer the best plan with one window solved afresh, around a worker who leaves a job that goes on."""
    assert search.plan is not None
    plan = search.plan.copy()
    period, worker = np.nonzero((plan[1:] != plan[:-1]) & (plan[:-1] != form.idle))
    if not len(period):
        period, worker = np.arange(form.periods), rng.integers(form.workers, size=form.periods)
    goes_on = form.capacity[np.minimum(period + 1, form.periods - 1), plan[period, worker]] > 0
    pick = rng.choice(np.flatnonzero(goes_on) if goes_on.any() else len(period))
    half = int(_STINTS_LONG / 2 * (plan != form.idle).sum() / (len(period) + form.workers)) + 2
    start, end = max(period[pick] - half, 0), min(period[pick] + half, form.periods)
    inside = np.flatnonzero((form.spans[:, 2] < end) & (form.spans[:, 3] > start))
    able = form.spans[inside[form.spans[inside, 1] == plan[period[pick], worker[pick]]], 0]
    rank = rng.random(form.workers) - 0.5 * np.isin(np.arange(form.workers), able)
    rank[worker[pick]] = -1
    order, count = np.argsort(rank), form.workers
    while (part := _part(form, plan, inside, np.sort(order[:count]), start, end)).edge_count > _EDGES and count > 2:
        count = max(int(0.9 * count * (_EDGES / part.edge_count) ** 0.5), 2)
    plan[start:end, np.sort(order[:count])] = _annealed(part, search, rng)
    search.offer(plan)


def _part(form: CompiledForm, plan: Plan, inside: Plan, workers: Plan, start: int, end: int) -> CompiledForm:
    """The form of these workers and periods, in the room that the others leave. Inner ends stay as in the plan."""
    position = np.full(form.workers, -1, np.int32)
    position[workers] = np.arange(len(workers))
    capacity = form.capacity[start:end] - form.loads(plan[start:end, position < 0])
    own, inside = plan[start:end, workers], inside[position[form.spans[inside, 0]] >= 0]
    worker, place, first, last = (form.spans[inside] - [0, 0, start, start]).T
    worker, length, has_room = position[worker], end - start, capacity > 0
    first = np.maximum(first, has_room.argmax(axis=0)[place])
    last = np.minimum(last, (length - has_room[::-1].argmax(axis=0))[place] * has_room.max(axis=0)[place])
    if start:
        first = np.maximum(first, own[0, worker] != place)
    if end < form.periods:
        last = np.minimum(last, length - (own[-1, worker] != place))
    spans, keep = np.column_stack([worker, place, first, last]).astype(np.int32), first < last
    return replace(
        form,
        spans=spans[keep],
        rates=form.rates[inside[keep]],
        capacity=capacity,
        durations=form.durations[start:end],
        weights=form.weights[start : end - 1],
        worker_costs=form.worker_costs[workers],
        first_plan=own,
    )


def _annealed(part: CompiledForm, search: Search, rng: np.random.Generator) -> Plan:
    presolved = Presolved(part)
    if not len(presolved.chains.cell):
        return part.first_plan
    scales, hurry = Scales.of(presolved.chains), Hurry(lambda: search.time_left)
    relaxation, recipe = Relaxation(presolved.chains, ThreadPoolExecutor()), Recipe.between(rng.random())
    for _ in cool(relaxation, ladder(0.3 * scales.largest, recipe.heat * scales.typical), 8, hurry):
        if search.finished:
            return part.first_plan
    steps = reinforce(relaxation, recipe, scales.typical, 100, rng, hurry)
    while not search.finished:
        try:
            next(steps)
        except StopIteration as done:
            return presolved.plan(done.value)
    return part.first_plan
