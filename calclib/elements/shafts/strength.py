"""Fatigue and yield of a turning shaft at its sections, by Shigley's method with the form factors of DIN 743-2."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import sympy as sp

from calclib.calculation_sheet import Sheet
from calclib.elements.shafts.model import Material, Model
from calclib.elements.shafts.sections import Section, Shape
from calclib.elements.shared import times
from calclib.elements.solvers.force_method import ZERO
from calclib.elements.solvers.formulas import stepped_beams
from calclib.formulas import endurance, fatigue, notches, sections, shaft_notches, stress
from calclib.sheet import Expr
from calclib.sheet.language import _
from calclib.sheet.part import Part


class Duty(NamedTuple):
    """What the strength of a shaft is judged by. `endurance_limit` and `peak_factor` may be None."""

    finish: str
    reliability: Expr
    torque_ratio: Expr
    peak_factor: Expr | None
    endurance_limit: Expr | None
    fatigue_safety: Expr
    yield_safety: Expr


def check(
    sheet: Sheet, model: Model, material: Material, duty: Duty, named: Sequence[Section], between: Sequence[Section]
) -> tuple[Expr, Expr]:
    """The least safeties against fatigue and against yield."""
    id, title = model.id, model.title
    shaped = [section for section in named if isinstance(section.notch, Shape)]
    with sheet.part(id, _("{title}, fatigue strength").format(title=title)) as p:
        limit = _endurance_limit(p, title, material, duty)
        lengths = _neuber_lengths(p, material) if shaped else ()
    factors = _notch_factors(sheet, model, shaped, *lengths) if shaped else {}
    named = [section._replace(notch=factors.get(section.name, section.notch)) for section in named]

    heading = _("{title}, stresses at the sections").format(title=title)
    safeties = [_stresses(sheet, f"{id}.sections", heading, model, material, duty, limit, named, shown=True)]
    if between:
        heading = _("{title}, stresses between the loads").format(title=title)
        safeties.append(_stresses(sheet, f"{id}.between", heading, model, material, duty, limit, between, shown=False))

    with sheet.part(id, _("{title}, strength").format(title=title)) as p:
        least = [sp.Min(*(column.min() for column in columns)) for columns in zip(*safeties, strict=True)]
        if between:  # the note has no table of those sections, so it gives only the least of all
            least = [
                p.step(f"working.least_{index}", rf"\min n_{index}", value, shown=False)
                for index, value in zip("fy", least, strict=True)
            ]
        meaning = _("Least safety against fatigue")
        S_D = p.check("fatigue_safety", "S_D", least[0], "", meaning, at_least=duty.fatigue_safety, cases="service")
        S_F = p.check("yield_safety", "S_F", least[1], "", _("Least safety against yield"), at_least=duty.yield_safety)
        p.not_checked(_("Shafts: notches that overlap or are not described, fretting, corrosion and heat"))
        if model.hollow:
            p.not_checked(
                _("Hollow shafts: steps in the bore, joints, and the buckling and higher notch factors of thin walls")
            )
    return S_D, S_F


def _endurance_limit(p: Part, title: str, material: Material, duty: Duty) -> Expr:
    """The endurance limit with every factor but that of size."""
    R_m, specimen = material.ultimate, duty.endurance_limit
    if specimen is None:
        steel = sp.Piecewise((R_m, material.is_steel > 0))
        steel = p.step("working.steel_strength", "R_m", steel, "MPa", _("Tensile strength"), shown=False)
        meaning = _("Endurance limit of a polished steel specimen")
        specimen = p.step("specimen_limit", "S_e'", endurance.specimen_limit(steel), "MPa", meaning)
        message = _("{title} is not of steel, so its fatigue check needs endurance_limit=.")
        p.warn(material.is_steel <= 0, message.format(title=title))
    finishes = {"ground": _("ground"), "machined": _("machined"), "forged": _("forged")}
    finishes |= {"cold-drawn": _("cold-drawn"), "hot-rolled": _("hot-rolled")}
    meaning = _("Surface factor for the finish: {finish}").format(finish=finishes.get(duty.finish, duty.finish))
    k_a = p.step("surface_factor", "k_a", endurance.surface_factor(R_m, duty.finish), "", meaning)
    reliable = endurance.reliability_factor(duty.reliability)
    k_e = p.step("reliability_factor", "k_e", reliable, "", _("Reliability factor"), shown=False)
    limit = endurance.corrected_limit(specimen, [k_a, k_e])
    meaning = _("Endurance limit with the factors for surface and reliability")
    return p.step("fatigue_strength", "S_{e0}", limit, "MPa", meaning)


def _neuber_lengths(p: Part, material: Material) -> tuple[Expr, Expr]:
    """Neuber's lengths are known for steel. Any other metal is taken to feel the whole of a notch."""
    bending = material.is_steel * notches.neuber_bending_length(material.ultimate)
    torsion = material.is_steel * notches.neuber_torsion_length(material.ultimate)
    return (
        p.step("neuber_bending", "a", bending, "mm", _("Neuber's length in bending"), shown=False),
        p.step("neuber_torsion", "a_s", torsion, "mm", _("Neuber's length in torsion"), shown=False),
    )


