"""That each feature reaches the protocol. What they compute is tested in `ide`."""

import pytest

from harness.client import Client, RequestError
from harness.document import Document, change, position

PROGRAM = """\
reach(1).
p("😀") :- reach(X), edge(X,Y).
% Never home.
:- reach(home).
"""


def span(line, start, end):
    return {"start": position(line, start), "end": position(line, end)}


def test_a_cycle_comes_and_goes_with_versions(open_file):
    document = open_file("a.lp", PROGRAM)
    assert document.diagnostics() == []
    rule = "reach(Y) :- reach(X), edge(X,Y)."
    document.edit(change(4, 0, 0, rule))
    (warning,) = document.diagnostics()
    assert (warning["code"], warning["severity"], warning["range"]) == (
        "non-tight",
        2,
        span(4, 12, 17),
    )
    assert "reach/1 → reach/1" in warning["message"]
    document.edit(change(4, 0, len(rule), ""))
    assert document.diagnostics() == []


@pytest.mark.parametrize(("encoding", "column"), [("utf-16", 11), ("utf-8", 13)])
def test_positions_follow_the_agreed_encoding(encoding, column):
    abilities = {"general": {"positionEncodings": [encoding]}}
    with Client().initialize(capabilities=abilities) as client:
        assert client.offer["positionEncoding"] == encoding
        document = Document(client, "untitled:a").open(PROGRAM)
        assert document.ask("hover", 1, column)["range"] == span(1, column, column + 5)
        document.edit(change(1, column, column + 5, "seen"))
        assert "seen(X)" in document.hover(1, 0)


def test_a_hover_links_to_the_rules(open_file):
    document = open_file("a (1).lp", PROGRAM)
    hover = document.hover(3, 4)
    assert "```gringo-formula\n∀X (reach(X) ↔ X = 1)\n```" in hover
    assert "[a (1).lp:1](" + document.uri + "#L1)" in hover


def test_a_string_stays_text_in_a_hover(open_file):
    hostile = "``` <b>x</b> [go](command:quit)"
    document = open_file("a.lp", f'#const c = "{hostile}".\n% {hostile}\np(c, "{hostile}").')
    before, formula, after = document.hover(2, 0).split("````")
    assert hostile in formula
    for prose in (before, after):
        assert "\\`\\`\\` \\<b>x\\</b> \\[go\\](command:quit)" in prose


def test_lenses_are_resolved_lazily_and_never_from_another_statement(open_file, client):
    document = open_file("a.lp", PROGRAM)
    lenses = document.ask("codeLens")
    assert [("command" in it, it["range"]["start"]["line"]) for it in lenses] == [
        (False, 1),
        (False, 3),
    ]
    command = client.request("codeLens/resolve", lenses[1])["command"]
    assert command["title"] == "¬reach(home)"
    entries = document.ask("gringo/specification")["entries"]
    assert command["arguments"][0]["entry"] in [it["id"] for it in entries]
    document.edit(change(3, 9, 13, "away"))
    with pytest.raises(RequestError, match="modified"):
        client.request("codeLens/resolve", lenses[1])


def test_settings_take_effect_at_once(open_file, client):
    document = open_file("a.lp", PROGRAM)
    document.diagnostics()
    settings = {"notation": "ascii", "lenses": False, "level": "fancy"}
    client.notify("workspace/didChangeConfiguration", {"settings": {"gringo-ls": settings}})
    assert "forall X (reach(X) <-> X = 1)" in document.hover(0, 0)
    assert document.lenses() == []
    client.notification("workspace/codeLens/refresh")
    client.notification("window/showMessage", lambda it: "gringo-ls.level" in it["message"])


