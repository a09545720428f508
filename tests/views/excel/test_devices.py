import random

import pytest

import calclib
from calclib.runs.in_process.load import device_names
from calclib.views.excel import write_workbook
from calclib.views.excel.model import Model


def another_design(sheet):
    """Every input that is free to move, moved by up to a tenth, in its own unit."""
    results, chance, values = sheet.evaluate(), random.Random(1), {}
    for name, node in sheet.graph.inputs.items():
        si = results.si(name) * chance.uniform(0.9, 1.1)
        if (moved := results.varied({name: si})).possible:
            results, values[name] = moved, node.unit.from_si(si)
    return values, results


@pytest.fixture(scope="module")
def devices(recalculate, tmp_path_factory):
    folder, edits, designs = tmp_path_factory.mktemp("devices"), {}, {}
    for device in device_names():
        sheet = calclib.load(device)
        write_workbook(sheet, sheet.evaluate(), folder / f"{device}.xlsx")
        values, designs[device] = another_design(sheet)
        edits[device] = (folder / f"{device}.xlsx", values)
    return {device: (book, designs[device]) for device, book in recalculate(edits).items()}


@pytest.mark.parametrize("device", device_names())
def test_a_device_recalculated_at_another_design_equals_evaluate(devices, device):
    book, results = devices[device]
    shown = [id for id, step in results.graph.steps.items() if not step.reprint]
    names = Model(results).names
    live = {id: results[id].magnitude for id in shown if not book.cell(names[id]).font.italic}
    assert len(live) > len(shown) / 2
    assert {id: book[names[id]] for id in live} == pytest.approx(live, rel=1e-9, abs=1e-9, nan_ok=True)
    outcomes = [*results.checks, *results.cautions]
    frozen = set(shown) - live.keys()
    stale = {o.id for o in outcomes if frozen & {o.id, *map(str, o.check.limit.free_symbols)}}
    assert book.checks == {o.id: "STALE" if o.id in stale else "PASS" if o.passed else "FAIL" for o in outcomes}
    words = {book.checks[outcome.id] for outcome in results.checks}
    assert book.beside("Verdict") == next(word for word in ("FAIL", "STALE", "PASS") if word in words)
