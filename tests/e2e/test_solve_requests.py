"""The requests of docs/protocol/solving.md."""

import sys

import pytest

from e2e import solvers
from harness.client import Client
from harness.document import change

MODULE = [sys.executable, "-m", "clingo"]


@pytest.fixture
def client(tmp_path):
    """It has an old clingo on PATH, and brings a recent one."""
    old = solvers.fake(tmp_path / "old", "exit 1", "5.4.1")
    bundled = {"clingo": [str(solvers.native(tmp_path / "bundled") / "clingo")]}
    settings = {"solvers": {"bundled": bundled}}
    with Client(solvers.only(old)).initialize(tmp_path, initializationOptions=settings) as client:
        yield client


def start(document, **params):
    return document.client.send("gringo/solve", {"textDocument": {"uri": document.uri}, **params})


def solve(document, **params):
    return document.client.response(start(document, **params)).message["result"]


def atoms(page):
    return [[atom for it in each["groups"] for atom in it["atoms"]] for each in page["answers"]]


def commands(report):
    return [action["command"] for action in report["actions"]]


def test_the_buffers_are_solved_unsaved(open_file):
    library = open_file("lib.lp", "a.")
    main = open_file("main.lp", '#include "lib.lp". b(1/0).')
    library.edit(change(0, 0, 1, "c"))
    report = solve(main)
    assert atoms(report["page"]) == [["c"]]
    assert report["solver"].endswith("(bundled)")
    [message] = report["messages"]
    assert (message["label"], message["location"]["uri"]) == ("main.lp:1", main.uri)
    assert message["location"]["range"]["start"] == {"line": 0, "character": 21}


def test_a_flood_comes_in_pages(open_file, client):
    report = solve(open_file("a.lp", "{ p(1..10) }."), models=0)
    page, seen = report["page"], []
    assert page["label"] == "Answer sets 1 to 20 of 1,024"
    while page["next"]:
        seen += atoms(page)
        page = client.request("gringo/answers", {"run": report["run"], "start": page["next"]})
    assert len(set(map(tuple, seen + atoms(page)))) == 1024
    assert client.request("gringo/answers", {"run": report["run"] + 1, "start": 0}) is None


def test_a_long_group_comes_in_parts(open_file, client):
    report = solve(open_file("a.lp", "p(1..1200)."))
    [group] = report["page"]["answers"][0]["groups"]
    assert group["more"] == "… and 1,000 more"
    address = {"run": report["run"], "answer": 0, "predicate": "p/1", "start": 200}
    rest = client.request("gringo/atoms", address)
    assert group["atoms"] + rest["atoms"] == [f"p({it})" for it in range(1, 1201)]
    assert rest["more"] is None


def test_each_outcome_offers_the_next_step(open_file):
    assert commands(solve(open_file("a.lp", "{ a }."))) == ["gringo.solveAll"]
    assert commands(solve(open_file("b.lp", "a. :- a."))) == ["gringo.explain"]
    assert commands(solve(open_file("c.lp", ":- not go.")))[0] == "gringo.chooseInstance"
    missing = solve(open_file("d.lp", "a."), command=["no-such-clingo"])
    assert (missing["result"], commands(missing)) == ("failed", ["gringo.configureSolver"])


def test_a_hover_has_the_current_answer_set_until_an_edit(open_file, client):
    document = open_file("a.lp", "1 { p(1;2) } 1.\nq(X+4) :- p(X).\n#show p/1.")
    report = solve(document, models=0)
    client.request("gringo/selectAnswer", {"run": report["run"], "answer": 1})
    [[shown]] = atoms(report["page"])[1:]
    hidden = {"p(1)": "q(5)", "p(2)": "q(6)"}[shown]
    solvers.eventually(lambda: hidden in document.hover(1, 0), "the hidden atom is found")
    assert "answer set 2" in document.hover(0, 4)
    document.edit(change(0, 0, 1, "0"))
    assert "answer set" not in document.hover(0, 4)


def test_errors_come_with_their_places(open_file):
    report = solve(open_file("a.lp", "a.\np(X) :- a."))
    assert report["headline"] == "Not solved: the program has errors"
    assert [(it["kind"], it["label"]) for it in report["messages"]] == [("error", "a.lp:2")]


def test_a_script_runs_only_with_trust(open_file, tmp_path):
    code = "open('ran', 'w').close()\ndef main(it): it.ground([('base', [])]); it.solve()"
    document = open_file("a.lp", f"#script (python)\n{code}\n#end.\na.")
    assert "#script" in solve(document, command=MODULE)["headline"]
    assert not (tmp_path / "ran").exists()
    assert atoms(solve(document, command=MODULE, scripts=True)["page"]) == [["a"]]
    assert (tmp_path / "ran").exists()


def test_a_stop_keeps_what_was_found(open_file, client):
    request = start(open_file("a.lp", solvers.PIGEONS))
    client.notification("gringo/solveProgress", lambda it: "best cost 1" in it["headline"])
    client.request("gringo/stopSolve", {})
    report = client.response(request).message["result"]
    assert report["headline"].startswith("Cancelled: best cost 1 so far")
    assert (report["result"], report["page"]["total"]) == ("satisfiable", 1)


@pytest.mark.parametrize("how", ["cancel", "solve again", "kill the server"])
def test_a_wrapper_and_its_child_end_with_the_request(open_file, client, tmp_path, how):
    document = open_file("a.lp", "a.")
    request = start(document, command=[str(solvers.wrapper(tmp_path / "bin") / "clingo")])
    started = solvers.await_start(tmp_path / "bin")
    assert "a" in document.hover(0, 0)
    if how == "cancel":
        client.notify("$/cancelRequest", {"id": request})
    elif how == "solve again":
        assert solve(document)["result"] == "satisfiable"
    else:
        client.process.kill()
    solvers.await_end(started)
