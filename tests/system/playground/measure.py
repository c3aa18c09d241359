"""usage: measure.py [PICTURE.png], from the project's root and after `make all playground`

Times the playground's start, each time in a new browser, and a long run against the native `ciao`.
Given a file, it only takes the playground's picture.
"""

import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from browser import Browser
from playground import LAMP, PAGE, ROOT, Playground

STARTS = 5
LONG_RUN = f"run {LAMP} -e wall.press --depth 4 --quiet"
WATCH = """new MutationObserver(() => {
    if (!window.editable && $(".cm-line")) window.editable = performance.now();
    if (!window.ran && $("[data-state=good]")) window.ran = performance.now();
}).observe(document, {subtree: true, childList: true, attributes: true})"""


@contextmanager
def started() -> Iterator[Playground]:
    with tempfile.TemporaryDirectory() as name, closing(Browser(Path(name, "profile"))) as browser:
        page = Playground(browser)
        browser.call("Page.addScriptToEvaluateOnNewDocument", source=WATCH)
        page.load(PAGE.as_uri())
        yield page


def measure() -> list[float]:
    with started() as page:
        times = list(page.browser.evaluate("[editable, ran]"))
        in_page = float(page.command(LONG_RUN).split()[-2])
    before = time.monotonic()
    subprocess.run([ROOT / "build/ciao", *LONG_RUN.split()], check=True)
    return [*times, in_page / (time.monotonic() - before)]


def main(picture: str | None = None) -> None:
    if picture is not None:
        with started() as page:
            page.browser.screenshot(Path(picture))
        return
    titles = ("ms until the editor shows the program", "ms until its first run has ended",
              "times the native ciao's time")
    for title, column in zip(titles, zip(*(measure() for _ in range(STARTS)))):
        print(f"{statistics.median(column):7.1f} {title} ({min(column):.1f} to {max(column):.1f})")


if __name__ == "__main__":
    main(*sys.argv[1:])
