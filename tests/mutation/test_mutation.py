"""One fault of each kind, planted in the example NLAs. docs/develop/measurements.md has the method."""

from pathlib import Path

import pytest

from tests.support.mutation import KINDS, run_trial, sample
from tests.support.mutation.fault import Fault

EXAMPLES = sorted(Path(__file__).parents[2].glob("examples/*.md"))
DRAWN = list(sample(EXAMPLES, seed=1, each=30))
ONE_OF_EACH = {kind: (kind, path, fault) for kind, path, fault in DRAWN if fault.is_detectable}


@pytest.mark.parametrize("kind", ONE_OF_EACH)
def test_a_detectable_fault_gives_a_new_finding_that_names_it(kind, rereading):
    trial = run_trial(*ONE_OF_EACH[kind])

    assert trial.is_caught, str(trial)


def test_a_document_left_as_it_was_catches_nothing():
    unchanged = Fault((0, 0), "", ("Slip detector",), is_detectable=True)

    trial = run_trial("none", EXAMPLES[1], unchanged)

    assert not trial.findings


def test_every_kind_has_a_place_and_changes_the_text():
    assert {kind for kind, _, _ in DRAWN} == set(KINDS)
    for _, path, fault in DRAWN:
        text = path.read_text(encoding="utf-8")
        assert fault.planted_in(text) != text


def test_a_seed_draws_the_same_faults_again():
    assert list(sample(EXAMPLES, seed=1, each=30)) == DRAWN != list(sample(EXAMPLES, seed=2, each=30))
