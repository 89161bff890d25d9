"""The method from end to end: the opening, then the tree; and on two levels, both for each level."""

from dataclasses import dataclass, replace

import numpy as np

from seqmatch.plugin import CompiledForm, CompiledRules, Search
from seqmatch_scip.goals import Blend, Goal, LeastShortage, ValueAtShortage
from seqmatch_scip.opening.diving import DiveParams, Dives
from seqmatch_scip.opening.questions import Questions
from seqmatch_scip.opening.schedule import Opening, OpeningParams
from seqmatch_scip.opening.volume import counting_prices
from seqmatch_scip.parts import under_rules, without_rules
from seqmatch_scip.pricers.asking import ChosenPricer
from seqmatch_scip.tree.bans import ChosenRule
from seqmatch_scip.tree.heuristics import Heuristics
from seqmatch_scip.tree.master import Master
from seqmatch_scip.tree.pricing import Pricing
from seqmatch_scip.tree.search import Tree

_RESCALE = 16
"""Start a tree again if the plan has become this much cheaper than the costs were scaled for."""
_BLENDED_SEAT = 10
"""On two levels, the opening gives this many changes for the least seat."""


@dataclass(frozen=True)
class Options:
    """The solver's options, checked. `opens` says whether there is an opening."""

    pricer: ChosenPricer
    rule: ChosenRule
    opens: bool
    smoothing: float


class Method:
    """One run of the solver. The parts are built once, and serve every goal."""

    def __init__(self, form: CompiledForm, search: Search, options: Options) -> None:
        self._form = form
        self._search = search
        self._options = options
        if form.rules is None:
            self._parts = without_rules(form, options.pricer)
        else:
            self._parts = under_rules(form, search, options.pricer, form.rules.shortage_cost)
        self._questions = Questions(self._parts)

    def run(self) -> None:
        rules = self._form.rules
        if rules is None:
            self._on_one_level(Goal(self._form, self._search))
        elif rules.shortage_cost is not None:
            self._on_one_level(Goal(self._form, self._search, rules.shortage_cost))
        else:
            self._on_two_levels(rules)

    def _on_one_level(self, goal: Goal) -> None:
        dives = self._dives(goal)
        opening = self._climb(goal)
        if opening:
            opening.dive(dives)
        self._branch(goal, opening, dives)

    def _on_two_levels(self, rules: CompiledRules) -> None:
        """The blend comes first, so that a roster too large for the trees still gets a plan and both bounds."""
        form = self._form
        search = self._search
        lagrangian = self._parts.lagrangian
        blend = Blend(form, search, lagrangian.shortage_cost_of(_BLENDED_SEAT))
        cover = LeastShortage(form, search, lagrangian.shortage_cost_of(1))

        dives = self._dives(blend)
        blended = self._climb(blend)
        if not cover.reached:
            search.prove_shortage(rules.least_shortage())
        covering = self._climb(cover, earlier=blended)
        if blended:
            blended.dive(dives)
            search.stats["root_bound"] = search.bound

        self._branch(cover, covering, self._dives(cover))
        while search.plan is not None and not search.finished:
            level = ValueAtShortage(form, search)
            self._branch(level, blended, dives)
            if not level.reached:
                return

    def _dives(self, goal: Goal) -> Dives:
        return Dives(self._parts, goal, self._questions, DiveParams())

    def _climb(self, goal: Goal, earlier: Opening | None = None) -> Opening | None:
        """An earlier opening lends its prices. With neither costs nor prices all paths tie, and the climb stalls."""
        if goal.reached or not self._options.opens:
            return None
        lagrangian = self._parts.lagrangian
        if earlier:
            centre = earlier.volume.centre
            starts = [centre.rows * goal.shortage_cost / centre.shortage_cost]
        else:
            starts = [np.zeros(lagrangian.row_count), counting_prices(lagrangian)]

        opening = Opening(self._parts, goal, self._questions, starts, OpeningParams())
        opening.climb()
        return opening

    def _branch(self, goal: Goal, opening: Opening | None, dives: Dives) -> None:
        parts = self._parts
        while not goal.reached:
            master = Master(parts.lagrangian, goal, min(goal.best, goal.figure(self._form.first_plan)))
            centre = None
            if opening:
                master.add(opening.columns())
                centre = replace(opening.volume.centre, shortage_limit=goal.shortage_limit or 0.0)

            pricing = Pricing(parts, goal, self._options.smoothing, centre)
            Tree(goal, master, pricing, self._options.rule, Heuristics(parts, goal, master, dives)).run()
            if not 0 < _RESCALE * (goal.best - master.constant) < master.size:
                return
