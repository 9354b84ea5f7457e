"""The chapter on materials and their allowable stresses."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from pydantic import BaseModel

from aij import materials, steel
from aij.text import Text, figure, join
from slabjoint.convert.materials import concrete
from slabjoint.model.whole import Model
from slabjoint.report.blocks import SECTION, Block, Heading, Paragraph
from slabjoint.results.summary import ITEM, UNIT, Table
from slabjoint.wording.labels import key_label, table_label

USED_IN = Text("Used in", "使用部位")
GRADE = Text("Grade", "鋼種")
TERMS: tuple[materials.Term, ...] = ("long", "short")


def _tables(value: Any, where: Text) -> Iterator[tuple[BaseModel, Text]]:
    """Each table within a value, with where it stands."""
    if isinstance(value, BaseModel):
        yield value, where
        for key, each in value:
            if isinstance(each, BaseModel | tuple) and key != "rated":
                yield from _tables(each, _within(where, value, key) if isinstance(each, BaseModel) else where)
    for each in value if isinstance(value, tuple) else ():
        yield from _tables(each, where)


def _within(where: Text, table: BaseModel, key: str) -> Text:
    label = key_label(type(table).__name__, key)
    return Text(f"{where} ({label.lower()})", f"{where.ja}（{label.ja}）")


def _uses(model: Model) -> tuple[dict[float, list[Text]], dict[str, list[Text]]]:
    """Where each strength of concrete and each grade of steel is used."""
    strengths, grades = defaultdict(list), defaultdict(list)
    own = {
        "concrete": table_label("slab") if model.slab and model.slab.new else Text("Existing concrete", "既存躯体"),
        "bars": Text("Slab bars", "スラブ筋"),
        "inplane": key_label("InPlane", "chord_bars"),
    }
    for name, given in model:
        for table, where in _tables(given, own.get(name) or table_label(name)):
            keys = {key: value for key, value in table if value}
            for key in (key for key in keys if key in ("fc", "new_fc")):
                strengths[keys[key]].append(where if key == "fc" else Text(f"{where} (new)", f"{where.ja}（新設部）"))
            if "section" in keys and "grade" in keys:  # the default grade of a beam is that of bars
                grades[keys["grade"] if keys["grade"] in steel.GRADES else "SS400"].append(where)
            elif not (name == "supports" or "ei" in keys or (name == "inplane" and "chord_bars" not in keys)):
                for key in (key for key in keys if key.endswith("grade")):
                    grades[keys[key]].append(where if key == "grade" else _within(where, table, key))
    return strengths, grades


def _constants(model: Model) -> Table:
    assert model.concrete
    own = concrete(model, "")
    gamma = figure(materials.plain_weight(model.concrete.unit_weight))
    basis = f"33,500 × ({gamma} / 24)² × ({figure(own.fc)} / 60)^(1/3)"
    rows = [
        (
            Text("Young's modulus Ec", "ヤング係数 Ec"),
            figure(own.ec),
            "N/mm²",
            Text("given", "指定値") if model.concrete.ec else basis,
        ),
        (Text("Poisson's ratio ν", "ポアソン比 ν"), figure(own.nu), "", ""),
        (Text("Unit weight γ", "単位体積重量 γ"), figure(own.unit_weight, "kN/m³"), "kN/m³", ""),
    ]
    return Table(Text("Constants", "材料定数"), (ITEM, Text("Value", "値"), UNIT, Text("Basis", "根拠")), rows)


def _concrete(model: Model, strengths: dict[float, list[Text]]) -> Iterator[Block]:
    yield Heading(Text("Concrete", "コンクリート"), SECTION)
    headings = (
        USED_IN,
        Text("Design strength\nFc", "設計基準強度\nFc"),
        Text("Long term\ncompression fc", "長期\n圧縮 fc"),
        Text("Long term\nshear fs", "長期\nせん断 fs"),
        Text("Short term\ncompression fc", "短期\n圧縮 fc"),
        Text("Short term\nshear fs", "短期\nせん断 fs"),
    )
    rules = materials.allowable_compression, materials.allowable_shear
    rows = [
        (join(dict.fromkeys(where)), figure(fc), *(figure(rule(fc, term)) for term in TERMS for rule in rules))
        for fc, where in strengths.items()
    ]
    yield Table(Text("Allowable stresses, N/mm²", "許容応力度（N/mm²）"), headings, rows)
    yield Paragraph(
        Text(
            "Long term: fc = Fc/3, and fs = min(Fc/30, 0.49 + Fc/100). Short term: 2 and 1.5 times those "
            "(AIJ RC standard, art. 6).",
            "長期は fc = Fc/3、fs = min(Fc/30, 0.49 + Fc/100)。短期はそれぞれ長期の 2 倍、1.5 倍（RC規準 6条）。",
        ),
        True,
    )
    if model.concrete:
        yield _constants(model)


def _steel(grades: dict[str, list[Text]]) -> Iterator[Block]:
    yield Heading(Text("Bars and steel", "鉄筋・鋼材"), SECTION)
    used = {grade: join(dict.fromkeys(where)) for grade, where in grades.items()}
    headings = (
        GRADE,
        USED_IN,
        Text("Long term\ntension ft", "長期\n引張 ft"),
        Text("Long term\nstirrups wft", "長期\nせん断補強 wft"),
        Text("Short term\ntension ft", "短期\n引張 ft"),
        Text("Short term\nstirrups wft", "短期\nせん断補強 wft"),
    )
    rules = materials.allowable_tension, materials.allowable_stirrup_stress
    bars = [grade for grade in used if grade not in materials.PC_GRADES and grade not in steel.GRADES]
    rows = [(grade, used[grade], *(figure(rule(grade, term)) for term in TERMS for rule in rules)) for grade in bars]
    yield Table(Text("Allowable stresses of bars, N/mm²", "鉄筋の許容応力度（N/mm²）"), headings, rows)
    if bars:
        yield Paragraph(
            Text(
                "The short-term value is the yield stress. From D29 up, the long-term ft is at most 195.",
                "短期の値は降伏点 σy に等しい。D29 以上の長期 ft は 195 以下とする。",
            ),
            True,
        )
    yield Table(
        Text("Structural steel, N/mm²", "鋼材の基準強度（N/mm²）"),
        (GRADE, USED_IN, Text("Standard strength F", "基準強度 F")),
        [(grade, used[grade], figure(strength)) for grade, strength in steel.GRADES.items() if grade in used],
    )
    yield Table(
        Text("PC bars, N/mm²", "ＰＣ鋼棒の強度（N/mm²）"),
        (GRADE, USED_IN, Text("Yield fy", "降伏点 fy"), Text("Tensile strength fu", "引張強さ fu")),
        [(grade, used[grade], *map(figure, pair)) for grade, pair in materials.PC_GRADES.items() if grade in used],
    )


def chapter(model: Model) -> Iterator[Block]:
    """Every strength and grade that the model names."""
    yield Heading(Text("Materials and allowable stresses", "使用材料と許容応力度"))
    strengths, grades = _uses(model)
    if strengths:
        yield from _concrete(model, strengths)
    if grades:
        yield from _steel(grades)
