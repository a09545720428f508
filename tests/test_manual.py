"""Every example in the manual runs, and prints what the `output` block below it shows.

A page's examples run in order, in an empty folder. One that has no such block must print nothing.
"""

import inspect
import re
import runpy
import shlex
import sys
from pathlib import Path

import pytest

from calclib import Sheet
from calclib.__main__ import main
from calclib.views.figures.drawing import Drawing

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")), *sorted(ROOT.glob("docs/elements/*.md"))]
TARGETS = re.findall(r"^([\w-]+):", (ROOT / "Makefile").read_text(encoding="utf-8"), re.MULTILINE)
EXAMPLE = re.compile(r"^```(python|sh)\n(.*?)^```(?:\n\n```output\n(.*?)^```)?", re.MULTILINE | re.DOTALL)
REFERENCE = runpy.run_path(str(ROOT / "tools" / "sheet_reference.py"))


def examples(page):
    """The language, the code and the shown output of each."""
    return EXAMPLE.findall(page.read_text(encoding="utf-8"))


def lines(text):
    return [line.rstrip() for line in text.splitlines()]


def anchors(page):
    """What GitHub makes of each heading."""
    headings = re.findall(r"^#+ (.+)", page.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


def run_command(words):
    if words[0] == "make":  # a target installs an environment, so .ci/run and tests/wheel are what run them
        assert words[1] in TARGETS
    else:
        assert words[0] == "calclib"
        assert main(words[1:]) == 0, words


@pytest.mark.parametrize("page", [page for page in PAGES if examples(page)], ids=lambda page: page.name)
def test_examples_print_what_the_page_shows(page, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", [str(tmp_path), *sys.path])
    namespace = {"__name__": "__main__"}  # as in a notebook or a script
    for language, code, shown in examples(page):
        if language == "python":
            exec(compile(code, page.name, "exec"), namespace)
        else:
            for words in filter(None, (shlex.split(line, comments=True) for line in code.splitlines())):
                run_command(words)
        printed = capsys.readouterr().out
        assert lines(printed) == lines(shown), code
    for figure in (value for value in namespace.values() if isinstance(value, Drawing)):
        assert figure.png(namespace["sheet"].evaluate()).startswith(b"\x89PNG")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_output_belongs_to_an_example_and_is_rounded(page):
    outputs = [shown for _, _, shown in examples(page) if shown]
    assert len(outputs) == page.read_text(encoding="utf-8").count("```output")
    assert re.findall(r"\d\.\d{7,}|dimensionless", "".join(outputs)) == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for file, anchor in re.findall(
        r"\]\((?!https?:)([^)#\s]+\.\w+)?(?:#([\w-]+))?\)", page.read_text(encoding="utf-8")
    ):
        target = page.parent / file if file else page
        assert target.exists()
        assert not anchor or anchor in anchors(target), f"{target.name}#{anchor}"


def test_the_readme_lists_every_page():
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    assert [page.name for page in ROOT.glob("docs/*.md") if f"(docs/{page.name})" not in readme] == []


def test_the_reference_is_current():
    assert REFERENCE["PAGE"].read_text(encoding="utf-8") == REFERENCE["page"](), "run: python tools/sheet_reference.py"


@pytest.mark.parametrize("owner", REFERENCE["OBJECTS"], ids=lambda owner: owner.__name__)
def test_every_public_call_explains_its_arguments(owner):
    shared = set() if owner is Sheet else {"name", "symbol", "unit", "meaning"}  # in the docstring of Part
    for name, function in REFERENCE["calls"](owner).items():
        assert function.__doc__, f"{name} has no docstring"
        arguments = set(inspect.signature(function).parameters) - shared - {"self", "args", "kwargs"}
        assert arguments <= set(re.findall(r"`(\w+)", function.__doc__)), name
