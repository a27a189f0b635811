"""Guesses what one word was meant to be, from the others of its kind.

Each guess has odds against the word as printed: how much better it fits its place, times the chance of
that slip. The chances are estimates, and serve only to choose which guesses are tried first.
"""
