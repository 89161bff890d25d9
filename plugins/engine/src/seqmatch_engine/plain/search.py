"""The search without rules: presolve, a first cooling, and then restarts and bounds on all cores."""

from concurrent.futures import ThreadPoolExecutor

import numpy as np
import scipy.sparse.csgraph  # noqa: F401  (presolve needs it: here it is imported with numba, off the clock)

from seqmatch import Instance
from seqmatch.plugin import CompiledForm, Search, Timeline, compile_instance
from seqmatch_engine.annealing.driver import drive
from seqmatch_engine.annealing.pool import ThreadPool
from seqmatch_engine.arrays import Index
from seqmatch_engine.parameters import Parameters
from seqmatch_engine.parameters.plain import PlainParameters
from seqmatch_engine.plain.annealer import Annealer
from seqmatch_engine.plain.bounding import ChainBounder
from seqmatch_engine.plain.budget import TimeBudget
from seqmatch_engine.plain.decoder import Decoder
from seqmatch_engine.plain.presolved import Presolved
from seqmatch_engine.plain.relaxation import ChainRelaxation
from seqmatch_engine.plain.restarts import Restarter

_EDGES_A_THREAD = 120_000
"""With fewer, the threads of one run would spend their time waking each other."""
_PERIODS_A_THREAD = 4
_EDGES_IN_MEMORY = 4_000_000
"""Over all runs at once, unless one alone has more."""
_FEWEST_ITERATIONS = 20
"""With time for fewer, the warm prices are decoded as they are."""
_LOOSE_IDLE_SHARE = 0.04
"""With this share of the workers idle, an instance counts as loose."""
_LOOSE, _MIDWAY, _TIGHT = 0.25, 0.5, 0.85
"""The tightness of the first restarts. A large instance has time for few, so unless it is loose it starts midway."""


def anneal(form: CompiledForm, search: Search, parameters: Parameters) -> None:
    """Search until `search` is finished, or has stalled."""
    presolved = Presolved(form)
    edges = presolved.chains.edges
    search.stats.update(edges=edges, restarts=0)
    if not edges:
        search.prove(presolved.constant)
        return

    threads = max(min(search.threads, edges // _EDGES_A_THREAD, form.periods // _PERIODS_A_THREAD), 1)
    runs = max(min(search.threads // threads, _EDGES_IN_MEMORY // edges), 1)
    search.stats["team"] = threads

    # A job for one person is seldom free after their break. With more threads, a bridge could skip one's stretch.
    if threads <= 2 and (form.capacity[:, : form.idle] > 1).any():
        presolved.bridge_breaks()
    chains = presolved.chains
    is_loose = presolved.idle_room > _LOOSE_IDLE_SHARE * (chains.rows + 1)
    tightness = _LOOSE if is_loose else _TIGHT if edges < 2 * _EDGES_A_THREAD else _MIDWAY

    def offer(choice: Index) -> bool:
        before = search.value
        return presolved.constant + chains.value(choice) < before and search.offer(presolved.plan(choice)) < before

    with ThreadPoolExecutor(runs * threads) as executor:
        budget = TimeBudget(lambda: search.time_left)
        annealer = Annealer(chains, parameters.plain, ThreadPool(threads, executor), budget, lambda: search.finished)
        search.prove(presolved.constant + annealer.cool_first())
        if threads == 1 or annealer.iterations_left <= _FEWEST_ITERATIONS:
            with annealer.borrowed() as (_, decoder):
                offer(decoder.decode(chains.cost))

        restarter = Restarter(annealer, search, runs, tightness, offer)
        bounder = ChainBounder(presolved, annealer, search, parameters, offer)
        drive(search, runs, restarter, bounder, parameters.patience * edges)


def precompile_messages() -> None:
    """This and the next call each kernel once, for `loading.load`."""
    toy = _toy()
    toy.solve(1.0, toy.chains.cost, 1, PlainParameters().step, rewards=(0.0, 0.0))


def precompile_decoding() -> None:
    toy = _toy()
    Decoder(toy).decode(toy.chains.cost)


def _toy() -> ChainRelaxation:
    toy = Instance("ab", "xy", Timeline.of_graphs(("0", "1")), 1, skills=list(np.ndindex(2, 2)))
    return ChainRelaxation(Presolved(compile_instance(toy)).chains)
