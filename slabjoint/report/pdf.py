"""The report as A4 pages, with its fonts embedded."""

import io
import re
import threading
from functools import cache
from itertools import groupby
from typing import Any
from xml.sax.saxutils import escape

from reportlab import platypus
from reportlab.lib.colors import HexColor
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas

from aij.text import in_language
from slabjoint.pictures import fonts
from slabjoint.pictures.gallery import Picture
from slabjoint.report.blocks import Block, Bullets, Document, Heading, Paragraph, Verdict
from slabjoint.results.summary import Table

MARGIN = 44
WIDTH = A4[0] - 2 * MARGIN - 12
CELL, PADDING = 7.2, 4
VERDICT_COLOURS = {"ok": ("#0072b2", "#e8f2f8"), "ng": ("#d55e00", "#fcefe5"), "none": ("#8a8a8a", "#f3f3f3")}
_LOCK = threading.Lock()  # reportlab keeps its fonts in globals


@cache
def _font(name: str) -> TTFont:
    font = TTFont(name, {"Latin": fonts.LATIN, "Bold": fonts.LATIN_BOLD, "Japanese": fonts.JAPANESE}[name])
    pdfmetrics.registerFont(font)
    return font


class _Typesetter:
    def __init__(self, lang: str) -> None:
        self._lang = lang

    def _runs(self, text: str, bold: bool = False) -> list[tuple[str, str]]:
        """No one font has every letter, so the text is parted between them."""
        latin = "Bold" if bold else "Latin"
        order = ("Japanese", latin) if self._lang == "ja" else (latin, "Japanese")

        def owner(letter: str) -> str:
            return next(
                (name for name in order if letter == "\n" or ord(letter) in _font(name).face.charToGlyph), order[0]
            )

        return [(name, "".join(letters)) for name, letters in groupby(text, owner)]

    def _width(self, text: str) -> float:
        return sum(_font(name).stringWidth(run, CELL) for name, run in self._runs(text))

    def text(self, text: str, size: float = 8.5, bold: bool = False, **style: Any) -> platypus.Paragraph:
        text = in_language(text, self._lang)
        markup = "".join(
            f'<font name="{_font(name).fontName}">{escape(run)}</font>' for name, run in self._runs(text, bold)
        )
        # Japanese breaks between any two letters, which would cut numbers, so only text without spaces asks for it.
        wrap = "CJK" if re.search(r"[\u3000-\u9fff]\S{24}", text) else None
        options = {
            "fontName": _font("Latin").fontName,
            "fontSize": size,
            "leading": 1.38 * size,
            "wordWrap": wrap,
        } | style
        return platypus.Paragraph(markup.replace("\n", "<br/>"), ParagraphStyle("", **options))

    def _columns(self, table: Table) -> list[float]:
        """Every column gets its longest word, and what is left goes to those that would otherwise wrap."""
        least, wanted = [], []
        for cells in zip(table.headings, *table.rows, strict=True):
            lines = {line for cell in cells for line in in_language(cell, self._lang).split("\n")}
            wanted.append(max(map(self._width, lines)) + 2 * PADDING + 1)
            least.append(
                min(max(self._width(word) for line in lines for word in line.split(" ")) + 2 * PADDING + 1, WIDTH / 3.6)
            )
        if sum(wanted) <= WIDTH:  # a small table is not stretched until its columns lose touch
            return [width + min((WIDTH - sum(wanted)) / len(wanted), 36) for width in wanted]
        if sum(least) >= WIDTH:
            return [width * WIDTH / sum(least) for width in least]
        share = (WIDTH - sum(least)) / (sum(wanted) - sum(least))
        return [low + share * (high - low) for low, high in zip(least, wanted, strict=True)]

    def _table(self, table: Table) -> list[Any]:
        cells = [
            [
                self.text(
                    cell,
                    CELL,
                    cell == "NG",
                    alignment=2 * (i in table.numeric),
                    textColor=HexColor("#b34700" if cell == "NG" else "#222222"),
                )
                for i, cell in enumerate(row)
            ]
            for row in (table.headings, *table.rows)
        ]
        everywhere = (0, 0), (-1, -1)
        # Only a row that might not fit on a page is allowed to break.
        tall = int(any(len(cell) + 60 * cell.count("\n") > 900 for row in table.rows for cell in row))
        style = [
            ("BACKGROUND", (0, 0), (-1, 0), HexColor("#efefef")),
            ("LINEBELOW", *everywhere, 0.4, HexColor("#c8c8c8")),
            ("VALIGN", *everywhere, "TOP"),
            ("LEFTPADDING", *everywhere, PADDING),
            ("RIGHTPADDING", *everywhere, PADDING),
            ("TOPPADDING", *everywhere, 1.5),
            ("BOTTOMPADDING", *everywhere, 2.5),
            ("FONTNAME", *everywhere, _font("Latin").fontName),
        ]
        title = (
            [platypus.CondPageBreak(70), self.text(table.title, 8.3, True, spaceBefore=5, spaceAfter=2)]
            if table.title
            else []
        )
        return [
            *title,
            platypus.LongTable(
                cells, self._columns(table), style=style, repeatRows=1, splitInRow=tall, spaceAfter=6, hAlign="LEFT"
            ),
        ]

    def flow(self, block: Block, following: Block | None) -> list[Any]:
        match block:
            case Heading():
                room = 90 + (following.size[1] * 72 / 170 if isinstance(following, Picture) else 0)
                start = (
                    platypus.PageBreak() if block.new_page else platypus.CondPageBreak(room + 40 * (block.level == 2))
                )
                rule = [platypus.HRFlowable(width="100%", thickness=0.8, color=HexColor("#222222"), spaceAfter=5)] * (
                    block.level == 2
                )
                return [
                    start,
                    self.text(block.text, 12 if block.level == 2 else 9.8, True, spaceBefore=11, spaceAfter=2),
                    *rule,
                ]
            case Paragraph():
                return [
                    self.text(
                        block.text,
                        7.4 if block.small else 8.5,
                        spaceAfter=5,
                        textColor=HexColor("#555555" if block.small else "#222222"),
                    )
                ]
            case Bullets():
                bullet = {
                    "leftIndent": 10,
                    "bulletText": "•",
                    "bulletFontName": _font("Latin").fontName,
                    "bulletFontSize": 8,
                }
                return [self.text(item, 8.2, spaceAfter=2, **bullet) for item in block.items]
            case Verdict():
                edge, fill = map(HexColor, VERDICT_COLOURS[block.verdict])
                style = [
                    ("BACKGROUND", (0, 0), (0, 0), fill),
                    ("LINEBEFORE", (0, 0), (0, 0), 5, edge),
                    ("LEFTPADDING", (0, 0), (0, 0), 10),
                    ("TOPPADDING", (0, 0), (0, 0), 6),
                    ("BOTTOMPADDING", (0, 0), (0, 0), 8),
                ]
                return [platypus.Table([[self.text(block.text, 10.5)]], [WIDTH], style=style, spaceAfter=8)]
            case Picture():
                scale = min(72 / 170, WIDTH / block.size[0], 660 / block.size[1])
                image = platypus.Image(io.BytesIO(block.png), block.size[0] * scale, block.size[1] * scale, mask=None)
                caption = self.text(block.caption, 7.4, alignment=1, spaceAfter=8, textColor=HexColor("#555555"))
                return [platypus.KeepTogether([platypus.Spacer(1, 3), image, caption])]
        return self._table(block)


