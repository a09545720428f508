"""The right values away from the usual arguments, and what the domains leave alone."""

import pytest
import sympy as sp

from calclib import Q, RangeWarning, Sheet, const, unknown
from calclib.formulas import (
    bearings,
    belts,
    bolts,
    contact,
    fatigue,
    gear_loads,
    gears,
    pins,
    press_fits,
    sections,
    springs,
    stress,
    threads,
)
from calclib.sheet.expressions.symbols import Variable
from calclib.sheet.graph.nodes import ranges_of

pytestmark = pytest.mark.filterwarnings("error::calclib.RangeWarning")


def call(function, arguments):
    return function(*(Q(each) if isinstance(each, str) else each for each in arguments))


@pytest.mark.parametrize(
    ("function", "arguments", "expected"),
    [
        (bearings.equivalent_load, ("-5 kN", "2.5 kN", 0.3, 0.56, 1.45), "6425 N"),
        (bearings.equivalent_load, ("-5 kN", "-1 kN", 0.3, 0.56, 1.45), "5 kN"),
        (bearings.equivalent_static_load, ("-5 kN", "1 kN", 0.6, 0.5), "5 kN"),
        (bearings.life, ("30 kN", "-4 kN", 3, "-1500 rpm", 1), "4687.5 hour"),
        (bearings.static_safety, ("10 kN", "-4 kN"), 2.5),
        (bolts.max_force, ("10 kN", 0.1, "30 kN"), "30 kN"),
        (bolts.max_force, ("10 kN", 0.1, "11 kN"), "11.1 kN"),
        (fatigue.goodman, ("250 MPa", "-300 MPa", "200 MPa", "600 MPa"), 0.8),
        (fatigue.gerber, ("250 MPa", "-300 MPa", "200 MPa", "600 MPa"), 0.8),
        (fatigue.soderberg, ("-100 MPa", "-300 MPa", "200 MPa", "450 MPa"), 2),
        (fatigue.asme_elliptic, ("100 MPa", "-300 MPa", "200 MPa", "450 MPa"), 2),
        (fatigue.reversed_stress, ("250 MPa", "-300 MPa", "600 MPa"), "250 MPa"),
        (gear_loads.radial_force, ("-1 kN", "45 deg"), "1 kN"),
        (gears.overlap_ratio, ("31.4159265 mm", "-30 deg", "2 mm"), 2.5),
        (pins.bearing_pressure, ("-4 kN", "10 mm", "8 mm"), "50 MPa"),
        (stress.rectangle_bending, ("-6 N*m", "10 mm", "10 mm"), "-36 MPa"),
    ],
)
def test_a_known_answer_is_returned(function, arguments, expected):
    ratio = call(function, arguments) / (Q(expected) if isinstance(expected, str) else expected)
    assert ratio.m_as("") == pytest.approx(1)


def spur_pair(pinion, wheel):
    base = [f"{teeth * 0.9396926} mm" for teeth in (pinion, wheel)]
    return f"{pinion + 2} mm", base[0], f"{wheel + 2} mm", base[1], "20 deg", pinion


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        (contact.effective_diameter, ("20 mm", "-20.02 mm"), "2 % larger"),
        (contact.effective_diameter, ("20 mm", "-20 mm"), "2 % larger"),
        (contact.effective_diameter, ("-20.02 mm", "20 mm"), "2 % larger"),
        (contact.cylinder_pressure, ("40 kN", "20 mm", "15 mm"), "longer than it is wide"),
        (contact.sphere_radius, ("1 kN", "10 mm", "0.2 1/MPa"), "small beside the radii"),
        (gears.contact_ratio, spur_pair(10, 40), "interfere"),
        (gears.contact_ratio, spur_pair(40, 14), "interfere"),
        (fatigue.goodman, ("100 MPa", "-550 MPa", "200 MPa", "600 MPa"), "compressive peak"),
        (fatigue.goodman, ("100 MPa", "50 MPa", "600 MPa", "200 MPa"), "endurance limit must not exceed ultimate"),
        (bearings.required_capacity, ("4 kN", "10 hour", "100 rpm", 3, 1), "half the dynamic rating"),
        (belts.wrap_angle, ("300 mm", "100 mm", "500 mm"), "small diameter must not exceed"),
        (belts.length, ("100 mm", "300 mm", "150 mm"), "overlap"),
        (bolts.required_preload, ("5 kN", 0.1, "-4 kN", "0 N"), "compressive load"),
        (pins.single_shear, ("-5 kN", "10 mm"), "force must be 0 or more"),
        (sections.circle_area, ("-2 mm",), "diameter must be 0 or more"),
        (stress.round_bending, ("1 N*m", "0 mm"), "diameter must be above zero"),
        (springs.rate, ("20 mm", "80 GPa", "2 mm", 8), "must not exceed mean diameter"),
        (threads.minor_diameter, ("1.5 mm", "10 mm"), "the result must be above zero"),
    ],
)
def test_the_rest_is_flagged(function, arguments, message):
    with pytest.warns(RangeWarning) as caught:
        call(function, arguments)
    assert any(message in str(warning.message) for warning in caught)


def test_fifteen_teeth_clear_forty():
    assert call(gears.contact_ratio, spur_pair(15, 40)).m == pytest.approx(1.597, abs=1e-3)


def test_a_fit_with_clearance_has_no_pressure():
    with pytest.warns(RangeWarning, match="clearance"):
        assert call(press_fits.solid_shaft_pressure, ("-5 um", "10 mm", "20 mm", "200 GPa")).m == 0


def test_what_is_known_to_be_positive_gets_no_bars_and_no_flag():
    force, size = Variable("F", "F", "N", positive=True), Variable("d", "d", "mm", positive=True)
    reaction = Variable("R", "R", "N", real=True)
    with sp.evaluate(False):
        plain, either = (pins.bearing_pressure(load / 2, size, size + size) for load in (force, reaction))
    assert not plain.has(sp.Abs)
    assert not ranges_of(plain)
    assert either.has(sp.Abs)


def test_a_derivation_can_solve_a_formula_for_any_argument():
    force, size, limit = unknown("F", "N"), unknown("d", "mm"), unknown("p", "MPa")
    equation = sp.Eq(pins.bearing_pressure(force, size, 2), limit)
    assert sp.solve(equation, force) == [2 * size * limit]
    assert sp.solve(equation, size) == [force / (2 * limit)]


def shear_case(criterion, mean_name, mean_label, amplitude_label):
    sheet = Sheet("Shear", {"swing": "100 MPa", mean_name: "-200 MPa"})
    with sheet.part("a") as p:
        amplitude, mean = p.input("swing", amplitude_label, "MPa"), p.input(mean_name, mean_label, "MPa", signed=True)
        p.step("safety", "n", criterion(amplitude, mean, const("200 MPa"), const("600 MPa")))
    return sheet.evaluate()


@pytest.mark.parametrize(("name", "label"), [("mean", r"\tau_m"), ("mean", "τ_m"), ("mean_shear", "s")])
@pytest.mark.parametrize(("criterion", "right"), [(fatigue.goodman, 1.2), (fatigue.asme_elliptic, 6 / 13**0.5)])
def test_a_negative_mean_in_shear_is_not_taken_for_a_compressive_one(criterion, right, name, label):
    results = shear_case(criterion, name, label, "a")
    assert (results["a.safety"].m, results.warnings) == (pytest.approx(right), [])


def test_a_negative_mean_beside_a_shear_amplitude_is_flagged():
    assert "shear mean" in shear_case(fatigue.goodman, "mean", "m", r"\tau_a").warnings[0]
