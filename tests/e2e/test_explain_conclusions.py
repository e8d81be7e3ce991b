"""The first screen of `gringo-ls explain` must lead to the line to fix."""

from textwrap import dedent

import pytest

from e2e import commands, solvers

LEVELS = """\
time(1..8). level(5,0).
1 { add(1..2,T) } 1 :- time(T).
level(L+A,T) :- level(L,T-1), add(A,T).
:- not level(0,8).
"""

WALK = """\
#const last = 2.
t(0..last-1). pos(0,0).
{ step(T) } :- t(T).
pos(P+1,T+1) :- pos(P,T), step(T).
pos(P,T+1) :- pos(P,T), t(T), not step(T).
:- not pos(GOAL,last).
"""

PRICES = "price(bus,41; train,97).\n1 { take(M) : price(M,_) } 1.\n:~ take(M), price(M,P). [P,M]\n"


@pytest.fixture
def explain(tmp_path):
    path = solvers.only(solvers.module(tmp_path / "bin"))

    def explain(program, *arguments, wrapper=path):
        (tmp_path / "a.lp").write_text(program)
        arguments = ["explain", "--time-limit=600", *arguments, "a.lp"]
        return commands.run(*arguments, cwd=tmp_path, wrapper=wrapper).stdout

    return explain


def test_the_first_screen_says_what_a_predicate_reaches(explain):
    text = explain(LEVELS)
    assert text.startswith(
        dedent("""\
        No answer set: a constraint cannot be met

        :- not level(0,8).  % a.lp:4, a constraint
          not level(0,8)  % nothing can derive it; there can only be level(X,8) with X = 13..21
        """)
    )
    assert "add(-" not in text


@pytest.mark.parametrize(
    ("program", "line", "reason"),
    [
        (LEVELS, 3, "cannot derive level(0,8): it would need add/2 with a value below 1"),
        (
            "{ pick(a) }.\nok :- pick(a), not big(a).\n:- not ok.\nbig(I) :- pick(I).",
            4,
            "is in the way: with pick(a) chosen, big(a) holds",
        ),
        (
            "t(1..3). on(a,0). 1 { on(a,T); on(b,T) } 1 :- t(T).\non(b,3).\n"
            "on(S,T+1) :- on(S,T), t(T+1).",
            3,
            "derives on(a,3)",
        ),
        (
            "w(1,3; 2,2). fits(1,1; 2,1).\n{ use(S,W) } :- w(S,W), fits(1,S).\n"
            ":- #sum{ W,S : use(S,W) } != 5.",
            2,
            "offers use(1,3), but",
        ),
        (
            "d(1..2). e(1,3). { c(X) } :- d(X).\nok :- f(X).\n"
            "f(X) :- c(X), e(Y,X), d(Y).\n:- not ok.",
            3,
            "never applies",
        ),
        (
            "d(1..2). p(a;b). on(1,a). { go(D,P) } :- d(D), p(P).\non(P,D) :- go(D,P).\n"
            "bad :- d(D), not on(D,_).\n:- bad.",
            2,
            "gives atoms like on(a,1), while others are like on(1,a)",
        ),
        ("a.\n#external go.\n:- a, not go.", 2, "makes go external, and it is not set to true"),
    ],
)
def test_the_faulty_rule_is_the_first_suspect(explain, program, line, reason):
    statement, why = explain(program).split("first\n")[1].splitlines()[:2]
    assert statement.endswith(f"% a.lp:{line}")
    assert reason in why


def test_the_rule_that_feeds_dead_rules_is_a_suspect(explain):
    program = (
        "t(1..2). r(a). { lift(R,T) } :- r(R), t(T).\nheld(R,R) :- lift(R,T).\n"
        "held(R,T) :- held(R,T-1), t(T).\ndone :- held(R,T), lift(R,T).\n:- not done."
    )
    assert "a.lp:2\n    defines held/2, which has values like a in argument 2, " in explain(program)


def test_a_wrong_given_is_found_among_many(explain):
    rules = """\
        1 { c(N,1..3) } 1 :- N = 1..9.
        :- e(M,N), c(M,C), c(N,C).
        e(1,2; 1,3; 2,4; 3,4; 2,3; 4,5).
        """
    givens = "".join(f"c({node},1).\n" for node in (6, 7, 8, 9, 1)) + "c(4,2).\n"
    text = explain(dedent(rules) + givens)
    way = "\n    is in the way: without it there is an answer set\n"
    assert [line for line in range(4, 10) if f"a.lp:{line}{way}" in text] == [8, 9]


