"""Takes a screenshot of the editor with a spec open. Usage: draw_editor SPEC PNG"""

import io
import sys
import threading
from pathlib import Path

from PIL import Image, ImageOps
from playwright.sync_api import sync_playwright

from mpe_report.editor.server import Server
from mpe_report.printing.browser.installed import installed_browsers


def screenshot(spec: Path, browser: Path) -> bytes:
    server = Server(spec)
    threading.Thread(target=server.serve, kwargs={"browser": False}, daemon=True).start()
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=browser)
        page = chromium.new_page(viewport={"width": 1366, "height": 560})
        page.goto(server.address)
        page.wait_for_selector("#sheet[data-state=current]")
        page.get_by_role("navigation").get_by_role("link", name="Markets and use").click()
        page.wait_for_timeout(1000)  # for the scrolling and the exhibit's fonts
        return page.screenshot()


def draw(spec: Path, png: Path) -> None:
    browsers = installed_browsers(sys.platform)
    if not browsers:
        sys.exit(f"{png} needs Edge, Chrome or Chromium, and none is installed.")
    picture = Image.open(io.BytesIO(screenshot(spec, browsers[0].path))).convert("RGB")
    framed = ImageOps.expand(picture, border=1, fill="#c8ccd0")
    framed.quantize(method=Image.Quantize.MAXCOVERAGE).save(png, optimize=True)  # a palette makes it small


if __name__ == "__main__":
    draw(Path(sys.argv[1]), Path(sys.argv[2]))
