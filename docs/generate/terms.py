from collections import defaultdict
from pathlib import Path

from pyoxigraph import parse

from nlagraph.graph.inference import rules
from nlagraph.graph.ontology import inferred_terms, name_of
from nlagraph.resources import ONTOLOGY
from nlagraph.vocabulary import NLA, RDFS, SKOS


def page() -> str:
    parts = ["# Terms", f"`nla:` is `{NLA.iri}`. Only inference gives values to a term marked *inferred*."]
    for file in sorted(ONTOLOGY.glob("*.ttl")):
        if rows := _rows(file):
            parts += [
                f"## [{file.name}](../../ontology/{file.name})",
                "\n".join(["| Term | Definition |", "|---|---|", *rows]),
            ]
    written = (
        f"| [{r.name}](../../{r.file.relative_to(ONTOLOGY.parent)}) | {r.summary} |"
        for r in rules()
        if r.file
    )
    return "\n\n".join([*parts, "## Inference rules", "\n".join(["| Rule | Says |", "|---|---|", *written])])


def _rows(file: Path) -> list[str]:
    quads = list(parse(path=file))
    notes = defaultdict(list)
    for subject, predicate, value, _ in quads:
        if predicate in (RDFS.subClassOf, RDFS.subPropertyOf):
            notes[subject].append(f" ⊂ `{name_of(value)}`")
    for term in inferred_terms():
        notes[term].append(" *inferred*")
    return [
        f"| `{name_of(term)}`{''.join(notes[term])} | {text.value} |"
        for term, predicate, text, _ in quads
        if predicate == SKOS.definition and name_of(term)
    ]
