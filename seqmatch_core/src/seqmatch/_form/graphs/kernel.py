"""The builder of one graph, as plain Python or compiled by numba.

Small rosters are done in plain Python before numba would have loaded.
"""

import inspect
from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from seqmatch._form.compiling.kernels import OffTheClock, compiling, jit
from seqmatch._form.graphs import costs, merging, moves, sets, unrolling
from seqmatch._form.graphs.merging import merge
from seqmatch._form.graphs.state import Day, Duty
from seqmatch._form.graphs.unrolling import Unrolled, unroll
from seqmatch._form.graphs.workspace import Workspace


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
    if not is_loaded():
        with compiling(off_the_clock):
            from numba import typeof

            _dispatcher().compile((typeof(day), typeof(duty), typeof(space)))
    return _dispatcher()


@cache
def _dispatcher() -> Any:
    from numba.extending import register_jitable

    # Without numba's runtime, no reference counts are kept in the inner loops. No function can return a view then.
    options = {"_nrt": False, "error_model": "numpy"}
    for module in (sets, costs, moves, unrolling, merging):
        for _, function in inspect.getmembers(module, inspect.isfunction):
            if function.__module__ == module.__name__:
                register_jitable(forceinline=True, no_cfunc_wrapper=True, **options)(function)
    return jit(build_one, nogil=True, **options)
