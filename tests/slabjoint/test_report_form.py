"""The report as a reviewer reads it: its order, its loads, its places, and sums that can be repeated."""

import datetime
import math
import re
from collections import defaultdict
from dataclasses import replace
from functools import cache

import docx
import openpyxl
import pypdfium2
import pytest
from pytest import approx
from support import EXAMPLES, by_id, example, model

import slabjoint
from codes.text import Text
from slabjoint.analysis.grid_lines import Grid
from slabjoint.language import in_language
from slabjoint.report.blocks import Heading, worded
from slabjoint.report.checks import Unprinted
from slabjoint.report.document import compose
from slabjoint.report.folder import report_pdf
from slabjoint.report.typeset import Face
from slabjoint.results import comparing
from slabjoint.results.summary import Table
from slabjoint.wording.names import Names

NAMES = (
    "stair-opening",
    "new-stair",
    "coupled-floor",
    "opening-with-beam",
    "wall-door",
    "side-beams",
    "beam-details",
    "bracket-joints",
    "school-retrofit",
    "replaced-slab",
    "guideline-doors",
    "strengths",
    "steel-trimmer",
)
AWKWARD = "=1+1 <b>&amp; slab-shear bars[0] (0, 0) 𠮷\ufa19"
JOB = {"name": "階段新設工事", "building": "3号棟", "author": "設計担当", "date": datetime.date(2026, 4, 1)}
LAYERS = [
    {"name": "モルタル", "thickness": 30, "unit_weight": 20},
    {"name": "天井", "area": 0.15},
    {"name": "間仕切り", "area": 0.5, "new": True},
    {"use": "dwelling"},
    {"name": "浴室", "area": 1, "rect": [0, 0, 800, 800]},
]


def document(result, lang="ja"):
    return compose(result._solved, defaultdict(list), lang)


def texts(report):
    found = []
    for block in report.blocks:
        worded(block, lambda text: found.append(text) or text)
    return found


def rows(report, heading):
    return [
        row for block in report.blocks if isinstance(block, Table) and heading in block.headings for row in block.rows
    ]


@cache
def job():
    grid = {"x": {"X4": 5420, "X3": 0}, "y": {"Y1": -90, "Y2": 2960}}
    changes = {"job": JOB, "grid": grid, "slab.name": "S2", "loads": LAYERS, "openings[0].name": AWKWARD}
    return slabjoint.check(model("stair-opening").changed(changes | {"probes[0].name": "007"}))


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    path = tmp_path_factory.mktemp("report")
    with pytest.warns(UserWarning, match="𠮷 \\(U\\+20BB7\\) がない"):
        job().write(path, lang="ja", word=True, excel=True)
    return path


def test_the_chapters_come_in_the_customary_order():
    chapters = [b.text for b in document(example("coupled-floor")).blocks if isinstance(b, Heading) and b.level == 2]
    wanted = [
        "概要と設計方針",
        "使用材料と許容応力度",
        "荷重",
        "略伏図と部材",
        "応力計算",
        "断面検定",
        "接合部",
        "検定範囲",
        "所見",
    ]
    assert [name for text in chapters if (name := text.partition(" ")[2]) in wanted] == wanted


def test_the_pdf_has_a_cover_and_contents_whose_pages_are_right(folder):
    pdf = pypdfium2.PdfDocument(folder / "report.pdf")
    cover, contents, first, *_ = pages = [page.get_textpage().get_text_range() for page in pdf]
    assert all(text in cover for text in ("構造計算書", "階段新設工事", "3号棟", "設計担当", "2026-04-01"))
    entries = re.findall(r"(?m)^(\d\.\d* [^\r]+?)\s+(\d+)\r?$", contents)
    assert "目次" in contents and len(entries) > 20
    assert all(title in pages[int(page) - 1] for title, page in entries)
    assert "判定：NG" in first and "検定位置図" in first
    assert "〓\ufa19" in "".join(pages)


def test_one_function_gives_the_pdf():
    assert len(pypdfium2.PdfDocument(report_pdf(example("school-retrofit")._solved, "ja"))) > 4


def test_the_floor_load_is_built_up_and_is_the_load_that_was_analysed():
    """By hand: 30 mm × 20 = 0.60, 110 mm × 24 = 2.64, and 1.80 for a dwelling's floor (Enforcement Order art. 85)."""
    table = rows(document(job()), "区分")
    assert table[0] == ["固定荷重", "モルタル", "30", "20", "0.60"]
    assert [row[-1] for row in table] == ["0.60", "0.15", "0.50", "2.64", "3.89", "1.80", "5.69", "5.19"]
    assert job().slab.after.load == approx(5.69 * (5.42 * 2.87 - 3.7 * 1.5) + 0.64, rel=1e-6)
    assert job().slab.before.load == approx(5.19 * 5.42 * 2.87 + 0.64, rel=1e-6)
    assert "浴室" in texts(document(job()))


