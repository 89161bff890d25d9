"""The two things that are done with a problem's relaxation: finding its prices, and reinforcing its marginals."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np

from seqmatch_engine.annealing.pool import ThreadPool
from seqmatch_engine.annealing.prices import PricePath
from seqmatch_engine.arrays import Doubles, Index
from seqmatch_engine.kernels.vectors import WIDTH
from seqmatch_engine.parameters.rules import RuleParameters
from seqmatch_engine.rules.level import GraphLevel, Marginals, Scope
from seqmatch_engine.rules.problem import Frame, Problem, indices

_ALONE = ThreadPool()


class Run(NamedTuple):
    """The settings of one reinforcement."""

    temperature: float
    change: float
    """What a change typically costs."""
    iterations: int
    noise: float
    """The range of the random costs, in temperatures."""
    seed: int
    replicas: int = WIDTH


@dataclass(frozen=True)
class GraphRelaxation:
    problem: Problem
    shortage_cost: float
    """The one that steers. It need not be the one by which plans are judged."""
    parameters: RuleParameters
    stop: Callable[[], bool]
    correlation: float
    """In periods: how long a stint is taken to be."""

    def price_path(self, price: Doubles | None = None) -> PricePath:
        """It starts at these prices, or at 0. A price is at most what a shortage costs."""
        problem = self.problem
        curve = problem.sums.curve
        of_tallies = np.where(curve["under"] > 0, np.inf, self.shortage_cost * curve["worth"])
        highest = np.append(self.shortage_cost * problem.demand.worth[:, 0], of_tallies)
        lowest = np.where(np.append(problem.demand.crowding, curve["over"]) > 0, -np.inf, 0)
        return PricePath(np.zeros(len(highest)) if price is None else price, lambda own: own.clip(lowest, highest))

    def cool(
        self,
        path: PricePath,
        temperature: float,
        iterations: int,
        pool: ThreadPool | None = None,
        *,
        wide: bool = False,
    ) -> int:
        """Follow the path to this temperature. Returns how many arcs were not left out.

        A pool shares the work by stretches of time, which is too rough for low temperatures.
        """
        problem = self.problem
        levels = self.parameters.levels
        shifts, copies = problem.unlike
        start = path.predict(temperature)
        dampings = np.full(2 * iterations + 1, levels.wide_damping if wide else levels.step.damping)

        def solve(periods: range) -> tuple[Doubles, int]:
            if self.stop():
                return start, 0
            inside = problem.meets(periods)[shifts]
            scope = Scope(
                frame=Frame(shifts[inside], periods),
                copies=copies[inside],
                reach=temperature * (levels.wide_reach if wide else levels.reach),
                trust_region=levels.wide_trust_region if wide else levels.trust_region,
                correlation=self.correlation,
            )
            level = GraphLevel(problem, scope, start, self.shortage_cost, temperature)
            level.iterate(levels.step, dampings, np.zeros(len(dampings)), self.stop)
            return level.prices()[0], level.arcs

        whole = range(problem.periods)
        stretches = problem.stretches(shifts, pool.threads, self.parameters.stretches) if pool else [(whole, whole)]
        results = (pool or _ALONE).run([partial(solve, widened) for _, widened in stretches])
        price = start.copy()
        for (periods, _), (found, _) in zip(stretches, results, strict=True):
            own = problem.prices_in(periods)
            price[own] = found[own]
        path.record(temperature, price)
        return sum(arcs for _, arcs in results)

    def reinforce(
        self, periods: range, price: Doubles, run: Run, favoured: tuple[Index, float] | None = None
    ) -> Marginals:
        """Reward each edge for its own marginal, more and more. `favoured` is as in `GraphLevel.favour`."""
        reinforcement = self.parameters.reinforcement
        frame = self.problem.frame(periods)
        scope = Scope(
            frame=frame,
            copies=np.ones(len(frame.shifts), np.float32),
            reach=reinforcement.reach_in_temperatures * run.temperature + reinforcement.reach_in_changes * run.change,
            trust_region=reinforcement.trust_region,
            correlation=self.correlation,
            replicas=run.replicas,
        )
        level = GraphLevel(self.problem, scope, price, self.shortage_cost, run.temperature)
        level.add_noise(run.noise, np.random.default_rng([run.seed, periods.start]))
        if favoured:
            level.favour(*favoured)

        progress = np.linspace(0, 1, 2 * run.iterations + 1, endpoint=False)
        dampings = reinforcement.step.damping + (reinforcement.last_damping - reinforcement.step.damping) * progress
        rewards = reinforcement.first_reward + reinforcement.reward * progress / (1 - reinforcement.bend * progress)
        level.iterate(reinforcement.step, dampings, rewards, self.stop)
        return level.marginals()

    def reinforce_all(self, price: Doubles, run: Run, pool: ThreadPool) -> tuple[Marginals, list[int]]:
        """By stretches of time. Also returns the periods at which those meet, where the result is poor."""
        problem = self.problem
        stretches = problem.stretches(indices(problem.shifts), pool.threads, self.parameters.stretches)
        parts = pool.run([partial(self.reinforce, widened, price, run) for _, widened in stretches])

        shape = (run.replicas, int(problem.network.first_row[-1]))
        whole = Marginals(np.zeros(shape, np.uint32), np.zeros(shape, np.float32), parts[0].price.copy())
        for (periods, widened), part in zip(stretches, parts, strict=True):
            rows = problem.rows_in(problem.frame(periods))
            own = np.searchsorted(problem.rows_in(problem.frame(widened)), rows)
            whole.likeliest[:, rows] = part.likeliest[:, own]
            whole.marginal[:, rows] = part.marginal[:, own]
            whole.price[:, problem.prices_in(periods)] = part.price[:, problem.prices_in(periods)]
        return whole, [periods.start for periods, _ in stretches[1:]]
