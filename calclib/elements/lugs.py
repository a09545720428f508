"""A lug on a pin in a fork: the lug and the cheeks by ASME BTH-1, and the pin in shear and bending."""

from __future__ import annotations

from typing import Any, NamedTuple

import sympy as sp

from calclib.calculation_sheet import Sheet
from calclib.elements import detail_fatigue
from calclib.elements.shared import (
    Designation,
    Element,
    Number,
    Value,
    default_title,
    material_of,
    not_given,
    true_or_false,
)
from calclib.formulas import lugs, pins, stress
from calclib.sheet import Expr, SheetError
from calclib.sheet.graph.nodes import Setting
from calclib.sheet.language import _
from calclib.sheet.part import Part
from calclib.views.figures.sketch import Sketch


class Geometry(NamedTuple):
    d: Expr  # diameter of the pin
    d_h: Expr  # diameter of the hole
    t: Expr  # thickness of the lug
    w: Expr  # width of the lug
    e: Expr  # from the centre of the hole to the end
    t_2: Expr  # thickness of each cheek
    c: Expr  # gap at each side of the lug
    b_e: Expr  # metal beside the hole
    a: Expr  # metal beyond the hole
    C_r: Expr  # factor for a loose pin
    r: Expr  # radius of the end
    Z: Expr  # length over which the pin shears out


def pin_and_lug(
    sheet: Sheet,
    id: str,
    *,
    load: Value,
    diameter: Value,
    thickness: Value,
    width: Value,
    hole: Value | None = None,
    edge: Value | None = None,
    cheek: Value | None = None,
    gap: Value | None = None,
    material: Designation | None = None,
    pin_material: Designation | None = None,
    fork_material: Designation | None = None,
    safety: Number | None = None,
    turning: bool = False,
    cycles: Number | None = None,
    load_ratio: Number | None = None,
    category: Value | None = None,
    fatigue_factor: Number | None = None,
    title: str = "",
) -> Element:
    """Check a pin of `diameter` in double shear, and the lug that it pulls along its axis.

    `edge` reaches from the centre of the hole to the lug's end. With the thickness of each `cheek`, a fork of the
    same outline is checked too. A pin that is often `turning` under load may bear half as much.

    >>> import calclib
    >>> from calclib import elements
    >>> sheet = calclib.Sheet("Eye", {})
    >>> eye = elements.pin_and_lug(
    ...     sheet, "eye", load="30 kN", diameter="25 mm", hole="26 mm", thickness="20 mm", width="70 mm",
    ...     cheek="12 mm", material="S355", pin_material="42CrMo4",
    ... )
    >>> sheet.evaluate().passed
    True
    """
    sheet.graph.address_reader()
    title = title or default_title(_("Pin and lug {name}"), id, "lug")
    if fork_material is not None and cheek is None:
        raise SheetError(f"{id}: fork_material= needs cheek= too.")
    true_or_false(id, turning=turning)
    with sheet.part(id, title) as p:
        F = p.argument("load", "F", load, "N", _("Pull on the lug"), signed=True)
        S_req = p.argument("safety", "N_d", safety, "", _("Design factor"), assumed=lugs.DESIGN_FACTOR, at_least=1)
        pin = material_of(p, "pin_material", pin_material, _("Material of the pin"))
        rows = {"": material_of(p, "material", material, _("Material of the lug"))}
        if cheek is not None:
            rows["cheek."] = material_of(p, "fork_material", fork_material, _("Material of the fork"))
        duty = detail_fatigue.declare(
            p,
            lugs.NET_SECTION_CATEGORY,
            cycles=cycles,
            load_ratio=load_ratio,
            category=category,
            fatigue_factor=fatigue_factor,
        )
        g = _geometry(
            p, title, diameter=diameter, hole=hole, thickness=thickness, width=width, edge=edge, cheek=cheek, gap=gap
        )
        R_P = p.listed(
            "pin_strength", "R_{e,P}", pin, "yield_strength", "MPa", _("Yield strength of the pin"), size=g.d
        )
        bearing = (lugs.BEARING_FACTORS["turning" if turning else "still"], R_P)
        lug = _strengths(p, title, rows[""], g.t, "")
        method = _(
            "By ASME BTH-1. The lug has the width {side} beside its hole and the length {end} beyond it. The workbook "
            "has the factor {loose} for a loose pin, and the length {plane} over which the pin would shear out."
        )
        p.note(method.format(side="$b_e$", end="$a$", loose="$C_r$", plane="$Z$"))

        strengths = _failure_loads(p, g, g.t, lug, bearing, "")
        least, meaning = sp.Min(*strengths.values()), _("Safety of the lug, in its weakest mode")
        results = Element(**strengths)
        results.lug_safety = p.check("lug_safety", "S_L", least / sp.Abs(F), "", meaning, at_least=S_req)
        thinnest = g.t
        if cheek is not None:
            modes = _failure_loads(
                p, g, g.t_2, _strengths(p, title, rows["cheek."], g.t_2, "cheek."), bearing, "cheek."
            )
            meaning = _("Strength of one cheek")
            P_c = p.step("cheek.strength", "P_{cheek}", sp.Min(*modes.values()), "kN", meaning, shown=False)
            meaning = _("Safety of the fork, whose cheeks are checked like the lug")
            results.fork_safety = p.check("fork_safety", "S_F", 2 * P_c / sp.Abs(F), "", meaning, at_least=S_req)
            thinnest = sp.Min(g.t, 2 * g.t_2)
        vars(results).update(_pin(p, g, F, R_P, S_req))

        steel = _all_steel(p, rows)
        p.warn(steel < 1, _("{title}: the method is for steel; confirm this lug by a test.").format(title=title))
        wanted = {_("the fork"): "cheek="} if cheek is None else {}
        if duty is None:
            wanted[_("fatigue")] = "cycles="
        else:
            vars(results).update(detail_fatigue.check(p, duty, lugs.fatigue_stress(F, thinnest, g.b_e, g.a, g.d_h)))
            p.require(steel > 0, _("{title}: the check of fatigue holds for steel only").format(title=title))
            p.not_checked(_("{title}: fatigue of the pin, and fretting").format(title=title))
        not_given(p, title, wanted)
        p.warn(F < 0, _("{title}: a push is checked as if it pulled, and not for buckling.").format(title=title))
        p.not_checked(_("{title}: side loads, the lug's attachment, and what retains the pin").format(title=title))

    results.sketch = _sketch(sheet, title, g, F)
    sheet.show(results.sketch)
    return results


