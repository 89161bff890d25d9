"""What the other kernels need to know of tallies."""

from typing import Any

from seqmatch_engine.arrays import Doubles, Index, Longs
from seqmatch_engine.kernels import subkernel
from seqmatch_engine.rules.records import Sums


@subkernel
def tally_cost(curve: Any, total: int, shortage_cost: float) -> float:
    """Infinite beyond a hard limit."""
    gap = total - curve.target
    if gap > 0:
        return curve.over * gap * gap
    return (curve.under * gap - shortage_cost * curve.worth) * gap


@subkernel
def count(sums: Sums, first_row: int, last_row: int, held: Index, sign: int, total: Longs) -> None:
    """Add what these rows hold to the totals, or with a sign of −1 take it off."""
    for row in range(first_row, last_row):
        for term in sums.term[sums.first_term[row] : sums.first_term[row + 1]]:
            if term.cell == held[row]:
                total[term.tally] += sign * term.amount


@subkernel
def charge(terms: Any, tally_fee: Doubles, fee: Doubles) -> None:
    """Fold the tallies' fees for a unit into the cells' fees, for the one shift that has these terms."""
    for term in terms:
        fee[term.cell] += tally_fee[term.tally] * term.amount
