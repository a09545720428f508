"""The row of widgets for one parameter."""

import math
from collections.abc import Callable

import ipywidgets as widgets

from calclib.sheet.graph.nodes import Input, Setting
from calclib.sheet.graph.parameters import describe_bounds, within_bounds
from calclib.sheet.language import _, reader, spoken
from calclib.views.numbers import TYPED_DIGITS, typed_digits

_STOPS = 100  # at least this many steps from one end of a slider to the other


def stops(node: Input, si: float) -> list[float]:
    """A slider's values, in the input's unit: round numbers within its valid range, and the present value."""
    value = float(f"{node.unit.from_si(si):.12g}")
    if node.slider and min(node.slider) <= si <= max(node.slider):
        low, high = sorted(node.unit.from_si(end) for end in node.slider)
    elif value and within_bounds(node, node.unit.to_si(-value)):  # its sign is free
        low, high = -2 * abs(value), 2 * abs(value)
    elif value:
        low, high = sorted((value / 4, 2 * value))
    else:
        high = node.unit.from_si(math.pi / 4) if node.unit.dimension.angle else 10.0
        low = -high
    for relation, limit in node.bounds.items():
        if relation in ("above", "at_least"):
            low = max(low, node.unit.from_si(limit))
        else:
            high = min(high, node.unit.from_si(limit))
    if not 0 < high - low < math.inf:
        return [value]
    decade = 10.0 ** math.floor(math.log10((high - low) / _STOPS))
    step = max(decade * n for n in (1, 2, 5) if n == 1 or decade * n <= (high - low) / _STOPS)
    step = max(step, 1) if node.integer else step
    steps = range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)
    grid = (float(f"{count * step:.12g}") for count in steps)
    return sorted({value, *(stop for stop in grid if within_bounds(node, node.unit.to_si(stop)))})


def labelled(node: Input | Setting, *controls: widgets.Widget) -> widgets.HBox:
    """A row: what the parameter means, then its controls."""
    text = f"${node.variable.label}$\u2002{node.meaning}" if isinstance(node, Input) else node.meaning
    label = widgets.Label(text, tooltip=f"{node.name}: {node.meaning}", layout={"flex": "0 0 42%"})
    row = widgets.HBox([label, *controls], layout={"flex": "none", "overflow": "hidden", "align_items": "center"})
    return row.add_class(f"calclib-input-{node.name}")


class InputRow:
    """A slider, a box for an exact value, and the unit. `changed` gets the input and the text of a user's new value.

    The slider counts stops instead of holding the value, since the browser would round a value to its steps.
    """

    def __init__(self, node: Input, changed: Callable[[Input, str], None]) -> None:
        self._node, self._changed = node, changed
        self._stops: list[float] = []
        self._updating = False
        self._decimal = spoken().decimal
        self._slider = widgets.IntSlider(readout=False, layout={"flex": "1", "width": "auto"})
        self._box = widgets.Text(
            continuous_update=False, tooltip=describe_bounds(node), layout={"flex": "0 0 84px", "width": "84px"}
        )
        unit = widgets.Label(node.unit.pretty, layout={"flex": "0 0 52px"})
        self._idle = widgets.Label(_("moves no check"), layout={"flex": "none"}).add_class("calclib-idle")
        self._auto = widgets.ToggleButton(description="auto", tooltip=_("Follow the rule"), layout={"flex": "0 0 52px"})
        self._auto.observe(lambda change: self._report("auto" if change.new else self._box.value), "value")
        self.row = labelled(node, self._slider, self._idle, *([self._auto] if node.rule else []), self._box, unit)
        self._slider.observe(lambda change: self._report(f"{self._stops[change.new]:.12g}"), "value")
        self._box.observe(lambda change: self._report(change.new), "value")

    def _report(self, text: str) -> None:
        if not self._updating:
            # The box shows the reader's decimal mark, so here 1,125 is not ambiguous.
            self._changed(self._node, text if "." in text else text.replace(self._decimal, "."))

    def show(self, si: float, *, changed: bool, auto: bool, idle: bool, refused: str | None = None) -> None:
        """Show the design's value. Text that was refused stays in the box, to be mended."""
        value = self._node.unit.from_si(si)
        is_worked_out = auto or (reader.units != "declared" and typed_digits(value) < TYPED_DIGITS)  # 20 mm, in inches
        value = float(f"{value:.{5 if is_worked_out else 12}g}")
        self._updating = True
        try:
            if math.isfinite(value):
                if value not in self._stops:
                    self._stops = stops(self._node, self._node.unit.to_si(value))
                    self._slider.max = len(self._stops) - 1
                self._slider.value = self._stops.index(value)
            self._slider.disabled = not self._stops
            shown = f"{value:.12g}".replace(".", self._decimal) if math.isfinite(value) else "auto"
            self._box.value = shown if refused is None else refused
            self._auto.value = auto
            self._idle.layout.display = None if idle else "none"
            (self._box.add_class if changed else self._box.remove_class)("calclib-changed")
        finally:
            self._updating = False
