"""The package as users get it: in an empty environment, outside the checkout. It needs a package index."""

import json
import os
import secrets
import socket
import subprocess
import sys
import time
import tomllib
import urllib.request
import venv
from pathlib import Path

import pytest

import calclib
from calclib.runs.in_process.load import device_names

ROOT = Path(__file__).parents[2]


def call(*arguments, cwd=None):
    done = subprocess.run(arguments, cwd=cwd, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


class Environment:
    def __init__(self, folder):
        venv.create(folder, symlinks=sys.platform != "win32")
        self.folder = folder
        self.scripts = folder / ("Scripts" if sys.platform == "win32" else "bin")
        self.calclib = self.scripts / "calclib"

    def constraints(self):
        """The tested versions; under `make test-lowest`, the lowest that pyproject.toml allows."""
        if not os.environ.get("LOWEST_VERSIONS"):
            return ROOT / "constraints.txt"
        wanted = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]["dependencies"]
        path = self.folder / "lowest.txt"
        path.write_text("\n".join(wanted).replace(">=", "=="), encoding="utf-8")
        return path

    def install(self, *what):
        # Compiling every module of every dependency would take longer than the rest of the install.
        pip = [sys.executable, "-m", "pip", "--python", self.scripts / "python", "install", "--no-compile"]
        call(*pip, "--constraint", self.constraints(), *what, cwd=self.folder)

    def package(self):
        """The name and content of each file of the installed package."""
        (root,) = {path.resolve() for path in self.folder.glob("**/site-packages/calclib")}
        files = (path for path in root.rglob("*") if path.is_file() and path.suffix != ".pyc")
        return {path.relative_to(root).as_posix(): path.read_bytes() for path in files}


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    call(sys.executable, "-m", "pip", "wheel", "--no-deps", "--wheel-dir", folder, ROOT)
    environment = Environment(folder / "environment")
    environment.install(*folder.glob("*.whl"))
    return environment


@pytest.fixture(autouse=True)
def nothing_of_the_checkout(monkeypatch):
    for name in ("PYTHONPATH", "PYTHONDONTWRITEBYTECODE"):
        monkeypatch.delenv(name, raising=False)


def test_every_device_runs_and_the_package_is_untouched(installed, tmp_path):
    before = installed.package()
    summaries = json.loads(call(installed.calclib, "run", "--all", "--json", cwd=tmp_path))
    assert [summary["device"] for summary in summaries] == device_names()
    assert {path.stem for path in tmp_path.glob("reports/*.html")} == {"index", *device_names()}
    assert installed.package() == before


def test_the_package_has_its_version_types_readme_and_licences(installed, tmp_path):
    assert call(installed.calclib, "--version", cwd=tmp_path).split() == ["calclib", calclib.__version__]
    assert "py.typed" in installed.package()
    info = next(installed.folder.glob(f"**/site-packages/calclib-{calclib.__version__}.dist-info"))
    metadata = (info / "METADATA").read_text(encoding="utf-8")
    assert "License-Expression: MIT" in metadata and "Description-Content-Type: text/markdown" in metadata
    assert {"LICENSE", "mathematics-licence.txt"} <= {path.name for path in info.glob("licenses/**/*")}


def test_a_batch_and_a_diff_load_a_notebook(installed, tmp_path):
    kept = ROOT / "tests" / "promises" / "release_0_1"
    assert "1 pass, 2 fail" in call(
        installed.calclib, "batch", kept / "bracket.ipynb", kept / "cases.csv", cwd=tmp_path
    )
    assert "Nothing" in call(installed.calclib, "diff", kept / "bracket.ipynb", kept / "bracket.ipynb", cwd=tmp_path)


def test_a_new_notebook_gives_every_format(installed, tmp_path):
    call(installed.calclib, "new", "mine", cwd=tmp_path)
    call(installed.calclib, "run", "mine.ipynb", "--format", "html,pdf,docx,xlsx", cwd=tmp_path)
    kinds = {path.suffix for path in tmp_path.glob("reports/mine.*")}
    assert kinds == {".ipynb", ".json", ".html", ".pdf", ".docx", ".xlsx"}


def test_lab_serves_editable_copies(installed, tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    token = secrets.token_hex()
    options = [
        "--no-browser",
        "--ip=127.0.0.1",
        f"--port={port}",
        "--port-retries=0",
        f"--IdentityProvider.token={token}",
    ]
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with subprocess.Popen([installed.calclib, "lab", *options], cwd=tmp_path) as server:
        try:
            deadline = time.monotonic() + 120
            while True:
                try:
                    with direct.open(f"http://127.0.0.1:{port}/api/contents?token={token}", timeout=30) as reply:
                        listing = json.load(reply)["content"]
                    break
                except OSError:
                    assert server.poll() is None and time.monotonic() < deadline
                    time.sleep(0.3)
        finally:
            server.terminate()
    assert sorted(entry["name"] for entry in listing if entry["writable"]) == [f"{n}.ipynb" for n in device_names()]


def test_an_install_from_git_is_the_same_package(installed, tmp_path):
    if call("git", "status", "--porcelain", "calclib", "data", "notebooks", "pyproject.toml", cwd=ROOT):
        pytest.skip("git installs the last commit, and the checkout has changed since")
    # Being the same, it needs no second copy of the dependencies to show that it runs.
    from_git = Environment(tmp_path / "environment")
    from_git.install("--no-deps", f"git+{ROOT.as_uri()}")
    assert from_git.package() == installed.package()
    assert call(from_git.calclib, "list", cwd=tmp_path) == call(installed.calclib, "list", cwd=tmp_path)
