"""Who may ask: only a page that was opened at our own address, secret included."""

import secrets

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import PlainTextResponse, RedirectResponse, Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

LOOPBACK = "127.0.0.1"
_SECRET_BYTES = 24
_HEADERS = {
    "Cache-Control": "no-store",
    "Content-Security-Policy": "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


class Address:
    """Where the app is. The secret is part of the path, since a cookie would be sent to every port of this computer."""

    def __init__(self, port: int) -> None:
        self.hosts = (f"{LOOPBACK}:{port}", f"localhost:{port}")
        self.secret = secrets.token_urlsafe(_SECRET_BYTES)
        self.ticket: str | None = secrets.token_urlsafe(_SECRET_BYTES)
        """Leads to the secret once. The browser is started with it, as other users can read a command line."""

    @property
    def url(self) -> str:
        return f"http://{self.hosts[0]}/{self.secret}/"

    @property
    def ticket_url(self) -> str:
        return f"http://{self.hosts[0]}/{self.ticket}/"


class Guard:
    """Middleware that refuses everybody else, and tells the browser to keep what it gets to itself."""

    def __init__(self, app: ASGIApp, address: Address) -> None:
        self._app = app
        self._address = address

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                for name, value in _HEADERS.items():
                    headers.setdefault(name, value)
            await send(message)

        answer = self._own_answer(scope) or self._app
        await answer(scope, receive, send_with_headers)

    def _own_answer(self, scope: Scope) -> Response | None:
        """None for a request that may pass."""
        address = self._address
        headers = Headers(scope=scope)
        host = headers.get("host")
        if host not in address.hosts:
            return _refusal("seqmatch answers only at its own address.")
        if headers.get("origin", f"http://{host}") != f"http://{host}":
            return _refusal("seqmatch does not answer other sites.")

        given = scope["path"].removeprefix("/").partition("/")[0]
        if _is_same(given, address.secret):
            return None
        if address.ticket is not None and _is_same(given, address.ticket):
            address.ticket = None
            return RedirectResponse(address.url)
        return _refusal("This address is incomplete or out of date. Use the one that `seqmatch open` printed.")


def _is_same(given: str, secret: str) -> bool:
    return secrets.compare_digest(given.encode(errors="replace"), secret.encode())


def _refusal(reason: str) -> Response:
    return PlainTextResponse(reason, status_code=403)
