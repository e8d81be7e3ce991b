"""Claims that do not say what their writer probably meant."""

import pytest

from e2e.commands import report

PROGRAM = "#const size = 3.\n{ in(X,1..size) } = 1 :- item(X).\n"


def complaints(comments):
    found = report("check", "-", text=PROGRAM + comments)["diagnostics"]
    return [(it["code"], it["message"]) for it in found]


@pytest.mark.parametrize(
    ("comments", "words"),
    [
        ("%@ claim in(X,G) -> G <= m.", "no `m`"),
        ("%@ claim :- in(X,G), G > sise.", "did you mean `size`?"),
        ("%@ assume item(X) -> X < m.\n", "no `m`"),
        ("%@ claim #count{X : in(X,G)} < 3.", "for each `G`"),
    ],
)
def test_a_doubt_is_a_warning(comments, words):
    [(code, message)] = complaints(comments)
    assert code == "doubtful-claim" and words in message


@pytest.mark.parametrize(
    "comments",
    [
        "%@ claim in(X,G) -> G <= size.",
        "%@ assume item(a).\n%@ claim exists G in(a,G).",
        "%@ claim G in 1..size -> #count{X : in(X,G)} < 3.",
        "%@ claim forall G (#count{X : in(X,G)} < 3).",
        "%@ claim #count{X : in(X,G)} = #count{X : item(X) and in(X,G)}.",
        "%@ claim :- #count{X : in(X,G)} > 3.",
    ],
)
def test_a_plain_claim_gets_none(comments):
    assert complaints(comments) == []


@pytest.mark.parametrize(
    "comments",
    [
        "%@ %@ assume item(1).",
        "%@ claim item(1)\n%@ %@ or item(2)\n%@ or item(3).",
        "%@ claim item(1). %@ claim item(2).",
    ],
)
def test_a_second_mark_is_an_error(comments):
    [(code, message)] = complaints(comments)
    assert code == "claim" and "%@" in message


@pytest.mark.parametrize(
    ("written", "local"),
    [
        ("#count{X : in(X,G)} < 3", "#count{X : exists G (in(X,G))} < 3"),
        (
            "#sum{1,X : in(X,G), G = 1 or G = 2; G : item(G)} < 3",
            "#sum{1,X : exists G (in(X,G) and (G = 1 or G = 2)); G : item(G)} < 3",
        ),
        (
            "#count{X : exists Y, Z (in(Y,Z)), in(X,G)} < 3",
            "#count{X : exists G (exists Y, Z (in(Y,Z)) and in(X,G))} < 3",
        ),
    ],
)
def test_both_spellings_are_offered(open_file, written, local):
    document = open_file("a.lp", f"{PROGRAM}%@ claim few: {written}. % Why not\n")
    [warning] = [it for it in document.diagnostics() if it["code"] == "doubtful-claim"]
    actions = document.ask("codeAction", range=warning["range"], context={"diagnostics": []})
    texts = [it["edit"]["changes"][document.uri][0]["newText"] for it in actions]
    assert texts == [local, f"forall G ({written})"]
    for text in texts:
        assert complaints(f"%@ claim {text}.") == []
