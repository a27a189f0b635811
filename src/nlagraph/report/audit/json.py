"""An audit as JSON."""

from nlagraph.audit.coverage import Coverage, Tally
from nlagraph.audit.finding import Cause, Suggestion
from nlagraph.audit.result import Audit
from nlagraph.prose import DISCLAIMER
from nlagraph.report.data import Data, as_json, data_of, fields_of


def render(audit: Audit) -> str:
    editions = audit.editions.values()
    return as_json(
        {
            "verdict": audit.verdict,
            "editions": [data_of(each) | {"superseded": each.id in audit.superseded} for each in editions],
            "findings": audit.findings,
            "causes": list(audit.causes.values()),
            "baseline": list(dict.fromkeys(audit.baseline.values())),
            "fixed": [data_of(finding) | {"cause": None} for finding in audit.fixed],
            "rules": audit.tallies,
            "coverage": list(audit.coverage.values()),
            "to_obtain": audit.to_obtain,
            "unused_waivers": audit.unused_waivers,
            "expired_waivers": audit.expired_waivers,
            "corrections": [data_of(each.place) | fields_of(each, "place") for each in audit.corrections],
            "errors": [{"file": error.source, "cause": error.cause} for error in audit.errors],
            "caveats": audit.caveats,
            "notice": DISCLAIMER,
        }
    )


@data_of.register
def _cause(cause: Cause) -> Data:
    return fields_of(cause) | {"findings": [name for _, name in cause.findings]}


@data_of.register
def _suggestion(suggestion: Suggestion) -> Data:
    place = {name: getattr(suggestion.place, name) for name in ("edition", "line", "column", "page")}
    return place | fields_of(suggestion, "place")


@data_of.register
def _tally(tally: Tally) -> Data:
    return fields_of(tally) | {"checked": tally.checked}


@data_of.register
def _coverage(coverage: Coverage) -> Data:
    return fields_of(coverage, "corrections") | {"rules": [each for each in coverage.rules if each.checked]}
