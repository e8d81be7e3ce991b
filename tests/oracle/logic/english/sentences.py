"""Whole sentences, with their connectives and quantifiers."""

import re
from collections.abc import Mapping

from oracle.logic.english.counting import CountingReader, conjunction
from oracle.logic.english.tokens import tokens
from oracle.logic.english.vocabulary import Vocabulary
from oracle.logic.reader import END, Malformed, signature
from oracle.logic.syntax import (
    Atom,
    Connective,
    Formula,
    Membership,
    Not,
    Pool,
    Quantified,
    Variable,
)
from oracle.logic.values import Value

_SIGNATURE = re.compile(
    r"Arguments? ([\d, and]+) of (\S+/(\d+)) \w+ always (an integer|integers)\."
)
_OPENINGS = ("if", "for", "every", "there", "the", "it", "all", "nothing")
_OPENINGS += ("at", "exactly", "between", "fewer", "more")


def read(text: str, constants: Mapping[str, Value], vocabulary: Vocabulary) -> Formula:
    if found := _SIGNATURE.fullmatch(text):
        places, arity = re.findall(r"\d+", found[1]), int(found[3])
        sorts = ["ℤ" if str(place + 1) in places else "_" for place in range(arity)]
        return signature(found[2], arity, sorts)
    words = tokens(text)
    openings = [*_OPENINGS, *(it.words.split()[0] for it in vocabulary.phrases)]
    if words[0].lower() in openings or words[:2] == ["A", "contradiction"]:
        words[0] = words[0].lower()
    first = SentenceReader(words, constants, vocabulary)
    first.sentence()
    return _closed(words, first)


def _closed(words: list[str], first: "SentenceReader") -> Formula:
    """Reads again, since a variable that is free anywhere is so in earlier tuples too."""
    reader = SentenceReader(words, first.constants, first.vocabulary)
    variables = [reader.bind(name) for name in first.free]
    formula = reader.sentence()
    return Quantified("∀", variables, formula) if variables else formula


class SentenceReader(CountingReader):
    def sentence(self) -> Formula:
        return self.closed_by(END, self.enumeration() or self.clause())

    def enumeration(self) -> Formula | None:
        if self.accept("the only"):
            predicate = self.closed_by("is", self.vocabulary.singular(self.pending.pop()))
            members = [self.term()]
        elif self.ahead(2) == "are" and self.accept("the"):
            predicate = self.closed_by("are", self.vocabulary.plural(self.pending.pop()))
            members = [*self.closed_by("and", self.separated(self.term, ",")), self.term()]
        else:
            return None
        each = Variable("X")
        sides = [Atom(predicate, [each]), Membership(each, Pool(members))]
        return Quantified("∀", [each], Connective("↔", sides))

    def clause(self) -> Formula:
        left = self.series()
        return Connective("↔", [left, self.series()]) if self.accept("exactly when") else left

    def series(self) -> Formula:
        members, joints = [self.member()], []
        while self.ahead(0) in (",", "and", "or"):
            if self.sees(", then") or self.sees(", taken over"):
                break
            joints.append(self.pending.pop())
            members.append(self.member())
        if not joints:
            return members[0]
        if joints[-1] == "," or {"and", "or"} <= set(joints):
            raise Malformed('a series needs either "and" or "or"')
        return Connective("∧" if joints[-1] == "and" else "∨", members)

    def member(self) -> Formula:
        return self.worded() or self.compound() or self.aggregate() or self.simple()

    def compound(self) -> Formula | None:
        if self.accept("if"):
            premise = self.series()
            self.accept(",")
            self.expect("then")
            return Connective("→", [premise, self.series()])
        if self.accept("for every") or self.accept("for all"):
            return self.universal(self.after_comma)
        if self.accept("every"):
            return self.universal(self.said_of)
        if self.accept("there is") or self.accept("there are"):
            return self.existence()
        if self.accept("it is not true that"):
            self.accept("both")
            return Not(self.series())
        if self.accept("either"):
            return self.series()
        if self.accept("all of these hold :"):
            return Connective("∧", self.items(self.clause))
        if self.accept("at least one of these holds :"):
            return Connective("∨", self.items(self.clause))
        if self.accept("nothing is required"):
            return Connective("∧", [])
        if self.accept("a contradiction arises"):
            return Connective("∨", [])
        return (guards := self.quantity()) and self.selection(guards)

    def simple(self) -> Formula:
        """A parenthesis opens a term or a clause."""
        if not self.sees("("):
            return self.plain()
        if found := self.attempt(self.plain):
            return found
        self.expect("(")
        return self.closed_by(")", self.clause())

    def universal(self, read_body) -> Formula:
        variables, nouns = self.introduced()
        body = read_body(variables[0])
        self.unbind(variables)
        body = Connective("→", [conjunction(nouns), body]) if nouns else body
        return Quantified("∀", variables, body)

    def after_comma(self, _: Variable) -> Formula:
        self.expect(",")
        return self.clause()

    def said_of(self, variable: Variable) -> Formula:
        if self.accept("has"):
            return self.existence()
        self.expect("is")
        return self.attribute(variable)

    def existence(self) -> Formula:
        if self.accept("no"):
            return Not(self.described("∃"))
        if self.accept("exactly one"):
            self.accept("combination of")
            return self.described("∃!")
        if guards := self.quantity():
            return self.counted(guards)
        self.accept("some")
        return self.described("∃")

    def described(self, quantifier: str) -> Formula:
        variables, nouns = self.introduced()
        body = conjunction(nouns + self.conditions())
        self.unbind(variables)
        return Quantified(quantifier, variables, body)
