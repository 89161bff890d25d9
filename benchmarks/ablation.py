"""What each device of the annealer earns: `python -m benchmarks.ablation [--seconds S] [--seeds N] [KIND...]`.

A cell is by how many percent the plans get worse without the device, as the mean over the seeds. For branching and
lifting it is the bound. The range is that of the unchanged search over the seeds: a smaller difference means nothing.
"""

import argparse
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path
from statistics import mean
from types import SimpleNamespace
from typing import Any

import seqmatch
from benchmarks.instances import SHORTAGE_COST, WITH_RULES, named
from benchmarks.report import table
from benchmarks.shop_days import shop_day
from seqmatch.plugin import hookimpl
from seqmatch_engine.parameters import Parameters
from seqmatch_engine.solvers import Anneal

WITHOUT: dict[str, dict[str, dict[str, Any]]] = {
    "plain": {
        "adapting the tightness": {"plain.restarts.tightness_step": 0.0},
        "more noise on small instances": {"plain.restarts.most_noise": 1.0},
        "one last long run": {"plain.restarts.last_run_lengths": 0},
        "reheating": {"plain.restarts.most_reheating": 1.0},
        "branching": {"plain.branching.most_edges": 0},
    },
    "rules": {
        "restarts": {"rules.windows.restart_share": 0.0},
        "mending boundaries": {"rules.windows.mend_boundaries": False},
        "the bandits": {"rules.windows.exploration": 1.0},
        "the bias to the incumbent": {"rules.windows.incumbent_bias": 0.0, "rules.windows.bias_growth": 0.0},
        "strong noise": {"rules.windows.noises": (0.06,)},
        "lifting": {"resolutions.most_lifted_arcs": 0},
        "swaps": {"rules.windows.swaps": 0.0},
    },
}


INSTANCES: dict[str, dict[str, Callable[[], seqmatch.Instance]]] = {
    "plain": {
        "graphs-40x8": lambda: seqmatch.generate("thesis", workers=40, periods=8, skills=12, seed=1),
        "graphs-90x10": partial(named, "graphs-90x10"),
        "churn-600x30": lambda: seqmatch.generate("thesis", workers=600, periods=30, skills=6, churn=0.15, seed=1),
        "day-300": partial(named, "day-300"),
    },
    "rules": {
        "mail-24": lambda: seqmatch.generate(
            "mail-centre", rules=True, workers=24, jobs=8, skills=3, minutes=60, seed=1
        ),
        **{name: partial(named, name) for name in (*WITH_RULES, "parcel-60-week", "pool-16")},
    },
}
_HIGH_SHORTAGE_COST = 200
_FOR_THE_BOUND = ("branching", "lifting")
_FOR_TALLIES = ("lifting", "swaps")


def changed(record: Any, path: str, value: Any) -> Any:
    name, _, rest = path.partition(".")
    return replace(record, **{name: changed(getattr(record, name), rest, value) if rest else value})


def figures(
    instance: seqmatch.Instance, changes: dict[str, Any], seconds: float, seeds: int
) -> list[tuple[float, float]]:
    """By seed: the plan's value, with its shortage at the usual cost, and the bound. Cover comes first."""
    parameters = Parameters()
    for path, value in changes.items():
        parameters = changed(parameters, path, value)
    plugin = SimpleNamespace(seqmatch_solvers=hookimpl(lambda: {"changed": Anneal(parameters)}))
    solutions = [
        seqmatch.solve(instance, "changed", plugins=[plugin], time_limit=seconds, seed=seed, options={"patience": 0})
        for seed in range(seeds)
    ]
    return [(own.objective + SHORTAGE_COST * own.weighted_short * bool(instance.rules), own.bound) for own in solutions]


def rows(kind: str, seconds: float, seeds: int, names: list[str]) -> Iterator[list[object]]:
    for name in names or INSTANCES[kind]:
        instance = INSTANCES[kind][name]() if name in INSTANCES[kind] else shop_day(Path(name))
        seqmatch.solve(instance, "anneal", time_limit=seconds / 4)  # loads the kernels
        values, bounds = zip(*figures(instance, {}, seconds, seeds), strict=True)
        row: list[object] = [
            Path(name).name,
            f"{mean(values):.0f}",
            f"{100 * (max(values) - min(values)) / mean(values):.1f}",
        ]
        for device, changes in WITHOUT[kind].items():
            if device in _FOR_TALLIES and not instance.rules.limits:
                row.append("")
                continue
            own_values, own_bounds = zip(*figures(instance, changes, seconds, seeds), strict=True)
            ratio = mean(bounds) / mean(own_bounds) if device in _FOR_THE_BOUND else mean(own_values) / mean(values)
            row.append(f"{100 * (ratio - 1):+.1f}")
        yield row


def kernels(seconds: float) -> Iterator[list[object]]:
    """A shortage cost sends a roster without rules through state graphs. It is high enough to change nothing else."""
    for workers in (300, 2000):
        instance = seqmatch.generate("mail-centre", workers=workers, jobs=workers // 3, minutes=15, seed=1)
        row: list[object] = [workers]
        for shortage_cost in (None, _HIGH_SHORTAGE_COST):
            seqmatch.solve(instance, "anneal", time_limit=seconds / 4, shortage_cost=shortage_cost)
            solution = seqmatch.solve(instance, "anneal", time_limit=seconds, shortage_cost=shortage_cost)
            row.append(f"{solution.changes} changes, {solution.short:g} h short")
        yield row


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kinds", nargs="*", default=[*WITHOUT, "kernels"], help="plain, rules, kernels")
    parser.add_argument("--seconds", type=float, default=1.5)
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--only", action="append", default=[], help="an instance, or the file of a public shop day")
    given = parser.parse_args()
    for kind in given.kinds:
        if kind == "kernels":
            table("ablation-kernels", ["workers", "chains", "state graphs"], kernels(given.seconds))
            continue
        header = ["instance", "plan", "range", *WITHOUT[kind]]
        table(f"ablation-{kind}", header, rows(kind, given.seconds, given.seeds, given.only))


if __name__ == "__main__":
    main()
