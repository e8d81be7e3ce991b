"""`gringo-ls solve` gives what native clingo means, whichever clingo runs."""

import pytest

from e2e import solvers
from e2e.commands import report, run

OBJECTIVE = "{ a; b; c }. :- not a, not b. #maximize { 1 : c; -1 : a; -1 : b }."
OPTIMAL = [["a", "b", "c"], ["a", "c"], ["b", "c"]]


@pytest.fixture
def project(tmp_path):
    folder = tmp_path / "Übung 1, façade #end"
    folder.mkdir()
    return folder


@pytest.fixture(params=[solvers.module, solvers.native])
def options(request, tmp_path, project):
    return {"cwd": project, "wrapper": solvers.only(request.param(tmp_path / "bin"))}


@pytest.fixture
def solve(project, options):
    def solve(text, *arguments, **files):
        for name, content in {"main_lp": text, **files}.items():
            path = project / ".".join(name.replace("__", "/").rsplit("_", 1))
            path.parent.mkdir(exist_ok=True)
            path.write_text(content)
        return report("solve", "main.lp", *arguments, **options)

    return solve


def atoms(solved):
    return sorted(answer["atoms"] for answer in solved["answers"])


def test_answer_sets_are_counted_and_sorted(solve):
    one = solve("p(10;9). { q }.")
    assert (one["result"], one["exhausted"], one["count"]) == ("satisfiable", False, 1)
    every = solve("p(10;9). { q }.", "-n", "0", "--", "0")
    assert atoms(every) == [["p(9)", "p(10)"], ["p(9)", "p(10)", "q"]]
    assert every["exhausted"]


def test_strings_stay_as_they_are(solve):
    strings = [r'p("\" ], \\ \n é")', 'q("\t\x01")']
    assert atoms(solve("".join(f"{it}." for it in strings))) == [strings]


def test_a_file_that_two_files_include_is_read_once(solve):
    include = '#include "shared.lp".'
    solved = solve(f"{include} a(n).", "b.lp", b_lp=f"{include} b(n).", shared_lp="#const n = 2.")
    assert atoms(solved) == [["a(2)", "b(2)"]]


def test_an_include_starts_in_its_part_and_base_resumes(solve):
    assert atoms(solve('#program other. #include "in.lp". a.', in_lp="b. % no break")) == [["a"]]


def test_incmode_takes_its_steps(solve):
    program = "#include <incmode>. #program step(t). p(t). #program check(t). :- query(t), t < 2."
    assert atoms(solve(program)) == [["p(1)", "p(2)", "query(2)"]]
    assert solve(program, "-c", "imax=2")["result"] == "unsatisfiable"


def test_a_script_has_its_main_its_neighbours_and_the_real_clingo(solve):
    script = """#script (python)
import clingo, helper
def main(control):
    print("starting")
    control.ground([("part", [clingo.Number(helper.VALUE)])])
    control.solve()
#end.
#program part(k). p(k)."""
    files = {"lib__script_lp": script, "lib__helper_py": "VALUE = 7", "clingo_py": "1 / 0"}
    solved = solve('#include "lib/script.lp".', **files)
    assert atoms(solved) == [["p(7)"]]
    assert [it["message"] for it in solved["messages"]] == ["starting"]


def test_a_failing_script_shows_its_exception(project, options):
    (project / "a.lp").write_text("#script (python)\ndef f(): return 1 / 0\n#end.\np(@f()).")
    result = run("solve", "a.lp", **options)
    assert result.returncode != 0
    assert "ZeroDivisionError" in result.stdout + result.stderr


def test_the_last_value_of_a_constant_wins(solve, project):
    (project / "gringo-ls.toml").write_text(
        '[[program]]\nfiles = ["main.lp"]\nconstants = { n = 1, m = 1 }\n'
    )
    program = "#const n = 0. p(n, m)."
    assert atoms(solve(program)) == [["p(1,1)"]]
    assert atoms(solve(program, "-c", "n=2", "--", "-c", 'm="a b"')) == [['p(2,"a b")']]
    assert atoms(solve(program, "-c", "n=2", "--", "--const=n=3")) == [["p(3,1)"]]


