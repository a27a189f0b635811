"""Runs users' queries in processes that can be killed, since a running query cannot be cancelled."""

from nlagraph.web.workers.pool import Workers

__all__ = ["Workers"]