def test_a_given_that_an_external_needs_is_not_called_dispensable(explain):
    givens = "".join(f"c({number}).\n" for number in range(1, 6))
    rules = "#external e(X) : c(X). [true]\n{ a }.\n:- not e(1).\n:- c(1), a.\n:- not a.\n"
    text = explain("{ c(7..9) }.\n" + givens + rules, "--full")
    assert text.startswith("No answer set")
    assert "is in the way" not in text


def test_a_conflict_does_not_wait_for_what_it_does_not_need(explain):
    """Without the slip there is no answer set in a lifetime, and no end of grounding."""
    program = solvers.PIGEONS + ":- not try.\n{ a }.\n:- a.\n:- not a.\nn(0). n(X+1) :- n(X)."
    text = explain(program)
    assert text.startswith("No answer set: these two cannot both be met\n\n:- a.  % a.lp:7")
    assert ":- not a.  % a.lp:8" in text


def test_no_row_refers_to_reasons_that_are_folded(explain):
    program = "{ a }. b :- a. c :- b. d :- c. e :- d. f :- e. :- not a.\n:- f, b."
    assert "see above" not in explain(program)
    assert "see above" in explain(program, "--full")


def test_a_sum_gives_the_values_that_it_can_take(explain):
    text = explain("{ p(3;4) }.\n:- #sum{ X : p(X) } != 5.")
    assert "whatever is chosen, it is 0, 3..4 or 7" in text


def test_a_statement_that_alone_is_in_the_way_comes_first(explain):
    text = explain("{ a; b }.\n:- not a.\n:- not b.\n:- 1 { a; b }.")
    assert "% a.lp:4, a constraint; without it there is an answer set" in text.splitlines()[2]


@pytest.mark.parametrize(("goal", "given", "needed"), [(3, 2, 3), (11, 8, 11)])
def test_a_short_horizon_is_named_with_the_least_that_does(explain, goal, given, needed):
    text = explain(WALK.replace("GOAL", str(goal)), "-c", f"last={given}", "--full")
    assert (
        text.splitlines()[2] == f"With last = {needed} instead of {given}, there is an answer set."
    )
    assert ",-" not in text


def test_a_smaller_constant_is_named_at_its_place(explain):
    text = explain("{ p(1..2) }.\n#const k = 3.\n:- not k { p(X) }.")
    assert "With k = 2 instead of 3, there is an answer set.  % a.lp:2\n" in text


def test_repetition_over_time_is_said_once(explain):
    program = "t(1..30). on(0).\non(T) :- on(T-1), t(T)."
    assert explain(program, "--atom=on(30)", "--full") == dedent("""\
        Why on(30) is in the answer set

        on(30)
          on(T) :- on(T-1), t(T).  % a.lp:2, with T = 30
            likewise for T = 29 down to 1
            on(0)  % a.lp:1, a fact
            t(30)  % a.lp:1, a fact
        """)


def test_the_text_has_at_most_60_lines_unless_it_is_full(explain):
    program = "".join(f"{{ p{n} }}. :- not p{n}.\n" for n in range(70))
    program += f":- {', '.join(f'p{n}' for n in range(70))}."
    lines = explain(program).splitlines()
    assert (len(lines) <= 60, lines[-1]) == (True, "--full shows the rest.")
    assert explain(program, "--full").count("a constraint") == 71


@pytest.mark.parametrize(
    ("loop", "matters"),
    [
        ("g(no) :- not g(yes).\ng(yes) :- a.\n:- g(no).\n:- a.", False),
        ("x :- not y, not a.\ny :- not z.\nz :- not x.\n:- a.", True),
    ],
)
def test_an_odd_loop_is_mentioned_only_if_it_matters(explain, loop, matters):
    assert ("odd loop" in explain("{ a }.\n" + loop)) == matters


def test_without_a_refutation_the_ways_out_are_named(explain, tmp_path):
    """The solver's memory is full as soon as it is to try harder."""
    real = solvers.native(tmp_path / "real") / "clingo"
    body = f'''case "$*" in *solve-limit=4000*|*lemma-out*) exit 33;; esac; exec '{real}' "$@"'''
    program = "1 { in(P,1..15) } 1 :- P = 1..16.\n:- in(P,H), in(Q,H), P < Q.\n{ a }. :- a."
    text = explain(program, wrapper=solvers.only(solvers.fake(tmp_path / "full", body)))
    assert text.startswith("Unknown") and "no proof" in text
    assert [f"a.lp:{line}" in text for line in (1, 2, 3)] == [True, True, False]


