"""`gringo-ls tune` and its requests. The oracle tests that rewrites keep the answer sets."""

import os
import re
import shlex
import signal
import subprocess
from pathlib import Path

import pytest

from e2e.commands import report, run
from harness.client import RequestError
from oracle.gringo_ls import binary
from oracle.tune.campaign import rewrites

ROOT = Path(__file__).parent.parent.parent
PATIENT = ("--time-limit", "300")
CHOICE = "#const n = 20.\n{ seat(G,1..n) } = 1 :- G = 1..n.\n"
PAIRS = ":- seat(G,S), seat(H,S), G != H.\n"
COUNTED = ":- S = 1..n, #count{ G : seat(G,S) } > 1.\n"
SHOW = "#show seat/2.\n"
LOAD = "{ take(1..30) }.\nload(S) :- S = #sum{ I : take(I) }.\n:- load(S), S > 9.\n"


def offered(program, rewrite):
    return [it["text"] for it in rewrites([program])[0] if it["rewrite"] == rewrite]


def test_each_example_of_the_manual_is_what_its_rewrite_writes():
    page = (ROOT / "docs" / "tuning.md").read_text()
    examples = re.findall(r"^### `([\w-]+)`.*?```diff\n(.*?)```", page, re.M | re.S)
    assert len(examples) == 13
    for rewrite, diff in examples:
        lines = diff.splitlines(keepends=True)
        old, new = ("".join(it[2:] for it in lines if it[0] != mark) for mark in "+-")
        assert new + "#show.\n" in offered(old + "#show.\n", rewrite)


def test_the_session_in_the_manual(tmp_path):
    page = (ROOT / "docs" / "tuning.md").read_text()
    program = re.search(r"```prolog\n(% (\w+\.lp)\n.*?)```", page, re.S)
    (tmp_path / program[2]).write_text(program[1])
    command, expected = re.search(r"```console\n\$ gringo-ls (.*?)\n(.*?)```", page, re.S).groups()
    found = run(*shlex.split(command), *PATIENT, cwd=tmp_path).stdout
    assert re.sub("; .* s\n", "\n", found) == re.sub("; .* s\n", "\n", expected)


def test_the_json_has_the_new_text_and_each_rewrite():
    tuned = report("tune", *PATIENT, "-", text=CHOICE + PAIRS + SHOW)
    assert tuned["files"] == [{"file": "-", "text": CHOICE + COUNTED + SHOW}]
    [rewrite] = tuned["rewrites"]
    assert (rewrite["line"], rewrite["rewrite"], rewrite["warrant"]) == (3, "at-most", "proved")
    assert rewrite["before"] > 5 * rewrite["after"] > 0 and not rewrite["estimated"]
    assert tuned["finished"]


def test_a_small_program_has_nothing_to_gain():
    result = run("tune", *PATIENT, "-c", "n=2", "-", text=CHOICE + PAIRS)
    assert (result.returncode, result.stdout.splitlines()[0]) == (0, "Nothing to gain.")


def test_a_program_that_cannot_be_grounded_is_tuned_by_estimates():
    program = "{ p(1..200) }.\n:- p(A), p(B), p(C), p(D), p(E), A+B+C+D+E = 7.\n#show p/1.\n"
    first = report("tune", "--time-limit", "60", "-", text=program)["rewrites"][0]
    assert first["estimated"] and first["seconds"][0] is None


def test_write_and_the_diff_give_the_same_files(tmp_path):
    files = {
        "main.lp": '#include "load.lp".\r\n:- load(S), S > 9. % café\r\n#show take/1.',
        "load.lp": "{ take(1..30) }.\nload(S) :- S = #sum{ I : take(I) }.\n",
    }
    for folder in ("written", "patched"):
        (tmp_path / folder).mkdir()
        for name, text in files.items():
            (tmp_path / folder / name).write_bytes(text.encode())
    command = [binary(), "tune", *PATIENT, "--write", "main.lp"]
    diff = subprocess.run(command, cwd=tmp_path / "written", capture_output=True, check=True).stdout
    subprocess.run(["git", "apply", "-p0"], input=diff, cwd=tmp_path / "patched", check=True)
    for folder in ("written", "patched"):
        assert (tmp_path / folder / "load.lp").read_bytes() == b"{ take(1..30) }.\n"
        main = (tmp_path / folder / "main.lp").read_bytes().decode()
        assert main == files["main.lp"].replace("load(S), S", "#sum{ I : take(I) }")


@pytest.mark.parametrize(
    ("flags", "program", "cause"),
    [
        ([], "p(X) :- not q(X).", "has errors"),
        ([], "p :- q", "has errors"),
        ([], "#script (python)\n#end.\n", "#script"),
        ([], '#include "absent.lp".', "cannot be read"),
        (["--write"], "p.", "standard input"),
    ],
)
def test_what_cannot_be_tuned_is_refused(flags, program, cause):
    result = run("tune", *flags, "-", text=program)
    assert (result.returncode, result.stdout) == (2, "") and cause in result.stderr


@pytest.mark.parametrize(
    "more",
    ["", "#show load/1.", "#show take/1.\n%@ claim :- load(10).", "#show.\n#show x : load(1)."],
)
def test_a_total_that_anything_observes_stays(more):
    [text] = offered(LOAD + more, "inline")
    assert "load(S) :- " in text and ":- load(S)" not in text


def test_without_show_the_helpers_are_hidden_and_nothing_else():
    [text, *_] = offered("far(A,D) :- arc(A,B), arc(B,C), -arc(C,D).", "split")
    assert re.findall("#show (.*)", text) == ["-arc/2.", "arc/2.", "far/2."]


