"""Reads the Unicode notation, and rejects free variables and binders that shadow others."""

import re
from collections.abc import Mapping

from oracle.logic import values
from oracle.logic.syntax import (
    Aggregate,
    Atom,
    Binary,
    Comparison,
    Connective,
    Element,
    Formula,
    Function,
    IsInteger,
    Membership,
    Not,
    Placeholder,
    Pool,
    Precomputed,
    Quantified,
    Term,
    Unary,
    Variable,
)


class Malformed(Exception):
    """The text is not a formula of the notation."""


TOKEN = re.compile(r""""(?:[^"\\]|\\.)*"|[A-Za-z0-9_']+|#sum\+|#[a-z]+|∃!|\*\*|\.\.|\S""")
VARIABLE = re.compile(r"[_']*[A-Z]")
_NAME = re.compile(r"[_']*[a-z]")
_SIGNATURE = re.compile(r"(-?[_']*[a-z][\w']*/(\d+)) ⊆ ([ℤ_](?: × [ℤ_])*)")
_PRECEDENCE = {"..": 1, "^": 2, "?": 3, "&": 4, "+": 5, "-": 5, "*": 6, "/": 6, "\\": 6, "**": 7}
_AGGREGATES = ("#count", "#sum", "#sum+", "#min", "#max")
END = "the end"
ANONYMOUS = "_"


def read(text: str, constants: Mapping[str, values.Value]) -> Formula:
    """The formula in `text`, where `constants` holds the values of the placeholders."""
    if found := _SIGNATURE.fullmatch(text):
        return signature(found[1], int(found[2]), found[3].split(" × "))
    reader = Reader(text, constants)
    formula = as_formula(reader.expression())
    reader.expect(END)
    return formula


def signature(predicate: str, arity: int, sorts: list[str]) -> Formula:
    if len(sorts) != arity:
        raise Malformed(f"the signature of {predicate} has {len(sorts)} sorts")
    variables = [Variable(f"X{position}") for position in range(arity)]
    claims = [IsInteger(v) for v, sort in zip(variables, sorts, strict=True) if sort == "ℤ"]
    implication = Connective("→", [Atom(predicate, variables), Connective("∧", claims)])
    return Quantified("∀", variables, implication)


def as_formula(tree: Term | Formula) -> Formula:
    """`-p(X)` is read as a term until its place shows it to be an atom."""
    if isinstance(tree, Formula):
        return tree
    sign = ""
    if type(tree) is Unary and tree.operator == "-":
        sign, tree = "-", tree.operand
    match tree:
        case Function(name, arguments) if name:
            return Atom(f"{sign}{name}/{len(arguments)}", arguments)
        case Placeholder(name):
            return Atom(f"{sign}{name}/0", [])
    raise Malformed("a term stands where a formula belongs")


def _as_term(tree: Term | Formula) -> Term:
    if isinstance(tree, Formula):
        raise Malformed("a formula stands where a term belongs")
    return tree


