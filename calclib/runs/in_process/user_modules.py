"""The user's own code beside a notebook: the modules that it imports and the scripts that it runs."""

import hashlib
import importlib
import os
import re
import site
import sys
import sysconfig
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager, suppress
from importlib.machinery import PathFinder
from pathlib import Path
from types import ModuleType

_INSTALLED = (*map(sysconfig.get_path, ("stdlib", "platstdlib")), *site.getsitepackages(), site.getusersitepackages())
_NOT_OWN = tuple(f"{folder}{os.sep}" for folder in (*_INSTALLED, Path(__file__).parents[2]))
# A file's name in quotes, or any word on a line that runs a script.
_QUOTED = re.compile(r"""["']([^"'\n]+\.(?:i?py|ipynb))\\?["']""")
_RUN = re.compile(r"(?:%run|run_line_magic\('run',|^\s*!|\.system\(|\.getoutput\()(.*)", re.MULTILINE)
# The last notebook's own modules, in case one of its functions imports them when the sheet calls it later.
_left_imported: dict[str, ModuleType] = {}


def _own_modules() -> dict[str, Path]:
    """The file of each imported module that is no part of Python, of calclib or of an installed package."""
    found: dict[str, Path] = {}
    for name, module in list(sys.modules.items()):
        file = vars(module).get("__file__") if isinstance(module, ModuleType) else None
        if isinstance(file, str) and file.endswith(".py") and not file.startswith(_NOT_OWN):
            installed = "site-packages" in file or name in ("__main__", "__mp_main__", "sitecustomize")
            found |= {} if installed else {name: Path(file)}
    return found


@contextmanager
def imported_afresh(folder: Path) -> Iterator[None]:
    """Let a notebook import from its folder as a new kernel would, and keep its modules apart from the caller's.

    A module that it finds elsewhere on the caller's import path belongs to the caller, and stays imported.
    """
    _withdraw({name for name, module in _left_imported.items() if sys.modules.get(name) is module and _is_free(name)})
    _left_imported.clear()
    path = [*sys.path]
    callers_folders = {Path(entry).resolve() for entry in path if Path(entry).is_absolute()} - {folder}
    beside = {file.stem for file in folder.glob("*.py")} | {file.name for file in folder.glob("*/")}
    namesakes = beside & {name.partition(".")[0] for name in _own_modules()}
    callers_modules = _withdraw(namesakes)
    before = set(sys.modules)
    sys.path.insert(0, str(folder))
    importlib.invalidate_caches()
    try:
        yield
    finally:
        found = {
            name.partition(".")[0]
            for name, file in _own_modules().items()
            if _import_folder(name, file) not in callers_folders
        }
        notebooks_modules = _withdraw((found - before) | namesakes)
        sys.path[:] = path
        importlib.invalidate_caches()
        sys.modules.update(callers_modules)
    for name, module in notebooks_modules.items():
        if _is_free(name) and name.partition(".")[0] not in namesakes:
            sys.modules[name] = _left_imported[name] = module


def _is_free(name: str) -> bool:
    """Whether the caller's import path has no module or package of this name."""
    return PathFinder.find_spec(name.partition(".")[0]) is None


def _import_folder(name: str, file: Path) -> Path:
    """The folder of the import path in which a module was found."""
    levels = name.count(".") + (2 if file.stem == "__init__" else 1)
    return Path(*file.parts[:-levels]).resolve()


def _withdraw(packages: Collection[str]) -> dict[str, ModuleType]:
    """Take these modules and their submodules out of sys.modules, so that an import reads their files again."""
    modules = {name: sys.modules.pop(name) for name in list(sys.modules) if name.partition(".")[0] in packages}
    for module in modules.values():
        # Python tells stale bytecode by size and whole seconds, which misses a script's quick edit.
        with suppress(OSError, TypeError):
            Path(vars(module).get("__cached__")).unlink()  # type: ignore[arg-type]
    return modules


def own_code(cells: Iterable[str], folder: Path) -> dict[str, str]:
    """The digest of each of the user's files that the notebook in this kernel has run, by its path from `folder`."""
    files = {path.resolve() for path in _own_modules().values()}
    texts = list(cells)
    for text in texts:  # a script may run another
        words = [word for line in _RUN.findall(text) for word in re.findall(r"""[^\s"'()]+""", line)]
        names = [*_QUOTED.findall(text), *(w if w.endswith((".py", ".ipy", ".ipynb")) else f"{w}.py" for w in words)]
        for path in (place / name for name in names for place in (folder, Path.cwd())):
            if os.path.isfile(path) and path.resolve() not in files:  # noqa: PTH113 (pathlib raises on a long name)
                files.add(path.resolve())
                texts += [] if path.suffix == ".ipynb" else [path.read_text(encoding="utf-8", errors="replace")]
    return dict(sorted((_seen_from(folder, file), file_digest(file)) for file in files))


def _seen_from(folder: Path, file: Path) -> str:
    try:
        return Path(os.path.relpath(file, folder)).as_posix()
    except ValueError:  # another drive
        return file.as_posix()


def file_digest(path: Path) -> str:
    """Empty for a file that is gone."""
    try:
        # git changes the ends of lines on Windows.
        return hashlib.sha256(path.read_bytes().replace(b"\r\n", b"\n")).hexdigest()[:16]
    except OSError:
        return ""