def test_the_authors_comments_spacing_and_margin_stay():
    old = "  % Seats.\n  :- seat(G, S), % one\n     seat(H, S), big( S ), G != H.  % two\n"
    new = "  % Seats.\n  % one\n  :- big( S ), #count{ G : seat(G, S) } > 1.  % two\n"
    assert offered(old, "at-most") == [new]


def test_a_claim_keeps_its_verdict():
    claim = "%@ claim :- seat(G,S), seat(H,S), G != H.\n"
    [file] = report("tune", *PATIENT, "-", text=CHOICE + PAIRS + claim)["files"]
    assert report("prove", *PATIENT, "-", text=file["text"])["claims"][0]["verdict"] == "proved"


@pytest.mark.parametrize(("keyword", "sign"), [("#minimize", ""), ("#maximize", "-")])
def test_the_distance_of_two_sums_needs_no_pairs(keyword, sign):
    sums = "a(S) :- S = #sum{ I : in(I) }.\nb(T) :- T = #count{ I : in(I) }.\n"
    old = f"{{ in(1..n) }}.\n{sums}{keyword}{{ |S-T| : a(S), b(T) }}.\n#show in/1.\n"
    merged = "Difference = #sum{ I,1 : in(I); -1,I,2 : in(I) }"
    new = f"{{ in(1..n) }}.\n:~ {merged}. [{sign}|Difference|]\n#show in/1.\n"
    assert offered(old, "inline") == [new]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("in(X); out(X) :- d(X).", "in(X) : not bad(X); out(X) :- d(X)."),
        (
            "in(X) :- d(X), not out(X). out(Y) :- d(Y), not in(Y).",
            "in(X) :- d(X), not out(X), not bad(X). out(Y) :- d(Y), not in(Y).",
        ),
        ("in(X) :- d(X), not out(X). out(Y) :- e(Y), not in(Y).", None),
    ],
)
def test_other_guesses_than_choices_are_narrowed(old, new):
    assert offered(f"{old}\n:- in(X), bad(X).\n", "forbidden") == ([f"{new}\n"] if new else [])


def test_an_objective_stays_where_steps_may_repeat_its_tuple():
    rules = "{ p(1..2,k) }.\n:~ p(A,B). [1]\n"
    assert offered(rules, "project") and not offered(f"#program step(k).\n{rules}", "project")


def test_a_terminal_shows_progress_and_an_interrupt_ends_the_search(tmp_path):
    """clingo never finds that these guests lack a seat, so the search cannot end by itself."""
    (file := tmp_path / "full.lp").write_text(CHOICE.replace("G = 1..n", "G = 0..n") + PAIRS)
    screen, terminal = os.openpty()
    command = [binary(), "tune", "--time-limit", "3000", file]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=terminal, text=True) as process:
        os.close(terminal)
        shown = b""
        while b"0 kept; trying" not in shown:
            shown += os.read(screen, 1000)
        process.send_signal(signal.SIGINT)
        output = process.stdout.read()
    os.close(screen)
    assert process.returncode == 0 and output.startswith("Stopped before anything was gained.")


def edits(workspace_edit):
    [own] = workspace_edit["changes"].values()
    return [(it["range"]["start"]["line"], it["newText"]) for it in own]


def test_an_edit_is_given_only_for_the_text_that_was_tuned(client, open_file):
    document = open_file("seats.lp", CHOICE + PAIRS + SHOW)
    tuning = client.request("gringo/tune", document.params(timeLimit=300))
    assert "seats.lp:3" in client.notification("gringo/tuneProgress").message["params"]["text"]
    [rewrite], [apply] = tuning["rewrites"], tuning["actions"]
    assert [it["mark"] + it["text"] + "\n" for it in rewrite["diff"]] == [
        f"-{PAIRS}",
        f"+{COUNTED}",
    ]
    selection = document.params(**apply["arguments"][0])
    assert edits(client.request("gringo/tuneEdit", selection)) == [(2, COUNTED)]
    document.edit({"text": CHOICE + PAIRS})
    with pytest.raises(RequestError, match="has changed"):
        client.request("gringo/tuneEdit", selection)


def test_a_position_keeps_tuning_to_its_statement(client, open_file):
    document = open_file("both.lp", CHOICE + PAIRS + LOAD + SHOW)
    tuning = client.request("gringo/tune", document.params(4, 0, timeLimit=300))
    assert [it["label"] for it in tuning["rewrites"]] == ["both.lp:6"]


def test_a_costly_rule_of_the_instance_is_named_with_a_way_to_tune_it(client, open_file, tmp_path):
    (instance := tmp_path / "banquet.lp").write_text(PAIRS)
    document = open_file("seats.lp", CHOICE + SHOW)
    document.ask("gringo/chooseInstance", files=[instance.as_uri()], constants={})
    tuning = client.request("gringo/tune", document.params(timeLimit=300))
    assert tuning["headline"] == "Nothing to gain outside the instance."
    [note] = tuning["notes"]
    assert "banquet.lp:1" in note and "`#include` the encoding in that file" in note
    advised = open_file("included.lp", f'#include "seats.lp".\n{PAIRS}')
    tuning = client.request("gringo/tune", advised.params(timeLimit=300))
    assert [it["label"] for it in tuning["rewrites"]] == ["included.lp:2"]


def test_a_stop_keeps_what_was_found(client, open_file):
    document = open_file("both.lp", CHOICE + PAIRS + LOAD + SHOW)
    request = client.send("gringo/tune", document.params(timeLimit=300))
    client.notification("gringo/tuneProgress", lambda it: it["text"].startswith("1 rewrite"))
    client.request("gringo/stopTune", {})
    assert client.response(request).message["result"]["rewrites"]
