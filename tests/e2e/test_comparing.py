"""What `compare` says beside its verdict, and `--strong`. The oracle tests the verdicts."""

import pytest

from e2e.commands import report
from harness.client import RequestError
from harness.document import position

PICK = "{ p(X) } :- d(X).\n"
STEPS = "#include <incmode>.\n#program step(t).\n{ p(t) }.\n"


@pytest.fixture
def compare(tmp_path):
    def run(old: str, new: str, *flags: str, seconds: int = 120) -> dict:
        (tmp_path / "old.lp").write_text(old)
        (tmp_path / "new.lp").write_text(new)
        return report(
            "compare", f"--time-limit={seconds}", *flags, "old.lp", "new.lp", cwd=tmp_path
        )

    return run


@pytest.mark.parametrize(
    ("old", "new", "change"),
    [
        (
            "#const n = 3. #const m = n*n. p(1..m).",
            "#const n = 4. #const m = n*n. p(1..m).",
            "`n` changed from `3` to `4`",
        ),
        ("#const imax = 3." + STEPS, "#const imax = 5." + STEPS, "`imax` changed from `3` to `5`"),
        (STEPS, "#const imin = 2." + STEPS, "`imin` changed from none to `2`"),
    ],
)
def test_a_changed_default_is_named(compare, old, new, change):
    found = compare(old, new)
    assert found["verdict"] == "equivalent"
    assert change in found["reason"]
    assert found["reason"].count("The default") == 1


def test_a_difference_has_what_each_program_does(compare):
    old, new = (f"{{ a }}. b :- a. #show a/0. :~ a. [{it}]" for it in ("2@1", "2"))
    assert compare(old, new)["counterexample"]["programs"] == {
        name: {"shown": ["a"], "hidden": ["b"], "costs": [{"priority": priority, "sum": 2}]}
        for name, priority in [("old", 1), ("new", 0)]
    }
    assert compare("a.", "a. :- a.")["counterexample"]["programs"]["new"] is None


def test_the_saved_instance_is_searched(compare, tmp_path):
    """The search would never guess these numbers."""
    (tmp_path / "data.lp").write_text("d(700;901;5).")
    (tmp_path / "gringo-ls.toml").write_text(
        '[[program]]\nfiles = ["new.lp"]\ninstance = { files = ["data.lp"] }\n'
    )
    found = compare(PICK, PICK + ":- p(X), p(Y), X*2 > Y+450, Y > X+150.")
    assert found["counterexample"]["facts"] == ["d(700)", "d(901)"]


def test_a_recursion_without_end_is_no_definition(compare):
    assert (
        compare("a. #show a/0.", "a. #show a/0. n(0). n(X+1) :- n(X).", seconds=3)["verdict"]
        == "unknown"
    )


@pytest.mark.parametrize(
    ("old", "new", "verdict"),
    [
        ("p(X) :- q(X), X > 0. q(1..2).", "p(X) :- q(X). q(1..2).", "different"),
        ("p(X+0) :- q(X). q(1).", "p(X) :- q(X). q(1).", "different"),
        (":- p(X), p(Y), X != Y.", ":- #count{ X : p(X) } > 1.", "equivalent"),
        ("a :- p, -p.", "", "equivalent"),
        ("#const n = 1. [override] p(n).", "#const n = 2. [override] p(n).", "different"),
        ("#const n = 1. [override] a.", "#const n = 2. [override] a.", "unknown"),
        ("#const n = 1. [override] a.", "#const n=1. [override] a. a :- a.", "equivalent"),
        ("#script (python)\nx = 1\n#end.", "#script (python)\nx = 2\n#end.", "unknown"),
        ("#minimize{ 1,X : p(X) }.", "#maximize{ -1,Y : p(Y) }.", "equivalent"),
        ("#minimize{ 1,X : p(X) }.", "#minimize{ 1,X,a : p(X) }.", "unknown"),
        ("a. #show a/0.", "a.", "unknown"),
        (STEPS + "q(t) :- p(t).", STEPS + "q(t) :- p(t), t > 0.", "equivalent"),
        (STEPS + "q(t) :- p(t).", STEPS + "q(t) :- p(t), t > 1.", "different"),
    ],
)
def test_rules_are_compared_for_any_program(compare, old, new, verdict):
    assert compare(old, new, "--strong")["verdict"] == verdict


@pytest.mark.parametrize("rules", ["", "a.", "p(n)."])
def test_a_changed_default_is_named_for_any_program(compare, rules):
    found = compare(f"#const n = 1. {rules}", f"#const n = 2. {rules}", "--strong")
    assert found["verdict"] == "equivalent"
    assert found["reason"].count("`n` changed from `1` to `2`") == 1


def test_a_selection_is_compared_with_what_stood_there(open_file, tmp_path):
    lines = ["#const n = 3.", "q(1..n).", "{ p(X) } :- q(X), X < n.", "r :- p(1).", "s :- r."]
    document = open_file("main.lp", "\n".join(lines))
    lines[2], lines[4] = "p(X) :- q(X), n > X, not not p(X).", "s :- not r."
    document.edit({"text": "\n".join(lines)})

    def selection(line: int) -> dict:
        return {"start": position(line, 1), "end": position(line, 4)}

    actions = document.ask("codeAction", range=selection(2), context={"diagnostics": []})
    [command] = [it["command"] for it in actions if it["title"].startswith("Compare")]
    found = document.ask("gringo/compare", other="saved", range=command["arguments"][0]["range"])
    assert found["verdict"] == "equivalent"
    assert [[it["label"] for it in node["children"]] for node in found["nodes"]] == [
        ["{ p(X) } :- q(X), X < n."],
        [lines[2]],
    ]
    assert (
        document.ask("gringo/compare", other="saved", range=selection(4))["verdict"] == "different"
    )
    with pytest.raises(RequestError, match="have not changed"):
        document.ask("gringo/compare", other="saved", range=selection(0))
    document.edit({"text": "\n".join([*lines[:4], "#program other.", "s :- r."])})
    with pytest.raises(RequestError, match="reaches beyond the selection"):
        document.ask("gringo/compare", other="saved", range=selection(4))
