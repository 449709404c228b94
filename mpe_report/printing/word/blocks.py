"""A document in a word processor's terms. Lengths are in points, and colours are RRGGBB."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Generic, NamedTuple, TypeVar

T = TypeVar("T")

# A paragraph's role is the name of the style that it has, or that its style is based on.
BODY = "Body Text"
CAPTION = "caption"
EQUATION = "Equation"
FIGURE = "Figure"
TABLE_HEADING = "Table Heading"
TABLE_TEXT = "Table Text"
HEADINGS = tuple(f"heading {level}" for level in range(1, 6))


class Sides(NamedTuple, Generic[T]):
    top: T
    left: T
    bottom: T
    right: T


class Border(NamedTuple):
    width: float
    kind: str
    color: str


NO_BORDERS = Sides[Border | None](None, None, None, None)
NO_PADDING = Sides(0.0, 0.0, 0.0, 0.0)


@dataclass(frozen=True)
class Frame:
    """What is drawn around a paragraph or a cell."""

    borders: Sides[Border | None] = NO_BORDERS
    padding: Sides[float] = NO_PADDING
    shading: str | None = None

    @property
    def is_visible(self) -> bool:
        return any(self.borders) or self.shading is not None


@dataclass(frozen=True)
class Font:
    family: str = ""
    size: float = 0
    color: str = "000000"
    bold: bool = False
    italic: bool = False
    capitals: bool = False
    underline: bool = False
    strike: bool = False
    shift: str = "baseline"
    shading: str | None = None


@dataclass(frozen=True)
class Format:
    font: Font = Font()
    align: str = "left"
    line_spacing: float = 1
    left: float = 0
    right: float = 0
    first_line: float = 0
    frame: Frame = Frame()


@dataclass
class Text:
    text: str
    font: Font
    language: str = ""
    name: str = ""
    link: str = ""
    field: str = ""  # a field's instruction, where the text is only its last result


@dataclass
class Picture:
    data: bytes
    width: float
    height: float
    description: str
    floats: str = ""


@dataclass
class Term:
    """A MathML element."""

    tag: str
    text: str = ""
    terms: list["Term"] = field(default_factory=list)
    font: Font = Font()


@dataclass
class Equation:
    parts: list[Term]  # a line may break between two parts


Inline = Text | Picture | Equation
Running = dict[str, list[list[Inline]]]  # the left, middle and right of the "header" and the "footer"


@dataclass(frozen=True, eq=False)
class List:
    """Items that are counted together. `kind` is one of Word's number formats."""

    kind: str
    bullet: str = ""
    level: int = 0
    start: int = 1


@dataclass(kw_only=True)
class Placed:
    name: str = ""  # from the CSS classes that gave it its look
    before: float = 0
    after: float = 0
    on_new_page: bool = False
    keep_with_previous: bool = False
    anchors: list[str] = field(default_factory=list)


@dataclass
class Paragraph(Placed):
    role: str
    format: Format
    inlines: list[Inline]
    keep_with_next: bool = False
    keep_whole: bool = False
    item_of: List | None = None
    number: str = ""  # a heading's, which Word counts
    entry_for: str = ""  # the anchor that a line of the contents points to

    @property
    def text(self) -> str:
        return "".join(each.text for each in self.inlines if isinstance(each, Text))


@dataclass
class Cell:
    blocks: list["Block"]
    width: float
    frame: Frame = Frame()
    align: str = "top"
    merge: str = ""  # "restart" or "continue", in a cell that spans rows


@dataclass
class Row:
    cells: list[Cell]
    is_header: bool = False
    keep_whole: bool = True
    height: float = 0


@dataclass
class Table(Placed):
    rows: list[Row]
    left: float = 0
    is_layout: bool = False  # made from boxes that stand side by side


Block = Paragraph | Table


@dataclass
class Page:
    width: float
    height: float
    margins: Sides[float]

    @property
    def text_width(self) -> float:
        return max(self.width - self.margins.left - self.margins.right, 72)

    @property
    def text_height(self) -> float:
        return max(self.height - self.margins.top - self.margins.bottom, 72)


def tables_in(blocks: Sequence[Block]) -> Iterator[Table]:
    for block in blocks:
        if isinstance(block, Table):
            yield block
            yield from tables_in([each for row in block.rows for cell in row.cells for each in cell.blocks])


def paragraphs_in(blocks: Sequence[Block]) -> Iterator[Paragraph]:
    for block in blocks:
        if isinstance(block, Paragraph):
            yield block
        else:
            for row in block.rows:
                yield from paragraphs_of(row)


def paragraphs_of(row: Row) -> Iterator[Paragraph]:
    for cell in row.cells:
        yield from paragraphs_in(cell.blocks)


def keep_with_next(block: Block | Row) -> None:
    """Word keeps a row with the next one when the row's paragraphs ask for it."""
    if isinstance(block, Paragraph):
        block.keep_with_next = True
    else:
        for paragraph in paragraphs_of(block.rows[-1] if isinstance(block, Table) else block):
            paragraph.keep_with_next = True
