"""Conversions that a textbook writes into its formulas. A sheet is in SI already, so each would be made twice."""

import itertools
import math
from collections.abc import Iterator, Sequence

import sympy as sp

from calclib.sheet.errors import SheetError
from calclib.sheet.expressions.codegen import terms_of
from calclib.sheet.expressions.symbols import Constant, Expr, Variable
from calclib.sheet.language import _
from calclib.sheet.lint.monomials import Lookup, alternatives, parts
from calclib.sheet.units.dimensions import PURE, Dimension
from calclib.sheet.units.registry import Unit

_SPEED_ADVICE = "Angular speeds are in rad/s: leave out the 60 and any π with it, as in v = n*d/2 and T = P/n"
_SPEED_ADVICE += '; where the formula counts turns, write n/const("1 turn")'
HERTZ_ADVICE = 'Hz count turns already: f*const("1 turn") is a speed, n/const("1 turn") a frequency, and 1/f a period'
ANGLE_ADVICE = 'Angles convert themselves: leave out π/180, and write a fixed angle as const("30 deg")'
_DEEPEST = 4
_PER_MINUTE = (60, 60_000, 30 / math.pi, 60 / math.pi, 9550, 5252, 63_025)  # the last three give torque from power


def near(number: float, *targets: float) -> bool:
    return any(math.isclose(abs(number), target, rel_tol=6e-4) for target in targets)  # 3.14 is within this of π


def is_pi(number: Expr) -> bool:
    """Whether an atom is π or 2π, also as math.pi or 3.14."""
    return number is sp.pi or (number.is_Float and near(float(number), math.pi, math.tau))


def _numbers(factor: Expr, power: int = 1) -> Iterator[float]:
    """The bare numbers of a product; one that divides it comes as its reciprocal."""
    if factor.is_Mul:
        for each in factor.args:
            yield from _numbers(each, power)
    elif factor.is_Pow and factor.exp == -1:
        yield from _numbers(factor.base, -power)
    elif factor.is_Rational and factor.p:
        yield from (float(factor.p) ** power, float(factor.q) ** -power)
    elif (factor.is_Float and not factor.is_zero) or factor is sp.pi:
        yield float(factor) ** power


def _scales_by(product: Expr, ratio: float) -> bool:
    """Whether a product holds π/180 or 180/π, as one number or as two."""
    numbers = list(_numbers(product))
    return any(near(a * b, ratio) for a, b in itertools.combinations([1.0, *numbers], 2))


def refuse_conversion(product: Expr, found: Dimension) -> None:
    """Refuse a product that takes a speed to be in rpm, or an angle in degrees."""
    if found.angular_speed and any(near(a, *_PER_MINUTE) or near(1 / a, *_PER_MINUTE) for a in _numbers(product)):
        raise SheetError(f'it converts from rpm (if the number is a ratio, write it as const("60")). {_SPEED_ADVICE}')
    if found.angle > 0 and _scales_by(product, math.pi / 180):
        raise SheetError(f"it converts from degrees. {ANGLE_ADVICE}")


def gives_degrees(expr: Expr) -> bool:
    """Whether an angle in radians is multiplied by 180/π."""
    return _scales_by(expr, 180 / math.pi)


def looks_like_degrees(number: float) -> bool:
    """Whether nobody would mean a number as radians."""
    size = abs(number)
    return 7 < size < math.inf or (1 < size <= 7 and size % 1 == 0)


def refuse_bare_degrees(number: Expr) -> None:
    """Refuse a bare number, in the place of an angle, that nobody would mean as radians."""
    if number.is_Number and number.is_finite and looks_like_degrees(float(number)):
        raise SheetError(f"it would take {float(number):g} as radians. {ANGLE_ADVICE}")


def is_angle(term: Expr) -> bool:
    """Whether a term is an input or a step that is an angle, or a multiple of one."""
    if term.is_Mul:
        factors = [factor for factor in term.args if not factor.is_number]
        return len(factors) == 1 and is_angle(factors[0])
    return isinstance(term, Variable) and term.unit.dimension == Dimension(angle=1.0)


def _branches(expr: Expr) -> Iterator[Expr]:
    """The terms of an expression, in every branch."""
    inner = terms_of(expr) if expr.is_Add else alternatives(expr)
    if not inner:
        yield expr
    for part in inner:
        yield from _branches(part)


def _lone(term: Expr) -> Expr:
    """The x of a term such as 5*x or x/2."""
    factors = [factor for factor in term.args if not factor.is_number] if term.is_Mul else []
    return _lone(factors[0]) if len(factors) == 1 else term


