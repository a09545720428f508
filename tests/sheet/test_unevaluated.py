"""Inside a block, operators keep what was written, and the rest of sympy works or is refused by name."""

import math
import random

import numpy as np
import pytest
import sympy as sp

from calclib import SheetError, const
from calclib.sheet.unevaluated import unevaluated
from calclib.views.text.latex import symbolic

k = sp.Symbol("k", integer=True, positive=True)


def computed(arm, expression, unit=""):
    with arm.sheet.part("arm") as p:
        result = p.step("result", "r", expression(arm, arm.L / (100 * const("1 mm"))), unit)
    return arm.sheet.evaluate()[result].magnitude


def slope_at(expr, x, place):
    return getattr(sp, "di" + "ff")(expr, x).subs(x, place)


# n is 2, L 200 mm, h 20 mm and e -3 mm.
@pytest.mark.parametrize(
    ("expression", "unit", "expected"),
    [
        (lambda a, n: sp.interpolate([(1, 10), (3, 30)], k).subs(k, n), "", 20),
        (lambda a, n: sp.interpolate([(1, 10), (3, 30)], n), "", 20),
        (lambda a, n: sp.factor(a.L**2 - a.h**2), "mm**2", 39600),
        (lambda a, n: sp.expand((a.F + a.F) * (a.L - a.h)), "N*m", 720),
        (lambda a, n: sp.cancel((a.L**2 - a.h**2) / (a.L - a.h)), "mm", 220),
        (lambda a, n: sp.solve(sp.Eq(2 * a.x + a.h, a.L), a.x)[0], "mm", 90),
        (lambda a, n: sp.integrate(a.x * a.x, (a.x, 0, a.h)), "mm**3", 8000 / 3),
        (lambda a, n: slope_at(a.x**2, a.x, a.L), "mm", 400),
        (lambda a, n: (a.x**4).subs(a.x**2, a.L * a.h), "mm**4", 4000**2),
        (lambda a, n: (2 * a.x * a.L).coeff(a.x), "mm", 400),
        (lambda a, n: sp.Poly((a.x + a.h) * (a.x + a.L), a.x).all_coeffs()[1], "mm", 220),
        (lambda a, n: sp.Sum(k, (k, 1, n)).doit(), "", 3),
        (lambda a, n: sp.real_root(a.e**3, 3), "mm", -3),
        (lambda a, n: sp.real_root(a.e / a.h * 180, 3), "", -3),
        (lambda a, n: sp.Matrix([a.e, a.h / 5]).norm(), "mm", 5),
        (lambda a, n: sp.Matrix([[a.L, a.h], [a.e, a.h]]).det(), "mm**2", 4060),
        (lambda a, n: sp.Point(0, 0).distance(sp.Point(a.e, a.h / 5)), "mm", 5),
    ],
)
def test_algorithms_work(arm, expression, unit, expected):
    assert computed(arm, expression, unit) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("expression", "cause"),
    [
        (lambda a, n: sp.Poly(sp.sin(a.x), a.x), r"Poly\(\) cannot"),
        (lambda a, n: sp.nsolve(a.x - a.L, a.x, 1), r"nsolve\(\) cannot"),
        (lambda a, n: sp.factorint(n), r"factorint\(\) cannot"),
        (lambda a, n: sp.Sum(k, (k, 1, n)), r"Sum.*\.doit\(\)"),
        (lambda a, n: sp.Sum(sp.sin(k) / k, (k, 1, n)).doit(), "Sum.*numeric step"),
        (lambda a, n: sp.Matrix([n, 1]), r"vector.*v\.norm\(\)"),
        (lambda a, n: sp.ImmutableMatrix([n, 1]), "vector"),
        (lambda a, n: sp.besselj(0, n), "besselj.*numeric step"),
        (lambda a, n: [n, 1], "vector"),
        (lambda a, n: sp.gcd(a.L, a.h), r"gcd\(\).*numeric step"),
        (lambda a, n: sp.lcm([a.L, a.h]), r"lcm\(\).*numeric step"),
        (lambda a, n: sp.rem(a.L, a.h), r"rem\(\).*sp\.Mod"),
        (lambda a, n: np.hypot(a.L, a.h), "sp.sqrt"),
        (lambda a, n: sp.series(sp.sin(k), k, 0, 3).subs(k, n), "removeO"),
    ],
)
def test_what_cannot_work_is_refused_by_name(arm, expression, cause):
    with pytest.raises(SheetError, match=cause):
        computed(arm, expression)


