"""With --lang ja nothing is left in English: labels, errors, help and the terminal."""

import ast
import re

import pytest
import typer.main
from pydantic import BaseModel
from support import EXAMPLES, ROOT, example, model

import slabjoint
from slabjoint.cli import app
from slabjoint.language import in_language
from slabjoint.wording import labels
from slabjoint.wording.messages import catalogue, translated

JAPANESE = re.compile("[\u3040-\u30ff\u4e00-\u9fff]")
ENGLISH = re.compile(r"(?<![\w-])[A-Za-z]{2,} [a-z]{2,}(?![\w-])", re.ASCII)
COMMANDS = re.compile(r"slabjoint \w+|pip install|sudo .*|Fedora")
SOURCES = [
    path for top in ("codes", "fem", "interface", "meshing", "slab", "slabjoint") for path in (ROOT / top).rglob("*.py")
]
FOR_USERS = {
    "ModelError",
    "UnstableError",
    "LiftOff",
    "MeshError",
    "SolverError",
    "Unavailable",
    "Crash",
    "_needs",
    "_refuses",
}


def english_in(text):
    return ENGLISH.findall(COMMANDS.sub("", text))


def tables(table=slabjoint.Model):
    yield table
    for field in table.model_fields.values():
        for inner in labels._within(field.annotation):
            if isinstance(inner, type) and issubclass(inner, BaseModel):
                yield from tables(inner)


def test_every_key_and_keyword_has_both_its_labels():
    missing = []
    for table in set(tables()):
        for key in table.model_fields:
            label = labels.key_label(table.__name__, key)
            assert not JAPANESE.search(label) and "_" not in label, (table, key)
            found = {key: label} | {
                word: labels.value_label(key, word, table.__name__) for word in labels.keywords(table, key)
            }
            symbols = ("A", "B", "fs", "fc/15", "crawford-kulak")
            missing += [
                f"{table.__name__}.{k}"
                for k, text in found.items()
                if not (JAPANESE.search(in_language(text, "ja")) or k in symbols)
            ]
    assert not missing
    assert (
        in_language(labels.key_label("Bars", "depth"), "ja") == "有効せい"
        and in_language(labels.key_label("Beam", "depth"), "ja") == "せい"
    )
    walls = ("kind", "SideBeam"), ("kind", "NamedForce"), ("structure", "Building")
    assert len({in_language(labels.value_label(key, "wall", table), "ja") for key, table in walls}) == 3
    assert labels.unit_of(slabjoint.model.Load, "area") == "kN/m²"


def samples(node):
    """The messages that an expression can give, with a stand-in for whatever is only known when it runs."""
    if isinstance(node, ast.Constant):
        return [str(node.value)]
    if isinstance(node, ast.IfExp):
        return samples(node.body) + samples(node.orelse)
    if isinstance(node, ast.FormattedValue):
        return samples(node.value)
    parts = (
        node.values
        if isinstance(node, ast.JoinedStr)
        else [node.left, node.right]
        if isinstance(getattr(node, "op", 0), ast.Add)
        else None
    )
    if parts is None:
        return ["Q"]
    found = [""]
    for part in parts:
        found = [start + end for start in found for end in samples(part)]
    return found


def test_every_error_that_a_user_can_meet_is_in_the_catalogue():
    untranslated, count = [], 0
    for path in SOURCES:
        validating = path.parent.name in ("model", "aij")  # their ValueErrors become ModelErrors
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            name = isinstance(node, ast.Call) and bool(node.args) and ast.unparse(node.func).rpartition(".")[2]
            if name in FOR_USERS or (validating and name == "ValueError"):
                for message in samples(node.args[0]):
                    count += 1
                    if english_in(translated(message, "ja")) or (
                        name in ("_needs", "_refuses")
                        and message.startswith("a ")
                        and translated(message, "ja") == message
                    ):
                        untranslated.append(f"{path.name}: {translated(message, 'ja')}")
    assert count > 200
    assert not untranslated, "\n".join(["add these to slabjoint/wording/messages.txt:", *untranslated])


