"""Errors and warnings, as the text changes."""

import shutil

from editor import MAIN, ROOT, SETTINGS, TREES, EditorTest, cut

# A sound file of each notation, an edit, and what is then underlined.
NOTATIONS = [
    ("examples/lamp.ciao", "-> press", "-> psuh", "psuh"),
    ("steps/crossing.steps", 'cars("green")', 'crs("green")', "crs"),
    ("cinnamons/sum.cnp", "Main", "Mian", "Mian"),
    ("cinnamons/multiply.while", ":=", "=", "="),
    ("monaco/barrel.monaco", "BEGIN", "BEGIN ]", "]"),
    ("mpl/sort.mpl", "(print ", "(print nothing) (print ", "nothing"),
    ("mpl/mpl2.ctsl", "(use mpl1)", "(use none)", "none"),
    ("examples/lamp.events", "wall.press", "wall.psuh", "psuh"),
    ("examples/lift.req", "always ", "always ] ", "]"),
]


class DiagnosticsTest(EditorTest):
    def test_every_notation(self):
        shutil.copytree(ROOT / "ciao-src", self.folder, dirs_exist_ok=True)
        for name, old, new, underlined in NOTATIONS:
            with self.subTest(name):
                sound = self.text(name)
                self.assertEqual(self.show(name), [])
                self.assertIn(old, sound)
                wrong = self.show(name, sound.replace(old, new))
                self.assertEqual(cut(self.text(name), wrong[0]["range"]), underlined)
                self.assertEqual(self.show(name, sound), [])

    def test_notes_and_utf16_columns(self):
        [error] = self.replace(MAIN, "  again\n      end", '  fail("😀"); agian\n      end')
        self.assertEqual(cut(self.text(MAIN), error["range"]), "agian")
        self.assertEqual(error["severity"], 1)
        self.assertIn("\nnote: did you mean 'again', declared here?", error["message"])
        self.assertEqual(self.describe(error["relatedInformation"][0]["location"]), "main:7 again")

    def test_a_warning(self):
        [warning] = self.replace(SETTINGS, "bound : Integer", "bound : Intger")
        self.assertEqual(warning["severity"], 2)

    def test_an_error_in_a_used_file_comes_and_goes(self):
        self.show(MAIN)
        self.replace(TREES, "node.left", "node.right")
        message = "in trees.steps:9: record 'Node' has no field 'right'"
        self.assertEqual(self.messages(MAIN), [('"lib/trees.steps"', message)])
        self.assertEqual(self.messages(TREES)[0][0], "right")
        self.client.close(self.uri(TREES))
        self.assertEqual(self.messages(MAIN) + self.messages(TREES), [])

    def test_changes_on_disk(self):
        self.show(MAIN)
        saved, sound = self.folder / SETTINGS, self.text(SETTINGS)
        notice = {"changes": [{"uri": self.uri(SETTINGS), "type": 2}]}
        saved.write_text(sound.replace("total >", "totl >"))
        self.client.notify("workspace/didChangeWatchedFiles", notice)
        self.assertEqual(self.messages(SETTINGS)[0][0], "totl")
        saved.unlink()
        self.client.notify("workspace/didChangeWatchedFiles", notice)
        self.assertIn("cannot read", self.messages(MAIN)[0][1])
        self.assertEqual(self.messages(SETTINGS), [])
        self.show(SETTINGS, sound)  # a new file, not yet saved
        self.assertEqual(self.messages(MAIN), [])

    def test_a_piece_is_judged_in_its_program(self):
        self.assertEqual(self.show(TREES), [])
        self.replace(MAIN, '  use "lib/trees.steps"\n', "")
        self.assertEqual(self.messages(TREES)[0][0], "STEP")

    def test_files_that_use_each_other(self):
        self.show("a.ciao", 'ciao A use "b.ciao" constants X = 1 .')
        self.show("b.ciao", 'ciao B use "a.ciao" use "b.ciao" constants Y = 2 .')
        self.assertEqual(self.messages("a.ciao") + self.messages("b.ciao"), [])

    def test_the_compiler_and_stage1_have_no_false_errors(self):
        for folder in "ciao-src/compiler", "stage1":
            shutil.copytree(ROOT / folder, self.folder / folder)
            pieces = [path for path in (self.folder / folder).rglob("*.*") if path.is_file()]
            self.assertGreater(len(pieces), 5)
            for path in sorted(pieces):
                self.assertEqual(self.show(str(path.relative_to(self.folder))), [], path)

    def test_incremental_changes(self):
        def change(line, start, end, text):
            ends = [{"line": line, "character": character} for character in (start, end)]
            return {"range": dict(zip(["start", "end"], ends)), "text": text}

        uri = self.uri("new.ciao")
        self.client.open(uri, 'ciao A\r\nconstants X = "😀" + Y\r\n.')
        version = self.client.change(uri, change(1, 21, 999, "Z"), change(0, 6, 6, "\r\n"))
        [error] = self.client.diagnostics(uri, version)
        self.assertEqual(error["range"]["start"], {"line": 2, "character": 21})
        self.assertIn("'Z'", error["message"])

    def test_a_text_with_no_file(self):
        text = "ciao A class B events e steps on e do f end ."
        [error] = self.client.open("untitled:Untitled-1", text, "ciao-steps")
        self.assertEqual(cut(text, error["range"]), "f")

    def test_texts_that_are_refused_whole(self):
        self.show("nul.ciao", "ciao\nA\0\n.")
        [(line, message)] = self.messages("nul.ciao")
        self.assertEqual((line, message[:10]), ("A\0\n", "a NUL byte"))
        self.assertIn("size limit", self.show("big.ciao", " " * (2**24 + 1))[0]["message"])
