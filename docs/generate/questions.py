# ruff: noqa: E501 (a row of a Markdown table is one line)
from nlagraph.graph.sparql_text import PREDECLARED
from nlagraph.query.index.kinds import kind_label
from nlagraph.query.questions.library import Parameter, Question, questions

GUIDE = """\
# Questions

`nla query` answers a named question, a SPARQL file, or SPARQL text (`-` reads standard input). It sees the
editions in force today, or on the date given by `--as-of`, with all that they imply. With no argument it
lists the questions.

```console
$ nla query what-stops kb 287 d --data examples
$ nla query between 30 38 -p kind=signal --data examples
$ nla query 'SELECT ?name ?km {{ [] a nla:Station ; rdfs:label ?name ; nla:km ?km }} ORDER BY ?km'
```

## Values

The values that a question needs follow its name, in order; where it needs two, quote a name that has spaces.
A question that needs none takes a value for its first parameter. Any value can be given as `-p NAME=VALUE`.

| Type | Accepts |
|---|---|
| A thing | Its name in any case, spacing or dash, with or without its kind: `wg 735 d`, `detector 11 a`, `points 388`, `Otford station`, `Otford to Coalcliff`. Or its IRI. A near miss gets suggestions, and is never guessed. Tell namesakes apart with `at 47.115` or `in NLA 410` after the name |
| km | `51`, `51.000km`, or the name of a thing that has one km. Where a km lies on several routes, the question asks for `route` |
| line | `Up`, `Down` or the name of a line. [Where things lie](place.md#in-answers) says what it leaves out |
| kind | A class in words, singular or plural: `stations`, `slip detector`. It includes its subclasses |

A wrong value exits with 2. An answer with no rows exits with 0.

## Notes and warnings

Rows cite their edition and line. Standard error names the editions used, and warns of what bears on the answer:

- lost pages near what was asked about, and any other edition held that has them;
- text that could not be read, entries of unknown kind, and repaired values that the answer shows;
- a location whose own NLA is not held, and km that no edition covers;
- a draft of an NLA that was used, and files that were passed over or could not be read;
- what cannot be placed, such as a yard with one end missing.

Plain SPARQL is warned of every gap, since its subject is not known. The error for an unknown name says in which
gaps the thing could be. An empty cell means not stated, and a thing with no km may have [bounds](place.md).

## Formats

| `--format` | A named question | Plain SPARQL | Where the warnings go |
|---|---|---|---|
| `table` | Names, without empty columns | Terms | With `-o`, below the table |
| `csv` | Names, with a byte order mark for Excel | The W3C format | In a last column, `caveats` |
| `tsv` | The W3C format. After each `thing` (an IRI) comes `thingLabel` | The W3C format | In a last column, `caveats` |
| `json`, `xml` | As for `tsv` | The W3C formats | In the list `remarks`, and in comments |
| `turtle` | | For CONSTRUCT and DESCRIBE | In comments |

The column `caveats` is there only when there are warnings, and only its first cell is filled. If the answer has no
rows, the column's heading holds them. Plain SPARQL gains the column only with `-o`, so a pipe gets just the columns
that were selected.

In `table` and `csv` a decimal has at least three places. In `csv` an apostrophe comes before text that a
spreadsheet would run as a formula.

## SPARQL

- The default graph is the date's view: the ontology, stated facts and inferences.
- Each edition held, in force or not, is a named graph of its stated facts. So is each linkset.
- `FROM` only selects among those graphs. `SERVICE` and updates are refused.
- Predeclared prefixes: {prefixes}. A misspelt `nla:` term is an error.
- Rows without `ORDER BY` are sorted by their columns.
- `-p name=value` binds `?name`: to a number, an `<IRI>` or a prefixed name, or else to a string. Double
  quotes force a string.

## Writing a question

A file in `queries/` is a question under its own name, and any other file can be given by its path.

```sparql
# Which platforms has a station? Further sentences are details.
#
# @param station nla:Station  The station.
# @example station=Otford
# @list number
PREFIX nla: <https://w3id.org/nlagraph/def#>
SELECT ?station ?number (?station AS ?source)
WHERE {{
  VALUES ?station {{ UNDEF }}
  ?station nla:hasPlatform/nla:platformNumber ?number .
}}
```

| In the file | Meaning |
|---|---|
| `@param NAME TYPE help` | `[NAME]` is optional, and `[NAME=VALUE]` has a default. TYPE is `km`, `number`, `text`, `words` (each is bound in lower case, as the start of a word to look for), `yes-no`, `kind`, `line`, `thing`, classes such as `nla:Location\\|nla:Feature` (a name in full wins, then the first class with a match; with `\\|km` last, a km may be given, as `?km`), or a property whose values are allowed |
| `VALUES ?name {{ UNDEF }}` | Where the value is bound, as an RDF term. Each parameter of a file in `queries/` needs one. The `km` also bind `?route`, and the lowest and highest bind `?lowKm` and `?highKm`. With a `?NAMERoute` for each, they may be on different routes. `?within` widens the stretch that is checked for gaps |
| `?source` | A passage, position or thing, shown as `edition` and `line` |
| `@example` | Values that a test runs on the shipped graph |
| `@list` | Variables whose values are gathered into one cell |
| `@parts` | The parts of an NLA in which damage matters, by their headings in lower case and split by commas, or `none`. Without it, all |
| `@everywhere` | A gap anywhere matters, not only one near what is asked about |
| `@outwards` | For a search outwards from a km, the variables that hold the km which it reached. Gaps matter only that far |
| `@if-empty` | A note to show when there are no rows |
| `@caveats` | Files in `queries/caveats/`, each of which gives a `?caveat` about a `?thing` or its edition |

Oxigraph orders joins without statistics. Inside `OPTIONAL`, put a pattern that only tests a value in
`FILTER EXISTS`.

## The questions
"""


def page() -> str:
    prefixes = ", ".join(f"`{name}:`" for name in sorted(PREDECLARED))
    return "\n".join([GUIDE.format(prefixes=prefixes), *map(_entry, questions().values())])


def _entry(question: Question) -> str:
    words = " ".join(filter(None, [question.summary, question.details]))
    rows = [f"| `{each.name}` | {_type(each)} | {each.help} |" for each in question.parameters]
    table = ["| Parameter | Type | |", "|---|---|---|", *rows, ""] if rows else []
    head = [f"### {question.name}", "", f"{words} ([SPARQL](../../queries/{question.name}.rq))", ""]
    return "\n".join([*head, *table, "```sh", question.example_command, "```", ""])


def _type(parameter: Parameter) -> str:
    words = " or ".join(map(kind_label, parameter.terms)) or parameter.type
    words += " or km" * parameter.takes_km
    if parameter.default:
        return f"{words}, {parameter.default} by default"
    return words if parameter.is_required else f"{words}, optional"
