"""The files of one exhibit, and their names."""

import unicodedata
from collections.abc import Collection
from enum import Enum

DEFAULT_FORMATS = ("pdf", "html", "json", "txt")
FORMATS = (*DEFAULT_FORMATS, "docx")
INDEX = "index"


class Output(Enum):
    """Each file's ending, and the values of --format that ask for the file."""

    MANUAL = "-manual.txt", ("txt",)
    LABEL = "-label.svg", ("pdf", "html", "txt", "docx")
    RECORD = ".json", ("json",)
    HTML = ".html", ("html",)
    ROWS = "-rows.csv", ("pdf", "html", "docx")
    WORD = ".docx", ("docx",)
    PDF = ".pdf", ("pdf",)

    def __init__(self, ending: str, formats: tuple[str, ...]) -> None:
        self.ending, self.formats = ending, formats

    def of(self, name: str) -> str:
        return name + self.ending


# These say that a device is safe to use, so a failing device has neither.
SAFETY_NOTICES = (Output.MANUAL, Output.LABEL)
# A worker makes these from the HTML.
PRINTED = (Output.PDF, Output.WORD)


def outputs_for(formats: Collection[str]) -> list[Output]:
    return [output for output in Output if any(each in formats for each in output.formats)]


def folded(name: str) -> str:
    """Equal for names that Windows or macOS would take for one file."""
    return unicodedata.normalize("NFD", name.upper().casefold())
