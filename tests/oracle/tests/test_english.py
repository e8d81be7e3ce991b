"""The reader of English gives the formulas of docs/english.md, and rejects what is ambiguous."""

import pytest

from oracle.checks.english import shape
from oracle.logic import reader
from oracle.logic.english.sentences import read
from oracle.logic.english.vocabulary import Phrase, Vocabulary

SITS = Phrase("seat(X,Y)", "X sits at Y", "X does not sit at Y")
VOCABULARY = Vocabulary(["guest/1", "tables/1", "rows/1", "isRow/1"], [SITS])

MEANINGS = {
    "Every guest G has exactly one table T such that G sits at T.": (
        "∀G (guest(G) → ∃!T (tables(T) ∧ seat(G, T)))"
    ),
    "If p(X) and there is no Y with q(X, Y) and r(Y), then X does not sit at 1.": (
        "∀X (p(X) ∧ ¬∃Y (q(X, Y) ∧ r(Y)) → ¬seat(X, 1))"
    ),
    "a holds and either b holds or `if` is false.": "a ∧ (b ∨ ¬if)",
    "If at least one of these holds:\n  - a and\n    b\n  - c\nthen d.": "a ∧ b ∨ c → d",
    "There are fewer than 3 guests G with p(G).": "#count{G : guest(G) ∧ p(G)} < 3",
    "The sum of W is at most 9, taken over all distinct (W, I) with p(I, W).": (
        "#sum{W, I : p(I, W)} ≤ 9"
    ),
}


@pytest.mark.parametrize("sentence", MEANINGS)
def test_a_sentence_has_the_meaning_of_its_formula(sentence):
    assert shape(read(sentence, {}, VOCABULARY)) == shape(reader.read(MEANINGS[sentence], {}))


@pytest.mark.parametrize(
    "sentence",
    [
        "a and b or c.",
        "a, b.",
        "X is a row.",
        "X is a stranger.",
        "(there is some X with p(X)) and q(X).",
        "The sum of W is 1, taken over all distinct (I, W) with p(I, W).",
        "a exactly when b exactly when c.",
    ],
)
def test_what_has_no_single_reading_is_rejected(sentence):
    with pytest.raises(reader.Malformed):
        read(sentence, {}, VOCABULARY)