def test_places_are_given_by_mark_and_grid_line():
    grid = Grid(({"X1": 0, "X2": 5400}, {"Y1": 0, "Y2": 3000}), True)
    assert [grid.place(point) for point in ((5400, 1318.2), (4700, 3000))] == ["(X2, Y1+1318)", "(X2−700, Y2)"]
    assert Names(job()._solved).where(by_id(job())["slab-deflection"]).startswith("S2 (X")
    assert "3,700 × 1,500、左下 (X3+860, Y1+960)" in texts(document(job()))


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"grid": {"x": {"X1": 0, "X2": 5.4}, "y": {"Y1": 0}}}, "not metres"),
        ({"grid": {"x": {"A": 0}, "y": {"A": 0}}}, "'A' is given twice"),
        ({"loads[0].thickness": 30, "loads[0].unit_weight": 20}, "exactly one"),
        ({"loads": [{"thickness": 30, "unit_weight": 2000}]}, "kN/m³"),
        ({"loads": [{"thickness": 0.03, "unit_weight": 20}]}, "give it in mm"),
    ],
)
def test_wrong_grid_lines_and_layers_are_refused(changes, words):
    with pytest.raises(slabjoint.ModelError, match=words):
        model("stair-opening").changed(changes)


def keyed_in(numbers):
    """What a calculator gives for some printed numbers."""
    text = re.sub(r"(?<=\d),(?=\d{3})", "", numbers)
    text = re.sub(
        "[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", lambda m: f"**({m[0].translate(str.maketrans('⁰¹²³⁴⁵⁶⁷⁸⁹⁻', '0123456789-'))})", text
    )
    text = re.sub(r"\|([^|]*)\|", r"abs(\1)", text).translate(
        str.maketrans({"×": "*", "−": "-", "√": "sqrt", "^": "**"})
    )
    return eval(text, {"sqrt": math.sqrt})


@pytest.mark.parametrize("name", NAMES)
def test_each_check_is_printed_once_and_its_numbers_give_its_ratio_with_the_true_sign(name):
    result = example(name)
    printed = rows(document(result), "検定式と計算")
    assert len(printed) == len(result.checks + result.advisories)
    for _, working, ratio, *_, verdict in printed:
        sign, other = (" ≤ ", " > ") if verdict == "OK" else (" > ", " ≤ ")
        numbers = [line for line in working.split("\n") if sign in line][1]
        demand, capacity = map(keyed_in, numbers.split(sign))
        assert other not in working
        if ratio != "∞" and capacity:
            assert demand / capacity == approx(float(ratio), rel=4e-3, abs=1e-3), working


@pytest.mark.parametrize("name", NAMES)
def test_a_japanese_report_shows_no_id_key_or_raw_value(name):
    result = example(name)
    whole = "\n".join(texts(document(result)))
    assert not [check.id for check in result.checks + result.advisories if check.id in whole]
    raw = re.findall(r"\w+\[\d+\]|\[\[|(?m:^(?:fixed|pinned|top|bottom|true|false|dead|live|total)$)", whole)
    assert set(raw) <= {check.subject for check in result.checks}  # a door is named "top"


def test_a_rule_on_a_least_value_has_its_own_terms():
    said = {
        key: in_language(comparing.comparison(check), "ja")
        for name in ("stair-opening", "wall-door")
        for key, check in by_id(example(name)).items()
    }
    assert said["slab-thickness"] == "必要値 87 ≤ 設計値 110 mm"  # 870/10
    assert said["wall-party-concrete"] == "必要値 21 ≤ 設計値 21 N/mm²"
    assert said["wall-party-door-width"] == "設計値 900 ≤ 制限値 2,000 mm"
    assert all(said[key].startswith("作用値") for key in ("slab-shear", "slab-deflection", "wall-party-shear"))


def test_deflection_is_a_share_of_the_span_and_a_narrow_failure_shows():
    check = by_id(example("stair-opening"))["slab-deflection"]
    assert comparing.span_fraction(replace(check, ratio=250 / 362)) == "1/362 ≤ 1/250"
    narrow = replace(check, demand=3.48004, capacity=3.48, ratio=1.00001, ok=False)
    assert comparing.span_fraction(narrow) == "1/249 > 1/250" and comparing.ratio_text(narrow) == "1.001"
    assert in_language(comparing.comparison(narrow), "ja") == "作用値 3.48004 > 許容値 3.48 mm"


