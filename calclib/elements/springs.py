"""A helical compression spring of round wire, by Shigley's chapter 10."""

from __future__ import annotations

from functools import partial
from types import SimpleNamespace
from typing import Any

import sympy as sp

from calclib import standards
from calclib.calculation_sheet import Sheet
from calclib.elements.shared import (
    Designation,
    Element,
    Number,
    Value,
    default_title,
    not_given,
    optional,
    true_or_false,
)
from calclib.formulas import fatigue, spring_limits, springs
from calclib.sheet import Expr, SheetError, const, unknown
from calclib.sheet.language import _
from calclib.sheet.part import Part
from calclib.views.figures.sketch import Sketch


def compression_spring(
    sheet: Sheet,
    id: str,
    *,
    wire_diameter: Value,
    active_coils: Number,
    free_length: Value,
    mean_diameter: Value | None = None,
    outer_diameter: Value | None = None,
    force: Value | None = None,
    deflection: Value | None = None,
    least_force: Value | None = None,
    least_deflection: Value | None = None,
    material: Designation | None = None,
    shear_modulus: Value | None = None,
    end_coils: Number | None = None,
    ground: bool = False,
    end_constant: Number | None = None,
    guided: bool = False,
    static: bool = False,
    peened: bool = False,
    endurance_limit: Value | None = None,
    frequency: Value | None = None,
    safety: Number | None = None,
    solid_safety: Number | None = None,
    fatigue_safety: Number | None = None,
    buckling_safety: Number | None = None,
    title: str = "",
    sketch: bool = True,
) -> Element:
    """Check a spring that works between a `least_force` and a `force`, or between two deflections from its free length.

    One that is `static` is not checked for fatigue, and one that is `guided` by a rod or a sleeve not for buckling.

    >>> import calclib
    >>> from calclib import elements
    >>> sheet = calclib.Sheet("Spring", {})
    >>> spring = elements.compression_spring(
    ...     sheet, "spring", wire_diameter="3 mm", mean_diameter="24 mm", active_coils=7, free_length="60 mm",
    ...     force="200 N", least_force="80 N", material="music wire", ground=True, frequency="10 Hz",
    ... )
    >>> sheet.evaluate().passed
    True
    """
    given = SimpleNamespace(**locals())
    _refuse_contradictions(given)
    title = title or default_title(_("Spring {name}"), id, "spring")
    with sheet.part(id, title) as p:
        s = _arguments(p, given)
        _coils(p, title, given, s)
        results = Element(mean_diameter=s.D, index=s.C, rate=s.k, solid_length=s.L_s)
        _stresses(p, s, results)
        if static:
            p.not_checked(_("{title}: fatigue, as its load is taken to be static").format(title=title))
        else:
            results.fatigue_safety = _fatigue(p, title, given, s, results)
        if guided:
            p.not_checked(_("{title}: buckling, as it is guided, and rubbing on the guide").format(title=title))
        else:
            results.buckling_length = _buckling(p, s)
        results.surge_frequency = _surge(p, title, given, s)
        p.not_checked(_("Springs: relaxation, heat, corrosion, impact, side loads and tolerances"))

    results.sketch = _sketch(sheet, title, s, results)
    if sketch:
        sheet.show(results.sketch)
    return results


def _refuse_contradictions(given: SimpleNamespace) -> None:
    for one, other in (("mean_diameter", "outer_diameter"), ("force", "deflection")):
        if (getattr(given, one) is None) == (getattr(given, other) is None):
            raise SheetError(f"{given.id} needs either {one}= or {other}=.")
    if given.least_force is not None and given.least_deflection is not None:
        raise SheetError(f"{given.id} takes least_force= or least_deflection=, not both.")
    true_or_false(given.id, ground=given.ground, guided=given.guided, static=given.static, peened=given.peened)


