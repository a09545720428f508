"""The checks of `bolted_joint`: steps R3 to R13 of VDI 2230, in the order of the note.

Each takes the part and the joint's symbols `j`, adds to them what later steps need, and returns its results by name.
"""

import sympy as sp

from calclib.elements.bolted_joints.model import Joint
from calclib.elements.shared import not_given
from calclib.formulas import bolt_details, bolted_joints, bolts, damage, sections, stress, thermal, threads
from calclib.sheet import Expr
from calclib.sheet.language import _
from calclib.sheet.part import Part

Results = dict[str, Expr]


def loads(p: Part, j: Joint) -> Results:
    j.F_A = j.F_Q = None
    if j.F is not None:
        j.F_A = p.step("bolt_load", "F_A", sp.Max(j.F, j.F_u, 0) / j.z, "kN", _("Greatest pull at one bolt"))
    shares = [] if j.Q is None else [sp.Abs(j.Q) / j.z]
    if j.T is not None:
        shares.append(bolt_details.torque_shear(j.T, j.D, j.z))
    if shares:
        j.F_Q = p.step("bolt_shear", "F_Q", sp.Add(*shares), "kN", _("Greatest transverse force at one bolt"))
    return {name: load for name, load in (("bolt_load", j.F_A), ("bolt_shear", j.F_Q)) if load is not None}


def joint_diagram(p: Part, j: Joint) -> Results:
    def resilience(name: str, index: str, expr: Expr, meaning: str) -> Expr:
        return p.step(f"{name}_resilience", rf"\delta_{{{index}}}", expr, "um/kN", meaning, shown=False)

    joint, d, d_W, l_K, D_A = bolted_joints, j.d, j.d_W, j.l_K, j.D_A
    w = bolt_details.TAPPED_CONES if j.tapped else bolt_details.THROUGH_CONES
    nut = bolt_details.TAPPED_LENGTH if j.tapped else bolt_details.NUT_LENGTH
    head = bolt_details.HEAD_LENGTHS[j.head]
    stretch = joint.bolt_resilience(d, j.d_3, head * d, j.l_1, l_K - j.l_1, nut * d, j.E_S, j.E_M)
    j.delta_S = resilience("bolt", "S", stretch, _("Resilience of the bolt"))

    tangent = (joint.tapped_cone_tangent if j.tapped else joint.through_cone_tangent)(l_K, d_W, D_A)
    tan = p.step("cone_tangent", r"\tan\varphi", tangent, "", _("Slope of the cone of compression"), shown=False)
    reach = joint.cone_diameter(d_W, D_A, joint.limit_diameter(d_W, w, l_K, tan))
    D_K = p.step("cone_diameter", "D_K", reach, "mm", _("Diameter that the cone reaches"), shown=False)
    cone = joint.cone_resilience(d_W, j.d_h, D_K, w, tan, j.E_P)
    sleeve = joint.sleeve_resilience(joint.sleeve_length(l_K, d_W, D_A, w, tan), D_A, j.d_h, j.E_P)
    j.delta_P = resilience("plate", "P", cone + sleeve, _("Resilience of the clamped parts"))

    lost = joint.embedding_loss(j.f_Z, j.delta_S, j.delta_P)
    j.F_Z = p.step("embedding_loss", "F_Z", lost, "kN", _("Preload lost to embedding"))
    results = {"bolt_resilience": j.delta_S, "plate_resilience": j.delta_P, "embedding_loss": j.F_Z}
    if j.F is None:
        return results
    if j.tapped:
        delta_M = resilience(
            "tapped", "M", bolt_details.tapped_resilience(d, j.E_M), _("Resilience of the tapped thread")
        )
        share = joint.tapped_load_factor(j.delta_S, j.delta_P, delta_M, j.n)
    else:
        share = joint.load_factor(j.delta_S, j.delta_P, j.n)
    j.Phi = p.step("load_factor", r"\Phi", share, "", _("Share of the pull that the bolt takes"))
    return {**results, "load_factor": j.Phi}


def tightening(p: Part, j: Joint) -> Results:
    diameter = threads.stress_diameter(j.d_2, j.d_3)
    j.d_s = p.step("stress_diameter", "d_s", diameter, "mm", _("Stress diameter"), shown=False)
    force = bolts.permissible_stress(j.R_p, j.nu, j.P, j.d_2, j.d_s, j.mu_G) * j.A_s
    j.F_M = p.step("preload", "F_M", force, "kN", _("Permissible assembly preload of one bolt"))
    torque = bolts.tightening_torque(j.F_M, j.P, j.d_2, j.mu_G, (j.d_W + j.d_h) / 2, j.mu_K)
    M_A = p.step("tightening_torque", "M_A", torque, "N*m", _("Tightening torque"))
    least, j.greatest_preload = j.F_M / j.alpha - j.F_Z, j.F_M
    if j.dT is not None:
        change = thermal.mismatch_force(thermal.mismatch(j.l_K, j.a_P, j.a_S, j.dT), j.delta_S, j.delta_P)
        F_T = p.step("thermal_force", "F_T", change, "kN", _("Preload gained by warming"))
        least, j.greatest_preload = least + sp.Min(F_T, 0), j.F_M + sp.Max(F_T, 0)
    j.F_V = p.step("least_preload", "F_V", least, "kN", _("Least preload in service"))
    return {"preload": j.F_M, "tightening_torque": M_A, "least_preload": j.F_V}


