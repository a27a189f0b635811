"""Finds what a brief lists, by the questions in `queries/brief/`."""

from collections.abc import Callable, Iterable, Mapping
from datetime import date
from itertools import groupby

from pyoxigraph import NamedNode

from nlagraph.audit.finding import Finding
from nlagraph.brief.items import ListedThing, absences, items_of
from nlagraph.brief.result import Brief
from nlagraph.errors import InputError
from nlagraph.explain.procedures import procedure_of
from nlagraph.graph.edition import Edition
from nlagraph.graph.holdings import Holdings
from nlagraph.graph.view import Row, Term, View, as_number
from nlagraph.prose import listed, natural
from nlagraph.query.asking import answerer_for
from nlagraph.query.index.route_coverage import Stretch
from nlagraph.query.index.store_index import Index
from nlagraph.query.questions.library import brief_query, question_named
from nlagraph.query.sparql.store import rows_about
from nlagraph.vocabulary import NLA, text_of

FindingsOf = Callable[[list[Edition]], Iterable[Finding]]


def brief(holdings: Holdings, day: date, request: Mapping[str, str], findings_of: FindingsOf) -> Brief:
    """The request has `from` and `to`, and may have `route` and `line`."""
    view, answerer, between = holdings.view(day), answerer_for(holdings, day), question_named("between")
    index, arguments = answerer.index, answerer.read(between, request)
    stretch = arguments.stretch
    assert stretch is not None
    _require_covered(stretch, index)
    ends = {"from": str(stretch.start), "to": str(stretch.end), "route": text_of(stretch.route)}
    within, around = (answerer.ask(each, {**request, **ends}) for each in (between, brief_query("around")))
    here, nearby = _gathered(within.rows, around.rows, stretch, view)
    here |= _instructions(here, index)
    laid = rows_about(index.store, brief_query("duties").text, here)
    duties = sorted(laid, key=lambda row: str(row["thing"]))
    here |= {row["duty"]: ListedThing(row["duty"], duty_of=row["thing"]) for row in duties}
    items = items_of((nearby | here).values(), view, index)
    on_stretch = set(map(text_of, index.coverage.editions_on(stretch)))
    cited = on_stretch | {place.edition for item in items for place in item.evidence}
    editions = {id: edition for id, edition in view.editions.items() if id in cited}

    audited = [edition for id, edition in editions.items() if id in (on_stretch or cited)]

    def is_open_here(finding: Finding) -> bool:
        is_at = finding.km is not None and stretch.start <= finding.km <= stretch.end
        subject = NamedNode(finding.subject_iri) if ":" in finding.subject_iri else None
        routes = view.objects(subject, NLA.onRoute) if subject else []
        is_here = subject in here or (is_at and stretch.route in (routes or [stretch.route]))
        return is_here and finding.waiver is None and finding.finding_class != "uncheckable"

    return Brief(
        route=index.label(stretch.route),
        from_km=stretch.start,
        to_km=stretch.end,
        line=next(map(index.label, arguments.bindings["line"]), None),
        as_of=day,
        editions=editions,
        items=items,
        procedures={
            text_of(owner): procedure_of(view, owner, (row["duty"] for row in rows))
            for owner, rows in groupby(duties, lambda row: row["thing"])
        },
        findings=tuple(filter(is_open_here, findings_of(audited))),
        lost=tuple(
            (max(lost.start, stretch.start), min(lost.end, stretch.end))
            for lost in sorted(index.coverage.lost.values(), key=lambda lost: (lost.start, lost.end))
            if lost.meets(stretch)
        ),
        notes=tuple(arguments.notes),
        caveats=tuple(dict.fromkeys([*within.caveats, *around.caveats, *absences(items)])),
    )


def _require_covered(stretch: Stretch, index: Index) -> None:
    """Pages that are lost from the end of an NLA may have reached any km, so they do not count."""
    stated = [each for each in index.coverage.stated if each.route == stretch.route]
    is_lost = any(
        each.meets(stretch) and (each.end - each.start).is_finite() for each in index.coverage.lost.values()
    )
    if not is_lost and not any(each.start <= stretch.end and stretch.start <= each.end for each in stated):
        stated.sort(key=lambda each: each.start)
        held = listed([f"{each.start:.3f} to {each.end:.3f} km" for each in stated])
        route = index.label(stretch.route)
        cause = f"no NLA in force is known to cover this range. On the {route} route they cover {held}"
        raise InputError(f"{stretch.start:.3f} to {stretch.end:.3f} km", cause)


def _gathered(
    within: Iterable[Row], around: Iterable[Row], stretch: Stretch, view: View
) -> tuple[dict[Term, ListedThing], dict[Term, ListedThing]]:
    """What is on the stretch, or may be; and what is only listed for its sake."""
    here: dict[Term, ListedThing] = {}
    nearby: dict[Term, ListedThing] = {}
    for row in within:
        # A yard limit is shown by its signal.
        if not view.objects(row["thing"], NLA.markedBy):
            relation = "may be outside" if "outside" in text_of(row.get("certainty")) else None
            here[row["thing"]] = ListedThing(row["thing"], relation, as_number(row.get("km")))
    for row in sorted(around, key=lambda row: text_of(row.get("relation"))):
        thing, relation = row["thing"], text_of(row.get("relation")) or None
        if "stretch" in row and view.is_a(row["stretch"], NLA.Yard):
            here[thing] = ListedThing(thing, yard=row["stretch"])
        elif view.is_a(thing, NLA.Section) or view.is_a(thing, NLA.MonitoredArea):
            here[thing] = ListedThing(thing, relation)
        else:
            if (km := as_number(row.get("nearestKm"))) is not None:
                relation = f"{relation}, {max(stretch.start - km, km - stretch.end):.3f} km away"
            nearby.setdefault(thing, ListedThing(thing, relation, km))
    return here, nearby


def _instructions(here: Mapping[Term, ListedThing], index: Index) -> dict[Term, ListedThing]:
    reasons: dict[Term, set[str]] = {}
    parents = {}
    for row in rows_about(index.store, brief_query("instructions").text, here):
        reasons.setdefault(row["instruction"], set()).add(index.label(row["about"]))
        if "parent" in row:
            parents[row["instruction"]] = f"part of {index.label(row['parent'])}"
    return {
        each: ListedThing(each, parents.get(each) or f"for {listed(sorted(names, key=natural), most=3)}")
        for each, names in reasons.items()
        if each not in here
    }
