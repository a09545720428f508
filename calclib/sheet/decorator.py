"""The decorator that lets one function, written in sympy, also take pint quantities."""

import functools
import warnings
from collections.abc import Callable
from contextlib import nullcontext
from typing import Any, ParamSpec, TypeVar

import numpy as np
import pint
import sympy as sp
from sympy.core.cache import clear_cache

from calclib.sheet.citations import is_bundled, note_call
from calclib.sheet.engine.runtime import ARRAYS
from calclib.sheet.errors import InputError, RangeWarning, SheetError
from calclib.sheet.expressions.codegen import CodeGenerator
from calclib.sheet.expressions.symbols import Expr, Variable, as_expression
from calclib.sheet.graph.nodes import ranges_of
from calclib.sheet.lint.formula_arguments import ArgumentUnits, refuse_bare_angles
from calclib.sheet.lint.review import dimension_of, interpret, review_value
from calclib.sheet.unevaluated import is_unevaluated, unevaluated
from calclib.sheet.units.registry import unit, unit_of

P = ParamSpec("P")
R = TypeVar("R")


def _each(function: Callable[[Any], Any], value: Any) -> Any:
    """`value` with `function` applied to every number or expression in it."""
    if isinstance(value, dict):
        return {key: _each(function, item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return _like(value, [_each(function, item) for item in value])
    return value if value is None or isinstance(value, str | bool) else function(value)


def _flattened(value: Any) -> list[Any]:
    found: list[Any] = []
    _each(found.append, value)
    return found


def _like(model: Any, items: list[Any]) -> Any:
    return model._make(items) if hasattr(model, "_make") else type(model)(items)


def _on_symbols(function: Callable[..., R], args: Any, kwargs: Any) -> R:
    # sympy's cache would hand the result to an author who writes the same by hand, and that step would cite it.
    clear_cache()
    with unevaluated() if is_unevaluated() else nullcontext():  # an author may have used sympy's own switch
        result = function(*args, **kwargs)
    clear_cache()
    note_call(function, _flattened((args, kwargs)), result)
    return result


def _on_quantities(function: Callable[..., Any], declared: Any, arguments: Any, argument_units: ArgumentUnits) -> Any:
    """Call the function on a symbol for each value, as a block would, and compute the expression that it gives."""
    values: dict[str, Any] = {}
    bare: dict[Expr, Any] = {}  # the arguments that have no unit, by their symbols
    where, in_library = function.__name__, is_bundled(function)

    def stand_in(value: Any) -> Expr:
        if not isinstance(value, pint.Quantity) and np.ndim(value) == 0 and value == 0:
            return sp.S.Zero  # a bare zero fits any dimension
        units = unit_of(value) if isinstance(value, pint.Quantity) else unit("")
        name = f"v{len(values)}"
        magnitude = getattr(value, "magnitude", value)
        if np.iscomplexobj(magnitude):
            raise InputError(f"{where} takes real numbers, not {value}.")
        values[name] = units.to_si(np.asarray(magnitude, dtype=float))
        sign = "positive" if np.all(values[name] > 0) else "real"
        symbol: Expr = Variable(name, name, units.text, **{sign: True})
        if not units.text:
            bare[symbol] = magnitude
        return symbol

    def run(expr: Expr) -> Any:
        with np.errstate(all="ignore"):
            return eval(CodeGenerator(str, lambda column: ())(expr), ARRAYS | values)

    def finish(result: Any, text: Any) -> Any:
        if isinstance(result, list | tuple):
            texts = text if isinstance(text, tuple) else [text] * len(result)
            return _like(result, [finish(item, each) for item, each in zip(result, texts, strict=True)])
        expr = as_expression(result, where)
        try:
            units = unit(_natural_unit(expr, where) if text is None else text)
            refuse_bare_angles(expr, bare, where)
            expr = interpret(expr, units, where)
            found = review_value(expr, units, where, in_library=in_library)
        except SheetError as error:
            raise InputError(f"{error} Check the units of its arguments.") from None
        found += [message for outside, message in ranges_of(expr) if np.any(run(outside))]
        for message in [f"{where}: {each}" for each in found] or argument_units.warnings(*arguments):
            warnings.warn(message, RangeWarning, stacklevel=4)
        value = run(expr)
        return units.quantity(value if np.ndim(value) else float(value))

    args, kwargs = _each(stand_in, arguments)
    with unevaluated():
        try:
            result = function(*args, **kwargs)
        except (SheetError, TypeError):  # it may look at a plain number, such as a count, as it can in a block
            numbers = {symbol: sp.sympify(value) for symbol, value in bare.items() if not np.ndim(value)}
            args, kwargs = _each(lambda symbol: numbers.get(symbol, symbol), (args, kwargs))
            result = function(*args, **kwargs)
    return finish(result, declared)


def _natural_unit(expr: Expr, where: str) -> str:
    """The unit of the first argument that has the result's dimension, else the SI unit."""
    found = dimension_of(expr, where)
    if found is None:
        return ""
    for symbol in sorted(expr.free_symbols, key=lambda symbol: (symbol.name[0] != "v", len(symbol.name), symbol.name)):
        have = symbol.unit.dimension
        if have.matches(found) and have.angle == found.angle and not symbol.unit.offset:
            return str(symbol.unit.text)
    return found.si


def formula(returns: str | tuple[str, ...] | None = None) -> Callable[[Callable[P, R]], Callable[P, R]]:
    """Make a function written in sympy take pint quantities too, scalars or arrays.

    `returns` is the unit of its result: one for each field of a tuple, or None where it follows the arguments.
    """
    if callable(returns):
        raise SheetError('Give the result\'s unit: write @formula("MPa"), or @formula() if it follows the arguments.')

    def decorate(function: Callable[P, R]) -> Callable[P, R]:
        argument_units = ArgumentUnits(function)

        @functools.wraps(function)
        def call(*args: P.args, **kwargs: P.kwargs) -> R:
            if is_unevaluated() or any(isinstance(value, sp.Basic) for value in _flattened((args, kwargs))):
                args, kwargs = _each(lambda value: as_expression(value, function.__name__), (args, kwargs))
                argument_units.verify(args, kwargs, SheetError)
                return _on_symbols(function, args, kwargs)
            argument_units.verify(args, kwargs, InputError)
            result: R = _on_quantities(function, returns, (args, kwargs), argument_units)
            return result

        return call

    return decorate
