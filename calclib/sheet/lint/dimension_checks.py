"""The dimension of an expression, from those of its symbols."""

from typing import Any

import sympy as sp

from calclib.sheet.errors import SheetError
from calclib.sheet.expressions.guards import refuse_hidden
from calclib.sheet.expressions.symbols import Expr, Reduction, Root, Valid, Variable
from calclib.sheet.lint.monomials import is_pi
from calclib.sheet.lint.pure_numbers import is_angle, refuse_bare_degrees
from calclib.sheet.lint.python_mistakes import why_no_step
from calclib.sheet.units.dimensions import PURE, Dimension

HERTZ_ADVICE = 'Hz count turns already: f*const("1 turn") is a speed, n/const("1 turn") a frequency, and 1/f a period'
_Bound = dict[Any, Dimension]  # the variables of the integrals and roots that an expression stands in


def named(dimension: Dimension) -> str:
    return dimension.si or "a pure number"


def _speed_and_frequency(one: Dimension, other: Dimension) -> bool:
    return one.angular_speed * other.hertz > 0 and one.angle != other.angle and not other.pi


def _common(terms: Any, bound: _Bound, verb: str) -> Dimension | None:
    known = [found for term in terms if (found := dimension(term, bound)) is not None]
    for other in known[1:]:
        if not other.matches(known[0]):
            raise SheetError(f"it {verb} {named(known[0])} and {named(other)}")
        if _speed_and_frequency(known[0], other) or _speed_and_frequency(other, known[0]):
            raise SheetError(f"it {verb} rpm or rad/s and Hz, which differ by 2π. {HERTZ_ADVICE}")
    if any(map(is_angle, terms)):
        for term in terms:
            refuse_bare_degrees(term)
    return known[0] if known else None


def _pure(term: Expr, bound: _Bound, what: str) -> None:
    found = dimension(term, bound)
    if found is not None and not found.matches(PURE):
        raise SheetError(f'{what} must be a pure number, but is in {found.si}: divide it by const("1 <unit>")')


def _product(factors: Any, bound: _Bound) -> Dimension | None:
    parts = [dimension(factor, bound) for factor in factors]
    product = PURE
    for part in parts:
        if part is None:
            return None
        product = product.times(part)
    return product


def _power(base: Expr, exponent: Expr, bound: _Bound) -> Dimension | None:
    _pure(exponent, bound, "an exponent")
    found = dimension(base, bound)
    if found is None:
        return None
    if exponent.is_number:
        raised = found.power(float(exponent))
        return raised._replace(angle=0.0) if raised.angle % 1 and not raised.angular_speed else raised  # √(k/J)
    _pure(base, bound, "the base of a variable exponent")
    return PURE


def dimension(expr: Expr, bound: _Bound) -> Dimension | None:
    """The dimension of `expr`; None for zero and infinity, which fit any."""
    if expr in bound:
        return bound[expr]
    if isinstance(expr, Variable):
        return expr.unit.dimension
    if expr.is_Symbol:
        raise SheetError(f"{expr} is a plain sympy symbol: substitute an input or a step for it")
    if is_pi(expr):
        return Dimension(pi=1.0)
    if expr.is_Atom:
        return None if expr.is_Number and (expr.is_zero or expr.is_infinite) else PURE
    if expr.is_Add:
        return _common(expr.args, bound, "adds")
    if expr.is_Mul:
        return _product(expr.args, bound)
    if expr.is_Pow:
        return _power(expr.base, expr.exp, bound)
    return _function(expr, bound)


def _function(expr: Expr, bound: _Bound) -> Dimension | None:
    args = expr.args
    if isinstance(expr, sp.Max | sp.Min | sp.Mod):
        return _common(args, bound, "compares")
    if isinstance(expr, sp.Abs | Reduction | sp.UnevaluatedExpr):
        return dimension(args[0], bound)
    if isinstance(expr, Valid):
        _common(args[1:4], bound, "compares")
        return dimension(args[0], bound)
    if isinstance(expr, sp.Piecewise):
        for _, condition in args:
            dimension(condition, bound)
        return _common([value for value, _ in args], bound, "chooses between")
    if isinstance(expr, sp.Rel | sp.atan2):
        _common(args, bound, "compares")
        return PURE
    if isinstance(expr, sp.And | sp.Or | sp.Not | sp.ITE | sp.sign | sp.Heaviside):
        _product(args, bound)
        return PURE
    if isinstance(expr, sp.SingularityFunction):
        if not (args[2].is_Integer and args[2] >= 0):
            raise SheetError(f"a Macaulay bracket needs a whole power of 0 or more, not {args[2]}")
        return (_common(args[:2], bound, "compares") or PURE).power(float(args[2]))
    if isinstance(expr, sp.sin | sp.cos | sp.tan):
        refuse_bare_degrees(args[0])
    if isinstance(expr, sp.Integral | Root):
        return _over_interval(expr, bound)
    if not isinstance(expr, sp.Function):
        raise SheetError(why_no_step(expr))
    for argument in args:
        _pure(argument, bound, f"the argument of {expr.func}")
    return PURE


def _over_interval(expr: Expr, bound: _Bound) -> Dimension | None:
    if isinstance(expr, sp.Integral) and [len(limit) for limit in expr.limits] != [3]:
        raise SheetError("an integral needs one variable and both its limits")
    body, x, low, high = expr.args if isinstance(expr, Root) else (expr.function, *expr.limits[0])
    for symbol in sorted(body.atoms(Variable), key=str):
        refuse_hidden(symbol, [x], "root()" if isinstance(expr, Root) else "Integral()")
    along = _common([x, low, high] if isinstance(x, Variable) else [low, high], bound, "has limits in") or PURE
    inner = dimension(body, {**bound, x: along})
    return along if isinstance(expr, Root) else inner and inner.times(along)
