"""The first block of a shaft: its own arguments, its geometry and its material."""

from itertools import pairwise
from typing import Any

import sympy as sp

from calclib.calculation_sheet import Sheet
from calclib.elements.members import label
from calclib.elements.shafts import strength
from calclib.elements.shafts.description import BALANCE, Description
from calclib.elements.shafts.model import Material, Segment
from calclib.elements.shared import Element, IntermediateSteps, listed_or_given, material_of, optional, shear_modulus_of
from calclib.elements.solvers.force_method import ONE, ZERO
from calclib.formulas import endurance, sections, shaft_notches
from calclib.sheet import Expr, SheetError, const
from calclib.sheet.language import _
from calclib.sheet.part import Part

_ROUNDED = 1e-3  # of the torques' sizes: what typed values may leave unbalanced


class Setup(Description):
    """It refuses what cannot be built, before anything is solved."""

    def __init__(self, sheet: Sheet, id: str, title: str, given: Element):
        super().__init__(sheet, id, title)
        self._given = given

    def _begin(self) -> None:
        p, given = self._part, self._given
        p.note(_("A turning shaft on rigid supports, solved by the force method for Euler-Bernoulli bending."))
        self.material = material_of(p, "material", given.material, _("Material"))
        self._speed = optional(p, "speed", "n", given.speed, "rpm", _("Speed"), signed=True)

    def _complete(self) -> None:
        p, model = self._part, self._model
        if not model.segments:
            raise SheetError(f"{self._id} needs at least one segment().")
        self._step = IntermediateSteps(p, "bending", _("Working of the force method"))
        self._declare_duty(p)
        for before, segment in zip([None, *model.segments], model.segments, strict=False):
            segment.start = before.end if before else ZERO
            segment.end = self._step(before.end + segment.length, "mm") if before else segment.length
        self.length = p.step("length", "L", model.length, "mm", _("Length"), shown=False)
        stretches = [(name, start, model.length if end is None else end) for name, start, end, _q in model.spreads]
        self._require_possible(model.length, model.supports, stretches)
        self._declare_hubs(p)
        self._balance(p)
        self._material = self._read_material(p)
        for segment in model.segments:
            d, d_i, solid = segment.diameter, segment.bore, segment.bore is ZERO
            second_moment = sections.circle_second_moment(d) if solid else sections.tube_second_moment(d, d_i)
            area = sections.circle_area(d) if solid else sections.tube_area(d, d_i)
            segment.second_moment = self._step(second_moment, "mm**4")
            segment.line_mass = self._step(self._material.density * area, "kg/mm")
        for number, pair in enumerate(pairwise(model.segments), 1):
            for own, other in (pair, pair[::-1]):
                self._require_joined(p, number, own, other)
        for groove in model.grooves:
            message = _("{title}: the groove {name} must leave a wall").format(title=self._title, name=groove.name)
            p.require(2 * groove.depth < self._wall(groove.x), message)

    def _require_joined(self, p: Part, number: int, own: Segment, other: Segment) -> None:
        names = {"title": self._title, "number": number}
        radius = self._fillet if own.fillet is None else own.fillet
        length = shaft_notches.fillet_length(radius, sp.Max(other.diameter - own.diameter, 0) / 2)
        message = _("{title}: the fillet of shoulder {number} must fit on its segment")
        p.require(length <= own.length, message.format(**names))
        if other.bore is not ZERO:
            message = _("{title}: the segments at shoulder {number} must touch. Give an end plate as a segment")
            p.require(other.bore < own.diameter, message.format(**names))

    def _size(self, size: str, x: Expr) -> Expr:
        return self._model.at(self._step, size, x)

    def _wall(self, x: Expr) -> Expr:
        """The diameter less the bore."""
        return self._size("diameter", x) - self._size("bore", x)

    def _declare_duty(self, p: Part) -> None:
        given, model = self._given, self._model

        def argument(name: str, symbol: str, unit: str, meaning: str, assumed: str, **bounds: Any) -> Expr:
            return p.argument(name, symbol, getattr(given, name), unit, meaning, assumed=assumed, **bounds)

        self._fillet = None
        if len(model.segments) > 1 and any(segment.fillet is None for segment in model.segments):
            self._fillet = argument("fillet", "r", "mm", _("Fillet radius at the shoulders"), "0.5 mm")
        ratio = ONE
        if model.torques or model.thrusts:
            ratio = argument("torque_ratio", "R", "", _("Least over greatest torque"), "0", at_least=-1, at_most=1)
        self._duty = strength.Duty(
            given.finish,
            argument("reliability", "P_R", "percent", _("Reliability"), "99 %", at_least="50 %", at_most="99.9999 %"),
            ratio,
            optional(p, "peak_factor", "K_p", given.peak_factor, "", _("Peak load over the load given"), at_least=1),
            optional(p, "endurance_limit", "S_e'", given.endurance_limit, "MPa", _("Endurance limit of a specimen")),
            argument(
                "required_fatigue_safety", "S_{D,req}", "", _("Required safety against fatigue"), "1.5", at_least=1
            ),
            argument("required_yield_safety", "S_{F,req}", "", _("Required safety against yield"), "1.5", at_least=1),
        )
        self._limit = optional(p, "max_deflection", "y_{lim}", given.max_deflection, "mm", _("Allowed deflection"))
        self._twist = optional(p, "max_twist", r"\varphi_{lim}", given.max_twist, "deg", _("Allowed twist"))
        if model.thrusts:
            meaning = _("Required safety against buckling")
            self._stability = argument("required_buckling_safety", "S_{b,req}", "", meaning, "5", at_least=1)
        if self._speed is not None:
            meaning = _("Allowed share of the critical speed")
            self._share = argument("max_speed_ratio", r"\nu_{lim}", "", meaning, "0.5", below=1)

    def _declare_hubs(self, p: Part) -> None:
        """A key or a hub whose length is left out is as long as the shaft is thick."""
        for load in self._model.loads:
            if load.key is None and load.press_fit is None:
                continue
            d = self._size("diameter", load.x)
            d = self._result(p, load.name, "diameter", "d", d, "mm", _("diameter of the shaft"))
            if load.key is not None:
                if load.torque is None:
                    raise SheetError(f"{self._id}: the key of {load.name} needs a torque=.")
                given, what = load.key["length"], _("length of the key")
                load.key["length"] = self._value(load.name, "key_length", "l", given, "mm", what, assumed=d)
            if load.press_fit is not None:
                given, what = None if load.press_fit is True else load.press_fit, _("length of the press fit")
                load.press_fit = self._value(load.name, "press_fit", "l_p", given, "mm", what, assumed=d)
                self[load.name].press_fit = load.press_fit

    def _balance(self, p: Part) -> None:
        loads = [load for load in self._model.loads if load.torque is not None]
        free = [load for load in loads if load.torque is BALANCE]
        known = [load.torque for load in loads if load.torque is not BALANCE]
        if len(free) > 1 or (free and not known):
            raise SheetError(f'{self._id}: one torque may be "{BALANCE}", and at least one other must be given.')
        if free:
            name, meaning = free[0].name, _("{name}: torque that balances the others").format(name=free[0].name)
            free[0].torque = p.step(f"{name}.torque", label("T", name), -sp.Add(*known), "N*m", meaning)
            self[name].torque = free[0].torque
        elif known:
            message = _('{title}: the torques of {names} must add up to zero, or one of them be "balance"')
            message = message.format(title=self._title, names=", ".join(load.name for load in loads))
            p.require(sp.Abs(sp.Add(*known)) <= _ROUNDED * sp.Max(*map(sp.Abs, known)), message)

    def _read_material(self, p: Part) -> Material:
        given, row = self._given, self.material
        diameters = sp.Max(*(segment.diameter for segment in self._model.segments))
        blank = p.step("blank", "d_{max}", diameters, "mm", _("Diameter by which the strength goes"), shown=False)

        def read(name: str, symbol: str, unit: str, meaning: str, size: Expr = None) -> Expr:
            return listed_or_given(p, name, symbol, getattr(given, name), row, unit, meaning, size=size)

        modulus = read("elastic_modulus", "E", "GPa", _("Modulus"))
        return Material(
            modulus,
            shear_modulus_of(p, given, row, modulus),
            read("density", r"\rho", "kg/m**3", _("Density")),
            read("yield_strength", "R_e", "MPa", _("Yield strength"), blank),
            read("ultimate_strength", "R_m", "MPa", _("Tensile strength"), blank),
            self._is_steel(p, modulus),
        )

    def _is_steel(self, p: Part, modulus: Expr) -> Expr:
        """Whatever its material is called, a shaft that is given the modulus of another metal is not of steel."""
        symbol, meaning = r"\text{" + _("steel") + "}", _("Steel (1) or not (0)")
        listed = p.listed("is_steel", symbol, self.material, "is_steel", "", meaning, shown=False)
        if self._given.elastic_modulus is None:
            return listed
        stiff = sp.Piecewise((listed, modulus >= const(endurance.LEAST_STEEL_MODULUS)), (0, True))
        return p.step("working.is_steel", symbol, stiff, "", meaning, shown=False)
