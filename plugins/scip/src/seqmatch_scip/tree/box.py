"""Keeps the master's duals near the opening's prices: the box step, with boxes of several widths."""

from typing import Any

from pyscipopt import quicksum

from seqmatch_scip.relaxation.arrays import Floats
from seqmatch_scip.tree.master import Master

_WIDTHS = (0.1, 0.4, 1.6)
"""How far a price may stray from the centre in each box, in changes."""
_NO_TRADE = 1e-7
"""Fewer seats than this count as none."""


class Boxes:
    """In each row the master may buy a seat at a little above the centre's price, or sell one at a little below.

    While it trades it is only a relaxation, but its duals stay in the box, so it asks for few columns and its LPs are
    far less degenerate. No node ends with trade: the narrowest box is closed for it and its subtree, until there is
    none.
    """

    def __init__(self, master: Master) -> None:
        self._master = master
        self._boxes: list[list[Any]] = []

    def open(self, centre: Floats) -> None:
        """Call this before SCIP starts."""
        for width in _WIDTHS:
            margin = width * self._master.lagrangian.change_cost
            trades = []
            for row, price in enumerate(centre.tolist()):
                trades.append(self._master.add_trade(row, seats=-1.0, cost=margin + price))
                trades.append(self._master.add_trade(row, seats=1.0, cost=margin - price))
            self._boxes.append(trades)

        # SCIP takes any whole point of an LP for a plan if it passes the checks. This check is in no LP.
        traded = quicksum(trade for trades in self._boxes for trade in trades)
        self._master.model.addCons(traded <= 0, initial=False, separate=False, enforce=False, propagate=False)

    def transform(self) -> None:
        """From here on SCIP works on its own copy of the problem."""
        transformed = self._master.model.getTransformedVar
        self._boxes = [list(map(transformed, trades)) for trades in self._boxes]

    def in_use(self) -> bool:
        """Whether the LP's solution trades."""
        return sum(trade.getLPSol() for trades in self._open() for trade in trades) > _NO_TRADE

    def widen(self) -> None:
        """Close the narrowest box. Called while pricing, this makes SCIP solve the LP again."""
        for trade in self._open()[0]:
            self._master.model.chgVarUb(trade, 0.0)

    def _open(self) -> list[list[Any]]:
        return [trades for trades in self._boxes if any(trade.getUbLocal() > 0 for trade in trades)]
