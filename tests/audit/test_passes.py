from nlagraph import Network
from tests.support.railway import FAULTS, TINY, generate, plant, write


def test_the_size_of_a_pass_changes_no_finding(tmp_path, monkeypatch):
    editions = generate(seed=3, editions=8, size=TINY)
    for edition, rule in zip(editions, FAULTS, strict=False):
        plant(edition, rule)
    network = Network.load(*write(editions, tmp_path))

    def audit_with(size):
        monkeypatch.setattr("nlagraph.audit.run.PASS_SIZE", size)
        return network.audit(suggest=False)

    whole, single = audit_with(100), audit_with(1)

    assert whole.superseded
    assert any(finding.is_fault for finding in whole.findings)
    assert len({(finding.id, finding.edition) for finding in whole.findings}) == len(whole.findings)
    assert (single.findings, single.coverage) == (whole.findings, whole.coverage)
