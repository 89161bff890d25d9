"""Making a kernel, and loading or compiling it without charging the time limit."""

import contextlib
import importlib
import os
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager
from typing import Any, TypeVar, cast

F = TypeVar("F", bound=Callable[..., Any])

OffTheClock = Callable[[str], AbstractContextManager[None]]
"""Stops the clock of a run, and announces why if it is given a text."""

_ANNOUNCEMENT = "Compiling the solver, once. This is not charged to the time limit."

_lock = threading.RLock()
_held_for_fork = ExitStack()


def jit(function: F, **options: Any) -> F:
    """`numba.njit(**options)`, with a cache that heals itself and is renewed whenever the kernel's source changes.

    That source is the function's module, and all that it imports from its own package.
    """
    from numba import njit

    from seqmatch._form.compiling.cache import CheckedCache

    kernel = njit(**options)(function)
    with contextlib.suppress(RuntimeError):  # no folder can be written, so this process compiles for itself
        kernel._cache = CheckedCache(function)
    return cast(F, kernel)


@contextmanager
def compiling(off_the_clock: OffTheClock) -> Iterator[None]:
    """For the first calls of some kernels. Loading them from the cache is charged; importing and compiling are not."""
    with ExitStack() as stack:
        with off_the_clock(""):
            stack.enter_context(_lock)
            event = importlib.import_module("numba.core.event")
            # numba imports its second half only when a first kernel is called. This is the call that does it.
            importlib.import_module("numba.core.registry").cpu_target.target_context.refresh()

        class ClockStopper(event.Listener):  # type: ignore[name-defined, misc]
            has_stopped = False

            def on_start(self, _: Any) -> None:
                if not self.has_stopped:
                    self.has_stopped = True
                    stack.enter_context(off_the_clock(_ANNOUNCEMENT))

            def on_end(self, _: Any) -> None:
                pass

        with event.install_listener("numba:compile", ClockStopper()):
            yield


def _wait_for_compiler() -> None:
    """Hold a fork back until no thread compiles.

    A search that is stopped leaves its thread to finish compiling. A child would inherit that thread's locks but not
    the thread, and wait for ever. New locks would not do, as the compiler's state would be half changed.
    """
    _lock.acquire()
    _held_for_fork.callback(_lock.release)
    if compiler_lock := getattr(sys.modules.get("numba.core.compiler_lock"), "global_compiler_lock", None):
        _held_for_fork.enter_context(compiler_lock)


def _release_compiler() -> None:
    _held_for_fork.pop_all().close()


if hasattr(os, "register_at_fork"):
    # The hook that was registered last runs first. Ours must run first, as a warm-up may use a thread pool.
    importlib.import_module("concurrent.futures.thread")
    os.register_at_fork(before=_wait_for_compiler, after_in_parent=_release_compiler, after_in_child=_release_compiler)
