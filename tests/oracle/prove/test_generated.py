"""A hundred generated claims and a hundred pairs, and that such tests can fail."""

import re

import pytest

from oracle.outcome import Disagreement, Summary
from oracle.prove import campaign, operators
from oracle.prove.binary import Prover

# The least numbers of verdicts keep a binary that decides nothing from passing.
CAMPAIGNS = {
    "claims": (range(12), {"proved": 35, "refuted": 35}),
    "pairs": (range(30), {"equivalent": 40, "different": 10}),
}
VERDICTS = ("proved", "refuted", "equivalent", "different", "vacuous", "unknown")


def axiom(declaration: str, formula: str) -> Prover:
    """A prover whose z3 is told the formula, wherever a problem has the declaration."""
    return Prover(tampering=rf"s/^\(declare-fun {declaration} .*/& (assert {formula})/")


@pytest.mark.parametrize("kind", CAMPAIGNS)
def test_no_verdict_is_wrong(kind):
    seeds, at_least = CAMPAIGNS[kind]
    summary = Summary()
    for result in campaign.run(kind, seeds, Prover(), jobs=2):
        assert not result.report, result.report
        summary.add(result)
    assert sum(summary.labels[verdict] for verdict in VERDICTS) >= 100, summary
    for verdict, count in at_least.items():
        assert summary.labels[verdict] >= count, summary


@pytest.mark.parametrize(
    ("kind", "prover"),
    [
        (
            "claims",
            axiom(r"s_d_1 \(Term\)", "(forall ((X Term)) (=> (s_d_1 X) ((_ is number) X)))"),
        ),
        ("claims", axiom(r"s_constant_n \(\)", "(> s_constant_n 0)")),
        ("pairs", axiom(r"s_d_1 \(Term\)", "(forall ((X Term)) (=> (s_d_1 X) ((_ is number) X)))")),
    ],
    ids=["inputs are integers", "placeholders are positive", "inputs are integers, in pairs"],
)
def test_an_unsound_axiom_is_caught(kind, prover):
    seeds, _ = CAMPAIGNS[kind]
    results = (campaign.run_seed(kind, prover, seed) for seed in seeds)
    assert any(re.search("wrongly (proved|equivalent)", result.report) for result in results)


def test_a_remainder_that_is_never_negative_is_caught():
    with pytest.raises(Disagreement, match="a row is not proved"):
        operators.check_operation("\\", Prover(tampering=r"s/\(- 0 \(mod /(+ 0 (mod /g"))