@pytest.mark.parametrize(
    ("program", "verdict", "detail"),
    [
        (PRICES, "another one has it, at a cost of 97 instead of 41", "loses take(bus)"),
        (PRICES + ":- take(train).", "what stands below forbids it", "a.lp:4, a constraint"),
        ("{ take(train) }. late :- take(train).", "another one has it", "gains late take(train)"),
    ],
)
def test_not_chosen_is_followed_up(explain, program, verdict, detail):
    text = explain(program, "--atom=take(train)")
    assert text.startswith(f"Why take(train) is not in the answer set: {verdict}\n")
    assert detail in text


def test_the_cost_is_given_by_priority_statement_and_tuple(explain):
    program = "p(1..2).\n#minimize{ 1@2 : p(X) }.\n#maximize{ X,a : p(X) }."
    assert explain(program, "--cost") == dedent("""\
        Why the answer set costs 1 at priority 2 and -3 at priority 0
        As in clingo, what is maximized counts as negative.

        1 at priority 2
          #minimize{ 1@2 : p(X) }.  % a.lp:2, 1 from 1 tuple
            1  % p(1); counts once, although it arises in 2 ways

        -3 at priority 0
          #maximize{ X,a : p(X) }.  % a.lp:3, -3 from 2 tuples
            -2 for a  % p(2)
            -1 for a  % p(1)

        --full shows the rest.
        """)
    assert "has no objective" in explain("a.", "--cost")


def test_an_expectation_has_its_best_cost_beside_the_optimum(explain):
    text = explain(PRICES, "--expect=take(train)")
    assert text.splitlines()[1] == "The best cost with take(train) is 97. The optimum is 41."


@pytest.mark.parametrize(
    ("statements", "unwanted", "passes"),
    [
        (":- q(X,Y), off(Y,X). off(1,2).", ["q(1,2)"], "not off(2,1)  % a.lp:2, this lets it pass"),
        (":- q(X,Y), q(Z,Y), X > Z + 1.", ["q(1,2)", "q(2,2)"], "+ 1  % this lets it pass; fails"),
        (":- #count{ X : q(X,2) } > 2.", ["q(1,2)", "q(2,2)"], "fails: the count is 2"),
        (":- q(X,X).", ["q(1,2)"], "this lets it pass"),
        (
            ":- clash. clash :- q(X,Y), q(Z,Y), X < Z - 1.",
            ["q(1,2)", "q(2,2)"],
            "1 < 2 - 1  % fails",
        ),
        (":- not q(1,1), rule. #defined rule/0.", ["not q(1,1)"], "not rule  % this lets it pass"),
    ],
)
def test_what_is_allowed_leads_to_the_nearest_constraint(explain, statements, unwanted, passes):
    program = f"{{ q(1..2,1..2) }}.\n{statements}\n{{ z }}. :- z."
    text = explain(program, *(f"--unwanted={it}" for it in unwanted))
    assert "% a.lp:2, a constraint" in text.splitlines()[2]
    assert passes in text
    assert "a.lp:3" not in text


def test_it_is_said_if_nothing_is_about_the_literals(explain):
    program = "{ a; b; c }.\n:- a, c."
    assert "was found that nearly forbids it\n" in explain(program, "--unwanted=b")
    assert "nearly forbids all of them\n" in explain(program, "--unwanted=a", "--unwanted=b")
    assert explain(program, "--unwanted=a", "--unwanted=c").startswith("No answer set with a, c")


def test_a_constraint_that_is_far_from_broken_is_not_denied(explain):
    text = explain("{ p; a; b; c }.\n:- p, a, b, c.", "--unwanted=p")
    assert "no constraint or bound was found that nearly forbids it\n" in text


def test_the_claim_tells_equal_numbers_of_different_kinds_apart(explain):
    program = "day(1..2). room(1..2).\n{ in(D,R) } :- day(D), room(R)."
    text = explain(program, "--unwanted=in(2,2)", "--unwanted=in(1,2)", "--unwanted=not in(1,1)")
    assert "%@ claim :- in(D,R), in(D2,R), not in(D2,1), D != D2.\n" in text


def test_the_claim_has_plain_names_where_the_program_has_none(explain):
    text = explain("{ p(1..2,a) }.", "--unwanted=p(1,a)", "--unwanted=p(2,a)")
    assert "%@ claim :- p(X,Y), p(Z,Y), X != Z.\n" in text


def test_reasons_use_the_authors_words(explain):
    program = '%@ reads seat(G,T): "G sits at table T".\nseat(ann,1).\n:- seat(G,T), T < 2.'
    assert "ann sits at table 1" in explain(program)
