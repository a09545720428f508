"""One rule finds a unit that is converted by hand, from the declared units. Right physics is left alone."""

import math
import warnings

import pytest
import sympy as sp

import calclib
from calclib import Q, SheetError, const, elements
from calclib.formulas import sections

SI = {
    "F": "40000 N",
    "F_kN": "40 kN",
    "d": "12 mm",
    "r": "25 mm",
    "s": "60 mm",
    "c": "0.05 mm",
    "L": "2000 mm",
    "L_m": "2 m",
    "w": "3 N/mm",
    "p": "200 bar",
    "q": "60 l/min",
    "k": "1e6 N/m",
    "k_mm": "1000 N/mm",
    "m": "10 kg",
    "n": "1000 rpm",
    "T": "20 N*m",
    "P": "3 kW",
    "P_W": "3000 W",
    "v": "120 m/min",
    "v_kmh": "72 km/hour",
    "t": "90 s",
    "mu": "0.03 Pa*s",
    "rho": "7850 kg/m**3",
    "tau": "40 MPa",
    "angle": "30 deg",
    "share": "5 %",
}
US = {"d_in": "7 in", "L_in": "80 in", "L_ft": "6 ft", "w_in": "20 lbf/in", "F_lb": "500 lbf", "hp": "5 hp"}
TYPED = SI | US | {"psi": "3000 psi", "gpm": "10 gal/min", "T_ft": "30 lbf*ft"}
OMEGA = 1000 * math.tau / 60


def build(formula, unit):
    """A sheet with one step. The formula's arguments name its inputs, each declared in the unit that it is typed in."""
    names = formula.__code__.co_varnames[: formula.__code__.co_argcount]
    sheet = calclib.Sheet("Handbook", {name: TYPED[name] for name in names})
    with sheet.part("a") as p:
        p.step("x", "x", formula(*(p.input(name, name, TYPED[name].partition(" ")[2]) for name in names)), unit)
    return sheet.evaluate()


@pytest.mark.parametrize(
    ("formula", "unit", "number"),
    [
        (lambda F, d: 0.2 * F * d / 1000, "N*m", "1000"),
        (lambda: 0.2 * const("40000 N") * const("12 mm") / 1000, "N*m", "1000"),
        (lambda F, d: F * d / 2000, "N*m", "2000"),
        (lambda F, d: 0.001 * F * d, "N*m", "1000"),
        (lambda F, L_m, d: F * (L_m + d / 1000), "N*m", "1000"),
        (lambda T, d: 2000 * T / d, "N", "2000"),
        (lambda T, d: T / d / 1000, "kN", "1000"),
        (lambda p, q: p * q / 600, "kW", "600"),
        (lambda p, q: p * q / 600 / 0.85, "kW", "600"),
        (lambda p, d: p * sp.pi * d**2 / 4 / 10, "N", "10"),
        (lambda p, d, tau: p * d / (20 * tau), "mm", "20"),
        (lambda F_kN, v: F_kN * v / 60, "kW", "60"),
        (lambda v_kmh: v_kmh / 3.6, "m/s", "3.6"),
        (lambda t: t / 3600, "hour", "3600"),
        (lambda psi, gpm: psi * gpm / 1714, "hp", "1714"),
        (lambda F_lb, d_in: 0.2 * F_lb * d_in / 12, "lbf*ft", "12"),
        (lambda d_in: 25.4 * d_in, "mm", "25.4"),
        (lambda hp: 0.746 * hp, "kW", "0.746"),
        (lambda d, L_m: sp.atan(d / (1000 * L_m)), "deg", "1000"),
        (lambda F, F_kN: sp.Piecewise((1, F_kN < F / 1000), (0, True)), "", "1000"),
        (lambda F, L_m: F / sections.circle_area(1000 * L_m), "MPa", "1000000"),
        (lambda L, share: L * share / 100, "m", "100"),
        (lambda d, n: d * n / 60, "m/s", "60"),
        (lambda q, d: q / 60000 / d**2, "m/s", "60000"),
        (lambda P_W, n: 9550 * P_W / n, "N*m", "9550"),
        (lambda n: 0.105 * n, "rad/s", "0.105"),
    ],
)
def test_a_round_factor_gives_a_warning_that_names_it(formula, unit, number):
    [warning] = build(formula, unit).warnings
    assert f"Step a.x: The factor {number} seems to convert a unit" in warning


@pytest.mark.parametrize(
    ("formula", "unit", "advice"),
    [
        (lambda k, m: 9.55 * sp.sqrt(k / m), "rpm", "rpm"),
        (lambda k_mm, m: 30 / sp.pi * sp.sqrt(1000 * k_mm / m), "rpm", "rpm"),
        (lambda d_in, n: 0.262 * d_in * n, "ft/min", "rpm"),
        (lambda d_in, n: sp.pi * d_in * n / 12, "ft/min", "rpm"),
        (lambda d, n: sp.pi * d * n / 60000, "m/s", "rpm"),
        (lambda d, n: d * n / 19100, "m/s", "rpm"),
        (lambda d, n: sp.pi * d * n / 60, "m/s", "rpm"),
        (lambda v, d: 1000 * v / (sp.pi * d), "rpm", "n = 2"),
        (lambda v, d: 318.3 * v / d, "rpm", "rpm"),
        (lambda P, n: 9550 * P / n, "N*m", "rpm"),
        (lambda hp, n: 63025 * hp / n, "lbf*in", "rpm"),
        (lambda T_ft, n: T_ft * n / 5252, "hp", "rpm"),
        (lambda m, r, n: m * r * (sp.pi * n / 30) ** 2, "N", "rpm"),
        (lambda m, r, n: m * r * (2 * sp.pi * n) ** 2, "N", "2π"),
        (lambda F, d, n: F * sp.pi * d * n, "W", "2π"),
        (lambda P, n: P / (2 * sp.pi * n), "N*m", "2π"),
        (lambda angle, r: angle * sp.pi / 180 * r, "mm", "from degrees"),
        (lambda d, L: 57.3 * d / L, "deg", "to degrees"),
    ],
)
def test_a_factor_with_pi_in_it_is_refused(formula, unit, advice):
    with pytest.raises(SheetError, match=rf"a\.x.*{advice}"):
        build(formula, unit)


