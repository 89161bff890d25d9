"""Importing numba and compiling the kernels, off the clock and only when they are needed."""

import importlib
import pickle
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from typing import Any

import numpy as np

from seqmatch import Instance, PluginError
from seqmatch.plugin import CompiledForm, Search, Timeline, compile_instance

_lock = threading.Lock()
_ready: set[Callable[[CompiledForm], None]] = set()


def load(search: Search, rehearsal: Callable[[CompiledForm], None]) -> None:
    """Run `rehearsal` on a toy once per process. That loads the kernels it calls, or else compiles them."""
    with ExitStack() as stack:
        with search.uncharged():
            stack.enter_context(_lock)
            if rehearsal in _ready:
                return
            event = importlib.import_module("numba.core.event")
            importlib.import_module("scipy.sparse.csgraph")

        class Announcer(event.Listener):  # type: ignore[name-defined, misc]
            announced = False

            def on_start(self, _: Any) -> None:
                if not self.announced:
                    self.announced = True
                    stack.enter_context(
                        search.uncharged("Compiling the solver, once. This is not charged to the time limit.")
                    )

            def on_end(self, _: Any) -> None:
                pass

        with event.install_listener("numba:compile", Announcer()):
            toy = Instance("ab", "xy", Timeline.of_graphs(("0", "1")), 1, skills=list(np.ndindex(2, 2)))
            try:
                rehearsal(compile_instance(toy))
            except (OSError, EOFError, pickle.UnpicklingError) as error:
                raise PluginError(
                    f"numba's cache of the solver is damaged, or its disk is full ({error}). "
                    "Set the environment variable NUMBA_CACHE_DIR to a new folder, or install seqmatch again."
                ) from error
        _ready.add(rehearsal)


def annealing(form: CompiledForm) -> None:
    from seqmatch_engine.chains import Presolved
    from seqmatch_engine.kernels.minplus import value
    from seqmatch_engine.kernels.soft import Pace
    from seqmatch_engine.relaxation import Relaxation

    relaxation = Relaxation(Presolved(form).chains, ThreadPoolExecutor())
    relaxation.begin(1.0, relaxation.chains.cost)
    relaxation.sweep(1, Pace(1.0, 0.0, 1.0), 0.0, 0.0)
    relaxation.bound(relaxation.price, 1)
    value(relaxation.chains, relaxation.decode(relaxation.chains.cost))


def handovers(form: CompiledForm) -> None:
    from seqmatch_engine.handovers import attempts
    from seqmatch_engine.tasks import tasks_of

    tasks = tasks_of(form, form.first_plan)
    assert tasks
    for _ in attempts(form, tasks, np.random.default_rng(0), 1, lambda: False):
        pass
