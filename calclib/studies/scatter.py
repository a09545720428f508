"""Tolerances and scatter as engineers type them: "± 0.1 mm", "normal 5 %", "400 MPa lognormal 30 MPa"."""

import math
import re
import zlib
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from calclib.sheet.errors import InputError
from calclib.sheet.graph.nodes import Input
from calclib.sheet.graph.parameters import read_input, typed_text
from calclib.sheet.language import _
from calclib.sheet.units.systems import shown_unit
from calclib.sheet.units.values import parse_value, split_value
from calclib.studies.question import is_several, read_span
from calclib.studies.study import exactly, shown

_TYPED = re.compile(r"(?P<mean>.*?)(?P<kind>±|\+/?-|\b(?:log-?)?normal(?![a-z]))(?P<spread>.*)", re.IGNORECASE | re.S)
FORMS = '"± 2 %", "normal 5 %", "lognormal 5 %", a range (low, high) or a list'


class Scatter(NamedTuple):
    """How an input scatters, in words, and a function from a generator and a count to that many SI values."""

    node: Input
    description: str
    draw: Callable[[np.random.Generator, int], np.ndarray]

    def generator(self, seed: int) -> np.random.Generator:
        """A stream of the input's own, so that its samples do not depend on which others scatter."""
        return np.random.default_rng([seed, zlib.crc32(self.node.name.encode())])


def is_scatter(node: Input, value: Any) -> bool:
    """Whether a parameter's value describes a scatter. Anything else must be one plain value."""
    if is_several(value) or (isinstance(value, str) and _TYPED.fullmatch(value)):
        return True
    if isinstance(value, str) and value.strip().endswith("%") and node.unit.text != "percent":
        raise InputError(f"{node.name} = {value!r} does not say how it scatters: write {FORMS}.")
    try:
        parse_value(value, node.unit, node.name)
    except InputError as error:
        raise InputError(f"{error} To make it scatter, write {FORMS}.") from None
    return False


def read_scatter(node: Input, value: Any, present: float) -> Scatter:
    """The scatter that a parameter's value describes, about the `present` SI value unless it names a mean."""
    if is_several(value):
        span = read_span(node, value)
        if span.listed:
            values = np.array(span.listed)
            description = _("one of {count} listed values").format(count=values.size)
            return Scatter(node, description, lambda rng, n: rng.choice(values, n))
        return _uniform(node, span.low, span.high)
    typed = _TYPED.fullmatch(value)
    assert typed
    kind = typed["kind"].lower().replace("-n", "n")
    mean = read_input(node, typed["mean"].strip(" ,")) if typed["mean"].strip() else present
    spread = _spread(node, value, typed["spread"].strip(), mean)
    if not kind.endswith("normal"):
        return _uniform(node, mean - spread, mean + spread)
    if node.integer:
        raise InputError(f"{node.name} is a whole number, so it cannot be {kind}: give a range or a list.")
    deviation = shown(node, spread + shown_unit(node.unit).offset)
    description = _("{kind}, mean {mean}, standard deviation {deviation}")
    description = description.format(kind=kind, mean=shown(node, mean), deviation=deviation)
    if kind == "normal":
        return Scatter(node, description, lambda rng, n: rng.normal(mean, spread, n))
    if mean <= 0:
        raise InputError(f"{node.name} is {typed_text(node, mean)}, and a lognormal needs a mean above zero.")
    variance = math.log1p((spread / mean) ** 2)
    return Scatter(node, description, lambda rng, n: rng.lognormal(math.log(mean) - variance / 2, variance**0.5, n))


def _uniform(node: Input, low: float, high: float) -> Scatter:
    if node.integer:
        low, high = math.ceil(low - 1e-9), math.floor(high + 1e-9)
    description = _("uniform from {low} to {high}").format(low=exactly(node, low), high=exactly(node, high))
    if node.integer:
        return Scatter(node, description, lambda rng, n: np.floor(rng.uniform(low, high + 1, n)))
    return Scatter(node, description, lambda rng, n: rng.uniform(low, high, n))


def _spread(node: Input, whole: str, text: str, mean: float) -> float:
    """A difference in SI, from a value or a percentage of the mean."""
    try:
        number, unit = split_value(text)
    except InputError as error:
        raise InputError(f"{node.name} = {whole!r}: cannot read the spread, as {error}. Write {FORMS}.") from None
    if number <= 0:
        raise InputError(f"{node.name} = {whole!r}: the spread must be above zero. One value alone fixes an input.")
    if unit in ("%", "percent") and node.unit.text != "percent":
        if node.unit.offset or not mean:
            raise InputError(
                f"{node.name} = {whole!r}: a percent of {typed_text(node, mean)} is no spread: give a value."
            )
        return abs(mean) * number / 100
    # Less its zero, since 5 °C of scatter is 5 K and not 278 K.
    return float(parse_value(text, node.unit, node.name) - parse_value(f"0 {unit}", node.unit, node.name))
