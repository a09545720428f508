"""What a shaft and a beam both do with their named supports and loads."""

import re
import sys
from collections.abc import Sequence
from itertools import combinations
from typing import Any, Self

import sympy as sp

from calclib.calculation_sheet import Sheet
from calclib.elements.shared import Element, one_word, optional
from calclib.elements.solvers.force_method import EPSILON, UNIFORM, ZERO, Term
from calclib.formulas import lateral_buckling
from calclib.sheet import Expr, SheetError, const
from calclib.sheet.language import _
from calclib.sheet.part import Part

GRAVITY = const("9.80665 m/s**2")
_OWN_NAMES = re.compile(r"shoulder_\d+|largest_moment|working")
_APART = const("0.01 mm")
_HEAVY = 0.2  # of the reactions: a weight that uses up much of the usual safety


def label(symbol: str, name: str) -> str:
    """A symbol with the name of a support or a load in its subscript."""
    base, _mark, index = symbol.partition("_")
    return rf"{base}_{{{index.strip('{}') + ',' if index else ''}\text{{{name.replace('_', ' ')}}}}}"


def draw_support(sketch: Any, x: Expr, radius: Expr, kind: str, length: Expr) -> None:
    """A "pin" or a "roller" under a member, or the two jaws of one that is "fixed"."""
    if kind != "fixed":
        sketch.support((x, -radius), kind)
        return
    for side in (1, -1):
        sketch.rectangle(
            (x - length / 80, side * radius), (x + length / 80, side * (radius + length / 25)), style="cut"
        )


def spread(size: Expr, start: Expr, end: Expr) -> list[Term]:
    """A uniform load between two positions."""
    return [Term(size, end, UNIFORM), *([] if start is ZERO else [Term(-size, start, UNIFORM)])]


