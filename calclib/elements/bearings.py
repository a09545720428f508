"""A rolling bearing: static safety by ISO 76, and life by ISO 281."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import sympy as sp

from calclib import standards
from calclib.calculation_sheet import Sheet
from calclib.elements.shared import Designation, Element, Number, Value, default_title, not_given, optional, times
from calclib.formulas import ball_bearings, bearings
from calclib.sheet import Expr, SheetError, const
from calclib.sheet.graph.nodes import Setting
from calclib.sheet.language import _
from calclib.sheet.part import Part
from calclib.views.figures.sketch import Sketch

_SAME_SIZE = "0.05 mm"  # wider than any fit of a bearing, and narrower than the step from a metric to an inch bore


class Factors(NamedTuple):
    e: Expr
    X: Expr
    Y: Expr
    X_0: Expr
    Y_0: Expr


def bearing(
    sheet: Sheet,
    id: str,
    size: Designation,
    *,
    radial: Value,
    axial: Value | None = None,
    speed: Value | None = None,
    life: Value | None = None,
    reliability: Number | None = None,
    safety: Number | None = None,
    peak_factor: Number | None = None,
    seat: Value | None = None,
    viscosity: Value | None = None,
    cleanliness: Number | None = None,
    factors: Sequence[Number] | None = None,
    title: str = "",
    sketch: bool = True,
) -> Element:
    """Check the bearing `size` under a steady load, for the required `life` and static `safety`.

    `seat` is the diameter of the shaft, which the bore must match. The oil's `viscosity` at work brings in the life
    factor of ISO 281. `factors` holds e, X, Y, X0 and Y0 for a bearing that is not a deep groove ball bearing.

    >>> import calclib
    >>> from calclib import elements
    >>> sheet = calclib.Sheet("Bearing", {})
    >>> b = elements.bearing(sheet, "bearing", size="6208", radial="3 kN", axial="1 kN", speed="720 rpm", life="9000 h")
    >>> sheet.evaluate().passed
    True
    """
    sheet.graph.address_reader()
    title = title or default_title(_("Bearing {name}"), id, "bearing")
    with sheet.part(id, title) as p:
        p.note(_("The static safety is that of ISO 76, and the life that of ISO 281, under a steady load."))
        row = p.designated("size", size, standards.BEARINGS, _("Bearing"))
        F_r = p.argument("radial", "F_r", radial, "N", _("Radial load"), signed=True)
        F_a = optional(p, "axial", "F_a", axial, "N", _("Axial load"), signed=True)
        n = optional(p, "speed", "n", speed, "rpm", _("Speed"), signed=True)
        L_req = optional(p, "life", "L_{req}", life, "hour", _("Required life"))
        S_req = p.argument("safety", "S_{0,req}", safety, "", _("Required static safety"), assumed="2")
        K_p = optional(p, "peak_factor", "K_p", peak_factor, "", _("Peak load over the load given"), at_least=1)
        R = optional(p, "reliability", "R", reliability, "percent", _("Reliability"), at_least="90 %", below="100 %")
        d_s = optional(p, "seat", "d_s", seat, "mm", _("Diameter of the seat"))
        nu = optional(p, "viscosity", r"\nu", viscosity, "mm**2/s", _("Viscosity at the working temperature"))
        if nu is not None:
            meaning = _("Contamination factor")
            e_C = p.argument("cleanliness", "e_C", cleanliness, "", meaning, assumed="0.2", at_least=0, at_most=1)

        d = p.listed("bore", "d", row, "bore", "mm", _("Bore"))
        D = p.listed("outer_diameter", "D", row, "outer_diameter", "mm", _("Outer diameter"))
        B = p.listed("width", "B", row, "width", "mm", _("Width"))
        C = p.listed("dynamic_rating", "C", row, "dynamic_rating", "kN", _("Dynamic load rating"))
        C_0 = p.listed("static_rating", "C_0", row, "static_rating", "kN", _("Static load rating"))
        power = p.listed("life_exponent", "p", row, "life_exponent", "", _("Life exponent"))
        if n is not None:
            n_lim = p.listed("limiting_speed", "n_{lim}", row, "limiting_speed", "rpm", _("Limiting speed"))
        results = Element(bore=d, outer_diameter=D, width=B, dynamic_rating=C, static_rating=C_0)

        load = static_load = sp.Abs(F_r)
        if F_a is not None:
            f = _ball_factors(p, row, F_a, C_0) if factors is None else _given_factors(p, id, factors)
            static_load = bearings.equivalent_static_load(F_r, F_a, f.X_0, f.Y_0)
            load = bearings.equivalent_load(F_r, F_a, f.e, f.X, f.Y)
        P_0 = p.step("static_load", "P_0", times(K_p, static_load), "N", _("Equivalent static load"))
        results.static_safety = p.check(
            "static_safety", "S_0", bearings.static_safety(C_0, P_0), "", _("Static safety"), at_least=S_req
        )
        P = p.step("equivalent_load", "P", load, "N", _("Equivalent dynamic load"))
        results.static_load, results.equivalent_load = P_0, P

        if n is not None:
            modification = []
            if R is not None:
                a_1 = bearings.reliability_factor(R)
                modification.append(p.step("reliability_factor", "a_1", a_1, "", _("Life factor for reliability")))
            if nu is not None:
                modification.append(_life_factor(p, row, nu, e_C, n, (d + D) / 2, P, power))
            hours = bearings.life(C, P, power, n, sp.Mul(*modification))
            meaning = _("Rating life") if R is not None else _("Rating life, which 90 % of bearings reach")
            if L_req is None:
                results.rating_life = p.step("rating_life", "L", hours, "hour", meaning)
            else:
                results.rating_life = p.check(
                    "rating_life", "L", hours, "hour", meaning, at_least=L_req, cases="service"
                )
            p.check("running_speed", "n_{run}", sp.Abs(n), "rpm", _("Speed"), at_most=n_lim)
        if d_s is not None:
            meaning = _("Difference between the bore and its seat")
            p.check("misfit", r"\Delta d", sp.Abs(d - d_s), "mm", meaning, at_most=const(_SAME_SIZE))

        wanted = {
            _("life and limiting speed"): "speed" * (n is None),
            _("life"): "life" * (n is not None and L_req is None),
            _("lubrication and dirt"): "viscosity" * (nu is None),
        }
        not_given(p, title, wanted)
        p.not_checked(_("Rolling bearings: least load, fits, clearance and temperature"))

    results.sketch = _sketch(sheet, title, d, D, B, F_r, F_a)
    if sketch:
        sheet.show(results.sketch)
    return results


def _ball_factors(p: Part, row: Setting, F_a: Expr, C_0: Expr) -> Factors:
    table = ball_bearings
    f_0 = p.listed("calculation_factor", "f_0", row, "f0", "", _("Calculation factor"))
    thrust = p.step("relative_thrust", "f_a", table.relative_thrust(f_0, F_a, C_0), "", _("Relative axial load"))
    source = _("ISO 281, deep groove ball bearings with normal clearance")
    meaning = _("Ratio of the loads up to which thrust does not count")
    e = p.interpolate("limit_ratio", "e", thrust, table.THRUSTS, table.LIMIT_RATIOS, "", meaning, reference=source)
    Y = p.interpolate(
        "axial_factor", "Y", thrust, table.THRUSTS, table.AXIAL_FACTORS, "", _("Axial factor"), reference=source
    )
    p.check("thrust", "F_{ax}", sp.Abs(F_a), "N", _("Axial load"), at_most=table.thrust_capacity(C_0))
    return Factors(e, table.RADIAL_FACTOR, Y, table.STATIC_RADIAL_FACTOR, table.STATIC_AXIAL_FACTOR)


def _given_factors(p: Part, id: str, factors: Sequence[Number]) -> Factors:
    if isinstance(factors, str) or len(factors) != len(Factors._fields):
        raise SheetError(f"{id}: factors= takes five numbers from the catalogue: e, X, Y, X0 and Y0.")
    meanings = {
        "limit_ratio": _("Ratio of the loads up to which thrust does not count"),
        "radial_factor": _("Radial factor"),
        "axial_factor": _("Axial factor"),
        "static_radial_factor": _("Static radial factor"),
        "static_axial_factor": _("Static axial factor"),
    }
    given = zip(meanings.items(), Factors._fields, factors, strict=True)
    return Factors(*(p.argument(name, symbol, value, "", text, at_least=0) for (name, text), symbol, value in given))


def _life_factor(p: Part, row: Setting, nu: Expr, e_C: Expr, n: Expr, d_m: Expr, P: Expr, power: Expr) -> Expr:
    C_u = p.listed("fatigue_limit", "C_u", row, "fatigue_limit", "kN", _("Fatigue load limit"))
    nu_1 = p.step("rated_viscosity", r"\nu_1", bearings.rated_viscosity(n, d_m), "mm**2/s", _("Rated viscosity"))
    kappa = p.step("viscosity_ratio", r"\kappa", nu / nu_1, "", _("Viscosity ratio"))
    balls = power <= ball_bearings.LIFE_EXPONENT
    film = sp.Piecewise((bearings.ball_film_term(kappa), balls), (bearings.roller_film_term(kappa), True))
    f = p.step("film_term", "f", film, "", _("Term for the film of oil"), shown=False)
    ratio = e_C * C_u / P
    factor = sp.Piecewise((bearings.ball_life_factor(f, ratio), balls), (bearings.roller_life_factor(f, ratio), True))
    hidden = p.step("film_factor", "a_{film}", factor, "", _("Life factor for lubrication and dirt"), shown=False)
    return p.step("life_factor", "a_{ISO}", hidden, "", _("Life factor for lubrication and dirt"), reference="ISO 281")


def _sketch(sheet: Sheet, title: str, d: Expr, D: Expr, B: Expr, F_r: Expr, F_a: Expr | None) -> Sketch:
    sketch = sheet.sketch(title, height=28)
    ring = (D - d) / 7
    for side in (1, -1):
        sketch.rectangle((0, side * d / 2), (B, side * (d / 2 + ring)), style="cut")
        sketch.rectangle((0, side * D / 2), (B, side * (D / 2 - ring)), style="cut")
        sketch.circle((B / 2, side * (d + D) / 4), sp.Min(2 * ring, 0.8 * B), style="hole")
    sketch.line((0, -D / 2), (0, D / 2), style="thin").line((B, -D / 2), (B, D / 2), style="thin")
    sketch.line((-B / 2, 0), (3 * B / 2, 0), style="centre").force((B / 2, D / 2), "down", ("F_r", F_r, "N"))
    if F_a is not None:
        sketch.force((0, 0), "right", ("F_a", F_a, "N"))
    sketch.dimension((B, -d / 2), (B, d / 2), d, side="right").dimension((B, -D / 2), (B, D / 2), D, side="right")
    return sketch.dimension((0, -D / 2), (B, -D / 2), B)
