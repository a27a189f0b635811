"""Reviews a draft: what is new since a baseline, what an edit left behind, and the likely fixes.

Each step takes a finished audit and gives a fuller one, so a caller can show the verdict before the rest.
"""

from nlagraph.review.baseline import NO_BASELINE, audit_before, with_baseline
from nlagraph.review.leftovers import all_rules
from nlagraph.review.suggestions import with_suggestions

__all__ = ["NO_BASELINE", "all_rules", "audit_before", "with_baseline", "with_suggestions"]
