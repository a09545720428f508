"""The section of a beam: a standard one, a rectangle or a round."""

from typing import NamedTuple

import sympy as sp

from calclib import standards
from calclib.elements.shared import Element, IntermediateSteps, optional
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
    sideways: tuple[Expr, Expr] | None = None  # if it can tip: the weak second moment, and the torsion constant
    tube: tuple[Expr, Expr] | None = None  # its diameter and bore


def standard(p: Part, given: Element) -> tuple[Section, Expr]:
    """A section's properties, and the thickness by which its strength goes."""
    row = p.designated("section", given.section, standards.SECTIONS, _("Section"))
    axis = "_weak" * given.weak_axis
    A = p.listed("area", "A", row, "area", "mm**2", _("Area"))
    I = p.listed("second_moment", "I", row, f"second_moment{axis}", "cm**4", _("Second moment of area"))
    W = p.listed("section_modulus", "W", row, f"section_modulus{axis}", "cm**3", _("Elastic section modulus"))
    t = p.listed("flange_thickness", "t_f", row, "flange_thickness", "mm", _("Thickness of the flange"))
    if not given.weak_axis:
        A_s = p.listed("shear_area", "A_s", row, "shear_area", "mm**2", _("Shear area"))
        I_z = p.listed("second_moment_weak", "I_z", row, "second_moment_weak", "cm**4", _("Second moment, weak axis"))
        I_t = p.listed("torsion_constant", "I_t", row, "torsion_constant", "cm**4", _("Torsion constant"))
        return Section(A, I, W, A_s, (I_z, I_t)), t
    b = p.listed("width", "b", row, "width", "mm", _("Width"))
    A_s = p.step("shear_area", "A_s", sections.rectangle_area(t, b), "mm**2", _("Shear area, taken as one flange"))
    return Section(A, I, W, A_s), t


def plain(p: Part, title: str, given: Element) -> tuple[Section, Expr]:
    sideways = tube = None
    if given.diameter is None:
        b = p.argument("width", "b", given.width, "mm", _("Width"))
        h = p.argument("depth", "h", given.depth, "mm", _("Depth"))
        area, second_moment = sections.rectangle_area(b, h), sections.rectangle_second_moment(b, h)
        shear_area = stepped_beams.rectangle_shear_area(area)
        step = IntermediateSteps(p, "section", _("Working for the section"))
        thickness = p.step("thickness", "t", sp.Min(b, h), "mm", _("Thickness"), shown=False)
        coefficient = step(torsion.stiffness_coefficient(step(torsion.side_ratio(b, h))))
        I_z, I_t = sections.rectangle_second_moment(h, b), torsion.rectangle_constant(b, h, coefficient)
        sideways = (
            p.step("second_moment_weak", "I_z", I_z, "mm**4", _("Second moment, weak axis"), shown=False),
            p.step("torsion_constant", "I_t", I_t, "mm**4", _("Torsion constant"), shown=False),
        )
    else:
        thickness = h = p.argument("diameter", "d", given.diameter, "mm", _("Diameter"))
        d_i = optional(p, "bore", "d_i", given.bore, "mm", _("Bore"), at_least=0)
        area, second_moment = sections.circle_area(h), sections.circle_second_moment(h)
        if d_i is not None:
            p.require(d_i < h, _("{title}: the bore must be smaller than the diameter").format(title=title))
            tube = h, d_i
            thickness = p.step("thickness", "t", h - d_i, "mm", _("Thickness"), shown=False)  # of both walls
            area, second_moment = sections.tube_area(h, d_i), sections.tube_second_moment(h, d_i)
        shear_area = stepped_beams.round_shear_area(h, ZERO if d_i is None else d_i)
    A = p.step("area", "A", area, "mm**2", _("Area"), shown=given.weights)
    I = p.step("second_moment", "I", second_moment, "mm**4", _("Second moment of area"))
    W = p.step("section_modulus", "W", I / (h / 2), "mm**3", _("Elastic section modulus"))
    A_s = p.step("shear_area", "A_s", shear_area, "mm**2", _("Shear area"))
    return Section(A, I, W, A_s, sideways, tube), thickness
