"""The search tree: what SCIP calls back, and the record of what each leaf has proven."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from typing import Any

import numpy as np
import pyscipopt
from pyscipopt import SCIP_EVENTTYPE, SCIP_HEURTIMING, SCIP_RESULT

from seqmatch.plugin import Ban
from seqmatch_scip.goals import Goal
from seqmatch_scip.relaxation.lagrangian import Candidate, Prices
from seqmatch_scip.tree.bans import ChosenRule
from seqmatch_scip.tree.box import Boxes
from seqmatch_scip.tree.heuristics import Heuristics
from seqmatch_scip.tree.master import Master
from seqmatch_scip.tree.pricing import Pricing, StoppedError

Result = dict[str, Any]
_ROOT = 1
_TOLERANCE = 1e-7
"""Of a reduced cost, in the master's units."""
_INFINITY = 1e19
"""Just below SCIP's own."""
_FIRST_PRIORITY = 10**7


@dataclass
class Node:
    bans: list[Ban]
    bound: float
    centre: Prices | None
    """Where its duals are pulled at first: the best prices of its parent, or of the opening."""
    inherited_bans: int = 0
    """How many of the bans the parent has applied."""
    checked_columns: int = 0
    """To how many columns."""


def _guarded(callback: Callable[["Tree"], Result]) -> Callable[..., Result]:
    """SCIP swallows exceptions, and takes SUCCESS without a column for a proof. So stop it, and say DIDNOTRUN."""

    @wraps(callback)
    def guarded(tree: "Tree", *_: Any) -> Result:
        try:
            if not tree.error and not tree.goal.reached:
                return callback(tree)
        except StoppedError:
            pass
        except BaseException as error:
            tree.error = error
        tree.master.model.interruptSolve()
        return {"result": SCIP_RESULT.DIDNOTRUN}

    return guarded


