"""One rule for rounding, and so one verdict in whatever units a sheet is declared and typed."""

import math
import random
from decimal import Decimal

import numpy as np
import pytest
import sympy as sp

import calclib
from calclib import InputError, Q, const

TYPED = {"a": "100 mm", "b": "200 mm", "c": "300 mm", "inch": "3 in", "mm": "76.2 mm", "ninety": "90 mm"}
TYPED |= {"nine": "9 mm", "bore": "500.005 mm", "shaft": "500 mm", "right": "90 deg", "warm": "20.1 °C"}
UNITS = {"inch": "in", "right": "deg", "warm": "degC"}


def truth(condition):
    return sp.Piecewise((1, condition), (0, True))


def boundaries():
    """A sheet whose every step lies on a boundary, and the exact value of each."""
    sheet, exact = calclib.Sheet("Boundaries", dict(TYPED)), {}
    with sheet.part("p") as p:
        symbols = [p.input(name, "x", UNITS.get(name, "mm")) for name in TYPED]
        a, b, c, inch, mm, ninety, nine, bore, shaft, right, warm = symbols
        gap, play = p.step("gap", "g", c - a - b, "mm"), p.step("play", "s", bore - shaft, "mm")
        filled = p.step("filled", "l", a + b, "mm")
        p.require(a + b <= c, "both must fit")
        p.check("room", "r", c - a - b, "mm", at_least=0)
        p.check("twice", "r", 2 * gap, "mm", at_least=0)
        p.check("loose", "s", play, "mm", at_least="0.005 mm")
        p.check("tight", "s", play, "mm", at_most="0.005 mm")
        p.check("heat", "T", warm + const("0.1 K"), "degF", at_most="20.2 °C")
        p.step("ranged", "k", calclib.valid(1, gap, 0, None, "it must fit"))
        cases = {
            "fits": (truth(a + b <= c), 1),
            "inches": (truth(inch >= mm) + truth(inch <= mm), 2),
            "under_ten": (truth(ninety / nine < 10) + truth(ninety / nine > 10), 0),
            "equal": (truth(sp.Eq(filled, c)) + truth(sp.Ne(inch, mm)), 1),
            "missed": (truth(a + b + const("1e-6 mm") <= c), 0),
            "sign": (sp.sign(gap) + sp.sign(filled - c), 0),
            "heaviside": (sp.Heaviside(gap), 0.5),
            "macaulay": (sp.SingularityFunction(c, filled, 0), 1),
            "floor": (sp.floor(c / a) + sp.floor(ninety / nine), 13),
            "floor_of_none": (sp.floor(gap / a), 0),
            "ceiling": (sp.ceiling(filled / a) + sp.ceiling(-gap / a), 3),
            "microns": (sp.floor(play / const("1 um")) + sp.ceiling(play / const("1 um")), 10),
            "mod": ((sp.Mod(c, a) + sp.Mod(ninety, nine) + sp.Mod(-filled, a)) / a, 0),
            "sqrt": (sp.sqrt(gap / a) + sp.sqrt(c**2 - filled**2) / a + (gap / a) ** 1.5, 0),
            "acos": (sp.acos(filled / c) + sp.acos(c / filled) + sp.acosh(c / filled), 0),
            "asin": (sp.asin(-filled / c), -math.pi / 2),
            "atan2": (sp.atan2(gap, -a), math.pi),
            "cosine": (sp.sign(sp.cos(right)) + truth(a * sp.sin(2 * right) > 0), 0),
            "log": (sp.ceiling(sp.log(filled / c)), 0),
            "degrees": (truth(warm - const("20 °C") >= const("0.1 K")), 1),
        }
        for name, (expression, value) in cases.items():
            exact[p.step(name, "y", expression).name] = value
    with sheet.table("t", rows=["first", "second", "third"]) as t:
        place = t.column("place", "i", [1, 2, 3])
        length, part = t.column("length", "l", [c, a + b, a], "mm"), t.column("part", "l", [c, -a, -b], "mm")
    with sheet.part("q") as p:
        exact[p.step("first_of_equals", "y", place.at_max(length)).name] = 1
        exact[p.step("balance", "y", sp.sign(part.sum())).name] = 0
    return sheet, exact


@pytest.fixture(scope="module")
def edge():
    return boundaries()


@pytest.mark.parametrize("arrays", [[], ["a"], ["c", "nine", "shaft"], list(TYPED)], ids=str)
def test_a_value_on_a_boundary_is_on_it(edge, arrays):
    sheet, exact = edge
    results = sheet.evaluate(**{name: Q(np.full(2, Q(TYPED[name]).m), Q(TYPED[name]).units) for name in arrays})
    assert {name: np.max(results[name].m) for name in exact} == pytest.approx(exact, abs=1e-14)
    assert np.all(results.passed)
    assert np.all(results["p.room"].m == 0)
    assert results.warnings == []


def test_a_real_miss_is_a_miss(edge):
    sheet, _ = edge
    with pytest.raises(InputError, match="both must fit"):
        sheet.evaluate(c="299.99999999 mm")
    assert list(sheet.evaluate(bore=Q(np.array([500.00499999, 500.005, 500.00500001]), "mm")).passed) == [0, 1, 0]


def test_roots_poles_and_powers_at_a_boundary():
    sheet, x = calclib.Sheet("Ends", dict(TYPED)), calclib.unknown("x", "mm")
    with sheet.part("p") as p:
        a, b, c = (p.input(name, name, "mm") for name in "abc")
        p.root("at_the_end", sp.Eq(x, a + b), x, (0, c))
        p.check("unloaded", "n", a / (c - a - b), at_least=2)
        p.step("alternating", "k", (-1) ** (c / a))
        p.step("upright", "k", sp.tan(const("90 deg") * (a + b) / c))
    for results in (sheet.evaluate(), sheet.evaluate(a=Q(np.array([100.0]), "mm"))):
        assert [np.max(results[name].m) for name in results] == pytest.approx([300, math.inf, -1, math.inf])


