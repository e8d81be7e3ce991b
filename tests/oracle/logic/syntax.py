"""The trees of terms and formulas."""

from __future__ import annotations

from dataclasses import dataclass

from oracle.logic.values import Value

node = dataclass(slots=True, eq=False)


@node
class Variable:
    """One object per binder, shared by all the occurrences that it binds."""

    name: str
    integer: bool = False


@node
class Precomputed:
    value: Value


@node
class Placeholder:
    """A symbolic constant to which `#const` or `-c` gives a value."""

    name: str
    value: Value


@node
class Function:
    """`f(X, 1)`, or with the empty name a tuple."""

    name: str
    arguments: list[Term]


@node
class Unary:
    operator: str
    operand: Term


@node
class Binary:
    """An arithmetic operation, or with the operator `..` an interval."""

    operator: str
    left: Term
    right: Term


@node
class Pool:
    members: list[Term]


@node
class Element:
    variables: list[Variable]
    terms: list[Term]
    condition: Formula


@node
class Aggregate:
    function: str
    elements: list[Element]


@node
class Atom:
    """The predicate is written as in the JSON output: `p/2`, `-q/0`."""

    predicate: str
    arguments: list[Term]


@node
class Comparison:
    relation: str
    left: Term
    right: Term


@node
class Membership:
    argument: Term
    term: Term


@node
class IsInteger:
    argument: Term


@node
class Not:
    operand: Formula


@node
class Connective:
    """`∧`, `∨`, `→` or `↔`. `⊤` is the empty conjunction and `⊥` the empty disjunction."""

    symbol: str
    operands: list[Formula]


@node
class Quantified:
    quantifier: str
    variables: list[Variable]
    body: Formula


Term = Variable | Precomputed | Placeholder | Function | Unary | Binary | Pool | Aggregate
Formula = Atom | Comparison | Membership | IsInteger | Not | Connective | Quantified

_CHILDREN = {
    Variable: lambda _: (),
    Precomputed: lambda _: (),
    Placeholder: lambda _: (),
    Function: lambda tree: tree.arguments,
    Unary: lambda tree: (tree.operand,),
    Binary: lambda tree: (tree.left, tree.right),
    Pool: lambda tree: tree.members,
    Element: lambda tree: (*tree.terms, tree.condition),
    Aggregate: lambda tree: tree.elements,
    Atom: lambda tree: tree.arguments,
    Comparison: lambda tree: (tree.left, tree.right),
    Membership: lambda tree: (tree.argument, tree.term),
    IsInteger: lambda tree: (tree.argument,),
    Not: lambda tree: (tree.operand,),
    Connective: lambda tree: tree.operands,
    Quantified: lambda tree: (tree.body,),
}


def children(tree):
    return _CHILDREN[type(tree)](tree)


def descendants(tree) -> list:
    """The tree and all its subtrees."""
    found = [tree]
    for subtree in found:
        found.extend(children(subtree))
    return found


def predicates_in(tree) -> set[str]:
    return {subtree.predicate for subtree in descendants(tree) if type(subtree) is Atom}
