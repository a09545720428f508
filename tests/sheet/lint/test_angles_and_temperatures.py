"""What a quantity means: temperatures and differences, turns and radians, and the advice that goes with each."""

import math
import re
import warnings
from types import SimpleNamespace

import numpy as np
import pytest
import sympy as sp

import calclib
from calclib import InputError, Q, RangeWarning, SheetError, const
from calclib.formulas import bearings, belts, endurance, gear_pitting, power_screws, shafts

INPUTS = {
    "hot": ("90 °C", "degC"),
    "cold": ("25 °C", "degC"),
    "air": ("30 °C", "degC"),
    "rise": ("40 °C", "delta_degC"),
    "rise_c": ("40 °C", "degC"),
    "rise_k": ("40 °C", "K"),
    "step": ("45 K", "K"),
    "big_step": ("300 K", "K"),
    "frost": ("-196 °C", "K"),
    "hot_k": ("363.15 K", "K"),
    "cold_k": ("298.15 K", "K"),
    "alpha": ("12e-6/K", "1/K"),
    "film": ("10 W/(m²·°C)", "W/(m**2*K)"),
    "gas": ("287 J/kg·K", "J/(kg*K)"),
    "p": ("1 bar", "bar"),
    "L": ("2 m", "m"),
    "d": ("80 mm", "mm"),
    "k": ("1e6 N/m", "N/m"),
    "m": ("10 kg", "kg"),
    "J": ("0.015 kg*m^2", "kg*m**2"),
    "T": ("20 N*m", "N*m"),
    "P": ("3 kW", "kW"),
    "n": ("3000 rpm", "rpm"),
    "n_b": ("1450 rpm", "rpm"),
    "n_min": ("1500 1/min", "1/min"),
    "w": ("100 1/s", "1/s"),
    "f": ("50 Hz", "Hz"),
    "t": ("2 s", "s"),
    "mu": ("0.03 Pa*s", "Pa*s"),
    "angle": ("41.7°", "deg"),
    "k_t": ("1500 N*m/rad", "N*m/rad"),
    "v": ("2 m/s", "m/s"),
    "lead": ("5 mm", "mm"),
    "screw": ("5 mm/turn", "mm/turn"),
    "chain_pitch": ("12.7 mm", "mm"),
    "pitch_radius": ("40 mm", "mm"),
    "swept": ("20 cm^3", "cm**3"),
    "share": ("4.2 %", "%"),
}
TURN, RAD, TAU = const("1 turn"), const("1 rad"), math.tau
NATURAL = math.sqrt(1e5)


class Sheet(SimpleNamespace):
    """A sheet that declares each input when it is first used."""

    def __getattr__(self, name):
        setattr(self, name, self.part.input(name, name, INPUTS[name][1]))
        return getattr(self, name)


def build(expression, unit, **limit):
    sheet = calclib.Sheet("Meanings", {name: typed for name, (typed, _) in INPUTS.items()})
    with sheet.part("a") as part:
        s = Sheet(part=part)
        limit = {relation: value(s) if callable(value) else value for relation, value in limit.items()}
        (part.check if limit else part.step)("x", "x", expression(s), unit, **limit)
    return sheet


def objection(expression, unit, **limit):
    """The refusal, or else the warnings of the results file."""
    try:
        return " ".join(build(expression, unit, **limit).evaluate().to_json()["warnings"])
    except (SheetError, InputError) as error:
        return f"Refused: {error}"


def value(expression, unit):
    results = build(expression, unit).evaluate()
    assert results.warnings == []
    return results["a.x"].m


def life(speed):
    return bearings.life(const("30 kN"), const("4 kN"), 3, speed, 1)


