"""The compact integer program of a compiled form, as arrays that any MIP solver or file can take."""

from collections.abc import Callable
from dataclasses import dataclass
from math import floor, log2
from typing import TYPE_CHECKING

import numpy as np

from seqmatch._errors import InputError, did_you_mean
from seqmatch._form.edges import Edges
from seqmatch._model.intervals import Floats, Ints

if TYPE_CHECKING:
    from seqmatch._solving.search import Search

FORMULATIONS = ("flow", "thesis")


@dataclass(frozen=True, eq=False, repr=False)
class CompactModel:
    """Minimise `constant + cost @ v` over `0 ≤ v ≤ upper` and `row_lower ≤ A v ≤ row_upper`.

    The first `len(edges)` columns are binary: x[e] says that edge e is taken. The rest may stay continuous. Each worker
    takes one edge a period, and each place keeps to its capacity. For every edge e that has a next one, n:

    - `thesis` (4.2.1) has a column y ≤ x[e], y ≤ x[n], which earns the reward for staying;
    - `flow` has one row x[e] − x[n] = left − entered, and those two columns pay. It has the same LP bound, half the
      linking rows, and no negative cost, so that tiny costs survive beside huge ones.
    """

    edges: Edges
    formulation: str
    cost: Floats
    constant: float
    upper: Floats
    row_start: Ints
    """A by rows: row r has the entries from `row_start[r]` up to `row_start[r + 1]`."""
    column: Ints
    coefficient: Floats
    row_lower: Floats
    row_upper: Floats

    @classmethod
    def build(cls, edges: Edges, formulation: str = "flow") -> "CompactModel":
        if formulation not in FORMULATIONS:
            hint = did_you_mean(formulation, FORMULATIONS)
            raise InputError(f"The formulation {formulation!r} is unknown.{hint} Use flow or thesis.")
        form, count = edges.form, len(edges)
        before = np.flatnonzero(edges.next >= 0)
        after, extra = edges.next[before], count + np.arange(len(before))
        if formulation == "thesis":
            cost = np.r_[edges.take_cost, -edges.reward[before]]
            links, signs, lowest = np.c_[np.r_[before, after], np.r_[extra, extra]], [-1.0, 1.0], -np.inf
        else:
            forced = edges.enter * (edges.previous < 0) + edges.leave * (edges.next < 0)
            cost = np.r_[edges.cost + forced, edges.leave[before], edges.enter[after]]
            links, signs, lowest = np.c_[before, after, extra, extra + len(before)], [1.0, -1.0, -1.0, 1.0], 0.0
        cell = edges.period * form.places + edges.place
        used, lengths = np.unique(cell, return_counts=True)
        capacity, ones = form.capacity.ravel()[used].astype(float), np.ones(len(edges.first) - 1)
        return cls(
            edges=edges,
            formulation=formulation,
            cost=cost,
            constant=form.constant,
            upper=np.ones(len(cost)),
            row_start=np.cumsum(np.r_[0, np.diff(edges.first), lengths, np.full(len(links), len(signs))]),
            column=np.r_[np.arange(count), np.argsort(cell, kind="stable"), links.ravel()],
            coefficient=np.r_[np.ones(2 * count), np.tile(signs, len(links))],
            row_lower=np.r_[ones, np.where(edges.full.ravel()[used], capacity, -np.inf), np.full(len(links), lowest)],
            row_upper=np.r_[ones, capacity, np.zeros(len(links))],
        )

    def solve_with(self, run: Callable[["CompactModel", "Search"], bool], search: "Search") -> None:
        """Call `run`, which returns whether its solver finished, until the search is finished or stuck.

        A solver can finish without a proof: its plan may be so much better that finer costs count now. It then runs
        again on costs scaled anew. `thesis` cannot be scaled past its largest cost, so `flow` has the last word.
        """
        model = self
        while not search.finished:
            before = search.value
            if not run(model, search) or (search.value >= before and model.formulation == "flow"):
                return
            if model.formulation != "flow" and not search.finished:
                model = CompactModel.build(self.edges, "flow")

    def names(self) -> list[str]:
        """x_i_j_t for worker i, job j and period t from 0; y, leave and enter name the period after the boundary."""
        edges = self.edges
        cells = zip(edges.worker.tolist(), edges.place.tolist(), edges.period.tolist(), strict=True)
        tails = [f"_{w}_{'idle' if p == edges.form.idle else p}_{t}" for w, p, t in cells]
        after = edges.next[edges.next >= 0].tolist()
        letters = ["y"] if self.formulation == "thesis" else ["leave", "enter"]
        return ["x" + tail for tail in tails] + [letter + tails[e] for letter in letters for e in after]

    def values(self, plan: Ints) -> Floats:
        """The value of every column under a plan."""
        x, linked = self.edges.taken(plan), self.edges.next >= 0
        before, after = x[linked], x[self.edges.next[linked]]
        rest = [before & after] if self.formulation == "thesis" else [before & ~after, after & ~before]
        return np.concatenate([x, *rest], dtype=np.float64)

    def plan(self, values: Floats) -> Ints:
        """The plan that an integral solution stands for."""
        return self.edges.plan(np.asarray(values)[: len(self.edges)] > 0.5)

    def scaled(self, best: float) -> "ScaledCosts":
        """Costs that suit a solver's absolute tolerances, given the value of a known plan."""
        worth, step = best - self.constant, self.edges.form.step
        upper = self.upper * (self.cost <= worth * (1 + 1e-9)) if self.formulation == "flow" else self.upper
        cost = self.cost * upper
        largest = max(worth, float(np.abs(cost).max(initial=0))) or 1.0
        if largest < 1e6 * step:
            return ScaledCosts(cost * 2 / step, upper, step / 2, self.constant, 1.99)
        unit = 2.0 ** (floor(log2(largest)) - 22)
        return ScaledCosts(cost / unit, upper, unit, self.constant, 1e-5)


@dataclass(frozen=True, eq=False, repr=False)
class ScaledCosts:
    """Costs without the constant, in a unit that makes them whole numbers or else puts a good plan at a few million.

    Columns that alone cost more than the known plan are fixed at 0. After finding a much better plan, scale again.
    """

    cost: Floats
    upper: Floats
    unit: float
    constant: float
    gap: float
    """The solver may stop at this absolute gap."""

    def bound(self, solver_bound: float) -> float:
        """A solver's lower bound in the objective's units, less a margin for the solver's tolerances."""
        return self.constant + self.unit * (solver_bound - 1e-4)
