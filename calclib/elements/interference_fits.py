"""A hub that is pressed or shrunk on a shaft: an elastic interference fit, after DIN 7190."""

from __future__ import annotations

from typing import NamedTuple

import sympy as sp

from calclib import standards
from calclib.calculation_sheet import Sheet
from calclib.elements.shared import (
    Designation,
    Element,
    Number,
    Value,
    default_title,
    listed_or_given,
    material_of,
    not_given,
    optional,
    times,
)
from calclib.formulas import fit_details, press_fits, sections, stress, thermal, thick_cylinders
from calclib.sheet import Expr, const
from calclib.sheet.graph.nodes import Setting
from calclib.sheet.language import _
from calclib.sheet.part import Part
from calclib.views.figures.sketch import Sketch


class Material(NamedTuple):
    """That of the hub or of the shaft. `name` says which, and `subscript` marks its symbols."""

    name: str
    subscript: str
    row: Setting
    E: Expr  # elastic modulus
    nu: Expr  # Poisson's ratio
    alpha: Expr  # thermal expansion


class Joint:
    """The arguments as symbols, which `interference_fit` sets. One that is left out with no default is None."""

    fit: Setting
    d: Expr  # diameter of the fit
    l: Expr  # length of the fit
    D: Expr  # outer diameter of the hub
    d_i: Expr | None  # bore of the shaft
    T: Expr | None  # torque
    F_a: Expr | None  # axial force
    F_r: Expr | None  # radial force
    M: Expr | None  # tilting moment
    K_p: Expr | None  # peak factor
    n: Expr | None  # speed
    theta_H: Expr | None  # temperature of the hub
    theta_S: Expr | None  # temperature of the shaft
    theta_lim: Expr | None  # highest temperature for shrinking
    hub: Material
    shaft: Material
    R_eH: Expr  # yield strength of the hub
    R_eS: Expr  # yield strength of the shaft
    R_H: Expr  # roughness of the bore
    R_S: Expr  # roughness of the shaft
    g: Expr  # smoothing factor
    mu: Expr  # friction coefficient
    S_R: Expr  # required safety against slip, if there is a load
    S: Expr  # required safety against yield