@pytest.mark.parametrize(
    ("expression", "unit", "right"),
    [
        (lambda s: s.alpha * s.L * s.rise, "mm", 0.96),
        (lambda s: s.alpha * s.L * s.step, "mm", 1.08),
        (lambda s: s.alpha * s.L * s.big_step, "mm", 7.2),
        (lambda s: s.alpha * s.L * (s.hot - s.cold), "mm", 1.56),
        (lambda s: s.alpha * s.L * (s.hot_k - s.cold_k), "mm", 1.56),
        (lambda s: s.alpha * s.L * s.hot - s.alpha * s.L * s.cold, "mm", 1.56),
        (lambda s: s.alpha * s.L * s.part.step("dT", "t", s.hot - s.cold, "K"), "mm", 1.56),
        (lambda s: s.air + s.step, "degC", 75),
        (lambda s: s.air + const("45 K"), "degF", 167),
        (lambda s: s.air - s.rise, "degC", -10),
        (lambda s: (s.hot + s.cold) / 2, "degC", 57.5),
        (lambda s: sp.Max(s.hot, s.cold), "degC", 90),
        (lambda s: s.air + s.P / (s.film * s.L**2), "degC", 105),
        (lambda s: s.hot - s.cold, "delta_degF", 117),
        (lambda s: s.p / (s.gas * s.air), "kg/m**3", 1e5 / 287 / 303.15),
        (lambda s: sp.sqrt(1.4 * s.gas * s.air), "m/s", math.sqrt(1.4 * 287 * 303.15)),
        (lambda s: const("5.67e-8 W/(m^2*K^4)") * s.hot**4, "W/m**2", 5.67e-8 * 363.15**4),
        (lambda s: s.hot / s.cold, "", 363.15 / 298.15),
        (lambda s: sp.sqrt(s.k / s.m) / (2 * sp.pi), "Hz", NATURAL / TAU),
        (lambda s: 0.159 * sp.sqrt(s.k / s.m), "Hz", 0.159 * NATURAL),
        (lambda s: sp.sqrt(s.k / (39.48 * s.m)), "Hz", NATURAL / math.sqrt(39.48)),
        (lambda s: 0.5 * sp.sqrt(s.k / s.m), "Hz", NATURAL / 2),
        (lambda s: sp.sqrt(s.k / s.m), "rpm", NATURAL * 60 / TAU),
        (lambda s: 1 / s.t, "Hz", 0.5),
        (lambda s: sp.sqrt(s.k / s.m) / s.n, "", 1.00658),
        (lambda s: s.part.step("f_n", "f", sp.sqrt(s.k / s.m) / (2 * sp.pi), "Hz") / s.n, "", 1.00658),
        (lambda s: s.part.step("w_n", "w", sp.sqrt(s.k / s.m), "1/s") / s.n, "", 1.00658),
        (lambda s: 1 / (1 - (s.n_b / s.f) ** 2), "", 1 / (1 - (1450 / 3000) ** 2)),
        (lambda s: s.n_b**2 / s.f**2, "", (1450 / 3000) ** 2),
        (lambda s: s.n / s.f / (2 * sp.pi), "", 1),
        (lambda s: s.n / TURN / s.f, "", 1),
        (lambda s: s.n / s.f, "deg", 360),
        (lambda s: sp.sqrt(s.k / s.m) / (2 * sp.pi) / s.n, "", 1.00658),
        (lambda s: s.n / (0.159 * sp.sqrt(s.k / s.m)), "", 50 / (0.159 * NATURAL)),
        (lambda s: (s.hot - s.cold) / s.hot, "", 65 / 363.15),
        (lambda s: s.n / TURN + s.f, "Hz", 100),
        (lambda s: s.angle / (s.n / s.f), "", 41.7 / 360),
        (lambda s: s.d / (1 - (s.n_b / s.f) ** 2), "mm", 80 / (1 - (1450 / 3000) ** 2)),
        (lambda s: s.J * s.n_b / s.T, "s", 0.113883),
        (lambda s: s.m * s.n**2 * s.d / const("1 kN"), "", 0.8 * (100 * math.pi) ** 2 / 1000),
        (lambda s: sp.ceiling(s.angle / (2 * sp.pi)), "", 1),
        (lambda s: s.L / 1000, "mm", 2),
        (lambda s: s.n * s.pitch_radius, "m/s", 4 * math.pi),
        (lambda s: s.n * s.screw, "mm/s", 250),
        (lambda s: s.m * s.f, "kg/s", 500),
        (lambda s: s.P / (s.T * s.n), "%", 150 / math.pi),
        (lambda s: s.alpha * (s.hot_k - const("0 K")), "", 12e-6 * 363.15),
        (
            lambda s: const("1005 J/(kg*K)") * s.cold_k * ((const("4 bar") / s.p) ** 0.5 - 1),
            "J/kg",
            1005 * 298.15,
        ),
        (lambda s: s.f * s.lead, "mm/s", 250),
        (lambda s: s.n * s.lead / (2 * sp.pi), "mm/s", 250),
        (lambda s: s.T / s.screw, "kN", 4 * TAU),
        (lambda s: s.chain_pitch * s.angle, "mm", 12.7 * math.radians(41.7)),
        (lambda s: 0.2 * s.v / s.d, "Hz", 5),
        (lambda s: sp.sqrt(s.k_t / s.J) / s.n, "", 1.00658),
        (lambda s: sp.sqrt(s.k_t / s.J) / (2 * sp.pi) / s.n, "", 1.00658),
        (lambda s: s.part.step("y", "y", s.d / s.L * 100) / 100, "%", 4),
        (lambda s: life(s.v * s.L**2 / (sp.pi * s.d**3)), "hour", 4687.5 * 50 * math.pi**2 / 15625),
    ],
)
def test_what_is_right_computes_with_no_warning(expression, unit, right):
    assert value(expression, unit) == pytest.approx(right, rel=1e-5)


