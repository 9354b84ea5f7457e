"""What a reader is told in place of a check's id, an item's key, a part's name and a point's coordinates."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import cached_property

from codes.text import NAMED_OWNER, QUALIFIER, Place, Text, join, translated, verbatim
from slabjoint import members
from slabjoint.analysis.grid_lines import grid_of
from slabjoint.analysis.solved import Solved
from slabjoint.language import contents_of, identified, in_language, lowered, rewritten, translator
from slabjoint.model.whole import Model
from slabjoint.results.records import Check, Point
from slabjoint.results.summary import place, verdict_line
from slabjoint.wording.labels import CASES, PARTS, YES_NO, label_of_path, table_label

SLAB_MARK = "S1"
# An item's key, such as inplane[0].loads[1].
_ITEM = re.compile(r"([a-z_]+)\[(\d+)\](?:\.(loads|supports)\[(\d+)\])?")
# The names of the fields that hold a check's id.
_CHECK_FIELDS = ("id", "check", "check_id")
# A key, a table's heading or a keyword within a message of the Japanese catalogue, before its fields are filled.
_KEY = re.compile(
    r" ?(?<![\w「.\]/·{-])"
    r'(?:\[\[?(?P<table>[a-z_]+)\]\]?|"(?P<word>[a-z-]+)"|(?P<path>[a-z][a-z_]{2,}(?:\.[a-z_0-9]+)*))'
    r"(?: = (?P<flag>true|false))?(?![\w」.\[/·-]| ?[=≤]) ?",
    re.ASCII,
)
# The names of the fields that hold keys of a model, with commas between them.
KEY_FIELDS = ("key", "keys", "what", "missing", "unknown")
_FREE_TEXT = ("name", "reason", "title", "case", "layer", "file")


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
        """Return an item by its name, or else by its number from 1."""
        label = table_label(table)
        if name := getattr(getattr(self._model, table)[index], "name", None):
            return Text("{label:.0}'{name}'", name=name, label=label)
        return _numbered(table, index)

    @cached_property
    def _kinds(self) -> dict[str, Text]:
        kinds = members.kinds(self._model).values()
        return {name.partition(" ")[0]: kind.heading for kind in kinds for name in kind.parts(self._model)} | PARTS

    def part(self, name: str) -> Text:
        """Return a part of the coverage, with its mark."""
        kind, _, mark = name.partition(" ")
        if kind == "load" and mark.isdecimal() and int(mark) < len(self._model.loads):
            return self.item("loads", int(mark))
        if kind == "storey":
            return Text("Storey {mark}", mark=mark)
        label = self._kinds.get(kind, verbatim(kind))
        mark = self.slab_mark if kind == "slab" else mark
        return Text("{label} {mark}", label=label, mark=mark) if mark else label

    def place(self, point: Point) -> str:
        """Return a point by the nearest grid lines."""
        return self.grid.place(point) if self.grid else place(point)

    def on_grid(self, text: str) -> str:
        """Return a message whose places lie in the slab's plan, with each given by the grid lines."""

        def by_grid(_: str, value: str) -> str | None:
            return self.place(value.point) if isinstance(value, Place) else None

        return rewritten(text, by_grid)

    def where(self, check: Check) -> str:
        """Return the member's mark, and the place on it."""
        if check.where == "–":
            return self.slab_mark if (check.kind or "").startswith("slab") else check.where
        if check.where == check.subject:
            return check.where
        if check.where == "total":
            return CASES["total"]
        in_plan = check.at or (check.kind or "").startswith("inplane")
        where = self.on_grid(check.where) if in_plan else check.where
        mark = check.subject or (self.slab_mark if check.at else "")
        return join([mark * (mark not in where), where], " ")

    def verdict(self) -> Text:
        """Return the verdict, with the place of its tightest check by the grid lines."""
        assert self._result
        worst = self._result.governing
        return verdict_line(self._result, self.where(worst) if worst else None)

    @cached_property
    def titles(self) -> dict[str, Text]:
        """Return each check's title by its id, with its member's mark where two would be alike."""
        checks = self._result.checks + self._result.advisories if self._result else ()
        counts = Counter(check.title for check in checks)
        return {c.id: join([(c.subject or "") * (counts[c.title] > 1), c.title], NAMED_OWNER) for c in checks}

    @cached_property
    def _users_own(self) -> set[str]:
        """Return every name and reason in the model."""
        return {text for key, text in _strings(self._model.to_dict()) if key in _FREE_TEXT}

    def _item_at(self, key: str) -> Text | None:
        """Return the name of the item that has this key, or None if it is no key of an item."""
        match = _ITEM.fullmatch(key)
        if not match or match[1] not in Model.model_fields or key in self._users_own:
            return None
        items = getattr(self._model, match[1])
        if not isinstance(items, tuple) or int(match[2]) >= len(items):
            return None
        within = _numbered(match[3], int(match[4])) if match[3] else ""
        return join([self.item(match[1], int(match[2])), within], QUALIFIER)

    def _readable(self, field: str, value: str) -> str | None:
        """Return what a reader is told in place of a field's value, or None if it stands as it is."""
        if isinstance(value, Text):
            return None
        if field in _CHECK_FIELDS and value in self.titles:
            return Text("“{title}”", title=self.titles[value])
        if field == "part":
            return identified(value, self.part(value))
        if field == "case" and value in CASES:
            return identified(value, CASES[value])
        return self._item_at(value)

    def say(self, text: str, lang: str, keys: bool = True) -> str:
        """Return a message in one language, with titles and names in place of ids and keys.

        Without `keys`, Japanese gives even a key that a remedy names by its label.
        """
        if not isinstance(text, Text):
            return text
        readable = rewritten(text, self._readable)
        if lang == "ja" and not keys and text.endswith("."):
            readable = str(translated(rewritten(readable, _labelled_keys), _with_labels))
        return self._tidied(in_language(readable, lang), text, lang)

    def _tidied(self, said: str, text: Text, lang: str) -> str:
        """Remove the punctuation that a message had for an id, and that is wrong beside the name in its place."""
        for field, value in contents_of(text):
            if isinstance(value, str) and (readable := self._readable(field, value)):
                name = in_language(readable, lang)
                if field in _CHECK_FIELDS:  # in brackets after the title, it would only repeat the title
                    said = said.replace(in_language(Text(" ({title})", title=readable), lang), "")
                if lang == "ja" and not name[-1].isascii():
                    said = said.replace(f"{name} ", name)
        return said


def _strings(node: object, key: str = "") -> Iterator[tuple[str, str]]:
    if isinstance(node, str):
        yield key, node
    for name, value in node.items() if isinstance(node, dict) else ():
        yield from _strings(value, name)
    for value in node if isinstance(node, list) else ():
        yield from _strings(value, key)


def _quoted(label: Text) -> Text:
    return Text("“{title}”", title=label)


def _labelled_keys(field: str, value: str) -> str | None:
    """Return the labels of the keys that a field holds."""
    if field not in KEY_FIELDS or isinstance(value, Text):
        return None
    return join(_quoted(label) if (label := label_of_path(key)) else key for key in value.split(", "))


def _key_in_japanese(match: re.Match[str]) -> str:
    label = label_of_path(match["path"] or match["table"] or match["word"])
    if not label:
        return match[0]
    if match["flag"]:
        return in_language(Text("“{key}” set to “{value}”", key=label, value=YES_NO[match["flag"] == "true"]), "ja")
    return in_language(_quoted(label), "ja")


def _with_labels(context: str, message: str) -> str:
    """Return a message's Japanese, with a label in place of each key that it spells out."""
    return _KEY.sub(_key_in_japanese, translator("ja")(context, message))
