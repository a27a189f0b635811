"""Reads each special instruction: its subject, its wording, and the facts in its tables and statements."""

from dataclasses import replace

from pyoxigraph import NamedNode

from nlagraph.read.grammar import pattern
from nlagraph.read.graphing.reading import Reading
from nlagraph.read.graphing.signals import Named, cite_for_line, report_spoilt, side_of, spoilt_in_prose
from nlagraph.read.graphing.unread import report_unread
from nlagraph.read.instructions.citations import read_citations
from nlagraph.read.instructions.equipment import READERS
from nlagraph.read.instructions.outline import OF_A_LINE, Instruction, find_instructions, may_hide_headings
from nlagraph.read.instructions.rainfall import RAINFALL, Rainfall
from nlagraph.read.instructions.repeats import without_repeats
from nlagraph.read.instructions.subjects import MOST_SUBJECTS, Context, equipment_in, places_in, sections_in
from nlagraph.read.instructions.tables import read_tables, with_rows_joined
from nlagraph.read.instructions.topics import assign_parents
from nlagraph.read.instructions.worksites import read_worksites
from nlagraph.read.layout.flow import flowed
from nlagraph.read.layout.text import Span
from nlagraph.vocabulary import NLA

_RUN_TOGETHER = (
    "the special instructions run together, so a heading may be missed and its words given to the instruction"
    " above; use a copy that keeps its blank lines"
)
_ALARM = pattern(r"\b(?:alarm|alert|warn|activat|trigger|trip|indicat|detects|operates|(?:at|to) stop\b)")
# Location details that stand out of their part.
_ENTRY = pattern(
    r"km (?:E?YL ?/ ?E?YL|X, Y and Z keys for)|\bsection (?:is|are) inscribed\b"
    r"|(?<![^\v\r])\d{1,3}\.\d{3} ?km\x20(?:slip detector \d|[^.:\n\v\r]{1,60}: automatic\b)"
)


def read_instructions(reading: Reading, part: Span) -> None:
    text = without_repeats(reading, flowed(with_rows_joined(part.as_text())))
    if may_hide_headings(text):
        reading.facts.add(reading.facts.passage(part), caution=_RUN_TOGETHER)
    instructions = find_instructions(text)
    assign_parents(instructions)
    rainfall = Rainfall(reading)
    read: dict[int, tuple[NamedNode, Context]] = {}
    for instruction in instructions:
        parent, above = read.get(id(instruction.parent), (None, Context()))
        context = replace(above)
        node = _enter(reading, instruction, parent)
        _read_heading(reading, node, instruction, context)
        read[id(instruction)] = node, replace(context)
        _read_body(reading, node, instruction, context, rainfall)


def _enter(reading: Reading, instruction: Instruction, parent: NamedNode | None) -> NamedNode:
    facts, title = reading.facts, instruction.title or "Special instructions"
    # The same line heads an instruction under each kind of authority.
    is_of_a_line = parent and OF_A_LINE.match(instruction.heading.plain)
    key = (facts.label(parent), title) if parent and is_of_a_line else (title,)
    node = reading.things.new(NLA.SpecialInstruction, ": ".join(key), *key)
    facts.enter(node, instruction.heading or instruction.statements[0], wording=instruction.body.printed)
    facts.add(node, underInstruction=parent)
    return node


def _read_heading(reading: Reading, node: NamedNode, instruction: Instruction, context: Context) -> None:
    facts, heading = reading.facts, instruction.heading
    if not heading:
        return
    names = list(places_in(reading, heading))
    context.location = names[0] if len(names) == 1 else context.location
    equipment = equipment_in(reading, heading, context)
    if heading.find(RAINFALL):
        context.is_of_rainfall = True
        equipment += facts.members(NLA.RainfallMonitor)[:MOST_SUBJECTS]
    if of_a_line := OF_A_LINE.match(heading.plain):
        context.line = reading.things.line(of_a_line["line"])
        facts.add(node, onLine=context.line)
    places = [reading.things.place(name) for name in names]
    facts.state(node, heading, hasSubject=equipment or places, cites=places if equipment else [])
    _read_statement(reading, node, heading, context)


def _read_body(
    reading: Reading, node: NamedNode, instruction: Instruction, context: Context, rainfall: Rainfall
) -> None:
    facts, body = reading.facts, instruction.body
    facts.add(node, hasSubject=read_worksites(reading, instruction.heading, body))
    facts.add(node, hasSubject=read_tables(reading, body, instruction.whole))
    # An instruction that only mentions a detector does not say what to do when it goes off.
    takes_subject = not (context.detectors or context.crossing) and instruction.whole.find(_ALARM)
    for statement in instruction.statements:
        if (
            context.is_of_rainfall
            or statement.find(RAINFALL)
            or not instruction.heading
            or "protecting signals" in instruction.title.lower()
        ):
            rainfall.read(statement, instruction.heading)
        if statement.find(_ENTRY):
            report_unread(reading, statement, "among the special instructions", obscures=[facts.edition])
        names = list(places_in(reading, statement))
        equipment = equipment_in(reading, statement, context)
        cited = [*map(reading.things.place, names), *sections_in(reading, statement, names), *equipment]
        fresh = [
            thing
            for thing in cited
            if not facts.holds(node, "cites", thing) and not facts.holds(node, "hasSubject", thing)
        ]
        if fresh:
            facts.state(node, statement, cites=fresh)
        if takes_subject:
            facts.add(node, hasSubject=[thing for thing in equipment if thing in context.detectors])
        named = _read_statement(reading, node, statement, context)
        for read in READERS:
            read(reading, statement, named, context)


def _read_statement(reading: Reading, node: NamedNode, statement: Span, context: Context) -> list[Named]:
    named = read_citations(reading, node, statement)
    for signal in named:
        cite_for_line(reading, signal, context.line)
        if not reading.facts.has(node, "side"):
            reading.facts.add(node, side=side_of(signal))
    for spoilt in spoilt_in_prose(statement, reading.things.signal_prefixes, named):
        report_spoilt(
            reading, spoilt, statement, [context.crossing] if context.crossing else context.detectors
        )
    return named
