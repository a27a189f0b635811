"""Gives the claims of the short parts their things: sections, control points, documents and the date."""

from collections.abc import Callable
from datetime import date

from nlagraph.read.assemble.builder import Builder
from nlagraph.read.assemble.front.sections import SectionTable
from nlagraph.read.assemble.references import appendix, related_document
from nlagraph.read.model.claims import UNREAD, Claim
from nlagraph.read.model.places import tidy_name
from nlagraph.vocabulary import NLA


def assemble_front(builder: Builder, claims: list[Claim]) -> None:
    table = SectionTable(builder)
    for claim in claims:
        builder.part = claim.part
        if claim.kind in _KINDS:
            _KINDS[claim.kind](claim, builder)
        else:
            _OF_THE_TABLE[claim.kind](table, claim)


def _control_point(claim: Claim, builder: Builder) -> None:
    point = builder.things.control_point(claim["point"])
    builder.facts.state(builder.facts.edition, claim.span, hasControlPoint=point)
    builder.facts.enter(point, claim.span, panelName=tidy_name(claim["panel"]))


def _control(claim: Claim, builder: Builder) -> None:
    """It counts only for the locations that this NLA describes."""
    places = (builder.things.place(name) for name in claim.texts("own") if name in builder.places)
    described = [one for one in places if builder.facts.has(one, "detailedIn")]
    # A panel may be named in place of its control point.
    for location in described if builder.things.is_control_point(claim["usual"]) else ():
        point = builder.things.control_point(claim["usual"])
        if not builder.facts.holds(location, "controlledWhenSwitchedInFrom", point):
            builder.facts.state(location, claim.span, usuallyControlledFrom=point)


def _other_post(claim: Claim, builder: Builder) -> None:
    """Its office works no signals, but a detector may report to it."""
    builder.facts.state(builder.facts.edition, claim.span, hasOffice=claim["point"])


def _related(claim: Claim, builder: Builder) -> None:
    number = claim["number"]
    if not (number.isdigit() and len(number) == 3):
        cause = "an NLA number has three digits"
        builder.damage(NLA.MalformedValue, f"NLA {number}", claim.span, cause, printed=f"NLA {number}")
    related_document(builder, claim.span, number, claim["title"])


def _title(claim: Claim, builder: Builder) -> None:
    facts, place = builder.facts, builder.things.place
    facts.enter(facts.edition, claim.span, title=claim["title"], editionOf=appendix(builder, claim["title"]))
    if claim["end"]:
        facts.state(facts.edition, claim.span, titleFrom=place(claim["start"]), titleTo=place(claim["end"]))


def _issue(claim: Claim, builder: Builder) -> None:
    builder.facts.state(
        builder.facts.edition,
        claim.span,
        effectiveDate=date.fromisoformat(claim["date"]) if claim["date"] else None,
        printedNumber=claim["number"],
        publishedMonth=claim["month"],
        version=claim["version"],
    )


def _unclear_date(claim: Claim, builder: Builder) -> None:
    span = claim.span
    builder.damage(NLA.MalformedValue, "Effective date", span, "it is not a date", span)


_KINDS: dict[str, Callable[[Claim, Builder], None]] = {
    "control": _control,
    "control-point": _control_point,
    "date": _issue,
    "issue": _issue,
    "number": _issue,
    "other-post": _other_post,
    "related": _related,
    "title": _title,
    "unclear-date": _unclear_date,
}
_OF_THE_TABLE = {
    "branch": SectionTable.branch,
    "garbled-cell": SectionTable.garbled_cell,
    "line-system": SectionTable.line_system,
    "opening": SectionTable.opening,
    "section": SectionTable.section,
    "table-note": SectionTable.note,
    UNREAD: SectionTable.unread,
}
