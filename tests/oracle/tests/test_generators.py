"""The generated batches are reproducible, mixed, and cover the language."""

import re
from collections import Counter
from collections.abc import Iterator

import pytest
from clingo.ast import AST, AggregateFunction, ASTType, BinaryOperator, Sign, UnaryOperator

from oracle.campaign import CAMPAIGNS
from oracle.generators.completion import completion_program
from oracle.generators.safety import safety_program
from oracle.solver import Solver, parse, unsafe_lines
from oracle.tests.test_generated import SEEDS

# A construct is a pattern for the path from a rule down to a node of clingo's syntax tree.
HEAD, BODY = r"Rule \.head ", r"Rule \.body "
BRACES, GUARDED = r"Literal\S* \.atom Aggregate", r"\S* \.(left|right)_guard "
PATHS = [
    HEAD + r"Literal \.atom SymbolicAtom",
    HEAD + r"Literal \.atom Comparison",
    HEAD + r"Literal \.atom BooleanConstant\+true",
    HEAD + r"Literal \.atom BooleanConstant$",
    HEAD + r"Literal\+Negation \.atom SymbolicAtom",
    HEAD + r"Literal\+DoubleNegation \.atom SymbolicAtom",
    HEAD + r"Aggregate\S*\+two-guards",
    HEAD + r"Aggregate\S*\+several",
    HEAD + r"Aggregate.* \.condition ",
    HEAD + r"Disjunction\+several",
    HEAD + r"Disjunction.* \.condition ",
    HEAD + r"Disjunction.* \.literal Literal\+Negation",
    *(HEAD + rf"HeadAggregate\+{function.name}\b" for function in AggregateFunction),
    *(BODY + rf".*BodyAggregate\+{function.name}\b" for function in AggregateFunction),
    *(BODY + rf"Literal\+{sign} \.atom {kind}" for sign in ("Negation", "DoubleNegation")
      for kind in ("SymbolicAtom", "Comparison", "Aggregate", "BodyAggregate")),
    BODY + BRACES,
    BODY + r".*BodyAggregate\S*\+two-guards",
    BODY + r".*BodyAggregate\S*\+several",
    BODY + r"ConditionalLiteral",
    BODY + r".*Comparison\+chain",
    BODY + r"Literal \.atom SymbolicAtom .*Variable\+anonymous",
    BODY + r"Literal\+Negation \.atom SymbolicAtom .*Variable\+anonymous",
    *(side + r".*\.symbol UnaryOperation" for side in (HEAD, BODY)),
    *(f"{place}.*{plural}" for plural in ("Pool", "Interval") for place in (
        HEAD + "Literal", HEAD + "Aggregate", HEAD + "Disjunction", HEAD + "HeadAggregate",
        BODY + "Literal ", BODY + r"Literal\+Negation", BODY + "ConditionalLiteral",
        BODY + r".*\.terms ", BODY + r".*\.condition ", ".*Comparison", ".*Aggregate" + GUARDED,
    )),
    *(rf".*BinaryOperation\+{operator.name}\b" for operator in BinaryOperator),
    *(rf".*\.arguments UnaryOperation\+{operator.name}\b" for operator in UnaryOperator),
    r".*\.arguments Function\+tuple",
    r".*\.arguments Function \.arguments",
    r".*SymbolicTerm\+String",
]  # fmt: skip
TEXTS = [
    r"#const n",
    r"% const: n=",
    r"% const: k=",
    r":-.*\binput\b",
    r"(?s)(?=.*\np\(\d\)\.)(?=.*\np\([^\n{;]*:-)(?=.*\n[^\n:]*\{ p\()",
]


def features(tree: AST) -> Iterator[str]:
    kind, keys = tree.ast_type, tree.keys()
    if kind == ASTType.Literal and tree.sign != Sign.NoSign:
        yield Sign(tree.sign).name
    if "function" in keys:
        yield AggregateFunction(tree.function).name
    if "operator_type" in keys:
        operators = BinaryOperator if kind == ASTType.BinaryOperation else UnaryOperator
        yield operators(tree.operator_type).name
    if kind == ASTType.SymbolicTerm:
        yield tree.symbol.type.name
    flags = {
        "two-guards": "left_guard" in keys and tree.left_guard and tree.right_guard,
        "several": "elements" in keys and len(tree.elements) > 1,
        "chain": kind == ASTType.Comparison and len(tree.guards) > 1,
        "true": kind == ASTType.BooleanConstant and tree.value,
        "anonymous": kind == ASTType.Variable and tree.name == "_",
        "tuple": kind == ASTType.Function and not tree.name,
    }
    yield from (name for name, present in flags.items() if present)


def paths(tree: AST, above: str = "") -> Iterator[str]:
    here = above + "+".join([tree.ast_type.name, *features(tree)])
    yield here
    for key in tree.child_keys:
        child = getattr(tree, key)
        for subtree in [child] if isinstance(child, AST) else child or ():
            yield from paths(subtree, f"{here} .{key} ")


def test_completion_programs_cover_each_construct():
    programs = [completion_program(seed) for seed in SEEDS]
    seen = {path for text in programs for statement in parse(text) for path in paths(statement)}
    assert [pattern for pattern in PATHS if not any(re.match(pattern, p) for p in seen)] == []
    assert [pattern for pattern in TEXTS if not any(re.search(pattern, p) for p in programs)] == []


@pytest.mark.parametrize("name", ["completion", "recursion"])
def test_programs_are_safe_and_mostly_have_several_models(name):
    generate, _ = CAMPAIGNS[name]
    counts = Counter(len(Solver(generate(seed)).stable_models(2)) for seed in SEEDS)
    assert counts[2] > 0.7 * len(SEEDS)


def test_about_half_of_the_safety_statements_are_unsafe():
    programs = [safety_program(seed) for seed in SEEDS]
    statements = sum(program.count("\n") for program in programs)
    assert 0.35 < sum(len(unsafe_lines(program)) for program in programs) / statements < 0.65
    for directive in ("#show", "#external", "#minimize", ":~", "#heuristic", "#edge", "#project"):
        assert any(directive in program for program in programs)


@pytest.mark.parametrize("name", CAMPAIGNS)
def test_a_program_depends_on_its_seed_alone(name):
    generate, _ = CAMPAIGNS[name]
    forwards = [generate(seed) for seed in range(20)]
    assert forwards == [generate(seed) for seed in reversed(range(20))][::-1]
