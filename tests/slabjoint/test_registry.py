"""The kinds of member agree with the model, and every printed working gives back its value."""

import math
import re
import typing
from pathlib import Path

import pytest
from pytest import approx
from support import example

import slabjoint.model
from codes.text import UNITS
from slabjoint import members
from slabjoint.model import Model

EXAMPLES = (
    "beam-details",
    "bracket-joints",
    "coupled-floor",
    "in-plane-shear",
    "guideline-doors",
    "joint-tests",
    "slit-and-bearing",
    "strengths",
    "replaced-slab",
    "school-retrofit",
    "side-beams",
    "wall-door",
)


OF_MEMBERS = ("building", "doors", "members", "strengths")


def table_class(annotation):
    inner = typing.get_args(annotation)
    return table_class(inner[0]) if inner else annotation


def test_the_model_the_registry_and_the_modules_name_the_same_kinds():
    classes = {name: table_class(field.annotation) for name, field in Model.model_fields.items()}
    in_model = {name for name, table in classes.items() if table.__module__.rpartition(".")[2] in OF_MEMBERS}
    modules = {path.stem for path in Path(members.__file__).parent.glob("*.py")} - {"__init__", "kind"}
    assert set(members.TABLES) == modules == in_model | {"replacement"}
    for name in members.kinds():
        assert classes[name].__name__ in slabjoint.model.__all__


def keyed_in(numbers):
    """What a calculator gives for some printed numbers."""
    text = re.sub(r"(?<=\d),(?=\d{3})", "", numbers)
    text = re.sub(
        "[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", lambda m: f"**({m[0].translate(str.maketrans('⁰¹²³⁴⁵⁶⁷⁸⁹⁻', '0123456789-'))})", text
    )
    text = re.sub(r"\|([^|]*)\|", r"abs(\1)", text)
    text = text.translate(str.maketrans({"×": "*", "−": "-", "√": "sqrt", "^": "**", "⌈": "ceil(", "⌉": ")"}))
    return eval(text, {"sqrt": math.sqrt, "ceil": math.ceil})


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_printed_numbers_give_the_printed_values(name):
    """Each number is printed to four figures, and a difference of two can lose one of them."""
    result = example(name)
    for check in result.checks + result.advisories:
        if not check.kind.startswith(("slab", "inplane")):
            sides = [keyed_in(side) / UNITS[check.unit] for side in check.numbers.split(" ≤ ")]
            assert sides == approx([check.demand, check.capacity], rel=3e-3, abs=1e-6), check.id
    steps = [step for found in result.calculations.values() for step in found.steps.values()]
    steps += [step for joint in result.joints.values() for step in joint.connector.modes.values()]
    for step in steps:
        if step.numbers:
            assert keyed_in(step.numbers) / UNITS[step.unit] == approx(step.value, rel=5e-3), step.label


@pytest.mark.parametrize("name", EXAMPLES)
def test_every_check_of_a_joint_or_member_answers_a_listed_mode(name):
    result = example(name)
    answering = {check for entry in result.coverage for check in entry.checks}
    assert {c.id for c in result.checks if not c.kind.startswith(("slab", "inplane"))} <= answering
    assert not [
        entry for entry in result.coverage if entry.title == "Other" and entry.part.split()[0] not in ("slab", "model")
    ]
