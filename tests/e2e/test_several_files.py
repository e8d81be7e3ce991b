import codecs

from harness.document import Document, change

MAIN = '#include "lib.lp".\na :- b.\n{a}.\n'


def published(client, path, test):
    def is_wanted(params):
        return params["uri"] == path.as_uri() and test([it["code"] for it in params["diagnostics"]])

    received = client.notification("textDocument/publishDiagnostics", is_wanted)
    return received.message["params"]["diagnostics"]


def test_an_unsaved_buffer_wins_and_refreshes_the_others(open_file):
    library = open_file("lib.lp", "b :- c.\n")
    main = open_file("main.lp", MAIN)
    main.await_codes()
    library.edit(change(0, 5, 6, "a"))
    main.await_codes("non-tight")
    library.await_codes("non-tight")
    assert "b ↔ a" in main.hover(1, 5)
    library.close()
    main.await_codes()
    assert "b ↔ c" in main.hover(1, 5)


def test_changes_on_disk_are_noticed_without_a_watcher(open_file, tmp_path):
    main = open_file("main.lp", MAIN)
    main.await_codes("include")
    (tmp_path / "lib.lp").write_text("b :- a.")
    main.await_codes("non-tight")
    (tmp_path / "lib.lp").unlink()
    main.await_codes("include")


def test_an_included_file_gets_its_diagnostics_until_it_is_left_out(open_file, client, tmp_path):
    (tmp_path / "lib.lp").write_text("b(X).")
    main = open_file("main.lp", MAIN)
    assert published(client, tmp_path / "lib.lp", bool)[0]["code"] == "unsafe"
    main.edit(change(0, 0, 0, "%"))
    assert published(client, tmp_path / "lib.lp", lambda _: True) == []


def test_closing_clears_the_diagnostics(open_file, client, tmp_path):
    document = open_file("a.lp", "p(X).")
    assert document.codes() == ["unsafe"]
    document.close()
    assert published(client, tmp_path / "a.lp", lambda _: True) == []


def test_the_configuration_is_followed_as_it_changes(open_file, client, tmp_path):
    config = tmp_path / "gringo-ls.toml"
    config.write_text("\n[severity]\nunsafe = loud")
    document = open_file("a.lp", "p(X).")
    document.await_codes("unsafe")
    assert published(client, config, bool)[0]["range"]["start"]["line"] == 2
    client.notification("window/showMessage", lambda it: "line 3" in it["message"])
    config.write_text('[severity]\nunsafe = "off"')
    document.await_codes()
    assert published(client, config, lambda codes: not codes) == []


def test_a_document_is_known_under_any_spelling_of_its_uri(client, tmp_path):
    uri = tmp_path.as_uri() + "/%61%20%c3%a9.lp"
    Document(client, uri).open("p(1).").diagnostics()
    (definition,) = Document(client, tmp_path / "a é.lp").ask("definition", 0, 0)
    assert definition["uri"] == uri


def test_a_mark_is_reported_whether_or_not_the_editor_hides_it(client, tmp_path):
    (tmp_path / "a.lp").write_bytes(codecs.BOM_UTF8 + b"p.")
    assert Document(client, tmp_path / "a.lp").open("p.").codes() == ["encoding"]
    shown = Document(client, "untitled:b").open("\ufeffp.")
    assert shown.codes() == ["encoding"]
    assert "p/0" in shown.hover(0, 1)


def test_a_huge_neighbour_is_not_read(open_file, client, tmp_path):
    with open(tmp_path / "huge.lp", "w") as huge:
        huge.truncate(100 << 20)
    assert open_file("a.lp", "p.").codes() == []
    with open(f"/proc/{client.process.pid}/io") as counters:
        assert int(counters.readline().removeprefix("rchar:")) < 1 << 20


def test_an_include_ends_its_part(open_file, tmp_path):
    (tmp_path / "moves.lp").write_text("m(t).\n")
    ended = '#program step(t).\n#include "moves.lp".\n'
    assert open_file("a.lp", ended + "a(t).\n").codes() == ["ended-part"]
    assert open_file("b.lp", ended + "#program step(t).\na(t).\n").codes() == []