def interference_fit(
    sheet: Sheet,
    id: str,
    fit: Designation,
    *,
    diameter: Value,
    length: Value,
    hub_diameter: Value,
    torque: Value | None = None,
    axial: Value | None = None,
    radial: Value | None = None,
    moment: Value | None = None,
    peak_factor: Number | None = None,
    bore: Value | None = None,
    shaft_material: Designation | None = None,
    hub_material: Designation | None = None,
    shaft_strength: Value | None = None,
    hub_strength: Value | None = None,
    friction: Number | None = None,
    shaft_roughness: Value | None = None,
    hub_roughness: Value | None = None,
    smoothing: Number | None = None,
    speed: Value | None = None,
    temperature: Value | None = None,
    shaft_temperature: Value | None = None,
    max_joining_temperature: Value | None = None,
    slip_safety: Number | None = None,
    safety: Number | None = None,
    title: str = "",
    sketch: bool = True,
) -> Element:
    """Check the ISO 286 `fit` of a hub on a shaft: the loosest pair must not slip, and the tightest must not yield.

    `temperature` is that of the hub at work, and of the shaft too unless it has its own.

    >>> import calclib
    >>> from calclib import elements
    >>> sheet = calclib.Sheet("Interference fit", {})
    >>> hub = elements.interference_fit(
    ...     sheet, "fit", fit="H7/u6", diameter="50 mm", length="60 mm", hub_diameter="95 mm", torque="400 N*m",
    ...     shaft_material="C45", hub_material="42CrMo4",
    ... )
    >>> sheet.evaluate().passed
    True
    """
    sheet.graph.address_reader()
    title = title or default_title(_("Interference fit {name}"), id, "fit")
    with sheet.part(id, title) as p:
        j = Joint()
        j.fit = p.designated("fit", fit, standards.FITS, _("Fit"))
        j.d = p.argument("diameter", "d", diameter, "mm", _("Diameter of the fit"))
        j.l = p.argument("length", "l", length, "mm", _("Length of the fit"))
        j.D = p.argument("hub_diameter", "D", hub_diameter, "mm", _("Outer diameter of the hub"))
        j.d_i = optional(p, "bore", "d_i", bore, "mm", _("Bore of the shaft"), at_least=0)
        p.require(j.d < j.D, _("{title}: the hub must be larger than the shaft").format(title=title))
        if j.d_i is not None:
            p.require(j.d_i < j.d, _("{title}: the bore must be smaller than the shaft").format(title=title))
        j.T = optional(p, "torque", "T", torque, "N*m", _("Torque"), signed=True)
        j.F_a = optional(p, "axial", "F_a", axial, "N", _("Axial force"), signed=True)
        j.K_p = optional(p, "peak_factor", "K_p", peak_factor, "", _("Peak load over the load given"), at_least=1)
        j.n = optional(p, "speed", "n", speed, "rpm", _("Speed"), signed=True)
        j.hub = _material(p, "hub", "H", hub_material, _("Material of the hub"))
        j.shaft = _material(p, "shaft", "S", shaft_material, _("Material of the shaft"))
        meaning = _("Roughness of the bore")
        j.R_H = p.argument("hub_roughness", "R_{z,H}", hub_roughness, "um", meaning, assumed="6.3 um")
        meaning = _("Roughness of the shaft")
        j.R_S = p.argument("shaft_roughness", "R_{z,S}", shaft_roughness, "um", meaning, assumed="6.3 um")
        meaning = _("Share of the roughness that flattens")
        j.g = p.argument("smoothing", "g", smoothing, "", meaning, assumed=fit_details.SMOOTHING, at_least=0)
        j.F_r = optional(p, "radial", "F_r", radial, "N", _("Radial force"), signed=True)
        j.M = optional(p, "moment", "M", moment, "N*m", _("Moment that tilts the hub"), signed=True)
        j.theta_H = _temperature(p, "temperature", r"\vartheta_H", temperature, _("Temperature of the hub"))
        meaning = _("Temperature of the shaft")
        j.theta_S = _temperature(p, "shaft_temperature", r"\vartheta_S", shaft_temperature, meaning)
        meaning = _("Highest temperature for shrinking")
        j.theta_lim = _temperature(p, "max_joining_temperature", r"\vartheta_{lim}", max_joining_temperature, meaning)
        if any(load is not None for load in (j.T, j.F_a, j.F_r, j.M)):
            meaning = _("Required safety against slip")
            j.S_R = p.argument("slip_safety", "S_{R,req}", slip_safety, "", meaning, assumed="2", at_least=1)
        j.S = p.argument("safety", "S_{req}", safety, "", _("Required safety against yield"), assumed="1.2", at_least=1)
        usual = _usual_friction(p, j) if friction is None else None
        j.mu = p.argument("friction", r"\mu", friction, "", _("Friction coefficient"), assumed=usual, at_most=1)
        j.R_eH = _yield_strength(p, hub_strength, j.hub, j.D, _("Yield strength of the hub"))
        j.R_eS = _yield_strength(p, shaft_strength, j.shaft, j.d, _("Yield strength of the shaft"))

        results = _check(p, j)
        wanted = {
            _("slip"): "torque" * (torque is None and axial is None),
            _("opening under a side load"): "radial, moment" * (radial is None and moment is None),
            _("loosening by speed"): "speed" * (speed is None),
            _("loosening by heat or cold"): "temperature" * (temperature is None and shaft_temperature is None),
            _("softening by the heat of shrinking"): "max_joining_temperature" * (j.theta_lim is None),
        }
        not_given(p, title, wanted)
        p.not_checked(_("Interference fits: fretting, pressure at the edges, errors of form, and strength when hot"))

    results.sketch = _sketch(sheet, title, j)
    if sketch:
        sheet.show(results.sketch)
    return results


