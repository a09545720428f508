"""A stepped, turning shaft on any supports, with its bearings and keys."""

from typing import Any

from calclib.calculation_sheet import Sheet
from calclib.elements.shafts.checks import Shaft
from calclib.elements.shared import Element, default_title, true_or_false
from calclib.sheet.language import _


def shaft(
    sheet: Sheet,
    id: str,
    *,
    material: Any = None,
    speed: Any = None,
    fillet: Any = None,
    finish: str = "machined",
    torque_ratio: Any = None,
    peak_factor: Any = None,
    reliability: Any = None,
    required_fatigue_safety: Any = None,
    required_yield_safety: Any = None,
    required_buckling_safety: Any = None,
    max_deflection: Any = None,
    max_twist: Any = None,
    max_speed_ratio: Any = None,
    weights: bool = False,
    elastic_modulus: Any = None,
    shear_modulus: Any = None,
    density: Any = None,
    yield_strength: Any = None,
    ultimate_strength: Any = None,
    endurance_limit: Any = None,
    title: str = "",
) -> Shaft:
    """Check a shaft that is described in a `with` statement: its segments from the left end, its supports and loads.

    `fillet` is the radius at each shoulder that has none of its own. `torque_ratio` is the least torque over the
    greatest: 1 if steady, 0 if it starts and stops, -1 if it reverses. With `weights`, the shaft and its masses load it
    along -y. A property that is given stands in for the material's.

    >>> import calclib
    >>> from calclib import elements
    >>> sheet = calclib.Sheet("Shaft", {})
    >>> with elements.shaft(sheet, "shaft", material="42CrMo4", speed="720 rpm", fillet="1 mm") as s:
    ...     s.segment(length="100 mm", diameter="40 mm")
    ...     s.segment(length="160 mm", diameter="48 mm")
    ...     s.segment(length="30 mm", diameter="40 mm")
    ...     a = s.support("a", at="88 mm", bearing="6208", life="20000 h", locating=True)
    ...     b = s.support("b", at="272 mm", bearing="6208", life="20000 h")
    ...     coupling = s.load("coupling", at="30 mm", torque="balance", key="50 mm")
    ...     gear = s.load("gear", at="160 mm", y="-1.1 kN", z="3 kN", torque="240 N*m", mass="6 kg", key="50 mm")
    >>> sheet.evaluate().passed
    True
    """
    true_or_false(id, weights=weights)
    given = Element(**{name: value for name, value in locals().items() if name not in ("sheet", "id", "title")})
    return Shaft(sheet, id, title or default_title(_("Shaft {name}"), id, "shaft"), given)
