"""A newcomer's mistakes: each is refused with its mend, and its lookalikes still compute."""

import math

import numpy as np
import pytest
import sympy as sp

import calclib
from calclib import InputError, Q, SheetError, const
from calclib.views.text.latex import symbolic


@pytest.fixture
def a(arm):
    arm.typed["tilt"] = "30 deg"
    with arm.sheet.part("angles") as p:
        arm.tilt = p.input("tilt", r"\alpha", "deg")
    return arm


def define(a, expression, unit):
    with a.sheet.part("arm") as p:
        result = p.step("result", "r", expression(a), unit)
    return a.sheet.evaluate()[result].magnitude


@pytest.mark.parametrize(
    ("expression", "unit", "mend"),
    [
        (lambda a: math.pi * a.h * a.n, "m/s", "2π"),
        (lambda a: 6.28 * a.n * a.F * a.L, "W", "2π"),
        (lambda a: math.pi / 30 * a.n, "rad/s", "converts from rpm"),
        (lambda a: 9550 * const("4 kW") / a.n, "N*m", "converts from rpm"),
        (lambda a: sp.sin(30), "", "30 as radians"),
        (lambda a: sp.cos(90 - a.tilt), "", "90 as radians"),
        (lambda a: 180 - 2 * a.tilt, "deg", "180 as radians"),
        (lambda a: sp.Piecewise((1, a.tilt > 5), (0, True)), "", "5 as radians"),
        (lambda a: sp.cos(a.tilt * sp.pi / 180), "", "converts from degrees"),
        (lambda a: sp.cos(math.pi / 180 * a.tilt), "", "converts from degrees"),
        (lambda a: sp.atan(a.h / a.L) * 180 / sp.pi, "deg", "converts to degrees"),
        (lambda a: math.sqrt(a.L), "", "sp.sqrt"),
        (lambda a: np.cos(a.tilt), "", "sp.cos"),
        (lambda a: round(a.L / a.h), "", "sp.ceiling"),
        (lambda a: max(a.L, a.h), "mm", "sp.Max"),
        (lambda a: a.L if a.h < a.L else a.h, "mm", "sp.Piecewise"),
        (lambda a: a.h ^ 2, "mm**2", "with **"),
        (lambda a: a.F * Q(3, "mm"), "N*mm", "const("),
        (lambda a: a.h + "3 mm", "mm", "const("),
        (lambda a: a.F * const(2), "N", "const takes text"),
        (lambda a: (2 * a.h).max(), "mm", "table's column"),
        (lambda a: "F * L", "N*m", "without quotes"),
        (lambda a: sp.SingularityFunction(a.L, a.h, -1), "1/mm", "whole power"),
        (lambda a: sp.SingularityFunction(a.L, a.F, 1), "mm", "compares m and N"),
    ],
)
def test_refused_with_the_mend(a, expression, unit, mend):
    with pytest.raises(SheetError) as refusal:
        define(a, expression, unit)
    assert mend in str(refusal.value)


@pytest.mark.parametrize(
    ("expression", "unit", "expected"),
    [
        (lambda a: math.pi * a.h**2 / 4, "mm**2", 100 * math.pi),
        (lambda a: a.n / const("60"), "rpm", 15),
        (lambda a: sp.cos(math.radians(60)), "", 0.5),
        (lambda a: sp.sin(30 * sp.pi / 180), "", 0.5),
        (lambda a: math.pi - a.tilt, "deg", 150),
        (lambda a: a.tilt * 180 / sp.pi, "", 30),
        (lambda a: 2 + a.tilt * a.L / a.h, "", 2 + 10 * math.pi / 6),
        (lambda a: sum([abs(a.e), a.h]), "mm", 23),
        (lambda a: sp.SingularityFunction(a.L, a.h, 2), "mm**2", 180**2),
        (lambda a: sp.SingularityFunction(a.h, a.L, 2), "mm**2", 0),
        (lambda a: sp.SingularityFunction(a.L, a.h, 0), "", 1),
        (lambda a: sp.SingularityFunction(a.h, a.L, 0), "", 0),
    ],
)
def test_lookalikes_compute(a, expression, unit, expected):
    assert define(a, expression, unit) == pytest.approx(expected)


