"""Plans and bounds against HiGHS on small random instances: `python -m benchmarks.agreement [COUNT]`."""

import sys
from collections import Counter

import seqmatch
from benchmarks.instances import small_case
from benchmarks.report import table

SOLVERS: dict[str, dict[str, object]] = {"sweep": {}, "anneal": {"patience": 3000}, "scip-bnp": {"start": "none"}}


def main(count: int) -> int:
    tally: Counter[tuple[str, str]] = Counter()
    for seed in range(count):
        instance, objective = small_case(seed)
        exact = seqmatch.solve(instance, "highs", objective=objective, time_limit=600)
        assert exact.status == "optimal", seed
        for solver, options in SOLVERS.items():
            ours, slack = seqmatch.solve(instance, solver, objective=objective, options=options), 1e-9
            tally[solver, "proven"] += ours.status == "optimal"
            tally[solver, "best plan"] += ours.objective <= exact.objective + slack
            if not ours.bound - slack <= exact.objective <= ours.objective + slack:
                tally[solver, "contradictions"] += 1
                print(f"seed {seed}: {solver} has {ours.bound} to {ours.objective}, and HiGHS {exact.objective}")
    columns = ["best plan", "proven", "contradictions"]
    table("agreement", ["solver", "of", *columns], ([s, count, *(tally[s, c] for c in columns)] for s in SOLVERS))
    return any(tally[solver, "contradictions"] for solver in SOLVERS)


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]) if sys.argv[1:] else 3000))
