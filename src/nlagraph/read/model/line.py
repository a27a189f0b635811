"""What every file format is decoded to."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Doubt:
    """What conversion has left unsure about a line. It is reported as a malformed value."""

    subject: str
    printed: str
    cause: str


@dataclass(frozen=True, slots=True)
class Line:
    """One line in reading order. Table cells are separated by tabs; an empty line ends a paragraph."""

    text: str
    number: int
    page: int | None = None
    # Set where the format shows it, by a style or a larger or bolder font.
    is_heading: bool = False
    # A label on a diagram, which is page furniture.
    is_diagram: bool = False
    # Set where the format shows that the next line's first word had no room on this one.
    is_wrapped: bool = False
    doubt: Doubt | None = None
