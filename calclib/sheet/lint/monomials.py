"""An expression multiplied out into monomials, to see which quantities and numbers meet in each."""

import itertools
import math
from collections.abc import Callable, Collection
from functools import reduce
from typing import NamedTuple

import sympy as sp

from calclib.sheet.expressions.codegen import terms_of
from calclib.sheet.expressions.symbols import Constant, Expr, Root, Variable, branches
from calclib.sheet.units.dimensions import PURE, Dimension
from calclib.sheet.units.registry import unit

Definitions = Callable[[Variable], Expr]
"""What a symbol stands for: a step's expression, an input's value as a constant, or None where that is not known."""

_MOST_TERMS, _DEEPEST = 64, 5
_TORQUE = unit("N*m").dimension


def no_definitions(symbol: Variable) -> None:
    return None


def near(number: float, *targets: float, within: float = 6e-4) -> bool:
    """Whether the size of a number is one of these, as a handbook would round it: 3.14 is π."""
    return any(math.isclose(abs(number), target, rel_tol=within) for target in targets)


def is_pi(number: Expr) -> bool:
    """Whether an atom is π or 2π, also as math.pi or 3.14."""
    return number is sp.pi or (number.is_Float and near(float(number), math.pi, math.tau))


class Monomial(NamedTuple):
    """A `coefficient` times each symbol to its power.

    `numbers` are the sizes of the coefficient's factors as they were written, and `pi` is the power of π among them.
    `outside_roots` is the size of the part of the coefficient that stands under no root.
    """

    powers: dict[Variable, float]
    coefficient: float = 1.0
    outside_roots: float = 1.0
    numbers: tuple[float, ...] = ()
    pi: float = 0.0

    def times(self, other: "Monomial") -> "Monomial":
        powers = {name: self.powers.get(name, 0) + other.powers.get(name, 0) for name in self.powers | other.powers}
        return Monomial(
            {symbol: power for symbol, power in powers.items() if abs(power) > 1e-9},
            self.coefficient * other.coefficient,
            self.outside_roots * other.outside_roots,
            self.numbers + other.numbers,
            self.pi + other.pi,
        )

    def power(self, exponent: float) -> "Monomial":
        sign = -1 if self.coefficient < 0 and exponent % 2 == 1 else 1
        return Monomial(
            {symbol: power * exponent for symbol, power in self.powers.items()},
            sign * raised(self.coefficient, exponent),
            raised(self.outside_roots, exponent) if exponent % 1 == 0 else 1.0,
            tuple(raised(number, exponent) for number in self.numbers),
            self.pi * exponent,
        )

    def only(self, wanted: Callable[[Variable], object]) -> "Monomial":
        return self._replace(powers={symbol: power for symbol, power in self.powers.items() if wanted(symbol)})

    @property
    def dimension(self) -> Dimension:
        return reduce(Dimension.times, (_dimension(each).power(n) for each, n in self.powers.items()), PURE)


def raised(number: float, exponent: float) -> float:
    """The size of a number to a power; 1 where that overflows, since no rule looks for such a number."""
    try:
        return float(abs(number) ** exponent)
    except ArithmeticError:
        return 1.0


def _dimension(symbol: Variable) -> Dimension:
    """Without the radian of a torsional stiffness, so that √(k/J) is a natural frequency as √(k/m) is."""
    found = symbol.unit.dimension
    return found._replace(angle=0.0) if found.angle == -1 and found.matches(_TORQUE) else found


def monomials(
    expr: Expr, definitions: Definitions = no_definitions, trusted: Collection[Expr] = (), depth: int = 0
) -> list[Monomial]:
    """The terms of an expression, and of each of its branches. A function such as a sine counts as 1.

    A number that is `trusted` counts in the coefficient, and is left out of the `numbers`.
    """

    def inner(part: Expr) -> list[Monomial]:
        return monomials(part, definitions, trusted, depth)

    if isinstance(expr, Variable):
        meant = definitions(expr) if depth < _DEEPEST and not isinstance(expr, Constant) else None
        return [Monomial({expr: 1.0})] if meant is None else monomials(meant, definitions, trusted, depth + 1)
    if expr.is_Atom:
        if not (expr.is_number and expr.is_finite and expr.is_extended_real) or expr.is_zero:
            return []
        written = (abs(expr.p), 1 / expr.q) if expr.is_Rational else (abs(float(expr)),)
        numbers = tuple(number for number in written if number != 1 and expr not in trusted)
        return [Monomial({}, float(expr), abs(float(expr)), numbers, float(is_pi(expr)))]
    if expr.is_Mul:
        found = [Monomial({})]
        for factor in map(inner, expr.args):
            found = [a.times(b) for a, b in itertools.islice(itertools.product(found, factor), _MOST_TERMS)]
        return found
    if expr.is_Pow and expr.exp.is_number:
        return [term.power(float(expr.exp)) for term in inner(expr.base)]
    if isinstance(expr, Root):
        return inner(expr.args[1])
    if isinstance(expr, sp.Integral):
        return inner(sp.Mul(expr.function, expr.limits[0][-1], evaluate=False))
    if terms := terms_of(expr) if expr.is_Add else branches(expr):
        return [monomial for term in terms[:_MOST_TERMS] for monomial in inner(term)]
    return [Monomial({})]
