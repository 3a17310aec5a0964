"""Files that cannot be used, or that try to do more than be a picture."""

import http.server
import threading
import unittest

from page_test import LOGO, PageTest, svg


class BadFiles(PageTest):
    def test_a_refused_file_is_explained_and_loses_no_work(self) -> None:
        self.browser.upload(self.opaque_logo())
        self.browser.select("#ink", "dark")
        before = self.saved_bytes()
        jpeg = self.shell("pngtopam logo.png | cjpeg")
        self.shell("truncate -s 200M huge.png")
        cases = [
            (self.write("cut.png", LOGO.read_bytes()[:4000]), "damaged or incomplete"),
            (self.write("cut.jpg", jpeg[:len(jpeg) // 2]), "damaged or incomplete"),
            (self.write("no-end.png", LOGO.read_bytes()[:-12]), "damaged or incomplete"),
            (self.write("cut.svg", svg("<path")), "damaged or incomplete"),
            (self.write("empty.png", ""), "is empty"),
            (self.write("notes.png", "hello"), "is not an SVG, PNG, JPEG, WebP, BMP or GIF"),
            (self.write("logo.ai", "%PDF-1.5"), "Export the logo as SVG or PNG"),
            (self.write("logo.psd", "8BPS"), "Photoshop"),
            (self.write("vast.png", self.shell("pbmmake 9000 9000 | pnmtopng")), "too large: 9000 × 9000"),
            (self.work / "huge.png", "larger than 128 MB"),
        ]
        for file, explanation in cases:
            with self.subTest(file.name):
                self.browser.upload(file)
                self.assertIn(file.name, self.browser.text("#alert"))
                self.assertIn(explanation, self.browser.text("#alert"))
        self.assertEqual(self.saved_bytes(), before)
        self.browser.upload(self.bar())
        self.assertEqual(self.browser.text("#alert"), "")

    def test_a_file_name_stays_text(self) -> None:
        name = "<img src=x onerror=document.title='ran'>.png"
        for contents, shown_in in ((b"not a picture", "#alert"), (LOGO.read_bytes(), "#source-name")):
            self.browser.upload(self.write(name, contents))
            self.assertIn(name, self.browser.find(shown_in).get_attribute("textContent"))
            self.assertEqual(self.browser.find_all("img"), [])

    def serve(self) -> tuple[str, list[str]]:
        """Starts a server on the loopback address. Gives its URL, and the paths that it is asked for."""
        requests: list[str] = []

        class Recorder(http.server.BaseHTTPRequestHandler):
            def do_GET(self) -> None:
                requests.append(self.path)
                self.send_response_only(204)
                self.end_headers()

        server = http.server.ThreadingHTTPServer(("127.0.0.1", 0), Recorder)
        threading.Thread(target=server.serve_forever, daemon=True).start()
        self.addCleanup(server.server_close)
        self.addCleanup(server.shutdown)
        return f"http://127.0.0.1:{server.server_port}", requests

    def test_an_svg_runs_nothing_and_loads_nothing(self) -> None:
        url, requests = self.serve()
        title = self.browser.driver.title
        self.browser.upload(self.write("active.svg", svg(f"""
            <script>top.document.title = "ran"; fetch("{url}/script")</script>
            <style>@import url({url}/style);</style>
            <image href="{url}/image" width="1" height="1" opacity="0"/>
            <path d="M10 10h40v20H10z" onload="top.document.title = 'ran'"/>""")))
        self.assertEqual(self.saved_bytes(), b"\xFF" * 64 * 4)
        self.assertIn("links to other files", self.browser.text("#messages"))
        self.assertEqual(self.browser.driver.title, title)

        # The policy also stops the page's own requests, although the server is reachable.
        self.assertEqual(self.browser.run(
            "return fetch(arguments[0], {mode: 'no-cors'}).then(() => 'sent', () => 'refused')",
            f"{url}/fetch"), "refused")
        self.browser.driver.get(f"{url}/control")
        self.assertEqual(requests, ["/control"])

    def test_live_text_gets_a_warning(self) -> None:
        self.browser.upload(self.write("text.svg", svg('<text y="30" font-size="30">Hi</text>')))
        self.assertIn("Convert the text to outlines", self.browser.text(".message.warning"))


if __name__ == "__main__":
    unittest.main()