def _temperature(p: Part, name: str, symbol: str, value: Value | None, meaning: str) -> Expr | None:
    return optional(p, name, symbol, value, "degC", meaning, above="-273 degC")


def _material(p: Part, name: str, subscript: str, material: Designation | None, meaning: str) -> Material:
    row = material_of(p, f"{name}_material", material, meaning)

    def read(column: str, symbol: str, unit: str, meaning: str) -> Expr:
        return p.listed(f"{name}_{column}", f"{symbol}_{subscript}", row, column, unit, meaning, shown=False)

    E = read("elastic_modulus", "E", "GPa", _("Elastic modulus"))
    nu = read("poisson_ratio", r"\nu", "", _("Poisson's ratio"))
    alpha = read("thermal_expansion", r"\alpha", "1/K", _("Thermal expansion"))
    return Material(name, subscript, row, E, nu, alpha)


def _constant(p: Part, material: Material, column: str, symbol: str, unit: str, meaning: str) -> Expr:
    """A further constant of a material, which only some checks need."""
    name, symbol = f"{material.name}_{column}", f"{symbol}_{material.subscript}"
    return p.listed(name, symbol, material.row, column, unit, meaning, shown=False)


def _usual_friction(p: Part, j: Joint) -> Expr:
    steels = [_constant(p, each, "is_steel", "i", "", _("Steel (1) or not (0)")) for each in (j.hub, j.shaft)]
    usual = sp.Piecewise((fit_details.STEEL_FRICTION, sp.Min(*steels) > 0), (fit_details.OTHER_FRICTION, True))
    return p.step("working.friction", r"\mu_{oiled}", usual, "", _("Friction coefficient"), shown=False)


def _yield_strength(p: Part, given: Value | None, material: Material, size: Expr, meaning: str) -> Expr:
    name, symbol = f"{material.name}_strength", f"R_{{e,{material.subscript}}}"
    return listed_or_given(p, name, symbol, given, material.row, "MPa", meaning, size=size, column="yield_strength")


def _check(p: Part, j: Joint) -> Element:
    """From the interferences to the pressures, and then the checks of slip, strength and assembly."""
    results = Element()
    U_min, U_max = _interferences(p, j, results)
    thermal_gain = _thermal_gain(p, j)
    speed_gain, spin = (None, None) if j.n is None else _speed_gain(p, j)
    gains = [gain for gain in (thermal_gain, speed_gain) if gain is not None]
    least = sp.Add(U_min, -results.smoothing_loss, *(sp.Min(gain, 0) for gain in gains))
    Z_min = p.check("grip", "Z_{min}", least, "um", _("Least interference at work"), above=0)
    Z_max = U_max
    if gains:
        greatest = sp.Add(U_max, *(sp.Max(gain, 0) for gain in gains))
        Z_max = p.step("greatest_effective", "Z_{max}", greatest, "um", _("Greatest interference at work"))

    # Lamé's pressure is in proportion to the interference, so one step serves for every case.
    unit = const("1 um")
    constants = j.hub.E, j.hub.nu, j.shaft.E, j.shaft.nu
    lame = press_fits.pressure(unit / 2, j.d / 2, j.D / 2, 0 * unit if j.d_i is None else j.d_i / 2, *constants)
    c = p.step("stiffness", "c", lame / unit, "MPa/um", _("Pressure for a unit of interference"), shown=False)
    least, source = c * sp.Max(Z_min, 0), _("c from Lamé's thick cylinders")
    results.least_pressure = p.step("least_pressure", "p_{min}", least, "MPa", _("Least pressure"), reference=source)
    greatest = c * sp.Max(Z_max, 0)
    results.greatest_pressure = p.step("greatest_pressure", "p_{max}", greatest, "MPa", _("Greatest pressure"))

    _slip(p, j, results)
    _strength(p, j, spin, results)
    _assembly(p, j, c * sp.Max(U_max, 0) if gains else results.greatest_pressure, results)
    return results


