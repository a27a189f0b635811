"""Brings the verdicts of all editions down to one for each thing."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from nlagraph.link.names import signal_name, station_name
from nlagraph.link.result import Link, Unlinked, Verdict
from nlagraph.prose import listed


def reconciled(verdicts: Iterable[Verdict]) -> dict[str, Verdict]:
    """By the thing's IRI. Of equal verdicts the last is kept."""
    by_subject = defaultdict(list)
    for verdict in verdicts:
        by_subject[verdict.subject].append(verdict)
    chosen = {subject: _one_of(each) for subject, each in by_subject.items()}
    claims = defaultdict(list)
    for link in chosen.values():
        if isinstance(link, Link) and link.target_id and link.kind != "platform":
            name = signal_name(link.label)
            claims[link.kind, link.target_id, name and name.number].append(link)
    for links in claims.values():
        if len({_identity(link) for link in links} - {""}) > 1:
            rivals = listed(sorted(link.label for link in links), most=3)
            chosen |= {link.subject: _doubted([link], f"one record fits {rivals}") for link in links}
    return chosen


def _one_of(verdicts: Sequence[Verdict]) -> Verdict:
    links = [verdict for verdict in verdicts if isinstance(verdict, Link)]
    if len({link.target for link in links}) > 1:
        return _doubted(links, "it fits one record in one edition and another in another")
    doubtful = [verdict for verdict in verdicts if isinstance(verdict, Unlinked) and verdict.candidates]
    return (links or doubtful or verdicts)[-1]


def _identity(link: Link) -> str:
    """Things that differ in this cannot share a record."""
    name = signal_name(link.label) if link.kind == "signal" else None
    return name.prefix if name else station_name(link.label).key


def _doubted(links: Sequence[Link], reason: str) -> Unlinked:
    targets = tuple(dict.fromkeys(link.target for link in links))
    return Unlinked(links[0].kind, links[0].label, links[0].subject, reason, targets)
