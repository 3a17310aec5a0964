"""Times the web page: `page.py PAGE LOGO` prints a line of a title and milliseconds for each action.

Each time runs from the user's event until the browser has drawn the next frame. It is the median of
several rounds. tests/page must be on PYTHONPATH.
"""

import statistics
import sys
import tempfile
from pathlib import Path

from browser import Browser

ROUNDS = 9

WATCH_UPLOAD = """
window.elapsed = new Promise(resolve => {
    let start = 0;
    document.addEventListener("change", () => { start = performance.now(); }, {capture: true});
    new MutationObserver(() => {
        if (document.querySelector("#tiles[aria-busy=false]")) {
            requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
        }
    }).observe(document.querySelector("#tiles"), {attributes: true});
});
"""

SET_CONTROL = """
const [selector, value] = arguments;
const control = document.querySelector(selector);
const start = performance.now();
control.value = value;
control.dispatchEvent(new Event(control.tagName === "SELECT" ? "change" : "input"));
return new Promise(resolve =>
    requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start))));
"""


def time_upload(browser: Browser, logo: Path) -> float:
    browser.load()
    browser.run(WATCH_UPLOAD)
    browser.find("input[type=file]").send_keys(str(logo.resolve()))
    return browser.run("return window.elapsed")


def time_control(browser: Browser, selector: str, values: list[str]) -> float:
    times = []
    for value in values:
        times.append(browser.run(SET_CONTROL, selector, value))
        browser.tiles()
    return statistics.median(times)


def main() -> None:
    with tempfile.TemporaryDirectory() as downloads:
        browser = Browser(Path(sys.argv[1]), Path(downloads))
        try:
            print("open", statistics.median(time_upload(browser, Path(sys.argv[2])) for _ in range(ROUNDS)))
            print("height", time_control(browser, "#height", [str(64 - i) for i in range(ROUNDS)]))
            print("ink", time_control(browser, "#ink", ["dark", "auto"] * ROUNDS))
            print("threshold", time_control(browser, "#threshold", [str(90 + i) for i in range(ROUNDS)]))
        finally:
            browser.close()


if __name__ == "__main__":
    main()
