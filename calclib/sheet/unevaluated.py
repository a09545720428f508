"""Keeping expressions as their author wrote them, while sympy's algorithms work as they do anywhere.

With its evaluation switched off, sympy keeps `c * a**3 / 12` as it stands. But its algorithms count on evaluation:
without it they hang, or go wrong silently. So inside a block the switch answers by who asks. It is off for the few
functions that only write an expression down, and on for all the rest of sympy, whatever that may come to hold.
"""

import re
import sys
from collections.abc import Callable
from functools import cache, wraps
from types import FrameType
from typing import Any

import sympy as sp
from sympy.concrete import expr_with_limits
from sympy.core.cache import clear_cache
from sympy.core.parameters import global_parameters

from calclib.sheet.errors import SheetError
from calclib.sheet.expressions.symbols import Variable
from calclib.sheet.lint.monomials import Lookup, nothing

_OPERATORS = r"__(new|r?(add|sub|mul|truediv|floordiv|pow|mod|and|or)|neg|abs|invert|[lg][te])__|_pow"
# By module: the operators and constructors of what a step may hold, their decorators, and substitution.
_WRITING = {
    r"core\.(cache|decorators|sympify)": r".*",
    r"core\.(expr|numbers|operations|add|mul|power|relational|mod|containers)|logic\.boolalg": rf"\w+\.({_OPERATORS})",
    r"core\.function": r"(Application|\w*Function|AppliedUndef)\._?_new__?",
    r"sets\.sets": r"FiniteSet\.__new__",  # every function makes one, of how many arguments it takes
    r"core\.basic": r"Basic\.(_?subs|_?xreplace|replace)\b.*",
    r"core\.power|functions\.elementary\.piecewise": r"\w+\._eval_subs",
    r"functions\.elementary\.\w+": r"\w+\.__new__|sqrt|cbrt|root",
    r"functions\.elementary\.trigonometric|functions\.special\.delta_functions": r"\w+\.__new__|rad|deg",
    r"integrals\.integrals|concrete\.expr_with_limits": r"\w+\.(__new__|_eval_subs.*)|_common_new",
}
_DIVISIONS = ("gcd", "lcm", "gcd_list", "lcm_list", "div", "rem", "quo")


def _only_writes(frame: FrameType) -> bool | None:
    """None for code that is not sympy's."""
    return _is_writing(str(frame.f_globals.get("__name__")), frame.f_code.co_qualname)


@cache  # by name, since hashing a code object takes as long as its cell is
def _is_writing(full_module: str, name: str) -> bool | None:
    package, _, module = full_module.partition(".")
    if package != "sympy":
        return None
    return any(re.fullmatch(home, module) and re.fullmatch(names, name) for home, names in _WRITING.items())


def _inside_an_algorithm(frame: FrameType | None) -> bool:
    """Whether any of sympy's frames, from this one up to its caller outside sympy, does more than write."""
    while frame is not None:
        if not (writes := _only_writes(frame)):
            return writes is not None
        frame = frame.f_back
    return False


class _Switch:
    """Stands in for the True or False of sympy's `evaluate`."""

    def __init__(self, lookup: Lookup) -> None:
        self._on, self.lookup = False, lookup

    def __bool__(self) -> bool:
        on = _inside_an_algorithm(sys._getframe(1))
        if on != self._on:
            self._on = on
            clear_cache()  # sympy remembers what it made, and not in which state
        return on


def _called(frame: FrameType | None) -> str:
    """The name of the function by which the author's code entered sympy."""
    name = ""
    while frame is not None and (_only_writes(frame) is not None or frame.f_globals is globals()):
        name, frame = frame.f_code.co_name, frame.f_back
    return name


def _refuse_polynomial_division(expr: Any) -> None:
    """To sympy, the greatest common divisor of two symbols is 1, whatever their values."""
    if isinstance(expr, Variable) and expr.name[0] != "?" and (name := _called(sys._getframe(1))) in _DIVISIONS:
        raise SheetError(
            f"sympy's {name}() takes {expr.name} for a polynomial, and never sees its value. "
            "Write sp.floor(a / b) or sp.Mod(a, b); for a common divisor or multiple, use a numeric step."
        )


def _holds(symbol: Any, variables: set[Any], lookup: Lookup, seen: set[Any]) -> bool:
    """Whether a step rests on one of the variables."""
    if symbol in seen or not isinstance(symbol, Variable) or (meant := lookup(symbol)) is None:
        return False
    seen.add(symbol)
    return any(each in variables or _holds(each, variables, lookup, seen) for each in meant.free_symbols)


def _unless_through_a_step(make: Callable[..., Any]) -> Any:
    """A step is one symbol to sympy, so its derivative would be zero."""

    @wraps(make)
    def call(cls: Any, expr: Any, *by: Any, **options: Any) -> Any:
        switch = global_parameters.evaluate
        if isinstance(switch, _Switch) and _called(sys._getframe(1)) in ("diff", "jacobian", "hessian", ""):
            variables = {each for each in sp.flatten(by) if isinstance(each, Variable)}
            for symbol in sorted(getattr(expr, "free_symbols", set()) - variables, key=str):
                if _holds(symbol, variables, switch.lookup, set()):
                    raise SheetError(
                        f"diff() would take the step {symbol.name} for a constant, though it depends on "
                        f"{', '.join(sorted(map(str, variables)))}. Differentiate its expression, and not its symbol."
                    )
        return make(cls, expr, *by, **options)

    return staticmethod(call)


def _evaluated(expr: Any) -> Any:
    return expr.func(*map(_evaluated, expr.args)) if expr.args else expr


def _on_sympys_form(method: Callable[..., Any]) -> Callable[..., Any]:
    """For what reads the shape of an expression: as written, 2*x*a is (2*x)*a, in which `coeff` finds no x."""

    @wraps(method)
    def call(expr: Any, *args: Any, **options: Any) -> Any:
        if not isinstance(global_parameters.evaluate, _Switch):
            return method(expr, *args, **options)
        _refuse_polynomial_division(expr)
        with sp.evaluate(True):
            return method(_evaluated(expr), *args, **options)

    return call


def _unless_written(fold: Callable[[Any], Any]) -> Callable[[Any], Any]:
    """An integral would move all of its integrand into the branches of any Piecewise in it."""

    def call(integrand: Any) -> Any:
        written = isinstance(global_parameters.evaluate, _Switch) and not _inside_an_algorithm(sys._getframe(1))
        return integrand if written else fold(integrand)

    return call


# Outside `as_written`, these four do just what they did. sympy's work on polynomials all starts from `expand`.
sp.Expr.expand = _on_sympys_form(sp.Expr.expand)
sp.Expr.coeff = _on_sympys_form(sp.Expr.coeff)
sp.Derivative.__new__ = _unless_through_a_step(sp.Derivative.__new__)
expr_with_limits.piecewise_fold = _unless_written(expr_with_limits.piecewise_fold)


def as_written(lookup: Lookup = nothing) -> Any:
    """For a `with` statement, inside which operators and functions keep the order and brackets that they are given."""
    return sp.evaluate(_Switch(lookup))
