"""Importing numba and compiling the kernels, off the clock and only when they are needed."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from seqmatch.plugin import Search

_done: set[Callable[[], None]] = set()


@contextmanager
def importing(search: Search) -> Iterator[None]:
    """For the import of a stage that has kernels. The clock stops, and no fork catches the import half done."""
    with search.uncharged(), search.compiling():
        yield


def load(search: Search, *warm_ups: Callable[[], None]) -> None:
    """Call each warm-up once a process. It runs some kernels on a toy, which loads them, or else compiles them."""
    with search.compiling():
        for warm_up in warm_ups:
            if warm_up not in _done:
                warm_up()
                _done.add(warm_up)
