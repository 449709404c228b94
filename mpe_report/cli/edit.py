"""mpe-report edit"""

import os
import signal
import sys
from pathlib import Path

from ..batch.result import Status
from ..editor.server import Server
from . import terminal


def run(spec: Path | None, port: int, *, browser: bool) -> Status:
    try:
        server = Server(spec, port)
    except OSError as error:
        place, advice = (error.filename, "") if error.filename else (f"Port {port}", " Try another --port.")
        terminal.remark("error", f"{place} cannot be used ({os.strerror(error.errno or 0)}).{advice}")
        return Status.MACHINE
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    terminal.say(
        server.address, "The editor is at this address, on this computer only. Press Ctrl-C to stop."
    )
    server.serve(browser=browser)
    return Status.COMPLIES
