"""The examples of the frames for entries, and the files that users add."""

import pickle

import pytest

from nlagraph import InputError
from nlagraph.read import Reader
from tests.support.reading import Graph, details

FRAMES = Reader().wordings.frames["entry"]
# What the examples may speak of.
ABOVE = [
    "The half pilot staff for the Ash–Birch section is inscribed “Birch AB2”",
    "16.000km Weighbridge",
    "17.000km Overheight vehicle detector",
    "18.000km Slip detector 9",
]


def each(examples):
    cases = [(frame, words) for frame in FRAMES for words in getattr(frame, examples)]
    return pytest.mark.parametrize(("frame", "words"), cases, ids=[words[:50] for _, words in cases])


def test_every_frame_has_an_example():
    assert [frame.name for frame in FRAMES if not frame.examples] == []


@each("examples")
def test_an_example_is_read_whole(frame, words):
    _, claims = details(*ABOVE, words)
    found = [(claim.kind, claim.span.printed) for claim in claims[len(ABOVE) :] if claim.kind != "duty"]
    assert found == [(frame.kind, " ".join(words.split()))]


@each("counterexamples")
def test_a_counterexample_gives_no_such_claim(frame, words):
    reading, claims = details(*ABOVE, words)
    assert frame.kind not in [claim.kind for claim in claims[len(ABOVE) :]]
    assert reading.unread or claims[-1].kind == "not-in-force"


def reader_with(tmp_path, text):
    (tmp_path / "own.toml").write_text(f"format_version = 1\n{text}", encoding="utf-8")
    return Reader.load([tmp_path / "own.toml"])


@pytest.mark.parametrize(
    ("added", "entry", "thing", "values"),
    [
        (
            '[terms.detector]\nSlipDetector = ["tilt array"]',
            "19.000km Tilt array 4: reports to Ash",
            ("SlipDetector", "Slip detector 4"),
            {"km": "19.000", "reportsTo": "Ash"},
        ),
        (
            '[terms]\nreports_to = ["phones home to"]',
            "19.000km Slip detector 4 phones home to Ash",
            ("SlipDetector", "Slip detector 4"),
            {"reportsTo": "Ash"},
        ),
        (
            '[terms]\nphones = ["phones home"]\nreports_to = ["@phones to"]',
            "19.000km Slip detector 4 phones home to Ash",
            ("SlipDetector", "Slip detector 4"),
            {"reportsTo": "Ash"},
        ),
        (
            '[entry.yard-limit]\ntriggers = ["station limit board"]',
            "Station limit board on the Up Coast line at 19.000km",
            ("YardLimit",),
            {"km": "19.000", "onLine": "Up Coast line"},
        ),
        (
            '[entry.minder]\nkind = "control"\ntriggers = ["minded by {usual:control_point+}"]',
            "Minded by Ash, or from Cedar Point if that is switched in",
            ("Location", "Birch"),
            {"usuallyControlledFrom": "Ash", "controlledWhenSwitchedInFrom": "Cedar Point"},
        ),
    ],
)
def test_a_user_adds_a_wording_in_one_file(tmp_path, added, entry, thing, values):
    # A worker process gets the reader as a pickle.
    reading, _ = details(entry, reader=pickle.loads(pickle.dumps(reader_with(tmp_path, added))))
    found, expected = Graph(reading.triples).one(*thing).has(**values)
    assert (found, reading.unread) == (expected, ())
    assert set(details(entry)[0].triples) != set(reading.triples)


def test_a_frame_that_leaves_out_what_its_kind_needs_reads_nothing(tmp_path):
    reader = reader_with(tmp_path, '[entry.odd]\nkind = "detector"\ntriggers = ["slip thing"]')
    assert len(details("19.000km Slip thing", reader=reader)[0].unread) == 1


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('[terms]\n\nsets = ["put [back"]', r"line 4: in 'put \[back', a '\]' is missing"),
        ('[terms]\nsets = ["@sett"]', "line 3: .* there is no term 'sett'; the nearest is 'sets'"),
        ('[terms]\nloop = ["@loop again"]', "line 3: .* defined by itself"),
        (
            '[terms]\nreport_to = ["phones"]',
            "line 3: there is no term 'report_to' .* nearest is 'reports_to'",
        ),
        ("[terms]\nsets = 3", "line 3: 'sets' must be a list"),
        ('[terms.detector]\nSlipDetecter = ["tilt array"]', "line 3: the term 'detector' is a table"),
        ('[terms]\ndetector = ["tilt array"]', "line 3: the term 'detector' is a table"),
        ("[forms]\nplatform = '(a'", "line 3: in 'platform', missing"),
        ('[entry.x]\ntriggers = ["x"]', "line 2: the frame 'x' needs a kind: one of abuts, access"),
        ('[entry.x]\nkind = "sign"', "line 2: the frame 'x' needs triggers"),
        (
            '[entry.sign]\nphrases = ["by {colour:place}"]',
            "line 3: the kind 'sign' has no slot {colour:place}",
        ),
        ('[entry.sign]\nkm = "maybe"', "line 3: the frame 'sign' cannot have km = 'maybe'"),
        ("[entries.sign]", "line 2: 'entries' is none of"),
        ("[terms", "not valid TOML.*line 2"),
    ],
)
def test_a_bad_file_is_refused_with_its_line(tmp_path, text, message):
    with pytest.raises(InputError, match=f"own.toml: .*{message}"):
        reader_with(tmp_path, text + "\n")
