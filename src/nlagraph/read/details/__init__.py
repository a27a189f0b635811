"""Reads Location details: find the headings, cut the rest into entries, read each by its kind."""
