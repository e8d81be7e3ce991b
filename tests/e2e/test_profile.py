"""`gringo-ls profile`, its request, and what a stopped Solve says of where its time went."""

import pytest

from e2e import solvers
from e2e.commands import report, run
from harness.document import change

WIDE = "#const n = 100.\n{ p(1..n) }.\n:- p(A), p(B), p(C), p(D), p(E), A+B+C+D+E > 24.\n"
SCRIPT = "#script (python)\nimport clingo\ndef f(): return clingo.Number(7)\n#end.\n"


@pytest.fixture
def profile(tmp_path, options):
    def profile(text, *arguments):
        (tmp_path / "a.lp").write_text(text)
        return report("profile", "--time-limit", "600", *arguments, "a.lp", **options)

    return profile


def counts(profile):
    return {it["line"]: (it["instances"], it["estimated"]) for it in profile["statements"]}


def atoms(profile):
    return {it["name"]: (it["atoms"], it["facts"]) for it in profile["predicates"]}


def why(profile):
    return " ".join(profile["statements"][0]["reasons"])


def is_near(count, truth):
    return truth / 1.5 < count < truth * 1.5


@pytest.mark.parametrize("clingo", [solvers.module, solvers.native])
def test_small_counts_are_exact(tmp_path, clingo):
    text = 'e(1,2). e(2,"a b").\n{ p(X) } :- e(X,_).\np(Y) :- e(_,Y).\n:- p(X), p(Y), X < Y.\n'
    profile = report("profile", "-", text=text, wrapper=solvers.only(clingo(tmp_path)))
    assert (counts(profile)[1], counts(profile)[3]) == ((2, False), (2, False))
    assert counts(profile)[4] == (3, True)
    assert atoms(profile) == {"p/1": (3, 2), "e/2": (2, 2)}
    assert not any(it["estimated"] for it in profile["predicates"])


@pytest.mark.parametrize(
    ("rule", "instances"),
    [
        ("r(X,Y) :- r(X,Y), not not #count { Z : d(Z) } > 5. { r(1..2,1) }.", 4),
        ("r(1) :- not not r(2). r(3) :- p(1).", 2),
        ("r :- 1..3 >= X : X != 2; p(X).", 3),
        (":- p(X), #count { X : p(Y) } > 1.", 3),
    ],
)
def test_where_clingo_keeps_more_than_it_must_the_count_is_an_estimate(profile, rule, instances):
    own = [
        it for it in profile(f"d(1..3). {{ p(1..3) }}.\n{rule}")["statements"] if it["line"] == 2
    ]
    assert any(it["estimated"] for it in own)
    assert instances / 2 <= sum(it["instances"] for it in own) <= instances


@pytest.mark.parametrize(
    ("rule", "instances"),
    [
        ("{ } :- p(X).", 0),
        ("r(X) :- p(_), X = 1..2.", 2),
        ("{ d(1); d(X+1) } :- p(X).", 1),
        (":- p(X), not q(X,_), not q(_,1).", 3),
    ],
)
def test_exact_counts_in_corners(profile, rule, instances):
    corner = profile(f"d(1). d(2). d(3). {{ p(1..3) }}. {{ q(1,1..2) }}.\n{rule}")
    assert counts(corner)[2] == (instances, False)


@pytest.mark.parametrize(
    ("rule", "instances"),
    [
        (":- d(X), #count { X : q(X,_) } > X.", 1),
        (":- p(X), d(Y).", 3),
        ("{ d(1) } :- p(1), 1 > 2. :- p(X), d(Y).", 9),
        ("{ r(1) }. r(X) :- d(X).", 3),
    ],
)
def test_estimates_follow_the_ways_of_clingo(profile, rule, instances):
    statements = profile(f"d(1..3). {{ p(1..3) }}. {{ q(1,1..2) }}.\n{rule}")["statements"]
    assert sum(it["instances"] for it in statements if it["line"] == 2) == instances


