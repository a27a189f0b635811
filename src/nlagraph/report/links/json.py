"""Links as JSON."""

from nlagraph.link.datasets.records import Record
from nlagraph.link.result import Links, Unlinked, Verdict
from nlagraph.prose import DISCLAIMER
from nlagraph.report.data import as_json


def render(links: Links) -> str:
    return as_json(
        {
            "dataset": links.about,
            "links": [thing_data(link) | record_data(link.target) for link in links.links],
            "ambiguous": list(map(_unlinked, links.ambiguous)),
            "unmatched": list(map(_unlinked, links.unmatched)),
            "caveats": links.caveats,
            "notice": DISCLAIMER,
        }
    )


def thing_data(verdict: Verdict) -> dict[str, object]:
    return {
        "kind": verdict.kind,
        "label": verdict.label,
        "subject": verdict.subject,
        "route": verdict.route or None,
        "km": verdict.kms[0] if verdict.kms else None,
        "other_km": verdict.kms[1:],
        "reason": verdict.reason,
    }


def record_data(record: Record) -> dict[str, object]:
    return {
        "target_id": record.id,
        "target_name": record.name,
        "lat": record.point.lat,
        "lon": record.point.lon,
        "wikidata": record.wikidata,
    }


def _unlinked(thing: Unlinked) -> dict[str, object]:
    return thing_data(thing) | {"candidates": list(map(record_data, thing.candidates))}
