"""Links as JSON."""

from dataclasses import asdict

from nlagraph.link.datasets.records import Record
from nlagraph.link.result import Links, Unlinked, Verdict
from nlagraph.report.data import as_json


def links_as_json(links: Links) -> str:
    return as_json(
        {
            "dataset": asdict(links.about),
            "links": [_thing(link) | _record(link.target) | {"reason": link.reason} for link in links.links],
            "ambiguous": list(map(_unlinked, links.ambiguous)),
            "unmatched": list(map(_unlinked, links.unmatched)),
            "caveats": links.caveats,
        }
    )


def _thing(verdict: Verdict) -> dict[str, object]:
    return {"kind": verdict.kind, "label": verdict.label, "subject": verdict.subject}


def _record(record: Record) -> dict[str, object]:
    return {
        "target_id": record.id,
        "target_name": record.name,
        "lat": record.point.lat,
        "lon": record.point.lon,
        "wikidata": record.wikidata,
    }


def _unlinked(thing: Unlinked) -> dict[str, object]:
    return _thing(thing) | {"reason": thing.reason, "candidates": list(map(_record, thing.candidates))}
