"""Scores the reader and the rules on the invented NLAs and sentences in `unseen/`, which are model-labelled.

    python -m bench.accuracy [FOLDER]

Only a set's first score says anything about unseen documents. For a new figure, replace them with a new set.
"""

import json
import re
import sys
from collections import Counter
from pathlib import Path

from nlagraph import InputError, Network, read_document
from nlagraph.read import Reader
from tests.support.reading import Graph, nla, things_stated

FOLDER = Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).with_name("unseen")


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


def score_documents():
    for name, expected in labelled("expected").items():
        try:
            reading, audit = read_document(FOLDER / name), Network.load(FOLDER / name).audit(suggest=False)
        except InputError as error:
            yield "documents refused", str(error)
            yield from [("facts missed", "")] * len(expected["facts"])
            yield from [("faults missed", "")] * len(expected["planted"])
            continue
        for fact in expected["facts"]:
            yield ("facts read", "") if is_read(fact, reading) else ("facts missed", f"{name}: {fact}")
        faults = [one for one in audit.findings if one.finding_class in ("contradiction", "gap")]
        others = {one for one in faults if one.severity != "info"}
        for planted in expected["planted"]:
            naming = {one for one in faults if re.search(planted["message"], one.message, re.IGNORECASE)}
            yield ("faults caught", "") if naming else ("faults missed", f"{name}: {planted['fault']}")
            others -= naming
        yield from (("other errors and warnings", f"{name}: {one.message}") for one in others)


def _read(**parts):
    rows = "Ash–Birch\tRVD double-line\nBirch–Cedar\tRVD double-line"
    intro = "The Valley line is Rail Vehicle Detection (RVD) territory:"
    text = nla(
        title="Ash–Cedar", intro=intro, rows=rows, heading="Birch 25.000km", last="Cedar 30.000km", **parts
    )
    return Reader().read_bytes(text.encode(), "entry.txt")


def score_rewordings():
    for pair in labelled("rewordings"):
        house, other = (
            _read(details="- " + pair[key].replace("\n", "\n- ")) for key in ("house", "reworded")
        )
        is_same = things_stated(house) == things_stated(other)
        if not pair["same"]:
            yield ("denials read as the fact", pair) if is_same else ("denials not read as the fact", "")
        elif other.unread or not is_same:
            yield f"rewordings {'unread' if other.unread else 'different'}", pair
        else:
            yield "rewordings the same", ""


def score_duties():
    for sentence in labelled("duties"):
        graph = Graph(_read(instructions=f"Working\n\n{sentence['text']}").triples)
        found = Counter(
            (bearer, *duty["modality"], *duty["action"])
            for duty in graph.all("Duty")
            for bearer in duty["bearer"] or [None]
        )
        wanted = Counter((duty["bearer"], duty["modality"], duty["action"]) for duty in sentence["duties"])
        yield from (("duties right", "") for _ in (found & wanted).elements())
        for measure, duties in (("duties missed", wanted - found), ("duties wrong", found - wanted)):
            yield from ((measure, f"{duty} in: {sentence['text']}") for duty in duties.elements())


if __name__ == "__main__":
    results = [*score_documents(), *score_rewordings(), *score_duties()]
    for measure, count in sorted(Counter(measure for measure, _ in results).items()):
        print(f"{measure}: {count}", *(case for own, case in results if own == measure and case), sep="\n  ")
