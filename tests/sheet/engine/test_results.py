"""Evaluation: scalars and arrays, bases, checks, refusals and the results file."""

import json
import math

import numpy as np
import pytest
import sympy as sp

from calclib import InputError, Q, const, valid
from calclib.sheet.engine.chunked import CHUNK


@pytest.fixture
def sheet(arm):
    with arm.sheet.part("arm") as p:
        p.require(arm.h < arm.L, "the arm must be longer than it is deep")
        M = p.step("moment", "M", arm.F * arm.L, "N*m", published=arm.F * const("100 mm"), finding="F1")
        sigma = p.step("stress", r"\sigma", 6 * M / arm.h**3, "MPa")
        p.check("safety", "n", const("600 MPa") / sigma, at_least=1.5)
        p.check("depth", "h", valid(arm.h, arm.h, None, const("30 mm"), "only to 30 mm"), "mm", at_most="50 mm")
        p.check("doubt", "n", const("100 MPa") / sigma, at_least=1, caution=True)
        p.what_if("Twice the load", load="4 kN")
    return arm.sheet


def test_both_bases(sheet):
    assert sheet.evaluate()["arm.stress"].m_as("MPa") == pytest.approx(300)
    assert sheet.evaluate(basis="published")["arm.stress"].m_as("MPa") == pytest.approx(150)


def test_an_evaluation_leaves_the_sheet_as_it_was(sheet):
    assert not sheet.evaluate(load="3 kN").passed
    assert sheet.evaluate().passed


def test_checks_come_tightest_first_and_cautions_do_not_count(sheet):
    results = sheet.evaluate()
    assert [check.id for check in results.checks] == ["arm.safety", "arm.depth"]
    assert [check.utilisation for check in results.checks] == pytest.approx([0.75, 0.4])
    assert results.passed
    assert [caution.passed for caution in results.cautions] == [False]


@pytest.mark.parametrize("count", [0, 3, 2 * CHUNK + 5])
def test_arrays_broadcast(sheet, count):
    loads, depths = np.linspace(1, 5000, count), np.array([[10.0], [20.0]])
    results = sheet.evaluate(load=Q(loads, "N"), depth=Q(depths, "mm"))
    stress = 6 * loads * 200 / depths**3
    np.testing.assert_allclose(results["arm.stress"].m_as("MPa"), stress)
    np.testing.assert_array_equal(results.passed, stress <= 400)
    assert results["arm.depth"].shape == (2, count)


def test_results_do_not_follow_the_callers_array(sheet):
    loads = np.full(2 * CHUNK, 1000.0)
    results = sheet.evaluate(load=Q(loads, "N"))
    loads[:] = 0
    assert results["arm.moment"].m_as("N*m")[0] == pytest.approx(200)


@pytest.mark.parametrize(
    ("parameters", "message"),
    [
        ({"lenght": "1 m"}, "lenght is not a parameter of this sheet. Did you mean length?"),
        ({"depth": "-1 mm"}, "depth = -1 mm is out of range: it must be above 0 mm and at most 100 mm"),
        ({"depth": Q([10, 0], "mm")}, "depth = 0 mm is out of range"),
        ({"length": "10 mm"}, "longer than it is deep. Change one of: depth = 20 mm, length = 10 mm"),
        ({"length": Q([100, 15], "mm")}, "length = 15 mm"),
        ({"basis": "publisehd"}, "Did you mean published?"),
        ({"load": Q([1, 2], "N"), "depth": Q([1, 2, 3], "mm")}, "do not broadcast"),
    ],
)
def test_refusals(sheet, parameters, message):
    with pytest.raises(InputError) as refusal:
        sheet.evaluate(**parameters)
    assert message in str(refusal.value)


def test_no_load_is_infinitely_safe(sheet):
    results = sheet.evaluate(load="0 N")
    assert results["arm.safety"].magnitude == math.inf
    assert results.passed
    assert json.loads(json.dumps(results.to_json(), allow_nan=False))["results"]["arm.safety"]["value"] is None


def test_out_of_range_is_flagged(sheet):
    assert sheet.evaluate().warnings == []
    assert sheet.evaluate(depth="40 mm").to_json()["warnings"] == ["arm.depth is out of range: only to 30 mm"]


def test_results_file(sheet):
    record = sheet.evaluate(load="1,5 kN").to_json()
    assert (record["format"], record["basis"], record["passed"]) == (1, "corrected", True)
    assert record["inputs"]["load"] == {"value": 1500.0, "unit": "N"}
    assert record["results"]["arm.moment"] == {"value": pytest.approx(300), "unit": "N*m"}
    assert record["checks"][0].items() >= {"id": "arm.safety", "limit": 1.5, "passed": True}.items()
    assert [check["id"] for check in record["what_if"][0]["failed"]] == ["arm.safety"]


