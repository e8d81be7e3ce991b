"""`solve --draw`: which view is chosen, how it reads, and that it holds just its atoms."""

import random
import re
from pathlib import Path
from textwrap import dedent

import clingo
import pytest

from e2e.commands import codes, report, run
from e2e.read_back import read

PROGRAMS = sorted((Path(__file__).parent.parent / "programs/pictures").glob("*.lp"))
NAMED = {path.stem: path.read_text() for path in PROGRAMS}


def answer(text):
    return report("solve", "--draw", "-", text=text)["answers"][-1]


def drawn(text):
    result = run("solve", "--draw", "-", text=text, wrapper=("env", "COLUMNS=60"))
    return dedent(re.split(r"Answer set 1.*\n", result.stdout)[1])


def facts(text):
    control = clingo.Control(["--warn=none"])
    control.add(text.replace("#include <incmode>.", ""))
    control.ground([("base", [])])
    return {str(atom.symbol) for atom in control.symbolic_atoms if atom.is_fact}


def assert_faithful(text):
    found = answer(text)
    assert read(found["views"]) == sorted(found["atoms"]), text
    given = {it["atom"] for view in found["views"] for it in view["items"] if it.get("given")}
    assert set(read(found["views"], backdrop=True)) <= given <= facts(text), text
    return found["views"]


@pytest.mark.parametrize("name", NAMED)
def test_a_program_gets_its_views_and_they_read_back_as_its_atoms(name):
    expected = re.match("% views: (.*)", NAMED[name])[1].split()
    assert [view["kind"] for view in assert_faithful(NAMED[name])] == expected


def random_program(dice):
    """Predicates with telling names and arbitrary arguments, some of them in a forced view."""
    columns = [
        lambda: dice.randint(-1, 3),
        lambda: dice.choice(["a", "b", "red", '"x,y"', "-a", "()", "#inf", 7, 2**31 - 1]),
        lambda: f"({dice.randint(1, 3)},{dice.randint(1, 3)})",
        lambda: dice.choice(["on(a,b)", "at((1,2))", "free(a)", "(1,)", "-f(1,2)", "idle"]),
    ]
    lines = []
    for name in dice.sample(["cell", "edge", "do", "holds", "-p", "color", "at", "wall"], 4):
        makers = dice.choices(columns, weights=[6, 2, 2, 1], k=dice.randint(1, 4))
        variables = ",".join(dice.sample(["X", "Y", "T", "Row", "Col", "Node", "Day"], len(makers)))
        rows = ";".join(",".join(str(make()) for make in makers) for _ in range(dice.randint(1, 9)))
        source = f"given_{name.strip('-')}"
        head = dice.choice(["{}", "1 {{ {} }} 1"]).format(f"{name}({variables})")
        lines += [f"{source}({rows}).", f"{head} :- {source}({variables})."]
        lines += [f"#show {name}/{len(makers)}."] * (dice.random() < 0.6)
        if dice.random() < 0.4:
            kind = dice.choice(["grid", "graph", "timeline", "table"])
            lines.append(f"%@ view {name}/{len(makers)} as {kind}.")
    return "\n".join(lines)


@pytest.mark.parametrize("seed", range(25))
def test_any_atoms_read_back_and_can_be_drawn(seed):
    text = random_program(random.Random(seed))
    assert_faithful(text)
    assert drawn(text)


def test_a_sudoku_has_boxes_and_tells_given_from_found():
    text = """clue(1,1,2; 1,2,1; 1,3,4; 2,1,3; 2,3,1; 3,1,1; 3,3,3).
    { put(R,C,1..4) } = 1 :- R = 1..4, C = 1..4.  put(R,C,V) :- clue(R,C,V).  #show put/3.
    :- put(R,C,V), put(S,D,V), (R,C) < (S,D), 1 { R = S; C = D; ((R-1)/2,(C-1)/2) = ((S-1)/2,(D-1)/2) }.
    """  # noqa: E501
    assert drawn(text) == dedent("""\
        put(R,C,V)  clue(R,C,V)  R down, C across, [given]
            1   2     3   4
        1  [2] [1] │ [4]  3
        2  [3]  4  │ [1]  2
          ─────────┼────────
        3  [1]  2  │ [3]  4
        4   4   3  │  2   1
        """)


