"""The base class of figures, which have a title and are drawn from results. matplotlib is imported only to draw."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from calclib.sheet import SheetError
from calclib.sheet.engine.results import Results
from calclib.sheet.language import writing_in

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Drawing:
    """A figure that follows a sheet's inputs."""

    def __init__(self, title: str, evaluate: Callable[[], Results]) -> None:
        self.title = title
        self._evaluate = evaluate

    def draw(self, results: Results | None = None) -> "Figure":
        """A new matplotlib figure, for these results or else for the sheet's own inputs."""
        from calclib.views.figures.picture import localised, style

        try:
            results = self._evaluate() if results is None else results
            with style(), writing_in(results.graph.language, results.graph.units):
                return localised(self._draw(results))
        except SheetError as error:
            raise SheetError(f"figure {self.title!r}: {error}") from None

    def png(self, results: Results | None = None) -> bytes:
        """The figure as a PNG file's contents."""
        from calclib.views.figures.picture import png

        return png(self.draw(results))

    def _draw(self, results: Results) -> "Figure":
        raise NotImplementedError

    def _repr_mimebundle_(self, **_: object) -> tuple[dict[str, Any], dict[str, Any]]:
        from calclib.views.figures.picture import bundle

        return bundle(self.png(), self.title)

    def __repr__(self) -> str:
        return f"Figure: {self.title}"


class Freehand(Drawing):
    """A figure drawn by the user's own matplotlib code."""

    def __init__(
        self, title: str, evaluate: Callable[[], Results], draw: Callable[["Figure", Results], object]
    ) -> None:
        super().__init__(title, evaluate)
        self._paint = draw

    def _draw(self, results: Results) -> "Figure":
        from calclib.views.figures.picture import new_figure

        figure = new_figure(3)
        figure.set_layout_engine("constrained")
        self._paint(figure, results)
        return figure
