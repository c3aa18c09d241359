"""usage: measure.py [PICTURE.png], from the project's root and after `make playground`

Times the playground's start, each time in a new browser, and takes its picture if asked.
"""

import statistics
import sys
import tempfile
from contextlib import closing
from pathlib import Path

from browser import Browser
from playground import PAGE, Playground

STARTS = 5
WATCH = """new MutationObserver(() => {
    if (!window.editable && $(".cm-line")) window.editable = performance.now();
    if (!window.ran && $("[data-state=good]")) window.ran = performance.now();
}).observe(document, {subtree: true, childList: true, attributes: true})"""


def time_start(picture: str | None) -> list[float]:
    with tempfile.TemporaryDirectory() as name, closing(Browser(Path(name, "profile"))) as browser:
        page = Playground(browser)
        browser.call("Page.addScriptToEvaluateOnNewDocument", source=WATCH)
        page.load(PAGE.as_uri())
        if picture is not None:
            browser.screenshot(Path(picture))
        return list(browser.evaluate("[editable, ran]"))


def main(picture: str | None = None) -> None:
    times = [time_start(picture) for _ in range(STARTS)]
    for what, column in zip(("the editor shows the program", "its first run has ended"), zip(*times)):
        print(f"{statistics.median(column):5.0f} ms until {what} (at most {max(column):.0f})")


if __name__ == "__main__":
    main(*sys.argv[1:])
