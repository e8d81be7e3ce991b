"""Some pairs of each kind, and that a wrong variant of each law is caught."""

import pytest

from oracle.outcome import Summary
from oracle.prove import campaign, refactorings
from oracle.prove.binary import Prover

# The least numbers of verdicts keep a binary that decides nothing from passing.
CAMPAIGNS = {
    "refactorings": (range(14), 3, 4),
    "directed-pairs": (range(4), 3, 1),
    "assumed-pairs": (range(10), 2, 2),
    "strong": (range(20), 6, 6),
}

_SET = r"(\(s_set_\w+ [^()]*\))"
_SAME = r"\(= X[0-9]+ X[0-9]+\)"
# What a wrong law says, some text of a generated pair that it makes equivalent, and the edit of
# z3's input that states it.
WRONG_LAWS = {
    "every map is one-to-one": (
        ["#count{ X,Y : c(X,Y) }", "#count{ X : c(X,Y) }", "#show c/2.\n\n"],
        rf"/:named/! s/\(=> ({_SAME}|\(and( {_SAME})+\)) \(and( {_SAME})+\)\)/true/g",
    ),
    "a factor of the weights leaves the sum": (
        ["T = #sum{ X,X", "S = 1*T", "S = #sum{ 2*X,X"],
        r"/:named/! s/\(\* 2 s_sum/(* 1 s_sum/g",
    ),
    "a common weight is 1": (
        ["#minimize{ 1,X : p(X) }", "#maximize{ 1,X : p(X) }"],
        r"s/\(\* \(- 1\) s_count/(* 1 s_count/g",
    ),
    "elements never share a tuple": (
        ["S = A+B", "#count{ X : p(X); X : p(X), X > 0 }"],
        r"s/\(ite (\(forall \((\(X[0-9]+ Term\) ?)+\) \(not \(and) /(ite \1 false /g",
    ),
    "halves may overlap": (
        ["S = A+B", "#count{ X : p(X); X : p(X), X > 0 }"],
        rf"s/\(= {_SET} \(not {_SET}\)\)/(or \1 \2)/g",
    ),
    "some group exceeds the average": (
        ["} = 1 :- d(X)", "} > 1*n-1"],
        r"/:named/! s/\(<= (s_count\w+ \(\* \(s_count)/(< \1/g",
    ),
    "subtotals add up to any total": (
        ["S = #count", "S,X : t(X,S)", "X != Y. [1,X,Y]"],
        r"s/^\(assert \(=> \(and \(forall .* (\(= s_count\w+ s_sum\w+\))\)\)$/(assert \1)/",
    ),
    "a private cycle through `not` is a definition": (
        ["bad(1) :- p(1).", "#show p/1.\n\n"],
        r"/s_other_bad/ s/.* :named negated_goal/(assert (! false :named negated_goal/",
    ),
    "a chain never breaks": (
        ["by(T+1)", "T != 1", "S <= T"],
        r"s/(\(exists \(\(X[0-9] Int\)\) \(and) (\(not \(< X[0-9] X[0-9]\)\) \(< X)/\1 false \2/",
    ),
}


@pytest.mark.parametrize("kind", CAMPAIGNS)
def test_no_verdict_is_wrong(kind):
    seeds, equivalent, different = CAMPAIGNS[kind]
    summary = Summary()
    for result in campaign.run(kind, seeds, Prover(work=campaign.WORK), jobs=2):
        assert not result.report, result.report
        summary.add(result)
    assert summary.labels["equivalent"] >= equivalent, summary
    assert summary.labels["different"] >= different, summary


@pytest.mark.parametrize("law", WRONG_LAWS)
def test_a_wrong_law_is_caught(law):
    marks, tampering = WRONG_LAWS[law]
    seed = next(it for it in range(10_000) if all(map("".join(refactorings.pair(it)).count, marks)))
    prover = Prover(work=campaign.WORK, has_clingo=False, tampering=tampering)
    assert "wrongly equivalent" in campaign.run_seed("refactorings", prover, seed).report
