"""Finished HTML to a Word file. `reading/` turns the HTML into blocks, and `writing/` writes them out."""

from pathlib import Path
from tempfile import TemporaryDirectory

from .. import Printed
from .blocks import paragraphs_in
from .measure import estimate_pages, let_tall_rows_break
from .reading.flow import Flow
from .reading.outline import mark_outline
from .reading.page import read_page, read_running
from .reading.pictures import Pictures
from .reading.place import Place
from .reading.tree import Tree
from .writing import package
from .writing.body import Body
from .writing.package import is_ours
from .writing.reference import DAMAGED, BadReference, open_reference, page_of, typeface_of
from .writing.running import RunningText
from .writing.runs import Runs
from .writing.styles import Styles, StyleSheet

__all__ = ["BadReference", "check_reference", "is_ours", "write_docx"]
# Touches each part of a reference document that an exhibit does.
_TRIAL = b"""<style>@page { @top-left { content: "a" } @bottom-left { content: "b" } }</style>
<h2><b>1</b> <i>Heading</i></h2><ul><li>Item</ul><table><td>Cell</table>"""


def write_docx(html: bytes, reference: bytes | None = None) -> bytes:
    """`reference` is a Word file whose styles, page set-up, header and footer are used."""
    if reference is not None:
        check_reference(reference)
    return _write(html, reference).data


def check_reference(reference: bytes) -> tuple[str, ...]:
    """The warnings about a reference document. Raises `BadReference` if it cannot be used."""
    try:
        return _write(_TRIAL, reference).warnings
    except BadReference:
        raise
    except Exception as error:  # a damaged file can fail anywhere in zipfile, lxml or python-docx
        raise BadReference(DAMAGED) from error


def _write(html: bytes, reference: bytes | None) -> Printed:
    if reference is None:
        tree = Tree(html)
        page = read_page(tree)
        document = package.complete(package.new_document(package.section_of(page)))
    else:
        document = package.complete(open_reference(reference))
        tree = Tree(html, typeface_of(document))
        page = page_of(document, read_page(tree))
    font, language = tree.body.style.font, tree.root.language
    with TemporaryDirectory(prefix="mpe-report-") as font_folder:
        pictures = Pictures(tree.faces, Path(font_folder))
        blocks = Flow(pictures).cell(tree.body.children, tree.body, Place(page.text_width))
        running, first_running = (read_running(tree, page, pictures, is_first=each) for each in (False, True))
    blocks[0].on_new_page = False
    mark_outline(blocks, tree.body)
    let_tall_rows_break(blocks, page)
    paragraphs = list(paragraphs_in(blocks))
    pages, page_count = estimate_pages(blocks, page)

    package.set_defaults(document, font, language)
    package.set_settings(document, update_fields=any(each.entry_for for each in paragraphs))
    package.set_properties(document, tree.title, tree.meta("author"))
    sheet = StyleSheet(document.styles.element)
    styles = Styles(sheet, font, page.text_width, has_reference=reference is not None)
    styles.define(paragraphs)
    runs = Runs(styles, language)
    document.element.body[:0] = Body(blocks, document.part, styles, runs, pages).write(blocks)
    running_text = RunningText(styles, runs, page.text_width, page_count)
    running_text.write(running, first_running, document)
    return Printed(package.saved(document), tuple(dict.fromkeys(running_text.warnings)))