def _arguments(p: Part, given: SimpleNamespace) -> SimpleNamespace:
    """They come first, so that the note lists them together. One that is left out with no default is None."""

    def argument(name: str, symbol: str, unit: str, meaning: str, **options: Any) -> Any:
        declare = p.argument if "assumed" in options else partial(optional, p)
        return declare(name, symbol, getattr(given, name), unit, meaning, **options)

    s = SimpleNamespace()
    s.wire = p.designated("material", given.material, standards.SPRING_WIRES, _("Wire"), assumed="hard drawn")
    s.d = p.argument("wire_diameter", "d", given.wire_diameter, "mm", _("Diameter of the wire"))
    s.D = argument("mean_diameter", "D", "mm", _("Mean diameter of the coils"))
    s.D_e = argument("outer_diameter", "D_e", "mm", _("Outer diameter of the coils"))
    s.N = p.argument("active_coils", "N_a", given.active_coils, "", _("Active coils"))
    s.N_e = argument("end_coils", "N_e", "", _("Dead coils at both ends"), assumed="2", at_least=0)
    s.L_0 = p.argument("free_length", "L_0", given.free_length, "mm", _("Free length"))
    s.G = argument("shear_modulus", "G", "GPa", _("Shear modulus"))
    # A load cannot be negative: the spring would leave its seats.
    s.F = argument("force", "F", "N", _("Force that compresses the spring"), at_least=0)
    s.y = argument("deflection", "y", "mm", _("Deflection"), at_least=0)
    s.y_1 = argument("least_deflection", "y_1", "mm", _("Least deflection"), at_least=0)
    if s.y_1 is None:
        s.F_1 = argument("least_force", "F_1", "N", _("Least force"), assumed="0 N", at_least=0)
    s.f = argument("frequency", "f", "Hz", _("Frequency of the load"), at_least=0)
    s.S = argument("safety", "S_{req}", "", _("Required safety against a set"), assumed="1.2", at_least=1)
    s.S_s = argument("solid_safety", "S_{s,req}", "", _("Required safety when solid"), assumed=1)
    if not given.static:
        s.S_se = argument("endurance_limit", "S_{se}", "MPa", _("Endurance limit under reversed torsion"))
        s.S_f = argument(
            "fatigue_safety", "S_{f,req}", "", _("Required safety against fatigue"), assumed="1.3", at_least=1
        )
    if not given.guided:
        meaning = _("End constant: 1 if pivoted, 2 if an end is free")
        s.alpha = argument("end_constant", r"\alpha", "", meaning, assumed=1, at_least=0.5)
        meaning = _("Required safety against buckling")
        s.S_b = argument("buckling_safety", "S_{b,req}", "", meaning, assumed="1.5", at_least=1)
    return s


def _coils(p: Part, title: str, given: SimpleNamespace, s: SimpleNamespace) -> None:
    def read(column: str, symbol: str, unit: str = "", meaning: str = "") -> Any:
        return p.listed(
            column, symbol, s.wire, column, unit, meaning or _("Constant of the wire"), size=s.d, shown=bool(meaning)
        )

    s.read = read
    if s.G is None:
        s.G = read("shear_modulus", "G", "GPa", _("Shear modulus"))
    if s.D is None:
        s.D = p.step("mean_diameter", "D", s.D_e - s.d, "mm", _("Mean diameter of the coils"))
    p.require(s.d < s.D, _("{title}: the coils must be wider than their wire").format(title=title))
    index = springs.index(s.D, s.d)
    s.C = p.check("index", "C", index, "", _("Spring index"), at_least=spring_limits.LEAST_INDEX)
    low, high = spring_limits.EASY_INDEX
    message = _("{title}: a spring whose index is outside {low} to {high} is hard to make.")
    p.warn(sp.Or(low > s.C, high < s.C), message.format(title=title, low=low, high=high))
    message = _("{title}: with so few active coils, the rate and the stress are uncertain.")
    p.warn(s.N < spring_limits.LEAST_COILS, message.format(title=title))
    s.k = p.step("rate", "k", springs.rate(s.d, s.G, s.D, s.N), "N/mm", _("Rate"))
    solid = (spring_limits.ground_solid_length if given.ground else springs.solid_length)(s.d, s.N + s.N_e)
    meaning = _("Solid length, with ground ends") if given.ground else _("Solid length, with ends that are not ground")
    s.L_s = p.step("solid_length", "L_s", solid, "mm", meaning)
    p.require(s.L_s < s.L_0, _("{title}: the free length must be more than the solid length").format(title=title))


