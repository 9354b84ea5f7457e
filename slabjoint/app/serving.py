"""Starts the server on loopback, and opens the browser."""

import secrets
import socket
import sys
import threading
import webbrowser
from contextlib import suppress
from pathlib import Path

import uvicorn

from codes.check import ModelError
from codes.text import Text
from slabjoint.app.folder import Folder
from slabjoint.app.guard import Guard
from slabjoint.app.routes import Site
from slabjoint.language import in_language


def _job(model: Path | None) -> tuple[Folder, str | None]:
    """Return the folder, and the name of the model in it. A model that does not exist yet is started empty."""
    if model is None or model.is_dir():
        return Folder(model or Path()), None
    model = model.resolve()
    if not model.parent.is_dir() or model.suffix.lower() != ".toml":
        raise ModelError(Text("{model}: name a .toml file in a folder that exists, or the job's folder", model=model))
    return Folder(model.parent), model.name


def _listening(port: int) -> socket.socket:
    try:
        return socket.create_server(("127.0.0.1", port))
    except OSError:
        raise ModelError(
            Text("--port: {port} is in use or not allowed; choose another, or leave it out", port=port)
        ) from None


class App:
    """A server that is listening at `address`. `run` answers until `server.should_exit`, or a signal."""

    def __init__(self, model: Path | None, port: int = 0, lang: str = "en") -> None:
        folder, first = _job(model)
        self._socket = _listening(port)
        # Without this, each small answer of a drag would wait some 40 ms for the one before it to be acknowledged.
        self._socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        port = self._socket.getsockname()[1]
        token = secrets.token_hex(16)
        self.address = f"http://127.0.0.1:{port}/?token={token}"
        self.site = Site(folder, token, first, lang)
        guarded = Guard(self.site.app, token, port)
        self.server = uvicorn.Server(
            uvicorn.Config(
                guarded,
                log_level="critical",
                lifespan="off",
                ws="none",
                proxy_headers=False,
                timeout_graceful_shutdown=1,
            )
        )

    def run(self) -> None:
        """Serve until told to stop, and then end the analysis processes."""
        try:
            self.site.lanes["check"].start()
            self.site.lanes["quick"].start()
            self.server.run([self._socket])
        finally:
            for lane in self.site.lanes.values():
                lane.stop()


def serve(model: Path | None, port: int, browser: bool, lang: str) -> None:
    """Print the address on one line, and serve until Ctrl-C."""
    app = App(model, port, lang)
    sys.stdout.write(app.address + "\n")
    sys.stdout.flush()
    note = Text("The app is at this address. Ctrl-C stops it.")
    sys.stderr.write(in_language(note, lang) + "\n")
    if browser:
        threading.Thread(target=webbrowser.open, args=(app.address,), daemon=True).start()
    with suppress(KeyboardInterrupt):
        app.run()
