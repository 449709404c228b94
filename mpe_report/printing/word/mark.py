"""Recognising our Word files. Word replaces the mark on saving, so an edited file is no longer ours."""

from io import BytesIO
from zipfile import ZipFile

PROPERTIES = "docProps/app.xml"
APPLICATION = "mpe-report"


def is_ours(data: bytes) -> bool:
    try:
        with ZipFile(BytesIO(data)) as archive, archive.open(PROPERTIES) as properties:
            return f"<Application>{APPLICATION}</Application>".encode() in properties.read(4096)
    except Exception:  # each kind of damage and of compression has an error of its own
        return False
