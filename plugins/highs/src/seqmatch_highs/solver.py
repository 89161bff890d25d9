"""The `highs` solver."""

import math
import re
from functools import partial
from importlib.metadata import PackageNotFoundError, version
from typing import Any

import numpy as np

from seqmatch import InputError, PluginError
from seqmatch.plugin import CompactModel, CompiledForm, LinearModel, Search

_OLDEST = (1, 16, 1)
"""From 1.13.0 to 1.15.1, presolve can make HiGHS call a given start optimal when it is not. 1.16.0 prints a banner."""
_IN_PROCESS_EDGES = 1800
"""HiGHS cannot be stopped inside an LP. Up to this many edges to jobs, an LP is quicker than a child process."""
_IN_PROCESS_ARCS = 5000
"""The same under rules."""
_INTERIOR_POINT_COLUMNS = 8000
"""From this many integer columns, the root LP is too degenerate for the simplex method."""
_MOST_NODES = 2**31 - 1


class Highs:
    """The compact model on HiGHS: exact, and quick on small instances."""

    knows_rules = True
    knows_tallies = True

    def missing(self) -> str | None:
        try:
            installed = version("highspy")
        except PackageNotFoundError:
            installed = ""
        return _refusal(installed)

    def solve(self, form: CompiledForm, search: Search, *, formulation: str = "flow", nodes: int = 0) -> None:
        """`nodes` limits the search tree; 0 does not. Under rules there is only one formulation."""
        if not 0 <= nodes <= _MOST_NODES:
            raise InputError(f"The option nodes is {nodes}, but must be from 0 to {_MOST_NODES}.")
        search.offer(form.first_plan)
        if form.rules is None:
            is_small = form.edge_count - form.periods * form.workers <= _IN_PROCESS_EDGES
        else:
            is_small = len(search.graphs().head) <= _IN_PROCESS_ARCS

        if is_small:
            optimise(form, search, formulation, nodes)
        else:
            search.isolate(optimise, formulation=formulation, nodes=nodes)


def _refusal(installed: str) -> str | None:
    if tuple(int(part) for part in re.findall(r"\d+", installed)[:3]) >= _OLDEST:
        return None
    oldest = ".".join(map(str, _OLDEST))
    found = f"{installed} can prove a plan optimal that is not" if installed else "none is installed"
    return f"The solver highs needs highspy {oldest} or later, and {found}. Run: pip install 'highspy>={oldest}'"


def optimise(form: CompiledForm, search: Search, formulation: str, nodes: int) -> None:
    CompactModel.solve(form, search, partial(_run, nodes=nodes), formulation)


def _run(model: LinearModel, search: Search, nodes: int) -> bool:
    """Returns whether HiGHS finished its tree."""
    import highspy

    assert search.plan is not None
    highs = highspy.Highs()
    if refusal := _refusal(highs.version()):  # what is imported need not be what the metadata describes
        raise PluginError(refusal)

    costs = model.scaled(search.value)
    columns = len(model.cost)
    if not columns:
        search.prove(search.value)  # there is only one plan
        return True
    options: dict[str, Any] = {
        "output_flag": False,
        "mip_rel_gap": 0.0,
        "mip_abs_gap": costs.gap,
        "random_seed": search.seed,
        "time_limit": search.time_left,
        "mip_max_nodes": nodes or _MOST_NODES,
    }
    if model.integers > _INTERIOR_POINT_COLUMNS:
        options["mip_lp_solver"] = "ipm"
    for name, value in options.items():
        if highs.setOptionValue(name, value) != highspy.HighsStatus.kOk:
            raise PluginError(f"HiGHS refuses the option {name}={value}.")

    sizes = (columns, len(model.row_lower), len(model.column))
    layout = (int(highspy.MatrixFormat.kRowwise), int(highspy.ObjSense.kMinimize), 0.0)
    vectors = (costs.cost, np.zeros(columns), costs.upper, model.row_lower, model.row_upper)
    matrix = (model.row_start[:-1].astype(np.int32), model.column.astype(np.int32), model.coefficient)
    is_integer = (np.arange(columns) < model.integers).astype(np.int32)
    highs.passModel(*sizes, *layout, *vectors, *matrix, is_integer)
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

    info = highs.getInfo()
    status = highs.getModelStatus()
    states = highspy.HighsModelStatus
    search.stats["nodes"] = max(int(info.mip_node_count), 0)
    if info.primal_solution_status == highspy.SolutionStatus.kSolutionStatusFeasible:
        search.offer(model.plan(highs.getSolution().col_value))
    if status in (states.kOptimal, states.kTimeLimit, states.kInterrupt, states.kSolutionLimit):
        prove(info.mip_dual_bound)
    return bool(status == states.kOptimal)
