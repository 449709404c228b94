"""The parts of a Word file, and the archive that holds them."""

from functools import cache
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

import docx
from docx.document import Document
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.opc.parts.coreprops import CorePropertiesPart
from docx.oxml.coreprops import CT_CoreProperties
from docx.oxml.ns import nsdecls, qn
from docx.oxml.parser import parse_xml
from docx.package import Package
from docx.parts.document import DocumentPart
from docx.parts.numbering import NumberingPart
from docx.parts.settings import SettingsPart
from docx.parts.styles import StylesPart

from ..blocks import Font, Page
from .equations import MATH_FONT, m
from .markup import Xml, font_properties, printable, twips, w
from .styles import language

_PARTS = {
    "styles": (StylesPart, CONTENT_TYPE.WML_STYLES, RELATIONSHIP_TYPE.STYLES),
    "numbering": (NumberingPart, CONTENT_TYPE.WML_NUMBERING, RELATIONSHIP_TYPE.NUMBERING),
    "settings": (SettingsPart, CONTENT_TYPE.WML_SETTINGS, RELATIONSHIP_TYPE.SETTINGS),
}
_EXTENDED = "http://schemas.openxmlformats.org/officeDocument/2006/extended-properties"
_PROPERTIES = "docProps/app.xml"
_APPLICATION = "mpe-report"


def new_document(section: Xml) -> Document:
    """An empty file. python-docx's own template has a part that does not validate."""
    package = Package()
    root: Xml = parse_xml(f"<w:document {nsdecls('w', 'm', 'r', 'wp', 'a', 'pic')}><w:body/></w:document>")
    root[0].append(section)
    part = DocumentPart(PackURI("/word/document.xml"), CONTENT_TYPE.WML_DOCUMENT_MAIN, root, package)
    package.relate_to(part, RELATIONSHIP_TYPE.OFFICE_DOCUMENT)
    return Document(root, part)


def complete(document: Document) -> Document:
    """Adds the parts that the document lacks."""
    main = document.part
    present = {each.reltype for each in main.rels.values()}
    for name, (kind, content_type, relationship) in _PARTS.items():
        if relationship not in present:
            root: Xml = parse_xml(f"<w:{name} {nsdecls('w', 'm')}/>")
            main.relate_to(kind(PackURI(f"/word/{name}.xml"), content_type, root, main.package), relationship)
    for relationship in (RELATIONSHIP_TYPE.THEME, RELATIONSHIP_TYPE.FONT_TABLE):
        if relationship not in present:
            main.relate_to(_template().part.part_related_by(relationship), relationship)
    return document


@cache
def _template() -> Document:
    return docx.Document()


def section_of(page: Page) -> Xml:
    top, left, bottom, right = map(twips, page.margins)
    orientation = "landscape" if page.width > page.height else None
    return w(
        "sectPr",
        w("pgSz", w=twips(page.width), h=twips(page.height), orient=orientation),
        w(
            "pgMar",
            top=top,
            right=right,
            bottom=bottom,
            left=left,
            header=top * 2 // 5,
            footer=bottom * 2 // 5,
            gutter=0,
        ),
    )


def set_defaults(document: Document, font: Font, own_language: str) -> None:
    """The laboratory's default font stays. Its language does not, since the text is ours."""
    styles = document.styles.element
    if styles.find(qn("w:docDefaults")) is None:
        run = w("rPrDefault", w("rPr", *font_properties(font, Font()), language(own_language)))
        styles.insert(0, w("docDefaults", run, w("pPrDefault", w("pPr", w("widowControl")))))
    elif own_language:
        for each in styles.iter(qn("w:lang")):
            each.set(qn("w:val"), language(own_language).get(qn("w:val")))


def set_settings(document: Document, *, update_fields: bool) -> None:
    """Of a reference document's settings only the look is kept: no lock, tracking or link to a file."""
    settings = document.settings.element
    document.part.part_related_by(RELATIONSHIP_TYPE.SETTINGS).rels.clear()

    def theirs(*tags: str) -> list[Xml]:
        return [settings.find(qn(f"w:{tag}")) for tag in tags]

    mode = w(
        "compatSetting", name="compatibilityMode", uri="http://schemas.microsoft.com/office/word", val=15
    )
    settings[:] = w(
        "settings",
        *theirs("embedTrueTypeFonts", "mirrorMargins", "gutterAtTop", "defaultTabStop", "evenAndOddHeaders"),
        update_fields and w("updateFields", val="true"),
        w("compat", mode),
        m("mathPr", m("mathFont", val=MATH_FONT), m("dispDef"), m("lMargin", val=0), m("rMargin", val=0)),
        *theirs("themeFontLang", "clrSchemeMapping"),
    )[:]


def set_properties(document: Document, title: str, author: str) -> None:
    package = document.part.package
    core = CorePropertiesPart(
        PackURI("/docProps/core.xml"), CONTENT_TYPE.OPC_CORE_PROPERTIES, CT_CoreProperties.new(), package
    )
    package.relate_to(core, RELATIONSHIP_TYPE.CORE_PROPERTIES)
    core.core_properties.title, core.core_properties.author = printable(title)[:255], printable(author)[:255]
    mark = (
        '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
        f'<Properties xmlns="{_EXTENDED}"><Application>{_APPLICATION}</Application></Properties>'
    )
    part = Part(PackURI(f"/{_PROPERTIES}"), CONTENT_TYPE.OFC_EXTENDED_PROPERTIES, mark.encode(), package)
    package.relate_to(part, RELATIONSHIP_TYPE.EXTENDED_PROPERTIES)


def saved(document: Document) -> bytes:
    """Packed again with no dates, so that the same input gives the same bytes."""
    document.save(dated := BytesIO())
    with ZipFile(dated) as source, ZipFile(result := BytesIO(), "w") as target:
        for name in source.namelist():
            entry = ZipInfo(name)
            entry.create_system = 0
            target.writestr(entry, source.read(name), ZIP_DEFLATED)
    return result.getvalue()


def is_ours(data: bytes) -> bool:
    """Word replaces our mark on saving, so an edited file is not ours."""
    try:
        with ZipFile(BytesIO(data)) as archive, archive.open(_PROPERTIES) as properties:
            return f"<Application>{_APPLICATION}</Application>".encode() in properties.read(4096)
    except Exception:  # each kind of damage and of compression has an error of its own
        return False