@pytest.mark.parametrize(
    ("formula", "unit", "right"),
    [
        (lambda F, d: 0.2 * F * d, "N*m", 96),
        (lambda p, q: p * q, "kW", 20),
        (lambda k, m: sp.sqrt(k / m), "rpm", 3019.75),
        (lambda d_in, n: d_in * n / 2, "ft/min", 1832.6),
        (lambda F, d: F * d / const("1000"), "N*m", 0.48),
        (lambda L: L / 1000, "mm", 2),
        (lambda L_m: L_m / 1000, "mm", 2),
        (lambda L_m: L_m / 500, "mm", 4),
        (lambda F_kN: F_kN / 1000, "kN", 0.04),
        (lambda w, L: w * L**2 / 12, "N*m", 1000),
        (lambda w_in, L_in: w_in * L_in**2 / 12, "lbf*in", 10666.67),
        (lambda L_ft: L_ft / 12, "in", 6),
        (lambda d_in, L_in: d_in * L_in**3 / 12, "in**4", 298666.7),
        (lambda n: n * 17 / 51, "rpm", 333.333),
        (lambda mu, n, r, s, c: 2 * sp.pi * mu * n * r**3 * s / c, "N*m", math.tau * 0.03 * OMEGA * 0.025**3 * 1200),
        (
            lambda mu, n, r, s, c: 2 * sp.pi * mu * n**2 * r**3 * s / c,
            "W",
            math.tau * 0.03 * OMEGA**2 * 0.025**3 * 1200,
        ),
        (lambda rho, s, r, n: sp.pi * rho * s * r**4 * n**2 / 4, "J", math.pi * 7850 * 0.06 * 0.025**4 * OMEGA**2 / 4),
        (lambda rho, s, r, c, n: rho * sp.pi * r**2 * s * c * n**2, "N", 7850 * math.pi * 0.025**2 * 3e-6 * OMEGA**2),
        (lambda tau, d, n: tau * sp.pi * d**3 / 16 * n, "W", 40e6 * math.pi * 0.012**3 / 16 * OMEGA),
        (lambda P, d, n: 16 * P / (sp.pi * d**3 * n), "Pa", 48000 / (math.pi * 0.012**3 * OMEGA)),
        (lambda P, tau, n: sp.cbrt(16 * P / (sp.pi * tau * n)), "m", (48000 / (math.pi * 40e6 * OMEGA)) ** (1 / 3)),
    ],
)
def test_what_converts_nothing_computes_with_no_warning(formula, unit, right):
    results = build(formula, unit)
    assert (results["a.x"].m, results.warnings) == (pytest.approx(right, rel=1e-5), [])


def test_a_ratio_of_teeth_is_computed():
    assert build(lambda n: n * 20 / 60, "rpm")["a.x"].m == pytest.approx(1000 / 3)


@pytest.mark.parametrize(
    ("formula", "unit"),
    [
        (lambda d, s, n: sp.pi * d**2 / 4 * s * n, "l/min"),
        (lambda p, d, s, n: p * sp.pi * d**2 / 4 * s * n, "kW"),
        (lambda mu, n, r, s, c: 4 * sp.pi**2 * mu * n * r**3 * s / c, "N*m"),
        (lambda m, r, n: m * r**2 * (2 * sp.pi * n) ** 2 / 2, "J"),
        (lambda n, t: sp.sin(2 * sp.pi * n * t), ""),
        (lambda d, n, v: sp.Piecewise((1, sp.pi * d * n > v), (0, True)), ""),
    ],
)
def test_a_pi_that_may_count_turns_gives_a_warning(formula, unit):
    [warning] = build(formula, unit).warnings
    assert "If this π counts its turns" in warning


def test_the_numbers_of_a_bundled_formula_convert_nothing():
    """In these units the 12 of b·h³/12 happens to be the factor from inches to feet."""
    assert build(lambda d_in, L_in: d_in * L_in**3 / 12, "ft*in**3").warnings
    assert not build(lambda d_in, L_in: sections.rectangle_second_moment(d_in, L_in), "ft*in**3").warnings
    with warnings.catch_warnings(action="error"):
        assert sections.rectangle_second_moment(Q("1 mm"), Q("12 mm")).m == pytest.approx(144)


def test_an_argument_of_an_element_is_the_authors():
    sheet = calclib.Sheet("Key", {"force": "4000 N", "arm": "80 mm"})
    with sheet.part("a") as p:
        F, r = p.input("force", "F", "N"), p.input("arm", "r", "mm")
    elements.key(sheet, "key", diameter="40 mm", torque=F * r / 1000)
    assert "key.torque: The factor 1000" in sheet.evaluate().warnings[0]
