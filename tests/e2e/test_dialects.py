"""Programs for clingo-dl and clingcon are solved by those systems, as PyPI has them."""

import pytest

from e2e import solvers
from e2e.commands import report, run

ORDER = "{ late }. &diff { 0 - start(a) } <= -1. &diff { start(a) - start(b) } <= -3 :- late."


@pytest.fixture
def solve(tmp_path):
    wrapper = solvers.only(solvers.native(tmp_path / "plain"), solvers.module(tmp_path / "bin"))
    return lambda text, *arguments: report("solve", "-", *arguments, text=text, wrapper=wrapper)


def values(solved):
    return sorted((it["atoms"], it["assignment"]) for it in solved["answers"])


def test_difference_constraints_come_with_their_assignment(solve):
    solved = solve(ORDER, "-n", "0")
    assert solved["solver"].startswith("clingo-dl 1.")
    assert values(solved) == [([], ["start(a)=1"]), (["late"], ["start(a)=1", "start(b)=4"])]
    assert solve("&diff { a - b } <= -3. &diff { b - a } <= -3.")["result"] == "unsatisfiable"


def test_clingcon_enumerates_assignments(solve):
    solved = solve(
        '&dom { 1..n } = x("a,b"). &sum { x("a,b"); y } = 3. &sum { y } > 0.', "-n0", "-cn=2"
    )
    assert values(solved) == [([], ['x("a,b")=1', "y=2"]), ([], ['x("a,b")=2', "y=1"])]
    assert solved["notes"] == []


def test_an_objective_of_clingcon_is_taken_to_its_optimum(solve):
    solved = solve("&dom { 1..9 } = x. &maximize { x }.")
    assert solved["summary"].startswith("Optimum found: cost -9 (")
    assert values(solved) == [([], ["x=9"])]


def test_the_steps_to_that_optimum_are_not_counted(solve):
    solved = solve("&dom { 1..9 } = x. &maximize { x }.", "--", "-q")
    assert solved["count"] == 1
    assert solved["summary"].startswith("Optimum found: cost -9 (")


@pytest.mark.parametrize("theory", [ORDER, "{ late }. &dom { 1..3 } = x."])
def test_consequences_have_no_assignment(solve, theory):
    (answer,) = solve(f"{theory} sure.", "--", "-e", "cautious")["answers"]
    assert answer == {"atoms": ["sure"], "cost": []}


def test_an_objective_of_clingcon_allows_no_consequences():
    result = run(
        "solve", "-", "--", "-e", "brave", text="{ a }. &dom { 1..3 } = x. &minimize { x }."
    )
    assert result.returncode == 2
    assert "cannot give consequences" in result.stderr


def test_a_script_runs_and_parts_stay_idle(solve):
    script = "#script (python)\ndef same(x): return x\n#end.\n"
    solved = solve(script + "p(@same(2)). &diff { 0 - x } <= -N :- p(N). #program step(t). q(t).")
    assert values(solved) == [(["p(2)"], ["x=2"])]
    assert solved["notes"][0].endswith("clingo-dl grounds only `base`.")


def test_an_executable_of_the_system_is_found(tmp_path):
    folder = solvers.script(tmp_path / "clingo-dl", f'exec {solvers.PYTHON} -m clingodl "$@"')
    lines = run("solve", "-", text="&diff { 0 - x } <= -1.", wrapper=solvers.only(folder)).stdout
    assert lines.endswith("\nAnswer set 1\n  Assignment: x=1\n")


def test_a_real_error_is_still_one(tmp_path):
    wrapper = solvers.only(solvers.module(tmp_path))
    result = run("solve", "-", text="&diff { a - b } <=- 3.", wrapper=wrapper)
    assert result.returncode == 1
    assert "unexpected operator" in result.stdout
    assert "Traceback" not in result.stdout


@pytest.mark.parametrize(
    ("text", "package"),
    [
        (ORDER, "clingo-dl"),
        ("&dom { 1..2 } = x.", "clingcon"),
        ("#program dynamic. on :- 'off.", "telingo"),
        (":- not &tel { >? goal }.", "telingo"),
    ],
)
def test_a_system_that_is_absent_is_named(tmp_path, text, package):
    folders = solvers.native(tmp_path / "plain"), solvers.bare_python(tmp_path / "bare")
    result = run("solve", "-", text=text, wrapper=solvers.only(*folders))
    assert result.returncode == 2
    assert f"`pip install {package}`" in result.stderr
