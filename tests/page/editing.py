"""Touch-ups, undo, the position, the keyboard, and a narrow window."""

import unittest

from selenium.webdriver import ActionChains
from selenium.webdriver.common.keys import Keys

from page_test import PageTest

ALL_LIT = b"\xFF" * 64 * 4


def without(dots: set[tuple[int, int]]) -> bytes:
    """The bytes of the lit rectangle with these dots dark."""
    columns = bytearray(ALL_LIT)
    for x, y in dots:
        columns[x * 4 + y // 8] &= ~(0x80 >> y % 8)
    return bytes(columns)


class Editing(PageTest):
    def setUp(self) -> None:
        super().setUp()
        self.browser.upload(self.bar())

    def drag(self, *dots: tuple[int, int]) -> None:
        """Drags over dots of the picture, whose outline says where they are."""
        box = self.browser.run("return document.querySelector('#outline').getBoundingClientRect()")
        events = [("mousePressed", dots[0]), *(("mouseMoved", dot) for dot in dots[1:]),
                  ("mouseReleased", dots[-1])]
        for kind, (x, y) in events:
            self.browser.driver.execute_cdp_cmd("Input.dispatchMouseEvent", {
                "type": kind, "button": "left", "clickCount": 1, "buttons": int(kind != "mouseReleased"),
                "x": box["x"] + (x + 0.5) * box["width"] / 64, "y": box["y"] + (y + 0.5) * box["height"] / 32})

    def press(self, *keys: str) -> None:
        ActionChains(self.browser.driver).send_keys(*keys).perform()

    def test_a_drag_is_one_step_of_undo(self) -> None:
        self.drag((63, 31))
        self.browser.find("#zoom").click()
        self.drag((2, 9), (6, 9))
        line = {(x, 9) for x in range(2, 7)}
        self.assertEqual(self.saved_bytes(), without(line | {(63, 31)}))
        self.browser.find("#undo").click()
        self.assertEqual(self.saved_bytes(), without({(63, 31)}))
        self.browser.find("body").send_keys(Keys.CONTROL, "z")
        self.assertEqual(self.saved_bytes(), ALL_LIT)
        self.assertFalse(self.browser.find("#undo").is_enabled())
        self.browser.find("#redo").click()
        self.assertEqual(self.saved_bytes(), without({(63, 31)}))

    def test_undo_restores_touch_ups_after_new_settings_or_a_new_file(self) -> None:
        self.drag((0, 0))
        self.browser.select("#module", "gp1202b02c")  # gives the same dots, so it drops nothing
        self.assertEqual(self.saved_bytes(), without({(0, 0)}))
        self.browser.find("#height").send_keys(Keys.DOWN, Keys.TAB)
        self.assertIn("Undo brings them back", self.browser.text("#messages"))
        self.browser.upload(self.opaque_logo())
        self.browser.find("#undo").click()
        self.browser.find("#undo").click()
        self.assertEqual(self.browser.text("#source-name"), "bar.svg")
        self.assertEqual(self.saved_bytes(), without({(0, 0)}))

    def test_the_manifest_line_of_a_touched_up_picture_names_its_png(self) -> None:
        self.drag((5, 5), (5, 20))
        self.write(*self.browser.collect(self.browser.find("#save-png").click))
        self.assertEqual(self.bytes_from_manifest(), without({(5, y) for y in range(5, 21)}))

    def test_the_position_is_one_that_the_module_can_address(self) -> None:
        self.drag((1, 1))
        self.assertEqual(self.browser.text("#script-line"), "show bar at 96,16")
        self.browser.find("[aria-label='Bottom right']").click()
        self.assertEqual(self.browser.text("#script-line"), "show bar at 192,32")
        self.browser.find("#x").send_keys(Keys.CONTROL, "a", Keys.NULL, "17")
        self.browser.find("#y").send_keys(Keys.CONTROL, "a", Keys.NULL, "9", Keys.TAB)
        self.assertEqual(self.browser.text("#script-line"), "show bar at 17,8")
        self.assertEqual(self.saved_bytes(), without({(1, 1)}))

    def test_the_manifest_line_is_copied(self) -> None:
        self.browser.driver.execute_cdp_cmd(
            "Browser.grantPermissions", {"permissions": ["clipboardReadWrite", "clipboardSanitizedWrite"]})
        self.browser.find("#copy-manifest").click()
        self.assertEqual(self.browser.run("return navigator.clipboard.readText()"),
                         "bar: {file: bar.svg, height: 32}")

    def tab_to(self, element_id: str) -> None:
        for _ in range(60):
            self.press(Keys.TAB)
            if self.browser.run("return document.activeElement.id") == element_id:
                return
        self.fail(f"the Tab key does not reach #{element_id}")

    def test_the_keyboard_is_enough(self) -> None:
        self.tab_to("file")
        self.tab_to("display")
        self.press(Keys.RIGHT * 3, Keys.DOWN * 2, Keys.SPACE)
        self.tab_to("height")
        self.tab_to("save-bin")
        self.assertEqual(self.browser.collect(lambda: self.press(Keys.ENTER)), ("bar.bin", without({(3, 2)})))

    def test_a_narrow_window_needs_no_sideways_scrolling(self) -> None:
        driver = self.browser.driver
        self.addCleanup(driver.execute_cdp_cmd, "Emulation.clearDeviceMetricsOverride", {})
        self.browser.tiles()
        for width in (320, 760, 1060):
            driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride",
                                   {"width": width, "height": 700, "deviceScaleFactor": 1, "mobile": False})
            self.assertLessEqual(self.browser.run("return document.documentElement.scrollWidth"), width)


if __name__ == "__main__":
    unittest.main()
