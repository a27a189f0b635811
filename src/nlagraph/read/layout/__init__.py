"""Puts what a file holds in reading order, and finds in it the title, parts and furniture of an NLA."""

from nlagraph.read.formats import decode as lines_in
from nlagraph.read.layout.document import lay_out

__all__ = ["lay_out", "lines_in"]
