import numpy as np
import pytest

import calclib
from calclib import InputError, Q, SheetError, const


def rope(case=None, **check):
    sheet = calclib.Sheet("Rope", {"load": "10 kN", "area": "100 mm^2", "factor": "1.25", "shock": "auto"})
    with sheet.part("rope") as p:
        F, A, k = p.input("load", "F", "kN"), p.input("area", "A", "mm^2"), p.input("factor", "k", signed=True)
        S = p.input("shock", "S", "kN", follows=F)
        p.load_case("test", "Test load", load=k * F, rare=True, **case or {})
        p.load_case("wind", load="11 kN")
        p.check("strength", "n", const("150 MPa") * A / S, at_least=1, **check)
        p.check("fatigue", "m", const("115 MPa") * A / F, at_least=1, cases="service")
    return sheet


def test_each_check_is_judged_under_the_case_that_governs_it():
    results = rope().evaluate()
    assert {o.id: (o.case, round(o.value, 4)) for o in results.checks} == {
        "rope.strength": ("test", 1.2),
        "rope.fatigue": ("wind", 1.0455),
    }
    assert results["rope.strength"].magnitude == pytest.approx(1.5)
    assert results.load_cases["test"]["rope.strength"].magnitude == pytest.approx(1.2)
    assert results.idle_inputs == []


def test_a_case_counts_for_one_design_and_for_arrays():
    sheet = rope()
    assert sheet.evaluate(factor="1.5").passed
    assert not sheet.evaluate(factor="1.51").passed
    for size in (3, 20_001):
        factors = np.linspace(0.5, 1.9, size)
        results = sheet.evaluate(factor=factors)
        assert (results.passed == (factors <= 1.5)).all()
        assert (results.checks[0].case == np.where(factors > 1.1, "test", "wind")).all()


def test_the_results_file_has_every_case():
    file = rope().evaluate(factor="2").to_json()
    strength = file["checks"][0]
    assert (file["passed"], strength["case"], strength["value"]) == (False, "test", pytest.approx(0.75))
    assert {name: each["passed"] for name, each in strength["cases"].items()} == {
        "nominal": True,
        "test": False,
        "wind": True,
    }


def test_a_case_or_a_check_can_be_limited():
    assert rope({"only": ["rope.fatigue"]}).evaluate(factor="9").passed
    assert not rope({"only": "rope"}).evaluate(factor="9").passed
    assert rope(cases=["nominal", "wind"]).evaluate(factor="9").passed
    with pytest.raises(SheetError, match=r"limited to rope.strenght, which is no check. Did you mean rope.strength"):
        rope({"only": ["rope.strenght"]}).evaluate().passed  # noqa: B018
    with pytest.raises(SheetError, match="made under tets, which is no load case"):
        rope(cases=["tets"]).evaluate().passed  # noqa: B018


def test_a_case_that_leaves_an_inputs_range_is_refused_by_name():
    with pytest.raises(InputError, match="Under the load case test, load = -10 kN is out of range"):
        rope().evaluate(factor="-1")


def test_a_case_that_a_typed_value_cuts_off_from_the_checks_is_reported():
    assert rope().evaluate().warnings == []
    assert rope().evaluate(shock="10 kN").warnings[0] == "The load case test moves no check."


def test_a_typed_value_that_keeps_a_case_from_some_checks_is_reported():
    warning = "shock is typed, so it does not follow its rule under the load case wind."
    assert warning in rope().evaluate(shock="10 kN").warnings
    assert warning not in rope().evaluate(shock="10 kN", load="11 kN").warnings
    alerts = {text: where for where, text in rope().evaluate(shock="10 kN", load=Q([10, 11], "kN")).alerts}
    assert alerts[warning].tolist() == [True, False]


def test_studies_honour_the_cases():
    sheet = rope()
    assert sheet.size("load").value.m_as("kN") == pytest.approx(11.5)
    assert sheet.size("factor").value.magnitude == pytest.approx(1.5)
    table = sheet.sweep(factor=[1.0, 2.0]).table
    assert table["rope.strength"].tolist() == pytest.approx([15 / 11, 0.75])
    assert sheet.minimise("area", area=(Q("50 mm^2"), Q("200 mm^2")), factor="2").value.m_as("mm^2") == pytest.approx(
        133.33, rel=1e-3
    )