def _stresses(p: Part, s: SimpleNamespace, results: Element) -> None:
    F = p.step("force", "F", s.k * s.y, "N", _("Force that compresses the spring")) if s.F is None else s.F
    y = p.step("deflection", "y", F / s.k, "mm", _("Deflection")) if s.y is None else s.y
    F_1 = s.F_1 if s.y_1 is None else p.step("least_force", "F_1", s.k * s.y_1, "N", _("Least force"))
    # A slider or a load case may take the force below the least one.
    s.F_max = p.step("greatest_force", "F_{max}", sp.Max(F, F_1), "N", _("Greatest force"), shown=False)
    results.force, results.least_force, results.deflection = F, F_1, y
    results.length = p.step("length", "L", s.L_0 - y, "mm", _("Length under the force"), shown=False)
    F_s = results.solid_force = p.step("solid_force", "F_s", s.k * (s.L_0 - s.L_s), "N", _("Force when solid"))
    meaning = _("Force that must not close the coils")
    p.check("overrun", "F_o", spring_limits.OVERRUN * s.F_max, "N", meaning, at_most=F_s)

    A, m = s.read("strength_constant", "A", "MPa"), s.read("strength_exponent", "m")
    strength = springs.wire_strength(A, s.d, const("1 mm"), m)
    s.S_ut = p.step("tensile_strength", "S_{ut}", strength, "MPa", _("Tensile strength of the wire"))
    S_sy = p.step("shear_strength", "S_{sy}", s.read("shear_ratio", "r") * s.S_ut, "MPa", _("Yield strength in shear"))
    s.K = p.step(
        "curvature_factor", "K_B", springs.bergstrasser_factor(s.C), "", _("Bergsträsser's factor"), shown=False
    )
    tau = results.stress = p.step("stress", r"\tau", _stress(s, s.F_max), "MPa", _("Greatest shear stress"))
    results.static_safety = p.check("static_safety", "S", S_sy / tau, "", _("Safety against a set"), at_least=s.S)
    tau_s = p.step("solid_stress", r"\tau_s", _stress(s, F_s), "MPa", _("Shear stress when solid"), shown=False)
    meaning = _("Safety against a set when solid")
    results.solid_safety = p.check("solid_safety", "S_s", S_sy / tau_s, "", meaning, at_least=s.S_s)


def _stress(s: SimpleNamespace, force: Expr) -> Expr:
    return springs.shear_stress(s.K, force, s.D, s.d)