def test_a_plan_is_in_the_order_of_its_steps():
    text = "time(1..13). { do(wait,T); do(go(T),T) } = 1 :- T = (6;13;2;3), time(T)."
    lines = drawn(text + ":- do(wait,_). #show do/2.").splitlines()
    assert lines[1:] == [" 2  go(2)", " 3  go(3)", " 6  go(6)", "13  go(13)"]


def test_time_is_told_by_the_rules_and_not_by_a_name():
    text = """ring(0). { ring(N+1) } = 1 :- ring(N), N < 3.
    sound(N,bell) :- ring(N). seat(ann,1). { sits(G,T) } = 1 :- seat(G,T). #show sound/2. #show sits/2.
    """  # noqa: E501
    views = {view["predicates"][0]: view["kind"] for view in answer(text)["views"]}
    assert views == {"sound/2": "timeline", "sits/2": "table"}


def test_a_tour_is_one_line_over_the_hidden_roads():
    text = """town(a;b;c). road(a,b; b,c; c,a; a,c).
    { go(X,Y) : road(X,Y) } = 1 :- town(X). :- town(Y), not go(_,Y). #show go/2."""
    assert drawn(text) == dedent("""\
        go(X,Y)
        a → b → c → a
        road(X,Y)  given, not shown
        a → b c
        b → c
        c → a
        """)


def test_axes_have_the_order_and_the_extent_of_their_domains():
    (roster,) = answer(NAMED["roster"])["views"]
    assert [" ".join(it["values"]) for it in roster["axes"]] == [
        "early late night",
        "mon tue wed thu fri",
    ]
    text = "#const n=2. { rook(R,C) } :- R = 1..n*2, C = 1..3. :- rook(R,C), R+C != 2. rook(1,1)."
    assert [len(axis["values"]) for axis in answer(text)["views"][0]["axes"]] == [4, 3]


def test_two_cells_of_one_atom_share_no_argument():
    assert_faithful("n(1..2). m(A,a,B,b,A) :- n(A), n(B). #show m/5.")


def test_only_sure_facts_count_as_given():
    text = """edge(1,2). #program never. edge(2,3).
    #program base. #show. #show edge(1,2). #show edge(2,1)."""
    assert not any(it.get("given") for view in answer(text)["views"] for it in view["items"])


def test_a_comment_fixes_the_view_and_the_roles():
    text = "%@ view has(item(Column,_),Row) as grid.\nhas(item(a,1),x; item(b,2),y; other,z).\n"
    grid, rest = assert_faithful(text)
    assert [axis["values"] for axis in grid["axes"]] == [["x", "y"], ["a", "b"]]
    assert grid["layers"][0]["fixedAt"].endswith(":1")
    assert [item["atom"] for item in rest["items"]] == ["has(other,z)"]


@pytest.mark.parametrize(
    ("comment", "fault"),
    [
        ("p/2 as chart", "`chart` is no view"),
        ("p(Row,Colum) as grid", "`Colum` is no role"),
        ("p(Row,Label) as grid", "a grid needs a `Row` and a `Column`"),
        ("p(From,Row) as graph", "a graph has no `Row`"),
        ("p(Row+1,Column) as grid", "a view is written as"),
        ("grid", "a view is written as"),
        ("p/2 as automatic", "automatic unless a comment fixes it"),
        ("p/0 as table", "needs atoms with arguments"),
    ],
)
def test_a_faulty_comment_is_named_and_costs_no_atom(comment, fault):
    text = f"%@ view {comment}.\np(1,2).\n"
    assert fault in drawn(text)
    assert "p(1,2)" in drawn(text)
    assert "claim" in codes("-", text=text)


