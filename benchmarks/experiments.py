"""The thesis's experiments at its sizes: the table of 5.4 and figures 6.6 to 6.8. `python -m benchmarks.experiments`"""

from collections.abc import Iterator

import numpy as np
from matplotlib.figure import Figure

from benchmarks.report import output, table
from seqmatch import Instance, generate, solve
from seqmatch.plugin import compile_instance

Row = list[float]
# What the thesis reports, by size or step. Its 94 common edges on 40 nodes are a misprint, and left out.
TABLE_5_4 = {
    10: (120, 10, 2.594),
    20: (420, 8, 5.277),
    40: (1680, 3, 51.985),
    60: (4860, 5, 301.333),
    80: (5040, 2, 710.542),
    100: (8500, 3, 1597.03),
}
FIGURE_6_6 = {0: 23, 40: 64, 60: 73, 80: 104, 100: 125, 140: 165, 180: 205, 190: 215, 199: 222}
FIGURE_6_7 = {
    10: (7, 0.01),
    50: (38, 0.23),
    100: (94, 3.21),
    150: (143, 14.26),
    200: (191, 44.22),
    250: (242, 116.52),
    300: (282, 240.78),
    350: (337, 496.59),
    400: (387, 903.18),
    450: (442, 1510.32),
}
FIGURE_6_8 = {
    10: (5, 5),
    20: (14, 20),
    40: (np.nan, 40),
    60: (44, 58),
    80: (73, 80),
    100: (93, 100),
    120: (107, 118),
    140: (134, 140),
    160: (156, 159),
}


def graphs(nodes: int, periods: int) -> Instance:
    return generate("thesis", seed=1, workers=nodes, periods=periods)


def branch_and_price() -> Iterator[Row]:
    for nodes, (columns, switches, seconds) in TABLE_5_4.items():
        found = solve(graphs(nodes, 3), "scip-bnp", branching="ryan-foster", options={"start": "none"}, time_limit=600)
        assert found.status == "optimal"
        yield [nodes, found.stats["columns"], columns, found.switches, switches, found.seconds, seconds]


def growth() -> list[Row]:
    """The common edges after each cycle, from two random matchings."""
    instance, rng = graphs(300, 2), np.random.default_rng(1)
    periods = map(compile_instance(instance).period, range(2))
    matchings = [period.match(rng.random(len(period.cost))) for period in periods]
    start = [
        (instance.workers[w], instance.jobs[j], t, t + 1)
        for t, held in enumerate(matchings)
        for w, j in enumerate(held)
    ]
    trace = solve(instance, "augmenting-cycle", start=start, options={"trace": True}).stats["trace"]
    return [[step, 300 - changes / 2] for step, changes in enumerate(trace)]


def cycles() -> Iterator[Row]:
    for nodes, (common, seconds) in FIGURE_6_7.items():
        found = solve(graphs(nodes, 2), "augmenting-cycle")
        yield [nodes, found.kept, common, found.seconds, seconds]


def cycles_and_optimum() -> Iterator[Row]:
    for nodes, (common, most) in FIGURE_6_8.items():
        found, best = (solve(graphs(nodes, 2), solver, time_limit=600) for solver in ("augmenting-cycle", "highs"))
        assert best.status == "optimal"
        yield [nodes, found.kept, best.kept, common, most, found.seconds, best.seconds]


def main() -> None:
    solve(graphs(10, 2), "scip-bnp", options={"start": "augmenting-cycle"})  # so that no run is charged for imports
    exact, steps, times, quality = list(branch_and_price()), growth(), list(cycles()), list(cycles_and_optimum())
    table("table-5.4", ["nodes", "columns", "thesis", "switches", "thesis", "seconds", "thesis"], exact)
    table("figure-6.6", ["cycles", "common edges"], [*steps[:-1:20], steps[-1]])
    table("figure-6.7", ["nodes", "common edges", "thesis", "seconds", "thesis"], times)
    table(
        "figure-6.8", ["nodes", "cycles", "optimum", "thesis: cycles", "optimum", "seconds: cycles", "HiGHS"], quality
    )
    panels = [
        ("Table 5.4: branch-and-price, seconds", "nodes", [(r[0], r[5]) for r in exact], [(r[0], r[6]) for r in exact]),
        ("Figure 6.6: common edges", "cycles", steps, list(FIGURE_6_6.items())),
        (
            "Figure 6.7: augmenting cycles, seconds",
            "nodes",
            [(r[0], r[3]) for r in times],
            [(r[0], r[4]) for r in times],
        ),
        (
            "Figure 6.8: share of the optimum",
            "nodes",
            [(r[0], r[1] / r[2]) for r in quality],
            [(r[0], r[3] / r[4]) for r in quality],
        ),
    ]
    figure = Figure(figsize=(9, 6), layout="constrained")
    for axes, (title, across, ours, theirs) in zip(figure.subplots(2, 2).flat, panels, strict=True):
        axes.plot(*zip(*ours, strict=True), ".-", color="#111111", label="seqmatch")
        axes.plot(*zip(*theirs, strict=True), "x--", color="#d95f02", label="thesis")
        axes.set(title=title, xlabel=across, yscale="log" if "seconds" in title else "linear")
        axes.legend(frameon=False)
    figure.savefig(output("experiments.png"), dpi=90)
    print(f"\nThe tables and the plots are in {output('')}.")


if __name__ == "__main__":
    main()
