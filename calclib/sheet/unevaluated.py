"""Unevaluated sympy: expressions stay as their author wrote them, while sympy's algorithms work as they do anywhere.

With its evaluation switched off, sympy keeps `c * a**3 / 12` as it stands. But its algorithms count on evaluation:
without it they hang, or go wrong silently. So under `unevaluated` the switch answers by who asks. It is off for the few
functions that only build an expression, and on for all the rest of sympy.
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

_OPERATORS = r"__(new|r?(add|sub|mul|truediv|floordiv|pow|mod|and|or)|neg|abs|invert|[lg][te])__|_pow"
# By module: the operators and constructors of what a step may hold, their decorators, and substitution.
_CONSTRUCTORS = {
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


def unevaluated(part: Any = None) -> Any:
    """For a `with` statement, inside which operators and functions keep the order and brackets that they are given.

    This is the library's one way to turn sympy's evaluation off. A block gives itself as the `part`.
    """
    switch = global_parameters.evaluate
    return sp.evaluate(switch if isinstance(switch, _Switch) and part is None else _Switch(part))


def is_unevaluated() -> bool:
    """True in a block, in a formula that is called on quantities, and under an author's own `sp.evaluate(False)`."""
    return global_parameters.evaluate is not True


def open_part() -> Any:
    """The part or table that this thread is writing, or None."""
    return getattr(global_parameters.evaluate, "part", None)


class _Switch:
    """Stands in for the True or False of sympy's `evaluate`."""

    def __init__(self, part: Any) -> None:
        self._on, self.part = False, part

    def __bool__(self) -> bool:
        on = _inside_an_algorithm(sys._getframe(1))
        if on != self._on:
            self._on = on
            clear_cache()  # sympy remembers what it made, and not in which state
        return on


def _inside_an_algorithm(frame: FrameType | None) -> bool:
    """Whether any of sympy's frames, from this one up to its caller outside sympy, does more than construct."""
    while frame is not None and (module := str(frame.f_globals.get("__name__"))).startswith("sympy."):
        if not _is_constructor(module.removeprefix("sympy."), frame.f_code.co_qualname):
            return True
        frame = frame.f_back
    return False


@cache
def _is_constructor(module: str, name: str) -> bool:
    return any(re.fullmatch(home, module) and re.fullmatch(names, name) for home, names in _CONSTRUCTORS.items())


def _evaluated(expr: Any) -> Any:
    return expr.func(*map(_evaluated, expr.args)) if expr.args else expr


def _on_canonical_form(method: Callable[..., Any]) -> Callable[..., Any]:
    """For what reads the shape of an expression: as written, 2*x*a is (2*x)*a, in which `coeff` finds no x."""

    @wraps(method)
    def call(expr: Any, *args: Any, **options: Any) -> Any:
        if not isinstance(global_parameters.evaluate, _Switch):
            return method(expr, *args, **options)
        with sp.evaluate(True):
            return method(_evaluated(expr), *args, **options)

    return call


def _only_in_algorithms(fold: Callable[[Any], Any]) -> Callable[[Any], Any]:
    """An integral would move all of its integrand into the branches of any Piecewise in it."""

    def call(integrand: Any) -> Any:
        as_written = isinstance(global_parameters.evaluate, _Switch) and not _inside_an_algorithm(sys._getframe(1))
        return integrand if as_written else fold(integrand)

    return call


# Outside `unevaluated`, these three do just what they did. sympy's work on polynomials all starts from `expand`.
sp.Expr.expand = _on_canonical_form(sp.Expr.expand)
sp.Expr.coeff = _on_canonical_form(sp.Expr.coeff)
expr_with_limits.piecewise_fold = _only_in_algorithms(expr_with_limits.piecewise_fold)
