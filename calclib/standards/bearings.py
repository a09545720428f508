"""Deep groove ball bearings of one maker, and a user's own bearings of any kind."""

import re
from dataclasses import replace
from functools import cache
from string import digits

from calclib.files.paths import data_file
from calclib.files.tables.reader import read_table
from calclib.standards.listing import Listing, require
from calclib.standards.record import Record
from calclib.standards.rows import Row

_UNITS = dict.fromkeys(["bore", "outer_diameter", "width"], "mm")
_UNITS |= dict.fromkeys(["dynamic_rating", "static_rating", "fatigue_limit"], "kN")
_UNITS |= {"f0": "", "limiting_speed": "rpm", "mass": "kg", "life_exponent": ""}


@cache
def _speed_shares() -> dict[str, float]:
    table = read_table(data_file("standards/bearing_suffixes.csv"), {"suffix": str, "speed_share": "", "source": str})
    return {"": 1.0, **dict(zip(table["suffix"], table["speed_share"].magnitude.tolist(), strict=True))}


class Bearings(Listing):
    what = "bearing"
    files = ("bearings.csv",)
    units = _UNITS
    ascending = (("bore", "outer_diameter"), ("fatigue_limit", "static_rating"))

    def options(self, like: str = "") -> list[str]:
        """As for any catalogue; those like a sealed bearing are sealed too."""
        names = super().options(like)
        name = self.find(like).name if like else ""
        if not name or name in names:
            return names
        suffix = name.lstrip(digits)
        return [other + suffix for other in names if other.isdigit()]

    def _complete(self, row: Row) -> None:
        require(row, "bore", "dynamic_rating", "static_rating")
        # A ball bearing's exponent is the lower, so it is safe for rollers too.
        row.numbers.setdefault("life_exponent", 3.0)
        if not row.texts["family"] and re.fullmatch(r"6\d{3}", row.name):
            row.texts["family"] = f"{row.name[:2]} series"

    def _size(self, row: Row) -> tuple[float, float]:
        return row.numbers["bore"], row.numbers["dynamic_rating"]

    def _made(self, text: str) -> Row | None:
        """A listed bearing with its shields, seals or clearance."""
        parts = re.fullmatch(r"(?:SKF\s*)?(\d{4})[\s.-]*(\w*?)[\s/-]*(C[N34])?", text.strip().upper())
        if not parts or parts[1] not in self._index or parts[2] not in _speed_shares():
            return None
        row, closure, clearance = self._index[parts[1]], parts[2], parts[3]
        numbers = dict(row.numbers)
        if "limiting_speed" in numbers:
            numbers["limiting_speed"] = round(numbers["limiting_speed"] * _speed_shares()[closure], 0)
        name = row.name + (f"-{closure}" if closure else "") + (f"/{clearance}" if clearance else "")
        return replace(row, name=name, numbers=numbers)


BEARINGS = Bearings()


def bearing(name: str) -> Record:
    """A bearing's dimensions and ratings.

    >>> bearing("6205").dynamic_rating
    <Quantity(14.8, 'kilonewton')>
    """
    return BEARINGS.row(name)
