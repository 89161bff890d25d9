"""The compact model on edges, and how a MIP solver is run on it or on the flows."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol, Self, TypeVar

import numpy as np

from seqmatch._errors import InputError, did_you_mean
from seqmatch._form.compact.flows import FlowModel
from seqmatch._form.compact.linear import LinearModel
from seqmatch._form.edges import Edges
from seqmatch._form.form import CompiledForm
from seqmatch._model.intervals import Floats, Ints

FORMULATIONS = ("flow", "thesis")
_SHARE_FOR_COVER = 0.6
"""Of the time left, what the least shortage may take before the value gets its turn."""


class _Search(Protocol):
    """What is used here of `Search`."""

    @property
    def finished(self) -> bool: ...
    @property
    def value(self) -> float: ...
    @property
    def shortage(self) -> float: ...
    @property
    def shortage_settled(self) -> bool: ...
    def _for_shortage(self, share_of_time: float) -> Self: ...


AnySearch = TypeVar("AnySearch", bound=_Search)


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class CompactModel(LinearModel):
    """The integer program of a form without rules.

    The first `len(edges)` columns are binary: x[e] says that edge e is taken. The rest may stay continuous. Each worker
    takes one edge a period, and each place keeps to its capacity. For every edge e that has a next one, n:

    - `thesis` (4.2.1) has a column y ≤ x[e], y ≤ x[n], which earns the reward for staying;
    - `flow` has one row x[e] − x[n] = left − entered, and those two columns pay. It has the same LP bound, half the
      linking rows, and no negative cost, so that tiny costs survive beside huge ones.
    """

    edges: Edges
    formulation: str

    @classmethod
    def build(cls, edges: Edges, formulation: str = "flow") -> "CompactModel":
        _check_formulation(formulation)
        form = edges.form
        before = np.flatnonzero(edges.next >= 0)
        after = edges.next[before]
        extra = len(edges) + np.arange(len(before))
        if formulation == "thesis":
            cost = np.r_[edges.take_cost, -edges.reward[before]]
            links = np.c_[np.r_[before, after], np.r_[extra, extra]]
            link_signs = [-1.0, 1.0]
            link_lower = -np.inf
        else:
            unavoidable = edges.enter * (edges.previous < 0) + edges.leave * (edges.next < 0)
            cost = np.r_[edges.cost + unavoidable, edges.leave[before], edges.enter[after]]
            links = np.c_[before, after, extra, extra + len(before)]
            link_signs = [1.0, -1.0, -1.0, 1.0]
            link_lower = 0.0

        # The rows: one for each worker and period, one for each place and period that is used, and the links.
        one_each = np.ones(len(edges.first) - 1)
        cell = edges.period * form.places + edges.place
        used, edges_of_cell = np.unique(cell, return_counts=True)
        capacity = form.capacity.ravel()[used].astype(float)
        least_load = np.where(edges.full.ravel()[used], capacity, -np.inf)
        return cls(
            edges=edges,
            formulation=formulation,
            cost=cost,
            constant=form.constant,
            upper=np.ones(len(cost)),
            integers=len(edges),
            row_start=np.cumsum(np.r_[0, np.diff(edges.first), edges_of_cell, np.full(len(links), len(link_signs))]),
            column=np.r_[np.arange(len(edges)), np.argsort(cell, kind="stable"), links.ravel()],
            coefficient=np.r_[np.ones(2 * len(edges)), np.tile(link_signs, len(links))],
            row_lower=np.r_[one_each, least_load, np.full(len(links), link_lower)],
            row_upper=np.r_[one_each, capacity, np.zeros(len(links))],
            _step=form.step,
        )

    @classmethod
    def of(cls, form: CompiledForm, formulation: str = "flow") -> LinearModel:
        """The program of any form. Under rules it is a flow on the state graphs, and needs a shortage cost."""
        if form.rules is None:
            return cls.build(form.edges(), formulation)
        if form.rules.shortage_cost is None:
            raise InputError(
                "Under rules, cover comes first and changes second, but one program has one objective. "
                "Give --shortage-cost to join the two."
            )
        return FlowModel.build(form, form.rules.graphs(), form.rules.shortage_cost)

    @classmethod
    def solve(
        cls,
        form: CompiledForm,
        search: AnySearch,
        run: Callable[[LinearModel, AnySearch], bool],
        formulation: str = "flow",
    ) -> None:
        """Like `solve_with`, for any form. Where cover comes first, `run` gets the shortage as its value at first."""
        _check_formulation(formulation)
        if form.rules is None:
            cls.build(form.edges(), formulation).solve_with(run, search)
            return

        model = FlowModel.build(form, form.rules.graphs(), form.rules.shortage_cost or 0.0)
        if form.rules.shortage_cost is not None:
            _run_while_it_gains(model, run, search)
            return

        for share_of_time in (_SHARE_FOR_COVER, 1.0):
            _run_while_it_gains(model.for_least_shortage(), run, search._for_shortage(share_of_time))
            shortage = np.inf
            while search.shortage < shortage:
                shortage = search.shortage
                _run_while_it_gains(model.with_shortage_at_most(shortage), run, search, held_shortage=shortage)
            if search.shortage_settled:
                return

    def solve_with(self, run: Callable[["CompactModel", AnySearch], bool], search: AnySearch) -> None:
        """Call `run`, which returns whether its solver finished, until the search is finished or stuck.

        A solver can finish without a proof: its plan may be so much better that finer costs count now. It then runs
        again on costs scaled anew. `thesis` cannot be scaled past its largest cost, so `flow` has the last word.
        """
        if self.formulation == "flow":
            _run_while_it_gains(self, run, search)
        elif not search.finished and run(self, search) and not search.finished:
            _run_while_it_gains(CompactModel.build(self.edges, "flow"), run, search)

    def names(self) -> list[str]:
        """x_i_j_t for worker i, job j and period t from 0; y, leave and enter name the period after the boundary."""
        edges = self.edges
        cells = zip(edges.worker.tolist(), edges.place.tolist(), edges.period.tolist(), strict=True)
        tails = [f"_{worker}_{'idle' if place == edges.form.idle else place}_{t}" for worker, place, t in cells]
        after = edges.next[edges.next >= 0].tolist()
        letters = ["y"] if self.formulation == "thesis" else ["leave", "enter"]
        return ["x" + tail for tail in tails] + [letter + tails[edge] for letter in letters for edge in after]

    def values(self, plan: Ints) -> Floats:
        taken = self.edges.taken(plan)
        linked = self.edges.next >= 0
        before = taken[linked]
        after = taken[self.edges.next[linked]]
        rest = [before & after] if self.formulation == "thesis" else [before & ~after, after & ~before]
        return np.concatenate([taken, *rest], dtype=np.float64)

    def plan(self, values: Floats) -> Ints:
        return self.edges.plan(np.asarray(values)[: len(self.edges)] > 0.5)

    @property
    def _has_only_costs(self) -> bool:
        return self.formulation == "flow"


AnyModel = TypeVar("AnyModel", bound=LinearModel)


def _run_while_it_gains(
    model: AnyModel, run: Callable[[AnyModel, AnySearch], bool], search: AnySearch, held_shortage: float = 0.0
) -> None:
    """A model that holds the shortage is out of date once a plan has less."""
    while not search.finished:
        value = search.value
        if not run(model, search) or search.value >= value or search.shortage < held_shortage:
            return


def _check_formulation(formulation: str) -> None:
    if formulation not in FORMULATIONS:
        hint = did_you_mean(formulation, FORMULATIONS)
        raise InputError(f"The formulation {formulation!r} is unknown.{hint} Use flow or thesis.")
