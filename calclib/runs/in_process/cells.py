"""A notebook's code cells, and which of them its verdict needs."""

import ast
import hashlib
import json
from collections.abc import Collection, Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from calclib.sheet.errors import InputError

_MUTATORS = {"append", "clear", "extend", "insert", "pop", "remove", "reverse", "setdefault", "sort", "update"}


class Cell(NamedTuple):
    """`number` counts the code cells from 1."""

    number: int
    source: str
    tags: list[str]

    @property
    def sets_parameters(self) -> bool:
        return "parameters" in self.tags or "injected-parameters" in self.tags


def code_cells(path: Path) -> list[Cell]:
    """The cells that papermill runs."""
    try:
        code = [c for c in json.loads(path.read_text(encoding="utf-8-sig"))["cells"] if c["cell_type"] == "code"]
        cells = [Cell(n, "".join(c["source"]), c.get("metadata", {}).get("tags", [])) for n, c in enumerate(code, 1)]
    except (OSError, ValueError, KeyError, TypeError) as error:
        raise InputError(f"{path.name} cannot be read as a notebook: {error}") from None
    return [cell for cell in cells if "skip-execution" not in cell.tags]


def refuse_untagged(path: Path, parameters: Collection[str]) -> None:
    """Without a parameters cell, given values go at the top. That serves only those that no cell assigns."""
    cells = code_cells(path)
    if parameters and not any(cell.sets_parameters for cell in cells):
        assigned = {name for cell in cells for name in _names(_parsed(cell.source))[1]}
        if names := ", ".join(sorted(assigned.intersection(parameters))):
            raise InputError(f'{path.name} has no cell tagged "parameters": tag the one that sets {names}.')


def edition(notebook: dict[str, Any]) -> str:
    """A digest of a notebook's text and code. A bundled one holds it in its metadata, so an edited copy still does."""
    return hashlib.sha256(json.dumps(["".join(cell["source"]) for cell in notebook["cells"]]).encode()).hexdigest()[:16]


class _Effects(NamedTuple):
    """A cell `reads` variables of earlier cells, `writes` some perhaps, and `sets` some for certain."""

    reads: set[str]
    writes: set[str]
    sets: set[str]
    builds: bool
    may_refuse: bool


def needed(cells: list[Cell], built_in: Collection[str]) -> tuple[list[Cell], list[Cell]]:
    """The cells to run, which are all but those tagged "explore" that only look; and those that shape the sheet.

    A cell shapes it if it adds to it, runs a script, or sets a parameter or a variable that a later such cell reads.
    """
    effects = _effects(cells)
    parameters = set(built_in).union(*(effects[cell.number].writes for cell in cells if cell.sets_parameters))

    def with_their_needs(always: set[int]) -> list[Cell]:
        kept: list[Cell] = []
        wanted: set[str] = set()
        for cell in reversed(cells):
            does = effects[cell.number]
            if cell.number in always or does.builds or does.writes & (wanted | parameters):
                kept.insert(0, cell)
                wanted = (wanted - does.sets) | does.reads
        return kept

    plain = {cell.number for cell in cells if "explore" not in cell.tags}
    return with_their_needs(plain), with_their_needs({number for number in plain if effects[number].may_refuse})


def _effects(cells: list[Cell]) -> dict[int, _Effects]:
    found, sheets = {}, {"sheet"}
    builders: set[str] = set()
    for cell in cells:
        tree = _parsed(cell.source)
        nodes = [node for node in ast.walk(tree) if isinstance(node, ast.stmt | ast.Call)]
        for node in nodes:
            if isinstance(node, ast.Assign) and (_called(node.value) == "Sheet" or _last_name(node.value) in sheets):
                sheets |= _names(node)[1]
            # A function of the notebook's may build on the sheet without being handed it.
            elif isinstance(node, ast.FunctionDef) and _builds(ast.walk(node), sheets, builders):
                builders.add(node.name)
        reads, writes = _names(tree)
        certain = [line for line in tree.body if isinstance(line, ast.Assign | ast.Import | ast.ImportFrom | ast.With)]
        sets = {name for statement in certain for name in _names(statement)[1]}
        may_refuse = any(isinstance(node, ast.Assert | ast.Raise) for node in nodes)
        found[cell.number] = _Effects(reads, writes, sets, _builds(nodes, sheets, builders), may_refuse)
    return found


def _parsed(source: str) -> ast.Module:
    first, _, rest = source.lstrip().partition("\n")
    source = rest if first.startswith(("%%time", "%%capture")) else source
    with suppress(SyntaxError, ValueError):
        return ast.parse(source)
    from IPython.core.inputtransformer2 import TransformerManager

    with suppress(SyntaxError, ValueError):  # running the cell will say so
        return ast.parse(TransformerManager().transform_cell(source))
    return ast.Module([], [])


def _last_name(node: ast.AST) -> str:
    """The b of both `b` and `a.b`."""
    return getattr(node, "attr", getattr(node, "id", ""))


def _called(node: ast.AST) -> str:
    return _last_name(node.func) if isinstance(node, ast.Call) else ""


def _builds(nodes: Iterable[ast.AST], sheets: Collection[str], builders: Collection[str]) -> bool:
    for call in (node for node in nodes if isinstance(node, ast.Call)):
        name, arguments = _called(call), [*call.args, *(keyword.value for keyword in call.keywords)]
        if name in ("part", "table", "exec", "eval") or name in builders:
            return True
        if name == "run_line_magic" and getattr(arguments[0], "value", "") in ("run", "store"):
            return True
        if name != "report" and any(_last_name(argument) in sheets for argument in arguments):
            return True
    return False


def _names(tree: ast.AST) -> tuple[set[str], set[str]]:
    """The variables that this code reads before it sets them, and those that it sets or changes."""
    reads: set[str] = set()
    writes: set[str] = set()
    for name, written in _uses(tree):
        if written:
            writes.add(name)
        elif name not in writes:
            reads.add(name)
    return reads, writes


def _uses(node: ast.AST) -> Iterator[tuple[str, bool]]:
    if isinstance(node, ast.Name):
        yield node.id, not isinstance(node.ctx, ast.Load)
        return
    children = list(ast.iter_child_nodes(node))
    if isinstance(node, ast.Assign | ast.AnnAssign | ast.For | ast.comprehension):
        children.sort(key=lambda child: child is not getattr(node, "value", getattr(node, "iter", None)))
    elif isinstance(node, ast.AugAssign):
        yield _root(node.target), False
    if isinstance(node, ast.FunctionDef | ast.Lambda | ast.ListComp | ast.SetComp | ast.DictComp | ast.GeneratorExp):
        inside = [use for child in children for use in _uses(child)]
        local = {name for name, written in inside if written}
        yield from (use for use in inside if use[0] not in local)
    else:
        for child in children:
            yield from _uses(child)
    if isinstance(node, ast.arg):
        yield node.arg, True
    elif isinstance(node, ast.FunctionDef | ast.ClassDef | ast.alias):
        yield getattr(node, "asname", None) or node.name.partition(".")[0], True
    elif isinstance(node, ast.Subscript | ast.Attribute) and not isinstance(node.ctx, ast.Load):
        yield _root(node), True
    elif isinstance(node, ast.Call) and _called(node) in _MUTATORS:
        yield _root(node.func), True


def _root(node: ast.AST) -> str:
    while isinstance(node, ast.Subscript | ast.Attribute):
        node = node.value
    return getattr(node, "id", "")