def clamping(p: Part, j: Joint) -> Results:
    demands = [] if j.F is None else [(1 - (j.Phi if j.Phi_K is None else j.Phi_K)) * j.F_A]
    left = j.F_V - demands[0] if demands else j.F_V
    meaning, shown = _("Least clamp force left at one bolt"), j.F_Q is not None
    F_KR = p.step("residual_clamp_force", "F_{KR}", left, "kN", meaning, shown=shown)
    results = {"residual_clamp_force": F_KR}
    if j.seal is not None:
        demands.append(j.seal / j.z)
    if demands:  # a demand against a capacity, not a force against zero, so that it has a utilisation
        meaning, needed = _("Preload needed to keep the joint closed and the bolts tight"), sp.Add(*demands)
        if j.F is not None:
            relief, what = j.Phi * sp.Max(-j.F, -j.F_u, 0) / j.z, _("Force that a compression takes off the bolt")
            needed = sp.Max(needed, p.step("relief", "F_{SC}", relief, "kN", what, shown=False))
        results["closing_preload"] = p.check("closing_preload", "F_{V,req}", needed, "kN", meaning, below=j.F_V)
    if j.F_Q is not None:
        F_KQ = p.step(
            "grip_force", "F_{KQ}", bolt_details.grip_force(j.F_Q, j.mu_T, j.q), "kN", _("Clamp force to grip")
        )
        meaning = _("Safety against slip")
        results["safety_against_slip"] = p.check("safety_against_slip", "S_G", F_KR / F_KQ, "", meaning, at_least=j.S_G)
    return results


def working_stress(p: Part, j: Joint) -> Results:
    force = j.greatest_preload if j.F is None else bolts.max_force(j.greatest_preload, j.Phi, j.F_A)
    j.F_S = p.step("bolt_force", "F_S", force, "kN", _("Greatest force in the bolt"))
    twist = stress.round_torsion(bolts.thread_torque(j.F_M, j.P, j.d_2, j.mu_G), j.d_s)
    tau = p.step("torsion", r"\tau", twist, "MPa", _("Shear stress from tightening"), shown=False)
    combined = bolts.service_stress(j.F_S / j.A_s, tau, bolt_details.TORSION_LEFT)
    sigma = p.check("working_stress", r"\sigma_{red}", combined, "MPa", _("Working stress in the bolt"), at_most=j.R_p)
    return {"bolt_force": j.F_S, "working_stress": sigma}


def fatigue(p: Part, j: Joint) -> Results:
    if j.F is None:
        return {}
    amplitude = bolt_details.force_amplitude(j.F_V, j.Phi, j.F / j.z, j.F_u / j.z)
    F_Sa = p.step("force_amplitude", "F_{Sa}", amplitude, "kN", _("Amplitude of the force in the bolt"), shown=False)
    sigma_a = p.step(
        "stress_amplitude", r"\sigma_a", F_Sa / j.A_s, "MPa", _("Stress amplitude, from the joint diagram")
    )
    softer = damage.detail_limit(bolt_details.DETAIL_CATEGORY) / 2
    limit = sp.Piecewise((bolts.fatigue_limit(j.d), j.R_p >= bolt_details.HIGH_STRENGTH), (softer, True))
    sigma_A = p.step("fatigue_limit", r"\sigma_A", limit, "MPa", _("Fatigue limit of the thread"), shown=False)
    meaning, least = _("Safety against the fatigue limit of the thread"), bolt_details.FATIGUE_SAFETY
    source = _("VDI 2230-1, step R9; below class 8.8, EN 1993-1-9")
    S_D = p.check(
        "fatigue_safety", "S_D", sigma_A / sigma_a, "", meaning, at_least=least, cases="service", reference=source
    )
    return {"stress_amplitude": sigma_a, "fatigue_safety": S_D}


def head_pressure(p: Part, j: Joint) -> Results:
    face = sp.Min(j.d_W if j.h is None else bolt_details.washer_face(j.d_W, j.h), j.D_A)
    meaning = _("Area that the head presses")
    A_p = p.step("bearing_area", "A_p", sections.tube_area(face, j.d_h), "mm**2", meaning, shown=j.h is not None)
    step = ("head_pressure", "p", j.F_S / A_p, "MPa", _("Pressure under the head"))
    return {"head_pressure": p.step(*step) if j.p_G is None else p.check(*step, at_most=j.p_G)}


def engagement(p: Part, j: Joint) -> Results:
    if not j.tapped:
        return {}
    shear_strengths = j.k_tau * j.R_M, bolt_details.BOLT_SHEAR_RATIO * j.R_m
    depth = bolt_details.engagement_length(j.R_m * j.A_s, j.d, j.D_1, j.P, *shear_strengths)
    step = ("required_engagement", "m_{req}", depth, "mm", _("Depth at which no thread strips"))
    return {"required_engagement": p.step(*step) if j.m is None else p.check(*step, at_most=j.m)}


def omissions(p: Part, j: Joint) -> Results:
    wanted = {_("pressure under the head"): "material="} if j.p_G is None else {}
    if j.tapped and j.m is None:
        wanted[_("thread engagement")] = "engagement="
    elif j.tapped and j.steel_assumed:
        wanted[_("thread engagement in a metal weaker than steel")] = "tapped_material="
    not_given(p, j.title, wanted)
    p.not_checked(_("{title}: prying, uneven sharing among the bolts, and the parts clamped").format(title=j.title))
    if not j.tapped:
        p.not_checked(_("{title}: the nuts, which must be of full height and the bolts' class").format(title=j.title))
    if j.dT is not None:
        p.not_checked(_("{title}: strength and creep away from room temperature").format(title=j.title))
    return {}


IN_ORDER = (loads, joint_diagram, tightening, clamping, working_stress, fatigue, head_pressure, engagement, omissions)
