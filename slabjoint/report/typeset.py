"""Lines of text for the PDF, from several fonts, broken by the rules of Japanese and of English at once.

ReportLab's own paragraphs break either at spaces alone or between any two letters, which would cut a number in half.
"""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import groupby

from reportlab.lib.colors import HexColor
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Flowable

from slabjoint.pictures import fonts

INK = "#222222"
MISSING = "〓"  # the customary mark for a letter that no font has
LEADING = 1.42
_FILES = {"slabjoint-latin": fonts.LATIN, "slabjoint-bold": fonts.LATIN_BOLD, "slabjoint-japanese": fonts.JAPANESE}
_WIDE = "\u2e80-\U0003ffff"
# What is never broken: a place in brackets, a word or number, or one Japanese letter; with the marks that cling to it.
_PIECE = re.compile(
    rf"[（「]*(?:\([^\s(),]+, [^\s(),]+\)|[^\s{_WIDE}]+|\S)"
    r"[、。，．）」：；・ーァィゥェォッャュョっゃゅょ,.;:)]*\s*|\s+"
)


@cache
def font(name: str) -> TTFont:
    """Return one of the three fonts, which is read and registered on first use."""
    loaded = TTFont(name, _FILES[name])
    pdfmetrics.registerFont(loaded)
    return loaded


class Face:
    """The fonts of one language and weight. No one font has every letter."""

    def __init__(self, lang: str, bold: bool = False) -> None:
        latin = "slabjoint-bold" if bold else "slabjoint-latin"
        self._order = ("slabjoint-japanese", latin) if lang == "ja" else (latin, "slabjoint-japanese")
        self._bold = bold
        self._letter = lru_cache(None)(self._find)
        self.width = lru_cache(None)(self._width)

    def _find(self, letter: str) -> tuple[str, str, float]:
        """Return the font that sets a letter, the letter or its substitute, and its width at size 1."""
        # The Japanese font sets Greek and mathematical signs full width, which pulls a formula apart.
        narrow = 0x80 <= ord(letter) < 0x2460
        for name in sorted(self._order, key=lambda name: narrow and name == "slabjoint-japanese"):
            if ord(letter) in font(name).face.charToGlyph:
                return name, letter, font(name).stringWidth(letter, 1)
        return "slabjoint-japanese", MISSING, 1.0

    def _width(self, text: str) -> float:
        return sum(self._letter(letter)[2] for letter in text)

    def longest_piece(self, text: str) -> float:
        """Return the width, at size 1, of the widest piece of a text that should not be broken."""
        return max((self.width(piece.rstrip()) for piece in _PIECE.findall(text)), default=0)

    def _pieces(self, paragraph: str, room: float) -> Iterator[str]:
        """Yield the pieces between which a paragraph may break. A word that is too wide breaks between its letters."""
        if self.width(paragraph) <= room:
            yield paragraph
            return
        for word in _PIECE.findall(paragraph):
            if self.width(word.rstrip()) > room:
                yield from word
            else:
                yield word

    def lines(self, text: str, room: float) -> list[str]:
        """Return a text broken into lines that are no wider than `room` at size 1."""
        lines = []
        for paragraph in text.split("\n"):
            line, used = "", 0.0
            for piece in self._pieces(paragraph, room):
                if line and used + self.width(piece.rstrip()) > room:
                    lines.append(line.rstrip())
                    line, used = "", 0.0
                line += piece
                used += self.width(piece)
            lines.append(line.rstrip())
        return lines

    def draw(self, canvas: Canvas, x: float, y: float, text: str, size: float, colour: str = INK) -> None:
        """Draw one line of text. The Japanese font has no bold, so its outline is stroked instead."""
        pen = canvas.beginText(x, y)
        pen.setFillColor(_colour(colour))
        if self._bold:
            canvas.setLineWidth(0.02 * size)
            pen.setStrokeColor(_colour(colour))
        for name, letters in groupby(map(self._letter, text), lambda glyph: glyph[0]):
            pen.setFont(name, size)
            if self._bold:
                pen.setTextRenderMode(2 * (name == "slabjoint-japanese"))
            pen.textOut("".join(glyph[1] for glyph in letters))
        pen.setTextRenderMode(0)
        canvas.drawText(pen)


_colour = cache(HexColor)


class Lines(Flowable):
    """Plain text that wraps, and can split between pages. `align` is 0 for left, 0.5 for centred and 1 for right."""

    def __init__(
        self,
        text: str,
        face: Face,
        size: float,
        colour: str = INK,
        align: float = 0,
        space: tuple[float, float] = (0, 0),
        bullet: str = "",
    ) -> None:
        super().__init__()
        self._text = text
        self._style = face, size, colour, align
        self._bullet = bullet
        self._indent = 1.2 * size * bool(bullet)
        self._lines: list[str] = []
        self.width = self.height = 0.0
        self.spaceBefore, self.spaceAfter = space

    def wrap(self, width: float, height: float) -> tuple[float, float]:
        """Break the text to a width, and return the size that it takes."""
        face, size, *_ = self._style
        if width != self.width:
            self._lines = face.lines(self._text, (width - self._indent) / size)
            self.width, self.height = width, len(self._lines) * size * LEADING
        return self.width, self.height

    def split(self, width: float, height: float) -> list["Lines"]:
        """Return the part that fits in a height and the remainder, or nothing if the text should not be split."""
        self.wrap(width, height)
        fit = int(height / (self._style[1] * LEADING))
        if not 2 <= fit < len(self._lines):
            return []
        first = Lines("\n".join(self._lines[:fit]), *self._style, bullet=self._bullet)
        return [
            first,
            Lines("\n".join(self._lines[fit:]), *self._style, (0, self.spaceAfter), " " * bool(self._bullet)),
        ]

    def draw(self) -> None:
        """Draw the lines, with any bullet before the first."""
        face, size, colour, align = self._style
        for i, line in enumerate(self._lines):
            y = self.height - size * (i * LEADING + 1.05)
            if self._bullet and not i:
                face.draw(self.canv, 0, y, self._bullet, size, colour)
            face.draw(self.canv, self._indent + align * (self.width - size * face.width(line)), y, line, size, colour)
