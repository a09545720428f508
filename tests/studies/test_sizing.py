import math
import re

import numpy as np
import pytest
import sympy as sp

import calclib
from calclib import InputError, standards


def intervals(study):
    return study.table[["from x", "to x"]].to_numpy().tolist()


def test_one_check_is_sized_to_its_closed_form(beam, lettering):
    found = beam.size("depth", check="arm.safety")
    exact = math.sqrt(6 * 2000 * 200 * 2 / (10 * 380))
    assert found.table["unrounded from depth [mm]"][0] == pytest.approx(exact, rel=1e-9)
    assert found.value.m_as("mm") == pytest.approx(math.ceil(exact * 100) / 100)
    assert {"Depth [mm]", "Found: 35.55\u00a0mm", "Passes"} <= lettering(found)


def test_every_check_gives_both_ends_and_their_causes(beam):
    row = beam.size(depth=("1 cm", "6 in"), allowed="0.5 mm").table.iloc[0]
    assert (row["from depth [mm]"], row["below"]) == (40, "tip.deflection")
    assert (row["to depth [mm]"], row["above"]) == (80, "arm.slenderness")


def test_a_value_passes_as_shown_and_one_digit_less_fails(beam):
    for load in np.random.default_rng(1).uniform(100, 5000, 15):
        found = beam.size(depth=("1 mm", "70 mm"), load=f"{load} N")
        shown = re.search(r"`depth` = (.*?)\*\*", found.answer)[1]
        assert beam.evaluate(depth=shown, load=f"{load} N").passed
        assert beam.evaluate(**found.parameters)["depth"] == found.value
        if load > 2600:  # the present depth fails
            assert found.value.m_as("mm") > 40
        assert not beam.evaluate(depth=found.value * (1 - 1e-3), load=f"{load} N").passed


def test_an_upper_limit_is_rounded_down(beam):
    assert beam.size("load").parameters == {"load": "2533 N"}


def test_it_starts_from_other_parameters_and_the_other_basis(beam, text):
    found = beam.size("width", check="arm.safety", basis="published", load=calclib.Q("3 kN"))
    assert found.parameters == {"basis": "published", "load": "3000 N", "width": "5.922 mm"}
    assert "published basis" in text(found)


def test_checks_left_out_are_reported_when_they_fail(beam, text):
    found = beam.size("depth", check="arm", allowed="0.1 mm")
    assert "The design as a whole still fails there: Tip: deflection" in text(found)


def test_a_caution_counts_only_when_named(beam):
    assert beam.size(load=("0.1 N", "5 N"), check="tip.comfort").parameters == {"load": "1 N"}


def test_stock_sizes(beam):
    found = beam.size(width=["1/4 in", "1/2 in", "3/8 in", "5/16 in"], load="2.2 kN")
    assert found.parameters["width"] == "9.525 mm"


def test_the_start_may_be_impossible(beam):
    assert beam.size("depth", length="30 mm").table["above"][0] == "impossible"


@pytest.mark.parametrize(
    ("parameters", "reason"),
    [
        ({"depth": ("5 mm", "20 mm")}, "The nearest miss is at about depth = 20 mm"),
        ({"depth": ("300 mm", "400 mm")}, "longer than it is deep"),
        ({"allowed": ("1 mm", "2 mm"), "load": "9 kN"}, "does not depend on allowed"),
    ],
)
def test_no_solution_says_why(beam, text, lettering, parameters, reason):
    study = beam.size(**parameters)
    assert (study.value, study.parameters, len(study.table)) == (None, None, 0)
    assert "No solution" in text(study) and reason in text(study)
    assert "Passes" not in lettering(study)


def test_the_end_of_a_search_is_no_limit(beam, text):
    study = beam.size(depth=("39 mm", "45 mm"))
    assert study.value is None and "No limit found" in text(study)


def test_several_intervals(sheet_of, text):
    study = sheet_of(lambda p, x: p.check("c", "c", sp.sin(x), at_least=0.5), x="6").size(x=(0.1, 10))
    assert intervals(study) == [[0.5236, 2.617], [6.807, 8.901]]
    assert study.value == 6.807 and "2 separate intervals" in text(study)


