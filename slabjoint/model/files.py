"""Reads and writes model files."""

import hashlib
import json
import os
import re
import tomllib
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

from codes.check import ModelError
from codes.text import Text, join
from slabjoint.files import folded, read_text, write_files
from slabjoint.language import message_of, prefixed
from slabjoint.library_words import known_words
from slabjoint.model.whole import Model

if TYPE_CHECKING:
    from tomlkit.items import Item

LARGEST_FILE = 5_000_000
# Before Python 3.14, tomllib gives the position of a fault only in its message.
_POSITION = re.compile(
    r"(?P<cause>.*) \(at (?:line (?P<line>\d+), column (?P<column>\d+)|end of document)\)", re.DOTALL
)
# Strings and comments, which are the user's own text, or else a run of anything else.
_PARTS = re.compile(
    r'''("""(?s:.*?)"""|\'\'\'(?s:.*?)\'\'\'|"(?:\\.|[^"\\\n])*"|'[^'\n]*'|#.*)|[“”＂]([^“”＂\n]*)[“”＂]|[＃].*|([^"'#“”＂＃]+)'''
)


@contextmanager
def naming(path: Path | None) -> Iterator[None]:
    """Put a file's name before every line of a ModelError."""
    try:
        yield
    except ModelError as error:
        if path is None:
            raise
        raise type(error)(prefixed(str(path), message_of(error))) from None


def _as_ascii(match: re.Match[str]) -> str:
    """Undo what a Japanese input method or a word processor does to TOML's own signs."""
    if match[1]:
        return match[1]
    if match[2] is not None:
        return json.dumps(match[2], ensure_ascii=False)
    plain = unicodedata.normalize("NFKC", match[0]).translate(str.maketrans("−ー‐–、。", "----,.", "\u200b"))
    return re.sub(r"\b(true|false)\b", lambda word: word[0].lower(), plain, flags=re.IGNORECASE)


def parse_toml(text: str) -> dict[str, Any]:
    """Parse TOML as people type it, with full-width signs too. A fault is reported with its line and a remedy."""
    try:
        try:
            return tomllib.loads(text)
        except tomllib.TOMLDecodeError:
            return tomllib.loads(_PARTS.sub(_as_ascii, text))
    except RecursionError:
        raise ModelError(Text("its brackets are nested too deeply; check them")) from None
    except ValueError as error:
        raise ModelError(_toml_fault(str(error), text)) from None


def _toml_fault(complaint: str, text: str) -> Text:
    """Return the parser's complaint, with the line that it is about and a remedy."""
    line, where = "", known_words(complaint)
    if position := _POSITION.fullmatch(complaint):
        cause = known_words(position["cause"])
        where = Text("{cause} (at end of document)", cause=cause)
        if position["line"]:
            lines = text.split("\n")
            line = lines[min(int(position["line"]), len(lines)) - 1].strip()[:80]
            where = Text(
                "{cause} (at line {line}, column {column})",
                cause=cause,
                line=position["line"],
                column=position["column"],
            )
    remedy = Text("put text in quotes, and write numbers with no unit or thousands separator")
    if "\\" in line:
        remedy = Text("write a path with / or in 'single quotes'")
    elif "overwrite" in complaint or "twice" in complaint:
        remedy = Text("give each key once, and use [[double brackets]] for a table that repeats")
    return Text(
        "it is not valid TOML: {fault}; {remedy}", fault=join([where, repr(line) if line else ""], ": "), remedy=remedy
    )


def load(path: str | os.PathLike[str]) -> Model:
    """Read a model file. It raises ModelError, naming the file, the key and the remedy, if it cannot be used."""
    path = Path(path)
    with naming(path):
        data = parse_toml(read_text(path, LARGEST_FILE))
        if not any(folded(key) == "format" for key in data):
            raise ModelError(Text("format: it is missing; start the file with format = 1"))
        model = Model.from_dict(data)
    model._path = path
    model._folder = path.absolute().parent
    return model


def _drawings(node: object) -> Iterator[dict[str, Any]]:
    for key, value in node.items() if isinstance(node, dict) else enumerate(node) if isinstance(node, list) else ():
        yield from [value] if key == "dxf" and isinstance(value, dict) else _drawings(value)


def drawing_path(model: Model, file: str) -> Path:
    """Return a drawing's path. It is found from the model's folder, with either kind of slash."""
    return (model._folder or Path()) / file.replace("\\", "/")


def inputs(model: Model) -> list[Path]:
    """Return the files that a model was read from, which must never be overwritten."""
    itself = [model._folder / model._path.name] if model._path and model._folder else []
    return itself + [drawing_path(model, drawing["file"]) for drawing in _drawings(model.to_dict())]


def fingerprint(model: Model) -> str:
    """Return the SHA-256 of the model's values and drawings. Comments, layout and encoding do not change it."""
    data = model.to_dict()
    digest = hashlib.sha256(json.dumps(data, sort_keys=True).encode())
    for file in sorted({drawing["file"] for drawing in _drawings(data)}):
        if drawing_path(model, file).is_file():
            digest.update(drawing_path(model, file).read_bytes())
    return digest.hexdigest()


def _item(value: object) -> "Item":
    """Return a value as people write it: on one line, a table's name first, and a whole number without its point."""
    import tomlkit

    if isinstance(value, dict):
        return _filled(tomlkit.inline_table(), value)
    if isinstance(value, list):
        array = tomlkit.array()
        array.extend(map(_item, value))
        return array
    return tomlkit.item(int(value) if isinstance(value, float) and value.is_integer() else value)


def _filled(table: Any, values: dict[str, Any]) -> Any:
    for key in sorted(values, key=lambda key: key != "name"):
        table.add(key, _item(values[key]))
    return table


def toml_value(value: object) -> str:
    """Return a value as it stands after its key."""
    return _item(value).as_string()


def path_from(folder: Path, file: Path) -> str:
    """Return how a model in `folder` names a file."""
    resolved = file.resolve()
    same_drive = resolved.drive == folder.resolve().drive
    return Path(os.path.relpath(resolved, folder.resolve()) if same_drive else resolved).as_posix()


def to_toml(model: Model, folder: Path) -> bytes:
    """Return the model as a file in `folder`, laid out as people write it, with its drawings still found from there."""
    import tomlkit

    data = model.to_dict()
    for drawing in _drawings(data):
        drawing["file"] = path_from(folder, drawing_path(model, drawing["file"]))
    for key, value in data.items():
        if isinstance(value, dict):
            data[key] = _filled(tomlkit.table(), value)
        elif isinstance(value, list):
            data[key] = tomlkit.aot()
            data[key].extend(_filled(tomlkit.table(), table) for table in value)
    return tomlkit.dumps(data).encode()


def save(model: Model, path: str | os.PathLike[str]) -> None:
    """Write a model file. It refuses to overwrite the file that the model came from."""
    write_files({Path(path): to_toml(model, Path(path).parent)}, inputs(model))
