"""Turns against radians. SI counts both as 1, so a speed and a frequency have one dimension and differ by 2π.

A speed in rpm or rad/s is in radians, and so is a root such as √(k/m). Hz and 1/min count turns or cycles.
"""

import math
from collections.abc import Iterator

import sympy as sp

from calclib.sheet.expressions.symbols import Constant, Expr, Root, Variable, branches, const, subexpressions
from calclib.sheet.language import _
from calclib.sheet.lint.dimension_checks import HERTZ_ADVICE, dimension
from calclib.sheet.lint.monomials import Definitions, Monomial, monomials, near, raised
from calclib.sheet.lint.pure_numbers import is_angle
from calclib.sheet.unevaluated import unevaluated
from calclib.sheet.units.dimensions import PER_TIME, PURE, Dimension
from calclib.sheet.units.registry import Unit, unit

_PI_ADVICE = "Angular speeds are in rad/s: write v = n*d/2 and P = T*n"
_COUNT_ADVICE = 'Angular speeds are in rad/s: to count turns, write n/const("1 turn") for the speed'
_RIM_ADVICE = '; where it multiplies a radius, n/const("1 rad")'
_RATE_ADVICE = ". A rate in 1/s that is in radians too has to say so: declare it in rad/s"
_PER_MINUTE_ADVICE = "1/min does not say that it counts turns: give the speed in rpm"
_SPIN_ADVICE = "A speed in rpm is converted from rad/s: leave out the π, as in n = 2*v/d"
# (βl)² of the first modes of a beam, for the usual supports. With one of these, √(EI/(m l⁴)) is in rad/s.
_EIGENVALUES = (3.516, 3.52, math.pi**2, 15.42, 15.4, 22.03, 22.0, 22.37, 22.4, 4 * math.pi**2, 49.96, 61.67, 61.7)
_TORQUE, _INERTIA, _MASS, _ACCELERATION, _STIFFNESS = (
    unit(text).dimension for text in ("N*m", "kg*m**2", "kg", "m/s**2", "N/m")
)
_LENGTH, _SPEED = unit("m").dimension, unit("m/s").dimension
_TRIGONOMETRIC = (sp.sin, sp.cos, sp.tan)


def with_turns(expr: Expr, is_factor: bool = False) -> Expr:
    """The expression with a turn put into each plain ratio of a frequency and a speed: 50 Hz over 3000 rpm is 1.

    A factor is judged with the whole product that it is part of.
    """
    kinds = [symbol.unit.dimension for symbol in expr.atoms(Variable)]
    if not any(kind.angular_speed for kind in kinds):
        return expr
    if expr.is_Mul and not is_factor and (cycles := _natural_cycles(expr)):
        return _times_turns(expr, cycles)
    if isinstance(expr, (*_TRIGONOMETRIC, sp.Integral, Root)) or any(map(is_angle, expr.args)):
        return expr  # here a speed over a frequency is the angle turned in a cycle
    terms = monomials(expr) if expr.is_Mul else []
    ratios = [term for term in terms if term.dimension.hertz and term.dimension.angular_speed]
    if ratios and all(holds_pi(ratio) or has_angle(ratio) for ratio in ratios):
        return expr  # the author has converted
    arguments = [with_turns(argument, expr.is_Mul or (is_factor and expr.is_Pow)) for argument in expr.args]
    if any(new is not old for new, old in zip(arguments, expr.args, strict=True)):
        with unevaluated():
            expr = expr.func(*arguments)
    plain = ratios and not is_factor and not any(_mechanical_factors(ratio).powers for ratio in ratios)
    found = dimension(expr, {}) if plain else None
    if found and found.matches(PURE) and found.hertz == -found.angle != 0 and found.hertz % 1 == 0:
        return _times_turns(expr, int(found.hertz))
    return expr


def _times_turns(expr: Expr, power: int) -> Expr:
    with unevaluated():
        return expr * (const("1 turn") if power == 1 else const("1 turn") ** power)


def _natural_cycles(expr: Expr) -> int:
    """1 for a natural frequency in cycles over a speed, as in √(k/m)/(2π)/n; -1 for the inverse, and else 0."""
    first, *others = monomials(expr) or [Monomial({})]
    found = first.dimension
    if others or not (_is_natural_frequency(first) and found.matches(PURE) and abs(found.angle) == 1):
        return 0
    return -int(found.angle) if near(first.outside_roots**found.angle, math.tau, 1 / 0.159) else 0


