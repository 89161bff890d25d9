"""The relaxation at one temperature, laid out for message passing along chains.

The exact labels are factored out of the weights, so every number here lies near 1 at any temperature and any costs, and
single precision is enough. Raw exponentials would overflow. Edges too dear to matter are left out until the level is
built again.
"""

from functools import partial
from itertools import pairwise

import numpy as np

from seqmatch_engine.annealing.pool import ThreadPool
from seqmatch_engine.arrays import Doubles, Index, Singles
from seqmatch_engine.kernels.vectors import WIDTH
from seqmatch_engine.parameters.step import StepRule
from seqmatch_engine.plain.chains import Chains, Direction
from seqmatch_engine.plain.kernels import level as building
from seqmatch_engine.plain.kernels import messages
from seqmatch_engine.plain.kernels.level import NEVER, Arcs, Layout, weigh
from seqmatch_engine.plain.kernels.messages import SCALE_LIMIT, Cells, Messages, Slots
from seqmatch_engine.plain.kernels.minplus import Labels

NO_REWARD = -1.0
"""As a strength."""
_REACH = 18.0
"""An edge is left out if its best lifeline costs this many temperatures more than the worker's cheapest."""
_HOLD_PRICES = StepRule(damping=0.0, momentum=0.0, stiffness=1.0, lack_weight=0.0)