def test_atoms_are_estimates_if_a_derived_fact_may_settle_their_disjunction(profile):
    predicates = profile("d(1). a(X) ; b(X) :- d(X). a(X) :- d(X). c(X) :- b(X).")["predicates"]
    assert {it["name"] for it in predicates if it["estimated"]} == {"a/1", "b/1", "c/1"}


def test_an_element_that_clingo_may_add_twice_makes_an_estimate(profile):
    rule = "r(W) :- e(W,Y), e(X,Z), Y < W, #sum { V : q(W,V), V = Z } > X."
    assert counts(profile(f"e(5,2). e(5,5). {{ q(5,1..5) }}.\n{rule}"))[2][1]


def test_an_undefined_conditional_literal_makes_an_estimate(profile):
    assert counts(profile("e(1).\n:- c(X/0) : e(X)."))[2][1]


def test_an_aggregate_costs_for_each_instance_of_the_body_although_they_share_it(profile):
    rule = ":- p(X,Y), #sum { Z : s(X,Z,_) } > 20."
    shared = profile(f"{{ p(1..20,1..20) }}. {{ s(1..20,1..20,1..20) }}.\n{rule}")["statements"][0]
    assert shared["line"] == 2 and is_near(shared["work"], 20**4)


def test_without_clingo_the_counts_are_estimates(tmp_path):
    profile = report("profile", "-", text="{ p(1..9) }.", wrapper=solvers.only(tmp_path))
    assert counts(profile) == {1: (9, True)}
    assert "clingo is not installed" in profile["notes"][0]


def test_a_wide_join(profile):
    wide = profile(WIDE)
    assert is_near(counts(wide)[3][0], 100**5) and counts(wide)[3][1] and not wide["finished"]
    assert why(wide) == (
        "A, B, C, D and E each take 100 values, and nothing ties them together. "
        "The cost grows as about n⁵."
    )


def test_work_is_not_size(profile):
    queens = profile("{ q(1..n,1..n) }.\n:- q(R,C), q(S,D), R < S, S - R = |D - C|.", "-cn=70")
    first = queens["statements"][0]
    assert is_near(first["work"], 70**4) and is_near(first["instances"], 223_790)
    assert "`S - R = |D - C|` is tested only afterwards" in why(queens)


def test_a_huge_predicate_in_the_middle(profile):
    huge = profile("{ p(1..900) }.\nt(X,Y,Z) :- p(X), p(Y), p(Z).\n:- t(X,Y,Z), t(Y,Z,W).\n")
    assert is_near(atoms(huge)["t/3"][0], 900**3)
    assert huge["statements"][0]["line"] == 3 and is_near(counts(huge)[3][0], 900**4)
    assert counts(huge)[1] == (900, False)


def test_a_recursion_over_a_huge_predicate_does_not_die_out(profile):
    walk = "at(D,T+1) :- at(C,T), move(D,T), |C-D| < 2."
    walked = profile(f"{{ move(1..40,0..90000) }}.\nat(1,0).\n{walk}\n")
    assert atoms(walked)["at/2"][0] > 1000 and "lower bounds" in walked["notes"][-1]


def test_an_assigned_sum_with_millions_of_values(profile):
    sums = profile("{ p(1..300) }.\ns(S) :- S = #sum { X*X : p(X) }.\n:- s(S), S > 9.\n")
    assert is_near(atoms(sums)["s/1"][0], 9_045_050) and is_near(counts(sums)[3][0], 9_045_050)
    assert "one instance for each of about 9 million possible sums" in why(sums)


@pytest.mark.parametrize(
    ("rule", "values"),
    [
        ("p(X*2+1) :- p(X).", None),
        ("p(X+2) :- p(X).", "p(0), p(2), p(4), p(6), …"),
        ("p(f(X,X)) :- p(X).", "p(0), p(f(0,0))"),
        ("q(Y) :- p(X), Y = X-1. p(X) :- q(X).", "q(-1), q(-2)"),
    ],
)
def test_a_recursion_that_grows(profile, rule, values):
    growing = profile(f"p(0).\n{rule}\n")
    # The first wraps around at 32 bits, and so it ends.
    assert ("endless" in growing["summary"]) == (values is not None)
    assert values is None or values in why(growing)