def test_macaulay_brackets_are_shown_as_such(a):
    assert symbolic(sp.SingularityFunction(a.x, a.L, 3)) == r"\left\langle x - L\right\rangle^{3}"


def test_the_advice_quotes_the_line(a):
    with pytest.raises(SheetError, match=r'The line is: p\.step\("side"'), a.sheet.part("arm") as p:
        p.step("side", "s", math.sqrt(a.L * a.h), "mm")


def test_other_errors_pass_unchanged(a):
    with pytest.raises(KeyError), a.sheet.part("arm"):
        {}["missing"]


def test_a_helper_may_switch_evaluation_on(a):
    def slope(expr):
        with sp.evaluate(True):
            return sp.diff(expr, a.x).subs(a.x, a.L)

    square = a.x**2
    with a.sheet.part("arm") as p:
        p.step("slope", "s", slope(square), "mm")
    assert a.sheet.evaluate()["arm.slope"].m == pytest.approx(400)


def test_pythons_equality_is_refused():
    sheet = calclib.Sheet("Shear", {"planes": "2"})
    with pytest.raises(SheetError, match=r"planes == 2 compares the symbol"), sheet.part("pin") as p:
        count = p.input("planes", "m")
        p.step("share", "k", sp.Piecewise((0.5, count == 2), (1, True)))


def test_a_parameters_text_does_not_stand_for_its_input():
    required = "2"
    sheet = calclib.Sheet("Limit", {"required": required})
    with pytest.raises(SheetError, match="required is the parameter as typed"), sheet.part("pin") as p:
        p.input("required", "n_{req}")
        p.check("safety", "n", 3, at_least=required)


@pytest.mark.parametrize(
    ("write", "mend"),
    [
        (lambda p, a: p.step("moment", a.F * a.L, "N*m"), "symbol must be text"),
        (lambda p, a: p.step("moment", "M", "N*m", a.F * a.L), "unit must be text"),
        (lambda p, a: p.step("shear", "\tau", a.F / a.h**2, "MPa"), "Put r in front"),
        (lambda p, a: p.check("strain", "e", a.h / a.L, "%", at_most=20), '"20 %"'),
        (lambda p, a: p.input("gap", "g", "mm", at_most=a.L), "require()"),
        (lambda p, a: p.input("gap", "g"), "declare that"),
        (lambda p, a: p.require(a.tilt < 90, "it must lean"), "90 as radians"),
        (lambda p, a: f"{a.F:.1f}", 'sheet.evaluate()["load"]'),
        (lambda p, a: calclib.Sheet(a.typed, "Arm"), "globals()"),
    ],
)
def test_misplaced_arguments(a, write, mend):
    a.typed["gap"] = "1 mm"
    with pytest.raises((SheetError, InputError)) as refusal, a.sheet.part("arm") as p:
        write(p, a)
    assert mend in str(refusal.value)


def test_dollars_round_a_symbol_are_dropped(a):
    with a.sheet.part("arm") as p:
        assert p.step("moment", "$M_b$", a.F * a.L, "N*m").label == "M_b"


def test_a_row_goes_by_name(a):
    with a.sheet.table("stations", rows=["root", "tip"]) as t:
        position = t.column("position", "s", [0, a.L], "mm")
    with pytest.raises(SheetError, match="name of a row"):
        position.at(0)


def test_a_failed_proof_says_that_a_step_is_one_symbol(a):
    with a.sheet.part("arm") as p:
        moment = p.step("moment", "M", a.F * a.L, "N*m")
    with pytest.raises(SheetError, match="one symbol to sympy"):
        a.sheet.prove(moment, a.F * a.L)
