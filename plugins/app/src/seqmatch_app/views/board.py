"""A board: the jobs or the shifts of one day, or the shifts of all days."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Any, TypeVar

from seqmatch.plugin import Day, DaySheet, Piece, PlannedShift
from seqmatch_app.state.evaluation import Evaluation
from seqmatch_app.state.roster import stretches_of
from seqmatch_app.state.stretches import overlaps, within
from seqmatch_app.state.work import Stint, Stretch
from seqmatch_app.views.cover import cover_of_day, cover_of_days
from seqmatch_app.views.days import HOUR, day_view, has_clock
from seqmatch_app.views.faults import PlacedFault, faults_of
from seqmatch_app.views.people import facts_of
from seqmatch_app.workspace import Workspace

Bar = dict[str, Any]
Row = TypeVar("Row", Stint, Stretch, PlacedFault)

_STEPS = (15 * 60, 10 * 60, 5 * 60)
"""A drag moves by the first of these that fits the day's columns."""
_ROOM_FOR_SHIFTS = HOUR
"""So much earlier and later than the day a shift can be dragged."""
_MOST_JOBS_UNASKED = 8
"""The cover of more jobs than this is sent only when the planner opens it."""
_USUAL_SHIFT = 8 * HOUR


def board(space: Workspace, query: Mapping[str, str]) -> dict[str, Any]:
    which = query.get("of", "")
    current = _plan_asked_for(space, which)
    sheets = current.deployment.sheets
    day = min(int(query["day"]), len(sheets) - 1) if query.get("day", "").isdecimal() else 0
    view = query.get("view", "jobs")
    start, end = (sheets[0].start, sheets[-1].end) if view == "rota" else (sheets[day].start, sheets[day].end)
    changed = {own.worker for own in _changes(space, current, which) if own.start < end and start < own.end}

    drawer = _Drawer(current, changed)
    instance = current.solution.instance
    deployment = current.deployment
    on_offer = set(instance.spans[:, 1].tolist())  # a job with only spare places is one too
    wanted = [bool(people) or job in on_offer for job, people in enumerate(instance.headcount.sum(axis=0))]
    looks = zip(instance.jobs, deployment.colours(instance), deployment.short_names, wanted, strict=True)
    return {
        "jobs": [
            {"name": name, "colour": colour, "short": short, "isWanted": is_wanted}
            for name, colour, short, is_wanted in looks
        ],
        "workers": current.instance.workers,
        "showsShifts": view != "jobs",
        **(
            drawer.all_days()
            if view == "rota" and len(sheets) > 1
            else drawer.one_day(day, view == "shifts", query.get("cover") == "all")
        ),
    }


def _plan_asked_for(space: Workspace, which: str) -> Evaluation:
    if which == "before":
        return space.before_trial
    if which == "trial" and space.run is not None:
        return space.evaluation_of(space.run.best) if space.run.best else space.before_trial
    return space.shown


def _changes(space: Workspace, current: Evaluation, which: str) -> Iterable[Stint | Stretch]:
    """Where a trial differs from the current plan, or else where that differs from what the staff know."""
    if which:
        return set(space.work.plan or ()) ^ set(current.work.plan or ())
    names = current.solution.instance.workers
    return [Stretch(names[own.worker], own.start, own.end) for own in current.briefing.messages if own.is_news]


