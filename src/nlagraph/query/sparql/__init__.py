"""Runs SPARQL on a store, and puts what comes back in a fixed order."""
