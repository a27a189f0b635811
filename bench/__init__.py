"""Measures whole audits of generated networks, beside the stock stack. Run it with `make bench`, on Linux."""
