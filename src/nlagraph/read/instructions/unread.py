"""Reports unread words of the parts that give no claims."""

from collections.abc import Iterable

from pyoxigraph import NamedNode

from nlagraph.read.assemble import unread
from nlagraph.read.assemble.builder import Builder
from nlagraph.read.extract.unread import unread_claim
from nlagraph.read.instructions.km import cited_km
from nlagraph.read.instructions.signals import in_prose
from nlagraph.read.model.text import Span
from nlagraph.read.wordings import load_wordings


def has_km_or_signal(span: Span) -> bool:
    return bool(cited_km(span) or in_prose(span, set()))


def report_unread(
    builder: Builder,
    span: Span,
    where: str,
    *,
    obscures: Iterable[NamedNode | None] = (),
    concerns: Iterable[NamedNode] = (),
) -> None:
    claim = unread_claim(load_wordings(), builder.part, span, builder.things.signal_prefixes)
    unread.report_unread(builder, claim, where, obscures=obscures, concerns=concerns)
