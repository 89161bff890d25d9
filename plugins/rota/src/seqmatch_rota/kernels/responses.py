"""A worker's best response to prices: among all shifts, or among a sample of them."""

import numpy as np

from seqmatch_rota.kernels import entry, kernel
from seqmatch_rota.kernels.paths import cost_options, follow_best_path, options_of, price_cells, shift_cost
from seqmatch_rota.kernels.prices import reprice
from seqmatch_rota.kernels.references import refer
from seqmatch_rota.kernels.schedules import best_schedule
from seqmatch_rota.model.records import (
    ALL_AS_COSTED,
    LANES,
    OFF,
    PINNED,
    PRESENT,
    SAMPLE,
    Ints,
    Penalty,
    Prices,
    Problem,
    Record,
    Request,
    Rota,
    Workspace,
)

_NEAR = 0.5
"""The share of the samples whose starts lie around the present one."""
_HEEDLESS = 0.15
"""The share that ignores the rest after the shift before, and likewise that before the shift after."""
_FEW = 24
"""Of a stage with no more options than this, all are candidates."""
_NOISE = 1e-9
"""Breaks ties between shifts, as a share of the hourly scale."""


@entry
def answer(
    problem: Problem, rota: Rota, workers: Ints, penalty: Penalty, prices: Prices, request: Request, space: Workspace
) -> float:
    """Let each of the workers in turn find their best schedule. Returns what the last one's costs.

    This one entry serves all uses, as each would be compiled with its own copy of all the rest.
    """
    np.random.seed(request.seed)
    cost = 0.0
    for worker in workers:
        cost = _answer(refer(problem), refer(rota), worker, refer(penalty), refer(prices), request, refer(space))
    return cost


@kernel
def _answer(
    problem: Problem, rota: Rota, worker: int, penalty: Penalty, prices: Prices, request: Request, space: Workspace
) -> float:
    own = problem.workers[worker]
    choice = rota.choice[own["first_stage"] : own["end_stage"]]
    if request.adopts:
        _count(problem, rota, worker, -1, penalty, prices)
    if request.among == SAMPLE:
        _offer_sample(problem, rota, worker, prices, _NOISE * penalty.hourly_scale, space)
    elif request.among == PRESENT:
        _offer_present(choice, space)
    else:
        _offer_all(problem, worker, request.among == ALL_AS_COSTED, prices, space)
    cost = best_schedule(problem, own, choice, request.reach, request.owed_cost, space)
    if request.adopts:
        if np.isfinite(cost):
            _adopt(problem, rota, worker, prices, space)
        _count(problem, rota, worker, 1, penalty, prices)
    return cost


@kernel
def _offer_all(problem: Problem, worker: int, is_costed: bool, prices: Prices, space: Workspace) -> None:
    own = problem.workers[worker]
    count = 0
    for index in range(own["end_stage"] - own["first_stage"]):
        stage = problem.stages[own["first_stage"] + index]
        space.first_candidate[index] = count
        for first in range(stage["first_start"], stage["end_start"], LANES):
            lanes = min(LANES, stage["end_start"] - first)
            for lane in range(lanes):
                space.starts[lane] = first + lane
            if not is_costed:
                cost_options(problem, worker, stage, lanes, len(problem.seconds), prices, space)
            for option in range(problem.first_option[first], problem.first_option[first + lanes]):
                count = _offer(option, space.option_cost[option], count, space)
        space.first_candidate[index + 1] = count


@kernel
def _offer_present(choice: Ints, space: Workspace) -> None:
    count = 0
    for index, option in enumerate(choice):
        count = _offer(option, np.inf if option == OFF else -1.0, count, space)
        space.first_candidate[index + 1] = count


@kernel
def _offer(option: int, cost: float, count: int, space: Workspace) -> int:
    space.candidate[count] = option
    space.candidate_cost[count] = cost
    return count + (cost < np.inf)


@kernel
def _count(problem: Problem, rota: Rota, worker: int, sign: int, penalty: Penalty, prices: Prices) -> None:
    """Add a worker to the loads, or take them out."""
    own = problem.workers[worker]
    for option in rota.choice[own["first_stage"] : own["end_stage"]]:
        if option == OFF:
            continue
        for index in range(own["first_entry"], own["end_entry"]):
            entry = problem.entries[index]
            for period in range(problem.options[option]["start"], problem.options[option]["end"]):
                if rota.plan[worker, period] == entry["place"]:
                    rota.load[period, entry["load"]] += sign * entry["sign"]
                    reprice(problem, penalty, rota.load, period, entry["load"], prices)


