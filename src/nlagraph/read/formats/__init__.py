"""Decoders, which turn the bytes of a file into lines."""
