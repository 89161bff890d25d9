"""What the charts show, whichever way they are drawn: rows of bars along an axis of time."""

from collections import defaultdict
from itertools import groupby
from typing import Literal, NamedTuple

import numpy as np

from seqmatch import Solution, Verdict
from seqmatch.plugin import Day, Deployment, Piece, stretches

Kind = Literal["job", "idle", "break", "short", "covered", "fault"]

_LETTERS_ACROSS = 165
"""How many letters fit side by side in a row, on paper. A label that needs more than its share is shortened."""


class Bar(NamedTuple):
    kind: Kind
    left: float
    width: float
    """Both are shares of the axis."""
    label: str
    tip: str
    """All that the bar stands for, in full."""
    job: int

    @property
    def is_narrow(self) -> bool:
        """Whether the label has to stand upright."""
        return len(self.label) > self.width * _LETTERS_ACROSS


class Row(NamedTuple):
    name: str
    lanes: list[list[Bar]]


class Charts:
    """The charts of one day. A day may stand for any stretch of the plan."""

    def __init__(self, plan: Solution | Verdict, deployment: Deployment, day: Day) -> None:
        self._plan = plan
        self._instance = plan.instance
        self._deployment = deployment
        self._day = day
        self._pieces = deployment.rows(day)

    def by_worker(self) -> list[Row]:
        """Absence is what no bar covers. A fault is drawn over its worker's row, or else in a row above them all."""
        own_faults, other_faults = self._faults()
        rows = [Row(name="Faults", lanes=_packed(other_faults))] if other_faults else []
        for worker in sorted({*self._pieces, *own_faults}):
            bars = [self._piece_bar(piece) for piece in self._pieces.get(worker, [])]
            over, *below = _packed(own_faults.get(worker, [])) or [[]]
            rows.append(Row(name=self._instance.workers[worker], lanes=[bars + over, *below]))
        return rows

    def by_job(self) -> list[Row]:
        """A lane for each person that the job has at once. One bar tells how many are short."""
        bars: defaultdict[int, list[Bar]] = defaultdict(list)
        for worker, pieces in self._pieces.items():
            name = self._instance.workers[worker]
            for piece in pieces:
                if piece.kind == "job":
                    bars[piece.job].append(self._bar("job", piece.start, piece.end, name, job=piece.job))

        times = self._instance.timeline.times
        first = max(int(np.searchsorted(times, self._day.start, side="right")) - 1, 0)
        lacking = self._plan.lacking[first : np.searchsorted(times, self._day.end)]
        for job in np.flatnonzero(lacking.any(axis=0)).tolist():
            for start, end, count in stretches(lacking[:, job]):
                if count:
                    when = times[first + start], times[first + end]
                    bars[job].append(self._bar("short", *when, f"{count} short", brief=str(count)))

        return [Row(name=self._instance.jobs[job], lanes=_packed(bars[job])) for job in sorted(bars)]

    def cover(self) -> list[Row]:
        """For each job, the people present and wanted. Columns that agree make one bar."""
        edges = self._day.edges
        rows = []
        for job, columns in self._deployment.cover(self._day).items():
            bars = []
            first = 0
            for cover, run in groupby(columns):
                last = first + len(list(run))
                if cover.present or cover.wanted:
                    kind: Kind = "short" if cover.present < cover.wanted else "covered"
                    bar = self._bar(kind, edges[first], edges[last], f"{cover.present} of {cover.wanted} wanted")
                    bars.append(bar._replace(label=f"{cover.present}/{cover.wanted}"))
                first = last
            rows.append(Row(name=self._instance.jobs[job], lanes=[bars]))
        return rows

    def key(self, rows: list[Row]) -> dict[str, str]:
        """The short names that these rows of workers show, each with its job."""
        names = self._instance.jobs
        bars = [bar for row in rows for lane in row.lanes for bar in lane if bar.kind == "job"]
        return {
            bar.label: names[bar.job] for bar in sorted(bars, key=lambda bar: bar.job) if bar.label != names[bar.job]
        }

    def _piece_bar(self, piece: Piece) -> Bar:
        if piece.kind == "job":
            name = self._instance.jobs[piece.job]
            brief = self._deployment.short_names[piece.job]
        else:
            name = piece.kind
            brief = self._deployment.break_mark if piece.kind == "break" else ""
        return self._bar(piece.kind, piece.start, piece.end, name, brief=brief, job=piece.job)

    def _faults(self) -> tuple[dict[int, list[Bar]], list[Bar]]:
        """The bars of the faults on this day, numbered as in their list: those of each worker, and the others."""
        own: defaultdict[int, list[Bar]] = defaultdict(list)
        others: list[Bar] = []
        if not isinstance(self._plan, Verdict):
            return own, others

        times = self._instance.timeline.times
        for number, (fault, mark) in enumerate(zip(self._plan.faults, self._plan.marks, strict=True), 1):
            worker, job, first, last = mark
            start = self._day.start if first < 0 else times[first]
            end = self._day.end if last < 0 else times[last]
            if end <= self._day.start or start >= self._day.end:
                continue
            label = f"{number}: {self._instance.jobs[job]}" if worker < 0 <= job else str(number)
            bar = self._bar("fault", start, end, label, brief=str(number))._replace(tip=f"{number}. {fault}")
            (others if worker < 0 else own[worker]).append(bar)
        return own, others

    def _bar(self, kind: Kind, start: float, end: float, name: str, brief: str | None = None, job: int = -1) -> Bar:
        """A bar, cut to the day. It is labelled with the name, or with `brief` where that does not fit."""
        day = self._day
        start = max(start, day.start)
        end = min(end, day.end)
        width = (end - start) / (day.end - day.start)
        fits = len(name) < width * _LETTERS_ACROSS
        return Bar(
            kind=kind,
            left=(start - day.start) / (day.end - day.start),
            width=width,
            label=name if fits or brief is None else brief,
            tip=f"{name}, {self._deployment.say(start, end)}",
            job=job,
        )


def _packed(bars: list[Bar]) -> list[list[Bar]]:
    """The bars in as few lanes as hold them without an overlap."""
    lanes: list[list[Bar]] = []
    for bar in sorted(bars, key=lambda bar: (bar.left, bar.kind, -bar.width)):
        lane = next((lane for lane in lanes if _ends_before(lane[-1], bar)), None)
        if lane is None:
            lanes.append([bar])
        else:
            lane.append(bar)
    return lanes


def _ends_before(bar: Bar, other: Bar) -> bool:
    rounding = 1e-12
    return bar.left + bar.width <= other.left + rounding
