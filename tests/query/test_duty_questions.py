"""The questions about duties: duties, procedure and search."""

from datetime import date

import pytest

from nlagraph import Network

LATER = date(2025, 7, 1)


def test_a_procedure_is_found_by_its_alarm_and_is_in_order(ask, cells):
    steps = cells(ask("procedure", about="Brackenby rainfall ALARM"), "step", "bearer", "action", "limits")

    assert steps == [
        ("1", "Signaller", "tell", ""),
        ("2", "Signaller", "warn", "15 km/h"),
        ("3", "Signaller", "record", ""),
    ]


def test_a_number_in_a_name_must_match_whole(ask, cells):
    assert cells(ask("procedure", about="slip detector 4"), "action") == ["pass", "warn"]
    assert cells(ask("procedure", about="slip detector 40"), "action") == []


@pytest.mark.parametrize(
    ("values", "actions"),
    [
        ({"role": "Qualified Workers"}, ["get", "take", "work", "put"]),
        ({"role": "Signaller", "place": "Aldermoor"}, ["tell", "warn", "pass", "warn"]),
        ({"thing": "slip detector 1 in NLA 820"}, ["hold"]),
        ({"modality": "must not", "place": "Foxhollow"}, ["stand"]),
        ({"trigger": "rainfall warning", "told": "Network Controller"}, ["tell"]),
    ],
)
def test_duties_are_narrowed_by_role_place_thing_and_trigger(ask, cells, values, actions):
    assert cells(ask("duties", **values), "action") == actions


@pytest.mark.parametrize("words", ["NWT 320", "nwt320", "directs NWT"])
def test_a_search_quotes_the_sentence_with_its_line(ask, cells, words):
    assert cells(ask("search", words=words), "sentence", "line") == [("Use it as NWT 320 directs.", "105")]


def test_a_search_gives_a_row_for_each_sentence_of_an_instruction(ask, cells):
    assert cells(ask("search", words="frame"), "under").count("Operating Foxhollow Frame B") == 3


def test_some_words_of_a_search_may_be_in_the_heading(ask, cells):
    assert cells(ask("search", words="Foxhollow consent"), "sentence") == ["1. Get the Signaller’s consent."]


def test_a_search_finds_entries_and_sentences_that_lay_no_duty(ask, cells):
    assert cells(ask("search", words="sea walls"), "under") == ["Slip detector 4"]
    assert "Ferry Street" in cells(ask("search", words="master emergency"), "under")


@pytest.fixture(scope="module")
def real(shared):
    return Network.load(
        *(shared / "nla" / f"nla-{name}.txt" for name in ("400-2020", "410-2019", "418-2025"))
    )


# The twelve kinds of question in the model-labelled reference, each with a column and a value of its answer.
@pytest.mark.parametrize(
    ("question", "values", "line", "column", "answer"),
    [
        ("duties", {"place": "Rockdale", "modality": "may"}, 137, "bearer", "Network Controller"),
        ("duties", {"role": "Protection Officer", "trigger": "permission received"}, 179, "action", "clip"),
        ("duties", {"trigger": "Driver cannot see"}, 244, "words", "Special Proceed Authority"),
        ("procedure", {"about": "Bombo slip"}, 159, "bearer", "Authorised Signals Representative"),
        ("procedure", {"about": "Frame C"}, 280, "limits", "10 seconds"),
        ("search", {"words": "form ARTC signal blocking"}, 417, "sentence", "NRF 015C"),
        ("procedure", {"about": "slip detector 10"}, 359, "step", "1"),
        ("duties", {"trigger": "rainfall WARNING"}, 418, "limits", "20 km/h below"),
        (
            "duties",
            {"role": "Network Controller", "trigger": "rainfall ALARM"},
            450,
            "recipient",
            "Incident Rail",
        ),
        ("duties", {"role": "Protection Officer"}, 399, "action", "identify"),
        ("duties", {"modality": "must not", "place": "Dunmore"}, 212, "action", "leave"),
        ("search", {"words": "blocking facilities"}, 442, "under", "ALARM"),
    ],
)
def test_each_kind_of_question_is_answered(real, ask, cells, question, values, line, column, answer):
    rows = cells(ask(question, real, LATER, **values), "line", column)

    assert any(at == str(line) and answer in cell for at, cell in rows)


@pytest.mark.parametrize("words", ["20 km/h below", "20kph below", "20 KMH below", "20 km per hour below"])
def test_a_search_finds_a_speed_however_its_unit_is_spelt(ask, real, words):
    assert any("20kph below" in row["sentence"].value for row in ask("search", real, words=words).rows)


def test_a_search_says_when_the_data_has_no_sentences(ask):
    assert any("no sentences" in each for each in ask("search", Network.load(), words="10 km/h").caveats)
    assert not any("no sentences" in each for each in ask("search", words="frame").caveats)


def test_the_duties_of_a_role_point_to_what_it_is_told(ask):
    assert any("told=Signaller" in each for each in ask("duties", role="Signaller").caveats)
    assert not any(
        "told=" in each for each in ask("duties", told="Signaller").caveats + ask("duties").caveats
    )
