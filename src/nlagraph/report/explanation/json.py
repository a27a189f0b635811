"""An explanation as JSON."""

from dataclasses import asdict

from nlagraph.explain.explanation import Description, Explanation, Fact, Named, Step
from nlagraph.prose import DISCLAIMER
from nlagraph.report.data import as_json, edition_data, evidence_data


def explanation_as_json(explanation: Explanation) -> str:
    return as_json(
        {
            "editions": list(map(edition_data, explanation.editions.values())),
            "things": list(map(_description, explanation.descriptions)),
            "caveats": explanation.caveats,
            "disclaimer": DISCLAIMER,
        }
    )


def _description(description: Description) -> dict[str, object]:
    return {
        **_named(description.thing),
        "kinds": list(map(_named, description.kinds)),
        "evidence": list(map(evidence_data, description.evidence)),
        "stated": list(map(_fact, description.stated)),
        "inferred": list(map(_fact, description.inferred)),
        "incoming": list(map(_fact, description.incoming)),
        "alarm": description.alarm and asdict(description.alarm),
        "procedures": [
            {"instruction": _named(procedure.instruction), "steps": list(map(_step, procedure.steps))}
            for procedure in description.procedures
        ],
    }


def _step(step: Step) -> dict[str, object]:
    fields = {name: value for name, value in asdict(step).items() if name != "condition_key"}
    return fields | {"evidence": list(map(evidence_data, step.evidence))}


def _fact(fact: Fact) -> dict[str, object]:
    why = fact.derivation
    return {
        "subject": _named(fact.subject),
        "predicate": _named(fact.predicate),
        "value": _named(fact.value),
        "inferred": fact.is_inferred,
        "evidence": list(map(evidence_data, fact.evidence)),
        "derivation": why
        and {
            "rule": why.rule,
            "summary": why.summary,
            "convention": why.rests_on_convention,
            "premises": list(map(_fact, why.premises)),
        },
    }


def _named(named: Named) -> dict[str, object]:
    return {"label": named.label, "iri": named.iri}
