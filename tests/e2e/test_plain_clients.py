"""Clients that offer less than the two editors do, or more than the server knows."""

import pytest

from harness.client import Client
from harness.document import Document, position


@pytest.fixture
def plain(tmp_path):
    with Client().initialize(tmp_path, capabilities={}) as client:
        yield client


def test_a_client_without_markdown_gets_plain_text(plain):
    contents = Document(plain, "untitled:a").open("p :- q.").ask("hover", 0, 0)["contents"]
    assert contents["kind"] == "plaintext"
    assert "p ↔ q" in contents["value"] and "```" not in contents["value"]


def test_parameters_are_text_without_support_for_offsets(plain):
    document = Document(plain, "untitled:a").open("e(X,Y) :- f(X,Y).\n:- e(")
    [signature] = document.ask("signatureHelp", 1, 5)["signatures"]
    assert [it["label"] for it in signature["parameters"]] == ["X", "Y"]


def test_rename_options_and_snippets_need_support(plain):
    assert plain.offer["renameProvider"] is True
    items = Document(plain, "untitled:a").open("#").ask("completion", 0, 1)["items"]
    assert items and not any("insertTextFormat" in it for it in items)


def test_a_quick_fix_is_a_command_without_support_for_literals(plain):
    document = Document(plain, "untitled:a").open("p :- q")
    place = {"start": position(0, 0), "end": position(0, 0)}
    fix = document.ask("codeAction", range=place, context={"diagnostics": []})[0]
    assert plain.offer["codeActionProvider"] is True
    assert fix["command"] in plain.offer["executeCommandProvider"]["commands"]
    plain.send("workspace/executeCommand", fix)
    edit = plain.notification("workspace/applyEdit").message["params"]["edit"]
    assert [it["newText"] for it in edit["changes"][document.uri]] == ["."]


def test_unknown_kinds_are_passed_over(tmp_path):
    capabilities = {
        "textDocument": {"hover": {"contentFormat": ["asciidoc", "markdown"]}},
        "workspace": {"workspaceEdit": {"resourceOperations": ["link"], "failureHandling": "new"}},
    }
    with Client().initialize(tmp_path, capabilities=capabilities, trace="compact") as client:
        hover = Document(client, "untitled:a").open("p.").ask("hover", 0, 0)
        assert hover["contents"]["kind"] == "markdown"


def test_settings_are_pulled_at_the_start_and_keep_what_was_sent(tmp_path):
    with Client() as client:
        client.answers["workspace/configuration"] = [{"notation": "ascii"}]
        capabilities = {"workspace": {"configuration": True}}
        options = {"level": "raw"}
        client.initialize(tmp_path, capabilities=capabilities, initializationOptions=options)
        document = Document(client, "untitled:a").open("p(X) :- q(X).")
        while "forall V " not in document.hover(0, 0):
            client.notification("gringo/didAnalyze")
