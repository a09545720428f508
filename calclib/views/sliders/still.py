"""What stands in for the sliders in a report or on a git host."""

import math
from collections.abc import Sequence
from typing import Any

from calclib.sheet.engine.results import Results
from calclib.sheet.language import _
from calclib.sheet.reader import for_own_reader
from calclib.views.figures import Drawing, Plot
from calclib.views.figures.drawing import Freehand
from calclib.views.sliders.summary import words

_CHECKS = 8


def _notice(figure: Any, results: Results) -> None:
    figure.set_figheight(0.4)
    figure.text(0.5, 0.5, _("Run this notebook in JupyterLab to move its inputs."), ha="center", va="center")


@for_own_reader
def still(results: Results, figures: Sequence[Drawing]) -> Drawing:
    """The utilisation of the tightest checks, which is what the sliders move."""
    if not results.checks:
        return figures[0] if figures else Freehand(_("Sliders"), lambda: results, _notice)
    bars = {}
    for rank, outcome in enumerate(results.checks[:_CHECKS], 1):
        name = words(outcome)
        ratio = round(outcome.utilisation, 3) if math.isfinite(outcome.utilisation) else math.inf
        bars[f"{name} ({rank})" if name in bars else name] = ratio
    title = _("The tightest checks; in JupyterLab, sliders for every input take this figure's place")
    plot = Plot(title, lambda: results, None, None, None, label=_("Utilisation"), unit="percent", log=False)
    return plot.bars(bars).limit(1, _("Limit"))
