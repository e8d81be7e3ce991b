"""The examples in `tests/programs/explain`, and wrong explanations that the checks must reject."""

import json

import pytest

from oracle import gringo_ls
from oracle.explain.check import check_report, flags
from oracle.explain.questions import annotations
from oracle.explain.trees import nodes_of
from oracle.outcome import Disagreement
from oracle.tests.examples import examples, name_of

CHAIN = "e(1,2).\ne(2,1).\nr(1).\nr(Y) :- r(X), e(X,Y).\n% atom: r(2)\n"
CLASH = "{ a; b }.\n:- a.\n:- not a.\n:- b.\n"


def explain(text: str) -> dict:
    return gringo_ls.explain(text, flags(text))


@pytest.mark.parametrize("path", examples("explain"), ids=name_of)
def test_an_example(path):
    text = path.read_text()
    report = explain(text)
    assert bool(report.get("why")) == bool(annotations(text, "atom"))
    written = json.dumps(report)
    for key, holds in (("true", True), ("false", False)):
        for atom in " ".join(annotations(text, key)).split():
            assert (atom, holds) in [
                (it.get("atom"), it["holds"]) for it in nodes_of(report["why"])
            ]
    assert all(it in written for it in annotations(text, "mentions"))
    blamed = {str(it["line"]) for it in report.get("conflict", [])}
    assert blamed >= set(annotations(text, "blames"))
    check_report(text, report)


@pytest.mark.parametrize(
    ("rest", "lines"),
    [
        (":- not try.\n:- in(1,1).\n{ z }.\n:- z.", [2, 3, 4]),
        (":- in(1,1).\n% expect: try", [None, 2, 3]),
        (":- not try, not a.\n{ a }.\n:- b.\nb :- a.", [2, 3, 4, 6]),
        ("f :- not try, not f.\n:- in(1,H), in(2,H+1).", [2, 3, 4]),
    ],
)
def test_a_conflict_that_takes_a_long_search(rest, lines):
    """Eight pigeons are too many for the first run, so the search goes on within a core."""
    text = (
        f"{{ try }}.\n1 {{ in(P,1..7) }} 1 :- P = 1..8, try.\n:- in(P,H), in(Q,H), P < Q.\n{rest}\n"
    )
    report = explain(text)
    check_report(text, report)
    assert [it["line"] for it in report["conflict"]] == lines


def constraint(line: int, instance: str) -> dict:
    return {"line": line, "kind": "constraint", "instances": [instance], "only_obstacle": False}


@pytest.mark.parametrize(
    ("conflict", "complaint"),
    [
        ([constraint(2, "a")], "leaves an answer set"),
        ([constraint(2, "a"), constraint(3, "not a"), constraint(4, "b")], "not minimal"),
        ([constraint(2, "a, b"), constraint(3, "not a")], "instances leave"),
    ],
)
def test_a_wrong_conflict_is_rejected(conflict, complaint):
    report = explain(CLASH)
    check_report(CLASH, report)
    with pytest.raises(Disagreement, match=complaint):
        check_report(CLASH, {**report, "conflict": conflict})


@pytest.mark.parametrize(
    ("change", "complaint"),
    [
        (lambda rule: rule.update(values="Y = 1, X = 2"), "does not apply"),
        (lambda rule: rule["because"].pop(), "does not apply"),
        (lambda rule: rule["because"][0].update(holds=False), "wrong about an atom"),
        (lambda rule: rule["because"][0].update(rules=[]), "no reason"),
        (
            lambda rule: rule["because"].append({"atom": "r(2)", "holds": True, "rules": []}),
            "itself",
        ),
    ],
)
def test_a_wrong_tree_is_rejected(change, complaint):
    report = explain(CHAIN)
    check_report(CHAIN, report)
    change(report["why"]["rules"][0])
    with pytest.raises(Disagreement, match=complaint):
        check_report(CHAIN, report)


LEVELS = "#const n = 2.\n{ p(1..n) }.\n:- not p(3).\nq :- p(X), X > 5.\n:- q.\n"
SUMS = "{ p(1..3) }.\nq(X) :- p(X).\n:- not q(4), #sum{ X : p(X) } < 9.\n"
PRICES = "1 { t(4;9) } 1.\n:~ t(P). [P]\n% atom: t(9)\n"
GIVENS = "1 { c(N,1..2) } 1 :- N = 0..6.\n:- c(0,C), c(1..2,D), C != D.\nc(1,1).\n"
GIVENS += "".join(f"c({node},2).\n" for node in range(2, 7))
ROTA = "{ s(1..2) }.\na(1).\n:- s(X), a(X+1).\n% unwanted: s(1)\n"


def reasons(report: dict) -> list[dict]:
    return report["conflict"][0]["why"][0]["because"]


@pytest.mark.parametrize(
    ("text", "change", "complaint"),
    [
        (LEVELS, lambda it: it["constants"][0].update(value=1), "constant gives no"),
        (LEVELS, lambda it: reasons(it)[0].update(reach="there can only be p(1)"), "more is"),
        (SUMS, lambda it: reasons(it)[0].update(text="q(3)"), "more is"),
        (
            SUMS,
            lambda it: reasons(it)[0].update(reach="there is only q(X) with X = 1 or 3"),
            "more is",
        ),
        (SUMS, lambda it: reasons(it)[1].update(reach="whatever is chosen, it is 0..5"), "more is"),
        (
            SUMS,
            lambda it: it["suspects"].append({"line": 2, "reason": "never applies"}),
            "does apply",
        ),
        (
            CLASH + ":- not b.\n",
            lambda it: it["conflict"][0].update(only_obstacle=True),
            "another obstacle",
        ),
        (GIVENS, lambda it: it["suspects"][0].update(line=8), "not alone in the way"),
        (PRICES, lambda it: it["cost"]["tuples"].pop(), "do not add up"),
        (PRICES, lambda it: it.update(cost=it["otherwise"]["cost"]), "another cost"),
        (PRICES, lambda it: it.update(it["otherwise"]), "is better"),
        (PRICES, lambda it: it["otherwise"].update(answer=["t(4)"]), "expectation"),
        (ROTA, lambda it: it["nearest"][0].update(instance="s(3), a(4)"), "other literals"),
        (ROTA, lambda it: it.update(claim="%@ claim :- s(X), a(X+1)."), "claim allows"),
    ],
)
def test_a_wrong_conclusion_is_rejected(text, change, complaint):
    report = gringo_ls.explain(text, [*flags(text), "--time-limit=600"])
    check_report(text, report)
    change(report)
    with pytest.raises(Disagreement, match=complaint):
        check_report(text, report)
