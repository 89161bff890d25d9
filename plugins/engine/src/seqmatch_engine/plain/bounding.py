"""The dual search without rules: coolings until the LP bound has settled, and then branching."""

import math
from collections.abc import Callable, Iterator
from functools import partial

from seqmatch.plugin import Search
from seqmatch_engine.annealing.bounding import Bounder, Step
from seqmatch_engine.arrays import Index
from seqmatch_engine.parameters import Parameters
from seqmatch_engine.plain.annealer import Annealer
from seqmatch_engine.plain.presolved import Presolved
from seqmatch_engine.plain.restarts import OVERHEAD
from seqmatch_engine.plain.tree import Tree

_LEVEL_WORK = 6
"""What building a level takes, in iterations."""
_LEVELS_A_COOLING = 12
_LEAST_PROGRESS = 0.02
"""A bound must rise by this many typical costs to count as progress."""


class ChainBounder(Bounder):
    def __init__(
        self,
        presolved: Presolved,
        annealer: Annealer,
        search: Search,
        parameters: Parameters,
        offer: Callable[[Index], bool],
    ) -> None:
        self._constant = presolved.constant
        self._annealer = annealer
        self._offer = offer
        self._progress_at = -math.inf
        first = parameters.bound_iterations[0]
        head_start = parameters.plain.head_start * annealer.chains.edges
        super().__init__(presolved.form, search, parameters, head_start, _LEVELS_A_COOLING * self._work(first))

    def share(self, stalled: bool) -> float:
        if "leaves" not in self.search.stats:
            return super().share(stalled)
        branching = self.parameters.plain.branching
        is_near = self.search.value - self.search.bound <= branching.near_gap * self._annealer.scales.typical
        return 0.0 if stalled else branching.near_share if is_near else branching.far_share

    def steps(self) -> Iterator[Step]:
        annealer = self._annealer
        plain = self.parameters.plain
        scales = annealer.scales
        bound = -math.inf
        for iterations in self.parameters.bound_iterations:
            before = bound
            coldest = plain.bound_coldest * scales.small / iterations
            temperatures = annealer.temperatures(plain.warm * scales.typical, coldest)
            with annealer.borrowed() as (relaxation, _):
                path = relaxation.price_path(annealer.warm_price)
            for done, temperature in enumerate(temperatures, 1):
                choices = []
                with annealer.borrowed() as (relaxation, decoder):
                    levels_left = len(temperatures) + 1 - done
                    bound = max(bound, relaxation.cool(path, temperature, iterations, plain.step, levels_left))
                    if done == len(temperatures):
                        bound = max(bound, relaxation.bound(path.limit()), decoder.sharpened_bound())
                        choices.append(decoder.decode(annealer.chains.cost))
                if choices or math.isfinite(before) or self.search.finished:  # the first cooling is a single step
                    yield Step(partial(self._report, bound, choices, 0), self._work(iterations))
            hope = bound - before + scales.small / iterations
            if math.isfinite(hope) and not self.may_gain(self._constant + bound, hope):
                break

        if annealer.chains.edges <= plain.branching.most_edges:
            tree = Tree(annealer, bound)
            work = 2 * (len(plain.branching.temperatures) + 2) * self._work(plain.branching.iterations)
            while tree.can_grow:
                choices = tree.grow()
                yield Step(partial(self._report, tree.bound, choices, len(tree.leaves)), work)

    def _work(self, iterations: int) -> float:
        return (iterations + _LEVEL_WORK) * self._annealer.chains.edges + OVERHEAD

    def _report(self, bound: float, choices: list[Index], leaves: int) -> bool:
        is_progress = sum(map(self._offer, choices)) > 0
        self.search.prove(self._constant + bound)
        if leaves:
            self.search.stats["leaves"] = leaves
        if bound > self._progress_at + _LEAST_PROGRESS * self._annealer.scales.typical:
            self._progress_at = bound
            return True
        return is_progress
