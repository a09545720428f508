"""The language and the system of units in which a thread is writing. Each sheet has its own, kept in its graph."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import wraps
from typing import Any, TypeVar, cast

ENGLISH = "en"
F = TypeVar("F", bound=Callable[..., Any])


# Not a context variable, since some kernels forget those from one cell to the next.
class _Reader(threading.local):
    language = ENGLISH
    units = "declared"  # or "si" or "us"


reader = _Reader()


@contextmanager
def writing_in(language: str, units: str) -> Iterator[None]:
    """Use this language and these units, and afterwards those from before."""
    before = reader.language, reader.units
    reader.language, reader.units = language, units
    try:
        yield
    finally:
        reader.language, reader.units = before


def for_own_reader(function: F) -> F:
    """Run a function in the language and the units of its first argument: a graph, or an object with a `graph`."""

    @wraps(function)
    def addressed(owner: Any, /, *args: Any, **kwargs: Any) -> Any:
        graph = getattr(owner, "graph", owner)
        if graph.language == reader.language and graph.units == reader.units:
            return function(owner, *args, **kwargs)
        with writing_in(graph.language, graph.units):
            return function(owner, *args, **kwargs)

    return cast(F, addressed)
