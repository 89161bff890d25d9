"""Runs a solver on a thread of its own, so that Ctrl-C and the time limit hold even if it does not listen."""

import contextlib
import queue
import threading
import time
from collections.abc import Callable

from seqmatch._form.graphs.resources import AbandonedError
from seqmatch._solving.incumbent import Incumbent, Progress

THREAD_NAME = "seqmatch-solver"
_GRACE = 0.5
"""Seconds that a solver gets to return after the time limit, or after being told to stop."""
_LEAST_GRACE = 0.05
_TICK = 0.2
"""The callback hears of the state at least this often."""
_LOOKS_A_TICK = 4


def supervise(
    work: Callable[[], None], incumbent: Incumbent, time_limit: float, callback: Callable[[Progress], object] | None
) -> bool:
    """Run `work` until it returns or must be left behind. Returns whether Ctrl-C ended it."""
    errors: list[BaseException] = []
    returned = threading.Event()

    def guarded() -> None:
        try:
            work()
        except AbandonedError:
            pass
        except BaseException as error:
            errors.append(error)
        finally:
            returned.set()
            incumbent.news.put(None)

    thread = threading.Thread(target=guarded, name=THREAD_NAME, daemon=True)
    interrupted = False
    try:
        thread.start()
        _watch(incumbent, time_limit, callback)
    except KeyboardInterrupt:
        interrupted = True
    finally:
        incumbent.stop.set()
        grace_left = time_limit + _GRACE - incumbent.clock.seconds
        with contextlib.suppress(KeyboardInterrupt):
            if returned.wait(min(_GRACE, max(grace_left, _LEAST_GRACE))):
                thread.join()
    if incumbent.breach:
        raise incumbent.breach
    if errors and not isinstance(errors[0], KeyboardInterrupt):
        raise errors[0]
    return interrupted or bool(errors)


def _watch(incumbent: Incumbent, time_limit: float, callback: Callable[[Progress], object] | None) -> None:
    """Tell the callback of every improvement, and of the state a few times a second."""
    told = time.perf_counter()
    while (left := time_limit + _GRACE - incumbent.clock.seconds) > 0:
        try:
            news = incumbent.news.get(timeout=min(left, _TICK / _LOOKS_A_TICK))
        except queue.Empty:
            if time.perf_counter() - told < _TICK:
                continue
            news = incumbent.progress()
        told = time.perf_counter()
        if news is None or (callback and callback(news)):
            return
