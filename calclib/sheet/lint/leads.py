"""Where turning becomes travel. A radius takes radians, and a lead or a pump's displacement takes turns."""

from collections.abc import Iterator

import sympy as sp

from calclib.sheet.expressions.symbols import Expr, Variable
from calclib.sheet.language import _
from calclib.sheet.lint import name_hints
from calclib.sheet.lint.angular_units import has_angle, holds_pi
from calclib.sheet.lint.conversions import near
from calclib.sheet.lint.monomials import Lookup, Product, parts, products
from calclib.sheet.units.dimensions import PER_TIME
from calclib.sheet.units.registry import Unit, unit


def _declared_per_turn(symbol: Variable) -> bool:
    """True for mm/turn and cm³/turn."""
    kind = symbol.unit.dimension
    return ("turn", -1) in symbol.unit.factors and kind.base[1] > 0 and not (kind.base[0] or kind.time)


def doubts(expr: Expr, declared: Unit, lookup: Lookup) -> Iterator[str]:
    """What may be out by 2π, between a speed or an angle and a length."""
    symbols = expr.atoms(Variable)
    per_turn = any(map(_declared_per_turn, symbols))
    if not (per_turn or declared.counts_turns or any(map(name_hints.is_per_turn, symbols))):
        return
    for product in products(expr):
        if not (holds_pi(product) or has_angle(product)):
            yield from _as_a_radius(product, declared)
            yield from _rim_speed(product, declared)
        yield from _converted_twice(product, declared)
    for part in parts(expr) if per_turn else ():
        if isinstance(part, sp.atan | sp.asin | sp.floor | sp.ceiling):
            for product in products(part.args[0]):
                yield from _converted_twice(product, unit(""))


def _as_a_radius(product: Product, declared: Unit) -> Iterator[str]:
    """n·lead as a speed, and v/lead in rpm: the angles would agree if the lead were per turn."""
    found, wanted = product.dimension, declared.dimension
    for symbol, power in product.powers.items():
        if (
            name_hints.is_per_turn(symbol)
            and found.angle - power == wanted.angle
            and _may_turn(product, symbol, declared)
        ):
            yield _(
                "{name} seems to be what one turn moves, and here it is taken for one radian: 2π out. Write "
                '{name}/const("1 turn") for it; if it is right as it is, {name}/const("1 rad").'
            ).format(name=symbol.name)


def _may_turn(product: Product, symbol: Variable, declared: Unit) -> bool:
    """A pitch may meet a mere slope, and a volume may be a body's: these need a speed, and a volume no lever."""
    spins = bool(product.dimension.angular_speed or declared.dimension.angular_speed)
    if symbol.unit.dimension.base[1] == 3:
        return spins and not any(each.unit.dimension == unit("m").dimension for each in product.powers)
    return spins or "pitch" not in symbol.name


def _rim_speed(product: Product, declared: Unit) -> Iterator[str]:
    """v/r and 2v/d are in rad/s."""
    if not (declared.counts_turns and product.dimension == PER_TIME and len(product.powers) == 2):
        return
    for symbol in (symbol for symbol, power in product.powers.items() if power == -1):
        radii = 1 if name_hints.is_radius(symbol) else 2 if name_hints.is_diameter(symbol) else 0
        if near(product.number, radii):
            yield _(
                "A speed over a radius is in rad/s, and here it is taken as turns a second, 2π times too many. "
                'Declare it in rpm, or divide it by 2*sp.pi; if it is right as it is, by const("1 rad").'
            )


def _converted_twice(product: Product, declared: Unit) -> Iterator[str]:
    """mm/turn is held per radian. With a force or a mass that is a lever; elsewhere an angle must cancel it."""
    found, wanted = product.dimension, declared.dimension
    if found.angle == wanted.angle:
        return
    if holds_pi(product) or not (found.base[0] or has_angle(product)):
        for symbol in filter(_declared_per_turn, product.powers):
            yield _(
                "{name} is per turn, which the sheet has converted already, so this may be 2π out. "
                'For what one turn moves, write {name}*const("1 turn").'
            ).format(name=symbol.name)