def _notch_factors(
    sheet: Sheet, model: Model, shaped: Sequence[Section], a: Expr, a_s: Expr
) -> dict[str, tuple[Expr, Expr]]:
    shapes: list[Any] = [section.notch for section in shaped]
    rows = {section.name: section.label for section in shaped}
    heading = _("{title}, notches").format(title=model.title)
    with sheet.table(f"{model.id}.notches", heading, rows=rows, example=shaped[0].name) as t:
        t.note(_("The form factors of shoulders and grooves are those of DIN 743-2, and those of keyseats Shigley's."))
        t.column("diameter", "d", [section.diameter for section in shaped], "mm", _("Diameter"))
        t.column("depth", "t", [shape.depth for shape in shapes], "mm", _("Depth of a shoulder or groove"))
        r = t.column("radius", "r", [shape.radius for shape in shapes], "mm", _("Radius"))
        K_t = t.column("bending_form", "K_t", [shape.bending for shape in shapes], "", _("Form factor in bending"))
        K_ts = t.column("torsion_form", "K_{ts}", [shape.torsion for shape in shapes], "", _("Form factor in torsion"))
        bending = notches.fatigue_factor(K_t, notches.neuber_sensitivity(a, r))
        K_f = t.step("bending_factor", "K_f", bending, "", _("Fatigue notch factor in bending, by Neuber"))
        torsion = notches.fatigue_factor(K_ts, notches.neuber_sensitivity(a_s, r))
        K_fs = t.step("torsion_factor", "K_{fs}", torsion, "", _("Fatigue notch factor in torsion"))
    return {name: (K_f.at(name), K_fs.at(name)) for name in rows}


def _stresses(
    sheet: Sheet,
    id: str,
    heading: str,
    model: Model,
    material: Material,
    duty: Duty,
    limit: Expr,
    found: Sequence[Section],
    shown: bool,
) -> tuple[Any, Any]:
    """A table of the sections, and its columns of safety against fatigue and against yield."""
    with sheet.table(id, heading, rows={section.name: section.label for section in found}, values=shown) as t:

        def given(name: str, symbol: str, unit: str, meaning: str) -> Expr:
            values = [getattr(section, name) for section in found]
            return ZERO if set(values) == {ZERO} else t.column(name, symbol, values, unit, meaning)

        def step(name: str, symbol: str, expr: Expr, unit: str, meaning: str, shown: bool = shown) -> Expr:
            return t.step(name, symbol, expr, unit, meaning, shown=shown)

        t.column("position", "x", [section.x for section in found], "mm", _("Position"))
        d, d_i = given("diameter", "d", "mm", _("Diameter")), given("bore", "d_i", "mm", _("Bore"))
        M, T = given("moment", "M", "N*m", _("Bending moment")), given("torque", "T", "N*m", _("Torque"))
        V, N = given("shear", "V", "N", _("Shear force")), given("thrust", "N", "N", _("Axial force"))
        K_f = t.column("bending_factor", "K_f", [each.notch[0] for each in found], "", _("Notch factor in bending"))
        K_fs = t.column("torsion_factor", "K_{fs}", [each.notch[1] for each in found], "", _("Notch factor in torsion"))

        if d_i is ZERO:
            bending, torsion, area = stress.round_bending(M, d), stress.round_torsion(T, d), sections.circle_area(d)
        else:
            bending = stress.bending(M, d / 2, sections.tube_second_moment(d, d_i))
            torsion, area = stress.torsion(T, d / 2, sections.tube_polar_moment(d, d_i)), sections.tube_area(d, d_i)
        sigma = step("bending_stress", r"\sigma_b", K_f * bending, "MPa", _("Bending stress in the notch"))
        tau = sigma_n = ZERO
        if T is not ZERO:
            tau = step("torsion_stress", r"\tau", K_fs * torsion, "MPa", _("Shear stress of the torque in the notch"))
        if N is not ZERO:
            sigma_n = step("axial_stress", r"\sigma_n", K_f * stress.axial(N, area), "MPa", _("Axial stress"))

        cycle = shaft_notches.turning_cycle(sigma, sigma_n, tau, duty.torque_ratio)
        sigma_a = step("amplitude", r"\sigma_a", cycle.amplitude, "MPa", _("Von Mises amplitude"))
        sigma_m = step("mean", r"\sigma_m", cycle.mean, "MPa", _("Von Mises mean stress"))
        k_b = step("size_factor", "k_b", endurance.shigley_size_factor(d), "", _("Size factor"), shown=False)
        S_e = step("endurance_limit", "S_e", k_b * limit, "MPa", _("Endurance limit, with Shigley's size factor"))
        goodman = fatigue.goodman(sigma_a, sigma_m, S_e, material.ultimate)
        n_f = step("fatigue_safety", "n_f", goodman, "", _("Safety against fatigue, on Goodman's line"))

        normal = sigma if N is ZERO else sigma + sigma_n
        surface = normal if T is ZERO else stress.von_mises(normal, tau)
        across = V / stepped_beams.round_shear_area(d, d_i)
        across = step("transverse_stress", r"\tau_V", across, "MPa", _("Shear stress of the shear force"))
        shear = across if T is ZERO else tau + across
        core = sp.sqrt(3) * shear if N is ZERO else stress.von_mises(sigma_n, shear)
        meaning = _("Peak von Mises stress, at the outer fibre or at the neutral axis")
        peak = step("peak_stress", r"\sigma_{max}", times(duty.peak_factor, sp.Max(surface, core)), "MPa", meaning)
        return n_f, step("yield_safety", "n_y", material.yield_strength / peak, "", _("Safety against yield"))
