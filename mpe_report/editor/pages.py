"""Which pages are open, so that the windowed editor can end with the last of them."""

import time
from collections.abc import Callable

_SECONDS_FOR_THE_FIRST = 300
_SECONDS_TO_RELOAD = 5
# A browser puts a hidden tab to sleep, so silence alone must last long before it counts as a crash.
_SECONDS_OF_SILENCE = 3 * 24 * 3600


class OpenPages:
    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock = clock
        self._deadlines = {"": clock() + _SECONDS_FOR_THE_FIRST}
        self._closed: set[str] = set()

    def hear_from(self, page: str) -> None:
        if page not in self._closed:  # a page's last call may be overtaken by its farewell
            self._deadlines |= {"": 0, page: self._clock() + _SECONDS_OF_SILENCE}

    def expect_one(self) -> None:
        """A page was sent, and has yet to load."""
        self._deadlines[""] = self._clock() + _SECONDS_FOR_THE_FIRST

    def close(self, page: str) -> None:
        self._closed.add(page)
        self._deadlines[page] = self._clock() + _SECONDS_TO_RELOAD

    def are_all_closed(self) -> bool:
        return self._clock() > max(self._deadlines.copy().values())
