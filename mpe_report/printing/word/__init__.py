"""Finished HTML to a Word file. `reading/` turns the HTML into blocks, and `writing/` writes them out."""

from ..printed import BadReference
from .mark import is_ours

__all__ = ["BadReference", "check_reference", "is_ours", "write_docx"]


def write_docx(html: bytes, reference: bytes | None = None) -> bytes:
    """`reference` is a Word file whose styles, page set-up, header and footer are used."""
    from .writing.document import write_document

    return write_document(html, reference)


def check_reference(data: bytes) -> tuple[str, ...]:
    """The warnings about a reference document. Raises `BadReference` if `write_docx` would refuse it."""
    from .writing.document import try_reference

    return try_reference(data)
