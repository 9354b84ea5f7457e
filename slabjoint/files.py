"""Reads text as people save it, and writes files so that a failure never leaves half of one."""

import codecs
import csv
import io
import os
import re
import secrets
import unicodedata
from collections.abc import Iterable
from pathlib import Path

from aij.check import ModelError
from aij.text import in_language

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: Path, limit: int) -> bytes:
    if not path.is_file():
        raise ModelError(
            "it is a folder; name a file in it" if path.is_dir() else "there is no such file; check its name"
        )
    try:
        if path.stat().st_size > limit:
            raise ModelError(
                f"the file is larger than the limit of {limit // 1_000_000} MB; split it, or remove what is not needed"
            )
        return path.read_bytes()
    except OSError as error:
        raise ModelError(f"it cannot be read ({error.strerror}); check its permissions") from None


def read_text(path: Path, limit: int) -> str:
    """UTF-8, UTF-16 or Shift-JIS, with any line ends."""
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
    raise ModelError("it is not text in UTF-8, UTF-16 or Shift-JIS; save it as UTF-8")


def folded(text: str) -> str:
    """A keyword as it is compared: whatever its width, case and surrounding space."""
    return unicodedata.normalize("NFKC", text).strip().casefold()


def refuse_inputs(targets: Iterable[Path], inputs: Iterable[Path], folder: Path | None = None) -> None:
    if folder and folder.exists() and not folder.is_dir():
        raise ModelError(f"{folder} is a file; name a folder for the output")
    sources = [source for source in inputs if source.exists()]
    for target in targets:
        if target.is_dir():
            raise ModelError(f"{target} is a folder; name a file for the output")
        if target.exists() and any(target.samefile(source) for source in sources):
            raise ModelError(f"{target} is an input and would be overwritten; choose another name for the output")


def write_files(contents: dict[Path, bytes], inputs: Iterable[Path] = ()) -> None:
    """Writes every file beside its target first, and only then puts them all in place."""
    refuse_inputs(contents, inputs)
    drafts: dict[Path, Path] = {}
    target = None
    try:
        for target, data in contents.items():
            if target.exists() and not target.is_file():  # a pipe or a device cannot be replaced
                target.write_bytes(data)
                continue
            target.parent.mkdir(parents=True, exist_ok=True)
            drafts[target] = target.with_name(f".{secrets.token_hex(6)}.part")
            with drafts[target].open("wb") as stream:
                stream.write(data)
                stream.flush()
                os.fsync(stream.fileno())
        for target, draft in drafts.items():
            draft.replace(target)
    except OSError as error:
        raise ModelError(f"{target} cannot be written ({error.strerror}); close it, or choose another place") from None
    finally:
        for draft in drafts.values():
            draft.unlink(missing_ok=True)


def csv_bytes(rows: Iterable[Iterable[object]], lang: str) -> bytes:
    """For Excel: a byte-order mark keeps the Japanese, and an apostrophe keeps text from running as a formula."""
    stream = io.StringIO()
    for row in rows:
        cells = (in_language(cell, lang) if isinstance(cell, str) else cell for cell in row)
        csv.writer(stream).writerow(
            f"'{cell}" if isinstance(cell, str) and folded(cell).startswith(("=", "+", "-", "@")) else cell
            for cell in cells
        )
    return stream.getvalue().encode("utf-8-sig")
