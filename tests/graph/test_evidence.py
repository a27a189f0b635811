from dataclasses import replace

import pytest

from nlagraph import Evidence

PLACE = Evidence("edition", line=3, column=1, end_line=3, end_column=9, page=1, quote="Gate", mark=(0, 2))


@pytest.mark.parametrize(
    "later",
    [{"line": 4}, {"column": 2}, {"mark": (1, 2)}, {"end_line": 4}, {"end_column": 10}, {"quote": "Gate."}],
    ids=str,
)
def test_two_places_never_tie_so_a_report_is_the_same_from_run_to_run(later):
    assert PLACE.order < replace(PLACE, **later).order
