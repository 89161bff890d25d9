"""The contract of a solver."""

from typing import Any

import numpy as np

from seqmatch._plugins.protocols import Solver
from seqmatch._verbs.solving import solve
from seqmatch.testing._samples import NAME, as_breach, optimum, plugin_of, require, samples

_SECONDS = 5.0


def check_solver(solver: Solver, *, exact: bool = False, **options: Any) -> None:
    """It offers valid plans, proves only true bounds, and repeats itself. If `exact`, it also proves the optimum."""
    plugins = [plugin_of("seqmatch_solvers", solver)]
    for number, (instance, objective, form) in enumerate(samples(18)):
        with as_breach(f"sample {number}"):
            first, *again = (
                solve(instance, NAME, objective=objective, time_limit=_SECONDS, options=options, plugins=plugins)
                for _ in range(1 + (number % 3 == 0))
            )
        best = optimum(form)
        require("fallback" not in first.stats, f"sample {number}: the solver offered no plan")
        require(first.bound <= best + 1e-9, f"sample {number}: the bound {first.bound} is above the optimum {best}")
        require(not exact or first.status == "optimal", f"sample {number}: the optimum {best} was not proven")
        for second in again:
            same = np.array_equal(first.plan, second.plan) or max(first.seconds, second.seconds) >= _SECONDS
            require(same, f"sample {number}: the same seed gave two plans")
