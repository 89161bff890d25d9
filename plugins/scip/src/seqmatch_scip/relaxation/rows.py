"""What ties the workers together: a row for each place and period that can overfill, or whose cover counts."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from seqmatch.plugin import CompiledForm
from seqmatch_scip.relaxation.arrays import Bools, Floats, Ints, ranges
from seqmatch_scip.relaxation.network import Network


class Coefficients(NamedTuple):
    """A column of the master: the rows in which it has a load, each once."""

    rows: Ints
    loads: Floats


@dataclass(frozen=True, eq=False)
class Rows:
    """A row's *seats* are its capacity, less those who are there in every plan.

    The seats come in tiers, filled in order. An empty seat adds its tier's worth to the shortage. The last tier is
    worth nothing, and without rules it is the only one. A row's *price* is paid by each worker who takes a seat. It is
    the negative of the row's dual, so a negative price is a reward.
    """

    period: Ints
    place: Ints
    seats: Ints
    worth: Floats
    """These two are tiers × rows."""
    full: Bools
    """The rows that every plan fills."""
    of_edge: Ints
    """Each edge's row. An edge without one has the number after the last."""
    shortage: float
    """What no row has a say in."""

    def __len__(self) -> int:
        return len(self.period)

    @cached_property
    def capacity(self) -> Ints:
        return self.seats.sum(axis=0)

    def empty_seats(self, loads: Ints) -> Ints:
        """Tiers × rows, at these loads."""
        return np.clip(np.cumsum(self.seats, axis=0) - loads, 0, self.seats)

    def tolls(self, prices: Floats) -> Floats:
        """By edge: the price of its row."""
        return np.append(prices, 0.0).take(self.of_edge)

    def loads(self, edges: Ints | Bools) -> Ints:
        """By row: how many of these edges it has."""
        return np.bincount(self.of_edge[edges], minlength=len(self) + 1)[:-1]

    def coefficients(self, edges: Ints) -> Coefficients:
        """Those of one lifeline's edges."""
        rows = self.of_edge[edges]
        rows = rows[rows < len(self)]
        return Coefficients(rows=rows, loads=np.ones(len(rows)))

    def mean_loads(self, shares: Floats) -> Floats:
        """By row: the summed shares of its edges."""
        return np.bincount(self.of_edge, shares, len(self) + 1)[:-1].astype(np.float64)

    def seat_terms(self, prices: Floats, shortage_cost: float) -> Floats:
        """Tiers × rows: the seats' part of the Lagrangian. Each earns its price or stays empty, whichever is less."""
        return np.minimum(-prices, self._vacancy(shortage_cost)) * self.seats

    def moved(self, prices: Floats, loads: Floats, step: float | Floats, shortage_cost: float) -> Floats:
        """The prices after a step along load − seats. None falls below where its next seat would rather stay empty.

        This is a proximal step: it stops exactly at the kinks of `seat_terms`.
        """
        prices = prices + step * loads
        for seats, vacancy in zip(self.seats, self._vacancy(shortage_cost), strict=True):
            prices = np.minimum(prices, np.maximum(prices - step * seats, -vacancy))
        return prices

    def _vacancy(self, shortage_cost: float) -> Floats:
        """Tiers × rows: what an empty seat costs."""
        return np.where(self.full, np.inf, shortage_cost * self.worth)


def rows_of(form: CompiledForm, network: Network, full: Bools) -> Rows:
    """`full` is periods × places: where every plan fills the place."""
    cell = network.edges.period.astype(np.intp) * form.places + network.edges.place
    candidates = np.bincount(cell, minlength=form.capacity.size)
    seats, worth, shortage = _tiers(form)

    present = _always_present(form, network)
    for tier in range(len(seats)):
        seated = np.minimum(seats[tier], present)
        seats[tier] -= seated
        present -= seated

    lacking = (seats * worth).sum(axis=0)
    is_row = (candidates > seats.sum(axis=0)) | ((candidates > 0) & (lacking > 0))
    cells = np.flatnonzero(is_row)
    row = np.full(form.capacity.size, len(cells))
    row[cells] = np.arange(len(cells))
    return Rows(
        period=cells // form.places,
        place=cells % form.places,
        seats=seats[:, cells],
        worth=worth[:, cells],
        full=full.ravel()[cells],
        of_edge=row[cell],
        shortage=shortage + float(lacking[~is_row].sum()),
    )


def _tiers(form: CompiledForm) -> tuple[Ints, Floats, float]:
    """The seats and their worth, as tiers × cells, and the shortage that no seat can mend."""
    capacity = form.capacity.reshape(1, -1).astype(np.int64)
    worthless = np.zeros(capacity.shape)
    if form.rules is None:
        return capacity, worthless, 0.0

    cover = form.rules.cover
    wanted = cover.count.reshape(len(cover.count), -1)
    worth = cover.worth.reshape(wanted.shape)
    seated = np.diff(np.minimum(np.cumsum(wanted, axis=0), capacity), axis=0, prepend=0)
    unseated = float(((wanted - seated) * worth).sum())
    return np.vstack([seated, capacity - seated.sum(axis=0)]), np.vstack([worth, worthless]), cover.constant + unseated


def _always_present(form: CompiledForm, network: Network) -> Ints:
    """By cell: the workers who are there outside their shifts."""
    shifts = network.shifts
    period = ranges(shifts.start, shifts.length)
    place = network.base_plan[period, np.repeat(shifts.worker, shifts.length)]
    within = np.bincount(period * form.places + place, minlength=form.capacity.size)
    return form.loads(network.base_plan).ravel() - within
