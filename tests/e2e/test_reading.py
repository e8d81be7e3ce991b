"""Hovers and lenses that fit, the data of the panel, and the graph around a predicate."""

import json
import re
from urllib.parse import unquote

import pytest

from harness.client import Client
from harness.document import Document, change

RICH = {
    "textDocument": {"hover": {"contentFormat": ["markdown"]}},
    "experimental": {"commandLinks": True},
}

PROGRAM = """\
#const n = 3.
reach(1).
% Where a walk leads.
reach(Y) :- reach(X), edge(X,Y).
1 { pick(X) : reach(X) } n.
% Never home.
:- pick(X), label(X,"a_b {\\\\}").
#minimize { X : pick(X) }.
"""


def many(count, template, separator="\n"):
    return separator.join(template.replace("@", str(index)) for index in range(count))


WIDE = many(60, "a_rather_long_condition_@(X,Variable@)", ", ")

LONG = {
    "rules": many(300, "p(X) :- first_@(X,Y), second_@(Y,Z), not third_@(Z)."),
    "choices": many(40, "p(X) :- q@(X).\n1 { p(X) : r@(X,Y) } 2 :- s@(Y), Y < n@."),
    "cases": many(40, "p(f@(X)) :- q@(X).\np(X) :- r@(X), not p(f@(X))."),
    "body": f"p(X) :- {WIDE}.\n:- p(X), {WIDE}.",
    "facts": many(500, 'p("a long name with the number @").'),
    "string": f'p("{"*_[" * 3000}") :- q.',
    "name": f"p(X) :- {'q' * 3000}(X).\n{'q' * 3000}(X) :- p(X).",
    "arguments": f"p({many(200, 'X@ + 1', ',')}) :- q({many(200, 'X@', ',')}).",
    "comment": many(80, "% A sentence with *stars*, number @.") + "\np(X) :- q(X).",
    "cycle": "p(X) :- q0(X).\n" + many(100, "q@(X) :- p(X), r(X).\np(X) :- q@(X)."),
    "objective": f"p(1).\n#minimize {{ {many(80, 'W,@ : p(W), w@(W)', '; ')} }}.",
    "theories": many(40, "p(X) :- q(X), &theory@ { X }."),
    "constant": f"p(c).\n#const c = ({many(900, 'item@', ',')}).",
}


@pytest.mark.parametrize("capabilities", [RICH, {}], ids=["markdown", "plain"])
@pytest.mark.parametrize("name", LONG)
def test_no_hover_is_too_long(name, capabilities, tmp_path):
    lines = list(enumerate(LONG[name].splitlines()))
    with Client().initialize(capabilities=capabilities) as client:
        document = Document(client, tmp_path / "a.lp").open(LONG[name])
        places = [(line, column) for line, _ in lines[:2] + lines[-2:] for column in (0, 2, 7)]
        hovers = [hover for place in places if (hover := document.hover(*place))]
        titles = [title for _, title in document.lenses()]
    assert any(re.match(r"`p/\d+`", hover) and "p(" in hover for hover in hovers)
    assert max(len(hover.splitlines()) for hover in hovers) <= 25
    assert max(map(len, hovers)) <= 2000
    assert all(len(title) <= 90 for title in titles)


def test_a_hover_links_to_commands_only_where_the_client_has_them(open_file, tmp_path):
    assert "command:" not in open_file("a.lp", PROGRAM).hover(3, 0)
    with Client().initialize(capabilities=RICH) as client:
        document = Document(client, tmp_path / "a (1) #.lp").open(PROGRAM)
        title = document.hover(3, 0).splitlines()[0]
    assert title.startswith("`reach/1` · ordinary recursion")
    links = re.findall(r"\(command:([\w.]+)\?([^)]*)\)", title)
    assert {command: json.loads(unquote(arguments)) for command, arguments in links} == {
        "gringo.showSpecification": [{"uri": document.uri, "entry": "reach/1"}],
        "gringo.showGraph": [{"uri": document.uri, "entry": "reach/1"}],
        "gringo.claimThis": [{"uri": document.uri, "position": {"line": 3, "character": 0}}],
    }


def test_an_input_shows_the_facts_of_the_chosen_instance(open_file, tmp_path):
    (tmp_path / "roads.lp").write_text("edge(1,2). edge(2,3).")
    document = open_file("a.lp", PROGRAM)
    assert "input" in document.hover(3, 23)
    document.ask("gringo/chooseInstance", files=[(tmp_path / "roads.lp").as_uri()], constants={})
    hover = document.hover(3, 23)
    assert hover.startswith("`edge/2` · 2 facts")
    assert "{(1, 2), (2, 3)}" in hover
    assert "roads.lp:1" in hover


