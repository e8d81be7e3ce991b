import codecs
import subprocess
from pathlib import Path

import pytest

from e2e.commands import codes, formulas, report, run

PROGRAMS = Path(__file__).parent.parent / "programs"
REACH = "reach(1).\nreach(Y) :- reach(X), edge(X,Y).\n"


def test_exit_status(tmp_path):
    def status(*arguments, text=""):
        return run(*arguments, text=text).returncode

    assert status("check", "-", text=REACH) == 0
    assert status("check", "--deny", "warnings", "-", text=REACH) == 1
    assert [status(it, "-", text="p(X).") for it in ("check", "complete", "graph")] == [1, 1, 1]
    assert status("check") == status("check", "--format", "xml", "-") == 2
    assert status("check", tmp_path) == status("check", tmp_path / "gone.lp") == 2
    assert status("complete", "--predicate", "p/9", "-", text="p.") == 2


def test_the_output_covers_what_an_error_leaves():
    result = run("complete", "-", text="p(1) :- (.\nq(2).")
    assert "∀X (q(X) ↔ X = 2)" in result.stdout
    assert "error[syntax]" in result.stderr


def test_the_fields_of_complete():
    text = REACH + "% Near.\n:- reach(9).\n#minimize{1,X : reach(X)}."
    completion = report("complete", "-", text=text)
    assert (completion["version"], completion["tightness"]) == (1, "not-tight")
    assert [(it["name"], it["status"]) for it in completion["predicates"]] == [
        ("reach/1", "exact"),
        ("edge/2", "input"),
    ]
    assert completion["constraints"] == [
        {
            "file": "-",
            "line": 4,
            "column": 1,
            "comment": "Near.",
            "status": "exact",
            "formulas": ["¬reach(9)"],
            "notes": [],
        }
    ]
    assert completion["objectives"][0]["formulas"] == ["minimize #sum{1, X : reach(X)}"]
    assert [(it["predicates"], it["kind"]) for it in completion["cycles"]] == [
        (["reach/1"], "least")
    ]


def test_one_predicate_comes_with_its_bounds():
    completion = report("complete", "--predicate", "-p/1", "-", text="{-p(1..3)} 1. q. :- q.")
    assert [it["name"] for it in completion["predicates"]] == ["-p/1"]
    assert [it["formulas"] for it in completion["constraints"]] == [
        ["#count{X : 1 ≤ X ≤ 3 ∧ -p(X)} ≤ 1"]
    ]


def test_check_counts_characters_and_shows_the_source():
    text = 'a.\np("😀é", X).'
    (found,) = report("check", "-", text=text)["diagnostics"]
    assert (found["line"], found["column"], found["severity"]) == (2, 9, "error")
    assert '2 | p("😀é", X).' in run("check", "-", text=text).stdout


def test_the_graph_in_json():
    graph = report("graph", "-", text=REACH)
    assert [(it["from"], it["to"]) for it in graph["edges"]] == [
        ("reach/1", "reach/1"),
        ("reach/1", "edge/2"),
    ]
    assert [(it["input"], it["cycle"]) for it in graph["nodes"]] == [(False, 0), (True, None)]


def test_several_files_are_one_program_and_count_once(tmp_path):
    (tmp_path / "a.lp").write_text('#include "b.lp". p(1).')
    (tmp_path / "b.lp").write_text("p(2). :- p(3).")
    completion = report("complete", "a.lp", "b.lp", cwd=tmp_path)
    assert completion["predicates"][0]["formulas"] == ["∀X (p(X) ↔ X ∈ {1, 2})"]
    assert [it["file"] for it in completion["constraints"]] == ["b.lp"]


