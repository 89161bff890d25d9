"""The coarse form, and plans both ways."""

import copy
from dataclasses import replace

import numpy as np

from seqmatch._form.coarse.seating import seating_of
from seqmatch._form.form import CompiledForm
from seqmatch._form.graphs.resources import Resources
from seqmatch._form.graphs.state import SEAT_RECORD, Blocks
from seqmatch._form.graphs.state_graphs import StateGraphs
from seqmatch._form.tallies import SEVERAL, Entries, Tallies
from seqmatch._model.intervals import Intervals, Ints, Spans, overlaps, packed, ranges, stints_of
from seqmatch._model.timeline import HOUR, MINUTE, Timeline

NO_SEAT = -1
_USUAL_MINUTES = (2, 5, 10, 15, 30, 60, 120)
_ROUNDING = 1e-9


def _on_a_grid(timeline: Timeline, step: float) -> Ints:
    """The first boundary from each multiple of the step on. On a clock, the step is the nearest that people use."""
    times = timeline.times
    if not step:
        return np.arange(len(times))
    if timeline._in_seconds:
        usual = np.array(_USUAL_MINUTES) * MINUTE
        step = usual[np.abs(np.log(usual / (step * HOUR))).argmin()]
        times = times + (timeline.offsets[0] if timeline.offsets else 0)
    else:
        period = np.median(np.diff(times))
        step = max(round(step / period), 1) * period
    return 1 + np.flatnonzero(np.diff(np.floor(times / step + _ROUNDING)))


