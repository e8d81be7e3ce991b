"""`gringo-ls solve` says what a person would miss, and is silent where there is nothing."""

import json
import os
import signal
import subprocess

import pytest

from e2e import solvers
from e2e.commands import report, run
from harness.client import PATIENCE_SECONDS
from oracle.gringo_ls import binary

MAIN = """#script (python)
def main(control):
    control.ground([("base", []), ("late", [])])
    control.solve()
#end.
"""
HEURISTIC = "{ a(1..3) } = 1. #heuristic a(2). [1,true]"
SPARE = "go. { spare(1..2) }. #show go/0."
NEVER = "#include <incmode>. #program check(t). :- query(t)."
THEORY = "#theory t { term { }; &big/0 : term, any }. &big { x }."


@pytest.fixture
def solve(tmp_path, options):
    def solve(text, *arguments):
        (tmp_path / "main.lp").write_bytes(text.encode())
        return report("solve", "main.lp", *arguments, **options)

    return solve


@pytest.mark.parametrize(
    ("text", "arguments", "note"),
    [
        ("#program step(t). p(t). #program check(t). :- p(t).", [], "`step(t)` and `check(t)`"),
        ("#program step(t). p(t).", [], "Add `#include <incmode>.`"),
        ("a. #program late. b.", [], "The part `late` was never grounded"),
        ("#include <incmode>. #program steps(t). p(t).", [], "The part `steps(t)` was never"),
        (HEURISTIC, [], "`#heuristic` has no effect without `--heuristic=Domain`"),
        (HEURISTIC, ["--", "--heuristic=Vsids"], "`#heuristic` has no effect"),
        ("{ a; b }. #project a/0.", [], "`#project` has no effect without `--project`"),
        ("{ a; b }. #project a/0.", ["--", "-e", "brave"], "leave out atoms that `#project`"),
        (SPARE, ["-n", "0"], "All 4 answer sets look alike: they differ in hidden atoms"),
        ("{ go; spare }. #show go/0.", ["-n", "0"], "Only 2 of the 4 answer sets look different"),
        (SPARE, ["-n", "2"], "perhaps of spare/1."),
        (NEVER, ["-c", "imax=3"], "`imax` ends the steps"),
        (NEVER, ["-c", "imax=1"], "`imax` ends the steps"),
        ("#include <incmode>. #program always. b.", [], "The part `always` was never grounded"),
        ("a. #program final. b.", [], "The part `final` was never grounded"),
        ("\ufeffa.", [], "main.lp: clingo refuses this file, because it starts with a byte-order"),
        ("% a\ra.", [], "main.lp: clingo takes a carriage return alone"),
        (THEORY.replace("&big", "&sum"), [], "If it is meant for clingcon, remove the `#theory`."),
        ("#program state(t). p(t). #program check(t). q(t).", [], "unless a script's `main`"),
        (THEORY, [], "`&big` constrains nothing here"),
        (
            "#defined push/1. open(D) :- push(D).",
            [],
            "no facts for push/1, which `#defined` allows",
        ),
    ],
)
def test_what_would_be_missed_is_said(solve, text, arguments, note):
    (said,) = solve(text, *arguments)["notes"]
    assert note in said


@pytest.mark.parametrize(
    ("text", "arguments"),
    [
        ("#include <incmode>. #program step(t). p(t). #program check(t). q(t).", []),
        ("a. #program late. #program base. b.", []),
        (MAIN + "#program late. b.", []),
        (HEURISTIC, ["--", "--heuristic=Domain"]),
        (HEURISTIC, ["--", "--heur", "domain"]),
        (SPARE, ["-n", "0", "--", "--project=show"]),
        ("{ a; b }.", ["-n", "0"]),
        ("{ a }. #minimize { 1 : a }. #show.", ["--", "0", "--opt-mode=enum"]),
    ],
)
def test_there_is_no_note_without_a_cause(solve, text, arguments):
    assert solve(text, *arguments)["notes"] == []


def test_an_input_that_may_be_absent_is_not_missing(solve):
    solved = solve("#defined push/1. :- not push(1).")
    assert (solved["missing"], solved["optional"]) == ([], ["push/1"])
    assert solved["summary"].startswith("Unsatisfiable: no answer set (")


def test_the_last_step_is_named(solve):
    assert solve(NEVER, "-c", "imax=3")["summary"].startswith(
        "Unsatisfiable: no answer set up to step 2 ("
    )


def test_a_query_gives_the_cautious_consequences(options):
    lines = run("solve", "-", "--", "-e", "query", text="1 { a; b } 1. c.", **options).stdout
    assert lines.startswith("Satisfiable: cautious consequences")
    assert lines.endswith("\nTrue in every answer set\n  c\n")


def test_messages_follow_the_answer_sets(options):
    lines = run("solve", "-", text="a. b(1/0).", **options).stdout
    assert lines.index("Answer set 1") < lines.index("operation undefined")


def interrupted(tmp_path, text, step):
    """Solves, and presses Ctrl-C once the last part of the program is grounded for that step."""
    # clingo calls a function before it tests the rest of a body, so the script tests the step.
    script = f"""#script (python)
def ready(t):
    if t.number == {step}:
        open("ready", "w").close()
    return []
#end.
"""
    (tmp_path / "main.lp").write_text(script + text + " p(@ready(t)).")
    command = [binary(), "solve", "--format", "json", "main.lp"]
    environment = {**os.environ, "PATH": str(solvers.module(tmp_path / "bin"))}
    with subprocess.Popen(command, cwd=tmp_path, env=environment, stdout=subprocess.PIPE) as child:
        try:
            solvers.eventually((tmp_path / "ready").exists, "clingo gets that far")
            child.send_signal(signal.SIGINT)
            return json.loads(child.communicate(timeout=PATIENCE_SECONDS)[0])
        finally:
            child.kill()


def test_ctrl_c_prints_what_was_found(tmp_path):
    steps = "#include <incmode>. #const imin = 1000000. #program step(t)."
    solved = interrupted(tmp_path, steps, 2)
    assert solved["summary"].startswith("Cancelled, in step ")
    assert solved["answers"][0]["atoms"] == ["query(0)"]


def test_endless_steps_come_with_a_bound(tmp_path):
    solved = interrupted(tmp_path, NEVER, 12)
    assert solved["summary"].startswith("Cancelled, in step ")
    assert "`-c imax=10`" in solved["notes"][0]


# What clingo 5.4.1 prints for the strings of the tests below.
OLD = r"""cat >/dev/null; cat <<'END'
{
  "Solver": "clingo version 5.4.1",
  "Call": [
    {
      "Witnesses": [
        {
          "Value": [
            "p(\"a\"b\\c\\nd\")", "q(\"x\\\",\"y\")"
          ]
        }
      ]
    }
  ],
  "Result": "SATISFIABLE"
}
END"""


def test_an_old_clingo_keeps_its_backslashes(tmp_path):
    wrapper = solvers.only(solvers.fake(tmp_path / "old", OLD, "5.4.1"))
    atoms = [r'p("a\"b\\c\nd")', r'q("x\\","y")']
    text = "".join(f"{it}." for it in atoms)
    assert report("solve", "-", text=text, wrapper=wrapper)["answers"][0]["atoms"] == atoms
    alike = run("solve", "-", text=text + r':- p("a\"b\\c\\nd").', wrapper=wrapper)
    assert (alike.returncode, alike.stdout) == (2, "")
    assert "prints two of the program's strings alike" in alike.stderr
