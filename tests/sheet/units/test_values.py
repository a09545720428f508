"""Values as engineers type them."""

import math

import numpy as np
import pint
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calclib import InputError, Q
from calclib.sheet.units.registry import unit
from calclib.sheet.units.values import parse_number, parse_value


def read(value, wanted):
    return unit(wanted).from_si(parse_value(value, unit(wanted), "width"))


@pytest.mark.parametrize(
    ("typed", "wanted", "expected"),
    [
        ("1,5 mm", "mm", 1.5),
        ("0,500 mm", "mm", 0.5),
        ("1234,567 mm", "mm", 1234.567),
        ("1.234,5 N", "N", 1234.5),
        ("1,234.5 N", "N", 1234.5),
        ("1,234,567 N", "N", 1234567),
        ("1.234.567 N", "N", 1234567),
        ("1 234,5 N", "N", 1234.5),
        ("1 500 N", "N", 1500),
        ("1\u202f500\u00a0N", "N", 1500),
        ("1'500 N", "N", 1500),
        ("457.872 N", "N", 457.872),
        (".5mm", "mm", 0.5),
        ("  8   mm ", "mm", 8),
        ("−3 mm", "mm", -3),
        ("2,1e5 MPa", "GPa", 210),
        ("2.1×10⁵ MPa", "GPa", 210),
        ("10^6", "", 1e6),
        ("1e6 cycles", "", 1e6),
        ("1 1/2 in", "in", 1.5),
        ("1-1/2 in", "in", 1.5),
        ("-1 1/2 in", "in", -1.5),
        ("1 1/2 in.", "in", 1.5),
        ("1½″", "in", 1.5),
        ('5/16"', "in", 0.3125),
        ("5/16''", "in", 0.3125),
        ("2 mil", "in", 0.002),
        ("3 Nm", "N*m", 3),
        ("3000 Nmm", "N*m", 3),
        ("3 N·m", "N*m", 3),
        ("3 N.m", "N*m", 3),
        ("3 N-m", "N*m", 3),
        ("3 N m", "N*m", 3),
        ("3 kNm", "N*m", 3000),
        ("1 kpm", "N*m", 9.80665),
        ("5 N/mm2", "MPa", 5),
        ("5 N/mm²", "MPa", 5),
        ("5 N mm⁻²", "MPa", 5),
        ("5 Nmm-2", "MPa", 5),
        ("5 N/(mm*mm)", "MPa", 5),
        ("5 Mpa", "MPa", 5),
        ("5 MPA", "MPa", 5),
        ("1 kgf/cm2", "MPa", 0.0980665),
        ("2 Kg", "kg", 2),
        ("2 KN", "N", 2000),
        ("2 kn", "N", 2000),
        ("1 kp", "N", 9.80665),
        ("51 µm", "mm", 0.051),
        ("51 μm", "mm", 0.051),
        ("30°", "degree", 30),
        ("30 º", "degree", 30),
        ("60 °C", "K", 333.15),
        ("140 °F", "degC", 60),
        ("21 %", "", 0.21),
        ("900 rpm", "Hz", 15),
        ("15 Hz", "rpm", 900),
        ("900 r/min", "rpm", 900),
        ("15 rev/s", "rpm", 900),
        ("100 000 h", "hour", 1e5),
        (8, "", 8),
        (np.int64(8), "", 8),
        (pint.Quantity(2, "inch"), "mm", 50.8),
    ],
)
def test_reads_what_was_meant(typed, wanted, expected):
    assert read(typed, wanted) == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize(
    ("typed", "wanted", "mend"),
    [
        ("1,500 N", "N", "write 1500 or 1.500"),
        ("1,23,4 N", "N", "decimal mark"),
        ("12 34 mm", "mm", "one number"),
        ("1 3/2 in", "in", "not a fraction"),
        ("1/0 in", "in", "not a fraction"),
        ("500 kg", "N", "write kgf"),
        ("500 lb", "N", "write lbf"),
        (8, "mm", "needs a unit, such as 8 mm"),
        ("8", "mm", "needs a unit, such as 8 mm"),
        ("30", "degree", "needs a unit"),
        ("8 N", "mm", "does not convert to mm"),
        ("8 mm", "", "leave out the unit"),
        ("8 deg", "", "leave out the unit"),
        ("900 1/min", "rpm", "such as rpm"),
        ("600 mPa", "MPa", "millipascal"),
        ("8 Mm", "mm", "write mm"),
        ("2 ton", "kg", "unclear"),
        ("8 furlongz", "mm", "not a known unit"),
        ("9**9**9**9 mm", "mm", "no arithmetic"),
        ("2*3 mm", "mm", "no arithmetic"),
        ("8 mm + 2 mm", "mm", "cannot read the unit"),
        ("8 mm**9**9**9", "mm", "cannot read the unit"),
        ("nan mm", "mm", "not a number"),
        ("inf mm", "mm", "not a number"),
        ("1e999 mm", "mm", "too large"),
        ("", "mm", "not a number"),
        (None, "mm", "not a number"),
        (True, "", "not a number"),
        (math.nan, "", "not a finite number"),
        (Q(np.array([1, np.nan]), "mm"), "mm", "not a finite number"),
        (np.array([1.0, 2.0]), "mm", "needs a unit"),
    ],
)
def test_refuses_and_names_the_mend(typed, wanted, mend):
    with pytest.raises(InputError, match="width") as refusal:
        read(typed, wanted)
    assert mend in str(refusal.value)


