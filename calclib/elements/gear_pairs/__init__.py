"""A pair of external spur or helical gears: their mesh, and the strength of flanks and roots by ISO 6336."""

from types import SimpleNamespace
from typing import Any

from calclib.calculation_sheet import Sheet
from calclib.elements.gear_pairs import geometry, inputs, loads, strength
from calclib.elements.gear_pairs.blocks import table
from calclib.elements.shared import Element, default_title, true_or_false
from calclib.sheet import SheetError
from calclib.sheet.language import _


def gear_pair(
    sheet: Sheet,
    id: str,
    *,
    module: Any,
    pinion_teeth: Any,
    wheel_teeth: Any,
    width: Any,
    torque: Any = None,
    speed: Any = None,
    wheel_torque: Any = None,
    wheel_speed: Any = None,
    material: Any = None,
    wheel_material: Any = None,
    helix_angle: Any = None,
    pinion_shift: Any = None,
    wheel_shift: Any = None,
    centre_distance: Any = None,
    pressure_angle: Any = None,
    dedendum: Any = None,
    root_radius: Any = None,
    tip_shortening: Any = None,
    direction: Any = None,
    grade: Any = None,
    misalignment: Any = None,
    application_factor: Any = None,
    peak_factor: Any = None,
    dynamic_factor: Any = None,
    face_load_factor: Any = None,
    life: Any = None,
    reversing: bool = False,
    viscosity: Any = None,
    roughness: Any = None,
    root_roughness: Any = None,
    contact_limit: Any = None,
    root_limit: Any = None,
    wheel_contact_limit: Any = None,
    wheel_root_limit: Any = None,
    flank_safety: Any = None,
    root_safety: Any = None,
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
