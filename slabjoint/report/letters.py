"""Which letters a report uses, and the parts of the fonts that hold them."""

from functools import cache
from pathlib import Path

import uharfbuzz

from slabjoint.pictures import fonts
from slabjoint.report.blocks import Document, worded


@cache
def _face(file: Path) -> uharfbuzz.Face:
    return uharfbuzz.Face(file.read_bytes())


def letters_of(document: Document) -> set[str]:
    """Return every letter that a document uses."""
    texts = [document.name, document.title, document.contents_title, document.footer]
    texts += [text for row in document.cover for text in row]

    def note(text: str) -> str:
        texts.append(text)
        return text

    for block in document.blocks:
        worded(block, note)
    return set("".join(texts))


def missing_letters(document: Document) -> list[str]:
    """Return the letters of a document that neither font has."""
    known = _face(fonts.LATIN).unicodes, _face(fonts.JAPANESE).unicodes
    return sorted(
        letter for letter in letters_of(document) - {"\n"} if not any(ord(letter) in letters for letters in known)
    )


def subset(file: Path, letters: set[str]) -> bytes:
    """Return a font that is cut down to these letters, because the whole Japanese font takes 6 MB."""
    wanted = uharfbuzz.SubsetInput()
    wanted.unicode_set.update(set(map(ord, letters)))
    wanted.flags = uharfbuzz.SubsetFlags.NO_HINTING
    return bytes(uharfbuzz.subset(_face(file), wanted).blob.data)
