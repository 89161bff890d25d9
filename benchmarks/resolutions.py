"""Fine times, many jobs and many days under rules: `python -m benchmarks.resolutions`. It takes two minutes."""

from collections.abc import Iterator
from typing import Any

import seqmatch
from benchmarks.command import run_command, stored
from benchmarks.report import table

_MAIL: dict[str, Any] = {"kind": "mail-centre", "rules": "all"}
ROSTERS: list[tuple[str, dict[str, Any], int]] = [
    ("120 people, times to 15 minutes", _MAIL | {"workers": 120, "minutes": 15}, 10),
    ("the same, to 5 minutes", _MAIL | {"workers": 120, "minutes": 5}, 10),
    ("the same, to the minute", _MAIL | {"workers": 120, "minutes": 1}, 10),
    ("100 people, 20 jobs, 10 skills each", _MAIL | {"workers": 100, "jobs": 20, "skills": 10}, 1),
    ("1000 people, 200 jobs, 100 skills each", _MAIL | {"workers": 1000, "jobs": 200, "skills": 100}, 10),
    ("a checkpoint, 1 week", {"kind": "checkpoint", "days": 7}, 3),
    ("the same, 13 weeks", {"kind": "checkpoint", "days": 91}, 39),
]
_FIGURES = ["short", "weighted_short", "weighted_short_bound", "changes", "bound"]


def rows() -> Iterator[list[object]]:
    for name, settings, seconds in ROSTERS:
        run = run_command(stored(seqmatch.generate(**settings), "large"), f"--time-limit={seconds}")
        stats = run.result["stats"]
        figures = [round(run.result[figure], 1) for figure in _FIGURES]
        yield [name, seconds, stats.get("arcs"), stats.get("whole_graphs"), *map(str, figures), run.megabytes]


if __name__ == "__main__":
    table("resolutions", ["roster", "seconds", "arcs", "whole graphs", *_FIGURES, "MB"], rows())
