"""A reading as JSON."""

from nlagraph.read import Reading
from nlagraph.read.model.claims import Claim
from nlagraph.read.model.text import Span
from nlagraph.report.data import Data, as_json


def render(reading: Reading) -> str:
    data = {
        "file": reading.source,
        "claims": [_claim_data(claim) | {"things": reading.things_of(claim)} for claim in reading.claims],
        "prose": list(map(_place, reading.prose)),
        "unread": [_place(one.span) | {"reason": one.reason} for one in reading.unread],
        "corrections": [
            _place(one.span) | {"read_as": one.correction.read_as, "reason": one.correction.reason}
            for one in reading.corrected
        ],
    }
    return as_json(data)


def _place(span: Span) -> Data:
    return {"line": span.line, "column": span.column, "page": span.page, "quote": span.printed}


def _claim_data(claim: Claim) -> Data:
    mentions = [(slot, mention) for slot, filled in claim.slots.items() for mention in filled]
    return {
        "kind": claim.kind,
        **_place(claim.span),
        "slots": {slot: [mention.value for mention in filled] for slot, filled in claim.slots.items()},
        "mentions": [
            {"slot": slot, "type": one.type, "value": one.value, "repair": one.repair and one.repair.cause}
            | _place(one.span)
            for slot, one in mentions
        ],
        "alternatives": list(map(_claim_data, claim.alternatives)),
    }
