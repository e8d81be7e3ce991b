"""A conflict must leave no answer set, and must need each of its constraints and bounds."""

from clingo import ast

from oracle.outcome import Disagreement
from oracle.solver import Solver, parse

_CHOICES = (ast.ASTType.Aggregate, ast.ASTType.HeadAggregate)


def _lifted(statement: ast.AST) -> str:
    """The statement without what it forbids."""
    if statement.ast_type != ast.ASTType.Rule:
        return str(statement)
    head = statement.head
    if head.ast_type in _CHOICES:
        # clingo drops an instance whose bound has no value.
        bounds = [guard.term for guard in (head.left_guard, head.right_guard) if guard]
        if not bounds:
            return str(statement)
        body = [*map(str, statement.body), *(f"({term}) = ({term})" for term in bounds)]
        return f"#inf <= {head.update(left_guard=None, right_guard=None)} :- {'; '.join(body)}."
    is_literal = head.ast_type == ast.ASTType.Literal
    forbids = is_literal and (head.sign or head.atom.ast_type != ast.ASTType.SymbolicAtom)
    return "" if forbids else str(statement)


def is_satisfiable(text: str, kept: set[int] | None, extra: list[str]) -> bool:
    """With `kept`, only the statements on those lines still forbid anything."""
    lines = text.splitlines()
    if kept is not None:
        for statement in parse(text)[1:]:
            line = statement.location.begin.line
            if line not in kept and _lifted(statement) != str(statement):
                lines[line - 1] = _lifted(statement)
    return bool(Solver("\n".join(lines + extra)).stable_models(1))


def check_conflict(text: str, report: dict, expected: list[str]) -> list[str]:
    conflict = report["conflict"]
    if not (conflict and report["minimal"] and all(it["instances"] for it in conflict)):
        raise Disagreement("the conflict is incomplete", conflict=conflict)
    demands = [f":- not {literal}." for literal in expected]
    kept = {it["line"] for it in conflict if it["kind"] in ("constraint", "bounds")}
    named = [f":- not {it['instances'][0]}." for it in conflict if it["kind"] == "expectation"]
    if is_satisfiable(text, kept, named):
        raise Disagreement("the conflict leaves an answer set", conflict=conflict)
    for line in kept:
        if not is_satisfiable(text, kept - {line}, demands):
            raise Disagreement("the conflict is not minimal", line=line, conflict=conflict)
    everything = set(range(1, text.count("\n") + 2))
    for member in conflict:
        is_alone = member["only_obstacle"] and member["line"] in kept
        if is_alone and not is_satisfiable(text, everything - {member["line"]}, demands):
            raise Disagreement("there is another obstacle", line=member["line"])
    if report["all_instances"]:
        _check_instances(text, conflict, kept, named)
    return ["conflicts", *sorted({it["kind"] for it in conflict})]


def _check_instances(text: str, conflict: list[dict], kept: set[int], named: list[str]) -> None:
    """The text of a constraint's instances must follow from it, and do in its place."""
    lines = text.splitlines()
    plain = [it for it in conflict if it["line"] in kept and lines[it["line"] - 1][:2] == ":-"]
    if not plain:
        return
    bodies = [body for it in plain for body in it["instances"]]
    others = kept - {it["line"] for it in plain}
    if is_satisfiable(text, others, [*named, *(f":- {body}." for body in bodies)]):
        raise Disagreement("the instances leave an answer set", conflict=conflict)
    violated = [*(f"violated :- {body}." for body in bodies), ":- not violated."]
    if is_satisfiable(text, kept - others, violated):
        raise Disagreement("an instance is none of its constraint", conflict=conflict)