def _interferences(p: Part, j: Joint, results: Element) -> tuple[Expr, Expr]:
    columns = {"hole_upper": "ES", "hole_lower": "EI", "shaft_upper": "es", "shaft_lower": "ei"}
    ES, EI, es, ei = (
        p.listed(column, rf"\mathit{{{symbol}}}", j.fit, column, "um", _("Limit deviation"), size=j.d, shown=False)
        for column, symbol in columns.items()
    )
    U_min = p.step("least_interference", "U_{min}", ei - ES, "um", _("Least interference"), reference="ISO 286")
    U_max = p.step("greatest_interference", "U_{max}", es - EI, "um", _("Greatest interference"), reference="ISO 286")
    loss = fit_details.smoothing(j.g, j.R_H, j.R_S)
    results.smoothing_loss = p.step("smoothing_loss", "G", loss, "um", _("Loss by smoothing"))
    results.least_interference, results.greatest_interference = U_min, U_max
    return U_min, U_max


def _thermal_gain(p: Part, j: Joint) -> Expr | None:
    """The interference that is gained at the working temperatures, if they are given."""
    room, hub, shaft = const(fit_details.ROOM), j.theta_H, j.theta_S
    if hub is None and shaft is None:
        return None
    gain = thermal.growth(j.d, j.shaft.alpha, (hub if shaft is None else shaft) - room)
    if hub is not None:
        gain = gain - thermal.growth(j.d, j.hub.alpha, hub - room)
    return p.step("thermal_gain", r"\Delta U_\vartheta", gain, "um", _("Change of interference with temperature"))


def _speed_gain(p: Part, j: Joint) -> tuple[Expr, Expr]:
    """The interference that is gained at speed, which as a rule is a loss, and the hub's hoop stress from its speed."""

    def hoop_stress(material: Material, other_radius: Expr, meaning: str, shown: bool) -> Expr:
        density = _constant(p, material, "density", r"\rho", "kg/m**3", _("Density"))
        hoop = thick_cylinders.spinning_stress(density, j.n, material.nu, j.d / 2, other_radius)
        return p.step(f"{material.name}_spin", rf"\sigma_{{n,{material.subscript}}}", hoop, "MPa", meaning, shown=shown)

    hub = hoop_stress(j.hub, j.D / 2, _("Hoop stress of the hub from its speed"), shown=True)
    inner_radius = 0 * j.d if j.d_i is None else j.d_i / 2
    shaft = hoop_stress(j.shaft, inner_radius, _("Hoop stress of the shaft from its speed"), shown=False)
    gain = fit_details.hoop_growth(j.d, shaft, j.shaft.E) - fit_details.hoop_growth(j.d, hub, j.hub.E)
    return p.step("speed_gain", r"\Delta U_n", gain, "um", _("Change of interference with speed")), hub


def _slip(p: Part, j: Joint, results: Element) -> None:
    pressure = results.least_pressure
    holds = press_fits.holding_force(pressure, j.d / 2, j.l, j.mu)
    F_R = results.holding_force = p.step("holding_force", "F_R", holds, "kN", _("Force at which the fit slips"))
    results.holding_torque = p.step("holding_torque", "T_R", F_R * j.d / 2, "N*m", _("Torque at which the fit slips"))
    F_r, M = j.F_r, j.M

    def load(value: Expr | None, unit: str) -> Expr:
        return const(f"0 {unit}") if value is None else value

    if j.T is not None or j.F_a is not None:
        force = times(j.K_p, fit_details.slip_force(load(j.T, "N*m"), load(j.F_a, "N"), j.d))
        F = p.step("slip_force", "F", force, "kN", _("Force that friction must hold"))
        results.slip_safety = p.check("slip_safety", "S_R", F_R / F, "", _("Safety against slip"), at_least=j.S_R)
    if F_r is not None or M is not None:
        relief = times(j.K_p, fit_details.opening_pressure(load(F_r, "N"), load(M, "N*m"), j.d, j.l))
        p_r = p.step("opening_pressure", "p_r", relief, "MPa", _("Pressure that the side load takes off"))
        meaning = _("Safety against opening")
        results.opening_safety = p.check("opening_safety", "S_O", pressure / p_r, "", meaning, at_least=j.S_R)


