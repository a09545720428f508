"""A symbol refuses what Python or sympy would answer without its value or its definition, wherever the code stands."""

import operator
import pickle

import numpy as np
import pytest
import sympy as sp

import calclib
from calclib import Q, SheetError, const

ALLOWED = {1, 2}
COMPARISONS = {
    "number": lambda k: k == 1,
    "reversed": lambda k: operator.eq(1.0, k),
    "unequal": lambda k: k != 2,
    "const": lambda k: k == const("1"),
    "const first": lambda k: const("1") == k,
    "sympy number": lambda k: sp.Integer(1) == k,
    "quantity": lambda k: k == Q("1"),
    "text": lambda k: k == "1",
    "numpy": lambda k: k == np.float64(1),
    "tuple": lambda k: k in (1, 2),
    "list of constants": lambda k: k in [const("1")],
    "range": lambda k: k not in range(2, 4),
    "set": lambda k: k in {1, 2},
    "named set": lambda k: k in ALLOWED,
    "expression": lambda k: k + 1 == 2,
}


@pytest.fixture
def pin():
    sheet = calclib.Sheet("Pin", {"planes": "1", "pins": "2"})
    with sheet.part("pin") as p:
        return sheet, p.input("planes", "k"), p.input("pins", "i")


@pytest.mark.parametrize("test", COMPARISONS.values(), ids=COMPARISONS)
def test_a_comparison_with_a_value_is_refused_inside_a_block_and_outside(pin, test):
    sheet, k, _ = pin
    with pytest.raises(SheetError, match=r"planes.*sp\.Eq"):
        test(k)
    with pytest.raises(SheetError, match=r"planes.*sp\.Eq"), sheet.part("pin") as p:
        p.step("stress", "s", sp.Piecewise((const("200 MPa"), test(k)), (const("100 MPa"), True)), "MPa")


def test_the_advice_leads_to_the_right_value(pin):
    sheet, k, _ = pin
    F, A = const("20 kN"), const("100 mm^2")
    with sheet.part("pin") as p:
        p.check("stress", "s", sp.Piecewise((F / A, sp.Eq(k, 1)), (F / (2 * A), True)), "MPa", at_most="150 MPa")
    assert (sheet.evaluate()["pin.stress"].m, sheet.evaluate().passed) == (pytest.approx(200), False)


@pytest.mark.parametrize("test", [lambda k: sp.Mod(k, 2) == 0, lambda k: k in {const("1"), const("2")}])
def test_what_a_derivation_might_mean_is_refused_in_a_block(pin, test):
    sheet, k, _ = pin
    with pytest.raises(SheetError, match=r"sp\.Eq"), sheet.part("pin") as p:
        p.step("even", "e", sp.Piecewise((1, test(k)), (0, True)))


def test_a_formula_on_quantities_may_look_at_a_plain_number_and_not_at_an_array():
    @calclib.formula("MPa")
    def shear(force, area, planes):
        return force / area if planes == 1 else force / (2 * area)

    assert [shear(Q("20 kN"), Q("100 mm^2"), planes).m for planes in (1, 2)] == pytest.approx([200, 100])
    with pytest.raises(SheetError, match=r"sp\.Eq"):
        shear(Q("20 kN"), Q("100 mm^2"), np.array([1, 2]))


def test_two_symbols_give_a_warning_while_their_values_are_equal(pin):
    sheet, k, i = pin
    with sheet.part("pin") as p:
        p.step("same", "s", sp.Piecewise((1, k == i), (0, True)))
    assert sheet.evaluate().warnings == []
    assert "planes and pins are equal" in sheet.evaluate(planes="2").warnings[0]


def test_a_derivation_may_ask_about_the_form_of_an_expression(pin):
    _, k, i = pin
    assert sp.expand((k + i) ** 2 - k**2 - i**2 - 2 * k * i) == 0
    assert k + i != 0 and k != i and k + k == 2 * k and k not in (None, "auto", False)
    assert k in (k * i).free_symbols and k in {k: 1} and k in [i, k]
    assert pickle.loads(pickle.dumps(k)) == k


@pytest.fixture
def spring():
    """y is a step of F. So is z, by way of y."""
    sheet = calclib.Sheet("Spring", {"force": "2 kN", "rate": "100 N/mm"})
    with sheet.part("spring") as p:
        F, k = p.input("force", "F", "N"), p.input("rate", "k", "N/mm")
        y = p.step("travel", "y", F / k, "mm")
        z = p.step("double", "z", 2 * y, "mm")
    return sheet, F, k, y, z


