"""The builder of one graph, as plain Python or compiled by numba.

Small rosters are done in plain Python before numba would have loaded.
"""

import inspect
import sys
from collections.abc import Callable
from functools import cache, partial
from typing import Any, NamedTuple

import numpy as np

from seqmatch._form.compiling.kernels import OffTheClock, compiling, jit
from seqmatch._form.graphs import costs, merging, moves, seats, sets, unrolling
from seqmatch._form.graphs.state import Blocks, Day, Duty
from seqmatch._form.graphs.unrolling import Unrolled
from seqmatch._form.graphs.workspace import Workspace


class Built(NamedTuple):
    unrolled: Unrolled
    nodes: int
    """In the merged graph."""


Kernel = Callable[[Day, Blocks, Duty, Workspace], Built]


class _Steps(NamedTuple):
    """Each is compiled by itself, which is quicker, and only a revision needs the first."""

    replay_history: Any
    unroll: Any
    merge: Any


_PLAIN = _Steps(unrolling.replay_history, unrolling.unroll, merging.merge)


def _build_one(steps: _Steps, day: Day, blocks: Blocks, duty: Duty, space: Workspace) -> Built:
    held = steps.replay_history(space.states[0, 0], day, duty) if duty.start < day.now else 0
    unrolled = steps.unroll(held, day, blocks, duty, space)
    return Built(unrolled=unrolled, nodes=steps.merge(space, unrolled.last.end) if unrolled.complete else 0)


def interpreted(day: Day, blocks: Blocks, duty: Duty, space: Workspace) -> Built:
    with np.errstate(over="ignore"):  # hashes wrap around
        return _build_one(_PLAIN, day, blocks, duty, space)


def has_numba() -> bool:
    """Whether this process has imported it already, so that plain Python would save little."""
    return "numba" in sys.modules


def _is_loaded(day: Day) -> bool:
    if not _compiled_steps.cache_info().currsize:
        return False
    steps = _compiled_steps()
    return bool(steps.unroll.signatures and steps.merge.signatures and (steps.replay_history.signatures or not day.now))


def compiled(day: Day, blocks: Blocks, duty: Duty, space: Workspace, off_the_clock: OffTheClock) -> Kernel:
    """Loads or compiles the kernels for arguments like these."""
    if not _is_loaded(day):
        with compiling(off_the_clock):
            from numba import typeof

            steps = _compiled_steps()
            steps.unroll.compile(tuple(map(typeof, (0, day, blocks, duty, space))))
            steps.merge.compile(tuple(map(typeof, (space, 0))))
            if day.now:
                steps.replay_history.compile(tuple(map(typeof, (space.states[0, 0], day, duty))))
    return partial(_build_one, _compiled_steps())


@cache
def _compiled_steps() -> _Steps:
    from numba.extending import register_jitable

    # Without numba's runtime, no reference counts are kept in the inner loops. No function can return a view then.
    options = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}
    for module in (sets, costs, moves, seats, unrolling, merging):
        for _, function in inspect.getmembers(module, inspect.isfunction):
            if function.__module__ == module.__name__:
                register_jitable(forceinline=True, **options)(function)
    return _Steps(*(jit(step, nogil=True, **options) for step in _PLAIN))
