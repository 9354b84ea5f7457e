"""With --lang ja nothing is left in English: labels, errors, help and the terminal."""

import ast
import json
import pickle
import re
import runpy
import subprocess
import sys
import tomllib

import pytest
import typer.main
from babel.messages import Catalog
from pydantic import BaseModel
from support import EXAMPLES, ROOT, example, model

import slabjoint
from codes.text import Text
from slabjoint.cli import app
from slabjoint.language import LOCALE, catalogue_of, in_language, lowered, message_of
from slabjoint.wording import labels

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


# Japanese that is data to be read, or a rule of typesetting, and never a message.
DATA = {
    "codes/aij/bars.py": {"ー"},
    "codes/aij/steel/steel_sections.py": {"コ", "溝", "山", "形鋼", "形", "ー"},
    "slabjoint/app/static/dom.js": {"ー"},
    "slabjoint/app/static/main.js": {"日本語"},
    "slabjoint/drawings/jww.py": {"躯体"},
    "slabjoint/explore/variations.py": {"名称", "名前", "備考", "メモ"},
    "slabjoint/model/files.py": {"ー"},
    "slabjoint/model/job.py": {"令和", "年", "月", "日"},
    "slabjoint/report/typeset.py": {"・ーァィゥェォッャュョっゃゅょ"},
    "slabjoint/cli/streams.py": {"・"},
}
PAGE = sorted((ROOT / "slabjoint/app/static").glob("*.js"))
SCRIPT = ROOT / "scripts/messages"


def folder_of(path):
    parts = path.relative_to(ROOT).parts
    return "/".join(parts[: 2 if parts[0] == "slabjoint" and len(parts) > 2 else 1])


FOLDERS = sorted({folder_of(path) for path in SOURCES})


@pytest.mark.parametrize("folder", FOLDERS)
def test_no_japanese_stands_in_the_source(folder):
    found = {
        (path.name, word)
        for path in SOURCES + PAGE
        if folder_of(path) == folder
        for word in re.findall(JAPANESE.pattern + "+", path.read_text("utf-8"))
        if word not in DATA.get(path.relative_to(ROOT).as_posix(), ())
    }
    assert not found


def spelt_out(node):
    """The English that an expression holds outside any message."""
    if isinstance(node, ast.Call) and ast.unparse(node.func) in ("Text", "text_in"):
        return []
    if isinstance(node, ast.Constant):
        return [node.value] if english_in(str(node.value)) else []
    return [words for child in ast.iter_child_nodes(node) for words in spelt_out(child)]


@pytest.mark.parametrize("folder", [folder for folder in FOLDERS if folder.startswith(("codes", "slabjoint"))])
def test_every_error_that_a_user_can_meet_is_a_message(folder):
    plain = []
    for path in (path for path in SOURCES if folder_of(path) == folder):
        validating = path.parent.name in ("model", "aij", "steel")  # their ValueErrors become ModelErrors
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            name = isinstance(node, ast.Call) and bool(node.args) and ast.unparse(node.func).rpartition(".")[2]
            if name in FOR_USERS or (validating and name == "ValueError"):
                plain += [f"{path.name}:{node.lineno}: {words}" for words in spelt_out(node.args[0])]
    assert not plain, "\n".join(["raise each of these as a Text:", *plain])


def test_no_error_is_left_half_in_english():
    errors = [japanese for english, japanese in catalogue_of("ja").items() if english and "ください" in japanese]
    assert len(errors) > 100
    assert not [japanese for japanese in errors if english_in(japanese)]


def test_the_catalogue_is_complete_and_fresh():
    done = subprocess.run([sys.executable, SCRIPT, "--check"], capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr


def test_the_check_finds_a_missing_translation_and_a_lost_field():
    script, catalogue = runpy.run_path(str(SCRIPT)), Catalog("ja")
    catalogue.add("Beam {name} passes.", "梁 {name} は OK。")
    assert not script["faults"](catalogue)
    catalogue.add("Beam {name} fails.", "梁は NG。")
    catalogue.add("Slab {name} fails.", "")
    assert len(script["faults"](catalogue)) == 2


def test_every_message_of_the_page_is_in_the_catalogue():
    literal = r'("(?:[^"\\]|\\.)*")'
    source = "".join(path.read_text("utf-8") for path in PAGE)
    keys = [json.loads(message) for message in re.findall(rf"\bt\(\s*{literal}", source)]
    keys += ["\x04".join(map(json.loads, both)) for both in re.findall(rf"\btIn\(\s*{literal},\s*{literal}", source)]
    assert len(keys) == len(re.findall(r"\bt(?:In)?\(", source)) > 200
    assert not set(keys) - set(catalogue_of("ja"))


def test_the_compiled_catalogue_is_packaged():
    """The wheel takes all of a package that git does not ignore, and an install from a URL only what git holds."""
    compiled = LOCALE / "ja/LC_MESSAGES/slabjoint.mo"
    wheel = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["tool"]["hatch"]["build"]["targets"]["wheel"]
    assert compiled.is_file() and "slabjoint" in wheel["packages"] and "exclude" not in wheel
    if (ROOT / ".git").exists():
        assert subprocess.check_output(["git", "ls-files", compiled], cwd=ROOT)
        assert subprocess.run(["git", "check-ignore", "--no-index", compiled], cwd=ROOT, check=False).returncode == 1


def test_an_error_keeps_its_japanese_between_processes():
    with pytest.raises(slabjoint.ModelError) as caught:
        slabjoint.Model.from_dict({"format": 1, "concrete": {"fc": 1}})
    message = message_of(pickle.loads(pickle.dumps(caught.value)))
    assert message == "concrete.fc: 1 is not between 5 and 120; give it in N/mm²"
    assert in_language(message, "ja") == "concrete.fc: 1 は 5 ～ 120 の範囲外です。N/mm² 単位で指定してください。"


def test_a_label_in_lower_case_keeps_its_translation():
    assert lowered(Text("Slab")) == "slab" and in_language(lowered(Text("Slab")), "ja") == in_language(
        Text("Slab"), "ja"
    )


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
    assert not [
        (path.name, word)
        for path in [*SOURCES, *LOCALE.rglob("*.po")]
        for word in banned.findall(path.read_text("utf-8"))
    ]
