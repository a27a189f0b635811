"""Validates editions against the shapes, and turns the results into findings."""
