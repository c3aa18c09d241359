"""The life cycle, bad messages, random edits, and the command that starts the server."""

import json
import os
import random
import re
import shutil
import subprocess
import unittest
from pathlib import Path

from editor import CIAO, MAIN, ROOT, SETTINGS, TREES, EditorTest, cut, offset_of
from lsp_client import Client, Refusal, frame, point

PARSE_ERROR, INVALID_REQUEST, NO_METHOD, INVALID_PARAMS = -32700, -32600, -32601, -32602
AT_A_POINT = "definition references documentHighlight hover completion prepareRename rename".split()

BAD_MESSAGES = [
    (b"Content-Type: text/plain\r\n\r\n{}", PARSE_ERROR),
    (b"Content-Length: many\r\n\r\n{}", PARSE_ERROR),
    (b"Content-Length: -1\r\n\r\n", PARSE_ERROR),
    (b"Content-Length: 99999999999999999999999\r\n\r\n{}", PARSE_ERROR),
    (b"Content-Length: 4000000000\r\n\r\n" + b"x" * 300_000, PARSE_ERROR),
    (b"Content-Length: 5000\r\n\r\n{", PARSE_ERROR),
    (b'Content-Length: 3\r\n\r\n{"id":1}', PARSE_ERROR),
    (b"\0\xff junk\n\n", PARSE_ERROR),
    (frame(b""), PARSE_ERROR),
    (frame(b'{"method": \xff'), PARSE_ERROR),
    (frame(b"[" * 100_000), PARSE_ERROR),
    (frame(b"[]"), INVALID_REQUEST),
    (frame(b"7"), INVALID_REQUEST),
    (frame(b'{"id": "a", "method": 5}'), INVALID_REQUEST),
    (frame(b'{"id": {}, "method": "shutdown"}'), INVALID_REQUEST),
    (frame(b'{"id": "a", "method": "no/such"}'), NO_METHOD),
    (frame(b'{"id": "a", "method": "textDocument/hover", "params": [1]}'), INVALID_PARAMS),
]


class LifeCycleTest(unittest.TestCase):
    def refusal(self, client, method):
        with self.assertRaises(Refusal) as caught:
            client.request(method)
        return caught.exception.code

    def test_order(self):
        client = Client([CIAO, "lsp", "--stdio"])
        self.assertEqual(self.refusal(client, "shutdown"), -32002)
        self.assertTrue(client.initialize(None)["capabilities"]["renameProvider"])
        self.assertEqual(self.refusal(client, "initialize"), INVALID_REQUEST)
        self.assertIsNone(client.request("shutdown"))
        self.assertEqual(self.refusal(client, "textDocument/hover"), INVALID_REQUEST)
        client.notify("exit")
        self.assertEqual(client.process.wait(timeout=60), 0)
        client.finish()

    def test_an_end_without_shutdown(self):
        for last in frame(b'{"method": "exit"}'), b"", b"Content-Length: 9\r\n\r\n{":
            client = Client([CIAO, "lsp"])
            client.initialize(None)
            client.write(last)
            self.assertEqual(client.finish(), 1)

    def test_other_editors_get_markdown_and_a_flat_outline(self):
        client = Client([CIAO, "lsp"])
        client.initialize(None, {"textDocument": {"hover": {"contentFormat": ["markdown"]}}})
        client.open("untitled:a", "ciao A class B events\ne // ```` <b>\nstates S -> e -> S .")
        hover = client.ask("hover", "untitled:a", {"line": 1, "character": 0})["contents"]
        self.assertRegex(hover["value"], "(?s)^`````ciao\n// ```` <b>\nevent e\n.*\n`````$")
        symbols = client.ask("documentSymbol", "untitled:a")
        self.assertEqual([symbol.get("containerName") for symbol in symbols], [None, "B", "B"])
        self.assertEqual(client.shut_down(), 0)


