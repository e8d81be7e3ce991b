"""The clauses without connectives, and the variables that a clause introduces."""

from collections.abc import Callable, Mapping

from oracle.logic.english.tokens import END_OF_ITEM, NAME, words
from oracle.logic.english.vocabulary import Vocabulary
from oracle.logic.reader import END, VARIABLE, Malformed, Reader, as_formula
from oracle.logic.syntax import Atom, Formula, IsInteger, Membership, Not, Term, Variable
from oracle.logic.values import Value

_AFTER_A_CLAUSE = (",", ")", "and", "or", "exactly", END, END_OF_ITEM)
# `if -X` is no subtraction.
_BEFORE_A_TERM = ("if", "either", "not", "between", "exactly")
_ARTICLES = ("a", "an", "some")


class AtomReader(Reader):
    def __init__(self, tokens: list[str], constants: Mapping[str, Value], vocabulary: Vocabulary):
        super().__init__("", constants)
        self.pending = [END, *reversed(tokens)]
        self.vocabulary = vocabulary
        # The variables that nothing has introduced.
        self.free: list[str] = []

    def ahead(self, distance: int) -> str:
        return self.pending[max(len(self.pending) - 1 - distance, 0)]

    def sees(self, text: str) -> bool:
        return all(self.ahead(index) == word for index, word in enumerate(text.split()))

    def accept(self, token: str) -> bool:
        """Also several words."""
        if found := self.sees(token) if token != END else self.pending == [END]:
            del self.pending[-1 if token == END else -len(token.split()) :]
        return found

    def attempt(self, read: Callable):
        """`None`, with nothing read, if it fails."""
        before = list(self.pending), dict(self.scope), list(self.free), self.tuple_variables
        try:
            return read()
        except Malformed:
            self.pending, self.scope, self.free, self.tuple_variables = before
            return None

    def primary(self):
        token = self.ahead(0)
        if token == END:
            raise Malformed("a term is missing")
        if VARIABLE.match(token) and token not in self.scope and self.tuple_variables is None:
            self.free.append(token)
            self.scope[token] = Variable(token)
        return super().primary()

    def named(self, name: str) -> Term:
        return super().named(name.removesuffix(NAME))

    def worded(self) -> Formula | None:
        """An atom in its author's words. No text may fit two phrases."""
        if self.ahead(0) in _BEFORE_A_TERM:
            return None
        fitting = []
        for phrase in self.vocabulary.phrases:
            for text, holds in ((phrase.words, True), (phrase.denial, False)):
                before = self.pending, dict(self.scope), list(self.free)
                self.pending = list(self.pending)
                if text and self.attempt(lambda p=phrase, t=text: self.phrase(p.atom, t)):
                    fitting.append((phrase.atom, text, holds))
                self.pending, self.scope, self.free = before
        if len(fitting) > 1:
            raise Malformed(f"the words fit several phrases: {fitting}")
        for atom, text, holds in fitting:
            return self.phrase(atom, text) if holds else Not(self.phrase(atom, text))
        return None

    def phrase(self, atom: str, text: str) -> Formula:
        pattern = Reader(atom, self.constants)
        for word in words(text):
            if VARIABLE.match(word):
                pattern.scope[word] = self.term()
            else:
                self.expect(word)
        if self.ahead(0) not in _AFTER_A_CLAUSE:
            raise Malformed("the phrase goes on")
        return as_formula(pattern.expression())

    def plain(self) -> Formula:
        if self.accept("not"):
            return Not(as_formula(self.term()))
        subject = self.comparison()
        if isinstance(subject, Formula):
            return subject
        if self.accept("is false"):
            return Not(as_formula(subject))
        if self.accept("holds") or self.accept("is true") or not self.accept("is"):
            return as_formula(subject)
        return Not(self.attribute(subject)) if self.accept("not") else self.attribute(subject)

    def attribute(self, subject: Term) -> Formula:
        if self.accept("in") or self.accept("a value of"):
            return Membership(subject, self.term())
        if self.accept("an integer"):
            return IsInteger(subject)
        _ = self.accept("a") or self.accept("an")
        return Atom(self.vocabulary.singular(self.pending.pop()), [subject])

    def introduced(self) -> tuple[list[Variable], list[Formula]]:
        """ "row R, a col C and some V": the variables, and what their nouns say."""
        are_integers = self.accept("integers")
        variables, guards = [], []

        def introduce():
            if self.ahead(0) in _ARTICLES:
                self.pending.pop()
            is_integer = self.accept("integer") or are_integers
            noun = None if VARIABLE.match(self.ahead(0)) else self.pending.pop()
            variables.append(self.binder())
            variables[-1].integer = is_integer
            if noun:
                guards.append(Atom(self.vocabulary.singular(noun), [variables[-1]]))

        introduce()
        while self.ahead(0) == "," and self.introduces_another():
            self.pending.pop()
            introduce()
        if self.accept("and"):
            introduce()
        return variables, guards

    def introduces_another(self) -> bool:
        """After a comma, where the clause about the variables may also start."""
        at = 1 + (self.ahead(1) in _ARTICLES)
        at += self.ahead(at) == "integer" or bool(self.vocabulary.candidates(self.ahead(at)))
        return bool(VARIABLE.match(self.ahead(at))) and self.ahead(at + 1) in (",", "and")
