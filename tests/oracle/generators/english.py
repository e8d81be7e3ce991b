"""The programs of `completion` and `cases`, with names and comments that English makes use of."""

import re

from oracle.generators.cases import patterned_program
from oracle.generators.completion import completion_program
from oracle.generators.dice import Dice
from oracle.logic.english.vocabulary import Phrase

# Nouns, plurals, names that share a noun, adjectives, verbs, and words of the language itself.
_NAMES = ("guest", "city", "box", "rows", "value", "values", "isRobot", "robot", "is_open", "index")
_NAMES += ("lonely", "taken", "holds", "has_key", "tuple", "combination", "either", "if", "the")
_WORDED = ("seat", "vtx", "likes")
_CONSTANTS = ("b", "b", "b", "one", "every", "there", "when", "nothing", "guest")

PHRASES = (
    Phrase("seat", "the hall is open"),
    Phrase("seat(X)", "guest X is seated", "guest X is not seated"),
    Phrase("seat(f(X))", "X comes in a pair", "X does not come in a pair"),
    Phrase("seat(X,Y)", "X sits at table Y", "X does not sit at table Y"),
    Phrase("vtx(X)", "X is a vertex", "X is not a vertex"),
    Phrase("likes(X)", "X likes tea or coffee"),
    Phrase("likes(X,Y)", "Y pleases X", "Y does not please X"),
)


def worded_program(seed: int) -> str:
    dice = Dice(f"english {seed}")
    text = patterned_program(seed) if dice.chance(0.15) else completion_program(seed)
    letters = "cdepqrtuvw"
    names = dice.sample(_NAMES + _WORDED, len(letters))
    new = dict(zip(letters, names, strict=True)) | {"b": dice.choice(_CONSTANTS)}
    text = re.sub(rf"\b[b{letters}]\b", lambda found: new[found[0]], text)
    phrases = [it for it in PHRASES if it.atom.partition("(")[0] in names and dice.chance(0.9)]
    return text + "".join(f"{phrase.comment}\n" for phrase in phrases)
