"""Rewrites `argument ∈ term` into goals from which an unknown variable can be read off."""

from oracle.logic.goals import Goal, either, member
from oracle.logic.syntax import Binary, Function, Pool, Precomputed, Term, Unary, Variable
from oracle.logic.terms import is_single, value_of, variables_in


def solve(argument: Term, term: Term, known: frozenset[Variable]) -> list[Goal] | None:
    """Equivalent goals that are nearer to a solution, if there are any.

    With V known, `V ∈ X + 1` becomes `W ∈ V - 1 ∧ W ∈ X` for a new variable W.
    """
    left_known, right_known = variables_in(argument) <= known, variables_in(term) <= known
    if type(argument) is Variable and left_known:
        return _invert(argument, term, known)
    if left_known or right_known:
        shared = Variable("shared")
        first, second = (argument, term) if left_known else (term, argument)
        return [member(shared, first), member(shared, second)]
    match argument, term:
        case Function(name, left), Function(other, right):
            if (name, len(left)) != (other, len(right)):
                return [either([])]
            return [member(*pair) for pair in zip(left, right, strict=True)]
        case _, Pool(members):
            return [either([[member(argument, part)] for part in members])]
    return None


def _invert(value: Variable, term: Term, known: frozenset[Variable]) -> list[Goal] | None:
    def operand_is(operand: Term, inverse: Term) -> list[Goal]:
        result = Variable("operand")
        return [member(result, inverse), member(result, operand)]

    match term:
        case Pool(members):
            return [either([[member(value, part)] for part in members])]
        case Unary("-" | "~" as operator, operand):
            return operand_is(operand, Unary(operator, value))
        case Binary("+" | "-" as operator, left, right) if variables_in(right) <= known:
            return operand_is(left, Binary("-" if operator == "+" else "+", value, right))
        case Binary("+", left, right) if variables_in(left) <= known:
            return operand_is(right, Binary("-", value, left))
        case Binary("-", left, right) if variables_in(left) <= known:
            return operand_is(right, Binary("-", left, value))
        case Binary("*", left, right):
            for factor, operand in ((left, right), (right, left)):
                if not variables_in(factor) and is_single(factor) and value_of(factor)({}) != 0:
                    divides = member(Precomputed(0), Binary("\\", value, factor))
                    return [divides, *operand_is(operand, Binary("/", value, factor))]
    return None
