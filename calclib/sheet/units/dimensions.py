"""Physical dimensions, with the extra bookkeeping that catches a stray 2π."""

from __future__ import annotations

from typing import NamedTuple

BASE_UNITS = {
    "[mass]": "kg",
    "[length]": "m",
    "[time]": "s",
    "[temperature]": "K",
    "[current]": "A",
    "[substance]": "mol",
    "[luminosity]": "cd",
}


class Dimension(NamedTuple):
    """Exponents of the SI base dimensions, then of four things that SI treats as pure numbers.

    Only `base` has to agree in a sum. The rest record where a value came from, since rpm and Hz have one dimension
    and differ by 2π.
    """

    base: tuple[float, ...] = (0.0,) * len(BASE_UNITS)
    angle: float = 0.0
    angular_speed: float = 0.0
    hertz: float = 0.0
    pi: float = 0.0

    def times(self, other: Dimension) -> Dimension:
        base = tuple(a + b for a, b in zip(self.base, other.base, strict=True))
        return Dimension(base, *(a + b for a, b in zip(self[1:], other[1:], strict=True)))

    def power(self, exponent: float) -> Dimension:
        return Dimension(tuple(a * exponent for a in self.base), *(a * exponent for a in self[1:]))

    def matches(self, other: Dimension) -> bool:
        return self.base == other.base or all(abs(a - b) < 1e-9 for a, b in zip(self.base, other.base, strict=True))

    @property
    def time(self) -> float:
        return self.base[2]

    @property
    def is_power_of_time(self) -> bool:
        """True for a time, a frequency and a pure number."""
        return all(abs(a) < 1e-9 for a in self.base[:2] + self.base[3:])

    @property
    def si(self) -> str:
        """The SI unit as an engineer would name it: Pa or N*m rather than kg*m**2/s**2."""
        powers = dict(zip(BASE_UNITS.values(), self.base, strict=True))
        mass = powers["kg"]
        if mass and powers["s"] * mass <= -2 * mass * mass:
            powers = {"N": mass, **powers, "kg": 0, "m": powers["m"] - mass, "s": powers["s"] + 2 * mass}
        factors = [(name, round(power, 9)) for name, power in powers.items() if abs(power) > 1e-9]
        return "Pa" if factors == [("N", 1), ("m", -2)] else join_factors(factors)


def join_factors(factors: list[tuple[str, float]]) -> str:
    """A unit in pint's syntax, from names and exponents."""

    def spell(name: str, power: float) -> str:
        return name if power == 1 else f"{name}**{power:.12g}"

    above = "*".join(spell(name, power) for name, power in factors if power > 0)
    below = "".join(f"/{spell(name, -power)}" for name, power in factors if power < 0)
    return (above or "1") + below if below else above


PURE = Dimension()
PER_TIME = Dimension((0.0, 0.0, -1.0, 0.0, 0.0, 0.0, 0.0))
TEMPERATURE = Dimension((0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0))
