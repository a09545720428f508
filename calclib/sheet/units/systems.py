"""The system of units that views show. A sheet computes in SI and stores its declared units, whatever is shown."""

import math
import re
from functools import lru_cache

from calclib.sheet.language import reader
from calclib.sheet.units.dimensions import join_factors
from calclib.sheet.units.registry import Unit, registry, unit

# A unit goes to the partner of the nearest in size that is built like it, so N·m is a torque and J an energy.
# One that is built like none of these is changed factor by factor.
_US = {
    "nm": "microinch", "um": "thou", "mm": "in", "km": "mi", "m": "in", "liter": "gal", "ml": "in**3",
    "g": "oz", "kg": "lb", "N": "lbf", "kN": "kip",
    "kPa": "psi", "bar": "psi", "MPa": "ksi", "GPa": "Mpsi", "MPa**0.5": "psi**0.5",
    "N/mm**2": "ksi", "kN/mm**2": "Mpsi", "kgf/cm**2": "psi",
    "N*m": "lbf*in", "kN*m": "kip*ft", "J": "ft*lbf", "kJ": "Btu", "kW": "hp",
    "N/mm": "lbf/in", "kN/mm": "kip/in", "kg/m": "lb/ft", "kg/m**3": "lb/in**3", "kg/liter": "lb/in**3",
    "kg*m**2": "lb*ft**2", "kg*cm**2": "lb*in**2",
    "mm/min": "in/min", "mm/s": "in/s", "m/min": "ft/min", "km/hour": "mph", "m/s": "ft/min",
    "mm/s**2": "in/s**2", "m/s**2": "ft/s**2", "MPa*m/s": "psi*ft/min",
    "mm/m": "in/ft", "um/m": "microinch/in", "deg/m": "deg/ft",
    "mm**2/s": "cSt", "mPa*s": "cP", "liter/min": "gal/min", "m**3/s": "ft**3/min",
    "K": "degR", "degC": "degF", "delta_degC": "delta_degF",
    "K/W": "degF*hour/Btu", "um/m/K": "microinch/in/degF",
    "W/K": "Btu/hour/degF", "W/m/K": "Btu/hour/ft/degF", "W/m**2/K": "Btu/hour/ft**2/degF", "J/kg/K": "Btu/lb/degF",
}  # fmt: skip
# US engineers write a torque as ft·lbf too, so a force times a length is never taken for an energy.
_SI = {
    "thou": "um", "in": "mm", "ft": "m", "mi": "km", "gal": "liter",
    "oz": "g", "lb": "kg", "short_ton": "t", "lbf": "N", "kip": "kN",
    "inHg": "kPa", "psi": "MPa", "ksi": "MPa", "Mpsi": "GPa", "lbf/in**2": "MPa", "lbf/ft**2": "kPa",
    "ozf*in": "N*mm", "lbf*in": "N*m", "lbf*ft": "N*m", "kip*in": "kN*m", "Btu": "kJ", "hp": "kW", "Btu/hour": "W",
    "lbf/in": "N/mm", "lb/in": "kg/m", "lb/in**3": "kg/m**3", "lb*in**2": "kg*cm**2", "lb*ft**2": "kg*m**2",
    "lbf*in*s**2": "kg*m**2", "lbf*in/rad": "N*m/rad", "lbf*in/deg": "N*m/deg", "lbf*in**2": "N*m**2",
    "in/min": "mm/min", "ft/min": "m/s", "in/s": "mm/s", "ft/s": "m/s", "mph": "km/hour", "in/s**2": "m/s**2",
    "psi*ft/min": "MPa*m/s", "in/ft": "mm/m", "microinch/in": "um/m", "reyn": "mPa*s",
    "degR": "K", "degF": "degC", "delta_degF": "delta_degC", "degF*hour/Btu": "K/W",
    "Btu/hour/degF": "W/K", "Btu/hour/ft/degF": "W/m/K", "Btu/hour/ft**2/degF": "W/m**2/K", "Btu/lb/degF": "J/kg/K",
}  # fmt: skip
_BASES = {"us": ("lb", "in", "s", "degR"), "si": ("kg", "m", "s", "K")}
_CUSTOMARY = re.compile(
    r"inch|foot|yard|mile|thou|pound|ounce|grain|kip|slug|slinch|^ton$|(long|force)_ton|(?<!metric_)horsepower"
    r"|british_thermal|Fahrenheit|Rankine|gallon|quart|pint|barrel|acre|reyn"
)
_SHARED = re.compile(r"gravity|poise|stokes|watt_hour")


def shown_unit(declared: Unit) -> Unit:
    """The unit in which the reader sees a value that was declared in this one."""
    return declared if reader.units == "declared" else _partner(declared.text, reader.units)


def converted(value: float, declared: Unit) -> float:
    """A value in its declared unit, as a number of the unit that is shown."""
    shown = shown_unit(declared)
    if shown.text == declared.text:
        return value
    number = float(shown.from_si(declared.to_si(value)))
    return round(number, 10) if shown.offset else number  # 32 °F is 0 °C, with no noise


def absolute(scale: Unit) -> Unit:
    """The unit in which a formula works a temperature on this scale: kelvins, or in US units degrees Rankine."""
    return shown_unit(unit("K") if scale.offset else scale)


def system_of(name: str) -> str:
    """The system of a unit's name, "us" or "si"; nothing for one that both use, such as rpm, h, % and V."""
    full, powers = registry.get_name(name), registry.Unit(name).dimensionality
    if _SHARED.search(full) or "[current]" in powers or not {"[length]", "[mass]", "[temperature]"} & set(powers):
        return ""
    return "us" if _CUSTOMARY.search(full) else "si"


def _is_foreign(name: str, system: str) -> bool:
    return system_of(name) not in ("", system)


@lru_cache(maxsize=1024)
def _build(text: str) -> tuple[object, ...]:
    """What the factors of a unit measure, in any order. Alone, a temperature is told from a difference."""
    whole = unit(text)
    factors = sorted((unit(name).dimension.base, unit(name).dimension.angle, power) for name, power in whole.factors)
    return *factors, bool(whole.offset), whole.is_difference


def _nearest(declared: Unit, system: str) -> Unit | None:
    pairs = _US if system == "us" else _SI
    alike = [text for text in pairs if _build(text) == _build(declared.text)]
    nearest = min(alike, key=lambda text: round(abs(math.log(unit(text).scale / declared.scale)), 6), default=None)
    return unit(pairs[nearest]) if nearest else None


@lru_cache(maxsize=1024)
def _partner(text: str, system: str) -> Unit:
    declared = unit(text)
    if not any(_is_foreign(name, system) for name, _power in declared.factors):
        return declared
    is_strain = len(dict(declared.factors)) < len(declared.factors)  # mm/mm is in/in
    if not is_strain and (whole := _nearest(declared, system)):
        return whole
    factors: list[tuple[str, float]] = []
    for name, power in declared.factors:
        pieces = unit(name).factors
        if _is_foreign(name, system):
            partner = _nearest(unit(name), system)
            pieces = partner.factors if partner else tuple(zip(_BASES[system], unit(name).dimension.base, strict=False))
        # Among other factors a degree is a step on the scale: 1/°F, and not 1/°R.
        steps = {"degR": "delta_degF", "delta_degC": "K"} if power < 0 else {}
        factors += [(steps.get(piece, piece), power * each) for piece, each in pieces if each]
    return unit(join_factors(factors))
