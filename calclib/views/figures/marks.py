"""The contents of a figure, as declared. `Plot` and `Sketch` record them, and `chart` and `Scene` draw them."""

from dataclasses import dataclass, field
from typing import Any

from calclib.sheet import Expr

Value = Expr | str | float
Point = tuple[Value, ...]
Label = Expr | str | tuple[str, Value, str] | None
Range = tuple[Expr, Value, Value]


@dataclass
class Mark:
    """One thing that a figure was asked to draw: the name of the method, and its arguments."""

    kind: str
    points: tuple[Point, ...] = ()
    label: Label = None
    options: dict[str, Any] = field(default_factory=dict)


@dataclass
class Axis:
    """An axis as it was declared. What is left out is taken from its variable."""

    label: str | None = None
    unit: str | None = None
    log: bool = False
    limits: tuple[Value | None, Value | None] = (None, None)
    variable: Any = None
    others: list[Any] = field(default_factory=list)  # further values on an axis that its variables name
    marks: list[Mark] = field(default_factory=list)
