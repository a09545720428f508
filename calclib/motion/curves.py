"""Figures of values that have a row for each frame, and so are too many to be steps of a sheet."""

import textwrap
from collections.abc import Callable, Mapping
from itertools import cycle
from typing import TYPE_CHECKING

import numpy as np

from calclib.sheet import InputError
from calclib.sheet.engine.results import Results
from calclib.sheet.language import _

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_PANEL_HEIGHT, _MARGINS = 1.35, 0.9  # inches


def leg_curves(axes_of: Callable[[Results], Mapping[str, np.ndarray]]) -> Callable[["Figure", Results], None]:
    """A drawing for `sheet.figure`: stacked panels, with a curve for each leg.

    `axes_of(results)` maps each axis's name to its values: first the abscissa, then one entry for each panel. Values
    have a row for each frame and, if they differ by leg, a column for each leg. An InputError is shown in their place.
    """

    def draw(figure: "Figure", results: Results) -> None:
        try:
            (x_name, x), *panels = axes_of(results).items()
        except InputError as error:
            figure.set_figheight(_MARGINS)
            figure.text(0.5, 0.5, textwrap.fill(error.translated, 90), ha="center", va="center", parse_math=False)
            return
        figure.set_figheight(_MARGINS + _PANEL_HEIGHT * max(len(panels), 1.5))
        legs = []
        for axes, (name, y) in zip(figure.subplots(len(panels), sharex=True, squeeze=False).flat, panels, strict=True):
            lines = axes.plot(x, y)
            axes.set_ylabel(name)
            if len(lines) > 1:
                legs = lines
                # In a symmetric motion the legs coincide in pairs: dashes let both show.
                for line, style in zip(lines, cycle(["solid", "dashed"])):
                    line.set_linestyle(style)
        axes.set_xlabel(x_name)
        figure.align_ylabels()
        if legs:
            names = [_("Leg {number}").format(number=number + 1) for number in range(len(legs))]
            figure.legend(legs, names, loc="outside upper center", ncols=len(legs))

    return draw
