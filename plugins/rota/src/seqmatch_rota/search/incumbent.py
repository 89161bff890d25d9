"""The best rota and the best bounds of one search, shared by its threads."""

import math
import threading
from dataclasses import dataclass

from seqmatch_rota.model.assembly import SHORTAGE_DECIMALS, Model, Score
from seqmatch_rota.model.records import Rota
from seqmatch_rota.search.scales import objective_step

_TOLERANCE = 1e-9
"""Costs that differ by less than this share count as equal."""


@dataclass(frozen=True, kw_only=True)
class Goal:
    shortage_cost: float | None
    """None if the least shortage comes first."""
    gap: float = 0.0

    def objective(self, score: Score) -> float:
        return score.cost + (self.shortage_cost or 0.0) * score.shortage

    def is_better(self, score: Score, rival: Score) -> bool:
        if score.excess != rival.excess:
            return score.excess < rival.excess
        if self.shortage_cost is None and score.shortage != rival.shortage:
            return score.shortage < rival.shortage
        return self.objective(score) < self.objective(rival) - tolerance(self.objective(rival))


def tolerance(value: float) -> float:
    return _TOLERANCE * max(abs(value), 1.0)


class Incumbent:
    def __init__(self, goal: Goal, rota: Rota, model: Model) -> None:
        self.goal = goal
        self.best = (rota.copy(), model.score(rota))
        self.shortage_bound = 0.0
        self._model = model
        self._step = objective_step(model, goal.shortage_cost)
        self._claims: dict[float, float] = {}
        """By shortage cost: no rota has a lower cost + shortage cost × shortage."""
        self._lock = threading.Lock()

    @property
    def score(self) -> Score:
        return self.best[1]

    def offer(self, rota: Rota, score: Score) -> bool:
        """Returns whether it is the best so far."""
        with self._lock:
            is_best = self.goal.is_better(score, self.score)
            if is_best:
                self.best = (rota.copy(), score)
            return is_best

    def prove(self, bound: float, shortage_cost: float) -> None:
        with self._lock:
            self._claims[shortage_cost] = max(bound, self._claims.get(shortage_cost, -math.inf))

    def prove_shortage(self, bound: float) -> None:
        bound = round(_rounded_up(bound, self._model.shortage_step), SHORTAGE_DECIMALS)
        with self._lock:
            self.shortage_bound = max(self.shortage_bound, bound)

    def bound(self, score: Score) -> float:
        """On the objective. Where cover comes first, it is for the rotas that are no more short than this one."""
        with self._lock:
            claims = list(self._claims.items())
        priced = self.goal.shortage_cost or 0.0
        shortage = score.shortage and score.shortage + 10**-SHORTAGE_DECIMALS
        bound = max([self._model.least_cost, *(claim - (cost - priced) * shortage for cost, claim in claims)])
        bound = self._model.constant + _rounded_up(bound - self._model.constant, self._step)
        objective = self.goal.objective(score)
        return objective if abs(bound - objective) <= tolerance(objective) else bound

    @property
    def is_closed(self) -> bool:
        """Whether the best rota is proven to be within the gap."""
        score = self.score
        objective = self.goal.objective(score)
        is_covered = self.goal.shortage_cost is not None or self.shortage_bound >= score.shortage * (1 - self.goal.gap)
        return not score.excess and is_covered and self.bound(score) >= objective - self.goal.gap * abs(objective)


def _rounded_up(bound: float, step: float) -> float:
    """To a multiple of the step, if there is one. It allows for the errors of the bound's own arithmetic."""
    bound -= tolerance(bound) / 2
    return math.ceil(bound / step) * step if step else bound