# What was written, its unit, the advice that it gets, what following that gives, and the right value.
ADVICE = [
    (lambda s: s.alpha * s.L * s.rise_c, "mm", "declare it in delta_degC", lambda s: s.alpha * s.L * s.rise, 0.96),
    (lambda s: s.alpha * s.L * s.rise_k, "mm", "declare it in delta_degC", lambda s: s.alpha * s.L * s.rise, 0.96),
    (lambda s: s.alpha * s.frost, "", "subtract the one", lambda s: s.alpha * (s.frost - s.cold), -221 * 12e-6),
    (lambda s: s.film * s.L**2 * s.hot, "W", "subtract the one", lambda s: s.film * s.L**2 * (s.hot - s.air), 2400),
    (lambda s: s.P / (s.film * s.rise_c), "m**2", "in delta_degC", lambda s: s.P / (s.film * s.rise), 7.5),
    (
        lambda s: s.alpha * s.part.step("T", "T", s.air + s.step, "K"),
        "",
        "subtract the one",
        lambda s: s.alpha * (s.part.step("T", "T", s.air + s.step, "K") - s.air),
        45 * 12e-6,
    ),
    (lambda s: s.air + const("45 °C"), "degC", "fixed rise in K or Δ°C", lambda s: s.air + const("45 Δ°C"), 75),
    (lambda s: s.air + s.rise_k, "degC", "in delta_degC", lambda s: s.air + s.rise, 70),
    (
        lambda s: s.hot / const("1 °C"),
        "",
        '(T - const("0 °C"))/const("1 K")',
        lambda s: (s.hot - const("0 °C")) / const("1 K"),
        90,
    ),
    (
        lambda s: sp.Piecewise((1, s.frost < s.air), (0, True)) * sp.Piecewise((1, s.air > 0), (0, True)),
        "",
        'const("0 °C")',
        lambda s: sp.Piecewise((1, s.air > const("0 °C")), (0, True)),
        1,
    ),
    (lambda s: sp.sqrt(s.k / s.m), "Hz", "by 2*sp.pi", lambda s: sp.sqrt(s.k / s.m) / (2 * sp.pi), NATURAL / TAU),
    (lambda s: sp.sqrt(3 * s.k / s.m), "Hz", 'by const("1")', lambda s: const("1") * sp.sqrt(s.k / s.m), NATURAL),
    (
        lambda s: 3.516 * sp.sqrt(s.T / s.J),
        "Hz",
        "by 2*sp.pi",
        lambda s: 3.516 * sp.sqrt(s.T / s.J) / (2 * sp.pi),
        3.516 * math.sqrt(20 / 0.015) / TAU,
    ),
    (lambda s: s.f / sp.sqrt(s.k / s.m), "", "2*sp.pi", lambda s: s.f / (sp.sqrt(s.k / s.m) / (2 * sp.pi)), 0.99346),
    (lambda s: s.J * s.n_b / TURN / s.T, "s", 'leave out const("1 turn")', lambda s: s.J * s.n_b / s.T, 0.113883),
    (lambda s: s.J * s.f / s.T, "s", 'rate by const("1 turn")', lambda s: s.J * s.f * TURN / s.T, 0.0375 * TAU),
    (lambda s: s.d * (s.n / s.f) ** 2, "mm", 'const("1 turn")', lambda s: s.d * (s.n / (s.f * TURN)) ** 2, 80),
    (lambda s: s.n / s.f * s.d, "mm", 'const("1 rad")', lambda s: s.n / (s.f * RAD) * s.d, 80 * TAU),
    (lambda s: s.n / TURN, "rpm", 'leave out const("1 turn")', lambda s: s.n, 3000),
    (lambda s: s.f * TURN, "Hz", "Hz count turns already", lambda s: s.f, 50),
    (lambda s: s.rise_c / (s.hot - s.cold), "", "in delta_degC", lambda s: s.rise / (s.hot - s.cold), 40 / 65),
    (lambda s: s.rise_c / s.t, "K/s", "in delta_degC", lambda s: s.rise / s.t, 20),
    (lambda s: s.L / (s.n * s.d), "s", 'radius, n/const("1 rad")', lambda s: s.L / (s.n / RAD * s.d), 0.25 / math.pi),
    (lambda s: s.n_min * s.d / 2, "m/s", 'const("1 turn")', lambda s: s.n_min * TURN * s.d / 2, TAU),
    (
        lambda s: 0.5 * sp.sqrt(s.k / s.m) / s.n,
        "",
        'root by const("1 turn")',
        lambda s: 0.5 * sp.sqrt(s.k / s.m) * TURN / s.n,
        NATURAL / 100,
    ),
    (lambda s: s.T * s.n_min, "W", 'rate by const("1 turn")', lambda s: s.T * s.n_min * TURN, 500 * TAU),
    (lambda s: s.P / s.f, "N*m", 'by const("1 rad")', lambda s: s.P / (s.f * RAD), 60),
    (lambda s: sp.sin(s.f * s.t / 400), "", 'const("1 turn")', lambda s: sp.sin(s.f * TURN * s.t / 400), 1),
    (lambda s: s.J * s.n**2 / (2 * s.T), "", 'by const("1 turn")', lambda s: s.J * s.n**2 / (2 * s.T) / TURN, 5.89049),
    (lambda s: s.mu * s.n / s.p, "", 'n/const("1 turn")', lambda s: s.mu * (s.n / TURN) / s.p, 1.5e-5),
    (lambda s: s.mu * s.n / s.p, "", 'n/const("1 rad")', lambda s: s.mu * (s.n / RAD) / s.p, 1.5e-5 * TAU),
    (lambda s: 1 / s.n, "s", 'n/const("1 turn")', lambda s: 1 / (s.n / TURN), 0.02),
    (lambda s: s.t + 1 / s.n, "s", 'n/const("1 turn")', lambda s: s.t + 1 / (s.n / TURN), 2.02),
    (lambda s: s.n * s.t, "", 'n/const("1 turn")', lambda s: s.n / TURN * s.t, 100),
    (lambda s: sp.floor(s.n * s.t), "", 'n/const("1 turn")', lambda s: sp.floor(s.n / TURN * s.t), 100),
    (lambda s: s.n, "Hz", 'n/const("1 turn")', lambda s: s.n / TURN, 50),
    (lambda s: s.w / s.n, "", "declare it in rad/s", lambda s: const("100 rad/s") / s.n, 1 / math.pi),
    (lambda s: TURN / s.w, "s", "in rev/s", lambda s: TURN / const("100 rev/s"), 0.01),
    (lambda s: s.f, "rpm", 'f*const("1 turn") is a speed', lambda s: s.f * TURN, 3000),
    (lambda s: s.n + s.f, "rpm", 'f*const("1 turn") is a speed', lambda s: s.n + s.f * TURN, 6000),
    (lambda s: TURN / s.f, "s", "1/f a period", lambda s: 1 / s.f, 0.02),
    (lambda s: sp.pi * s.d * s.n, "m/s", "v = n*d/2", lambda s: s.n * s.d / 2, 4 * math.pi),
    (lambda s: sp.pi * s.d * s.n / 60, "m/s", "v = n*d/2", lambda s: s.n * s.d / 2, 4 * math.pi),
    (lambda s: 2 * sp.pi * s.n * s.T, "W", "P = T*n", lambda s: s.T * s.n, 2000 * math.pi),
    (lambda s: 9550 * s.P / s.n, "N*m", "T = P/n", lambda s: s.P / s.n, 9.5493),
    (lambda s: s.n / 60, "rpm", 'const("60")', lambda s: s.n / const("60"), 50),
    (lambda s: 60 * s.n * s.t, "", 'n/const("1 turn")', lambda s: s.n / TURN * s.t, 100),
    (
        lambda s: sp.pi * s.d**2 * s.n * s.L,
        "m**3/s",
        'n/const("1 rad")',
        lambda s: sp.pi * s.d**2 * (s.n / RAD) * s.L,
        math.pi**2 * 100 * 0.08**2 * 2,
    ),
    (lambda s: s.L / s.t / (sp.pi * s.d), "rpm", "n = 2*v/d", lambda s: 2 * (s.L / s.t) / s.d, 60 / (math.pi * 0.08)),
    (lambda s: life(s.n_min), "hour", "in rpm", lambda s: life(const("1500 rpm")), 4687.5),
    (lambda s: life(s.n_min / 2), "hour", "in rpm", lambda s: life(const("1500 rpm") / 2), 9375),
    (
        lambda s: sp.ceiling(s.angle),
        "deg",
        'sp.ceiling(x/const("1 deg"))*const("1 deg")',
        lambda s: sp.ceiling(s.angle / const("1 deg")) * const("1 deg"),
        42,
    ),
    (
        lambda s: sp.floor(sp.atan(s.d / s.L) + 0.5),
        "deg",
        'sp.floor(x/const("1 deg"))*const("1 deg")',
        lambda s: sp.floor(sp.atan(s.d / s.L) / const("1 deg") + 0.5) * const("1 deg"),
        2,
    ),
    (
        lambda s: sp.ceiling(s.share),
        "%",
        'sp.ceiling(x/const("1 %"))*const("1 %")',
        lambda s: sp.ceiling(s.share / const("1 %")) * const("1 %"),
        5,
    ),
    (lambda s: s.d / s.L * 100, "%", "Leave it out", lambda s: s.d / s.L, 4),
    (lambda s: 100 * (1 - s.d / s.L), "%", "Leave it out", lambda s: 1 - s.d / s.L, 96),
    (lambda s: s.d / s.L * 100, "%", 'const("100")', lambda s: s.d / s.L * const("100"), 400),
    (lambda s: s.L * s.share / 100, "mm", "Leave it out", lambda s: s.L * s.share, 84),
    (lambda s: s.T / s.d / 1000, "kN", "Leave it out", lambda s: s.T / s.d, 0.25),
    (lambda s: s.t / 3600, "hour", "Leave it out", lambda s: s.t, 2 / 3600),
    (lambda s: 100 - s.share, "%", 'const("100 %")', lambda s: const("100 %") - s.share, 95.8),
    (lambda s: sp.sin(30), "", 'const("30 deg")', lambda s: sp.sin(const("30 deg")), 0.5),
    (lambda s: sp.cos(s.angle * sp.pi / 180), "", "leave out π/180", lambda s: sp.cos(s.angle), 0.746638),
    (lambda s: sp.atan(s.d / s.d) * 180 / sp.pi, "deg", "leave out π/180", lambda s: sp.atan(s.d / s.d), 45),
    (lambda s: 30, "deg", 'const("30 deg")', lambda s: const("30 deg"), 30),
    (lambda s: s.alpha * s.hot_k, "", "subtract the one", lambda s: s.alpha * (s.hot_k - s.cold_k), 65 * 12e-6),
    (lambda s: s.n * s.lead, "mm/s", 'lead/const("1 turn")', lambda s: s.n * s.lead / TURN, 250),
    (lambda s: s.n * s.lead, "mm/s", 'lead/const("1 rad")', lambda s: s.n * s.lead / RAD, 250 * TAU),
    (lambda s: s.v / s.lead, "rpm", 'lead/const("1 turn")', lambda s: s.v / (s.lead / TURN), 24000),
    (lambda s: s.angle * s.lead, "mm", 'lead/const("1 turn")', lambda s: s.angle * s.lead / TURN, 41.7 / 72),
    (lambda s: 19 * s.n * s.chain_pitch, "m/s", '"1 turn"', lambda s: 19 * s.n * s.chain_pitch / TURN, 12.065),
    (lambda s: s.p * s.n * s.swept, "W", 'swept/const("1 turn")', lambda s: s.p * s.n * s.swept / TURN, 100),
    (lambda s: s.f * s.screw, "mm/s", 'screw*const("1 turn")', lambda s: s.f * s.screw * TURN, 250),
    (
        lambda s: s.T / s.d * s.screw / (2 * sp.pi),
        "N*m",
        'screw*const("1 turn")',
        lambda s: s.T / s.d * s.screw * TURN / (2 * sp.pi),
        1.25 / TAU,
    ),
    (
        lambda s: power_screws.lead_angle(s.screw, s.d),
        "deg",
        'screw*const("1 turn")',
        lambda s: power_screws.lead_angle(s.screw * TURN, s.d),
        1.13971,
    ),
    (lambda s: s.v / s.pitch_radius, "Hz", "by 2*sp.pi", lambda s: s.v / s.pitch_radius / (2 * sp.pi), 50 / TAU),
    (lambda s: 2 * s.v / s.d, "1/min", 'by const("1 rad")', lambda s: 2 * s.v / s.d / RAD, 3000),
    (lambda s: life(s.v / (sp.pi * s.d)), "hour", '"1 turn"', lambda s: life(s.v / (sp.pi * s.d) * TURN), 14726.2),
    (lambda s: sp.sqrt(s.k_t / s.J), "Hz", "by 2*sp.pi", lambda s: sp.sqrt(s.k_t / s.J) / (2 * sp.pi), NATURAL / TAU),
    (
        lambda s: sp.sqrt(s.part.step("y", "y", s.k / s.m, "1/s**2")),
        "Hz",
        "by 2*sp.pi",
        lambda s: sp.sqrt(s.part.step("y", "y", s.k / s.m, "1/s**2")) / (2 * sp.pi),
        NATURAL / TAU,
    ),
    (lambda s: s.part.step("y", "y", s.d / s.L * 100), "%", "Leave it", lambda s: s.part.step("y", "y", s.d / s.L), 4),
    (lambda s: sp.log(s.d), "", 'divide it by const("1 <unit>")', lambda s: sp.log(s.d / const("1 mm")), math.log(80)),
]


