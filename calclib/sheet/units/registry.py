"""Units: pint knows their sizes; a `Unit` keeps the author's spelling and converts plain floats."""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import pint

from calclib.sheet.errors import InputError
from calclib.sheet.units.dimensions import BASE_UNITS, PER_TIME, Dimension, join_factors
from calclib.sheet.units.unit_parser import METRIC, read_factors


class _Registry(pint.UnitRegistry):
    """pint's registry, except that 900 rpm is 15 Hz and not 94.2, and 900 1/min and not 5655.

    Between an angular speed and any other unit per time, what is counted is turns. Only 1/s is left to mean rad/s,
    since that is what √(k/m) and v/r come out in.
    """

    def _convert(self, value: Any, src: Any, dst: Any, *args: Any, **kwargs: Any) -> Any:
        value = super()._convert(value, src, dst, *args, **kwargs)
        turns = _counts(src) - _counts(dst)
        if turns and turns == _angle(dst) - _angle(src):
            return value * math.tau**turns
        return value


registry: Any = _Registry()
registry.formatter.default_sort_func = None  # N·m as declared, not m·N


def _hertz(units: Any) -> float:
    return float(sum(power for name, power in units.items() if name.endswith("hertz")))


def _counts(units: Any) -> float:
    """The power to which a unit counts turns or cycles: 1 for Hz, 1/min and 1/h."""
    factors = [(name, power) for name, power in units.items() if name != "count"]
    if len(factors) == 1 and factors[0][1] == -1 and registry.get_dimensionality(units) == {"[time]": -1}:
        return float(factors[0][0] != "second" or "count" in units)
    return _hertz(units)


def _angle(units: Any) -> float:
    return float(dict(registry.get_root_units(units)[1]._units).get("radian", 0))


_SHOWN = {"degree": "°", "deg": "°", "percent": "%", "degC": "°C", "degF": "°F", "um": "µm", "hour": "h", "turn": "rev"}
_SHOWN |= {"metric_horsepower": "PS", "gravity": "g₀", "degR": "°R"}
_LATEX = {"°": r"{}^{\circ}", "%": r"\%", "°C": r"{}^{\circ}\mathrm{C}", "°F": r"{}^{\circ}\mathrm{F}"}
_LATEX |= {"g₀": "g_0", "‰": r"\text{‰}"}
_LATEX |= {"µm": r"\mu\mathrm{m}", "µrad": r"\mu\mathrm{rad}", "µin": r"\mu\mathrm{in}"}
_LATEX |= {"°R": r"{}^{\circ}\mathrm{R}"}
_LATEX |= {"Δ°C": r"\Delta{}^{\circ}\mathrm{C}", "Δ°F": r"\Delta{}^{\circ}\mathrm{F}"}
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def _symbol(name: str) -> str:
    if name not in _SHOWN and len(name) > 4:
        name = registry.get_symbol(name)
    return _SHOWN.get(name, name).replace("μ", "µ")


