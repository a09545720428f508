import IPython.display
import pytest

import calclib
from calclib.views.notebook import front_page


def test_a_block_that_runs_again_takes_the_verdict_off_the_first_screen(monkeypatch):
    screen = {}

    def display(data, metadata=None, **options):
        if metadata:
            screen[metadata[front_page.KEY]] = data["text/markdown"]

    monkeypatch.setattr(front_page, "_in_a_kernel", lambda namespace: True)
    monkeypatch.setattr(IPython.display, "display", display)
    namespace = {"calclib": calclib, "ratio": "2"}
    exec("calclib.front_page()", namespace)
    sheet = calclib.Sheet("Test", namespace)
    with sheet.part("first") as p:
        ratio = p.check("ratio", "r", p.input("ratio", "n"), at_most=3)
        p.not_checked("Wear")
        p.what_if("Overloaded", ratio="4")
    sheet.verdict()
    assert "PASS" in screen["headline"]
    assert "Cautions that are not met: 1." in screen["headline"]
    assert "**Not checked:**\n\n- Wear." in screen["headline"]
    with sheet.part("second") as p:
        p.check("double", "d", 2 * ratio, at_most=3)
    assert "Run all cells" in screen["headline"]
    sheet.verdict()
    assert "FAIL" in screen["headline"]
    with pytest.raises(calclib.SheetError, match="one figure"):
        sheet.verdict("a picture")
