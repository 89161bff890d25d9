"""The search under rules: a first plan, a first cooling, and then windows and bounds on all cores."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

from seqmatch.plugin import CompiledForm, Search
from seqmatch_engine.rules.best import Best
from seqmatch_engine.rules.bounding import Bounder, prove
from seqmatch_engine.rules.climates import Warmth, steering_ladders, warm_up
from seqmatch_engine.rules.crew import Crew
from seqmatch_engine.rules.improving import Improver
from seqmatch_engine.rules.opening import open_with
from seqmatch_engine.runs.patience import Patience


@dataclass(frozen=True)
class Pacing:
    """How the work is shared. It is counted in arcs × sweeps."""

    head_start: int = 500
    """The sweeps over everything that go into plans, before any go into bounds."""
    bounding: float = 0.3
    """The share that bounds get after that."""
    offering: int = 3000
    """A better plan is handed in once this much work has been done for each of its rows."""
    reserve: float = 0.35
    """A first cooling ends early rather than leave less than this share of its time. The runs then stay hot."""
    sweeps_for_another: int = 200
    """A second ladder is cooled if there is time for this many sweeps."""
    least_arcs: int = 2000
    """For patience, a smaller problem counts as this large."""
    replica_gain: int = 8
    """For patience, a sweep of all replicas counts as this many passes."""


PACING = Pacing()


def search_on(form: CompiledForm, search: Search, best: Best, patience: float, *, bounding: bool) -> None:
    """Improve the plan until the search is finished or has stalled. Bounds need the whole graphs."""
    with ThreadPoolExecutor(search.threads) as pool:
        crew = Crew(pool, search.threads)
        first, *others = steering_ladders(best.scales, best.shortage_cost)
        warmths = [warm_up(best.problem, first, crew, search, PACING.reserve * search.time_left)]
        if search.finished:
            return
        seams = open_with(best, warmths[0], crew, search)
        best.offer()

        for ladder in others:
            if PACING.sweeps_for_another * warmths[0].sweep_seconds < search.time_left:
                warmths.append(warm_up(best.problem, ladder, crew, search, PACING.reserve * search.time_left))
        if bounding:
            _prove_roughly(search, best, warmths)

        climates = [climate for warmth in warmths for climate in warmth.climates]
        improver = Improver(best, climates, seams, search)
        bounder = Bounder(form, search, best, first, improver.trials.refresh) if bounding else None
        _take_turns(search, best, crew, improver, bounder, patience)


def _prove_roughly(search: Search, best: Best, warmths: list[Warmth]) -> None:
    """Bounds from the first cooling, for a search that ends early. Prices give a bound at any shortage cost."""
    for warmth in warmths:
        climate = warmth.near(warmth.last_rung)
        shortage_cost = climate.ladder.shortage_cost if best.two_levels else best.shortage_cost
        constant = best.translation.constant + shortage_cost * best.translation.fixed_shortage
        prove(search, best, constant + best.problem.bound(climate.price, shortage_cost), shortage_cost)


def _take_turns(
    search: Search, best: Best, crew: Crew, improver: Improver, bounder: Bounder | None, patience: float
) -> None:
    arcs = int(best.problem.arcs.sum())
    stall = Patience(patience, max(arcs, PACING.least_arcs))
    gains = 0
    offered_at = 0.0
    while True:
        while not crew.full and not search.finished:
            stalled = not stall.lasts(int(PACING.replica_gain * crew.work))
            allowance = PACING.bounding * (crew.work - PACING.head_start * arcs)
            if bounder and bounder.ready and (stalled or bounder.work < allowance):
                bounder.start(crew)
            elif stalled:
                break
            else:
                improver.start(crew)
        if not crew.busy:
            break

        crew.wait()
        search.stats["windows"] = improver.windows
        if improver.gains > gains:
            gains = improver.gains
            stall.note_progress(int(PACING.replica_gain * crew.work))
        if crew.work - offered_at >= PACING.offering * len(best.plan.held) and best.offer():
            offered_at = crew.work
    best.offer()
