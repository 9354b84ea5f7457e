"""The report's tables as an Excel workbook, with a sheet for each chapter. No cell is ever a formula."""

import io
import math
import re
import unicodedata
from collections.abc import Callable
from functools import cache

import xlsxwriter
from xlsxwriter.format import Format
from xlsxwriter.worksheet import Worksheet

from slabjoint.report.blocks import CHAPTER, Block, Bullets, Document, Heading, Paragraph, Verdict
from slabjoint.results.summary import Table

WIDEST = 58  # columns, in digits
_NUMBER = re.compile(r"-?(?:0|[1-9]\d{0,2}(?:,\d{3}){1,3}|[1-9]\d{0,11})(?:\.(\d{1,9}))?", re.ASCII)
_CELL = (("border", 1), ("border_color", "#909090"), ("valign", "top"), ("text_wrap", True))
_TEXT = (*_CELL, ("num_format", "@"))  # it stays text when it is edited, too
_RIGHT = (("align", "right"), ("indent", 1))
# The properties of a cell's format, as pairs so that they can be the key of a cache.
Looks = tuple[tuple[str, object], ...]


def _length(line: str) -> float:
    """Return the width of a line of text, in digits. A full-width letter counts as two."""
    return sum(2 if unicodedata.east_asian_width(letter) in "WFA" else 1.05 for letter in line)


def _height(text: str, width: float) -> float:
    """Return the height of a row, in points, that holds some text in a column of this width."""
    return min(14.0 * sum(math.ceil(_length(line) / (width - 1)) or 1 for line in text.split("\n")) + 2, 409)


class _Sheet:
    """One worksheet, which is filled from the top down."""

    def __init__(self, sheet: Worksheet, blocks: list[Block], looks: Callable[[Looks], Format]) -> None:
        self._sheet = sheet
        self._looks = looks
        self._row = 0
        tables = [block for block in blocks if isinstance(block, Table)]
        self._widths: list[float] = [9.0] * max(len(table.headings) for table in tables) if tables else [WIDEST, WIDEST]
        for row in (row for table in tables for row in (table.headings, *table.rows)):
            for i, cell in enumerate(row):
                self._widths[i] = min(max(self._widths[i], max(map(_length, cell.split("\n"))) + 3), WIDEST)
        for i, width in enumerate(self._widths):
            sheet.set_column(i, i, width)
        sheet.set_paper(9)  # A4
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        sheet.hide_gridlines(2)

    def line(self, text: str, *looks: tuple[str, object]) -> None:
        """Write a line of text across all the columns."""
        wrapped = self._looks((("text_wrap", True), ("valign", "top"), *looks))
        self._sheet.merge_range(self._row, 0, self._row, max(len(self._widths) - 1, 1), "", wrapped)
        self._sheet.write_string(self._row, 0, text, wrapped)
        self._sheet.set_row(self._row, _height(text, sum(self._widths)) + 3)
        self._row += 1

    def _cell(self, column: int, text: str, numeric: bool) -> None:
        """Write one cell of the current row: as a number if it is one and its column is `numeric`, or else as text."""
        if numeric and (number := _NUMBER.fullmatch(text)):
            shown = ("#,##0" if "," in text else "0") + (f".{'0' * len(number[1])}" if number[1] else "")
            self._sheet.write_number(
                self._row, column, float(text.replace(",", "")), self._looks((*_CELL, *_RIGHT, ("num_format", shown)))
            )
            return
        looks: Looks = ()
        if text == "NG":
            looks = (("bold", True), ("font_color", "#b34700"))
        elif numeric:
            looks = _RIGHT
        # Excel shows a long cell that is formatted as text as ####.
        self._sheet.write_string(self._row, column, text, self._looks((*(_TEXT if len(text) < 255 else _CELL), *looks)))

    def table(self, table: Table) -> None:
        """Write a table. Its first column names each row, so that column is never written as numbers."""
        if table.title:
            self.line(table.title, ("bold", True))
        for row in (table.headings, *table.rows):
            for i, text in enumerate(row):
                numeric = i > 0 and i in table.numeric
                if row is table.headings:
                    alignment = _RIGHT if numeric else ()
                    looks = self._looks((*_TEXT, ("bg_color", "#ececec"), *alignment))
                    self._sheet.write_string(self._row, i, text, looks)
                else:
                    self._cell(i, text, numeric)
            self._sheet.set_row(self._row, max(map(_height, row, self._widths)))
            self._row += 1
        self._row += 1


def _chapters(document: Document) -> list[tuple[str, list[Block]]]:
    """Return the blocks of each chapter, with a name that Excel accepts for a sheet."""
    chapters: list[tuple[str, list[Block]]] = []
    for block in document.blocks:
        if isinstance(block, Heading) and block.level == CHAPTER:
            chapters.append((re.sub(r"[\[\]:*?/\\']", " ", block.text)[:31], []))
        chapters[-1][1].append(block)
    return chapters


def to_xlsx(document: Document) -> bytes:
    """Return the workbook of the report's tables, with the headings and notes that explain them."""
    stream = io.BytesIO()
    font = {"font_name": "Yu Gothic" if document.lang == "ja" else "Arial", "font_size": 10}
    with xlsxwriter.Workbook(stream, {"in_memory": True}) as book:
        looks = cache(lambda pairs: book.add_format(font | dict(pairs)))
        for i, (name, blocks) in enumerate(_chapters(document)):
            sheet = _Sheet(book.add_worksheet(name), blocks, looks)
            if not i:
                sheet.line(f"{document.name}　{document.title}", ("bold", True), ("font_size", 12))
            for block in blocks:
                match block:
                    case Heading() | Verdict():
                        sheet.line(block.text, ("bold", True), ("font_size", 11))
                    case Paragraph():
                        sheet.line(block.text)
                    case Bullets():
                        for item in block.items:
                            sheet.line(f"• {item}")
                    case Table():
                        sheet.table(block)
            sheet.line(document.footer, ("font_color", "#555555"))
    return stream.getvalue()
