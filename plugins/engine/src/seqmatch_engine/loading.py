"""Importing numba and compiling the kernels: off the clock, only when they are needed, and on all cores.

A *warm-up* is a top-level function that runs some kernels on a toy, which loads them or else compiles them. numba
compiles one kernel at a time, so the other cores get child processes, which leave their work in numba's cache.
"""

import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import contextmanager, suppress
from typing import Any

from seqmatch import SeqmatchError
from seqmatch.plugin import Search, reports_of

WarmUp = Callable[[], None]

_done: set[WarmUp] = set()
_in_children: dict[WarmUp, Future[None]] = {}
"""Those that a child process has, or is to get."""


@contextmanager
def importing(search: Search) -> Iterator[None]:
    """For the import of a stage that has kernels. The clock stops, and no fork catches the import half done."""
    with search.uncharged(), search.compiling():
        yield


def load(search: Search, *warm_ups: WarmUp) -> None:
    """Call each warm-up once a process."""
    with ahead(search, *warm_ups):
        for warm_up in sorted(warm_ups, key=_has_begun):
            if (child := _in_children.get(warm_up)) and not child.cancel():
                with search.uncharged():
                    wait([child])
            with search.compiling():
                if warm_up not in _done:
                    _done.add(warm_up)  # so that no child gets it
                    _call(warm_up)


@contextmanager
def ahead(search: Search, *warm_ups: WarmUp) -> Iterator[None]:
    """If anything has to be compiled in here, child processes begin on these warm-ups, from the last one back."""
    from numba.core import event

    own: list[WarmUp] = []
    has_ended = threading.Event()
    pool = ThreadPoolExecutor(max(search.threads - 1, 1))

    class Starter(event.Listener):  # type: ignore[misc]
        def on_start(self, _: Any) -> None:
            for warm_up in reversed(warm_ups) if search.threads > 1 else ():
                if warm_up not in _done and warm_up not in _in_children:
                    own.append(warm_up)
                    _in_children[warm_up] = pool.submit(_in_a_child, warm_up, has_ended.is_set)

        def on_end(self, _: Any) -> None:
            pass

    try:
        with event.install_listener("numba:compile", Starter()):
            yield
    finally:
        has_ended.set()
        pool.shutdown(cancel_futures=True)
        for warm_up in own:
            del _in_children[warm_up]


def _has_begun(warm_up: WarmUp) -> bool:
    child = _in_children.get(warm_up)
    return child is not None and child.running()


def _call(warm_up: WarmUp) -> None:
    try:
        warm_up()
    except BaseException:
        _done.discard(warm_up)
        raise


def _in_a_child(warm_up: WarmUp, stop: Callable[[], bool]) -> None:
    with suppress(SeqmatchError, RuntimeError, OSError):  # this process then compiles it after all
        for _ in reports_of("the compiler", _serve, (warm_up,), stop):
            pass


def _serve(_: object, warm_up: WarmUp) -> None:
    warm_up()
