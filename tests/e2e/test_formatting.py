import codecs
import os
import subprocess

import pytest

from e2e import commands
from harness.document import position
from oracle.gringo_ls import binary

UNTIDY = 'p( "é€" ):-q,r. % é\n'
TIDY = 'p("é€") :- q, r. % é\n'


@pytest.fixture
def run(tmp_path):
    def run(*arguments, stdin=b""):
        command = [binary(), "format", *arguments]
        done = subprocess.run(command, input=stdin, cwd=tmp_path, capture_output=True, check=False)
        return done.returncode, done.stdout, done.stderr.decode()

    return run


def applied(text, edits):
    def offset(place):
        return sum(map(len, text.splitlines(keepends=True)[: place["line"]])) + place["character"]

    for edit in reversed(edits):
        start, end = offset(edit["range"]["start"]), offset(edit["range"]["end"])
        text = text[:start] + edit["newText"] + text[end:]
    return text


@pytest.mark.parametrize("ending", ["\n", "\r\n"])
@pytest.mark.parametrize(
    ("mark", "encoding"),
    [
        (b"", "utf-8"),
        (codecs.BOM_UTF8, "utf-8"),
        (b"", "cp1252"),
        (codecs.BOM_UTF16_LE, "utf-16-le"),
        (b"", "utf-16-be"),
    ],
)
def test_a_file_keeps_its_encoding_and_line_ends(run, tmp_path, mark, encoding, ending):
    path = tmp_path / "a.lp"
    path.write_bytes(mark + UNTIDY.replace("\n", ending).encode(encoding))
    assert run("a.lp") == (0, b"", "")
    assert path.read_bytes() == mark + TIDY.replace("\n", ending).encode(encoding)


def test_check_lists_files_and_writes_nothing(run, tmp_path):
    (tmp_path / "a.lp").write_bytes(UNTIDY.encode())
    (tmp_path / "b.lp").write_bytes(TIDY.encode())
    assert run("--check", "a.lp", "b.lp") == (1, b"a.lp\n", "")
    assert run("--check", "b.lp") == (0, b"", "")
    assert (tmp_path / "a.lp").read_bytes() == UNTIDY.encode()


def test_standard_input_is_printed_at_the_configured_width(run, tmp_path):
    config = tmp_path / "gringo-ls.toml"
    config.write_text("[format]\nwidth = 20\n")
    assert run("-", stdin=b"alpha:-beta,gamma,d.") == (0, b"alpha :-\n    beta, gamma, d.\n", "")
    config.write_text("[format]\nspace-after-comma = true\n")
    assert run("-", stdin=b"p(1,2).") == (0, b"p(1, 2).\n", "")
    config.write_text("[format]\nwidth = 2\n")
    status, output, error = run("-", stdin=b"a.")
    assert (status, output) == (2, b"")
    assert "gringo-ls.toml, line 2: the width must be from 20" in error


def test_links_and_permissions_stay(run, tmp_path):
    real = tmp_path / "real.lp"
    real.write_text("a:-b.")
    real.chmod(0o750)
    (tmp_path / "link.lp").symlink_to(real)
    assert run("link.lp")[0] == 0
    assert (real.read_text(), real.stat().st_mode & 0o777) == ("a :- b.\n", 0o750)
    assert sorted(it.name for it in tmp_path.iterdir()) == ["link.lp", "real.lp"]


def test_hard_links_stay(run, tmp_path):
    (tmp_path / "a.lp").write_text("a   :-   b.")
    (tmp_path / "b.lp").hardlink_to(tmp_path / "a.lp")
    assert run("a.lp")[0] == 0
    assert (tmp_path / "b.lp").read_text() == "a :- b.\n"
    assert sorted(it.name for it in tmp_path.iterdir()) == ["a.lp", "b.lp"]


def test_attributes_and_the_owner_stay(run, tmp_path):
    marked, foreign = tmp_path / "marked.lp", tmp_path / "foreign.lp"
    for path in (marked, foreign):
        path.write_text("a:-b.")
    os.setxattr(marked, "user.mark", b"kept")
    # Only root can give a file away.
    owner = (
        (1234, 5678) if os.geteuid() == 0 else (os.geteuid(), max([os.getegid(), *os.getgroups()]))
    )
    os.chown(foreign, *owner)
    assert run("marked.lp", "foreign.lp")[0] == 0
    assert marked.read_text() == foreign.read_text() == "a :- b.\n"
    assert os.getxattr(marked, "user.mark") == b"kept"
    assert (foreign.stat().st_uid, foreign.stat().st_gid) == owner


def test_a_file_that_only_others_may_write_is_refused(tmp_path):
    path = tmp_path / "a.lp"
    path.write_text("a:-b.")
    path.chmod(0o464)
    as_a_user = ["setpriv", "--bounding-set=-dac_override"] if os.geteuid() == 0 else []
    result = commands.run("format", path, wrapper=as_a_user)
    assert (result.returncode, path.read_text()) == (2, "a:-b.")
    assert "Permission denied" in result.stderr


def test_what_cannot_be_formatted_is_named_and_kept(run, tmp_path):
    kept = {"mixed.lp": b"a:-b. % \xc3\xa9 \xe9", "locked.lp": b"a:-b.", "page.asp": b"<p>\na:-b."}
    for name, content in {**kept, "last.lp": b"a:-b.\np(,).\n"}.items():
        (tmp_path / name).write_bytes(content)
    (tmp_path / "locked.lp").chmod(0o444)
    status, _, error = run(*kept, "gone.lp", ".", "last.lp")
    assert status == 2
    for cause in ["mixes encodings", "read-only", "gone.lp", "a folder", "last.lp:2: statements"]:
        assert cause in error
    assert {name: (tmp_path / name).read_bytes() for name in kept} == kept
    assert (tmp_path / "last.lp").read_bytes() == b"a :- b.\np(,).\n"


def test_a_document_and_a_range_are_formatted(open_file):
    text = "a:-b.  \n  c:-d,\n e.  \n  f:-g."
    document = open_file("a.lp", text)
    options = {"tabSize": 8, "insertSpaces": False}
    edits = document.ask("formatting", options=options)
    assert applied(text, edits) == "a :- b.\nc :-\n    d,\n    e.\nf :- g.\n"
    line = {"start": position(2, 0), "end": position(3, 0)}
    edits = document.ask("rangeFormatting", options=options, range=line)
    assert applied(text, edits) == "a:-b.  \nc :-\n    d,\n    e.\n  f:-g."
