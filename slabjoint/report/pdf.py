"""The report as A4 pages, with its fonts embedded."""

import io
import threading
from collections.abc import Callable, Iterator

from reportlab import platypus
from reportlab.lib.colors import HexColor
from reportlab.lib.pagesizes import A4
from reportlab.pdfbase import pdfdoc
from reportlab.pdfgen.canvas import Canvas

from slabjoint.pictures.canvas import DPI
from slabjoint.pictures.gallery import Picture
from slabjoint.report.blocks import CHAPTER, SECTION, Block, Bullets, Document, Heading, Paragraph, Verdict
from slabjoint.report.typeset import INK, Face, Lines, font
from slabjoint.results.summary import Table

LEFT = 57  # 20 mm, for binding
RIGHT = 40
WIDTH = A4[0] - LEFT - RIGHT
BODY = 9.0
CELL = 7.8
PADDING = 3.5
FAINT = "#555555"
VERDICT_COLOURS = {"ok": ("#0072b2", "#e8f2f8"), "ng": ("#d55e00", "#fcefe5"), "none": ("#8a8a8a", "#f3f3f3")}
_LOCK = threading.Lock()  # reportlab keeps its fonts in globals


class _Drawn(platypus.Flowable):
    """A space as wide as the text, which a function paints."""

    def __init__(self, height: float, paint: Callable[[Canvas], None]) -> None:
        super().__init__()
        self.width, self.height, self._paint = WIDTH, height, paint

    def draw(self) -> None:
        self._paint(self.canv)


def _image(picture: Picture) -> pdfdoc.PDFStream:
    """Return a picture as a PDF image that holds the PNG's compressed rows as they are.

    ReportLab would decompress them and compress them again, which takes seconds.
    """
    png, (width, height) = picture.png, picture.size
    start = png.index(b"IDAT") + 4  # ours have one such chunk
    name = pdfdoc.PDFName
    keys = {"Type": name("XObject"), "Subtype": name("Image"), "Width": width, "Height": height, "BitsPerComponent": 8}
    rows = pdfdoc.PDFDictionary({"Predictor": 15, "Colors": 3, "Columns": width})
    keys |= {"ColorSpace": name("DeviceRGB"), "Filter": name("FlateDecode"), "DecodeParms": rows}
    return pdfdoc.PDFStream(pdfdoc.PDFDictionary(keys), png[start : start + int.from_bytes(png[start - 8 : start - 4])])


def _scale(picture: Picture) -> float:
    """Return the points per pixel at which a picture fits on a page."""
    return min(72 / DPI, WIDTH / picture.size[0], 640 / picture.size[1])


def column_widths(table: Table, face: Face, padding: float = PADDING) -> list[float]:
    """Return the width of each column of a table, in points.

    Every column has room for its longest word. The narrow columns are then widened first, so that few cells wrap.
    """
    least, wanted = [], []
    for cells in zip(table.headings, *table.rows, strict=True):
        lines = {line for cell in cells for line in cell.split("\n")}
        wanted.append(CELL * max(map(face.width, lines)) + 2 * padding + 1)
        longest = CELL * max(map(face.longest_piece, lines)) + 2 * padding + 1
        least.append(min(max(longest, min(wanted[-1], 5 * CELL)), WIDTH / 3.6))
    if sum(wanted) <= WIDTH:
        return _stretched(wanted)
    if sum(least) >= WIDTH:
        return [width * WIDTH / sum(least) for width in least]
    return _squeezed(least, wanted)


def _stretched(wanted: list[float]) -> list[float]:
    """Return the widths of columns that fit without wrapping. A small table is widened only a little."""
    widths = [width + min((WIDTH - sum(wanted)) * width / sum(wanted), 0.5 * width + 6, 40) for width in wanted]
    if max(wanted) > 0.22 * WIDTH and sum(widths) > 0.6 * WIDTH:
        widths[wanted.index(max(wanted))] += WIDTH - sum(widths)
    return widths


def _squeezed(least: list[float], wanted: list[float]) -> list[float]:
    """Return the widths of columns that must wrap. Bisection finds the cap on a width at which they fill the page."""
    low, high = 0.0, WIDTH
    for _ in range(20):
        cap = (low + high) / 2
        widths = [
            max(floor, min(want, cap, max(cap * want / max(wanted), 0.45 * cap)))
            for floor, want in zip(least, wanted, strict=True)
        ]
        if sum(widths) > WIDTH:
            high = cap
        else:
            low = cap
    return widths