def test_a_shortened_lens_keeps_its_conclusion(open_file):
    ((_, title),) = open_file("a.lp", f":- {WIDE}, not allowed(X).").lenses()
    assert title == "60 conditions on a_rather_long_condition_0, … → allowed(X)"


def test_a_long_lens_gives_up_its_variables_first(open_file):
    rule = "apart(Task,Other) :- ends(Task,Finish), starts(Other,Beginning), Finish < Beginning."
    ((_, title),) = open_file("a.lp", rule).lenses()
    assert title.startswith("apart(Task, Other) ↔ ∃… (ends(Task, Finish) ∧ ")


def test_facts_have_no_lens(open_file):
    document = open_file("a.lp", "p(1). p(2;3).\nq(1..n).\np(X) :- q(X).")
    assert [line for line, _ in document.lenses()] == [2]


def test_each_case_has_its_lens(open_file):
    rules = ["h(on(X)) :- a(X).", "h(off(X)) :- b(X).", "h(on(X)) :- c(X)."]
    assert open_file("a.lp", "\n".join(rules)).lenses() == [
        (0, "∀X (h(on(X)) ↔ a(X) ∨ c(X))"),
        (1, "∀X (h(off(X)) ↔ b(X))"),
    ]


def test_lenses_keep_their_text_while_a_rule_is_typed(open_file):
    document = open_file("a.lp", "1 { p(Y) : d(Y) } 1 :- e(X).\n:- p(X), q(X).\n")
    good = document.lenses()
    assert [line for line, _ in good] == [0, 0, 1]
    for line, column in [(1, 13), (0, 27)]:
        for offset, character in enumerate(", X<"):
            document.edit(change(line, column + offset, column + offset, character))
            assert document.lenses() == good
    document.edit(change(0, 0, 0, "% Above.\n"))
    assert document.lenses() == [(line + 1, title) for line, title in good]
    document.edit(change(1, 31, 31, "7"), change(2, 17, 17, "7"))
    assert ["7" in title for _, title in document.lenses()] == [True] * 3


def test_a_new_rule_gets_its_lens_when_it_is_whole(open_file):
    document = open_file("a.lp", "p :- q.\n")
    good = document.lenses()
    document.edit(change(1, 0, 0, "other(X) :- q("))
    assert document.lenses() == good
    document.edit(change(1, 14, 14, "X)."))
    assert document.lenses() == [*good, (1, "∀X (other(X) ↔ q(X))")]


def test_a_new_rule_takes_no_lens_from_the_one_below(open_file):
    document = open_file("a.lp", "p :- q.\n")
    ((_, title),) = document.lenses()
    document.edit(change(0, 0, 0, "other :- (.\n"))
    assert document.lenses() == [(1, title)]


def test_the_entry_at_the_cursor_is_one_of_the_specification(open_file):
    document = open_file("a.lp", PROGRAM)
    specification = document.ask("gringo/specification", width=40)
    lines = specification["text"].splitlines()
    assert max(map(len, lines)) <= 40
    headings = {entry["id"]: lines[entry["line"]] for entry in specification["entries"]}
    ids = [document.ask("gringo/entry", *place)["id"] for place in [(3, 9), (3, 23), (6, 0)]]
    assert [headings[it][:22] for it in ids] == [
        "% reach/1",
        "%   edge/2",
        "% Constraint at a.lp:7",
    ]
    assert document.ask("gringo/entry", 2, 3) is None


def formulas(entry):
    return [block for block in entry["blocks"] if block["kind"] == "formula"]


def test_the_focus_typesets_a_predicate_with_what_concerns_it(open_file):
    document = open_file("a.lp", PROGRAM)
    focus = document.ask("gringo/focus", 3, 0, width=100)
    assert focus == document.ask("gringo/focus", entry="reach/1", width=100)
    assert focus["entry"]["kind"] == "definition"
    (formula,) = formulas(focus["entry"])
    assert formula["text"] == "∀Y (reach(Y) ↔ Y = 1 ∨ ∃X (reach(X) ∧ edge(X, Y)))"
    (line,) = formula["lines"]
    links = re.findall(r"\\htmlData\{predicate=(\d+)\}\{\\mathit\{(\w+)\}\}", line["latex"])
    assert [(focus["predicates"][int(number)]["name"], name) for number, name in links] == [
        ("reach/1", "reach"),
        ("reach/1", "reach"),
        ("edge/2", "edge"),
    ]
    assert [it["title"] for it in focus["constraints"]] == ["Bounds at a.lp:5"]
    cycle = focus["cycle"]
    assert (cycle["label"], cycle["members"]) == ("ordinary recursion", [0])
    assert cycle["action"]["arguments"][0]["position"] == {"line": 3, "character": 12}
    assert focus["atoms"] is None


