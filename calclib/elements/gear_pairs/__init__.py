"""A pair of external spur or helical gears: their mesh, and the strength of flanks and roots by ISO 6336."""

from __future__ import annotations

from types import SimpleNamespace

from calclib.calculation_sheet import Sheet
from calclib.elements.gear_pairs import geometry, inputs, loads, strength
from calclib.elements.gear_pairs.blocks import table
from calclib.elements.shared import Designation, Element, Number, Value, default_title, true_or_false
from calclib.sheet import SheetError
from calclib.sheet.language import _


def gear_pair(
    sheet: Sheet,
    id: str,
    *,
    module: Value,
    pinion_teeth: Number,
    wheel_teeth: Number,
    width: Value,
    torque: Value | None = None,
    speed: Value | None = None,
    wheel_torque: Value | None = None,
    wheel_speed: Value | None = None,
    material: Designation | None = None,
    wheel_material: Designation | None = None,
    helix_angle: Value | None = None,
    pinion_shift: Number | None = None,
    wheel_shift: Number | None = None,
    centre_distance: Value | None = None,
    pressure_angle: Value | None = None,
    dedendum: Number | None = None,
    root_radius: Number | None = None,
    tip_shortening: Number | None = None,
    direction: Value | None = None,
    grade: Number | None = None,
    misalignment: Value | None = None,
    application_factor: Number | None = None,
    peak_factor: Number | None = None,
    dynamic_factor: Number | None = None,
    face_load_factor: Number | None = None,
    life: Value | None = None,
    reversing: bool = False,
    viscosity: Value | None = None,
    roughness: Value | None = None,
    root_roughness: Value | None = None,
    contact_limit: Value | None = None,
    root_limit: Value | None = None,
    wheel_contact_limit: Value | None = None,
    wheel_root_limit: Value | None = None,
    flank_safety: Number | None = None,
    root_safety: Number | None = None,
    title: str = "",
    sketch: bool = True,
) -> Element:
    """Check a steel pinion and its wheel. `torque` and `speed` are the pinion's; or give the wheel's.

    The wheel is of the pinion's `material` unless it has its own. The results `pinion_load` and `wheel_load` are what
    the mesh puts on each shaft: `s.load("wheel", at="80 mm", **pair.wheel_load)`.

    >>> import calclib
    >>> from calclib import elements
    >>> sheet = calclib.Sheet("Gear pair", {})
    >>> pair = elements.gear_pair(
    ...     sheet, "gears", module="3 mm", pinion_teeth=21, wheel_teeth=64, width="40 mm", helix_angle="12 deg",
    ...     torque="100 N*m", speed="960 rpm", material="16MnCr5", grade=6, life="20000 h",
    ...     viscosity="220 mm**2/s",
    ... )
    >>> sheet.evaluate().passed
    True
    """
    given = SimpleNamespace(**locals())
    title = title or default_title(_("Gear pair {name}"), id, "gears")
    for name, values in {"torque": (torque, wheel_torque), "speed": (speed, wheel_speed)}.items():
        if sum(value is None for value in values) != 1:
            raise SheetError(f"{id} needs either {name}=, which is the pinion's, or wheel_{name}=.")
    if wheel_material is None and (wheel_contact_limit is None) != (wheel_root_limit is None):
        # The other limit would be the pinion's, which may be far harder.
        raise SheetError(f"{id}: give wheel_contact_limit= and wheel_root_limit= together, or a wheel_material=.")
    true_or_false(id, reversing=reversing)

    with sheet.part(id, title) as p:
        g = inputs.declare(p, given)
        geometry.pair(p, title, g)
    with table(sheet, id, _("{title}, sizes").format(title=title)) as t:
        columns = geometry.sizes(t, g)
    figure = geometry.sketch(sheet, title, g)
    if sketch:
        sheet.show(figure)
    with sheet.part(id, _("{title}, mesh").format(title=title)) as p:
        geometry.meshing(p, title, g)
        loads.forces(p, g)
        loads.factors(p, g)
        strength.factors(p, g)
        p.not_checked(_("Gears: scuffing, wear, micropitting, depth of the case, thin rims and backlash"))
        if any(limit is not None for limit in (contact_limit, root_limit, wheel_contact_limit, wheel_root_limit)):
            message = _("{title}: overload and short life, if the limits given are of nitrided steel or of iron")
            p.not_checked(message.format(title=title))
        if not reversing:
            p.not_checked(_("{title}: torque that reverses often, as on an idler (reversing)").format(title=title))
    with table(sheet, id, _("{title}, by ISO 6336").format(title=title)) as t:
        columns |= strength.checks(t, g)

    return Element(
        ratio=g.u,
        centre_distance=g.a,
        contact_ratio=g.eps_a,
        width=g.b,
        pinion=Element(**{name: column.at("pinion") for name, column in columns.items()}),
        wheel=Element(**{name: column.at("wheel") for name, column in columns.items()}),
        torque=g.T_1,
        wheel_torque=g.T_2,
        speed=g.n_1,
        wheel_speed=g.n_2,
        tangential_force=g.F_w,
        radial_force=g.F_r,
        axial_force=g.F_a,
        misalignment=g.gamma,
        pinion_load=loads.on_shaft(g, "pinion"),
        wheel_load=loads.on_shaft(g, "wheel"),
        sketch=figure,
    )
