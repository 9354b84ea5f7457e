"""What a reader is told in place of a check's id, an item's key, a part's name and a point's coordinates."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Any

from codes.text import NAMED_OWNER, QUALIFIER, Text, join, verbatim
from slabjoint import members
from slabjoint.analysis.grid_lines import grid_of
from slabjoint.analysis.solved import Solved
from slabjoint.language import in_language, lowered, pair
from slabjoint.model.whole import Model
from slabjoint.results.records import Check, Point
from slabjoint.results.summary import place, verdict_line
from slabjoint.wording.labels import CASES, PARTS, YES_NO, label_of_path, table_label

SLAB_MARK = "S1"
_ITEM = re.compile(r"(?<![\w.'「])([a-z_]+)\[(\d+)\](?:\.(loads|supports)\[(\d+)\])?(?![.\w'」])", re.ASCII)
_CASE = re.compile("(?<=「)(?:total|dead|live)(?=」)")
# A key, a table's heading or a keyword within a Japanese sentence.
_KEY = re.compile(
    r" ?(?<![\w「.\]/·-])"
    r'(?:\[\[?(?P<table>[a-z_]+)\]\]?|"(?P<word>[a-z-]+)"|(?P<path>[a-z][a-z_]{2,}(?:\.[a-z_0-9]+)*))'
    r"(?: = (?P<flag>true|false))?(?![\w」.\[/·-]| ?[=≤]) ?",
    re.ASCII,
)
_FREE_TEXT = ("name", "reason", "title", "case", "layer", "file")
_POINT = re.compile(r"\((-?\d+), (-?\d+)\)")


def _numbered(table: str, index: int) -> Text:
    label = table_label(table)
    return Text("{label} no. {number}", label=lowered(label), number=index + 1)


class Names:
    """For a result, or a model alone. Only our own wording is ever changed, and never a string that the user gave."""

    def __init__(self, subject: Solved | Model) -> None:
        solved = subject if isinstance(subject, Solved) else None
        self._model = subject.model if isinstance(subject, Solved) else subject
        self._result = solved.result if solved else None
        self.grid = grid_of(solved) if solved else None
        self.slab_mark = (self._model.slab and self._model.slab.name) or SLAB_MARK

    def item(self, table: str, index: int) -> Text:
        """By its name, or else by its number from 1."""
        label = table_label(table)
        if name := getattr(getattr(self._model, table)[index], "name", None):
            return Text("{label:.0}'{name}'", name=name, label=label)
        return _numbered(table, index)

    @cached_property
    def _kinds(self) -> dict[str, Text]:
        kinds = members.kinds(self._model).values()
        return {name.partition(" ")[0]: kind.heading for kind in kinds for name in kind.parts(self._model)} | PARTS

    def part(self, name: str) -> Text:
        """A part of the coverage, with its mark."""
        kind, _, mark = name.partition(" ")
        if kind == "load" and mark.isdecimal() and int(mark) < len(self._model.loads):
            return self.item("loads", int(mark))
        if kind == "storey":
            return Text("Storey {mark}", mark=mark)
        label = self._kinds.get(kind, verbatim(kind))
        mark = self.slab_mark if kind == "slab" else mark
        return Text("{label} {mark}", label=label, mark=mark) if mark else label

    def place(self, point: Point) -> str:
        """By the nearest grid lines."""
        return self.grid.place(point) if self.grid else place(point)

    def on_grid(self, text: str) -> Text:
        """Wording whose coordinates lie in the slab's plan, with each given by the grid lines."""
        en, ja = (
            _POINT.sub(lambda found: self.place((int(found[1]), int(found[2]))), in_language(text, lang))
            for lang in ("en", "ja")
        )
        return pair(en, ja)

    def where(self, check: Check) -> str:
        """The member's mark, and the place on it."""
        if check.where == "–":
            return self.slab_mark if (check.kind or "").startswith("slab") else check.where
        if check.where == check.subject:
            return check.where
        if check.where == "total":
            return CASES["total"]
        where = (
            self.on_grid(check.where)
            if check.at or (check.kind or "").startswith("inplane")
            else pair(check.where, in_language(check.where, "ja"))
        )
        mark = check.subject or (self.slab_mark if check.at else "")
        return join([mark * (mark not in where), where], " ")

    def verdict(self) -> Text:
        """The verdict, with the place of its tightest check by the grid lines."""
        assert self._result
        worst = self._result.governing
        return verdict_line(self._result, self.where(worst) if worst else None)

    @cached_property
    def titles(self) -> dict[str, Text]:
        """Of each check by its id, with its member's mark where two would be alike."""
        checks = self._result.checks + self._result.advisories if self._result else ()
        counts = Counter(check.title for check in checks)
        return {c.id: join([(c.subject or "") * (counts[c.title] > 1), c.title], NAMED_OWNER) for c in checks}

    @cached_property
    def _ids(self) -> re.Pattern[str]:
        ids = "|".join(map(re.escape, sorted(self.titles, key=len, reverse=True))) or "(?!)"
        return re.compile(rf"(（|\s\()?(?<![\w「'-])(?<!id: )({ids})(?![\w」'-])(?(1)[）)]| ?)", re.ASCII)

    @cached_property
    def _parts(self) -> re.Pattern[str]:
        """A part at the start of a sentence. It may be one of another result, such as a proposal's."""
        return re.compile(rf"(?:^|(?<=[。：]))((?:{'|'.join(map(re.escape, self._kinds))})(?: .+?)??) (?=の)")

    def _item(self, found: re.Match[str], lang: str) -> str:
        items = getattr(self._model, found[1]) if found[1] in Model.model_fields else ()
        known = isinstance(items, tuple) and int(found[2]) < len(items)
        if not known:
            return found[0]
        within = _numbered(found[3], int(found[4])) if found[3] else ""
        return in_language(join([self.item(found[1], int(found[2])), within], QUALIFIER), lang)

    def _title(self, found: re.Match[str], lang: str) -> str:
        title = in_language(self.titles[found[2]], lang)
        if found[1] and found.string[: found.start()].endswith(title.rpartition(" の" if lang == "ja" else ": ")[2]):
            return ""  # the id only repeats the title before it
        if found[1]:
            return f"（{title}）" if lang == "ja" else f" ({title})"
        return f"「{title}」" if lang == "ja" else f"“{title}”" + " " * found[0].endswith(" ")

    @cached_property
    def _users_own(self) -> list[str]:
        """Every name and reason in the model."""
        return list({text for key, text in _strings(self._model.to_dict()) if key in _FREE_TEXT})

    def _replaced(self, pattern: re.Pattern[str], word: Callable[[re.Match[str]], str], text: str) -> str:
        def outside_names(found: re.Match[str]) -> str:
            start = found.start() + len(found[0]) - len(found[0].lstrip())
            end = start + len(found[0].strip())
            inside = any(own in text[max(end - len(own), 0) : start + len(own)] for own in self._users_own)
            return found[0] if inside else word(found)

        return pattern.sub(outside_names, text)

    def say(self, text: str, lang: str, keys: bool = True) -> str:
        """The wording in one language. Without `keys`, Japanese gives even a key that a remedy names by its label."""
        said = in_language(text, lang)
        if not isinstance(text, Text):
            return said
        said = self._replaced(self._ids, lambda found: self._title(found, lang), said)
        said = self._replaced(_ITEM, lambda found: self._item(found, lang), said)
        if lang == "ja":
            said = (
                self._replaced(self._parts, lambda found: in_language(self.part(found[1]), "ja"), said)
                if said.endswith("。")
                else said
            )
            said = self._replaced(_CASE, lambda found: in_language(CASES[found[0]], "ja"), said)
            if not keys and said.endswith("。"):
                said = self._replaced(_KEY, _key_in_japanese, said)
        return said


def _strings(node: Any, key: str = "") -> Iterator[tuple[str, str]]:
    if isinstance(node, str):
        yield key, node
    for name, value in node.items() if isinstance(node, dict) else ():
        yield from _strings(value, name)
    for value in node if isinstance(node, list) else ():
        yield from _strings(value, key)


def _key_in_japanese(found: re.Match[str]) -> str:
    label = label_of_path(found["path"] or found["table"] or found["word"])
    flag = f"を「{in_language(YES_NO[found['flag'] == 'true'], 'ja')}」" if found["flag"] else ""
    return f"「{in_language(label, 'ja')}」{flag}" if label else found[0]
