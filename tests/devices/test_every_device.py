"""What holds for all five devices."""

import csv
import math
import random
from decimal import Decimal
from functools import cache

import mpmath
import numpy as np
import pytest
import sympy as sp

import calclib
from calclib.files.paths import bundled
from calclib.runs.in_process.load import device_names
from calclib.sheet.expressions.symbols import (
    AtLargest,
    Column,
    Constant,
    Largest,
    Output,
    Reduction,
    Root,
    Smallest,
    Total,
    Valid,
)
from calclib.sheet.units.registry import unit


def published(name):
    lines = (bundled("data") / "published" / f"{name}.csv").read_text(encoding="utf-8").splitlines()
    return list(csv.DictReader(line for line in lines if not line.startswith("#")))


ROWS = [(device, row) for device in device_names() for row in published(device) if row["status"] != "given"]


@pytest.fixture(scope="module")
def results(loaded):
    return cache(lambda device, basis: loaded(device).evaluate(basis=basis))


def test_the_tables_are_whole():
    assert len(ROWS) == 1183


@pytest.mark.parametrize(("name", "row"), ROWS, ids=[f"{device}-{row['id']}" for device, row in ROWS])
def test_a_printed_value_on_both_bases(results, name, row):
    as_published, corrected = (results(name, b)[row["id"]].m_as(row["unit"]) for b in ("published", "corrected"))
    printed = float(row["printed"])
    last_digit = 10.0 ** Decimal(row["printed"]).as_tuple().exponent
    tolerance = float(row["rel_tol"]) * abs(printed) if row["rel_tol"] else last_digit
    gives_printed = [abs(value - printed) <= tolerance * (1 + 1e-9) for value in (as_published, corrected)]
    if row["status"] == "slip":  # a coarsely printed one may be within a digit of its correction
        assert gives_printed[0]
        assert as_published != pytest.approx(corrected, rel=1e-9, abs=0)
    else:
        assert gives_printed == [row["status"] == "agrees"] * 2
    assert corrected == pytest.approx(float(row["corrected"]), rel=1e-4, abs=1e-18)


def test_headline_parameters_keep_their_names_and_defaults(loaded, device):
    inputs = loaded(device).evaluate().to_json()["inputs"]
    for row in published(f"{device}.inputs"):
        if row["name"] == "actuator_travel":  # assumed as 3 mm; the default is the travel that gives the thesis's angle
            row["default"] = "2.085"
        found = inputs[row["name"]]
        assert calclib.Q(found["value"], found["unit"]).m_as(row["unit"]) == pytest.approx(float(row["default"]))


def test_every_parameter_is_read_and_explained(loaded, device):
    graph = loaded(device).graph
    assert not [warning for warning in loaded(device).evaluate().warnings if "no input reads it" in warning]
    assert all(node.meaning for node in graph.inputs.values())


def random_design(sheet, device, seed):
    """A possible design within a tenth of the headline defaults, as SI values."""
    rng, results = random.Random(seed), sheet.evaluate()
    names = [row["name"] for row in published(f"{device}.inputs") if not sheet.graph.inputs[row["name"]].integer]
    for _ in range(200):
        design = {name: results.si(name) * rng.uniform(0.9, 1.1) for name in names}
        if results.varied(design).possible:
            return design
    raise AssertionError("no design near the defaults is possible")


def typed(sheet, design, system):
    """A design as text, each value in the first unit of the system that fits it."""
    values = {}
    for name, si in design.items():
        declared = sheet.graph.inputs[name].unit
        fitting = next((unit(text) for text in system if unit(text).dimension == declared.dimension), declared)
        values[name] = f"{fitting.from_si(si)!r} {fitting.text}"
    return values


@pytest.mark.parametrize("basis", ["corrected", "published"])
def test_a_design_in_inches_equals_the_same_in_millimetres(loaded, device, basis):
    sheet = loaded(device)
    design = random_design(sheet, device, seed=1)
    metric = sheet.evaluate(basis=basis, **typed(sheet, design, ["mm", "N", "MPa", "N*m", "kg", "degree"]))
    imperial = sheet.evaluate(basis=basis, **typed(sheet, design, ["in", "lbf", "ksi", "lbf*ft", "lb", "rad"]))
    for name in metric:
        assert imperial[name].magnitude == pytest.approx(metric[name].magnitude, rel=1e-8, abs=1e-9, nan_ok=True), name
    assert imperial.passed == metric.passed


def test_arrays_equal_one_design_at_a_time(loaded, device):
    sheet = loaded(device)
    designs = [random_design(sheet, device, seed) for seed in (2, 3)]
    together = sheet.evaluate(
        **{n: sheet.graph.inputs[n].unit.quantity(np.array([d[n] for d in designs])) for n in designs[0]}
    )
    for index, design in enumerate(designs):
        alone = sheet.evaluate(**typed(sheet, design, []))
        for name in alone:
            assert together[name].magnitude[index] == pytest.approx(alone[name].magnitude, rel=1e-8, abs=1e-9), name
        assert together.passed[index] == alone.passed


def quadrature(integrand, over):
    """What sympy's evalf does with an integral, without its seconds of set-up."""
    x, low, high = over
    return sp.Float(mpmath.quad(sp.lambdify(x, integrand, "mpmath", dummify=True), [low, high]) if low != high else 0)


def by_sympy(results, step):
    """A step's value from sympy's own arithmetic, at 30 digits, on the values of what it reads."""

    def number(name):
        return sp.Float(float(results.si(name)), 30)

    def cells(column):
        return [number(column.cell(row)) for row in results.graph.columns[column.name].rows]

    def reduced(term):
        values = cells(term.args[0])
        if isinstance(term, AtLargest):
            keys = cells(term.args[1])
            return values[keys.index(max(keys))]
        return {Largest: max, Smallest: min, Total: sum}[type(term)](values)

    def value(symbol):
        if isinstance(symbol, Constant):
            return sp.Float(symbol.si, 30)
        return number(symbol.cell(step.row) if isinstance(symbol, Column) else symbol.name)

    expr = step.expression(results.basis)
    expr = expr.xreplace({term: reduced(term) for term in expr.atoms(Reduction)})
    expr = expr.replace(Valid, lambda result, *bounds: result)
    expr = expr.xreplace({symbol: value(symbol) for symbol in expr.free_symbols})
    return float(expr.replace(sp.Integral, quadrature).evalf(15))


@pytest.mark.parametrize(("basis", "seed"), [("corrected", 4), ("published", 5)])
def test_compiled_results_equal_sympys(loaded, device, basis, seed):
    sheet = loaded(device)
    results = sheet.evaluate(basis=basis, **typed(sheet, random_design(sheet, device, seed), []))
    steps = [step for step in sheet.graph.steps.values() if not step.expression(basis).has(Output, Root)]
    assert len(steps) > 100
    for step in steps:
        if math.isfinite(results.si(step.name)):
            assert results.si(step.name) == pytest.approx(
                by_sympy(results, step), rel=1e-8, abs=1e-9 * step.unit.scale
            ), step.name
