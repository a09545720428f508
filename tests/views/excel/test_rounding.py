"""The workbook keeps the sheet's rule for rounding."""

import math
import runpy
from pathlib import Path

import pytest
import sympy as sp

import calclib
from calclib.views.excel.book import write_workbook

boundaries = runpy.run_path(str(Path(__file__).parents[2] / "sheet" / "units" / "test_rounding.py"))["boundaries"]


def test_a_value_on_a_boundary_is_on_it_after_recalculating(tmp_path, recalculate):
    (sheet, exact), path = boundaries(), tmp_path / "boundaries.xlsx"
    write_workbook(sheet, sheet.evaluate(), path)
    # The same boundaries, in numbers whose differences are not exact in millimetres either.
    noisy = {"a": 100.1, "b": 200.2, "c": 300.3, "ninety": 0.7, "nine": 0.07, "bore": 3000.005, "shaft": 3000}
    books = recalculate({"same": (path, {}), "noisy": (path, noisy), "missed": (path, {"bore": 500.00501})})
    for book in (books["same"], books["noisy"]):
        assert {name: book[name] for name in exact} == pytest.approx(exact, abs=1e-12)
        assert (book.beside("Verdict"), book.beside("Formulas outside their range")) == ("PASS", 0)
        assert book["p.heat"] == pytest.approx(68.36)
    assert [name for name, result in books["missed"].checks.items() if result == "FAIL"] == ["p.tight"]


def test_a_pole_is_infinite_whichever_side_the_remainder_falls(tmp_path, recalculate):
    sheet = calclib.Sheet("Poles", {"a": "100.1 mm", "b": "200.2 mm", "c": "300.3 mm", "angle": "90 deg"})
    with sheet.part("p") as p:
        (a, b, c), angle = (p.input(name, name, "mm") for name in "abc"), p.input("angle", "t", "deg")
        p.check("over", "s", a / p.step("gap", "g", 1000 * (c - a - b), "mm"), at_most=1)
        p.check("under", "s", a / (a + b - c), at_most=1)
        p.check("secant", "s", 1 / sp.cos(3 * angle), at_most=1)
        p.step("tangent", "k", sp.tan(angle))
    write_workbook(sheet, sheet.evaluate(), tmp_path / "poles.xlsx")
    book = recalculate({"poles": (tmp_path / "poles.xlsx", {})})["poles"]
    for name in ("p.over", "p.under", "p.secant", "p.tangent"):
        assert book[name] == sheet.evaluate()[name].m == math.inf
    assert set(book.checks.values()) == {"FAIL"}
