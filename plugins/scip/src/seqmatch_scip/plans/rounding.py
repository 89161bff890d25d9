"""Rounding for a roster without rules, where any matching of one period goes with any of the next."""

from itertools import pairwise

import numpy as np

from seqmatch.plugin import Edges, Period
from seqmatch_scip.relaxation.arrays import Floats, Ints
from seqmatch_scip.relaxation.network import Network


class Rounding:
    """Matches each period given the one before and the shares, then repairs each given both its neighbours."""

    def __init__(self, edges: Edges, network: Network) -> None:
        form = edges.form
        self._edges = edges
        self._reward = edges.reward

        borders = np.searchsorted(edges.period, np.arange(form.periods + 1)).tolist()
        self._parts = [slice(first, last) for first, last in pairwise(borders)]
        self._periods = [
            Period(form=form, index=index, worker=edges.worker[part], place=edges.place[part], cost=edges.cost[part])
            for index, part in enumerate(self._parts)
        ]

        shape = (form.periods, form.workers, form.places)
        every = np.ravel_multi_index((edges.period, edges.worker, edges.place), shape)
        chosen = np.ravel_multi_index((network.edges.period, network.edge_worker, network.edges.place), shape)
        self._among_all = np.searchsorted(every, chosen)

    def __call__(self, shares: Floats) -> Ints:
        share = np.ones(len(self._edges))  # an edge outside the network is in every plan
        share[self._among_all] = shares
        hope = self._reward * (share + share[self._edges.next])

        plan = self._edges.form.first_plan.copy()
        for period, part in zip(self._periods, self._parts, strict=True):
            weight = period.cost - hope[part]
            if period.index:
                weight += period.change_cost(period.index - 1, plan[period.index - 1])
            plan[period.index] = period.match(weight)

        for period in reversed(self._periods):
            plan[period.index] = period.match(period.cost_beside(plan))
        return plan
