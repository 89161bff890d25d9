"""The best plan and bounds of one run. Shared by every solver that takes part."""

import math
import queue
import threading
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from seqmatch._errors import PluginError
from seqmatch._form.form import TOLERANCE, CompiledForm, rounded_up
from seqmatch._model.intervals import Ints
from seqmatch._model.solution import relative_gap
from seqmatch._solving.clock import Clock

_TOLERANCES_OF_GRACE = 10
"""A bound that lies further above a plan than this many tolerances is false."""
_LAST_BITS = 1e-14


@dataclass(frozen=True)
class Progress:
    """The state of a search, for a callback."""

    seconds: float
    objective: float | None
    """None until there is a plan."""
    bound: float
    weighted_short: float | None = None
    """None but under rules, once there is a plan."""
    weighted_short_bound: float | None = None
    solution: Callable[[], Any] = field(default=lambda: None, repr=False, compare=False)
    """Builds the best Solution so far, or gives None."""
    _plan: Ints | None = field(default=None, repr=False, compare=False)

    @property
    def gap(self) -> float | None:
        return None if self.objective is None else relative_gap(self.objective, self.bound)


class _Claim(NamedTuple):
    bound: float
    solver: str


class Incumbent:
    """Checks all that it is told, and remembers a breach even if the solver swallows the error.

    Where cover comes first, the shortage of the best plan never grows. So a bound on the plans that are no more short
    than the best one stays true for the rest of the run.
    """

    def __init__(self, form: CompiledForm, clock: Clock, gap: float) -> None:
        self.form = form
        self.clock = clock
        self.gap = gap
        self.plan: Ints | None = None
        self.offers = 0
        self.value = math.inf
        self.bound = form.constant
        self.shortage = math.inf
        self.shortage_bound = 0.0 if form.rules is None else form.rules.cover.constant
        self.stop = threading.Event()
        self.news: queue.SimpleQueue[Progress | None] = queue.SimpleQueue()
        self.breach: PluginError | None = None
        self.lock = threading.RLock()
        self._first_value = form.value(form.first_plan)
        self._first_shortage = form.shortage(form.first_plan)
        self._claims = {0.0: _Claim(self.bound, "")}
        """By shortage cost: the best claim on value + cost × shortage."""
        self._shortage_claim = _Claim(self.shortage_bound, "")

    @property
    def closed(self) -> bool:
        """Whether the plan is proven, or as near as was asked."""
        with self.lock:
            return self.shortage_settled and relative_gap(self.value, self.bound) <= self.gap

    @property
    def shortage_settled(self) -> bool:
        """Whether there is a plan, and nothing is left to do about its shortage."""
        if self.plan is None:
            return False
        return not self.form._on_two_levels or relative_gap(self.shortage, self.shortage_bound) <= self.gap

    def progress(self) -> Progress:
        with self.lock:
            tells_shortage = self.plan is not None and self.form.rules is not None
            return Progress(
                seconds=self.clock.seconds,
                objective=None if self.plan is None else self.value,
                bound=self.bound,
                weighted_short=self.shortage if tells_shortage else None,
                weighted_short_bound=self.shortage_bound if tells_shortage else None,
                _plan=self.plan,
            )

    def offer(self, solver: str, plan: Ints) -> float:
        if fault := self.form.fault(plan):
            raise self._blame(f"The solver {solver} gave an invalid plan: {fault}.")
        value = self.form.value(plan)
        shortage = self.form.shortage(plan)
        with self.lock:
            self.offers += 1
            if self._is_better(value, shortage):
                self.plan = np.array(plan, np.int32)
                self.plan.flags.writeable = False
                self.value = value
                self.shortage = shortage
                self._settle()
        return value

    def prove(self, solver: str, bound: float, shortage_cost: float = 0.0) -> None:
        self._check_is_a_number(solver, bound)
        if shortage_cost and not (self.form._on_two_levels and 0 < shortage_cost < math.inf):
            raise self._blame(f"The solver {solver} gave a bound at a shortage cost of {shortage_cost}, to no use.")
        with self.lock:
            if shortage_cost not in self._claims or bound > self._claims[shortage_cost].bound:
                self._claims[shortage_cost] = _Claim(float(bound), solver)
                self._settle()

    def prove_shortage(self, solver: str, bound: float) -> None:
        self._check_is_a_number(solver, bound)
        with self.lock:
            if bound > self._shortage_claim.bound:
                self._shortage_claim = _Claim(float(bound), solver)
                self._settle()

    def _is_better(self, value: float, shortage: float) -> bool:
        if self.form._on_two_levels and not math.isclose(shortage, self.shortage, rel_tol=_LAST_BITS):
            return shortage < self.shortage
        return value < self.value

    def _settle(self) -> None:
        self._settle_shortage()
        self._settle_value()
        self.news.put(self.progress())

    def _settle_shortage(self) -> None:
        if self.form.rules is None:
            return
        claim = self._shortage_claim
        least = min(self.shortage, self._first_shortage)
        step = self.form.rules.cover.step
        tolerance = TOLERANCE * least
        if claim.bound > least + _TOLERANCES_OF_GRACE * tolerance:
            raise self._false_bound(claim, least, "shortage")
        bound = rounded_up(claim.bound, 0.0, step, tolerance)
        is_met = max(bound, claim.bound) >= self.shortage - (min(tolerance, step / 8) if step else tolerance)
        self.shortage_bound = self.shortage if is_met else bound

    def _settle_value(self) -> None:
        form = self.form
        known_value = min(self.value, self._first_value)
        shortage = self._first_shortage
        if form._on_two_levels and self.plan is not None:
            known_value = self.value
            shortage = self.shortage

        claim = max(_less_the_shortage(claim, cost, shortage) for cost, claim in self._claims.items())
        if claim.bound > known_value + _TOLERANCES_OF_GRACE * form.tolerance(known_value):
            raise self._false_bound(claim, known_value, "bound")
        bound = max(form.constant, form.round_up(claim.bound))
        is_met = self.plan is not None and max(bound, claim.bound) >= self.value - form.tolerance(self.value)
        self.bound = self.value if is_met else bound

    def _check_is_a_number(self, solver: str, bound: float) -> None:
        if math.isnan(bound):
            raise self._blame(f"The solver {solver} gave a bound that is not a number.")

    def _false_bound(self, claim: _Claim, known: float, what: str) -> PluginError:
        claimed = f"The solver {claim.solver} claimed the {what} {claim.bound:.12g}"
        return self._blame(f"{claimed}, but a plan has {known:.12g}.")

    def _blame(self, message: str) -> PluginError:
        self.breach = PluginError(message + " That is a fault of its plugin; try another solver.")
        self.stop.set()
        return self.breach


def _less_the_shortage(claim: _Claim, shortage_cost: float, shortage: float) -> _Claim:
    """What a claim on value + cost × shortage says of the value, in plans that are at most this short."""
    paid = shortage_cost * shortage
    return claim._replace(bound=claim.bound - paid * (1 + _LAST_BITS))
