"""Scores the reader and the rules on the invented NLAs and sentences in `unseen/`, which are model-labelled.

Only a set's first score says anything about unseen documents. For a new figure, replace them with a new set.
"""

import json
import re
from collections import Counter
from pathlib import Path

from nlagraph import Network, read_document
from nlagraph.read import Reader
from tests.support.reading import Graph, nla

FOLDER = Path(__file__).with_name("unseen")
_OF_THE_LIST = {"hasEntry", "hasPosition", "label", "listedAfter", "source", "sourceSha256"}


def labelled(name):
    return json.loads((FOLDER / f"{name}.json").read_text(encoding="utf-8"))


def is_read(fact, reading):
    """Whether a claim on the fact's line has its km and, for a list, a speed or a length, its values."""
    claims = [
        claim
        for claim in reading.claims
        if claim.kind != "not-in-force"
        and any(line.number == fact["line"] for line, *_ in claim.span.stretches())
    ]
    values = {
        value.text.replace("-", "") for claim in claims for slot in claim.slots.values() for value in slot
    }
    if fact["km"] is not None and not any(float(one.value) == fact["km"] for one in _kms(claims)):
        return False
    if fact["kind"] == "stop list":
        signals = re.findall(r"[A-Z]{2}[- ]?\d+ ?[A-Z]{0,2}\b", fact["label"].partition(":")[2])
        return {re.sub("[- ]", "", signal) for signal in signals} <= values
    if fact["kind"] in ("speed", "length"):
        return not values.isdisjoint(re.findall(r"\d+", fact["label"]))
    return bool(claims)


def _kms(claims):
    return [
        value for claim in claims for slot in claim.slots.values() for value in slot if value.type == "km"
    ]


def score_documents(score):
    for name, expected in labelled("expected").items():
        reading, audit = read_document(FOLDER / name), Network.load(FOLDER / name).audit(suggest=False)
        score.update(f"facts {'read' if is_read(fact, reading) else 'missed'}" for fact in expected["facts"])
        faults = [one for one in audit.findings if one.finding_class in ("contradiction", "gap")]
        others = {one for one in faults if one.severity != "info"}
        for planted in expected["planted"]:
            naming = {one for one in faults if re.search(planted["message"], one.message, re.IGNORECASE)}
            score[f"planted faults {'caught' if naming else 'missed'}"] += 1
            others -= naming
        score["other errors and warnings"] += len(others)


def _read(**parts):
    rows = "Ash–Birch\tRVD double-line\nBirch–Cedar\tRVD double-line"
    intro = "The Valley line is Rail Vehicle Detection (RVD) territory:"
    text = nla(
        title="Ash–Cedar", intro=intro, rows=rows, heading="Birch 25.000km", last="Cedar 30.000km", **parts
    )
    reading = Reader().read_bytes(text.encode(), "entry.txt")
    return Graph(reading.triples), reading.unread


def _facts(entry):
    graph, unread = _read(details="- " + entry.replace("\n", "\n- "))
    things = [node for node in graph.nodes.values() if "/edition/" not in node.iri]
    return {
        (n.label, term, value) for n in things for term in n.terms.keys() - _OF_THE_LIST for value in n[term]
    }, unread


def score_rewordings(score):
    for pair in labelled("rewordings"):
        (house, _), (reworded, unread) = _facts(pair["house"]), _facts(pair["reworded"])
        if pair["same"]:
            score[
                f"rewordings {'unread' if unread else 'the same' if house == reworded else 'different'}"
            ] += 1
        else:
            score[f"denials {'read as the fact' if house == reworded else 'not read as the fact'}"] += 1


def score_duties(score):
    for sentence in labelled("duties"):
        graph, _ = _read(instructions=f"Working\n\n{sentence['text']}")
        found = Counter(
            (bearer, *duty["modality"], *duty["action"])
            for duty in graph.all("Duty")
            for bearer in duty["bearer"] or [None]
        )
        wanted = Counter((duty["bearer"], duty["modality"], duty["action"]) for duty in sentence["duties"])
        score.update({"duties right": (found & wanted).total(), "duties missed": (wanted - found).total()})
        score["duties wrong"] += (found - wanted).total()


if __name__ == "__main__":
    score = Counter()
    for part in (score_documents, score_rewordings, score_duties):
        part(score)
    for measure, count in sorted(score.items()):
        print(f"{measure}: {count}")