def holds_pi(term: Monomial) -> bool:
    """Whether the number is a simple fraction times a power of π, also as 6.28 or 0.159."""
    number = abs(term.coefficient)
    for symbol, power in term.powers.items():
        number *= abs(symbol.si) ** power if isinstance(symbol, Constant) and not symbol.unit.text and symbol.si else 1
    simple = [top / bottom for top in (1, 2, 3, 4, 8, 16) for bottom in (1, 2, 3, 4, 8, 16)]
    if near(number, *simple) or (number % 1 == 0 and number < 1e3):
        return False
    rest = [number / math.pi**power for power in (-2, -1, 1, 2)]
    return any(math.isclose(each, ratio, rel_tol=1.1e-3) for each in rest for ratio in simple)


def has_angle(term: Monomial) -> bool:
    """Whether the author wrote a turn or a radian into it."""
    return any(isinstance(symbol, Constant) and is_angle(symbol) for symbol in term.powers)


def _has(term: Monomial, *kinds: Dimension) -> bool:
    return any(symbol.unit.dimension.matches(kind) for symbol in term.powers for kind in kinds)


def _torque_power(term: Monomial) -> float:
    return sum(power for symbol, power in term.powers.items() if _is_torque(symbol.unit))


def _is_torque(units: Unit) -> bool:
    return units.dimension.matches(_TORQUE) and len(units.factors) == 2 and not units.text.count("W")  # N·m, not J


def _mechanical_factors(term: Monomial) -> Monomial:
    """The factors that are not times, rates or pure numbers."""
    return term.only(lambda symbol: not symbol.unit.dimension.is_power_of_time)


def _is_natural_frequency(term: Monomial) -> bool:
    """Whether a rate comes from a root, as in √(k/m) and √(g/δ)."""
    rest = _mechanical_factors(term)
    rooted = any(power % 1 and symbol.unit.dimension.time for symbol, power in rest.powers.items())
    return rooted and abs(rest.dimension.time) > 1e-9


def _has_inertia(term: Monomial) -> bool:
    """Whether a speed meets a mass or an acceleration. Newton's law takes radians."""
    rest = _mechanical_factors(term)
    return _has(rest, _MASS, _INERTIA, _ACCELERATION) and not rest.dimension.matches(PURE)


def _turn_rate_power(term: Monomial) -> float:
    """The power of the rates that count turns or cycles."""
    return sum(power for symbol, power in term.powers.items() if symbol.unit.counts_turns)


def is_plain_rate(units: Unit) -> bool:
    """True for 1/s and 1/s², which may be in radians or in cycles."""
    return units.dimension in (PER_TIME, PER_TIME.power(2)) and not units.counts_turns


def _through_rates(definitions: Definitions) -> Definitions:
    """A step in 1/s does not say what it counts, so its expression has to."""

    def meant(symbol: Variable) -> Expr:
        found = definitions(symbol) if is_plain_rate(symbol.unit) else None
        return None if isinstance(found, Constant) else found

    return meant


def mismatch(expr: Expr, found: Dimension, declared: Unit, definitions: Definitions) -> str:
    """The advice for a step that certainly treats rad/s as turns a second, or the reverse; empty for any other."""
    wanted = declared.dimension
    if found.angular_speed and any(_is_turns_to_radians(term, declared) for term in monomials(expr)):
        return _PI_ADVICE
    if not wanted.is_power_of_time or found.angle == wanted.angle:
        return ""
    if found.hertz * found.angle < 0 and not found.pi:
        return HERTZ_ADVICE  # turn/f: hertz already count turns
    if wanted.angular_speed and not found.angle:
        return _SPIN_ADVICE if found.pi < 0 else HERTZ_ADVICE if found.hertz and not found.pi else ""
    if wanted.angle or found.pi or not found.angle:
        return ""
    for term in monomials(expr, _through_rates(definitions)):
        kind = term.dimension
        if not kind.angle or not _mechanical_factors(term).dimension.matches(PURE):
            continue
        if _turn_rate_power(term) and not holds_pi(term) and (kind.hertz or kind.angular_speed or wanted.time):
            return HERTZ_ADVICE if kind.hertz else _PER_MINUTE_ADVICE
        if kind.angular_speed:  # 1/n declared in s
            rate = any(each.unit.dimension == PER_TIME for each in term.powers)
            return _COUNT_ADVICE + _RIM_ADVICE * _has(term, _LENGTH) + _RATE_ADVICE * rate
    return ""


def _lengths_per_speed(term: Monomial, declared: Unit) -> list[float]:
    """The power of each length that multiplies the speed. A step that is a length solves the formula for it."""
    powers = [power for symbol, power in term.powers.items() if symbol.unit.dimension == _LENGTH]
    powers += [-1] * (declared.dimension == _LENGTH)
    return [round(ratio, 6) for power in powers if (ratio := power / term.dimension.angular_speed) > 0]