@pytest.mark.parametrize(("written", "unit", "advice", "mended", "right"), ADVICE, ids=[row[2] for row in ADVICE])
def test_advice_leads_to_the_right_value(written, unit, advice, mended, right):
    said = objection(written, unit)
    assert advice in said
    assert re.search(r"a\.x|life", said)
    assert value(mended, unit) == pytest.approx(right, rel=1e-5)


@pytest.mark.parametrize(
    ("expression", "wrong", "advice", "unit", "right"),
    [
        (lambda s: s.hot - s.cold, "degC", "declare it in K", "K", 65),
        (lambda s: s.hot_k - s.cold_k, "degF", "declare it in K", "K", 65),
        (lambda s: s.air + s.rise, "delta_degC", "declare it in degC", "degC", 70),
    ],
)
def test_advice_on_the_declared_unit_leads_to_the_right_value(expression, wrong, advice, unit, right):
    assert advice in objection(expression, wrong)
    assert value(expression, unit) == pytest.approx(right)


@pytest.mark.parametrize("limit", ["45 °C", "113 °F", lambda s: s.rise_c, lambda s: s.rise_k])
@pytest.mark.parametrize("difference", [lambda s: s.hot - s.cold, lambda s: sp.Abs(s.cold_k - s.hot_k)])
def test_a_temperature_is_no_limit_for_a_difference(difference, limit):
    assert "in K or Δ°C" in objection(difference, "K", at_most=limit)


