"""Each node of a tree must be true of the answer set, and no true atom may rest on itself.

Every claim of the tree becomes a rule, and clingo evaluates them all on the answer set's atoms.
"""

import re
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter

import clingo
from clingo import ast

from oracle.outcome import Disagreement
from oracle.solver import Solver, grounder_options, parse, syntax_nodes

_TYPE = ast.ASTType


def _children(node: dict) -> list[dict]:
    return [it for rule in node["rules"] for it in rule["because"]] + node.get("because", [])


def nodes_of(node: dict) -> Iterator[dict]:
    yield node
    for child in _children(node):
        yield from nodes_of(child)


def _reasons(node: dict) -> Iterator[str]:
    """The true atoms right below a node. A false atom is no reason that needs a derivation."""
    for child in _children(node):
        if "atom" in child and child["holds"]:
            yield child["atom"]
        elif child["holds"] and "atom" not in child:
            yield from _reasons(child)


def check_tree(text: str, root: dict, answer: list[str]) -> list[str]:
    nodes = list(nodes_of(root))
    for node in nodes:
        if "atom" in node and node["holds"] != (node["atom"] in answer):
            raise Disagreement("the tree is wrong about an atom", atom=node["atom"])
    true = [node for node in nodes if node["holds"] and "atom" in node]
    derived = {node["atom"]: node for node in true if node["rules"]}
    if bare := [it["atom"] for it in true if it["atom"] not in derived and not it.get("cut")]:
        raise Disagreement("a true atom has no reason", atom=bare[0])
    try:
        TopologicalSorter({atom: list(_reasons(it)) for atom, it in derived.items()}).prepare()
    except CycleError as error:
        raise Disagreement("an atom rests on itself", cycle=error.args[1]) from None
    ground = _derivable(text)
    for node in nodes:
        is_repeated = re.match("see above|an unfounded loop", node.get("note", ""))
        if node.get("atom") in ground and not (node["rules"] or is_repeated or node.get("cut")):
            raise Disagreement("a rule for a false atom is missing", atom=node["atom"])
    _check_claims(text, nodes, answer)
    kinds = {"true trees" if root["holds"] else "false trees"}
    kinds |= {"loops" for it in nodes if it.get("note", "").startswith("an unfounded loop")}
    kinds |= {"aggregates" for it in nodes if _value(it)}
    return sorted(kinds)


class _Heads:
    def __init__(self):
        self.literals: set[int] = set()

    def rule(self, _choice: bool, head: list[int], _body: list[int]) -> None:
        self.literals.update(head)


def _derivable(text: str) -> set[str]:
    """The atoms in the heads of the ground program. Others may stand in it under `not`."""
    control, heads = clingo.Control(grounder_options(text)), _Heads()
    control.register_observer(heads)
    control.add(text)
    control.ground([("base", [])])
    return {str(it.symbol) for it in control.symbolic_atoms if it.literal in heads.literals}


def _value(node: dict) -> re.Match | None:
    return re.fullmatch(r"the (?:count|sum|minimum|maximum) is (.+)", node.get("note", ""))


def _check_claims(text: str, nodes: list[dict], answer: list[str]) -> None:
    statements = {(it.location.begin.line, it.location.begin.column): it for it in parse(text)[1:]}
    claims = [claim for node in nodes for claim in _claims(node, statements)]
    lines = [line for line in text.splitlines() if line.startswith(("#const", "% const:"))]
    lines += [f"{atom}." for atom in answer]
    for number, (_, bodies, _) in enumerate(claims):
        lines += [f"claim({number}) :- {body}." for body in bodies]
    control = Solver("\n".join(lines)).control
    for number, (what, bodies, truth) in enumerate(claims):
        atom = control.symbolic_atoms[clingo.Function("claim", [clingo.Number(number)])]
        if bool(atom and atom.is_fact) != truth:
            raise Disagreement(what, claim=bodies, should_hold=truth)


