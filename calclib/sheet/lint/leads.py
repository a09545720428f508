"""Where turning becomes travel. A radius takes radians, and a lead or a pump's displacement takes turns.

A lead and a radius are both in mm, so only a name tells them apart. A name gives a warning, and never a refusal.
"""

from collections.abc import Iterator

import sympy as sp

from calclib.sheet.expressions.symbols import Expr, Variable
from calclib.sheet.language import _
from calclib.sheet.lint.angular_units import has_angle, holds_pi
from calclib.sheet.lint.monomials import Definitions, Monomial, monomials, near
from calclib.sheet.units.dimensions import PER_TIME
from calclib.sheet.units.registry import Unit, unit


def _declared_per_turn(symbol: Variable) -> bool:
    """True for mm/turn and cm³/turn."""
    kind = symbol.unit.dimension
    return ("turn", -1) in symbol.unit.factors and kind.base[1] > 0 and not (kind.base[0] or kind.time)


def _is_length_named(symbol: Variable, *nouns: str) -> bool:
    """Whether a length's name ends in one of these nouns: screw_lead is a lead, and lead_screw_length is not."""
    return symbol.unit.dimension == unit("m").dimension and symbol.words[-1] in nouns


def _seems_per_turn(symbol: Variable) -> bool:
    """Whether a plain length or volume may be what one turn moves: a lead, a chain's pitch, a pump's displacement."""
    nouns = "lead", "pitch", "feed", "circumference", "turn", "rev", "revolution"
    return symbol.unit.dimension == unit("m**3").dimension or _is_length_named(symbol, *nouns)


def warnings(expr: Expr, declared: Unit, definitions: Definitions) -> Iterator[str]:
    """What may be out by 2π, between a speed or an angle and a length."""
    symbols = expr.atoms(Variable)
    per_turn = any(map(_declared_per_turn, symbols))
    if not (per_turn or declared.counts_turns or any(map(_seems_per_turn, symbols))):
        return
    for term in monomials(expr):
        if not (holds_pi(term) or has_angle(term)):
            yield from _lead_as_a_radius(term, declared)
            yield from _rim_speed(term, declared)
        yield from _converted_twice(term, declared)
    for part in sp.preorder_traversal(expr) if per_turn else ():
        if isinstance(part, sp.atan | sp.asin | sp.floor | sp.ceiling):
            for term in monomials(part.args[0]):
                yield from _converted_twice(term, unit(""))


def _lead_as_a_radius(term: Monomial, declared: Unit) -> Iterator[str]:
    """n·lead as a speed, and v/lead in rpm: the angles would agree if the lead were per turn."""
    found, wanted = term.dimension, declared.dimension
    for symbol, power in term.powers.items():
        if _seems_per_turn(symbol) and found.angle - power == wanted.angle and _is_driven(term, symbol, declared):
            yield _(
                "{name} seems to be what one turn moves, and here it is taken for one radian: 2π out. Write "
                '{name}/const("1 turn") for it; if it is right as it is, {name}/const("1 rad").'
            ).format(name=symbol.name)


def _is_driven(term: Monomial, symbol: Variable, declared: Unit) -> bool:
    """A pitch times an angle may be a slope, so warn only if the product has a speed.

    A volume times a length may be a body's inertia, so warn only if the product has a speed and no length.
    """
    spins = bool(term.dimension.angular_speed or declared.dimension.angular_speed)
    if symbol.unit.dimension.base[1] == 3:
        return spins and not any(each.unit.dimension == unit("m").dimension for each in term.powers)
    return spins or "pitch" not in symbol.name


def _rim_speed(term: Monomial, declared: Unit) -> Iterator[str]:
    """v/r and 2v/d are in rad/s."""
    if not (declared.counts_turns and term.dimension == PER_TIME and len(term.powers) == 2):
        return
    for symbol in (symbol for symbol, power in term.powers.items() if power == -1):
        radii = 1 if _is_length_named(symbol, "radius", "r") else 2 if _is_length_named(symbol, "diameter", "d") else 0
        if near(term.coefficient, radii):
            yield _(
                "A speed over a radius is in rad/s, and here it is taken as turns a second, 2π times too many. "
                'Declare it in rpm, or divide it by 2*sp.pi; if it is right as it is, by const("1 rad").'
            )


def _converted_twice(term: Monomial, declared: Unit) -> Iterator[str]:
    """mm/turn is held per radian. With a force or a mass that is a lever; elsewhere an angle must cancel it."""
    found, wanted = term.dimension, declared.dimension
    if found.angle == wanted.angle:
        return
    if holds_pi(term) or not (found.base[0] or has_angle(term)):
        for symbol in filter(_declared_per_turn, term.powers):
            yield _(
                "{name} is per turn, which the sheet has converted already, so this may be 2π out. "
                'For what one turn moves, write {name}*const("1 turn").'
            ).format(name=symbol.name)
