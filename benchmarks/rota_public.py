"""Reads a file of Qu and Curtois's multi-activity shift scheduling set. The files are not part of this project.

A file gives each worker's least and most minutes, and each task's least and most people in every quarter of an hour.
The least is a headcount here. The square of the people beyond the most is the objective, which is a crowding cost.
Nobody may idle in a shift, so idleness is given a cost that no crowding outweighs.
"""

import gzip
from collections import defaultdict
from pathlib import Path

from benchmarks.rota_kinds import at
from seqmatch import Instance

_FIRST_HOUR = 6
_PERIOD = 0.25
"""In hours."""
_IDLE_COST = 400
_CONTRACT = {
    "per": "plan",
    "shortest_shift": "6:00",
    "longest_shift": "10:00",
    "starts": "06:00-10:00, 14:00-18:00, 20:00-00:00",
    "rest": "14:00",
    "days_in_a_row": 5,
}


def read_public(path: Path) -> Instance:
    sections = _sections(path)
    periods: dict[str, int] = defaultdict(int)
    demand = []
    for _, _, task, least, most in sections["SECTION_COVER"]:
        start = _FIRST_HOUR + _PERIOD * periods[task]
        periods[task] += 1
        people = {"headcount": int(least), "spare": int(most) - int(least)}
        demand.append({"job": f"Task {task}", "start": at(start), "end": at(start + _PERIOD), **people})
    jobs = [f"Task {task}" for task in periods]
    own = [
        {"worker": f"Worker {number}", "least_hours": int(least) / 60, "most_hours": int(most) / 60}
        for number, least, most in sections["SECTION_STAFF"]
    ]
    return Instance.from_roster(
        skills=[(row["worker"], job) for row in own for job in jobs],
        demand=demand,
        jobs=[{"job": job, "shortest": "1:00", "crowding_cost": 1 / _PERIOD} for job in jobs],
        contracts=[_CONTRACT, *own],
        settings={"idle_cost": _IDLE_COST},
    )


def _sections(path: Path) -> dict[str, list[list[str]]]:
    data = path.read_bytes()
    text = (gzip.decompress(data) if path.suffix == ".gz" else data).decode()
    sections: dict[str, list[list[str]]] = defaultdict(list)
    name = ""
    for line in map(str.strip, text.splitlines()):
        if line.startswith("SECTION_"):
            name = line
        elif line and not line.startswith("#"):
            sections[name].append(line.split(","))
    return sections
