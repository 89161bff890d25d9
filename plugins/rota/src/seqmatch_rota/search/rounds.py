"""The work of one thread. A falling penalty leads the multipliers to a bound, and a rising one leads to a rota."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from seqmatch_rota.model.assembly import Model, Score
from seqmatch_rota.model.records import PINNED, Floats, Penalty, Rota
from seqmatch_rota.model.workspace import workspace_for
from seqmatch_rota.search.bound import Lagrangian
from seqmatch_rota.search.chain import Chain
from seqmatch_rota.search.incumbent import Incumbent
from seqmatch_rota.search.scales import COVER_FIRST, first_penalty


class Rise(NamedTuple):
    """A round that seeks a rota: the first and the last strength of its penalty, and the step of its multipliers."""

    strengths: tuple[float, float]
    step: float


@dataclass(frozen=True)
class Parameters:
    rising: Rise = Rise(strengths=(0.08, 0.9), step=0.055)  # noqa: RUF009
    first_sweeps: int = 10
    growth: int = 5
    """Each round is this many times as long as the one before."""
    polishing_sweeps: int = 3
    """A round ends when so many sweeps at the true costs have gained nothing."""
    patience: int = 400
    """A thread gives up after this many sweeps without a gain, for each day on which a worker could have a shift."""
    longest_round: float = 0.075
    """As a share of that patience."""
    restart_rising: Rise = Rise(strengths=(0.2, 3.0), step=0.25)  # noqa: RUF009
    restart_shortage: tuple[float, float] = (2.0, 100.0)
    """After the longest round come restarts, in which an hour short costs between so many usual hours."""
    falling: tuple[float, float] = (0.1, 0.001)
    """The strength and the step, in a round that seeks a bound."""
    bounding_share: float = 0.3
    """Of the time of one thread."""
    bounding_sweeps: tuple[int, int] = (600, 3000)
    averaged_from: tuple[float, ...] = (0.3, 0.55, 0.8)
    """From each of these shares of such a round to the next, the multipliers are averaged for a bound."""
    dear_shortage: float = 10.0
    """If some shortage cannot be avoided, the bound on the cost takes an hour short to cost this many usual hours."""


class Rounds:
    def __init__(
        self,
        model: Model,
        incumbent: Incumbent,
        time_left: Callable[[], float],
        random: np.random.Generator,
        parameters: Parameters,
    ) -> None:
        """`time_left` is 0 once the search is to stop."""
        self._model = model
        self._incumbent = incumbent
        self._time_left = time_left
        self._random = random
        self._parameters = parameters
        self._space = workspace_for(model.problem)
        self._penalty = first_penalty(model, incumbent.goal.shortage_cost)
        self._chain = self._new_chain(self._penalty)
        stages = model.problem.stages
        open_days = int(((stages["kind"] <= PINNED) & (stages["first_start"] < stages["end_start"])).sum())
        self._patience = parameters.patience * max(open_days, 1)
        self._longest_round = math.ceil(parameters.longest_round * self._patience)
        self.sweeps = 0
        self._last_gain = 0

    def run(self, seeks_bounds: bool) -> None:
        parameters = self._parameters
        if seeks_bounds:
            self._prove(np.maximum(self._penalty.multipliers, 0))
        self._polish(most=1)
        sweeps = parameters.first_sweeps
        while sweeps and not self._is_over():
            began = self._time_left()
            self._seek_rota(sweeps, parameters.rising)
            taken = began - self._time_left()
            if seeks_bounds:
                self._seek_bounds()
                seeks_bounds = False
            is_last_chance = taken * parameters.growth**2 > self._time_left()
            longer = self._longest_round if is_last_chance else min(sweeps * parameters.growth, self._longest_round)
            sweeps = longer if longer > sweeps else 0
        while self.sweeps - self._last_gain < self._patience and not self._is_over():
            self._restart()

    def _restart(self) -> None:
        """A round of any length from random multipliers. A moderate cost of shortage lets the wages count in it."""
        parameters, random, penalty = self._parameters, self._random, self._penalty
        worth = self._model.problem.loads.worth[..., 0]
        cover = min(
            penalty.hourly_scale * _between(parameters.restart_shortage, random.random()), penalty.shortage_cost
        )
        multipliers = penalty.multipliers - cover * worth * random.random(worth.shape) ** 2
        self._chain = self._new_chain(penalty._replace(multipliers=multipliers, shortage_cost=cover), self._chain.rota)
        lengths = (parameters.first_sweeps / 2, self._longest_round)
        self._seek_rota(round(_between(lengths, random.random() ** 4)), parameters.restart_rising)

    def _is_over(self) -> bool:
        return not self._time_left() or self._incumbent.is_closed

    def _new_chain(self, penalty: Penalty, rota: Rota | None = None, weight: float = 1.0) -> Chain:
        """By default it starts from the best rota."""
        return Chain(self._model, rota or self._incumbent.best[0], penalty, weight, self._random, self._space)

    def _progress(self, sweeps: int, seconds: float, spared: int) -> Iterator[float]:
        """The share of a round that is done, by sweeps or by time. The time of `spared` sweeps is left over."""
        began = self._time_left()
        for done in range(sweeps):
            taken = began - self._time_left() if math.isfinite(began) else 0.0
            usable = seconds - spared * taken / max(done, 1)
            if self._is_over() or taken >= usable:
                return
            self.sweeps += 1
            yield max(done / sweeps, taken / usable)

    def _seek_rota(self, sweeps: int, rise: Rise) -> None:
        for share in self._progress(sweeps, self._time_left(), spared=self._parameters.polishing_sweeps):
            self._chain.sweep(_between(rise.strengths, share), rise.step)
            self._offer()
        self._polish(most=self._longest_round)

    def _polish(self, most: int) -> None:
        """Sweeps at the true costs. They leave the multipliers as they are."""
        self._chain = self._new_chain(self._penalty._replace(multipliers=self._chain.multipliers), self._chain.rota)
        score = self._offer()
        fruitless = 0
        for _ in range(most):
            self._chain.sweep()
            before, score = score, self._offer()
            fruitless = 0 if self._incumbent.goal.is_better(score, before) else fruitless + 1
            if fruitless == self._parameters.polishing_sweeps or self._is_over():
                return

    def _offer(self) -> Score:
        score = self._model.score(self._chain.rota)
        if self._incumbent.offer(self._chain.rota, score):
            self._last_gain = self.sweeps
        return score

    def _seek_bounds(self) -> None:
        seconds = self._parameters.bounding_share * self._time_left()
        penalty = self._penalty._replace(multipliers=self._chain.multipliers)
        incumbent = self._incumbent
        if incumbent.goal.shortage_cost is None and incumbent.score.shortage:
            seconds /= 2
            of_shortage = penalty._replace(
                multipliers=np.zeros_like(penalty.multipliers), hourly_scale=1.0, shortage_cost=1.0
            )
            for multipliers in self._ascent(self._new_chain(of_shortage, weight=0.0), seconds):
                incumbent.prove_shortage(max(self._lagrangian(multipliers, weight=0.0).value(1.0), 0.0))
        if incumbent.shortage_bound:
            penalty = penalty._replace(shortage_cost=self._parameters.dear_shortage * penalty.hourly_scale)
        chain = self._new_chain(penalty)
        for multipliers in self._ascent(chain, seconds):
            self._prove(multipliers)
        if not incumbent.shortage_bound:
            self._chain = chain

    def _ascent(self, chain: Chain, seconds: float) -> Iterator[Floats]:
        """Averages of the multipliers, as the penalty falls."""
        parameters = self._parameters
        marks = list(parameters.averaged_from)
        total, count = np.zeros_like(chain.multipliers), 0
        for share in self._progress(int(np.clip(self._longest_round, *parameters.bounding_sweeps)), seconds, spared=0):
            if marks and share >= marks[0]:
                if len(marks) < len(parameters.averaged_from):
                    yield total / count
                del marks[0]
                total, count = np.zeros_like(total), 0
            strength = _between(parameters.falling, share)
            chain.sweep(strength, strength)
            total += chain.multipliers
            count += 1
        if count:
            yield total / count

    def _lagrangian(self, multipliers: Floats, weight: float) -> Lagrangian:
        return Lagrangian(self._model, multipliers, weight, self._space, must_stop=lambda: not self._time_left())

    def _prove(self, multipliers: Floats) -> None:
        """Where cover comes first, any cost of a shortage gives a bound. Which is best depends on the final rota."""
        lagrangian = self._lagrangian(multipliers, weight=1.0)
        priced = self._incumbent.goal.shortage_cost
        usual_hours = np.array([0, 1, 2, 4, self._parameters.dear_shortage, 30, 100, COVER_FIRST])
        for cost in (usual_hours * self._penalty.hourly_scale).tolist() if priced is None else [priced]:
            self._incumbent.prove(lagrangian.value(cost), cost)


def _between(ends: tuple[float, float], share: float) -> float:
    first, last = ends
    return float(first * (last / first) ** share)
