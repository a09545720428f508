"""What is displayed is what was written, and it evaluates to what is computed."""

import math
import random
import re

import pytest
import sympy as sp

import calclib
from calclib.views import numbers
from calclib.views.text.equations import step_equation
from calclib.views.text.line_breaking import WIDTH, width

TYPED = {"a": "30 mm", "b": "-3 mm", "c": "0.7 in", "force": "2 kN"}


def shown(expression, unit, typed=TYPED):
    """The equation of one step, and its value."""
    sheet = calclib.Sheet("Test", typed)
    with sheet.part("part") as p:
        a, b, c = p.input("a", "a", "mm"), p.input("b", "b", "mm", signed=True), p.input("c", "c", "mm")
        p.step("result", "r", expression(a, b, c, p.input("force", "F", "N")), unit)
    results = sheet.evaluate()
    return step_equation(results, sheet.graph.steps["part.result"]), results["part.result"].magnitude


def sides(latex):
    return re.sub(r"\\(begin|end)\{aligned\}|&|\\\\|\\quad \{\}", "", latex).split("=")


@pytest.mark.parametrize(
    ("expression", "unit", "formula"),
    [
        (
            lambda a, b, c, F: c * a**3 / 12 - 2 * (c * b**3 / 12 + a**4),
            "mm**4",
            r"\frac{ca^{3}}{12}-2\left(\frac{cb^{3}}{12}+a^{4}\right)",
        ),
        (lambda a, b, c, F: sp.sqrt(4 * F / (sp.pi * a)), "N**0.5/mm**0.5", r"\sqrt{\frac{4F}{\pia}}"),
        (lambda a, b, c, F: F * (a / 2) / c, "N", r"\frac{F(a/2)}{c}"),
        (lambda a, b, c, F: c - (a - b), "mm", "c-(a-b)"),
        (lambda a, b, c, F: 2 * (sp.log(a / c) / sp.log(10)), "", r"2\log_{10}\left(\frac{a}{c}\right)"),
        (lambda a, b, c, F: c + a + a, "mm", "c+a+a"),
    ],
)
def test_shown_as_written(expression, unit, formula):
    assert re.sub(r"\\,|\s", "", sides(shown(expression, unit)[0])[1]) == formula


def test_a_negative_value_is_bracketed_and_the_declared_unit_kept():
    assert r"(-3\,\mathrm{mm})^{2}" in shown(lambda a, b, c, F: b**2, "mm**2")[0]
    assert shown(lambda a, b, c, F: F * a, "N*m")[0].endswith(r"= 60\,\mathrm{N}{\cdot}\mathrm{m}")


def test_a_long_equation_is_broken_over_lines():
    latex, _ = shown(lambda a, b, c, F: sp.sqrt(sum((a + k * b) ** 2 * c / a for k in range(2, 12)) / 7), "mm")
    lines = re.sub(r"\\(begin|end)\{aligned\}", "", latex).split(r"\\ ")
    assert len(lines) > 4
    assert max(map(width, lines)) <= WIDTH


def test_a_small_difference_is_shown_with_enough_digits():
    sheet = calclib.Sheet("Test", {"a": "1000 mm"})
    with sheet.part("part") as p:
        a = p.input("a", "a", "mm")
        p.step("gap", "g", p.step("longer", "l", a * 1.00012345, "mm") - a, "mm")
    assert "1000.123" in step_equation(sheet.evaluate(), sheet.graph.steps["part.gap"])


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (13278.29, "13\u00a0278"),
        (14.4032, "14.4"),
        (0.00134590, "0.001346"),
        (3.993e-9, "3.993×10⁻⁹"),
        (999.99, "1000"),
        (-0.0, "0"),
    ],
)
def test_sensible_digits(value, text):
    assert numbers.plain(value) == text


def test_money_keeps_its_cents():
    sheet = calclib.Sheet("Test", {"price": "9293.16"})
    with sheet.part("cost", decimals=2) as p:
        p.step("total", "T", p.input("price", "P") * 1.21)
    assert step_equation(sheet.evaluate(), sheet.graph.steps["cost.total"]).endswith(r"= 11\,244.72")


def test_a_near_miss_does_not_look_like_a_pass():
    assert numbers.plain(0.99999, digits=numbers.telling_digits(0.99999, 1)) == "0.99999"


def work_out(latex):
    """The value of substituted LaTeX, read as a person reads it. Lengths count in millimetres."""
    text = re.sub(r"(\d)\\,(\d{3})", r"\1\2", latex).replace(r"\,\mathrm{mm}", "")
    text = re.sub(r"\\(left|right|Big)", "", text).replace("[", "(").replace("]", ")").replace(r"\div", "/")
    text = text.replace(r"\lvert", "abs(").replace(r"\rvert", ")").replace(r"\max", "max").replace("\\ ", "")
    text = re.sub(r"\\,|\\cdot|\\times", "*", text).replace(r"\sqrt", "sqrt").replace("^", "**").replace("}{", ")/(")
    stack = []
    for piece in re.split(r"(\\frac\{|[{}])", text):
        if piece in ("{", r"\frac{"):
            stack.append(")" if piece == "{" else "))")
            yield "(" if piece == "{" else "(("
        else:
            yield stack.pop() if piece == "}" else piece


def random_ratio(rng, a, b, c, depth):
    """A random pure number made of the three lengths."""
    if depth == 0:
        top, bottom = rng.sample([a, b, c], 2)
        return rng.choice([top / bottom, (top - bottom / 3) / bottom, sp.Float(1.5), sp.Integer(-2), sp.Rational(2, 3)])
    x, y = (random_ratio(rng, a, b, c, depth - rng.randint(1, depth)) for _ in "xy")
    forms = [
        x + y,
        x - y,
        x * y,
        x / y,
        -x,
        -x * y,
        x**2,
        x**-2,
        -(x**3),
        1 / x,
        sp.sqrt(sp.Abs(x)),
        sp.Max(x, y),
        x - 2 * y,
    ]
    return rng.choice(forms)


@pytest.mark.parametrize("derived", [False, True], ids=["written", "derived"])
def test_what_is_displayed_evaluates_to_what_is_computed(derived):
    compared = exact = 0
    for seed in range(150):
        rng, made = random.Random(seed), []

        def expression(a, b, c, F, rng=rng, made=made):
            with sp.evaluate(derived):
                made.append(random_ratio(rng, a, b, c, 4) + a / c)
            return made[0]

        try:
            latex, value = shown(expression, "")
        except (calclib.SheetError, ValueError):  # a division by a constant zero
            continue
        if math.isfinite(value) and abs(value) < 1e9:
            *_, substitution, result = ("".join(work_out(side)) for side in sides(latex))
            # Only a number that sympy has folded, such as 0.22222, is cut to the digits that the result needs.
            endless = any(float(f"{x:.10g}") != float(f"{x:.12g}") for x in map(float, made[0].atoms(sp.Float)))
            near = 1e-3 if endless else 1e-6
            exact += not endless
            assert eval(substitution, {"sqrt": math.sqrt}) == pytest.approx(value, rel=near, abs=1e-9), latex
            assert eval(result) == pytest.approx(value, rel=1e-3), latex
            compared += 1
    assert compared > 120
    assert exact > 110 if derived else exact == compared