class _Drawer:
    def __init__(self, current: Evaluation, changed: set[str]) -> None:
        self._current = current
        self._instance = current.solution.instance
        self._deployment = current.deployment
        self._changed = changed
        self._kept = _by_worker(current.work.kept)
        self._faults = _by_worker(faults_of(current))
        contracts = current.roster.instance.contracts if current.roster.instance else None
        self._settled = _by_worker(stretches_of(contracts.shifts if contracts else None))
        self._offered = _by_worker(stretches_of(contracts.availability if contracts else None))
        self._skills = defaultdict(list)
        for worker, job in self._instance.skills.tolist():
            self._skills[worker].append(job)
        self._facts = facts_of(current)

    def one_day(self, index: int, shows_shifts: bool, covers_all: bool) -> dict[str, Any]:
        sheets = self._deployment.sheets
        sheet = sheets[index]
        timeline = self._instance.timeline
        margin = _ROOM_FOR_SHIFTS if shows_shifts and has_clock(timeline) else 0
        first = min([sheet.start, *(shift.start for shift in sheet.shifts)]) - margin
        last = max([sheet.end, *(shift.end for shift in sheet.shifts)]) + margin

        rows = []
        shifts = _shifts_by_worker(sheet)
        for worker in range(len(self._instance.workers)) if shows_shifts else sorted(shifts):
            own = shifts.get(worker, [])
            if shows_shifts:
                bars = [self._shift(shift) for shift in own] or [self._off(worker, sheet)]
            else:
                bars = [self._piece(worker, piece) for shift in own for piece in shift.pieces]
            faults = [
                {"text": fault.text, "left": max(fault.start, first), "right": min(fault.end, last)}
                for fault in self._faults[self._instance.workers[worker]]
                if fault.start < last and first < fault.end
            ]
            rows.append(self._row(worker, own, bars, faults))

        total, jobs = cover_of_day(self._current, sheet, math.inf if covers_all else _MOST_JOBS_UNASKED)
        days = self._deployment.days
        return {
            "day": day_view(timeline, sheet) | {"start": first, "end": last},
            "span": [min(first + margin, sheet.start), days[index + 1].start if index + 1 < len(days) else last],
            "step": self._step(sheet),
            "ticks": _ticks(sheet),
            "now": self._current.work.now,
            "rows": rows,
            "total": total,
            "cover": jobs,
        }

    def all_days(self) -> dict[str, Any]:
        sheets = self._deployment.sheets
        by_day = [_shifts_by_worker(sheet) for sheet in sheets]
        rows = []
        for worker, name in enumerate(self._instance.workers):
            bars = []
            for column, (sheet, shifts) in enumerate(zip(sheets, by_day, strict=True)):
                own = [self._shift(shift) for shift in shifts.get(worker, [])] or [self._off(worker, sheet)]
                edges = [column + part / len(own) for part in range(len(own) + 1)]
                bars += [
                    bar | {"left": left, "right": right}
                    for bar, left, right in zip(own, edges, edges[1:], strict=False)
                ]
            day_of = self._deployment.day_of
            faults = [
                {"text": fault.text, "left": day_of(fault.start), "right": day_of(max(fault.end - 1, fault.start)) + 1}
                for fault in self._faults[name]
            ]
            rows.append(self._row(worker, [shift for day in by_day for shift in day.get(worker, [])], bars, faults))

        now = self._current.work.now
        return {
            "days": [day_view(self._instance.timeline, sheet) for sheet in sheets],
            "span": [self._instance.timeline.times[0], self._instance.timeline.times[-1]],
            "now": None if now is None else self._deployment.day_of(now),
            "rows": rows,
            "total": cover_of_days(self._current),
            "cover": [],
        }

    def _row(self, worker: int, shifts: list[PlannedShift], bars: list[Bar], faults: list[Bar]) -> dict[str, Any]:
        name = self._instance.workers[worker]
        length = sum(end - start for start, end in filter(None, (shift.hours for shift in shifts)))
        return {
            "name": name,
            "hours": _say_briefly(length) if length and has_clock(self._instance.timeline) else "",
            "facts": self._facts.get(name, ""),
            "skills": self._skills[worker],
            "isChanged": name in self._changed,
            "bars": bars,
            "faults": faults,
        }

    def _piece(self, worker: int, piece: Piece) -> Bar:
        name = self._instance.workers[worker]
        job = self._instance.jobs[piece.job] if piece.kind == "job" else None
        stretch = Stretch(name, piece.start, piece.end)
        is_kept = piece.kind in ("job", "idle") and any(overlaps(edit, stretch) for edit in self._kept[name])
        return _bar(piece.kind, piece.start, piece.end) | {"job": job, "isKept": is_kept}

    def _shift(self, shift: PlannedShift) -> Bar:
        stretch = Stretch(self._instance.workers[shift.worker], shift.start, shift.end)
        is_kept = any(overlaps(settled, stretch) for settled in self._settled[stretch.worker])
        is_absent = all(piece.kind in ("absent", "break") for piece in shift.pieces)
        can_keep = self._instance.contracts is not None
        return _bar("absent" if is_absent else "shift", shift.start, shift.end) | {
            "isKept": is_kept,
            "canKeep": can_keep,
        }

    def _off(self, worker: int, day: Day) -> Bar:
        """Where a shift can be added. Its times are those that the form proposes: when the worker could come."""
        whole_day = Stretch(self._instance.workers[worker], day.start, day.end)
        offered = within(self._offered[whole_day.worker], whole_day)
        times = offered[0] if offered else whole_day._replace(end=min(day.end, day.start + _USUAL_SHIFT))
        return _bar("off", day.start, day.end) | {"start": times.start, "end": times.end, "isOffered": bool(offered)}

    def _step(self, day: Day) -> float:
        column = day.edges[1] - day.edges[0]
        if not has_clock(self._instance.timeline):
            return column
        return next((step for step in _STEPS if column % step == 0), _STEPS[-1])


def _bar(kind: str, start: float, end: float) -> Bar:
    return {"kind": kind, "start": start, "end": end, "left": start, "right": end}


def _say_briefly(seconds: float) -> str:
    hours, minutes = divmod(round(seconds / 60), 60)
    return f"{hours} h {minutes:02}" if minutes else f"{hours} h"


def _ticks(day: Day) -> list[dict[str, Any]]:
    ticks = [{"at": edge, "label": label} for edge, label in zip(day.edges, day.labels, strict=False)]
    hours = [tick for tick in ticks if str(tick["label"]).endswith(":00")]
    return hours if len(hours) > 1 else ticks


def _shifts_by_worker(sheet: DaySheet) -> dict[int, list[PlannedShift]]:
    found = defaultdict(list)
    for shift in sheet.shifts:
        found[shift.worker].append(shift)
    return found


def _by_worker(rows: Iterable[Row]) -> defaultdict[str | None, list[Row]]:
    found: defaultdict[str | None, list[Row]] = defaultdict(list)
    for row in rows:
        found[row.worker].append(row)
    return found
