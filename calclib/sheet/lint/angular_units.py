"""Turns against radians. SI counts both as 1, so a speed and a frequency have one dimension and differ by 2π.

A speed in rpm or rad/s is in radians, and so is a root such as √(k/m). Hz and 1/min count turns or cycles.
"""

import math
from collections.abc import Iterator

import sympy as sp

from calclib.sheet.expressions.symbols import Constant, Expr, Root, Variable, const
from calclib.sheet.language import _
from calclib.sheet.lint.conversions import HERTZ_ADVICE, is_angle, near
from calclib.sheet.lint.dimension_checks import dimension
from calclib.sheet.lint.monomials import Lookup, Product, parts, products
from calclib.sheet.units.dimensions import PER_TIME, PURE, Dimension
from calclib.sheet.units.registry import Unit, unit

_PI_ADVICE = (
    "Angular speeds are in rad/s: write v = n*d/2 and P = T*n. "
    'Where π belongs to an area or a volume, write n/const("1 rad") for the speed'
)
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


def counted(expr: Expr, is_factor: bool = False) -> Expr:
    """The expression with a turn put into each plain ratio of a frequency and a speed: 50 Hz over 3000 rpm is 1.

    A factor is judged with the whole product that it is part of.
    """
    kinds = [symbol.unit.dimension for symbol in expr.atoms(Variable)]
    if not any(kind.angular_speed for kind in kinds):
        return expr
    if expr.is_Mul and not is_factor and (cycles := _natural_cycles(expr)):
        return _with_turns(expr, cycles)
    if isinstance(expr, (*_TRIGONOMETRIC, sp.Integral, Root)) or any(map(is_angle, expr.args)):
        return expr  # here a speed over a frequency is the angle turned in a cycle
    ratios = list(filter(_is_ratio, products(expr))) if expr.is_Mul else []
    if ratios and all(holds_pi(ratio) or has_angle(ratio) for ratio in ratios):
        return expr  # the author has converted
    arguments = [counted(argument, expr.is_Mul or (is_factor and expr.is_Pow)) for argument in expr.args]
    if any(new is not old for new, old in zip(arguments, expr.args, strict=True)):
        with sp.evaluate(False):
            expr = expr.func(*arguments)
    plain = ratios and not is_factor and not any(_mechanics(ratio).powers for ratio in ratios)
    found = dimension(expr, {}) if plain else None
    if found and found.matches(PURE) and found.hertz == -found.angle != 0 and found.hertz % 1 == 0:
        return _with_turns(expr, int(found.hertz))
    return expr


def _with_turns(expr: Expr, power: int) -> Expr:
    with sp.evaluate(False):
        return expr * (const("1 turn") if power == 1 else const("1 turn") ** power)


def _natural_cycles(expr: Expr) -> int:
    """1 for a natural frequency in cycles over a speed, as in √(k/m)/(2π)/n; -1 for the inverse, and else 0."""
    first, *others = products(expr) or [Product({})]
    found = first.dimension
    if others or not (_is_natural(first) and found.matches(PURE) and abs(found.angle) == 1):
        return 0
    return -int(found.angle) if near(first.outside**found.angle, math.tau, 1 / 0.159) else 0


def _is_ratio(product: Product) -> bool:
    return bool(product.dimension.hertz and product.dimension.angular_speed)


def holds_pi(product: Product) -> bool:
    """Whether the number is a simple fraction times a power of π, also as 6.28 or 0.159."""
    number = abs(product.number)
    for symbol, power in product.powers.items():
        number *= abs(symbol.si) ** power if isinstance(symbol, Constant) and not symbol.unit.text and symbol.si else 1
    simple = [top / bottom for top in (1, 2, 3, 4, 8, 16) for bottom in (1, 2, 3, 4, 8, 16)]
    if near(number, *simple) or (number % 1 == 0 and number < 1e3):
        return False
    rest = [number / math.pi**power for power in (-2, -1, 1, 2)]
    return any(math.isclose(each, ratio, rel_tol=1.1e-3) for each in rest for ratio in simple)


def has_angle(product: Product) -> bool:
    """Whether the author wrote a turn or a radian into it."""
    return any(isinstance(symbol, Constant) and is_angle(symbol) for symbol in product.powers)


def _has(product: Product, *kinds: Dimension) -> bool:
    return any(symbol.unit.dimension.matches(kind) for symbol in product.powers for kind in kinds)


def _has_torque(product: Product) -> bool:
    return any(_is_torque(symbol.unit) for symbol in product.powers)


def _is_torque(units: Unit) -> bool:
    return units.dimension.matches(_TORQUE) and len(units.factors) == 2 and not units.text.count("W")  # N·m, not J


def _mechanics(product: Product) -> Product:
    """The factors that are not times, rates or pure numbers."""
    return product.only(lambda symbol: not symbol.unit.dimension.is_power_of_time)