class Layout(Element):
    """A member that is described inside a `with` statement, and checked when that ends.

    Each support and load then has its results under its name: `member.a.reaction`, or `member["a"].reaction`.
    """

    def __init__(self, sheet: Sheet, id: str, title: str):
        self._sheet, self._id, self._title = sheet, id, title
        self._part = sheet.part(id, title)
        self._places: dict[str, Element] = {}
        self._positions: list[tuple[str, Expr]] = []
        self._wanted: dict[str, str] = {}  # for `not_given`
        self._limit: Expr | None = None
        self._open = False

    def __repr__(self) -> str:
        return f"<{self._title}>"

    def __getitem__(self, name: str) -> Element:
        if name not in self._places:
            raise KeyError(f"{self._id} has no support or load {name}: it has {', '.join(self._places)}.")
        return self._places[name]

    def __enter__(self) -> Self:
        self._part.__enter__()
        self._open = True
        self._guarded(self._begin)
        return self

    def __exit__(self, kind: Any, error: BaseException | None, traceback: Any) -> None:
        if error is None:
            self._guarded(self._complete)
        self._open = False
        if error is not None:
            self._part.__exit__(kind, error, traceback)
            return
        try:
            self._part.__exit__(None, None, None)
            self._check()
        except Exception:
            # A block that has failed keeps the sheet from giving a verdict without the checks that were still to come.
            with self._sheet.part(self._id, self._title):
                raise
        vars(self).update({name: place for name, place in self._places.items() if not hasattr(self, name)})

    def _guarded(self, write: Any) -> None:
        """Close the block if this fails, as its own `with` statement would."""
        try:
            write()
        except BaseException:
            self._open = False
            self._part.__exit__(*sys.exc_info())
            raise

    def _begin(self) -> None:
        """Declare the member's own arguments."""
        raise NotImplementedError

    def _complete(self) -> None:
        """End the first block, once all is described."""
        raise NotImplementedError

    def _check(self) -> None:
        """Write the other blocks."""
        raise NotImplementedError

    def _refuse_closed(self) -> None:
        if not self._open:
            raise SheetError(f"{self._id}: describe it inside its `with` statement.")

    def _place(self, name: str) -> Element:
        self._refuse_closed()
        if _OWN_NAMES.fullmatch(one_word(name, self._places, self._id)):
            raise SheetError(f"{self._id}: the name {name} is that of one of its own results. Give this one another.")
        self._places[name] = place = Element()
        return place

    def _value(self, name: str, keyword: str, symbol: str, value: Any, unit: str, what: str, **options: Any) -> Any:
        """An argument of a support or a load; None if it is left out."""
        meaning = _("{name}: {what}").format(name=name, what=what)
        if "assumed" in options:
            return self._part.argument(f"{name}_{keyword}", label(symbol, name), value, unit, meaning, **options)
        return optional(self._part, f"{name}_{keyword}", label(symbol, name), value, unit, meaning, **options)

    def _position(self, name: str, value: Any, keyword: str = "at", symbol: str = "x", what: str = "") -> Expr:
        if value is None:
            raise SheetError(f"{self._id}: {name} needs {keyword}=, its distance from the left end.")
        if isinstance(value, int | float) and value == 0:
            value = "0 mm"
        x = self._value(name, keyword, symbol, value, "mm", what or _("position"), at_least=0)
        self._positions.append((name, x))
        setattr(self[name], keyword, x)
        return x

    def _stretch(self, name: str, start: Any, end: Any) -> tuple[Expr, Expr | None]:
        """The ends of a distributed load. Those left out are the member's, of which the right is not known yet."""
        first = ZERO if start is None else self._position(name, start, "start", "a", _("start"))
        return first, None if end is None else self._position(name, end, "end", "b", _("end"))

    def _result(self, p: Part, name: str, result: str, symbol: str, value: Expr, unit: str, what: str) -> Expr:
        """Give a result of a support or a load its id. A table shows it."""
        meaning = _("{name}: {what}").format(name=name, what=what)
        step = p.step(f"{name}.{result}", label(symbol, name), value, unit, meaning, shown=False)
        setattr(self[name], result, step)
        return step

    def _check_deflection(self, p: Part, largest: Expr, where: Expr) -> None:
        """The largest deflection anywhere, against `_limit`."""
        largest = p.step("working.deflection", r"\max |y(x)|", largest, "mm", _("Largest deflection"), shown=False)
        self.deflection_at = p.step("deflection_at", "x_y", where, "mm", _("Where it deflects most"), shown=False)
        if self._limit is None:
            self.deflection = p.step("deflection", "y_{max}", largest, "mm", _("Largest deflection"))
            self._wanted[_("deflection")] = "max_deflection"
        else:
            meaning = _("Largest deflection")
            self.deflection = p.check(
                "deflection", "y_{max}", largest, "mm", meaning, at_most=self._limit, cases="service"
            )

    def _free_length(self, supports: Sequence[Any]) -> Expr:
        positions = [support.x for support in supports]
        return lateral_buckling.free_length(self.length, sp.Min(*positions), sp.Max(*positions))

    def _leave_out_weight(self, p: Part, mass: Expr, supports: Sequence[Any]) -> None:
        """Warn if a `mass` that does not load the member is large beside what does."""
        borne = sp.Add(*(sp.Abs(self[support.name].reaction) for support in supports))
        message = _("{title}: the weight, which is left out, is large beside the loads. Give weights=True.")
        p.warn(mass * GRAVITY > _HEAVY * borne, message.format(title=self._title))

    def _require_possible(
        self, length: Expr, supports: Sequence[Any], stretches: Sequence[tuple[str, Expr, Expr]]
    ) -> None:
        p, title = self._part, self._title
        if sum(1 + support.fixed for support in supports) < 2:
            raise SheetError(f"{self._id} needs two supports, or one that is fixed=True.")
        for name, x in self._positions:
            message = _("{title}: {name} must lie between its ends").format(title=title, name=name)
            p.require(x <= length + EPSILON, message)
        for a, b in combinations(supports, 2):
            message = _("{title}: the supports {a} and {b} must be apart").format(title=title, a=a.name, b=b.name)
            p.require(sp.Abs(a.x - b.x) > _APART, message)
        for name, start, end in stretches:
            p.require(start <= end, _("{title}: {name} must start before it ends").format(title=title, name=name))
