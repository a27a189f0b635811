"""An explanation as JSON."""

from nlagraph.explain.explanation import Derivation, Explanation, Step
from nlagraph.prose import DISCLAIMER
from nlagraph.report.data import Data, as_json, data_of, fields_of


def render(explanation: Explanation) -> str:
    return as_json(
        {
            "editions": list(explanation.editions.values()),
            "things": [fields_of(each.thing) | fields_of(each, "thing") for each in explanation.descriptions],
            "caveats": explanation.caveats,
            "notice": DISCLAIMER,
        }
    )


@data_of.register
def _step(step: Step) -> Data:
    return fields_of(step, "condition_key")


@data_of.register
def _derivation(why: Derivation) -> Data:
    return fields_of(why, "rests_on_convention") | {"convention": why.rests_on_convention}
