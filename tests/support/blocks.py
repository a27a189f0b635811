"""An NLA as a typesetter sees it: headings, paragraphs, list items and tables, with no layout yet."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Heading:
    text: str
    level: int = 2


@dataclass(frozen=True)
class Paragraph:
    text: str


@dataclass(frozen=True)
class Item:
    text: str
    # A points or legend number, which stands in the gutter in place of a bullet.
    label: str = ""


@dataclass(frozen=True)
class Table:
    rows: list[list[str]]


@dataclass
class Document:
    title: str
    number: str | None = None
    # The month and version in the footer.
    issue: str = ""
    front: list = field(default_factory=list)
    # The blocks beside each diagram. Each list starts a page.
    details: list[list] = field(default_factory=list)
    back: list = field(default_factory=list)


BANNER = "This is an uncontrolled copy. Before use, make sure that this is the current version."
MASTHEAD = "Network Local Appendices"
