"""After cells are typed over, the workbook gives the warnings that Python gives for those inputs, and no others."""

import pytest
import sympy as sp

import calclib
from calclib import const, valid
from calclib.views.excel import write_workbook

TYPED = {"load": "10 kN", "shock": "auto", "area": "100 mm^2", "factor": "1.25", "offset": "0 MPa", "notch": "2"}
TYPED |= {"ratio": "auto", "x": "1", "heat": "20 K", "wind": "11 kN"}
# What is typed over, and a piece of each warning that follows.
DESIGNS = {
    "unchanged": ({}, []),
    "range": ({"area": 160, "notch": 2.1}, ["rope.size is out of range"]),
    "warn": ({"factor": 3.1, "load": 3}, ["a large factor"]),
    "read_for": ({"area": 120}, ["notch was read for"]),
    "lint": ({"heat": 400}, ["Step rope.growth"]),
    "negative": ({"offset": -542}, ["rope.stress is negative"]),
    "idle_case": ({"wind": 10}, ["wind moves no check"]),
    "cut_off": ({"shock": 10}, ["shock is typed, so", "shock is typed, so"]),
    "under_a_case": ({"load": 13}, ["test: shock.rule is out of range"]),
    "rule": ({"load": 16}, ["shock.rule is out of range"]),
    "typed_rule": ({"load": 16, "shock": 16}, ["shock is typed, so", "shock is typed, so"]),
    "behind_a_rule": ({"factor": 1.45}, ["test: rope.fit is out of range"]),
    "behind_a_typed_rule": ({"factor": 1.45, "ratio": 1}, ["ratio is typed, so", "ratio is typed, so"]),
    "undefined": ({"x": -1}, ["x is not positive"]),
    "in_one_row": ({"x": 299.5}, ["a row is met"]),
    "caution": ({"x": 1000}, ["rope.aside is out of range"]),
}


def rope(**typed):
    sheet = calclib.Sheet("Rope", TYPED | typed)
    with sheet.part("rope") as p:
        F, A, k = p.input("load", "F", "kN"), p.input("area", "A", "mm^2"), p.input("factor", "k")
        x, offset = p.input("x", "x", signed=True), p.input("offset", "o", "MPa", signed=True)
        S = p.input("shock", "S", "kN", follows=valid(F, F, None, "15 kN", "tested to 15 kN"))
        fit = p.step("fit", "f", valid(F / const("10 kN"), F, "1 kN", "14 kN", "fitted to 14 kN") ** 0.01)
        ratio = p.input("ratio", "r", follows=fit)
        notch = p.input("notch", "K", read_for={A: "100 mm^2"})
        size = p.step("size", "b", valid(notch, A, None, "150 mm^2", "tested to 150 mm²"))
        p.step("growth", "g", const("1e-5 1/K") * p.input("heat", "T", "K"))
        p.check("stress", "s", S / A + offset, "MPa", at_most="400 MPa")
        p.check("fatigue", "n", const("900 MPa") * A / (size * ratio * F), at_least=1)
        p.check("aside", "c", valid(x, x, None, 500, "up to 500"), at_least=-5, caution=True)
        p.warn(k > 3, "a large factor")
        p.warn(sp.Or(sp.sqrt(x) > 99, x < 0), "x is not positive")
        p.require(sp.Not(sp.log(x) > 99), "x must be finite")
        p.load_case("test", load=k * F)
        p.load_case("wind", load=p.input("wind", "W", "kN"))
        p.what_if("A heavy load", load="60 kN")
    with sheet.table("grid", rows=[f"r{index}" for index in range(300)]) as t:
        t.warn(sp.Eq(t.column("place", "p", [index + 0.5 for index in range(300)]), x), "a row is met")
    return sheet


def steel():
    sheet = calclib.Sheet("Steel", {"steel": "AISI 420", "limit": "200 MPa", "spare": "1"})
    with sheet.part("bar") as p:
        limit = p.input("limit", "S", "MPa")
        p.material("steel", "S235", endurance_limit=limit)
        p.check("limit", "S", limit, "MPa", at_least="100 MPa")
    sheet.graph.parameters.context.defaults["spare"] = "1"
    return sheet


