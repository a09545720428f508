"""What holds for every formula. Each is tried on the arguments of its own doctest."""

import inspect
import pkgutil

import numpy as np
import pytest
import sympy as sp

import calclib.elements.solvers.formulas
import calclib.formulas
from calclib.sheet import Q, unknown
from calclib.sheet.expressions.symbols import Constant
from calclib.sheet.units.registry import unit, unit_of

from .examples import TOPICS, convert, every_formula, example, in_si, reference

INCH_POUND = {"[length]": "inch", "[mass]": "pound", "[time]": "minute", "[temperature]": "degR"}


def test_the_package_lists_every_module():
    modules = [module.name for module in pkgutil.iter_modules(calclib.formulas.__path__) if not module.ispkg]
    assert calclib.formulas.__all__ == sorted(name for name in modules if not name.startswith("_"))
    unlisted = {module.name for module in pkgutil.iter_modules(calclib.elements.solvers.formulas.__path__)}
    assert TOPICS.keys() == {*calclib.formulas.__all__, *unlisted}


def test_the_reference_has_each_topic_under_one_subject():
    assert sorted(" ".join(reference.SUBJECTS.values()).split()) == calclib.formulas.__all__


def test_the_reference_pages_are_current():
    stored = [reference.DOCS / "formulas.md", *reference.DOCS.glob("formulas/*.md")]
    current = {path: path.read_text(encoding="utf-8") for path in stored} == reference.pages()
    assert current, "run: python tools/formula_reference.py"


@every_formula
def test_the_doctest_passes(function):
    assert not example(function).failures, example(function).failures


@every_formula
def test_the_docstring_gives_every_argument_its_dimension(function):
    documented = reference.read(function).arguments
    assert list(documented) == list(inspect.signature(function).parameters)
    for name, value in example(function).arguments.items():
        given = []
        convert(given.append, value)
        for quantity in given:
            assert quantity.m == 0 or unit_of(quantity).dimension.matches(unit(documented[name][1]).dimension), name


@every_formula
def test_inches_and_pounds_give_the_same_result(function):
    def in_inch_pound(quantity):
        powers = [f"{INCH_POUND[base]}**{power}" for base, power in quantity.dimensionality.items()]
        # An angle is a pure number to pint, so that a speed would lose its turns.
        return quantity.to("*".join(powers)) if powers and not unit_of(quantity).dimension.angle else quantity

    result = function(**convert(in_inch_pound, example(function).arguments))
    assert in_si(result) == pytest.approx(in_si(example(function).result), rel=1e-9)


@every_formula
def test_sympy_evaluates_the_formula_to_the_same_result(function):
    values = {}

    def symbol(quantity):
        variable = unknown(f"x_{len(values)}", unit_of(quantity).text)
        values[variable] = sp.Float(*in_si(quantity))
        return variable

    result = function(**convert(symbol, example(function).arguments))
    found = []
    for expression in map(sp.sympify, result if isinstance(result, list | tuple) else [result]):
        constants = {constant: sp.Float(constant.si) for constant in expression.atoms(Constant)}
        found.append(float(expression.xreplace(values | constants)))
    assert found == pytest.approx(in_si(example(function).result), rel=1e-9)


@every_formula
def test_arrays_give_the_result_of_each_element(function):
    result = function(**convert(lambda q: Q(np.full(2, q.m), q.units), example(function).arguments))
    for found, expected in zip(in_si(result), in_si(example(function).result), strict=True):
        assert found == pytest.approx(expected, rel=1e-9)