THROUGH = {
    "diff": lambda y, F: sp.diff(y, F),
    "method": lambda y, F: (y * F).diff(F, 2),
    "Derivative": lambda y, F: sp.Derivative(y, F).doit(),
    "jacobian": lambda y, F: sp.Matrix([y]).jacobian([F]),
    "integrate": lambda y, F: sp.integrate(y, (F, 0, F)),
    "indefinite": lambda y, F: (2 * y).integrate(F),
    "doit": lambda y, F: sp.Integral(y, (F, 0, F)).doit(),
    "Sum": lambda y, F: sp.Sum(y, (F, 1, 3)).doit(),
    "limit": lambda y, F: sp.limit(y, F, 0),
    "series": lambda y, F: sp.series(y, F),
    "maximum": lambda y, F: sp.maximum(y * F, F, sp.Interval(1, 2)),
    "solve": lambda y, F: sp.solve(sp.Eq(y * F, const("10 J")), F),
    "no solution": lambda y, F: sp.solve(y - const("5 mm"), F),
    "system": lambda y, F: sp.solve([y - sp.Symbol("u"), F * y - 1], (sp.Symbol("u"), F)),
    "solveset": lambda y, F: sp.solveset(y * F - 1, F),
    "linsolve": lambda y, F: sp.linsolve([y - F], [F]),
    "subs": lambda y, F: y.subs(F, 2 * F),
    "dict": lambda y, F: (3 * y).subs({F: 2 * F}),
    "pairs": lambda y, F: (3 * y).subs([(F, 2 * F)]),
    "matrix": lambda y, F: sp.Matrix([y]).subs(F, 0),
    "xreplace": lambda y, F: (3 * y).xreplace({F: 2 * F}),
    "replace": lambda y, F: (3 * y).replace(F, 2 * F),
}


@pytest.mark.parametrize("call", THROUGH.values(), ids=THROUGH)
def test_sympy_does_not_take_a_step_for_a_constant(spring, call):
    sheet, F, _, y, z = spring
    with pytest.raises(SheetError, match=r"spring\.travel for a constant.*force"):
        call(y, F)
    with pytest.raises(SheetError, match=r"spring\.double for a constant.*force"), sheet.part("more"):
        call(z, F)


def test_nor_does_a_step_that_integrates_or_finds_a_root(spring):
    sheet, F, _, y, _ = spring
    with pytest.raises(SheetError, match=r"Integral.*spring\.travel"), sheet.part("more") as p:
        p.step("work", "W", sp.Integral(y, (F, 0, F)), "J")
    with pytest.raises(SheetError, match=r"root.*spring\.travel"), sheet.part("more") as p:
        p.root("force", sp.Eq(y * F, const("10 J")), F, (0, "9 kN"))


def test_a_rule_a_table_a_routine_and_a_published_form_hide_a_variable_too(spring):
    sheet, F, k, y, _ = spring
    with sheet.table("row", rows=["a", "b"]) as t:
        column = t.step("load", "P", t.column("share", "s", [1, 2]) * F, "N")
    with sheet.part("more") as p:
        hiding = [
            column.max(),
            column.at("b"),
            p.input("gap", "g", "mm", follows=y, default="auto"),
            p.numeric("Doubling", lambda force: 2 * force, [F], {"twice": ("T", "N")}),
            p.interpolate("chart", "c", F, ["1 kN", "3 kN"], [1, 2]),
            p.step("slip", "u", k, "N/mm", published=F / y),
        ]
    for expr in hiding:
        with pytest.raises(SheetError, match="depends on force"):
            sp.diff(expr, F)


def test_what_hides_nothing_goes_through(spring):
    sheet, F, k, y, z = spring
    x, held = calclib.unknown("x", "N"), calclib.unknown("y_0", "mm")
    with sheet.part("more") as p:
        right = {
            p.step("work", "W", sp.Integral(F / k, (F, 0, F)), "J"): 20,
            p.step("bound", "W", sp.integrate(y, (x, 0, F)), "J"): 40,
            p.step("put", "W", (x * y).subs(x, F), "J"): 40,
            p.step("both", "W", (F * y).subs({F: const("1 kN"), y: const("1 m")}), "J"): 1000,
            p.step("in_terms_of_a_step", "W", (F**2 / k).subs(F, k * y), "J"): 40,
            p.step("for_a_step", "u", (2 * k).subs(k, y), "mm"): 40,
            p.step("up_to_a_step", "W", sp.integrate(F / k, (F, 0, k * y)), "J"): 20,
            p.step("by_step", "P", sp.diff(F * y, y), "N"): 2000,
            p.step("held", "u", sp.diff(F * held, F).subs(held, y), "mm"): 20,
            p.step("tidied", "W", sp.simplify((F**2 * y + F * F * y) / F), "J"): 80,
            p.step("solved", "P", sp.solve(x * y - F * z, x)[0], "N"): 4000,
        }
    assert {symbol: sheet.evaluate()[symbol].m for symbol in right} == pytest.approx(right)
