import pytest

from harness.client import CAPABILITIES, Client, RequestError
from harness.document import Document, change

ENCODING = "{in(X)} :- node(X), X = 1..n.\n"


@pytest.fixture
def small(tmp_path):
    (tmp_path / "instances").mkdir()
    path = tmp_path / "instances" / "small é.lp"
    path.write_text("node(1..3).\n")
    return path


def test_an_instance_is_chosen_and_its_facts_are_reached(open_file, client, small):
    encoding = open_file("e.lp", ENCODING)
    assert encoding.ask("gringo/instance")["missing"] == {"inputs": ["node/1"], "constants": ["n"]}
    (candidate,) = encoding.ask("gringo/instanceCandidates")
    assert candidate["label"] == "instances/small é.lp"
    state = encoding.ask("gringo/chooseInstance", files=[candidate["uri"]], constants=[])
    assert state["missing"] == {"inputs": [], "constants": ["n"]}
    state = encoding.ask("gringo/chooseInstance", files=state["files"], constants={"n": "3"})
    assert state["status"] == "small é.lp, n=3"
    assert [it["uri"] for it in encoding.ask("definition", 0, 12)] == [small.as_uri()]
    facts = Document(client, small).open(small.read_text())
    assert facts.ask("gringo/program")["uris"] == [encoding.uri, facts.uri]


def test_a_new_server_restores_the_choice(open_file, tmp_path, small):
    chosen = open_file("e.lp", ENCODING).ask("gringo/chooseInstance", files=[small.as_uri()])
    with Client().initialize(tmp_path) as later:
        encoding = Document(later, tmp_path / "e.lp").open(ENCODING)
        later.request("gringo/restoreInstances", {"memory": "rubbish"})
        assert encoding.ask("gringo/instance")["status"] == "no instance"
        later.request("gringo/restoreInstances", {"memory": chosen["memory"]})
        assert encoding.ask("gringo/instance")["status"] == "small é.lp"
        small.unlink()
        later.notify("workspace/didChangeWatchedFiles", {"changes": []})
        assert encoding.ask("gringo/instance")["status"] == "no instance"


def test_a_saved_instance_needs_no_memory(open_file, tmp_path, small):
    encoding = open_file("e.lp", ENCODING)
    with pytest.raises(RequestError, match="no new instance is chosen"):
        encoding.ask("gringo/saveInstance")
    encoding.ask("gringo/chooseInstance", files=[small.as_uri()], constants={"n": "3"})
    state = encoding.ask("gringo/saveInstance")
    assert state["uri"] == (tmp_path / "gringo-ls.toml").as_uri()
    assert (state["status"], state["canSave"], state["memory"]) == ("small é.lp, n=3", False, [])


def test_recursion_is_allowed_in_the_configuration(open_file, client, tmp_path):
    config = tmp_path / "gringo-ls.toml"
    config.write_text("[severity]\narity = 'off'\n")
    command = {"command": "gringo-ls.allowRecursion", "arguments": [open_file("a.lp", "p.").uri]}
    client.request("workspace/executeCommand", command)
    assert config.read_text() == "allow-recursion = true\n[severity]\narity = 'off'\n"


def test_a_rename_carries_versions_and_sees_unsaved_text(tmp_path, small):
    abilities = {**CAPABILITIES, "workspace": {"workspaceEdit": {"documentChanges": True}}}
    (tmp_path / "e.lp").write_text(ENCODING)
    (tmp_path / "other.lp").write_text("")
    with Client().initialize(tmp_path, capabilities=abilities) as client:
        encoding = Document(client, tmp_path / "e.lp").open(ENCODING)
        other = Document(client, tmp_path / "other.lp").open("")
        other.edit(change(0, 0, 0, "node(7)."))
        changes = encoding.ask("rename", 0, 12, newName="vertex")["documentChanges"]
    versions = {it["textDocument"]["uri"]: it["textDocument"]["version"] for it in changes}
    assert versions == {encoding.uri: 1, other.uri: 2, small.as_uri(): None}


def test_a_rename_warns_if_its_search_was_cut(open_file, client, tmp_path):
    document = open_file("a.lp", "alpha.")
    assert list(document.ask("rename", 0, 0, newName="beta")["changes"]) == [document.uri]
    assert not any("too large" in str(it.message) for it in client.unread)
    for number in range(65):
        with open(tmp_path / f"large{number}.lp", "w") as large:
            large.truncate(2 << 20)
    assert list(document.ask("rename", 0, 0, newName="beta")["changes"]) == [document.uri]
    client.notification("window/showMessage", lambda it: "too large to search" in it["message"])


def test_a_neighbour_ends_a_warning_when_it_is_saved(open_file, tmp_path):
    document = open_file("a.lp", "robot(1). p(X) :- robot(X), robots(X).")
    document.await_codes("undefined")
    (tmp_path / "b.lp").write_text("robots(1).")
    document.await_codes()


def test_a_huge_neighbour_is_only_sampled_for_a_typo(open_file, client, tmp_path):
    with open(tmp_path / "huge.lp", "w") as huge:
        huge.truncate(100 << 20)
    assert open_file("a.lp", "robot(1). p(X) :- robot(X), robots(X).").codes() == ["undefined"]
    with open(f"/proc/{client.process.pid}/io") as counters:
        assert int(counters.readline().removeprefix("rchar:")) < 1 << 20


def test_a_server_page_is_left_alone_until_it_is_a_program(open_file, client):
    text = "<% x = 1 %>"
    assert client.request("gringo/isProgram", {"text": text}) is False
    assert client.request("gringo/isProgram", {"text": "p :- q."}) is True
    page = open_file("default.asp", text)
    assert page.ask("documentSymbol") is None
    assert open_file("queens.asp", "p(X).").codes() == ["unsafe"]
    assert not any(page.uri in str(it.message) for it in client.unread)
    page.edit(change(0, 0, len(text), "p(X)."))
    assert page.codes() == ["unsafe"]