def _fatigue(p: Part, title: str, given: SimpleNamespace, s: SimpleNamespace, results: Element) -> Expr:
    F, F_1 = results.force, results.least_force
    tau_a = p.step("amplitude", r"\tau_a", _stress(s, sp.Abs(F - F_1) / 2), "MPa", _("Amplitude of the stress"))
    tau_m = p.step("mean_stress", r"\tau_m", results.stress - tau_a, "MPa", _("Mean stress"))
    S_su = p.step(
        "shear_ultimate",
        "S_{su}",
        spring_limits.shear_ultimate(s.S_ut),
        "MPa",
        _("Ultimate shear strength"),
        shown=False,
    )
    if s.S_se is not None:
        safety = fatigue.goodman(tau_a, tau_m, s.S_se, S_su)
    else:
        tested = sp.And(s.read("is_steel", "i") > 0, s.d <= const(spring_limits.THICKEST_TESTED))
        message = _("{title}: the fatigue strength of this wire is not known. Give endurance_limit, or static=True.")
        p.warn(sp.Not(tested), message.format(title=title))
        share = spring_limits.weak_wire_share(s.S_ut)
        share = p.step("weak_wire_share", "k_w", share, "", _("Share of the tested strength"), shown=False)
        amplitude, mean = map(const, spring_limits.PEENED if given.peened else spring_limits.UNPEENED)
        source = _("Zimmerli's tests of peened springs") if given.peened else _("Zimmerli's tests of unpeened springs")
        S_sa = p.step("endured", "S_{sa}", share * amplitude, "MPa", _("Amplitude endured"), reference=source)
        S_sm = p.step("endured_mean", "S_{sm}", share * mean, "MPa", _("Mean stress in those tests"), shown=False)
        # Both curves pass through the tested point, so that each is the lower on one side of it.
        line = fatigue.goodman(tau_a, tau_m, spring_limits.goodman_limit(S_sa, S_sm, S_su), S_su)
        line = p.step("goodman_safety", "S_{Goodman}", line, "", _("Safety by Goodman's line"), shown=False)
        curve = fatigue.gerber(tau_a, tau_m, spring_limits.gerber_limit(S_sa, S_sm, S_su), S_su)
        curve = p.step("gerber_safety", "S_{Gerber}", curve, "", _("Safety by Gerber's parabola"), shown=False)
        safety = sp.Piecewise((sp.Min(line, curve), tested), (0, True))
    return p.check("fatigue_safety", "S_f", safety, "", _("Safety against fatigue"), at_least=s.S_f, cases="service")


def _buckling(p: Part, s: SimpleNamespace) -> Expr:
    strain = p.step("strain", "s", s.S_b * s.F_max / (s.k * s.L_0), "", _("Relative deflection"), shown=False)
    length = spring_limits.buckling_length(strain, s.D, s.alpha, s.read("elastic_modulus", "E", "GPa"), s.G)
    meaning = _("Slenderness that buckles at this deflection, times its safety")
    slenderness = p.step("buckling_slenderness", r"\lambda_b", length * s.alpha / s.D, "", meaning, shown=False)
    meaning, length = _("Free length that would buckle"), slenderness * s.D / s.alpha
    return p.check(
        "buckling_length", "L_b", length, "mm", meaning, at_least=s.L_0, reference=_("Shigley, 10th ed., ch. 10")
    )


def _surge(p: Part, title: str, given: SimpleNamespace, s: SimpleNamespace) -> Expr:
    natural = spring_limits.surge_frequency(s.d, s.D, s.N, s.G, s.read("density", r"\rho", "kg/m**3"))
    step = "surge_frequency", "f_1", natural, "Hz", _("Natural frequency of the coils")
    if s.f is not None:
        return p.check(*step, at_least=spring_limits.SURGE_RATIO * s.f, cases="service")
    not_given(p, title, {} if given.static else {_("surge"): "frequency"})
    return p.step(*step)


def _sketch(sheet: Sheet, title: str, s: SimpleNamespace, results: Element) -> Sketch:
    sketch = sheet.sketch(title, height=30)
    half, loaded = (s.D + s.d) / 2, sp.Max(results.length, s.L_s)
    turned = unknown("turned", "")
    wave = s.D / 2 * sp.sin(2 * sp.pi * s.N * turned)
    sketch.line((s.L_0 * turned, wave), style="member", over=(turned, 0, 1))
    for x, style in ((0, "solid"), (s.L_0, "solid"), (loaded, "hidden"), (s.L_s, "hidden")):
        sketch.line((x, -half), (x, half), style=style)
    sketch.force((s.L_0, 0), "left", ("F", results.force, "N"))
    sketch.dimension((0, -s.D / 2), (0, s.D / 2), ("D", s.D, "mm"), side="left")
    sketch.dimension((0, half), (s.L_s, half), ("L_s", s.L_s, "mm"), side="above")
    sketch.dimension((0, -half), (loaded, -half), ("L", loaded, "mm"))
    return sketch.dimension((0, -half), (s.L_0, -half), ("L_0", s.L_0, "mm"))
