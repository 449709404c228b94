"""Messages and help name keys as the file has them. The form names them by their labels."""

import functools
import re

from ..spec.declaration import Key, Kind, every_key
from ..spec.model import Spec

_QUOTED_KEY = re.compile(r'"(?P<key>[a-z_]+)(?:: (?P<value>[^"]+))?"')
_YES_OR_NO = {"true": "Yes", "false": "No"}


def in_form_words(text: str, beside: str | int = "") -> str:
    """`beside` is the key whose field the text stands at, which then need not be named."""

    def reworded(found: re.Match[str]) -> str:
        key, value = _keys().get(found["key"]), found["value"]
        if key is None:
            return found[0]
        if value is None:
            return f'"{key.label}"'
        answer = _plain_answers(key.kind).get(value, value)
        return f'"{answer}"' + f' under "{key.asks or key.label}"' * (key.name != beside)

    return _QUOTED_KEY.sub(reworded, text)


def answers(kind: Kind) -> dict[str, str]:
    """The words for each choice."""
    return _plain_answers(kind) | dict(kind.answers)


def _plain_answers(kind: Kind) -> dict[str, str]:
    plain = {choice: choice.replace("-", " ").capitalize() for choice in kind.choices}
    return _YES_OR_NO if kind.shape == "flag" else plain


@functools.cache
def _keys() -> dict[str, Key]:
    return {key.name: key for key in every_key(Spec)}
