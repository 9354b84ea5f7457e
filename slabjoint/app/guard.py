"""Lets in only the user's own page: the right Host and Origin, the token, and a body within the limit."""

import secrets

from starlette.datastructures import MutableHeaders
from starlette.requests import Request
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from codes.text import Text
from slabjoint.language import in_all_languages

LARGEST_UPLOAD = 50_000_000
_HEADERS = {
    "content-security-policy": "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; "
    "img-src 'self' data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    "x-content-type-options": "nosniff",
    "referrer-policy": "same-origin",
    "cache-control": "no-store",
}


class Guard:
    """The page is at /?token=TOKEN, and all else under /TOKEN/. A cookie would go to every other port too."""

    def __init__(self, inner: ASGIApp, token: str, port: int) -> None:
        self._inner = inner
        self._token = token.encode()
        self._hosts = {f"{name}:{port}".removesuffix(":80") for name in ("127.0.0.1", "localhost")}

    def _refusal(self, request: Request) -> tuple[int, Text] | None:
        host = request.headers.get("host", "").lower()
        if host not in self._hosts or request.headers.get("origin", f"http://{host}") != f"http://{host}":
            return 403, Text("This server answers only its own page.")
        given = request.scope["path"].lstrip("/").split("/")[0] or request.query_params.get("token", "")
        if not secrets.compare_digest(given.encode(errors="replace"), self._token):
            return 403, Text("Open the whole address that slabjoint app printed, with its token.")
        length = request.headers.get("content-length", "0")
        if "transfer-encoding" in request.headers or not length.isdecimal() or int(length) > LARGEST_UPLOAD:
            limit = LARGEST_UPLOAD // 1_000_000
            return 413, Text("An upload states its length, and is at most {limit} MB.", limit=limit)
        return None

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return

        async def with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        answer = self._inner
        if refusal := self._refusal(Request(scope)):
            status, reason = refusal
            answer = PlainTextResponse("\n".join(in_all_languages(reason).values()), status)
        await answer(scope, receive, with_headers)
