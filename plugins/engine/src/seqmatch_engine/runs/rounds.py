"""Annealing the whole instance, on all cores.

Each *runner* has a relaxation of its own, and a *team* of threads. Runners advance in rounds of equal work and report
only between rounds, so the outcome does not depend on which thread is faster.
"""

import math
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial

import numpy as np
import scipy.sparse.csgraph  # noqa: F401  (presolve needs it: here it is imported with numba, off the clock)

from seqmatch import Instance
from seqmatch.plugin import CompiledForm, Search, Timeline, compile_instance
from seqmatch_engine.anneal.budget import TimeBudget
from seqmatch_engine.anneal.recipes import LOOSE
from seqmatch_engine.anneal.relaxation import Relaxation
from seqmatch_engine.anneal.scales import Scales
from seqmatch_engine.anneal.schedules import reinforce, run_through
from seqmatch_engine.anneal.team import Team
from seqmatch_engine.decode.decoder import Decoder
from seqmatch_engine.presolve.presolved import Presolved
from seqmatch_engine.runs.patience import Patience
from seqmatch_engine.runs.runner import Runner


@dataclass(frozen=True)
class Rounds:
    """How the threads and the work are shared out."""

    edges_a_thread: int = 120_000
    """With fewer, a team's threads would spend their time waking each other."""
    periods_a_thread: int = 4
    edges_in_memory: int = 4_000_000
    """Over all runners, unless one alone has more."""
    shortest: int = 1_000_000
    """A round's work, in message updates."""
    longest: int = 40_000_000
    growth: int = 4
    """Between those, a round is the work so far over this."""
    least_progress: float = 0.02
    """A bound must rise by this many typical costs to count as progress."""


ROUNDS = Rounds()


def anneal(form: CompiledForm, search: Search, patience: float) -> None:
    """Search until `search` is finished, or has gone `patience` sweeps and twice its age without progress."""
    presolved = Presolved(form)
    edges = presolved.chains.edges
    search.stats.update(edges=edges, restarts=0)
    if not edges:
        search.prove(presolved.constant)
        return

    team_size = max(min(search.threads, edges // ROUNDS.edges_a_thread, form.periods // ROUNDS.periods_a_thread), 1)
    count = max(min(search.threads // team_size, ROUNDS.edges_in_memory // edges), 1)
    search.stats["team"] = team_size
    scales = Scales.of(presolved.chains)

    # A job for one person is seldom free after their break. In a larger team, a bridge could skip a thread's stretch.
    if team_size <= 2 and (form.capacity[:, : form.idle] > 1).any():
        presolved.bridge_breaks()

    with ThreadPoolExecutor(count * team_size) as pool:
        team = Team(size=team_size, pool=pool)
        runners = [Runner(presolved, scales, search, team, index, count) for index in range(count)]
        _run_rounds(runners, Team(size=count, pool=pool), search, scales, Patience(patience, edges))


def rehearse() -> None:
    """Call each kernel of annealing and decoding once, for `loading.load`."""
    toy = Instance("ab", "xy", Timeline.of_graphs(("0", "1")), 1, skills=list(np.ndindex(2, 2)))
    relaxation = Relaxation(Presolved(compile_instance(toy)).chains)
    schedule = reinforce(TimeBudget(relaxation), LOOSE, typical_cost=1.0, sweeps=1, rng=np.random.default_rng(0))
    Decoder(relaxation).decode(run_through(schedule))


def _run_rounds(runners: list[Runner], leaders: Team, search: Search, scales: Scales, patience: Patience) -> None:
    """`leaders` has a thread for each runner."""
    bounder = runners[-1]
    work = 0
    value = math.inf
    bound = -math.inf
    while not search.finished and patience.lasts(work):
        work += min(max(work // ROUNDS.growth, ROUNDS.shortest), ROUNDS.longest)
        leaders.run([partial(runner.advance, work) for runner in runners])
        for runner in runners:
            runner.report()

        search.stats["restarts"] = sum(runner.restarts for runner in runners)
        if bounder.tree:
            search.stats["leaves"] = len(bounder.tree.leaves)
        if search.value < value or bounder.bound > bound + ROUNDS.least_progress * scales.typical:
            patience.note_progress(work)
            value = search.value
            bound = bounder.bound