@pytest.mark.parametrize(("unit", "limit"), [("K", "45 K"), ("K", "45 Δ°C"), ("delta_degC", "45 °C"), ("K", "81 Δ°F")])
def test_a_difference_fails_a_limit_that_is_one(unit, limit):
    results = build(lambda s: s.hot - s.cold, unit, at_most=limit).evaluate()
    assert (results.passed, results.warnings, results.checks[0].limit) == (False, [], pytest.approx(45))


def test_a_limit_of_zero_degrees_needs_its_unit():
    assert '"0 °C"' in objection(lambda s: s.air - s.rise, "degC", at_least=0)
    assert not build(lambda s: s.air - s.rise, "degC", at_least="0 °C").evaluate().passed


def test_kelvins_are_doubted_for_the_values_that_give_cause():
    sheet = build(lambda s: s.alpha * s.L * s.step, "mm")
    doubted = [bool(sheet.evaluate(step=typed).warnings) for typed in ("40 K", "40 °C", "72 °F", "40 Δ°C")]
    assert doubted == [False, True, True, False]
    [(where, _)] = sheet.evaluate(step=Q(np.array([40, 313.15]), "K")).alerts
    assert list(where) == [False, True]


def test_a_natural_frequency_without_its_two_pi_does_not_pass_in_silence():
    assert "2π" in objection(lambda s: sp.sqrt(s.k / s.m), "Hz", at_least="60 Hz")
    assert not build(lambda s: sp.sqrt(s.k / s.m) / (2 * sp.pi), "Hz", at_least="60 Hz").evaluate().passed


