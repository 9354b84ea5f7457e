"""The chapter on materials and their allowable stresses."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from pydantic import BaseModel

from codes.aij import materials
from codes.aij.steel import steel
from codes.text import Text, figure, join, text_in
from slab.sections import Term
from slabjoint.convert.materials import concrete
from slabjoint.language import lowered
from slabjoint.model.whole import Model
from slabjoint.report.blocks import SECTION, Block, Heading, Paragraph
from slabjoint.results.summary import ITEM, UNIT, Table
from slabjoint.wording.labels import key_label, table_label

USED_IN = Text("Used in")
GRADE = Text("Grade")
TERMS: tuple[Term, ...] = ("long", "short")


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
    return Text("{where} ({label})", where=where, label=lowered(label))


def _uses(model: Model) -> tuple[dict[float, list[Text]], dict[str, list[Text]]]:
    """Where each strength of concrete and each grade of steel is used."""
    strengths, grades = defaultdict(list), defaultdict(list)
    own = {
        "concrete": table_label("slab") if model.slab and model.slab.new else Text("Existing concrete"),
        "bars": Text("Slab bars"),
        "inplane": key_label("InPlane", "chord_bars"),
    }
    for name, given in model:
        for table, where in _tables(given, own.get(name) or table_label(name)):
            keys = {key: value for key, value in table if value}
            for key in (key for key in keys if key in ("fc", "new_fc")):
                strengths[keys[key]].append(where if key == "fc" else Text("{where} (new)", where=where))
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
            Text("Young's modulus Ec"),
            figure(own.ec),
            "N/mm²",
            text_in("materials", "given") if model.concrete.ec else basis,
        ),
        (Text("Poisson's ratio ν"), figure(own.nu), "", ""),
        (Text("Unit weight γ"), figure(own.unit_weight, "kN/m³"), "kN/m³", ""),
    ]
    return Table(Text("Constants"), (ITEM, Text("Value"), UNIT, Text("Basis")), rows)


def _concrete(model: Model, strengths: dict[float, list[Text]]) -> Iterator[Block]:
    yield Heading(Text("Concrete"), SECTION)
    headings = (
        USED_IN,
        Text("Design strength\nFc"),
        Text("Long term\ncompression fc"),
        Text("Long term\nshear fs"),
        Text("Short term\ncompression fc"),
        Text("Short term\nshear fs"),
    )
    rules = materials.allowable_compression, materials.allowable_shear
    rows = [
        (join(dict.fromkeys(where)), figure(fc), *(figure(rule(fc, term)) for term in TERMS for rule in rules))
        for fc, where in strengths.items()
    ]
    yield Table(Text("Allowable stresses, N/mm²"), headings, rows)
    yield Paragraph(
        Text(
            "Long term: fc = Fc/3, and fs = min(Fc/30, 0.49 + Fc/100). Short term: 2 and 1.5 times those (AIJ RC "
            "standard, art. 6)."
        ),
        True,
    )
    if model.concrete:
        yield _constants(model)


def _steel(grades: dict[str, list[Text]]) -> Iterator[Block]:
    yield Heading(Text("Bars and steel"), SECTION)
    used = {grade: join(dict.fromkeys(where)) for grade, where in grades.items()}
    headings = (
        GRADE,
        USED_IN,
        Text("Long term\ntension ft"),
        Text("Long term\nstirrups wft"),
        Text("Short term\ntension ft"),
        Text("Short term\nstirrups wft"),
    )
    rules = materials.allowable_tension, materials.allowable_stirrup_stress
    bars = [grade for grade in used if grade not in materials.PC_GRADES and grade not in steel.GRADES]
    rows = [(grade, used[grade], *(figure(rule(grade, term)) for term in TERMS for rule in rules)) for grade in bars]
    yield Table(Text("Allowable stresses of bars, N/mm²"), headings, rows)
    if bars:
        yield Paragraph(
            Text("The short-term value is the yield stress. From D29 up, the long-term ft is at most 195."), True
        )
    yield Table(
        Text("Structural steel, N/mm²"),
        (GRADE, USED_IN, Text("Standard strength F")),
        [(grade, used[grade], figure(strength)) for grade, strength in steel.GRADES.items() if grade in used],
    )
    yield Table(
        Text("PC bars, N/mm²"),
        (GRADE, USED_IN, Text("Yield fy"), Text("Tensile strength fu")),
        [(grade, used[grade], *map(figure, pair)) for grade, pair in materials.PC_GRADES.items() if grade in used],
    )


def chapter(model: Model) -> Iterator[Block]:
    """Every strength and grade that the model names."""
    yield Heading(Text("Materials and allowable stresses"))
    strengths, grades = _uses(model)
    if strengths:
        yield from _concrete(model, strengths)
    if grades:
        yield from _steel(grades)
