"""Takes the README's picture of the page. From the project's root: picture.py CIAO FILE.png"""

import subprocess
import sys
import tempfile
from contextlib import closing
from pathlib import Path

from browser import Browser

LIFT = ["ciao-src/examples/lift.ciao", "-s", "ciao-src/examples/lift.events"]


def main(ciao: str, picture: str) -> None:
    with tempfile.TemporaryDirectory() as name, closing(Browser(Path(name, "profile"))) as browser:
        page = Path(name, "lift.html")
        subprocess.run([ciao, "view", *LIFT, "--depth", "2", "-o", page], check=True)
        browser.open(page, "#0/19")
        browser.screenshot(Path(picture))


if __name__ == "__main__":
    main(*sys.argv[1:])
