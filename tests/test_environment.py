"""pyproject.toml states the dependencies; environment.yml and constraints.txt must follow it."""

import tomllib
from pathlib import Path

import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

ROOT = Path(__file__).parents[1]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]


def versions(lines):
    return {canonicalize_name(wanted.name): wanted.specifier for wanted in map(Requirement, lines)}


RUNNING = versions(PROJECT["dependencies"])
TESTING = versions(PROJECT["optional-dependencies"]["test"])
CONSTRAINTS = (ROOT / "constraints.txt").read_text(encoding="utf-8").splitlines()
PINS = versions(line for line in CONSTRAINTS if not line.startswith("#"))


def test_conda_gets_the_same_packages():
    *conda, pip = yaml.safe_load((ROOT / "environment.yml").read_text(encoding="utf-8"))["dependencies"]
    *wheels, project = pip["pip"]
    assert project == "--editable .[test]"
    others = versions(["python" + PROJECT["requires-python"], "pip"]) | {"nbval": TESTING["nbval"]}
    assert versions(conda + wheels) == RUNNING | others


def test_every_dependency_is_pinned_within_its_range():
    for name, allowed in (RUNNING | TESTING).items():
        (pin,) = PINS[name]
        assert pin.operator == "==" and pin.version in allowed, name


def test_sympy_and_pint_stop_at_the_minor_release_that_is_tested():
    for name in ("sympy", "pint"):
        (pin,) = PINS[name]
        major, minor = pin.version.split(".")[:2]
        assert f"{major}.{int(minor) + 1}" not in RUNNING[name], name
