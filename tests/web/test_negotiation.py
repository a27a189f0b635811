import pytest

from nlagraph.web.negotiation import negotiate

OFFERED = ["application/json", "application/xml", "text/csv", "text/html"]


@pytest.mark.parametrize(
    ("accept", "chosen"),
    [
        (None, "application/json"),
        (" ", "application/json"),
        ("*/*", "application/json"),
        ("text/*", "text/csv"),
        ("TEXT/CSV; charset=UTF-8", "text/csv"),
        ("text/csv, application/json", "text/csv"),
        ("*/*, text/html", "text/html"),
        ("text/csv;q=0.5, application/xml;q=0.6", "application/xml"),
        ("text/csv ; Q=0.1 , */*;q=0.2", "application/json"),
        ("application/json;q=0, */*", "application/xml"),
        ("text/*;q=0, text/html", "text/html"),
        ("image/gif, *; q=.2", "application/json"),
        ("text/csv;q=high", "text/csv"),
        ("image/png", None),
        ("*/*;q=0", None),
        (";;,,", None),
    ],
)
def test_choice(accept, chosen):
    assert negotiate(accept, OFFERED) == chosen
