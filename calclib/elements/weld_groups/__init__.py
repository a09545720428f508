"""A group of fillet welds in steel, treated as lines, with the allowable stresses of AISC and AWS."""

from __future__ import annotations

from types import SimpleNamespace
from typing import Any

import sympy as sp

from calclib.calculation_sheet import Sheet
from calclib.elements import detail_fatigue
from calclib.elements.shared import Designation, Element, Number, Value, default_title, material_of, not_given, optional
from calclib.elements.weld_groups import forces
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
_LOADS = ("shear", "lateral", "axial", "torque", "moment", "lateral_moment")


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
    given = SimpleNamespace(**locals())
    title = title or default_title(_("Welds {name}"), id, "weld")
    _refuse_misuse(given)
    with sheet.part(id, title) as p:
        h = p.argument("leg", "h", leg, "mm", _("Leg of the fillets"))
        g, loads = forces.declare_sizes(p, given), forces.declare_loads(p, given)
        row = material_of(p, "material", material, _("Weaker of the parts joined"))
        t = optional(p, "thickness", "t", thickness, "mm", _("Wall that is welded on"))
        size = p.argument("stock", "t_s", None, "mm", _("Thickness of the stock"), assumed=3 * h) if t is None else t
        limit = _allowable(p, given)
        duty = detail_fatigue.declare(p, given, weld_strength.ROOT_CATEGORY)
        R_e = p.listed("yield_strength", "R_e", row, "yield_strength", "MPa", _("Yield strength"), size=size)
        steel = p.listed("is_steel", "k", row, "is_steel", "", _("Steel"), shown=False)
        ductile = p.listed("is_ductile", "k_d", row, "is_ductile", "", _("Ductile"), shown=False)
        p.require(steel * ductile > 0, _("{title}: the method holds for ductile steel only").format(title=title))
        p.note(_("The welds are lines, whose whole load shears the throat. Loads add in their worst sense."))

        forces.add_properties(p, pattern, g, loads)
        forces.add_moments(p, loads)
        in_plane, across = forces.line_forces(p, g, loads)
        parts = [force for force in (*in_plane, across) if force is not None]
        f = p.step("line_force", "f", forces.resultant(parts), "N/mm", _("Greatest force on a unit length of weld"))
        results = Element(length=g.L, second_moment=g.I_x, polar_moment=g.J, line_force=f)
        vars(results).update(_fillet(p, pattern, g, f, h, limit, R_e))

        peak = results.throat_stress
        wanted = {_("the wall beside the welds"): "thickness="} if t is None else {}
        if t is not None:
            results.wall_stress = _wall(p, in_plane, across, _effective_wall(p, pattern, g, loads, t), R_e)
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

    results.sketch = draw(sheet, title, pattern, g, h, loads)
    sheet.show(results.sketch)
    return results


def _refuse_misuse(given: Any) -> None:
    if not isinstance(given.pattern, str) or given.pattern not in _SIZES:
        raise SheetError(f"{given.id}: pattern= is one of {', '.join(_SIZES)}, not {given.pattern!r}.")
    has = {name for name, value in vars(given).items() if value is not None}
    sizes = _SIZES[given.pattern]
    if has & {"width", "depth", "diameter"} != set(sizes):
        raise SheetError(f"{given.id}: the pattern {given.pattern} takes {'= and '.join(sizes)}=, and no other size.")
    if not has & set(_LOADS):
        raise SheetError(f"{given.id} has no load: give one of {'=, '.join(_LOADS)}=.")
    if "eccentricity" in has and "shear" not in has:
        raise SheetError(f"{given.id}: eccentricity= is the arm of shear=, which is missing.")
    if "standoff" in has and not has & {"shear", "lateral"}:
        raise SheetError(f"{given.id}: standoff= is the arm of shear= and lateral=, which are missing.")
    if given.pattern == "line" and ("lateral_moment" in has or has >= {"lateral", "standoff"}):
        raise SheetError(f"{given.id}: one line of weld cannot carry a moment about its own axis.")
    if has >= {"electrode", "allowable"}:
        raise SheetError(f"{given.id}: give electrode= or allowable=, not both.")


def _allowable(p: Part, given: Any) -> Expr:
    if given.allowable is not None:
        return p.argument("allowable", r"\tau_{all}", given.allowable, "MPa", _("Allowable stress on the throat"))
    weakest, meaning = weld_strength.WEAKEST_ELECTRODE, _("Tensile strength of the weld metal")
    return weld_strength.throat_allowable(
        p.argument("electrode", "F_{EXX}", given.electrode, "MPa", meaning, assumed=weakest)
    )


def _fillet(p: Part, pattern: str, g: Any, f: Expr, h: Expr, limit: Expr, R_e: Expr) -> dict[str, Expr]:
    longest = sp.Max(g.b, g.d) if pattern in ("channel", "rectangle") else g.d
    if pattern in ("line", "parallel", "channel"):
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
    meaning, legs = _("Length of the longest weld, in legs"), (g.L if g.round else longest) / h
    p.check("slenderness", r"\lambda", legs, "", meaning, at_least=weld_strength.LEAST_LENGTH)
    return {"throat_stress": tau, "fusion_stress": tau_b, "required_leg": h_req}


def _effective_wall(p: Part, pattern: str, g: Any, loads: Any, t: Expr) -> Expr:
    """A thick wall lies mostly inside the line of its welds, where it resists a moment less."""
    if pattern == "line":
        return t
    # Two welds that lie close together load one plate from its two faces.
    wall = sp.Min(t, g.b / 2) if pattern == "parallel" else weld_strength.effective_wall(g.b, g.d, t)
    if not g.round and (loads.M_H is not None or loads.T is not None):
        wall = sp.Min(wall, weld_strength.effective_wall(g.d, g.b, t))
    return p.step("effective_wall", "t_{eff}", wall, "mm", _("Wall that counts behind each weld"), shown=False)


def _wall(p: Part, in_plane: list[Expr], across: Expr | None, wall: Expr, R_e: Expr) -> Expr:
    force = across
    if in_plane:
        along = p.step("wall_shear", "f_t", forces.resultant(in_plane), "N/mm", _("Shear on the wall"), shown=False)
        force = stress.von_mises(0 if across is None else across, along)
    meaning, most = _("Equivalent stress in the wall beside the weld"), weld_strength.base_tension_allowable(R_e)
    return p.check("wall_stress", r"\sigma_w", force / wall, "MPa", meaning, at_most=most)
