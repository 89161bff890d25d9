"""One period of a compiled form: its edges, its cheapest matching, and which edges any matching can use."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from seqmatch._errors import InputError
from seqmatch._form.edges import residual_parts
from seqmatch._model.intervals import Bools, Floats, Ints

_MOST_CELLS = 200_000_000
"""In the table of one assignment problem."""


@dataclass(frozen=True, eq=False, repr=False)
class Period:
    """Parallel arrays over the edges of one period, sorted by worker and place.

    A *matching* here is one row of a plan: each worker's place. Any valid one can replace that row in a valid plan.
    """

    form: Any
    """The `CompiledForm` that this is a view of."""
    index: int
    worker: Ints
    place: Ints
    cost: Floats
    """Paid for holding the place in this period."""

    def only(self, keep: Bools) -> "Period":
        """The same period with fewer edges."""
        return replace(self, worker=self.worker[keep], place=self.place[keep], cost=self.cost[keep])

    def change_cost(self, neighbour: int, held: Ints) -> Floats:
        """What each edge pays for changing, if the period `neighbour`, just before or after, holds `held`."""
        form = self.form
        other = held[self.worker]
        both = (form.place_costs[other] + form.place_costs[self.place]) * (other != self.place)
        return np.asarray(form.weights[min(neighbour, self.index)] * form.worker_costs[self.worker] * both)

    def cost_beside(self, plan: Ints) -> Floats:
        """What each edge costs if the periods on both sides stay as they are in `plan`."""
        beside = (t for t in (self.index - 1, self.index + 1) if 0 <= t < len(plan))
        return sum((self.change_cost(t, plan[t]) for t in beside), self.cost)

    def seats(self) -> tuple[Bools, Ints]:
        """Which workers have a choice, and how many of those each place can take."""
        form = self.form
        choosing = np.bincount(self.worker, minlength=form.workers) > 1
        is_a_choice = choosing[self.worker]
        taken = np.bincount(self.place[~is_a_choice], minlength=form.places)
        candidates = np.bincount(self.place[is_a_choice], minlength=form.places)
        return choosing, np.minimum(form.capacity[self.index] - taken, candidates)

    def match(self, weight: Floats) -> Ints:
        """The valid matching with the least total weight. There must be one."""
        from scipy.optimize import linear_sum_assignment

        choosing, room = self.seats()
        workers = np.flatnonzero(choosing)
        places = np.flatnonzero(room)
        if len(workers) * int(room.sum()) > _MOST_CELLS:
            raise InputError(f"{len(workers):,} workers at once are too many for this solver. Use the solver auto.")

        usable = choosing[self.worker] & (room[self.place] > 0)
        table = np.full((len(workers), len(places)), np.inf)
        table[np.searchsorted(workers, self.worker[usable]), np.searchsorted(places, self.place[usable])] = weight[
            usable
        ]
        seats = np.repeat(np.arange(len(places)), room[places])
        rows, columns = linear_sum_assignment(table[:, seats])

        held = np.empty(self.form.workers, np.int32)
        held[self.worker] = self.place
        held[workers[rows]] = places[seats[columns]]
        return held

    def allowed(self, held: Ints) -> Bools:
        """Which edges some valid matching uses (Dulmage and Mendelsohn), given one valid matching of these edges."""
        capacity = self.form.capacity[self.index]
        [part] = residual_parts(held[None], capacity[None], np.zeros_like(self.worker), self.worker, self.place)
        return np.asarray(part[held[self.worker]] == part[self.place])
