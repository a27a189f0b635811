"""Reads the short parts: who controls the area, its sections, its related documents and its date."""
