"""Renaming: what it changes, what it refuses, and that programs then run as they did."""

import os
import re
import shutil
import subprocess

from editor import CIAO, MAIN, ROOT, SETTINGS, TREES, EditorTest, edited
from lsp_client import Refusal, point

REFUSALS = [
    (MAIN, "‸presses", "class", "'class' is a reserved word"),
    (MAIN, "‸presses", "2x", "is not a name"),
    (MAIN, "‸presses", "", "is not a name"),
    (MAIN, "‸presses", "root", "already the name of the variable at main.steps:9"),
    (MAIN, "‸presses", "depth", "has the name of the class's variable"),
    (MAIN, "‸presses", "DELAY", "at main.steps:15, 'DELAY' would then mean the variable"),
    (MAIN, "‸round", "DELAY", "would then mean the local"),
    (TREES, "‸below", "node", "declared twice"),
    (TREES, "‸Node", "Integer", "built-in type"),
    (MAIN, "‸lit", "len", "takes 0 arguments"),
    (MAIN, "effects ‸on", "press", "already the name of the event"),
    (MAIN, "effects ‸on", "skip", "'skip'"),
    (SETTINGS, "‸Burnt", "Off", "already the name of the state"),
    (SETTINGS, "‸Bulb", "Wall", "already the name of the class"),
    (MAIN, "‸<Tell", "a > b", "with no '<' or '>'"),
    (MAIN, "‸Idle", "Rest", "always called 'Idle'"),
    (MAIN, "‸len", "size", "built in"),
    (MAIN, "sch‸eme", "plan", "no name here"),
]

# All of them if LSP_CORPUS is set to a pattern such as 'ciao-src/*/*.events'.
SCRIPTS = ["ciao-src/conformance/words.events", "ciao-src/conformance/messages.events"]


class RenameTest(EditorTest):
    def rename(self, name, place, new_name):
        """Returns the lines that change."""
        lines = []
        for uri, edits in self.ask("rename", name, place, newName=new_name)["changes"].items():
            old = self.text(self.name(uri))
            pairs = zip(old.split("\n"), edited(old, edits).split("\n"))
            lines += [after.strip() for before, after in pairs if before != after]
        return lines

    def test_refusals(self):
        for name, place, new_name, expected in REFUSALS:
            with self.subTest(place=place, new_name=new_name):
                with self.assertRaisesRegex(Refusal, re.escape(expected)):
                    self.rename(name, place, new_name)

    def test_either_end_of_a_short_link(self):
        self.assertEqual(self.rename(MAIN, "effects ‸on", "свет")[-1], "wall.свет <- bulb.on")
        self.assertEqual(self.rename(MAIN, "bulb.‸on", "light")[-1], "wall.on <- bulb.light")

    def test_an_effect_and_its_own_event(self):
        expected = [
            "events press  more",
            "effects on  more  report(count : Integer)",
            "defer more",
            "more",
            "on more do presses := presses + 1 end",
        ]
        self.assertEqual(self.rename(MAIN, "press  ‸again", "more"), expected)
        self.assertEqual(self.rename(MAIN, "on  ‸again", "more"), expected)

    def test_a_refinement_over_two_lines(self):
        self.replace(MAIN, "<Tell all>(depth", "<Tell\n  all>(depth")
        [edits] = self.ask("rename", MAIN, "‸all>(depth", newName="<Say it>")["changes"].values()
        self.assertEqual(edited(self.text(MAIN), edits).count("<Say it>("), 2)

    def test_a_name_that_each_program_declares_for_a_shared_file(self):
        other = 'ciao Other use "lib/trees.steps"\nconstants STEP = 2\n.'
        (self.folder / "other.steps").write_text(other)
        self.assertEqual(
            self.rename(MAIN, "‸STEP", "RISE"),
            ["return below + RISE", "constants RISE = 1", "constants RISE = 2"],
        )

    def test_a_clash_in_another_program_alone(self):
        other = 'ciao Other use "lib/settings.ciao" constants WAIT = 2 .'
        (self.folder / "other.ciao").write_text(other)
        with self.assertRaisesRegex(Refusal, "already the name of the constant at other.ciao:1"):
            self.rename(MAIN, "‸DELAY", "WAIT")

    def test_errors_refuse_it_only_if_they_may_hide_a_use(self):
        self.replace(TREES, "depth(node.left)", "depth(nod.left, node)")
        self.assertEqual(len(self.rename(TREES, "(‸node", "top")), 3)
        with self.assertRaisesRegex(Refusal, "not known what 'left' means at trees.steps:9"):
            self.rename(TREES, "‸left", "first")
        self.replace(TREES, "return 0", "return (")
        with self.assertRaisesRegex(Refusal, "trees.steps has a syntax error"):
            self.rename(MAIN, "‸presses", "count")

    def rename_all_in(self, file):
        """Gives a suffix to each name in a file and in those that it uses, one at a time."""
        self.show(file)
        offset = 0
        while word := re.compile(r"\b[^\W\d]\w*").search(self.text(file), offset):
            offset = word.end()
            position = point(self.text(file), word.start())
            if word[0].endswith("_Q") or word[0] == "Idle":
                continue
            hover = self.client.ask("hover", self.uri(file), position)
            description = hover["contents"]["value"] if hover else ""
            if re.search(r"\A$|^(built-in|timer|type|refinement) ", description, re.MULTILINE):
                continue
            result = self.client.ask("rename", self.uri(file), position, newName=word[0] + "_Q")
            for uri, edits in result["changes"].items():
                name = self.name(uri)
                self.show(name, edited(self.text(name), edits))
                (self.folder / name).write_text(self.text(name))
        for used in re.findall(r'(?m)^ *use "(.*)"', self.text(file)):
            self.rename_all_in(os.path.normpath(os.path.join(os.path.dirname(file), used)))

    def rename_everything(self, program, script):
        def trace():
            command = [CIAO, "run", program, "-s", "-", "--trace", "--max-events", "2000"]
            run = subprocess.run(command, cwd=self.folder, input=script, capture_output=True)
            self.assertNotEqual(run.returncode, 2, run.stderr)
            return run.stdout.replace(b"_Q", b"")

        before = trace()
        self.rename_all_in(program)
        for port in set(re.findall(rb"(?m)^(?:answer )?(\w+\.\w+)", script)):
            script = re.sub(rb"\b%s\b" % port, port.replace(b".", b"_Q.") + b"_Q", script)
        self.assertIn("_Q = new", self.text(program))
        # The names that the lowering adds depend on the program's.
        made_up = rb"(?m)( in | goto )\S+$|set \w+|tick\w*" if ".steps" in program else b"^$"
        self.assertEqual(re.sub(made_up, b"", trace()), re.sub(made_up, b"", before))

    def test_renaming_everything_keeps_the_trace(self):
        self.rename_everything(MAIN, b"wall.press\nwall.press\nwait 40\n")
        corpus = os.environ.get("LSP_CORPUS")
        for script in sorted(ROOT.glob(corpus)) if corpus else [ROOT / name for name in SCRIPTS]:
            for source in script.with_suffix(".ciao"), script.with_suffix(".steps"):
                if source.exists():
                    with self.subTest(source.name):
                        shutil.copytree(source.parent, self.folder / source.name)
                        self.rename_everything(f"{source.name}/{source.name}", script.read_bytes())
                    shutil.rmtree(self.folder / source.name)
