"""How the default solver scales: `python -m benchmarks.scaling [kernel] [rules] [large]`."""

import json
import subprocess
import sys
import time
import tracemalloc
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor

import psutil

import seqmatch
from benchmarks.instances import named, with_costs
from benchmarks.report import output, table
from seqmatch.plugin import compile_instance
from seqmatch_engine.anneal.relaxation import Relaxation
from seqmatch_engine.anneal.schedules import COOLING
from seqmatch_engine.anneal.team import Team
from seqmatch_engine.presolve.presolved import Presolved

Rows = Iterator[list[object]]


def kernel() -> Rows:
    """One message pass at a heat at which no edge is left out, the best of five."""
    for workers, days in [(500, 1), (5000, 1), (500, 10)]:
        instance = seqmatch.generate("mail-centre", workers=workers, days=days, minutes=15)
        tracemalloc.start()
        chains = Presolved(compile_instance(instance)).chains
        Relaxation(chains)
        megabytes = tracemalloc.get_traced_memory()[1] / 1e6
        tracemalloc.stop()
        seconds = []
        for team in (1, 2):
            relaxation = Relaxation(chains, Team(size=team, pool=ThreadPoolExecutor()))
            times = []
            relaxation.build_level(0.5, chains.cost)
            for _ in range(5):
                began = time.perf_counter()
                relaxation.sweep(10, COOLING.step_rule)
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


def rules() -> Rows:
    """The seconds until the gap is 5% and 3%, as the median of five seeds."""
    plain = named("day-300")
    costs, pins = (
        with_costs(plain, 1, only="skill_costs worker_costs job_costs weights"),
        with_costs(plain, 1, only="pins"),
    )
    seqmatch.solve(plain, gap=0.1)
    for name, instance, objective in [
        ("plain", plain, "changes"),
        ("costs", costs, "changes"),
        ("pins", pins, "changes"),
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
        seqmatch.write(instance, path := output("large.json"))
        swept, began, memory = seqmatch.solve(instance, "sweep"), time.perf_counter(), 0
        run = psutil.Popen(
            [sys.executable, "-m", "seqmatch", "run", path, "-q", "-o", output("large-plan.json"), *limits],
            stdout=subprocess.DEVNULL,
        )
        while run.poll() is None:
            memory = max(memory, run.memory_info().rss)
            time.sleep(0.02)
        seconds, result = time.perf_counter() - began, json.loads(output("large-plan.json").read_bytes())
        edges = int((instance.spans[:, 3] - instance.spans[:, 2]).sum())
        yield [name, f"{edges:,}", swept.changes, result["changes"], round(result["bound"]), seconds, memory // 10**6]


PARTS = {
    "kernel": (kernel, ["workers", "periods", "edges", "ms a pass", "ns an edge", "on two threads", "MB"]),
    "rules": (rules, ["rules", "seconds to 5%", "seconds to 3%"]),
    "large": (large, ["instance", "edges", "sweep", "plan", "bound", "seconds", "MB"]),
}

if __name__ == "__main__":
    for part in sys.argv[1:] or PARTS:
        table(part, PARTS[part][1], PARTS[part][0]())
