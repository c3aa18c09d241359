"""Definition, references, hover, completion and the outline."""

from editor import MAIN, SETTINGS, TREES, EditorTest, cut
from lsp_client import point

DEFINITIONS = [
    (MAIN, "new ‸Bulb", "settings:5 Bulb"),
    (MAIN, "class ‸Wall", "trees:2 Wall"),
    (MAIN, "‸wall.lit", "main:23 wall"),
    (MAIN, "Bulb(‸Off)", "settings:12 Off"),
    (MAIN, "Wall(‸Idle)", "trees:3 steps"),
    (SETTINGS, "state = ‸On", "settings:14 On"),
    (SETTINGS, "-> Bu‸rnt", "settings:15 Burnt"),
    (MAIN, "on ‸again do", "main:6 again"),
    (MAIN, "defer ‸again", "main:6 again"),
    (MAIN, "        again‸", "main:7 again"),
    (MAIN, "!‸lit", "main:8 lit"),
    (MAIN, "bulb.‸isOn", "settings:8 isOn"),
    (MAIN, "wall <- bulb.‸on", "settings:6 on"),
    (MAIN, "wall.report(‸count", "main:7 count"),
    (MAIN, "public wall.‸press", "main:6 press"),
    (SETTINGS, "> ‸bound", "settings:9 bound"),
    (SETTINGS, "report(‸total)", "settings:10 total"),
    (MAIN, ":= ‸DELAY", "settings:4 DELAY"),
    (TREES, "+ ‸STEP", "main:4 STEP"),
    (MAIN, "(‸depth(root", "trees:7 depth"),
    (MAIN, "<Tell ‸all>(depth", "main:20 <Tell all>"),
    (MAIN, "for ‸round", "main:13 round"),
    (MAIN, "report(‸number)", "main:20 number"),
    (MAIN, "root : ‸Node", "trees:4 Node"),
    (MAIN, "new ‸Node", "trees:4 Node"),
    (MAIN, "len(root.‸marks", "trees:4 marks"),
    (TREES, "node.‸left", "trees:4 left"),
    (MAIN, 'use "lib/t‸rees', "trees:1 "),
]

# What is typed in the handler of `press`, some offers that it must get, and some that it must not.
COMPLETIONS = [
    ("‸", ["round", "root", "depth", "report", "<Tell all>", "if", "fail"], ["DELAY", "lit"]),
    ("presses := ‸", ["round", "DELAY", "lit", "depth", "len", "true"], ["report", "while"]),
    ("presses := 1 + de‸", ["depth"], ["below", "total"]),
    ("root.‸", ["size", "left", "marks"], ["root", "if"]),
    ("if root.left.‸", ["size"], ["round"]),
    ("while depth(root.‸", ["left"], ["round"]),
    ("report(1, 2, root.‸)", ["size"], ["round"]),
    ("if lit then var inner : Integer end; presses := ‸", ["round"], ["inner"]),
    ("if lit then var inner : Integer; presses := (‸", ["inner"], []),
    ("var other : ‸", ["Node", "Integer"], ["root", "Wall"]),
    ("root := new ‸", ["Node"], ["Wall", "Integer"]),
    ("await ‸", ["press", "again", "after"], ["report"]),
    ("if state = ‸", ["Idle"], ["On"]),
    ("if lit th‸", ["then"], ["round", "do"]),
    ("<Te‸", ["<Tell all>"], ["round"]),
    ('report("a‸', [], ["round"]),
    ("// ro‸", [], ["round", "if"]),
]


