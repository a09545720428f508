"""The house style of matplotlib figures, and their output as PNG."""

import base64
import io
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import matplotlib.style
import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.ticker import Formatter, LogFormatter, PercentFormatter, ScalarFormatter, StrMethodFormatter
from PIL import Image

from calclib.sheet.language import spoken
from calclib.views.figures.pens import COLOURS, FONT_SIZE, INK

WIDTH = 6.4  # inches: the text block of an A4 page
_DPI = 200
_SCREEN_DPI = 96
_OF_NUMBERS = (ScalarFormatter, LogFormatter, StrMethodFormatter, PercentFormatter)

_STYLE = {
    "font.size": FONT_SIZE,
    "text.color": INK,
    "axes.prop_cycle": f"cycler(color={list(COLOURS)})",
    "axes.edgecolor": INK,
    "axes.labelcolor": INK,
    "axes.linewidth": 0.6,
    "axes.titlesize": FONT_SIZE,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "axes.formatter.limits": (-5, 7),
    "grid.color": "#e3e6ea",
    "grid.linewidth": 0.5,
    "lines.linewidth": 1.5,
    "lines.markersize": 4,
    "legend.frameon": False,
    "legend.borderpad": 0,
    "legend.borderaxespad": 0,
    "legend.columnspacing": 1.5,
    "legend.labelspacing": 0.3,
    "xtick.color": INK,
    "ytick.color": INK,
    "xtick.major.width": 0.6,
    "ytick.major.width": 0.6,
}
# matplotlib's settings and its parser of mathematics are global, and a kernel may serve sliders from another thread.
_DRAWING = threading.RLock()


@contextmanager
def style() -> Iterator[None]:
    """Draw in the house style, whatever the user's own matplotlib settings, and leave those as they were."""
    with _DRAWING, matplotlib.style.context(["default", _STYLE]):
        yield


def new_figure(height: float, width: float = WIDTH) -> Figure:
    """An empty figure, in inches, that pyplot knows nothing of."""
    figure = Figure(figsize=(width, height), dpi=_DPI)
    FigureCanvasAgg(figure)
    return figure


class _Ticks(Formatter):
    """Another formatter's labels, with the reader's decimal mark."""

    def __init__(self, own: Formatter, mark: str):
        self._own, self._mark = own, mark

    def _marked(self, label: str) -> str:
        return label.replace(".", f"{{{self._mark}}}" if "$" in label else self._mark)

    def __call__(self, x: float, pos: int | None = None) -> str:
        return self._marked(self._own(x, pos))

    def format_ticks(self, values: list[float]) -> list[str]:
        return [self._marked(label) for label in self._own.format_ticks(values)]

    def set_locs(self, locs: list[float]) -> None:
        self._own.set_locs(locs)

    def get_offset(self) -> str:
        return self._marked(self._own.get_offset())


def localised(figure: Figure) -> Figure:
    """The figure with the reader's decimal mark on each axis of numbers. Ticks that are names stay as they are."""
    mark = spoken().decimal
    for axis in (axis for axes in figure.axes for axis in (axes.xaxis, axes.yaxis) if mark != "."):
        if isinstance(major := axis.get_major_formatter(), _OF_NUMBERS):
            axis.set_major_formatter(_Ticks(major, mark))
        if isinstance(minor := axis.get_minor_formatter(), _OF_NUMBERS):
            axis.set_minor_formatter(_Ticks(minor, mark))
    return figure


def png(figure: Figure) -> bytes:
    """The figure as a PNG with a palette, which is a third of the size of one in true colour."""
    canvas = FigureCanvasAgg(figure)
    with style():
        canvas.draw()
    image = Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")
    file = io.BytesIO()
    image.quantize(128, Image.Quantize.MAXCOVERAGE).save(file, "png", dpi=(figure.dpi, figure.dpi))
    return file.getvalue()


def screen_width(picture: bytes) -> int:
    """The width in CSS pixels at which a PNG has its size on paper."""
    with Image.open(io.BytesIO(picture)) as image:
        return round(image.width * _SCREEN_DPI / image.info["dpi"][0])


def bundle(picture: bytes, title: str) -> tuple[dict[str, Any], dict[str, Any]]:
    """The data and metadata of a notebook output that shows a PNG."""
    data = {"image/png": base64.b64encode(picture).decode("ascii"), "text/plain": f"Figure: {title}"}
    return data, {"image/png": {"caption": title, "width": screen_width(picture)}}
