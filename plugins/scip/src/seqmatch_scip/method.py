"""The method from end to end: the opening, then the tree."""

from seqmatch.plugin import CompiledForm, Search
from seqmatch_scip.goals import Goal
from seqmatch_scip.opening.diving import DiveParams, Dives
from seqmatch_scip.opening.questions import Questions
from seqmatch_scip.opening.schedule import Opening, OpeningParams
from seqmatch_scip.parts import parts_of
from seqmatch_scip.pricers.asking import ChosenPricer
from seqmatch_scip.tree.bans import ChosenRule
from seqmatch_scip.tree.heuristics import Heuristics
from seqmatch_scip.tree.master import Master
from seqmatch_scip.tree.pricing import Pricing
from seqmatch_scip.tree.search import Tree

_RESCALE = 16
"""Start a tree again if the plan has become this much cheaper than the costs were scaled for."""


class Method:
    def __init__(
        self, form: CompiledForm, search: Search, pricer: ChosenPricer, rule: ChosenRule, smoothing: float
    ) -> None:
        self._form = form
        self._search = search
        self._parts = parts_of(form, search, pricer)
        self._questions = Questions(self._parts)
        self._rule = rule
        self._smoothing = smoothing

    def run(self, opens: bool) -> None:
        goal = Goal(self._form, self._search)
        dives = Dives(self._parts, goal, self._questions, DiveParams())
        opening = None
        if opens:
            opening = Opening(self._parts, goal, self._questions, OpeningParams())
            opening.climb()
            opening.dive(dives)
        self._branch(goal, opening, dives)

    def _branch(self, goal: Goal, opening: Opening | None, dives: Dives | None) -> None:
        parts = self._parts
        while not goal.reached:
            master = Master(parts.lagrangian, goal, min(goal.best, goal.figure(self._form.first_plan)))
            if opening:
                master.add(opening.columns())
            pricing = Pricing(parts, goal, self._smoothing, opening.volume.centre if opening else None)
            Tree(goal, master, pricing, self._rule, Heuristics(parts, goal, master, dives)).run()
            if not 0 < _RESCALE * (goal.best - master.constant) < master.size:
                return
