"""A straight beam of one section on any supports, loaded in one plane."""

from typing import Any

from calclib.calculation_sheet import Sheet
from calclib.elements.beams.checks import Beam
from calclib.elements.shared import Element, default_title, true_or_false
from calclib.sheet import SheetError
from calclib.sheet.language import _


def beam(
    sheet: Sheet,
    id: str,
    *,
    length: Any,
    section: Any = None,
    width: Any = None,
    depth: Any = None,
    diameter: Any = None,
    bore: Any = None,
    weak_axis: bool = False,
    material: Any = None,
    safety: Any = None,
    max_deflection: Any = None,
    unbraced_length: Any = None,
    weights: bool = False,
    elastic_modulus: Any = None,
    shear_modulus: Any = None,
    yield_strength: Any = None,
    title: str = "",
) -> Beam:
    """Check a beam of a standard `section`, a rectangle of `width` and `depth`, or a round of `diameter` and `bore`.

    Describe its supports and loads in a `with` statement. y is upward, so a weight is negative. With `weights`, its
    own loads it too. `unbraced_length` is the longest stretch that is held neither sideways nor against twist.

    >>> import calclib
    >>> from calclib import elements
    >>> sheet = calclib.Sheet("Beam", {})
    >>> with elements.beam(
    ...     sheet, "girder", length="4 m", section="IPE 200", max_deflection="10 mm", unbraced_length="2 m"
    ... ) as b:
    ...     a = b.support("a", at="0 m")
    ...     c = b.support("c", at="4 m")
    ...     hoist = b.load("hoist", at="1.5 m", y="-12 kN")
    ...     floor = b.distributed("floor", y="-2 kN/m")
    >>> sheet.evaluate().passed
    True
    """
    shape = {"section": section, "width": width, "depth": depth, "diameter": diameter, "bore": bore}
    given = {name for name, value in shape.items() if value is not None}
    if given not in ({"section"}, {"width", "depth"}, {"diameter"}, {"diameter", "bore"}):
        raise SheetError(f"{id} needs one of: section=; width= and depth=; diameter=, with bore= for a tube.")
    true_or_false(id, weak_axis=weak_axis, weights=weights)
    if weak_axis and section is None:
        raise SheetError(f"{id}: weak_axis= is for a standard section. Of a rectangle, exchange width and depth.")
    values = {"length": length, "material": material, "safety": safety, "max_deflection": max_deflection}
    values |= {"elastic_modulus": elastic_modulus, "shear_modulus": shear_modulus, "yield_strength": yield_strength}
    values |= {"unbraced_length": unbraced_length}
    options = {"weak_axis": weak_axis, "weights": weights}
    return Beam(sheet, id, title or default_title(_("Beam {name}"), id, "beam"), Element(**shape, **values, **options))