@pytest.mark.parametrize("limit", ["60 Hz", lambda s: 1.2 * s.f])
def test_nor_does_one_in_plain_reciprocal_seconds(limit):
    assert "2π" in objection(lambda s: sp.sqrt(s.k / s.m), "1/s", at_least=limit)
    assert objection(lambda s: sp.sqrt(s.k / s.m) / (2 * sp.pi), "1/s", at_least=limit) == ""


@pytest.mark.parametrize("limit", ["5 %", lambda s: s.share])
def test_a_number_of_percent_does_not_pass_a_percentage_in_silence(limit):
    assert "Leave it out" in objection(lambda s: s.d / s.L * 100, "", at_least=limit)
    assert not build(lambda s: s.d / s.L, "", at_least=limit).evaluate().passed


def test_a_large_rise_is_known_by_its_name():
    assert "in K or Δ°C" in objection(lambda s: s.big_step, "K", at_most="200 °C")
    assert objection(lambda s: s.hot_k, "K", at_most="200 °C") == ""


def test_a_quantity_per_minute_counts_turns():
    assert (Q("900 rpm").m_as("1/min"), Q("900 1/min").m_as("rpm")) == pytest.approx((900, 900))
    assert (Q("900 1/min").m_as("Hz"), Q("900 1/min").m_as("1/s")) == pytest.approx((15, 15))


