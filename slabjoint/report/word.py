"""The report as a Word file to edit, with real headings, tables and fields."""

import io

import docx
import docx.text.paragraph
from docx.enum.table import WD_TABLE_ALIGNMENT
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_TAB_ALIGNMENT, WD_TAB_LEADER
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.oxml.xmlchemy import BaseOxmlElement
from docx.shared import Mm, Pt, RGBColor
from docx.styles.style import ParagraphStyle
from docx.table import _Row

from slabjoint.pictures.canvas import DPI
from slabjoint.pictures.gallery import Picture
from slabjoint.report.blocks import CHAPTER, Bullets, Document, Heading, Paragraph, Verdict
from slabjoint.report.pdf import VERDICT_COLOURS, WIDTH, column_widths
from slabjoint.report.typeset import Face
from slabjoint.results.summary import Table

WordParagraph = docx.text.paragraph.Paragraph
CENTRE = WD_ALIGN_PARAGRAPH.CENTER
# Windows and macOS both have it. Its lines are tall, so each style sets its own.
JAPANESE = "Yu Gothic"
# Each style's size in points, whether it is bold, and its space before and after.
_STYLES = {
    "Normal": (9, False, 0, 4),
    "Title": (30, True, 150, 14),
    "Subtitle": (14, False, 0, 150),
    "Heading 1": (12.5, True, 14, 5),
    "Heading 2": (10.5, True, 9, 3),
    "Heading 3": (9.5, True, 6, 2),
    "Caption": (8, False, 2, 8),
    "List Bullet": (9, False, 0, 2),
    "Footer": (8, False, 0, 0),
    "Table Title": (8.5, True, 5, 2),
    "Table Text": (7.5, False, 1, 1),
    "Note": (8, False, 0, 4),
    "Contents Title": (15, True, 0, 8),
    "toc 1": (10, True, 3, 0),
    "toc 2": (9, False, 0, 0),
}


def _element(tag: str, **attributes: object) -> BaseOxmlElement:
    """Return an element of Word's XML, for what python-docx has no method to write."""
    return OxmlElement(f"w:{tag}", {qn(f"w:{name}"): str(value) for name, value in attributes.items()})


def _field(paragraph: WordParagraph, instruction: str, shown: str) -> None:
    """Add a field to a paragraph. The text `shown` stands in for it until Word updates the field."""
    code = _element("instrText")
    code.text = instruction
    for part in (_element("fldChar", fldCharType="begin"), code, _element("fldChar", fldCharType="separate")):
        paragraph.add_run()._r.append(part)
    paragraph.add_run(shown)
    paragraph.add_run()._r.append(_element("fldChar", fldCharType="end"))


