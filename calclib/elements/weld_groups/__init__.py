"""A group of fillet welds in steel, treated as lines, with the allowable stresses of AISC and AWS."""

from __future__ import annotations

from functools import partial

import sympy as sp

from calclib.calculation_sheet import Sheet
from calclib.elements import detail_fatigue
from calclib.elements.shared import Designation, Element, Number, Value, default_title, material_of, not_given, optional
from calclib.elements.weld_groups import forces
from calclib.elements.weld_groups.forces import Loads, Moments, Pattern, Properties
from calclib.elements.weld_groups.sketch import draw
from calclib.formulas import stress, weld_strength, welds
from calclib.sheet import Expr, SheetError
from calclib.sheet.language import _
from calclib.sheet.part import Part

_SIZES = {
    "line": ("depth",),
    "parallel": ("width", "depth"),
    "channel": ("width", "depth"),
    "rectangle": ("width", "depth"),
    "circle": ("diameter",),
}


def weld_group(
    sheet: Sheet,
    id: str,
    *,
    pattern: str,
    leg: Value,
    width: Value | None = None,
    depth: Value | None = None,
    diameter: Value | None = None,
    shear: Value | None = None,
    lateral: Value | None = None,
    axial: Value | None = None,
    torque: Value | None = None,
    moment: Value | None = None,
    lateral_moment: Value | None = None,
    eccentricity: Value | None = None,
    standoff: Value | None = None,
    material: Designation | None = None,
    thickness: Value | None = None,
    electrode: Value | None = None,
    allowable: Value | None = None,
    cycles: Number | None = None,
    load_ratio: Number | None = None,
    category: Value | None = None,
    fatigue_factor: Number | None = None,
    title: str = "",
) -> Element:
    """Check fillets of one `leg` in a `pattern`: "line", "parallel", "channel", "rectangle" or "circle".

    `shear` acts along the depth, `eccentricity` beside the centroid and `standoff` in front of the welds. `lateral`
    acts along the width, and `axial` across their plane. Loads add in their worst sense, whatever their signs.

    >>> import calclib
    >>> from calclib import elements
    >>> sheet = calclib.Sheet("Bracket", {})
    >>> weld = elements.weld_group(
    ...     sheet, "weld", pattern="rectangle", width="60 mm", depth="100 mm", leg="6 mm", shear="12 kN",
    ...     standoff="200 mm", material="S355", thickness="5 mm",
    ... )
    >>> sheet.evaluate().passed
    True
    """
    sheet.graph.address_reader()
    title = title or default_title(_("Welds {name}"), id, "weld")
    _refuse_wrong_sizes(id, pattern, width=width, depth=depth, diameter=diameter)
    if all(load is None for load in (shear, lateral, axial, torque, moment, lateral_moment)):
        raise SheetError(f"{id} has no load: give one of shear=, lateral=, axial=, torque=, moment=, lateral_moment=.")
    if eccentricity is not None and shear is None:
        raise SheetError(f"{id}: eccentricity= is the arm of shear=, which is missing.")
    if standoff is not None and shear is None and lateral is None:
        raise SheetError(f"{id}: standoff= is the arm of shear= and lateral=, which are missing.")
    if pattern == "line" and (lateral_moment is not None or (lateral is not None and standoff is not None)):
        raise SheetError(f"{id}: one line of weld cannot carry a moment about its own axis.")
    if electrode is not None and allowable is not None:
        raise SheetError(f"{id}: give electrode= or allowable=, not both.")
    with sheet.part(id, title) as p:
        h = p.argument("leg", "h", leg, "mm", _("Leg of the fillets"))
        g = forces.declare_pattern(p, pattern, width=width, depth=depth, diameter=diameter)
        load = partial(optional, p, signed=True)
        loads = Loads(
            V=load("shear", "V", shear, "N", _("Force along the depth")),
            H=load("lateral", "H", lateral, "N", _("Force along the width")),
            N=load("axial", "F_n", axial, "N", _("Force across the plane")),
            e=load("eccentricity", "e", eccentricity, "mm", _("Arm beside the centroid")),
            a=load("standoff", "a", standoff, "mm", _("Arm in front of the welds")),
            T_0=load("torque", "T_0", torque, "N*m", _("Torque in the plane")),
            M_0=load("moment", "M_0", moment, "N*m", _("Moment that bends the depth")),
            M_H0=load("lateral_moment", "M_{H,0}", lateral_moment, "N*m", _("Moment that bends the width")),
        )
        row = material_of(p, "material", material, _("Weaker of the parts joined"))
        t = optional(p, "thickness", "t", thickness, "mm", _("Wall that is welded on"))
        size = p.argument("stock", "t_s", None, "mm", _("Thickness of the stock"), assumed=3 * h) if t is None else t
        limit = _allowable(p, electrode=electrode, allowable=allowable)
        duty = detail_fatigue.declare(
            p,
            weld_strength.ROOT_CATEGORY,
            cycles=cycles,
            load_ratio=load_ratio,
            category=category,
            fatigue_factor=fatigue_factor,
        )
        R_e = p.listed("yield_strength", "R_e", row, "yield_strength", "MPa", _("Yield strength"), size=size)
        steel = p.listed("is_steel", "k", row, "is_steel", "", _("Steel"), shown=False)
        ductile = p.listed("is_ductile", "k_d", row, "is_ductile", "", _("Ductile"), shown=False)
        p.require(steel * ductile > 0, _("{title}: the method holds for ductile steel only").format(title=title))
        p.note(_("The welds are lines, whose whole load shears the throat. Loads add in their worst sense."))

        lines = forces.line_properties(p, g, loads)
        moments = forces.total_moments(p, loads)
        in_plane, across = forces.line_forces(p, g, lines, loads, moments)
        parts = [force for force in (*in_plane, across) if force is not None]
        f = p.step("line_force", "f", forces.resultant(parts), "N/mm", _("Greatest force on a unit length of weld"))
        results = Element(length=lines.L, second_moment=lines.I_x, polar_moment=lines.J, line_force=f)
        vars(results).update(_fillet(p, g, lines, f, h, limit, R_e))

        peak = results.throat_stress
        wanted = {_("the wall beside the welds"): "thickness="} if t is None else {}
        if t is not None:
            results.wall_stress = _wall(p, in_plane, across, _effective_wall(p, g, moments, t), R_e)
            peak = sp.Max(peak, results.wall_stress)
        least = p.step(
            "least_leg", "h_{min}", weld_strength.least_leg(h if t is None else t), "mm", _("Least leg"), shown=False
        )
        p.warn(h < least, _("{title}: so small a fillet may crack as it cools.").format(title=title))
        if duty is None:
            wanted[_("fatigue")] = "cycles="
        else:
            vars(results).update(detail_fatigue.check(p, duty, peak))
        not_given(p, title, wanted)
        if pattern == "line":
            p.not_checked(_("{title}: bending of the one fillet about its root").format(title=title))
        p.not_checked(_("{title}: the parts away from the welds, weldability and flaws").format(title=title))

    results.sketch = draw(sheet, title, g, lines, h, loads, moments)
    sheet.show(results.sketch)
    return results


