"""A run for each case of a batch, several at a time, carrying on where an earlier batch stopped."""

import hashlib
import json
import re
import shutil
import sys
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from tqdm import tqdm

from calclib.files.atomic import staged, write_text
from calclib.runs.batch.cases import Case, Group
from calclib.runs.in_process.user_modules import file_digest
from calclib.runs.kernel.execute import in_parallel
from calclib.runs.kernel.run import Request, output_names, style_digest, write_run
from calclib.sheet.errors import InputError, SheetError
from calclib.sheet.graph.parameters import typed_text
from calclib.version import __version__

_FINISHED = ".finished"
_RESERVED_ON_WINDOWS = re.compile(r"con|prn|aux|nul|(com|lpt)\d", re.IGNORECASE)


@dataclass
class CaseRunner:
    """Runs the cases of one notebook, each into a folder of its own under `out`."""

    source: Path
    parameters: Mapping[str, str]
    out: Path
    request: Request

    def run(self, cases: list[Case], groups: list[Group], jobs: int) -> None:
        """Run each valid case that has not finished earlier, and set its `folder` or its `error`."""
        for case, name in zip(cases, folder_names(cases), strict=True):
            case.folder = "" if case.error else f"{self.source.stem}.cases/{name}"
        work = [job for group in groups for job in self._unfinished(group)]
        work.sort(key=lambda job: job[0].row)
        total = sum(len(group.cases) for group in groups)
        with tqdm(total=total, initial=total - len(work), unit="case", desc=self.source.stem) as bar:
            in_parallel([partial(self._run_one, *job) for job in work], jobs, bar.update)
        if kept := total - len(work):
            print(f"{kept} finished earlier with the same inputs and notebook, and did not run again.", file=sys.stderr)

    def _unfinished(self, group: Group) -> Iterator[tuple[Case, dict[str, str], str, bool]]:
        graph = group.base.graph
        cells = json.loads(self.source.read_text(encoding="utf-8-sig"))["cells"]
        notebook = [(cell["cell_type"], "".join(cell["source"]), cell["metadata"].get("tags")) for cell in cells]
        # A file may shape a plot and no result, as a test log does.
        names = [setting.value for setting in graph.settings.values() if setting.kind == "file"]
        paths = [folder / Path(name).expanduser() for name in names for folder in (self.source.parent, Path())]
        files = [file_digest(path) for path in paths]
        request = replace(self.request, formats=sorted(self.request.formats), timeout=None)
        shared = json.dumps([__version__, notebook, files, repr(request), style_digest(self.source)])
        for case in group.cases:
            typed = {name: typed_text(graph.inputs[name], value) for name, value in case.values.items()}
            parameters = {**self.parameters, **case.texts, **typed}
            # The results stand for whatever else the notebook reads: materials, and tables of its own.
            results = group.alone(case).to_json()
            own = json.dumps([case.name, parameters, results], sort_keys=True)
            digest = hashlib.sha256((shared + own).encode()).hexdigest()
            if not self._is_finished(self.out / case.folder, digest):
                yield case, parameters, digest, results["passed"]

    def _is_finished(self, folder: Path, digest: str) -> bool:
        try:
            earlier, modules = json.loads((folder / _FINISHED).read_bytes())
        except (OSError, ValueError, TypeError):
            return False
        whole = all((folder / name).is_file() for name in output_names(self.source, self.request.formats))
        return whole and earlier == digest and all(file_digest(self.source.parent / n) == d for n, d in modules.items())

    def _run_one(self, case: Case, parameters: dict[str, str], digest: str, passed: bool) -> None:
        folder = self.out / case.folder
        try:
            for left_by_a_kill in folder.glob(".calclib-*"):
                shutil.rmtree(left_by_a_kill, ignore_errors=True)
            with staged(folder) as scratch:
                run = write_run(self.source, parameters, scratch, self.request, case=case.name)
                if run.summary["passed"] != passed:
                    raise SheetError(
                        f"{self.source.name} gives another verdict when all its cells run: a cell tagged "
                        '"explore" changes the sheet, or its results differ from run to run.'
                    )
                (folder / _FINISHED).unlink(missing_ok=True)
            write_text(folder / _FINISHED, json.dumps([digest, run.modules]))
        except (InputError, SheetError) as error:
            case.error, case.folder = f"row {case.row}: {error}", ""


def folder_names(cases: list[Case]) -> list[str]:
    """A name for each case that is safe and distinct on every file system."""
    names: dict[str, str] = {}
    copies: dict[str, int] = {}
    encoding = sys.getfilesystemencoding()
    for case in cases:
        spelling = case.name.encode(encoding, "replace").decode(encoding)
        name = stem = re.sub(r"[^\w-]+", "_", spelling)[:50].strip("_-") or "case"
        while name.casefold() in names or _RESERVED_ON_WINDOWS.fullmatch(name):
            copies[stem] = copies.get(stem, 1) + 1
            name = f"{stem}-{copies[stem]}"
        names[name.casefold()] = name
    return list(names.values())
