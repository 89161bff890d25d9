"""Choosing shifts: `python -m benchmarks.rota [--time-limit SECONDS] [FILE...]`.

Each FILE is one of Qu and Curtois's public set, as `.txt` or `.txt.gz`. Without any, generated rosters are run. Every
rota is checked by `seqmatch.check`, against the rules of the day and the contracts.
"""

import argparse
import time
from collections.abc import Iterator
from pathlib import Path

import seqmatch
from benchmarks.report import table
from benchmarks.rota_kinds import care_home, contact_centre, shop
from benchmarks.rota_public import read_public

HEADER = ["roster", "people", "days", "jobs", "hours short", "cost", "bound", "gap", "seconds"]


def generated() -> Iterator[tuple[str, seqmatch.Instance]]:
    yield "shop", shop()
    yield "care home", care_home()
    yield "contact centre", contact_centre()


def run(name: str, instance: seqmatch.Instance, time_limit: float) -> list[object]:
    """One row of the table."""
    began = time.perf_counter()
    solution = seqmatch.rota(instance, time_limit=time_limit)
    seconds = time.perf_counter() - began
    if not seqmatch.check(solution.instance, solution).valid:
        raise SystemExit(f"The rota for {name} is invalid.")

    assert instance.contract_book is not None
    sizes = [len(instance.workers), instance.contract_book.days, int(instance.headcount.any(axis=0).sum())]
    figures = [f"{figure:,.2f}".rstrip("0").rstrip(".") for figure in (solution.objective, solution.bound)]
    return [name, *sizes, solution.weighted_short, *figures, f"{solution.gap:.1%}", round(seconds)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path)
    parser.add_argument("--time-limit", type=float, default=10)
    arguments = parser.parse_args()

    public = ((path.name.partition(".")[0], read_public(path)) for path in arguments.files)
    rosters = public if arguments.files else generated()
    seqmatch.rota(shop(), time_limit=1)  # compiles the kernels
    table("rota", HEADER, (run(name, instance, arguments.time_limit) for name, instance in rosters))


if __name__ == "__main__":
    main()