def test_a_translation_keeps_everything_that_varies():
    for english, japanese in catalogue().items():
        assert sorted(set(re.findall(r"\{(\d)\}", japanese))) == [str(i) for i in range(english.count("{}"))], english


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("thickness", "thicknes", ["slab: 'thicknes' というキー", "'thickness' の誤り"]),
        ("thickness = 110", "thickness = 0.11", ["slab.thickness: 0.11 は 3 ～ 3,000 の範囲外", "mm"]),
        ("thickness = 110", "thickness = 110 mm", ["TOML", "行目"]),
        ("thickness = 110", "thickness = 110\nnew = 3", ["slab.new", "true"]),
        ('edges = "fixed"', 'edges = "built in"', ["slab.edges", "または"]),
        ('edges = "fixed"', 'edges = ["pinned", "free", "free", "free"]', ["回転します"]),
        ("[860, 870, 3700, 1500]", "[-10, -10, 6000, 3000]", ["openings[0] 'stair'", "残りません"]),
        ("[860, 870, 3700, 1500]", "[5860, 870, 3700, 1500]", ["'stair' がスラブの 440 mm 外"]),
        ("area = 1.8", "thickness = 30", ["仕上げの層には unit_weight が必要"]),
        ('"9φ@300"', '"9φ"', ["bars[2].bars", "間隔"]),
    ],
)
def test_an_error_is_in_japanese_and_keeps_the_file_and_the_key(command, tmp_path, old, new, words):
    text = re.sub(r"(?m)^#.*", "", (EXAMPLES / "stair-opening.toml").read_text("utf-8"))
    (tmp_path / "a; b.toml").write_text(text.replace(old, new, 1), "utf-8")
    done = command("check", "a; b.toml", "--lang", "ja")
    assert done.status == 2 and done.err.startswith("エラー: a; b.toml: ")
    assert all(word in done.err for word in words) and not english_in(re.sub("'.*?'", "", done.err)), done.err


@pytest.mark.parametrize(
    "arguments",
    [
        ["check"],
        ["chek"],
        ["check", "a", "b"],
        ["check", "a", "--ot", "b"],
        ["check", "a", "--out"],
        ["map", "a"],
        ["map", "a", "--step", "x"],
        ["batch", "a", "--jobs", "0"],
        ["view", "a", "--stage", "x"],
        ["check", "a", "--word"],
    ],
    ids=" ".join,
)
def test_a_wrong_command_line_is_explained_in_japanese(command, monkeypatch, arguments):
    monkeypatch.setenv("SLABJOINT_LANG", "ja")
    done = command(*arguments)
    assert done.status == 2 and JAPANESE.search(done.err) and not english_in(done.err), done.err


def test_all_help_is_in_japanese_and_names_every_option(command):
    for name, each in {"--lang=JA": None, **typer.main.get_command(app).commands}.items():
        done = command(name, "--help", "--lang", "ja")
        assert done.status == 0 and "使い方" in done.out and not english_in(done.out), done.out
        assert all(option in done.out for p in (each.params if each else ()) for option in p.opts if option[0] == "-")


def test_the_terminal_gives_titles_in_place_of_ids(command):
    out = command("--lang", "ja", "check", EXAMPLES / "stair-opening.toml").out.split("\n", 1)[1]
    assert not [check.id for check in example("stair-opening").checks if check.id in out]
    assert "必要値" in out and "bars[" not in out and not english_in(out)


def test_the_japanese_starter_passes(command):
    assert "編集" in command("new", "job.toml", "--lang", "ja").out
    assert "判定：OK・未検定あり" in command("check", "job.toml", "--lang", "ja").out


def test_a_model_from_a_drawing_has_japanese_comments(command, tmp_path):
    drawing = model("dwelling").slab.dxf
    done = command("new", "job.toml", "--from", EXAMPLES / drawing.file, "--slab", drawing.layer, "--lang", "ja")
    assert done.status == 0 and not english_in(done.out + (tmp_path / "job.toml").read_text("utf-8"))


def test_a_map_names_its_checks_and_parts_in_japanese(command):
    out = command("map", EXAMPLES / "hatch.toml", "--opening", "hatch", "--step", 4000, "--jobs", 1, "--lang", "ja").out
    assert "開口「hatch」の面内せん断" in out and "slab-" not in out and not english_in(out.split("\n", 1)[1])


def test_one_thing_has_one_term():
    banned = re.compile("計測点|接合材|有効丈|有効高さ|(?<!あと施工)アンカー(?!ボルト)|本プログラムの設定")
    assert not [(path.name, word) for path in SOURCES for word in banned.findall(path.read_text("utf-8"))]