def _is_natural(product: Product) -> bool:
    """Whether a rate comes from a root, as in √(k/m) and √(g/δ)."""
    rest = _mechanics(product)
    rooted = any(power % 1 and symbol.unit.dimension.time for symbol, power in rest.powers.items())
    return rooted and abs(rest.dimension.time) > 1e-9


def _is_newtons(product: Product) -> bool:
    """Whether a speed meets a mass or an acceleration. Newton's law takes radians."""
    rest = _mechanics(product)
    return _has(rest, _MASS, _INERTIA, _ACCELERATION) and not rest.dimension.matches(PURE)


def _is_power(product: Product) -> bool:
    """Whether a speed multiplies a torque, as in an efficiency."""
    torque = sum(power for symbol, power in product.powers.items() if _is_torque(symbol.unit))
    return torque == product.dimension.angular_speed


def _counting(product: Product) -> float:
    """The power of the rates that count turns or cycles."""
    return sum(power for symbol, power in product.powers.items() if symbol.unit.counts_turns)


def is_plain_rate(units: Unit) -> bool:
    """True for 1/s and 1/s², which may be in radians or in cycles."""
    return units.dimension in (PER_TIME, PER_TIME.power(2)) and not units.counts_turns


def _through_rates(lookup: Lookup) -> Lookup:
    """A step in 1/s does not say what it counts, so its expression has to."""

    def meant(symbol: Variable) -> Expr:
        found = lookup(symbol) if is_plain_rate(symbol.unit) else None
        return None if isinstance(found, Constant) else found

    return meant


def stray(expr: Expr, found: Dimension, declared: Unit, lookup: Lookup) -> str:
    """The mend, where a step treats rad/s as turns a second, or the reverse."""
    wanted = declared.dimension
    if found.angular_speed * found.pi > 0 and found.angle:
        return _PI_ADVICE  # π·d·n
    if not wanted.is_power_of_time or found.angle == wanted.angle:
        return ""
    if found.hertz * found.angle < 0 and not found.pi:
        return HERTZ_ADVICE  # turn/f: hertz already count turns
    if wanted.angular_speed and not found.angle:
        return _SPIN_ADVICE if found.pi < 0 else HERTZ_ADVICE if found.hertz and not found.pi else ""
    if wanted.angle or found.pi or not found.angle:
        return ""
    for product in products(expr, _through_rates(lookup)):
        kind = product.dimension
        if not kind.angle or not _mechanics(product).dimension.matches(PURE):
            continue
        if _counting(product) and not holds_pi(product) and (kind.hertz or kind.angular_speed or wanted.time):
            return HERTZ_ADVICE if kind.hertz else _PER_MINUTE_ADVICE
        if kind.angular_speed:  # 1/n declared in s
            rate = any(each.unit.dimension == PER_TIME for each in product.powers)
            return _COUNT_ADVICE + _RIM_ADVICE * _has(product, _LENGTH) + _RATE_ADVICE * rate
    return ""


def doubts(expr: Expr, declared: Unit, lookup: Lookup) -> Iterator[str]:
    """What may be out by 2π: in the value, in a comparison, or in the argument of a function."""
    lookup = _through_rates(lookup)
    rates = any(
        symbol.unit.dimension.time < 0 and symbol.unit.dimension.is_power_of_time for symbol in expr.atoms(Variable)
    )
    if rates or declared.dimension.matches(PER_TIME):
        for product in products(expr, lookup):
            yield from _doubts(product, declared)
    for part in parts(expr) if rates else ():
        if isinstance(part, sp.Rel):
            for left in products(part.lhs, lookup):
                for right in products(part.rhs, lookup) if left.dimension.is_power_of_time else ():
                    yield from _doubts(left.times(right.power(-1)), unit(""))
        elif isinstance(part, (sp.floor, sp.ceiling, *_TRIGONOMETRIC)):
            for product in products(part.args[0], lookup):
                yield from _doubts(product, unit("rad" if isinstance(part, _TRIGONOMETRIC) else ""))


