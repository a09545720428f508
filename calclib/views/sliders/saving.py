"""A design as a parameters file, for `papermill -f` and `calclib run -f`."""

import itertools
from collections.abc import Mapping
from pathlib import Path

import yaml

from calclib.files.atomic import write_text
from calclib.sheet import InputError
from calclib.sheet.engine.results import Results
from calclib.sheet.graph.parameters import typed_text


def parameters_of(results: Results, changes: Mapping[str, str]) -> dict[str, str]:
    """Every parameter of a design, as typed.

    An input that a material governs is left out unless it was set by hand, or it would overrule that material.
    """
    graph = results.graph
    governed = {name for setting in graph.settings.values() for name in setting.properties.values()}
    governed -= {*changes, *graph.parameters.context.injected}
    typed = {**graph.parameters.typed, **changes}
    parameters = {name: text for name, text in results.design.texts.items() if text}
    for name, node in graph.inputs.items():
        if name not in governed:
            parameters[name] = typed[name] if isinstance(typed[name], str) else typed_text(node, results.si(name))
    return parameters


def free_name(path: Path) -> Path:
    """This path or, if it is taken, the first numbered one that is not."""
    stem = path.stem.rstrip("0123456789").removesuffix("-") or path.stem
    numbered = (path.with_stem(f"{stem}-{number}") for number in itertools.count(2))
    return next(each for each in itertools.chain([path], numbered) if not each.exists())


def save(parameters: Mapping[str, str], name: str) -> Path:
    """Write a new file. None is ever replaced."""
    name = name.strip()
    if not name:
        raise InputError("give the file a name.")
    path = Path(name if name.lower().endswith((".yaml", ".yml")) else f"{name}.yaml")
    try:
        if path.exists():
            raise InputError(f"{path} exists already: use another name, such as {free_name(path)}.")
        # In ASCII, since papermill reads the file in the encoding of the locale.
        write_text(path, yaml.safe_dump(dict(parameters), sort_keys=False))
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}.") from None
    return path
