"""How the inner loops are compiled. They release the GIL, so threads run them side by side.

Each stage keeps its loops in a folder `kernels` of its own. A first run waits for numba to compile them, and that wait
grows with the arrays that a kernel is given, whether it reads them or not. So pass single arrays or small records, and
keep each variable to one type.
"""

from collections.abc import Callable
from typing import Any, TypeVar

from seqmatch.plugin import jit

F = TypeVar("F", bound=Callable[..., Any])


def kernel(function: F) -> F:
    """IEEE arithmetic, for all that a bound rests on."""
    return _compiled(function)


def fast_kernel(function: F) -> F:
    """Arithmetic that may be reordered, for what only steers the search."""
    return _compiled(function, fastmath=True)


def subkernel(function: F) -> F:
    """A `kernel` that only kernels call, which compiles sooner. Python cannot call it."""
    return _compiled(function, no_cpython_wrapper=True)


def fast_subkernel(function: F) -> F:
    """A `fast_kernel` that only kernels call."""
    return _compiled(function, fastmath=True, no_cpython_wrapper=True)


def _compiled(function: F, **options: Any) -> F:
    return jit(function, nogil=True, error_model="numpy", no_cfunc_wrapper=True, **options)