class ProtocolTest(EditorTest):
    def test_bad_messages(self):
        for data, code in BAD_MESSAGES:
            with self.subTest(data[:40]):
                self.client.others.clear()
                self.client.write(data)
                self.assertIn("depth", self.ask("hover", MAIN, "‸depth")["contents"]["value"])
                self.assertEqual([each["error"]["code"] for each in self.client.others], [code])

    def test_messages_that_are_only_unusual(self):
        body = json.dumps({"id": "a", "method": "x", "p": "Content-Length: 1"}, indent=1).encode()
        for byte in b"content-length:%d\nContent-Type: x\n\n" % len(body) + body + b"\r\n":
            self.client.write(bytes([byte]))
        self.client.notify("$/cancelRequest", {"id": 1})
        self.client.write(frame(b'{"id": 1, "result": null}'))
        self.assertEqual(self.show("half.ciao", "ciao A . // \ud83d \\ud83d \ude00"), [])
        self.assertEqual([each["error"]["code"] for each in self.client.others], [NO_METHOD])

    def test_wrong_types(self):
        self.show(MAIN)
        document = {"uri": self.uri(MAIN)}
        for wrong in None, 5, "x", [5], {"line": "1"}, [{"text": "", "range": 5}]:
            self.client.notify("textDocument/didOpen", {"textDocument": {**document, "text": [1]}})
            self.client.notify(
                "textDocument/didChange", {"textDocument": document, "contentChanges": wrong}
            )
            self.client.notify("textDocument/didClose", wrong)
            with self.assertRaises(Refusal) as caught:
                self.client.ask("rename", self.uri(MAIN), wrong, newName=wrong)
            self.assertEqual(caught.exception.code, INVALID_PARAMS)
        logged = [each["method"] for each in self.client.others]
        self.assertEqual(logged, ["window/logMessage"] * 18)
        self.assertEqual(self.describe(self.ask("definition", MAIN, "‸depth")), "trees:7 depth")

    def test_places_out_of_range(self):
        self.show(MAIN)
        for uri in self.uri(MAIN), self.uri("none.ciao"), self.uri("lib"), "file:///%00", "x":
            for number in -1, 10**6, 2**62, 1e300:
                position = {"line": number, "character": number}
                self.assertIsNone(self.client.ask("hover", uri, position))

    def test_random_edits(self):
        """LSP_EDITS sets how many. No request may fail, and each range must lie in the text."""
        dice = random.Random(1)
        shutil.copytree(ROOT / "ciao-src/conformance", self.folder / "more")
        names = [MAIN, SETTINGS, TREES]
        names += ["more/words.steps", "more/syntax.ciao", "more/procedures.steps"]
        sound = {name: re.findall(r"\w+|\s+|.", self.text(name)) for name in names}
        for _ in range(int(os.environ.get("LSP_EDITS", 150))):
            name = dice.choice(names)
            words = list(sound[name])
            for _ in range(dice.choice([1, 1, 2, 8])):
                at = dice.randrange(len(words) + 1)
                typed = dice.choices(sound[name] + list("<>\"'.😀"), k=dice.choice([0, 1, 3]))
                words[at:at + dice.choice([0, 1, 1, 5, 1000])] = typed
            text, uri = "".join(words), self.uri(name)
            self.show(name, text)
            position = point(text, len("".join(words[:at + dice.randrange(2)])))
            for method in AT_A_POINT:
                try:
                    self.client.ask(method, uri, position, newName=dice.choice(sound[name]))
                except Refusal as refusal:
                    self.assertIn(method, ["prepareRename", "rename"], refusal)
            self.check_nesting(text, self.client.ask("documentSymbol", uri), 0, len(text))
            if hover := self.client.ask("hover", uri, position):
                self.assertRegex(cut(text, hover["range"]), r"^(\w+|<[^>]*>)$")
            self.show(name, "".join(sound[name]))

    def test_the_outline_nests_where_repair_gives_up(self):
        wrong = "  on e do e . ) ] ) ] ) ] ) ] ) ] ) ] ) ] end\n" * 35
        text = f"ciao A class B events e steps\n{wrong}  on f do e end ."
        self.show("many.steps", text)
        symbols = self.client.ask("documentSymbol", self.uri("many.steps"))
        self.assertEqual(symbols[0]["children"][-1]["name"], "on f")
        self.check_nesting(text, symbols, 0, len(text))

    def check_nesting(self, text, symbols, start, end):
        for symbol in symbols:
            whole, name = symbol["range"], symbol["selectionRange"]
            ends = whole["start"], name["start"], name["end"], whole["end"]
            offsets = [start, *(offset_of(text, each) for each in ends), end]
            self.assertEqual(offsets, sorted(offsets), text)
            self.check_nesting(text, symbol["children"], offsets[1], offsets[4])

    @unittest.skipIf("sanitized" in CIAO, "the sanitizer holds on to freed memory")
    def test_memory_is_flat(self):
        text, sizes = self.text(MAIN), []
        for edit in range(1200):
            self.show(MAIN, text.replace("constants", f'use "{edit}" constants n{edit} ='))
            self.ask("completion" if edit % 2 else "references", MAIN, "(‸round")
            sizes.append(self.client.resident_bytes())
        self.assertLess(max(sizes[-100:]) - max(sizes[:200]), 100_000)

    def test_make_leaves_the_server_out_without_jansson(self):
        def plans_server(*settings):
            command = ["make", "-n", "-C", ROOT, f"BUILD={self.folder.parents[1]}/b", *settings]
            return b"-ljansson" in subprocess.run(command, capture_output=True, check=True).stdout

        (self.folder.parents[1] / "jansson.h").write_text("#error not installed\n")
        self.assertTrue(plans_server("all"))
        self.assertFalse(plans_server("install", f"CPPFLAGS=-I{self.folder.parents[1]}"))

    def test_ciao_finds_the_server_or_says_what_to_install(self):
        alone = shutil.copy(CIAO, self.folder)
        run = subprocess.run([alone, "lsp"], env={"PATH": self.folder}, capture_output=True)
        self.assertEqual((run.returncode, run.stdout), (1, b""))
        self.assertIn(b"libjansson-dev", run.stderr)
        (self.folder / "link").symlink_to(CIAO)
        for command in [f"PATH={Path(CIAO).parent}", alone], [f"PATH={self.folder}", "link"]:
            client = Client(["env", *command, "lsp"])
            client.initialize(None)
            self.assertEqual(client.shut_down(), 0)
