"""Public shop days with stint costs: `python -m benchmarks.shop_days [--seconds S] FILE...`.

The files are those of Lagerkvist and Rattfeldt, "The Work Task Variation Problem" (CP 2025), in MiniZinc's format and
perhaps gzipped. They are not part of this project. Each name ends with the minutes in a period, as in block-15.dzn.
"""

import argparse
import gzip
import re
from pathlib import Path

import numpy as np

from benchmarks.command import run_command, stored
from benchmarks.report import table
from seqmatch import Instance
from seqmatch.plugin import Rules, StintCost, Timeline, stretches

_OPENING = 6 * 3600
_ABSENT = "None"
_PINNED = re.compile(r"A\((.*)\)")


def matrix(text: str, name: str) -> dict[str, list[str]]:
    """The rows of a two-dimensional array, by their labels."""
    body = re.search(rf"\b{name}\b.*?\[\|(.*?)\|\]", text, re.DOTALL)
    if body is None:
        raise SystemExit(f"The file has no array {name}.")
    rows = (row.split(":") for row in body[1].split("|"))
    return {label.strip(): [cell.strip() for cell in cells.split(",")] for label, cells in rows}


def curves(text: str, name: str, jobs: list[str]) -> list[tuple[str, int, int]]:
    """Job, amount from 1 up, and cost, for the jobs that have any cost."""
    costs = {job: list(map(int, row)) for job, row in matrix(text, name).items() if job in jobs}
    return [(job, amount, row[amount]) for job, row in costs.items() if any(row) for amount in range(1, len(row))]


def shop_day(path: Path) -> Instance:
    """Everybody can do every job, breaks and other duties are pins, and changes are free."""
    text = gzip.decompress(path.read_bytes()).decode() if path.suffix == ".gz" else path.read_text()
    seconds = 60 * int(re.findall(r"block-(\d+)", path.name)[-1])
    wanted = {job: np.array(row, int) for job, row in matrix(text, "requirements").items()}
    jobs = [job for job, row in wanted.items() if row.any()]
    fixed = {worker: np.array(row) for worker, row in matrix(text, "fixed").items()}

    pins = [
        (worker, jobs.index(pinned[1]), start, end)
        for worker, row in enumerate(fixed.values())
        for start, end, cell in stretches(row)
        if (pinned := _PINNED.fullmatch(cell))
    ]
    by_length = curves(text, "activity_run_cost", jobs)
    by_number = curves(text, "activity_frequency_cost", jobs)
    points = [StintCost(job=job, length=periods * seconds, cost=cost) for job, periods, cost in by_length]
    points += [StintCost(job=job, stints=stints, cost=cost) for job, stints, cost in by_number]

    headcount = np.column_stack([wanted[job] for job in jobs])
    return Instance(
        list(fixed),
        jobs,
        Timeline("clock", _OPENING + seconds * np.arange(len(headcount) + 1.0)),
        headcount,
        skills=np.argwhere(np.ones((len(fixed), len(jobs)))),
        present=np.column_stack([row != _ABSENT for row in fixed.values()]),
        pins=pins,
        worker_costs=0,
        rules=Rules(stint_costs=tuple(points)),
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--seconds", type=float, default=10)
    given = parser.parse_args()

    def row(path: Path) -> list[object]:
        run = run_command(stored(shop_day(path), "shop-day"), f"--time-limit={given.seconds}")
        figures = [run.result[name] for name in ("short", "objective", "bound", "seconds")]
        return [path.name.partition(".")[0], *figures, run.megabytes]

    table("shop-days", ["file", "short", "objective", "bound", "seconds", "MB"], map(row, given.files))


if __name__ == "__main__":
    main()
