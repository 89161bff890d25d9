"""The `mip-compact` solver."""

from importlib.util import find_spec

import numpy as np

from seqmatch.plugin import CompactModel, CompiledForm, Search


class MipCompact:
    """The compact model on python-mip and CBC: exact."""

    def missing(self) -> str | None:
        if find_spec("mip"):
            return None
        return (
            "The solver mip-compact needs python-mip (about 640 MB). In your seqmatch clone, run: pip install '.[mip]'"
        )

    def solve(self, form: CompiledForm, search: Search, *, formulation: str = "thesis") -> None:
        """`formulation` is "thesis" (4.2.1) or "flow". CBC prints and cannot be stopped, so it gets its own process."""
        search.offer(form.first_plan)
        search.isolate(optimise, formulation=formulation)


def optimise(form: CompiledForm, search: Search, formulation: str) -> None:
    CompactModel.build(form.edges(), formulation).solve_with(_run, search)


def _run(model: CompactModel, search: Search) -> bool:
    """Returns whether CBC finished its tree."""
    import mip

    assert search.plan is not None
    costs, cbc = model.scaled(search.value), mip.Model(solver_name=mip.CBC)
    cbc.verbose, cbc.max_mip_gap, cbc.max_mip_gap_abs, cbc.seed, cbc.threads = 0, 0.0, costs.gap, search.seed, 1
    columns = [
        cbc.add_var(ub=upper, obj=cost, var_type=mip.INTEGER if index < len(model.edges) else mip.CONTINUOUS)
        for index, (cost, upper) in enumerate(zip(costs.cost.tolist(), costs.upper.tolist(), strict=True))
    ]
    first, column, coefficient = model.row_start.tolist(), model.column.tolist(), model.coefficient.tolist()
    for row, (lower, upper) in enumerate(zip(model.row_lower.tolist(), model.row_upper.tolist(), strict=True)):
        part, sense = slice(first[row], first[row + 1]), mip.EQUAL if lower == upper else mip.LESS_OR_EQUAL
        cbc.add_constr(mip.LinExpr([columns[c] for c in column[part]], coefficient[part], -upper, sense))
    cbc.start = list(zip(columns, model.values(search.plan).tolist(), strict=True))
    reserve = min(search.time_left / 10, 1.0)
    status = cbc.optimize(max_seconds=min(search.time_left - reserve, 1e9))
    if status not in (mip.OptimizationStatus.OPTIMAL, mip.OptimizationStatus.FEASIBLE):
        return False  # stopped in the root LP, CBC reports a bound of 1.8e308
    search.offer(model.plan(np.array([x.x for x in columns])))
    finished = status == mip.OptimizationStatus.OPTIMAL and search.time_left > reserve
    if finished:
        search.prove(costs.bound(cbc.objective_value - costs.gap))
    # A stopped run that seems proven has a cut-off LP in it.
    elif cbc.objective_bound < cbc.objective_value - costs.gap:
        search.prove(costs.bound(cbc.objective_bound))
    return bool(finished)
