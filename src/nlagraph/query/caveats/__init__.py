"""Finds the gaps that bear on an answer, and words them."""
