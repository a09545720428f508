"""A workbook in US units is live: its inputs are typed in them, and it gives what the sheet gives."""

import pytest

import calclib
from calclib import const, elements
from calclib.formulas import endurance
from calclib.sheet.units.systems import shown_unit
from calclib.views.excel import write_workbook


def test_a_workbook_in_us_units_recalculates(tmp_path, monkeypatch, open_book, recalculate):
    monkeypatch.setenv("CALCLIB_UNITS", "us")
    sheet = calclib.Sheet("Flange", {"load": "40 kN", "depth": "20 mm", "hot": "60 degC"})
    with sheet.part("plate") as p:
        F, h = p.input("load", "F", "N"), p.input("depth", "h", "mm", at_most="100 mm")
        T = p.input("hot", "T", "degC")
        rise = p.step("rise", "D", T - const("20 degC"), "delta_degC")
        p.check("inside", "T_i", T + rise / 2, "degC", at_most="100 degC")
        p.step("size", "k", endurance.shigley_size_factor(h))
        p.interpolate("allowed", "S", h, ["10 mm", "80 mm"], ["300 MPa", "200 MPa"], "MPa")
        p.load_case("test", "Test", load=1.25 * F)
    elements.bolted_joint(sheet, "flange", size="M12", grade="8.8", count=4, grip="30 mm", axial=F)
    path = tmp_path / "us.xlsx"
    write_workbook(sheet, sheet.evaluate(), path)
    assert open_book(path)["hot"] == 140
    assert {row[4] for row in open_book(path).rows("Inputs") if row[2] in ("load", "depth")} == {"lbf", "in"}

    edits = {"same": {}, "edited": {"load": 45000, "depth": 2.5, "hot": 190}, "beyond": {"depth": 4}}
    books = recalculate({name: (path, values) for name, values in edits.items()})
    designs = {"same": sheet.evaluate(), "edited": sheet.evaluate(load="45000 lbf", depth="2.5 in", hot="190 degF")}
    for name, results in designs.items():
        for id, step in sheet.graph.steps.items():
            wanted = results[id].m_as(shown_unit(step.unit).pint)
            assert books[name][id] == pytest.approx(wanted, rel=1e-9, nan_ok=True), id
        assert books[name].beside("Verdict") == ("PASS" if results.passed else "FAIL")
    assert books["same"].beside("Inputs changed in this workbook") == 0
    assert (books["same"].checks["plate.inside"], books["edited"].checks["plate.inside"]) == ("PASS", "FAIL")
    assert books["beyond"].beside("Verdict") == "INVALID"
