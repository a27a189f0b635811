"""A comparison as JSON."""

from nlagraph.compare.result import Change, Comparison, NotCompared
from nlagraph.prose import DISCLAIMER
from nlagraph.report.data import Data, as_json, data_of, fields_of


def render(comparison: Comparison) -> str:
    return as_json(fields_of(comparison) | {"notice": DISCLAIMER})


@data_of.register
def _difference(each: Change | NotCompared) -> Data:
    sides = {"old": each.old_evidence, "new": each.new_evidence}
    evidence = [data_of(place) | {"side": side} for side, places in sides.items() for place in places]
    own = fields_of(each, "old_evidence", "new_evidence", "subject_iri") | {"evidence": evidence}
    return own | {"certain": each.certain} if isinstance(each, Change) else own
