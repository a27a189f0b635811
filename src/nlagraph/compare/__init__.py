"""Compares two editions of an NLA by meaning."""
