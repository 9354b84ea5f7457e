"""Reads text as people save it, and writes files so that a failure never leaves half of one."""

import codecs
import csv
import io
import os
import re
import secrets
import shutil
import sys
import unicodedata
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path, PureWindowsPath

from codes.check import ModelError
from codes.text import Text
from slabjoint.language import in_language
from slabjoint.library_words import known_words

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_RESERVED = re.compile(r'^(con|prn|aux|nul|com[1-9]|lpt[1-9]) *(\.|$)|[<>:"|?*]|[. ]$', re.IGNORECASE)


def read_bytes(path: Path, limit: int) -> bytes:
    if not path.is_file():
        raise ModelError(
            Text("it is a folder; name a file in it")
            if path.is_dir()
            else Text("there is no such file; check its name")
        )
    try:
        if path.stat().st_size > limit:
            raise ModelError(
                Text(
                    "the file is larger than the limit of {limit} MB; split it, or remove what is not needed",
                    limit=limit // 1000000,
                )
            )
        return path.read_bytes()
    except OSError as error:
        raise ModelError(
            Text(
                "it cannot be read ({reason}); check its permissions", reason=known_words(error.strerror or str(error))
            )
        ) from None


def read_text(path: Path, limit: int) -> str:
    """Return the text of a file in UTF-8, UTF-16 or Shift-JIS, with any line ends."""
    data = read_bytes(path, limit)
    encodings = [name for mark, name in _MARKS if data.startswith(mark)][:1]
    if not encodings and b"\0" in data:
        encodings = ["utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"]
    for encoding in encodings or ["utf-8", "cp932"]:
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        return re.sub(r"\r+\n|\r", "\n", text.replace("\ufeff", "").rstrip("\x1a\0"))
    raise ModelError(Text("it is not text in UTF-8, UTF-16 or Shift-JIS; save it as UTF-8"))


def folded(text: str) -> str:
    """Return a keyword as it is compared: whatever its width, case and surrounding space."""
    return unicodedata.normalize("NFKC", text).strip().casefold()


def reserved_on_windows(path: str) -> str | None:
    """Return the first name in a path that Windows takes for a device, or does not allow.

    NUL alone is meant as the device.
    """
    whole = PureWindowsPath(path)
    names = [name for name in whole.parts[bool(whole.anchor) :] if name != ".." and path.upper() != "NUL"]
    return next((name for name in names if _RESERVED.search(name)), None)


def _refuse_unwritable(target: Path) -> None:
    if sys.platform == "win32" and (part := reserved_on_windows(str(target))):
        raise ModelError(
            Text(
                "{target}: Windows does not allow the name '{part}'; choose another name for the output",
                target=target,
                part=part,
            )
        )
    if target.is_dir():
        raise ModelError(Text("{target} is a folder; name a file for the output", target=target))


def refuse_inputs(targets: Iterable[Path], inputs: Iterable[Path], folder: Path | None = None) -> None:
    if folder and folder.exists() and not folder.is_dir():
        raise ModelError(Text("{folder} is a file; name a folder for the output", folder=folder))
    sources = [source for source in inputs if source.exists()]
    for target in targets:
        _refuse_unwritable(target)
        if target.exists() and any(target.samefile(source) for source in sources):
            raise ModelError(
                Text("{target} is an input and would be overwritten; choose another name for the output", target=target)
            )


def windows_path(absolute: str) -> str:
    """Return the form in which Windows takes a path of 260 characters or more. A short one is left as it is."""
    if len(absolute) < 230 or absolute.startswith("\\\\?\\"):  # there must be room for a draft's name
        return absolute
    return "\\\\?\\UNC" + absolute[1:] if absolute.startswith("\\\\") else "\\\\?\\" + absolute


def _reachable(path: Path) -> Path:
    return Path(windows_path(os.path.abspath(path))) if sys.platform == "win32" else path


def _beside(place: Path, spare: list[Path]) -> Path:
    spare.append(place.with_name(f".{secrets.token_hex(6)}.part"))
    return spare[-1]


def _draft(place: Path, data: bytes, spare: list[Path]) -> Path:
    place.parent.mkdir(parents=True, exist_ok=True)
    draft = _beside(place, spare)
    with draft.open("wb") as stream:
        stream.write(data)
        stream.flush()
        os.fsync(stream.fileno())
    return draft


def _backup(place: Path, spare: list[Path]) -> Path:
    """Copy a file with its dates, but not its read-only flag: Windows could not remove such a copy."""
    old = place.stat()
    copy = shutil.copyfile(place, _beside(place, spare))
    os.utime(copy, ns=(old.st_atime_ns, old.st_mtime_ns))
    return copy


def _undo(changed: list[tuple[Path, Path | None]]) -> None:
    for place, backup in reversed(changed):
        with suppress(OSError):  # one file that cannot be put back must not stop the others
            if backup:
                backup.replace(place)
            else:
                place.unlink()


def write_files(contents: Mapping[Path, bytes | None], inputs: Iterable[Path] = ()) -> None:
    """Write all of the files or none of them. None in place of a file's content removes it.

    Each is drafted beside its target, and a copy of what it replaces is kept until the last one is in place.
    """
    refuse_inputs(contents, inputs)
    spare: list[Path] = []
    changed: list[tuple[Path, Path | None]] = []
    target = None
    try:
        drafts: dict[Path, Path | None] = {}
        for target, data in contents.items():
            place = _reachable(target)
            if place.exists() and not place.is_file():  # a pipe or a device cannot be replaced
                place.write_bytes(data or b"")
            else:
                drafts[target] = None if data is None else _draft(place, data, spare)
        for target, draft in drafts.items():
            place = _reachable(target)
            backup = _backup(place, spare) if place.exists() else None
            if draft:
                draft.replace(place)
            else:
                place.unlink(missing_ok=True)
            changed.append((place, backup))
        changed.clear()
    except OSError as error:
        raise ModelError(
            Text(
                "{target} cannot be written ({reason}); no file was changed; close it, or choose another place",
                target=target,
                reason=known_words(error.strerror or str(error)),
            )
        ) from None
    finally:
        _undo(changed)
        for path in spare:
            with suppress(OSError):
                path.unlink(missing_ok=True)


def csv_bytes(rows: Iterable[Iterable[object]], lang: str) -> bytes:
    """Return CSV for Excel. A byte-order mark keeps the Japanese, and an apostrophe stops text running as a formula."""
    stream = io.StringIO()
    for row in rows:
        cells = (in_language(cell, lang) if isinstance(cell, str) else cell for cell in row)
        csv.writer(stream).writerow(
            f"'{cell}" if isinstance(cell, str) and folded(cell).startswith(("=", "+", "-", "@")) else cell
            for cell in cells
        )
    return stream.getvalue().encode("utf-8-sig")
