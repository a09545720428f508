import math

import pytest
import sympy as sp

import calclib
from calclib import Q, const
from calclib.views.excel import write_workbook

TYPED = {
    "load": ("F", 2, "kN"),
    "length": ("L", 300, "mm"),
    "depth": ("h", 1.5, "in"),
    "angle": (r"\theta", 30, "deg"),
    "speed": ("n", 900, "rpm"),
    "heat": ("T", 68, "degF"),
    "x1": ("x", -2.5, ""),
    "r": ("r", 3, ""),
    "strength": ("S", 380, "MPa"),
    "required": ("n_r", 1.5, ""),
    "spare": ("s", 1, "mm"),
}
BOUNDS = {"load": {"at_least": 0}, "x1": {"signed": True}, "r": {"integer": True, "at_most": 9}}
DESIGNS = {
    "unchanged": {},
    "changed": {"load": 3.5, "length": 410, "depth": 0.9, "angle": 70, "speed": 50, "heat": 212, "x1": 1.7, "r": 5},
    "no_load": {"load": 0, "x1": 0},
    "failing": {"load": 40},
    "undefined": {"x1": -7},
    "at_the_limit": {"load": 3.8, "length": 200, "depth": 20 / 25.4, "required": 1 / 3},
}
INVALID = {
    "negative": {"length": -1},
    "fraction": {"r": 2.5},
    "text": {"strength": "380 MPa"},
    "empty": {"load": None},
    "impossible": {"depth": 20},
}
FROZEN = {"frozen.area", "frozen.double", "frozen.root", "frozen.routine", "frozen.long"}


def every_function(p, F, L, h, theta, n, T, x, r):
    ratio = h / L
    for function in (sp.sin, sp.cos, sp.tan, sp.cot, sp.sec, sp.csc):
        p.step(function.__name__, "y", function(theta))
    for function in (sp.asin, sp.acos, sp.atan):
        p.step(function.__name__, "y", function(ratio), "deg")
    for function in (sp.sinh, sp.cosh, sp.tanh, sp.asinh, sp.atanh, sp.exp, sp.log):
        p.step(function.__name__, "y", function(ratio))
    for function in (sp.floor, sp.ceiling, sp.sign, sp.Abs, sp.Heaviside):
        p.step(function.__name__, "y", function(x))
    numbers = {
        "acosh": sp.acosh(1 + ratio),
        "log_base": 2 / sp.log(L / h, 10),
        "negated_square": -(x**2),
        "negated_bracket_square": -((x + 1) ** 2) * r,
        "square_of_negative": (-x) ** 2 + sp.Integer(-2) ** r,
        "tower": r ** (ratio**2) + (r**ratio) ** 2,
        "negative_power": r**-x + ratio**-2 + ratio ** sp.Rational(-3, 2),
        "difference": x - (r - x) - (-r) + 2 * (-x),
        "quotient": x / (r / 2) / (r * ratio) * sp.Rational(-2, 3),
        "cube_root": x ** sp.Rational(1, 3),
        "zero_to_a_power": sp.Abs(x) ** x + sp.Abs(x) ** (r - 4),
        "modulo": sp.Mod(x, r) + sp.Mod(r, -2),
        "whole_by_rounding": sp.floor(L / const("0.1 m")) + sp.ceiling(L * 0.1 * 3 / const("90 mm")),
        "branch": sp.Piecewise((1, sp.And(x > 0, h < L)), (2, sp.Or(sp.Eq(x, 0), sp.Ne(r, 3))), (3, True)),
        "no_branch": sp.Piecewise((1, x > 0)),
        "many": sp.Max(*(x + index for index in range(300))),
        "constants": sp.pi * sp.E * 1.5e-7,
        "zero_over_zero": x / (F / const("1 N")),
    }
    for name, expr in numbers.items():
        p.step(name, "y", expr)
    p.step("atan2", "y", sp.atan2(x * h, L * x), "deg")
    p.step("mixed_units", "y", L + h - const("0.01 m") + sp.sqrt(L * h) + sp.Mod(L, h), "cm")
    p.step("extremes", "y", sp.Max(L, h, 0) - sp.Min(L / 100, h), "in")
    p.step("branch_units", "y", sp.Piecewise((h, const("0.35 m") < L), (L, True)), "m")
    p.step("power", "P", F * L * n, "kW")
    p.step("period", "t", const("1 turn") / n, "ms")
    p.step("warming", "t", T - const("20 degC"), "K")
    p.step("absolute", "t", 2 * T, "K")


