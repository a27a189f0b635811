"""Turns claims into triples. Names are resolved and IRIs are made here, and nowhere else."""

from nlagraph.read.assemble.edition import assemble

__all__ = ["assemble"]