def _doubts(product: Product, declared: Unit) -> Iterator[str]:
    found, wanted, counting = product.dimension, declared.dimension, _counting(product)
    if _is_natural(product) and not found.angle and (counting or declared.counts_turns) and not has_angle(product):
        if _lacks_two_pi(product):
            yield _(
                "A root such as √(k/m) is in rad/s, and here it is taken as cycles a second, 2π times too many. "
                'Divide it by 2*sp.pi; if it does count cycles, multiply it by const("1") to say so.'
            )
    elif _is_natural(product) and _may_count_cycles(product, wanted):
        yield _(
            "A root such as √(k/m) is taken in rad/s here, with the number before it. If that number makes it cycles "
            'a second, multiply the root by const("1 turn"); if not, by const("1 rad").'
        )
    elif holds_pi(product):
        return
    elif counting and _needs_radians(product, declared):
        yield _(
            "Hz and 1/min count turns or cycles, and this seems to need rad/s, 2π times as many. "
            'Multiply the rate by const("1 turn"); if it is right as it is, by const("1 rad").'
        )
    elif has_angle(product):
        yield from _doubts_of_a_turn(product, wanted)
    elif not counting and found.angular_speed and found.angle and wanted.is_power_of_time and not wanted.angle:
        if found.angular_speed == 2 and wanted.matches(PURE) and _has(product, _INERTIA) and _has_torque(product):
            yield _('This is an angle in radians. For the number of turns, divide it by const("1 turn").')
        elif not (_is_newtons(product) or _is_natural(product) or _is_power(product)):
            yield _(
                'The speed is taken in rad/s. If the formula counts turns, write n/const("1 turn") for it; '
                'if it is right as it is, n/const("1 rad").'
            )


def _may_count_cycles(product: Product, wanted: Dimension) -> bool:
    """Whether a natural frequency that stands for a speed, or is compared with one, has a constant for Hz."""
    found = product.dimension
    if has_angle(product) or not wanted.is_power_of_time:
        return False
    if wanted.angular_speed and not found.angle:
        return near(product.outside, 1 / math.tau, 0.159)
    beside_a_speed = found.angular_speed and found.angle and not wanted.angle and wanted.matches(PURE)
    return bool(beside_a_speed) and not near(product.outside ** (-1 / found.angle), 1, *_EIGENVALUES)


def counts_turns(expr: Expr) -> bool:
    """Whether a rate counts turns, as one in Hz or 1/min does, and v/(πd), with no 2π or turn to make radians of it."""
    return any(map(_counts_turns, products(expr)))


def _counts_turns(product: Product) -> bool:
    found, rest = product.dimension, _mechanics(product)
    if _counting(product) == 1:
        return not (found.angle or holds_pi(product))
    if not rest.powers and product.powers.get(const("1 turn")) == -1:
        return not found.angle
    rim = len(rest.powers) == 2 and _has(rest, _SPEED) and _has(rest, _LENGTH) and not found.angle
    return rim and near(product.number, 1 / math.pi, 1 / math.tau)


def _needs_radians(product: Product, declared: Unit) -> bool:
    """Whether a rate that counts turns stands where an angular speed would."""
    found, wanted, counting = product.dimension, declared.dimension, _counting(product)
    if found.angular_speed * counting < 0 and found.angular_speed * found.angle > 0 and not wanted.angle:
        return True  # its ratio to a speed
    if wanted.matches(_MASS.times(PER_TIME)) and len(declared.factors) == 2:
        return False  # a flow in kg/s, and not a damping in N·s/m
    power = _has_torque(product) if wanted.time == -3 else _is_torque(declared) and counting < 0
    as_angle = wanted.is_power_of_time and wanted.angle and not found.angle
    rim = wanted.matches(_SPEED) and product.number == 0.5  # n·d/2
    return bool(_is_newtons(product) or power or as_angle or rim) and not has_angle(product)


def _doubts_of_a_turn(product: Product, wanted: Dimension) -> Iterator[str]:
    found = product.dimension
    if not any(is_angle(symbol) and near(symbol.unit.scale, math.tau) for symbol in product.powers):
        return
    if found.angular_speed and not found.angle and not _counting(product):
        if _is_newtons(product) and not _is_natural(product):
            yield _('With a mass or an inertia a speed is in rad/s: leave out const("1 turn").')
        elif wanted.angular_speed:
            yield _('A speed in rpm is converted from rad/s: leave out const("1 turn").')
    elif found.angle and wanted.is_power_of_time and not (wanted.angle or found.angular_speed or _counting(product)):
        rates = [symbol for symbol in product.powers if symbol.unit.dimension == PER_TIME]
        if rates:
            yield _("A rate in 1/s is taken as rad/s. Give it in rev/s if it counts turns, or else in rad/s.")


def _lacks_two_pi(product: Product) -> bool:
    """Whether a natural frequency has no constant that could hold 1/(2π), as the 0.56 of a cantilever does."""
    if any(isinstance(symbol, Constant) and not symbol.unit.text for symbol in product.powers):
        return False
    rest = _mechanics(product)
    power = -rest.dimension.time
    number, outside = abs(product.number) ** (1 / power), product.outside ** (1 / power)
    if near(outside, *_EIGENVALUES):
        return True
    if holds_pi(product):
        return False
    lumped = all(_has(Product({symbol: 1}), _MASS, _STIFFNESS) for symbol in rest.powers)
    return (near(outside, 1) and number > 0.3) or (lumped and number > 0.6)
