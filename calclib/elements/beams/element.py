"""The class `Beam`: how a beam is described, and the order in which it is checked."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple, Self

import sympy as sp

from calclib.calculation_sheet import Sheet
from calclib.elements.beams import figures, section
from calclib.elements.beams.model import DistributedLoad, Load, Support
from calclib.elements.layout import GRAVITY, Layout, check_deflection, free_length, uniform_load
from calclib.elements.shared import (
    Designation,
    Element,
    IntermediateSteps,
    Number,
    Value,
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


class Arguments(NamedTuple):
    """The arguments of `beam`, as they were given."""

    length: Value
    section: Designation | None
    width: Value | None
    depth: Value | None
    diameter: Value | None
    bore: Value | None
    weak_axis: bool
    material: Designation | None
    safety: Number | None
    max_deflection: Value | None
    unbraced_length: Value | None
    weights: bool
    elastic_modulus: Value | None
    shear_modulus: Value | None
    yield_strength: Value | None


class Beam(Element):
    """What `beam` gives to its `with` statement. It is checked when that statement ends.

    Each support and load then has its results under its name: `b.a.reaction`, or `b["a"].reaction`.
    """

    def __init__(self, sheet: Sheet, id: str, title: str, given: Arguments):
        self._sheet, self._id, self._title, self._given = sheet, id, title, given
        self._layout = Layout(sheet, id, title)
        self._wanted: dict[str, str] = {}  # for `not_given`
        self._supports: list[Support] = []
        self._loads: list[Load] = []
        self._distributed: list[DistributedLoad] = []

    def __repr__(self) -> str:
        return f"<{self._title}>"

    def __getitem__(self, name: str) -> Element:
        return self._layout[name]

    def __enter__(self) -> Self:
        self._layout.open(self._declare)
        return self

    def __exit__(self, kind: Any, error: BaseException | None, traceback: Any) -> None:
        self._layout.close(error, self._complete, self._check)

    # What the author calls

    def support(self, name: str, *, at: Value, fixed: bool = False) -> Element:
        """A support that holds the beam up and down. A `fixed` one also keeps it from turning."""
        station = self._layout.add(name)
        true_or_false(self._id, fixed=fixed)
        self._supports.append(Support(name, self._layout.position(name, at), fixed))
        return station

    def load(self, name: str, *, at: Value, y: Value | None = None, couple: Value | None = None) -> Element:
        """An upward force `y` and an anticlockwise `couple`. With neither, it is a point whose deflection is wanted."""
        station, x = self._layout.add(name), self._layout.position(name, at)
        force = self._layout.argument(name, "y", "F", y, "N", _("force, upward"), signed=True)
        moment = self._layout.argument(name, "couple", "C", couple, "N*m", _("couple, anticlockwise"), signed=True)
        self._loads.append(Load(name, x, force, moment))
        return station

    def distributed(self, name: str, *, y: Value, start: Value | None = None, end: Value | None = None) -> Element:
        """A uniform upward load per length, over the whole beam unless it has a `start` or an `end`."""
        station, (first, last) = self._layout.add(name), self._layout.extent(name, start, end)
        size = self._layout.argument(name, "y", "q", y, "N/mm", _("load per length, upward"), signed=True)
        self._distributed.append(DistributedLoad(name, first, self.length if last is None else last, size))
        return station

    # The first block: arguments, section and loads

    def _declare(self, p: Part) -> None:
        given = self._given
        p.note(_("A straight beam on rigid supports, solved by the force method for Euler-Bernoulli bending."))
        self.length = p.argument("length", "L", given.length, "mm", _("Length"))
        self._material = material_of(p, "material", given.material, _("Material"))
        self._safety = p.argument(
            "safety", "S_{req}", given.safety, "", _("Required safety"), assumed="1.5", at_least=1
        )
        self._max_deflection = optional(
            p, "max_deflection", "y_{lim}", given.max_deflection, "mm", _("Allowed deflection")
        )

    def _complete(self, p: Part) -> None:
        given, material = self._given, self._material
        if not (self._loads or self._distributed or given.weights):
            raise SheetError(f"{self._id} has no load.")
        self._section, thickness = self._declare_section(p)
        self._E = listed_or_given(p, "elastic_modulus", "E", given.elastic_modulus, material, "GPa", _("Modulus"))
        meaning = _("Yield strength")
        self._R_e = listed_or_given(
            p, "yield_strength", "R_e", given.yield_strength, material, "MPa", meaning, size=thickness
        )
        self._layout.require_possible(self.length, self._supports, [each[:3] for each in self._distributed])
        if self._section.lateral:
            self._G = shear_modulus_of(p, given, material, self._E)
            free, meaning = free_length(self.length, self._supports), _("Unbraced length")
            self._unbraced = p.argument("unbraced_length", "l_u", given.unbraced_length, "mm", meaning, assumed=free)
        self._terms = [
            Term(size, load.x, order)
            for load in self._loads
            for size, order in ((load.y, FORCE), (load.couple, COUPLE))
            if size is not None
        ]
        self._terms += [term for each in self._distributed for term in uniform_load(each.y, each.start, each.end)]
        rho = p.listed("density", r"\rho", material, "density", "kg/m**3", _("Density"), shown=given.weights)
        self._line_mass = rho * self._section.area
        if given.weights:
            own = p.step("own_weight", "q_g", -self._line_mass * GRAVITY, "N/mm", _("The beam's own weight"))
            self._terms += uniform_load(own, ZERO, self.length)
        else:
            self._wanted[_("its own weight as a load")] = "weights"

    def _declare_section(self, p: Part) -> tuple[section.Section, Expr]:
        given = self._given
        if given.section is not None:
            return section.standard(p, given.section, given.weak_axis)
        if given.diameter is None:
            return section.rectangle(p, given.width, given.depth, show_area=given.weights)
        return section.circle(p, self._title, given.diameter, given.bore, show_area=given.weights)

    # The other blocks: solution and checks

    def _check(self) -> None:
        sheet, id, title = self._sheet, self._id, self._title
        self.sketch = figures.sketch(sheet, title, self.length, self._supports, self._loads, self._distributed)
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
            stations = [self[name] for name in _names(self._supports)]
            t.column("position", "x", [each.x for each in self._supports], "mm", _("Position"))
            t.column("reaction", "R", [station.reaction for station in stations], "N", _("Reaction, upward"))
            if any(each.fixed for each in self._supports):
                meaning = _("Couple of the support, anticlockwise")
                t.column("moment", "C", [getattr(station, "moment", 0) for station in stations], "N*m", meaning)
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
            self.deflection_at, self.deflection = check_deflection(p, largest, where, self._max_deflection)
            if self._max_deflection is None:
                self._wanted[_("deflection")] = "max_deflection"
            if self._section.lateral:
                self._check_lateral_torsional_buckling(p, *self._section.lateral)
            if self._section.tube:
                self._check_wall(p, *self._section.tube)
            if not self._given.weights:
                self._layout.warn_if_heavy(p, self._line_mass * self.length, self._supports)
            not_given(p, title, self._wanted)
            p.not_checked(
                _("Beams: axial force, local buckling, torsion, fatigue, deflection by shear, and the connections")
            )
        self._layout.attach_to(self)

    def _check_lateral_torsional_buckling(self, p: Part, I_z: Expr, I_t: Expr) -> None:
        critical = lateral_buckling.critical_moment(self._unbraced, self._E, I_z, self._G, I_t)
        M_cr = p.step("critical_moment", "M_{cr}", critical, "N*m", _("Moment at which a perfect beam tips sideways"))
        M_y = self._section.modulus * self._R_e
        slenderness = p.step("slenderness", r"\lambda", lateral_buckling.slenderness(M_y, M_cr), "", _("Slenderness"))
        # A section that is as stiff sideways has no weaker plane to buckle in.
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
    def _points(self) -> list[Support | Load]:
        return [*self._supports, *self._loads]

    def _sections(self, step: IntermediateSteps, plane: Plane) -> tuple[dict[str, str], list[Expr]]:
        """The names, labels and positions of all sections at which the stress can be largest."""
        rows = {each.name: (each.name, each.x) for each in self._points}
        for name, start, end, _size in self._distributed:
            if start is not ZERO:
                rows[f"{name}.start"] = (_("{name}, start").format(name=name), start)
            if end is not self.length:
                rows[f"{name}.end"] = (_("{name}, end").format(name=name), end)
        if peaks := maxima.moment_peaks(step, [plane]):
            candidates = [*(x for _text, x in rows.values()), *peaks]
            moments = [maxima.largest_moment(step, [plane], [x]) for x in candidates]
            rows["largest_moment"] = (_("Largest moment"), maxima.largest_of(step, moments, candidates, "N*m")[1])
        return {name: text for name, (text, _x) in rows.items()}, [x for _text, x in rows.values()]

    def _name_results(self, p: Part, step: IntermediateSteps, plane: Plane, deflections: dict[str, Expr]) -> None:
        for index, (name, _x, fixed) in enumerate(self._supports):
            reaction = step.cleared(plane.reactions[index, FORCE], maxima.NO_FORCE)
            self._layout.result(p, name, "reaction", "R", reaction, "N", _("reaction"))
            if fixed:
                self._layout.result(
                    p, name, "moment", "C", plane.reactions[index, COUPLE], "N*m", _("couple of the support")
                )
        for name, x, *_rest in self._points:
            self._layout.result(
                p, name, "slope", r"\theta", step.cleared(plane.slope(x), maxima.NO_SLOPE), "rad", _("slope")
            )
        for load in self._loads:
            self._layout.result(p, load.name, "deflection", "y", deflections[load.name], "mm", _("deflection"))


def _names(supports: Sequence[Support]) -> list[str]:
    return [each.name for each in supports]
