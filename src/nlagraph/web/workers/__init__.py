"""Runs what users send in processes that can be killed, since a running query cannot be cancelled."""

from nlagraph.web.workers.pool import Preparation, Workers

__all__ = ["Preparation", "Workers"]
