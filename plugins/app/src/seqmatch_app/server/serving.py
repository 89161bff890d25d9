"""Starts the server on this computer alone, and opens the browser."""

import hashlib
import os
import socket
import sys
import threading
import time
import webbrowser
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import Any

import filelock
import platformdirs
import uvicorn

from seqmatch import InputError, SeqmatchError
from seqmatch.plugin import reports_of
from seqmatch_app.examples import EXAMPLES
from seqmatch_app.searching.goals import warm_up
from seqmatch_app.server.guard import LOOPBACK, Address
from seqmatch_app.server.routes import application
from seqmatch_app.workspace import Workspace

_OWNER_ONLY = 0o700
_SECONDS_TO_SHUT_DOWN = 1
_SECONDS_FOR_THE_BROWSER = 1
"""Compiling takes all cores, so the first screen goes ahead of it."""


def serve(file: Path | None, *, port: int, opens_browser: bool) -> None:
    if file is not None and not os.path.exists(file):  # noqa: PTH110 (unlike Path.exists, this never raises)
        raise InputError(f"{file}: there is no such file or folder. Check the path.")
    folder = _folder_for(file)
    lock = filelock.FileLock(folder / "lock")
    try:
        lock.acquire(timeout=0)
    except filelock.Timeout:
        _point_to_the_running_app(folder, opens_browser)
        return

    with lock, listening(port) as listener, closing(Workspace(folder, file)) as space:
        address = Address(listener.getsockname()[1])
        (folder / "address").write_text(address.url, encoding="utf-8")
        _in_the_background(_prepare, space)
        print(f"seqmatch is open at {address.url}\nYour work is saved as you go. Press Ctrl-C to close.", flush=True)
        if opens_browser:
            _in_the_background(webbrowser.open, address.ticket_url)

        with suppress(KeyboardInterrupt):
            server_for(space, address).run(sockets=[listener])


def server_for(space: Workspace, address: Address) -> uvicorn.Server:
    """It keeps no log of requests, since each holds the secret."""
    config = uvicorn.Config(
        application(space, address),
        log_level="error",
        access_log=False,
        lifespan="off",
        ws="none",
        proxy_headers=False,
        server_header=False,
        timeout_graceful_shutdown=_SECONDS_TO_SHUT_DOWN,
    )
    return uvicorn.Server(config)


def _folder_for(file: Path | None) -> Path:
    """Each file that the app is opened with has work of its own. None of it is kept beside the user's files."""
    home = Path(os.environ.get("SEQMATCH_WORK") or platformdirs.user_data_path("seqmatch", appauthor=False))
    name = "work" if file is None else f"work-{hashlib.sha256(os.fsencode(file.resolve())).hexdigest()[:16]}"
    try:
        home.mkdir(mode=_OWNER_ONLY, parents=True, exist_ok=True)
        (home / name).mkdir(mode=_OWNER_ONLY, exist_ok=True)
    except OSError as error:
        remedy = "Name another folder in the environment variable SEQMATCH_WORK."
        raise InputError(f"{home}: your work cannot be kept here ({error.strerror}). {remedy}") from None
    return home / name


def _point_to_the_running_app(folder: Path, opens_browser: bool) -> None:
    try:
        url = (folder / "address").read_text(encoding="utf-8")
    except OSError:
        raise InputError("seqmatch is just opening this work already. Use that window.") from None
    print(f"seqmatch is open already, at {url}", flush=True)
    if opens_browser:
        webbrowser.open(url)


@contextmanager
def listening(port: int) -> Iterator[socket.socket]:
    try:
        listener = socket.create_server((LOOPBACK, port))
    except OSError as error:
        raise InputError(f"The port {port} cannot be used ({error.strerror}). Leave out --port.") from None
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)  # or each answer waits 40 ms between head and body
    with listener:
        yield listener


def _prepare(space: Workspace) -> None:
    """Read the file while the browser starts, and then have the kernels compiled."""
    space.open_if_changed()
    if space.failure:
        print(space.failure, file=sys.stderr, flush=True)
    time.sleep(_SECONDS_FOR_THE_BROWSER)
    with suppress(SeqmatchError):  # a search will meet the same trouble, and tell the planner
        list(reports_of("the warm-up", warm_up, ([example.path for example in EXAMPLES],), lambda: False))


def _in_the_background(function: Callable[[Any], object], argument: object) -> None:
    threading.Thread(target=function, args=[argument], daemon=True).start()
