"""Keeps a name in Hebrew or Arabic from reordering the figures beside it, as 902–928 into 928–902."""

import re

from .filters import UNITS

# Unicode's isolates would do the same, but Word and Notepad draw them as boxes.
_MARK = "\N{LEFT-TO-RIGHT MARK}"
_LETTER = r"[\u0590-\u08ff\u200f\ufb1d-\ufdff\ufe70-\ufefc\U00010800-\U00010fff\U0001e800-\U0001efff]"
# A Latin letter, a tag or a separator ends a phrase. No figure of ours stands between two names without one.
_BETWEEN = rf"[^A-Za-z<>·%\t\n{_MARK}]"
_OWN_NUMBER = rf"[ -]?\d+(?!\d|[.,–]\d| (?:{UNITS})(?!\w))"
_PHRASE = rf"{_MARK}?({_LETTER}(?:{_BETWEEN}*{_LETTER})?(?:{_OWN_NUMBER})?){_MARK}?"


def isolated(text: str) -> str:
    """Finished HTML, SVG or plain text, with an unseen mark at each end of every right-to-left phrase."""
    return re.sub(_PHRASE, rf"{_MARK}\1{_MARK}", text) if re.search(_LETTER, text) else text
