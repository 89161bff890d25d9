"""What one assignment problem a period makes of a relaxation: a valid plan, or sharper prices."""

import numpy as np

from seqmatch_engine.arrays import Doubles, Index, Longs
from seqmatch_engine.plain.kernels.assignment import Paths, Seating, match
from seqmatch_engine.plain.kernels.minplus import label
from seqmatch_engine.plain.relaxation import ChainRelaxation


class Decoder:
    """It overwrites the relaxation's labels."""

    def __init__(self, relaxation: ChainRelaxation) -> None:
        self.relaxation = relaxation
        chains = relaxation.chains
        heap_size = int(np.diff(chains.graph.first_edge[chains.graph.first_row]).max()) + 2
        self._weight = np.zeros(chains.edges)
        self._seating = Seating(
            load=np.zeros(chains.cells, np.int32),
            head=np.zeros(chains.cells, np.int32),
            following=np.zeros(chains.rows, np.int32),
            preceding=np.zeros(chains.rows, np.int32),
        )
        self._paths = Paths(
            distance=np.full(chains.cells, np.inf),
            via_edge=np.zeros(chains.cells, np.uint32),
            via_row=np.zeros(chains.cells, np.int32),
            seen=np.zeros(chains.cells, np.int32),
            heap_cell=np.zeros(heap_size, np.int32),
            heap_key=np.zeros(heap_size),
        )

    def decode(self, cost: Doubles) -> Index:
        """Match the periods in order with foresight of `cost`, then each against both neighbours at the true costs."""
        relaxation = self.relaxation
        chains = relaxation.chains
        price = relaxation.price.copy()
        choice = np.zeros(chains.rows, np.uint32)

        relaxation.label_future(cost, price)
        self.match(chains.periods_forward, cost + relaxation.future.before, price, choice, sees_past=True)
        for periods in (chains.periods_backward, chains.periods_forward):
            self.match(periods, chains.cost, price, choice, sees_past=True, sees_future=True)
        return choice

    def sharpened_bound(self) -> float:
        """The bound at the relaxation's prices, or after a descent forward and one back, if that is higher."""
        relaxation = self.relaxation
        price = relaxation.project(relaxation.price)
        bound = relaxation.bound(price)
        self._descend(price, backward=False)
        self._descend(price, backward=True)
        return max(bound, relaxation.bound(price))

    def match(
        self,
        periods: Longs,
        cost: Doubles,
        price: Doubles,
        choice: Index,
        *,
        sees_past: bool = False,
        sees_future: bool = False,
    ) -> None:
        """As the kernel of this name."""
        chains = self.relaxation.chains
        match(
            graph=chains.graph,
            full=chains.full,
            periods=periods,
            forward=chains.forward,
            backward=chains.backward,
            sees_past=sees_past,
            sees_future=sees_future,
            cost=cost,
            price=price,
            choice=choice,
            weight=self._weight,
            seating=self._seating,
            paths=self._paths,
        )

    def _descend(self, price: Doubles, *, backward: bool) -> None:
        """Set each period's prices to the best there are, given all others: the duals of its assignment problem.

        The labels from the other end must be those of the present prices. Those from this end become the new prices'.
        """
        relaxation = self.relaxation
        chains = relaxation.chains
        direction = chains.backward if backward else chains.forward
        periods = chains.periods_backward if backward else chains.periods_forward
        near, far = (relaxation.future, relaxation.past) if backward else (relaxation.past, relaxation.future)
        first_edge = chains.graph.first_edge[chains.graph.first_row]
        through = np.zeros(chains.edges)  # the best lifeline through each edge, but for the edge's own price
        choice = np.zeros(chains.rows, np.uint32)

        for period in periods[:, None]:
            edges = slice(first_edge[period[0]], first_edge[period[0] + 1])
            label(chains.graph, direction, period, chains.cost, price, near)
            through[edges] = near.before[edges] + chains.cost[edges] + far.before[edges]
            self.match(period, through, price, choice)
            label(chains.graph, direction, period, chains.cost, price, near)
