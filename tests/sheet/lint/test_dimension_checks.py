"""Dimensions are checked when a step is defined."""

import math

import pytest
import sympy as sp

from calclib import Q, SheetError, const


def define(arm, expression, unit):
    with arm.sheet.part("arm") as p:
        p.step("result", "r", expression(arm), unit)
    return arm.sheet.evaluate()["arm.result"].magnitude


@pytest.mark.parametrize(
    ("expression", "unit", "message"),
    [
        (lambda a: a.F * a.L, "MPa", "declared in MPa, but its expression gives N*m"),
        (lambda a: a.F / a.L, "", "as a pure number, but its expression gives N/m"),
        (lambda a: a.F + a.L, "N", "adds N and m"),
        (lambda a: a.L + 5, "mm", "adds m and a pure number"),
        (lambda a: sp.Max(a.F, a.L), "N", "compares"),
        (lambda a: sp.Piecewise((a.F, a.L > 3), (0, True)), "N", "compares"),
        (lambda a: sp.sin(a.L), "", "must be a pure number"),
        (lambda a: 4.51 * (a.F / a.L**2) ** -0.265, "", "pure number"),
        (lambda a: sp.Symbol("q") * a.F, "N", "plain sympy symbol"),
        (lambda a: a.x * a.F, "N*mm", "still holds the unknown x"),
        (lambda a: Q(3, "mm") * a.F, "N*mm", "const("),
        (lambda a: sp.gamma(a.L / a.h), "", "cannot evaluate"),
        (lambda a: 30, "degree", "needs a unit"),
        (lambda a: sp.pi * a.h * a.n, "m/s", "2π"),
        (lambda a: 2 * sp.pi * a.n * a.F * a.L, "W", "2π"),
        (lambda a: 1 / a.n, "s", "2π"),
        (lambda a: a.n, "Hz", "2π"),
        (lambda a: a.f, "rpm", "2π"),
        (lambda a: a.n * const("1 h"), "", "2π"),
        (lambda a: const("1 turn") / a.f, "s", "2π"),
        (lambda a: const("1 m/s") / (sp.pi * a.h), "rpm", "2π"),
        (lambda a: a.n + a.f, "rpm", "2π"),
    ],
)
def test_refused_with_the_steps_name(arm, expression, unit, message):
    with pytest.raises(SheetError, match=r"arm\.result") as refusal:
        define(arm, expression, unit)
    assert message in str(refusal.value)


@pytest.mark.parametrize(
    ("expression", "unit", "expected"),
    [
        (lambda a: a.n * a.h / 2, "m/s", 0.3 * math.pi),
        (lambda a: const("1 turn") / a.n, "s", 1 / 15),
        (lambda a: 2 * sp.pi / a.n, "s", 1 / 15),
        (lambda a: a.n / const("1 turn"), "Hz", 15),
        (lambda a: 2 * sp.pi * a.f, "rpm", 900),
        (lambda a: sp.atan(a.h / a.h), "degree", 45),
        (lambda a: sp.Max(a.e, 0), "mm", 0),
        (lambda a: a.F * a.L, "N*m", 400),
    ],
)
def test_accepted(arm, expression, unit, expected):
    assert define(arm, expression, unit) == pytest.approx(expected)


def test_a_limit_needs_the_checks_dimension(arm):
    with pytest.raises(SheetError, match=r"limit of arm\.short"), arm.sheet.part("arm") as p:
        p.check("short", "L", arm.L, "mm", at_most=5)
