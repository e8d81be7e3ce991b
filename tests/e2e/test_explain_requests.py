"""The requests of docs/protocol/explaining.md."""

import json
import sys

import pytest

from e2e import solvers
from harness.client import Client, RequestError
from harness.document import Document, change


@pytest.fixture
def client(tmp_path):
    settings = {"solvers": {"clingo": [sys.executable, "-m", "clingo"]}}
    with Client().initialize(tmp_path, initializationOptions=settings) as client:
        yield client


def labels(node):
    return [node["label"], *(it for child in node["children"] for it in labels(child))]


def test_a_conflict_is_marked_until_the_next_edit(open_file):
    document = open_file("a.lp", "{ p(1..2) }.\n:- not p(1).\n:- p(X).\n")
    run = document.ask("gringo/solve", arguments=[])["run"]
    tree = document.ask("gringo/explain", run=run)
    assert tree["result"] == "unsatisfiable"
    assert [it["location"]["range"]["start"]["line"] for it in tree["nodes"][:2]] == [1, 2]
    first, second = document.await_codes("conflict", "conflict")
    assert second["message"].startswith(
        "no answer set, partly because of a constraint, with `p(1)`"
    )
    assert first["range"] == tree["nodes"][0]["location"]["range"]
    document.edit(change(0, 0, 0, " "))
    assert document.codes() == []
    with pytest.raises(RequestError, match="out of date"):
        document.ask("gringo/explain", run=run)


def test_each_answer_set_of_a_solve_has_its_own_reasons(open_file):
    program = "#const n = 1.\n1 { h(1..n) } 1.\ns(X) :- h(X).\n#show.\n#show t(X) : s(X)."
    document = open_file("a.lp", program)
    report = document.ask("gringo/solve", models=0, arguments=["-c", "n=3"])
    assert len(report["page"]["answers"]) == 3
    for answer in report["page"]["answers"]:
        [term] = answer["groups"][0]["atoms"]
        tree = document.ask("gringo/explain", run=report["run"], answer=answer["index"], atom=term)
        assert labels(tree["nodes"][0])[::2] == [name + term[1:] for name in "tsh"]


def test_a_row_that_is_cut_can_be_unfolded(open_file, client):
    document = open_file("a.lp", "{ a }. b :- a.")
    tree = document.ask("gringo/explain", expect=["a"])
    [atom] = next(it for it in tree["nodes"] if it["label"] == "b/0")["children"]
    [unfolded] = client.request("gringo/explain", atom["unfold"])["nodes"]
    assert labels(unfolded) == ["b", "b :- a.", "a", "{ a }."]


def test_a_counterexample_is_explained_with_its_facts_and_constants(open_file):
    document = open_file("a.lp", "#const n = 1.\n{ c(X) } :- d(X).\nbig :- c(X), X > n.")
    answer = ["d(5)", "d(6)", "c(6)", "big"]
    example = {"facts": answer[:2], "constants": {"n": "4"}, "answer": answer}
    [node] = document.ask("gringo/explain", atom="big", example=example)["nodes"]
    assert {"c(6)", "d(6)", "6 > n"} <= set(labels(node))
    with pytest.raises(RequestError, match="does not have that answer set"):
        document.ask("gringo/explain", example={**example, "constants": {"n": "9"}})


@pytest.mark.parametrize(
    ("program", "params", "message"),
    [
        ("a :- b c.", {}, "a program with errors cannot be explained; a.lp:1"),
        ("a.", {"atom": "p("}, "is not an atom"),
        ("a.", {"answer": 0}, "solve again"),
        ("#script (python)\nopen('ran', 'w')\n#end.", {}, "trusted folder"),
    ],
)
def test_what_cannot_be_explained_is_an_error(open_file, tmp_path, program, params, message):
    with pytest.raises(RequestError, match=message):
        open_file("a.lp", program).ask("gringo/explain", **params)
    assert not (tmp_path / "ran").exists()


