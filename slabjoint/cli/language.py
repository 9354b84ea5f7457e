"""The language of a run, and help in Japanese. Typer's own headings cannot be translated, so that help is ours."""

import os
import sys
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

from slabjoint.wording.messages import translated

_CHOICES = {"lang": "en|ja", "stage": "after|before"}


def chosen(arguments: Sequence[str]) -> str:
    """It is needed before the command line is parsed, because parsing may fail or print help."""
    words = [part for argument in arguments for part in argument.replace("--lang=", "--lang\0", 1).split("\0")]
    given = [value for option, value in pairwise(words) if option == "--lang"]
    return "ja" if [os.environ.get("SLABJOINT_LANG", ""), *given][-1].lower() == "ja" else "en"


def tell(message: str, lang: str) -> None:
    """Writes a notice or an error to standard error."""
    sys.stderr.write(translated(message, lang) + "\n")


def _said(text: str | None) -> list[str]:
    return [translated(" ".join(part.split()), "ja") for part in (text or "").split("\n\n") if part]


def _rows(title: str, rows: list[tuple[str, str]]) -> Iterator[str]:
    if rows:
        width = max(len(name) for name, _ in rows)
        yield from ("", title, *(f"  {name:<{width}}  {text}" for name, text in rows))


def _usage(option: Any) -> str:
    value = "" if option.is_flag else option.metavar or _CHOICES.get(option.name, "値")
    return f"{', '.join(option.opts)} {value}".strip()


def japanese_help(root: Any, arguments: Sequence[str]) -> str:
    """That of the command which the arguments name, or else of them all."""
    name = next((word for word in arguments if word in root.commands), "")
    command = root.commands.get(name, root)
    given = [(each.metavar, "".join(_said(each.help))) for each in command.params if each.param_type_name == "argument"]
    options = [
        (_usage(each), "".join(_said(each.help)) + "（必須）" * each.required)
        for each in command.params
        if each.param_type_name == "option"
    ]
    usage = " ".join(["slabjoint", name or "コマンド", *(metavar for metavar, _ in given), "[オプション]"])
    lines = [f"使い方：{usage}", "", *_said(command.help), *_rows("引数：", given)]
    lines += _rows("オプション：", [*options, ("-h, --help", _said("Show this message and exit.")[0])])
    if not name:
        lines += _rows("コマンド：", [(key, _said(each.help)[0]) for key, each in root.commands.items()])
        lines += ["", *_said(root.epilog)]
    return "\n".join(lines)
