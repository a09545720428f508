"""The forces of the mesh, and the load factors of ISO 6336-1."""

import sympy as sp

from calclib.elements.gear_pairs.model import Pair
from calclib.elements.gear_pairs.steps import both, hidden
from calclib.formulas import gear_accuracy, gear_bending, gear_loads, gear_pitting
from calclib.sheet import Expr
from calclib.sheet.language import _
from calclib.sheet.part import Part


def forces(p: Part, g: Pair) -> None:
    """The torque and the speed of the other gear, and the forces at the pitch point."""
    if g.T_1 is None:
        g.T_1 = p.step("torque", "T_1", g.T_2 / g.u, "N*m", _("Torque of the pinion"))
    else:
        g.T_2 = hidden(p, "wheel_torque", "T_2", g.T_1 * g.u, _("Torque of the wheel"), "N*m")
    if g.n_1 is None:
        g.n_1 = hidden(p, "speed", "n_1", g.n_2 * g.u, _("Speed of the pinion"), "rpm")
    else:
        g.n_2 = hidden(p, "wheel_speed", "n_2", g.n_1 / g.u, _("Speed of the wheel"), "rpm")
    d_1 = g.d.at("pinion")
    meaning = _("Tangential force at the reference circle")
    g.F_t = hidden(p, "reference_force", "F_t", gear_loads.tangential_force(g.T_1, d_1), meaning, "N")
    g.F_w = p.step("tangential_force", "F_{tw}", gear_loads.tangential_force(g.T_1, g.d_w1), "N", _("Tangential force"))
    g.F_r = p.step("radial_force", "F_r", gear_loads.radial_force(g.F_w, g.alpha_w), "N", _("Radial force"))
    g.F_a = p.step("axial_force", "F_a", gear_loads.axial_force(g.F_t, g.beta), "N", _("Axial force"))
    g.v = hidden(p, "pitch_line_speed", "v", gear_loads.pitch_line_speed(g.n_1, d_1), _("Pitch line speed"), "m/s")


def on_shaft(g: Pair, gear: str) -> dict[str, Expr]:
    """The keywords of a shaft's load. The wheel lies toward y from the pinion, or at `direction` from y toward z."""
    sign, diameter, T = (-1, g.d_w1, g.T_1) if gear == "pinion" else (1, g.d_w1 * g.u, g.T_2)
    y, z, couple = sign * g.F_r, sign * g.F_w, -g.F_a * diameter / 2
    load = {"y": y, "z": z, "torque": -T, "axial": -sign * g.F_a, "couple_xy": couple}
    if g.direction is not None:
        cos, sin = sp.cos(g.direction), sp.sin(g.direction)
        load |= {"y": y * cos - z * sin, "z": y * sin + z * cos, "couple_xy": couple * cos, "couple_xz": couple * sin}
    return load


def factors(p: Part, g: Pair) -> None:
    """How vibration, and an uneven load along the face and on the pairs of teeth, raise the stresses."""
    K_v = _dynamic_factor(p, g) if g.K_v is None else g.K_v
    load = gear_accuracy.effective_line_load(g.K_A * K_v, g.F_t, g.b)
    w = hidden(p, "line_load", "w", load, _("Mean line load"), "N/mm")
    K_Hb = _face_load_factor(p, g, w) if g.K_Hb is None else g.K_Hb
    exponent = gear_loads.root_load_exponent(g.b, (g.d_a.at("pinion") - g.d_f.at("pinion")) / 2)
    root = gear_loads.root_face_load_factor(K_Hb, exponent)
    K_Fb = hidden(p, "root_face_factor", r"K_{F\beta}", root, _("Face load factor"))

    virtual = gear_accuracy.virtual_contact_ratio(g.eps_a, g.beta_b)
    g.eps_n = hidden(p, "virtual_ratio", r"\varepsilon_n", virtual, _("Virtual contact ratio"))
    meaning = _("Contact ratio factor")
    flank = gear_pitting.contact_ratio_factor(g.eps_a, g.eps_b)
    g.Z_e = hidden(p, "flank_ratio_factor", r"Z_\varepsilon", flank, meaning)
    root = gear_bending.contact_ratio_factor(sp.Min(g.eps_n, 2))  # a third pair of teeth gets no credit
    g.Y_e = hidden(p, "root_ratio_factor", r"Y_\varepsilon", root, meaning)
    tolerance = gear_accuracy.pitch_tolerance(g.grade, g.d.at("wheel"), g.m)
    f_p = hidden(p, "pitch_error", "f_p", tolerance, _("Error of pitch"), "um")
    total = g.eps_a + g.eps_b
    flank, root = (
        gear_accuracy.transverse_load_factor(total, f_p, w * K_Hb, total / (g.eps_a * share))
        for share in (g.Z_e**2, g.Y_e)
    )
    K_Ha = hidden(p, "transverse_factor", r"K_{H\alpha}", flank, _("Transverse load factor"))
    K_Fa = hidden(p, "root_transverse_factor", r"K_{F\alpha}", root, _("Transverse load factor"))
    source = _("ISO 6336-1, methods B and C")
    g.K_H = p.step(
        "flank_load_factor", "K_H", g.K_A * K_v * K_Hb * K_Ha, "", _("Load factor of the flanks"), reference=source
    )
    g.K_F = p.step(
        "root_load_factor", "K_F", g.K_A * K_v * K_Fb * K_Fa, "", _("Load factor of the roots"), reference=source
    )


def _dynamic_factor(p: Part, g: Pair) -> Expr:
    parameter = gear_loads.speed_parameter(g.z_1, g.v, g.u)
    s = p.check("resonance", "s", parameter, "", _("Speed, as a measure of resonance"), at_most=gear_accuracy.RESONANCE)
    K_1 = hidden(
        p, "working.grade_constant", "K_1", gear_accuracy.grade_constant(g.grade, g.eps_b), _("Constant of the grade")
    )
    K_3 = gear_loads.speed_factor(sp.Min(s, gear_accuracy.FULL_SPEED_FACTOR))
    w = gear_accuracy.effective_line_load(g.K_A, g.F_t, g.b)
    factor = gear_loads.dynamic_factor(K_1, gear_accuracy.type_constant(g.eps_b), w, K_3, s)
    return hidden(p, "dynamic_factor", "K_v", factor, _("Dynamic factor"))


def _face_load_factor(p: Part, g: Pair, w: Expr) -> Expr:
    d_1, d_2 = both(g.d)
    meaning = _("Face width over the pinion's diameter")
    p.check("face_ratio", "b/d_1", g.b / d_1, "", meaning, at_most=gear_accuracy.WIDEST)
    tolerance = gear_accuracy.helix_tolerance(g.grade, d_2, g.b)
    f_ma = hidden(p, "helix_error", "f_{ma}", tolerance, _("Error of the helix"), "um")
    gap = gear_accuracy.pinion_distortion(w, g.b, d_1) + f_ma + sp.tan(g.gamma) * g.b
    F_x = hidden(p, "face_gap", r"F_{\beta x}", gap, _("Gap across the face"), "um")
    allowances = [gear_accuracy.running_in(F_x, steel.contact_limit) for steel in (g.pinion, g.wheel)]
    y = hidden(p, "running_in", r"y_\beta", (allowances[0] + allowances[1]) / 2, _("Running in"), "um")
    factor = gear_accuracy.face_load_factor(F_x - y, w)
    return hidden(p, "face_load_factor", r"K_{H\beta}", factor, _("Face load factor"))
