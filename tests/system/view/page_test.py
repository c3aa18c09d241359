"""Uses the page as a person would, and holds what it shows against what `ciao run` prints."""

import os
import re
import shutil
import subprocess
import unittest
from pathlib import Path

from browser_test_case import BrowserTestCase

ROOT = Path(__file__).resolve().parents[3]
CIAO = Path(os.environ.get("CIAO", ROOT / "build/ciao")).resolve()
CASES = ROOT / "tests/cases/view"
EXAMPLES = ROOT / "ciao-src/examples"
LIFT = [f"{EXAMPLES}/lift.ciao", "-s", f"{EXAMPLES}/lift.events"]
LAMP = [f"{ROOT}/tests/cases/ciao/lamp.ciao", "-e", "wall.press", "-e", "wait 40", "--depth", "2"]

Word = str | Path


def traced_steps(*words: Word) -> list[list[str]]:
    """The trace that `ciao run` prints, cut into steps."""
    trace = subprocess.run([CIAO, "run", *words], capture_output=True, text=True).stdout
    steps: list[list[str]] = [[]]
    for line in trace.splitlines():
        if re.match("input|wait|time|take|drop|stop", line):
            steps.append([])
        steps[-1].append(line.strip())
    return steps


class PageTest(BrowserTestCase):
    def view(self, *words: Word, status: int = 0, at: str = "", has_dot: bool = True) -> None:
        self.page = self.scratch / f"{self.browser.calls}.html"
        made = subprocess.run([CIAO, "view", *words, "-o", self.page], capture_output=True,
                              env=os.environ if has_dot else {"PATH": str(self.scratch)})
        self.assertEqual(made.returncode, status, made.stderr)
        self.browser.open(self.page, at)

    def shows(self, selector: str, *texts: str) -> None:
        self.assertEqual(self.browser.texts(selector), list(texts), selector)

    def is_at(self, step: int) -> None:
        self.shows(".step.current > i", str(step))

    def current_lines(self) -> list[str]:
        return self.browser.texts(".step.current code")

    def test_a_lasso_shows_its_loop(self) -> None:
        program, trace = ROOT / "tests/cases/liveness/peterson.ciao", self.scratch / "lasso"
        subprocess.run([CIAO, "verify", program, "-r", program.with_name("unfair.req"),
                        "--counterexample", trace], capture_output=True)
        self.view(program, "--replay", trace)
        self.shows("#ending", "repeats for ever from step 10")
        self.browser.evaluate('document.getElementById("ending").click()')
        self.is_at(10)
        self.shows(".step.current .ending", "the loop begins here")
        loop = trace.read_text().split("loop for ever\n")[1]
        self.assertEqual([line.strip() for line in self.browser.texts(".step.in-loop code")],
                         [line.strip() for line in loop.splitlines()])

    def test_every_step_agrees_with_the_trace(self) -> None:
        self.view(*LIFT)
        steps = traced_steps(*LIFT, "--trace")
        seen = self.browser.evaluate(f"""Array.from({{length: {len(steps)}}}, () => {{
            const shown = [".step.current code", "#queue li:not(.remark)", ".node.current text"]
                .map((selector) => [...document.querySelectorAll(selector)]
                    .map((element) => element.textContent.trim()));
            document.getElementById("forward").click();
            return shown;
        }})""")
        queue: list[str] = []
        states: dict[str, str] = {}
        for lines, shown in zip(steps, seen, strict=True):
            for kind, subject, *rest in map(str.split, lines):
                if kind == "start":
                    states[subject] = rest[-1]
                elif kind in ("input", "send"):
                    queue.append(subject)
                elif kind in ("take", "drop"):
                    actor, queue = subject.split(".")[0], queue[1:]
                elif kind == "goto":
                    states[actor] = subject
            self.assertEqual(shown, [lines, queue, list(states.values())])
        self.shows("#time", "61")

        self.browser.open(self.page, "#0/19")
        self.shows(".node.taken text", "tick", "[isCalled(floor)]", "/ served(floor); open")
        self.shows(".node.left text", "Deciding")
        self.assertIn("tick [isCalled(floor)]", self.browser.texts("#source .taken")[0])
        self.browser.press("ArrowRight")
        self.shows("#variables .acting .element > span", "true", "false", "false", "true")
        self.shows("#variables .fresh", "false", "2")
        self.browser.press("ArrowLeft", "d", "d")
        self.shows(".node.current text", "lift : Car")
        self.assertCountEqual(self.browser.texts(".edge.taken text"), ["served", "open"])

    def test_locals_and_records_have_their_names(self) -> None:
        calls = ROOT / "tests/cases/procedures/calls.steps"
        self.view(calls, "-e", "c.collect", "-e", "c.item(5)", has_dot=False)
        self.browser.press("End")
        self.shows("#variables h4", "procedure total", "procedure total", "on collect")
        self.shows("#variables dt", "n", "x", "k", "k", "mine")
        self.shows("#variables dd", "5", "1", "2", "3", "5")
        self.view(calls, "-e", "c.lists", at="#0/32", has_dot=False)
        self.shows("#variables h4", "procedure add", "on lists", "Bag#1", "Bag#0")
        self.shows("#variables .element > span", "-1", "-2", "-3", "-4", "1", "2", "3", "4", "5")
        self.view(calls.with_name("keeping.steps"), "-e", "c.rest", "-e", "c.order(7)",
                  has_dot=False)
        self.browser.press("End")
        self.shows("#variables .element > span", "(7)")

    def test_the_largest_integer_fits_one_line(self) -> None:
        self.view(*LAMP[:-1], "1", at="#1/0")
        self.browser.press("End")
        self.assertEqual(self.browser.evaluate("""[...document.querySelectorAll("#variables span")]
            .filter((value) => value.textContent === "9223372036854775807")
            .map((value) => value.getClientRects().length)"""), [1])

    def test_controls(self) -> None:
        self.view(*LIFT)
        last = len(traced_steps(*LIFT, "--trace")) - 1
        for key, step in (("ArrowLeft", 0), ("PageDown", 1), ("End", last), ("ArrowRight", last),
                          ("PageUp", last - 1), ("ArrowDown", last - 1), ("Home", 0)):
            self.browser.press(key)
            self.is_at(step)
        self.browser.press("ArrowRight", shift=True)
        self.is_at(10)
        self.browser.click(".step.current + .step")
        self.is_at(11)
        self.browser.click(".level input", along=0.999)
        self.is_at(last)

        self.browser.press("Home", "]", "]", "]", " ")
        self.browser.evaluate("""new Promise((done) => setInterval(() => {
            if (document.getElementById("play").ariaPressed === "false") done(); }, 20))""")
        self.is_at(last)

        self.browser.click("#objects button:nth-child(2)")
        self.shows("figcaption", "doors : Doors")
        paper = "getComputedStyle(document.body).backgroundColor"
        light = self.browser.evaluate(paper)
        self.browser.press("t")
        self.assertNotEqual(self.browser.evaluate(paper), light)

    def test_opening_steps(self) -> None:
        self.view(*LAMP, at="#0/2")
        self.shows("#headline", "take wall.press in Ready → Ready")
        for level in (1, 2):
            steps = traced_steps(*LAMP, "--trace-level", str(level))
            self.browser.press("ArrowDown")
            first = int(self.browser.texts(".step.current > i")[0])
            self.assertEqual(self.current_lines(), steps[first])
            self.browser.press("End")
            last = int(self.browser.texts(".step.current > i")[0])
            self.assertEqual(self.current_lines(), steps[last])
            self.shows("figcaption", "handler : Handler")
            self.shows(".node.current text", "Idle")
            self.assertRegex(self.browser.texts("#source-place")[0], r"^handler\.ciao:\d+$")

            # The span holds this step's `take` and `goto`, and no other's.
            emits = re.findall(r"emit handler\.trace(Take|Goto)", str(steps[first:last + 1]))
            self.assertEqual(emits, ["Take", "Goto"])
        self.browser.press("ArrowUp", "ArrowUp")
        self.is_at(2)
        self.browser.press("ArrowDown", "End", "ArrowRight", "ArrowUp")
        self.is_at(3)
        self.browser.click(".step.current .open")
        self.shows(".level.shown .name", "1 · stage1")

    def meanings(self, selector: str) -> list[str]:
        return list(self.browser.evaluate(
            f"[...document.querySelectorAll('{selector} [data-meaning]')]"
            ".map((element) => element.dataset.meaning)"))

    def test_numbers_of_stage1_are_explained(self) -> None:
        self.view(*LAMP, at="#0/2", has_dot=False)
        self.assertEqual(self.meanings("body"), [])
        self.browser.press("ArrowDown")
        self.browser.evaluate("""while (!document.querySelector(".step.current")
            .textContent.includes("traceTake")) document.getElementById("forward").click()""")
        self.assertEqual(self.meanings(".step.current"),
                         ["wall.press", "Ready", "guard of wall.press in Ready"])
        self.assertEqual(self.meanings("#variables .acting")[:4],
                         ["wall.press", "wall", "Ready", "wall.press in Ready"])
        self.assertLessEqual({"else of wall.press in Ready", "send bulb.on", "set n", "+",
                              "operands of set n"}, set(self.meanings("#trace")))
        self.assertTrue([each for each in self.meanings("#trace") if ":= + c" in each])

        # At level 2 the program is stage1, and this is its step above.
        self.browser.press("ArrowDown", "End")
        self.assertEqual(self.meanings("#variables .acting")[1:4],
                         ["handler", "AwaitingGuard", "handler.tick in IsChoice"])

    def test_colours_of_the_source(self) -> None:
        self.view(ROOT / "ciao-src/steps/guess.steps", "-e", "keeper.hide(4)", has_dot=False)
        self.assertLessEqual({"class", "steps", "on", "do", "while", "end"},
                             set(self.browser.texts("#source .keyword")))
        self.view(*LAMP[:3], has_dot=False)
        self.assertNotIn("on", self.browser.texts("#source .keyword"))
        broken = self.browser.evaluate("""Array.from({length: 60}, (_, i) => {
            document.querySelector(".listing").style.width = `${200 + 3 * i}px`;
            return [...document.querySelectorAll("#source .keyword")]
                .filter((keyword) => keyword.getClientRects().length > 1).length;
        })""")
        self.assertEqual(sum(broken), 0)

    def test_markup_stays_text(self) -> None:
        folder = self.scratch / "<"
        folder.mkdir()
        shutil.copy(CASES / "markup.ciao", folder / "script><b>'\"&.ciao")
        source = self.scratch / "<!--<script>.ciao"
        source.write_text('ciao Outer use "</script><b>\'\\"&.ciao"\n'
                          "scheme objects echo = new Echo(Ready) .")
        library = folder / "script><b>'\"&.ciao"
        library.write_text(library.read_text("utf-8").split("  scheme")[0] + ".", "utf-8")
        run: list[Word] = [source, "-e", 'echo.say("</script><u>\\t = \u2028")',
                           "-e", r'echo.say("]]></svg>\\N\"; #1 `a`")']
        self.view(*run, status=1)
        self.shows("#variables dd", '"{{data}} <b>&amp;</b>"')
        self.browser.press("ArrowRight", "ArrowRight")
        self.shows("#variables dd", '"</script><u>\\t = \u2028"')
        self.shows("#source-place", "</script><b>'\"&.ciao:8")
        self.assertIn("</script><script>window.hacked", self.browser.texts("#source code")[0])
        self.assertIn(r'"]]></svg>\\N\"; #1 `a`"]', " ".join(self.browser.texts(".taken text")))
        self.assertIn("Готово", self.browser.texts(".node text"))

        self.browser.click("#ending")
        self.assertEqual(self.current_lines()[-1], r'fault "<i>\xff\x00</i>"')
        self.shows("#source .faulted i", "10")
        self.shows("img, u, #source b, #ending i")
        self.assertIsNone(self.browser.evaluate("window.hacked"))

    def test_what_the_trace_leaves_unsaid(self) -> None:
        self.view(CASES / "corners.ciao", "-e", "first.set(3)", "-e", "wait 2", "-e", "first.after",
                  "-e", "wait 3", at="#0/2")
        self.shows("#variables dd", "3.0", "?")
        self.shows("#variables h3 span", "High, timer at 5", "High, timer at 5")
        self.assertEqual(len(self.browser.texts(".node.initial")), 2)
        self.browser.open(self.page, "#0/6")
        self.shows(".taken text", "after")
        self.browser.press("End")
        self.shows(".taken text", "after(5)")
        self.shows("#variables h3 span", "High, timer at 7", "Low")

    def test_a_panel_is_told_of_each_step(self) -> None:
        self.view(CASES / "count.ciao", "--max-events", "5", status=3, has_dot=False)
        script = """registerPanel((root) => (at) => root.replaceChildren([at.step, at.object,
            at.state("counter"), at.value("counter", "last", 2), at.length("counter", "last"),
            at.value("nobody", "n"), at.positions[0].line].join()));"""
        text = self.page.read_text("utf-8").replace('"panel":""', '"panel":"Own"')
        with_panel = self.scratch / "panel.html"
        slot = "<script>(() => {"
        with_panel.write_text(text.replace(slot, slot + script), "utf-8")
        self.browser.open(with_panel, "#0/5")
        self.shows("#modes [aria-pressed=true]", "Own")
        self.shows("#panel:not([hidden])", "5,counter,Counting,2,4,?,10")
        self.browser.press("ArrowLeft", "ArrowLeft", "d")
        self.shows("#panel[hidden]", "3,counter,Counting,?,2,?,10")

    def test_a_long_run_is_cut_short(self) -> None:
        self.view(CASES / "count.ciao", "--max-steps", "100000", status=3, at="#0/13")
        self.assertRegex(self.browser.texts("#variables dd")[-1], r'^"(ab){100}… \(4096 bytes\)"$')
        self.shows("#ending", "run cut short at step 100000: level 0 reached --max-steps 100000")
        for step in (100000, 54321):
            self.browser.open(self.page, f"#0/{step}")
            self.assertEqual(self.browser.texts("#variables dd")[0], str(step - 2))
        self.shows("#variables .element > span", *map(str, range(54310, 54320)))
        self.assertLess(self.browser.evaluate("document.querySelectorAll('*').length"), 3000)

    def test_a_run_cut_before_it_starts(self) -> None:
        self.view(*LAMP, "--max-steps", "5", status=3, has_dot=False)
        self.browser.press("ArrowDown", "ArrowDown", "End")
        self.is_at(5)
        self.shows(".ending", "run cut short at step 0: level 2 reached --max-steps 5")

    def test_thousands_of_states(self) -> None:
        ring = self.scratch / "ring.ciao"
        ring.write_bytes(subprocess.check_output([CASES / "ring.sh", "3000"]))
        self.view(ring, at="#0/2001")
        self.shows(".nearby .state", "S1998", "S1999", "S2000", "S2001")
        self.shows(".nearby .current", "S2000")
        self.shows("#source .taken code", "S1999 -> tick / tick -> S2000")

    def test_a_lowered_program_and_its_image(self) -> None:
        source = ROOT / "ciao-src/steps/primes.steps"
        self.view(source, "-s", source.with_suffix(".events"), at="#0/30")
        self.assertIn("prime(p);", self.browser.texts("#source .taken code"))
        image = self.scratch / "primes.cir"
        subprocess.run([CIAO, "compile", source, "-o", image], check=True)
        self.view(image, "-s", source.with_suffix(".events"), at="#0/30", has_dot=False)
        self.shows("#source", "An image does not hold its source's text.")
        self.assertIn("'dot' is not on the PATH", self.browser.texts(".nearby .remark")[0])


if __name__ == "__main__":
    unittest.main()
