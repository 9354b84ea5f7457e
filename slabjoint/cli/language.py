"""The language of a run. Typer cannot translate its help or its complaints, so in other languages they are ours."""

import os
import sys
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

from codes.text import SENTENCES, Text, join
from slabjoint.language import LANGUAGES, in_language, translator

# The options that take a keyword. Where Typer keeps these differs between its versions.
_CHOICES = {"lang": LANGUAGES, "stage": ("after", "before")}


def chosen(arguments: Sequence[str]) -> str:
    """Return the language of this run. It is needed before the command line is parsed, which may fail or print help."""
    words = [part for argument in arguments for part in argument.replace("--lang=", "--lang\0", 1).split("\0")]
    given = [value for option, value in pairwise(words) if option == "--lang"]
    lang = [os.environ.get("SLABJOINT_LANG", ""), *given][-1].lower()
    return lang if lang in LANGUAGES else "en"


def tell(message: str, lang: str) -> None:
    """Write a notice to standard error."""
    sys.stderr.write(in_language(message, lang) + "\n")


def tell_error(message: str, lang: str) -> None:
    """Write an error to standard error."""
    tell(Text("error: {message}", message=message), lang)


def _help_of(english: str | None, lang: str) -> str:
    """Return the translation of some help. Typer keeps only its English, which is its key in the catalogue."""
    return translator(lang)("", english) if english else ""


def _section(title: Text, rows: list[tuple[str, str]]) -> Iterator[str]:
    if rows:
        width = max(len(name) for name, _ in rows)
        yield from ("", title, *(join([f"  {name:<{width}}", text], "  ") for name, text in rows))


def _option_row(option: Any, lang: str) -> tuple[str, str]:
    value = "" if option.is_flag else option.metavar or "|".join(_choices(option))
    text = _help_of(option.help, lang)
    return f"{', '.join(option.opts)} {value}".strip(), Text(
        "{help} (required)", help=text
    ) if option.required else text


def _choices(parameter: Any) -> Sequence[str]:
    return _CHOICES.get(parameter.name, ())


def translated_help(root: Any, arguments: Sequence[str], lang: str) -> str:
    """Return the help of the command that the arguments name, or else that of the whole program."""
    name = next((word for word in arguments if word in root.commands), "")
    command = root.commands.get(name, root)
    positional = [(p.metavar, _help_of(p.help, lang)) for p in command.params if p.param_type_name == "argument"]
    options = [_option_row(p, lang) for p in command.params if p.param_type_name == "option"]
    options.append(("-h, --help", Text("Show this message and exit.")))
    words = join([name or Text("COMMAND"), *(metavar for metavar, _ in positional)], " ")
    lines = [
        Text("Usage: slabjoint {command} [OPTIONS]", command=words),
        "",
        *_help_of(command.help, lang).split("\n\n"),
        *_section(Text("Arguments:"), positional),
        *_section(Text("Options:"), options),
    ]
    if not name:
        commands = [(key, _help_of(listed.help, lang)) for key, listed in root.commands.items()]
        lines += [*_section(Text("Commands:"), commands), "", _help_of(root.epilog, lang)]
    return "\n".join(in_language(line, lang) for line in lines)


def _values_for(parameter: Any) -> str:
    """Return a sentence on the values that an option takes."""
    if choices := _choices(parameter):
        return Text("use one of {words}", words=", ".join(choices))
    least, most = getattr(parameter, "min", None), getattr(parameter, "max", None)
    if least is not None and most is not None:
        return Text("Give a whole number from {least} to {most}.", least=least, most=most)
    return ""


def _complaint(error: Any) -> Iterator[str]:
    """Yield what is wrong with a command line, from the kind and the attributes of Typer's error."""
    kind, parameter = type(error).__name__, getattr(error, "param", None)
    if kind == "NoSuchOption":
        yield Text("There is no option {name}.", name=error.option_name)
        if error.possibilities:
            yield Text("did you mean '{word}'?", word=error.possibilities[0])
    elif kind == "BadOptionUsage":
        yield Text("The option {name} has the wrong number of values.", name=error.option_name)
    elif parameter:
        name = parameter.opts[0] if parameter.param_type_name == "option" else parameter.metavar
        if kind == "MissingParameter":
            yield Text("{name} is missing.", name=name)
        else:
            yield Text("The value of {name} is not valid.", name=name)
            yield _values_for(parameter)
    elif commands := getattr(error.ctx and error.ctx.command, "commands", None):
        yield Text("The command is missing or not known.")
        yield Text("use one of {words}", words=", ".join(commands))
    else:
        yield Text("There are too many arguments.")


def usage_fault(error: Exception, lang: str) -> Text:
    """Return a fault in the command line, and where to find help."""
    advice = Text("slabjoint --lang {lang} --help shows the usage.", lang=lang)
    return join([join(_complaint(error), SENTENCES), advice], "\n")