class Reader:
    """Recursive descent over one grammar for terms and formulas, since `(` can open either."""

    def __init__(self, text: str, constants: Mapping[str, values.Value]):
        self.pending = [END, *reversed(TOKEN.findall(text))]
        self.constants = constants
        self.scope: dict[str, Variable] = {}
        # While the tuple of an aggregate element is read: the variables that it binds.
        self.tuple_variables: list[Variable] | None = None

    def accept(self, token: str) -> bool:
        if self.pending[-1] != token:
            return False
        self.pending.pop()
        return True

    def expect(self, token: str):
        if not self.accept(token):
            raise Malformed(f"expected {token}, found {self.pending[-1]}")

    def separated(self, item, separator: str) -> list:
        items = [item()]
        while self.accept(separator):
            items.append(item())
        return items

    def expression(self):
        return self.joined("↔", self.implication, chains=False)

    def implication(self):
        return self.joined("→", self.disjunction, chains=False)

    def disjunction(self):
        return self.joined("∨", self.conjunction, chains=True)

    def conjunction(self):
        return self.joined("∧", self.prefixed, chains=True)

    def joined(self, symbol: str, operand, chains: bool):
        first = operand()
        if not self.accept(symbol):
            return first
        operands = [first, *self.separated(operand, symbol)]
        if len(operands) > 2 and not chains:
            raise Malformed(f"{symbol} chains without parentheses")
        return Connective(symbol, [as_formula(tree) for tree in operands])

    def prefixed(self):
        token = self.pending[-1]
        if token not in ("¬", "∀", "∃", "∃!", "⊤", "⊥"):
            return self.comparison()
        self.pending.pop()
        if token == "¬":
            return Not(as_formula(self.prefixed()))
        if token in ("⊤", "⊥"):
            return Connective("∧" if token == "⊤" else "∨", [])
        variables = self.separated(self.binder, ",")
        body = as_formula(self.prefixed())
        self.unbind(variables)
        return Quantified(token, variables, body)

    def binder(self) -> Variable:
        if not VARIABLE.match(self.pending[-1]):
            raise Malformed(f"expected a variable, found {self.pending[-1]}")
        return self.bind(self.pending.pop())

    def bind(self, name: str) -> Variable:
        if name in self.scope:
            raise Malformed(f"a binder shadows {name}")
        integer = self.pending[-2:] == ["ℤ", ":"]
        if integer:
            del self.pending[-2:]
        self.scope[name] = Variable(name, integer)
        return self.scope[name]

    def unbind(self, variables: list[Variable]):
        for variable in variables:
            del self.scope[variable.name]

    def comparison(self):
        left = self.operation()
        if self.pending[-1] in ("∈", "∉"):
            positive = self.pending.pop() == "∈"
            left = _as_term(left)
            formula = IsInteger(left) if self.accept("ℤ") else Membership(left, self.term())
            return formula if positive else Not(formula)
        links = []
        while self.pending[-1] in values.RELATIONS:
            links.append(Comparison(self.pending.pop(), _as_term(left), self.term()))
            left = links[-1].right
        if not links:
            return left
        return links[0] if len(links) == 1 else Connective("∧", links)

    def term(self) -> Term:
        return _as_term(self.operation())

    def operation(self, weakest: int = 1):
        left = self.primary()
        while (precedence := _PRECEDENCE.get(self.pending[-1], 0)) >= weakest:
            operator = self.pending.pop()
            right = self.operation(precedence + (operator != "**"))
            left = Binary(operator, _as_term(left), _as_term(right))
        return left

    def primary(self):
        token = self.pending.pop()
        if token in self.scope:
            return self.scope[token]
        if token == ANONYMOUS:
            return Variable(ANONYMOUS)
        if token == "(":
            return self.parenthesized()
        if token.isascii() and token.isdigit():
            return Precomputed(int(token))
        if token != END and _NAME.match(token):
            return self.named(token)
        if token in ("-", "~"):
            operand = _as_term(self.primary())
            if token == "-" and type(operand) is Precomputed and type(operand.value) is int:
                return Precomputed(-operand.value)
            return Unary(token, operand)
        if token == "|":
            return Unary("|", self.closed_by("|", self.term()))
        if token == "{":
            members = [] if self.pending[-1] == "}" else self.separated(self.term, ",")
            return Pool(self.closed_by("}", members))
        if token in _AGGREGATES:
            self.expect("{")
            elements = [] if self.pending[-1] == "}" else self.separated(self.element, ";")
            return Aggregate(token, self.closed_by("}", elements))
        if token in ("#inf", "#sup"):
            return Precomputed(values.INFIMUM if token == "#inf" else values.SUPREMUM)
        if len(token) > 1 and token[0] == '"':
            text = re.sub(r"\\(.)", lambda m: "\n" if m[1] == "n" else m[1], token[1:-1])
            return Precomputed(values.string(text))
        if not VARIABLE.match(token):
            raise Malformed(f"unexpected {token}")
        if self.tuple_variables is None:
            raise Malformed(f"{token} is free")
        self.tuple_variables.append(self.bind(token))
        return self.tuple_variables[-1]

    def closed_by(self, token: str, tree):
        self.expect(token)
        return tree

    def named(self, name: str) -> Term:
        if self.accept("("):
            return Function(name, self.closed_by(")", self.separated(self.term, ",")))
        if name in self.constants:
            return Placeholder(name, self.constants[name])
        return Function(name, [])

    def parenthesized(self):
        if self.accept(")"):
            return Function("", [])
        first = self.expression()
        if self.accept(")"):
            return first
        self.expect(",")
        rest = [] if self.pending[-1] == ")" else self.separated(self.term, ",")
        return Function("", self.closed_by(")", [_as_term(first), *rest]))

    def element(self) -> Element:
        outer, variables = self.tuple_variables, []
        self.tuple_variables = variables
        terms = [] if self.pending[-1] == ":" else self.separated(self.term, ",")
        self.tuple_variables = None
        condition = as_formula(self.expression()) if self.accept(":") else Connective("∧", [])
        self.tuple_variables = outer
        self.unbind(variables)
        return Element(variables, terms, condition)
