"""The compiled loops. They allocate nothing, so they need no reference counts, and they release the GIL."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

from numba import njit, types

from seqmatch.plugin import jit

F = TypeVar("F", bound=Callable[..., Any])
_OPTIONS = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}


def entry(function: F) -> F:
    """A kernel that Python calls."""
    return jit(function, nogil=True, **_OPTIONS)


def kernel(function: F) -> F:
    """A kernel that only others call. It is compiled once, and not for each constant and each width of integer."""
    compiled = njit(no_cpython_wrapper=True, **_OPTIONS)(function)
    template_for = compiled.get_call_template

    def widened(kind: Any) -> Any:
        return types.int64 if isinstance(kind, types.Integer) else types.unliteral(kind)

    compiled.get_call_template = lambda kinds, keywords: template_for(tuple(map(widened, kinds)), keywords)
    return cast(F, compiled)