def test_cancelling_ends_the_solver(tmp_path):
    folder = solvers.wrapper(tmp_path / "bin")
    with Client(solvers.only(folder)).initialize(tmp_path) as client:
        document = Document(client, tmp_path / "a.lp").open("a. :- a.")
        request = client.send("gringo/explain", document.params())
        processes = solvers.await_start(folder)
        assert document.hover(0, 0)
        client.notify("$/cancelRequest", {"id": request})
        solvers.await_end(processes)


@pytest.mark.parametrize(
    ("program", "unfounded"),
    [
        ("r(Y) :- r(X), e(X,Y).\nr(0).\ne(0,1). e(2,3). e(3,2).", ["r(2)", "r(3)"]),
        ("r(Y) :- r(X), e(X,Y).\nr(X) :- start(X).", ["r(1)"]),
        ("r(Y) :- r(X), e(X,Y).\nr(X) :- start(X).\n:- e(X,X).", ["r(1)", "r(2)"]),
        ("a :- b.\nb :- 1 { a; c }.\n{ c }.", ["a", "b"]),
        ("-a :- b.\nb ; c :- -a.\n-a :- d. { d }. :- c.", ["b", "-a"]),
    ],
)
def test_a_cycle_has_a_model_that_is_not_stable(open_file, program, unfounded):
    tree = open_file("a.lp", program).ask("gringo/explainCycle", 0, 1)
    assert tree["found"]
    atoms = tree["nodes"][0]["children"]
    assert [it["label"] for it in atoms] == unfounded
    assert all(set(labels(it["children"][0])) & set(unfounded) for it in atoms)


@pytest.mark.parametrize(
    "program", ["r(Y) :- r(X), e(X,Y).\nr(1). e(1,2). e(2,1).", "a :- b.\nb :- a.\na ; b."]
)
def test_a_cycle_may_cost_nothing(open_file, program):
    tree = open_file("a.lp", program).ask("gringo/explainCycle", 0, 0)
    assert not tree["found"]
    assert tree["title"].startswith("Found no model")


def test_unwanted_atoms_of_a_solve_lead_to_a_claim(open_file):
    document = open_file("a.lp", "d(1..2). 2 { q(X,1) : d(X) }.\n:- q(X,Y), q(Z,Y), X < Z - 1.")
    place = {"run": document.ask("gringo/solve", arguments=[])["run"], "answer": 0}
    tree = document.ask("gringo/explain", unwanted=["q(1,1)", "q(2,1)"], **place)
    assert labels(tree["nodes"][0])[1:] == ["with q(1,1), q(2,1), 1 < 2 - 1", "1 < 2 - 1"]
    [action] = tree["actions"]
    edit = document.ask("gringo/keepAsClaim", unwanted=action["arguments"][0]["unwanted"])
    assert "\\n%@ claim :- q(X,Y), q(X2,Y), X != X2.\\n" in json.dumps(edit)
    with pytest.raises(RequestError, match="do not all hold"):
        document.ask("gringo/explain", unwanted=["not q(1,1)"], **place)


def test_a_conflict_offers_all_its_values(open_file):
    document = open_file("a.lp", "1 { p(1..3) }.\n:- p(X).")
    [action] = document.ask("gringo/explain")["actions"]
    tree = document.ask("gringo/explain", full=action["arguments"][0]["full"])
    cases = [it for it in labels(tree["nodes"][1]) if it.startswith(("broken", "p("))]
    assert {it[-4:] for it in cases} == {"p(1)", "p(2)", "p(3)"}
    assert tree["actions"] == []


def test_a_not_that_is_met_is_marked_as_true(open_file):
    [node] = open_file("a.lp", "a :- not b.\nb :- c.").ask("gringo/explain", atom="a")["nodes"]
    [met] = node["children"][0]["children"]
    [lacking] = met["children"][0]["children"]
    assert [(it["label"], it["kind"]) for it in (met, lacking)] == [
        ("not b", "true"),
        ("not c", "false"),
    ]