@pytest.mark.parametrize("derive", [sp.diff, lambda u, x: u.diff(x, 2), lambda u, x: sp.Derivative(u, x).doit()])
def test_a_derivative_does_not_pass_over_a_step(arm, derive):
    with pytest.raises(SheetError, match=r"arm\.energy.*load.*its expression"), arm.sheet.part("arm") as p:
        moment = p.step("moment", "M", arm.F * arm.L, "N*m")
        derive(p.step("energy", "U", moment**2 / const("2 kN*m"), "J"), arm.F)


def whole_divisor(a, b):
    return math.gcd(round(a.m), round(b.m))


def test_advice_on_sympy_leads_to_the_right_value(arm):
    with arm.sheet.part("arm") as p:
        stiffness, count = p.step("stiffness", "k", const("5 kN") * arm.L, "N*m"), arm.L / const("50 mm")
        right = {
            p.step("deflection", "u", ((arm.F * arm.L) ** 2 / (2 * stiffness)).diff(arm.F), "mm"): 80,
            p.numeric("Euclid", whole_divisor, [arm.L, arm.h], {"divisor": ("g", "")}): 20,
            p.step("rest", "r", sp.Mod(arm.L + arm.e, arm.h), "mm"): 17,
            p.step("sum", "s", sp.Sum(k, (k, 1, count)).doit()): 10,
            p.step("slope", "s", sp.Derivative(arm.L**2, arm.L).doit(), "mm"): 400,
            p.step("series", "s", sp.series(sp.exp(k), k, 0, 3).removeO().subs(k, count)): 13,
            p.step("component", "v", sp.Matrix([arm.e, arm.h])[0], "mm"): -3,
            p.root("root", sp.Eq(arm.x**2, arm.h**2), arm.x, (0, arm.L)): 20,
        }
    results = arm.sheet.evaluate()
    assert {symbol: results[symbol].m for symbol in right} == pytest.approx(right)


def test_writing_goes_on_after_an_algorithm_and_ends_with_the_block(arm):
    with unevaluated():
        sp.factor(arm.L**2 - arm.h**2)
        written = arm.h + arm.h - arm.L / 2
    assert symbolic(written).replace("\0", "") == r"h + h - \frac{L}{2}"
    assert arm.h + arm.h == 2 * arm.h


def test_an_integrand_keeps_its_branches_inside(arm):
    x, h, L = arm.x, arm.h, arm.L
    with arm.sheet.part("arm") as p:
        integrand = x / sp.Piecewise((h, x < h), (L, True))
        integral = sp.Integral(integrand, (x, 0, L))
        result = p.step("result", "r", integral, "mm")
    assert symbolic(integrand) in symbolic(integral)
    assert r"h & \text{if } x < h \\ L & \text{otherwise}" in symbolic(integral)
    assert arm.sheet.evaluate()[result].magnitude == pytest.approx(10 + 99)


@pytest.mark.parametrize(
    "algorithm",
    [
        lambda e, x: sp.diff(e, x),
        lambda e, x: sp.integrate(e, (x, 0, 2)),
        lambda e, x: sp.expand(e).coeff(x),
        lambda e, x: sp.degree(e * x, x),
        lambda e, x: sp.factor(e),
        lambda e, x: sp.limit(e, x, 0),
    ],
)
def test_an_algorithm_gives_what_it_gives_outside_a_block(algorithm):
    x, a = sp.symbols("x a", positive=True)

    def polynomial(rng, depth):
        if depth == 0:
            return rng.choice([x, x, a, sp.Integer(2), sp.Rational(1, 3)])
        u, v = polynomial(rng, depth - 1), polynomial(rng, rng.randrange(depth))
        return rng.choice([u + v, u - 3 * v, u * v, u / a, -u, u**2, 1 * u + 0])

    for seed in range(8):
        outside = algorithm(polynomial(random.Random(seed), 3), x)
        with unevaluated():
            inside = algorithm(polynomial(random.Random(seed), 3), x)
        assert float(inside.subs({x: 0.37, a: 1.7})) == pytest.approx(float(outside.subs({x: 0.37, a: 1.7})))
