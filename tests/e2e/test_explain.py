"""`gringo-ls explain`. The oracle checks that explanations are true; this checks how they read."""

from textwrap import dedent

import pytest

from e2e import commands, solvers

COLOURING = """\
node(1..2). colour(red;blue).
edge(1,2). edge(2,2).
1 { paint(N,C) : colour(C) } 1 :- node(N).
:- edge(N,M), paint(N,C), paint(M,C).
:- paint(1,red).
"""

STEPS = """\
#include <incmode>.
at(0,0).
#program step(t).
{ go(t) }.
at(X+1,t) :- at(X,t-1), go(t).
at(X,t) :- at(X,t-1), not go(t).
#program check(t).
:- query(t), not at(2,t).
"""


@pytest.fixture
def explain(tmp_path):
    """Runs the command on a program, with only the Python module to be found."""
    path = solvers.only(solvers.module(tmp_path / "bin"))

    def explain(program, *arguments, how=commands.run, wrapper=path):
        (tmp_path / "a.lp").write_text(program)
        # How long a search on the side is awaited depends on the limit.
        if not any(it.startswith("--time-limit") for it in arguments):
            arguments = ("--time-limit=600", *arguments)
        return how("explain", *arguments, "a.lp", cwd=tmp_path, wrapper=wrapper)

    return explain


def test_a_conflict_names_statements_and_instances(explain):
    text = explain(COLOURING).stdout
    assert text.startswith("No answer set: these two cannot both be met\n")
    assert "a.lp:3, the bounds of a choice\n  broken with node(2)\n" in text
    assert "a.lp:4, a constraint\n  broken with edge(2,2), paint(2," in text
    assert "a.lp:5" not in text


def test_an_expectation_is_part_of_its_conflict(explain):
    text = explain("{ a }.\n:- a.", "--expect=a").stdout
    assert text.startswith("No answer set with a: these two cannot both be met\n")
    assert "\na  % an expectation\n" in text
    assert "\n:- a.  % a.lp:2, a constraint\n" in text


def test_a_slip_that_breaks_every_cell_is_shown_on_one(explain):
    program = "1 { q(X,1..4) } 1 :- X = 1..30.\n:- q(X,Y), q(Z,Y), X <= Z."
    report = explain(program, how=commands.report)
    assert [len(it["instances"]) for it in report["conflict"]] == [1, 4]
    assert report["all_instances"]


def test_a_demand_that_nothing_can_meet_goes_on_to_why_not(explain):
    program = "t(a;b).\ncan(a).\n{ do(T) } :- t(T), can(T).\n:- t(T), not do(T)."
    assert (
        dedent("""\
        :- t(T), not do(T).  % a.lp:4, a constraint
          broken with t(b), not do(b)
            t(b)  % a.lp:1, a fact
            not do(b)  % nothing can derive it; there can only be do(a)
              { do(T) } :- t(T), can(T).  % a.lp:3, with T = b
                not can(b)  % a.lp:2, no such fact; there is only can(a)
        """)
        in explain(program, "--full").stdout
    )


@pytest.mark.parametrize(
    ("program", "members"),
    [
        ("p(1).\n- p(X) :- p(X).", [(2, "consistency", ["p(1), -p(1)"])]),
        (
            "{ a }.\n:- not a.\nf :- a, not f.",
            [(2, "constraint", ["not a"]), (3, "odd-loop", ["a, not f"])],
        ),
        ("a :- not b.\nb :- a.", [(1, "odd-loop", ["not b"]), (2, "odd-loop", ["a"])]),
        ("e(1,1).\n#edge (X,Y) : e(X,Y).", [(2, "acyclicity", ["e(1,1)"])]),
        ("#defined q/1.\np(X) : q(X).", [(2, "disjunction", ["p(X) : q(X)"])]),
        ("#sum{ 2 : a; 3 : b : a } = 4.", [(1, "bounds", ["#sum{ 2 : a; 3 : b : a } = 4"])]),
    ],
)
def test_the_kinds_of_conflicts(explain, program, members):
    conflict = explain(program, how=commands.report)["conflict"]
    assert [(it["line"], it["kind"], it["instances"]) for it in conflict] == members


def test_an_aggregate_shows_its_value_and_what_keeps_it_low(explain):
    program = (
        "w(a,7). w(b,4).\n{ in(I) } :- w(I,_).\nbig :- #sum{ W,I : in(I), w(I,W) } > 10.\n#show."
    )
    flags = ["--expect=in(a)", "--expect=not in(b)", "--atom=big", "--full"]
    assert explain(program, *flags).stdout.split("\n\n")[1] + "\n" == dedent("""\
        not big
          big :- #sum{ W,I : in(I), w(I,W) } > 10.  % a.lp:3
            #sum{ W,I : in(I), w(I,W) } > 10  % fails: the sum is 7
              7,a  % counts
                in(a)  % chosen
                  { in(I) } :- w(I,_).  % a.lp:2, with I = a
                    w(a,7)  % a.lp:1, a fact
                w(a,7)  % a.lp:1, a fact
              what keeps others from counting
                not in(b)  % not chosen
                  { in(I) } :- w(I,_).  % a.lp:2, with I = b; the body holds, and leaves the choice open
        """)  # noqa: E501


def test_a_head_that_computes_is_named_when_it_gives_other_values(explain):
    text = explain("q(1..2).\np(X*X) :- q(X).", "--atom=p(9)").stdout
    assert "p(X*X) :- q(X).  % a.lp:2, where its body holds, it gives other atoms" in text


