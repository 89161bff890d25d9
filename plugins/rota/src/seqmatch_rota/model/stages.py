"""Each worker's days as stages, with the options of each."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from seqmatch import InfeasibleError, Instance
from seqmatch.plugin import ContractBook
from seqmatch_rota.model.graphs import Window
from seqmatch_rota.model.menus import Menus, Shifts
from seqmatch_rota.model.records import FREE, PINNED, SETTLED, SETTLED_APART, WEEK_END

Pin = tuple[int, int, int]
_LONGEST_PAUSE = 3 * 3600
"""For the rules of a day, a longer absence ends a shift."""
_NO_SHIFTS = Shifts(np.zeros(0, np.int64), np.zeros(0, np.int64))


class Stage(NamedTuple):
    worker: int
    day: int
    kind: int
    account: int
    """Its week, as a position in `ContractBook.accounts`."""
    shifts: Shifts = _NO_SHIFTS
    pins: tuple[Pin, ...] = ()

    @property
    def window(self) -> Window:
        return Window(self.worker, self.day, int(self.shifts.start[0]), int(self.shifts.end.max()), self.pins)


class Stages:
    by_worker: list[list[Stage]]
    are_complete: bool
    """Whether every rota is among their choices. If shifts of two days could hold a pin, the later one must."""

    def __init__(self, instance: Instance, book: ContractBook, menus: Menus) -> None:
        self._instance = instance
        self._book = book
        self._menus = menus
        self.are_complete = True
        weeks: list[list[int]] = [[] for _ in instance.workers]
        for number, account in enumerate(book.accounts()):
            weeks[account.worker].append(number)
        self.by_worker = [list(self._of(worker, own)) for worker, own in enumerate(weeks)]
        for worker, job, start, end in instance.pins.tolist():
            self._pin(self.by_worker[worker], (job, start, end))

    def _of(self, worker: int, accounts: list[int]) -> Iterator[Stage]:
        by_day = self._menus.by_day(worker)
        apart = self._menus.overlong_runs(worker)
        settled = self._settled(worker)
        for day in sorted(day for day in settled if day < 0):
            yield from (Stage(worker, day, SETTLED_APART, accounts[0], shift) for shift in settled[day])
        for account in accounts:
            for day in self._book.accounts()[account].days:
                for nth, shift in enumerate(settled.get(day, ())):
                    yield Stage(worker, day, SETTLED_APART if nth or day in apart else SETTLED, account, shift)
                if day not in settled:
                    yield Stage(worker, day, FREE, account, by_day[day])
            yield Stage(worker, day, WEEK_END, account)
        for day in sorted(day for day in settled if day >= self._book.days):
            yield from (Stage(worker, day, SETTLED_APART, accounts[-1], shift) for shift in settled[day])

    def _settled(self, worker: int) -> dict[int, list[Shifts]]:
        """By day: the part of each shift in which the worker is there. It has no option if there is no such part."""
        times = self._instance.timeline.times
        by_day: dict[int, list[Shifts]] = {}
        for shift in self._book.settled[worker]:
            first, last = np.searchsorted(times, [shift.start, shift.end]).clip(max=len(times) - 1)
            there = first + np.flatnonzero(self._instance.present[first:last, worker])
            long_absences = np.flatnonzero(times[there[1:]] - times[there[:-1] + 1] > _LONGEST_PAUSE)
            parts = np.split(there, long_absences + 1)
            by_day.setdefault(shift.day, []).extend(Shifts(part[:1], part[-1:] + 1) for part in parts)
        return by_day

    def _pin(self, stages: list[Stage], pin: Pin) -> None:
        job, start, end = pin
        holding = [(stage.shifts.start <= start) & (end <= stage.shifts.end) for stage in stages]
        able = [index for index, holds in enumerate(holding) if holds.any()]
        if not able:
            instance = self._instance
            raise InfeasibleError(
                f"{instance.workers[stages[0].worker]} is pinned to {instance.jobs[job]} "
                f"{instance.timeline.stretch(start, end)}, but no shift that the contract allows holds that. "
                "Settle a shift for it, or remove the pin."
            )
        self.are_complete &= len(able) == 1
        stage = stages[able[-1]]
        kind = PINNED if stage.kind == FREE else stage.kind
        stages[able[-1]] = stage._replace(
            kind=kind, shifts=stage.shifts.take(holding[able[-1]]), pins=(*stage.pins, pin)
        )