def _strength(p: Part, j: Joint, spin: Expr | None, results: Element) -> None:
    """`spin` is the hoop stress that the hub has from its speed."""
    pressure = results.greatest_pressure
    hoop = press_fits.hub_hoop_stress(pressure, j.d / 2, j.D / 2)
    hoop = p.step("hoop_stress", r"\sigma_t", hoop if spin is None else hoop + spin, "MPa", _("Hoop stress of the hub"))
    meaning = _("Equivalent stress of the hub")
    results.hub_stress = p.step("hub_stress", r"\sigma_H", stress.von_mises_biaxial(hoop, -pressure), "MPa", meaning)
    meaning = _("Safety of the hub against yield")
    results.hub_safety = p.check("hub_safety", "S_H", j.R_eH / results.hub_stress, "", meaning, at_least=j.S)

    sigma, bore = pressure, 0 * j.d if j.d_i is None else j.d_i
    if j.d_i is not None:
        hollow = -press_fits.shaft_bore_stress(pressure, j.d / 2, j.d_i / 2)
        sigma = sp.Piecewise((hollow, j.d_i > 0), (pressure, True))
    if j.F_a is not None:
        area = sections.circle_area(j.d) if j.d_i is None else sections.tube_area(j.d, bore)
        sigma = sigma + stress.axial(times(j.K_p, sp.Abs(j.F_a)), area)
    if j.T is not None:
        J = sections.circle_polar_moment(j.d) if j.d_i is None else sections.tube_polar_moment(j.d, bore)
        torsion = stress.torsion(times(j.K_p, j.T), j.d / 2, J)
        sigma = stress.von_mises(sigma, p.step("shear_stress", r"\tau", torsion, "MPa", _("Shear stress in the shaft")))
    results.shaft_stress = p.step("shaft_stress", r"\sigma_S", sigma, "MPa", _("Equivalent stress of the shaft"))
    meaning = _("Safety of the shaft against yield")
    results.shaft_safety = p.check("shaft_safety", "S_S", j.R_eS / results.shaft_stress, "", meaning, at_least=j.S)


def _assembly(p: Part, j: Joint, pressure: Expr, results: Element) -> None:
    force = press_fits.holding_force(pressure, j.d / 2, j.l, j.mu)
    meaning = _("Force to press the tightest pair together, at this friction")
    results.press_force = p.step("press_force", "F_e", force, "kN", meaning)
    hot = const(fit_details.ROOM) + fit_details.joining_rise(results.greatest_interference, j.d, j.hub.alpha)
    step = "joining_temperature", r"\vartheta_e", hot, "degC", _("Temperature of the hub, to shrink it on")
    results.joining_temperature = p.step(*step) if j.theta_lim is None else p.check(*step, at_most=j.theta_lim)


def _sketch(sheet: Sheet, title: str, j: Joint) -> Sketch:
    d, D, l = j.d, j.D, j.l
    sketch = sheet.sketch(title, height=32).rectangle((0, -D / 2), (l, D / 2), style="cut")
    sketch.rectangle((-d / 2, -d / 2), (l + d / 2, d / 2))
    if j.d_i is not None:
        sketch.rectangle((-d / 2, -j.d_i / 2), (l + d / 2, j.d_i / 2), style="hole")
    for y in (-d / 2, d / 2):
        sketch.line((0, y), (l, y), style="accent")
    sketch.line((-0.6 * d, 0), (l + 0.6 * d, 0), style="centre").dimension((0, -D / 2), (l, -D / 2), ("l", l, "mm"))
    sketch.dimension((-d / 2, -d / 2), (-d / 2, d / 2), ("d", d, "mm"), side="left")
    return sketch.dimension((l, -D / 2), (l, D / 2), ("D", D, "mm"), side="right")
