"""The scratch arrays that the kernels need for a problem."""

import numpy as np

from seqmatch_rota.model.records import LANES, LAYER, Prices, Problem, Workspace

_TABLE_CELLS = 30_000_000
"""For one dynamic program. Only the cells that it uses take memory."""


def workspace_for(problem: Problem) -> Workspace:
    boundaries = len(problem.seconds)
    stages = problem.stages
    options = problem.first_option[stages["end_start"]] - problem.first_option[stages["first_start"]]
    most_stages = int((problem.workers["end_stage"] - problem.workers["first_stage"]).max())
    candidates = int(np.add.reduceat(options + 1, problem.workers["first_stage"]).max()) + 1
    copies = int(np.diff(problem.first_break).max()) + 1
    return Workspace(
        price=np.zeros(boundaries * problem.rates.shape[1]),
        starts=np.zeros(LANES, np.int64),
        distance=_aligned(copies * _most_nodes(problem)),
        to_end=_aligned(boundaries),
        option_cost=np.zeros(len(problem.options)),
        best_of_length=np.zeros(problem.options["units"].max(initial=0) + 1, np.int64),
        candidate=np.zeros(candidates, np.int64),
        candidate_cost=np.zeros(candidates),
        first_candidate=np.zeros(most_stages + 1, np.int64),
        chosen=np.zeros(most_stages, np.int64),
        next_start=np.zeros(boundaries + 1, np.int64),
        layers=np.zeros(most_stages + 1, LAYER),
        ready=np.empty((most_stages + 1) * (boundaries + 1), np.int32),
        table=np.empty(_TABLE_CELLS),
        is_reached=np.empty(_TABLE_CELLS, bool),
    )


def free_prices(problem: Problem, weight: float = 1.0) -> Prices:
    """Prices of 0."""
    shape = problem.loads.capacity.shape
    return Prices(np.zeros(shape), np.zeros(shape), on_shift=np.zeros(len(problem.seconds)), weight=weight)


def _most_nodes(problem: Problem) -> int:
    """In the window of any stage."""
    stages = problem.stages[problem.stages["first_start"] < problem.stages["end_start"]]
    start = problem.options["start"][problem.first_option[stages["first_start"]]]
    longest = (problem.options["end"] - problem.options["start"]).max(initial=0)
    end = problem.options["start"][problem.first_option[stages["end_start"] - 1]] + longest
    first_node = problem.graphs.first_node
    after = np.minimum(stages["origin"] + end + 2, len(first_node) - 1)
    return int((first_node[after] - first_node[stages["origin"] + start]).max(initial=1))


def _aligned(rows: int) -> np.ndarray:
    """Rows of a number for each lane, each of which lies in one line of the processor's cache."""
    memory = np.empty((rows + 1) * LANES)
    skipped = -memory.ctypes.data // memory.itemsize % LANES
    return memory[skipped : skipped + rows * LANES].reshape(rows, LANES)
