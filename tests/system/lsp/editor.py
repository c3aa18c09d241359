"""What the tests of the language server share: a copy of project/, and a server for it."""

import os
import re
import shutil
import tempfile
import unittest
from pathlib import Path
from urllib.parse import unquote

from lsp_client import Client, point

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[2]
CIAO = os.environ.get("CIAO", str(ROOT / "build/ciao"))
MAIN, SETTINGS, TREES = "main.steps", "lib/settings.ciao", "lib/trees.steps"


def offset_of(text, position):
    start = 0
    for _ in range(position["line"]):
        start = re.compile("\r\n|\r|\n").search(text, start).end()
    units = text[start:].encode("utf-16-le")[: 2 * position["character"]]
    return start + len(units.decode("utf-16-le"))


def cut(text, span):
    return text[offset_of(text, span["start"]):offset_of(text, span["end"])]


def edited(text, edits):
    spans = [[offset_of(text, edit["range"][end]) for end in ("start", "end")] for edit in edits]
    for (start, end), edit in sorted(zip(spans, edits), key=lambda pair: pair[0], reverse=True):
        text = text[:start] + edit["newText"] + text[end:]
    return text


class EditorTest(unittest.TestCase):
    """A place is given as a piece of a file's text, with `‸` at the cursor."""

    maxDiff = None

    def setUp(self):
        scratch = Path(tempfile.mkdtemp()).resolve()
        self.addCleanup(shutil.rmtree, scratch)
        self.folder = scratch / "a b" / "проект %41"
        shutil.copytree(HERE / "project", self.folder)
        self.unsaved = {}
        self.client = Client([CIAO, "lsp"])
        self.addCleanup(self.client.process.kill)
        self.client.initialize(self.folder)

    def tearDown(self):
        self.assertEqual(self.client.shut_down(), 0)

    def uri(self, name):
        return (self.folder / name).as_uri()

    def name(self, uri):
        return str(Path(unquote(uri.removeprefix("file://"))).relative_to(self.folder))

    def text(self, name):
        if name in self.unsaved:
            return self.unsaved[name]
        return (self.folder / name).read_bytes().decode("utf-8-sig", "replace")

    def show(self, name, text=None):
        """Opens a file or replaces its text, and returns its diagnostics."""
        was_open = name in self.unsaved
        self.unsaved[name] = text = self.text(name) if text is None else text
        uri = self.uri(name)
        if was_open:
            return self.client.diagnostics(uri, self.client.change(uri, {"text": text}))
        return self.client.open(uri, text)

    def replace(self, name, old, new):
        self.assertIn(old, self.text(name))
        return self.show(name, self.text(name).replace(old, new, 1))

    def messages(self, name):
        self.client.ask("hover", self.uri(name), point("", 0))  # all before it has then come
        published = self.client.published.get(self.uri(name), {"diagnostics": []})
        return [(cut(self.text(name), d["range"]), d["message"]) for d in published["diagnostics"]]

    def ask(self, method, name, place, **more):
        if name not in self.unsaved:
            self.show(name)
        text = self.text(name)
        offset = text.index(place.replace("‸", "")) + place.index("‸")
        return self.client.ask(method, self.uri(name), point(text, offset), **more)

    def describe(self, location):
        name = self.name(location["uri"])
        line = location["range"]["start"]["line"] + 1
        return f"{Path(name).stem}:{line} {cut(self.text(name), location['range'])}"