def test_navigation(open_file, client):
    document = open_file("a.lp", PROGRAM)
    assert document.ask("definition", 3, 4) == [{"uri": document.uri, "range": span(0, 0, 5)}]
    uses = document.ask("references", 0, 0, context={"includeDeclaration": False})
    assert [it["range"] for it in uses] == [span(1, 11, 16), span(3, 3, 8)]
    assert [it["kind"] for it in document.ask("documentHighlight", 0, 0)] == [3, 2, 2]
    (item,) = document.ask("prepareCallHierarchy", 0, 0)
    (call,) = client.request("callHierarchy/incomingCalls", {"item": item})
    assert (call["from"]["name"], call["fromRanges"]) == ("p/1", [span(1, 11, 16)])
    calls = client.request("callHierarchy/outgoingCalls", {"item": call["from"]})
    assert [it["to"]["name"] for it in calls] == ["edge/2", "reach/1"]


def test_editing(open_file):
    document = open_file("a.lp", PROGRAM + "q :- edge(1, 2), ed")
    assert document.ask("prepareRename", 0, 2) == span(0, 0, 5)
    assert len(document.ask("rename", 0, 0, newName="seen")["changes"][document.uri]) == 3
    with pytest.raises(RequestError, match="p/1 already"):
        document.ask("rename", 0, 0, newName="p")
    first = document.ask("completion", 4, 19)["items"][0]
    assert first["textEdit"] == {"range": span(4, 17, 19), "newText": "edge(${1:X}, ${2:Y})"}
    help = document.ask("signatureHelp", 4, 13)
    assert help["signatures"][0]["parameters"][help["activeParameter"]]["label"] == [8, 9]
    actions = document.ask("codeAction", range=span(4, 0, 0), context={"diagnostics": []})
    assert actions[0]["edit"]["changes"][document.uri] == [
        {"range": span(4, 19, 19), "newText": "."}
    ]


def test_lists(open_file, client):
    document = open_file("a.lp", PROGRAM + "q :-\n  r.")
    assert [it["name"] for it in document.ask("documentSymbol")] == [
        "reach/1",
        "p/1",
        "Never home.",
        "q/0",
    ]
    assert [it["name"] for it in client.request("workspace/symbol", {"query": "home"})] == [
        "Never home."
    ]
    assert document.ask("foldingRange") == [{"startLine": 4, "endLine": 5}]
    tokens = document.ask("semanticTokens/full")["data"]
    assert tokens[:15] == [0, 0, 5, 0, 1, 1, 0, 1, 0, 1, 0, 11, 5, 0, 0]
    assert document.ask("semanticTokens/range", range=span(3, 0, 9))["data"][:5] == [3, 3, 5, 0, 0]


def test_custom_requests(open_file, tmp_path):
    document = open_file("a.lp", PROGRAM)
    (constraint,) = document.ask("gringo/constraints")
    assert (constraint["comment"], constraint["formula"]) == ("Never home.", "¬reach(home)")
    assert document.ask("gringo/constraints", 1, 0) == []
    assert document.ask("gringo/formula", 3, 0, notation="ascii") == {"text": "not reach(home)"}
    assert [it["name"] for it in document.ask("gringo/graph")["nodes"]] == [
        "reach/1",
        "p/1",
        "edge/2",
    ]
    assert document.ask("gringo/program") == {
        "tightness": "tight",
        "directory": str(tmp_path),
        "files": [str(tmp_path / "a.lp")],
        "constants": {},
        "uris": [document.uri],
        "scripts": False,
    }


def test_empty_settings_do_not_undo_the_first_ones():
    with Client().initialize(initializationOptions={"notation": "ascii"}) as client:
        client.notify("workspace/didChangeConfiguration", {"settings": {}})
        assert "forall" in Document(client, "untitled:a").open(PROGRAM).hover(0, 0)


def test_a_nameless_buffer_has_no_file(client):
    assert Document(client, "file://").open(PROGRAM).ask("gringo/program")["files"] == []


def test_a_kind_of_action_includes_its_subkinds(client):
    document = Document(client, "untitled:kinds").open("{ p(1..9) }.\n:- p(X), p(Y), X < Y.\n")

    def kinds(*only):
        context = {"diagnostics": [], "only": only}
        actions = document.ask("codeAction", range=span(1, 0, 0), context=context)
        return {action["kind"] for action in actions}

    assert kinds("refactor.rewrite") == {"refactor.rewrite"} <= kinds("refactor")
    assert kinds("refac") == set()
