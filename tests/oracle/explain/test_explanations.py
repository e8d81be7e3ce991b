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
    assert ("why" in report) == bool(annotations(text, "atom"))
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


def constraint(line: int, instance: str) -> dict:
    return {"line": line, "kind": "constraint", "instances": [instance]}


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
