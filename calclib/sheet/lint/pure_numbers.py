"""Angles and percentages. SI holds both as pure numbers, so a bare 30 beside one is 30 radians, or 3000 %."""

import math
from collections.abc import Iterator

import sympy as sp

from calclib.sheet.errors import SheetError
from calclib.sheet.expressions.codegen import terms_of
from calclib.sheet.expressions.symbols import Expr, Variable, branches, subexpressions
from calclib.sheet.language import _
from calclib.sheet.lint.conversions import ANGLE_ADVICE
from calclib.sheet.lint.monomials import Definitions, monomials, near
from calclib.sheet.units.dimensions import PURE, Dimension
from calclib.sheet.units.registry import Unit


def looks_like_degrees(number: float) -> bool:
    """Whether nobody would mean a number as radians."""
    size = abs(number)
    return 7 < size < math.inf or (1 < size <= 7 and size % 1 == 0)


def refuse_bare_degrees(number: Expr) -> None:
    """Refuse a bare number, in the place of an angle, that nobody would mean as radians."""
    if number.is_Number and number.is_finite and looks_like_degrees(float(number)):
        raise SheetError(f"it would take {float(number):g} as radians. {ANGLE_ADVICE}")


def _without_coefficient(term: Expr) -> Expr:
    """The x of a term such as 5*x or x/2."""
    factors = [factor for factor in term.args if not factor.is_number] if term.is_Mul else []
    return _without_coefficient(factors[0]) if len(factors) == 1 else term


def is_angle(term: Expr) -> bool:
    """Whether a term is a symbol that is an angle, or a multiple of one."""
    symbol = _without_coefficient(term)
    return isinstance(symbol, Variable) and symbol.unit.dimension == Dimension(angle=1.0)


def _is_percentage(term: Expr) -> bool:
    """Whether a term is a symbol in % or the like."""
    return isinstance(term, Variable) and term.unit.dimension == PURE and term.unit.scale < 1


def warnings(expr: Expr, declared: Unit, definitions: Definitions) -> Iterator[str]:
    """Rounding that seems to be meant in degrees or percent, and bare numbers that seem to be percent."""
    if isinstance(expr, sp.floor | sp.ceiling) and declared.dimension == PURE and declared.scale == 0.01:
        yield _rounded_percentage(expr)
    for part in subexpressions(expr):
        if isinstance(part, sp.floor | sp.ceiling):
            yield from _rounded(part, part.args[0])
        combines = part.is_Add or isinstance(part, sp.Rel | sp.Max | sp.Min)
        if combines and any(_is_percentage(_without_coefficient(term)) for term in part.args):
            for number in (abs(float(term)) for term in part.args if term.is_Number and term.is_finite):
                if number == 100 or (number > 1 and not part.is_Add):
                    yield _('Beside a percentage, {number} is {percent} %. Write const("{number} %").').format(
                        number=f"{number:g}", percent=f"{100 * number:g}"
                    )


def _rounded(rounding: Expr, term: Expr) -> Iterator[str]:
    """floor and ceiling work on the SI value: 41.7° would go up to a whole radian."""
    for inner in terms_of(term) if term.is_Add else branches(term):
        yield from _rounded(rounding, inner)
    is_arc = isinstance(_without_coefficient(term), sp.asin | sp.acos | sp.atan | sp.atan2)
    if (is_angle(term) or is_arc) and not any(
        each.pi or near(each.coefficient, math.degrees(1)) for each in monomials(term)
    ):
        yield _("This rounds to whole radians. For whole degrees, write {mend}.").format(
            mend=f'sp.{rounding.func}(x/const("1 deg"))*const("1 deg")'
        )
    elif _is_percentage(term):
        yield _rounded_percentage(rounding)


def _rounded_percentage(rounding: Expr) -> str:
    mend = f'sp.{rounding.func}(x/const("1 %"))*const("1 %")'
    return _("This rounds to a multiple of 100 %. For whole percent, write {mend}.").format(mend=mend)
