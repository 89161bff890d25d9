"""What each address answers."""

import json
import uuid
from collections.abc import Awaitable, Callable
from pathlib import Path
from typing import Any

from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.requests import ClientDisconnect, Request
from starlette.responses import FileResponse, JSONResponse, PlainTextResponse, Response
from starlette.routing import Mount, Route
from starlette.staticfiles import StaticFiles
from starlette.types import ASGIApp, Scope

from seqmatch import InputError, SeqmatchError
from seqmatch.plugin import find
from seqmatch_app import publishing
from seqmatch_app.server.commands import AT_ANY_TIME, OutOfDate, perform
from seqmatch_app.server.guard import Address, Guard
from seqmatch_app.state import uploads
from seqmatch_app.views import board, overview, people, plan, reading, tables
from seqmatch_app.workspace import Workspace

_STATIC = Path(__file__).parents[1] / "static"
_MOST_BYTES_OF_AN_ACTION = 20_000_000
_PAGE_POLICY = {
    "Content-Security-Policy": "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; "
    "img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'self'"
}
"""The printed page holds its own style and script, and may load nothing."""
_VIEWS: dict[str, Callable[..., Any]] = {
    "state": overview.state,
    "board": board.board,
    "findings": plan.findings,
    "people": people.people,
    "table": tables.table,
    "reading": reading.reading,
    "choices": reading.choices,
}


class TooLarge(InputError):
    """A request is past its limit."""


def application(space: Workspace, address: Address) -> ASGIApp:
    answers = _Answers(space)
    routes = [
        Route("/", lambda _: FileResponse(_STATIC / "index.html")),
        Route("/bars.css", lambda _: Response(find("format", "html").bar_css(), media_type="text/css")),
        Mount("/static", _Scripts(directory=_STATIC)),
        Route("/api/tick", answers.tick),
        Route("/api/do/{action}", answers.act, methods=["POST"]),
        Route("/api/upload/{batch:uuid}", answers.upload, methods=["POST"]),
        Route("/api/{view}", answers.view),
        Route("/preview", answers.preview),
        Route("/roster.xlsx", answers.roster),
        Route("/published/{number:int}/{name}", answers.published),
    ]
    handlers: dict[Any, Callable[..., Awaitable[Response]]] = dict.fromkeys(
        [SeqmatchError, OutOfDate, OSError, ClientDisconnect, Exception], _refusal
    )
    return Guard(Starlette(routes=[Mount(f"/{address.secret}", routes=routes)], exception_handlers=handlers), address)


class _Scripts(StaticFiles):
    """Windows may map .js to plain text, and a browser runs no module of that type."""

    async def get_response(self, path: str, scope: Scope) -> Response:
        response = await super().get_response(path, scope)
        if path.endswith(".js"):
            response.headers["Content-Type"] = "text/javascript; charset=utf-8"
        return response


class _Answers:
    """Starlette runs the plain methods in threads."""

    def __init__(self, space: Workspace) -> None:
        self._space = space

    async def tick(self, _: Request) -> Response:
        return JSONResponse(self._space.tick)

    def view(self, request: Request) -> Response:
        view = _VIEWS.get(request.path_params["view"])
        if view is None:
            return PlainTextResponse("There is no such view.", status_code=404)
        self._space.is_open.wait()
        with self._space.lock:
            return _json(view(self._space, request.query_params))

    async def act(self, request: Request) -> Response:
        body = bytearray()
        await _receive(request, body.extend, _MOST_BYTES_OF_AN_ACTION)
        try:
            content = json.loads(body)
            revision, values = content["revision"], content["values"]
        except (KeyError, RecursionError, TypeError, ValueError):
            raise InputError("The request is not understood. Reload the page, and try again.") from None
        action = request.path_params["action"]
        if action in AT_ANY_TIME and (run := self._space.run):
            run.stop()  # now, and not when a large plan has been drawn and the lock is free
        return await run_in_threadpool(self._perform, action, revision, values)

    async def upload(self, request: Request) -> Response:
        batch: uuid.UUID = request.path_params["batch"]
        path, used = self._space.uploads.place_for(batch, request.query_params.get("name", ""))
        try:
            with path.open("wb") as file:
                await _receive(request, file.write, uploads.MOST_BYTES, used)
        except BaseException:
            path.unlink(missing_ok=True)
            raise
        return JSONResponse(True)

    def preview(self, _: Request) -> Response:
        space = self._space
        with space.lock:
            page = publishing.rendered(space.current.solution, publishing.PAGE, space.folder, space.work.first_day)
        return Response(page, media_type="text/html", headers=_PAGE_POLICY)

    def roster(self, _: Request) -> Response:
        with self._space.lock:
            book = publishing.rendered(self._space.current.instance, "roster.xlsx", self._space.folder)
        return Response(book, headers={"Content-Disposition": 'attachment; filename="roster with rules.xlsx"'})

    def published(self, request: Request) -> Response:
        number, name = request.path_params["number"], request.path_params["name"]
        path = self._space.folder_of(number) / name
        if name not in publishing.FILES or not path.is_file():
            return PlainTextResponse("There is no such file.", status_code=404)
        saved_as = f"{path.stem} version {number}{path.suffix}" if "download" in request.query_params else None
        return FileResponse(path, filename=saved_as, headers=_PAGE_POLICY)

    def _perform(self, action: str, revision: object, values: object) -> Response:
        with self._space.lock:
            perform(self._space, action, revision, values)
            return _json(overview.state(self._space, {}))


def _json(content: Any) -> Response:
    """In ASCII, since a name may hold half a surrogate pair, which has no UTF-8."""
    return Response(json.dumps(content, separators=(",", ":")), media_type="application/json")


async def _receive(request: Request, write: Callable[[bytes], object], limit: int, size: int = 0) -> None:
    """`size` is how much of the limit is used up."""
    too_large = TooLarge(f"That is more than the limit of {limit // 10**6} MB. Split it by day or by site.")
    if size + int(request.headers.get("content-length", 0)) > limit:
        raise too_large
    async for chunk in request.stream():
        size += len(chunk)
        if size > limit:
            raise too_large
        write(chunk)


async def _refusal(_: Request, error: Exception) -> Response:
    if isinstance(error, OutOfDate):
        text = "That was not done, because the work changed in another tab. This is how it stands now."
        return PlainTextResponse(text, status_code=409)
    if isinstance(error, SeqmatchError | ClientDisconnect):
        return PlainTextResponse(
            str(error).encode(errors="replace"), status_code=413 if isinstance(error, TooLarge) else 400
        )
    if isinstance(error, OSError):
        return PlainTextResponse(f"A file could not be used: {error.strerror}. Is the disk full?", status_code=507)
    text = (
        "seqmatch met a fault of its own. Your work is saved. The details are in the window that it was started from."
    )
    return PlainTextResponse(text, status_code=500)
