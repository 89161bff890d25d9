"""What the charts show, whichever way they are drawn: rows of bars along an axis of time."""

from collections import defaultdict

import numpy as np

from seqmatch import Solution, Verdict
from seqmatch.plugin import Briefing, DaySheet, Piece, stretches
from seqmatch_report.bars import LETTERS_ACROSS, Bar, Kind, Row, packed
from seqmatch_report.faults import FaultMark
from seqmatch_report.filters import Filters

_BRIEF = {"idle": "", "walk": "→", "absent": "ABS"}
"""The labels of narrow pieces."""


class Charts:
    """The charts of one sheet, which may stand for any stretch of the plan."""

    def __init__(self, plan: Solution | Verdict, briefing: Briefing, sheet: DaySheet, filters: Filters) -> None:
        self._plan = plan
        self._instance = plan.instance
        self._briefing = briefing
        self._deployment = briefing.deployment
        self._sheet = sheet
        self._filters = filters

    def by_worker(self, faults: list[FaultMark]) -> list[Row]:
        """A fault is marked in a lane below its worker's bars, or else in a row above them all."""
        fault_bars = defaultdict(list)
        second_bookings = defaultdict(list)
        for fault in faults:
            fault_bars[fault.worker].append(self._fault_bar(fault))
            if fault.is_double_booking:
                second_bookings[fault.worker].append(self._piece_bar(Piece("job", fault.start, fault.end, fault.job)))
        shifts = defaultdict(list)
        for shift in self._sheet.shifts:
            shifts[shift.worker].append(shift)
        changes = self._briefing.changed_on(self._sheet)

        rows = [Row(name="Faults", lanes=packed(fault_bars.pop(-1)))] if -1 in fault_bars else []
        for worker in sorted({*self._sheet.rows, *fault_bars}):
            pieces = self._sheet.rows.get(worker, [])
            bars = [self._piece_bar(piece) for piece in pieces]
            bars += self._outlines([(change.start, change.end) for change in changes.get(worker, ()) if change.is_news])
            jobs = sorted({piece.job for piece in pieces if piece.kind == "job"})
            row = Row(
                name=self._instance.workers[worker],
                lanes=[bars, *packed(second_bookings[worker]), *packed(fault_bars[worker])],
                names=[self._instance.jobs[job] for job in jobs],
                shifts=self._filters.shifts_of(shifts[worker]),
                places=self._filters.places_of(jobs),
                is_changed=worker in changes,
            )
            rows.append(row)
        return rows

    def by_job(self) -> list[Row]:
        """A lane for each person that the job has at once. One bar tells how many are short."""
        bars: defaultdict[int, list[Bar]] = defaultdict(list)
        holders = defaultdict(list)
        for worker, pieces in self._deployment.rows(self._sheet).items():
            name = self._instance.workers[worker]
            for piece in pieces:
                if piece.kind == "job":
                    bars[piece.job].append(self._bar("job", piece.start, piece.end, name, job=piece.job))
                    holders[piece.job].append(name)

        times = self._instance.timeline.times
        first = max(int(np.searchsorted(times, self._sheet.start, side="right")) - 1, 0)
        lacking = self._plan.lacking[first : np.searchsorted(times, self._sheet.end)]
        for job in np.flatnonzero(lacking.any(axis=0)).tolist():
            for start, end, count in stretches(lacking[:, job]):
                if count:
                    when = times[first + start], times[first + end]
                    bars[job].append(self._bar("short", *when, f"{count} short", brief=f"−{count}"))

        return [self._job_row(job, packed(bars[job]), list(dict.fromkeys(holders[job]))) for job in sorted(bars)]

    def cover(self) -> list[Row]:
        """For each job, the people present and wanted. Columns that agree make one bar."""
        rows = []
        for job, runs in self._deployment.cover_runs(self._sheet).items():
            bars = []
            for start, end, cover in runs:
                bar = self._bar(cover.kind, start, end, f"{cover.present} of {cover.wanted} wanted")
                bars.append(bar._replace(label=f"{cover.present}/{cover.wanted}"))
            rows.append(self._job_row(job, [bars], names=[]))
        return rows

    def share_of(self, time: float) -> float:
        """Where a time lies on the axis, from 0 to 1."""
        share = (time - self._sheet.start) / (self._sheet.end - self._sheet.start)
        return min(max(share, 0), 1)

    def _job_row(self, job: int, lanes: list[list[Bar]], names: list[str]) -> Row:
        return Row(name=self._instance.jobs[job], lanes=lanes, names=names, places=self._filters.places_of([job]))

    def _piece_bar(self, piece: Piece) -> Bar:
        if piece.kind == "job":
            name = self._instance.jobs[piece.job]
            brief = self._deployment.short_names[piece.job]
        else:
            name = piece.kind
            brief = _BRIEF.get(piece.kind, self._deployment.break_mark)
        return self._bar(piece.kind, piece.start, piece.end, name, brief=brief, job=piece.job)

    def _outlines(self, changes: list[tuple[float, float]]) -> list[Bar]:
        """Around what has changed. Stretches that touch get one."""
        joined: list[tuple[float, float]] = []
        for start, end in changes:
            joined.append((joined.pop()[0] if joined and joined[-1][1] == start else start, end))
        bars = [self._bar("changed", start, end, "changed")._replace(label="") for start, end in joined]
        return [bar for bar in bars if bar.width]

    def _fault_bar(self, fault: FaultMark) -> Bar:
        """It is at least as wide as its number."""
        number = str(fault.number)
        label = f"{number}: {self._instance.jobs[fault.job]}" if fault.worker < 0 <= fault.job else number
        mark = self._bar("fault", fault.start, fault.end, label, brief=number)
        width = max(mark.width, (len(number) + 2) / LETTERS_ACROSS)
        left = min(mark.left, 1 - width)
        return mark._replace(left=left, width=width, tip=f"{number}. {fault.text}", fault=fault.number)

    def _bar(self, kind: Kind, start: float, end: float, name: str, brief: str | None = None, job: int = -1) -> Bar:
        """It is labelled with the name, or with `brief` where that does not fit."""
        left = self.share_of(start)
        width = self.share_of(end) - left
        fits = len(name) < width * LETTERS_ACROSS
        label = name if fits or brief is None else brief
        return Bar(kind, left, width, label, tip=f"{name}, {self._deployment.say_on(self._sheet, start, end)}", job=job)
