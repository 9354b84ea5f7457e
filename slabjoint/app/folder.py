"""The job's folder: the only place where the app reads and writes."""

import hashlib
import json
import os
import threading
import tomllib
from contextlib import suppress
from itertools import count
from pathlib import Path

from codes.check import ModelError
from codes.text import Text, join
from slabjoint.app.editing import text_with, values_of
from slabjoint.app.wire import Json
from slabjoint.files import read_bytes, read_text, reserved_on_windows, write_files
from slabjoint.model.files import LARGEST_FILE, _drawings, naming

DRAWINGS = (".dxf", ".jww")
SCANS = (".pdf", ".png", ".jpg", ".jpeg", ".tif", ".tiff")
DRAFTS = ".slabjoint"


def examples() -> dict[str, Path]:
    """Return the example models by name. They are beside this file in the wheel, and at the top of a checkout."""
    here = Path(__file__).parent
    home = here / "examples" if (here / "examples").is_dir() else here.parents[1] / "examples"
    return {path.name: path for path in sorted(home.glob("*.toml"))}


def _ending_in(names: list[str], suffixes: tuple[str, ...]) -> list[str]:
    return [name for name in names if name.lower().endswith(suffixes)]


class Folder:
    """A document is a model's `name`, the `text` and `revision` of its file, and the `data` that the editor holds."""

    def __init__(self, root: Path) -> None:
        self.root = root.resolve()
        self._writing = threading.Lock()

    def within(self, name: str, key: str = "") -> Path:
        """Refuse a name that leads out of the folder, also by a link."""
        path = self.root / name.replace("\\", "/")
        with suppress(ValueError, OSError, RuntimeError):
            # The first test touches no disk, so that a network path is never opened.
            if path.is_relative_to(self.root) and path.resolve().is_relative_to(self.root):
                return path
        outside = Text("'{name}' is outside the job's folder; copy it into that folder", name=name)
        raise ModelError(join([key, outside], ": "))

    def _named(self, name: str, suffixes: tuple[str, ...]) -> Path:
        odd = name.startswith(".") or not name.replace("\u3000", " ").isprintable() or len(name.encode()) > 200
        if odd or "/" in name or "\\" in name or reserved_on_windows(name) or not name.lower().endswith(suffixes):
            raise ModelError(
                Text(
                    "'{name}' cannot be used; give a plain file name that ends in {endings}",
                    name=name,
                    endings=join(suffixes),
                )
            )
        return self.within(name)

    def _model(self, name: str) -> Path:
        return self._named(name, (".toml",))

    def _draft(self, name: str) -> Path:
        return self.within(f"{DRAFTS}/{self._model(name).name}.json")

    def _kept(self, name: str) -> Json:
        with suppress(OSError, ValueError):
            kept = json.loads(self._draft(name).read_bytes())
            return kept if isinstance(kept, dict) else {}
        return {}

    def _free(self, name: str, content: bytes | None = None) -> str:
        """Return a name that no other file or draft has. A file that already holds `content` will do."""
        given = Path(name)
        for number in count(1):
            free = name if number == 1 else f"{given.stem}-{number}{given.suffix}"
            path = self.within(free)
            if path.is_file() and content is not None and path.stat().st_size == len(content):
                if path.read_bytes() == content:
                    break
            elif not (path.exists() or (content is None and self._kept(free).get("draft"))):
                break
        return free

    def listing(self) -> Json:
        """Return what there is to start from."""
        files = sorted(path.name for path in self.root.iterdir() if path.is_file() and not path.name.startswith("."))
        drafts = {path.stem for path in (self.root / DRAFTS).glob("*.toml.json") if self._kept(path.stem).get("draft")}
        models = sorted(set(_ending_in(files, (".toml",))) | drafts)
        titles = {name: tomllib.loads(path.read_text("utf-8")).get("title", "") for name, path in examples().items()}
        return {
            "folder": str(self.root),
            "models": [{"name": name, "unsaved": name in drafts} for name in models],
            "drawings": _ending_in(files, DRAWINGS),
            "scans": _ending_in(files, SCANS),
            "examples": titles,
        }

    def revision(self, name: str) -> str | None:
        """Return the hash of a model file's bytes, or None if there is no such file."""
        path = self._model(name)
        return hashlib.sha256(read_bytes(path, LARGEST_FILE)).hexdigest() if path.exists() else None

    def stamps(self, files: list[str]) -> dict[str, str]:
        """Return, for each drawing, a stamp that changes when the drawing does."""
        stamps = dict.fromkeys(files, "")
        for name in files:
            with suppress(OSError, ModelError):
                status = self.within(name).stat()
                stamps[name] = f"{status.st_size} {status.st_mtime_ns}"
        return stamps

    def read(self, name: str) -> Json:
        """Return the document as it is on disk."""
        with naming(Path(name)):
            # Taken first: if the file changes between the two, the next save notices.
            revision = self.revision(name)
            text = read_text(self._model(name), LARGEST_FILE)
            data = values_of(text)
        return {"name": name, "text": text, "revision": revision, "data": data, "saved": data}

    def open(self, name: str) -> Json:
        """Return the document with any unsaved work, and what lies under its plan."""
        kept = self._kept(name)
        return (kept.get("draft") or self.read(name)) | {"name": name, "under": kept.get("under", {})}

    def new(self, name: str, example: str | None = None) -> Json:
        """Return a document that is not yet saved. An example brings its drawings with it."""
        text = "format = 1\n"
        if example is not None:
            if example not in examples():
                raise ModelError(Text("There is no such example."))
            text = examples()[example].read_text("utf-8")
        data = values_of(text)
        for drawing in _drawings(data):
            drawing["file"] = self.take(
                drawing["file"], examples()[example or ""].with_name(drawing["file"]).read_bytes()
            )
        name = self._free(self._model(name).name)
        return {"name": name, "text": text, "revision": None, "data": data, "saved": None, "under": {}}

    def take(self, name: str, content: bytes) -> str:
        """Put an upload in the folder, never over another file, and return the name that it got."""
        with self._writing:
            name = self._free(self._named(name, (*DRAWINGS, *SCANS, ".toml")).name, content)
            if not self.within(name).exists():
                write_files({self.within(name): content})
        return name

    def keep(self, name: str, draft: Json | None, under: Json, authors: list[str]) -> None:
        """Keep unsaved work, and the place of what lies under the plan, apart from the model file.

        Only a draft by one of `authors` is replaced. That of another tab stays, if need be under another name.
        """
        with self._writing:
            kept = self._kept(name)
            files: dict[Path, bytes | None] = {}
            if (other := kept.get("draft")) and other.get("authors", [""])[0] not in authors:
                if draft:
                    copy = kept | {"draft": other | {"revision": None, "saved": None}}
                    files[self._draft(self._free(name))] = json.dumps(copy).encode()
                draft = draft or other
            content = json.dumps({"draft": draft, "under": under}).encode() if draft or under else None
            if content or self._draft(name).exists():
                write_files(files | {self._draft(name): content})

    def save(self, name: str, text: str, data: Json, revision: str | None) -> Json:
        """Write the model unless its file is no longer at `revision`, which is then answered as a `conflict`."""
        path = self._model(name)
        content = text_with(text, data)
        with self._writing:
            if (on_disk := self.revision(name)) not in (revision, None):
                return {"conflict": on_disk}
            if on_disk and not os.access(path, os.W_OK):
                raise ModelError(Text("'{name}' is read-only; save it under another name.", name=name))
            windows = on_disk is not None and b"\r\n" in path.read_bytes()
            written = (content.replace("\n", "\r\n") if windows else content).encode()
            write_files({path.resolve(): written})
        return {"text": content, "revision": hashlib.sha256(written).hexdigest()}
