from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from ..blocks import BODY, Block, Format, Frame, List
from .node import Node


@dataclass(frozen=True)
class Place:
    """Where blocks are being put: the page or a cell, and how far in from its edges."""

    width: float
    role: str = BODY
    left: float = 0
    right: float = 0
    list: List | None = None

    @property
    def room(self) -> float:
        return max(self.width - self.left - self.right, 12)

    def format_of(self, node: Node, frame: Frame, indent: float = 0) -> Format:
        style = node.style
        return Format(style.font, style.align, style.line_spacing, self.left, self.right, indent, frame)


def inside_cell(node: Node, width: float, frame: Frame, role: str) -> tuple[Frame, Place]:
    """Word cuts off a first line that hangs into the padding, so that much of it becomes an indent."""
    hanging = min(max(-node.style.length("text-indent"), 0), frame.padding.left)
    padding = frame.padding._replace(left=frame.padding.left - hanging)
    return replace(frame, padding=padding), Place(width - padding.left - padding.right, role, hanging)


# Reads some children of a node into the blocks of a cell.
CellReader = Callable[[Sequence[Node | str], Node, Place], list[Block]]