class Coarsening:
    def __init__(self, fine: CompiledForm, step: float) -> None:
        """The blocks are about `step` long, in the unit of the durations. Pins and history cut them further."""
        assert fine.rules is not None
        self._fine = fine
        self._problem = fine.rules._problem
        self.boundaries = self._with_those_needed(_on_a_grid(self._problem.instance.timeline, step))
        capacity = fine.capacity[:, : fine.idle].copy()
        capacity[: self._problem.now] = 0
        self._seats = seats = seating_of(capacity, fine.rules.cover, self.boundaries)
        self._idle = int(seats.place.max(initial=-1)) + 1
        self._seat_at = self._by_cell(np.arange(len(seats.block)), fill=NO_SEAT)

        first_plan = self.inward(fine.first_plan)
        assert first_plan is not None
        capacity = self._by_cell(seats.capacity.astype(np.int32))
        capacity[:, self._idle] = fine.workers
        worker, seat = self._offers()
        rules = copy.copy(fine.rules)
        rules.cover = replace(rules.cover, count=self._by_cell(seats.wanted), worth=self._by_cell(seats.worth))
        rules.tallies = self._tallies(rules.tallies, worker, seat)
        block = seats.block[seat]
        self.form = replace(
            fine,
            spans=Spans(worker, seats.place[seat], block, block + 1).rows(),
            rates=np.zeros(len(seat)),
            capacity=capacity,
            durations=np.add.reduceat(fine.durations, self.boundaries[:-1]),
            weights=fine.weights[self.boundaries[1:-1] - 1],
            place_costs=np.zeros(self._idle + 1),
            first_plan=first_plan,
            rules=rules,
        )
        """Its capacities, cover, tallies and first plan go with `graphs`. Its own costs and spans say nothing."""

    def graphs(self, within: Ints | None, resources: Resources) -> StateGraphs:
        """`within` is in the terms of the fine form."""
        from seqmatch._form.graphs.building import build_graphs

        seats = self._seats
        places = self._fine.places
        records = np.zeros(len(seats.block), SEAT_RECORD)
        records["place"], records["start"], records["end"] = seats.place, seats.start, seats.end
        first_seat = np.searchsorted(seats.block * places + seats.job, np.arange(self.form.periods * places + 1))
        blocks = Blocks(self.boundaries, first_seat, records, int(np.diff(first_seat).max(initial=1)), self._idle)
        return build_graphs(self._problem, resources, within=within, blocks=blocks)

    def outward(self, plan: Ints) -> Ints:
        fine = self._fine.first_plan.copy()
        fine[self._problem.now :] = self._fine.idle
        block, worker = np.nonzero(plan != self._idle)
        seat = self._seat_at[block, plan[block, worker]]
        held, period = ranges(self._seats.start[seat], self._seats.end[seat])
        fine[period, worker[held]] = self._seats.job[seat[held]]
        return fine

    def inward(self, plan: Ints) -> Ints | None:
        """None if the plan is not one of the coarse form."""
        seats = self._seats
        stints = stints_of(plan, self._fine.idle)
        start = np.maximum(stints.start, self._problem.now)
        blocks = Intervals(np.zeros(len(self._seat_at), np.int64), self.boundaries[:-1], self.boundaries[1:])
        ahead = np.flatnonzero(start < stints.end)
        met = overlaps(Intervals(np.zeros_like(ahead), start[ahead], stints.end[ahead]), blocks)
        stint = ahead[met.this]

        keys = self._key(seats.job, seats.start, seats.end)
        order = np.append(np.argsort(keys), NO_SEAT)
        seat = order[np.searchsorted(keys[order[:-1]], self._key(stints.place[stint], met.start, met.end))]
        if (seat == NO_SEAT).any() or (np.bincount(seat, minlength=len(keys)) > seats.capacity).any():
            return None
        coarse = np.full((len(self._seat_at), self._fine.workers), self._idle, np.int32)
        coarse[seats.block[seat], stints.worker[stint]] = seats.place[seat]
        return coarse if np.array_equal(self.outward(coarse), plan) else None

    def _key(self, job: Ints, start: Ints, end: Ints) -> Ints:
        size = self._fine.periods + 1
        return (job.astype(np.int64) * size + start) * size + end

    def _with_those_needed(self, boundaries: Ints) -> Ints:
        """History is one block. The first plan changes only at boundaries, and no block has two shifts of a worker."""
        fine = self._fine
        now = self._problem.now
        stints = stints_of(fine.first_plan, fine.idle)
        pins = Spans.of(self._problem.instance.pins)
        ends = [now, min(now + 1, fine.periods) if now else 0, fine.periods]
        found = np.unique(np.r_[boundaries, ends, stints.start, stints.end, pins.start, pins.end])

        shifts = self._problem.instance._book.shifts
        shares_a_block = np.searchsorted(found, shifts.end[:-1]) == np.searchsorted(found, shifts.start[1:], "right")
        found = np.union1d(found, shifts.start[1:][shares_a_block & (np.diff(shifts.key) == 0)])
        return np.union1d(0, found[(now <= found) & (found <= fine.periods)]).astype(np.int64)

    def _by_cell(self, by_seat: np.ndarray, fill: int = 0) -> np.ndarray:
        """The last axis becomes blocks × places."""
        cells = np.full((*by_seat.shape[:-1], len(self.boundaries) - 1, self._idle + 1), fill, by_seat.dtype)
        cells[..., self._seats.block, self._seats.place] = by_seat
        return cells

    def _offers(self) -> tuple[Ints, Ints]:
        """The pairs of a worker and a seat that lies within their spans."""
        spans = Spans.of(self._fine.joined_spans())
        keys = packed(self._seats.job, self._seats.start)
        order = np.argsort(keys)
        first, last = (np.searchsorted(keys[order], packed(spans.place, end)) for end in (spans.start, spans.end))
        span, position = ranges(first, last)
        fits = self._seats.end[order[position]] <= spans.end[span]
        return spans.worker[span[fits]], order[position[fits]]

    def _tallies(self, fine: Tallies, worker: Ints, seat: Ints) -> Tallies:
        """The same tallies. Holding a seat adds all that its fine periods do."""
        if not len(fine):
            return fine
        seats = self._seats
        entries = fine.entries
        keys = packed(entries.worker.astype(np.int64) * self._fine.places + entries.place, entries.period)
        order = np.argsort(keys)
        pair = worker.astype(np.int64) * self._fine.places + seats.job[seat]
        first, last = (np.searchsorted(keys[order], packed(pair, end[seat])) for end in (seats.start, seats.end))
        offer, position = ranges(first, last)
        entry = order[position]
        merged, of_entry = np.unique(entries.tally[entry] * len(seat) + offer, return_inverse=True)
        tally, offer = np.divmod(merged, max(len(seat), 1))
        amount = np.bincount(of_entry, entries.amount[entry], len(merged)).astype(np.int64)

        coarse = copy.copy(fine)
        coarse.entries = Entries(tally, seats.block[seat[offer]], worker[offer], seats.place[seat[offer]], amount)
        coarse.start = np.searchsorted(self.boundaries, fine.start, side="right") - 1
        coarse.end = np.searchsorted(self.boundaries, fine.end)
        coarse.place = np.full(len(fine), SEVERAL)
        return coarse
