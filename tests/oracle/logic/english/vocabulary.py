"""The predicates that nouns, adjectives and an author's phrases stand for."""

from collections.abc import Iterable
from dataclasses import dataclass

from oracle.logic.reader import Malformed

_IRREGULAR = {"vertices": "vertex", "indices": "index", "children": "child", "men": "man"}
_IRREGULAR |= {"women": "woman", "shelves": "shelf", "leaves": "leaf", "axes": "axis"}


@dataclass(frozen=True)
class Phrase:
    """A `%@ reads` comment, and how its words are denied if a "not" can go into them."""

    atom: str
    words: str
    denial: str | None = None

    @property
    def comment(self) -> str:
        return f'%@ reads {self.atom}: "{self.words}".'


class Vocabulary:
    def __init__(self, predicates: Iterable[str], phrases: Iterable[Phrase] = ()):
        self.unary = {it.removesuffix("/1") for it in predicates if it.endswith("/1")}
        self.phrases = list(phrases)
        self.nouns = {
            it.words.split()[-1]: it.atom.partition("(")[0]
            for it in self.phrases
            if it.words.split()[:-1] in (["X", "is", "a"], ["X", "is", "an"])
        }

    def candidates(self, word: str) -> set[str]:
        """The name itself, or else `rows`, `is_row` or `isRow` for "row"."""
        if word in self.unary:
            return {word}
        if word in self.nouns:
            return {self.nouns[word]}
        return {name for name in self.unary if word in _stems(name)}

    def singular(self, word: str) -> str:
        return _only(self.candidates(word), word)

    def plural(self, word: str) -> str:
        return _only({name for it in _singulars(word) for name in self.candidates(it)}, word)


def _only(names: set[str], word: str) -> str:
    if len(names) != 1:
        raise Malformed(f'"{word}" stands for {len(names)} predicates')
    return f"{min(names)}/1"


def _stems(name: str) -> set[str]:
    if name.startswith("is_"):
        name = name[3:]
    elif name.startswith("is") and name[2:3].isupper():
        name = name[2].lower() + name[3:]
    return {name, *_singulars(name)}


def _singulars(word: str) -> set[str]:
    endings = (("s", ""), ("es", ""), ("ies", "y"))
    regular = {word.removesuffix(old) + new for old, new in endings if word.endswith(old)}
    return {_IRREGULAR[word]} if word in _IRREGULAR else regular
