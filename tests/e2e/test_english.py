"""English in each place that shows formulas, and an author's own words."""

import pytest

from e2e.commands import report, run
from harness.client import Client
from harness.document import Document

SEATING = """\
%@ reads seat(G,T): "G sits at table T".
{ seat(G,T) : table(T) } = 1 :- guest(G).
:- rival(G,H), seat(G,T), seat(H,T).
alone(G) :- guest(G), not seat(G,_).
alone(G) :- seat(G,P), corner(P).
"""
ALONE = """\
G is alone exactly when at least one of these holds:
  - G is a guest and there is no X such that G sits at table X
  - there is a corner P such that G sits at table P."""

SENTENCES = {
    "{ seat(G,T) : table(T) } = 1 :- guest(G).": (
        "Every guest G has exactly one table T with seat(G, T)."
    ),
    "lonely(G) :- guest(G), not friend(G,_).": (
        "G is lonely exactly when G is a guest and not friend(G, _)."
    ),
    "color(red; green; blue).": "The colors are red, green and blue.",
    "{ x(R,C,V) : values(V) } = 1 :- rows(R), cols(C).": (
        "For every row R and col C, there is exactly one value V with x(R, C, V)."
    ),
    # "The rows" could be either predicate.
    "big(R) :- rows(R), row(R).": "R is big exactly when rows(R) and row(R).",
    "late(T) :- goal(T), step(T).": "T is late exactly when goal(T) and T is a step.",
    ":- city(C), 4 { visit(P,C) : person(P) }.": (
        "Every city C has at most 3 persons P with visit(P, C)."
    ),
    ":- #sum { W,I : pack(I,W) } > 9.": (
        "The sum of W is at most 9, taken over all distinct (W, I) with pack(I, W)."
    ),
    "#minimize { 1,N : node(N), hit(N) }.": "Minimize the number of nodes N with hit(N).",
    "p(X) :- a(X,1). p(X) :- b(X,1). p(X) :- c(X,1).": (
        "p(X) holds exactly when a(X, 1) or b(X, 1) or c(X, 1)."
    ),
    "1 { a; b; c } 1.": "Exactly one of a, b and c is true.",
    "p :- q(X), X != if.": "p holds exactly when there is some X with q(X) and X ≠ if.",
    "either :- not when.": "`either` holds exactly when `when` is false.",
    '%@ reads v(X): "X is a vertex".\n{ c(X,1..2) } = 1 :- v(X).': "Every vertex X has exactly one",
    '%@ reads n(N,B): "N items in bin B".\np(X,Y) :- q(X,Y), not n(X,Y). { n(1,2) }.': (
        "it is not true that X items in bin Y"
    ),
    '%@ reads v(A,B): "A visits B".\np(X,Y) :- q(X,Y), not v(X,Y). { v(1,2) }.': (
        "X does not visit Y"
    ),
    '%@ reads t(X): "X is tea or milk".\np(X) :- t(X), q(X).': (
        "p(X) holds exactly when (X is tea or milk) and q(X)."
    ),
}


def english(program):
    return run("complete", "--notation=english", "--level=readable", "-", text=program).stdout


@pytest.mark.parametrize("program", SENTENCES)
def test_a_sentence_reads_as_a_person_would_write_it(program):
    assert SENTENCES[program] in english(program)


def test_the_command_line_has_lists_in_text_and_parentheses_in_json():
    assert ALONE in english(SEATING)
    output = report("complete", "--notation=english", "--level=readable", "-", text=SEATING)
    assert output["predicates"][1]["formulas"] == [
        "G is alone exactly when (G is a guest and there is no X such that G sits at table X)"
        " or (there is a corner P such that G sits at table P)."
    ]


def test_an_editor_shows_english_everywhere():
    apart = "If rival(G, H) and G sits at table T, then H does not sit at table T."
    with Client().initialize(initializationOptions={"notation": "english"}) as client:
        document = Document(client, "untitled:seating").open(SEATING)
        assert ALONE in document.hover(3, 1)
        assert (2, apart) in document.lenses()
        assert document.ask("gringo/formula", 3, 1) == {"text": ALONE}
        assert apart in [it["formula"] for it in document.ask("gringo/constraints")]
        assert ALONE in document.ask("gringo/specification")["text"]


def test_the_panel_gets_lines_whose_words_lead_to_predicates(open_file):
    document = open_file("seating.lp", SEATING)
    assert not document.ask("gringo/focus", 3, 1)["english"]
    focus = document.ask("gringo/focus", 3, 1, notation="english")
    [block] = focus["entry"]["blocks"]
    assert (focus["english"], block["kind"], block["text"]) == (True, "sentence", ALONE)
    assert [(it["depth"], it["item"]) for it in block["lines"]] == [(0, False), *[(1, True)] * 2]
    linked = [it for it in block["lines"][2]["runs"] if it["predicate"] is not None]
    assert [(it["text"], focus["predicates"][it["predicate"]]["name"]) for it in linked] == [
        ("corner", "corner/1"),
        (" sits at table ", "seat/2"),
    ]


FAULTS = {
    'sit(G,T): "G at T".': "the program has no sit/2",
    'seat(G): "G sits".': "the program has no seat/1: did you mean seat/2?",
    'seat(G,T): "G sits".': "the words must mention `T`",
    'seat(G,_): "G sits".': "give each `_` a name",
    'seat(G,T+1): "G sits at T".': "no arithmetic",
    "seat(G,T): G sits at T.": "write an atom, a colon and its words",
    'seat(G,T): "G at T".\n%@ reads seat(A,B): "B has A".': "an earlier comment gives seat/2",
    'seat(G,T): "G at T".\n%@ reads near(A,B): "B at A".': "already stand for atoms of seat/2",
}


@pytest.mark.parametrize("comment", FAULTS)
def test_faulty_words_are_reported(comment):
    program = f"%@ reads {comment}\n{{ seat(1,2); near(1,2) }}."
    [found] = report("check", "-", text=program)["diagnostics"]
    assert found["code"] == "claim" and FAULTS[comment] in found["message"]


def renamed(document, line, character, name):
    result = document.ask("rename", line, character, newName=name)
    changes = result.get("documentChanges") or [{"edits": result["changes"][document.uri]}]
    starts = [it["range"]["start"] for it in changes[0]["edits"]]
    return sorted((it["line"], it["character"]) for it in starts)


def test_rename_reaches_the_atom_and_the_variables_in_the_words(open_file):
    document = open_file("seating.lp", '%@ reads seat(G,T): "A seat T is G\'s".\nseat(1,2).')
    assert renamed(document, 1, 1, "chair") == [(0, 9), (1, 0)]
    assert renamed(document, 0, 14, "Guest") == [(0, 14), (0, 33)]
    with pytest.raises(Exception, match="has the name A already"):
        renamed(document, 0, 14, "A")
