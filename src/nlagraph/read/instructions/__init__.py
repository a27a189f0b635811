"""Reads Special instructions: find the headings, cut the prose into statements, read each."""
