"""One statement gives a value, a formula and its numbers. The expected texts follow the usual order of operations."""

import pickle

import numpy as np
import pytest

from codes.check import Kind
from codes.text import Text
from codes.working import fraction, greatest, least, printed, sqrt, symbol, total
from fem.ramp import ramp
from slabjoint.language import in_language

A = symbol("a", 6)
B = symbol("b", -2)
C = symbol("c", 4)
KIND = Kind("k", "k-{subject}-{face}", Text("Beam bending, {face}"), "mm", Text("art. 1"), "beam", ("bending",))


@pytest.mark.parametrize(
    ("working", "value", "formula", "numbers"),
    [
        (A - (B + C), 4, "a − (b + c)", "6 − (−2 + 4)"),
        (A / (B * C), -0.75, "a/(b·c)", "6 / ((−2) × 4)"),
        ((A + B) * fraction(7, 8), 3.5, "(a + b)·(7/8)", "(6 + (−2)) × (7/8)"),
        (B**2 + sqrt(C), 6, "b² + √(c)", "(−2)² + √(4)"),
        (1 - abs(B) / 4, 0.5, "1 − |b|/4", "1 − |−2| / 4"),
        (least(A, greatest(C, 5)), 5, "min(a, max(c, 5))", "min(6, max(4, 5))"),
        (total([2 * A, 2 * symbol("a", 1)]), 14, "Σ(2·a)", "2 × 6 + 2 × 1"),
        (-(A + C), -10, "−(a + c)", "−(6 + 4)"),
    ],
)
def test_brackets_stand_where_the_arithmetic_needs_them(working, value, formula, numbers):
    for each in (working, pickle.loads(pickle.dumps(working))):
        assert (each.value, each.formula, each.numbers) == (value, formula, numbers)


def test_large_and_small_numbers_keep_four_figures():
    assert [printed(x) for x in (110.23e6, 12345.6, 2.4e-5, 0)] == ["110.2×10⁶", "12,346", "24×10⁻⁶", "0"]


def test_arrays_pass_through():
    assert (np.array([1.0, 2.0]) * least(symbol("x", np.array([1.0, 9.0])), C)).value.tolist() == [1, 8]


def test_a_limit_is_no_truth_value():
    with pytest.raises(TypeError):
        bool(A <= C)


def test_a_check_knows_what_it_is_of():
    check = KIND.check(C <= A, "G{1}", face="top")
    assert (check.id, check.kind, check.subject, in_language(check.title, "ja")) == (
        "k-G{1}-top",
        "k",
        "G{1}",
        "梁の曲げ（上端）",
    )
    assert (check.covers, check.formula, check.numbers) == ((("beam G{1}", "bending"),), "c ≤ a", "4 ≤ 6")
    raised = check.times(1 + symbol("ε", 0.5))
    assert (raised.ratio, raised.ok, raised.formula) == (1, True, "(1 + ε)·c ≤ a")


def test_a_ramp_is_straight_between_its_ends():
    assert ramp(np.array([0, 2, 2.5, 4, 9]), 2, 4).tolist() == [0, 0, 0.25, 1, 1]
    assert ramp(3.5, 4, 2) == 0.25
