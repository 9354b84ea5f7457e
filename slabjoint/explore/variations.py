"""A table of variations of one model, read as a spreadsheet saves it."""

import csv
import io
import re
import unicodedata
from pathlib import Path

from codes.check import ModelError
from codes.text import Text
from slabjoint.files import folded, read_text
from slabjoint.language import message_of
from slabjoint.model.base import suggestion
from slabjoint.model.files import naming, parse_toml
from slabjoint.model.whole import Model

LARGEST_FILE = 5_000_000
MOST_ROWS = 10_000
NAME_COLUMNS = ("name", "名称", "名前")
NOTE_COLUMNS = ("note", "notes", "remark", "remarks", "comment", "comments", "備考", "メモ")
Row = tuple[int, list[str]]  # a row's number in the spreadsheet, and its cells
_HALF_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}  # a name in a heading keeps its other letters


def _table_of(heading: str) -> str:
    return re.split(r"[.\[]", folded(heading))[0]


def _is_key(heading: str) -> bool:
    return _table_of(heading) in Model.model_fields and not re.search(r"[,;\t]", heading)


def _is_note(heading: str) -> bool:
    """Return whether a column holds notes. Any other unknown heading is refused, because it may be a misspelt key."""
    return folded(heading).startswith("#") or folded(heading) in NOTE_COLUMNS


def _rows(text: str) -> tuple[str, list[Row]]:
    """Return the delimiter, and the rows from the headings on. Whatever stands above the headings is a title."""
    best: tuple[int, str, list[Row]] = (0, "", [])
    for delimiter in ",;\t":
        try:
            table = list(csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True))
        except csv.Error as error:
            raise ModelError(
                Text("it is not a table that can be read ({error}); save it as CSV", error=error)
            ) from None
        rows = [(i, [cell.strip() for cell in row]) for i, row in enumerate(table, 1) if "".join(row).strip()]
        for start, (_, cells) in enumerate(rows[:20]):
            keys = sum(map(_is_key, cells))
            score = keys and keys + sum(folded(cell) in NAME_COLUMNS for cell in cells)
            if score > best[0]:
                best = score, delimiter, rows[start:]
    if not best[0]:
        raise ModelError(Text("no row has headings that name keys of the model; write them like name, slab.thickness"))
    return best[1:]


def _value(cell: str, delimiter: str) -> object:
    """Return a cell's value. Text is left to the model, which knows whether it wants a number."""
    plain = unicodedata.normalize("NFKC", cell)
    if plain.startswith(("[", "{")):
        return parse_toml(f"value = {cell}")["value"]
    if re.fullmatch(r"[-+]?[1-9]\d{0,2}([,.]\d{3})", plain) and delimiter == ";":
        raise ModelError(
            Text("{cell!r} could hold a decimal or a thousands separator; write it with neither", cell=cell)
        )
    if re.fullmatch(r"[-+]?[1-9]\d{0,2}([, ]\d{3})+(\.\d+)?", plain):
        return re.sub("[, ]", "", plain)
    if re.fullmatch(r"[-+]?\d+,\d+", plain):
        return plain.replace(",", ".")
    return cell


def _refuse_headings(headings: list[str]) -> None:
    named = [folded(heading) for heading in headings if heading and not _is_note(heading)]
    for heading in named:
        if heading not in NAME_COLUMNS and not _is_key(heading):
            advice = suggestion(_table_of(heading), Model.model_fields)
            raise ModelError(
                Text(
                    "column {heading!r} is not a key of a model; start it with # if it holds notes; else {advice}",
                    heading=heading,
                    advice=advice,
                )
            )
        if named.count(heading) > 1:
            raise ModelError(Text("column {heading!r} is given twice; remove one", heading=heading))


def _read_table(path: Path) -> tuple[str, list[str], list[Row]]:
    """Return the delimiter, the headings and the rows of a table of variations."""
    with naming(path):
        if path.suffix.lower() in (".xls", ".xlsx", ".xlsm"):
            raise ModelError(Text("it is a workbook; save the sheet as CSV"))
        delimiter, ((_, headings), *rows) = _rows(read_text(path, LARGEST_FILE))
        _refuse_headings(headings)
        if not 0 < len(rows) <= MOST_ROWS:
            raise ModelError(
                Text(
                    "it has {count:,} rows below its headings; give between 1 and {most_rows:,}",
                    count=len(rows),
                    most_rows=MOST_ROWS,
                )
            )
    return delimiter, headings, rows


def read_variations(path: Path, model: Model) -> list[tuple[str, Model | ModelError]]:
    """Return each row's name, with its model or what is wrong with it. A blank cell keeps the model's value."""
    delimiter, headings, rows = _read_table(path)
    variations: list[tuple[str, Model | ModelError]] = []
    for number, cells in rows:
        given = {h: cell for h, cell in zip(headings, cells, strict=False) if cell and not _is_note(h)}
        name = next((given.pop(h) for h in list(given) if folded(h) in NAME_COLUMNS), f"row {number}")
        name = re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", name)
        try:
            if "" in given or any(cells[len(headings) :]):
                raise ModelError(
                    Text("a cell has no heading above it; add one, and put quotes round a cell with a comma")
                )
            changes = {h.translate(_HALF_WIDTH): _value(cell, delimiter) for h, cell in given.items()}
            variations.append((name, model.changed(changes)))
        except ModelError as error:
            variations.append(
                (
                    name,
                    ModelError(
                        Text("{path}: row {number}: {error}", path=path, number=number, error=message_of(error))
                    ),
                )
            )
    return variations
