"""seqmatch beside HiGHS, SCIP and CP-SAT: `python -m benchmarks.compare [--seconds S] [INSTANCE...]`."""

import argparse
import json
import math
import subprocess
import sys

from benchmarks.instances import SUITE
from benchmarks.report import output, table

PEERS = {"highs": "HiGHS", "scip": "SCIP", "cpsat": "CP-SAT"}
Trace = list[tuple[float, float, float]]
_OVERRUN = 15
"""Seconds after which a run that ignores its limit is killed. What it has found by then counts."""


def run(solver: str, name: str, seconds: float, start: str = "cold") -> Trace:
    command = [sys.executable, "-m", "benchmarks.peers", solver, name, str(seconds), start]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as child:
        try:
            printed = child.communicate(timeout=seconds + _OVERRUN + 45 * (solver == "seqmatch"))[0]
        except subprocess.TimeoutExpired:
            child.kill()
            printed = child.communicate()[0]
    return [tuple(json.loads(line)) for line in printed.splitlines() if line.startswith("[")]


def cell(trace: Trace) -> str:
    """Plan / bound, or the plan and the time of its proof. Changes move in steps of 2, so a gap below 2 is a proof."""
    for seconds, plan, bound in trace:
        if plan - bound < 1.999:
            return f"**{plan:.0f}** in {seconds:.2f} s"
    _, plan, bound = trace[-1] if trace else (0, math.inf, 0)
    return f"{plan:.0f} / {math.ceil(bound - 1e-6)}".replace("inf", "none")


def plot(name: str, traces: dict[str, Trace], seconds: float) -> None:
    from matplotlib.figure import Figure

    axes = Figure(figsize=(8.5, 4.2), layout="constrained").subplots()
    best = min(plan for trace in traces.values() for _, plan, _ in trace)
    colours = dict(zip(["seqmatch", *PEERS.values()], ["#111111", "#1f77b4", "#2ca02c", "#d95f02"], strict=True))
    for label, trace in traces.items():
        if trace and not label.endswith(("cold", "1 s")):
            times, plans, bounds = zip(*trace, (max(seconds, trace[-1][0]), *trace[-1][1:]), strict=True)
            style = {
                "color": colours[label.partition(",")[0]],
                "where": "post",
                "lw": 2.4 if "seqmatch" in label else 1.4,
            }
            axes.step([max(t, 0.01) for t in times], plans, label=label.removesuffix(", 10 s"), **style)
            axes.step([max(t, 0.01) for t in times], bounds, ls="--", **style)
    greedy = max((trace[0][1] for label, trace in traces.items() if trace and "started" in label), default=2 * best)
    axes.set(xscale="log", xlim=(0.03, 1.2 * seconds), ylim=(0.5 * best, 1.05 * greedy))
    axes.set(xlabel="seconds", ylabel="changes")
    axes.set_title(f"{name}: the plan (solid) and the proven bound (dashed)")
    axes.legend(frameon=False, loc="lower left")
    axes.figure.savefig(output(f"{name}.png"), dpi=100)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("instances", nargs="*", default=list(SUITE), help=", ".join(SUITE))
    parser.add_argument("--seconds", type=float, default=60, help="for each run of a peer; 0 leaves them out")
    given = parser.parse_args()
    runs: dict[str, tuple[str, float, str]] = {f"seqmatch, {s} s": ("seqmatch", s, "cold") for s in (1, 10)}
    peers = PEERS if given.seconds else {}
    runs |= {
        f"{label}, {how}": (peer, given.seconds, how) for peer, label in peers.items() for how in ("cold", "started")
    }

    def row(name: str) -> list[str]:
        traces = {label: run(solver, name, seconds, how) for label, (solver, seconds, how) in runs.items()}
        output(f"{name}.json").write_text(json.dumps(traces), encoding="utf-8")
        if peers:
            plot(name, traces, given.seconds)
        return [name, *map(cell, traces.values())]

    table("compare", ["instance", *runs], map(row, given.instances))


if __name__ == "__main__":
    main()
