"""Mermaid must take each diagram that `ciao` writes for it, and show a user's text as it is."""

import json
import os
import re
import string
import subprocess
import unittest
from pathlib import Path

from browser_test_case import BrowserTestCase

ROOT = Path(__file__).resolve().parents[3]
CIAO = Path(os.environ.get("CIAO", ROOT / "build/ciao")).resolve()
EXAMPLES = ROOT / "ciao-src/examples"

TEXTS = [
    "direction LR", "x direction  TB", "direction\u00a0RL", "_a_", "__a__", "snake_case", "a _b c_",
    "*a*", "**a**", "2 * 3 * 4", "a*b*c", "~~a~~", "~a~", "`a`", "[a](b)", "![a](b)", "[a]: b",
    "<b>a</b>", "<br>", "&lt;", "#35;", "$$a$$", "fa:fa-car", "%% a", "%%{init: {}}%%", "a; b",
    "www.example.org", "a@example.org", "http://a", "style a:#b;", "accTitle: a", "wrap: a", "end",
    "a | b", "\ufb02\u00b0lt\u00b6\u00df", "\\", "a\\*", "@{ a }", string.punctuation,
    # A label is folded at spaces, so these may come to stand at the start of a line.
    *(f"{'x' * 31} {mark} a" for mark in ("-", "+", "*", "1.", "#", ">", "---", "===")),
]
NAMES = ["_a_", "__init__", "a_b_c", "end", "direction", "LR", "x", "o", "wrap", "style"]


def squeeze(text: str) -> str:
    return re.sub(r"[\s\u2060]", "", text)


def literal(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


class MermaidTest(BrowserTestCase):
    @classmethod
    def setUpClass(cls) -> None:
        super().setUpClass()
        page = cls.scratch / "page.html"
        script = Path(os.environ["MERMAID"]).resolve().as_uri()
        page.write_text(f'<meta charset="utf-8"><script src="{script}"></script><body></body>')
        cls.browser.open(page)

    def write(self, *words: object, source: str = "") -> tuple[str, str]:
        """Returns the diagram and the warnings."""
        path = self.scratch / "diagram.mmd"
        done = subprocess.run([CIAO, *map(str, words), path], input=source, capture_output=True,
                              text=True)
        self.assertEqual(done.returncode, 0, done.stderr)
        return path.read_text(), done.stderr

    def draw(self, diagram: str) -> list[str]:
        """Each label as Mermaid shows it, without white space."""
        self.browser.evaluate(f"""mermaid.render("d{self.browser.calls}", {json.dumps(diagram)})
            .then(({{svg}}) => {{ document.body.innerHTML = svg; }})""")
        return [squeeze(text) for text in self.browser.texts("foreignObject, text")]

    def test_text_stays_text(self) -> None:
        transitions = "\n".join(f"S{i} -> go / say({literal(text)}) -> S{i + 1}"
                                for i, text in enumerate(TEXTS))
        source = (f"ciao T class C events go effects say(s : String) states {transitions}"
                  " scheme objects c = new C(S0) .")
        shown = self.draw(self.write("graph", "-", "--class", "C", "-o", source=source)[0])
        inputs = ["-e", "c.go"] * len(TEXTS)
        shown += self.draw(self.write("graph", "-", "--sequence", *inputs, "-o", source=source)[0])
        for text in TEXTS:
            with self.subTest(text):
                self.assertIn(squeeze(f"go / say({literal(text)})"), shown)
                self.assertIn(squeeze(f"say({literal(text)})"), shown)

    def test_names_and_operators_stay_text(self) -> None:
        product = " - ".join(["1 * n * 2"] * 5 + ["n + 1"] * 9)
        states = "\n".join(f"{name} -> go -> {name}" for name in NAMES)
        objects = " ".join(f"{name} = new C(P)" for name in NAMES)
        source = (f"ciao T class C events go variables n : Integer := 0 states {states}"
                  f" P -> go / n := {product} -> P scheme objects {objects} .")
        shown = self.draw(self.write("graph", "-", "--class", "C", "-o", source=source)[0])
        self.assertLessEqual({*NAMES, squeeze(f"go / n := {product}")}, set(shown))
        shown = self.draw(self.write("graph", "-", "--sequence", "-o", source=source)[0])
        for name in NAMES:
            self.assertTrue(any(label.split(":")[0] == name for label in shown), name)

    def test_each_kind_of_diagram(self) -> None:
        lift = EXAMPLES / "lift.ciao"
        for words in (["graph", lift, "-o"], ["graph", lift, "--scheme", "-o"],
                      ["graph", lift, "--sequence", "-s", lift.with_suffix(".events"), "-o"],
                      ["verify", ROOT / "tests/cases/verify/crossing.ciao", "--graph"]):
            with self.subTest(words):
                self.assertGreater(len(self.draw(self.write(*words)[0])), 5)

    def test_the_warning_comes_where_mermaid_gives_up(self) -> None:
        for edges in (500, 501):
            states = "\n".join(f"S{i} -> go -> S{i + 1}" for i in range(edges))
            diagram, warnings = self.write(
                "graph", "-", "-o", source=f"ciao T class C events go states {states} .")
            problem = self.browser.evaluate(
                f"mermaid.parse({json.dumps(diagram)}).then(() => '', (error) => error.message)")
            self.assertEqual(("Edge limit" in problem, "500 edges" in warnings), (edges > 500,) * 2)
        self.assertEqual(self.browser.evaluate("mermaid.mermaidAPI.getConfig().maxTextSize"), 50000)


if __name__ == "__main__":
    unittest.main()
