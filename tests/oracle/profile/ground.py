"""Counts the instances of each statement in the ground program that clingo prints.

Each body gets a fact that names its line, and `--keep-facts` leaves that in the ground rules.
"""

import os
import re
from collections import Counter
from dataclasses import dataclass
from tempfile import TemporaryFile

import clingo
from clingo import ast
from clingo.ast import ASTType

from oracle.outcome import NotRun

MARK = "_line"


@dataclass(frozen=True)
class Ground:
    # By line. Plain facts and `#external` leave no mark, and are not among them.
    instances: dict[int, int]
    # The possible atoms and the facts, by predicate.
    atoms: Counter[str]
    facts: Counter[str]


def ground(program: str, constants: list[str]) -> Ground:
    statements: list[ast.AST] = []
    declarations: list[ast.AST] = []
    try:
        ast.parse_string(program, statements.append, logger=lambda *_: None)
        plain, control = _printed(statements, constants)
    except RuntimeError:
        raise NotRun("clingo rejects it") from None
    lines = [it.location.begin.line for it in statements if _takes_mark(it)]
    # A directive loses its facts in any case, but then it derives none, and the mark need be none.
    rules = {it.location.begin.line for it in statements if it.ast_type == ASTType.Rule}
    marks = [f"{'#external' * (it not in rules)} {MARK}({it})." for it in set(lines)]
    ast.parse_string("#program base." + "".join(marks), declarations.append)
    # A second atom in a body changes how clingo treats a `_`, so there are two ways to try.
    for names_anonymous in (False, True):
        marked = [_marked(it, names_anonymous) if _takes_mark(it) else it for it in statements]
        printed, _ = _printed(marked + declarations, [*constants, "--keep-facts"])
        if len(printed) - len(marks) == len(plain):
            break
    else:
        raise NotRun("the marks change the ground program")
    found = Counter(int(it) for rule in printed for it in re.findall(rf"{MARK}\((\d+)\)", rule)[:1])
    atoms = _possible(control)
    return Ground(
        {line: found[line] - 1 for line in lines},
        Counter(_predicate(it.symbol) for it in atoms),
        Counter(_predicate(it.symbol) for it in atoms if it.is_fact),
    )


def _printed(statements: list[ast.AST], options: list[str]) -> tuple[list[str], clingo.Control]:
    control = clingo.Control(["--output-debug=text", "--warn=none", *options], lambda *_: None)
    # Without a solver, which would end the grounding at the first contradiction.
    control.register_observer(clingo.Observer(), replace=True)
    with ast.ProgramBuilder(control) as builder:
        for statement in statements:
            builder.add(statement)
    return _grounded(control, "base"), control


def _grounded(control: clingo.Control, part: str) -> list[str]:
    """The lines that clingo writes to standard error meanwhile."""
    errors = os.dup(2)
    with TemporaryFile("w+") as file:
        os.dup2(file.fileno(), 2)
        try:
            control.ground([(part, [])])
        finally:
            os.dup2(errors, 2)
            os.close(errors)
        file.seek(0)
        return file.readlines()


def _possible(control: clingo.Control) -> list[clingo.SymbolicAtom]:
    """clingo also lists the atoms that a recursion only negates, but no body matches those."""
    schemas = [
        f"{'' if is_positive else '-'}{name}({','.join(f'X{it}' for it in range(arity))})"
        for name, arity, is_positive in control.symbolic_atoms.signatures
    ]
    control.add("matching", [], "".join(f"#external _match({it}) : {it}." for it in schemas))
    _grounded(control, "matching")
    matches = control.symbolic_atoms.by_signature("_match", 1)
    return [atom for it in matches if (atom := control.symbolic_atoms[it.symbol.arguments[0]])]


def _takes_mark(statement: ast.AST) -> bool:
    kinds = (ASTType.Rule, ASTType.Minimize, ASTType.ShowTerm, ASTType.Heuristic)
    return statement.ast_type in kinds and not is_plain_fact(statement)


def is_plain_fact(statement: ast.AST) -> bool:
    head = statement.head if statement.ast_type == ASTType.Rule and not statement.body else None
    if head is None or head.ast_type != ASTType.Literal or head.sign:
        return False
    if head.atom.ast_type != ASTType.SymbolicAtom:
        return False
    atom = head.atom.symbol
    atom = atom.argument if atom.ast_type == ASTType.UnaryOperation else atom
    return all(map(_is_value, atom.arguments if atom.ast_type == ASTType.Pool else [atom]))


def _is_value(term: ast.AST) -> bool:
    if term.ast_type == ASTType.Function:
        return all(map(_is_value, term.arguments))
    return term.ast_type == ASTType.SymbolicTerm or re.fullmatch(r"-\d+", str(term)) is not None


def _marked(statement: ast.AST, names_anonymous: bool) -> ast.AST:
    at, body = statement.location, list(statement.body)
    tests = (ASTType.Comparison, ASTType.BooleanConstant)
    atoms = [it for it in body if it.ast_type != ASTType.Literal or it.atom.ast_type not in tests]
    is_projection = (
        statement.ast_type == ASTType.Rule and statement.head.ast_type == ASTType.Literal
    )
    if names_anonymous and is_projection and len(atoms) == 1 and _is_positive_atom(atoms[0]):
        body = list(map(_Naming(), body))
    mark = ast.SymbolicTerm(at, clingo.Function(MARK, [clingo.Number(at.begin.line)]))
    return statement.update(body=[*body, ast.Literal(at, ast.Sign.NoSign, ast.SymbolicAtom(mark))])


def _is_positive_atom(item: ast.AST) -> bool:
    is_positive = item.ast_type == ASTType.Literal and not item.sign
    return is_positive and item.atom.ast_type == ASTType.SymbolicAtom


class _Naming(ast.Transformer):
    count = 0

    def visit_Variable(self, variable: ast.AST) -> ast.AST:
        self.count += 1
        return variable.update(name=f"_Any{self.count}") if variable.name == "_" else variable


def _predicate(atom: clingo.Symbol) -> str:
    return f"{'-' * atom.negative}{atom.name}/{len(atom.arguments)}"