class _Writer:
    """Writes a document into a Word file."""

    def __init__(self, document: Document) -> None:
        self._document = document
        self._face = Face(document.lang)
        self.file = docx.Document()
        self._styles = {name: self._style(name, *looks) for name, looks in _STYLES.items()}
        page = self.file.sections[0]
        page.page_width, page.page_height = Mm(210), Mm(297)
        page.left_margin, page.right_margin, page.top_margin, page.bottom_margin = Mm(20), Mm(14), Mm(16), Mm(18)
        page.footer_distance = Mm(9)
        page.different_first_page_header_footer = True
        page.first_page_footer.is_linked_to_previous = False
        foot = page.footer.paragraphs[0]
        foot.add_run(f"{document.footer}\t")
        _field(foot, "PAGE", "1")
        about = self.file.core_properties
        about.title, about.author, about.comments = (document.title or document.name)[:255], "", ""

    def _style(self, name: str, size: float, bold: bool, before: float, after: float) -> ParagraphStyle:
        """Define a paragraph style, with its size and its space before and after in points."""
        styles = self.file.styles
        style = styles[name] if name in styles else styles.add_style(name, 1)
        properties = style.element.get_or_add_rPr()
        properties.clear()  # the template's own colours and theme fonts
        style.font.name = JAPANESE if self._document.lang == "ja" else "Arial"
        properties.rFonts.set(qn("w:eastAsia"), JAPANESE)
        style.font.size, style.font.bold = Pt(size), bold
        properties.append(_element("lang", val="en-GB", eastAsia="ja-JP"))
        layout = style.paragraph_format
        layout.space_before, layout.space_after, layout.line_spacing = Pt(before), Pt(after), Pt(1.4 * size)
        layout.keep_with_next = name.startswith("Heading") or name == "Table Title"
        if name in ("Title", "Subtitle", "Caption", "Contents Title"):
            layout.alignment = CENTRE
        if name.startswith("toc"):
            layout.left_indent = Pt(16 * (name == "toc 2"))
            layout.tab_stops.add_tab_stop(Pt(WIDTH), WD_TAB_ALIGNMENT.RIGHT, WD_TAB_LEADER.DOTS)
        return style

    def _paragraph(self, text: str, style: str) -> WordParagraph:
        """Add a paragraph in a named style, and return it."""
        return self._styled(self.file.add_paragraph(text), style)

    def _styled(self, paragraph: WordParagraph, style: str) -> WordParagraph:
        """Give a paragraph a named style, and return it."""
        paragraph._p.style = self._styles[style].style_id  # setting `style` searches every style each time
        return paragraph

    def _grid(self, rows: int, widths: list[float]) -> list[_Row]:
        """Add an empty table whose columns have these widths in points, and return its rows."""
        table = self.file.add_table(rows, len(widths))
        table.autofit = False
        for column, width in zip(table.columns, widths, strict=True):
            column.width = Pt(width)
        added = list(table.rows)
        for row in added:
            for cell, width in zip(row.cells, widths, strict=True):
                cell.width = Pt(width)
        return added

    def cover(self) -> None:
        """Write the cover page."""
        self._paragraph(self._document.name, "Title")
        self._paragraph(self._document.title, "Subtitle")
        rows = self._grid(len(self._document.cover), [85, 275])
        rows[0].table.alignment = WD_TABLE_ALIGNMENT.CENTER
        for row, texts in zip(rows, self._document.cover, strict=True):
            for cell, text in zip(row.cells, texts, strict=True):
                cell.paragraphs[0].add_run(text).font.size = Pt(11)
                cell.paragraphs[0].paragraph_format.space_before = Pt(12)
                borders = _element("tcBorders")
                borders.append(_element("bottom", val="single", sz=4))
                cell._tc.get_or_add_tcPr().append(borders)

    def contents(self) -> None:
        """Write the table of contents, whose page numbers are filled in when the file is opened.

        Each is a field of its own, because LibreOffice would not update them inside a TOC field.
        """
        self._paragraph(self._document.contents_title, "Contents Title").paragraph_format.page_break_before = True
        for place, heading in self._document.contents.items():
            line = self._paragraph(f"{heading.text}\t", "toc 1" if heading.level == CHAPTER else "toc 2")
            _field(line, f"PAGEREF _Toc{place} \\h", "–")
        self.file.settings.element.find(qn("w:compat")).addprevious(_element("updateFields", val="true"))

    def _heading(self, place: int, heading: Heading) -> None:
        """Write a heading, with the bookmark to which the table of contents refers."""
        line = self._paragraph("", f"Heading {min(heading.level - CHAPTER, 2) + 1}")
        line.paragraph_format.page_break_before = heading.new_page or not place
        line._p.append(_element("bookmarkStart", id=place, name=f"_Toc{place}"))
        line.add_run(heading.text)
        line._p.append(_element("bookmarkEnd", id=place))

    def _table(self, table: Table) -> None:
        """Write a table with its title. Its headings repeat on each page."""
        if table.title:
            self._paragraph(table.title, "Table Title")
        rows = self._grid(len(table.rows) + 1, column_widths(table, self._face, 5.5))
        rows[0].table.style = "Table Grid"
        for row, texts in zip(rows, (table.headings, *table.rows), strict=True):
            row._tr.get_or_add_trPr().append(_element("cantSplit"))
            for i, (cell, text) in enumerate(zip(row.cells, texts, strict=True)):
                line = self._styled(cell.paragraphs[0], "Table Text")
                run = line.add_run(text)
                if i in table.numeric:
                    line.alignment = WD_ALIGN_PARAGRAPH.RIGHT
                if text == "NG":
                    run.bold, run.font.color.rgb = True, RGBColor.from_string("B34700")
                if row is rows[0]:
                    line.paragraph_format.keep_with_next = True
                    cell._tc.get_or_add_tcPr().append(_element("shd", val="clear", fill="ECECEC"))
        rows[0]._tr.get_or_add_trPr().append(_element("tblHeader"))
        self._paragraph("", "Table Text").paragraph_format.line_spacing = Pt(4)  # or two tables would join

    def _picture(self, picture: Picture) -> None:
        """Write a picture with its caption."""
        line = self.file.add_paragraph()
        line.alignment = CENTRE
        line.paragraph_format.line_spacing, line.paragraph_format.keep_with_next = 1.0, True
        scale = min(72 / DPI, WIDTH / picture.size[0], 620 / picture.size[1])
        line.add_run().add_picture(io.BytesIO(picture.png), Pt(picture.size[0] * scale))
        self._paragraph(picture.caption, "Caption")

    def _verdict(self, verdict: Verdict) -> None:
        """Write the coloured box of the verdict."""
        cell = self._grid(1, [WIDTH])[0].cells[0]
        cell._tc.get_or_add_tcPr().append(_element("shd", val="clear", fill=VERDICT_COLOURS[verdict.verdict][1][1:]))
        cell.paragraphs[0].paragraph_format.space_before = Pt(4)
        cell.paragraphs[0].add_run(verdict.text).bold = True

    def body(self) -> None:
        """Write every block of the document."""
        for place, block in enumerate(self._document.blocks):
            match block:
                case Heading():
                    self._heading(place, block)
                case Paragraph():
                    self._paragraph(block.text, "Note" if block.small else "Normal")
                case Bullets():
                    for item in block.items:
                        self._paragraph(item, "List Bullet")
                case Verdict():
                    self._verdict(block)
                case Picture():
                    self._picture(block)
                case Table():
                    self._table(block)


def to_docx(document: Document) -> bytes:
    """Return the report as a Word file, with a cover and a table of contents."""
    writer, stream = _Writer(document), io.BytesIO()
    writer.cover()
    writer.contents()
    writer.body()
    writer.file.save(stream)
    return stream.getvalue()
