"""The section of a beam: a standard one, a rectangle or a circle.

Each function gives the section, and the thickness that decides the strength of its material.
"""

from typing import NamedTuple

import sympy as sp

from calclib import standards
from calclib.elements.shared import Designation, IntermediateSteps, Value, optional
from calclib.elements.solvers.force_method import ZERO
from calclib.elements.solvers.formulas import stepped_beams
from calclib.formulas import sections, torsion
from calclib.sheet import Expr
from calclib.sheet.language import _
from calclib.sheet.part import Part


class Section(NamedTuple):
    area: Expr
    second_moment: Expr
    modulus: Expr
    shear_area: Expr  # the shear force over the greatest shear stress
    lateral: tuple[Expr, Expr] | None = None  # I_z and I_t, if it can buckle laterally
    tube: tuple[Expr, Expr] | None = None  # its diameter and bore


def standard(p: Part, designation: Designation, weak_axis: bool) -> tuple[Section, Expr]:
    row = p.designated("section", designation, standards.SECTIONS, _("Section"))
    axis = "_weak" * weak_axis
    A = p.listed("area", "A", row, "area", "mm**2", _("Area"))
    I = p.listed("second_moment", "I", row, f"second_moment{axis}", "cm**4", _("Second moment of area"))
    W = p.listed("section_modulus", "W", row, f"section_modulus{axis}", "cm**3", _("Elastic section modulus"))
    t = p.listed("flange_thickness", "t_f", row, "flange_thickness", "mm", _("Thickness of the flange"))
    if not weak_axis:
        A_s = p.listed("shear_area", "A_s", row, "shear_area", "mm**2", _("Shear area"))
        I_z = p.listed("second_moment_weak", "I_z", row, "second_moment_weak", "cm**4", _("Second moment, weak axis"))
        I_t = p.listed("torsion_constant", "I_t", row, "torsion_constant", "cm**4", _("Torsion constant"))
        return Section(A, I, W, A_s, (I_z, I_t)), t
    b = p.listed("width", "b", row, "width", "mm", _("Width"))
    A_s = p.step("shear_area", "A_s", sections.rectangle_area(t, b), "mm**2", _("Shear area, taken as one flange"))
    return Section(A, I, W, A_s), t


def rectangle(p: Part, width: Value | None, depth: Value | None, *, show_area: bool) -> tuple[Section, Expr]:
    b = p.argument("width", "b", width, "mm", _("Width"))
    h = p.argument("depth", "h", depth, "mm", _("Depth"))
    area, second_moment = sections.rectangle_area(b, h), sections.rectangle_second_moment(b, h)
    shear_area = stepped_beams.rectangle_shear_area(area)
    step = IntermediateSteps(p, "section", _("Working for the section"))
    thickness = p.step("thickness", "t", sp.Min(b, h), "mm", _("Thickness"), shown=False)
    coefficient = step(torsion.stiffness_coefficient(step(torsion.side_ratio(b, h))))
    I_z, I_t = sections.rectangle_second_moment(h, b), torsion.rectangle_constant(b, h, coefficient)
    lateral = (
        p.step("second_moment_weak", "I_z", I_z, "mm**4", _("Second moment, weak axis"), shown=False),
        p.step("torsion_constant", "I_t", I_t, "mm**4", _("Torsion constant"), shown=False),
    )
    return _properties(p, area, second_moment, h, shear_area, show_area)._replace(lateral=lateral), thickness


def circle(p: Part, title: str, diameter: Value, bore: Value | None, *, show_area: bool) -> tuple[Section, Expr]:
    tube = None
    thickness = d = p.argument("diameter", "d", diameter, "mm", _("Diameter"))
    d_i = optional(p, "bore", "d_i", bore, "mm", _("Bore"), at_least=0)
    area, second_moment = sections.circle_area(d), sections.circle_second_moment(d)
    if d_i is not None:
        p.require(d_i < d, _("{title}: the bore must be smaller than the diameter").format(title=title))
        tube = d, d_i
        thickness = p.step("thickness", "t", d - d_i, "mm", _("Thickness"), shown=False)  # of both walls
        area, second_moment = sections.tube_area(d, d_i), sections.tube_second_moment(d, d_i)
    shear_area = stepped_beams.round_shear_area(d, ZERO if d_i is None else d_i)
    return _properties(p, area, second_moment, d, shear_area, show_area)._replace(tube=tube), thickness


def _properties(p: Part, area: Expr, second_moment: Expr, depth: Expr, shear_area: Expr, show_area: bool) -> Section:
    A = p.step("area", "A", area, "mm**2", _("Area"), shown=show_area)
    I = p.step("second_moment", "I", second_moment, "mm**4", _("Second moment of area"))
    W = p.step("section_modulus", "W", I / (depth / 2), "mm**3", _("Elastic section modulus"))
    A_s = p.step("shear_area", "A_s", shear_area, "mm**2", _("Shear area"))
    return Section(A, I, W, A_s)
