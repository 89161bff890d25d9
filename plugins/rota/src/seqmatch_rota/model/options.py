"""The options of all stages, with their pay and their breaks. Stages with the same options share them."""

import numpy as np

from seqmatch import Instance
from seqmatch.plugin import ContractBook
from seqmatch_rota.model.records import BREAK, OPTION, PINNED, Ints, Records
from seqmatch_rota.model.stages import Stage

HOUR = 3600


class Options:
    options: Records
    first_option: Ints
    starts: list[tuple[int, int]]
    """By stage: its range of `first_option`."""
    unit: int
    """In seconds. It divides the paid time of every shift that can be chosen."""
    breaks: Records
    first_break: Ints

    def __init__(self, instance: Instance, book: ContractBook, by_worker: list[list[Stage]]) -> None:
        self._instance = instance
        self._book = book
        self._times = instance.timeline.times
        self._break_lists: dict[tuple[tuple[float, float, float], ...], int] = {(): 0}
        self._list_of_length: dict[float, int] = {}

        self.starts = []
        known: dict[bytes, tuple[int, int]] = {}
        parts, first_options = [np.zeros(0, OPTION)], []
        options = starts = 0
        for stages in by_worker:
            for own in self._of_worker(stages):
                key = own.tobytes()
                if key not in known:
                    first = np.flatnonzero(np.diff(own["start"], prepend=-1))
                    known[key] = (starts, starts + len(first))
                    parts.append(own)
                    first_options.append(options + first)
                    options += len(own)
                    starts += len(first)
                self.starts.append(known[key])

        self.options = np.concatenate(parts)
        self.first_option = np.concatenate([*first_options, [options]]).astype(np.int64)
        self.unit = int(np.gcd.reduce(self.options["units"])) or HOUR
        self.options["units"] //= self.unit
        self.breaks = np.array([row for rows in self._break_lists for row in rows], BREAK)
        self.first_break = np.cumsum([0, *map(len, self._break_lists)])

    def _of_worker(self, stages: list[Stage]) -> list[Records]:
        """The pay of a settled shift is the same in every rota, and is left out."""
        worker = stages[0].worker
        counts = [len(stage.shifts.start) for stage in stages]
        options = np.zeros(sum(counts), OPTION)
        first = options["start"] = np.concatenate([stage.shifts.start for stage in stages])
        last = options["end"] = np.concatenate([stage.shifts.end for stage in stages])
        start, end = self._times[first], self._times[last]
        is_chosen = np.repeat([stage.kind <= PINNED for stage in stages], counts)

        rested = np.searchsorted(self._times, self._times + self._book.terms[worker].rest)
        paid_hours = is_chosen * self._book.paid_hours(worker, start, end)
        hours_there = np.r_[0, np.cumsum(self._instance.timeline.durations * self._instance.present[:, worker])]
        options["ready"] = is_chosen * rested[last]
        options["paid_hours"] = paid_hours
        options["units"] = np.rint(paid_hours * HOUR)
        options["extra_cost"] = is_chosen * self._book.availability_cost(worker, start, end)
        options["idle_cost"] = self._instance.rules.idle_cost * (hours_there[last] - hours_there[first])
        if self._instance.rules.policies:
            lengths, which = np.unique(end - start, return_inverse=True)
            options["breaks"] = np.array([self._breaks_of(length) for length in lengths.tolist()], np.int64)[which]
        return np.split(options, np.cumsum(counts)[:-1])

    def _breaks_of(self, length: float) -> int:
        if length not in self._list_of_length:
            owed = tuple(self._book.breaks_of(length))
            self._list_of_length[length] = self._break_lists.setdefault(owed, len(self._break_lists))
        return self._list_of_length[length]
