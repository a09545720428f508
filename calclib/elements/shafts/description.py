"""The words in which a shaft is described, inside its `with` statement."""

from collections.abc import Mapping
from typing import Any

from calclib import standards
from calclib.calculation_sheet import Sheet
from calclib.elements.members import Layout
from calclib.elements.shafts.model import Groove, Load, Model, Notch, Segment, Spread, Support
from calclib.elements.shared import Element, optional, true_or_false
from calclib.elements.solvers.force_method import ZERO
from calclib.formulas import ball_bearings
from calclib.sheet import SheetError
from calclib.sheet.language import _

BALANCE = "balance"


def _arguments(value: Any, first: str) -> dict[str, Any] | None:
    """The keywords for a bearing or a key, from a mapping of them, from the first alone, or from True."""
    if value is None or value is False:
        return None
    return {first: None, **value} if isinstance(value, Mapping) else {first: None if value is True else value}


class Description(Layout):
    def __init__(self, sheet: Sheet, id: str, title: str):
        super().__init__(sheet, id, title)
        self._model = Model(id, title)

    def segment(self, *, length: Any, diameter: Any, bore: Any = None, fillet: Any = None) -> None:
        """The next segment from the left. `fillet` is the radius where it meets a thicker one."""
        self._refuse_closed()
        p, number = self._part, len(self._model.segments) + 1

        def words(name: str, symbol: str, value: Any, what: str) -> tuple[Any, ...]:
            meaning = _("Segment {number}: {what}").format(number=number, what=what)
            return f"{name}_{number}", f"{symbol}{number}}}", value, "mm", meaning

        l = p.argument(*words("length", "l_{", length, _("length")))
        d = p.argument(*words("diameter", "d_{", diameter, _("diameter")))
        d_i = optional(p, *words("bore", "d_{i,", bore, _("bore")), at_least=0)
        r = optional(p, *words("fillet", "r_{", fillet, _("fillet radius")))
        if d_i is not None:
            message = _("{title}: the bore of segment {number} must be smaller than its diameter")
            p.require(d_i < d, message.format(title=self._title, number=number))
        self._model.segments.append(Segment(l, d, ZERO if d_i is None else d_i, r))

    def support(
        self,
        name: str,
        *,
        at: Any,
        bearing: Any = None,
        life: Any = None,
        locating: bool = False,
        fixed: bool = False,
        max_slope: Any = None,
    ) -> Element:
        """A rigid support. A `locating` one takes the thrust, and a `fixed` one keeps the shaft from tilting.

        `bearing` is a designation, to be checked for its `life`, or a dict of the arguments of `elements.bearing`.
        """
        place, x = self._place(name), self._position(name, at)
        true_or_false(self._id, locating=locating, fixed=fixed)
        chosen = _arguments(bearing, "size")
        assumed = {}
        if chosen is not None:
            if fixed:
                raise SheetError(f"{self._id}: one bearing cannot hold {name} fixed. Give a pair as two supports.")
            meaning = _("{name}: {what}").format(name=name, what=_("bearing"))
            chosen["size"] = self._part.designated(f"{name}_bearing", chosen["size"], standards.BEARINGS, meaning)
            chosen.setdefault("life", life)
            assumed = {"assumed": ball_bearings.LARGEST_SLOPE}
        elif life is not None:
            raise SheetError(f"{self._id}: life= needs a bearing= at {name}.")
        limit = self._value(name, "max_slope", r"\theta_{lim}", max_slope, "mrad", _("allowed slope"), **assumed)
        self._model.supports.append(Support(name, x, fixed, locating, limit, chosen))
        return place

    def load(
        self,
        name: str,
        *,
        at: Any,
        y: Any = None,
        z: Any = None,
        torque: Any = None,
        axial: Any = None,
        couple_xy: Any = None,
        couple_xz: Any = None,
        mass: Any = None,
        key: Any = None,
        press_fit: Any = None,
        max_deflection: Any = None,
        max_slope: Any = None,
    ) -> Element:
        """What a gear, a pulley or a coupling puts on the shaft. Couples turn x toward y, and x toward z.

        The torques must add up to zero, and one may be "balance". `key` is the length of a key, True, or a dict of
        the arguments of `elements.key`. `press_fit` is the length of a hub that is pressed on, or True.
        """
        place, x = self._place(name), self._position(name, at)

        def signed(keyword: str, symbol: str, value: Any, unit: str, what: str) -> Any:
            return self._value(name, keyword, symbol, value, unit, what, signed=True)

        balances = isinstance(torque, str) and torque.strip().lower() == BALANCE
        load = Load(
            name,
            x,
            {"y": signed("y", "F_y", y, "N", _("force along y")), "z": signed("z", "F_z", z, "N", _("force along z"))},
            {
                "y": signed("couple_xy", "C_{xy}", couple_xy, "N*m", _("couple in the xy plane")),
                "z": signed("couple_xz", "C_{xz}", couple_xz, "N*m", _("couple in the xz plane")),
            },
            BALANCE if balances else signed("torque", "T", torque, "N*m", _("torque")),
            signed("axial", "F_x", axial, "N", _("axial force")),
            self._value(name, "mass", "m", mass, "kg", _("mass"), at_least=0),
            self._value(name, "max_deflection", "y_{lim}", max_deflection, "mm", _("allowed deflection")),
            self._value(name, "max_slope", r"\theta_{lim}", max_slope, "mrad", _("allowed slope")),
            _arguments(key, "length"),
            None if press_fit is False else press_fit,
        )
        self._model.loads.append(load)
        return place

    def distributed(self, name: str, *, y: Any = None, z: Any = None, start: Any = None, end: Any = None) -> Element:
        """A uniform load per length, over the whole shaft unless it has a `start` or an `end`."""
        place, (first, last) = self._place(name), self._stretch(name, start, end)
        forces = {
            "y": self._value(name, "y", "q_y", y, "N/mm", _("load per length along y"), signed=True),
            "z": self._value(name, "z", "q_z", z, "N/mm", _("load per length along z"), signed=True),
        }
        self._model.spreads.append(Spread(name, first, last, forces))
        return place

    def groove(self, name: str, *, at: Any, depth: Any, radius: Any = None) -> Element:
        """A groove all round, as for a retaining ring or an undercut, with the `radius` at its bottom."""
        place, x = self._place(name), self._position(name, at)
        t = self._value(name, "depth", "t", depth, "mm", _("depth"))
        r = self._value(name, "radius", "r", radius, "mm", _("radius"), assumed="0.1 mm")
        self._model.grooves.append(Groove(name, x, t, r))
        return place

    def notch(self, name: str, *, at: Any, bending: Any, torsion: Any) -> Element:
        """Any other notch, such as a cross hole or a spline, by its fatigue notch factors on the full section."""
        place, x = self._place(name), self._position(name, at)
        K_f = self._value(name, "bending", "K_f", bending, "", _("notch factor in bending"), at_least=1)
        K_fs = self._value(name, "torsion", "K_{fs}", torsion, "", _("notch factor in torsion"), at_least=1)
        self._model.notches.append(Notch(name, x, K_f, K_fs))
        return place