def test_a_known_decimal_mark_settles_the_ambiguous_case():
    assert [parse_number(text, mark) for text in ("1,500", "1.500") for mark in ",."] == [1.5, 1500, 1500, 1.5]


def test_quantities_keep_rpm_and_hertz_apart():
    assert Q("900 rpm").m_as("Hz") == pytest.approx(15)
    assert Q(15, "Hz").m_as("rad/s") == pytest.approx(30 * math.pi)
    assert (1 / Q(2, "s")).m_as("Hz") == 0.5
    assert Q("1,5 Nm").m_as("N*mm") == pytest.approx(1500)


@pytest.mark.parametrize("text", ["N*m", "Nm", "mm⁴", "1/m", "°/m", "kg/(m*s^2)", "%", "µm", ""])
def test_a_units_text_parses_in_plain_pint(text):
    assert pint.Quantity(1, unit(text).text).to_base_units().magnitude == pytest.approx(unit(text).scale)


@settings(derandomize=True, database=None, max_examples=300, deadline=None)
@given(st.text("0123456789.,/ -e*^()mN\"'²", max_size=12))
def test_any_text_is_read_or_refused_cleanly(text):
    try:
        value = read(text, "mm")
    except InputError as error:
        assert "width" in str(error)
    else:
        assert math.isfinite(value)


@pytest.mark.parametrize("slower", ["14 Hz", "899 1/min", "53000 1/hour", "899 cpm", "94 rad/s"])
@pytest.mark.parametrize("faster", ["20 Hz", "901 1/min", "55000 1/hour"])
def test_a_speed_is_ordered_among_frequencies_by_its_turns(slower, faster):
    speed = Q("900 rpm")
    assert Q(slower) < speed < Q(faster) and Q(faster) >= speed >= Q(slower)
    assert not speed > Q(faster) and max(speed, Q(faster)).units == Q(faster).units


@pytest.mark.parametrize(
    ("units", "right"), [("1/hour", 54_000), ("1/day", 1_296_000), ("cycles/s", 15), ("kHz", 0.015)]
)
def test_a_speed_converts_to_turns_in_any_time(units, right):
    assert Q("900 rpm").m_as(Q(1, units).units) == pytest.approx(right)
    assert Q(right, units).m_as("rpm") == pytest.approx(900)
    assert (Q(right, units) + Q("900 rpm")).m == pytest.approx(2 * right)
