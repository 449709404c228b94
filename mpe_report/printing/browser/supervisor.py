"""A separate program that runs a browser, and clears up after it even if the parent process is killed.

Usage: python supervisor.py PDF SECONDS COMMAND...

It prints how the browser ended, waits for its standard input to close, and removes the PDF's folder. The
system closes that pipe however the parent dies, so even a killed worker leaves no browser running.
"""

import os
import shutil
import signal
import subprocess
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path

_SECONDS_BETWEEN_LOOKS = 0.05
# A browser that has written its PDF may still be writing its log.
_SECONDS_TO_EXIT = 1


def is_whole(pdf: bytes) -> bool:
    return pdf.rstrip().endswith(b"%%EOF")


def supervise(pdf: Path, seconds: float, command: list[str]) -> None:
    over = threading.Event()

    def wait_for_parent() -> None:
        os.read(sys.stdin.fileno(), 1)
        over.set()

    parent = threading.Thread(target=wait_for_parent, daemon=True)
    parent.start()
    try:
        ending = _run(pdf, seconds, command, over)
    except OSError as error:
        ending = error.strerror or "could not start"
    with suppress(OSError):
        os.write(sys.stdout.fileno(), f"{ending}\n".encode())
    parent.join()
    shutil.rmtree(pdf.parent, ignore_errors=True)


def _run(pdf: Path, seconds: float, command: list[str], over: threading.Event) -> str:
    nowhere = subprocess.DEVNULL
    browser = subprocess.Popen(
        command, cwd=pdf.parent, stdin=nowhere, stdout=nowhere, stderr=nowhere, start_new_session=True
    )

    def wait_for_browser() -> None:
        browser.wait()
        over.set()

    threading.Thread(target=wait_for_browser, daemon=True).start()
    in_time = _wait(pdf, seconds, over)
    if sys.platform != "win32":
        with suppress(OSError):
            os.killpg(browser.pid, signal.SIGKILL)
    elif browser.poll() is None:
        subprocess.run(["taskkill", "/F", "/T", "/PID", str(browser.pid)], stdout=nowhere, stderr=nowhere)
    status = browser.wait()
    return f"exit status {status}" if in_time else "timed out"


def _wait(pdf: Path, seconds: float, over: threading.Event) -> bool:
    """On macOS a browser keeps running after it has printed, so a whole PDF ends the wait too."""
    deadline = time.monotonic() + seconds
    while not over.wait(_SECONDS_BETWEEN_LOOKS):
        with suppress(OSError):
            if is_whole(pdf.read_bytes()):
                over.wait(_SECONDS_TO_EXIT)
                break
        if time.monotonic() > deadline:
            return False
    return True


if __name__ == "__main__":
    supervise(Path(sys.argv[1]), float(sys.argv[2]), sys.argv[3:])