def test_one_file_stands_for_its_configured_program(tmp_path):
    (tmp_path / "gringo-ls.toml").write_text('[[program]]\nfiles = ["*.lp"]\nconstants.n = 3')
    (tmp_path / "a.lp").write_text("p(1..n) :- q.")
    (tmp_path / "b.lp").write_text("q.")
    assert formulas(tmp_path / "a.lp")["q/0"] == ["q"]
    assert "sets to 3" in run("complete", tmp_path / "a.lp").stdout
    assert "sets to 5" in run("complete", "-c", "n=5", tmp_path / "a.lp").stdout


def test_a_bad_configuration_is_reported_and_the_defaults_apply(tmp_path):
    (tmp_path / "gringo-ls.toml").write_text('[severity]\nnon-tight = "off"\nunsafe = 3')
    (tmp_path / "a.lp").write_text(REACH)
    found = report("check", "a.lp", cwd=tmp_path)["diagnostics"]
    assert [(it["file"], it["line"], it["code"]) for it in found] == [
        ("gringo-ls.toml", 3, "configuration"),
        ("a.lp", 2, "non-tight"),
    ]


TEXT = '% Größe\nname("café").\nknown(X) :-\n  name(X).\n'


@pytest.mark.parametrize(
    ("saved", "is_refused"),
    [
        (TEXT.replace("\n", "\r\n").encode(), False),
        (TEXT.rstrip().encode(), False),
        (TEXT.encode("cp1252"), False),
        (TEXT.encode() + b"% \xff", False),
        (codecs.BOM_UTF8 + TEXT.encode(), True),
        (codecs.BOM_UTF16_LE + TEXT.encode("utf-16-le"), True),
        (codecs.BOM_UTF16_BE + TEXT.encode("utf-16-be"), True),
        (TEXT.encode("utf-16-le"), True),
    ],
    ids=["crlf", "no-newline", "cp1252", "stray", "bom", "utf-16-le", "utf-16-be", "utf-16-bare"],
)
def test_files_as_people_save_them(tmp_path, saved, is_refused):
    (tmp_path / "mes données.lp").write_bytes(saved)
    (tmp_path / "main.lp").write_text('#include "mes données.lp".')
    for name in ("mes données.lp", "main.lp"):
        assert formulas(tmp_path / name) == formulas("-", text=TEXT)
        assert codes(tmp_path / name) == ["encoding"] * is_refused


def test_carriage_returns_alone_get_a_warning(tmp_path):
    (tmp_path / "a.lp").write_bytes(TEXT.replace("\n", "\r").encode())
    assert codes(tmp_path / "a.lp") == ["encoding"]


def test_the_latex_compiles(tmp_path):
    awkward = r"""
        % 100% of {braces}, $dollars$ & #hashes ~ ^ \ _ é 😀
        :- _a'(X', "\\ \" $ % & # _ { } ~ ^ é 😀"), X' = 2**3**|-4| \ 5 & 6 ? 7 ^ ~8, b(@f(#inf)).
        &diff { x - y } <= 1 :- #sum+{1 : c} > 0. #minimize{1@2 : c}. d(#sup; (1,)). e :- (.
    """
    examples = [path.read_text() for path in sorted(PROGRAMS.glob("[lp]*/*.lp"))]
    for level in ("raw", "integer"):
        text = "\n".join([*examples, awkward])
        document = run("complete", "--notation", "latex", "--level", level, "-", text=text).stdout
        assert r"\leftrightarrow" in document
        (tmp_path / "a.tex").write_text(document)
        command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "a.tex"]
        result = subprocess.run(command, cwd=tmp_path, capture_output=True, errors="replace")
        assert result.returncode == 0, result.stdout[-2000:]


def test_ascii_is_ascii():
    for path in PROGRAMS.glob("[lp]*/*.lp"):
        assert str(formulas("--notation", "ascii", path)).isascii(), path


def test_an_acyclicity_constraint_is_not_dropped_silently():
    text = "{e(1,2); e(2,1)}.\n#edge (X,Y) : e(X,Y)."
    assert "`#edge` at -:2" in report("complete", "-", text=text)["notes"][0]
    assert "#edge at -:2" in run("complete", "-", text=text).stdout
