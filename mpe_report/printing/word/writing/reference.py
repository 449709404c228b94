"""A laboratory's Word file, emptied of all but its styles, page set-up, header and footer."""

from copy import deepcopy
from io import BytesIO
from zipfile import ZipFile

from docx.document import Document
from docx.opc.constants import CONTENT_TYPE
from docx.opc.constants import RELATIONSHIP_TYPE as RELATED
from docx.oxml.ns import qn
from docx.package import Package

from ..blocks import Page, Sides
from ..reading.css import points
from .markup import w
from .package import new_document, section_of

_SAVE_AS = 'Open it in Word and use Save As, with the type "Word Document (*.docx)".'
DAMAGED = f"The reference document is damaged. {_SAVE_AS} If Word cannot open it, use another copy."
_NOT_WORD = "The reference document is not a Word file. Give a .docx or .dotx file."
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"
_UNITS = ("mm", "cm", "in", "pt", "pc")
_LARGEST = 500_000_000
# Templates and files with macros differ from a plain document only in this type.
_OTHER_TYPES = (
    b"application/vnd.openxmlformats-officedocument.wordprocessingml.template.main+xml",
    b"application/vnd.ms-word.document.macroEnabled.main+xml",
    b"application/vnd.ms-word.template.macroEnabledTemplate.main+xml",
)
_SET_UP = [qn(f"w:{tag}") for tag in ("pgSz", "pgMar", "paperSrc", "pgBorders", "titlePg")]
_KEPT = (RELATED.STYLES, RELATED.NUMBERING, RELATED.SETTINGS, RELATED.THEME, RELATED.FONT_TABLE)
# These may hold another client's data, so they are kept only for a header or footer that shows them.
_KEPT_FOR = {RELATED.CUSTOM_XML: b"dataBinding", RELATED.CUSTOM_PROPERTIES: b"DOCPROPERTY"}


class BadReference(ValueError):
    """The reference document for Word cannot be used. The message says why, and how to fix it."""


def open_reference(data: bytes) -> Document:
    source = Package.open(_as_document(data))
    theirs = source.main_document_part
    sections = theirs.element.xpath("w:body//w:sectPr[not(parent::w:sectPrChange)]") or [w("sectPr")]
    chosen = ([each for each in sections if not each.xpath("w:pgSz[@w:orient='landscape']")] or sections)[-1]
    document = new_document(section := w("sectPr", *map(deepcopy, chosen.iterchildren(*_SET_UP))))
    main = document.part
    # A section with no header of its own goes on with the one before it.
    stories = {
        (each.tag, each.get(qn("w:type"))): each
        for earlier in sections[: sections.index(chosen) + 1]
        for each in earlier.xpath("w:headerReference | w:footerReference")
    }
    for at, story in enumerate(map(deepcopy, stories.values())):
        related = theirs.rels[story.get(qn("r:id"))]
        story.set(qn("r:id"), main.relate_to(related.target_part, related.reltype))
        section.insert(at, story)
    shown = b"".join(each.target_part.blob for each in main.rels.values())
    kept = (*_KEPT, *(kind for kind, sign in _KEPT_FOR.items() if sign in shown))
    for old, new in ((theirs, main), (source, main.package)):
        for each in old.rels.values():
            if each.reltype in kept and not each.is_external:
                new.relate_to(each.target_part, each.reltype)
    main.package.after_unmarshal()  # so that our pictures take no name that theirs have
    return document


def typeface_of(document: Document) -> str:
    """Empty if it is left to the theme."""
    paths = ("w:style[@w:type='paragraph'][@w:default='1']", "w:docDefaults")
    found = (document.styles.element.xpath(f"string({path}//w:rFonts/@w:ascii)") for path in paths)
    return next(filter(None, found), "")


def page_of(document: Document, fallback: Page) -> Page:
    """A file that states no size or no margins is given those of `fallback`."""
    section, ours = document.element.body.sectPr, section_of(fallback)
    if section.pgMar is None:
        section._insert_pgMar(ours.pgMar)
    if section.pgSz is None:
        section._insert_pgSz(ours.pgSz)

    def length(path: str) -> float:
        """Some programs write a fraction of a twip, or a unit."""
        text = section.xpath(f"string({path})") or "0"
        return abs(points(text) or 0) if text.endswith(_UNITS) else abs(float(text)) / 20

    top, left, bottom, right, gutter = (length(f"w:pgMar/@w:{each}") for each in (*Sides._fields, "gutter"))
    return Page(length("w:pgSz/@w:w"), length("w:pgSz/@w:h"), Sides(top, left + gutter, bottom, right))


def _refusal(data: bytes) -> str:
    """What to say of a file that is no zip archive of Word's."""
    if data.startswith(_COMPOUND_FILE) and "EncryptedPackage".encode("utf-16-le") in data:
        return (
            "The reference document is encrypted. Open it in Word, and save a copy with no password "
            "and no sensitivity label."
        )
    if data.startswith(_COMPOUND_FILE) and "WordDocument".encode("utf-16-le") in data:
        return f"The reference document is in the old .doc format. {_SAVE_AS}"
    if data.startswith(rb"{\rtf") or b"application/vnd.oasis.opendocument.text" in data[:100]:
        return f"The reference document is an RTF or OpenDocument file. {_SAVE_AS}"
    return "" if data.startswith(b"PK") else _NOT_WORD


def _as_document(data: bytes) -> BytesIO:
    if refusal := _refusal(data):
        raise BadReference(refusal)
    with ZipFile(BytesIO(data)) as source, ZipFile(plain := BytesIO(), "w") as target:
        if sum(each.file_size for each in source.infolist()) > _LARGEST:
            raise BadReference(
                "The reference document is too large. Delete its text and pictures, and save it."
            )
        parts = {name: source.read(name) for name in source.namelist()}
        types = parts.get("[Content_Types].xml", b"")
        for other in _OTHER_TYPES:
            types = types.replace(other, CONTENT_TYPE.WML_DOCUMENT_MAIN.encode())
        if CONTENT_TYPE.WML_DOCUMENT_MAIN.encode() not in types:
            raise BadReference(DAMAGED if "word/document.xml" in parts else _NOT_WORD)
        if b"purl.oclc.org/ooxml" in parts["_rels/.rels"]:
            raise BadReference(f"The reference document is in the Strict Open XML format. {_SAVE_AS}")
        for name, content in (parts | {"[Content_Types].xml": types}).items():
            target.writestr(name, content)
    return plain
