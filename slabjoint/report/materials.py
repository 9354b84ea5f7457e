"""The chapter on materials and their allowable stresses."""

from collections import defaultdict
from collections.abc import Collection, Iterator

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


def _tables(value: object, where: Text) -> Iterator[tuple[BaseModel, Text]]:
    """Yield each table of the model within a value, with a label that says where it is."""
    if isinstance(value, tuple):
        for item in value:
            yield from _tables(item, where)
    elif isinstance(value, BaseModel):
        yield value, where
        for key, nested in value:
            if key != "rated":
                yield from _tables(nested, _within(where, value, key) if isinstance(nested, BaseModel) else where)


def _within(where: Text, table: BaseModel, key: str) -> Text:
    """Return a label that is narrowed to one key of a table."""
    label = key_label(type(table).__name__, key)
    return Text("{where} ({label})", where=where, label=lowered(label))


def _strengths_in(table: BaseModel, where: Text) -> Iterator[tuple[float, Text]]:
    """Yield each strength of concrete that one table gives, with where it is used."""
    for key, value in table:
        if value and key == "fc":
            yield value, where
        elif value and key == "new_fc":
            yield value, Text("{where} (new)", where=where)


def _has_bars(name: str, given: Collection[str]) -> bool:
    """Return whether an item of the model's table `name`, with these keys, has bars to which its grades apply."""
    if name == "supports" or "ei" in given:
        return False
    return name != "inplane" or "chord_bars" in given


def _grades_in(name: str, table: BaseModel, where: Text) -> Iterator[tuple[str, Text]]:
    """Yield each grade of steel that one table uses, with where it is used."""
    given = {key: value for key, value in table if value}
    if "section" in given and "grade" in given:
        # A steel beam that gives no grade has the default grade of bars, which stands for SS400.
        yield (given["grade"] if given["grade"] in steel.GRADES else "SS400"), where
    elif _has_bars(name, given):
        for key, value in given.items():
            if key == "grade":
                yield value, where
            elif key.endswith("grade"):
                yield value, _within(where, table, key)


def _uses(model: Model) -> tuple[dict[float, list[Text]], dict[str, list[Text]]]:
    """Return where each strength of concrete is used, and where each grade of steel is used."""
    strengths = defaultdict(list)
    grades = defaultdict(list)
    special_labels = {
        "concrete": table_label("slab") if model.slab and model.slab.new else Text("Existing concrete"),
        "bars": Text("Slab bars"),
        "inplane": key_label("InPlane", "chord_bars"),
    }
    for name, given in model:
        for table, where in _tables(given, special_labels.get(name) or table_label(name)):
            for strength, use in _strengths_in(table, where):
                strengths[strength].append(use)
            for grade, use in _grades_in(name, table, where):
                grades[grade].append(use)
    return strengths, grades


def _constants(model: Model) -> Table:
    """Return the table of the concrete's elastic constants and unit weight."""
    assert model.concrete
    material = concrete(model, "")
    gamma = figure(materials.plain_weight(model.concrete.unit_weight))
    basis = f"33,500 × ({gamma} / 24)² × ({figure(material.fc)} / 60)^(1/3)"
    rows = [
        (
            Text("Young's modulus Ec"),
            figure(material.ec),
            "N/mm²",
            text_in("materials", "given") if model.concrete.ec else basis,
        ),
        (Text("Poisson's ratio ν"), figure(material.nu), "", ""),
        (Text("Unit weight γ"), figure(material.unit_weight, "kN/m³"), "kN/m³", ""),
    ]
    return Table(Text("Constants"), (ITEM, Text("Value"), UNIT, Text("Basis")), rows)


def _concrete(model: Model, strengths: dict[float, list[Text]]) -> Iterator[Block]:
    """Yield the section on the allowable stresses of each strength of concrete."""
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


def _bars(used: dict[str, Text]) -> Iterator[Block]:
    """Yield the allowable stresses of the grades that are reinforcing bars. `used` says where each is used."""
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


def _steel(grades: dict[str, list[Text]]) -> Iterator[Block]:
    """Yield the section on reinforcing bars, structural steel and PC bars."""
    yield Heading(Text("Bars and steel"), SECTION)
    used = {grade: join(dict.fromkeys(where)) for grade, where in grades.items()}
    yield from _bars(used)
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
    """Yield the chapter on every strength of concrete and grade of steel that the model names."""
    yield Heading(Text("Materials and allowable stresses"))
    strengths, grades = _uses(model)
    if strengths:
        yield from _concrete(model, strengths)
    if grades:
        yield from _steel(grades)
