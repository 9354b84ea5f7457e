"""The public result, which can plot and write itself, and the two ways to get one."""

import os
import warnings
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar

from slabjoint.analysis.run import analyse
from slabjoint.analysis.solved import Solved
from slabjoint.language import in_language
from slabjoint.model.whole import Model
from slabjoint.results import records
from slabjoint.results.files import plain, read_result
from slabjoint.results.records import Language, StageName

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from slabjoint.results.fields import Fields


@dataclass(frozen=True, kw_only=True)
class Result(records.Result):
    """All that a check found. Its attributes have the names and units of the result file's keys."""

    # What lies behind the numbers. A result read from a file has none.
    _solved: ClassVar[Solved | None] = None

    def _behind(self) -> Solved:
        if self._solved is None:
            raise ValueError("a result read from a file has no fields or pictures; check its model again")
        return self._solved

    def to_dict(self) -> dict[str, Any]:
        """Return the content of the result file."""
        return plain(self)

    def fields(self, stage: StageName = "after", *, case: str | None = None) -> "Fields":
        """Return the bending fields of a stage, or those of an in-plane `case`, as numpy arrays."""
        return self._behind().fields(stage, case)

    def plot(
        self, field: str = "w", stage: StageName = "after", *, case: str | None = None, lang: Language = "en"
    ) -> "Figure":
        """Return a picture of one of `fields`, which a notebook shows."""
        from slabjoint.pictures.gallery import single

        return single(self._behind(), field, stage, case, lang)

    def write(
        self, folder: str | os.PathLike[str], *, lang: Language = "en", word: bool = False, excel: bool = False
    ) -> list[Path]:
        """Write what `slabjoint check --out` does, and return the files. It warns of a letter that the PDF lacks."""
        from slabjoint.report.folder import Wanted, write_folder

        files, notices = write_folder(self._behind(), Path(folder), Wanted(lang, word, excel))
        for notice in notices:
            warnings.warn(in_language(notice, lang), stacklevel=2)
        return files

    def _repr_html_(self) -> str:
        from slabjoint.report.html import notebook_table

        return notebook_table(self)


def check(model: Model) -> Result:
    """Analyse and check a model. It raises ModelError if it cannot be used. It is safe to call from several threads."""
    if not isinstance(model, Model):
        raise TypeError(f"check takes a Model, not {type(model).__name__}; read a file with slabjoint.load first")
    solved = analyse(model)
    result = Result(**vars(solved.result))
    object.__setattr__(result, "_solved", solved)
    return result


def load_result(path: str | os.PathLike[str]) -> Result:
    """Read a result file. It has every number, but no fields or pictures."""
    return read_result(Path(path), Result)
