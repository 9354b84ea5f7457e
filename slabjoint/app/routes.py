"""The page, its modules, and the requests that it makes."""

import inspect
from collections.abc import Callable
from pathlib import Path

from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.requests import ClientDisconnect, Request
from starlette.responses import HTMLResponse, PlainTextResponse, Response, StreamingResponse
from starlette.routing import Route

from codes.check import ModelError
from slabjoint.app.folder import Folder
from slabjoint.app.guard import LARGEST_UPLOAD
from slabjoint.app.lanes import Lane
from slabjoint.app.schema import form_schema
from slabjoint.app.wire import Json, encoded, faults
from slabjoint.language import LANGUAGES, catalogue_of

STATIC = Path(__file__).with_name("static")
# Stated here, because Windows' registry may call a script plain text, which a browser then refuses.
_MEDIA = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}
# A drag never waits for a check, nor a check for a search.
_LANES = {
    "quick": ("glance", "shapes", "drawing", "scan"),
    "check": ("check",),
    "long": ("map", "design", "collapse", "report"),
}


def _catalogues() -> dict[str, dict[str, str]]:
    return {lang: catalogue_of(lang) for lang in LANGUAGES}


class Site:
    """All that one run of the app serves. `first` is the model to open."""

    def __init__(self, folder: Folder, token: str, first: str | None, lang: str) -> None:
        self.folder = folder
        self.lanes = {name: Lane(folder.root) for name in _LANES}
        self._token = token
        self._hello = {"first": first, "lang": lang, "folder": str(folder.root), "largest": LARGEST_UPLOAD}
        self._calls: dict[str, Callable[..., Json | None]] = {
            "hello": lambda: self._hello | {"schema": form_schema(), "catalogues": _catalogues()},
            "listing": folder.listing,
            "open": folder.open,
            "read": folder.read,
            "new": folder.new,
            "keep": folder.keep,
            "save": folder.save,
            "watch": lambda name, files: {"revision": folder.revision(name), "stamps": folder.stamps(files)},
        }
        routes = [
            Route("/", self._page),
            Route(f"/{token}/upload", self._upload, methods=["POST"]),
            Route(f"/{token}/call/{{name}}", self._call, methods=["POST"]),
            Route(f"/{token}/{{name}}", self._static),
        ]
        self.app = Starlette(routes=routes, exception_handlers={ClientDisconnect: lambda *_: Response(status_code=400)})

    def _page(self, _: Request) -> Response:
        return HTMLResponse((STATIC / "index.html").read_text("utf-8").replace("TOKEN", self._token))

    def _static(self, request: Request) -> Response:
        for path in STATIC.iterdir():
            if path.name == request.path_params["name"] and path.suffix in _MEDIA:
                return Response(path.read_bytes(), media_type=_MEDIA[path.suffix])
        return PlainTextResponse("Not found", 404)

    async def _answer(self, job: Callable[[], Json | None]) -> Response:
        """What the user can put right is an answer like any other."""
        try:
            answer = await run_in_threadpool(job) or {}
        except (ModelError, OSError) as error:
            answer = faults(error)
        return Response(encoded(answer), media_type="application/json")

    async def _upload(self, request: Request) -> Response:
        content = await request.body()
        return await self._answer(lambda: {"name": self.folder.take(request.query_params.get("name", ""), content)})

    async def _call(self, request: Request) -> Response:
        name = request.path_params["name"]
        lane = next((self.lanes[lane] for lane, tasks in _LANES.items() if name in tasks), None)
        if not (lane or name in self._calls):
            return PlainTextResponse("Not found", 404)
        try:
            arguments = dict(await request.json())
            if lane:
                return StreamingResponse(lane.run(name, arguments), media_type="application/x-ndjson")
            inspect.signature(self._calls[name]).bind(**arguments)
        except (ValueError, TypeError, RecursionError):
            return PlainTextResponse("Send a JSON object with this call's arguments.", 400)
        return await self._answer(lambda: self._calls[name](**arguments))
