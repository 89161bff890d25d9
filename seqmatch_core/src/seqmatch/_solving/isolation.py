"""A solver in a child process. It is a fresh interpreter, so it needs neither fork nor a `__main__` guard."""

import contextlib
import os
import pickle
import queue
import signal
import subprocess
import sys
import tempfile
import threading
import time
import traceback
from collections.abc import Callable
from typing import IO, Any

from seqmatch._errors import PluginError, SeqmatchError
from seqmatch._model.intervals import Ints
from seqmatch._plugins.registry import Registry
from seqmatch._solving.incumbent import Clock, Incumbent
from seqmatch._solving.search import Search

_LAST_WORDS = 0.25
"""Seconds past the time limit in which a child may still report."""
_BOOT = (
    "import pickle, sys; sys.path[:] = pickle.load(sys.stdin.buffer); "
    "from seqmatch._solving.isolation import serve; serve()"
)


def run_isolated(search: Search, function: Callable[..., None], arguments: dict[str, Any]) -> None:
    if search.finished:
        return
    settings = {"solver": search._solver, "seed": search.seed, "threads": search.threads}
    state = search._form, search._incumbent.gap, search.start, search.plan, search.bound
    job = pickle.dumps(sys.path) + pickle.dumps((function, arguments, settings, state, time.time() + search.time_left))
    messages: queue.SimpleQueue[tuple[str, Any]] = queue.SimpleQueue()
    with tempfile.TemporaryFile() as chatter:
        command = [sys.executable, "-P", "-c", _BOOT]
        child = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=chatter)
        relay = threading.Thread(target=_relay, args=(child, job, messages), daemon=True)
        relay.start()
        try:
            crashed = _listen(search, messages)
        finally:
            child.kill()
            relay.join()
            with contextlib.suppress(OSError):
                child.__exit__(None, None, None)
            child.wait()
        if crashed and child.returncode != -signal.SIGINT and not search._incumbent.stop.wait(0.2):
            chatter.seek(0)
            said = chatter.read()[-500:].decode(errors="replace").strip()
            raise PluginError(f"The process of the solver {search._solver} died, perhaps for lack of memory. {said}")


def _relay(child: "subprocess.Popen[bytes]", job: bytes, messages: "queue.SimpleQueue[tuple[str, Any]]") -> None:
    assert child.stdin and child.stdout
    try:
        child.stdin.write(job)
        child.stdin.flush()
        while True:
            messages.put(pickle.load(child.stdout))
    except (EOFError, OSError, pickle.UnpicklingError):
        messages.put(("died", None))


def _listen(search: Search, messages: "queue.SimpleQueue[tuple[str, Any]]") -> bool:
    """Pass the child's reports on until it or the search ends. Returns whether it died."""
    incumbent = search._incumbent
    while not (incumbent.stop.is_set() or incumbent.closed or incumbent.clock.seconds > search._deadline + _LAST_WORDS):
        try:
            kind, content = messages.get(timeout=0.02)
        except queue.Empty:
            continue
        if kind == "stats":
            search.stats.update(content)
        elif kind == "plan":
            search.offer(content)
        elif kind == "bound":
            search.prove(content)
        elif kind == "error":
            raise content
        else:
            return kind == "died"
    return False


class _ChildSearch(Search):
    """Checks like any search, and tells the parent."""

    channel: IO[bytes]

    def send(self, kind: str, content: Any) -> None:
        with self._incumbent.lock:
            self.channel.write(pickle.dumps(("stats", self.stats)) + pickle.dumps((kind, content)))
            self.channel.flush()

    def offer(self, plan: Ints) -> float:
        before, value = self.value, super().offer(plan)
        if value < before:
            self.send("plan", plan)
        return value

    def prove(self, bound: float) -> None:
        before = self.bound
        super().prove(bound)
        if self.bound > before:
            self.send("bound", bound)


def serve() -> None:
    """The child's side. Ctrl-C is the parent's business, and whatever a library prints goes to standard error."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    channel = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    function, arguments, settings, (form, gap, start, plan, bound), deadline = pickle.load(sys.stdin.buffer)
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    search = _ChildSearch(Incumbent(form, Clock(), gap), Registry(), time_limit=deadline - time.time(), **settings)
    search.channel, search.start = channel, start
    if plan is not None:
        Search.offer(search, plan)
    Search.prove(search, bound)
    try:
        function(form, search, **arguments)
        search.send("done", None)
    except SeqmatchError as error:
        search.send("error", error)
    except MemoryError:
        search.send("error", PluginError(f"The solver {search._solver} ran out of memory. Try the solver auto."))
    except Exception:
        search.send("error", RuntimeError(f"in the process of the solver {search._solver}:\n{traceback.format_exc()}"))
    os._exit(0)


def _exit_with_parent() -> None:
    os.read(0, 1)
    os._exit(1)
