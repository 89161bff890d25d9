"""A function in a child process. It is a fresh interpreter, so it needs neither fork nor a `__main__` guard."""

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
from collections.abc import Callable, Generator
from typing import Any

from seqmatch._errors import PluginError, SeqmatchError

Send = Callable[[Any], None]
_BOOT = "import pickle, sys; sys.path[:] = pickle.load(sys.stdin.buffer); from seqmatch._child import serve; serve()"
_POLL_SECONDS = 0.02
_PARENT_POLL_SECONDS = 0.2
_LAST_WORDS = 500
"""How many bytes of what a crashed child printed are shown."""


def reports_of(
    name: str, function: Callable[..., None], arguments: Any, stop: Callable[[], bool]
) -> Generator[Any, None, None]:
    """Run `function(send, *arguments)`, and yield what it sends until it returns or `stop()` is true.

    Its errors are raised here. The child never outlives this generator, nor this process. `name` is for messages.
    """
    job = pickle.dumps(sys.path) + pickle.dumps((function, arguments))
    messages: queue.SimpleQueue[tuple[str, Any]] = queue.SimpleQueue()

    with tempfile.TemporaryFile() as chatter:
        command = [sys.executable, "-P", "-c", _BOOT]
        child = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=chatter)
        relay = threading.Thread(target=_relay, args=(child, job, messages), daemon=True)
        relay.start()
        try:
            kind = "report"
            while kind == "report" and not stop():
                try:
                    kind, content = messages.get(timeout=_POLL_SECONDS)
                except queue.Empty:
                    continue
                if kind == "report":
                    yield content
                elif kind == "error":
                    raise content
        finally:
            child.kill()
            relay.join()
            with contextlib.suppress(OSError):
                child.__exit__(None, None, None)
            child.wait()

        chatter.seek(0)
        said = chatter.read()[-_LAST_WORDS:].decode(errors="replace").strip()

    was_interrupted = child.returncode == -signal.SIGINT or "KeyboardInterrupt" in said
    if kind == "died" and not was_interrupted:
        raise PluginError(f"The process of {name} crashed, perhaps for lack of memory. {said}".strip())


def _relay(child: "subprocess.Popen[bytes]", job: bytes, messages: "queue.SimpleQueue[tuple[str, Any]]") -> None:
    assert child.stdin and child.stdout
    try:
        child.stdin.write(job)
        child.stdin.flush()
        while True:
            messages.put(pickle.load(child.stdout))
    except (EOFError, OSError, pickle.UnpicklingError):
        messages.put(("died", None))


def serve() -> None:
    """The child's side. Ctrl-C is the parent's business, and whatever a library prints goes to standard error."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    channel = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    lock = threading.Lock()

    def send(content: Any, kind: str = "report") -> None:
        with lock:
            channel.write(pickle.dumps((kind, content)))
            channel.flush()

    function, arguments = pickle.load(sys.stdin.buffer)
    threading.Thread(target=_exit_with_parent, daemon=True).start()

    try:
        function(send, *arguments)
        send(None, "done")
    except SeqmatchError as error:
        send(error, "error")
    except MemoryError:
        send(PluginError("The solver ran out of memory. Try the solver auto."), "error")
    except Exception:
        send(RuntimeError(f"in a child process:\n{traceback.format_exc()}"), "error")
    os._exit(0)


def _exit_with_parent() -> None:
    """The parent's end of standard input closes when it dies."""
    if sys.platform == "win32":  # a read that blocks would hold up the loading of scipy's libraries: numpy issue 24290
        import _winapi
        import msvcrt

        with contextlib.suppress(OSError):
            while True:
                _winapi.PeekNamedPipe(msvcrt.get_osfhandle(0), 0)
                time.sleep(_PARENT_POLL_SECONDS)
    else:
        os.read(0, 1)
    os._exit(1)
