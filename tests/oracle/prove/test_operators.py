import pytest

from oracle.prove import operators
from oracle.prove.binary import Prover


@pytest.mark.parametrize("name", operators.TABLES)
def test_an_operation_has_the_values_that_clingo_gives_it(name):
    operators.check_operation(name, Prover())


@pytest.mark.parametrize("function", operators.AGGREGATES)
def test_an_aggregate_has_the_value_that_clingo_gives_it(function):
    # One row of the counts takes z3 more than its short attempts.
    prover = Prover(work=5_000_000) if function == "#count" else Prover()
    operators.check_aggregate(function, prover)