@pytest.mark.parametrize(
    ("comment", "more", "reason"),
    [
        ("seat/3 as grid", "", "nothing defines `seat/3`, but there is `seat/2`"),
        ("saet/2 as grid", "", "nothing defines `saet/2`, but there is `seat/2`"),
        ("other/2 as grid", "", "nothing defines `other/2`"),
        ("seat/2 as grid", "#show big/1.", "`seat/2` is not shown; add `#show seat/2.`"),
        ("far/2 as graph", "far(X,Y) :- seat(X,Y), X > 9.", "no such atom is true here"),
        ("far/2 as graph", "#show. #show far(X,X) : big(X), X > 9.", "no such atom is true here"),
        ("big/1 as grid", "", "`big(1)` has too few arguments for a grid"),
        ("seat(f(Row),Column) as grid", "", "atoms such as `seat(1,2)` do not match it"),
    ],
)
def test_a_comment_that_draws_nothing_says_why(comment, more, reason):
    text = drawn(f"%@ view {comment}.\nseat(1,2). big(1). {more}")
    assert f":1: `{comment}` draws nothing: {reason}." in " ".join(text.split())


def test_a_second_comment_for_the_same_atoms_says_why_it_draws_nothing():
    text = drawn("%@ view p/2 as grid.\n%@ view p/2 as graph.\np(1,2).")
    assert ":2: `p/2 as graph` draws nothing: an earlier" in " ".join(text.split())


def test_what_is_too_large_for_a_graph_goes_whole_into_a_table():
    text = "edge(X,X+1) :- X = 1..3000."
    assert [view["kind"] for view in assert_faithful(text)] == ["table"]
    assert "`edge(X,_)` has too many edges for a graph" in drawn(text)


def test_a_plan_that_was_saved_as_facts_is_a_timeline():
    assert drawn("occurs(eat,10). occurs(cook,9).").split()[1:] == ["9", "cook", "10", "eat"]


def test_a_predicate_that_is_called_a_color_has_that_color():
    text = "edge(a,b). red(X); green(X) :- edge(X,_;_,X). :- edge(X,Y), 2 { red(X;Y) }. :- 2 { green(X) }."  # noqa: E501
    (view,) = answer(text)["views"]
    assert {it["pattern"]: it["color"] for it in view["layers"] if it["look"] == "token"} == {
        "green(X)": "green",
        "red(X)": "red",
    }


@pytest.mark.parametrize(
    ("text", "looks"),
    [
        ("cell(1..3,1..3). 1 { queen(I,J) : J = 1..3 } 1 :- I = 1..3.", ["grid: token floor"]),
        ("edge(X,Y) :- X = 1..4, Y = 1..4, |X-Y| = 1.", ["graph: link"]),
        (
            "mother(a,b). father(c,b). one(X;Y) :- mother(X,Y). one(X;Y) :- father(X,Y).",
            ["graph: link link floor"],
        ),  # noqa: E501
    ],
)
def test_what_belongs_together_is_in_one_view(text, looks):
    views = assert_faithful(text)
    assert [f"{it['kind']}: {' '.join(x['look'] for x in it['layers'])}" for it in views] == looks


@pytest.mark.parametrize(("other", "cell"), [("-v(R,C,1)", "2 -v(1)"), ("w(R,C,2)", "2 w(2)")])
def test_the_label_of_a_further_layer_says_whose_it_is(other, cell):
    text = f"1 {{ v(Row,Col,2) }} 1 :- Row = 1..3, Col = 1..3. {other} :- v(R,C,_), R = 1."
    assert_faithful(text)
    assert cell in drawn(text)


def test_a_backdrop_that_rules_add_to_says_so():
    text = """wall(1,1). wall(R,3) :- wall(R,1). #show rook/2.
    1 { rook(R,C) : C = 1..3, not wall(R,C) } 1 :- R = 1..3."""
    assert "Only the facts of wall/2 are drawn" in drawn(text)
    assert "Only" not in drawn(text.replace("wall(R,3) :- wall(R,1).", ""))
