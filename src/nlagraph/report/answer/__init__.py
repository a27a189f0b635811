"""The formats of an answer, which the command line, the web pages and the endpoint share."""

from typing import Literal

AnswerFormat = Literal["table", "json", "csv", "tsv", "xml", "turtle"]

# The W3C formats for rows. A client that has no preference gets the first.
RESULT_MEDIA_TYPES: dict[AnswerFormat, str] = {
    "json": "application/sparql-results+json",
    "xml": "application/sparql-results+xml",
    "csv": "text/csv",
    "tsv": "text/tab-separated-values",
}
MEDIA_TYPES: dict[AnswerFormat, str] = {"table": "text/plain", **RESULT_MEDIA_TYPES, "turtle": "text/turtle"}
