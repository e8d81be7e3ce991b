"""English is read back, and must then pass the same checks as the formulas."""

import re
import zlib
from collections.abc import Sequence
from dataclasses import fields, is_dataclass
from functools import partial

from oracle import gringo_ls
from oracle.checks.theorems import Reference
from oracle.generators.english import PHRASES
from oracle.logic.english.sentences import read
from oracle.logic.english.tokens import sentences
from oracle.logic.english.vocabulary import Vocabulary
from oracle.logic.reader import Malformed
from oracle.logic.syntax import Connective
from oracle.outcome import Disagreement
from oracle.specification import Specification

# One for each program, and most often the one that editors show.
_LEVELS = (*gringo_ls.LEVELS, "readable", "readable")
_FEATURES = {
    "lists": r"\n +- ",
    "nouns": r" is an? (?!integer|value of)",
    "own words": r"is seated|sits? at table|pleases?|tea or coffee|in a pair|hall is open",
    "counts": r"there are (at|exactly|between|fewer|more)",
    "sums": r"taken over",
}


def check(program: str, levels: Sequence[str] = ()) -> list[str]:
    chosen = _LEVELS[zlib.crc32(program.encode()) % len(_LEVELS)]
    reference, texts = Reference(program), ""
    constants = reference.solver.constants
    for level in levels or [chosen]:
        output = gringo_ls.complete(program, level, "english")
        names = [entry["name"] for entry in output["predicates"]]
        vocabulary = Vocabulary(names, (it for it in PHRASES if it.comment in program))
        reader = partial(read, vocabulary=vocabulary)
        for specification in Specification.readings(output, level, constants, reader):
            for entry in specification.unexcused():
                raise Disagreement("partial", level=level, entry=entry)
            reference.check_theorems(specification)
        if not specification.partial and not output["objectives"]:
            text = gringo_ls.complete_as_text(program, level, "english")
            check_lists(text, output, level, partial(reader, constants=constants))
            texts += text
    labels = [label for label, pattern in _FEATURES.items() if re.search(pattern, texts)]
    return [*labels, "partial" if specification.partial else "exact"]


def check_lists(text: str, output: dict, level: str, reader):
    """Each sentence of the text must read as one of the JSON output, which has no lists."""
    entries = output["predicates"] + output["constraints"]
    entries += [case for entry in output["predicates"] for case in entry.get("cases", ())]
    known = {shape(reader(line)) for entry in entries for line in entry["formulas"]}
    for sentence in sentences(text):
        try:
            found = shape(reader(sentence))
        except Malformed as error:
            raise Disagreement("malformed text", level=level, text=sentence, why=error) from None
        if found not in known:
            raise Disagreement("the text reads differently", level=level, text=sentence)


def shape(tree):
    """Equal for equal trees, however their conjunctions are nested."""
    if type(tree) is Connective and tree.symbol == "∧":
        parts = [shape(operand) for operand in tree.operands]
        return ("∧", *(it for part in parts for it in (part[1:] if part[0] == "∧" else [part])))
    if is_dataclass(tree):
        return (type(tree).__name__, *(shape(getattr(tree, it.name)) for it in fields(tree)))
    return tuple(map(shape, tree)) if isinstance(tree, list) else tree