def _refuse_wrong_sizes(id: str, pattern: str, **sizes: Value | None) -> None:
    if not isinstance(pattern, str) or pattern not in _SIZES:
        raise SheetError(f"{id}: pattern= is one of {', '.join(_SIZES)}, not {pattern!r}.")
    if {name for name, value in sizes.items() if value is not None} != set(_SIZES[pattern]):
        raise SheetError(f"{id}: the pattern {pattern} takes {'= and '.join(_SIZES[pattern])}=, and no other size.")


def _allowable(p: Part, *, electrode: Value | None, allowable: Value | None) -> Expr:
    if allowable is not None:
        return p.argument("allowable", r"\tau_{all}", allowable, "MPa", _("Allowable stress on the throat"))
    weakest, meaning = weld_strength.WEAKEST_ELECTRODE, _("Tensile strength of the weld metal")
    return weld_strength.throat_allowable(
        p.argument("electrode", "F_{EXX}", electrode, "MPa", meaning, assumed=weakest)
    )


def _fillet(p: Part, g: Pattern, lines: Properties, f: Expr, h: Expr, limit: Expr, R_e: Expr) -> dict[str, Expr]:
    longest = sp.Max(g.b, g.d) if g.name in ("channel", "rectangle") else g.d
    if g.name in ("line", "parallel", "channel"):
        share, meaning = weld_strength.long_weld_factor(longest, h), _("Factor for a long weld")
        f = f / p.step("long_weld_factor", r"\beta_{long}", share, "", meaning, shown=False)
    meaning = _("Stress on the throat")
    tau = p.check(
        "throat_stress", r"\tau", welds.throat_stress(f, h), "MPa", meaning, at_most=limit, reference="AISC 360"
    )
    meaning, most = _("Shear in the parent metal under the leg"), weld_strength.base_shear_allowable(R_e)
    tau_b = p.check("fusion_stress", r"\tau_b", f / h, "MPa", meaning, at_most=most)
    needed = h * sp.Max(tau / limit, tau_b / most)
    h_req = p.step("required_leg", "h_{req}", needed, "mm", _("Leg that the static load needs"), shown=False)
    meaning, legs = _("Length of the longest weld, in legs"), (lines.L if g.round else longest) / h
    p.check("slenderness", r"\lambda", legs, "", meaning, at_least=weld_strength.LEAST_LENGTH)
    return {"throat_stress": tau, "fusion_stress": tau_b, "required_leg": h_req}


def _effective_wall(p: Part, g: Pattern, moments: Moments, t: Expr) -> Expr:
    """A thick wall lies mostly inside the line of its welds, where it resists a moment less."""
    if g.name == "line":
        return t
    # Two welds that lie close together load one plate from its two faces.
    wall = sp.Min(t, g.b / 2) if g.name == "parallel" else weld_strength.effective_wall(g.b, g.d, t)
    if not g.round and (moments.M_H is not None or moments.T is not None):
        wall = sp.Min(wall, weld_strength.effective_wall(g.d, g.b, t))
    return p.step("effective_wall", "t_{eff}", wall, "mm", _("Wall that counts behind each weld"), shown=False)


def _wall(p: Part, in_plane: list[Expr], across: Expr | None, wall: Expr, R_e: Expr) -> Expr:
    force = across
    if in_plane:
        along = p.step("wall_shear", "f_t", forces.resultant(in_plane), "N/mm", _("Shear on the wall"), shown=False)
        force = stress.von_mises(0 if across is None else across, along)
    meaning, most = _("Equivalent stress in the wall beside the weld"), weld_strength.base_tension_allowable(R_e)
    return p.check("wall_stress", r"\sigma_w", force / wall, "MPa", meaning, at_most=most)
