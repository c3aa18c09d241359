"""Uses the playground as a person would, and holds what it shows against the native `ciao`."""

import base64
import functools
import gzip
import json
import os
import shlex
import subprocess
import threading
import unittest
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from browser_test_case import BrowserTestCase
from playground import CONTROL, LAMP, PAGE, ROOT, Playground

CIAO = Path(os.environ.get("CIAO", ROOT / "build/ciao")).resolve()
ENDLESS = """ciao Endless
  class Spinner
    events start  tick
    effects spun
    states
      Idle -> start / tick -> Spinning
      Spinning -> tick / EFFECT tick -> Spinning
  scheme objects spinner = new Spinner(Idle)
."""
ASKING = """ciao Asking
  class Doubler
    events start
    effects doubled(n : Integer)  greeted(name : String)
    conditions number : Integer  name : String
    states Idle -> start / doubled(2 * number); greeted(name); doubled(2 * number) -> Idle
  scheme objects doubler = new Doubler(Idle)
."""


def link(main, **files):
    """In version 1 of the format, which links and saved work share, and which must always open."""
    data = {"version": 1, "main": main, "files": list(files.items()), "depth": 0, "arguments": None}
    return "#link=" + base64.urlsafe_b64encode(gzip.compress(json.dumps(data).encode())).decode()


class QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


