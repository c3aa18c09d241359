"""Opens the routines that `ciao view` draws in headless Chromium, and measures and folds them."""

import json
import os
import subprocess
import unittest
from pathlib import Path
from typing import Any

from browser_test_case import BrowserTestCase

ROOT = Path(__file__).resolve().parents[3]
CIAO = os.environ.get("CIAO", ROOT / "build/ciao")
CASES = ROOT / "tests/cases/monaco"


class PictureTest(BrowserTestCase):
    def view(self, source: Path, *lines: str) -> None:
        """Opens the page at the end of the run."""
        page = self.scratch / f"{self.browser.calls}.html"
        script = [word for line in lines for word in ("-e", line)]
        subprocess.run([CIAO, "view", source, *script, "-o", page], check=True, capture_output=True)
        self.browser.open(page)
        self.browser.press("End")
        self.browser.settle()

    def texts(self, selector: str) -> list[str]:
        return self.browser.texts(f"#panel {selector}")

    def each(self, selector: str, expression: str) -> Any:
        found = f"document.querySelectorAll({json.dumps('#panel ' + selector)})"
        return self.browser.evaluate(f"[...{found}].map((it) => {expression})")

    def boxes(self, selector: str) -> Any:
        return self.each(selector, "it.getBoundingClientRect().toJSON()")

    def test_marks_follow_the_run_both_ways(self) -> None:
        self.view(CASES / "crane.monaco", "yard.both", "wait 1")
        self.assertEqual(self.texts(".instance span"), ["yard", "crane", "hook", "office"])
        self.assertEqual(self.texts(".instance.busy span"), ["yard", "crane"])
        self.assertEqual(self.texts(".status"), ["busy", "", "busy, 1 queued"])
        self.assertEqual(self.texts("p.rests"),
                         ["crane.haul(1)", "crane.haul(2)", "WAIT TIMEOUT(5)"])
        self.browser.press("Home")
        self.browser.settle()
        self.assertEqual(self.texts(":is(.rests, .busy)"), [])

    def test_a_handler_makes_its_block_stand_still(self) -> None:
        self.view(CASES / "corners.monaco", "test.standStill", "wait 2")
        self.assertEqual(self.texts("p.still"), ["WAIT TIMEOUT(4)", "job[0].work(3)"])
        self.assertEqual(self.texts("p.rests"), ["WAIT TIMEOUT(5)", "WAIT TIMEOUT(time)"])

    def test_a_dropped_handler_has_no_mark(self) -> None:
        self.view(CASES / "corners.monaco", "test.afresh", "wait 7")
        self.assertEqual(self.texts(":is(.rests, .still)"), [])

    def test_handlers_hang_on_the_right_and_fold(self) -> None:
        self.view(CASES / "drill.monaco")
        outer, inner = self.boxes(".body")
        edges = [inner["right"], inner["right"], outer["right"]]
        for handler, edge in zip(self.boxes(".handler"), edges, strict=True):
            self.assertAlmostEqual(handler["left"], edge, delta=1)
        self.assertEqual(len(self.boxes(".handler .lightning")), 3)
        shades = self.each(".body", "getComputedStyle(it).backgroundColor")
        self.assertLess(*(float(shade.split()[1]) for shade in shades))

        self.browser.click("#panel input[name=handlers]")
        self.assertEqual(self.each(".handler", "it.open"), [False] * 3)
        self.browser.click("#panel .body .body > summary")
        self.assertLess(self.boxes(".body")[1]["height"], inner["height"])

    def test_branches_stand_side_by_side(self) -> None:
        self.view(CASES / "arms.monaco")
        first, second, third = self.boxes(".branch")
        self.assertTrue(first["right"] < second["left"] < third["left"])
        self.assertEqual(first["top"], third["top"])
        self.assertEqual(self.each(".branch", "getComputedStyle(it).borderLeftStyle"),
                         ["none", "dashed", "dashed"])

    def test_a_string_stays_text(self) -> None:
        statement = 's := "</p><script>alert(1)</script>{{panel}}&amp;"'
        source = self.scratch / "hostile.monaco"
        source.write_text(f"COMPONENT C VARS s : STRING; ROUTINE r() BEGIN {statement}; END r END C"
                          " SETUP VARS c : C; BEGIN END")
        self.view(source)
        self.assertEqual(self.texts(".statement"), [statement])


if __name__ == "__main__":
    unittest.main()
