"""The volume algorithm (Barahona and Anbil, 2000): a subgradient method that steps along an average of its paths."""

from collections import deque
from dataclasses import dataclass

import numpy as np

from seqmatch_scip.relaxation.arrays import Floats, Ints
from seqmatch_scip.relaxation.lagrangian import Lagrangian, Prices


@dataclass(frozen=True)
class VolumeParams:
    first_step: float = 0.2
    """How far a price moves for one worker too many, in its `step_sizes`."""
    last_step: float = 0.005
    """Below this step, the bound has stopped rising."""
    longest_step: float = 1000.0
    growth: float = 1.1
    """The step grows by this after a gain, if a longer one would have gained more."""
    shrinkage: float = 0.66
    patience: int = 20
    """The step shrinks after this many passes without a gain."""
    first_weight: float = 0.3
    last_weight: float = 0.04
    weight_decay: float = 0.99
    """The most that new paths weigh in the average falls from the first weight to the last, by this factor a pass."""
    least_weight: float = 0.1
    """The least that they weigh, as a part of the most."""
    memory: int = 200
    """How many of the latest routes are kept, for the master's first columns."""


class Average:
    """A moving average of routes: an estimate of the LP's solution."""

    def __init__(self, shares: Floats, loads: Floats) -> None:
        self.shares = shares
        """By edge."""
        self.loads = loads
        """By row."""

    def add(self, route: Ints, loads: Floats, weight: float) -> None:
        self.loads += weight * (loads - self.loads)
        self.shares *= 1 - weight
        self.shares[route] += weight


class Volume:
    """Climbs the Lagrangian dual, from the best of some starting prices."""

    def __init__(self, lagrangian: Lagrangian, starts: list[Prices], params: VolumeParams) -> None:
        self._lagrangian = lagrangian
        self._params = params
        self._step = params.first_step
        self._weight = params.first_weight
        self._failures = 0
        self._routes: deque[Ints] = deque(maxlen=params.memory)
        self._weights: deque[float] = deque(maxlen=params.memory)

        tried = [self._try(prices) for prices in starts]
        best = int(np.argmax([bound for bound, _ in tried]))
        self.centre = starts[best]
        """The prices that gave `bound`, the best so far."""
        self.bound, route = tried[best]

        self.average = Average(shares=np.zeros(len(lagrangian.network.edges)), loads=np.zeros(lagrangian.row_count))
        self._add(route, lagrangian.loads(route), 1.0)

    @property
    def converged(self) -> bool:
        return self._step < self._params.last_step

    def advance(self) -> None:
        """One pass: step from the centre along the average's excess, and price all workers there."""
        params = self._params
        step = self._step * self._lagrangian.step_sizes(self.centre)
        prices = self._lagrangian.moved(self.centre, self.average.loads, step)
        excess = (prices.rows - self.centre.rows) / step
        bound, route = self._try(prices)

        # The new paths get the weight that leaves the least excess.
        loads = self._lagrangian.loads(route)
        news = loads - self.average.loads
        ideal = -float(step * excess @ news) / float(step * news @ news) if news.any() else 1.0
        self._add(route, loads, min(max(ideal, params.least_weight * self._weight), self._weight))
        self._weight = max(self._weight * params.weight_decay, params.last_weight)

        if bound > self.bound:
            self.bound = bound
            self.centre = prices
            self._failures = 0
            if step * excess @ (excess + news) > 0:
                self._step = min(self._step * params.growth, params.longest_step)
        else:
            self._failures += 1
            if self._failures % params.patience == 0:
                self._step *= params.shrinkage

    def samples(self, count: int) -> list[Ints]:
        """Routes whose mean is near the average. They hold every path that carries 1 / `count` of its shift's weight.

        Like paths are lined up, and the line is cut at even distances. So the shifts of one worker change their paths
        in step, which takes far fewer lifelines than the routes themselves have.
        """
        network = self._lagrangian.network
        routes = np.array(self._routes)
        weights = np.array(self._weights)
        weights[:-1] *= np.cumprod(1 - weights[:0:-1])[::-1]

        edge_mark = np.random.default_rng(0).random(len(network.edges))
        path_mark = np.array([network.by_shift(edge_mark[route]) for route in routes])
        line = np.argsort(path_mark, axis=0, kind="stable")
        reached = np.cumsum(weights[line], axis=0) / weights.sum()

        shifts = np.arange(len(network.shifts))
        steps = np.arange(routes.shape[1])
        cuts = (np.arange(count) + 0.5) / count
        picks = [line[(reached < cut).sum(axis=0), shifts] for cut in cuts]
        return [routes[np.repeat(pick, network.shifts.length), steps] for pick in picks]

    def _try(self, prices: Prices) -> tuple[float, Ints]:
        paths = self._lagrangian.cheapest(prices)
        return self._lagrangian.bound(prices, paths.value), paths.route

    def _add(self, route: Ints, loads: Floats, weight: float) -> None:
        self.average.add(route, loads, weight)
        self._routes.append(route)
        self._weights.append(weight)


def counting_prices(lagrangian: Lagrangian) -> Floats:
    """Prices that prove what counting proves: where a full place grows or shrinks, somebody must come or go."""
    form = lagrangian.form
    rows = lagrangian.rows
    growth = np.sign(np.diff(form.capacity, axis=0))
    change = growth * form.weights[:, None] * form.place_costs * form.worker_costs.min()

    prices = np.zeros(form.capacity.shape)
    prices[1:] -= change
    prices[:-1] += change
    of_seats = np.where(rows.full, prices[rows.period, rows.place], 0.0)
    return np.pad(of_seats, (0, lagrangian.row_count - len(rows)))
