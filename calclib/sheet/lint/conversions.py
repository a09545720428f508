"""Units converted by hand, as in a handbook's formula. The sheet converts them itself, so it would be done twice.

The rule: the numbers in a product convert a unit if some of them multiply to the factor that turns the declared units
of its operands into the step's, or to half or twice that, as where a diameter stands for a radius.

A round factor such as 1000 may belong to the formula, and gives a warning. One that holds π cannot, and is refused.
"""

import itertools
import math
from collections.abc import Iterator, Sequence

import sympy as sp

from calclib.sheet.citations import library_numbers
from calclib.sheet.errors import SheetError
from calclib.sheet.expressions.symbols import Constant, Expr, Variable, branches, subexpressions
from calclib.sheet.language import _
from calclib.sheet.lint.monomials import Definitions, Monomial, monomials, near, raised
from calclib.sheet.units.dimensions import PURE
from calclib.sheet.units.registry import Unit, unit

ANGLE_ADVICE = 'Angles convert themselves: leave out π/180, and write a fixed angle as const("30 deg")'
_SPEED_ADVICE = (
    "Angular speeds are in rad/s: leave out the 60 and any π with it, as in v = n*d/2 and T = P/n; "
    'where the formula counts turns, write n/const("1 turn")'
)
_EXACT, _ROUNDED = 1e-3, 3e-3  # 0.262 for π/12, and 0.105 for π/30
_PLAIN = {sp.S(number) for number in (0, 1, -1, 2, "1/2")}  # most steps have no others, and need no search
_MOST_NUMBERS, _MOST_SIDES = 8, 4  # the work grows steeply with both


def warnings(expr: Expr, declared: Unit, definitions: Definitions) -> Iterator[str]:
    """Hand conversions in the value of an expression, in the arguments of its functions, and in its comparisons."""
    yield from _in_value(expr, declared, definitions, expr)
    for part in subexpressions(expr):
        if isinstance(part, sp.Rel | sp.Max | sp.Min):
            yield from compared(part.args, definitions, expr)
        elif isinstance(part, sp.Function) and not branches(part) and len(part.args) == 1:
            yield from _in_value(part.args[0], unit(""), definitions, expr)


def compared(sides: Sequence[Expr], definitions: Definitions, whole: Expr) -> Iterator[str]:
    """A side that is one symbol gives the unit that the others may have been converted to."""
    for side, other in itertools.permutations(sides, 2) if len(sides) <= _MOST_SIDES else ():
        if isinstance(other, Variable) and (side.args or _is_percent(other.unit)):
            yield from _in_value(side, other.unit, definitions, whole)


def _in_value(expr: Expr, declared: Unit, definitions: Definitions, whole: Expr) -> Iterator[str]:
    """`expr` is a part of the step's `whole` expression. A percentage is often made in an earlier step with no unit."""

    def unitless(symbol: Variable) -> Expr:
        return definitions(symbol) if _is_percent(declared) and not symbol.unit.text else None

    has_numbers = any(part.is_Atom and part.is_number and part not in _PLAIN for part in subexpressions(expr))
    if (has_numbers or _is_percent(declared)) and not expr.is_number:
        for term in monomials(expr, unitless, library_numbers(whole)):
            if found := _conversion(term, declared):
                yield _objection(term, declared, *found)


def _conversion(term: Monomial, declared: Unit) -> tuple[tuple[float, ...], bool] | None:
    """The numbers that convert a unit, if any do, and whether that is certain."""
    if not term.numbers or [type(symbol) for symbol in term.powers] == [Constant]:  # a share of one fixed value
        return None
    numbers = [a for a in term.numbers[:_MOST_NUMBERS] if not any(near(a * b, 1) for b in term.numbers)]
    groups = [group for size in range(len(numbers)) for group in itertools.combinations(numbers, size + 1)]
    for factor, holds_pi in _factors(term, declared):
        for group in groups if not near(factor, 1, within=_ROUNDED) else ():
            if near(math.prod(group), factor, within=_ROUNDED):
                return group, holds_pi and near(math.prod(group), factor, within=_EXACT)
    return None


def _factors(term: Monomial, declared: Unit) -> Iterator[tuple[float, bool]]:
    """Each factor that would convert a unit in this product, and whether its π leaves no other reading."""
    units = [(symbol.unit, power) for symbol, power in term.powers.items()]
    whole = math.prod(raised(each.scale, power) for each, power in units) / declared.scale
    holds_pi = bool(sum(_pi_in(each) * power for each, power in units) - _pi_in(declared))
    holds_pi &= all(each.dimension.angle >= 0 for each, _power in units)  # angular_units.py has the advice for mm/turn
    if not near(whole, 1):
        yield from ((whole * share, holds_pi) for share in (1, 0.5, 2))
    # Its author may have taken the operands to be in SI already. But a thousandth of a force in kN is in kN too.
    if declared.dimension.is_power_of_time or not any(each.text == declared.text for each, _power in units):
        yield 1 / declared.scale, bool(_pi_in(declared))
    # Handbooks have angles in degrees and speeds in rpm, whatever the units beside them.
    found, written_with_pi = term.dimension, bool(term.pi)
    if found.angular_speed:
        for prefix, sense in itertools.product((1, 1e3, 1e-3), (found.angular_speed, -found.angular_speed)):
            yield from ((prefix * (unit("rpm").scale * share) ** sense, written_with_pi) for share in (1, 0.5))
            yield prefix / 60**sense, False
    elif found.angle > 0:
        yield unit("deg").scale ** found.angle, written_with_pi
    # One operand alone may have been converted. That shows unless its factor is a mere prefix, as in L/1000.
    for each, power in units:
        if _is_percent(each) or abs(math.remainder(math.log10(each.scale), 1)) > 1e-9:
            yield raised(each.scale, power), False


def _pi_in(units: Unit) -> float:
    """The power of π in a unit's scale: 1 for degrees and rpm, and 0 for radians."""
    in_radians = any("rad" in name for name, _power in units.factors)
    return 0.0 if in_radians else units.dimension.angle


def _is_percent(units: Unit) -> bool:
    return units.dimension == PURE and units.scale == 0.01


def _objection(term: Monomial, declared: Unit, numbers: Sequence[float], certain: bool) -> str:
    if certain and (term.dimension.angular_speed or declared.dimension.angular_speed):
        raise SheetError(f"it converts from rpm or to rpm, which the sheet does itself. {_SPEED_ADVICE}")
    if certain:
        sense = "from" if math.prod(numbers) < 1 else "to"
        raise SheetError(f"it converts {sense} degrees, which the sheet does itself. {ANGLE_ADVICE}")
    return _(
        "The factor {number} seems to convert a unit, which the sheet does itself. Leave it out; "
        'if it is part of the formula, write const("{number}").'
    ).format(number=f"{_as_written(numbers[-1]):.9g}")


def _as_written(number: float) -> float:
    """1000 for a division by 1000, and 0.262 as it is."""
    return 1 / number if number < 1 and near(1 / number, round(1 / number, 1), within=1e-9) else number