class Tree:
    """SCIP solves the LPs and picks the nodes.

    The bound that we report is the least Lagrangian bound of any leaf, open or closed, so it rests on no status or
    tolerance of SCIP's.
    """

    def __init__(self, goal: Goal, master: Master, pricing: Pricing, rule: ChosenRule, heuristics: Heuristics) -> None:
        self.goal = goal
        self.master = master
        self.error: BaseException | None = None
        self._heuristics = heuristics
        self._pricing = pricing
        self._rule = rule
        self._search = goal.search

        self._boxes = Boxes(master)
        self._opened = pricing.centre is not None
        """Whether there was an opening."""
        self._number = _ROOT
        self._node = Node(bans=[], bound=master.constant, centre=pricing.centre)
        self._leaves = {_ROOT: self._node}
        self._told = math.inf
        """The figure of the best plan that SCIP knows."""
        self._include_callbacks()

    def run(self) -> None:
        model = self.master.model
        if self._search.plan is not None:
            self._told = self.goal.best
            model.addSol(self.master.solution(self._search.plan))
        if self._pricing.centre and self._pricing.smoothing:
            self._boxes.open(self._pricing.centre.rows)

        model.setParam("limits/time", min(self._search.time_left, _INFINITY))
        model.optimizeNogil()
        if self.error:
            raise self.error
        self._report()

    def _include_callbacks(self) -> None:
        model = self.master.model
        pricer = _plugin(
            pyscipopt.Pricer, pricerinit=self._transform, pricerredcost=self._price, pricerfarkas=self._repair
        )
        model.includePricer(pricer, "lifelines", "")

        rule = _plugin(pyscipopt.Branchrule, branchexeclp=self._branch, branchexecps=self._close_or_stop)
        model.includeBranchrule(rule, "lifelines", "", priority=_FIRST_PRIORITY, maxdepth=-1, maxbounddist=1.0)

        timing = SCIP_HEURTIMING.AFTERLPNODE | SCIP_HEURTIMING.DURINGPRICINGLOOP
        model.includeHeur(_plugin(pyscipopt.Heur, heurexec=self._round), "lifelines", "", "L", timingmask=timing)

        model.attachEventHandlerCallback(self._focus, [SCIP_EVENTTYPE.NODEFOCUSED], "focus")
        model.attachEventHandlerCallback(self._take_plan, [SCIP_EVENTTYPE.BESTSOLFOUND], "plan")

    def _transform(self) -> None:
        self.master.transform()
        self._boxes.transform()

    @_guarded
    def _focus(self) -> Result:
        self._number = self.master.model.getCurrentNode().getNumber()
        node = self._node = self._leaves[self._number]
        self.master.forbid(node.bans[node.inherited_bans :])
        self.master.forbid(node.bans[: node.inherited_bans], since=node.checked_columns)
        node.checked_columns = len(self.master.columns)

        self._search.stats["nodes"] += 1
        self._pricing.enter(node.bans, node.centre)
        return {}

    @_guarded
    def _price(self) -> Result:
        master = self.master
        lp_value = master.model.getLPObjVal()
        found = self._pricing.improving(master.duals(), master.columns, _TOLERANCE * master.unit)
        self._node.bound = max(self._node.bound, self._pricing.bound)
        proven = self.goal.round_up(min(self._node.bound, self.goal.best))
        in_units = min((proven - master.constant) / master.unit, _INFINITY)

        # A node is done once its LP cannot fall to a lower step than the one that is proven. Only a root that had no
        # opening goes on, as its prices are the first good ones.
        may_stop = self._opened or self._number != _ROOT
        done = not found or (may_stop and in_units >= lp_value)
        if done and self._boxes.in_use():
            done = False
            if not found:
                self._boxes.widen()

        self._add(found)
        return {"result": SCIP_RESULT.SUCCESS, "lowerbound": in_units, "stopearly": done and bool(found)}

    @_guarded
    def _repair(self) -> Result:
        self._add(self._pricing.repairing(self.master.ray(), self.master.columns))
        return {"result": SCIP_RESULT.SUCCESS}

    @_guarded
    def _branch(self) -> Result:
        model = self.master.model
        children = self._rule.children(self.goal.form, self.master.point())
        parent = self._leaves.pop(self._number)
        for rank, bans in enumerate(children):
            child = model.createChild(-rank, model.getLocalEstimate())
            self._leaves[child.getNumber()] = Node(
                bans=[*parent.bans, *bans],
                bound=parent.bound,
                centre=self._pricing.centre,
                inherited_bans=len(parent.bans),
                checked_columns=parent.checked_columns,
            )
        return {"result": SCIP_RESULT.BRANCHED}

    @_guarded
    def _close_or_stop(self) -> Result:
        """SCIP asks for this after an LP that failed or ran out of time; or one that we ended early and is whole."""
        if self.goal.round_up(min(self._node.bound, self.goal.best)) >= self.goal.best - self.master.unit * _TOLERANCE:
            return {"result": SCIP_RESULT.CUTOFF}
        raise StoppedError

    @_guarded
    def _round(self) -> Result:
        if self.master.model.getLPSolstat() == pyscipopt.SCIP_LPSOLSTAT.OPTIMAL:
            self._heuristics.round()
            self._heuristics.dive(self._pricing.centre)
        return {"result": SCIP_RESULT.DIDNOTFIND}

    @_guarded
    def _take_plan(self) -> Result:
        point = self.master.point(self.master.model.getBestSol())
        plan = np.array([column.lifeline for column in sorted(point) if column.share > 0.5], np.int32).T
        self._search.offer(plan)
        self._told = min(self._told, self.goal.figure(plan))
        return {}

    def _add(self, found: list[Candidate]) -> None:
        self.master.add(found)
        self._node.bound = max(self._node.bound, self._pricing.bound)
        self._tell_plan()
        self._report()

    def _tell_plan(self) -> None:
        """Hand SCIP a better plan from the rounding. Its columns can be added only while pricing."""
        if self._search.plan is None or self.goal.best >= self._told:
            return
        self._told = self.goal.best
        before = len(self.master.columns)
        self.master.model.trySol(self.master.solution(self._search.plan), printreason=False)
        self.master.forbid(self._node.bans, since=before)

    def _report(self) -> None:
        self._search.stats["columns"] = len(self.master.columns)
        if self._number == _ROOT:
            self.goal.note_root(self._node.bound)
        self.goal.prove(min(self.goal.best, *(leaf.bound for leaf in self._leaves.values())))


def _plugin(base: type, **callbacks: Callable[..., Any]) -> Any:
    """An object of one of SCIP's plugin classes, with these methods."""
    methods = {name: staticmethod(callback) for name, callback in callbacks.items()}
    return type("Lifelines", (base,), methods)()