class ChainLevel:
    """The arrays are allocated once, with room for every edge, and each `build` fills the first `size` slots."""

    def __init__(self, chains: Chains, pool: ThreadPool) -> None:
        self.size = 0
        self._chains = chains
        self._pool = pool

        graph = chains.graph
        degree = np.append(np.diff(graph.first_edge), 0)
        longest_by_period = np.maximum.reduceat(degree, graph.first_row[:-1].astype(int))
        slots = chains.edges + WIDTH * (int(longest_by_period.sum()) + 1)
        lanes = chains.rows + 1 + WIDTH * (chains.periods + 1)

        self._stretches = _stretches(pool, graph.first_edge[graph.first_row])
        self._least = np.zeros(chains.rows)
        self._length = np.zeros(chains.rows, np.int64)
        self._ranks = np.zeros(degree.max() + 1, np.int64)
        self._layout = Layout(
            first_block=_indices(chains.periods + 1),
            first_slot=_indices(lanes // WIDTH + 2),
            lane_of=_indices(chains.rows + 1),
            slot_of=_indices(chains.edges + 1),
            cell=_indices(slots),
        )
        self._slots = Slots(
            first_block=self._layout.first_block,
            first_slot=self._layout.first_slot,
            cell=self._layout.cell,
            likelihood=_singles(slots),
            marginal=_singles(slots),
            mean_marginal=_singles(slots),
            bias=_singles(slots),
            base_bias=_singles(slots),
        )
        self._cells = Cells(
            first_cell=graph.first_cell,
            room=graph.room,
            scale=_singles(chains.cells),
            ceiling=_singles(chains.cells),
            last_move=_singles(chains.cells),
            moments=_singles(2 * chains.cells),
        )
        self._arcs = (_new_arcs(slots, lanes), _new_arcs(slots, lanes))
        self._messages = (_new_messages(slots, lanes), _new_messages(slots, lanes))

    @property
    def scale(self) -> Singles:
        """By cell: exp(−change of price / temperature), since the level was built."""
        return self._cells.scale

    def build(
        self, past: Labels, future: Labels, temperature: float, price: Doubles, mean_marginal: Singles, reward: float
    ) -> None:
        """Lay the level out from the labels at these prices, whose costs held −`reward` × `mean_marginal`."""
        graph = self._chains.graph
        layout = self._layout
        self._pool.run([partial(self._measure_rows, part, past, future, temperature) for part in self._stretches])
        self.size = building.place_rows(
            graph.first_row, self._length, self._ranks, layout.first_block, layout.first_slot, layout.lane_of
        )
        self._pool.run([partial(self._place_edges, part, past, future, temperature) for part in self._stretches])
        forward, backward = self._arcs
        self._pool.run(
            [
                partial(self._weigh_arcs, forward, self._chains.forward, past, temperature),
                partial(self._weigh_arcs, backward, self._chains.backward, future, temperature),
            ]
        )
        weigh(self._slots.likelihood[: self.size])
        self._carry_reinforcement(mean_marginal, reward / temperature)

        # No price may fall below 0, unless its cell is full.
        most_fall = np.where(self._chains.full, np.inf, price / temperature)
        self._cells.ceiling[:] = np.exp(most_fall.clip(0, np.log(SCALE_LIMIT)))
        self._cells.scale[:] = 1
        self._cells.last_move[:] = 0

        # A pass needs the messages from the other side. Several threads pass both ways at once, so they need both.
        first_passes = np.full(min(self._pool.threads, 2), NO_REWARD)
        self._pass(slice(0, self._chains.periods), True, _HOLD_PRICES, first_passes)

    def iterate(self, rule: StepRule, strengths: Doubles) -> None:
        """Pass forward and back in turn, once for each of these strengths of reinforcement.

        Each thread gets a stretch of time. Neighbours pass in opposite directions, so that neither writes the messages
        that the other reads, and the result does not depend on which is faster.
        """
        stretches = _stretches(self._pool, self._layout.first_slot[self._layout.first_block])
        if len(stretches) == 1:
            self._pass(stretches[0], False, rule, strengths)
            return
        for done in range(len(strengths)):
            calls = [
                partial(self._pass, stretch, (done + index) % 2 == 1, rule, strengths[done : done + 1])
                for index, stretch in enumerate(stretches)
            ]
            self._pool.run(calls)

    def read_mean_marginals(self, by_edge: Singles) -> None:
        building.to_edges(self._slots.mean_marginal, self._layout.slot_of, by_edge)

    def _pass(self, periods: slice, backward: bool, rule: StepRule, strengths: Doubles) -> None:
        messages.iterate(
            self._slots, self._cells, self._arcs, self._messages, periods.start, periods.stop, backward, rule, strengths
        )

    def _measure_rows(self, periods: slice, past: Labels, future: Labels, temperature: float) -> None:
        graph = self._chains.graph
        rows = slice(graph.first_row[periods.start], graph.first_row[periods.stop])
        first_edge = graph.first_edge[rows.start :]
        building.measure_rows(
            first_edge, past.after, future.before, _REACH * temperature, self._least[rows], self._length[rows]
        )

    def _place_edges(self, periods: slice, past: Labels, future: Labels, temperature: float) -> None:
        building.place_edges(
            graph=self._chains.graph,
            periods=self._chains.periods_forward[periods],
            after=past.after,
            before=future.before,
            least=self._least,
            reach=_REACH * temperature,
            temperature=temperature,
            layout=self._layout,
            margin=self._slots.likelihood,
        )

    def _weigh_arcs(self, arcs: Arcs, direction: Direction, labels: Labels, temperature: float) -> None:
        weights = [arcs.stay[: self.size], arcs.come[: self.size], arcs.go[: self.size]]
        arcs.link[: self.size] = 0
        arcs.lane_link[:] = 0
        for excess in weights:
            excess[:] = NEVER
        layout = self._layout
        building.measure_arcs(
            self._chains.graph.first_edge, direction, labels, temperature, layout.lane_of, layout.slot_of, arcs
        )
        for excess in weights:
            weigh(excess)

    def _carry_reinforcement(self, mean_marginal: Singles, strength: float) -> None:
        """Go on where the last level ended. The base bias undoes the reward that the labels hold."""
        base_bias = self._slots.base_bias[: self.size]
        base_bias[:] = NEVER
        building.to_slots(mean_marginal, self._layout.slot_of, strength, self._slots.mean_marginal, base_bias)
        weigh(base_bias)
        self._slots.bias[: self.size] = base_bias > 0


def _stretches(pool: ThreadPool, first: Index) -> list[slice]:
    """The periods cut into a stretch for each thread, with about equal counts. `first` is the count before each."""
    cuts = [int(np.searchsorted(first, int(first[-1]) * part / pool.threads)) for part in range(1, pool.threads)]
    return [slice(start, end) for start, end in pairwise([0, *cuts, len(first) - 1])]


def _new_arcs(slots: int, lanes: int) -> Arcs:
    return Arcs(
        link=_indices(slots), lane_link=_indices(lanes), stay=_singles(slots), come=_singles(slots), go=_singles(slots)
    )


def _new_messages(slots: int, lanes: int) -> Messages:
    free = _singles(lanes)
    free[0] = 1  # a worker who comes from no row is free to take any place
    return Messages(incoming=_singles(slots), outgoing=_singles(slots), unit=_singles(lanes), free=free)


def _indices(size: int) -> Index:
    return np.zeros(size, np.uint32)


def _singles(size: int) -> Singles:
    return np.zeros(size, np.float32)
