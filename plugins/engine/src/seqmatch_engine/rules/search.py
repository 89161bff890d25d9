"""The search under rules: a first cooling, a first reinforcement, and then windows and bounds on all cores."""

from concurrent.futures import ThreadPoolExecutor

from seqmatch.plugin import Search
from seqmatch_engine.annealing.driver import drive
from seqmatch_engine.annealing.pool import ThreadPool
from seqmatch_engine.kernels.vectors import WIDTH
from seqmatch_engine.parameters import Parameters
from seqmatch_engine.parameters.rules import RuleParameters
from seqmatch_engine.rules.bounding import GraphBounder
from seqmatch_engine.rules.improving import Improver
from seqmatch_engine.rules.incumbent import Incumbent
from seqmatch_engine.rules.relaxation import Run
from seqmatch_engine.rules.temperatures import (
    FirstCooling,
    Schedule,
    cool_first,
    relaxation_of,
    steering_schedules,
)

_ITERATIONS_FOR_ANOTHER = 200
"""A second schedule is cooled if there is time for this many iterations."""
_LEAST_ARCS = 2000
"""For patience, a smaller problem counts as this large."""
_REPLICA_GAIN = 4
"""For patience, an iteration of all replicas counts as this many."""


def improve(incumbent: Incumbent, search: Search, parameters: Parameters, *, bounding: bool) -> None:
    """Improve the plan until the search is finished or has stalled. Bounds need the whole graphs."""
    problem = incumbent.problem
    first, *others = steering_schedules(incumbent.scales, incumbent.shortage_cost, parameters.rules.temperatures)
    with ThreadPoolExecutor(search.threads) as executor:
        pool = ThreadPool(search.threads, executor)

        def cooled(schedule: Schedule) -> FirstCooling:
            return cool_first(relaxation_of(problem, schedule, parameters.rules, search), schedule, pool, search)

        coolings = [cooled(first)]
        if search.finished:
            return
        boundaries = _reinforce_all(incumbent, coolings[0], parameters.rules, pool, search)
        if _ITERATIONS_FOR_ANOTHER * coolings[0].iteration_seconds < search.time_left:
            coolings += map(cooled, others)

    for cooling in coolings if bounding else ():  # for a search that ends early
        start = cooling.near(cooling.last_step)
        shortage_cost = start.schedule.shortage_cost if incumbent.two_levels else incumbent.shortage_cost
        incumbent.prove(incumbent.translation.bound(problem, start.price, shortage_cost), shortage_cost)

    starts = [start for cooling in coolings for start in cooling.starts]
    improver = Improver(incumbent, starts, boundaries, parameters.rules, search)
    bounder = GraphBounder(incumbent, search, parameters, first, improver.neighbourhoods) if bounding else None
    patience = parameters.patience * max(int(problem.arcs.sum()), _LEAST_ARCS) / _REPLICA_GAIN
    drive(search, search.threads, improver, bounder, patience)
    incumbent.offer()


def _reinforce_all(
    incumbent: Incumbent, cooling: FirstCooling, parameters: RuleParameters, pool: ThreadPool, search: Search
) -> list[int]:
    """The first good plan. Returns the periods at which the threads' stretches meet."""
    opening = parameters.opening
    problem = incumbent.problem
    affordable = opening.time_share * search.time_left / cooling.iteration_seconds
    iterations = int(max(min(opening.iterations, affordable), opening.least_iterations))
    start = cooling.near(0 if iterations > opening.few_iterations else 1)
    run = Run(
        temperature=start.temperature,
        change=start.schedule.change,
        iterations=iterations,
        noise=parameters.windows.noises[0],
        seed=search.seed,
        replicas=WIDTH if problem.arcs.sum() <= opening.arcs_for_replicas else 1,
    )
    relaxation = relaxation_of(problem, start.schedule, parameters, search)
    marginals, boundaries = relaxation.reinforce_all(start.price, run, pool)
    incumbent.adopt(marginals, run.temperature)
    incumbent.offer()
    return boundaries
