"""Text that a converter made of a PDF, which is known by its form feeds."""

from collections.abc import Sequence

from nlagraph.read.model.document import Flaw
from nlagraph.read.model.line import Line
from nlagraph.read.model.text import Span
from nlagraph.vocabulary import Part

_CAUSE = "it was made from a PDF, and its labels, cells and entries may be out of order; give the PDF itself"


def doubt_of_order(lines: Sequence[Line], title: Span) -> list[Flaw]:
    is_converted = any("\f" in line.text for line in lines)
    return [Flaw("MalformedValue", "The copy", Part.DETAILS, title, _CAUSE, "text")] if is_converted else []
