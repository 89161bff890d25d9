"""The search tree: what SCIP calls back, and the record of what each leaf has proven."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from typing import Any

import numpy as np
import pyscipopt
from pyscipopt import SCIP_EVENTTYPE, SCIP_HEURTIMING, SCIP_RESULT

from seqmatch import PluginError
from seqmatch.plugin import Ban, BranchRule, Search, Visit
from seqmatch_scip.master import Master
from seqmatch_scip.pricing import Pricing, StoppedError
from seqmatch_scip.rounding import rounded

Result = dict[str, Any]
_ROOT = 1
_ROUNDS_A_ROUNDING = 10


@dataclass
class Node:
    bans: list[Ban]
    bound: float
    inherited: int = 0
    """How many of the bans the parent has applied, and to how many columns."""
    columns: int = 0


def _guarded(callback: Callable[["Tree"], Result]) -> Callable[..., Result]:
    """SCIP swallows exceptions, and takes SUCCESS without a column for a proof. So stop it, and say DIDNOTRUN."""

    @wraps(callback)
    def guarded(tree: "Tree", *_: Any) -> Result:
        try:
            if not tree.error and not tree.search.finished:
                return callback(tree)
        except StoppedError:
            pass
        except BaseException as error:
            tree.error = error
        tree.master.model.interruptSolve()
        return {"result": SCIP_RESULT.DIDNOTRUN}

    return guarded


class Tree:
    """SCIP solves the LPs and picks the nodes. The bound that we report is the least Lagrangian bound of any leaf, open
    or closed, so it rests on no status or tolerance of SCIP's."""

    def __init__(self, master: Master, pricing: Pricing, rule: BranchRule, rule_name: str, search: Search) -> None:
        self.master, self.pricing, self.rule, self.rule_name, self.search = master, pricing, rule, rule_name, search
        self.form = master.form
        self.error: BaseException | None = None
        self.leaves = {_ROOT: Node([], self.form.constant)}
        self.number, self.node = _ROOT, self.leaves[_ROOT]
        self.told = math.inf
        """The value of the best plan that SCIP knows."""
        model = master.model
        pricer = _plugin(
            pyscipopt.Pricer, pricerinit=master.transform, pricerredcost=self.price, pricerfarkas=self.repair
        )
        model.includePricer(pricer, "lifelines", "")
        brancher = _plugin(pyscipopt.Branchrule, branchexeclp=self.branch, branchexecps=self.give_up)
        model.includeBranchrule(brancher, "lifelines", "", 10**7, -1, 1.0)
        timing = SCIP_HEURTIMING.AFTERLPNODE | SCIP_HEURTIMING.DURINGPRICINGLOOP
        model.includeHeur(_plugin(pyscipopt.Heur, heurexec=self.round_off), "lifelines", "", "L", timingmask=timing)
        model.attachEventHandlerCallback(self.focus, [SCIP_EVENTTYPE.NODEFOCUSED], "focus")
        model.attachEventHandlerCallback(self.take_plan, [SCIP_EVENTTYPE.BESTSOLFOUND], "plan")

    def run(self) -> None:
        model = self.master.model
        if self.search.plan is not None:
            self.told = self.search.value
            model.addSol(self.master.solution(self.search.plan))
        model.setParam("limits/time", min(self.search.time_left, 1e20))
        model.optimizeNogil()
        if self.error:
            raise self.error
        self._report()

    @_guarded
    def focus(self) -> Result:
        self.number = self.master.model.getCurrentNode().getNumber()
        self.node = node = self.leaves[self.number]
        self.master.forbid(node.bans[node.inherited :])
        self.master.forbid(node.bans[: node.inherited], node.columns)
        node.columns = len(self.master.columns)
        self.pricing.enter(node.bans)
        self.search.stats["nodes"] += 1
        return {}

    @_guarded
    def price(self) -> Result:
        master = self.master
        found = self.pricing.improving(master.duals(), master.columns, 1e-7 * master.unit)
        self._add(found)
        proven = self.form.round_up(self.node.bound)
        scaled = min((proven - self.form.constant) / master.unit, 1e19)
        # Below the root, a node is done once its LP cannot fall to a lower step than the one that is proven.
        settled = self.number != _ROOT and scaled >= master.model.getLPObjVal() and bool(found)
        return {"result": SCIP_RESULT.SUCCESS, "lowerbound": scaled, "stopearly": settled}

    @_guarded
    def repair(self) -> Result:
        self._add(self.pricing.repairing(self.master.ray(), self.master.columns))
        return {"result": SCIP_RESULT.SUCCESS}

    @_guarded
    def branch(self) -> Result:
        point, model = self.master.point(), self.master.model
        children = [list(bans) for bans in self.rule.branch(self.form, point) or ()]
        if not children or not all(_well_formed(ban, self.form.periods) for bans in children for ban in bans):
            raise PluginError(f"The branch rule {self.rule_name} must return a list of Ban for each child.")
        if not all(any(ban.excludes(w, line) for ban in bans for w, line, _ in point) for bans in children):
            raise PluginError(
                f"The branch rule {self.rule_name} gave a child that does not cut off the fractional point."
            )
        parent = self.leaves.pop(self.number)
        for rank, bans in enumerate(children):
            child = model.createChild(-rank, model.getLocalEstimate())
            self.leaves[child.getNumber()] = Node([*parent.bans, *bans], parent.bound, len(parent.bans), parent.columns)
        return {"result": SCIP_RESULT.BRANCHED}

    @_guarded
    def give_up(self) -> Result:
        """SCIP asks for this after an LP that failed or ran out of time."""
        raise StoppedError

    @_guarded
    def round_off(self) -> Result:
        master, model = self.master, self.master.model
        due = model.getNLPs() % _ROUNDS_A_ROUNDING == 0 or self.search.plan is None
        if due and model.getLPSolstat() == pyscipopt.SCIP_LPSOLSTAT.OPTIMAL:
            self.search.offer(rounded(self.form, master.point()))
        return {"result": SCIP_RESULT.DIDNOTFIND}

    @_guarded
    def take_plan(self) -> Result:
        chosen = [
            lifeline for _, lifeline, share in sorted(self.master.point(self.master.model.getBestSol())) if share > 0.5
        ]
        self.told = min(self.told, self.search.offer(np.array(chosen, np.int32).T))
        return {}

    def _add(self, found: list[tuple[int, tuple[int, ...]]]) -> None:
        for column in found:
            self.master.add(*column)
        self.node.bound = max(self.node.bound, self.pricing.bound)
        if self.search.plan is not None and self.search.value < self.told:
            self._tell(self.search.plan)
        self._report()

    def _tell(self, plan: np.ndarray) -> None:
        """Hand SCIP a plan that the heuristic found. Columns can be added only while pricing."""
        before, self.told = len(self.master.columns), self.search.value
        self.master.model.trySol(self.master.solution(plan), printreason=False)
        self.master.forbid(self.node.bans, before)

    def _report(self) -> None:
        stats = self.search.stats
        stats["columns"] = len(self.master.columns)
        if self.number == _ROOT:
            stats["root_bound"] = max(stats["root_bound"], min(self.node.bound, self.search.value))
        self.search.prove(min(self.search.value, *(leaf.bound for leaf in self.leaves.values())))


def _plugin(base: type, **callbacks: Callable[..., Any]) -> Any:
    return type("Lifelines", (base,), {name: staticmethod(callback) for name, callback in callbacks.items()})()


def _well_formed(ban: object, periods: int) -> bool:
    return (
        isinstance(ban, Ban)
        and bool(ban.visits)
        and all(isinstance(v, Visit) and 0 <= v.period < periods for v in ban.visits)
    )
