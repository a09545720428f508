"""The sections at which a shaft can be weakest, each with its notch and its loads."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import sympy as sp

from calclib.elements.shafts.model import Load, Segment
from calclib.elements.shafts.statics import Statics
from calclib.elements.solvers import maxima
from calclib.elements.solvers.force_method import ONE, ZERO
from calclib.formulas import shaft_notches
from calclib.sheet import Expr
from calclib.sheet.language import _


class Shape(NamedTuple):
    """A notch whose fatigue factors follow from its geometry."""

    depth: Expr
    radius: Expr
    bending: Expr
    torsion: Expr


class Section(NamedTuple):
    """`notch` is a shape, or the fatigue factors in bending and torsion themselves."""

    name: str
    label: str
    x: Expr
    diameter: Expr
    bore: Expr
    notch: Shape | tuple[Expr, Expr]
    moment: Expr
    shear: Expr
    torque: Expr
    thrust: Expr


class CriticalSections:
    """Without a distributed load the resultant moment is convex between the loads, so no other section is worse."""

    def __init__(self, statics: Statics, fillet: Expr | None):
        self.statics, self.model, self.step, self.fillet = statics, statics.model, statics.step, fillet

    def _section(
        self,
        name: str,
        label: str,
        x: Expr,
        notch: Shape | tuple[Expr, Expr] = (ONE, ONE),
        size: tuple[Expr, Expr] | None = None,
        positions: Sequence[Expr] = (),
    ) -> Section:
        statics, positions = self.statics, positions or [x]
        size = size or (self.model.at(self.step, "diameter", x), self.model.at(self.step, "bore", x))
        loads = (
            statics.moment(positions),
            statics.shear(positions),
            statics.torque(positions),
            statics.thrust(positions),
        )
        return Section(name, label, x, *size, notch, *loads)

    def at_stations(self) -> list[Section]:
        """One at each shoulder, support, load and notch."""
        model = self.model
        found = [self._shoulder(number, *pair) for number, pair in enumerate(pairwise(model.segments), 1)]
        found += [self._section(support.name, support.name, support.x) for support in model.supports]
        found += [section for load in model.loads for section in self._under(load)]
        for name, x, depth, radius in model.grooves:
            d = self.step(model.at(self.step, "diameter", x) - 2 * depth, "mm")
            shape = self._shape(name, depth, radius, shaft_notches.groove(d, depth, radius))
            found.append(self._section(name, name, x, shape, (d, model.at(self.step, "bore", x))))
        return found + [self._section(name, name, x, (bending, torsion)) for name, x, bending, torsion in model.notches]

    def between_stations(self) -> list[Section]:
        """Where a distributed load may make a section worse than those at the loads."""
        ends = [x for each in self.model.distributed for x in (each.start, each.end) if x is not None and x is not ZERO]
        positions = [*maxima.moment_peaks(self.step, self.statics.planes), *ends]
        return [self._section(f"point_{number}", str(number), x) for number, x in enumerate(positions, 1)]

    def _shape(self, name: str, depth: Expr, radius: Expr, factors: Sequence[Expr]) -> Shape:
        """The form factors have ids of their own, so that a flag on one names its notch."""
        p = self.step.part
        bending = p.step(f"{name}.bending_form", "K_t", factors[0], "", _("Form factor in bending"), shown=False)
        torsion = p.step(f"{name}.torsion_form", "K_{ts}", factors[1], "", _("Form factor in torsion"), shown=False)
        return Shape(depth, radius, bending, torsion)

    def _shoulder(self, number: int, left: Segment, right: Segment) -> Section:
        """A shoulder is the ring of metal that both segments share, with the fillet of the thinner."""
        step, name, label = self.step, f"shoulder_{number}", _("Shoulder {number}").format(number=number)
        fillets = [self.fillet if segment.fillet is None else segment.fillet for segment in (left, right)]
        radius = step(sp.Piecewise((fillets[0], left.diameter <= right.diameter), (fillets[1], True)), "mm")
        d = step(sp.Min(left.diameter, right.diameter), "mm")
        bores = [segment.bore for segment in (left, right) if segment.bore is not ZERO]
        bore = step(sp.Max(*bores), "mm") if bores else ZERO
        height = step((sp.Max(left.diameter, right.diameter) - d) / 2, "mm")
        shape = self._shape(name, height, radius, shaft_notches.shoulder(d, height, radius))
        return self._section(name, label, left.end, shape, (d, bore))

    def _under(self, load: Load) -> Iterator[Section]:
        name, x = load.name, load.x
        if load.key is not None:
            *factors, radius = shaft_notches.keyseat(self.model.at(self.step, "diameter", x))
            shape = self._shape(f"{name}.keyseat", ZERO, self.step(radius, "mm"), factors)
            positions = self._along_hub(x, load.key["length"])
            yield self._section(
                f"{name}.keyseat", _("{name}, keyseat").format(name=name), x, shape, positions=positions
            )
        if load.press_fit is not None:
            bending, torsion = map(self.step, shaft_notches.press_seat(self.statics.material.ultimate))
            label, positions = _("{name}, press fit").format(name=name), self._along_hub(x, load.press_fit)
            yield self._section(f"{name}.seat", label, x, (bending, torsion), positions=positions)
        if load.key is None and load.press_fit is None:
            yield self._section(name, name, x)

    def _along_hub(self, x: Expr, length: Expr) -> list[Expr]:
        """The ends of a hub, which is centred on `x` as far as its segment allows, and all that acts between them."""
        step, model = self.step, self.model
        first, last = model.at(step, "start", x), model.at(step, "end", x)
        start = step(sp.Max(sp.Min(x - length / 2, last - length), first), "mm")
        end = step(sp.Min(start + length, last), "mm")
        others = [each.x for each in model.points if each.x.name != x.name]
        others += maxima.moment_peaks(step, self.statics.planes)
        return [x, start, end, *(step(maxima.within(other, start, end), "mm") for other in others)]