@dataclass(frozen=True)
class Unit:
    """A unit as declared. `text` parses in pint; an SI value is `scale * value + offset`."""

    text: str
    factors: tuple[tuple[str, float], ...]
    dimension: Dimension
    scale: float
    offset: float
    pint: Any

    def to_si(self, value: Any) -> Any:
        return value * self.scale + self.offset if self.offset else value * self.scale

    def from_si(self, value: Any) -> Any:
        return (value - self.offset) / self.scale if self.offset else value / self.scale

    def quantity(self, si: Any) -> Any:
        """A pint quantity in this unit."""
        return registry.Quantity(self.from_si(si), self.pint)

    @cached_property
    def is_difference(self) -> bool:
        """True for Δ°C and Δ°F. Kelvins may be a temperature or a difference."""
        return len(self.factors) == 1 and self.factors[0][1] == 1 and str(self.pint).startswith(("delta_", "Δ"))

    @property
    def counts_turns(self) -> bool:
        """True for Hz and 1/min, in which engineers count turns or cycles, and never radians."""
        per_minute = self.dimension == PER_TIME and math.isclose(self.scale, 1 / 60)
        return per_minute or self.dimension.hertz == 1

    @cached_property
    def pretty(self) -> str:
        """For plain text: N·m, mm⁴."""

        def spell(name: str, power: float) -> str:
            raised = "" if power == 1 else f"{power:g}".translate(_RAISED) if power % 1 == 0 else f"^{power:g}"
            return self._shown(name) + raised

        return self._join(spell, "·")

    @property
    def latex(self) -> str:
        def spell(name: str, power: float) -> str:
            symbol = self._shown(name)
            upright = _LATEX.get(symbol) or r"\mathrm{%s}" % symbol.replace("_", r"\_")  # noqa: UP031
            return upright if power == 1 else f"{upright}^{{{power:g}}}"

        return self._join(spell, r"{\cdot}")

    def _shown(self, name: str) -> str:
        return _symbol(name) if self.is_difference else _symbol(name).removeprefix("Δ")  # W/(m·°C)

    def _join(self, spell: Any, dot: str) -> str:
        above = dot.join(spell(name, power) for name, power in self.factors if power > 0)
        if not above:  # 4.4 1/m would run into its number
            return dot.join(spell(name, power) for name, power in self.factors)
        below = [spell(name, -power) for name, power in self.factors if power < 0]
        if not below:
            return above
        return f"{above}/{below[0]}" if len(below) == 1 else f"{above}/({dot.join(below)})"


def _defined(name: str) -> str:
    """pint's full name for a unit, unless that is likely not to be what was meant."""
    try:
        full: str = registry.get_name(name)
        prefix, stem, _ = registry.parse_unit_name(name)[0]
    except (pint.PintError, ValueError, AttributeError, IndexError):
        raise InputError(f"{name} is not a known unit") from None
    if registry._units[full].is_logarithmic:
        raise InputError(f"{name} is logarithmic: write the value that it stands for, such as 1 W for 30 dBm")
    abbreviated = name not in registry._units and not name.startswith(prefix)
    if abbreviated and prefix not in ("kilo", "mega", "micro") and stem not in METRIC.split():
        raise InputError(f"{name} is not a known unit: write {full} if you mean that")
    return full


def _as_difference(name: str) -> str:
    return f"delta_{name}" if not registry._units[_defined(name)].is_multiplicative else name


@lru_cache(maxsize=4096)
def unit(text: str) -> Unit:
    """The unit that an engineer means by `text`; "" is a pure number."""
    factors = read_factors(text)
    if [power for _, power in factors] != [1]:  # in 1/°C and W/(m·°C) a degree is a step on the scale
        factors = [(_as_difference(name), power) for name, power in factors]
    units = registry.Unit("")
    for name, power in factors:
        units *= registry.Unit(_defined(name)) ** (int(power) if power % 1 == 0 else power)
    try:
        offset = float(registry.Quantity(0.0, units).to_base_units().magnitude)
        scale = float(registry.get_base_units(units, check_nonmult=False)[0])
    except (pint.PintError, OverflowError):
        raise InputError(f"cannot convert {text!r}") from None
    powers = dict(units.dimensionality)
    base = tuple(float(powers.pop(name, 0)) for name in BASE_UNITS)
    if powers or not 0 < scale < math.inf:
        raise InputError(f"{text} is not a unit of mechanics")
    angle = _angle(units._units)
    spin = angle if Dimension(base).is_power_of_time and base[2] == -angle else 0.0
    dimension = Dimension(base, angle, spin, _hertz(units._units))
    # pint's factors carry rounding noise (an inch is 0.025399999999999995 m), which would show in results files.
    tidy = float(f"{scale:.13g}")
    scale = tidy if math.isclose(tidy, scale, rel_tol=1e-15) else scale
    return Unit(join_factors(factors), tuple(factors), dimension, scale, offset, units)


def degrees_of(scale: Unit) -> Unit:
    """The unit of a difference between two temperatures on this scale: Δ°C for °C."""
    return unit(f"delta_{scale.text}") if scale.offset else scale


def unit_of(quantity: Any) -> Unit:
    """The unit of a quantity from any pint registry."""
    return unit(join_factors([("turn" if name == "cycle" else name, power) for name, power in quantity.unit_items()]))
