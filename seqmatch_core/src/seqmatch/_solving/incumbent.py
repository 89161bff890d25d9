"""The best plan and bound of one run, and its clock. Shared by every solver that takes part."""

import math
import queue
import threading
import time
from dataclasses import dataclass

import numpy as np

from seqmatch._errors import PluginError
from seqmatch._form.form import CompiledForm
from seqmatch._model.intervals import Ints
from seqmatch._model.solution import relative_gap


@dataclass(frozen=True)
class Progress:
    """The state of a search, for a callback."""

    seconds: float
    objective: float | None
    """None until there is a plan."""
    bound: float

    @property
    def gap(self) -> float | None:
        return None if self.objective is None else relative_gap(self.objective, self.bound)


class Clock:
    """The seconds charged to the time limit."""

    def __init__(self) -> None:
        self._began = time.perf_counter()
        self._paused: float | None = None

    @property
    def seconds(self) -> float:
        return (self._paused or time.perf_counter()) - self._began

    def pause(self) -> None:
        self._paused = self._paused or time.perf_counter()

    def resume(self) -> None:
        if self._paused:
            self._began += time.perf_counter() - self._paused
            self._paused = None


class Incumbent:
    """Checks all that it is told, and remembers a breach even if the solver swallows the error."""

    def __init__(self, form: CompiledForm, clock: Clock, gap: float) -> None:
        self.form, self.clock, self.gap = form, clock, gap
        self.plan: Ints | None = None
        self.value, self.bound = math.inf, form.constant
        self.stop = threading.Event()
        self.news: queue.SimpleQueue[Progress | None] = queue.SimpleQueue()
        self.breach: PluginError | None = None
        self.lock = threading.RLock()
        self._ceiling = form.value(form.first_plan)
        self._claim, self._claimant = self.bound, ""

    @property
    def closed(self) -> bool:
        """Whether the plan is proven, or as near as was asked."""
        return self.plan is not None and relative_gap(self.value, self.bound) <= self.gap

    def progress(self) -> Progress:
        with self.lock:
            return Progress(self.clock.seconds, None if self.plan is None else self.value, self.bound)

    def offer(self, solver: str, plan: Ints) -> float:
        if fault := self.form.fault(plan):
            raise self._blame(f"The solver {solver} gave an invalid plan: {fault}.")
        value = self.form.value(plan)
        with self.lock:
            if value < self.value:
                self.plan, self.value = np.array(plan, np.int32), value
                self.plan.flags.writeable = False
                self._settle()
        return value

    def prove(self, solver: str, bound: float) -> None:
        if math.isnan(bound):
            raise self._blame(f"The solver {solver} gave a bound that is not a number.")
        with self.lock:
            if bound > self._claim:
                self._claim, self._claimant = float(bound), solver
                self._settle()

    def _settle(self) -> None:
        best = min(self.value, self._ceiling)
        if self._claim > best + 10 * self.form.tolerance(best):
            raise self._blame(
                f"The solver {self._claimant} claimed the bound {self._claim:.12g}, but a plan has {best:.12g}."
            )
        bound = max(self.bound, self.form.round_up(self._claim))
        proven = self.plan is not None and max(bound, self._claim) >= self.value - self.form.tolerance(self.value)
        self.bound = self.value if proven else bound
        self.news.put(self.progress())

    def _blame(self, message: str) -> PluginError:
        self.breach = PluginError(message + " That is a fault of its plugin; try another solver.")
        self.stop.set()
        return self.breach
