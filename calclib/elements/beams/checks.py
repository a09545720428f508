"""How a beam is described, and the order in which it is checked."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import sympy as sp

from calclib.calculation_sheet import Sheet
from calclib.elements.beams import figures
from calclib.elements.beams.section import plain, standard
from calclib.elements.members import GRAVITY, Layout, spread
from calclib.elements.shared import (
    Element,
    IntermediateSteps,
    listed_or_given,
    material_of,
    not_given,
    optional,
    shear_modulus_of,
    true_or_false,
)
from calclib.elements.solvers import maxima
from calclib.elements.solvers.force_method import COUPLE, FORCE, ZERO, Member, Plane, Term
from calclib.formulas import lateral_buckling, stress
from calclib.sheet import Expr, SheetError
from calclib.sheet.language import _
from calclib.sheet.part import Part

_AS_STIFF = 0.999  # equal, but for rounding


class Support(NamedTuple):
    name: str
    x: Expr
    fixed: bool


class Load(NamedTuple):
    name: str
    x: Expr
    y: Expr | None
    couple: Expr | None


class Spread(NamedTuple):
    name: str
    start: Expr
    end: Expr
    y: Expr


class Beam(Layout):
    """What `beam` gives to its `with` statement."""

    def __init__(self, sheet: Sheet, id: str, title: str, given: Element):
        super().__init__(sheet, id, title)
        self._given = given
        self._supports: list[Support] = []
        self._loads: list[Load] = []
        self._spreads: list[Spread] = []

    def support(self, name: str, *, at: Any, fixed: bool = False) -> Element:
        """A support that holds the beam up and down. A `fixed` one also keeps it from turning."""
        place = self._place(name)
        true_or_false(self._id, fixed=fixed)
        self._supports.append(Support(name, self._position(name, at), fixed))
        return place

    def load(self, name: str, *, at: Any, y: Any = None, couple: Any = None) -> Element:
        """An upward force `y` and an anticlockwise `couple`. With neither, it is a point whose deflection is wanted."""
        place, x = self._place(name), self._position(name, at)
        force = self._value(name, "y", "F", y, "N", _("force, upward"), signed=True)
        moment = self._value(name, "couple", "C", couple, "N*m", _("couple, anticlockwise"), signed=True)
        self._loads.append(Load(name, x, force, moment))
        return place

    def distributed(self, name: str, *, y: Any, start: Any = None, end: Any = None) -> Element:
        """A uniform upward load per length, over the whole beam unless it has a `start` or an `end`."""
        place, (first, last) = self._place(name), self._stretch(name, start, end)
        size = self._value(name, "y", "q", y, "N/mm", _("load per length, upward"), signed=True)
        self._spreads.append(Spread(name, first, self.length if last is None else last, size))
        return place

    def _begin(self) -> None:
        p, given = self._part, self._given
        p.note(_("A straight beam on rigid supports, solved by the force method for Euler-Bernoulli bending."))
        self.length = p.argument("length", "L", given.length, "mm", _("Length"))
        self._material = material_of(p, "material", given.material, _("Material"))
        self._safety = p.argument(
            "safety", "S_{req}", given.safety, "", _("Required safety"), assumed="1.5", at_least=1
        )
        self._limit = optional(p, "max_deflection", "y_{lim}", given.max_deflection, "mm", _("Allowed deflection"))

    def _complete(self) -> None:
        p, given, material = self._part, self._given, self._material
        if not (self._loads or self._spreads or given.weights):
            raise SheetError(f"{self._id} has no load.")
        self._section, thickness = standard(p, given) if given.section is not None else plain(p, self._title, given)
        self._E = listed_or_given(p, "elastic_modulus", "E", given.elastic_modulus, material, "GPa", _("Modulus"))
        meaning = _("Yield strength")
        self._R_e = listed_or_given(
            p, "yield_strength", "R_e", given.yield_strength, material, "MPa", meaning, size=thickness
        )
        self._require_possible(self.length, self._supports, [each[:3] for each in self._spreads])
        if self._section.sideways:
            self._G = shear_modulus_of(p, given, material, self._E)
            free, meaning = self._free_length(self._supports), _("Unbraced length")
            self._unbraced = p.argument("unbraced_length", "l_u", given.unbraced_length, "mm", meaning, assumed=free)
        self._terms = [
            Term(size, load.x, order)
            for load in self._loads
            for size, order in ((load.y, FORCE), (load.couple, COUPLE))
            if size is not None
        ]
        self._terms += [term for each in self._spreads for term in spread(each.y, each.start, each.end)]
        rho = p.listed("density", r"\rho", material, "density", "kg/m**3", _("Density"), shown=given.weights)
        self._line_mass = rho * self._section.area
        if given.weights:
            own = p.step("own_weight", "q_g", -self._line_mass * GRAVITY, "N/mm", _("The beam's own weight"))
            self._terms += spread(own, ZERO, self.length)
        else:
            self._wanted[_("its own weight as a load")] = "weights"

    def _check(self) -> None:
        sheet, id, title = self._sheet, self._id, self._title
        self.sketch = figures.sketch(sheet, title, self.length, self._supports, self._loads, self._spreads)
        sheet.show(self.sketch)
        with sheet.part(id, _("{title}, working").format(title=title)) as p:
            step = IntermediateSteps(p, "bending", _("Working of the force method"))
            stiffness = step(self._E * self._section.second_moment, "N*mm**2")
            member = Member(step, [self.length], [stiffness], [(each.x, each.fixed) for each in self._supports])
            plane = member.loaded(self._terms)
            labels, positions = self._sections(step, plane)
            moments = [maxima.largest_moment(step, [plane], [x]) for x in positions]
            shears = [maxima.largest_shear(step, [plane], [x]) for x in positions]
            deflections = [step.cleared(plane.deflection(x), maxima.NO_DEFLECTION) for x in positions]
            largest, where = maxima.largest_deflection(member, [plane])
            self._name_results(p, step, plane, dict(zip(labels, deflections, strict=True)))

        with sheet.table(
            f"{id}.supports", _("{title}, reactions").format(title=title), rows=_names(self._supports)
        ) as t:
            places = [self[name] for name in _names(self._supports)]
            t.column("position", "x", [each.x for each in self._supports], "mm", _("Position"))
            t.column("reaction", "R", [place.reaction for place in places], "N", _("Reaction, upward"))
            if any(each.fixed for each in self._supports):
                meaning = _("Couple of the support, anticlockwise")
                t.column("moment", "C", [getattr(place, "moment", 0) for place in places], "N*m", meaning)
        self.diagrams = figures.diagrams(sheet, title, plane)
        sheet.show(self.diagrams)

        with sheet.table(f"{id}.sections", _("{title}, stresses").format(title=title), rows=labels) as t:
            t.column("position", "x", positions, "mm", _("Position"))
            t.column("deflection", "y", deflections, "mm", _("Deflection"))
            M = t.column("moment", "M", moments, "N*m", _("Size of the bending moment"))
            V = t.column("shear", "V", shears, "N", _("Size of the shear force"))
            sigma = t.step("bending_stress", r"\sigma", M / self._section.modulus, "MPa", _("Bending stress"))
            tau = t.step("shear_stress", r"\tau", V / self._section.shear_area, "MPa", _("Greatest shear stress"))
            meaning = _("Von Mises stress, as if both were at one point")
            combined = t.step("stress", r"\sigma_v", stress.von_mises(sigma, tau), "MPa", meaning)

        with sheet.part(id, title) as p:
            self.moment = p.step("moment", "M_{max}", M.max(), "N*m", _("Largest bending moment"))
            self.shear = p.step("shear", "V_{max}", V.max(), "N", _("Largest shear force"), shown=False)
            self.stress = p.step("stress", r"\sigma_{max}", combined.max(), "MPa", _("Largest stress"), shown=False)
            meaning = _("Safety against yield")
            self.yield_safety = p.check(
                "yield_safety", "S", self._R_e / combined.max(), "", meaning, at_least=self._safety
            )
            self._check_deflection(p, largest, where)
            if self._section.sideways:
                self._check_tipping(p, *self._section.sideways)
            if self._section.tube:
                self._check_wall(p, *self._section.tube)
            if not self._given.weights:
                self._leave_out_weight(p, self._line_mass * self.length, self._supports)
            not_given(p, title, self._wanted)
            p.not_checked(
                _("Beams: axial force, local buckling, torsion, fatigue, deflection by shear, and the connections")
            )

    def _check_tipping(self, p: Part, I_z: Expr, I_t: Expr) -> None:
        critical = lateral_buckling.critical_moment(self._unbraced, self._E, I_z, self._G, I_t)
        M_cr = p.step("critical_moment", "M_{cr}", critical, "N*m", _("Moment at which a perfect beam tips sideways"))
        M_y = self._section.modulus * self._R_e
        slenderness = p.step("slenderness", r"\lambda", lateral_buckling.slenderness(M_y, M_cr), "", _("Slenderness"))
        # A section that is as stiff sideways has no weaker plane to tip into.
        chi = sp.Piecewise(
            (lateral_buckling.reduction(slenderness), I_z < _AS_STIFF * self._section.second_moment), (1, True)
        )
        chi = p.step("reduction", r"\chi", chi, "", _("Reduction"), shown=False)
        safety, meaning, source = chi * M_y / self.moment, _("Safety against tipping"), _("EN 1993-1-1, curve d")
        self.buckling_safety = p.check(
            "buckling_safety", "S_b", safety, "", meaning, at_least=self._safety, reference=source
        )

    def _check_wall(self, p: Part, d: Expr, d_i: Expr) -> None:
        safety = lateral_buckling.tube_wall_strength(self._E, d, d_i) / self.stress
        meaning = _("Safety against buckling of the wall")
        self.wall_safety = p.check("wall_safety", "S_w", safety, "", meaning, at_least=self._safety)

    @property
    def _points(self) -> list[Any]:
        return [*self._supports, *self._loads]

    def _sections(self, step: IntermediateSteps, plane: Plane) -> tuple[dict[str, str], list[Expr]]:
        """The names, labels and positions of all sections at which the stress can be largest."""
        rows = {each.name: (each.name, each.x) for each in self._points}
        for name, start, end, _size in self._spreads:
            if start is not ZERO:
                rows[f"{name}.start"] = (_("{name}, start").format(name=name), start)
            if end is not self.length:
                rows[f"{name}.end"] = (_("{name}, end").format(name=name), end)
        if moment_peaks := maxima.moment_peaks(step, [plane]):
            places = [*(x for _text, x in rows.values()), *moment_peaks]
            moments = [maxima.largest_moment(step, [plane], [x]) for x in places]
            rows["largest_moment"] = (_("Largest moment"), maxima.largest_of(step, moments, places, "N*m")[1])
        return {name: text for name, (text, _x) in rows.items()}, [x for _text, x in rows.values()]

    def _name_results(self, p: Part, step: IntermediateSteps, plane: Plane, deflections: dict[str, Expr]) -> None:
        for index, (name, _x, fixed) in enumerate(self._supports):
            reaction = step.cleared(plane.reactions[index, FORCE], maxima.NO_FORCE)
            self._result(p, name, "reaction", "R", reaction, "N", _("reaction"))
            if fixed:
                self._result(p, name, "moment", "C", plane.reactions[index, COUPLE], "N*m", _("couple of the support"))
        for name, x, *_rest in self._points:
            self._result(p, name, "slope", r"\theta", step.cleared(plane.slope(x), maxima.NO_SLOPE), "rad", _("slope"))
        for load in self._loads:
            self._result(p, load.name, "deflection", "y", deflections[load.name], "mm", _("deflection"))


def _names(supports: Sequence[Support]) -> list[str]:
    return [each.name for each in supports]
