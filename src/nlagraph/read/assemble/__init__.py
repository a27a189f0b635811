"""Turns claims into triples. Names are resolved and IRIs are made here, and nowhere else."""
