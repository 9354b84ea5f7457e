"""What the page can ask of an analysis process. Each task calls what the commands call."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from pydantic import ValidationError

from codes.check import ModelError
from codes.text import Text, figure
from slabjoint.analysis.run import analyse
from slabjoint.app import answers, backdrops
from slabjoint.app.folder import Folder
from slabjoint.app.wire import Json
from slabjoint.model.base import explain
from slabjoint.model.whole import Model
from slabjoint.results import beyond
from slabjoint.results.comparing import ratio_text, three_places
from slabjoint.wording.names import Names


def _drawing_keys(node: object, key: str = "") -> Iterator[tuple[str, str]]:
    if isinstance(node, dict):
        if key.endswith(".dxf"):
            yield f"{key[1:]}.file", node["file"]
        for name, value in node.items():
            yield from _drawing_keys(value, f"{key}.{name}")
    for i, value in enumerate(node if isinstance(node, list) else ()):
        yield from _drawing_keys(value, f"{key}[{i}]")


def _as_typed(data: Json, given: Json, proposed: Json) -> Json:
    """Return a proposal's tables, with all that it did not change left as the user gave it."""
    merged = dict(data)
    for table, value in proposed.items():
        old = given.get(table)
        if value != old and isinstance(value, list) and old:
            merged[table] = [data[table][old.index(item)] if item in old else item for item in value]
        elif value != old:
            merged[table] = value
    return {table: value for table, value in merged.items() if table in proposed or table not in given}


@dataclass
class Tasks:
    """`tell` passes progress to the page, and raises if the page has cancelled."""

    folder: Folder
    tell: Callable[[Json], None]

    def _model(self, data: Json) -> Model:
        if "format" not in data:
            raise ModelError(Text("format: it is missing; start the file with format = 1"))
        try:
            model = Model.model_validate(data)
        except ValidationError as error:
            raise explain(error, 100) from None
        for key, file in _drawing_keys(model.to_dict()):
            self.folder.within(file, key)
        model._folder = self.folder.root
        return model

    def _step(self, text: str) -> None:
        self.tell({"text": text})

    def _count(self, done: int, total: int) -> None:
        self.tell({"done": done, "total": total})

    def glance(self, data: Json, field: str) -> Json:
        """Return the provisional ratio, and one field. It has no verdict, so that the page cannot show one."""
        from slabjoint.analysis.provisional import provisional

        if not (first_look := provisional(self._model(data))):
            return {}
        check = first_look.governing
        shown = f"{check.ratio:.2f}" if check.ratio < 100 else ratio_text(check)
        return {
            "ratio": check.ratio,
            "shown": shown,
            "title": check.title,
            "view": answers.packed(first_look.fields, field),
        }

    def check(self, data: Json) -> Json:
        """Return the full check."""
        return answers.verdict(analyse(self._model(data), self._step))

    def shapes(self, data: Json) -> Json:
        """Return the shapes that the model takes from drawings."""
        return backdrops.drawn_shapes(self.folder, data)

    def drawing(self, file: str, scale: float | None = None) -> Json:
        """Return a drawing's layers."""
        return backdrops.drawing(self.folder, file, scale)

    def scan(self, file: str, page: int) -> Json:
        """Return a page of a scan."""
        return backdrops.scan(self.folder, file, page)

    def map(self, data: Json, opening: int, step: float) -> Json:
        """Return where an opening can go."""
        from slabjoint.explore import maps, tables
        from slabjoint.explore.trials import outcome_word
        from slabjoint.explore.workers import Workers
        from slabjoint.model.whole import names

        model = self._model(data)
        with Workers(progress=self._count) as workers:
            mapped = maps.map_opening(model, names(model, "openings")[opening], step, None, workers)
        positions = [
            {
                "at": each.at,
                "status": each.status,
                "word": outcome_word(each.status, each.complete),
                "shown": "" if each.ratio is None else three_places(each.ratio),
                "permitted": each.permitted,
            }
            for each in mapped.positions
        ]
        return {
            "positions": positions,
            "best": mapped.passing[0].at if mapped.passing else None,
            "size": mapped.size,
            "step": mapped.step,
            "line": tables.map_line(mapped),
        }

    def design(self, data: Json) -> Json:
        """Return proposals, each with the whole model that it makes."""
        from slabjoint.explore.design import Designer, conclusion
        from slabjoint.explore.trials import outcome_word
        from slabjoint.explore.workers import Workers

        given = analyse(self._model(data), self._step)
        with Workers(progress=self._count) as workers:
            designer = Designer(given, workers)
            found = designer.run()
        proposals = [
            {
                "description": proposal.description,
                "word": outcome_word(proposal.status, proposal.complete),
                "complete": proposal.complete,
                "shown": "" if proposal.ratio is None else figure(round(proposal.ratio, 3)),
                "data": _as_typed(data, given.model.to_dict(), solved.model.to_dict()),
            }
            for proposal, solved in zip(found.proposals, designer.results.values(), strict=True)
        ]
        warnings = [answers.worded(Names(given), text) for text in found.warnings]
        return {"proposals": proposals, "line": conclusion(found), "warnings": warnings}

    def collapse(self, data: Json, lang: str) -> Json:
        """Return the bounds on the collapse load and their pictures, whether or not the model asks for them."""
        from slabjoint.pictures.beyond import collapse
        from slabjoint.pictures.canvas import house_style

        solved = analyse(self._model({"collapse": {}} | data), self._step)
        result = solved.result
        names = Names(solved)
        notes = [
            answers.worded(names, each.reason) for each in result.coverage if each.mode == "collapse" and each.reason
        ]
        if not (result.slab and result.slab.collapse):
            return {"notes": notes, "pictures": []}
        with house_style():
            pictures = [{"caption": caption, "png": canvas.png()} for _, _, caption, canvas in collapse(solved, lang)]
        notes += [answers.worded(names, text) for text in solved.collapse_warnings]
        return {"table": beyond.collapse_table(result.slab.collapse), "notes": notes, "pictures": pictures}

    def report(self, name: str, revision: str, lang: str, form: str) -> Json:
        """Return the report of the saved file, from a full check of its own."""
        from slabjoint.report import excel, html, pdf, word
        from slabjoint.report.folder import document_of, font_notices

        saved = self.folder.read(name)
        if saved["revision"] != revision:
            raise ModelError(Text("The file has changed on disk, so no report was made."))
        model = self._model(saved["data"])
        model._path = self.folder.within(name).relative_to(self.folder.root)
        solved = analyse(model, self._step)
        self.tell({"text": Text("drawing the pictures")})
        document = document_of(solved, lang)
        write = {"pdf": pdf.to_pdf, "html": html.to_html, "docx": word.to_docx, "xlsx": excel.to_xlsx}[form]
        return {"file": write(document), "notices": font_notices(document)}