@pytest.fixture(scope="module")
def sheet():
    parameters = {name: f"{value} {unit}" for name, (_, value, unit) in TYPED.items()}
    sheet = calclib.Sheet("=1+1", parameters | {"project": '=HYPERLINK("x")', "author": "{=A1}"})
    with sheet.part("given") as p:
        F, L, h, theta, n, T, x, r, S, required, spare = (
            p.input(name, symbol, unit, **BOUNDS.get(name, {})) for name, (symbol, _, unit) in TYPED.items()
        )
        p.require(h < L, "the arm is longer than it is deep")
        p.what_if("Ten times the load", load="20 kN")
    with sheet.part("f") as p:
        every_function(p, F, L, h, theta, n, T, x, r)
    with sheet.part("arm") as p:
        M = p.step("moment", "M", F * L, "N*m")
        sigma = p.step("stress", r"\sigma", 6 * M / (const("10 mm") * h**2), "MPa")
        safety = p.check("safety", "n", S / sigma, at_least=required)
        p.check("life", "N", safety ** sp.Rational(10, 3), above=0.01)
        p.check("root", "y", sp.sqrt(x + 5), below=9)
        p.check("slender", "y", L / h, at_most=5, caution=True)
        p.step("fit", "k", calclib.valid(h / L, h, const("1 in"), None, "the fit holds from 1 in"))
    with sheet.table("along", rows=["root", "middle", "tip"]) as t:
        s = t.column("position", "s", ["0 mm", L / 2, "0.25 m"], "mm")
        moment = t.step("moment", "M", F * (L - s), "N*m")
        before = t.previous("before", "b", "total", 0, "N*m")
        t.step("share", "q", s / s.max())
        t.step("total", "t", before + moment, "N*m")
        t.check("margin", "m", const("5 kN*m") / moment, at_least=1)
    with sheet.part("whole") as p:
        p.step("all", "y", moment.max() + moment.min() + moment.sum() + moment.at("middle"), "N*mm")
        p.step("where", "y", s.at_max(moment), "m")
    u = calclib.unknown("u", "mm")
    with sheet.part("frozen") as p:
        area = p.step("area", "A", sp.Integral(u, (u, 0, spare)), "mm**2")
        p.check("double", "B", 2 * area, "mm**2", at_most=h * L)
        p.root("root", sp.Eq(u**2, spare * L), u, (0, L))
        p.numeric("Twice", lambda length: 2 * length, [spare], {"routine": ("w", "mm")})
        p.step("long", "y", sp.Add(*(spare * (1.000000001 + index) for index in range(500))), "mm")
    return sheet


@pytest.fixture(scope="module")
def path(sheet, tmp_path_factory):
    path = tmp_path_factory.mktemp("workbook") / "sheet.xlsx"
    write_workbook(sheet, sheet.evaluate(), path)
    return path


@pytest.fixture(scope="module")
def books(path, recalculate):
    edits = DESIGNS | INVALID | {"stale": {"spare": 2}, "stale_and_failing": {"spare": 2, "load": 40}}
    return recalculate({name: (path, values) for name, values in edits.items()})


@pytest.mark.parametrize("design", DESIGNS)
def test_a_recalculated_workbook_equals_evaluate(sheet, books, design):
    results = sheet.evaluate(**{name: Q(value, TYPED[name][2]) for name, value in DESIGNS[design].items()})
    book = books[design]
    expected = {id: results[id].magnitude for id in results if id not in FROZEN}
    assert {id: book[id] for id in expected} == pytest.approx(expected, rel=1e-11, nan_ok=True)
    assert book.checks == {o.id: "PASS" if o.passed else "FAIL" for o in [*results.checks, *results.cautions]}
    assert book.beside("Verdict") == ("PASS" if results.passed else "FAIL")
    assert book.beside("Checks that fail") == sum(not outcome.passed for outcome in results.checks)
    assert book.beside("Formulas outside their range") + book.beside("Warnings") == len(results.warnings)
    assert book.beside("Inputs changed in this workbook") == len(DESIGNS[design])


