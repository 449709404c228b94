"""Which pages are open, so that the windowed editor can end with the last of them."""

_SECONDS_FOR_THE_FIRST = 300
_SECONDS_TO_RELOAD = 5
# A browser may put a hidden tab to sleep, so silence alone must last long before it counts as a crash.
_SECONDS_OF_SILENCE = 4 * 3600


class OpenPages:
    def __init__(self) -> None:
        self._now = 0.0
        self._deadlines: dict[str, float] = {"": _SECONDS_FOR_THE_FIRST}
        self._closed: set[str] = set()

    def wait(self, seconds: float) -> None:
        """A clock would also count a night in which the computer slept, and no page could call."""
        self._now += seconds

    def hear_from(self, page: str) -> None:
        if page not in self._closed:  # a page's last call may be overtaken by its farewell
            arrived = {} if page in self._deadlines else {"": 0}  # only a new page is the one expected
            self._deadlines |= {page: self._now + _SECONDS_OF_SILENCE, **arrived}

    def expect_one(self) -> None:
        """A page was sent, and has yet to load."""
        self._deadlines[""] = self._now + _SECONDS_FOR_THE_FIRST

    def close(self, page: str) -> None:
        self._closed.add(page)
        self._deadlines[page] = self._now + _SECONDS_TO_RELOAD

    def are_all_closed(self) -> bool:
        return self._now > max(self._deadlines.copy().values())
