"""The figures, rules, roles, signals and NLAs that any statement may cite."""

from pyoxigraph import NamedNode

from nlagraph.read.assemble.builder import Builder
from nlagraph.read.assemble.references import citation
from nlagraph.read.instructions.km import read_km
from nlagraph.read.instructions.roles import roles_in
from nlagraph.read.instructions.signals import RULE_PREFIX, Named, in_prose, mention
from nlagraph.read.layout.title import TITLE, tidy_title
from nlagraph.read.model.grammar import EXACT_KM, pattern
from nlagraph.read.model.text import Span
from nlagraph.vocabulary import slug

_FIGURE = pattern(
    r"\b(?P<speed>\d{1,3}) ?(?:kph|km ?/ ?h(?:ou)?r?|km per hour)\b(?P<below> (?:below|under|less than)\b)?"
    r"|\b(?P<time>\d{1,3})~(?P<unit>second|minute|hour)s?\b"
    r"|(?<![\d.])\b(?P<distance>\d{1,5}) ?(?:metres?|m)\b"
    rf"|\b(?P<rule>{RULE_PREFIX}) ?(?P<number>\d{{3}}[A-Z]?)\b|\b(?P<advice>EA [A-Z] \d{{2}}/ ?\d{{2}})"
    rf"|(?P<km>{EXACT_KM})"
    r"|\bNLA ?(?P<nla>\d{3})\b"
)
_CITED_TITLE = pattern(rf"[\x20\t]({TITLE})")
_RANGE = pattern(rf"\b(?:between|from) (?P<low>{EXACT_KM}) (?:and|&|to) (?P<high>{EXACT_KM})")
_LEVER = pattern(r"\blever (?:controlling|for|of|(?:that|which) (?:controls|works)) (?:the )?(?:signal )?$")
_RESPONSIBLE = pattern(r"\b(?:is|are) responsible\b|\bonly the\b.{0,40}\bmay authori")
_OWNERS_RULES = pattern(r"\b(ARTC|sydney trains) network rules\b")
_CROSSOVER = pattern(r"\bcross~over|\bcross(?:es|ing)? (?:over )?(?:to|from) the\b|\bwrong running")


def read_citations(builder: Builder, instruction: NamedNode, statement: Span) -> list[Named]:
    """Returns the signals that the statement names."""
    facts = builder.facts
    named = in_prose(statement, builder.things.signal_prefixes)
    for signal in named:
        facts.add(instruction, cites=mention(builder, signal, statement, instruction))
        has_lever = _LEVER.search(statement.text.plain, max(0, signal.span.start - 50), signal.span.start)
        facts.add(builder.mentions[signal.span.origin], hasLever=bool(has_lever))
    if statement.has_digit:
        _read_figures(builder, instruction, statement)
    roles = roles_in(statement)
    facts.add(
        instruction, role=[name for name, _ in roles], describesCrossover=bool(statement.find(_CROSSOVER))
    )
    if roles and _RESPONSIBLE.search(statement.plain) and not facts.has(instruction, "responsibleRole"):
        facts.state(instruction, statement, responsibleRole=roles[0][0])
    if owner := statement.find(_OWNERS_RULES):
        facts.state(instruction, statement, networkRules=owner_name(owner[1]))
    if (extent := statement.find(_RANGE)) and not facts.has(instruction, "fromKm"):
        low, high = sorted(
            read_km(statement.at(extent, end), in_prose=True).number for end in ("low", "high")
        )
        facts.state(instruction, statement, fromKm=low, toKm=high)
    return named


def owner_name(words: str) -> str:
    words = " ".join(words.split())
    return words.upper() if len(words) <= 4 else words.title()


def duration(count: str, unit: str) -> str:
    return f"{count} {unit.lower()}{'s' * (count != '1')}"


def _read_figures(builder: Builder, instruction: NamedNode, statement: Span) -> None:
    state = builder.facts.state
    for found in statement.find_all(_FIGURE):
        if found["below"]:
            state(instruction, statement, speedReduction=int(found["speed"]))
        elif found["speed"]:
            state(instruction, statement, speed=int(found["speed"]))
        elif found["time"]:
            state(instruction, statement, duration=duration(found["time"], found["unit"]))
        elif found["distance"]:
            state(instruction, statement, distance=int(found["distance"]))
        elif found["rule"] or found["advice"]:
            rule = (
                f"{found['rule']} {found['number']}"
                if found["rule"]
                else statement.at(found).plain.replace("/ ", "/")
            )
            state(instruction, statement, citedRule=rule.upper())
        elif found["km"]:
            state(instruction, statement, citedKm=read_km(statement.at(found), in_prose=True).number)
        else:
            state(
                instruction,
                statement,
                citesDocument=_cited_nla(builder, statement, found["nla"], found.end()),
            )


def _cited_nla(builder: Builder, statement: Span, number: str, end: int) -> NamedNode:
    following = _CITED_TITLE.match(statement.text.plain, end, statement.end)
    title = tidy_title(following[1]) if following else ""
    # Where capitals say nothing, the sentence's next words may have been taken for the title's.
    listed = next((full for cited, full in builder.related.values() if cited == number), "")
    is_run_on = listed and statement.text.original.is_caseless and slug(title).startswith(slug(listed))
    return citation(builder, statement, number, listed if is_run_on else title)
