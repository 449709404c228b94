"""Page breaks. PlutoPrint keeps a block whole, but ignores "break-after: avoid" and "break-before: avoid".

So blocks that belong together are wrapped in one. Where that would move too much, as with a heading and a
long table, a draft shows whether they were parted, and the page is then broken before them.
"""

from collections.abc import Iterator
from copy import deepcopy
from dataclasses import dataclass, field

from cssselect2 import ElementWrapper
from lxml.etree import _Element as Element

from ..cascade import AVOIDED_BREAKS, FORCED_BREAKS, Sheets, cascaded, rule_of

# The properties that are looked up here, in place of PlutoPrint.
PROPERTIES = {"break-before", "break-after", "break-inside", "bookmark-level", "display"}
_CONTAINERS = {"body", "main", "article", "section", "div", "nav", "aside", "header", "footer", "blockquote"}
_LISTS = {"table", "tbody", "tfoot", "ul", "ol", "dl"}
_PARAGRAPHS = {"p", "h1", "h2", "h3", "h4", "h5", "h6", "figure", "pre", "hr"}
_ITEMS = {"tr", "tbody", "tfoot", "li", "dt", "dd"}
_BLOCKS = _CONTAINERS | _LISTS | _PARAGRAPHS
_NOT_IN_FLOW = {"style", "script", "link", "meta", "thead", "colgroup", "col", "caption"}
# A paragraph, list or table up to this size is never split, which also stands in for orphans and widows.
_FEW_CHARACTERS, _FEW_ITEMS = 600, 7


@dataclass
class Block:
    """A paragraph, row or box. `opens` and `closes` hold it and the containers that start or end with it."""

    element: Element
    is_whole: bool
    opens: list[Element] = field(default_factory=list)
    closes: list[Element] = field(default_factory=list)
    before: set[str] = field(default_factory=set)
    after: set[str] = field(default_factory=set)


def style_of(node: ElementWrapper, sheets: Sheets) -> dict[str, str]:
    rules = [*sheets.matching(node)[None], rule_of(node.etree_element.get("style", ""))]
    return {name: value.strip().lower() for name, value, _ in cascaded(rules)}


def keep_together(body: ElementWrapper, sheets: Sheets) -> list[list[Block]]:
    """Wraps what it can, and gives the runs of blocks that still have to be checked in a draft."""
    return [run for run in _runs(_blocks(body, sheets)) if not _wrap(run)]


def break_page_before(block: Block) -> None:
    start = block.opens[-1]
    if start.tag in ("tr", "tbody", "tfoot"):
        _split_table(block.element)
    else:
        _add_style(start, "break-before:page")


def _add_style(element: Element, declaration: str) -> None:
    element.set("style", f"{element.get('style', '')};{declaration} !important")


def _blocks(node: ElementWrapper, sheets: Sheets) -> list[Block]:
    element = node.etree_element
    if element.tag in _NOT_IN_FLOW or (style := style_of(node, sheets)).get("display") == "none":
        return []
    is_whole = element.tag == "tr" or style.get("break-inside") in AVOIDED_BREAKS
    if not is_whole and element.tag not in {"tbody", "tfoot", *_CONTAINERS} and _is_short(element):
        _add_style(element, "break-inside:avoid")
        is_whole = True
    blocks = []
    if not is_whole and style.get("display", "block") == "block" and _holds_blocks(element):
        blocks = [block for child in node.iter_children() for block in _blocks(child, sheets)]
    blocks = blocks or [Block(element, is_whole or _is_short(element))]
    blocks[0].opens.append(element)
    blocks[0].before.add(style.get("break-before", ""))
    blocks[-1].closes.append(element)
    blocks[-1].after.add(style.get("break-after", ""))
    return blocks


def _holds_blocks(element: Element) -> bool:
    return element.tag in _LISTS or (element.tag in _CONTAINERS and any(e.tag in _BLOCKS for e in element))


def _is_short(element: Element) -> bool:
    items = sum(1 for _ in element.iter("tr", "li", "dt"))
    return items <= _FEW_ITEMS and sum(map(len, element.itertext())) <= _FEW_CHARACTERS


def _runs(blocks: list[Block]) -> Iterator[list[Block]]:
    """Blocks with no page break allowed between them. A run that starts a page needs no help."""
    run: list[Block] = []
    starts_page = False
    for block in blocks:
        between = block.before | (run[-1].after if run else set())
        if run and run[-1].is_whole and between & AVOIDED_BREAKS and not between & FORCED_BREAKS:
            run.append(block)
            continue
        if len(run) > 1 and not starts_page:
            yield run
        run, starts_page = [block], bool(between & FORCED_BREAKS)
    if len(run) > 1 and not starts_page:
        yield run


def _wrap(run: list[Block]) -> bool:
    """Wraps the run in one unbreakable box. False unless its blocks are whole siblings."""
    ends = ((a, z) for a in run[0].opens for z in run[-1].closes if a.getparent() is z.getparent())
    first, last = next(ends, (None, None))
    if first is None or first.tag in _ITEMS or not run[-1].is_whole or run[-1].after & FORCED_BREAKS:
        return False
    wrapper = first.makeelement("div", style="break-inside:avoid")
    first.addprevious(wrapper)
    while not len(wrapper) or wrapper[-1] is not last:
        wrapper.append(next(wrapper.itersiblings()))
    for block in (each for each in run if not _is_short(each.element)):
        # An unbreakable block that is taller than a page would be parted from the rest of the run.
        _add_style(block.element, "break-inside:auto")
    return True


def _split_table(row: Element) -> None:
    """PlutoPrint breaks no page before a row, so the rows from here on become a table of their own."""
    table, group = next(row.iterancestors("table")), next(row.iterancestors())
    if table.find(".//*[@rowspan]") is not None:
        return
    rest = table.makeelement("table", {key: value for key, value in table.items() if key != "id"})
    rest.extend(deepcopy(each) for each in table.iterchildren("colgroup", "col", "thead"))
    rest.append(rows := table.makeelement("tbody", {} if group is table else dict(group.items())))
    rows.extend([row, *row.itersiblings()])
    rest.extend([] if group is table else list(group.itersiblings()))
    _add_style(rest, "break-before:page")
    table.addnext(rest)
