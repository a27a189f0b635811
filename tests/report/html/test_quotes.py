from nlagraph import Evidence
from nlagraph.report.html.quotes import places_of, quotes_of


def marked(quote):
    return "".join(f"[{text}]" if is_marked else text for text, is_marked in quote.runs)


def test_marks_in_one_entry_share_a_quote_even_where_they_overlap():
    places = [Evidence("e", 7, page=2, quote="AB1, AB2 and AB1", mark=m) for m in [(13, 16), (0, 3), (1, 4)]]
    (quote,) = quotes_of(places)
    assert (quote.where, marked(quote)) == ("page 2, line 7", "[AB1][,] AB2 and [AB1]")


def test_a_long_entry_is_cut_between_words_around_its_mark():
    text = "before " * 100 + "AB1" + " after" * 100
    (quote,) = quotes_of([Evidence("e", 1, quote=text, mark=(700, 703))])
    assert set(marked(quote).split()) == {"…", "before", "[AB1]", "after"}
    assert len(marked(quote)) < 250


def test_facts_only_evidence_keeps_its_line():
    (quote,) = quotes_of([Evidence("e", 7, column=1), Evidence("e", 7, column=9)])
    assert (quote.where, quote.runs) == ("line 7", ())


def test_a_line_with_several_entries_is_named_once():
    places = [Evidence("e", 7, quote="One"), Evidence("e", 7, quote="Two"), Evidence("e", 9), Evidence("e")]
    assert [place.where for place in places_of(places)] == ["line 7", "line 9"]
