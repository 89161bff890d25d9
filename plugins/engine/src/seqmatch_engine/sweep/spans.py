"""Views of a compiled form that need no edges."""

from dataclasses import dataclass

import numpy as np

from seqmatch.plugin import CompiledForm
from seqmatch_engine.arrays import Bools, Integers


@dataclass(frozen=True)
class Spans:
    """Parallel arrays: the worker may hold the place in the periods start <= t < end."""

    worker: Integers
    place: Integers
    start: Integers
    end: Integers

    @classmethod
    def of_rows(cls, rows: Integers) -> "Spans":
        worker, place, start, end = rows.T
        return cls(worker=worker, place=place, start=start, end=end)

    @property
    def edges(self) -> int:
        return int((self.end - self.start).sum(dtype=np.int64))

    def rows(self) -> Integers:
        """As in `CompiledForm.spans`."""
        return np.column_stack([self.worker, self.place, self.start, self.end]).astype(np.int32)

    def only(self, which: Bools | Integers | slice) -> "Spans":
        return Spans(worker=self.worker[which], place=self.place[which], start=self.start[which], end=self.end[which])


def job_spans(form: CompiledForm) -> Spans:
    """The spans of the jobs, with those that touch joined."""
    spans = Spans.of_rows(form.joined_spans())
    return spans.only(spans.place != form.idle)


def depth(spans: Spans, periods: int, places: int) -> Integers:
    """Periods × places: how many of the spans hold each."""
    steps = np.zeros((periods + 1, places), np.int32)
    np.add.at(steps, (spans.start, spans.place), np.int32(1))
    np.add.at(steps, (spans.end, spans.place), np.int32(-1))
    return np.cumsum(steps[:-1], axis=0, dtype=np.int32)
