"""The fewest people for whole tasks: `python -m benchmarks.staffing [FOLDER] [--time-limit SECONDS]`.

FOLDER holds public files of the shift minimisation personnel task scheduling problem, as `.dat` or `.dat.gz`. Without
it, generated instances of their kinds are run. The seconds are those of the whole command.
"""

import argparse
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import seqmatch
from benchmarks.command import run_command, stored
from benchmarks.report import table

RULES = ["--shortest", "whole", "--call-cost", "1"]
HEADER = ["instance", "workers", "tasks", "peak", "people", "bound", "gap", "seconds"]


class Kind(NamedTuple):
    workers: int
    jobs: int
    needed: int
    skill_share: float
    fill: float = 0.9
    deviation: float = 0.45


KINDS = {
    "dense skills": Kind(workers=420, jobs=1400, needed=350, skill_share=0.66),
    "many tasks": Kind(workers=245, jobs=2100, needed=200, skill_share=0.33),
    "few to spare": Kind(workers=211, jobs=1650, needed=200, skill_share=0.33),
    "sparse skills": Kind(workers=150, jobs=1600, needed=120, skill_share=0.2),
    "sparse, small": Kind(workers=44, jobs=510, needed=40, skill_share=0.2),
    "fuller days": Kind(workers=100, jobs=800, needed=80, skill_share=0.25, fill=0.95),
    "loose days": Kind(workers=100, jobs=800, needed=80, skill_share=0.1, fill=0.6),
    "uneven tasks": Kind(workers=100, jobs=1000, needed=80, skill_share=0.2, deviation=1.0),
}


def generated() -> Iterator[Path]:
    for name, kind in KINDS.items():
        options = kind._asdict()
        skills = options.pop("skill_share") * kind.jobs
        yield stored(seqmatch.generate("tasks", seed=1, skills=skills, **options), name)


def run(path: Path, time_limit: float) -> list[object]:
    """One row of the table. The plan is checked apart from the run."""
    done = run_command(path, *RULES, f"--time-limit={time_limit}")
    instance = seqmatch.with_rules(seqmatch.read(path), shortest="whole", call_cost=1)
    verdict = seqmatch.check(instance, done.plan)
    if not verdict.valid:
        raise SystemExit(f"The plan for {path} is invalid.")

    peak = int(instance.headcount.sum(axis=1).max())
    bound = done.result["stats"].get("called_bound", 0)
    gap = "not all covered" if verdict.short else f"{1 - bound / verdict.called:.1%}"
    name = path.name.partition(".")[0]
    return [name, len(instance.workers), len(instance.jobs), peak, verdict.called, bound, gap, round(done.seconds, 1)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path)
    parser.add_argument("--time-limit", type=float, default=60)
    arguments = parser.parse_args()

    paths = list(generated()) if arguments.folder is None else sorted(arguments.folder.rglob("*.dat*"))
    if not paths:
        parser.error(f"{arguments.folder} holds no .dat file.")
    seqmatch.solve(seqmatch.generate("tasks"), "anneal")  # compiles the kernels
    table("staffing", HEADER, (run(path, arguments.time_limit) for path in paths))


if __name__ == "__main__":
    main()
