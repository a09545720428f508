"""From the pattern and the loads of a weld group to the force on a unit length at its worst point."""

from typing import NamedTuple

import sympy as sp

from calclib.elements.shared import Value, optional
from calclib.formulas import weld_strength, welds
from calclib.sheet import Expr
from calclib.sheet.language import _
from calclib.sheet.part import Part


class Pattern(NamedTuple):
    name: str
    b: Expr  # width; None for a line
    d: Expr  # depth; of a circle, both are its diameter

    @property
    def round(self) -> bool:
        return self.name == "circle"


class Loads(NamedTuple):
    """The loads and their arms, with their signs. What is left out is None."""

    V: Expr | None  # force along the depth
    H: Expr | None  # force along the width
    N: Expr | None  # force across the plane
    e: Expr | None  # arm beside the centroid
    a: Expr | None  # arm in front of the welds
    T_0: Expr | None  # torque in the plane
    M_0: Expr | None  # moment that bends the depth
    M_H0: Expr | None  # moment that bends the width


class Properties(NamedTuple):
    """Those of the pattern as lines."""

    L: Expr  # length
    I_x: Expr  # second moment
    J: Expr  # polar moment
    c_x: Expr  # from the centroid to the farthest point, along the width; None for a line
    c_y: Expr  # the same, along the depth
    x_c: Expr | None  # of a channel, from the weld along the depth to the centroid


class Moments(NamedTuple):
    """The sizes of the moments about the centroid, those of the forces included. One that nothing causes is None."""

    T: Expr | None
    M: Expr | None
    M_H: Expr | None


def declare_pattern(p: Part, name: str, *, width: Value | None, depth: Value | None, diameter: Value | None) -> Pattern:
    if name == "circle":
        d = p.argument("diameter", "d", diameter, "mm", _("Diameter of the weld"))
        return Pattern(name, d, d)
    b = optional(p, "width", "b", width, "mm", _("Width of the pattern"))
    return Pattern(name, b, p.argument("depth", "d", depth, "mm", _("Depth of the pattern")))


def line_properties(p: Part, g: Pattern, loads: Loads) -> Properties:
    if g.round:
        properties = welds.circle(g.d)
    else:
        properties = weld_strength.line(g.d) if g.b is None else getattr(welds, g.name)(g.b, g.d)
    bent = any(load is not None for load in (loads.M_0, loads.M_H0, loads.a))
    twisted = any(load is not None for load in (loads.T_0, loads.e, loads.M_H0)) or (bent and loads.H is not None)
    L = p.step("length", "L", properties.length, "mm", _("Length of weld"))
    I_x = p.step("second_moment", "I_u", properties.second_moment, "mm**3", _("Second moment"), shown=bent)
    J = p.step("polar_moment", "J_u", properties.polar_moment, "mm**3", _("Polar moment"), shown=twisted)
    c_x, c_y = None if g.b is None else g.b / 2, g.d / 2
    x_c = None
    if g.name == "channel":
        meaning = _("Centroid, from the weld along the depth")
        x_c = p.step("centroid", "x_c", welds.channel_centroid(g.b, g.d), "mm", meaning, shown=twisted)
        c_x = g.b - x_c
    return Properties(L, I_x, J, c_x, c_y, x_c)


def _sum(*terms: Expr | None) -> Expr | None:
    present = [term for term in terms if term is not None]
    return sp.Add(*present) if present else None


def resultant(parts: list[Expr]) -> Expr:
    return parts[0] if len(parts) == 1 else sp.sqrt(sp.Add(*(part**2 for part in parts)))


def total_moments(p: Part, loads: Loads) -> Moments:
    def total(
        name: str, symbol: str, couple: Expr | None, force: Expr | None, arm: Expr | None, meaning: str
    ) -> Expr | None:
        size = None if couple is None else sp.Abs(couple)
        if force is None or arm is None:
            return size
        return p.step(name, symbol, _sum(size, sp.Abs(force * arm)), "N*m", meaning)

    return Moments(
        T=total("total_torque", "T", loads.T_0, loads.V, loads.e, _("Torque about the centroid")),
        M=total("total_moment", "M", loads.M_0, loads.V, loads.a, _("Moment that bends the depth")),
        M_H=total("total_lateral_moment", "M_H", loads.M_H0, loads.H, loads.a, _("Moment that bends the width")),
    )


def line_forces(
    p: Part, g: Pattern, lines: Properties, loads: Loads, moments: Moments
) -> tuple[list[Expr], Expr | None]:
    """Forces on a unit length at the worst point: those in the plane of the welds, and that across it."""

    def even(force: Expr | None) -> Expr | None:
        return None if force is None else sp.Abs(force) / lines.L

    def linear(moment: Expr | None, arm: Expr | None, second_moment: Expr) -> Expr | None:
        return None if moment is None or arm is None else moment * arm / second_moment

    def step(name: str, symbol: str, expr: Expr | None, meaning: str) -> Expr | None:
        return None if expr is None else p.step(name, symbol, expr, "N/mm", meaning)

    if g.round:
        forces = [even(force) for force in (loads.V, loads.H) if force is not None]
        couples = [moment for moment in (moments.M, moments.M_H) if moment is not None]
        direct = _sum(resultant(forces) if forces else None, linear(moments.T, lines.c_y, lines.J))
        in_plane = [step("force_in_plane", "f_t", direct, _("Force on a unit length, in the plane of the weld"))]
        bending = linear(resultant(couples) if couples else None, lines.c_y, lines.I_x)
    else:
        along_width = _sum(even(loads.H), linear(moments.T, lines.c_y, lines.J))
        along_depth = _sum(even(loads.V), linear(moments.T, lines.c_x, lines.J))
        in_plane = [
            step("force_along_width", "f_x", along_width, _("Force on a unit length, along the width")),
            step("force_along_depth", "f_y", along_depth, _("Force on a unit length, along the depth")),
        ]
        bending = _sum(linear(moments.M, lines.c_y, lines.I_x), linear(moments.M_H, lines.c_x, lines.J - lines.I_x))
    across = step("force_across", "f_n", _sum(even(loads.N), bending), _("Force on a unit length, across the plane"))
    return [force for force in in_plane if force is not None], across
