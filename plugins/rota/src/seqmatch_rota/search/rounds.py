"""The work of one thread. A falling penalty leads the multipliers to a bound, and a rising one leads to a rota."""

import math
from collections.abc import Callable, Iterator

import numpy as np

from seqmatch_rota.model.assembly import Model, Score
from seqmatch_rota.model.records import PINNED, Floats, Penalty, Rota
from seqmatch_rota.model.workspace import workspace_for
from seqmatch_rota.search.bound import Lagrangian
from seqmatch_rota.search.chain import Chain
from seqmatch_rota.search.incumbent import Incumbent
from seqmatch_rota.search.parameters import Parameters, Rise
from seqmatch_rota.search.scales import COVER_FIRST, first_penalty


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
        self._worth = model.problem.loads.worth[..., 0]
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
            self._seek_rota(sweeps, parameters.rise_while_short if self._is_short() else parameters.rise)
            taken = began - self._time_left()
            if seeks_bounds:
                self._seek_bounds()
                seeks_bounds = False
            is_last_chance = taken * parameters.growth**2 > self._time_left()
            longer = self._longest_round if is_last_chance else min(sweeps * parameters.growth, self._longest_round)
            sweeps = longer if longer > sweeps else 0
        while self.sweeps - self._last_gain < self._patience and not self._is_over():
            lengths = (parameters.first_sweeps / 2, self._longest_round)
            mostly_short = round(_between(lengths, self._random.random() ** 4))
            self._seek_rota(mostly_short, parameters.restart, restarts=True)

    def _is_short(self) -> bool:
        """Whether cover comes first, and the best rota lacks some."""
        return self._incumbent.goal.shortage_cost is None and self._incumbent.score.shortage > 0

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

    def _seek_rota(self, sweeps: int, rise: Rise, restarts: bool = False) -> None:
        penalty, random = self._penalty, self._random
        cost = penalty.shortage_cost
        if rise.shortage:
            cost = min(cost, penalty.hourly_scale * _between(rise.shortage, random.random()))
        multipliers = self._chain.multipliers
        if restarts:
            multipliers = penalty.multipliers - cost * self._worth * random.random(self._worth.shape) ** 2
        self._chain = self._new_chain(penalty._replace(multipliers=multipliers, shortage_cost=cost), self._chain.rota)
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
        """The next rounds start from the multipliers of the bound, which are good ones."""
        parameters, incumbent = self._parameters, self._incumbent
        seconds = parameters.bounding_share * self._time_left()
        penalty = self._penalty._replace(multipliers=self._chain.multipliers)
        if self._is_short():
            of_shortage = penalty._replace(multipliers=-self._worth / 2, hourly_scale=1.0, shortage_cost=1.0)
            chain = self._new_chain(of_shortage, weight=0.0)
            for multipliers in self._ascent(chain, parameters.fall_for_shortage, seconds):
                incumbent.prove_shortage(max(self._lagrangian(multipliers, weight=0.0).value(1.0), 0.0))
        if incumbent.shortage_bound:
            penalty = penalty._replace(shortage_cost=parameters.bounding_shortage * penalty.hourly_scale)
        self._chain = self._new_chain(penalty)
        for multipliers in self._ascent(self._chain, parameters.fall, seconds):
            self._prove(multipliers)

    def _ascent(self, chain: Chain, fall: tuple[float, float], seconds: float) -> Iterator[Floats]:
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
            strength = _between(fall, share)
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
        usual_hours = np.array([0, 1, 2, 4, self._parameters.bounding_shortage, 30, 100, COVER_FIRST])
        for cost in (usual_hours * self._penalty.hourly_scale).tolist() if priced is None else [priced]:
            self._incumbent.prove(lagrangian.value(cost), cost)


def _between(ends: tuple[float, float], share: float) -> float:
    first, last = ends
    return float(first * (last / first) ** share)
