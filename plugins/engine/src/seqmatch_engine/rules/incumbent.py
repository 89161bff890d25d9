"""The best plan so far."""

import copy
import math

import numpy as np

from seqmatch.plugin import CompiledForm, Search, StateGraphs
from seqmatch_engine.rules import rounding
from seqmatch_engine.rules.kernels.paths import trace
from seqmatch_engine.rules.level import Marginals
from seqmatch_engine.rules.records import Lifelines
from seqmatch_engine.rules.translation import Translation
from seqmatch_engine.rules.windows import Window

_ARCS_A_CALL = 5_000_000
_NOISE = 1e-9
"""A gain below this share of a change's cost is a rounding error."""


class Incumbent:
    """The search's best plan as lifelines. It is valid at every moment, and never gets worse."""

    def __init__(self, form: CompiledForm, search: Search, graphs: StateGraphs, lifted_arcs: int = 0) -> None:
        assert form.rules
        self.form = form
        self._search = search
        self._news = False
        self.translation = Translation(form, graphs, lifted_arcs)
        self.problem = problem = self.translation.problem
        self.scales = self.translation.scales

        self.plan = self.translation.inward(form.first_plan if search.plan is None else search.plan)
        if not np.isfinite(self.plan.paid).all():  # thin graphs need not have the lifelines of a plan from elsewhere
            self.plan = self.translation.inward(form.first_plan)

        self.two_levels = form.rules.shortage_cost is None
        worth = np.append(problem.demand.worth, problem.sums.curve["worth"])
        least_worth = min(form.rules.cover.step or 1, float(worth.min(initial=math.inf, where=worth > 0)))
        overriding = (self.scales.all_costs + self.scales.change) / least_worth
        self.shortage_cost = overriding if form.rules.shortage_cost is None else float(form.rules.shortage_cost)
        """By which plans are judged. On two levels it is so high that no cost makes up for a shortage."""

    def restarted(self) -> "Incumbent":
        """A second plan for the same problem, which owes nothing to this one."""
        other = copy.copy(self)
        other.plan = self.translation.inward(self.form.first_plan)
        other.respond(1)
        return other

    def respond(self, rounds: int) -> None:
        """Let each shift take its best response to the others. Those with the fewest choices come first."""
        problem = self.problem
        order = np.argsort(problem.arcs / (problem.end - problem.start), kind="stable").astype(np.uint32)
        parts = np.array_split(order, int(problem.arcs.sum()) // _ARCS_A_CALL + 1)
        for done in range(rounds):
            for part in parts:
                if done and self._search.finished:
                    return
                problem.respond(self.plan, part, self.shortage_cost, math.inf, 1)
                self._news = True

    def adopt(self, marginals: Marginals, temperature: float) -> None:
        """Take from a run over the whole problem all that is no worse."""
        search = self._search
        rounding.adopt(self.problem, marginals, temperature, self.shortage_cost, self.plan, lambda: search.finished)
        self._news = True

    def take(self, window: Window, origin: Lifelines) -> float:
        """Take what a window has changed, where that is still valid and no worse. Returns the gain.

        `origin` is the plan that the window was cut from, and other windows may have changed it since. So the changes
        are tried on top of theirs first, and then instead of theirs.
        """
        held = window.prices[window.plan.held]
        changed = held != origin.held[window.rows]
        if not changed.any():
            return 0.0

        gain = 0.0
        for base in (self.plan, origin):
            rival = base.copy()
            rival.held[window.rows[changed]] = held[changed]
            gain += self.take_from(rival)
        return gain

    def take_from(self, rival: Lifelines) -> float:
        """Take all that is no worse, and return the gain.

        The rival's lifelines are traced in the whole graphs, so no fault in a window can spoil the plan.
        """
        network = self.problem.network
        differs = np.logical_or.reduceat(rival.held != self.plan.held, network.first_row[:-1])
        shifts = np.flatnonzero(differs).astype(np.uint32)
        trace(network, shifts, rival)
        gain = self.problem.merge(self.plan, rival, self.shortage_cost, shifts)
        if gain < _NOISE * self.scales.change:
            return 0.0
        self._news = True
        return gain

    def offer(self) -> bool:
        """Hand the plan to the search, if it has improved since the last time. Returns whether it had."""
        if not self._news:
            return False
        self._search.offer(self.translation.outward(self.plan))
        self._news = False
        return True

    def prove(self, bound: float, shortage_cost: float) -> None:
        """Report a bound on value + shortage cost × shortage."""
        if math.isfinite(bound):
            self._search.prove(bound, shortage_cost=shortage_cost if self.two_levels else 0.0)
