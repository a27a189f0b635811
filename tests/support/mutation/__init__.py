"""Plants single faults in the text of NLAs, and measures how many of them the audit reports."""

from tests.support.mutation import details, other_parts, signals, yards
from tests.support.mutation.fault import KINDS
from tests.support.mutation.trial import Trial, sample, trials

__all__ = ["KINDS", "Trial", "details", "other_parts", "sample", "signals", "trials", "yards"]
