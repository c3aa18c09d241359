"""What a person does with the playground, on top of tests/system/view/browser.py."""

import base64
import json
from pathlib import Path
from typing import Any

from browser import PATIENCE, Browser

ROOT = Path(__file__).resolve().parents[3]
PAGE = ROOT / "build/playground/index.html"
LAMP = "ciao-src/examples/lamp.ciao"
CONTROL = 2  # as a modifier of a key

# What the page offers as a download is kept in `saved` instead.
CATCH_DOWNLOADS = """
    const create = URL.createObjectURL;
    URL.createObjectURL = (blob) => create(window.saved = blob);
    addEventListener("DOMContentLoaded", () => HTMLAnchorElement.prototype.click = function () {
        if (!this.download) HTMLElement.prototype.click.call(this);
    });
    window.confirm = () => true;
    window.$ = (selector) => document.querySelector(selector);
"""


class Playground:
    def __init__(self, browser: Browser) -> None:
        self.browser = browser
        browser.resize(1366, 768)
        browser.call("Page.addScriptToEvaluateOnNewDocument", source=CATCH_DOWNLOADS)

    def wait_for(self, condition: str, **where: int) -> None:
        self.browser.evaluate(f"""new Promise((done, fail) => {{
            setTimeout(fail, {PATIENCE * 500});
            const look = () => {condition} ? done() : setTimeout(look, 5);
            look();
        }})""", **where)

    def wait(self) -> str:
        """Until the tool has ended or asks, and the problems are known. Returns the status."""
        self.wait_for("""$("#results").dataset.state !== "running" &&
            $("#problems").ariaBusy === "false" """)
        self.browser.settle()
        return self.text("#status")

    def load(self, address: str) -> None:
        self.browser.open("about:blank")
        self.browser.open(address)
        self.wait()

    def open(self, project: str) -> None:
        self.browser.evaluate(f"""new Promise((done) => {{
            addEventListener("hashchange", () => setTimeout(done), {{once: true}});
            history.replaceState(null, "", "#");
            location.hash = {json.dumps(project)};
        }})""")
        self.wait_for('!location.hash.startsWith("#link=")')
        self.wait()

    def text(self, selector: str) -> str:
        return "\n".join(self.browser.texts(selector))

    def lines(self, editor: str = "#terminal") -> str:
        """Those that CodeMirror has drawn, which are all only of a short text."""
        return self.text(f"{editor} .cm-line")

    def click(self, selector: str) -> str:
        self.browser.click(selector)
        return self.wait()

    def choose(self, selector: str, value: str) -> str:
        self.browser.evaluate(f"""$("{selector}").value = {json.dumps(value)};
            $("{selector}").dispatchEvent(new Event("change"))""")
        return self.wait()

    def press(self, key: str, code: int, modifiers: int = 0) -> None:
        event: dict[str, Any] = {"key": key, "windowsVirtualKeyCode": code, "modifiers": modifiers}
        text = "\r" if key == "Enter" and not modifiers else ""
        self.browser.call("Input.dispatchKeyEvent", type="keyDown", text=text, **event)
        self.browser.call("Input.dispatchKeyEvent", type="keyUp", **event)

    def enter(self, line: str) -> str:
        self.browser.call("Input.insertText", text=line)
        self.press("Enter", 13)
        return self.wait()

    def replace(self, editor: str, text: str) -> None:
        self.browser.evaluate(f'$("{editor} .cm-content").focus()')
        self.press("a", 65, CONTROL)
        self.browser.evaluate(f"""{{
            const clipboardData = new DataTransfer();
            clipboardData.setData("text/plain", {json.dumps(text)});
            document.activeElement.dispatchEvent(new ClipboardEvent("paste", {{clipboardData}}));
        }}""")
        self.wait()

    def download(self, button: str = "#saves button") -> bytes:
        return base64.b64decode(self.browser.evaluate(f"""new Promise((done) => {{
            $("{button}").click();
            const reader = new FileReader();
            reader.onload = () => done(reader.result.split(",")[1]);
            reader.readAsDataURL(saved);
        }})"""))

    def command(self, line: str) -> str:
        self.browser.evaluate(f"""$("#tool-command").click();
            $("#words").value = {json.dumps(line)};
            $("#go").click()""")
        return self.wait()

    def digests(self, lines: list[str]) -> list[str]:
        """The SHA-256 of each command's output, with no input. Nothing is drawn, to save time."""
        return list(self.browser.evaluate(f"""(async () => {{
            const digests = [];
            document.body.hidden = true;
            $("#tool-command").click();
            for (const line of {json.dumps(lines)}) {{
                $("#words").value = line;
                $("#go").click();
                while (!["good", "bad"].includes($("#results").dataset.state)) {{
                    if ($("#results").dataset.state === "asking")
                        $("#end-input").click();
                    await new Promise((done) => setTimeout(done, 5));
                }}
                $("#saves button").click();
                const digest = await crypto.subtle.digest("SHA-256", await saved.arrayBuffer());
                digests.push(Array.from(new Uint8Array(digest),
                    (byte) => byte.toString(16).padStart(2, "0")).join(""));
            }}
            document.body.hidden = false;
            return digests;
        }})()"""))

    def frame_texts(self, selector: str) -> list[str]:
        """In the page of `ciao view`, once it has drawn a step."""
        while True:
            frames = self.browser.call("Page.getFrameTree")["frameTree"].get("childFrames", [])
            if frames and frames[0]["frame"]["url"] == "about:srcdoc":
                break
            self.browser.settle()
        world = self.browser.call("Page.createIsolatedWorld", frameId=frames[0]["frame"]["id"])
        where = {"contextId": world["executionContextId"]}
        self.wait_for('document.querySelector(".step.current")', **where)
        return list(self.browser.evaluate(
            f"[...document.querySelectorAll({json.dumps(selector)})]"
            ".map((element) => element.textContent.trim())", **where))
