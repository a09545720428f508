"""A joint of preloaded bolts, concentrically clamped and loaded, by VDI 2230 Part 1."""

from __future__ import annotations

from calclib.calculation_sheet import Sheet
from calclib.elements.bolted_joints import checks, inputs
from calclib.elements.bolted_joints.model import Joint
from calclib.elements.shared import Designation, Element, Number, Value, default_title
from calclib.formulas import bolt_details
from calclib.sheet import SheetError
from calclib.sheet.language import _
from calclib.views.figures.sketch import Sketch


def bolted_joint(
    sheet: Sheet,
    id: str,
    *,
    size: Designation,
    grip: Value,
    grade: Designation | None = None,
    count: Number | None = None,
    axial: Value | None = None,
    least_axial: Value | None = None,
    transverse: Value | None = None,
    torque: Value | None = None,
    bolt_circle: Value | None = None,
    clamp_force: Value | None = None,
    temperature_change: Value | None = None,
    friction: Number | None = None,
    head_friction: Number | None = None,
    tightening_factor: Number | None = None,
    utilisation: Number | None = None,
    interface_friction: Number | None = None,
    interfaces: Number | None = None,
    slip_safety: Number | None = None,
    material: Designation | None = None,
    pressure_limit: Value | None = None,
    washer: Value | None = None,
    engagement: Value | None = None,
    tapped_material: Designation | None = None,
    shear_ratio: Number | None = None,
    head: str = "hexagon",
    head_diameter: Value | None = None,
    hole: Value | None = None,
    shank: Value | None = None,
    outer_diameter: Value | None = None,
    introduction: Number | None = None,
    embedding: Value | None = None,
    title: str = "",
) -> Element:
    """Check `count` equal bolts that clamp parts of the thickness `grip`. Every load is that of the whole joint.

    `axial` pulls the parts apart, and goes to and fro down to `least_axial`. Friction carries `transverse`, and the
    `torque` on a `bolt_circle`. With an `engagement` or a `tapped_material` the bolts go into tapped holes.

    >>> import calclib
    >>> from calclib import elements
    >>> sheet = calclib.Sheet("Flange", {})
    >>> flange = elements.bolted_joint(
    ...     sheet, "flange", size="M12", grade="8.8", count=6, grip="30 mm", axial="30 kN", friction="0.12",
    ...     torque="200 N*m", bolt_circle="120 mm", material="S355",
    ... )
    >>> sheet.evaluate().passed
    True
    """
    sheet.graph.address_reader()
    title = title or default_title(_("Bolted joint {name}"), id, "joint")
    if head not in bolt_details.HEAD_LENGTHS:
        raise SheetError(f'{id}: head= is "hexagon" or "socket", not {head!r}.')
    if all(load is None for load in (axial, transverse, torque, clamp_force)):
        raise SheetError(f"{id} has no load: give axial=, transverse=, torque= or clamp_force=.")
    if torque is not None and bolt_circle is None:
        raise SheetError(f"{id}: torque= needs bolt_circle= too.")
    if least_axial is not None and axial is None:
        raise SheetError(f"{id}: least_axial= needs axial= too.")
    if temperature_change is not None and material is None:
        raise SheetError(f"{id}: temperature_change= needs material= too.")
    with sheet.part(id, title) as p:
        j = Joint()
        j.title, j.head = title, head
        inputs.choices(
            p,
            j,
            size=size,
            grade=grade,
            count=count,
            material=material,
            tapped_material=tapped_material,
            engagement=engagement,
        )
        inputs.bolt(p, j, listed_head=head_diameter is None, listed_hole=hole is None)
        inputs.materials(p, j, pressure_limit=pressure_limit, warmed=temperature_change is not None)
        inputs.geometry(
            p,
            j,
            grip=grip,
            head_diameter=head_diameter,
            hole=hole,
            shank=shank,
            washer=washer,
            bolt_circle=bolt_circle,
            outer_diameter=outer_diameter,
        )
        inputs.loads(
            p,
            j,
            axial=axial,
            least_axial=least_axial,
            transverse=transverse,
            torque=torque,
            clamp_force=clamp_force,
            temperature_change=temperature_change,
        )
        inputs.assembly(
            p,
            j,
            friction=friction,
            head_friction=head_friction,
            utilisation=utilisation,
            tightening_factor=tightening_factor,
        )
        usual = bolt_details.EMBEDDING
        if transverse is not None or torque is not None:
            inputs.friction_grip(p, j, friction=interface_friction, interfaces=interfaces, safety=slip_safety)
            if interfaces is not None:
                usual = bolt_details.embedding(j.q)
        j.f_Z = p.argument("embedding", "f_Z", embedding, "um", _("Embedding"), assumed=usual, at_least=0)
        if axial is not None:
            inputs.load_introduction(p, j, introduction, assumed_stiffness=outer_diameter is None)
        if j.tapped:
            meaning = _("Tapped part: shear over tensile strength")
            j.k_tau = p.argument("shear_ratio", r"k_\tau", shear_ratio, "", meaning, assumed="0.6", at_most=1.5)

        method = _(
            "By VDI 2230-1, for bolts that are clamped and loaded on their axes. The workbook has the resiliences "
            "{bolt} of the bolt and {parts} of the clamped parts, and the torsion {torsion} from tightening."
        )
        p.note(method.format(bolt=r"$\delta_S$", parts=r"$\delta_P$", torsion=r"$\tau$"))
        results = Element(diameter=j.d, stress_area=j.A_s)
        for stage in checks.IN_ORDER:
            vars(results).update(stage(p, j))
    results.sketch = _sketch(sheet, j)
    sheet.show(results.sketch)
    return results


def _sketch(sheet: Sheet, j: Joint) -> Sketch:
    sketch = sheet.sketch(j.title, height=32)
    d, l_K, half, face = j.d, j.l_K, j.D_A / 2, j.d_W / 2
    top = l_K + 0.65 * d
    end = -(d if j.m is None else j.m)
    if j.tapped:
        sketch.rectangle((-half, end - d / 2), (half, 0))
    for bottom, upper in [(0, l_K)] if j.tapped else [(0, l_K / 2), (l_K / 2, l_K)]:
        sketch.rectangle((-half, bottom), (half, upper), style="cut")
    sketch.rectangle((-j.d_h / 2, 0), (j.d_h / 2, l_K), style="hole")
    sketch.rectangle((-d / 2, end), (d / 2, l_K), style="accent").rectangle((-face, l_K), (face, top), style="accent")
    if not j.tapped:
        sketch.rectangle((-face, -0.8 * d), (face, 0), style="accent")
    sketch.line((0, end - d / 4), (0, top + d / 4), style="centre")
    sketch.dimension((-half, 0), (-half, l_K), ("l_K", l_K, "mm"), side="left")
    sketch.dimension((-face, top), (face, top), j.d_W, side="above")
    sketch.dimension((-half, 0), (half, 0), ("D_A", j.D_A, "mm"), side="below")
    if j.m is not None:
        sketch.dimension((-half, end), (-half, 0), ("m", j.m, "mm"), side="left")
    if j.F_A is not None:
        sketch.force(((half + face) / 2, l_K), "up", j.F_A, pull=True)
    if j.F_Q is not None:
        sketch.force((half, 0.75 * l_K), "right", j.F_Q, pull=True)
    return sketch
