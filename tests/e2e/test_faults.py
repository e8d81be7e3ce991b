"""After each fault the server must still answer. The client fails on output that is no protocol."""

import pytest

from harness.client import PATIENCE_SECONDS, Client, RequestError, frame
from harness.document import Document, change, position

LARGE = "".join(f"p{i}(X) :- p{i + 1}(X), q(X).\n:- p{i}(1).\n" for i in range(20_000))
CANCELLED, MODIFIED = -32800, -32801
AT_A_POSITION = ["hover", "definition", "completion", "signatureHelp", "prepareRename"]
AT_A_POSITION += ["documentHighlight", "prepareCallHierarchy", "gringo/formula"]
ON_A_DOCUMENT = ["codeLens", "documentSymbol", "foldingRange", "semanticTokens/full"]
ON_A_DOCUMENT += ["gringo/specification", "gringo/constraints", "gringo/graph", "gringo/program"]


@pytest.fixture
def document(open_file):
    document = open_file("a.lp", "p(1).\nq(X) :- p(X).\n")
    yield document
    assert "∀X (q(X) ↔ p(X))" in document.hover(1, 0)


@pytest.mark.parametrize(
    ("body", "code"),
    [
        (b'{"jsonrpc": "2.0", ', -32700),
        (b"", -32700),
        (b"\xff\xfe", -32700),
        (b"[" * 100_000, -32700),
        (b"[1]", -32600),
        (b'{"id": 1.5, "method": "shutdown"}', -32600),
    ],
    ids=["cut", "empty", "bytes", "deep", "array", "id"],
)
def test_a_malformed_message(document, client, body, code):
    client.write(frame(body))
    assert client.response(None).message["error"]["code"] == code


@pytest.mark.parametrize("noise", [b"hello\r\n\r\n", b"Content-Length: x\r\n\r\n{}", b"\x00" * 99])
def test_noise_between_messages(document, client, noise):
    client.write(noise)
    assert document.hover(0, 0)


def test_bad_requests(document, client):
    bad = [("textDocument/hover", {"position": 3}), ("codeLens/resolve", None), ("nothing", {})]
    errors = [client.response(client.send(*request)).message["error"] for request in bad]
    assert [error["code"] for error in errors] == [-32602, -32602, -32601]
    client.notify("textDocument/didChange", {"textDocument": 1})


def test_a_lone_surrogate_keeps_its_width(document):
    document.edit(change(0, 2, 3, '"\ud83d\\\\ud800😀"'))
    document.edit(change(0, 14, 14, ",2"))
    assert document.codes() == ["arity"]
    assert 'X = "\ufffd\\\\ud800😀" ∧ Y = 2' in document.hover(0, 0)


def test_ranges_outside_the_document(document):
    backwards = {"range": {"start": position(0, 3), "end": position(0, 2)}, "text": "7"}
    document.edit(change(99, 5, 9, "r."), change(0, 50, 60, " s."), backwards)
    assert "∀X (p(X) ↔ X = 7)" in document.hover(0, 0)
    assert [it["name"] for it in document.ask("documentSymbol")] == ["p/1", "s/0", "q/1", "r/0"]
    for method in AT_A_POSITION:
        document.ask(method, 2**32 - 1, 2**32 - 1)


def test_an_unopened_document(document, client, tmp_path):
    other = Document(client, tmp_path / "other.lp")
    other.edit(change(0, 0, 0, "p."))
    other.close()
    assert {other.ask(method, 0, 0) for method in AT_A_POSITION + ON_A_DOCUMENT} == {None}


def test_an_untitled_document(document, client):
    untitled = Document(client, "untitled:Untitled-1").open('#include "a.lp".\nr :- q(1).')
    assert untitled.codes() == []
    assert "∀X (q(X) ↔ p(X))" in untitled.hover(1, 5)
    assert all(untitled.ask(method) is not None for method in ON_A_DOCUMENT)
    assert untitled.ask("gringo/program")["files"] == []


def test_a_file_that_is_deleted_while_open(document, client, tmp_path):
    (tmp_path / "a.lp").unlink()
    client.notify(
        "workspace/didChangeWatchedFiles", {"changes": [{"uri": document.uri, "type": 3}]}
    )
    document.edit(change(0, 0, 0, " "))
    assert document.codes() == []


def test_cancelled_and_stale_requests(document, client):
    """The requests queue behind the opening of the file, so none ends before it is stopped."""
    large = Document(client, "untitled:large").open(LARGE)
    cancelled, stale = (client.send("gringo/specification", large.params()) for _ in range(2))
    client.notify("$/cancelRequest", {"id": cancelled})
    client.notify("$/cancelRequest", {"id": 12345})
    large.edit(change(0, 0, 0, " "))
    assert client.response(cancelled).message["error"]["code"] == CANCELLED
    assert client.response(stale).message["error"]["code"] == MODIFIED


def test_a_long_load_shows_progress(client):
    Document(client, "untitled:large").open(LARGE * 2)
    begin = client.notification("$/progress").message["params"]
    end = client.notification("$/progress").message["params"]
    assert (begin["value"]["kind"], end["value"]["kind"]) == ("begin", "end")
    assert begin["token"] == end["token"]


def test_a_request_before_initialize():
    with Client() as client:
        with pytest.raises(RequestError, match="not initialized"):
            Document(client, "untitled:a").hover(0, 0)
        assert client.initialize().offer["hoverProvider"]


@pytest.mark.parametrize("shuts_down", [True, False])
@pytest.mark.parametrize("says_exit", [True, False])
def test_the_exit_status(client, shuts_down, says_exit):
    if shuts_down:
        assert client.request("shutdown") is None
    if says_exit:
        client.notify("exit")
    else:
        client.process.stdin.close()
    assert client.process.wait(PATIENCE_SECONDS) == (0 if shuts_down else 1)
