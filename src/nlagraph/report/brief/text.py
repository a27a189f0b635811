"""A brief for the terminal."""

from collections.abc import Iterator

from nlagraph.brief.result import WARNING, Brief
from nlagraph.prose import DISCLAIMER, listed
from nlagraph.report.brief.wording import APPROXIMATE, NO_FINDINGS, cited, duties_in, name_of, remarks_on
from nlagraph.report.terminal import Painter, wrapped


def lines(brief: Brief, paint: Painter) -> Iterator[str]:
    yield paint(brief.title, "bold")
    names = listed([edition.name for edition in brief.editions.values()])
    yield from wrapped(" ".join([f"As of {brief.as_of}, from {names}.", *brief.notes]))
    yield ""
    yield from paint.wrapped(WARNING, "yellow")
    width = max((len(item.where) for item in brief.items), default=0) + 2
    indent = " " * (width + 4)
    for heading, items in brief.groups().items():
        yield from ("", paint(heading, "bold"))
        for item in items:
            words = ": ".join(filter(None, [name_of(item), remarks_on(item)]))
            words = _with_place(words, cited(item.evidence, brief))
            yield from wrapped(words, f"  {item.where:{width}}", indent)
            yield from wrapped(duties_in(item, brief), indent)
    if brief.procedures:
        yield from ("", "`nla query procedure NAME` gives the duties in full, with their conditions.")
    yield from ("", paint("Open findings", "bold"))
    for finding in brief.findings:
        words = _with_place(finding.message, cited(finding.evidence, brief))
        yield from wrapped(words, f"  {finding.severity}: ")
    yield from wrapped("" if brief.findings else NO_FINDINGS, "  ")
    yield from ("", paint("What is not known", "bold"))
    for sentence in (*brief.caveats, APPROXIMATE):
        yield from wrapped(sentence, "  - ")
    yield from ("", DISCLAIMER)


def _with_place(words: str, place: str) -> str:
    return f"{words}  [{place}]" if place else words
