"""Sliders for any sheet. ipywidgets is imported only when a front end that can show them asks."""

import os
from collections.abc import Callable
from functools import cached_property
from typing import Any

from calclib.sheet.engine.results import Results
from calclib.sheet.reader import writing_in
from calclib.views.figures import Drawing
from calclib.views.notebook import kernel
from calclib.views.sliders.still import still

__all__ = ["SliderPanel"]
_VOILA = ("VOILA_REQUEST_URL", "VOILA_KERNEL_ID", "VOILA_PREHEAT")


def _someone_is_there() -> bool:
    """Whether a front end ran this cell. papermill, nbconvert and nbval say that nobody can answer input()."""
    # Voilà says so too, but shows live widgets.
    served = os.environ.get("SERVER_SOFTWARE", "").startswith("voila") or any(name in os.environ for name in _VOILA)
    return served or kernel.attended()


class SliderPanel:
    """Shows as sliders in JupyterLab, and as a still figure everywhere else."""

    def __init__(self, evaluate: Callable[..., Results], figures: tuple[Drawing, ...], first: list[str]) -> None:
        self._evaluate, self._figures, self._first = evaluate, figures, first

    @cached_property
    def widget(self) -> Any:
        """The ipywidgets box that holds it all."""
        from calclib.views.sliders.dashboard import Dashboard

        graph = self._evaluate().graph
        with writing_in(graph.language, graph.units):
            return Dashboard(self._evaluate, self._figures, self._first).box

    def _repr_mimebundle_(self, **_: object) -> tuple[dict[str, Any], dict[str, Any]]:
        data, metadata = still(self._evaluate(), self._figures)._repr_mimebundle_()
        return {**(self.widget._repr_mimebundle_() if _someone_is_there() else {}), **data}, metadata
