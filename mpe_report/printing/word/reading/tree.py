"""The HTML as a tree of what is printed, each element with its style."""

import re
from typing import Any

import cssselect2
import tinyhtml5

from ...cascade import Rule, Sheets, rule_of
from .css import unquoted, words_of
from .generated import Generated
from .node import Node
from .style import Style, Typefaces

_XHTML = "{http://www.w3.org/1999/xhtml}"
_BROWSER_DEFAULTS = """
html, body, address, article, aside, blockquote, center, dd, details, div, dl, dt, fieldset, figcaption,
figure, footer, form, h1, h2, h3, h4, h5, h6, header, hr, legend, main, nav, ol, p, pre, section, summary,
ul { display: block }
head, script, style, template, [hidden] { display: none }
li { display: list-item } table { display: table } caption { display: table-caption }
thead { display: table-header-group } tbody { display: table-row-group } tfoot { display: table-footer-group }
tr { display: table-row } td, th { display: table-cell; padding: 1px; vertical-align: middle }
button, select, option, textarea { display: inline-block } colgroup, col { display: table-column }
table[border]:not([border="0"]) td, table[border]:not([border="0"]) th { border: 1px solid }
p, ul, ol, dl, pre, figure, blockquote, h1, h2, h3, h4, h5, h6 { margin: 1em 0 } li ul, li ol { margin: 0 }
ul, ol { padding-left: 30pt } dd, blockquote { margin-left: 30pt }
ul { list-style: disc } ol { list-style: decimal }
ol[type=a s] { list-style: lower-alpha } ol[type=A s] { list-style: upper-alpha }
ol[type=i s] { list-style: lower-roman } ol[type=I s] { list-style: upper-roman }
h1 { font-size: 2em } h2 { font-size: 1.5em } h3 { font-size: 1.17em } small { font-size: 83% }
h1, h2, h3, h4, h5, h6, b, strong, th { font-weight: bold } h1, h2, h3, h4, h5, h6 { break-after: avoid }
i, em, cite, dfn, var, address { font-style: italic } pre, code, kbd, samp, tt { font-family: monospace }
u, ins { text-decoration: underline } s, strike, del { text-decoration: line-through }
mark { background: yellow } pre { white-space: pre } hr { margin: .5em 0; border-bottom: 1px solid gray }
center, caption, th, [align=center] { text-align: center } [align=right] { text-align: right }
q::before { content: "“" } q::after { content: "”" }
"""


class Tree:
    def __init__(self, html: bytes, typeface: str | None = None) -> None:
        """`typeface` takes the place of all that the CSS names."""
        self._root = tinyhtml5.parse(html.decode("utf-8-sig", "replace"))
        self.sheets = Sheets(_BROWSER_DEFAULTS)
        for sheet in self._root.iter(f"{_XHTML}style"):
            self.sheets.add(sheet.text or "", sheet.get("media", ""))
        self.faces = list(map(_family_and_address, self.sheets.font_faces))
        self._typefaces = Typefaces(frozenset(family for family, _ in self.faces), typeface)
        self._styles: dict[object, Style] = {}
        self.generated = Generated()
        self.root = self._node(cssselect2.ElementWrapper.from_html_root(self._root), None)
        self.body = next((each for each in self.root.nodes if each.tag == "body"), self.root)

    @property
    def title(self) -> str:
        return " ".join(self._root.findtext(f".//{_XHTML}title", "").split())

    def meta(self, name: str) -> str:
        found = self._root.find(f".//{_XHTML}meta[@name='{name}']")
        return "" if found is None else str(found.get("content", ""))

    def style(self, rules: list[Rule], parent: Style | None, own: str = "") -> Style:
        """A long table has thousands of cells and a few styles, so each is worked out once."""
        key = (*rules, parent, own)
        if key not in self._styles:
            self._styles[key] = Style([*rules, rule_of(own)], parent, self._typefaces)
        return self._styles[key]

    def _node(self, wrapper: Any, parent: Node | None) -> Node:
        element, rules = wrapper.etree_element, self.sheets.matching(wrapper)
        style = self.style(rules[None], parent.style if parent else None, element.get("style", ""))
        name = _name(style, element.get("class", "").split())
        if parent and not name and style["display"] != "table":
            name = parent.name
        language = element.get("lang", parent.language if parent else "")
        node = Node(wrapper.local_name, element, style, language, name)
        if not _is_shown(node):
            return node
        self.generated.count(style)
        children = [self._pseudo(node, rules["before"]), element.text]
        wrappers = wrapper.iter_children()
        for child in element:
            if isinstance(child.tag, str):  # not a comment
                children.append(self._node(next(wrappers), node))
            children.append(child.tail)
        children.append(self._pseudo(node, rules["after"]))
        node.children = [each for each in children if each and (isinstance(each, str) or _is_shown(each))]
        self.generated.remember(node)
        return node

    def _pseudo(self, node: Node, rules: list[Rule]) -> Node | None:
        return self.generated.content(self.style(rules, node.style), node) if rules else None


def _family_and_address(font_face: Rule) -> tuple[str, str]:
    values = {name: value for name, value, _ in font_face.declarations}
    address = re.search(r"data:[^\"')]+", values.get("src", ""))
    return " ".join(map(unquoted, words_of(values.get("font-family", "")))), address[0] if address else ""


def _name(style: Style, own: list[str]) -> str:
    naming = [each for each in style.classes if each[-1] in own] or style.classes
    return " ".join(naming[0][-3:]).replace("-", " ").title() if naming else ""


def _is_shown(node: Node) -> bool:
    return node.display != "none" and node.style["visibility"] != "hidden"
