"""Inputs that follow others, readings that go out of date, and what is said beside the verdict."""

import numpy as np
import pytest
import sympy as sp

import calclib
from calclib import InputError, Q, SheetError, const


def hook(**typed):
    parameters = {"mass": "100 kg", "weight": "auto", "area": "10 mm^2", "notch": "2", "colour": "3", **typed}
    sheet = calclib.Sheet("Hook", parameters)
    with sheet.part("hook") as p:
        m = p.input("mass", "m", "kg", signed=True)
        F = p.input("weight", "F", "N", follows=m * const("10 m/s^2"), published="790 N", finding="F1")
        A = p.input("area", "A", "mm^2")
        K = p.input("notch", "K", read_for={A: "10 mm^2"})
        p.input("colour", "c")
        sigma = p.check("stress", r"\sigma", K * F / A, "MPa", at_most="250 MPa")
        p.check("model", "r", F / p.rule(F), at_least=0.95, added=True)
        p.step("margin", "u", calclib.valid(sigma, A, "1 mm^2", None, "too thin"), "MPa", shown=False)
        p.not_checked("Wear")
    return sheet


def test_auto_takes_the_rule_and_a_typed_value_overrides_it():
    sheet = hook()
    assert sheet.evaluate(mass="200 kg")["weight"].m_as("N") == pytest.approx(2000)
    assert not sheet.evaluate(mass="200 kg").passed
    typed = sheet.evaluate(mass="200 kg", weight="500 N")
    assert [typed[name].m_as("N") for name in ("weight", "weight.rule")] == pytest.approx([500, 2000])
    assert hook(weight="500 N").evaluate(weight=" Auto")["weight"].m_as("N") == pytest.approx(1000)
    assert sheet.evaluate(basis="published")["weight"].m_as("N") == pytest.approx(790)


def test_arrays_follow_too():
    results = hook().evaluate(mass=Q(np.array([100, 200]), "kg"))
    assert results["weight"].m_as("N") == pytest.approx([1000, 2000])
    assert list(results.passed) == [True, False]


def test_the_results_file_has_the_value_used_and_says_that_it_followed():
    file = hook().evaluate().to_json()
    assert file["inputs"]["weight"] == {"value": 1000, "unit": "N"}
    assert (file["auto"], file["idle_inputs"], file["not_checked"]) == (["weight"], ["colour"], ["Wear"])


def test_a_rule_out_of_the_inputs_range_is_refused_unless_it_is_overridden():
    sheet = hook()
    for mass in ("-1 kg", Q(np.array([1, -1]), "kg")):
        with pytest.raises(InputError, match=r"weight follows its rule, and must be above 0 N.*mass = -1 kg"):
            sheet.evaluate(mass=mass)
    assert sheet.evaluate(mass="-1 kg", weight="5 N")["hook.stress"].m_as("MPa") == pytest.approx(1)


def test_a_rule_that_cannot_be_computed_fails_the_checks():
    sheet = calclib.Sheet("Root", {"x": "-1", "y": "auto"})
    with sheet.part("a") as p:
        y = p.input("y", "y", follows=sp.sqrt(p.input("x", "x", signed=True)))
        p.check("small", "s", y, at_most=1)
    assert not sheet.evaluate().passed
    assert sheet.evaluate(y="0.5").passed


def test_auto_needs_a_rule_and_a_rule_needs_the_inputs_dimension():
    with pytest.raises(InputError, match="area follows no rule"):
        hook().evaluate(area="auto")
    with pytest.raises(SheetError, match="declared in N"), calclib.Sheet("T", {"f": "auto"}).part("a") as p:
        p.input("f", "F", "N", follows=const("1 kg"))


def test_an_added_check_counts_on_the_corrected_basis_only():
    sheet = hook(weight="100 N")
    assert not sheet.evaluate().passed
    published = sheet.evaluate(basis="published")
    assert published.passed
    assert [(each.id, each.passed) for each in published.cautions] == [("hook.model", False)]


def test_a_reading_warns_once_its_dimension_has_moved_until_it_is_read_again():
    sheet = hook()
    assert sheet.evaluate(area="10.05 mm^2").warnings == []
    assert sheet.evaluate(area="12 mm^2").warnings == [
        "notch was read for area = 10 mm^2, which has moved: read it again for this design."
    ]
    assert sheet.evaluate(area="12 mm^2", notch="2.1").warnings == []


def test_a_typed_value_leaves_the_inputs_of_its_rule_idle():
    sheet = calclib.Sheet("T", {"x": "1", "y": "auto"})
    with sheet.part("a") as p:
        p.check("small", "s", p.input("y", "y", follows=2 * p.input("x", "x")), at_most=3)
    assert (sheet.evaluate().idle_inputs, sheet.evaluate(y="2").idle_inputs) == ([], ["x"])


def test_sensitivity_reaches_through_a_rule():
    table = hook().sensitivity("hook.stress").table.set_index("input")["sensitivity [%/%]"]
    assert table[["mass", "weight", "area"]].tolist() == pytest.approx([1, 1, -1])


def test_only_a_check_behind_a_formula_out_of_range_is_marked():
    sheet = calclib.Sheet("T", {"x": "5"})
    with sheet.part("a") as p:
        x = p.input("x", "x")
        fit = p.step("fit", "k", calclib.valid(1 / x, x, 0, 2, "the fit holds up to 2"))
        p.check("behind", "n", 10 * fit, at_least=1)
        p.check("apart", "m", x, at_least=1)
    assert {each.id: each.out_of_range for each in sheet.evaluate().checks} == {"a.behind": True, "a.apart": False}
    assert list(sheet.evaluate(x=np.array([1, 5])).checks[0].out_of_range) == [False, True]


def test_a_rule_that_misses_a_whole_number_by_rounding_gives_it():
    sheet = calclib.Sheet("Rail", {"length": "300 mm", "count": "auto"})
    with sheet.part("rail") as p:
        count = p.input("count", "z", integer=True, follows=p.input("length", "L", "mm") / const("100 mm"))
        p.check("bays", "z", count, at_least=3)
    assert sheet.evaluate().passed
    assert list(sheet.evaluate(length=Q(np.array([200, 300, 700]), "mm")).passed) == [False, True, True]
    with pytest.raises(InputError, match="whole number"):
        sheet.evaluate(length="300.001 mm")


def test_a_doubt_reaches_through_a_rule_and_to_any_row():
    sheet = calclib.Sheet("Mount", {"mass": "10 kg", "rate": "auto"})
    with sheet.part("mount") as p:
        rate = p.input("rate", "w", "1/s", follows=sp.sqrt(const("1e6 N/m") / p.input("mass", "m", "kg")))
        p.check("frequency", "f", rate, "Hz", at_least="60 Hz")
    with sheet.table("heat", rows=["mild", "hot"]) as t:
        t.step("strain", "e", const("1e-5/K") * t.column("rise", "r", ["40 K", "60 °C"], "K"))
    said = " ".join(sheet.evaluate().warnings)
    assert "2π times too many" in said
    assert "declare it in delta_degC" in said