@pytest.fixture(scope="module")
def sheet():
    return rope()


@pytest.fixture(scope="module")
def books(sheet, recalculate, open_book, tmp_path_factory):
    folder = tmp_path_factory.mktemp("warnings")
    for name, each in {"rope": sheet, "typed": rope(shock="10 kN"), "steel": steel()}.items():
        write_workbook(each, each.evaluate(), folder / f"{name}.xlsx")
    edits = {name: (folder / "rope.xlsx", values) for name, (values, _pieces) in DESIGNS.items()}
    edits["following_again"] = folder / "typed.xlsx", {"shock": "=shock_rule"}
    edits |= {"steel": (folder / "steel.xlsx", {}), "steel_set": (folder / "steel.xlsx", {"limit": 210})}
    return recalculate(edits) | {"typed": open_book(folder / "typed.xlsx")}


def assert_agrees(book, results):
    rows = book.rows("Verdict")
    labels = [row[0] for row in rows]
    listed = labels[labels.index("Warnings for these inputs") + 1 : labels.index("Reproducing this workbook")]
    assert [text for text in listed if text and text.strip()] == results.warnings
    assert [row[0] for row in book.rows("Conditions") if row[1] in ("WARNING", "OUT OF RANGE")] == results.warnings
    [(_label, verdict, beside, *_rest)] = [row for row in rows if row[0] == "Verdict"]
    assert (verdict, bool(beside.strip())) == ("PASS" if results.passed else "FAIL", bool(results.warnings))
    assert beside.startswith("OUT OF RANGE") == any(outcome.out_of_range for outcome in results.checks)
    marked = {row[7].split()[0] for row in rows if row[9] == "OUT OF RANGE"}
    assert marked == {outcome.id for outcome in results.outcomes if outcome.out_of_range}


@pytest.mark.parametrize("design", DESIGNS)
def test_a_recalculated_workbook_has_pythons_warnings(sheet, books, design):
    values, pieces = DESIGNS[design]
    results = sheet.evaluate(**{name: f"{v} {sheet.graph.inputs[name].unit.text}" for name, v in values.items()})
    assert_agrees(books[design], results)
    assert bool(results.warnings) == bool(pieces)
    for piece in pieces:
        assert sum(piece in warning for warning in results.warnings) == pieces.count(piece), results.warnings


def test_a_warning_as_written_goes_when_its_cause_does(sheet, books):
    assert_agrees(books["typed"], sheet.evaluate(shock="10 kN"))
    assert_agrees(books["following_again"], sheet.evaluate())


def test_a_property_that_is_not_supplied_is_warned_of_until_it_is_set(books):
    as_written, edited = steel().evaluate(), steel().evaluate(limit="210 MPa")
    assert (len(as_written.warnings), len(edited.warnings)) == (2, 1)
    assert_agrees(books["steel"], as_written)
    assert_agrees(books["steel_set"], edited)


def test_a_long_chain_of_steps_carries_the_mark_to_its_check(tmp_path, open_book):
    sheet = calclib.Sheet("Chain", {"x": "2"})
    with sheet.part("a") as p:
        x = p.input("x", "x")
    with sheet.table("chain", rows=[f"r{index}" for index in range(600)]) as t:
        after = t.step("after", "b", valid(t.previous("before", "a", "after", x) + 1, x, None, 1, "up to 1"))
    with sheet.part("end") as p:
        p.check("last", "c", after.at("r599"), at_least=1)
    write_workbook(sheet, sheet.evaluate(), tmp_path / "chain.xlsx")
    assert_agrees(open_book(tmp_path / "chain.xlsx"), sheet.evaluate())
    assert sheet.evaluate().checks[0].out_of_range and not sheet.evaluate(x="1").checks[0].out_of_range


def test_a_what_if_case_is_stale_once_a_rule_is_typed_over_with_its_own_value(books):
    assert [books[name].beside("A heavy load") for name in ("unchanged", "cut_off")] == ["FAIL", "STALE"]
