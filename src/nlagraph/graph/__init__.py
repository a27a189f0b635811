"""Editions as named graphs, and views of them with their inferences."""
