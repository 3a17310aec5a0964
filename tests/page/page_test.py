"""The base of the page's tests: one browser for each file, and a fresh page for each test."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path

from browser import Browser

SOURCE = Path(__file__).resolve().parents[2]
LOGO = SOURCE / "assets/art/logo.png"


class PageTest(unittest.TestCase):
    browser: Browser

    @classmethod
    def setUpClass(cls) -> None:
        downloads = tempfile.TemporaryDirectory()
        cls.addClassCleanup(downloads.cleanup)
        cls.browser = Browser(Path(os.environ["VFD_PAGE"]), Path(downloads.name))
        cls.addClassCleanup(cls.browser.close)

    def setUp(self) -> None:
        work = tempfile.TemporaryDirectory()
        self.addCleanup(work.cleanup)
        self.work = Path(work.name)
        self.browser.load()

    def tearDown(self) -> None:
        log = self.browser.driver.get_log("browser")
        self.assertEqual([entry for entry in log if "Uncaught" in entry["message"]], [])

    def shell(self, command: str) -> bytes:
        """Runs a command in the test's directory, and gives its output."""
        return subprocess.run(["bash", "-eo", "pipefail", "-c", command], cwd=self.work, check=True,
                              stdout=subprocess.PIPE, timeout=60).stdout

    def write(self, name: str, contents: str | bytes) -> Path:
        path = self.work / name
        path.write_bytes(contents.encode() if isinstance(contents, str) else contents)
        return path

    def opaque_logo(self, background: str = "white") -> Path:
        """The sample's logo on a plain background, as logo.png."""
        self.shell(f"pngtopam -mix -background={background} '{LOGO}' | pnmtopng -force >logo.png")
        return self.work / "logo.png"

    def bar(self) -> Path:
        """An SVG that becomes a lit rectangle of 64x32 dots."""
        return self.write("bar.svg", svg('<path d="M10 10h40v20H10z"/>'))

    def saved_bytes(self) -> bytes:
        return self.browser.download("#save-bin")

    def bytes_from_manifest(self) -> bytes:
        """Builds a product of the page's manifest line and script line, and gives its one bitmap."""
        self.write("boot.vfm", self.browser.text("#script-line") + "\nwait 1s\n")
        self.write("product.yaml", f"bitmaps:\n  {self.browser.text('#manifest-line')}\nmacro: boot.vfm\n")
        self.shell("vfdflash build -q product.yaml -o product.vfdimg --sectors .")
        size = self.shell("vfdflash info product.vfdimg --json | jq '.bitmaps[] | .width * .ys'")
        return (self.work / "sector1.bin").read_bytes()[:int(size)]


def svg(content: str) -> str:
    return f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 80 40">{content}</svg>'