def to_pdf(document: Document) -> bytes:
    setter, stream = _Typesetter(document.lang), io.BytesIO()

    class Numbered(Canvas):
        """Each page refers to a form that is filled in once the number of pages is known."""

        def showPage(self) -> None:
            self.setFont(_font("Latin").fontName, 7)
            self.setFillColor(HexColor("#555555"))
            self.drawString(MARGIN + 6, 26, document.footer)
            self.drawRightString(A4[0] - MARGIN - 20, 26, f"{self.getPageNumber()} / ")
            self.doForm("pages")
            super().showPage()

        def save(self) -> None:
            pages = self.getPageNumber() - 1
            self.beginForm("pages")
            self.setFont(_font("Latin").fontName, 7)
            self.drawString(A4[0] - MARGIN - 20, 26, str(pages))
            self.endForm()
            super().save()

    with _LOCK:
        story = [setter.text(document.title, 16, True, spaceAfter=9)]
        for block, following in zip(document.blocks, [*document.blocks[1:], None], strict=True):
            story += setter.flow(block, following)
        template = platypus.SimpleDocTemplate(
            stream,
            pagesize=A4,
            leftMargin=MARGIN,
            rightMargin=MARGIN,
            topMargin=MARGIN,
            bottomMargin=MARGIN,
            title=document.title,
            creator="slabjoint",
            author="",
            subject="",
            lang=document.lang,
            invariant=True,
            initialFontName=_font("Latin").fontName,
        )
        template.build(story, canvasmaker=Numbered)
    return stream.getvalue()
