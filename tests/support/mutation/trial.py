"""Draws faults, plants each alone in its document, and audits the result."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

from nlagraph import Network
from tests.support.mutation.fault import KINDS, Fault


@dataclass(frozen=True)
class Trial:
    kind: str
    document: Path
    fault: Fault
    # The findings that the document did not have before, and that name the fault.
    findings: list

    @property
    def is_caught(self):
        """A finding that only says that a check could not be made does not count."""
        return any(finding.finding_class != "uncheckable" for finding in self.findings)

    def __str__(self):
        text, (start, end) = _text(self.document), self.fault.span
        place = f"{self.document.name}:{text.count(chr(10), 0, start) + 1}"
        return f"{self.kind}: {place}: {text[start:end][:60]!r} to {self.fault.replacement[:60]!r}"


def sample(documents, seed, each):
    """Up to `each` faults of every kind, drawn evenly from all the places in all the documents."""
    for kind, faults_in in KINDS.items():
        random = Random(f"{seed} {kind}")
        places = [(kind, path, fault) for path in documents for fault in faults_in(_text(path), random)]
        yield from random.sample(places, min(each, len(places)))


def run_trial(kind, document, fault):
    with TemporaryDirectory() as folder:
        mutant = Path(folder, document.name)
        mutant.write_text(fault.planted_in(_text(document)), encoding="utf-8")
        new = [
            each
            for each in Network.load(mutant).audit(suggest=False).findings
            if each.id not in known_ids(document)
        ]
    return Trial(kind, document, fault, [each for each in new if fault.is_named_by(each.message)])


@cache
def _text(document):
    return document.read_text(encoding="utf-8")


@cache
def known_ids(document):
    return {finding.id for finding in Network.load(document).audit(suggest=False).findings}
