"""How the default solver scales: `python -m benchmarks.scaling [kernel] [costs] [large] [rules]`."""

import sys
import time
import tracemalloc
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from statistics import median

import numpy as np

import seqmatch
from benchmarks.command import run_command, stored
from benchmarks.instances import SHORTAGE_COST, named, with_costs
from benchmarks.report import table
from seqmatch.plugin import compile_instance
from seqmatch_engine.annealing.pool import ThreadPool
from seqmatch_engine.parameters.plain import PlainParameters
from seqmatch_engine.plain.level import NO_REWARD
from seqmatch_engine.plain.presolved import Presolved
from seqmatch_engine.plain.relaxation import ChainRelaxation

Rows = Iterator[list[object]]


def kernel() -> Rows:
    """One message pass at a temperature at which no edge is left out, the best of five."""
    rule = PlainParameters().step
    for workers, days in [(500, 1), (5000, 1), (500, 10)]:
        instance = seqmatch.generate("mail-centre", workers=workers, days=days, minutes=15)
        tracemalloc.start()
        chains = Presolved(compile_instance(instance)).chains
        ChainRelaxation(chains)
        megabytes = tracemalloc.get_traced_memory()[1] / 1e6
        tracemalloc.stop()
        seconds = []
        for threads in (1, 2):
            relaxation = ChainRelaxation(chains, ThreadPool(threads, ThreadPoolExecutor()))
            times = []
            relaxation.solve(0.5, chains.cost, 1, rule, None)
            for _ in range(5):
                began = time.perf_counter()
                relaxation.level.iterate(rule, np.full(20, NO_REWARD))
                times.append((time.perf_counter() - began) / 20)
            seconds.append(min(times))
        edges = chains.edges
        yield [
            workers,
            instance.periods,
            edges,
            1e3 * seconds[0],
            1e9 * seconds[0] / edges,
            1e9 * seconds[1] / edges,
            round(megabytes),
        ]


def costs() -> Rows:
    """The seconds until the gap is 5% and 3%, as the median of five seeds."""
    plain = named("day-300")
    priced = with_costs(plain, 1, only="skill_costs worker_costs job_costs weights")
    pinned = with_costs(plain, 1, only="pins")
    seqmatch.solve(plain, gap=0.1)
    for name, instance, objective in [
        ("plain", plain, "changes"),
        ("costs", priced, "changes"),
        ("pins", pinned, "changes"),
        ("switches", plain, "switches"),
    ]:
        runs = [
            sorted(seqmatch.solve(instance, objective=objective, gap=gap, seed=seed).seconds for seed in range(5))
            for gap in (0.05, 0.03)
        ]
        yield [name, *(seconds[2] for seconds in runs)]


def large() -> Rows:
    """The whole command, from a JSON file."""
    for name, kind, options, limits in [
        ("tasks, 150 workers", "planted", {"workers": 150, "jobs": 1500, "skills": 300}, []),
        ("tasks, 400 workers", "planted", {"workers": 400, "jobs": 1600, "skills": 200}, []),
        ("tasks, 600 workers", "planted", {"workers": 600, "jobs": 1800, "skills": 330}, []),
        (
            "a week, 2000 workers",
            "mail-centre",
            {"workers": 2000, "days": 7, "minutes": 15},
            ["--time-limit=60", "--gap=0.05"],
        ),
    ]:
        instance = seqmatch.generate(kind, seed=1, **options)
        swept = seqmatch.solve(instance, "sweep")
        run = run_command(stored(instance, "large"), *limits)
        edges = int((instance.spans[:, 3] - instance.spans[:, 2]).sum())
        bound = round(run.result["bound"])
        yield [name, f"{edges:,}", swept.changes, run.result["changes"], bound, run.seconds, run.megabytes]


def rules() -> Rows:
    """Ten times the workers, and ten times the days, until the same gap. The median of three seeds."""
    for kind, workers, gap, options in [
        ("mail-centre", 150, 0.08, {"rules": "all"}),
        ("contact-centre", 200, 0.02, {}),
    ]:
        limits = [f"--shortage-cost={SHORTAGE_COST}", f"--gap={gap}", "--time-limit=120"]
        for sizes in [
            {"workers": workers, "days": 1},
            {"workers": 10 * workers, "days": 1},
            {"workers": workers, "days": 10},
        ]:
            instances = [seqmatch.generate(kind, seed=seed, **sizes, **options) for seed in range(3)]
            runs = [run_command(stored(instance, "large"), *limits) for instance in instances]
            yield [
                kind,
                *sizes.values(),
                f"{gap:.0%}",
                median(run.result["stats"]["arcs"] for run in runs),
                median(run.result["seconds"] for run in runs),
                median(run.megabytes for run in runs),
            ]


PARTS = {
    "kernel": (kernel, ["workers", "periods", "edges", "ms a pass", "ns an edge", "on two threads", "MB"]),
    "costs": (costs, ["instance", "seconds to 5%", "seconds to 3%"]),
    "large": (large, ["instance", "edges", "sweep", "plan", "bound", "seconds", "MB"]),
    "rules": (rules, ["roster", "workers", "days", "gap", "arcs", "seconds", "MB"]),
}

if __name__ == "__main__":
    for part in sys.argv[1:] or PARTS:
        table(f"scaling-{part}", PARTS[part][1], PARTS[part][0]())
