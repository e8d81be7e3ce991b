"""Finds a positive loop among the instances of a program's rules.

The grounder drops rules that nothing starts and bodies that are facts, and their loops with them.
So the rules are rewritten into a program that derives their edges: in it every atom over a
universe of values is possible, except that a predicate with only facts has just those.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from graphlib import CycleError, TopologicalSorter

import clingo
from clingo.ast import AST, AggregateFunction, ASTType, ComparisonOperator, Sign

from oracle.logic import values
from oracle.logic.interpretations import GroundAtom, atom_order
from oracle.solver import atom_of, grounder_options, parse

_ABOVE = (ComparisonOperator.GreaterThan, ComparisonOperator.GreaterEqual)
_BELOW = (ComparisonOperator.LessThan, ComparisonOperator.LessEqual)
_ALWAYS = ("a", "b", "f(a)", "f(f(a))", "0", "1", "2", "3")

Edges = dict[GroundAtom, list[GroundAtom]]


def ground_edges(program: str, ground_atoms: Iterable[GroundAtom]) -> Edges:
    """For each head atom, the atoms on which it depends positively."""
    statements = parse(program)
    rules = [r for each in statements if each.ast_type == ASTType.Rule for r in each.unpool()]
    lines = [str(each) for each in statements if each.ast_type == ASTType.Definition]
    seen = {part for _, row in ground_atoms for value in row for part in values.subterms(value)}
    lines += [f"value({value})." for value in (*_ALWAYS, *map(values.show, seen))]
    for rule in rules:
        lines += _instantiation(rule)
    control = clingo.Control(grounder_options(program))
    control.add("\n".join(dict.fromkeys(lines)))
    control.ground([("base", [])])
    pairs = [
        tuple(map(atom_of, entry.symbol.arguments))
        for entry in control.symbolic_atoms.by_signature("edge", 2)
    ]
    edges = defaultdict(list)
    for head, target in sorted(pairs, key=lambda pair: [*map(atom_order, pair)]):
        edges[head].append(target)
    return edges


def find_loop(edges: Edges, predicates: set[str]) -> list[GroundAtom] | None:
    """A loop whose atoms all belong to these predicates."""
    within = {head: targets for head, targets in edges.items() if head[0] in predicates}
    try:
        TopologicalSorter(within).prepare()
    except CycleError as error:
        return error.args[1][::-1]
    return None


def _instantiation(rule: AST) -> Iterator[str]:
    body = list(rule.body)
    supports = [support for literal in body for support in _supports(literal)]
    context = _restrictions(body)
    for head, condition in _head_atoms(rule.head):
        if not body and rule.head.ast_type == ASTType.Literal:
            yield f"possible({head})."
            continue
        yield _all_possible(head)
        own = [support for literal in condition for support in _supports(literal)]
        for target, local in supports + own:
            needs = [*context, *_restrictions(condition), *local]
            needs += ["possible(Target)", f"Target = {target}"]
            yield f"edge({head}, Target) :- {', '.join(needs)}."


def _all_possible(atom: AST) -> str:
    sign = "-" * (atom.ast_type == ASTType.UnaryOperation)
    function = atom.argument if sign else atom
    variables = [f"V{position}" for position in range(len(function.arguments))]
    body = ", ".join([f"value({variable})" for variable in variables] or ["#true"])
    return f"possible({sign}{function.name}({','.join(variables)})) :- {body}."


def _positive_atom(literal: AST) -> AST | None:
    plain = literal.ast_type == ASTType.Literal and literal.sign == Sign.NoSign
    return literal.atom.symbol if plain and literal.atom.ast_type == ASTType.SymbolicAtom else None


def _head_atoms(head: AST) -> Iterator[tuple[AST, list[AST]]]:
    if head.ast_type == ASTType.Literal:
        pairs = [(head, [])]
    else:
        aggregate = head.ast_type == ASTType.HeadAggregate
        elements = [element.condition if aggregate else element for element in head.elements]
        pairs = [(element.literal, list(element.condition)) for element in elements]
    for literal, condition in pairs:
        if (atom := _positive_atom(literal)) is not None:
            yield atom, condition


def _restrictions(literals: Iterable[AST]) -> list[str]:
    """What an instance must satisfy to exist: its comparisons, and possible positive atoms."""
    needs = []
    for literal in literals:
        if (atom := _positive_atom(literal)) is not None:
            needs.append(f"possible({atom})")
        elif literal.ast_type != ASTType.Literal:
            continue
        elif literal.atom.ast_type in (ASTType.Comparison, ASTType.BooleanConstant):
            needs.append(str(literal))
        elif literal.atom.ast_type in (ASTType.Aggregate, ASTType.BodyAggregate):
            guards = filter(None, (literal.atom.left_guard, literal.atom.right_guard))
            needs += [f"value({g.term})" for g in guards if g.term.ast_type == ASTType.Variable]
    return needs


def _supports(literal: AST) -> Iterator[tuple[AST, list[str]]]:
    """The atoms whose truth can make the literal true, each with the restrictions local to it."""
    if literal.ast_type == ASTType.ConditionalLiteral:
        if (atom := _positive_atom(literal.literal)) is not None:
            yield atom, _restrictions(literal.condition)
    elif (atom := _positive_atom(literal)) is not None:
        yield atom, []
    elif literal.sign == Sign.NoSign:
        yield from _aggregate_supports(literal.atom)


def _is_met_by_nothing(function: AggregateFunction, guard: AST, floors: tuple) -> bool:
    """`#count{…} = 0` and `#count{…} >= 0` stay true when atoms are taken away."""
    _, at_least = floors
    return (
        function in (AggregateFunction.Count, AggregateFunction.SumPlus)
        and guard.comparison in (ComparisonOperator.Equal, at_least)
        and str(guard.term) == "0"
    )


def _aggregate_supports(aggregate: AST) -> Iterator[tuple[AST, list[str]]]:
    if aggregate.ast_type not in (ASTType.Aggregate, ASTType.BodyAggregate):
        return
    braces = aggregate.ast_type == ASTType.Aggregate
    function = AggregateFunction.Count if braces else aggregate.function
    sides = ((aggregate.left_guard, _ABOVE, _BELOW), (aggregate.right_guard, _BELOW, _ABOVE))
    rising_helps = any(
        guard and guard.comparison not in caps and not _is_met_by_nothing(function, guard, floors)
        for guard, caps, floors in sides
    )
    falling_helps = any(guard and guard.comparison not in floors for guard, _, floors in sides)
    for element in aggregate.elements:
        literals = [element.literal, *element.condition] if braces else list(element.condition)
        weight = 1 if braces or not element.terms else element.terms[0]
        rises, falls = {
            AggregateFunction.Min: ("#false", "#true"),
            AggregateFunction.Sum: (f"0 < |{weight}| = {weight}", f"0 < |{weight}| = -({weight})"),
            AggregateFunction.SumPlus: (f"0 < |{weight}| = {weight}", "#false"),
        }.get(function, ("#true", "#false"))
        for atom in filter(None, map(_positive_atom, literals)):
            for effect in [rises] * rising_helps + [falls] * falling_helps:
                yield atom, [*_restrictions(literals), effect]
