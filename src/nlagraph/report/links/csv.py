"""Links as a table, a row for each thing of ours."""

from nlagraph.link.result import Link, Links, Unlinked, Verdict
from nlagraph.report.links.json import record_data, thing_data
from nlagraph.report.spreadsheet import as_table

_COLUMNS = (
    *("outcome", "kind", "label", "route", "km", "other_km", "subject"),
    *("target_id", "target_name", "lat", "lon", "wikidata", "candidates", "reason", "dataset", "caveats"),
)


def render(links: Links) -> str:
    """The caveats go in the first row, so that a program finds only things in the other columns."""
    rows = [*map(_row, links.links), *map(_row, links.ambiguous + links.unmatched)] or [{}]
    rows[0]["caveats"] = "\n".join(links.caveats)
    dataset = "; ".join(filter(None, [links.about.name, links.about.credit, links.about.licence]))
    return as_table(_COLUMNS, (row | {"dataset": dataset} for row in rows))


def _row(verdict: Verdict) -> dict[str, object]:
    km, *others = [f"{km:.3f}" for km in verdict.kms] or [""]
    row = thing_data(verdict) | {"km": km, "other_km": others}
    match verdict:
        case Link(target=record):
            return row | record_data(record) | {"outcome": "linked"}
        case Unlinked(candidates=records):
            candidates = "; ".join(record.id for record in records)
            return row | {"outcome": "ambiguous" if records else "unmatched", "candidates": candidates}
