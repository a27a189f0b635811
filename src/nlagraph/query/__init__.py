"""Answers named questions and SPARQL, from the editions held or from any store that holds one date's view."""
