"""`gringo-ls prove` and `compare` as commands. The oracle tests their verdicts."""

import re
import shlex
import subprocess
import sys
from pathlib import Path

import clingo
import pytest

from e2e.commands import report, run
from oracle.prove.binary import Prover

ROOT = Path(__file__).parent.parent.parent
PATIENT = ("--time-limit", "120")
CHOICE = "{ p(1..n) }.\n"
TRUE = "%@ claim low: forall X (p(X) -> X >= 1).\n"
FALSE = "%@ claim high: forall X (p(X) -> X <= 2).\n"


def verdicts(claims):
    return [claim["verdict"] for claim in claims]


@pytest.mark.parametrize("name", ["proving.md", "comparing.md"])
def test_the_examples_in_the_manual(tmp_path, name):
    """A block of code starts a file with a comment that names it, or adds to one."""
    page = (ROOT / "docs" / name).read_text()
    commands = 0
    for language, block in re.findall(r"^```(prolog|console)\n(.*?)^```", page, re.M | re.S):
        first, _, rest = block.partition("\n")
        if language == "console":
            _, command, *arguments = shlex.split(first.removeprefix("$ "))
            assert run(command, *PATIENT, *arguments, cwd=tmp_path).stdout == rest
            commands += 1
        elif heading := re.fullmatch(r"% (\w+\.lp)(, continued)?", first):
            with open(tmp_path / heading[1], "a" if heading[2] else "w") as file:
                file.write(rest if heading[2] else block)
    assert commands


@pytest.mark.parametrize(("claims", "status"), [(TRUE, 0), (TRUE + FALSE, 1), ("", 1)])
def test_only_proofs_of_all_claims_pass(claims, status):
    assert run("prove", *PATIENT, "-", text=CHOICE + claims).returncode == status


@pytest.mark.parametrize(("new", "status"), [("{ p(X) } :- X = 1..n.", 0), ("p(1..n).", 1)])
def test_only_equivalent_programs_pass(tmp_path, new, status):
    (tmp_path / "old.lp").write_text(CHOICE)
    assert run("compare", *PATIENT, tmp_path / "old.lp", "-", text=new).returncode == status


def test_a_constant_on_the_command_line_narrows_a_claim():
    [claim] = report("prove", *PATIENT, "-c", "n=2", "-", text=CHOICE + FALSE)["claims"]
    assert claim["verdict"] == "proved"
    assert "`n` is 2" in claim["reason"]
    assert [place["line"] for place in claim["used"]] == [1]


def test_a_counterexample_is_small_and_clingo_agrees():
    program = "{ on(X) } :- item(X), X < n.\n%@ claim #count{X : on(X)} < 2.\n"
    [claim] = report("prove", *PATIENT, "-", text=program)["claims"]
    example = claim["counterexample"]
    assert len(example["facts"]) == 2
    control = clingo.Control(["0", *(f"-c{it}={v}" for it, v in example["constants"].items())])
    control.add(program + "".join(f"{fact}." for fact in example["facts"]))
    control.ground([("base", [])])
    with control.solve(yield_=True) as models:
        assert set(example["answer"]) in [set(map(str, it.symbols(atoms=True))) for it in models]


def test_a_saved_instance_does_not_narrow_a_claim(tmp_path):
    (tmp_path / "encoding.lp").write_text("p(X) :- d(X).\n%@ claim forall X (p(X) -> X = 1).\n")
    (tmp_path / "facts.lp").write_text("d(1).\n")
    (tmp_path / "gringo-ls.toml").write_text(
        'version = 1\n[[program]]\nfiles = ["encoding.lp"]\ninstance = { files = ["facts.lp"] }\n'
    )
    alone = report("prove", *PATIENT, "encoding.lp", cwd=tmp_path)
    assert verdicts(alone["claims"]) == ["refuted"]


def test_without_clingo_proofs_are_still_found():
    true, false = Prover(has_clingo=False).prove(CHOICE + TRUE + FALSE)
    assert verdicts([true, false]) == ["proved", "unknown"]
    assert "pip install clingo" in false["reason"]


def test_without_z3_counterexamples_are_still_found(tmp_path):
    (tmp_path / "python3").write_text(f'#!/bin/sh\nexec {shlex.quote(sys.executable)} "$@"\n')
    (tmp_path / "python3").chmod(0o755)
    alone = ("env", f"PATH={tmp_path}")
    result = run("prove", *PATIENT, "-", text=CHOICE + TRUE + FALSE, wrapper=alone)
    assert result.stdout.endswith("1 refuted, 1 unknown\n")
    assert result.returncode == 2
    assert "pip install z3-solver" in result.stderr


def test_a_script_is_not_run(tmp_path):
    script = '#script (python)\nopen("ran", "w")\n#end.\n'
    claims = report("prove", "-", text=script + CHOICE + TRUE + FALSE, cwd=tmp_path)["claims"]
    assert "#script" in claims[1]["reason"]
    assert verdicts(claims)[1] == "unknown"
    assert not list(tmp_path.iterdir())


def test_z3_solves_the_printed_problems():
    problems = run("prove", "--emit", "smt2", "-", text=CHOICE + TRUE + FALSE).stdout
    z3 = [Path(sys.executable).with_name("z3"), "-in"]
    answers = subprocess.run(z3, input=problems, capture_output=True, text=True).stdout.split()
    titles = re.findall(r"^; problem -:\d: (.*)", problems, re.M)
    found = dict(zip(titles, answers, strict=True))
    assert (found["low, directly"], found["high, directly"]) == ("unsat", "sat")


def test_a_problem_in_tptp():
    text = '{ p(X) } :- d(X), X != "it\'s".\n%@ claim forall X (p(X) -> d(X)).\n'
    problem = run("prove", "--emit", "tptp", "-", text=text).stdout
    assert "tff(s_p_1_type, type, s_p_1: term > $o).\n" in problem
    assert "(~ (X0 = text_it_s))" in problem
    assert problem.endswith("tff(goal, conjecture, (! [X0: term] : (s_p_1(X0) => s_d_1(X0)))).\n")