def test_the_designs_reach_each_kind_of_outcome(books):
    assert (books["no_load"]["arm.safety"], books["no_load"].beside("Verdict")) == (math.inf, "PASS")
    assert math.isnan(books["undefined"]["arm.root"])
    assert books["undefined"].checks["arm.root"] == books["failing"].checks["arm.safety"] == "FAIL"
    assert books["at_the_limit"].checks["arm.safety"] == "PASS"
    assert books["changed"].beside("arm.fit is out of range: the fit holds from 1 in", "Conditions") == "OUT OF RANGE"


def test_cached_values_are_those_that_a_recalculation_gives(path, books, open_book):
    def cells(book):
        return {cell.coordinate + page.title: cell.value for page in book.book for row in page for cell in row}

    again = cells(books["unchanged"])
    for place, value in cells(open_book(path)).items():
        if value not in (None, ""):
            assert again[place] == (value if isinstance(value, str) else pytest.approx(value, rel=1e-11)), place


@pytest.mark.parametrize("design", INVALID)
def test_an_invalid_design_gets_no_verdict(books, design):
    assert books[design].beside("Verdict") == "INVALID"


def test_what_excel_cannot_express_is_frozen_with_all_that_depends_on_it(sheet, path, open_book):
    formulas, values, results = open_book(path, formulas=True), open_book(path), sheet.evaluate()
    plain = {id for id in results if formulas.cell(id).data_type != "f"}
    assert plain == FROZEN
    assert {id: (values[id], values.state(id)) for id in FROZEN} == {
        id: (pytest.approx(results[id].magnitude), "frozen") for id in FROZEN
    }


def test_a_frozen_value_goes_stale_only_with_the_inputs_behind_it(books):
    assert {books["stale"].state(id) for id in FROZEN} == {"STALE"}
    assert books["stale"].checks["frozen.double"] == books["stale"].beside("Verdict") == "STALE"
    [warning] = [row[0] for row in books["stale"].rows("Conditions") if row[1] == "STALE"]
    assert warning.startswith("frozen.double is negative")
    assert books["stale"].beside("Frozen values that have gone stale") == len([*FROZEN, warning])
    assert books["stale_and_failing"].beside("Verdict") == "FAIL"
    assert {id for id in FROZEN if books["changed"].state(id) == "STALE"} == {"frozen.root"}
    assert [books[name].beside("Ten times the load") for name in ("unchanged", "changed")] == ["FAIL", "STALE"]


def test_formulas_read_as_written_with_one_factor_for_the_units(path, open_book):
    book = open_book(path, formulas=True)
    assert book["arm.moment"] == "=load*length"
    assert book["f.sin"] == "=SIN(angle*PI()/180)"
    assert book["f.power"] == "=load*length*speed*PI()/30000"
    assert book["along.middle.moment"] == "=load*(length-along_middle_position)"


def test_users_text_is_not_a_formula(path, open_book):
    cells = {cell.value: cell.data_type for row in open_book(path, formulas=True).book["Verdict"] for cell in row}
    assert [cells[text] for text in ("=1+1", '=HYPERLINK("x")', "{=A1}")] == ["s"] * 3


def test_ids_that_excel_would_confuse_get_names_of_their_own(tmp_path, open_book):
    sheet = calclib.Sheet("Names", {"a_b": "1", "A_B": "2"})
    with sheet.part("a") as p:
        p.step("b", "y", p.input("a_b", "u") - p.input("A_B", "v"))
    write_workbook(sheet, sheet.evaluate(), tmp_path / "names.xlsx")
    book = open_book(tmp_path / "names.xlsx", formulas=True)
    assert (book["a_b"], book["A_B_"], book["a_b__"]) == (1, 2, "=a_b-A_B_")
    assert open_book(tmp_path / "names.xlsx").beside("Verdict") == "NO CHECKS"
