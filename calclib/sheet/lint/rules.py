"""What an expression means, settled once, when a step is defined.

What is certainly wrong is refused. What may be right or wrong gives a doubt, which every view shows as a warning.
"""

from collections.abc import Iterator
from contextlib import contextmanager

import sympy as sp

from calclib.sheet.errors import SheetError
from calclib.sheet.expressions.symbols import Constant, Expr, Variable, constant
from calclib.sheet.lint import angular_units, conversions, leads, temperatures
from calclib.sheet.lint.dimension_checks import dimension, named
from calclib.sheet.lint.monomials import Lookup, nothing
from calclib.sheet.units.dimensions import Dimension
from calclib.sheet.units.registry import Unit, degrees_of, unit


@contextmanager
def _naming(where: str) -> Iterator[None]:
    try:
        yield
    except SheetError as error:
        raise SheetError(f"{where}: {str(error).rstrip('.')}.") from None


def dimension_of(expr: Expr, where: str) -> Dimension | None:
    """The dimension of an expression or a condition, once its terms are seen to agree."""
    with _naming(where):
        return dimension(expr, {})


def interpret(expr: Expr, declared: Unit, where: str) -> Expr:
    """The expression with what its units imply written out: a turn for each cycle, and 40 °C as a rise."""
    if isinstance(expr, Constant) and expr.unit.offset and declared.is_difference:
        return constant(expr.magnitude, degrees_of(expr.unit))
    with _naming(where):
        return expr if declared.dimension.angle else angular_units.counted(expr)


def verify(expr: Expr, declared: Unit, where: str, lookup: Lookup = nothing) -> list[str]:
    """Refuse an expression that does not come out in the declared unit, and give the doubts about one that does."""
    found = dimension_of(expr, where)
    if found is None:
        if declared.offset and expr.is_zero:
            raise SheetError(f'{where} is 0 K as it stands: write it with its unit, as "0 {declared.pretty}".')
        return []
    if not found.matches(declared.dimension):
        wanted = f"in {declared.text}" if declared.text else "as a pure number"
        raise SheetError(f"{where} is declared {wanted}, but its expression gives {named(found)}.")
    if advice := angular_units.stray(expr, found, declared, lookup):
        raise SheetError(f"{where} would be out by 2π. {advice}.")
    if declared.dimension.angle and conversions.gives_degrees(expr):
        raise SheetError(f"{where} converts to degrees. {conversions.ANGLE_ADVICE}.")
    if declared.dimension.angle and not found.angle and (expr.is_Number or isinstance(expr, Constant)):
        number = expr.magnitude if isinstance(expr, Constant) else float(expr)
        mend = f'const("{number:g} {declared.text}")'
        raise SheetError(f"{where} is declared in {declared.text}, so its value needs a unit: {mend}.")
    return _doubts(expr, declared, where, lookup)


def verify_condition(condition: Expr, where: str, lookup: Lookup = nothing) -> list[str]:
    """As `verify`, for a comparison."""
    dimension_of(condition, where)
    return _doubts(condition, unit(""), where, lookup)


def verify_limit(value: Expr, limit: Expr, where: str, lookup: Lookup = nothing) -> list[str]:
    """Refuse or doubt a limit that is of another kind than its value. Each has been verified by itself."""
    with _naming(where):
        found = [*temperatures.compared([value, limit], lookup), *conversions.compared([value, limit], lookup)]
        if angular_units.is_plain_rate(value.unit) and any(
            symbol.unit.counts_turns for symbol in limit.atoms(Variable)
        ):
            with sp.evaluate(False):
                found += angular_units.doubts(value / limit, unit(""), lookup)
        return found


def _doubts(expr: Expr, declared: Unit, where: str, lookup: Lookup) -> list[str]:
    reviews = temperatures.doubts, angular_units.doubts, leads.doubts, conversions.doubts
    with _naming(where):
        return list(dict.fromkeys(doubt for review in reviews for doubt in review(expr, declared, lookup)))
