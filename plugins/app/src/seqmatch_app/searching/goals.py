"""What the child process does. It sends each better plan, since it may be killed at any time."""

import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import Any, Literal, NamedTuple

import seqmatch
from seqmatch import Instance, Progress, SeqmatchError, Solution
from seqmatch.plugin import Briefing, find
from seqmatch_app.state.evaluation import Evaluation, breaks_of, rows_of
from seqmatch_app.state.roster import stretches_of
from seqmatch_app.state.stretches import within
from seqmatch_app.state.tables import at, records_of, with_records
from seqmatch_app.state.work import Stint, Stretch, Work

Goal = Literal["shifts", "jobs", "around", "mend", "remedies"]
Send = Callable[[Any], None]

_NOTIFY_COST = 5.0
"""Unless the settings say otherwise, disturbing one more person counts as much as this many changes."""
_SECONDS_BETWEEN_PLANS = 0.5
_SECONDS_FOR_EACH_STINT = 3e-4
"""A large plan is sent less often, since showing it takes time from the search."""
_WARM_UP_SECONDS = 1.0


class Found(NamedTuple):
    """The fields of `Work` that a plan changes."""

    changes: dict[str, Any]


class Beat(NamedTuple):
    """The search's own clock has reached this time. Loading and compiling do not count."""

    seconds: float


def search(send: Send, work: Work, seconds: float, goal: Goal) -> None:
    if goal == "shifts":
        _choose_shifts(send, work, seconds)
    else:
        _plan_jobs(_Watcher(send, work), goal, seconds)


def warm_up(_: Send, examples: list[Path]) -> None:
    """Solve the examples, so that the kernels are compiled and cached by the time that they are needed."""
    for example in examples:
        with suppress(SeqmatchError):
            instance = seqmatch.read(example)
            solver = seqmatch.solve if instance.contracts is None else find("command", "rota").function
            solver(instance, time_limit=_WARM_UP_SECONDS)


class _Watcher:
    """The callback of a search."""

    chooses_shifts = False
    stays_near = False

    def __init__(self, send: Send, work: Work, **also: Any) -> None:
        """`also` are further fields of `Work` to send with each plan."""
        self.work = replace(work, **also)
        self._send = send
        self._also = also
        self._sent: tuple[float | None, ...] = ()
        self._next = 0.0
        self._next_beat = 0.0

    def __call__(self, progress: Progress) -> None:
        if time.monotonic() >= self._next_beat:
            self._send(Beat(progress.seconds))
            self._next_beat = time.monotonic() + _SECONDS_BETWEEN_PLANS
        state = (progress.objective, progress.weighted_short, progress.bound)
        if state == self._sent or time.monotonic() < self._next:
            return
        solution = progress.solution()
        if solution and solution.stints:
            self.send(solution)
            self._sent = state
            self._next = time.monotonic() + _SECONDS_BETWEEN_PLANS + solution.stints * _SECONDS_FOR_EACH_STINT

    def send(self, solution: Solution) -> None:
        self._send(Found(self.changes(solution)))

    def changes(self, solution: Solution) -> dict[str, Any]:
        instance = solution.instance
        times = instance.timeline.times.tolist()
        plan = [
            Stint(instance.workers[worker], instance.jobs[job], times[start], times[end])
            for worker, job, start, end in solution.stint_rows.tolist()
        ]
        proof: dict[str, Any] = {"card": self._card(solution)}
        if solution.deviation is None and instance.contracts is None:
            proof["bounds"] = {"bound": solution.bound, "weighted_short_bound": solution.weighted_short_bound}

        breaks = () if solution.deviation is None else breaks_of(solution)
        held = [edit for edit in self.work.kept if within(plan, edit) == ([edit] if edit.job else [])]
        found = {"plan": sorted(plan), "breaks": breaks, "proof": proof, "kept": held}
        return self._also | found

    def _card(self, solution: Solution) -> dict[str, str]:
        """What was proven, and of which plans."""
        card = Briefing(solution).cards[-1]
        limits = []
        if solution.instance.contracts is not None and not self.chooses_shifts:
            limits.append("The shifts were taken as they are.")
        if self.work.now is not None:
            limits.append("The past was left alone.")
        if self.stays_near:
            limits.append("Each change to the earlier plan counted against it.")
        return card._replace(caption=" ".join([card.caption, *limits]))._asdict()


class _ShiftWatcher(_Watcher):
    chooses_shifts = True

    def changes(self, solution: Solution) -> dict[str, Any]:
        settled = set(_shifts(self._roster))
        chosen = [shift for shift in _shifts(solution.instance) if shift not in settled]
        return super().changes(solution) | {"chosen_shifts": chosen}

    @cached_property
    def _roster(self) -> Instance:
        return Evaluation(replace(self.work, chosen_shifts=None)).instance


def _plan_jobs(watcher: _Watcher, goal: Goal, seconds: float) -> None:
    """`jobs` looks for the best plan, `around` for the nearest, and `mend` for the one that disturbs the fewest."""
    current = Evaluation(watcher.work)
    work = current.work
    instance = current.instance
    settings: dict[str, Any] = {}
    if work.plan is not None and (goal != "jobs" or work.kept or work.absences or work.now is not None):
        settings = {"published": current.as_it_stands, "now": current.now, "keep": rows_of(work.kept)}
        watcher.stays_near = goal != "jobs"
        if goal == "jobs":
            settings |= {"deviation_cost": 0, "notify_cost": 0}
        elif goal == "mend" and instance.settings.notify_cost is None:
            settings["notify_cost"] = _NOTIFY_COST
    elif work.plan is not None and current.verdict.valid:
        settings["start"] = rows_of(work.plan)
    watcher.send(seqmatch.solve(instance, time_limit=seconds, callback=watcher, **settings))


def _choose_shifts(send: Send, work: Work, seconds: float) -> None:
    """The search for shifts knows nothing of kept stints. If there are any, its jobs are planned again around them."""
    changes = _as_leave(work)
    watcher = _ShiftWatcher(send, work, **changes)
    choose = find("command", "rota").function
    instance = _open_to_choice(watcher.work)
    if not work.kept:
        watcher.send(choose(instance, time_limit=seconds, callback=watcher))
        return
    chosen = watcher.changes(choose(instance, time_limit=seconds / 2))["chosen_shifts"]
    _plan_jobs(_Watcher(send, work, chosen_shifts=chosen, **changes), "jobs", seconds / 2)


def _as_leave(work: Work) -> dict[str, Any]:
    """The fields of the work once its reported absences are rows of the table `absence`, which contracts know."""
    if not work.absences:
        return {}
    instance = Evaluation(work).instance
    leave = [at({"worker": row.worker}, row.start, row.end, instance) for row in work.absences]
    return {
        "tables": with_records(work.tables, "absence", [*records_of(work.tables, "absence"), *leave]),
        "absences": (),
    }


def _open_to_choice(work: Work) -> Instance:
    """The roster, in which the shifts that hold a kept stint are settled too."""
    tables = work.tables
    if "availability" not in tables and "shifts" not in work.tables_as_read:  # or a kept shift would be the only one
        instance = Evaluation(work).instance
        first, last = instance.timeline.times[[0, -1]].tolist()
        always = [at({"worker": worker}, first, last, instance) for worker in instance.workers]
        tables = with_records(tables, "availability", always)
    staying = [shift for shift in work.chosen_shifts or () if within(work.kept, shift)]
    return Evaluation(replace(work, tables=tables, chosen_shifts=staying)).instance


def _shifts(instance: Instance) -> list[Stretch]:
    return stretches_of(instance.contracts.shifts if instance.contracts else None)
