"""A formula gives the same on quantities as in a block, and a step cites only the formula that it is."""

import pytest
import sympy as sp

import calclib
from calclib import Q, const
from calclib.formulas import sections, stress
from calclib.views.notebook.references import cited_by

x, size = calclib.unknown("x", "mm"), calclib.unknown("a", "mm", positive=True)


@pytest.mark.parametrize(
    ("body", "right"),
    [
        (lambda L: sp.integrate(x * (L - x), (x, 0, L)) / sp.integrate(L - x, (x, 0, L)), 100 / 3),
        (lambda L: (2 * x * L / 6).coeff(x), 100 / 3),
        (lambda L: sp.diff((x + L) * (x + L), x).subs(x, L), 400),
        (lambda L: sp.solve(size**2 - L**2 / 4, size)[0], 50),
        (lambda L: sp.integrate(sp.exp(-x / L), (x, 0, sp.oo)), 100),
    ],
)
def test_sympys_algorithms_work_on_quantities_as_in_a_block(body, right):
    formula = calclib.formula("mm")(body)
    sheet = calclib.Sheet("Own", {"length": "100 mm"})
    with sheet.part("own") as p:
        p.step("result", "r", formula(p.input("length", "L", "mm")), "mm")
    assert (formula(Q("100 mm")).m, sheet.evaluate()["own.result"].m) == pytest.approx((right, right))
    with sp.evaluate(False):
        expr = formula(sheet.graph.inputs["length"].variable)
    assert sheet.evaluate().of(expr) == pytest.approx(right / 1000)


def cited(write):
    """What each step of a new sheet cites."""
    sheet = calclib.Sheet("Bar", {"force": "2 kN", "area": "100 mm^2", "diameter": "10 mm"})
    with sheet.part("bar") as p:
        symbols = p.input("force", "F", "N"), p.input("area", "A", "mm**2"), p.input("diameter", "d", "mm")
    derived = sections.circle_area(symbols[2])
    with sheet.part("bar") as p:
        for number, (expr, unit) in enumerate(write(*symbols, derived)):
            p.step(f"step_{number}", "s", expr, unit)
    return ["; ".join(cited_by(sheet.evaluate(), step)) for step in sheet.graph.steps.values()]


def test_a_step_written_by_hand_cites_nothing():
    before, called, after = cited(lambda F, A, *_: [(F / A, "MPa"), (stress.axial(F, A), "MPa"), (F / A, "MPa")])
    assert (before, after) == ("", "") and "Shigley" in called
    assert cited(lambda F, A, *_: [(F / A, "MPa")]) == [""]


def test_a_step_does_not_cite_its_factors_or_its_arguments():
    def write(F, A, d, derived):
        yield sections.circle_area(d), "mm**2"
        yield derived, "mm**2"
        yield sp.Max(sections.circle_area(d), A), "mm**2"
        yield const("7850 kg/m^3") * sections.circle_area(d), "kg/m"
        yield stress.axial(F, sections.circle_area(d)), "MPa"

    area, outside_a_block, larger, mass, axial = cited(write)
    assert "A-18" in area and area == outside_a_block == larger
    assert mass == "" and "Shigley" in axial and "A-18" not in axial
