"""What the timelines show, whichever way they are drawn."""

import math
from functools import lru_cache
from typing import Literal, NamedTuple

import numpy as np

from seqmatch import Solution
from seqmatch.plugin import Timeline, stretches

COLOURS = ("#a9cdf0", "#f7d488", "#aedcb0", "#d3bdf0", "#9adfdc", "#f5bf9d", "#d7e08f", "#c2c9f5", "#efc3e0", "#d8cbb4")
"""Light enough for dark text, and none is red, which is kept for shortages."""
_HOUR = 3600


class Bar(NamedTuple):
    kind: Literal["job", "idle", "short"]
    start: int
    end: int
    label: str
    job: int = 0


class Row(NamedTuple):
    name: str
    lanes: list[list[Bar]]


def by_worker(solution: Solution) -> list[Row]:
    """Absence is what no bar covers."""
    instance, rows = solution.instance, []
    states = np.where((solution.plan == instance.idle) & ~instance.present, -1, solution.plan)
    for name, column in zip(instance.workers, states.T, strict=True):
        bars = [
            Bar("idle", a, b, "idle") if place == instance.idle else Bar("job", a, b, instance.jobs[place], place)
            for a, b, place in stretches(column)
            if place >= 0
        ]
        rows.append(Row(name, [bars]))
    return rows


def by_job(solution: Solution) -> list[Row]:
    """A lane for each person that the job has at once. One bar tells how many are short."""
    instance = solution.instance
    bars: list[list[Bar]] = [[] for _ in instance.jobs]
    for worker, job, start, end in solution.stint_rows.tolist():
        bars[job].append(Bar("job", start, end, instance.workers[worker], job))
    for job in np.flatnonzero(solution.lacking.any(axis=0)).tolist():
        bars[job] += [Bar("short", a, b, f"{n} short") for a, b, n in stretches(solution.lacking[:, job]) if n]
    return [Row(name, _packed(own)) for name, own in zip(instance.jobs, bars, strict=True) if own]


def _packed(bars: list[Bar]) -> list[list[Bar]]:
    lanes: list[list[Bar]] = []
    for bar in sorted(bars, key=lambda bar: (bar.start, bar.kind, -bar.end)):
        if (lane := next((lane for lane in lanes if lane[-1].end <= bar.start), None)) is None:
            lanes.append(lane := [])
        lane.append(bar)
    return lanes


def positions(timeline: Timeline) -> list[float]:
    """Where each boundary lies, from 0 to 1."""
    found: list[float] = ((timeline.times - timeline.times[0]) / np.ptp(timeline.times)).tolist()
    return found


def ticks(timeline: Timeline, most: int = 13) -> list[tuple[float, str]]:
    """Round times, evenly spaced, with their positions from 0 to 1."""
    first, last = timeline.times[[0, -1]].tolist()
    if timeline.kind == "graph":
        most = min(most, 130 // (max(map(len, timeline.labels)) + 2) + 1)
        return [(t / last, timeline.labels[t]) for t in range(0, timeline.periods, math.ceil(last / most))]
    rough = (last - first) / most
    if timeline.kind == "number":
        steps = [digit * 10.0 ** math.floor(math.log10(rough)) for digit in (1, 2, 5, 10)]
    else:
        steps = [60, 300, 900, 1800, *(hours * _HOUR for hours in (1, 2, 3, 6, 12)), math.ceil(rough / 86400) * 86400]
    step, shift = next(step for step in steps if step >= rough), timeline.offsets[0] if timeline.offsets else 0
    times = [
        round(k * step - shift, 9) for k in range(math.ceil((first + shift) / step), math.ceil((last + shift) / step))
    ]
    labels = [_short(timeline, time) for time in times]
    if timeline.kind == "date":  # the day is given only where it changes
        labels = [x if not i or x[:7] != labels[i - 1][:7] else x[7:] for i, x in enumerate(labels)]
        labels = [label.removesuffix(" 00:00") for label in labels]
    return [((time - first) / (last - first), label) for time, label in zip(times, labels, strict=True)]


def moment(timeline: Timeline, boundary: int) -> str:
    """A boundary for people: the label of the period that starts there, or its time."""
    return timeline.labels[boundary] if timeline.kind == "graph" else _short(timeline, timeline.times[boundary])


def stretch(timeline: Timeline, start: int, end: int) -> str:
    if timeline.kind == "graph":
        return timeline.stretch(start, end).removeprefix("in ")
    return f"{moment(timeline, start)} – {moment(timeline, end)}"


def _short(timeline: Timeline, time: float) -> str:
    shown = str(timeline.show(time))
    if timeline.kind != "date":
        return shown
    month = "JanFebMarAprMayJunJulAugSepOctNovDec"[3 * int(shown[5:7]) - 3 :][:3]
    return f"{shown[8:10]} {month} {shown[11:16]}{shown[19:] if _clocks_change(timeline) else ''}"


@lru_cache(maxsize=1)  # asked for both ends of every bar
def _clocks_change(timeline: Timeline) -> bool:
    return len(set(timeline.offsets)) > 1


def verdict(solution: Solution) -> list[tuple[str, str]]:
    """The four figures on top, each with its caption."""
    unit, demand = solution.instance.timeline.unit, solution.covered + solution.short
    proof = "Proven", "no plan is better"
    if solution.status != "optimal":
        proof = (
            f"≤ {math.ceil(1000 * solution.gap) / 10:g}%",
            f"gap: no plan scores below {figure(solution.bound)}, this one {figure(solution.objective)}",
        )
    return [
        (figure(solution.covered), f"of {figure(demand)} {unit} covered"),
        (figure(solution.short), f"{unit} short"),
        (f"{solution.changes:,}", f"changes, with {solution.moves:,} job-to-job move{'s' * (solution.moves != 1)}"),
        proof,
    ]


def figure(value: float) -> str:
    return f"{round(value, 2):,.12g}" if abs(value) >= 1 else f"{value:.3g}"
