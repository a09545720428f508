"""An expression multiplied out into products of its symbols, to see which quantities meet in each."""

import itertools
from collections.abc import Callable, Iterator
from functools import reduce
from typing import NamedTuple

import sympy as sp

from calclib.sheet.expressions.codegen import terms_of
from calclib.sheet.expressions.symbols import Constant, Expr, Reduction, Root, Valid, Variable
from calclib.sheet.units.dimensions import PURE, Dimension
from calclib.sheet.units.registry import unit

Lookup = Callable[[Variable], Expr]
"""What a symbol stands for: a step's expression, an input's value as a constant, or None where that is not known."""

_MOST = 64
_TORQUE = unit("N*m").dimension


def nothing(symbol: Variable) -> None:
    return None


class Product(NamedTuple):
    """`number` times each symbol to its power. `outside` is the part of the number that stands under no root."""

    powers: dict[Variable, float]
    number: float = 1.0
    outside: float = 1.0

    def times(self, other: "Product") -> "Product":
        powers = {name: self.powers.get(name, 0) + other.powers.get(name, 0) for name in self.powers | other.powers}
        kept = {symbol: power for symbol, power in powers.items() if abs(power) > 1e-9}
        return Product(kept, self.number * other.number, self.outside * other.outside)

    def power(self, exponent: float) -> "Product":
        try:
            size = abs(self.number) ** exponent
            outside = abs(self.outside) ** exponent if exponent % 1 == 0 else 1.0
        except ArithmeticError:
            size = outside = 1.0
        sign = -1 if self.number < 0 and exponent % 2 == 1 else 1
        return Product({symbol: power * exponent for symbol, power in self.powers.items()}, sign * size, outside)

    def only(self, wanted: Callable[[Variable], object]) -> "Product":
        return self._replace(powers={symbol: power for symbol, power in self.powers.items() if wanted(symbol)})

    @property
    def dimension(self) -> Dimension:
        return reduce(Dimension.times, (_counted(each).power(n) for each, n in self.powers.items()), PURE)


def _counted(symbol: Variable) -> Dimension:
    """The radian in a torsional stiffness counts nothing: √(k/J) is a root like √(k/m)."""
    found = symbol.unit.dimension
    return found._replace(angle=0.0) if found.angle == -1 and found.matches(_TORQUE) else found


def alternatives(expr: Expr) -> list[Expr]:
    """The parts of an expression of which one, or the size of one, is its value; none if it is not of that kind."""
    if isinstance(expr, sp.Max | sp.Min):
        return list(expr.args)
    if isinstance(expr, sp.Piecewise):
        return [value for value, _ in expr.args]
    return [expr.args[0]] if isinstance(expr, sp.Abs | Valid | Reduction | sp.UnevaluatedExpr | sp.Mod) else []


def parts(expr: Expr) -> Iterator[Expr]:
    """An expression and all inside it."""
    stack = [expr]
    while stack:
        yield (part := stack.pop())
        stack += part.args


def products(expr: Expr, lookup: Lookup = nothing, depth: int = 0) -> list[Product]:
    """The terms of an expression, and of each of its branches. A function such as a sine counts as 1."""

    def inner(part: Expr) -> list[Product]:
        return products(part, lookup, depth)

    if isinstance(expr, Variable):
        meant = lookup(expr) if depth < 5 and not isinstance(expr, Constant) else None
        return [Product({expr: 1.0})] if meant is None else products(meant, lookup, depth + 1)
    if expr.is_Atom:
        known = expr.is_number and expr.is_finite and expr.is_extended_real
        return [Product({}, float(expr), abs(float(expr)))] if known and not expr.is_zero else []
    if expr.is_Mul:
        found = [Product({})]
        for factor in map(inner, expr.args):
            found = [a.times(b) for a, b in itertools.islice(itertools.product(found, factor), _MOST)]
        return found
    if expr.is_Pow and expr.exp.is_number:
        return [product.power(float(expr.exp)) for product in inner(expr.base)]
    if isinstance(expr, Root):
        return inner(expr.args[1])
    if isinstance(expr, sp.Integral):
        return inner(sp.Mul(expr.function, expr.limits[0][-1], evaluate=False))
    if terms := terms_of(expr) if expr.is_Add else alternatives(expr):
        return [product for term in terms[:_MOST] for product in inner(term)]
    return [Product({})]
