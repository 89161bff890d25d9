"""Cuts the room of each job in each block into seats."""

from typing import NamedTuple

import numpy as np

from seqmatch._form.cover import Cover
from seqmatch._model.intervals import Floats, Ints, ranges


class Seating(NamedTuple):
    """The seats, sorted by block and job. Each lasts from the fine period `start` up to `end`."""

    block: Ints
    job: Ints
    start: Ints
    end: Ints
    capacity: Ints
    wanted: Ints
    """Tiers × seats, as `Cover.count`."""
    worth: Floats

    @property
    def place(self) -> Ints:
        """Each block numbers its seats from 0."""
        return np.arange(len(self.block)) - np.searchsorted(self.block, self.block)


def seating_of(capacity: Ints, cover: Cover, boundaries: Ints) -> Seating:
    """`capacity` is periods × jobs, and 0 in history.

    Draw a job's room over a block as a skyline, and slice it at each height that its room or a tier has anywhere in the
    block. Each unbroken piece of a slice is a tier of the seat with that start and end.
    """
    jobs = capacity.shape[1]
    filled = np.cumsum(cover.count[:, :, :jobs], axis=0)
    block, job, top, thickness = _slices(np.concatenate([filled, capacity[None]]), boundaries)

    of_slice, period = ranges(boundaries[block], boundaries[block + 1])
    has_room = capacity[period, job[of_slice]] >= top[of_slice]
    of_slice, period = of_slice[has_room], period[has_room]
    cells = period, job[of_slice]
    tier = (filled[:, *cells] < top[of_slice]).sum(axis=0)
    worth = np.where(tier < len(filled), cover.worth[tier.clip(max=len(filled) - 1), *cells], 0)

    first = np.flatnonzero((np.diff(of_slice, prepend=-1) != 0) | (np.diff(period, prepend=-1) != 1))
    piece_slice = of_slice[first]
    start = period[first]
    end = start + np.diff(first, append=len(period))
    pieces = np.column_stack([block[piece_slice], job[piece_slice], start, end])
    seats, seat = np.unique(pieces, axis=0, return_inverse=True)

    order = np.argsort(seat.ravel(), kind="stable")
    seat = seat.ravel()[order]
    seat_tier = np.arange(len(seat)) - np.searchsorted(seat, seat)
    counts = np.zeros((seat_tier.max(initial=0) + 1, len(seats)), np.int32)
    worths = np.zeros(counts.shape)
    counts[seat_tier, seat] = thickness[piece_slice[order]]
    worths[seat_tier, seat] = np.add.reduceat(worth, first)[order] if len(first) else 0
    tiers = max(int((worths > 0).any(axis=1).sum()), 1)
    wanted = counts * (worths > 0)
    block, job, start, end = seats.T
    return Seating(block, job, start, end, capacity=counts.sum(axis=0), wanted=wanted[:tiers], worth=worths[:tiers])


def _slices(heights: Ints, boundaries: Ints) -> tuple[Ints, ...]:
    """`heights` are kinds × periods × jobs. Returns the block, job, top and thickness of each slice, lowest first."""
    is_new = np.diff(heights, axis=1, prepend=0) != 0
    is_new[:, boundaries[:-1]] = True
    kind, period, job = np.nonzero(is_new & (heights > 0))
    block = np.searchsorted(boundaries, period, side="right") - 1
    block, job, top = np.unique(np.column_stack([block, job, heights[kind, period, job]]), axis=0).T
    is_lowest = (np.diff(block, prepend=-1) != 0) | (np.diff(job, prepend=-1) != 0)
    return block, job, top, np.where(is_lowest, top, np.diff(top, prepend=0))