@pytest.mark.parametrize(
    ("expression", "limit", "expected"),
    [
        (lambda x: sp.ceiling(x), {"at_least": 4}, [[3.001, 10]]),
        (lambda x: sp.floor(x), {"at_most": 4}, [[1, 4.999]]),
        (lambda x: x, {"above": 3}, [[3.001, 10]]),
        (lambda x: x - 3, {"at_least": 0}, [[3, 10]]),
        (lambda x: sp.Piecewise((x, x < 5), (x - 3, True)), {"at_least": 4}, [[4, 4.999], [7, 10]]),
        (lambda x: sp.sqrt(x - 2), {"at_most": 2}, [[2, 6]]),
        (lambda x: sp.Abs(x - 4.0137), {"at_most": 1e-4}, [[4.0136, 4.0138]]),
        (lambda x: 1 / sp.Abs(x - 4.0137), {"at_most": 1e4}, [[1, 4.0136], [4.0138, 10]]),
    ],
    ids=["ceiling", "floor", "strict", "zero limit", "jump", "undefined", "narrow window", "resonance"],
)
def test_awkward_checks(sheet_of, expression, limit, expected):
    sheet = sheet_of(lambda p, x: p.check("c", "c", expression(x), **limit), x="2.5")
    found = np.array(intervals(sheet.size(x=(1, 10))))
    assert found == pytest.approx(np.array(expected), abs=2e-6)
    assert all(sheet.evaluate(x=str(end)).passed for end in found.flat)


def test_a_window_between_two_checks_narrower_than_the_scan(sheet_of):
    def write(p, x):
        p.check("low", "a", x, at_least=3.1415921)
        p.check("high", "b", x, at_most=3.1415929)

    ((low, high),) = intervals(sheet_of(write, x="1").size("x"))
    assert 3.1415921 <= low < high <= 3.1415929


def test_a_limit_at_zero_of_a_signed_input(sheet_of):
    sheet = sheet_of(lambda p, x: p.check("c", "c", x, at_least=0), x=("-0.37", {"signed": True}))
    assert sheet.size(x=(-1.3, 2.9)).parameters == sheet.size("x").parameters == {"x": "0"}


@pytest.mark.parametrize("least", [3.2, 4321.5])
def test_whole_numbers(sheet_of, least):
    sheet = sheet_of(lambda p, x: p.check("c", "c", x, at_least=least), x=("2", {"integer": True}))
    assert sheet.size(x=(0.5, 1e6)).value == math.ceil(least)


def test_a_value_outside_a_formulas_range_is_flagged(sheet_of, text):
    sheet = sheet_of(lambda p, x: p.check("c", "c", calclib.valid(x, x, 0, 3, "it holds to 3"), at_least=5), x="2")
    assert "a.c is out of range: it holds to 3" in text(sheet.size("x"))


def test_an_input_at_zero_needs_a_range(sheet_of):
    sheet = sheet_of(lambda p, x: p.check("c", "c", x, at_least=5), x=("0", {"signed": True}))
    with pytest.raises(InputError, match=r'size\(x=\("-5", "5"\)\)'):
        sheet.size("x")


def test_a_steep_check_gets_more_digits(sheet_of):
    sheet = sheet_of(lambda p, x: p.check("c", "c", x - 25, at_least=0.012345), x="25.001")
    assert sheet.size("x").parameters == {"x": "25.0124"}


def test_a_python_function_is_called_sparingly(sheet_of, lettering):
    calls = []

    def reach(x):
        calls.append(x)
        if x < 2:
            raise ValueError("out of reach")
        return x**2

    def write(p, x):
        p.check("c", "c", p.numeric("Squaring", reach, [x], {"square": ("s", "", "Square")}), at_most=30)

    study = sheet_of(write, x="3").size(x=(1, 9))
    assert intervals(study) == [[2, 5.477]] and len(calls) < 150
    assert "A check cannot be computed" in lettering(study)


def test_a_window_too_narrow_to_type_is_no_solution(sheet_of, text):
    def write(p, x):
        p.check("low", "a", x, at_least=sp.pi)
        p.check("high", "b", x, at_most=sp.pi + 1e-10)

    study = sheet_of(write, x="1").size("x")
    assert study.value is None and "too narrow" in text(study)


def test_a_choice_that_cannot_mend_a_failing_check_says_so():
    sheet = calclib.Sheet("Tie", {"thread": "M12", "gap": "3 mm"})
    with sheet.part("tie") as p:
        area = p.listed("area", "A", p.designation("thread", standards.THREADS), "stress_area", "mm^2")
        p.check("section", "A_s", area, "mm^2", at_least="100 mm^2")
        p.check("play", "s", p.input("gap", "g", "mm"), "mm", at_most="2 mm")
    assert "play* fails alike with each" in sheet.size("thread").answer
    assert "alike" not in sheet.size(thread=["M6", "M8"], gap="1 mm").answer


def test_the_figure_can_be_drawn_after_the_sheet_has_grown(lettering):
    sheet = calclib.Sheet("Test", {"x": "2", "y": "1"})
    with sheet.part("a") as p:
        x = p.input("x", "x", "", "x")
        p.check("c", "c", calclib.valid(x, x, 0, 3, "it holds to 3"), at_least=5)
    study = sheet.size("x")
    with sheet.part("b") as p:
        p.warn(p.input("y", "y", "", "y") > x, "Mind y.")
    assert "A formula is out of range" in lettering(study)
