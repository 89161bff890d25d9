"""The builder of one graph, as plain Python or compiled by numba.

Small rosters are done in plain Python before numba would have loaded. numba notices only changes to this file, so
after editing `moves`, `unrolling` or `merging`, delete `__pycache__` here.
"""

import inspect
from collections.abc import Callable
from contextlib import AbstractContextManager, ExitStack
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from seqmatch._errors import PluginError
from seqmatch._form.graphs import merging, moves, unrolling
from seqmatch._form.graphs.merging import merge
from seqmatch._form.graphs.state import Day, Duty
from seqmatch._form.graphs.unrolling import Unrolled, unroll
from seqmatch._form.graphs.workspace import Workspace

OffTheClock = Callable[[str], AbstractContextManager[None]]
"""Stops the clock of a run, and announces why if it is given a text."""


class Built(NamedTuple):
    unrolled: Unrolled
    nodes: int
    """In the merged graph."""


Kernel = Callable[[Day, Duty, Workspace], Built]


def build_one(day: Day, duty: Duty, space: Workspace) -> Built:
    unrolled = unroll(day, duty, space)
    return Built(unrolled=unrolled, nodes=merge(space, unrolled.last.end) if unrolled.complete else 0)


def interpreted(day: Day, duty: Duty, space: Workspace) -> Built:
    with np.errstate(over="ignore"):  # hashes wrap around
        return build_one(day, duty, space)


def is_loaded() -> bool:
    return bool(_dispatcher.cache_info().currsize and _dispatcher().signatures)


def compiled(day: Day, duty: Duty, space: Workspace, off_the_clock: OffTheClock) -> Kernel:
    """Loads or compiles the kernel for arguments like these."""
    if is_loaded():
        return _dispatcher()

    with off_the_clock(""), ExitStack() as announced:
        import pickle

        from numba import typeof
        from numba.core import event

        class Announcer(event.Listener):  # type: ignore[misc]
            is_due = True

            def on_start(self, _: Any) -> None:
                if self.is_due:
                    self.is_due = False
                    text = "Compiling the builder of the rules, once. This is not charged to the time limit."
                    announced.enter_context(off_the_clock(text))

            def on_end(self, _: Any) -> None:
                pass

        with event.install_listener("numba:compile", Announcer()):
            try:
                _dispatcher().compile((typeof(day), typeof(duty), typeof(space)))
            except (OSError, EOFError, pickle.UnpicklingError) as error:
                raise PluginError(
                    f"numba's cache is damaged, or its disk is full ({error}). "
                    "Set the environment variable NUMBA_CACHE_DIR to a new folder, or install seqmatch again."
                ) from error
    return _dispatcher()


@cache
def _dispatcher() -> Any:
    from numba import njit
    from numba.extending import register_jitable

    # Without numba's runtime, no reference counts are kept in the inner loops. No function can return a view then.
    options = {"_nrt": False, "error_model": "numpy"}
    for module in (moves, unrolling, merging):
        for _, function in inspect.getmembers(module, inspect.isfunction):
            if function.__module__ == module.__name__:
                register_jitable(forceinline=True, no_cfunc_wrapper=True, **options)(function)
    try:
        return njit(cache=True, nogil=True, **options)(build_one)
    except RuntimeError:  # no folder for the cache can be written, so this process compiles for itself
        return njit(nogil=True, **options)(build_one)
