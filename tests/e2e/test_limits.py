"""Extreme input, under a cap on memory and processor time. The rest must keep working."""

import os

import pytest

from e2e.commands import codes, formulas, report
from harness.client import Client
from harness.document import Document

CAP = ["prlimit", f"--as={2 << 30}", "--cpu=30"]
REST = "\nok(X) :- fine(X).\n"
READING = ["∀X (ok(X) ↔ fine(X))"]


def nested(depth, opening="f(", closing=")"):
    return opening * depth + "X" + closing * depth


def repeated(template, count, separator=", "):
    return separator.join(template.format(i, i + 1) for i in range(count))


PAST_A_LIMIT = {
    "parentheses": f"p({nested(100_000, '(')}) :- q(X).",
    "unclosed": "p(" * 100_000 + ".",
    "functions": f"p({nested(100_000)}) :- q(X).",
    "sum": "p(" + "1+" * 100_000 + "1).",
    "signs": "p(" + "-" * 100_000 + "1).",
    "bars": f"p({nested(100_000, '|', '|')}) :- q(X).",
    "body": f"p :- {repeated('q({})', 50_000)}.",
    "disjunction": repeated("p({})", 2_000, "; ") + ".",
    "anonymous pools": f"p :- not q({repeated('(_;{})', 30)}).",
    "counted pools": f":- {{ ({repeated('({};{})', 30)}) < 1 }} 1.",
}

WITHIN_THE_LIMITS = {
    "interval": "p(1..1000000000).",
    "pools in a fact": f"p({repeated('({};{})', 30)}).",
    "pools in a body": f"p(X) :- r(X), {repeated('q(X,({};{}))', 30)}.",
    "pools in a cycle": f"p(0). p(X+1) :- p(X), {repeated('q(X,({};{}))', 30)}.",
    "pooled atoms": f"p :- {repeated('q({};{})', 30)}.",
    "deep functions": f"p({nested(990)}) :- q({nested(990)}), p(X).",
    "deep arithmetic": f"p({nested(490, '1+(')}) :- q(X).",
    "long sum": "p(" + "X+" * 990 + "1) :- q(X).",
    "deep pools": f"p({nested(990, '(1;')}) :- q(X).",
    "doubling equations": f"p(X0) :- q(X60), {repeated('X{0} = f(X{1},X{1})', 60)}.",
    "long body": f"p(X0) :- {repeated('q(X{},X{})', 2_500)}.",
    "long chain of equations": f"p(X0) :- {repeated('X{} = X{}+1', 2_500)}, q(X2500).",
    "long disjunction": repeated("p({})", 500, "; ") + ".",
    "long choice": "{" + repeated("p({})", 3_000, "; ") + "} = 1.",
    "long pool": f"p({repeated('{}', 100_000, ';')}).",
    "wide atom": f"p({repeated('X{}', 2_000)}) :- q({repeated('X{}', 2_000)}).",
    "many rules": repeated("p(X) :- q{}(X).", 20_000, "\n"),
    "circular constants": "#const a = b. #const b = a. p(1..a).",
}


@pytest.mark.parametrize("name", PAST_A_LIMIT)
def test_a_statement_past_a_limit(name):
    text = PAST_A_LIMIT[name] + REST
    assert codes("-", text=text, wrapper=CAP) == ["limit"]
    assert formulas("-", text=text, wrapper=CAP)["ok/1"] == READING


@pytest.mark.parametrize("name", WITHIN_THE_LIMITS)
@pytest.mark.parametrize("level", ["raw", "integer"])
def test_a_statement_within_the_limits(name, level):
    completion = report(
        "complete", "--level", level, "-", text=WITHIN_THE_LIMITS[name], wrapper=CAP
    )
    assert "partial" not in [it["status"] for it in completion["predicates"]]


@pytest.mark.parametrize("name", [*PAST_A_LIMIT, *WITHIN_THE_LIMITS])
def test_the_server(name):
    with Client(CAP).initialize() as client:
        text = REST + (PAST_A_LIMIT | WITHIN_THE_LIMITS)[name]
        document = Document(client, "untitled:a").open(text)
        assert ("limit" in document.codes()) == (name in PAST_A_LIMIT)
        assert READING[0] in document.hover(1, 0)
        for method in ("hover", "completion", "documentHighlight", "semanticTokens/full"):
            document.ask(method, 2, 1)


@pytest.mark.parametrize("line", ["edge({},{})", "p{}(X) :- q(X), r{}(X)"])
def test_lines_without_periods(line):
    text = repeated(line, 100_000, "\n") + "\nlast(1)\nend." + REST
    assert codes("-", text=text, wrapper=CAP) == ["syntax"] * 200 + ["limit"]
    predicates = report("complete", "-", text=text, wrapper=CAP)["predicates"]
    assert [it["name"] for it in predicates if it["status"] == "exact"] == ["ok/1"]
    assert "last/1" in [it["name"] for it in predicates if it["status"] == "partial"]


def test_deep_includes(tmp_path):
    for depth in range(300):
        (tmp_path / f"{depth}.lp").write_text(f'#include "{depth + 1}.lp".')
    (found,) = report("check", "0.lp", cwd=tmp_path, wrapper=CAP)["diagnostics"]
    assert (found["file"], found["code"]) == ("200.lp", "limit")


def test_a_file_past_the_limit(tmp_path):
    with open(tmp_path / "huge.lp", "w") as huge:
        huge.truncate(129 << 20)
    text = '#include "huge.lp".' + REST
    assert codes("-", text=text, cwd=tmp_path, wrapper=CAP) == ["limit"]
    assert formulas("-", text=text, cwd=tmp_path, wrapper=CAP)["ok/1"] == READING
    assert codes(tmp_path / "huge.lp", wrapper=CAP) == ["limit"]


def test_an_include_of_what_is_no_file(tmp_path):
    os.mkfifo(tmp_path / "pipe.lp")
    (tmp_path / "folder.lp").mkdir()
    text = '#include "pipe.lp". #include "/dev/zero". #include "folder.lp".'
    found = report("check", "-", text=text, cwd=tmp_path, wrapper=CAP)["diagnostics"]
    assert [(it["code"], it["message"].split(": ")[1]) for it in found] == [
        ("include", "it is a device or a pipe"),
        ("include", "it is a device or a pipe"),
        ("include", "it is a folder"),
    ]


def test_an_editor_gets_only_so_many_diagnostics(client):
    found = Document(client, "untitled:a").open("p(X).\n" * 1_500).diagnostics()
    assert len(found) == 1_001
    assert "500 more" in found[-1]["message"]
