"""Errors, notices and help in Japanese.

They are raised in English all over the code, and built up from clauses. messages.txt holds each clause with {} for
what varies, and its Japanese. A clause that is not there stays in English, and a test lists any such.
"""

import re
from functools import cache
from pathlib import Path

from codes.text import Text
from slabjoint.language import in_language, pair

# What parts clauses, unless it stands in quotes or brackets.
_BREAK = re.compile(r"""(?<!\w)'[^']*'(?!\w)|"[^"]*"|\((?:[^()]|\([^()]*\))*\)|(; |: |(?<=[\w')])\. (?=[A-Z]))""")
_JAPANESE = re.compile("[\u3040-\u30ff\u4e00-\u9fff]")


@cache
def catalogue() -> dict[str, str]:
    """Each English clause with its Japanese."""
    lines = Path(__file__).with_name("messages.txt").read_text("utf-8").splitlines()
    pairs = (line.split(" => ") for line in lines if line and not line.startswith("# "))
    return dict(pairs)


@cache
def _patterns() -> list[tuple[re.Pattern[str], str]]:
    """The one with the most words of its own comes first."""
    ordered = sorted((each for each in catalogue() if "{}" in each), key=lambda each: -len(each.replace("{}", "")))
    return [(re.compile("(.+?)".join(map(re.escape, each.split("{}")))), catalogue()[each]) for each in ordered]


def _filling(text: str) -> str:
    """What varies may be a clause itself, or a list of keys or of quoted words."""
    if re.fullmatch(r"(\w+|'[^']*')((, | and | or )(\w+|'[^']*'))*", text) and text not in catalogue():
        return re.sub(r"('[^']*')| (and|or) ", lambda m: m[1] or {"and": " と ", "or": " または "}[m[2]], text)
    return _line(text).removesuffix("。")


def _clause(text: str) -> str:
    if text in catalogue():
        return catalogue()[text]
    for pattern, japanese in _patterns():
        if found := pattern.fullmatch(text):
            return re.sub(r"\{(\d)\}", lambda hole: _filling(found[int(hole[1]) + 1]), japanese)
    return text


def _line(text: str) -> str:
    if text in catalogue():
        return catalogue()[text]
    said, start = "", 0
    for found in _BREAK.finditer(text):
        if found[1]:
            clause = text[start : found.start()]
            own = _clause(clause)
            said += own + ("。" if own != clause and found[1] != ": " else found[1])
            start = found.end()
    last = text[start:].removesuffix(".")
    own = _clause(last)
    return said + (text[start:] if own == last else own + "。")


def translated(message: str, lang: str) -> str:
    """A message in a language. Keys, names and paths within it stay as they are."""
    if lang != "ja":
        return str(message)
    if isinstance(message, Text) and _JAPANESE.search(in_language(message, "ja")):
        return in_language(message, "ja")
    return "\n".join(_line(line) if len(line) < 3000 else line for line in message.split("\n"))


def both(message: str) -> Text:
    """A message that carries its Japanese, for a table or a note."""
    return pair(str(message), translated(message, "ja"))
