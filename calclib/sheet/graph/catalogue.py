"""Tables that a step reads: catalogues of named rows, values that go by size, and curves."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple, Protocol


class Bands(NamedTuple):
    """A value that goes by size: `values[i]` holds over `edges[i]`, up to and including `edges[i + 1]`.

    Both are array quantities. The first edge belongs to the first band, and NaN stands where there is no value.
    """

    edges: Any
    values: Any


class Entry(NamedTuple):
    """One row of a catalogue: its usual name, where it comes from, and a quantity or Bands for each column."""

    name: str
    source: str
    values: Mapping[str, Any]


class Catalogue(Protocol):
    def options(self, like: str = "") -> Sequence[str]:
        """The names, the smallest first; with `like`, only those of its family."""

    def entry(self, text: str) -> Entry:
        """The row that an engineer means by `text`. An unknown name raises InputError."""

    def extended(self, path: str | Path) -> Catalogue:
        """This catalogue with a user's own rows on top."""
