"""The order in which a shaft is checked, and the checks of its stiffness."""

from typing import Any

import sympy as sp

from calclib.elements.bearings import bearing
from calclib.elements.keys import key
from calclib.elements.members import label
from calclib.elements.shafts import figures, strength
from calclib.elements.shafts.model import Load, Support
from calclib.elements.shafts.sections import Finder
from calclib.elements.shafts.setup import Setup
from calclib.elements.shafts.statics import Statics
from calclib.elements.shared import not_given, times
from calclib.elements.solvers import maxima
from calclib.elements.solvers.force_method import COUPLE, ZERO
from calclib.elements.solvers.formulas import vibration
from calclib.formulas import columns, keys
from calclib.sheet import Expr
from calclib.sheet.language import _
from calclib.sheet.part import Part


class Shaft(Setup):
    """What `shaft` gives to its `with` statement."""

    def _check(self) -> None:
        sheet, model, id, title = self._sheet, self._model, self._id, self._title
        self.outline = figures.outline(model)
        self.sketch = figures.sketch(sheet, model)
        sheet.show(self.sketch)
        with sheet.part(id, _("{title}, working").format(title=title)) as p:
            step = self._step
            step.part = p
            statics = Statics(step, model, self._material, self._given.weights)
            finder = Finder(statics, self._fillet)
            named, between = finder.all(), finder.between()
            reactions = [statics.reactions(index) for index in range(len(model.supports))]
            self._name_reactions(p, statics, reactions)
            movements = {each.name: (statics.deflection(each.x), statics.slope(each.x)) for each in model.points}
            # The search for it takes half as many steps again, so it is made only where it is checked.
            largest = maxima.largest_deflection(statics.member, statics.planes) if self._limit is not None else None
            twist = statics.twist() if model.torques else None
            mode = statics.first_mode()
            pushed = statics.compression(self._duty.torque_ratio) if model.thrusts else None
            if any(load.key is not None for load in model.loads):
                often = sp.Piecewise((keys.MANY_REVERSALS, self._duty.torque_ratio < 0), (0, True))
                self._reversals = p.step("reversals", "N_W", often, "", _("Reversals of the torque"), shown=False)
        self._show_places(reactions, movements)
        self.diagrams = figures.diagrams(sheet, statics)
        sheet.show(self.diagrams)

        with sheet.part(id, _("{title}, stiffness").format(title=title)) as p:
            self._check_places(p, movements)
            if largest:
                self._check_deflection(p, *largest)
            if twist is not None:
                self._check_twist(p, twist)
            self._check_speed(p, *mode)
            if pushed is not None:
                self._check_buckling(p, pushed)
            self._list_omissions(p)
        safeties = strength.check(sheet, model, self._material, self._duty, named, between)
        self.fatigue_safety, self.yield_safety = safeties
        for support in model.supports:
            if support.bearing is not None:
                self._check_bearing(support, support.bearing)
        for load in model.loads:
            if load.key is not None:
                self._check_key(load, load.key)

    def _name_reactions(self, p: Part, statics: Statics, reactions: list[dict[str, Expr]]) -> None:
        model = self._model
        for index, (support, parts) in enumerate(zip(model.supports, reactions, strict=True)):
            name = support.name
            self._result(p, name, "reaction", "R", maxima.magnitude(list(parts.values())), "N", _("reaction"))
            for plane in ("y", "z"):
                what = _("reaction along {axis}").format(axis=plane)
                self._result(p, name, f"reaction_{plane}", f"R_{plane}", parts.get(plane, ZERO), "N", what)
            if support.fixed:
                couple = maxima.magnitude(list(statics.reactions(index, COUPLE).values()))
                self._result(p, name, "moment", "C", couple, "N*m", _("couple of the support"))
            if model.thrusts:
                thrust = -statics.net_thrust() if support in model.locating else ZERO
                self._result(p, name, "reaction_x", "R_x", thrust, "N", _("axial reaction"))
            if support.bearing is not None:
                self._result(
                    p, name, "diameter", "d", self._size("diameter", support.x), "mm", _("diameter of the shaft")
                )
        for load in model.loads:
            if load.key is not None:
                room = self._size("end", load.x) - self._size("start", load.x)
                self._result(p, load.name, "seat_length", "l_s", room, "mm", _("length of its segment"))
                self._result(p, load.name, "wall", "s", self._wall(load.x) / 2, "mm", _("wall of the shaft"))

    def _show_places(self, reactions: list[dict[str, Expr]], movements: dict[str, tuple[Expr, Expr]]) -> None:
        sheet, model, title = self._sheet, self._model, self._title
        names = [support.name for support in model.supports]
        with sheet.table(f"{self._id}.supports", _("{title}, supports").format(title=title), rows=names) as t:
            t.column("position", "x", [support.x for support in model.supports], "mm", _("Position"))
            for plane in reactions[0]:
                meaning = _("Reaction along {axis}").format(axis=plane)
                t.column(f"reaction_{plane}", f"R_{plane}", [parts[plane] for parts in reactions], "N", meaning)
            t.column("reaction", "R", [self[name].reaction for name in names], "N", _("Radial reaction"))
            if model.thrusts:
                meaning = _("Axial reaction") if len(model.locating) == 1 else _("Axial reaction, if it takes it all")
                t.column("reaction_x", "R_x", [self[name].reaction_x for name in names], "N", meaning)
            if any(support.fixed for support in model.supports):
                couples = [getattr(self[name], "moment", ZERO) for name in names]
                t.column("moment", "C", couples, "N*m", _("Couple of the support"))
            t.column("slope", r"\theta", [movements[name][1] for name in names], "mrad", _("Slope"))
        if names := [load.name for load in model.loads]:
            with sheet.table(f"{self._id}.loads", _("{title}, at the loads").format(title=title), rows=names) as t:
                t.column("position", "x", [load.x for load in model.loads], "mm", _("Position"))
                t.column("deflection", "y", [movements[name][0] for name in names], "mm", _("Deflection"))
                t.column("slope", r"\theta", [movements[name][1] for name in names], "mrad", _("Slope"))

    def _check_places(self, p: Part, movements: dict[str, tuple[Expr, Expr]]) -> None:
        model = self._model

        def limited(name: str, result: str, symbol: str, value: Expr, unit: str, what: str, limit: Expr) -> None:
            if limit is None:
                self._result(p, name, result, symbol, value, unit, what)
                return
            value = p.step(f"working.{name}_{result}", f"{symbol}({label('x', name)})", value, unit, what, shown=False)
            meaning = _("{what} at {name}").format(what=what, name=name)
            checked = p.check(
                f"{name}.{result}", label(symbol, name), value, unit, meaning, at_most=limit, cases="service"
            )
            setattr(self[name], result, checked)

        for each in model.points:
            limited(each.name, "slope", r"\theta", movements[each.name][1], "mrad", _("Slope"), each.max_slope)
        for load in model.loads:
            limited(load.name, "deflection", "y", movements[load.name][0], "mm", _("Deflection"), load.max_deflection)

    def _list_omissions(self, p: Part) -> None:
        model, wanted = self._model, self._wanted
        loads, free = model.loads, [support for support in model.supports if not support.fixed]
        driven = [load for load in loads if load.torque is not None]
        places: list[tuple[str, str, list[Any]]] = [
            (_("slope at {names}"), "max_slope", [each for each in free if each.max_slope is None]),
            (_("slope at {names}"), "max_slope", [each for each in loads if each.max_slope is None]),
            (_("bearings at {names}"), "bearing", [each for each in free if each.bearing is None]),
            (_("hubs of {names}"), "key", [each for each in driven if each.key is None and each.press_fit is None]),
        ]
        if self._limit is None:
            places += [(_("deflection at {names}"), "max_deflection", [l for l in loads if l.max_deflection is None])]
        for text, keyword, found in places:
            if found:
                wanted[text.format(names=", ".join(each.name for each in found))] = keyword
        if self._duty.peak_factor is None:
            wanted[_("peaks above the loads given")] = "peak_factor"
        if not self._given.weights:
            wanted[_("weights as loads")] = "weights"
            masses = [each.line_mass * each.length for each in model.segments]
            masses += [load.mass for load in loads if load.mass is not None]
            self._leave_out_weight(p, sp.Add(*masses), model.supports)
        not_given(p, self._title, wanted)
        p.not_checked(_("Shafts: torsional vibration; soft bearings and shear, which lower the critical speed"))
        if pressed := ", ".join(load.name for load in loads if load.press_fit is not None):
            message = _("{title}: the grip at {names}, unless an interference fit checks it")
            p.not_checked(message.format(title=self._title, names=pressed))

    def _check_twist(self, p: Part, angle: Expr) -> None:
        meaning = _("Largest twist between two sections")
        angle = p.step("working.twist", r"\int \frac{T}{G J}\,dx", angle, "deg", meaning, shown=False)
        if self._twist is None:
            self.twist = p.step("twist", r"\varphi", angle, "deg", meaning)
            self._wanted[_("twist")] = "max_twist"
        else:
            self.twist = p.check("twist", r"\varphi", angle, "deg", meaning, at_most=self._twist, cases="service")

    def _check_speed(self, p: Part, slowest: Expr, share: Expr) -> None:
        n_D = p.step("dunkerley_speed", "n_D", slowest, "rpm", _("Dunkerley's estimate"), shown=False)
        share = p.step("first_mode_share", r"\lambda", share, "", _("Share of the first mode"), shown=False)
        meaning = _("First critical speed in bending, from Dunkerley's estimate and the first mode's share of his sum")
        self.critical_speed = p.step("critical_speed", "n_c", vibration.critical_speed(n_D, share), "rpm", meaning)
        if self._speed is None:
            self._wanted[_("critical speed")] = "speed"
        else:
            ratio, meaning = sp.Abs(self._speed) / self.critical_speed, _("Speed over the critical speed")
            self.speed_ratio = p.check("speed_ratio", r"\nu", ratio, "", meaning, at_most=self._share)

    def _check_buckling(self, p: Part, pushed: Expr) -> None:
        """As if all of it were as slender as its most slender segment, and bore its largest compression."""
        model = self._model
        N = p.step(
            "compression", "N_c", times(self._duty.peak_factor, pushed), "N", _("Largest compression"), shown=False
        )
        l = p.step("free_length", "l_b", self._free_length(model.supports), "mm", _("Buckling length"), shown=False)
        least = sp.Min(*(segment.second_moment for segment in model.segments))
        I = p.step("least_second_moment", "I_{min}", least, "mm**4", _("Second moment of area"), shown=False)
        safety, meaning = columns.euler_load(self._material.modulus, I, l, 1) / N, _("Safety against buckling")
        self.buckling_safety = p.check("buckling_safety", "S_b", safety, "", meaning, at_least=self._stability)

    def _check_bearing(self, support: Support, arguments: dict[str, Any]) -> None:
        place, model = self[support.name], self._model
        supplied = {
            "radial": place.reaction,
            "axial": place.reaction_x if model.thrusts and support in model.locating else None,
            "speed": self._speed,
            "seat": place.diameter,
            "peak_factor": self._duty.peak_factor,
            "title": _("{title}, bearing {name}").format(title=self._title, name=support.name),
            "sketch": False,
        }
        place.bearing = bearing(self._sheet, f"{self._id}.{support.name}", **supplied | arguments)
        vars(place).update(vars(place.bearing))

    def _check_key(self, load: Load, arguments: dict[str, Any]) -> None:
        place, id = self[load.name], f"{self._id}.{load.name}.key"
        supplied = {
            "reversals": self._reversals,
            "diameter": place.diameter,
            "torque": load.torque,
            "shaft_strength": self._material.yield_strength,
            "peak_factor": self._duty.peak_factor,
            "title": _("{title}, key of {name}").format(title=self._title, name=load.name),
            "seat_length": place.seat_length,
            "sketch": False,
        }
        place.key = made = key(self._sheet, id, **supplied | arguments)
        if self._model.hollow:
            with self._sheet.part(id, supplied["title"]) as p:
                meaning = _("Share of the wall that is cut")
                p.check("wall_share", "t_1/s", made.depth / place.wall, "", meaning, at_most=0.5)
