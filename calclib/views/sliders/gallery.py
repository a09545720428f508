"""The figures under the sliders. They are redrawn once the sliders rest, and only for the latest design."""

import asyncio
import base64
import html
from collections.abc import Sequence

import ipywidgets as widgets

from calclib.sheet.engine.results import Results
from calclib.sheet.language import _, for_own_reader
from calclib.views.figures.drawing import Drawing
from calclib.views.figures.picture import screen_width
from calclib.views.sliders.summary import message

_DEBOUNCE = 0.25  # seconds
_PAUSE = 0.01  # between two figures, for the kernel to take up a move that came meanwhile


class Gallery:
    def __init__(self, figures: Sequence[Drawing], results: Results) -> None:
        self._figures = figures
        self._frames = [widgets.HTML(_picture(results, figure), layout={"flex": "1 1 420px"}) for figure in figures]
        self._next: asyncio.TimerHandle | None = None
        self.box = widgets.Box(self._frames, layout={"flex_flow": "row wrap", "align_items": "flex-end"})

    def follow(self, results: Results | None) -> None:
        """Draw these results in place of any that still wait. With none, the figures fade, being out of date."""
        if self._next:
            self._next.cancel()
        if results is None:
            self.box.add_class("calclib-stale")
        else:
            self._schedule(_DEBOUNCE, results, 0)

    def _schedule(self, delay: float, results: Results, index: int) -> None:
        if index == len(self._figures):
            self.box.remove_class("calclib-stale")
            return
        try:
            loop = asyncio.get_running_loop()
        except RuntimeError:  # no kernel, so there is nobody to keep waiting
            self._draw(results, index)
        else:
            self._next = loop.call_later(delay, self._draw, results, index)

    def _draw(self, results: Results, index: int) -> None:
        self._frames[index].value = _picture(results, self._figures[index])
        self._schedule(_PAUSE, results, index + 1)


@for_own_reader
def _picture(results: Results, figure: Drawing) -> str:
    title = html.escape(figure.title)
    try:
        png = figure.png(results)
    except Exception as error:  # a user's own drawing code may raise anything, and no cell is there to show it
        return message("fail", _("{title} cannot be drawn:").format(title=title), str(error))
    source = f"data:image/png;base64,{base64.b64encode(png).decode('ascii')}"
    image = f'<img src="{source}" alt="{title}" width="{screen_width(png)}" style="max-width:100%">'
    return f'<figure style="margin:4px;text-align:center">{image}<figcaption>{title}</figcaption></figure>'