@pytest.mark.parametrize(
    "hide",
    [lambda v: v, lambda v: sp.Max(v, 2), lambda v: sp.Min(2, v), lambda v: sp.Piecewise((1, v < 1), (2, True))],
)
def test_an_undefined_value_fails_and_says_where(arm, hide):
    with arm.sheet.part("arm") as p:
        root = p.step("root", "r", sp.sqrt(arm.e / arm.L))
        p.check("safe", "n", hide(root), at_least=0)
    (check,) = arm.sheet.evaluate().checks
    assert not check.passed
    assert check.reason.startswith("arm.root is undefined")
    assert list(arm.sheet.evaluate(shift=Q([-1, 1], "mm")).passed) == [False, True]


def test_a_fractional_power_of_a_negative_is_undefined_not_complex(arm):
    with arm.sheet.part("arm") as p:
        p.step("power", "r", (arm.e / arm.L) ** 0.3)
    assert math.isnan(arm.sheet.evaluate()["arm.power"].magnitude)


def test_rounding_up_ignores_noise(arm):
    with arm.sheet.part("arm") as p:
        p.step("count", "k", sp.ceiling(arm.L / arm.h))
    assert arm.sheet.evaluate(length="2.1 m", depth="0.07 m")["arm.count"].magnitude == 30
    assert list(arm.sheet.evaluate(length=Q([0.07, 0.0701], "m"), depth="0.01 m")["arm.count"].magnitude) == [7, 8]


def test_against_a_limit_of_zero_the_nearest_is_the_tightest(arm):
    with arm.sheet.part("arm") as p:
        p.check("long", "L", arm.L, "mm", above=0)
        p.check("deep", "h", arm.h, "mm", above=0)
    assert arm.sheet.evaluate().checks[0].id == "arm.deep"


def test_a_root(arm):
    with arm.sheet.part("arm") as p:
        root = p.root("side", sp.Eq(arm.x**2, arm.e * arm.h), arm.x, (0, arm.L))
        p.check("fits", "x", root, "mm", at_most=arm.L)
        p.root("pole", arm.L / (arm.x - arm.h / 3), arm.x, (0, arm.L))
    assert arm.sheet.evaluate(shift="5 mm")["arm.side"].m_as("mm") == pytest.approx(10)
    np.testing.assert_allclose(arm.sheet.evaluate(shift=Q([5, -5, 20], "mm"))["arm.side"].magnitude, [10, np.nan, 20])
    assert arm.sheet.evaluate().checks[0].reason == "arm.side has no root between its bounds"
    assert math.isnan(arm.sheet.evaluate()["arm.pole"].magnitude)


def test_integrals_with_a_kink_and_a_pole(arm):
    with arm.sheet.part("arm") as p:
        p.step("ramp", "A", sp.Integral(sp.Max(arm.x - arm.h, 0), (arm.x, 0, arm.L)), "mm**2")
        p.step("pole", "B", sp.Integral(arm.L / arm.x**2, (arm.x, 0, arm.L)))
    depths = np.array([1.0, 20, 77])
    np.testing.assert_allclose(arm.sheet.evaluate(depth=Q(depths, "mm"))["arm.ramp"].magnitude, (200 - depths) ** 2 / 2)
    assert arm.sheet.evaluate()["arm.ramp"].magnitude == pytest.approx(180**2 / 2)
    assert math.isnan(arm.sheet.evaluate()["arm.pole"].magnitude)


@pytest.mark.parametrize("vectorised", [False, True])
def test_a_python_function_fails_one_design_at_a_time(arm, vectorised):
    def moment(force, length):
        if np.any(force > Q(3, "kN")):
            raise ValueError("the load is too large")
        return force * length

    with arm.sheet.part("arm") as p:
        M = p.numeric("Statics", moment, [arm.F, arm.L], {"moment": ("M", "N*m")}, vectorised=vectorised)
        p.check("small", "M", M, "N*m", at_most="1 kN*m")
    np.testing.assert_allclose(arm.sheet.evaluate(load=Q([1, 4], "kN"))["arm.moment"].magnitude, [200, np.nan])
    assert arm.sheet.evaluate(load="4 kN").checks[0].reason == "Statics: the load is too large"


def test_a_formula_in_a_limit_or_in_a_load_warns_outside_its_range(arm):
    def fit(value):
        return valid(value, arm.L, None, const("300 mm"), "the fit holds up to 300 mm")

    with arm.sheet.part("arm") as p:
        p.check("moment", "M", arm.F * arm.L, "N*m", at_most=fit(const("9 kN*m")))
        p.load_case("heavy", load=fit(2 * arm.F))
    assert arm.sheet.evaluate().warnings == []
    results = arm.sheet.evaluate(length="400 mm")
    names = ("limit of arm.moment", "load under heavy")
    assert results.warnings == [f"{name} is out of range: the fit holds up to 300 mm" for name in names]
    assert results.checks[0].out_of_range