def test_a_requirement_is_reviewed_too():
    def requiring(condition):
        return lambda s: s.part.require(condition(s), "it must hold") or s.L

    assert "Refused" in objection(requiring(lambda s: s.hot - s.cold < const("45 °C")), "m")
    assert "2π" in objection(requiring(lambda s: sp.sqrt(s.k / s.m) > s.f), "m")
    assert "Impossible" in objection(requiring(lambda s: s.n / s.f > 1.2), "m")


@calclib.formula("")
def own_formula(angle):
    return sp.tan(angle / 2)


def direct_life(speed):
    return bearings.life(Q("30 kN"), Q("4 kN"), 3, speed, 1)


@pytest.mark.parametrize(
    ("call", "wrong", "advice", "mended", "right"),
    [
        (gear_pitting.spur_zone_factor, 20, 'Q("20 deg")', Q("20 deg"), 2.49457),
        (gear_pitting.spur_zone_factor, np.array([14.5, 20]), 'Q("20 deg")', Q("20 deg"), 2.49457),
        (own_formula, 90, 'Q("90 deg")', Q("90 deg"), 1),
        (direct_life, Q("1500 1/min"), "in rpm", Q("1500 rpm"), 4687.5),
        (direct_life, Q("25 Hz"), "rev/s", Q("25 rev/s"), 4687.5),
        (direct_life, Q("25 1/s"), "rev/s", Q("25 rev/s"), 4687.5),
        (lambda n: shafts.torque(Q("3 kW"), speed=n), Q("25 Hz"), "in rpm", Q("1500 rpm"), 19.0986),
        (lambda n: shafts.power(Q("10 Nm"), n), Q("25 1/s"), "rev/s", Q("25 rev/s"), 1570.8),
        (lambda wrap: belts.tensions(Q("500 N"), 0.3, wrap)[0], 3, 'Q("3 deg")', Q("180 deg"), 819.2),
        (endurance.norton_temperature_factor, Q("500 Δ°C"), "in degC", Q("500 °C"), 0.71),
    ],
)
def test_a_direct_call_objects_as_a_sheet_does(call, wrong, advice, mended, right):
    with warnings.catch_warnings(action="error", category=RangeWarning):
        with pytest.raises((InputError, RangeWarning), match=re.escape(advice)):
            call(wrong)
        assert call(mended).m == pytest.approx(right, rel=1e-4)


