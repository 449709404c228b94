"""An element of the HTML, as the readers see it."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from xml.etree.ElementTree import Element

from .style import Style


@dataclass(eq=False)
class Node:
    """An element that is printed, with its style."""

    tag: str
    element: Element
    style: Style
    language: str
    name: str  # for a Word style: the nearest CSS classes that gave it a look
    children: list["Node | str"] = field(default_factory=list)

    def get(self, attribute: str) -> str:
        return self.element.get(attribute, "")

    @property
    def nodes(self) -> list["Node"]:
        return [each for each in self.children if isinstance(each, Node)]

    @property
    def text(self) -> str:
        return "".join(each if isinstance(each, str) else each.text for each in self.children)

    @property
    def display(self) -> str:
        return self.style["display"] or "inline"

    @cached_property
    def has_blocks(self) -> bool:
        return self.tag not in ("math", "svg") and any(each.is_block for each in self.nodes)

    @property
    def is_block(self) -> bool:
        if self.tag in ("img", "svg") and self.style.floats:
            return False
        return self.has_blocks or not self.display.startswith(("inline", "contents", "math"))

    def descendants(self) -> Iterator["Node"]:
        for each in self.nodes:
            yield each
            yield from each.descendants()