class NamesTest(EditorTest):
    def check_definitions(self):
        for name, place, expected in DEFINITIONS:
            with self.subTest(place):
                self.assertEqual(self.describe(self.ask("definition", name, place)), expected)

    def test_definitions(self):
        self.check_definitions()
        self.assertIsNone(self.ask("definition", MAIN, "‸len("))

    def test_definitions_with_crlf_a_mark_and_wide_characters(self):
        text = self.text(MAIN).replace("  root.marks[", '  var 𝑥 : String := "😀é"; root.marks[')
        self.assertEqual(self.show(MAIN, "\ufeff" + text.replace("\n", "\r\n")), [])
        saved = self.folder / SETTINGS
        saved.write_bytes(b"\xef\xbb\xbf" + saved.read_bytes().replace(b"\n", b"\r"))
        self.check_definitions()

    def test_definitions_in_spite_of_syntax_errors(self):
        self.replace(MAIN, "1..2 do", "1..2 § ")
        self.replace(MAIN, "DELAY;", "DELAY + (")
        self.replace(MAIN, "presses + 1 end", "if presses; ")
        self.replace(TREES, "return 0 end;", "return 0;")
        self.replace(SETTINGS, "On -> off -> Off", "On -> off")
        self.check_definitions()

    def test_a_mark_counts_on_the_first_line(self):
        self.show("one.ciao", "\ufeffciao A constants X = 1 Y = X .")
        self.assertEqual(self.describe(self.ask("definition", "one.ciao", "= ‸X")), "one:1 X")

    def references(self, name, place, declarations=True):
        found = self.ask("references", name, place, context={"includeDeclaration": declarations})
        return [self.describe(location) for location in found]

    def test_references(self):
        self.assertEqual(
            self.references(SETTINGS, "‸DELAY ="),
            ["settings:4 DELAY", "settings:15 DELAY", "main:15 DELAY"],
        )
        self.assertEqual(self.references(TREES, "class ‸Wall", False), ["main:23 Wall"])
        self.assertEqual(
            self.references(MAIN, "effects ‸on"), ["main:7 on", "main:20 on", "main:26 "]
        )
        found = self.ask("documentHighlight", MAIN, "‸depth")
        self.assertEqual([cut(self.text(MAIN), each["range"]) for each in found], ["depth"])

    def test_references_reach_other_programs(self):
        self.show(MAIN)
        (self.folder / "far/away").mkdir(parents=True)
        other = 'ciao O use "../../lib/settings.ciao" constants TWICE = 2 * DELAY .'
        (self.folder / "far/away/other.ciao").write_text(other)
        self.assertIn("other:1 DELAY", self.references(MAIN, "‸DELAY", False))

    def test_hover(self):
        for name, place, expected in [
            (MAIN, "‸DELAY", "// How long the bulb burns.\n// in ticks\nconstant DELAY = 30\n"),
            (MAIN, "‸depth", "way down.\nprocedure depth(node : Node) : Integer\n// of class Wall"),
            (MAIN, "‸Node", "record Node\n  size : Integer\n  left : Node\n  marks : array of"),
            (MAIN, "(‸round", "local round : Integer\n// of handler press, in main.steps"),
            (MAIN, "<- ‸bulb", "object bulb = new Bulb(Off)"),
            (MAIN, "‸len", "built-in function len"),
            (SETTINGS, "‸Burnt", "final state Burnt"),
        ]:
            with self.subTest(place):
                self.assertIn(expected, self.ask("hover", name, place)["contents"]["value"])
        self.assertIsNone(self.ask("hover", MAIN, "sch‸eme"))

    def complete(self, name, text):
        self.show(name, text.replace("‸", ""))
        return self.client.ask("completion", self.uri(name), point(text, text.index("‸")))

    def labels(self, name, text):
        return [offer["label"] for offer in self.complete(name, text)]

    def test_completion_of_unfinished_statements(self):
        text = self.text(MAIN)
        for before in "        root.marks[", "      end\n      on again":
            for typed, wanted, unwanted in COMPLETIONS:
                with self.subTest(typed=typed, before=before):
                    start = text.replace("        again\n", "        again;\n")
                    labels = self.labels(MAIN, start.replace(before, f"{typed}\n{before}"))
                    self.assertEqual([word for word in wanted + unwanted if word in labels], wanted)

    def test_completion_elsewhere(self):
        main, settings = self.text(MAIN), self.text(SETTINGS)
        for name, text, old, new, expected in [
            (MAIN, main, "new Bulb(Off)", "new ‸", ["Bulb", "Wall"]),
            (MAIN, main, "Bulb(Off)", "Bulb(‸", ["Off", "On", "Burnt"]),
            (MAIN, main, "bulb.isOn", "bulb.‸", ["on", "off", "report", "isOn", "exceeds"]),
            (MAIN, main, "<- bulb.isOn", "<- ‸", ["wall", "bulb"]),
            (MAIN, main, "wall.lit <- bulb.isOn", "wall.‸", "press again on report lit".split()),
            (SETTINGS, settings, "on -> On", "on -> ‸", ["Off", "On", "Burnt"]),
            (SETTINGS, settings, "On -> off -> Off", "On -> ‸", ["on", "off", "report", "after"]),
            (SETTINGS, settings, "on -> On", "on [state = ‸\n[else] -> On", ["Off", "On", "Burnt"]),
            ("new.ciao", "", "", "ciao A ‸", ["use", "constants", "class", "scheme"]),
            ("new.ciao", "", "", "‸", ["ciao"]),
        ]:
            with self.subTest(new):
                self.assertEqual(self.labels(name, text.replace(old, new, 1)), expected)
                self.show(name, text)

    def test_a_refinement_replaces_its_brackets(self):
        text = self.text(MAIN).replace("<Tell all>(depth", "<Tell a‸x>(depth")
        [offer] = self.complete(MAIN, text)
        self.assertEqual(cut(self.text(MAIN), offer["textEdit"]["range"]), "<Tell ax>")

    def outline(self, name):
        def flatten(symbols, indent):
            for symbol in symbols:
                whole = cut(self.text(name), symbol["range"]).split()
                self.assertIn(cut(self.text(name), symbol["selectionRange"]), " ".join(whole))
                yield f"{indent}{symbol['name']} ({whole[0]} .. {whole[-1]})"
                yield from flatten(symbol["children"], indent + " ")

        return list(flatten(self.ask("documentSymbol", name, "‸ciao"), ""))

    def test_outline(self):
        expected = [
            "Wall (class .. end)",
            " Node (record .. end)",
            "  size (size .. Integer)",
            "  left (left .. Node)",
            "  marks (marks .. Integer)",
            " depth (procedure .. end)",
        ]
        self.assertEqual(self.outline(TREES), expected)
        self.replace(TREES, "depth(node.left);", "depth(node.")
        self.assertEqual(self.outline(TREES), expected)
        self.assertEqual(
            self.outline(SETTINGS)[-3:],
            [" Off (Off .. Off)", " On (On .. Burnt)", " Burnt (Burnt .. Burnt)"],
        )
        self.assertEqual(
            self.outline(MAIN)[-4:],
            [
                " on again (on .. end)",
                " <Tell all> (<Tell .. end)",
                "wall (wall .. Wall(Idle))",
                "bulb (bulb .. Bulb(Off))",
            ],
        )
