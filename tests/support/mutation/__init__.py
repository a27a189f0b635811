"""Plants single faults in the text of NLAs, and measures how many of them the audit reports."""

from tests.support.mutation import details, other_parts, signals, yards
from tests.support.mutation.fault import KINDS
from tests.support.mutation.trial import Trial, run_trial, sample

__all__ = ["KINDS", "Trial", "details", "other_parts", "run_trial", "sample", "signals", "yards"]
