"""The `highs` solver."""

import math
from functools import partial
from typing import Any

import numpy as np

from seqmatch import InputError, PluginError
from seqmatch.plugin import CompactModel, CompiledForm, Search

_IN_PROCESS_EDGES = 1800
"""HiGHS cannot be stopped inside an LP. Up to this many edges to jobs, an LP is quicker than a child process."""
_INTERIOR_POINT_EDGES = 8000
"""From here the root LP is too degenerate for the simplex method."""


class Highs:
    """The compact model on HiGHS: exact, and quick on small instances."""

    def solve(self, form: CompiledForm, search: Search, *, formulation: str = "flow", nodes: int = 0) -> None:
        """`nodes` limits the search tree; 0 does not."""
        if not 0 <= nodes < 2**31:
            raise InputError(f"The option nodes is {nodes}, but must be from 0 to {2**31 - 1}.")
        search.offer(form.first_plan)
        if form.edge_count - form.periods * form.workers <= _IN_PROCESS_EDGES:
            optimise(form, search, formulation, nodes)
        else:
            search.isolate(optimise, formulation=formulation, nodes=nodes)


def optimise(form: CompiledForm, search: Search, formulation: str, nodes: int) -> None:
    CompactModel.build(form.edges(), formulation).solve_with(partial(_run, nodes=nodes), search)


def _run(model: CompactModel, search: Search, nodes: int) -> bool:
    """Returns whether HiGHS finished its tree."""
    import highspy

    assert search.plan is not None
    costs, highs = model.scaled(search.value), highspy.Highs()
    options: dict[str, Any] = {"output_flag": False, "mip_rel_gap": 0.0, "mip_abs_gap": costs.gap}
    options |= {"random_seed": search.seed, "time_limit": search.time_left, "mip_max_nodes": nodes or 2**31 - 1}
    for name, value in options.items():
        if highs.setOptionValue(name, value) != highspy.HighsStatus.kOk:
            raise PluginError(f"HiGHS refuses the option {name}={value}.")
    if len(model.edges) > _INTERIOR_POINT_EDGES:
        highs.setOptionValue("mip_lp_solver", "ipm")  # refused before HiGHS 1.12, which then keeps the simplex method
    columns = len(model.cost)
    highs.passModel(
        *(columns, len(model.row_lower), len(model.column), int(highspy.MatrixFormat.kRowwise), 1, 0.0),
        *(costs.cost, np.zeros(columns), costs.upper, model.row_lower, model.row_upper),
        *(model.row_start[:-1].astype(np.int32), model.column.astype(np.int32), model.coefficient),
        (np.arange(columns) < len(model.edges)).astype(np.int32),
    )
    highs.setSolution(columns, np.arange(columns, dtype=np.int32), model.values(search.plan))

    def prove(bound: float) -> None:
        if math.isfinite(bound):
            search.prove(costs.bound(bound))

    def listen(event: Any) -> None:
        search.stats["nodes"] = int(event.data_out.mip_node_count)
        prove(event.data_out.mip_dual_bound)
        if search.finished:
            event.interrupt()

    highs.cbMipImprovingSolution.subscribe(lambda event: search.offer(model.plan(event.data_out.mip_solution)))
    highs.cbMipInterrupt.subscribe(listen)
    highs.run()
    info, status, states = highs.getInfo(), highs.getModelStatus(), highspy.HighsModelStatus
    search.stats["nodes"] = max(int(info.mip_node_count), 0)
    if info.primal_solution_status == highspy.SolutionStatus.kSolutionStatusFeasible:
        search.offer(model.plan(highs.getSolution().col_value))
    if status in (states.kOptimal, states.kTimeLimit, states.kInterrupt, states.kSolutionLimit):
        prove(info.mip_dual_bound)
    return bool(status == states.kOptimal)