@kernel
def _adopt(problem: Problem, rota: Rota, worker: int, prices: Prices, space: Workspace) -> None:
    """Give a worker the schedule that was chosen, with the cheapest path in each shift."""
    own = problem.workers[worker]
    rota.plan[worker] = problem.rates.shape[1] - 1
    for index in range(own["end_stage"] - own["first_stage"]):
        option = space.chosen[index]
        rota.choice[own["first_stage"] + index] = option
        if option != OFF:
            stage = problem.stages[own["first_stage"] + index]
            follow_best_path(problem, worker, stage, option, prices, rota.plan[worker], space)


@kernel
def _offer_sample(problem: Problem, rota: Rota, worker: int, prices: Prices, noise: float, space: Workspace) -> None:
    """For each day: the present shift, and the cheapest of each length among those with one of a few starts."""
    own = problem.workers[worker]
    choice = rota.choice[own["first_stage"] : own["end_stage"]]
    count = 0
    for index in range(len(choice)):
        stage = problem.stages[own["first_stage"] + index]
        space.first_candidate[index] = count
        present = choice[index]
        if present != OFF:
            cost = _present_cost(problem, rota, worker, stage, present, prices, space)
            count = _offer(present, cost + noise * np.random.random(), count, space)

        has_few = problem.first_option[stage["end_start"]] - problem.first_option[stage["first_start"]] <= _FEW
        ready, ready_by = (0, len(problem.seconds)) if has_few else _room_between(problem, choice, index)
        lanes = _sample_starts(problem, stage, present, ready, ready_by, space)
        if lanes and stage["kind"] <= PINNED:
            cost_options(problem, worker, stage, lanes, ready_by, prices, space)
            count = _offer_best(problem, lanes, has_few, noise, count, space)
        space.first_candidate[index + 1] = count


@kernel
def _present_cost(
    problem: Problem, rota: Rota, worker: int, stage: Record, index: int, prices: Prices, space: Workspace
) -> float:
    option = problem.options[index]
    price_cells(problem, worker, option["start"], option["end"], prices, space)
    path = 0.0
    for period in range(option["start"], option["end"]):
        path += space.price[period * problem.rates.shape[1] + rota.plan[worker, period]]
    return shift_cost(problem, worker, stage, option, path, prices)


@kernel
def _room_between(problem: Problem, choice: Ints, index: int) -> tuple[int, int]:
    """When the worker has rested from the day before, and when they start on the day after."""
    ready, ready_by = 0, len(problem.seconds)
    if index and choice[index - 1] != OFF and np.random.random() >= _HEEDLESS:
        ready = problem.options[choice[index - 1]]["ready"]
    if index + 1 < len(choice) and choice[index + 1] != OFF and np.random.random() >= _HEEDLESS:
        ready_by = problem.options[choice[index + 1]]["start"]
    return ready, ready_by


@kernel
def _sample_starts(problem: Problem, stage: Record, present: int, ready: int, ready_by: int, space: Workspace) -> int:
    """Put some neighbouring starts into the lanes, and return how many."""
    first, end = stage["first_start"], stage["end_start"]
    while first < end and problem.options[problem.first_option[first]]["start"] < ready:
        first += 1
    while first < end and problem.options[problem.first_option[end - 1]]["ready"] > ready_by:
        end -= 1
    lanes = min(LANES, end - first)
    if not lanes:
        return 0

    if present != OFF and np.random.random() < _NEAR:
        middle = first
        while middle + 1 < end and problem.first_option[middle + 1] <= present:
            middle += 1
    else:
        middle = np.random.randint(first, end)
    lowest = min(max(middle - np.random.randint(0, lanes), first), end - lanes)
    for lane in range(lanes):
        space.starts[lane] = lowest + lane
    return int(lanes)


@kernel
def _offer_best(problem: Problem, lanes: int, offers_all: bool, noise: float, count: int, space: Workspace) -> int:
    first = count
    for lane in range(lanes):
        for option in options_of(problem, space.starts[lane]):
            cost = space.option_cost[option]
            if cost == np.inf:
                continue
            cost += noise * np.random.random()
            units = problem.options[option]["units"]
            rival = space.best_of_length[units]
            if offers_all or not (first <= rival < count and problem.options[space.candidate[rival]]["units"] == units):
                space.best_of_length[units] = count
                count = _offer(option, cost, count, space)
            elif cost < space.candidate_cost[rival]:
                _offer(option, cost, rival, space)
    return count
