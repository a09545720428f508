"""Figures declared in terms of a sheet's variables, so that they follow its inputs."""

from calclib.views.figures.drawing import Drawing
from calclib.views.figures.plot import Plot
from calclib.views.figures.sketch import Sketch

__all__ = ["Drawing", "Plot", "Sketch"]
