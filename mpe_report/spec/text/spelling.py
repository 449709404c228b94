"""Words in the forms in which they are compared."""

import re
import unicodedata

_LONGEST_NAME = 60


def unaccented(text: str) -> str:
    """In lower case, with no accents."""
    if text.isascii():
        return text.lower()
    return "".join(c for c in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(c))


def folded(text: str) -> str:
    """With no letter case, accents, spaces or punctuation."""
    return re.sub(r"[\W_]", "", unaccented(text))


def as_name(text: str) -> str:
    """A name of the user's own, in the one form in which it is compared."""
    return " ".join(unicodedata.normalize("NFC", text).split())


def file_name(text: str) -> str:
    """The text as the name of a file or folder that is visible, and that Windows allows."""
    name = re.sub(r'[\\/:*?"<>|\x00-\x1f\x7f]', "-", text)[:_LONGEST_NAME].strip(". ") or "_"
    return re.sub(r"^(con|prn|aux|nul|(?:com|lpt)[0-9¹²³])(?= *(?:\.|$))", r"\1_", name, flags=re.I)