def _pi_may_convert(term: Monomial, declared: Unit) -> bool:
    """Whether a π beside a speed may be the one that makes radians of turns.

    Such a π has at least the power of the speed. One π with a radius cubed or more belongs to a circle: to a section
    modulus, an inertia or a viscous torque. With a radius squared it may be either, as in a pump's π·r²·s·n.
    """
    found = term.dimension
    per_speed = round(term.pi / found.angular_speed, 6) if found.angular_speed and found.angle else 0
    return per_speed > 1 or (per_speed == 1 and max(_lengths_per_speed(term, declared), default=0) < 3)


def _is_turns_to_radians(term: Monomial, declared: Unit) -> bool:
    """Whether that is certain, as in π·d·n and 2π·n·T: the number is π or 2π, and there is no area to own it."""
    if not _pi_may_convert(term, declared) or sum(_lengths_per_speed(term, declared)) > 1:
        return False
    return near(raised(term.coefficient, 1 / term.dimension.angular_speed), math.pi, math.tau)


def _values_in(expr: Expr, declared: Unit) -> Iterator[tuple[Expr, Unit]]:
    """An expression, then the sides of its comparisons and the arguments of its functions, which declare no unit."""
    yield expr, declared
    for part in subexpressions(expr):
        if isinstance(part, sp.Rel | sp.Function) and not branches(part):
            yield from ((argument, unit("")) for argument in part.args)


def warnings(expr: Expr, declared: Unit, definitions: Definitions) -> Iterator[str]:
    """What may be out by 2π: in the value, in a comparison, or in the argument of a function."""
    yield from _travel_warnings(expr, declared)
    definitions = _through_rates(definitions)
    rates = any(
        symbol.unit.dimension.time < 0 and symbol.unit.dimension.is_power_of_time for symbol in expr.atoms(Variable)
    )
    if rates or declared.dimension.matches(PER_TIME):
        for term in monomials(expr, definitions):
            yield from _term_warnings(term, declared)
    if rates and any(
        _pi_may_convert(term, units) for side, units in _values_in(expr, declared) for term in monomials(side)
    ):
        yield _(
            "The speed is in rad/s already. If this π counts its turns, as in 2πn, leave that out; if it belongs to an "
            'area, write n/const("1 turn") where the formula counts turns, and n/const("1 rad") where it does not.'
        )
    for part in subexpressions(expr) if rates else ():
        if isinstance(part, sp.Rel):
            for left in monomials(part.lhs, definitions):
                for right in monomials(part.rhs, definitions) if left.dimension.is_power_of_time else ():
                    yield from _term_warnings(left.times(right.power(-1)), unit(""))
        elif isinstance(part, (sp.floor, sp.ceiling, *_TRIGONOMETRIC)):
            for term in monomials(part.args[0], definitions):
                yield from _term_warnings(term, unit("rad" if isinstance(part, _TRIGONOMETRIC) else ""))


def _term_warnings(term: Monomial, declared: Unit) -> Iterator[str]:
    found, wanted, counting = term.dimension, declared.dimension, _turn_rate_power(term)
    if _is_natural_frequency(term) and not found.angle and (counting or declared.counts_turns) and not has_angle(term):
        if _lacks_two_pi(term):
            yield _(
                "A root such as √(k/m) is in rad/s, and here it is taken as cycles a second, 2π times too many. "
                'Divide it by 2*sp.pi; if it does count cycles, multiply it by const("1") to say so.'
            )
    elif _is_natural_frequency(term) and _may_count_cycles(term, wanted):
        yield _(
            "A root such as √(k/m) is taken in rad/s here, with the number before it. If that number makes it cycles "
            'a second, multiply the root by const("1 turn"); if not, by const("1 rad").'
        )
    elif holds_pi(term):
        return
    elif counting and _needs_radians(term, declared):
        yield _(
            "Hz and 1/min count turns or cycles, and this seems to need rad/s, 2π times as many. "
            'Multiply the rate by const("1 turn"); if it is right as it is, by const("1 rad").'
        )
    elif has_angle(term):
        yield from _misplaced_turn(term, wanted)
    elif not counting and found.angular_speed and found.angle and wanted.is_power_of_time and not wanted.angle:
        if found.angular_speed == 2 and wanted.matches(PURE) and _has(term, _INERTIA) and _torque_power(term):
            yield _('This is an angle in radians. For the number of turns, divide it by const("1 turn").')
        elif not (_has_inertia(term) or _is_natural_frequency(term) or _torque_power(term) == found.angular_speed):
            yield _(
                'The speed is taken in rad/s. If the formula counts turns, write n/const("1 turn") for it; '
                'if it is right as it is, n/const("1 rad").'
            )


def _may_count_cycles(term: Monomial, wanted: Dimension) -> bool:
    """Whether a natural frequency that stands for a speed, or is compared with one, has a constant for Hz."""
    found = term.dimension
    if has_angle(term) or not wanted.is_power_of_time:
        return False
    if wanted.angular_speed and not found.angle:
        return near(term.outside_roots, 1 / math.tau, 0.159)
    beside_a_speed = found.angular_speed and found.angle and not wanted.angle and wanted.matches(PURE)
    return bool(beside_a_speed) and not near(term.outside_roots ** (-1 / found.angle), 1, *_EIGENVALUES)


