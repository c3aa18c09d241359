"""usage: screenshot.py CIAO OUT.png

Takes the picture of docs/monaco.md: the moulding machine while its mould closes.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

from browser import Browser

SOURCE = Path(__file__).resolve().parents[3] / "ciao-src/monaco/moulding.monaco"
SCRIPT = ["-e", "answer pump.bar 140", "-e", "machine.automatic", "-e", "wait 80"]


def main() -> None:
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        page = Path(folder) / "moulding.html"
        subprocess.run([sys.argv[1], "view", SOURCE, *SCRIPT, "-o", page], check=True)
        browser = Browser(Path(folder) / "profile")
        try:
            browser.resize(1600, 1000)
            browser.open(page)
            browser.press("End")
            browser.click("#panel input[name=idle]")
            browser.settle()
            browser.screenshot(Path(sys.argv[2]))
        finally:
            browser.close()


if __name__ == "__main__":
    main()
