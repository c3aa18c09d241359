"""Neovim with the set-up that the manual shows, and the packed extension for VS Code."""

import json
import os
import re
import subprocess
import zipfile
from pathlib import Path

from editor import CIAO, HERE, MAIN, ROOT, TREES, EditorTest

EDITORS = ROOT / "scripts/editors"


class EditorsTest(EditorTest):
    def output(self, *command, **environment):
        run = subprocess.run(
            command,
            env={**os.environ, **environment},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            timeout=600,
        )
        self.assertEqual(run.returncode, 0, run.stderr)
        return run.stdout.splitlines()

    def test_neovim(self):
        manual = (ROOT / "docs/editors.md").read_text()
        init = self.folder / "init.lua"
        setup = re.search(r"```lua\n(.*?)```", manual, re.DOTALL)[1]
        init.write_text(setup.replace("/usr/local/share/vim/vimfiles", str(EDITORS / "vim")))
        (self.folder / MAIN).write_bytes(self.text(MAIN).replace("\n", "\r\n").encode("utf-8-sig"))
        home = str(self.folder / ".home")
        homes = {f"XDG_{kind}_HOME": home for kind in ("CACHE", "DATA", "STATE")}
        seen = self.output(
            *["nvim", "--headless", "-n", "-i", "NONE", "-u", init, self.folder / MAIN],
            *["-c", "lua dofile(vim.env.SESSION)"],
            SESSION=str(HERE / "neovim.lua"),
            PATH=f"{Path(CIAO).parent}:{os.environ['PATH']}",
            **homes,
        )
        expected = [
            "underlined: agian",
            "hover: constant DELAY = 30",
            "references: 3",
            "completion: size left marks",
            "outline: Wall",
            "definition: trees.steps 7 глубина",
            "servers: 1",
        ]
        self.assertEqual(seen, expected)
        self.assertIn("глубина(node.left)", self.text(TREES))
        self.output(CIAO, "check", self.folder / MAIN)

    def test_the_packed_extension(self):
        self.output("make", "-s", "-C", ROOT, "vsix")
        with zipfile.ZipFile(ROOT / "build/ciao.vsix") as archive:
            archive.extractall(self.folder / "vsix")
            packed = set(archive.namelist())
        plain = EDITORS / "vscode"
        own = [path.relative_to(plain) for path in plain.rglob("*") if path.is_file()]
        own += ["extension.js", "THIRD-PARTY.txt"]
        expected = {"[Content_Types].xml", "extension.vsixmanifest"}
        self.assertEqual(packed, expected | {f"extension/{name}" for name in own})
        self.assertNotIn("main", json.loads((plain / "package.json").read_text()))

        activate = ["node", HERE / "vscode.js", self.folder / "vsix/extension"]
        diagnostic, definition = self.output(*activate, CIAO, self.folder / MAIN)
        self.assertRegex(diagnostic, "class 'Wall' has no .* 'rounds'")
        self.assertEqual(definition, "trees.steps:7")
        [error] = self.output(*activate, self.folder / "no-ciao", self.folder / MAIN)
        self.assertIn("set ciao.path", error)
