"""The choices that a typesetter makes, none of which may change what is read."""

from dataclasses import dataclass
from random import Random

_PAGES = ((595, 842), (612, 792), (842, 595), (520, 740))
_STRAY_LABELS = (
    "395",
    "394",
    "456m",
    "117m",
    "XYZ",
    "YL",
    "EYL",
    "B",
    "2 1",
    "to Sydney",
    "41.250km",
    "ZX12D",
)


@dataclass(frozen=True)
class Design:
    """Lengths are in points."""

    page: tuple[int, int] = _PAGES[0]
    margin: int = 45
    font: str = "sans"
    size: float = 10
    details_size: float = 9
    label_size: float = 7
    leading: float = 1.2
    paragraph_gap: float = 4
    # The share of the page's width that the diagram takes.
    diagram: float = 0.45
    # Whether it stands on the right of the details.
    is_mirrored: bool = False
    centred_headings: bool = False
    justified: bool = False
    # Whether an entry without a number has a bullet or an icon.
    marked: bool = True
    # The widths of a three-column table, as shares of the page's.
    columns: tuple[float, ...] = (0.3, 0.25, 0.3)
    cell_padding: float = 3
    cell_alignment: str = "top"
    ruled: bool = True
    # Whether a table's heading row, and the diagram's, come again on each page.
    repeated_headings: bool = True
    # For PDFs made directly: the page is drawn turned by this angle, and a viewer turns it back.
    rotation: int = 0
    watermark: str = ""

    @classmethod
    def varied(cls, seed):
        random = Random(seed)
        size = random.choice((8, 9, 10, 11, 12))
        details_size = size - random.choice((0, 1, 2))
        return cls(
            page=random.choice(_PAGES),
            margin=random.randint(30, 60),
            font=random.choice(("sans", "sans", "serif", "mono")),
            size=size,
            details_size=details_size,
            label_size=random.choice((5, 7, details_size)),
            leading=random.choice((1.1, 1.2, 1.35, 1.5)),
            paragraph_gap=random.choice((0, 2, 4, 8)),
            diagram=random.uniform(0.3, 0.58),
            centred_headings=random.random() < 0.3,
            justified=random.random() < 0.2,
            marked=random.random() < 0.7,
            columns=(random.uniform(0.28, 0.4), random.uniform(0.22, 0.3), random.uniform(0.22, 0.3)),
            cell_padding=random.choice((0, 0, 2, 5)),
            cell_alignment=random.choice(("top", "top", "middle", "bottom")),
            ruled=random.random() < 0.5,
            repeated_headings=random.random() < 0.6,
            rotation=random.choice((0, 0, 90, 180, 270)),
            watermark=random.choice(("", "", "DRAFT COPY")),
        )

    @property
    def width(self):
        return self.page[0] - 2 * self.margin

    @property
    def family(self):
        return f"Liberation {self.font.title()}"

    def column_widths(self, count):
        shares = self.columns if count == len(self.columns) else [1 / count] * count
        return [share * self.width for share in shares]

    def heading_size(self, level, *, in_details=False):
        return self.details_size + 1 if in_details else self.size + max(0, 8 - 2 * level)


PLAIN = Design()


def stray_labels(seed):
    """Labels such as a track diagram has. None of them is a fact."""
    return Random(seed).sample(_STRAY_LABELS, 9)


def icon(item):
    """What stands in the gutter beside an entry of the location details."""
    signs = {"km YL/": "YL", "km EYL/": "EYL", "X, Y and Z keys": "XYZ"}
    return item.label or next((sign for words, sign in signs.items() if words in item.text[:30]), "•")
