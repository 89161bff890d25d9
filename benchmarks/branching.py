"""The branch rules and pricers of scip-bnp side by side: `python -m benchmarks.branching`."""

from collections.abc import Iterator
from itertools import product

from benchmarks.report import table
from seqmatch import generate, solve


def rows() -> Iterator[list[object]]:
    instances = [generate("thesis", seed=seed, workers=12, periods=6, skills=5) for seed in range(6)]
    solve(instances[0], "scip-bnp")  # so that no run is charged for imports
    for branching, pricer in product(["smp", "ryan-foster"], ["shortest-path", "mip"]):
        runs = [
            solve(i, "scip-bnp", branching=branching, pricer=pricer, options={"start": "none"}, time_limit=600)
            for i in instances
        ]
        assert all(run.status == "optimal" for run in runs)
        yield [
            branching,
            pricer,
            *(sum(run.stats[key] for run in runs) for key in ("nodes", "columns")),
            sum(run.seconds for run in runs),
        ]


if __name__ == "__main__":
    table("branching", ["rule", "pricer", "nodes", "columns", "seconds"], rows())