def counts_turns(expr: Expr) -> bool:
    """Whether a rate counts turns, as one in Hz or 1/min does, and v/(πd), with no 2π or turn to make radians of it."""
    return any(map(_counts_turns, monomials(expr)))


def _counts_turns(term: Monomial) -> bool:
    found, rest = term.dimension, _mechanical_factors(term)
    if _turn_rate_power(term) == 1:
        return not (found.angle or holds_pi(term))
    if not rest.powers and term.powers.get(const("1 turn")) == -1:
        return not found.angle
    rim = len(rest.powers) == 2 and _has(rest, _SPEED) and _has(rest, _LENGTH) and not found.angle
    return rim and near(term.coefficient, 1 / math.pi, 1 / math.tau)


def _needs_radians(term: Monomial, declared: Unit) -> bool:
    """Whether a rate that counts turns stands where an angular speed would."""
    found, wanted, counting = term.dimension, declared.dimension, _turn_rate_power(term)
    if found.angular_speed * counting < 0 and found.angular_speed * found.angle > 0 and not wanted.angle:
        return True  # its ratio to a speed
    if wanted.matches(_MASS.times(PER_TIME)) and len(declared.factors) == 2:
        return False  # a flow in kg/s, and not a damping in N·s/m
    power = _torque_power(term) if wanted.time == -3 else _is_torque(declared) and counting < 0
    as_angle = wanted.is_power_of_time and wanted.angle and not found.angle
    rim = wanted.matches(_SPEED) and term.coefficient == 0.5  # n·d/2
    return bool(_has_inertia(term) or power or as_angle or rim) and not has_angle(term)


def _misplaced_turn(term: Monomial, wanted: Dimension) -> Iterator[str]:
    found = term.dimension
    if not any(is_angle(symbol) and near(symbol.unit.scale, math.tau) for symbol in term.powers):
        return
    if found.angular_speed and not found.angle and not _turn_rate_power(term):
        if _has_inertia(term) and not _is_natural_frequency(term):
            yield _('With a mass or an inertia a speed is in rad/s: leave out const("1 turn").')
        elif wanted.angular_speed:
            yield _('A speed in rpm is converted from rad/s: leave out const("1 turn").')
    elif (
        found.angle and wanted.is_power_of_time and not (wanted.angle or found.angular_speed or _turn_rate_power(term))
    ):
        rates = [symbol for symbol in term.powers if symbol.unit.dimension == PER_TIME]
        if rates:
            yield _("A rate in 1/s is taken as rad/s. Give it in rev/s if it counts turns, or else in rad/s.")


def _lacks_two_pi(term: Monomial) -> bool:
    """Whether a natural frequency has no constant that could hold 1/(2π), as the 0.56 of a cantilever does."""
    if any(isinstance(symbol, Constant) and not symbol.unit.text for symbol in term.powers):
        return False
    rest = _mechanical_factors(term)
    power = -rest.dimension.time
    number, outside = abs(term.coefficient) ** (1 / power), term.outside_roots ** (1 / power)
    if near(outside, *_EIGENVALUES):
        return True
    if holds_pi(term):
        return False
    lumped = all(_has(Monomial({symbol: 1}), _MASS, _STIFFNESS) for symbol in rest.powers)
    return (near(outside, 1) and number > 0.3) or (lumped and number > 0.6)


# Where turning becomes travel. A radius takes radians, and a lead or a pump's displacement takes turns. A lead and a
# radius are both in mm, so only a name tells them apart, and a name never refuses anything.


def _declared_per_turn(symbol: Variable) -> bool:
    """True for mm/turn and cm³/turn."""
    kind = symbol.unit.dimension
    return ("turn", -1) in symbol.unit.factors and kind.base[1] > 0 and not (kind.base[0] or kind.time)


def _is_length_named(symbol: Variable, *nouns: str) -> bool:
    """Whether a length's name ends in one of these nouns: screw_lead is a lead, and lead_screw_length is not."""
    return symbol.unit.dimension == _LENGTH and symbol.words[-1] in nouns


def _seems_per_turn(symbol: Variable) -> bool:
    """Whether a plain length or volume may be what one turn moves: a lead, a chain's pitch, a pump's displacement."""
    nouns = "lead", "pitch", "feed", "circumference", "turn", "rev", "revolution"
    return symbol.unit.dimension == unit("m**3").dimension or _is_length_named(symbol, *nouns)


def _travel_warnings(expr: Expr, declared: Unit) -> Iterator[str]:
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
    for part in subexpressions(expr) if per_turn else ():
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
        return spins and not any(each.unit.dimension == _LENGTH for each in term.powers)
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