@pytest.mark.parametrize(
    "text",
    [
        "p(0). p(X+1) :- p(X), X < 2000000000.",
        "p(0). q(X+1) :- p(X). p(X) :- q(X), X != 2000000000.",
        "p(0). p((X+1)\\2000000000) :- p(X).",
        "p(0). p(X+1) :- p(X), X/2000000000 = 0.",
        "p(0,2000000000). p(X+1,N-1) :- p(X,N), N > 0.",
    ],
)
def test_a_long_recursion_is_not_called_endless(profile, text):
    long = profile(text)
    assert "endless" not in long["summary"] + why(long)
    assert long["statements"][0]["at_least"] and "lower bounds" in long["notes"][-1]


def test_a_recursion_that_another_argument_ends_is_not_called_endless(profile):
    choice = "t(0..60). a(1..40). { do(A,T) } :- a(A), t(T).\n"
    plan = profile(f"{choice}f(0,0).\nf(V+A,T+1) :- f(V,T), do(A,T).\n")
    assert "endless" not in plan["summary"]
    assert "Nothing in it bounds" not in why(plan)


@pytest.mark.parametrize("rule", ["p(-X) :- p(X).", "q(X+1) :- p(X). p(X-1) :- q(X)."])
def test_a_recursion_from_many_atoms_is_not_called_endless(profile, rule):
    wide = profile(f"p(1..9000000).\n{rule}\n")
    assert "endless" not in wide["summary"] and "ever larger" not in str(wide)


def test_a_recursion_from_many_atoms_may_be_endless(profile):
    assert "endless" in profile("p(1..9000000).\np(X+1) :- p(X).\n")["summary"]


@pytest.mark.parametrize(("start", "is_endless"), [("1", False), ("a", True)])
def test_a_walk_is_endless_only_if_it_reaches_a_cycle(profile, start, is_endless):
    edges = "edge(a,b). edge(b,a). edge(X,X+1) :- X = 1..30000."
    walk = profile(f"{edges}\ndist({start},0).\ndist(Y,D+1) :- dist(X,D), edge(X,Y).\n")
    assert ("endless" in walk["summary"]) == is_endless
    assert is_endless or atoms(walk)["dist/2"] == (30_001, 30_001)


def test_a_step_sees_no_atoms_of_later_steps(profile):
    steps = "#program step(t).\n{ a(t) }. b(t).\n:- a(t), a(T), T != t.\nc(t) :- b(t+1).\n"
    stepped = profile(f"#include <incmode>.\nr(X) :- b(X).\n{steps}", "-cimax=5")
    assert [counts(stepped)[line][0] for line in (2, 5, 6)] == [0, 6, 0]
    assert atoms(stepped)["r/1"] == atoms(stepped)["c/1"] == (0, 0)


def test_counts_that_may_rest_on_later_steps_are_estimates(profile):
    steps = "r(X) :- b(X).\n#program step(t).\nb(t).\na(t) :- b(t+1).\n"
    stepped = profile(f"#include <incmode>.\n{steps}", "-cimax=4")
    assert counts(stepped)[2][1]
    assert {"r/1", "a/1"} <= {it["name"] for it in stepped["predicates"] if it["estimated"]}


def test_the_growth_of_steps(profile):
    steps = "#program step(t).\n{ a(t,1..5) }.\n:- a(t,X), a(T,X), T < t.\n"
    stepped = profile(f"#include <incmode>.\n{steps}", "-cimax=9")
    assert counts(stepped) == {3: (40, True), 4: (140, True)}
    assert why(stepped).endswith("Step t costs about t, and the last adds about 35 instances.")
    assert "steps 0 to 8" in stepped["notes"][0]


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("q(X) :- not p(X).", "Left out for an error: a.lp:2."),
        ("q(X) :- p(X) p(X).", "Left out for an error: a.lp:2."),
        (f"q(@f()).\n{SCRIPT}", "a script's function decides the instances: a.lp:2."),
        ("&diff { X } <= 1 :- p(X).", "What a theory makes of its atoms is left out: a.lp:2."),
        ("#program later. q :- p(1).", "nothing grounds its #program part here: a.lp:2."),
        ("#program later. p(4).", "nothing grounds its #program part here: a.lp:2."),
        (":- p(X), edge(X,X).", "Nothing gives edge/2. Is the instance missing?"),
    ],
)
def test_what_is_left_out_is_named(profile, text, note):
    partial = profile(f"{{ p(1..3) }}.\n{text}\n")
    assert counts(partial)[1] == (3, False)
    assert any(note in it for it in partial["notes"]), partial["notes"]


