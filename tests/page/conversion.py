"""The page gives the same results as vfdbmp."""

import base64
import unittest

from selenium.webdriver.common.keys import Keys

from page_test import LOGO, SOURCE, PageTest, svg

# Gives the page a file as the browser does for a drop or a paste.
TRANSFER = """
const [kind, name, encoded] = arguments;
const data = new DataTransfer();
if (name) {
    data.items.add(new File([Uint8Array.from(atob(encoded), c => c.charCodeAt(0))], name));
} else {
    data.setData("text/plain", atob(encoded));
}
document.body.dispatchEvent(kind === "drop" ?
    new DragEvent("drop", {dataTransfer: data, bubbles: true}) :
    new ClipboardEvent("paste", {clipboardData: data, bubbles: true}));
"""


def differing_dots(a: bytes, b: bytes) -> int:
    return sum((x ^ y).bit_count() for x, y in zip(a, b)) + 8 * abs(len(a) - len(b))


class Conversion(PageTest):
    def vfdbmp(self, options: str) -> bytes:
        return self.shell(f"vfdbmp -q logo.png {options} -o -")

    def test_an_opaque_png_gives_the_same_bytes_and_header(self) -> None:
        for background in ("white", "black", "rgb:ff/e0/80"):
            self.browser.upload(self.opaque_logo(background))
            self.assertEqual(self.saved_bytes(), self.vfdbmp("--height 32"))
        self.assertEqual(self.browser.download("#save-header"), self.vfdbmp("--height 32 --format c"))

    def test_the_kind_of_png_makes_no_difference(self) -> None:
        self.opaque_logo()
        self.shell("pngtopam logo.png >logo.ppm")
        for encoder in ("pnmtopng -force -gamma=0.2", "pnmtopng -force -interlace", "ppmtopgm | pnmtopng",
                        "pamdepth 65535 | pamfunc -multiplier=0.99 | pnmtopng", "pamdepth 3 | pnmtopng"):
            with self.subTest(encoder):
                self.shell(f"({encoder}) <logo.ppm >logo.png")
                self.browser.upload(self.work / "logo.png")
                self.assertEqual(self.saved_bytes(), self.vfdbmp("--height 32"))

    def test_each_control_is_its_option(self) -> None:
        browser = self.browser
        browser.upload(self.opaque_logo())
        steps = [
            ("--height 21", lambda: browser.find("#height").send_keys(Keys.CONTROL, "a", Keys.NULL, "21")),
            ("--ink dark", lambda: browser.select("#ink", "dark")),
            ("--threshold 88", lambda: browser.find("#threshold").send_keys(Keys.LEFT * 40)),
            ("--thin-lines drop", browser.find("#drop-lines").click),
            ("--dither atkinson", lambda: browser.select("#dither", "atkinson")),
            ("--invert", browser.find("#invert").click),
        ]
        options = ""
        for option, action in steps:
            action()
            options += f" {option}"
            self.assertEqual(self.saved_bytes(), self.vfdbmp(options), options)
        browser.find("#reset").click()
        self.assertEqual(self.saved_bytes(), self.vfdbmp("--height 32"))

    def test_each_module_has_its_own_bytes(self) -> None:
        self.browser.upload(self.opaque_logo())
        names = [option.get_attribute("value") for option in self.browser.find_all("#module option")]
        self.assertEqual(set(names), {path.parent.name for path in SOURCE.glob("lib/module/*/descriptor.c")})
        for name in names:
            self.browser.select("#module", name)
            size = "--height 32"
            if name == "m202sd16la":
                self.assertIn("can show 8", self.browser.text(".message.error"))
                self.assertFalse(self.browser.find("#save-bin").is_enabled())
                self.browser.find(".message button").click()
                size = "--height 16 --width 20"
            self.assertEqual(self.saved_bytes(), self.vfdbmp(f"--module {name} {size}"), name)

    def test_each_tile_gives_what_its_manifest_line_says(self) -> None:
        self.opaque_logo().rename(self.work / "Café logo, v2 #final.png")
        self.browser.upload(self.work / "Café logo, v2 #final.png")
        results = []
        for tile in self.browser.tiles():
            tile.click()
            self.assertEqual(tile.get_attribute("aria-pressed"), "true")
            results.append(self.saved_bytes())
            self.assertEqual(results[-1], self.bytes_from_manifest())
        self.assertEqual(len(set(results)), len(results))
        self.assertGreaterEqual(len(results), 3)

    def test_the_png_has_one_bit_and_is_read_dot_for_dot(self) -> None:
        self.browser.upload(self.opaque_logo())
        for action in (lambda: None, self.browser.find("#invert").click):
            action()
            png = self.browser.download("#save-png")
            self.assertEqual(png[24], 1)  # the bit depth
            self.write("logo.png", png)
            self.assertEqual(self.vfdbmp(""), self.saved_bytes())

    def test_the_other_formats_are_close_to_vfdbmp(self) -> None:
        self.opaque_logo()
        self.shell("pngtopam logo.png >logo.ppm; cjpeg -quality 90 logo.ppm >logo.jpg;"
                   "cwebp -quiet -lossless logo.png -o logo.webp; ppmtobmp -quiet -bpp=24 logo.ppm >logo.bmp;"
                   "pamdepth 5 logo.ppm | pamtogif -quiet >logo.gif")
        self.write("logo.svg", svg('<circle cx="40" cy="20" r="12" fill="none" stroke="teal" stroke-width="4"/>'))
        for extension in ("jpg", "webp", "bmp", "gif", "svg"):
            with self.subTest(extension):
                self.browser.upload(self.work / f"logo.{extension}")
                wanted = self.shell(f"vfdbmp -q logo.{extension} --height 32 -o -")
                self.assertLess(differing_dots(self.saved_bytes(), wanted), len(wanted) * 8 / 50)

    def test_svg_files_as_programs_write_them(self) -> None:
        shapes = '<circle cx="20" cy="20" r="12" fill="#c00"/><path d="M40 14h30v12H40z"/>'
        private = '<foreignObject requiredExtensions="urn:private" width="1" height="1"/>'
        for name, text in (("illustrator", svg(f"<switch>{private}<g>{shapes}</g></switch>")),
                           ("no-namespace", f'<svg viewBox="0 0 80 40">{shapes}</svg>'),
                           ("wide-margins", svg(shapes).replace("0 0 80 40", "-900 -900 2000 2000"))):
            with self.subTest(name):
                self.browser.upload(self.write(f"{name}.svg", text))
                self.assertEqual(self.browser.text("#alert"), "")
                wanted = self.shell(f"vfdbmp -q {name}.svg --height 32 -o -")
                self.assertLess(differing_dots(self.saved_bytes(), wanted), len(wanted) * 8 / 50)

    def test_an_animation_gives_its_first_frame(self) -> None:
        self.browser.upload(self.write("steam.gif", (SOURCE / "assets/art/steam.gif").read_bytes()))
        self.assertIn("Only the first frame", self.browser.text("#messages"))
        self.assertEqual(self.saved_bytes(), self.bytes_from_manifest())

    def test_a_file_can_be_dropped_or_pasted(self) -> None:
        bar = self.bar().read_bytes()
        for kind, name, contents in (("drop", "a.svg", bar), ("paste", "b.png", LOGO.read_bytes()),
                                     ("paste", "", bar)):
            self.browser.after_opening(
                lambda: self.browser.run(TRANSFER, kind, name, base64.b64encode(contents).decode()))
            self.assertIn(name or "pasted.svg", self.browser.text("#source-name"))
        self.assertEqual(self.saved_bytes(), b"\xFF" * 64 * 4)

    def test_a_warning_has_a_button_instead_of_an_option(self) -> None:
        self.browser.upload(self.bar())
        self.browser.select("#ink", "light")
        self.assertIn("The result is all dark", self.browser.text(".message.warning"))
        self.assertNotIn("--", self.browser.text("#messages"))
        self.browser.find(".message button").click()
        self.assertEqual(self.saved_bytes(), b"\xFF" * 64 * 4)


if __name__ == "__main__":
    unittest.main()