class _Typesetter:
    """Turns a document into ReportLab's flowables, and records the page of each heading."""

    def __init__(self, document: Document) -> None:
        self._document = document
        self._plain = Face(document.lang)
        self._bold = Face(document.lang, bold=True)
        self._pages: dict[int, int] = {}  # of each heading, by its place among the blocks
        self._images: set[str] = set()

    def _cell(self, text: str, right: bool) -> Lines:
        """Return the text of one cell. A failure is set in bold and in colour."""
        if text == "NG":
            return Lines(text, self._bold, CELL, "#b34700")
        return Lines(text, self._plain, CELL, align=right)

    def _table(self, table: Table) -> Iterator[platypus.Flowable]:
        """Yield a table with its title. Its headings repeat on each page."""
        cells = [
            [self._cell(cell, i in table.numeric) for i, cell in enumerate(row)]
            for row in (table.headings, *table.rows)
        ]
        everywhere = (0, 0), (-1, -1)
        # Only a row that might not fit on a page is allowed to break.
        tall = int(any(len(cell) + 60 * cell.count("\n") > 900 for row in table.rows for cell in row))
        style = [
            ("BACKGROUND", (0, 0), (-1, 0), HexColor("#ececec")),
            ("GRID", *everywhere, 0.35, HexColor("#909090")),
            ("VALIGN", *everywhere, "TOP"),
            ("LEFTPADDING", *everywhere, PADDING),
            ("RIGHTPADDING", *everywhere, PADDING),
            ("TOPPADDING", *everywhere, 1.5),
            ("BOTTOMPADDING", *everywhere, 1.5),
            ("FONTNAME", *everywhere, "slabjoint-latin"),
        ]
        if table.title:
            yield platypus.CondPageBreak(self._room(table))
            yield Lines(table.title, self._bold, 8.5, space=(5, 2))
        yield platypus.LongTable(
            cells,
            column_widths(table, self._plain),
            style=style,
            repeatRows=1,
            splitInRow=tall,
            spaceAfter=7,
            hAlign="LEFT",
        )

    def _room(self, block: Block | None) -> float:
        """Return the height that a block needs in order to start on a page, in points.

        That is the whole of a short table, or the headings and two rows of a long one.
        """
        if isinstance(block, Table):
            widths = [(width - 2 * PADDING) / CELL for width in column_widths(block, self._plain)]
            rows = [
                3 + 11.1 * max(len(self._plain.lines(cell, width)) for cell, width in zip(row, widths, strict=True))
                for row in (block.headings, *block.rows[:9])
            ]
            return min(26 + (sum(rows) if sum(rows) < 135 else sum(rows[:3])), 300)
        if isinstance(block, Picture):
            return block.size[1] * _scale(block) + 32
        return 45

    def _heading(self, place: int, heading: Heading) -> Iterator[platypus.Flowable]:
        """Yield a heading with its bookmark. It moves to the next page if what follows it would not fit."""

        def mark(canvas: Canvas) -> None:
            self._pages[place] = canvas.getPageNumber()
            canvas.bookmarkHorizontal(f"h{place}", 0, 0)
            canvas.addOutlineEntry(heading.text, f"h{place}", heading.level - CHAPTER)

        room = 0.0
        for block in self._document.blocks[place:]:
            room += 38 if isinstance(block, Heading) else self._room(block)
            if not isinstance(block, Heading):
                break
        yield platypus.PageBreak() if heading.new_page else platypus.CondPageBreak(min(room, 700))
        if heading.level <= SECTION:
            yield _Drawn(0, mark)
        chapter = heading.level == CHAPTER
        yield Lines(
            heading.text,
            self._bold,
            {CHAPTER: 12.5, SECTION: 10.2}.get(heading.level, 9.2),
            space=(10 if chapter else 6, 3),
        )
        if chapter:
            yield platypus.HRFlowable(width="100%", thickness=0.8, color=HexColor(INK), spaceAfter=4)

    def _picture(self, picture: Picture) -> platypus.Flowable:
        """Return a picture with its caption. A picture that appears twice is stored once."""
        width, height = (side * _scale(picture) for side in picture.size)

        def paint(canvas: Canvas) -> None:
            if picture.stem not in self._images:
                self._images.add(picture.stem)
                canvas._doc.addForm(picture.stem, _image(picture))
            canvas.transform(width, 0, 0, height, (WIDTH - width) / 2, 0)
            canvas.doForm(picture.stem)

        return platypus.KeepTogether(
            [_Drawn(height + 3, paint), Lines(picture.caption, self._plain, 8, FAINT, 0.5, (1, 8))]
        )

    def _verdict(self, verdict: Verdict) -> platypus.Flowable:
        """Return the coloured box of the verdict."""
        edge, fill = map(HexColor, VERDICT_COLOURS[verdict.verdict])
        cell = (0, 0), (0, 0)
        style = [("BACKGROUND", *cell, fill), ("LINEBEFORE", *cell, 4, edge), ("FONTNAME", *cell, "slabjoint-latin")]
        style += [(f"{side}PADDING", *cell, 7) for side in ("LEFT", "TOP", "BOTTOM")]
        return platypus.Table(
            [[Lines(verdict.text, self._plain, 10.5)]], [WIDTH], style=style, spaceBefore=3, spaceAfter=7
        )

    def _flow(self, place: int, block: Block) -> Iterator[platypus.Flowable]:
        """Yield the flowables of one block, which is at position `place` in the document."""
        match block:
            case Heading():
                yield from self._heading(place, block)
            case Paragraph(small=True):
                yield Lines(block.text, self._plain, 8, FAINT, space=(0, 5))
            case Paragraph():
                yield Lines(block.text, self._plain, BODY, space=(0, 5))
            case Bullets():
                yield from (Lines(item, self._plain, BODY, space=(0, 3), bullet="•") for item in block.items)
            case Verdict():
                yield self._verdict(block)
            case Picture():
                yield self._picture(block)
            case Table():
                yield from self._table(block)

    def _cover(self) -> Iterator[platypus.Flowable]:
        """Yield the cover page."""
        document = self._document
        yield platypus.Spacer(1, 150)
        yield Lines(document.name, self._bold, 30, align=0.5, space=(0, 10))
        yield platypus.HRFlowable(width="70%", thickness=1.2, color=HexColor(INK), spaceAfter=18)
        yield Lines(document.title, self._plain, 14, align=0.5)
        yield platypus.Spacer(1, 170 if len(document.title) < 100 else 20)
        rows = [[Lines(text, self._plain, 11) for text in row] for row in document.cover]
        everywhere = (0, 0), (-1, -1)
        style = [
            ("LINEBELOW", *everywhere, 0.5, HexColor(INK)),
            ("TOPPADDING", *everywhere, 10),
            ("FONTNAME", *everywhere, "slabjoint-latin"),
        ]
        yield platypus.Table(rows, [85, 275], style=style)
        yield platypus.PageBreak()

    def _entry(self, place: int, heading: Heading, pitch: float) -> platypus.Flowable:
        """Return one line of the table of contents, which links to its heading."""
        chapter = heading.level == CHAPTER
        face, indent, size = (self._bold, 0, 10) if chapter else (self._plain, 16, 9)
        first, *rest = face.lines(heading.text, (WIDTH - 90) / size)

        def paint(canvas: Canvas) -> None:
            text = first + "…" * bool(rest)
            face.draw(canvas, indent, 2, text, size)
            canvas.setDash([0.5, 2.5])
            canvas.setLineWidth(0.5)
            canvas.line(indent + size * face.width(text) + 6, 4, WIDTH - 24, 4)
            canvas.doForm(f"page{place}")
            canvas.linkRect("", f"h{place}", (0, 0, WIDTH, 12), relative=1)

        return _Drawn(pitch + 4 * chapter, paint)

    def story(self) -> Iterator[platypus.Flowable]:
        """Yield the whole document: the cover, the table of contents and the body."""
        yield from self._cover()
        yield Lines(self._document.contents_title, self._bold, 15, align=0.5, space=(0, 10))
        contents = self._document.contents
        pitch = min(17, max(12.5, 660 / len(contents)))
        yield from (self._entry(place, heading, pitch) for place, heading in contents.items())
        yield platypus.PageBreak()
        for place, block in enumerate(self._document.blocks):
            yield from self._flow(place, block)

    def margins(self, canvas: Canvas, _: platypus.BaseDocTemplate) -> None:
        """Draw the header and the footer of every page but the cover."""
        if (page := canvas.getPageNumber()) > 1:
            head = self._plain.lines(f"{self._document.name}　{self._document.title}", WIDTH / 7.5)[0]
            self._plain.draw(canvas, LEFT, A4[1] - 32, head, 7.5, FAINT)
            self._plain.draw(canvas, LEFT, 26, self._document.footer, 7, FAINT)
            self._plain.draw(canvas, A4[0] / 2 + 8 - 8.5 * self._plain.width(f"{page} / "), 26, f"{page} / ", 8.5)
            canvas.doForm("pages")

    def page_numbers(self, canvas: Canvas) -> None:
        """Fill in the PDF forms that hold page numbers in the contents and the footers, once the pages are known."""
        forms = {
            f"page{place}": (WIDTH - 9 * self._plain.width(str(page)), 2, str(page), 9.0)
            for place, page in self._pages.items()
        }
        forms["pages"] = A4[0] / 2 + 8, 26, str(canvas.getPageNumber() - 1), 8.5
        for name, arguments in forms.items():
            canvas.beginForm(name)
            self._plain.draw(canvas, *arguments)
            canvas.endForm()


def to_pdf(document: Document) -> bytes:
    """Return the report as a PDF file, with a cover and a table of contents."""
    stream = io.BytesIO()
    with _LOCK:
        setter = _Typesetter(document)

        class Numbered(Canvas):
            def save(self) -> None:
                setter.page_numbers(self)
                super().save()

        frame = platypus.Frame(LEFT, 44, WIDTH, A4[1] - 88, 0, 0, 0, 0)
        template = platypus.BaseDocTemplate(
            stream,
            pagesize=A4,
            pageTemplates=[platypus.PageTemplate(frames=[frame], onPage=setter.margins)],
            title=document.title or document.name,
            creator="slabjoint",
            author="",
            subject="",
            lang=document.lang,
            invariant=True,
            initialFontName=font("slabjoint-latin").fontName,
        )
        template.build(list(setter.story()), canvasmaker=Numbered)
    return stream.getvalue()
