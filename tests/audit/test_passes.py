from datetime import date

import pytest

from nlagraph import Network
from nlagraph.audit.passes import plan_passes
from tests.support.railway import FAULTS, TINY, generate, plant, write


@pytest.fixture(scope="module")
def network(tmp_path_factory):
    editions = generate(seed=3, editions=8, size=TINY)
    for edition, rule in zip(editions, FAULTS, strict=False):
        plant(edition, rule)
    return Network.load(*write(editions, tmp_path_factory.mktemp("railway")))


def test_each_edition_is_audited_once_and_never_beside_another_of_its_nla(network):
    passes = plan_passes(network.holdings, network.editions, date.max, size=3)

    assert len({edition.appendix for edition in network.editions}) < len(network.editions)
    assert sorted(each.id for plan in passes for each in plan.audited) == sorted(
        e.id for e in network.editions
    )
    assert all(len({each.appendix for each in plan.editions}) == len(plan.editions) for plan in passes)


def test_the_size_of_a_pass_changes_no_finding(network, monkeypatch):
    def audit_with(size):
        monkeypatch.setattr("nlagraph.audit.run.PASS_SIZE", size)
        return network.audit()

    whole, single = audit_with(100), audit_with(1)

    assert any(finding.is_fault for finding in whole.findings)
    assert (single.findings, single.coverage) == (whole.findings, whole.coverage)