def test_a_peak_at_a_kink_at_zero_is_at_zero():
    sheet, x = calclib.Sheet("Peak", {"span": "250 mm", "back": "60 mm"}), calclib.unknown("x", "mm")
    with sheet.part("p") as p:
        span, back = p.input("span", "L", "mm"), p.input("back", "s", "mm")
    plot = sheet.plot("Moment", x, -back, span, label="Place").panel("Arm", "mm")
    plot.curve(sp.Min(span / back * (x + back), span - x), peak=True)
    [label] = [patch.get_label() for patch in plot.draw().artists if patch.get_label()]
    assert label.split() == ["250", "mm", "at", "0", "mm"]


def test_a_diagram_ends_with_the_value_that_it_has_along_the_member():
    sheet, x = calclib.Sheet("Shear", {"span": "250 mm"}), calclib.unknown("x", "mm")
    with sheet.part("p") as p:
        span = p.input("span", "L", "mm")
    plot = sheet.plot("Shear", x, 0, span, label="Place").panel("Share", "")
    plot.curve(1 - sp.SingularityFunction(x, span, 0))
    assert set(plot.draw().axes[0].lines[0].get_ydata()) == {1}


# Each unit's size, exact in decimals, and its zero.
LENGTHS = {"mm": "1", "m": "1000", "cm": "10", "um": "0.001", "in": "25.4", "ft": "304.8"}
FORCES = {"N": "1", "kN": "1000", "kgf": "9.80665", "lbf": "4.4482216152605"}
RISES = {"K": "9", "delta_degC": "9", "delta_degF": "5"}
SPEEDS = {"rpm": "1", "rev/s": "60"}
SCALES = {"degC": lambda c: c, "degF": lambda c: c * 9 / 5 + 32, "K": lambda c: c + Decimal("273.15")}


def any_sheet(chance):
    """The same machine, in units chosen by chance."""
    kinds = {"a": LENGTHS, "b": LENGTHS, "c": LENGTHS, "load": FORCES, "rated": FORCES}
    kinds |= {"air": SCALES, "hottest": SCALES, "rise": RISES, "speed": SPEEDS, "rate": ["Hz", "kHz"]}
    typed = dict.fromkeys("abc", "1 m") | {"load": "1 N", "rated": "1 N", "air": "20 °C", "hottest": "20 °C"}
    sheet = calclib.Sheet("Any", typed | {"rise": "1 K", "speed": "1 rpm", "rate": "1 Hz"})

    def unit(kind):
        return chance.choice(list(kind))

    with sheet.part("p") as p:
        a, b, c, load, rated, air, hottest, rise, speed, rate = (p.input(n, "x", unit(k)) for n, k in kinds.items())
        gap = p.check("gap", "g", c - a - b, unit(LENGTHS), at_least=0)
        p.check("clear", "g", gap, unit(LENGTHS), above=0)
        p.check("pieces", "z", sp.floor(c / (a + b)), at_least=1)
        p.check("force", "F", sp.Piecewise((load, a + b <= c), (2 * load, True)), unit(FORCES), at_most=rated)
        p.check("heat", "T", air + rise, unit(SCALES), at_most=hottest)
        p.check("margin", "t", hottest - air, unit(RISES), above=rise)
        p.check("resonance", "r", rate / speed, unit(["", "%"]), at_least=1)
    return sheet


def any_design(chance):
    """A design on or just beside every limit, typed in units chosen by chance, and its verdicts worked exactly."""

    def number(most):
        return Decimal(chance.randint(1, most * 100)) / 100

    def near(value):
        return value + chance.choice([-1, 0, 0, 1]) * Decimal("0.0001")

    def typed(value, kind):
        name = chance.choice(list(kind))
        return f"{kind[name](value) if kind is SCALES else value / Decimal(kind[name]):.17g} {name}"

    a, b, load, air, rise, speed = map(number, (3000, 30, 9000, 60, 90, 3000))
    c, rated, hottest, rate = near(a + b), near(load), near(air + rise), near(speed)
    design = {name: typed(value, LENGTHS) for name, value in {"a": a, "b": b, "c": c}.items()}
    design |= {"load": typed(load, FORCES), "rated": typed(rated, FORCES), "rise": typed(9 * rise, RISES)}
    design |= {"air": typed(air, SCALES), "hottest": typed(hottest, SCALES)}
    design |= {"speed": typed(speed, SPEEDS | {"Hz": "60"}), "rate": typed(rate, SPEEDS | {"Hz": "60"})}
    fits = a + b <= c
    heat = [air + rise <= hottest, hottest - air > rise]
    return design, [fits, a + b < c, fits, (load if fits else 2 * load) <= rated, *heat, rate >= speed]


@pytest.mark.parametrize("seed", range(12))
def test_a_sheet_has_one_verdict_in_whatever_units(seed):
    chance = random.Random(seed)
    sheet, designs = any_sheet(chance), [any_design(chance) for _ in range(40)]
    singles = [sheet.evaluate(**design) for design, _ in designs]
    verdicts = [verdict for _, verdict in designs]
    assert [[outcome.passed for outcome in results.outcomes] for results in singles] == verdicts
    assert [results.warnings for results in singles if results.warnings] == []
    together = singles[0].varied({name: np.array([each.si(name) for each in singles]) for name in designs[0][0]})
    assert np.transpose([outcome.passed for outcome in together.outcomes]).tolist() == verdicts
