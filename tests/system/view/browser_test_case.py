"""What the suites that drive a page share."""

import shutil
import tempfile
import unittest
from pathlib import Path

from browser import Browser


class BrowserTestCase(unittest.TestCase):
    """One browser and one scratch folder for a suite. A test fails if the page had a problem."""

    scratch: Path
    browser: Browser

    @classmethod
    def setUpClass(cls) -> None:
        cls.scratch = Path(tempfile.mkdtemp())
        cls.addClassCleanup(shutil.rmtree, cls.scratch, ignore_errors=True)
        cls.browser = Browser(cls.scratch / "profile")
        cls.addClassCleanup(cls.browser.close)

    def tearDown(self) -> None:
        problems, self.browser.problems = self.browser.problems, []
        self.assertEqual(problems, [])
