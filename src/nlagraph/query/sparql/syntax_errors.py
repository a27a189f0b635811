"""Says what is wrong with a query that does not parse.

The parser lists what it tried last, as in "expected OPTIONAL" for a missing full stop, which misleads.
"""

import re
from collections.abc import Iterator

from nlagraph.graph.sparql_text import PREDECLARED, SparqlText

_PLACE = re.compile(r"error at (\d+):(\d+): (.*)", re.DOTALL)
_BRACKETS = {"{": "}", "(": ")", "[": "]"}
# A query's outline has its keywords and marks, with ? for each variable and T for each other term.
_STAND_INS: dict[str | None, str] = {"variable": "?", "name": "T", "iri": "T", "string": "T"}
_SLIPS = {
    r"[“”‘’]": "use straight quotation marks",
    r"^(?!.*\b(SELECT|ASK|CONSTRUCT|DESCRIBE)\b)": "a query begins with SELECT, ASK, CONSTRUCT or DESCRIBE",
    r"^[^{]*$": "the patterns to match are missing, as in WHERE { ?s a nla:Signal }",
    r"SELECT (DISTINCT )?(\? )*(COUNT|SUM|MIN|MAX|AVG) \(": "name the result, as in (COUNT(?s) AS ?n)",
    r"SELECT (DISTINCT )?(\? )*,": "put spaces between the variables, with no commas",
    r"SELECT (DISTINCT )?(\? )*(?!WHERE|FROM|DISTINCT|REDUCED)\w": "a variable begins with ?",
    r"FILTER [?T!]": "put the condition of FILTER in brackets",
    r"(LIMIT|OFFSET) \d+ (ORDER|GROUP)": "LIMIT and OFFSET come after GROUP BY and ORDER BY",
    r"[?T] [?T] (?!FILTER|OPTIONAL|BIND|VALUES|MINUS|TRUE|FALSE)[A-Z]\w+ [.;}]": (
        "a term needs its prefix, as in nla:Signal, and a name needs quotation marks"
    ),
    r"[{.] [?T] [?T] [}.]": "a pattern needs a subject, a property and a value",
    r"([{.] [?T]|;) [?T] [?T] [?T]": "put a full stop between one pattern and the next",
}


def syntax_cause(query: SparqlText, message: str) -> str:
    if unknown := [prefix for prefix in query.undeclared_prefixes if prefix not in PREDECLARED]:
        known = ", ".join(f"{name}:" for name in sorted(PREDECLARED))
        return f"not valid SPARQL: the prefix {unknown[0]}: is not declared. Predeclared are {known}"
    found = _PLACE.match(message)
    if not found:
        return f"not valid SPARQL: {message}"
    line, column = int(found[1]), int(found[2])
    before = "".join(query.text.split("\n")[line - 1 : line])[: column - 1][-30:].strip()
    near = f", near '{before}'" if before else ""
    advice = next(_advice(query, found[3]), None)
    return f"not valid SPARQL at line {line}, column {column}{near}{f': {advice}' if advice else ''}"


def _advice(query: SparqlText, expected: str) -> Iterator[str]:
    """The likeliest first."""
    if "variable that is unbound" in expected:
        yield "each variable that is selected beside an aggregate must be in GROUP BY"
    if any(kind == "string" and (len(text) < 2 or text[-1] != text[0]) for kind, text in query.words):
        yield "a quotation mark is not closed"
    outline = ["T" if text == "a" else _STAND_INS.get(kind, text.upper()) for kind, text in query.words]
    for opening, closing in _BRACKETS.items():
        if surplus := outline.count(opening) - outline.count(closing):
            yield f"a {opening} is not closed" if surplus > 0 else f"there is a {closing} too many"
    yield from (advice for slip, advice in _SLIPS.items() if re.search(slip, " ".join(outline)))
