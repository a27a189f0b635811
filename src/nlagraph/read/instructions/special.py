"""Reads each special instruction: its subject, its wording, and the facts in its tables and statements."""

from dataclasses import replace

from pyoxigraph import NamedNode

from nlagraph.read.assemble.builder import Builder
from nlagraph.read.instructions.citations import read_citations
from nlagraph.read.instructions.equipment import READERS
from nlagraph.read.instructions.outline import OF_A_LINE, Instruction, find_instructions, may_hide_headings
from nlagraph.read.instructions.rainfall import RAINFALL, Rainfall
from nlagraph.read.instructions.repeats import without_repeats
from nlagraph.read.instructions.signals import Named, cite_for_line, report_spoilt, side_of, spoilt_in_prose
from nlagraph.read.instructions.subjects import MOST_SUBJECTS, Context, equipment_in, places_in, sections_in
from nlagraph.read.instructions.tables import read_tables, with_rows_joined
from nlagraph.read.instructions.topics import assign_parents
from nlagraph.read.instructions.unread import report_unread
from nlagraph.read.instructions.worksites import read_worksites
from nlagraph.read.layout.flow import flowed
from nlagraph.read.model.grammar import pattern
from nlagraph.read.model.text import Span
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


def read_instructions(builder: Builder, part: Span) -> None:
    text = without_repeats(builder, flowed(with_rows_joined(part.as_text())))
    if may_hide_headings(text):
        builder.facts.add(builder.facts.passage(part), caution=_RUN_TOGETHER)
    instructions = find_instructions(text)
    assign_parents(instructions)
    rainfall = Rainfall(builder)
    read: dict[int, tuple[NamedNode, Context]] = {}
    for instruction in instructions:
        parent, above = read.get(id(instruction.parent), (None, Context()))
        context = replace(above)
        node = _enter(builder, instruction, parent)
        _read_heading(builder, node, instruction, context)
        read[id(instruction)] = node, replace(context)
        _read_body(builder, node, instruction, context, rainfall)


def _enter(builder: Builder, instruction: Instruction, parent: NamedNode | None) -> NamedNode:
    facts, title = builder.facts, instruction.title or "Special instructions"
    # The same line heads an instruction under each kind of authority.
    is_of_a_line = parent and OF_A_LINE.match(instruction.heading.plain)
    key = (facts.label(parent), title) if parent and is_of_a_line else (title,)
    node = builder.things.new(NLA.SpecialInstruction, ": ".join(key), *key)
    facts.enter(node, instruction.heading or instruction.statements[0], wording=instruction.body.printed)
    facts.add(node, underInstruction=parent)
    return node


def _read_heading(builder: Builder, node: NamedNode, instruction: Instruction, context: Context) -> None:
    facts, heading = builder.facts, instruction.heading
    if not heading:
        return
    names = list(places_in(builder, heading))
    context.location = names[0] if len(names) == 1 else context.location
    equipment = equipment_in(builder, heading, context)
    if heading.find(RAINFALL):
        context.is_of_rainfall = True
        equipment += facts.members(NLA.RainfallMonitor)[:MOST_SUBJECTS]
    if of_a_line := OF_A_LINE.match(heading.plain):
        context.line = builder.things.line(of_a_line["line"])
        facts.add(node, onLine=context.line)
    places = [builder.things.place(name) for name in names]
    facts.state(node, heading, hasSubject=equipment or places, cites=places if equipment else [])
    _read_statement(builder, node, heading, context)


def _read_body(
    builder: Builder, node: NamedNode, instruction: Instruction, context: Context, rainfall: Rainfall
) -> None:
    facts, body = builder.facts, instruction.body
    facts.add(node, hasSubject=read_worksites(builder, instruction.heading, body))
    facts.add(node, hasSubject=read_tables(builder, body, instruction.whole))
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
            report_unread(builder, statement, "among the special instructions", obscures=[facts.edition])
        names = list(places_in(builder, statement))
        equipment = equipment_in(builder, statement, context)
        cited = [*map(builder.things.place, names), *sections_in(builder, statement, names), *equipment]
        fresh = [
            thing
            for thing in cited
            if not facts.holds(node, "cites", thing) and not facts.holds(node, "hasSubject", thing)
        ]
        if fresh:
            facts.state(node, statement, cites=fresh)
        if takes_subject:
            facts.add(node, hasSubject=[thing for thing in equipment if thing in context.detectors])
        named = _read_statement(builder, node, statement, context)
        for read in READERS:
            read(builder, statement, named, context)


def _read_statement(builder: Builder, node: NamedNode, statement: Span, context: Context) -> list[Named]:
    named = read_citations(builder, node, statement)
    for signal in named:
        cite_for_line(builder, signal, context.line)
        if not builder.facts.has(node, "side"):
            builder.facts.add(node, side=side_of(signal))
    for spoilt in spoilt_in_prose(statement, builder.things.signal_prefixes, named):
        report_spoilt(
            builder, spoilt, statement, [context.crossing] if context.crossing else context.detectors
        )
    return named
