"""`gringo/picture`: marks, summaries, and the user's choices."""

import pytest

from e2e.read_back import read

PICKS = "fixed. { pick(1..3) }. :- not pick(1). :- pick(2), pick(3).\n"
SEATS = "guest(ann;bob). { seat(G,T,1) : T = 1..2 } = 1 :- guest(G). #show seat/3.\n"


@pytest.fixture
def solved(client, open_file):
    def solved(text, **params):
        report = open_file("a.lp", text).ask("gringo/solve", **params)
        return lambda **it: client.request("gringo/picture", {"run": report["run"], **it})

    return solved


def test_marks_say_what_differs_from_another_answer_set(solved):
    picture = solved(SEATS, models=0)
    first, second = (set(read(picture(answer=index)["views"])) for index in (0, 1))
    marked = picture(answer=1, against=0)
    assert read(marked["views"]) == sorted(first & second)
    assert read(marked["views"], ["new"]) == sorted(second - first)
    assert read(marked["views"], ["gone"]) == sorted(first - second)
    count = len(second - first)
    assert marked["marks"] == f"Since answer set 1: {count} new, {count} gone."
    assert picture(answer=4) is None


@pytest.mark.parametrize(("models", "title"), [(0, "All 3 answer sets"), (1, "All answer sets")])
def test_a_summary_is_about_all_answer_sets_however_many_were_listed(solved, models, title):
    summary = solved(PICKS, models=models)()
    assert summary["title"] == title
    assert read(summary["views"]) == ["fixed", "pick(1)"]
    assert read(summary["views"], ["sometimes"]) == ["pick(2)", "pick(3)"]


def test_with_an_objective_a_summary_is_about_the_optimal_ones(solved):
    text = "{ p(1..4) }. :- not p(1), not p(2). :- not p(k). #minimize { 1,X : p(X) }.\n"
    summary = solved(text, arguments=["-c", "k=3"])()
    assert summary["title"] == "All optimal answer sets"
    assert read(summary["views"]) == ["p(3)"]
    assert read(summary["views"], ["sometimes"]) == ["p(1)", "p(2)"]


@pytest.mark.parametrize(
    ("directive", "options"),
    [
        ("#heuristic a. [1,false]", ["0", "--heuristic=Domain", "--enum-mode=domRec"]),
        ("#project a/0.", ["0", "--project"]),
        ("#project a/0.", []),
    ],
)
def test_a_summary_has_the_answer_sets_that_were_passed_over(solved, directive, options):
    summary = solved(f"{{ a; b }}. {directive}\n", arguments=options)()
    assert summary["title"] == "All answer sets"
    assert read(summary["views"], ["sometimes"]) == ["a", "b"]


def test_a_summary_says_if_it_has_only_the_answer_sets_that_were_found(solved):
    text = "{ a; b }. &diff { 0-x } <= -1.\n"
    summary = solved(text, models=2)()
    assert summary["title"] == "The answer sets found so far (2)"
    assert "they may differ" in summary["notes"][0]


def options(picture):
    layers = [layer for view in picture["views"] for layer in view["layers"]]
    return [(menu, it) for layer in layers for menu in layer["menus"] for it in menu["options"]]


def test_each_option_of_each_menu_does_what_it_says_and_keeps_the_atoms(solved):
    picture = solved(SEATS)
    atoms = read(picture(answer=0)["views"])
    for kind in ("grid", "timeline", "graph", "table"):
        start = [f"seat/3 as {kind}"]
        for menu, option in options(picture(answer=0, choices=start)):
            changed = picture(answer=0, choices=[*start, option["recipe"]])
            assert read(changed["views"]) == atoms
            now = {it["title"]: it["current"] for it, _ in options(changed)}[menu["title"]]
            assert now == option["title"] or changed["choices"] == []


def test_a_later_choice_replaces_an_earlier_one_and_a_comment_both(solved):
    choices = ["seat/3 as graph", "nonsense", "other/1 as table", "seat/3 as timeline"]
    picture = solved(SEATS)(answer=0, choices=choices)
    assert picture["choices"] == choices[2:]
    assert picture["views"][0]["kind"] == "timeline"
    (view,) = solved(f"%@ view seat/3 as grid.\n{SEATS}")(answer=0, choices=choices)["views"]
    assert (view["kind"], view["layers"][0]["menus"]) == ("grid", [])


def test_text_is_cut_with_a_word_and_knows_its_atoms(solved):
    picture = solved("p(1..30,a).\n")(answer=0, text={"width": 80, "lines": 5})
    assert picture["more"] == "… and 27 more lines"
    assert picture["lines"][2][-1] == {"text": "a", "style": "given", "atoms": ["p(1,a)"]}


def test_renaming_a_predicate_renames_it_in_the_comment(open_file):
    document = open_file("a.lp", "p(1,2).\n%@ view p(Row,Column) as grid.\n")
    edit = document.ask("rename", 0, 0, newName="q")
    edits = edit.get("changes", {}).get(document.uri) or edit["documentChanges"][0]["edits"]
    starts = sorted(
        tuple(it["range"]["start"][key] for key in ("line", "character")) for it in edits
    )
    assert starts == [(0, 0), (1, 8)]
