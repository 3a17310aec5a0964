"""Drives the web page in headless Chromium, from file://, for the tests and the benchmark."""

import os
import shutil
import time
from pathlib import Path
from typing import Any, Callable, TypeVar

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.remote.webelement import WebElement
from selenium.webdriver.support.ui import Select, WebDriverWait

TIMEOUT_S = 60

T = TypeVar("T")


class Browser:
    def __init__(self, page: Path, downloads: Path) -> None:
        self.page = page
        self.downloads = downloads
        options = webdriver.ChromeOptions()
        options.binary_location = shutil.which("chromium") or "chromium"
        for flag in ("headless", "disable-gpu", "disable-quic", "no-first-run", "disable-sync",
                     "disable-background-networking", "disable-component-update",
                     "window-size=1400,1000"):
            options.add_argument(f"--{flag}")
        if os.geteuid() == 0:
            options.add_argument("--no-sandbox")  # Chromium refuses to start as root otherwise
        options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
        service = Service(shutil.which("chromedriver") or "chromedriver")
        self.driver = webdriver.Chrome(service=service, options=options)
        self.driver.set_script_timeout(TIMEOUT_S)
        self.driver.execute_cdp_cmd("Browser.setDownloadBehavior",
                                    {"behavior": "allow", "downloadPath": str(downloads)})

    def close(self) -> None:
        self.driver.quit()

    def wait(self, condition: Callable[[], T]) -> T:
        return WebDriverWait(self.driver, TIMEOUT_S, 0.02).until(lambda _: condition())

    def load(self) -> None:
        self.driver.get(self.page.resolve().as_uri())
        self.wait(lambda: self.find_all("#module option"))

    def find(self, selector: str) -> WebElement:
        return self.driver.find_element(By.CSS_SELECTOR, selector)

    def find_all(self, selector: str) -> list[WebElement]:
        return self.driver.find_elements(By.CSS_SELECTOR, selector)

    def text(self, selector: str) -> str:
        return self.find(selector).text

    def run(self, script: str, *arguments: Any) -> Any:
        return self.driver.execute_script(script, *arguments)

    def select(self, selector: str, value: str) -> None:
        Select(self.find(selector)).select_by_value(value)

    def after_opening(self, action: Callable[[], None]) -> None:
        """Does something that opens a file, and waits until it is shown or refused."""
        self.run("document.body.removeAttribute('aria-busy')")
        action()
        self.wait(lambda: self.find_all("body[aria-busy=false]"))

    def upload(self, file: Path) -> None:
        self.after_opening(lambda: self.find("input[type=file]").send_keys(str(file.resolve())))

    def tiles(self) -> list[WebElement]:
        self.wait(lambda: self.find_all("#tiles[aria-busy=false]"))
        return self.find_all(".tile")

    def collect(self, action: Callable[[], None]) -> tuple[str, bytes]:
        """The name and contents of the file that an action downloads."""
        time.sleep(0.1)  # Chromium drops the eleventh download within a second
        action()
        file = self.wait(lambda: [path for path in self.downloads.iterdir()
                                  if path.suffix in (".png", ".bin", ".h") and path.stat().st_size])[0]
        contents = file.read_bytes()
        file.unlink()
        return file.name, contents

    def download(self, selector: str) -> bytes:
        return self.collect(self.find(selector).click)[1]