def test_lifting_a_bound_adds_no_choice(explain):
    """clingo ignores an empty tuple in `#min`, and its atom with it."""
    report = explain("1 != #min{ : q }.", "--expect=q", how=commands.report)
    assert [it["kind"] for it in report["conflict"]] == ["expectation"]


def test_an_unfounded_loop_is_named(explain):
    text = explain("{ c }.\na :- b.\nb :- a.\na :- c.\n:- c.", "--atom=a").stdout
    assert "not a  % an unfounded loop: a needs b, which needs a" in text


def test_the_answer_set_is_an_optimal_one(explain):
    report = explain("{ p(1..5) } = 1. #maximize{ X : p(X) }.", "--atom=p(5)", how=commands.report)
    assert (report["answer"], report["why"]["note"]) == (["p(5)"], "chosen")


def test_includes_constants_and_externals(explain, tmp_path):
    (tmp_path / "b.lp").write_text("#const n = 1.\n#external e(n). [true]")
    program = '#include "b.lp".\n-p(X) :- e(X).'
    why = explain(program, "-c", "n=2", "--atom", "-p(n)", how=commands.report)["why"]
    [external] = why["rules"][0]["because"]
    assert (why["atom"], external["note"]) == ("-p(2)", "external, and set to true")
    assert (external["rules"][0]["file"], external["rules"][0]["line"]) == ("b.lp", 2)


def test_an_incremental_program_is_explained_at_its_last_step(explain):
    report = explain(STEPS, "--atom=at(2,2)", how=commands.report)
    assert report["why"]["rules"][0]["values"] == "X = 1, t = 2"
    assert report["notes"] == ["This is about <incmode> at step 2."]
    [member] = explain(STEPS, "-c", "imax=2", how=commands.report)["conflict"]
    assert member["instances"] == ["query(1), not at(2,1)"]


def test_a_long_chain_is_cut_and_says_so(explain):
    text = explain("p(0). p(X+1) :- p(X), X < 5000.", "--atom=p(5000)").stdout
    assert [line.strip() for line in text.splitlines() if "--atom" in line] == [
        "p(4940)  % ask with --atom"
    ]


def test_the_users_text_stays_text(explain):
    odd = r'"\"). #script (python) %* é\n"'
    facts = f"_explain0_off(1,{odd}). _explain0_hit(0,0)."
    program = f"{facts}\n:- _explain0_off(1,X), not q(X).\n{{ q({odd}) }}."
    conflict = explain(program, f"--expect=not q({odd})", how=commands.report)["conflict"]
    expected = [[f"not q({odd})"], [f"_explain0_off(1,{odd}), not q({odd})"]]
    assert [it["instances"] for it in conflict] == expected


def test_what_a_script_computes_is_not_explained(explain):
    program = "#script (python)\ndef f(x): return x\n#end.\np(@f(1))."
    assert "not explained" in explain(program, "--atom=p(1)").stdout


@pytest.mark.parametrize(
    ("program", "arguments", "message"),
    [
        ("a.", ["--atom=p(X)"], "`p(X)` is not an atom without variables"),
        ("a.", ["--expect=a. b"], "`a. b` is not an atom"),
        ("p(X).", [], "a program with errors cannot be explained"),
        ("#script (python)\ndef main(c): pass\n#end.", [], "has a function `main`"),
    ],
)
def test_bad_input_is_refused(explain, program, arguments, message):
    result = explain(program, *arguments)
    assert (result.returncode, result.stdout) == (2, "")
    assert message in result.stderr


def test_a_missing_or_crashing_solver_is_named(explain, tmp_path):
    missing = explain("a.", wrapper=solvers.only(tmp_path / "empty"))
    crashed = explain("a.", wrapper=solvers.only(solvers.fake(tmp_path / "bad", "kill -SEGV $$")))
    assert (missing.returncode, crashed.returncode) == (2, 2)
    assert "pip install clingo" in missing.stderr
    assert "ended without an answer" in crashed.stderr


def test_endless_grounding_ends_at_the_time_limit(explain):
    result = explain("p(0). p(X+1) :- p(X).", "--time-limit=1")
    assert result.returncode == 1
    assert result.stdout.endswith("clingo was stopped at the time limit of 1 s\n")


def test_a_trivial_slip_is_found_beside_a_hard_problem(explain):
    program = (
        "{ a }.\n1 { in(P,1..19) } 1 :- P = 1..20.\n:- 2 { in(P,H) }, H = 1..19.\n:- a.\n:- not a."
    )
    report = explain(program, how=commands.report)
    assert ([it["line"] for it in report["conflict"]], report["minimal"]) == ([4, 5], True)


def test_at_a_limit_the_conflict_so_far_is_given(explain, tmp_path):
    """The solver lists one way out. From then on it reports that its memory is full."""
    real = solvers.native(tmp_path / "real") / "clingo"
    body = f"""mkdir "$0.ran" 2>/dev/null || exit 33
        exec '{real}' $(echo "$@" | sed 's/--models=[0-9]*/--models=1/')"""
    path = solvers.only(solvers.fake(tmp_path / "full", body))
    report = explain("{ a }.\n:- a.\n:- not a.", how=commands.report, wrapper=path)
    assert ([it["line"] for it in report["conflict"]], report["minimal"]) == ([2, 3], False)
    assert "memory limit" in report["notes"][0]
    assert "smallest conflict so far" in report["notes"][0]
