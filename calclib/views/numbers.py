"""Numbers with sensible digits, in the system of units that is shown."""

import math
import re

from calclib.sheet.language import _, spoken
from calclib.sheet.units.registry import Unit
from calclib.sheet.units.systems import converted, shown_unit

DIGITS = 4
TYPED_DIGITS = 10  # the most that anyone types
AS_TYPED = 0  # in place of a count of digits: see `typed_digits`
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def typed_digits(value: float, at_least: int = 0) -> int:
    """How many digits to show: all of a typed value, but few of one that does not terminate, such as 1/18."""
    short, typed, long, longer = (float(f"{value:.{digits}g}") for digits in (8, TYPED_DIGITS, 12, 14))
    ends = short == long or typed == longer
    return max(at_least, TYPED_DIGITS if ends else DIGITS + 1)


def _parts(value: float, digits: int) -> tuple[str, int]:
    """Digits and a power of ten. A whole part is never rounded: 13 278, not 13 280."""
    digits = digits or typed_digits(value)
    value = float(f"{value:.12g}")  # so that noise in the last bits cannot tip a rounding
    if value == 0:
        return "0", 0
    mantissa, _, power = f"{value:.{digits - 1}e}".partition("e")
    exponent = int(power)
    if -4 <= exponent < 7:
        mantissa, exponent = f"{value:.{max(digits - 1 - exponent, 0)}f}", 0
    return mantissa.rstrip("0").rstrip(".") if "." in mantissa else mantissa, exponent


def rounded(value: float, digits: int = DIGITS) -> float:
    """The number that a reader sees."""
    return float("{}e{}".format(*_parts(value, digits))) if math.isfinite(value) else value


def latex_point() -> str:
    """The decimal mark. LaTeX leaves a gap after a comma unless it is in braces."""
    return spoken().decimal.replace(",", "{,}")


def _grouped(text: str, space: str, mark: str) -> str:
    whole, point, decimals = text.partition(".")
    if len(whole.lstrip("-")) > 4:
        whole = re.sub(r"(?<=\d)(?=(\d{3})+$)", lambda found: space, whole)
    return whole + mark + decimals if point else whole


def _in_system(value: float, unit: Unit | None, digits: int) -> tuple[float, Unit | None, int]:
    """Convert to the unit that is shown. A typed value may not terminate there, so its digits are counted again."""
    if unit is None or (shown := shown_unit(unit)) == unit:
        return value, unit, digits
    return converted(value, unit), shown, AS_TYPED if digits == TYPED_DIGITS else digits


def plain(value: float, unit: Unit | None = None, digits: int = DIGITS) -> str:
    """A value in `unit`, as text in the unit that is shown for that: 13 278 N·mm."""
    value, unit, digits = _in_system(value, unit, digits)
    if math.isnan(value):
        return _("undefined")
    if math.isinf(value):
        text = "∞" if value > 0 else "-∞"
    else:
        mantissa, exponent = _parts(value, digits)
        power = f"×10{str(exponent).translate(_RAISED)}" if exponent else ""
        text = _grouped(mantissa, "\u00a0", spoken().decimal) + power
    symbol = unit.pretty if unit else ""
    return text.replace("-", "−") + (symbol if symbol in ("", "°") else f"\u00a0{symbol}")


def latex(value: float, unit: Unit | None = None, digits: int = DIGITS) -> str:
    """A value in `unit`, as LaTeX in the unit that is shown for that."""
    value, unit, digits = _in_system(value, unit, digits)
    if math.isnan(value):
        return r"\text{" + _("undefined") + "}"
    if math.isinf(value):
        text = r"\infty" if value > 0 else r"-\infty"
    else:
        mantissa, exponent = _parts(value, digits)
        text = _grouped(mantissa, r"\,", latex_point()) + (rf" \times 10^{{{exponent}}}" if exponent else "")
    symbol = unit.latex.replace(".", latex_point()) if unit else ""
    return text + (symbol if not symbol or (unit and unit.pretty == "°") else rf"\,{symbol}")


def telling_digits(value: float, limit: float) -> int:
    """Enough digits that a value just short of its limit does not look equal to it."""
    return next((n for n in range(DIGITS, 13) if rounded(value, n) != rounded(limit, n)), DIGITS)