class PlaygroundTest(BrowserTestCase):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.page = Playground(cls.browser)
        cls.page.load(PAGE.as_uri())

    def setUp(self):
        self.browser.evaluate("""localStorage.clear();
            $("#tool-run").click();
            $("#dismiss").click()""")
        self.page.open(LAMP)

    def open_text(self, text):
        self.page.open(link("main.ciao", **{"main.ciao": text}))

    def listed(self):
        return self.browser.evaluate("""$("#open").click();
            $("#catalogue").close();
            [...document.querySelectorAll("#shelves a")]
                .map((link) => decodeURIComponent(link.hash.slice(1)))""")

    def agrees_with_ciao(self):
        """The command that the page says it ran prints the same outside."""
        words = shlex.split(self.page.text("#command-line"))[1:]
        native = subprocess.run([CIAO, *words], cwd=ROOT, capture_output=True, check=True)
        self.assertEqual(self.page.download(), native.stdout, words)

    def test_traces_match_the_digests(self):
        lines = (ROOT / "tests/digests.sha256").read_text().splitlines()
        digests = {line[66:]: line[:64] for line in lines}
        commands = {
            "stage1.cir": "compile stage1/stage1.ciao -o -",
            "stage1-on-lamp.trace":
                f"run {LAMP} -s {LAMP[:-5]}.events --depth 2 --trace-level 1",
        }
        listed = subprocess.check_output(["scripts/fixpoint", "--list"], cwd=ROOT, text=True)
        for row in listed.splitlines():
            program, script, *options = row.split("\t")
            case = script.removeprefix(os.path.splitext(program)[0]).removesuffix(".events")
            commands[f"{program.removeprefix('ciao-src/')}{case}.trace"] = \
                f"run {program} {' '.join(options)} -s {script} --trace"
        self.assertLessEqual({name for name in digests if name.endswith(".trace")}, set(commands))
        found = dict(zip(commands, self.page.digests(list(commands.values()))))
        self.assertEqual(found, {name: digests.get(name) for name in commands})

    def test_every_depth_and_listing(self):
        for depth in "012":
            self.assertRegex(self.page.choose("#depth", depth), "^done")
            self.assertEqual("--depth" in self.page.text("#command-line"), depth != "0")
            self.agrees_with_ciao()
        self.page.choose("#shown", "stage1")
        self.assertIn(b"emit handler.traceTake", self.page.download())
        for tool in ("tokens", "tree", "bytecode", "c"):
            self.page.click(f"#tool-{tool}")
            self.agrees_with_ciao()
        self.page.click("#tool-tokens")
        self.page.replace("#source", "ciao Renamed .")
        self.assertIn("Renamed", self.page.lines())

    def test_every_notation(self):
        for path in ("steps/primes.steps", "cinnamons/coins.cnp", "cinnamons/factorial.while",
                     "monaco/moulding.monaco", "mpl/sort.mpl"):
            with self.subTest(path):
                self.page.click("#tool-run")
                self.page.open(f"ciao-src/{path}")
                self.agrees_with_ciao()
                self.assertTrue(self.browser.texts("#source .keyword"))
                self.page.click("#tool-ciao")
                self.agrees_with_ciao()
                self.assertRegex(self.page.click("#tool-tree"), "^done")
        self.page.click("#tool-rules")
        self.agrees_with_ciao()

    def test_a_language_with_rules_of_its_own(self):
        rules = "(use mpl7)\n(rule (twice s) var (s) then s s)"
        self.page.open(link("a.mpl", **{"a.mpl": "(twice (print 3))", "a.ctsl": rules}))
        self.assertEqual(self.page.text("#problems"), "")
        self.page.click("#go")
        self.assertEqual(self.page.lines(), "3\n3\n")
        self.page.choose("#files-rules", "a.ctsl")
        self.page.replace("#source", rules.replace("mpl7", "mpl8"))
        self.assertEqual(self.page.text("#source .cm-lintRange-error"), "mpl8")

    def test_errors_are_underlined(self):
        text = (ROOT / LAMP).read_text()
        self.page.replace("#source", text.replace("Off -> on -> On", "Off -> onn -> On"))
        self.assertEqual(self.page.text("#source .cm-lintRange-error"), "onn")
        self.assertRegex(self.page.text("#problems .error"), r"(?s)^lamp.ciao:16.*'onn'.*'on'")
        self.assertEqual(self.page.click("#go"), "refused: exit status 2")
        self.page.click("#terminal .place")
        self.assertEqual(self.page.text("#source .cm-activeLine"), "Off -> onn -> On")

        self.page.replace("#source", text.replace("/ dim;", '/ fail("😀é" + nothing);'))
        self.assertEqual(self.page.text("#source .cm-lintRange-error"), "nothing")
        self.page.replace("#source", text)
        self.assertEqual(self.page.text("#problems"), "")
        self.page.replace("#inputs", "wall.pres")
        self.assertIn("pres", self.page.text("#inputs .cm-lintRange-error"))
        self.page.click("#file-req")
        self.page.replace("#inputs", "always lit: bulb.state = Dark")
        self.assertEqual(self.page.text("#inputs .cm-lintRange-error"), "Dark")

    def test_asks(self):
        self.open_text(ASKING)
        self.page.choose("#depth", "1")
        self.assertEqual(self.page.choose("#shown", "emits"), "waiting for your answer")
        for line in ("21", '"мир"', "many"):
            self.assertEqual(self.page.enter(line), "waiting for your answer")
        self.assertRegex(self.page.enter("4"), "^done")
        self.assertEqual(self.page.download().decode(),
                         'doubler.doubled(42)\ndoubler.greeted("мир")\ndoubler.doubled(8)\n')
        self.assertEqual(self.page.lines().count("doubled(42)"), 1)
        self.page.click("#go")
        self.assertEqual(self.page.click("#end-input"), "failed: exit status 1")
        self.page.click("#go")
        self.assertRegex(self.page.click("#stop"), "^stopped")

    def test_stop_and_floods(self):
        self.open_text(ENDLESS.replace("EFFECT", ""))
        self.browser.evaluate('$("#shown").value = "emits"; $("#go").click()')
        self.browser.evaluate("new Promise((done) => setTimeout(done, 200))")
        self.assertEqual(self.page.text("#status"), "running")
        self.page.press(".", 190, CONTROL)
        self.assertRegex(self.page.wait(), "^stopped")
        self.open_text(ENDLESS.replace("EFFECT", "spun;"))
        self.page.choose("#shown", "trace")
        self.assertIn("passes the playground's limit of 64 MiB", self.page.lines())
        self.assertLess(self.browser.evaluate("document.querySelectorAll('*').length"), 2000)
        saved = self.browser.evaluate('$("#saves button").click(); saved.size')
        self.assertGreater(saved, 63 << 20)

    def test_stepping_and_diagrams(self):
        self.page.choose("#depth", "1")
        self.page.click("#tool-step")
        self.assertEqual(self.page.frame_texts(".level .name"), ["0 · program", "1 · stage1"])
        self.assertEqual(self.page.frame_texts(".node.current text"), ["Ready", "Off"])
        for kind, word in (("", "Switch"), ("--sequence", "wall")):
            self.page.click("#tool-diagram")
            self.page.choose("#diagram", kind)
            self.assertIn(word, self.page.download().decode())
            self.assertGreater(self.browser.evaluate('$("#product img").naturalWidth'), 100)

    def test_the_fixpoint_catches_a_changed_stage1(self):
        self.page.click("#tool-fixpoint")
        self.assertIn("the fixpoint holds", self.page.lines())
        self.page.choose("#files-stage1", "stage1/calculator.ciao")
        calculator = (ROOT / "stage1/calculator.ciao").read_text()
        self.page.replace("#source", calculator.replace("result(x + y)", "result(x + y + 1)"))
        self.page.press("Enter", 13, CONTROL)
        self.assertEqual(self.page.wait(), "failed: exit status 1")
        self.assertIn("T(P, 0) = T(P, 1) fails", self.page.lines())
        self.page.click("#reset")
        self.assertRegex(self.page.click("#tool-fixpoint"), "^done")

    def test_verifying(self):
        self.page.open("ciao-src/examples/peterson.ciao")
        self.assertRegex(self.page.click("#tool-verify"), "^done")
        self.page.open("ciao-src/examples/peterson-broken.ciao")
        self.assertEqual(self.page.click("#tool-verify"), "failed: exit status 1")
        self.page.click("#step-counterexample")
        self.assertIn("--replay", self.page.text("#command-line"))
        self.assertEqual(self.page.frame_texts(".step.current > i"), ["0"])

    def test_commands_keep_their_files_and_start_others(self):
        self.page.command(f"ciao compile {LAMP} -o 'лампа 1.cir'")
        self.assertEqual(self.page.text("#saves"), "Save лампа 1.cir")
        self.page.command("run 'лампа 1.cir' -e wall.press -e wall.press")
        self.assertEqual(self.page.lines(), "wall.report(2)\n")
        self.page.command(f"test --update --depth 1 {LAMP}")
        self.assertEqual(self.page.download("#saves button:last-child"), b"wall.report(3)\n")
        self.page.command(f"build {LAMP} -o lamp")
        self.assertIn("error", self.page.lines())

    def test_the_deepest_nesting(self):
        nested = "(" * 990 + "number" + " + 1)" * 990
        self.open_text(ASKING.replace("2 * number", nested))
        self.assertEqual(self.page.text("#problems"), "")
        self.assertRegex(self.page.click("#tool-bytecode"), "^done")

    def test_work_survives_a_reload_and_a_link(self):
        self.page.replace("#source", "// given\n" + ASKING)
        self.page.choose("#files-stage1", "stage1/clock.ciao")
        self.page.replace("#source", "// my clock")
        self.page.click("#share")
        self.page.wait_for('$("#sharing").open')
        shared = self.browser.evaluate('$("#sharing").close(); $("#link").value')
        self.page.click("#file-main")
        self.page.replace("#source", "// kept\n" + ASKING)

        self.page.load(shared)
        self.assertRegex(self.page.lines("#source"), "^// given")
        self.assertEqual(self.page.text("#status"), "")
        self.page.replace("#source", "// changed\n" + ASKING)
        self.page.choose("#files-stage1", "stage1/clock.ciao")
        self.assertEqual(self.page.lines("#source"), "// my clock")
        self.page.load(PAGE.as_uri())
        self.assertRegex(self.page.lines("#source"), "^// changed")
        for project, start in ((shared[shared.index("#"):], "given"), ("shared-1", "changed"),
                               (LAMP, "kept")):
            self.page.open(project)
            self.page.wait_for(f'$("#source .cm-line").textContent === "// {start}"')

    def test_bad_links(self):
        good = link("a.ciao", **{"a.ciao": ASKING})
        for bad in (good[:-20], "#link=%%%", link("../a.ciao"), link("-o"), link(7),
                    link("a.ciao", **{"a.ciao": " " * 5_000_000}), "#own-9", "#%ff"):
            with self.subTest(bad[:20]):
                self.browser.evaluate('$("#dismiss").click()')
                self.page.open(bad)
                self.page.wait_for('!$("#warning").hidden')
                self.assertEqual(self.page.text("#project-name"), "lamp.ciao")

    def test_text_stays_text(self):
        markup = (ROOT / "tests/cases/view/markup.ciao").read_text()
        name = "<img src=x onerror=hacked=1>"
        self.page.open(link(f"{name}.ciao", **{
            f"{name}.ciao": markup, f"{name}.events": 'echo.say("<u>x</u></script>")'}))
        self.page.click("#go")
        self.assertIn('input echo.say("<u>x</u></script>")', self.page.lines())
        self.page.click("#tool-step")
        self.assertIn("</script><script>window.hacked", self.page.frame_texts("#source code")[0])
        self.page.click("#tool-run")
        self.page.replace("#source", 'ciao A use "<u>y</u>" .')
        self.assertIn("<u>y</u>", self.page.text("#problems"))
        self.page.click("#open")
        self.assertEqual(self.browser.texts("#shelves a b")[0], f"{name}.ciao (shared 1)")
        self.browser.evaluate('$("#catalogue").close()')
        self.assertEqual(self.browser.texts("img, u"), [])
        self.assertIsNone(self.browser.evaluate("window.hacked"))

    def test_the_catalogue_by_keyboard(self):
        listed = self.listed()
        self.assertNotIn("ciao-src/examples/lib/ring.ciao", listed)
        exercises = [path for path in listed if path.startswith("docs/course/exercises/")]
        self.assertEqual(bool(exercises), (ROOT / "docs/course/exercises").exists())
        self.page.press("o", 79, CONTROL)
        self.page.enter("vending")
        self.page.wait_for('$("#project-name").textContent === "vending.ciao"')
        self.browser.evaluate('$("#tool-run").focus()')
        self.page.press("ArrowRight", 39)
        self.page.press("ArrowRight", 39)
        self.page.enter("")
        self.assertIn("the fixpoint holds", self.page.lines())
        for number in range(1, 7):
            self.page.click("#open")
            self.page.click(f"#models button:nth-child({number})")
            self.page.wait_for(f'location.hash === "#own-{number}" && document.title[0] === "m"')
            self.assertRegex(self.page.click("#go"), "^done")

    def test_the_exercises_open(self):
        for path in self.listed():
            if path.startswith("docs/course/exercises/"):
                with self.subTest(path):
                    self.page.open(path)
                    self.assertEqual(self.page.download("#download"), (ROOT / path).read_bytes())
                    self.assertNotIn("cannot read", self.page.text("#problems"))

    def test_an_exercise_is_graded(self):
        checks = sorted(ROOT.glob("docs/course/exercises/*/*.expected"))
        if not checks:
            self.skipTest("no exercise has an expected output")
        program = next(path for path in self.listed() if (ROOT / path).parent == checks[0].parent)
        self.page.open(program)
        self.assertEqual(self.page.click("#tool-test"), "failed: exit status 1")
        native = subprocess.run([CIAO, "test", program], cwd=ROOT, capture_output=True)
        self.assertEqual(self.page.download(), native.stdout)

    def test_files_of_ones_own(self):
        paths = [self.scratch / name for name in ("my lamp.events", "my lamp.ciao")]
        paths[0].write_text("wall.press\nwall.press\n")
        paths[1].write_bytes((ROOT / LAMP).read_bytes())
        chooser = self.browser.call("Runtime.evaluate", expression='$("#chosen-files")')
        self.browser.call("DOM.setFileInputFiles", files=list(map(str, paths)),
                          objectId=chooser["result"]["objectId"])
        self.page.wait_for('$("#project-name").textContent === "my lamp.ciao (own 1)"')
        self.page.choose("#shown", "emits")
        self.assertEqual(self.page.lines(), "wall.report(2)\n")
        self.page.click("#reset")
        self.assertNotIn("own-1", self.listed())

    def test_a_full_storage_is_told(self):
        self.browser.evaluate("""for (let size = 1 << 22, key = 0; size > 0; key++)
            try { localStorage.setItem(key, "x".repeat(size)); } catch { size >>= 1; }""")
        self.page.replace("#source", ASKING)
        self.assertIn("will not keep your work", self.page.text("#warning:not([hidden])"))
        self.page.open("ciao-src/examples/lift.ciao")
        self.page.open(LAMP)
        self.assertIn("ciao Asking", self.page.lines("#source"))
        self.page.click("#reset")

    def test_the_folder(self):
        script = PAGE.with_name("playground.js").read_text()
        self.assertNotIn('["docs/course/solutions', script)
        self.assertIn('["docs/course/programs', script)
        licences = PAGE.with_name("licences.txt").read_text()
        for name in ("@codemirror/view", "browser_wasi_shim", "Graphviz", "wasi-libc"):
            self.assertIn(name, licences)
        lock = ROOT / "stage0/tools/playground/package-lock.json"
        self.assertNotIn("resolved", lock.read_text())

    def test_a_static_host_and_a_tablet(self):
        handler = functools.partial(QuietHandler, directory=ROOT)
        with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
            threading.Thread(target=server.serve_forever).start()
            self.addCleanup(self.page.load, PAGE.as_uri())
            self.addCleanup(self.browser.resize, 1366, 768)
            try:
                address = f"http://127.0.0.1:{server.server_port}/build/playground/"
                self.browser.local += (address,)
                self.browser.resize(768, 1024)
                self.page.load(address)
                self.agrees_with_ciao()
                self.page.click("#tool-step")
                self.assertTrue(self.page.frame_texts(".node.current text"))
                self.assertEqual(self.browser.evaluate("document.documentElement.scrollWidth"), 768)
            finally:
                server.shutdown()


if __name__ == "__main__":
    unittest.main()
