"""A drawing surface, measured in points, that places each label clear of what is already drawn."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.transforms import Affine2D
from numpy.typing import ArrayLike

from calclib.views.figures.lettering import outline
from calclib.views.figures.pens import INK, LINES, Pen

Spot = tuple[np.ndarray, np.ndarray]  # a point, and the direction in which a label stands off from it

COMPASS = np.array([(1, 1), (-1, 1), (1, -1), (-1, -1), (0, 1), (0, -1), (1, 0), (-1, 0)], float)
_GAP = 3.0
_LEADERS = (14, 26, 40, 58, 80)
# What it costs a label to cover one sample of each; a step down its list of spots costs 0.1.
_LINE_COST, _AREA_COST, _TEXT_COST = 2.0, 0.12, 30.0


def around(point: np.ndarray, offset: float = 0) -> list[Spot]:
    """The eight spots that touch a point, or stand off from it by `offset`."""
    return [(point + offset * direction, direction) for direction in COMPASS]


def along(points: np.ndarray, pitch: float = 2.5) -> np.ndarray:
    """Evenly spaced samples of a polyline."""
    distance = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(points, axis=0).T))])
    at = np.linspace(0, distance[-1], min(int(distance[-1] / pitch) + 2, 4000))
    return np.column_stack([np.interp(at, distance, points[:, 0]), np.interp(at, distance, points[:, 1])])


def _grid(low: np.ndarray, high: np.ndarray, pitch: float = 4) -> np.ndarray:
    x, y = (np.linspace(a, b, int((b - a) / pitch) + 2) for a, b in zip(low, high, strict=True))
    return np.stack(np.meshgrid(x, y), -1).reshape(-1, 2)


def _centres(spots: Sequence[Spot], size: np.ndarray) -> np.ndarray:
    points, directions = np.array(spots).transpose(1, 0, 2)
    return points + np.clip(2 * directions, -1, 1) * (size / 2 + _GAP)


@dataclass
class _Label:
    text: str
    spots: Sequence[Spot]
    target: np.ndarray
    colour: str
    angle: float


class Page:
    """Strokes and labels. Labels wait for `finish`, when all that they must avoid is known."""

    def __init__(self, frame: ArrayLike = ((-np.inf, -np.inf), (np.inf, np.inf))) -> None:
        self._frame = np.asarray(frame)
        self._paths: list[tuple[Path, Pen]] = []
        self._waiting: list[_Label] = []
        self.ink = np.empty((0, 2))  # samples of everything drawn so far
        self._cost = np.empty(0)

    def avoid(self, samples: np.ndarray, cost: float = _LINE_COST) -> None:
        """Keep labels off these points."""
        self.ink = np.concatenate([self.ink, samples])
        self._cost = np.concatenate([self._cost, np.full(len(samples), cost)])

    def stroke(self, points: ArrayLike, pen: Pen, *, closed: bool = False) -> None:
        """Draw a polyline, or a closed shape."""
        xy = np.asarray(points, float)
        if closed:
            xy = np.concatenate([xy, xy[:1]])
        path = Path(xy, closed=closed)
        self._paths.append((path, {"facecolor": "none", "joinstyle": "round", **pen}))
        self.avoid(along(xy))
        if "facecolor" in pen:
            grid = _grid(xy.min(0), xy.max(0))
            self.avoid(grid[path.contains_points(grid)], _AREA_COST * (4 if "hatch" in pen else 1))

    def label(self, text: str, spots: Sequence[Spot], target: np.ndarray, colour: str = INK, angle: float = 0) -> None:
        """Ask for a label at the first clear spot or, failing that, on a leader line to `target`."""
        if text.strip():
            self._waiting.append(_Label(text, spots, target, colour, angle))

    def write(self, text: str, spot: Spot, colour: str = INK, angle: float = 0) -> None:
        """Put text at a spot, whatever is there."""
        if text.strip():
            path, size = outline(text, angle)
            self._letter(text, path, size, _centres([spot], size)[0], colour)

    def finish(self) -> None:
        """Place the labels that wait, those with the least choice first."""
        for label in sorted(self._waiting, key=lambda label: len(label.spots) or np.inf):
            self._place(label)

    def show(self, figure: Figure, origin: ArrayLike = (0, 0)) -> None:
        """Put the page on a figure, with its origin so many points from the lower left corner."""
        transform = Affine2D().translate(*np.asarray(origin)).scale(1 / 72) + figure.dpi_scale_trans
        for path, pen in self._paths:
            figure.add_artist(PathPatch(path, transform=transform, **pen))

    def _place(self, label: _Label) -> None:
        if label.spots:
            path, size = outline(label.text, label.angle)
            centres = _centres(label.spots, size)
            crowding = self._crowding(centres, size)
            best = int(np.argmin(crowding + 0.1 * np.arange(len(centres))))
            if crowding[best] < _LINE_COST or not self._lead(label, crowding[best]):
                self._letter(label.text, path, size, centres[best], label.colour)
        else:
            self._lead(label, np.inf)

    def _lead(self, label: _Label, to_beat: float) -> bool:
        """Put the label on a leader line, if that is clearer than `to_beat`."""
        path, size = outline(label.text)
        spots = [(label.target + reach * way / np.hypot(*way), way) for reach in _LEADERS for way in COMPASS]
        centres, ends = _centres(spots, size), np.array([end for end, _ in spots])
        cost = self._crowding(centres, size) + 0.07 * np.hypot(*(ends - label.target).T) + 2
        cost += 0.4 * (np.array([way for _, way in spots]) == 0).any(1)  # a level leader reads as an edge
        for share in np.linspace(0.3, 1, 6):
            cost += 0.08 * self._crowding(label.target + share * (ends - label.target), np.full(2, 2.0))
        best = int(np.argmin(cost))
        if cost[best] >= to_beat:
            return False
        self.stroke([label.target, ends[best]], LINES["thin"])
        self._letter(label.text, path, size, centres[best], label.colour)
        return True

    def _crowding(self, centres: np.ndarray, size: np.ndarray) -> np.ndarray:
        """The cost of the ink under a box at each centre, and of leaving the frame."""
        half = size / 2 + 1.5
        near = ((self.ink > centres.min(0) - half) & (self.ink < centres.max(0) + half)).all(1)
        x, y = self.ink[near].T
        covered = (abs(x - centres[:, :1]) < half[0]) & (abs(y - centres[:, 1:]) < half[1])
        outside = np.maximum(self._frame[0] - (centres - size / 2), centres + size / 2 - self._frame[1])
        return covered @ self._cost[near] + 10 * _TEXT_COST * outside.clip(0).sum(1)

    def _letter(self, text: str, path: Path, size: np.ndarray, centre: np.ndarray, colour: str) -> None:
        path = path.transformed(Affine2D().translate(*centre))
        if (self._cost[(abs(self.ink - centre) < size / 2).all(1)] > _AREA_COST).any():  # clear the lines beneath it
            self._paths.append((path, {"color": "white", "linewidth": 2, "joinstyle": "round", "zorder": 4}))
        self._paths.append((path, {"facecolor": colour, "linewidth": 0, "zorder": 5, "snap": False, "label": text}))
        self.avoid(_grid(centre - size / 2 - (2, 0), centre + size / 2 + (2, 0)), _TEXT_COST)