def _geometry(
    p: Part,
    title: str,
    *,
    diameter: Value,
    hole: Value | None,
    thickness: Value,
    width: Value,
    edge: Value | None,
    cheek: Value | None,
    gap: Value | None,
) -> Geometry:
    d = p.argument("diameter", "d", diameter, "mm", _("Diameter of the pin"))
    d_h = p.argument("hole", "d_h", hole, "mm", _("Diameter of the hole"), assumed=1.1 * d)
    t = p.argument("thickness", "t", thickness, "mm", _("Thickness of the lug"))
    w = p.argument("width", "w", width, "mm", _("Width of the lug at the hole"))
    e = p.argument("edge", "e", edge, "mm", _("Centre of the hole to the end"), assumed=w / 2)
    t_2 = p.argument("cheek", "t_2", cheek, "mm", _("Thickness of each cheek"), assumed=t)
    c = p.argument("gap", "c", gap, "mm", _("Gap at each side of the lug"), assumed=t / 10, at_least=0)
    p.require(d <= d_h, _("{title}: the pin must fit in its hole").format(title=title))
    p.require(d_h < w, _("{title}: the lug must be wider than its hole").format(title=title))
    p.require(d_h < 2 * e, _("{title}: the hole must not break through the end of the lug").format(title=title))

    def hidden(name: str, symbol: str, expr: Expr, unit: str, meaning: str) -> Expr:
        return p.step(name, symbol, expr, unit, meaning, shown=False)

    b_e = hidden("side", "b_e", (w - d_h) / 2, "mm", _("Metal beside the hole"))
    a = hidden("end", "a", e - d_h / 2, "mm", _("Metal beyond the hole"))
    C_r = hidden("clearance_factor", "C_r", lugs.clearance_factor(d, d_h), "", _("Factor for a loose pin"))
    r = hidden("end_radius", "r", sp.Min(e, w / 2), "mm", _("Radius of the end"))
    length = lugs.shear_length(a, d, d_h, r)
    Z = hidden("shear_length", "Z", length, "mm", _("Length over which the pin shears out"))
    return Geometry(d, d_h, t, w, e, t_2, c, b_e, a, C_r, r, Z)


def _strengths(p: Part, title: str, row: Setting, t: Expr, prefix: str) -> tuple[Expr, Expr]:
    """The yield and tensile strengths of a plate. With a `prefix` the note leaves them out."""
    ductile = p.listed(f"{prefix}is_ductile", "k", row, "is_ductile", "", _("Ductile"), shown=False)
    p.require(ductile > 0, _("{title}: lug and fork must be of a ductile metal").format(title=title))
    options: dict[str, Any] = {"size": t, "shown": not prefix}
    return (
        p.listed(f"{prefix}yield_strength", "R_e", row, "yield_strength", "MPa", _("Yield strength"), **options),
        p.listed(
            f"{prefix}ultimate_strength", "R_m", row, "ultimate_strength", "MPa", _("Tensile strength"), **options
        ),
    )


def _all_steel(p: Part, rows: dict[str, Setting]) -> Expr:
    """1 if every plate is of steel, and else 0."""
    flags = (
        p.listed(f"{prefix}is_steel", "k", row, "is_steel", "", _("Steel"), shown=False) for prefix, row in rows.items()
    )
    return sp.Mul(*flags)