def test_an_objective_gives_the_optimum_and_no_steps(solve):
    best = solve(OBJECTIVE)
    assert (best["result"], [it["cost"] for it in best["answers"]]) == ("optimum", [[0]])
    assert solve(OBJECTIVE, "-n", "1")["result"] == "optimum"
    for arguments in (["-n", "0"], ["--", "--opt-mode=optN"], ["--", "0", "--opt-strategy=usc"]):
        assert atoms(solve(OBJECTIVE, *arguments)) == OPTIMAL


def test_an_enumeration_tells_its_lowest_cost(solve):
    solved = solve("{ a; b }. #minimize { 1, a : a; 2, b : b }.", "--", "--opt-mode=enum", "0")
    assert solved["summary"].startswith("Satisfiable: 4 answer sets, lowest cost 0 (")


def test_quiet_runs_still_count(solve):
    counted = solve("{ p(1..10) }.", "--", "-q", "0")
    assert counted["summary"].startswith("Satisfiable: 1,024 answer sets (")
    assert counted["answers"] == []
    optimal = solve(OBJECTIVE, "-n", "0", "--", "-q")["summary"]
    assert optimal.startswith("Optimum found: cost 0, 3 optimal answer sets (")


def test_consequences_are_given_once(solve):
    assert atoms(solve("1 { a; b } 1. c.", "--", "-e", "brave")) == [["a", "b", "c"]]
    assert atoms(solve("1 { a; b } 1. c.", "--", "--enum-mode=cautious")) == [["c"]]


def test_what_is_missing_comes_first(solve):
    encoding = "1 { pick(X) : node(X), X < n }."
    solved = solve(encoding)
    assert (solved["result"], solved["missing"]) == ("unsatisfiable", ["node/1", "n"])
    assert solved["summary"].startswith("Missing node/1 and the constant n: unsatisfiable")
    given = solve(encoding, "--", "facts.lp", "-c", "n=2", facts_lp="node(1).")
    assert (given["missing"], atoms(given)) == ([], [["node(1)", "pick(1)"]])


def test_messages_name_the_place_in_the_file(solve):
    solved = solve('a.\n#include "in.lp". b(1/0).', "-c", "n=1", in_lp='\np("é"). c(a+1).')
    places = {(it["file"], it["line"], it["column"]) for it in solved["messages"]}
    assert places == {("main.lp", 2, 21), ("in.lp", 2, 11)}


def test_the_time_limit_keeps_the_best_so_far(solve):
    solved = solve(solvers.PIGEONS, "--time-limit", "3")
    assert solved["summary"].startswith("Stopped at the time limit of 3 s")
    assert not solved["exhausted"]
    assert solved["result"] == ("satisfiable" if solved["answers"] else "unknown")


def test_a_step_without_answer_set_is_no_verdict(solve):
    endless = "#include <incmode>. #program check(t). :- query(t)."
    assert solve(endless, "--time-limit", "1")["result"] == "unknown"


def test_endless_grounding_ends_at_the_memory_limit(solve):
    solved = solve("p(0). p(X+1) :- p(X).", "--memory-limit", "100")
    assert solved["summary"].startswith("Stopped at the memory limit of 100 MB, while still ground")
    assert solved["result"] == "unknown"


@pytest.mark.parametrize(
    ("text", "arguments", "status", "complaint"),
    [
        ("p(X) :- not q(X).", [], 1, "unsafe"),
        ("a :- b", [], 1, "period"),
        ('#include "gone.lp".', [], 1, "gone.lp"),
        ("a.", ["--", "--nonsense"], 2, "unknown option: 'nonsense'"),
        ("a.", ["--", "gone.lp"], 2, "gone.lp"),
        ("a.", ["--", "-c", "n=1. b"], 2, "the value of `n`"),
    ],
)
def test_bad_input_is_named(options, text, arguments, status, complaint):
    result = run("solve", "-", *arguments, text=text, **options)
    assert result.returncode == status
    assert complaint in result.stderr


def test_the_text_has_the_verdict_first(options):
    lines = run("solve", "-", text="p(1;2). q.", **options).stdout.splitlines()
    assert lines[0].startswith("Satisfiable: 1 answer set (")
    assert lines[2:] == ["", "Answer set 1", "  p(1) p(2)", "  q"]