def test_claims_have_hovers_and_stand_in_the_focus(tmp_path):
    text = "{p(1..3)}.\nq(X) :- p(X).\n%@ claim small: forall X (q(X) -> X < 4).\n"
    with Client().initialize(initializationOptions={"checkClaims": False}) as client:
        document = Document(client, tmp_path / "a.lp").open(text)
        assert document.hover(2, 26).startswith("`q/1`")
        assert "∀X (q(X) → X < 4)" in document.hover(2, 18)
        (claim,) = document.ask("gringo/focus", 1, 0)["claims"]
        assert (claim["name"], claim["verdict"]) == ("small", None)
        assert document.ask("gringo/focus", 0, 1)["claims"] == []


def test_typeset_lines_follow_the_width_and_keep_strings_as_text(open_file):
    entry = open_file("a.lp", PROGRAM).ask("gringo/focus", 6, 0, width=20)["entry"]
    (formula,) = formulas(entry)
    indents = [len(line) - len(line.lstrip()) for line in formula["text"].splitlines()]
    assert [line["indent"] for line in formula["lines"]] == indents
    assert len(indents) > 1
    string = r'\texttt{"a\char"5F{}b\ \char"7B{}\char"5C{}\char"5C{}\char"7D{}"}'
    assert any(string in line["latex"] for line in formula["lines"])
    assert entry["comment"] == "Never home."


@pytest.mark.parametrize("entry", ["gone/7", "9:0:1", "0:99999:1", ""])
def test_an_unknown_entry_has_no_focus(entry, open_file):
    assert open_file("a.lp", PROGRAM).ask("gringo/focus", entry=entry) is None


def test_the_page_has_the_sections_of_a_paper(open_file):
    document = open_file("a.lp", PROGRAM)

    def outline(**params):
        page = document.ask("gringo/page", **params)
        sections = {it["title"]: [e["title"] for e in it["entries"]] for it in page["sections"]}
        return sections, page["more"]

    sections, more = outline()
    assert (sections, more) == (
        {
            "Inputs": ["edge/2", "label/2"],
            "Definitions": ["reach/1", "pick/1"],
            "Constraints": ["Bounds at a.lp:5", "Constraint at a.lp:7"],
            "Objectives": ["Objective at a.lp:8"],
            "Remarks": [],
        },
        0,
    )
    shorter, more = outline(limit=1, entry="pick/1")
    assert (shorter["Inputs"], shorter["Definitions"], more) == (
        ["edge/2"],
        ["reach/1", "pick/1"],
        2,
    )


CHAIN = "\n".join(
    [f"c{index} :- c{index + 1}." for index in range(40)]
    + [f"r{index} :- r{(index + 1) % 12}." for index in range(12)]
    + ["r0 :- c0.", "top :- r5."]
)


def drawn(graph):
    return {(node["name"], node["kind"], node["hidden"]) for node in graph["nodes"]}


def test_a_neighbourhood_grows_with_its_depth(open_file):
    document = open_file("a.lp", CHAIN)
    near = document.ask("gringo/neighbourhood", 20, 0)
    assert (near["centre"], near["summary"]) == ("c20/0", "3 of 54 predicates")
    assert drawn(near) == {
        ("c19/0", "predicate", 1),
        ("c20/0", "predicate", 0),
        ("c21/0", "predicate", 1),
    }
    assert len(document.ask("gringo/neighbourhood", predicate="c20/0", depth=3)["nodes"]) == 7
    assert document.ask("gringo/neighbourhood", depth=0)["summary"] == "54 predicates"
    assert len(document.ask("gringo/neighbourhood")["nodes"]) < 10


def test_a_cycle_is_one_node_until_it_is_expanded(open_file):
    document = open_file("a.lp", CHAIN)
    graph = document.ask("gringo/neighbourhood", predicate="top/0")
    assert drawn(graph) == {("r0/0", "cycle", 1), ("top/0", "predicate", 0)}
    assert "r0/0 and 11 more\\nordinary recursion" in graph["dot"]
    assert [cycle["label"] for cycle in graph["cycles"]] == ["ordinary recursion"]
    assert (
        len(document.ask("gringo/neighbourhood", predicate="top/0", expanded=["r0/0"])["nodes"])
        == 13
    )
    inside = document.ask("gringo/neighbourhood", predicate="r8/0")
    assert "ordinary recursion (3 of 12)" in inside["dot"]


def test_a_search_finds_predicates_that_are_not_drawn(open_file):
    graph = open_file("a.lp", CHAIN).ask("gringo/neighbourhood", predicate="top/0", search="R1")
    assert graph["matches"] == ["r1/0", "r10/0", "r11/0"]
