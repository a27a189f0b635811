"""One page on a stretch of line: what is there, who controls it, what applies, and what is not known."""