@pytest.mark.parametrize(
    ("name", "said", "unsaid"),
    [
        ("stair-opening", "成立せず", "すべて"),
        ("hatch", "安全性は確認できない", "未検定の項目はない"),
        ("new-stair", "未検定の項目はない", "別途"),
    ],
)
def test_the_findings_claim_no_more_than_the_results(name, said, unsaid):
    found = texts(document(example(name)))
    conclusion = found[next(i for i, text in enumerate(found) if text.endswith("総合所見")) + 1]
    assert said in conclusion and unsaid not in conclusion


def test_a_users_name_is_never_reworded():
    reason = Text("Fields are for '{case}' with every bay loaded.", case=AWKWARD)
    assert f"「{AWKWARD}」" in Names(job()._solved).say(reason, "ja", keys=False)


def test_an_items_key_is_named_and_a_name_that_looks_like_one_is_not():
    overlap = Text("{key} is given twice", key="openings[0]")
    data = model("hatch").to_dict()
    assert Names(slabjoint.Model.from_dict(data)).say(overlap, "en") == "'hatch' is given twice"
    data["title"] = "openings[0]"
    assert Names(slabjoint.Model.from_dict(data)).say(overlap, "en") == overlap


def test_a_line_never_breaks_in_a_number_or_before_a_stop():
    text = "検定比は 1,234.567 で、位置は (X2, Y1+1318)、幅は（参考）とする。"
    for room in range(8, 30):
        lines = Face("ja").lines(text, room)
        assert "".join(lines).replace(" ", "") == text.replace(" ", "")
        assert any("1,234.567" in line for line in lines) and not any(
            line[0] in "、。）" or line[-1] == "（" for line in lines
        )


def test_the_word_file_holds_the_same_blocks(folder):
    file, report = docx.Document(folder / "report.docx"), document(job())
    cells = [[[cell.text for cell in row.cells] for row in table.rows] for table in file.tables]
    assert all([list(block.headings), *block.rows] in cells for block in report.blocks if isinstance(block, Table))
    headings = [paragraph.text for paragraph in file.paragraphs if paragraph.style.name.startswith("Heading")]
    assert headings == [block.text for block in report.blocks if isinstance(block, Heading)]
    assert len(file.inline_shapes) == len(list(folder.glob("pictures/*.png")))
    assert any(AWKWARD in row for table in cells for row in table)


def test_the_workbook_holds_figures_as_numbers_and_the_users_text_as_text(folder):
    cells = [cell for sheet in openpyxl.load_workbook(folder / "report.xlsx") for row in sheet.rows for cell in row]
    values = [cell.value for cell in cells]
    assert not any(cell.data_type == "f" for cell in cells)
    assert AWKWARD in values and "007" in values and 5.69 in values and round(job().governing.ratio, 3) in values


def test_word_and_excel_are_written_only_on_request(command, tmp_path):
    arguments = "check", EXAMPLES / "school-retrofit.toml", "--out", "out"
    command(*arguments)
    assert not list(tmp_path.glob("out/report.*x"))
    command(*arguments, "--word", "--excel")
    assert "report.docx is from an earlier run" in command(*arguments).err
    assert len(list(tmp_path.glob("out/report.*x"))) == 2


def test_a_check_stands_under_its_own_part():
    result = example("steel-trimmer")
    filed = Unprinted(result)
    parts = {check.kind.partition("-")[0]: filed.part(check) for check in result.checks}
    assert (parts["joint"], parts["beam"], parts["inplane"]) == ("joint cleat", "beam trimmer", "inplane quake")


WALL = {"wall": 180, "height": 2650, "above": True}


@pytest.mark.parametrize("edges", [[WALL, "pinned", "free", WALL], [{"rotation": 9000}, WALL, WALL, WALL], [WALL] * 4])
def test_edges_that_mix_walls_springs_and_keywords_are_all_printed(edges):
    slab = {"thickness": 150, "rect": [0, 0, 4000, 3000], "edges": edges}
    result = slabjoint.check(slabjoint.Model.from_dict({"concrete": {"fc": 21}, "slab": slab}))
    cells = [
        cell for block in document(result).blocks if isinstance(block, Table) for row in block.rows for cell in row
    ]
    assert len(re.findall("2,?650", " ".join(cells))) >= edges.count(WALL)
