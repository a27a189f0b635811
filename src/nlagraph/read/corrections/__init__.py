"""An owner's corrections: which printed words to read as others, or to ignore."""

from nlagraph.read.corrections.file import parse_corrections, read_corrections
from nlagraph.read.corrections.finding import find_corrected, with_corrections

__all__ = ["find_corrected", "parse_corrections", "read_corrections", "with_corrections"]
