"""Which state graphs the time allows: the whole ones, those of a coarse form, or thin ones with only some jobs."""

import math
import timeit
from dataclasses import dataclass, replace
from functools import cache
from typing import NamedTuple

import numpy as np

from seqmatch import InputError
from seqmatch.plugin import CompiledForm, Search, StateGraphs
from seqmatch_engine.arrays import Integers
from seqmatch_engine.parameters.resolutions import Resolutions
from seqmatch_engine.rules.thinning import thin_spans

_TIMED_ARCS = 30_000
_TIMINGS = 10
_MARGIN = 1.5
"""An extrapolated size may be this many times too high."""


@dataclass(frozen=True)
class Resolution:
    step: float = 0.0
    """The length of the coarse form's periods; 0 for the form itself."""
    within: Integers | None = None
    """The spans on offer, if not all."""

    @property
    def is_whole(self) -> bool:
        """Only then may a bound rest on it."""
        return not self.step and self.within is None

    def open(
        self, form: CompiledForm, search: Search, time_limit: float | None = None
    ) -> tuple[CompiledForm, Search, StateGraphs]:
        if self.step or time_limit is not None:
            form, search = search.coarsened(self.step, time_limit)
        return form, search, search.graphs(self.within)


class Choice(NamedTuple):
    main: Resolution
    first: Resolution | None = None
    """For a good plan soon, if the main one is finer."""
    last: Resolution | None = None
    """For last best responses, and rough bounds if it is whole."""
    last_seconds: float = 0.0


def choose(form: CompiledForm, search: Search, sizes: Resolutions) -> Choice:
    steps = [*_coarse_steps(form, sizes), 0.0]
    if len(steps) == 1 and form.edge_count < sizes.small_edges:
        return Choice(main=Resolution())

    speed = search.threads * _arcs_a_second()
    work = speed * search.time_left
    most_for_bounds = min(sizes.bound_time * work / sizes.bound_iterations, sizes.most_fine_arcs)
    most_for_plans = max(min(work / sizes.good_iterations, sizes.most_fine_arcs), sizes.quick_arcs)
    if search.shortage <= search.shortage_bound:  # a coarse form that loses any cover can then give no better plan
        most_for_plans = max(most_for_plans, most_for_bounds)
    arcs = _estimates(form, search, steps, max(most_for_plans, most_for_bounds), sizes)

    coarsest = Resolution(step=steps[0])
    if (share := _share_of_jobs(form, arcs[coarsest.step], work, sizes)) < 1:
        main = replace(coarsest, within=thin_spans(form, share, np.random.default_rng(search.seed)))
    else:
        main = Resolution(step=min((step for step, own in arcs.items() if own <= most_for_plans), default=steps[0]))
    first = coarsest if main.step < coarsest.step and arcs[main.step] > sizes.small_arcs else None

    last = Resolution(step=min((step for step, own in arcs.items() if own <= most_for_bounds), default=math.inf))
    if not (last.step < main.step or (last.is_whole and not main.is_whole)):
        return Choice(main=main, first=first)
    iterations = sizes.bound_iterations if last.is_whole else sizes.last_iterations
    return Choice(main=main, first=first, last=last, last_seconds=iterations * arcs[last.step] / speed)


def lifted_arcs(search: Search, sizes: Resolutions) -> int:
    """How large the graphs may grow by taking tallies into their states."""
    affordable = search.threads * _arcs_a_second() * search.time_left / sizes.lifted_iterations
    return int(min(affordable, sizes.most_lifted_arcs))


def _coarse_steps(form: CompiledForm, sizes: Resolutions) -> list[float]:
    """The longest first."""
    assert form.rules
    shifts = form.rules.calls
    if not len(shifts.start) or (periods := np.median(shifts.end - shifts.start)) <= sizes.finest_shift:
        return []
    elapsed = np.append(0, np.cumsum(form.durations))
    length = float(np.median(elapsed[shifts.end] - elapsed[shifts.start]))
    fewest_for_a_gain = periods * sizes.blocks_a_shift[0] / sizes.finest_shift
    return [length / blocks for blocks in sizes.blocks_a_shift if blocks <= fewest_for_a_gain]


def _estimates(
    form: CompiledForm, search: Search, steps: list[float], most_arcs: float, sizes: Resolutions
) -> dict[float, float]:
    """By step: about how many arcs all shifts have. Those that are sure to have far too many are left out."""
    assert form.rules
    shifts = form.rules.calls
    worker, place, start, end = form.spans.T
    chosen = np.unique(((np.arange(sizes.sample) + 0.5) * len(shifts.start) / sizes.sample).astype(int))
    in_sample = np.zeros(len(worker), bool)
    for shift in chosen if len(shifts.start) else ():
        in_sample |= (worker == shifts.worker[shift]) & (start < shifts.end[shift]) & (shifts.start[shift] < end)
    edges = np.where(place == form.idle, 0, end - start)
    scale = edges.sum() / max(edges[in_sample].sum(), 1)

    found: dict[float, float] = {}
    arcs_a_square = 0.0
    for step in steps:
        own_form, own_search = search.coarsened(step) if step else (form, search)
        if arcs_a_square * own_form.periods**2 > _MARGIN * most_arcs:  # they grow at least about with this square
            break
        try:
            graphs = own_search.graphs(form.spans[in_sample])
        except InputError:
            if not found:
                raise
            break
        arcs = np.diff(graphs.first_arc[graphs.first_node])[graphs.graph]
        of_sample = np.sort(arcs)[-len(chosen) :].sum()  # the other shifts can only idle
        found[step] = float(scale * of_sample)
        arcs_a_square = found[step] / own_form.periods**2
    return found


def _share_of_jobs(form: CompiledForm, arcs: float, work: float, sizes: Resolutions) -> float:
    """How many of their jobs the workers are offered. Arcs grow with about the square of that."""
    assert form.rules
    most_arcs = min(max(work / sizes.least_iterations, sizes.small_arcs), sizes.most_arcs)
    if arcs <= sizes.small_arcs:
        return 1.0
    share = 1.0 if arcs <= most_arcs else max(most_arcs / arcs, sizes.least_share)

    _, place, start, end = form.spans.T
    jobs = (end - start)[place != form.idle].sum() / (form.rules.calls.end - form.rules.calls.start).sum()
    if jobs > 2 * sizes.enough_jobs:
        good_arcs = min(work / sizes.good_iterations, sizes.most_fine_arcs)
        share = min(share, max(sizes.enough_jobs / jobs, math.sqrt(good_arcs / arcs)))
    return float(share)


@cache
def _arcs_a_second() -> float:
    """How many arcs × iterations one thread of this machine does, going by a pass of the same kind."""
    message, onward = np.ones((2, _TIMED_ARCS))
    tail = np.arange(_TIMED_ARCS)

    def one_pass() -> None:
        np.cumsum(np.take(message, tail, out=onward), out=onward)

    return _TIMED_ARCS / min(timeit.repeat(one_pass, number=1, repeat=_TIMINGS))
