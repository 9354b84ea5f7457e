"""Standard output and error that outlive their reader, and stay readable in any code page."""

import codecs
import errno
import io
import os
import re
import sys
import unicodedata
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from typing import Any, TextIO

# What stands for a sign that the code page lacks, from the best to the plainest.
_STAND_INS = {
    "·": ("・", "*"),
    "×": ("x",),
    "≤": ("≦", "<="),
    "≥": ("≧", ">="),
    "−": ("-",),
    "–": ("-",),
    "—": ("-",),
    "─": ("-",),
    "→": ("->",),
    "←": ("<-",),
    "√": ("sqrt",),
    "φ": ("phi",),
    "≈": ("≒", "~"),
}


def _stand_in(letter: str, encoding: str) -> str:
    # A name is never changed into another: a letter with no stand-in is shown by its number.
    plain = letter if unicodedata.category(letter) == "Lo" else unicodedata.normalize("NFKC", letter)
    for text in (letter, *_STAND_INS.get(letter, ()), plain):
        try:
            codecs.encode(text, encoding)
        except UnicodeEncodeError:
            continue
        return text
    return f"<U+{ord(letter):04X}>"


def readable(text: str, encoding: str | None) -> str:
    """Return the text in letters that an encoding has: kN・m/m and N/mm2 in Shift-JIS."""
    if text.isascii():
        return text
    if _stand_in("⁶", encoding or "utf-8") != "⁶":  # or 10⁶ would read as 106
        text = re.sub(r"(?<=[\d)])(?=[⁰¹²³⁴⁵⁶⁷⁸⁹⁻])", "^", text).replace("⁻", "-")
    return text.translate({ord(letter): _stand_in(letter, encoding or "utf-8") for letter in set(text)})


class _Forgiving(io.TextIOBase):
    """When its reader leaves, as `head` does, it writes to nowhere, so that the work and the exit status stand."""

    def __init__(self, stream: TextIO) -> None:
        self._stream = stream

    @property
    def encoding(self) -> str:  # type: ignore[override]
        return self._stream.encoding

    def _attempt(self, action: Callable[[], object]) -> None:
        try:
            action()
        except OSError as error:
            if error.errno not in (errno.EPIPE, errno.EINVAL):  # Windows gives the second
                raise
            with open(os.devnull, "wb") as nowhere:
                os.dup2(nowhere.fileno(), self._stream.fileno())

    def write(self, text: str) -> int:
        if not isinstance(text, str):  # typer asks in this way whether a stream takes bytes
            raise TypeError("this stream takes text")
        self._attempt(lambda: self._stream.write(readable(text, self.encoding)))
        return len(text)

    def flush(self) -> None:
        if not self._stream.closed:
            self._attempt(self._stream.flush)

    def isatty(self) -> bool:
        return self._stream.isatty()

    def fileno(self) -> int:
        return self._stream.fileno()


@contextmanager
def forgiving_streams() -> Iterator[None]:
    """Replace the standard streams with ones on which a closed pipe or a narrow code page is no error."""
    out: Any = _Forgiving(sys.stdout)
    err: Any = _Forgiving(sys.stderr)
    with redirect_stdout(out), redirect_stderr(err):
        try:
            yield
        finally:
            out.flush()
            err.flush()
