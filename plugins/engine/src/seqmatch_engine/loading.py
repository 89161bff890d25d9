"""Importing numba and compiling the kernels, off the clock and only when they are needed."""

import importlib
import os
import pickle
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

from seqmatch import PluginError
from seqmatch.plugin import Search

_ANNOUNCEMENT = "Compiling the solver, once. This is not charged to the time limit."

_lock = threading.RLock()
_rehearsed: set[Callable[[], None]] = set()
_held_for_fork = ExitStack()


@contextmanager
def importing(search: Search) -> Iterator[None]:
    """For the import of a stage that has kernels. The clock stops, and no fork catches the import half done."""
    with search.uncharged(), _lock:
        yield


def load(search: Search, rehearse: Callable[[], None]) -> None:
    """Call `rehearse` once a process. It runs some kernels on a toy, which loads them, or else compiles them."""
    with ExitStack() as stack:
        with search.uncharged():
            stack.enter_context(_lock)
            if rehearse in _rehearsed:
                return
            event = importlib.import_module("numba.core.event")
            # numba imports its second half only when a first kernel is called. This is the call that does it.
            importlib.import_module("numba.core.registry").cpu_target.target_context.refresh()

        class ClockStopper(event.Listener):  # type: ignore[name-defined, misc]
            """Stops the clock when numba first compiles. Loading from its cache is charged."""

            stopped = False

            def on_start(self, _: Any) -> None:
                if not self.stopped:
                    self.stopped = True
                    stack.enter_context(search.uncharged(_ANNOUNCEMENT))

            def on_end(self, _: Any) -> None:
                pass

        try:
            with event.install_listener("numba:compile", ClockStopper()):
                rehearse()
        except (OSError, EOFError, pickle.UnpicklingError) as error:
            raise PluginError(
                f"numba's cache of the solver is damaged, or its disk is full ({error}). "
                "Set the environment variable NUMBA_CACHE_DIR to a new folder, or install seqmatch again."
            ) from error
        _rehearsed.add(rehearse)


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
    # The hook that was registered last runs first. Ours must run first, as a rehearsal may use a thread pool.
    importlib.import_module("concurrent.futures.thread")
    os.register_at_fork(before=_wait_for_compiler, after_in_parent=_release_compiler, after_in_child=_release_compiler)
