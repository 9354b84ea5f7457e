"""Which letters a report uses, and the parts of the fonts that hold them."""

from functools import cache
from pathlib import Path
from typing import Any

import uharfbuzz

from slabjoint.pictures import fonts
from slabjoint.report.blocks import Document, worded


@cache
def _face(file: Path) -> Any:
    return uharfbuzz.Face(file.read_bytes())


def letters_of(document: Document) -> set[str]:
    """Every letter in it."""
    texts = [document.name, document.title, document.contents_title, document.footer]
    texts += [text for row in document.cover for text in row]

    def note(text: str) -> str:
        texts.append(text)
        return text

    for block in document.blocks:
        worded(block, note)
    return set("".join(texts))


def missing_letters(document: Document) -> list[str]:
    """Those that neither font has."""
    known = _face(fonts.LATIN).unicodes, _face(fonts.JAPANESE).unicodes
    return sorted(letter for letter in letters_of(document) - {"\n"} if not any(ord(letter) in each for each in known))


def subset(file: Path, letters: set[str]) -> bytes:
    """A font with only these letters: the whole Japanese one is 6 MB."""
    wanted = uharfbuzz.SubsetInput()
    wanted.unicode_set.update(set(map(ord, letters)))
    wanted.flags = uharfbuzz.SubsetFlags.NO_HINTING
    return bytes(uharfbuzz.subset(_face(file), wanted).blob.data)
