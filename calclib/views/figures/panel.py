"""One panel of a plot: its marks on matplotlib axes, then their labels where there is room."""

from collections.abc import Callable
from itertools import cycle
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, MaxNLocator, NullFormatter

from calclib.sheet import SheetError
from calclib.sheet.language import _
from calclib.sheet.units.registry import Unit
from calclib.views.figures.lettering import width_of, wrapped
from calclib.views.figures.marks import Axis, Mark
from calclib.views.figures.page import Page, along, around
from calclib.views.figures.pens import COLOURS, GREY, INK, RED
from calclib.views.figures.reading import Reader, quantity
from calclib.views.numbers import plain

_UP, _RIGHT = np.array([0.0, 1.0]), np.array([1.0, 0.0])
_NAME_ROOM = 220.0  # points, for the name of a bar


class Panel:
    """`legend`, the axes' names and the sizes are for the chart to lay out; `annotate` follows that."""

    def __init__(self, figure: Figure, reader: Reader, x: Axis, y: Axis, above: "Panel | None") -> None:
        self._figure, self._reader, self._x = figure, reader, x
        self._colours = cycle(COLOURS)
        self._notes: list[Callable[[Page], None]] = []
        self.legend: list[tuple[Any, str]] = []
        self.height = self.row_names_width = 0.0
        bars = [mark for mark in y.marks if mark.kind == "bars"]
        shared = above.axes if above and not bars and not above.row_names_width else None
        self.axes: Axes = figure.add_axes((0, 0, 1, 1), sharex=shared)
        self._barred = bool(bars)
        self.y_name, self._y_unit = reader.axis(x if bars and y.label is None and x.label is not None else y)
        if bars:
            if any(mark.kind not in ("bars", "limit") for mark in y.marks):
                raise SheetError("a panel of bars takes only bars and limits")
            self.x_name, self.y_name, self._x_unit = self.y_name, "", self._y_unit
            self._bars(bars)
        else:
            self.x_name, self._x_unit = reader.axis(x)
        draw = {"curve": self._curve, "line": self._line, "point": self._point, "limit": self._limit}
        for mark in y.marks:
            if mark.kind != "bars":
                draw[mark.kind](mark)
        series = [mark for mark in y.marks if mark.kind not in ("point", "limit")]
        named = [entry for entry in self.legend if not (bars and entry[0] in self.axes.lines)]
        if len(named) == len(series) == 1 and series[0].label is None:
            self.legend.remove(named[0])  # the axis names it
        self._scale("x", y if bars else x, self._x_unit)
        if not bars:
            self.axes.margins(y=0.15 if self._notes else 0.05)  # room for labels over the highest point
            self._scale("y", y, self._y_unit)
            if reader.is_input(x.variable):
                self._rule(
                    reader.number(x.variable, self._x_unit.text),
                    reader.label(x.variable) if not above else "",
                    "x",
                    GREY,
                )

    def _scale(self, name: str, declared: Axis, units: Unit) -> None:
        axes, axis = self.axes, getattr(self.axes, f"{name}axis")
        if declared.log:
            axes.set(**{f"{name}scale": "log"})
            _log_ticks(axis)
        else:
            axis.set_major_locator(MaxNLocator("auto", steps=[1, 2, 5, 10], min_n_ticks=3))
            low, high = axis.get_data_interval()
            if low == 0 or high == 0:  # no margin beyond zero: the data stand on the axis
                for line in axes.lines:
                    getattr(line.sticky_edges, name).append(0)
        if declared is self._x and self._reader.is_input(declared.variable):
            axes.margins(x=0.02)  # not the range itself: the present design may lie outside it
            return
        limits = [None if v is None else units.from_si(self._reader.number(v, units.text)) for v in declared.limits]
        given = [limit for limit in limits if limit is not None]
        if given and np.isfinite(given).all():
            axes.set(**{f"{name}lim": limits})

    def _series(self, mark: Mark, x: np.ndarray, y: np.ndarray, label: str) -> str:
        colour, shown = next(self._colours), (self._x_unit.from_si(x), self._y_unit.from_si(y))
        (line,) = self.axes.plot(*shown, color=colour, **mark.options["pen"])
        if mark.options["fill"]:
            self.axes.fill_between(*shown, color=colour, alpha=0.16, linewidth=0)
            self.axes.axhline(0, color=INK, linewidth=0.6)
        if mark.options.get("peak") and np.isfinite(y).any():
            peak = np.argmax(abs(y) >= np.nanmax(abs(y)) * (1 - 1e-12))  # the first, whatever the rounding noise
            text = quantity(y[peak], self._y_unit.text)
            if np.ptp(x[np.isclose(y, y[peak], rtol=1e-12, atol=0)]) <= np.ptp(x) / 100:  # a plateau has no one place
                text += f" {_('at')} {quantity(x[peak] * (abs(x[peak]) > 1e-9 * np.ptp(x)), self._x_unit.text)}"
            self._dot(x[peak], y[peak], text, colour)
        if label:
            self.legend.append((line, label))
        return colour

    def _curve(self, mark: Mark) -> None:
        reader, value, units, along_x = self._reader, mark.options["y"], self._y_unit.text, self._x.variable
        name = reader.label(mark.label)
        if reader.table_rows(along_x):
            x, y = reader.point((along_x, value), [self._x_unit.text, units]).T
            self._series(mark, x, y, name or reader.name(value))
            return
        reader.value(along_x, self._x_unit.text, given := reader.span(along_x, *self._x.limits, log=self._x.log))
        rows = reader.table_rows(value)  # a column gives a curve for each row
        for row in rows or [None]:
            label = f"{name} {rows[row]}".strip() if row else name or reader.name(value)
            colour = self._series(mark, *reader.trace(value, units, given, row), label)
            if reader.is_input(along_x):
                present = reader.number(value, units, row)
                self._dot(reader.number(along_x, self._x_unit.text), present, quantity(present, units), colour)

    def _points(self, mark: Mark) -> np.ndarray:
        return np.concatenate([self._reader.point(p, [self._x_unit.text, self._y_unit.text]) for p in mark.points])

    def _line(self, mark: Mark) -> None:
        x, y = self._points(mark).T
        name = self._reader.name(mark.points[0][1]) if len(mark.points) == 1 else ""
        self._series(mark, x, y, self._reader.label(mark.label) or name)

    def _point(self, mark: Mark) -> None:
        points = self._points(mark)
        for (x, y), label in zip(points, self._reader.labels(mark.label, len(points)), strict=True):
            self._dot(x, y, label, INK)

    def _dot(self, x: float, y: float, label: str, colour: str) -> None:
        at = self._x_unit.from_si(x), self._y_unit.from_si(y)
        (dot,) = self.axes.plot(*at, "o", color=colour, markeredgecolor="white", markersize=6, zorder=4)

        def note(page: Page) -> None:
            point = self._on_page(at)
            if self._shows(point):
                dot.set_clip_on(False)
                page.label(
                    label, [*around(point), *((point + 4 * way, way) for _point, way in around(point))], point, colour
                )

        self._notes.append(note)

    def _limit(self, mark: Mark) -> None:
        value = mark.options["y"] if mark.options["x"] is None else mark.options["x"]
        name = "y" if mark.options["x"] is None and not self._barred else "x"
        units = (self._x_unit if name == "x" else self._y_unit).text
        number = self._reader.number(value, units)
        default = self._reader.label(value) if self._reader.name(value) else quantity(number, units)
        self._rule(number, self._reader.label(mark.label) if mark.label is not None else default, name, RED)

    def _rule(self, value: float, label: str, name: str, colour: str) -> None:
        if not np.isfinite(value):
            return
        upright = name == "x"
        at = (self._x_unit if upright else self._y_unit).from_si(value)
        line = (self.axes.axvline if upright else self.axes.axhline)(at, color=colour, linewidth=0.9, dashes=(5, 3))
        if self._barred:  # there is no room between the bars
            self.legend += [(line, label)] * bool(label)
            return

        def note(page: Page) -> None:
            start, end = line.get_transform().transform(line.get_xydata()) * self._points_a_pixel
            if not self._shows((start + end) / 2):
                return
            run, across = (_UP, _RIGHT) if upright else (_RIGHT, _UP)
            places = [(end, -run), (start, run), *((start + share * (end - start), 0) for share in (0.5, 0.75, 0.25))]
            spots = [(point, inward + side * across) for point, inward in places for side in (1, -1)]
            page.label(label, spots, (start + end) / 2, colour)

        self._notes.append(note)

    def _bars(self, marks: list[Mark]) -> None:
        series = [self._reader.bars(mark.options["values"], self._y_unit.text) for mark in marks]
        names = [name for name, _value in series[0]]
        if not names or any([name for name, _value in rows] != names for rows in series):
            raise SheetError("each set of bars in a panel needs the same names, in the same order")
        thickness = 0.72 / len(marks)
        for index, (mark, rows) in enumerate(zip(marks, series, strict=True)):
            places = np.arange(len(names)) + (index - (len(marks) - 1) / 2) * thickness
            lengths = self._y_unit.from_si(np.array([value for _name, value in rows]))
            shown = np.where(np.isfinite(lengths), lengths, 0)
            bars = self.axes.barh(places, shown, 0.92 * thickness, color=next(self._colours))
            if label := self._reader.label(mark.label) or self._reader.name(mark.options["values"]):
                self.legend.append((bars, label))

            def note(page: Page, ends: Any = (lengths, shown, places)) -> None:
                for length, x, y in zip(*ends, strict=True):
                    point = np.fmax(self._on_page((x, y)), self._frame[0])
                    page.write(plain(length), (point, -_RIGHT if length < 0 else _RIGHT))

            self._notes.append(note)
        names = [wrapped(name, _NAME_ROOM) for name in names]
        self.axes.set_yticks(range(len(names)), names)
        self.axes.set_ylim(len(names) - 0.4, -0.6)
        self.axes.margins(x=0.16)
        self.axes.yaxis.grid(visible=False)
        self.axes.tick_params(axis="y", length=0)
        self.height = len(names) * (4 + 12 * max(len(marks) + 0.2, *(name.count("\n") + 1 for name in names))) + 8
        self.row_names_width = max(1, *map(width_of, names))

    @property
    def _points_a_pixel(self) -> float:
        return 72 / self._figure.dpi

    @property
    def _frame(self) -> np.ndarray:
        return self.axes.bbox.get_points() * self._points_a_pixel

    def _shows(self, point: np.ndarray) -> bool:
        return bool(((point > self._frame[0] - 0.1) & (point < self._frame[1] + 0.1)).all())

    def _on_page(self, data: Any) -> np.ndarray:
        return self.axes.transData.transform(data) * self._points_a_pixel

    def annotate(self) -> None:
        """Write the labels, now that the axes have their place and their limits."""
        if not self._notes:
            return
        self.axes.get_xlim()  # settles the automatic limits
        page = Page(self._frame + np.array([(0, 0), (10, 0 if self.legend else 8)]))
        for line in self.axes.lines:
            points = line.get_transform().transform(line.get_xydata()) * self._points_a_pixel
            points = points[np.isfinite(points).all(1)].clip(-1000, 2000)
            if len(points):
                page.avoid(points if line.get_linestyle() == "None" else along(points))
        for note in self._notes:
            note(page)
        page.finish()
        page.show(self._figure)


def _log_ticks(axis: Any) -> None:
    """Powers of ten over a wide range; plain numbers over a narrow one, where there might be no power of ten."""
    low, high = max(axis.get_data_interval()[0], axis.get_minpos()), axis.get_data_interval()[1]
    if high < 300 * low and 1e-3 < low < 1e4:
        axis.set_major_locator(LogLocator(subs=(1, 2, 5) if high > 8 * low else range(1, 10)))
        axis.set_major_formatter("{x:g}")
        axis.set_minor_formatter(NullFormatter())
