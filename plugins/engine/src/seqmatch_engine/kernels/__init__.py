"""The compiled inner loops. They release the GIL, so threads run them side by side.

numba notices only changes to a kernel's own file. After editing one that others call, delete `__pycache__` here.
"""

from collections.abc import Callable
from typing import Any, TypeVar, cast

from numba import njit

F = TypeVar("F", bound=Callable[..., Any])


def _compiled(function: F, **options: Any) -> F:
    try:
        return cast(F, njit(cache=True, nogil=True, error_model="numpy", **options)(function))
    except RuntimeError:  # no folder for the cache can be written, so this process compiles for itself
        return cast(F, njit(nogil=True, error_model="numpy", **options)(function))


def kernel(function: F) -> F:
    """IEEE arithmetic, for all that a bound rests on."""
    return _compiled(function)


def fast_kernel(function: F) -> F:
    """Arithmetic that may be reordered, for what only steers the search."""
    return _compiled(function, fastmath=True)