def _is_share(term: Expr) -> bool:
    """Whether a term is an input or a step in % or the like."""
    return isinstance(term, Variable) and term.unit.dimension == PURE and term.unit.scale < 1


def _is_percent(term: Expr) -> bool:
    return _is_share(term) and term.unit.scale == 0.01 and not isinstance(term, Constant)


def _factors(term: Expr) -> list[Expr]:
    return [each for factor in term.args for each in _factors(factor)] if term.is_Mul else [term]


def _whole_of(rounded: Expr) -> Iterator[str]:
    """floor and ceiling work on the SI value: 41.7° would go up to a whole radian."""
    for term in _branches(rounded.args[0]):
        value = _lone(term)
        if is_angle(value) or isinstance(value, sp.asin | sp.acos | sp.atan | sp.atan2):
            numbers = list(_numbers(term))
            if not any(near(a, math.pi, math.tau, 180 / math.pi) for n in numbers for a in (n, 1 / n)):
                yield _("This rounds to whole radians. For whole degrees, write {mend}.").format(
                    mend=f'sp.{rounded.func}(x/const("1 deg"))*const("1 deg")'
                )
        elif _is_share(term):
            yield _whole_percent(rounded)


def _whole_percent(rounded: Expr) -> str:
    mend = f'sp.{rounded.func}(x/const("1 %"))*const("1 %")'
    return _("This rounds to a multiple of 100 %. For whole percent, write {mend}.").format(mend=mend)


def _hundredfold(expr: Expr, lookup: Lookup, depth: int = 0) -> bool:
    """Whether a pure number has been multiplied by 100, here or in the steps behind it, and not divided again."""
    for term in _branches(expr):
        numbers = [abs(number) for number in _numbers(term)] if term.is_Mul else []
        if any(math.isclose(number, 0.01) for number in numbers):
            continue
        plain = [each for each in _factors(term) if isinstance(each, Variable) and not each.unit.text]
        behind = [meant for each in plain if depth < _DEEPEST and (meant := lookup(each)) is not None]
        if any(math.isclose(number, 100) for number in numbers):
            return True
        if any(_hundredfold(meant, lookup, depth + 1) for meant in behind):
            return True
    return False


def compared(sides: Sequence[Expr], lookup: Lookup) -> Iterator[str]:
    """Doubt a number of percent that is compared with a percentage."""
    percentages = [side for side in sides if _is_share(side) and side.unit.scale == 0.01]
    if percentages and any(_hundredfold(side, lookup) for side in sides if side not in percentages):
        yield _twice(100)


def doubts(expr: Expr, declared: Unit, lookup: Lookup) -> Iterator[str]:
    """Bare numbers that seem to convert a unit, and rounding that seems to be meant in one."""
    factor = 1 / declared.scale
    converts = factor in (1 / 60, 1 / 3600) or (abs(math.log10(factor)) >= 2 and near(math.log10(factor) % 1 + 1, 1, 2))
    for term in _branches(expr) if converts else ():
        if term.is_Mul and not isinstance(_lone(term), Constant):
            yield from (_twice(max(n, 1 / n)) for n in map(abs, _numbers(term)) if math.isclose(n, factor))
    if declared.dimension == PURE and declared.scale == 0.01 and _hundredfold(expr, lookup):
        yield _twice(100)
    if isinstance(expr, sp.floor | sp.ceiling) and declared.dimension == PURE and declared.scale == 0.01:
        yield _whole_percent(expr)
    for part in parts(expr):
        if isinstance(part, sp.Rel | sp.Max | sp.Min):
            yield from compared(part.args, lookup)
        if isinstance(part, sp.floor | sp.ceiling):
            yield from _whole_of(part)
        elif part.is_Mul and any(_is_percent(factor) for factor in _factors(part)):
            yield from (_twice(100) for number in _numbers(part) if math.isclose(number, 0.01))
        elif (part.is_Add or isinstance(part, sp.Rel | sp.Max | sp.Min)) and any(
            _is_share(_lone(t)) for t in part.args
        ):
            for number in (abs(float(term)) for term in part.args if term.is_Number and term.is_finite):
                if number == 100 or (number > 1 and not part.is_Add):
                    yield _('Beside a percentage, {number} is {percent} %. Write const("{number} %").').format(
                        number=f"{number:g}", percent=f"{100 * number:g}"
                    )


def _twice(number: float) -> str:
    return _(
        "The factor {number} seems to convert a unit, which the sheet does itself. Leave it out; "
        'if it is part of the formula, write const("{number}").'
    ).format(number=f"{number:.0f}")
