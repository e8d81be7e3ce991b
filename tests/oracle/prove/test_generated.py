"""A hundred generated claims and a hundred pairs, and that such tests can fail."""

import re
from collections.abc import Callable
from contextlib import suppress
from itertools import compress, count, islice

import pytest

from oracle.outcome import Disagreement, NotRun, Summary
from oracle.prove import campaign, operators
from oracle.prove.binary import Prover
from oracle.prove.claims import Case, ClosedCase, InvariantCase
from oracle.prove.directives import closed_encoding
from oracle.prove.encodings import Encoding, encoding
from oracle.prove.invariants import invariant_encoding

# The least numbers of verdicts keep a binary that decides nothing from passing.
CAMPAIGNS = {
    "claims": (range(12), {"proved": 35, "refuted": 35}),
    "pairs": (range(28), {"equivalent": 35, "different": 10}),
}
VERDICTS = ("proved", "refuted", "equivalent", "different", "vacuous", "unknown")


def axiom(declaration: str, formula: str) -> Prover:
    """A prover whose z3 is told the formula, wherever a problem has the declaration."""
    tampering = rf"s/^\(declare-fun {declaration} .*/& (assert {formula})/"
    return Prover(work=campaign.WORK, tampering=tampering)


@pytest.mark.parametrize("kind", CAMPAIGNS)
def test_no_verdict_is_wrong(kind):
    seeds, at_least = CAMPAIGNS[kind]
    summary = Summary()
    for result in campaign.run(kind, seeds, Prover(work=campaign.WORK), jobs=2):
        assert not result.report, result.report
        summary.add(result)
    assert sum(summary.labels[verdict] for verdict in VERDICTS) >= 100, summary
    for verdict, least in at_least.items():
        assert summary.labels[verdict] >= least, summary


@pytest.mark.parametrize(
    ("kind", "seeds"), [("directed-claims", range(4, 8)), ("closed-claims", range(2))]
)
def test_no_verdict_on_directives_is_wrong(kind, seeds):
    summary = Summary()
    for result in campaign.run(kind, seeds, Prover(work=campaign.WORK), jobs=2):
        assert not result.report, result.report
        summary.add(result)
    assert summary.labels["proved"] and summary.labels["refuted"], summary


def is_caught(kind: str, prover: Prover, is_promising: Callable[[int], bool]) -> bool:
    """The campaign fails on one of the first few seeds that have a use for the axiom."""
    seeds = islice(filter(is_promising, range(1000)), 12)
    reports = (campaign.run_seed(kind, prover, seed).report for seed in seeds)
    return any(re.search("wrongly (proved|equivalent)", report) for report in reports)


@pytest.mark.parametrize("kind", CAMPAIGNS)
def test_that_inputs_are_integers_is_caught(kind):
    prover = axiom(r"s_d_1 \(Term\)", "(forall ((X Term)) (=> (s_d_1 X) ((_ is number) X)))")
    assert is_caught(kind, prover, lambda seed: "d/1" in Encoding(encoding(seed)).inputs)


def test_that_placeholders_are_positive_is_caught():
    def hinges_on_n(seed: int) -> bool:
        with suppress(NotRun):
            if re.search(r"\bn\b", encoding(seed)):
                case = Case(seed)
                positive = [int(run.constants["n"]) > 0 for run in case.runs]
                return any(not any(compress(it.failures, positive)) for it in case.false)
        return False

    assert is_caught("claims", axiom(r"s_constant_n \(\)", "(> s_constant_n 0)"), hinges_on_n)


def test_an_induction_that_stops_at_the_first_stage_is_caught():
    """The claim is true of the first positions, and false later."""
    case = InvariantCase(next(it for it in count() if "\nat(0,0)." in invariant_encoding(it)))
    text = "∀X, T (at(X, T) → T ≤ 2)"
    claims = [case.judged(f"%@ claim {text}.\n", text)]
    prover = axiom(r"s_constant__stage \(\)", "(= s_constant__stage (number 1))")
    with pytest.raises(Disagreement, match="wrongly proved"):
        case.check(prover.blind(), claims)


def test_trusting_guesses_is_caught():
    """No predicate of these claims is recursive, so only guesses are in the joint induction."""
    trust = r"/s_constant__stage/ s/.* :named negated_goal/(assert (! false :named negated_goal/"
    prover = Prover(work=campaign.WORK, tampering=trust).blind()
    with pytest.raises(Disagreement, match="(?s)wrongly proved.*guessed and proved"):
        for case in map(InvariantCase, range(23, 60)):
            case.check(prover, [it for it in case.false if "seen" in it.text][:1])


class WithoutExternals(Prover):
    """It sees each external atom at its default, as clingo does in a search."""

    def prove(self, program: str) -> list[dict]:
        return super().prove(re.sub(r"#external (.*) : (.*)\.\n", r"\1 :- \2, X != X.\n", program))


def test_a_closed_search_that_ignores_externals_is_caught():
    prover = WithoutExternals(tampering="/:named/d")
    cases = (ClosedCase(it) for it in range(40) if "X = 1..2.\n" in closed_encoding(it))
    with pytest.raises(Disagreement, match="(?s)wrongly proved.*clingo has checked"):
        for case in cases:
            case.check(prover, case.false)


def test_a_remainder_that_is_never_negative_is_caught():
    with pytest.raises(Disagreement, match="a row is not proved"):
        operators.check_operation("\\", Prover(tampering=r"s/\(- 0 \(mod /(+ 0 (mod /g"))
