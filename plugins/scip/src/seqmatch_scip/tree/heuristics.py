"""Plans from the master's fractional points."""

from seqmatch_scip.goals import Goal
from seqmatch_scip.opening.diving import Dives
from seqmatch_scip.parts import Parts
from seqmatch_scip.relaxation.arrays import Floats
from seqmatch_scip.relaxation.lagrangian import Prices
from seqmatch_scip.tree.master import Master

_LPS_A_ROUNDING = 10
_PIVOTS_A_PASS = 8
"""The dives earn one pass for this many of the simplex method's steps, and so about a quarter of the time."""


class Heuristics:
    """Neither heeds the node's bans: any valid plan is welcome."""

    def __init__(self, parts: Parts, goal: Goal, master: Master, dives: Dives) -> None:
        self._parts = parts
        self._search = goal.search
        self._master = master
        self._dives = dives
        self._passes_spent = 0

    def round(self) -> None:
        """Round the LP's solution, now and then."""
        if self._master.model.getNLPs() % _LPS_A_ROUNDING == 0 or self._search.plan is None:
            self._search.offer(self._parts.rounded(self._shares()))

    def dive(self, prices: Prices | None) -> None:
        """Dive from the LP's solution, if the dives have earned it."""
        if prices is None:
            return
        earned = self._master.model.getNLPIterations() // _PIVOTS_A_PASS
        if self._passes_spent + self._dives.next_length <= earned:
            self._passes_spent += self._dives.next_length
            self._dives.run(prices, self._shares())

    def _shares(self) -> Floats:
        return self._parts.lagrangian.network.shares(self._master.point())
