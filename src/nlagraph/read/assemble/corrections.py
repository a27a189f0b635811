"""Records each correction, and ties it to the passages that it changed."""

from collections.abc import Sequence

from nlagraph.read.assemble.facts import Facts
from nlagraph.read.model.reading import Corrected
from nlagraph.vocabulary import NLA


def record_corrections(facts: Facts, corrected: Sequence[Corrected]) -> None:
    """Its words are a document's, so they go where a facts-only extraction leaves them out."""
    for count, one in enumerate(corrected, 1):
        correction, span = one.correction, one.span
        node = facts.placed("correction", NLA.Correction, span)
        facts.node(node, NLA.Correction, f"Correction {count}")
        facts.add(node, text=span.printed, wording=correction.read_as, cause=correction.reason)
        for passage in facts.passages_over(span.origin, span.text.origin(span.end - 1)):
            facts.add(passage, correctedBy=node)
