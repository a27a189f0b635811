"""A comparison of editions in each of its formats."""