def numeric(function, unit=""):
    def steps(s):
        return s.part.numeric("A routine", lambda length: function(), [s.L], {"y": ("y", unit)})

    return steps, unit


@pytest.mark.parametrize(
    ("gives", "unit", "advice"),
    [
        (np.complex128(5 + 12j), "", "abs()"),
        (5 + 12j, "", "abs()"),
        (sp.sqrt(-4), "", "abs()"),
        (Q(np.complex128(5 + 12j), "mm"), "mm", "abs()"),
        ("5", "", "not a number"),
        (Q("40 Δ°C"), "degC", "declare it in delta_degC"),
        (Q("40 °C"), "delta_degC", "declare it in degC"),
    ],
)
def test_a_numeric_step_refuses_what_it_would_misread(gives, unit, advice):
    assert re.match(f"Refused.*{re.escape(advice)}", objection(*numeric(lambda: gives, unit)))


@pytest.mark.parametrize(
    ("gives", "unit", "right"),
    [
        (abs(np.complex128(5 + 12j)), "", 13),
        (np.complex128(5), "", 5),
        (Q("40 °C"), "degF", 104),
        (Q("900 1/min"), "rpm", 900),
        (Q("900 rpm"), "Hz", 15),
        (Q("15 Hz"), "rpm", 900),
    ],
)
def test_a_numeric_step_converts_what_it_can(gives, unit, right):
    assert value(*numeric(lambda: gives, unit)) == pytest.approx(right)