def _failure_loads(
    p: Part, g: Geometry, t: Expr, metal: tuple[Expr, Expr], bearing: tuple[float, Expr], prefix: str
) -> dict[str, Expr]:
    """The load at which a plate fails in each mode. `bearing` holds the factor for it, and the pin's yield strength."""
    (R_e, R_m), (factor, R_P), shown = metal, bearing, not prefix
    width, meaning = lugs.effective_width(g.b_e, t, g.d_h, R_e, R_m), _("Width that counts beside the hole")
    b_eff = p.step(f"{prefix}effective_width", "b_{eff}", width, "mm", meaning, shown=shown)
    yielding = lugs.yield_load(R_e, t, g.b_e, g.Z)
    modes = {
        "tensile_load": ("P_t", lugs.tensile_strength(g.C_r, R_m, t, b_eff), _("Load that tears it through the hole")),
        "splitting_load": (
            *("P_b", lugs.splitting_strength(g.C_r, R_m, t, g.a, g.b_e, g.d_h)),
            _("Load that splits its end"),
        ),
        "shear_out_load": ("P_v", lugs.shear_strength(R_m, t, g.Z), _("Load that shears the pin out")),
        "bearing_load": (
            "P_p",
            lugs.bearing_strength(factor, sp.Min(R_e, R_P), g.d, t),
            _("Load that dents hole or pin"),
        ),
    }
    loads = {
        name: p.step(prefix + name, symbol, expr, "kN", meaning, shown=shown)
        for name, (symbol, expr, meaning) in modes.items()
    }
    meaning = _("Load at which it yields beside or beyond the hole")
    return {**loads, "yield_load": p.step(f"{prefix}yield_load", "P_y", yielding, "kN", meaning, shown=shown)}


def _pin(p: Part, g: Geometry, F: Expr, R_P: Expr, S_req: Expr) -> dict[str, Expr]:
    tau = p.step("pin_shear", r"\tau", pins.double_shear(sp.Abs(F), g.d), "MPa", _("Shear stress in the pin"))
    safety, meaning = stress.von_mises_shear_strength(R_P) / tau, _("Safety of the pin against yield in shear")
    S_tau = p.check("pin_shear_safety", r"S_\tau", safety, "", meaning, at_least=S_req)
    M = p.step("pin_moment", "M", lugs.pin_moment(F, g.t, g.t_2, g.c), "N*m", _("Moment in the middle of the pin"))
    sigma = p.step("pin_bending", r"\sigma", stress.round_bending(M, g.d), "MPa", _("Bending stress in the pin"))
    meaning = _("Safety of the pin against yield in bending")
    S_sigma = p.check("pin_bending_safety", r"S_\sigma", R_P / sigma, "", meaning, at_least=S_req)
    return {"pin_shear": tau, "pin_shear_safety": S_tau, "pin_bending": sigma, "pin_bending_safety": S_sigma}


def _sketch(sheet: Sheet, title: str, g: Geometry, F: Expr) -> Sketch:
    sketch = sheet.sketch(title, height=32)
    half, foot = g.w / 2, -0.8 * g.w
    turn = [sp.pi * step / 24 for step in range(13)]
    corner = [(half - g.r + g.r * float(sp.cos(angle)), g.e - g.r + g.r * float(sp.sin(angle))) for angle in turn]
    sketch.polygon((half, foot), *corner, *((-x, y) for x, y in reversed(corner)), (-half, foot))
    sketch.circle((0, 0), g.d_h, style="hole").circle((0, (g.d_h - g.d) / 2), g.d, style="accent")
    sketch.dimension((-half, foot), (half, foot), ("w", g.w, "mm"))
    sketch.dimension((0, 0), (0, g.e), ("e", g.e, "mm"), side="left")
    sketch.dimension((-g.d_h / 2, 0), (g.d_h / 2, 0), ("d_h", g.d_h, "mm"), side="above")

    inner = g.t / 2 + g.c
    outer = inner + g.t_2
    sketch.panel().rectangle((-g.t / 2, foot), (g.t / 2, g.e), style="cut")
    for side in (1, -1):
        sketch.rectangle((side * inner, -g.e), (side * outer, 1.2 * g.e))
    sketch.rectangle((-outer, 1.2 * g.e), (outer, 1.2 * g.e + g.t_2))
    sketch.rectangle((-outer - g.d / 4, -g.d / 2), (outer + g.d / 4, g.d / 2), style="accent")
    sketch.dimension((outer + g.d / 4, -g.d / 2), (outer + g.d / 4, g.d / 2), ("d", g.d, "mm"), side="right")
    sketch.dimension((-g.t / 2, foot), (g.t / 2, foot), ("t", g.t, "mm"))
    return sketch.force((0, 1.2 * g.e + g.t_2), "up", ("F", F, "N"), pull=True)
