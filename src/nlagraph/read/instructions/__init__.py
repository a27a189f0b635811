"""Reads Special instructions: find the headings, cut the prose into statements, take the facts out of each."""
