"""Every result says what it is about and whether it is current, and is about the right program."""

import pytest

from harness.client import RequestError
from harness.document import Document, change

INCLUDE = '#include "shared.lp".\n'


def stale(client, result):
    about = result["about"]
    params = {"textDocument": {"uri": about["uri"]}, "stamp": about["stamp"]}
    return client.request("gringo/staleness", params)["stale"]


def close(client, document):
    client.notify("textDocument/didClose", {"textDocument": {"uri": document.uri}})


def solved(document, **params):
    """The label, and the atoms of the first answer set."""
    report = document.ask("gringo/solve", **params)
    groups = report["page"]["answers"][0]["groups"]
    return report["about"]["label"], " ".join(atom for it in groups for atom in it["atoms"])


@pytest.fixture
def encoding(open_file, tmp_path):
    (tmp_path / "few.lp").write_text("guest(a).\n")
    document = open_file("e.lp", "seat(G, n) :- guest(G).\n")
    files = [(tmp_path / "few.lp").as_uri()]
    document.ask("gringo/chooseInstance", files=files, constants={"n": "2"})
    return document


def test_a_result_names_its_root_instance_and_constants(encoding):
    about = encoding.ask("gringo/solve", arguments=["-c", "m=1"])["about"]
    assert about["label"] == "e.lp with few.lp, m=1 and n=2"
    assert (about["root"], about["instance"], about["actions"]) == ("e.lp", ["few.lp"], [])
    assert encoding.ask("gringo/explain", atom="guest(a)")["about"]["label"] == about["label"]


def test_an_edit_makes_it_stale_and_undoing_that_current(client, encoding):
    report = encoding.ask("gringo/solve")
    assert stale(client, report) is None
    encoding.edit(change(1, 0, 0, "x."))
    assert stale(client, report) == "Out of date: e.lp has changed."
    encoding.edit(change(1, 0, 2, ""))
    assert stale(client, report) is None
    assert encoding.ask("gringo/explain", run=report["run"], answer=0, atom="guest(a)")["nodes"]


def test_the_instance_counts_also_when_the_document_is_closed(client, encoding, tmp_path):
    report = encoding.ask("gringo/solve")
    encoding.ask("gringo/chooseInstance", files=[(tmp_path / "few.lp").as_uri()])
    assert stale(client, report) == "Out of date: the instance has changed."
    report = encoding.ask("gringo/solve")
    (tmp_path / "e.lp").write_text("seat(G, n) :- guest(G).\n")
    close(client, encoding)
    assert stale(client, report) is None
    (tmp_path / "few.lp").write_text("guest(b).\n")
    assert stale(client, report) == "Out of date: few.lp has changed."


def test_a_comparison_rests_on_both_programs_and_on_no_instance(client, encoding, tmp_path):
    (tmp_path / "e.lp").write_text("seat(G, n) :- guest(G), vip(G).\n")
    compared = encoding.ask("gringo/compare", other="saved")
    assert compared["about"]["label"] == "e.lp, not tied to one instance"
    encoding.ask("gringo/chooseInstance")
    assert stale(client, compared) is None
    (tmp_path / "e.lp").write_text("seat(G, n) :- guest(G).\n")
    assert stale(client, compared) == "Out of date: the saved e.lp has changed."


def test_another_file_with_unsaved_changes_must_be_saved(client, encoding, tmp_path):
    other = tmp_path / "other.lp"
    other.write_text("guest(b).\n")
    Document(client, other).open("guest(c).\n")
    report = encoding.ask("gringo/solve", arguments=[str(other)])
    unsaved = "Out of date: the changes to other.lp count only once they are saved."
    assert stale(client, report) == unsaved
    other.write_text("guest(c).\n")
    assert stale(client, report) == "Out of date: other.lp has changed."
    assert stale(client, encoding.ask("gringo/solve", arguments=[str(other)])) is None


def test_a_stamp_of_another_server_is_stale(client, encoding):
    assert "restarted" in stale(client, {"about": {"uri": encoding.uri, "stamp": "0"}})


@pytest.fixture
def programs(client, tmp_path):
    """Opens one of a.lp, b.lp and the file that both include."""
    texts = {"a.lp": f"{INCLUDE}a.", "b.lp": f"{INCLUDE}b.", "shared.lp": "both."}
    for name, text in texts.items():
        (tmp_path / name).write_text(text)
    return lambda name: Document(client, tmp_path / name).open(texts[name])


@pytest.mark.parametrize("root", ["a", "b"])
def test_a_shared_file_stays_with_the_program_that_was_open(client, programs, root):
    close(client, programs(f"{root}.lp"))
    shared = programs("shared.lp")
    assert solved(shared) == (f"{root}.lp", f"{root} both")
    assert shared.ask("gringo/instance")["status"] == f"in {root}.lp"


def test_it_follows_what_is_edited_or_solved(client, programs):
    a, b, shared = map(programs, ["a.lp", "b.lp", "shared.lp"])
    report = shared.ask("gringo/solve")
    assert report["about"]["root"] == "b.lp"
    a.edit(change(1, 0, 0, " "))
    assert stale(client, report) == "Out of date: the program is a.lp now."
    shared.edit(change(0, 0, 0, " "))
    assert solved(shared)[0] == "a.lp"
    b.ask("gringo/solve")
    assert solved(shared)[0] == "b.lp"


def test_the_user_switches_the_program(programs):
    shared = programs("shared.lp")
    (action,) = shared.ask("gringo/solve")["about"]["actions"]
    assert action["command"] == "gringo.chooseProgram"
    ids = {it["label"]: it["id"] for it in shared.ask("gringo/programs")}
    assert sorted(ids) == ["a.lp", "b.lp", "shared.lp alone"]
    for label, atoms in [("b.lp", "b both"), ("shared.lp alone", "both"), ("a.lp", "a both")]:
        shared.ask("gringo/chooseProgram", id=ids[label])
        assert solved(shared)[1] == atoms
        assert [it["label"] for it in shared.ask("gringo/programs") if it["chosen"]] == [label]
    with pytest.raises(RequestError, match=r"c\.lp is no program that holds this file"):
        shared.ask("gringo/chooseProgram", id="c.lp")


def test_one_root_may_have_several_configurations(open_file, tmp_path):
    table = '[[program]]\nfiles = ["e.lp"]\nconstants = {{ n = {} }}\n'
    (tmp_path / "gringo-ls.toml").write_text(table.format(1) + table.format(2))
    document = open_file("e.lp", "p(n).")
    first, second = document.ask("gringo/programs")
    assert (first["label"], second["label"]) == ("e.lp with n=1", "e.lp with n=2")
    document.ask("gringo/chooseProgram", id=second["id"])
    document.edit(change(0, 0, 0, " "))
    assert solved(document) == ("e.lp with n=2", "p(2)")


def test_a_counterexample_runs_with_its_encoding_which_keeps_its_instance(client, encoding):
    uri = "untitled:Untitled-1"
    encoding.ask("gringo/tryInstance", instance=uri)
    text = "#const n = 5. [override]\nguest(z).\n"
    item = {"uri": uri, "languageId": "clingo", "version": 1, "text": text}
    client.notify("textDocument/didOpen", {"textDocument": item})
    report = client.request("gringo/solve", {"textDocument": {"uri": uri}})
    assert report["about"]["label"] == "e.lp with Untitled-1"
    assert report["page"]["answers"][0]["groups"][1]["atoms"] == ["seat(z,5)"]
    assert solved(encoding) == ("e.lp with few.lp and n=2", "guest(a) seat(a,2)")
