from collections import Counter

import numpy as np
import pytest
import sympy as sp

import calclib


def test_each_row_is_what_evaluate_gives(beam):
    table = beam.sweep("arm.stress", depth=("20 mm", "90 mm"), width=["5 mm", "1/2 in"], load="3 kN", points=12).table
    assert len(table) == 24 and set(table["passed"]) == {True, False}
    for _, row in table.iterrows():
        results = beam.evaluate(depth=f"{row['depth [mm]']} mm", width=f"{row['width [mm]']} mm", load="3 kN")
        assert row["arm.stress [MPa]"] == pytest.approx(results["arm.stress"].m_as("MPa"), rel=1e-12)
        assert (row["passed"], row["governing check"]) == (results.passed, results.checks[0].id)
        assert row["utilisation [%]"] == pytest.approx(100 * results.checks[0].utilisation)


def test_the_passing_range_is_exact_however_few_the_points(beam, text, lettering):
    study = beam.sweep("arm.stress", depth=("20 mm", "90 mm"), points=2)
    assert not study.table["passed"].any()
    assert "every check passes from 35.55 mm to 80 mm" in text(study)
    assert {"Depth [mm]", "Passes", "Limit", "Arm: slenderness"} <= lettering(study)


def test_a_map_is_labelled(beam, lettering):
    study = beam.sweep("arm.area", depth=("20 mm", "220 mm"), width=("5 mm", "15 mm"), points=15)
    assert {"Depth [mm]", "Width [mm]", "Arm: safety", "Impossible", "Limit", "Arm area [mm²]"} <= lettering(study)


def test_impossible_designs_do_not_pass_and_have_no_results(beam, text):
    study = beam.sweep("arm.area", depth=("0 mm", "250 mm"), points=6, check="arm.safety")
    assert study.table["possible"].tolist() == study.table["passed"].tolist() == [False, True, True, True, False, False]
    assert study.table["arm.area [mm**2]"].isna().tolist() == [True, False, False, False, True, True]
    assert "3 are impossible" in text(study)


def test_an_array_of_values(beam):
    table = beam.sweep(load=calclib.Q(np.array([3, 1, 2]), "kN")).table
    assert table["load [N]"].tolist() == [1000, 2000, 3000] and table["passed"].tolist() == [True, True, False]


def test_whole_numbers_stay_whole(sheet_of):
    sheet = sheet_of(lambda p, x: p.check("c", "c", x, at_least=3), x=("2", {"integer": True}))
    assert sheet.sweep(x=(1, 5)).table["x"].tolist() == [1, 2, 3, 4, 5]


def test_an_undefined_check_fails_and_governs(sheet_of):
    def write(p, x):
        p.check("fine", "a", x, at_most=3)
        p.check("root", "b", sp.sqrt(x - 2), at_most=10)

    table = sheet_of(write, x="3").sweep(x=[1, 3]).table
    assert table["passed"].tolist() == [False, True] and table["governing check"].tolist() == ["a.root", "a.fine"]


@pytest.mark.parametrize("second", [{}, {"y": [1, 2]}])
def test_formulas_out_of_range_are_marked(sheet_of, text, lettering, second):
    sheet = sheet_of(lambda p, x, y: p.check("c", "c", calclib.valid(x, x, 0, 3, "to 3"), at_least=y), x="2", y="1")
    study = sheet.sweep(x=[2, 3, 4], **second)
    assert study.table["out of range"].tolist() == (study.table["x"] > 3).tolist()
    counted = "At 2 of the 6" if second else "At 1 of the 3"
    assert f"{counted} designs: a.c is out of range: to 3" in text(study)
    assert "A formula is out of range" in lettering(study)


def test_it_counts_every_warning_that_evaluate_gives(warning_sheet, text):
    values = [1, 2, 4, 6, 8]
    given = Counter(message for x in values for message in warning_sheet.evaluate(x=x).warnings)
    study = warning_sheet.sweep(x=[*values, 20], check="a.c")  # the last is impossible
    assert sorted(given.values()) == [1, 1, 2, 3] and text(study).count("Warning") == 4
    for message, count in given.items():
        assert f"At {count} of the 6 designs: {message}" in text(study)
    assert study.table["out of range"].tolist() == [False, False, False, True, True, False]


@pytest.mark.parametrize("second", [{}, {"y": [1]}])
def test_a_sheet_without_checks_has_results_and_no_verdict(sheet_of, text, lettering, second):
    study = sheet_of(lambda p, x, y: p.step("s", "s", x**2 * y, ""), x="2", y="1").sweep("a.s", x=[1, 3], **second)
    assert study.table["a.s"].tolist() == [1, 9] and "passed" not in study.table
    assert "No verdict" in text(study) and "X" in lettering(study)


@pytest.mark.parametrize("second", [{}, {"width": ("5 mm", "9 mm")}])
def test_a_sweep_of_only_impossible_designs_says_why(beam, text, lettering, second):
    study = beam.sweep("arm.area", depth=("300 mm", "400 mm"), points=3, **second)
    assert "longer than it is deep" in text(study) and "Impossible" in lettering(study)