def _claims(
    node: dict, statements: dict[tuple[int, int], ast.AST]
) -> Iterator[tuple[str, list[str], bool]]:
    """Bodies of which one must hold, or none."""
    if value := _value(node):
        yield "the tree is wrong about an aggregate", [node["text"]], node["holds"]
        inner = re.search(r"(#(count|sum\+?|min|max))?\{.*\}", node["text"])
        yield "an aggregate has another value", [f"{inner[0]} = {value[1]}"], True
    # A variable, a pool or an interval may stand for other instances too.
    is_definite = not re.search(r"[A-Z;]|\.\.", node["text"])
    if "atom" not in node and not node["holds"] and is_definite:
        yield "a literal does not fail", [node["text"]], False
    if "atom" not in node:
        return
    for rule in node["rules"]:
        statement = statements[rule["line"], rule["column"]]
        applies = node["holds"] or rule.get("note", "").startswith("the body holds")
        cited = [it["text"] for it in rule["because"] if it["holds"]] if node["holds"] else None
        bodies = list(_supports(statement, rule["values"], node["atom"], cited))
        # With a pool or an interval, the same values may give another instance too.
        if applies or not re.search(r"\.\.|;|_", str(statement).replace("; ", ", ")):
            yield f"an instance does {'not ' * applies}apply", bodies, applies


class _Substitution(ast.Transformer):
    def __init__(self, values: dict[str, clingo.Symbol]):
        self.values = values

    def visit_Variable(self, variable: ast.AST) -> ast.AST:
        value = self.values.get(variable.name)
        return variable if value is None else ast.SymbolicTerm(variable.location, value)


class _Apart(ast.Transformer):
    """Renames the local variables of an element, which then joins the body."""

    def __init__(self, shared: set[str]):
        self.shared = shared | {"_"}

    def visit_Variable(self, variable: ast.AST) -> ast.AST:
        is_shared = variable.name in self.shared
        return variable if is_shared else variable.update(name=f"Local{variable.name}")


def _is_atom(literal: ast.AST) -> bool:
    is_positive = literal.ast_type == _TYPE.Literal and not literal.sign
    return is_positive and literal.atom.ast_type == _TYPE.SymbolicAtom


def _elements(head: ast.AST) -> list[tuple[ast.AST, list[ast.AST]]]:
    if head.ast_type == _TYPE.Literal:
        return [(head, [])]
    elements = [
        it.condition if head.ast_type == _TYPE.HeadAggregate else it for it in head.elements
    ]
    return [(it.literal, list(it.condition)) for it in elements]


def _globals(body: list[ast.AST]) -> set[str]:
    parts = []
    for item in body:
        if item.ast_type == _TYPE.Literal and "left_guard" in item.atom.child_keys:
            parts += [guard for guard in (item.atom.left_guard, item.atom.right_guard) if guard]
        elif item.ast_type == _TYPE.Literal:
            parts.append(item)
    return {it.name for part in parts for it in syntax_nodes(part) if it.ast_type == _TYPE.Variable}


def _supports(rule: ast.AST, values: str, atom: str, cited: list[str] | None) -> Iterator[str]:
    """For each element of the head, a body that holds if it supports the atom with these values.

    With `cited`, the positive atoms of the body must be among those.
    """
    pairs = [pair.split(" = ") for pair in values.split(", ") if pair]
    shared = _globals(rule.body)
    own = {name: clingo.parse_term(value) for name, value in pairs}
    substitute = _Substitution({name: own[name] for name in own if name in shared})
    for literal, condition in _elements(rule.head):
        if not _is_atom(literal):
            continue
        head, *condition = (_Apart(shared)(_Substitution(own)(it)) for it in [literal, *condition])
        body = [*map(substitute, rule.body), *condition]
        tests = [f"{atom} = {head}"]
        if cited is not None:
            atoms = ";".join(it for it in cited if re.fullmatch(r"-?\w+(\(\S*\))?", it)) or "0"
            tests += [f"{it} = ({atoms})" for it in body if _is_atom(it)]
        yield "; ".join([*map(str, body), *tests])