def test_the_text_leads_with_the_conclusion(tmp_path, options):
    (tmp_path / "a.lp").write_text(WIDE)
    lines = run("profile", "a.lp", **options).stdout.splitlines()
    assert lines[0].startswith("a.lp:3 causes nearly all of the cost of grounding")
    assert "about 10 billion" in lines[5] and lines[-1] == "p/1: 100 possible atoms"


@pytest.fixture
def command(tmp_path):
    return [str(solvers.native(tmp_path / "bin") / "clingo")]


def ask(document, **params):
    params["textDocument"] = {"uri": document.uri}
    return document.client.request("gringo/profile", params)


def test_a_script_runs_only_with_permission(open_file, tmp_path, command):
    script = SCRIPT.replace("import clingo", "import clingo; open('ran', 'w')")
    main = open_file("main.lp", f"p(@f()).\n{script}")
    assert ask(main, command=command)["predicates"] == []
    assert not (tmp_path / "ran").exists()
    assert ask(main, command=command, scripts=True)["predicates"][0]["label"] == "1 fact"


def test_a_hover_has_the_count_until_an_edit(open_file, command):
    main = open_file("main.lp", "p(1). { p(2..n) }.\n")
    result = ask(main, command=command, arguments=["-c", "n=40"])
    assert result["statements"][0]["label"].startswith("39 instances")
    hover = main.client.request("textDocument/hover", main.params(0))
    assert "In the profile: 40 possible atoms, with 1 fact." in str(hover)
    main.edit(change(1, 0, 0, "q."))
    assert "In the profile" not in str(main.client.request("textDocument/hover", main.params(0)))


def stop_once(document, words, **params):
    """Solves until the progress has these words, and gives the final report."""
    client = document.client
    request = client.send("gringo/solve", {"textDocument": {"uri": document.uri}, **params})
    client.notification("gringo/solveProgress", lambda it: words in it["headline"])
    client.request("gringo/stopSolve", {})
    return client.response(request).message["result"]


def test_a_solve_that_is_stopped_while_grounding_names_the_statement(open_file, command):
    stuck = open_file("a.lp", WIDE.replace("> 24", "= 0"))
    stopped = stop_once(stuck, "Solving: grounding…", command=command)
    assert stopped["notes"][0].startswith("The costliest statement is a.lp:3")
    assert "endless" not in str(stopped)
    assert [it["command"] for it in stopped["actions"]] == ["gringo.profile"]


def test_a_solve_tells_that_it_searches_although_clingo_buffers_its_output(open_file, command):
    hard = open_file("a.lp", f"{solvers.PIGEONS}:- not try.\n")
    stopped = stop_once(hard, "Solving: searching…", command=command)
    assert stopped["headline"].startswith("Cancelled: no answer set so far")
    assert stopped["messages"] == []


def test_a_search_that_reaches_a_limit_comes_with_sizes_and_advice(tmp_path):
    times = '{\\n  "Time": {\\n    "Solve": 999.000\\n  }\\n}\\n'
    clingo = solvers.fake(tmp_path / "bin", f"printf '{times}'; exit 33")
    text = "{ a(1..9) }.\n:- a(X), a(Y), X < Y.\n"
    stopped = run("solve", "-", text=text, wrapper=solvers.only(clingo)).stdout
    assert "The time went to the search" in stopped and "What could help" in stopped
    assert "about 45 instances, and about 9 atoms to decide" in stopped
