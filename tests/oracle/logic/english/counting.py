"""Quantities and aggregates."""

from abc import ABC, abstractmethod

from oracle.logic.english.atoms import AtomReader
from oracle.logic.english.tokens import END_OF_ITEM, ITEM, NAME
from oracle.logic.reader import Malformed, as_formula
from oracle.logic.syntax import (
    Aggregate,
    Atom,
    Comparison,
    Connective,
    Element,
    Formula,
    Precomputed,
    Term,
)

Guards = list[tuple[str, Term]]

_COMPARATIVES = {"at most": "≤", "at least": "≥", "more than": ">"}
_QUANTITIES = _COMPARATIVES | {"exactly": "=", "fewer than": "<"}
_GUARDS = _COMPARATIVES | {"less than": "<", "not": "≠"}
_FUNCTIONS = {
    "the count": "#count",
    "the sum of the positive values of": "#sum+",
    "the sum of": "#sum",
    "the minimum of": "#min",
    "the maximum of": "#max",
}


def conjunction(parts: list[Formula]) -> Formula:
    return parts[0] if len(parts) == 1 else Connective("∧", parts)


def _guarded(function: str, elements: list[Element], guards: Guards) -> Formula:
    aggregate = Aggregate(function, elements)
    return conjunction([Comparison(relation, aggregate, term) for relation, term in guards])


class CountingReader(AtomReader, ABC):
    @abstractmethod
    def clause(self) -> Formula: ...

    @abstractmethod
    def series(self) -> Formula: ...

    def choose(self, meanings: dict[str, str]) -> str | None:
        return next((meaning for text, meaning in meanings.items() if self.accept(text)), None)

    def conditions(self) -> list[Formula]:
        return [self.series()] if self.accept("with") or self.accept("such that") else []

    def items(self, read) -> list:
        found = []
        while self.accept(ITEM):
            found.append(self.closed_by(END_OF_ITEM, read()))
        if len(found) < 2:
            raise Malformed("a list has fewer than two items")
        return found

    def quantity(self) -> Guards | None:
        if self.accept("between"):
            return [("≥", self.closed_by("and", self.term())), ("≤", self.term())]
        if relation := self.choose(_QUANTITIES):
            return [(relation, Precomputed(1) if self.accept("one") else self.term())]
        return None

    def counted(self, guards: Guards) -> Formula:
        """What follows "there are at most 3"."""
        is_one = len(guards) == 1 and getattr(guards[0][1], "value", None) == 1
        is_one &= type(guards[0][1]) is Precomputed
        if any(map(self.accept, ("values of", "combinations of", "combination of"))) or is_one:
            variables, nouns = self.introduced()
        else:
            predicate = self.vocabulary.plural(self.pending.pop())
            variables = [self.binder()]
            nouns = [Atom(predicate, variables)]
        condition = conjunction(nouns + self.conditions())
        self.unbind(variables)
        return _guarded("#count", [Element(variables, variables, condition)], guards)

    def selection(self, guards: Guards) -> Formula:
        """What follows "exactly one" in "exactly one of a, b and c is true"."""

        def item() -> Formula:
            return (
                self.closed_by(")", self.clause()) if self.accept("(") else as_formula(self.term())
            )

        self.expect("of")
        conditions = [*self.closed_by("and", self.separated(item, ",")), item()]
        if not self.accept("is true"):
            self.expect("are true")
        elements = [Element([], [Precomputed(index)], it) for index, it in enumerate(conditions)]
        return _guarded("#count", elements, guards)

    def aggregate(self) -> Formula | None:
        if not (function := self.choose(_FUNCTIONS)):
            return None
        is_named = function != "#count" and not self.accept("the first terms")
        weight = self.next_term() if is_named else None
        del self.pending[len(self.pending) - len(weight or ()) :]
        self.expect("is")
        guards = self.separated(lambda: (self.choose(_GUARDS) or "=", self.term()), "and")
        self.expect(", taken over")

        def element() -> Element:
            return self.entry(weight)

        def enclosed() -> Element:
            self.expect("(")
            return self.closed_by(")", element())

        if self.accept(":"):
            elements = self.items(element)
        elif self.sees("("):
            elements = self.separated(enclosed, "and")
        else:
            elements = [] if self.accept("nothing") else [element()]
        return _guarded(function, elements, guards)

    def next_term(self) -> list[str]:
        """Its tokens, which stay unread."""
        before = list(self.pending), dict(self.scope), self.tuple_variables
        self.tuple_variables = []
        self.term()
        tokens = before[0][len(self.pending) :]
        self.pending, self.scope, self.tuple_variables = before
        return [token.removesuffix(NAME) for token in tokens]

    def entry(self, weight: list[str] | None) -> Element:
        variables = []
        if binds := self.accept("all distinct"):
            self.tuple_variables = variables
        else:
            self.expect("the tuple")
        is_enclosed = self.accept("(")
        if weight and self.next_term() != weight:
            raise Malformed("a tuple does not start with the term that is summed")
        terms = [] if is_enclosed else [self.term()]
        while is_enclosed and not self.accept(")"):
            terms.append(self.term())
            self.accept(",")
        self.tuple_variables = None
        conditions = self.conditions() if binds else [self.series()] if self.accept("if") else []
        self.unbind(variables)
        return Element(variables, terms, conjunction(conditions))
