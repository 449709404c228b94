"""Serving the page on this machine alone, from a terminal or from a double click."""

import logging
import socket
import sys
import threading
import time
import webbrowser
from pathlib import Path

from waitress.server import create_server

from .app import Editor, create_app
from .workspace import SPEC_ENDINGS, UPLOADS, Workspace

_LOOPBACK = "127.0.0.1"
_OWN_FOLDER = "mpe-report"
_SECONDS_BETWEEN_LOOKS = 0.5


class Server:
    """It listens from the moment it is made. Raises `OSError` if the port cannot be had."""

    def __init__(self, spec: Path | None, port: int = 0) -> None:
        listener = socket.create_server((_LOOPBACK, port))
        self.editor = Editor(_workspace_for(spec or Path()), listener.getsockname()[1])
        self.address = f"http://{_LOOPBACK}:{self.editor.port}/?token={self.editor.token}"
        logging.getLogger("waitress").setLevel(logging.ERROR)  # it warns of each request that has to wait
        self._server = create_server(
            create_app(self.editor),
            sockets=[listener],
            threads=8,
            max_request_body_size=max(UPLOADS.values()),
            ident="mpe-report",
        )

    def serve(self, *, browser: bool, until_closed: bool = False) -> None:
        """Until Ctrl-C, or with `until_closed` until the last page has closed."""
        threading.Thread(target=self._server.run, daemon=True).start()
        if browser:  # a browser in the terminal would not return until it was closed
            threading.Thread(target=webbrowser.open, args=[self.address], daemon=True).start()
        try:
            while not (until_closed and self.editor.pages.are_all_closed()):
                time.sleep(_SECONDS_BETWEEN_LOOKS)
                self.editor.pages.wait(_SECONDS_BETWEEN_LOOKS)
                if until_closed:
                    self.editor.drafts.write()
        finally:
            self.editor.builder.close()


def _workspace_for(path: Path) -> Workspace:
    if path.is_dir():
        return Workspace(path)
    if not path.exists() and path.suffix.lower() not in SPEC_ENDINGS:
        path = path.with_name(f"{path.name}.yaml")
    path.parent.mkdir(parents=True, exist_ok=True)
    return Workspace(path.parent, path.name)


def windowed() -> None:
    """`mpe-report-editor [SPEC]`. A double click gives no useful folder, so the editor has its own."""
    if len(sys.argv) > 1:
        path = Path(sys.argv[1])
    else:
        documents = Path.home() / "Documents"
        path = (documents if documents.is_dir() else Path.home()) / _OWN_FOLDER
        path.mkdir(exist_ok=True)
    Server(path).serve(browser=True, until_closed=True)
