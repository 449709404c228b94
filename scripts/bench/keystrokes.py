"""Typing in the editor, in a real browser."""

import subprocess
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import cycle
from pathlib import Path

from playwright.sync_api import sync_playwright

from .processes import ENVIRONMENT, PRODUCT

_FIELD = 'input[name^="transmitters."][name$=".tolerance"]'
# On the page's own clock: from the key going down to the frame that shows another verdict.
_TIMER = """() => {
  const status = document.querySelector("[role=status]"), before = status.textContent;
  addEventListener("keydown", (key) => (window.pressed = key.timeStamp), { once: true });
  window.timed = new Promise((done) => new MutationObserver(() => {
    if (status.textContent !== before) requestAnimationFrame(() => done(performance.now() - pressed));
  }).observe(status, { subtree: true, childList: true, characterData: true }));
}"""


@contextmanager
def typing_in(spec: Path, browser: Path) -> Iterator[Callable[[], float]]:
    """Gives a function that changes one digit of a tolerance, and returns the seconds until the verdict."""
    command = [str(PRODUCT), "edit", str(spec), "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, env=ENVIRONMENT, text=True) as server:
        try:
            assert server.stdout
            with sync_playwright() as playwright:
                page = playwright.chromium.launch(executable_path=browser).new_page()
                page.goto(server.stdout.readline().strip())
                digits = cycle("23")

                def keystroke() -> float:
                    page.locator(_FIELD).first.evaluate(
                        "each => (each.focus(), each.setSelectionRange(0, 1))"
                    )
                    page.evaluate(_TIMER)
                    page.keyboard.press(next(digits))
                    seconds = float(page.evaluate("timed")) / 1000
                    page.wait_for_selector(
                        "#sheet[data-state=current]"
                    )  # or it would slow what is timed next
                    return seconds

                page.wait_for_selector("#sheet[data-state=current]")
                yield keystroke
        finally:
            server.terminate()
