"""Waiting for a save. A file-system event wakes the watch, and digests decide whether anything changed."""

import logging
import os
import time
from contextlib import closing
from pathlib import Path

import watchfiles

from .digests import Inputs, file_digest, template_folders, templates_digest
from .request import Request
from .result import Result
from .spec_files import find_specs

_DEBOUNCE_MS = 20  # an editor saves in several steps
_POLL_MS = 300  # a network drive sends no events, and neither does a folder that does not exist yet


logging.getLogger("watchfiles").setLevel(logging.ERROR)


class Watch:
    """Made before a build, so that a save during the build counts too."""

    def __init__(self, request: Request) -> None:
        self.inputs = Inputs()
        self._request = request
        self._listing = self._specs_and_templates()

    def wait(self) -> None:
        while not self._has_changed():
            try:
                self._wait_for_event()
            except (OSError, RuntimeError):  # a folder is gone, or the system can watch no more of them
                time.sleep(_POLL_MS / 1000)

    def _wait_for_event(self) -> None:
        request = self._request
        places = {*request.paths, *(file.parent for file in self.inputs.seen)}
        places |= {
            Path(each) for top in template_folders(request.templates) for each in (top, *top.glob("*/"))
        }
        events = watchfiles.watch(
            *filter(os.path.isdir, places),
            watch_filter=None,
            step=_DEBOUNCE_MS,
            rust_timeout=_POLL_MS,
            yield_on_timeout=True,
            recursive=False,
        )
        with closing(events):
            for _ in events:
                if self._has_changed():
                    return

    def _has_changed(self) -> bool:
        is_saved = any(file_digest(file) != content for file, content in self.inputs.seen.items())
        return is_saved or self._specs_and_templates() != self._listing

    def _specs_and_templates(self) -> tuple[list[Path], str]:
        request = self._request
        return find_specs(request.paths, Result()), templates_digest(request.templates, request.out)
