"""No text that a run without trust hands over has code in it, as clingo's own parser reads it."""

import contextlib
import os
import random

import pytest
from clingo import ast

from e2e import solvers

SEEDS = int(os.environ.get("GUARD_SEEDS", "600"))

SCRIPT = "#script (python) x #end."
CODE = [SCRIPT, '#include "bait.lp".', '#include \\"bait.lp\\".']
HARMLESS = [*(f'p("{it}").' for it in (SCRIPT, f"*% {SCRIPT}", f". {SCRIPT}")), f"% {SCRIPT}\n"]
HARMLESS += [f"%* {SCRIPT} *%", f"#! . {SCRIPT}\n", '% #include "bait.lp".\n', "a.", "\n"]
NOISE = ['"', '"\\q"', '"\\', "\\", "%*", "*%", "%", "#!", "\0", "\x1a", "\r", "&a{", "}", "."]
NOISE += ["#theory t{", "#", "'", "&", "#include", "#end", "(", ":-", '#include "b.lp".', "\n"]


def has_code(text):
    """bait.lp is a script, so a file that clingo opens counts too."""
    kinds = []
    with contextlib.suppress(RuntimeError):
        ast.parse_string(
            text, lambda it: kinds.append(it.ast_type), logger=lambda *_: None, message_limit=9999
        )
    return ast.ASTType.Script in kinds


def generated(rng):
    pools = rng.choices([HARMLESS, NOISE, CODE], [12, 6, 1], k=rng.randint(1, 6))
    return rng.choice(["", " "]).join(map(rng.choice, pools))


@pytest.fixture
def handed_over(open_file, tmp_path, monkeypatch):
    """The text that clingo gets for two files, or else the report's words."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "bait.lp").write_text(SCRIPT)
    seen = tmp_path / "seen"
    command = [str(solvers.fake(tmp_path / "bin", f"cat >{seen}") / "clingo")]
    included, main = open_file("b.lp", ""), open_file("a.lp", "")

    def handed_over(first, second):
        seen.unlink(missing_ok=True)
        included.edit({"text": first})
        main.edit({"text": f'#include "b.lp".\n{second}'})
        report = main.ask("gringo/solve", command=command)
        words = " ".join([report["headline"], *(it["text"] for it in report["messages"])])
        return (seen.read_bytes().decode(), None) if seen.exists() else (None, words)

    return handed_over


@pytest.mark.parametrize(
    ("first", "second", "cause"),
    [
        ("%* open", f'p("*% {SCRIPT}").', "comment is not closed"),
        ("", f'p("\\q. {SCRIPT}").', "runs only on request"),
        ("", 'p("\x1a").', "control character"),
        ("", 'p("\0").', "has errors"),
    ],
)
def test_what_clingo_would_misread_is_refused(handed_over, first, second, cause):
    assert cause in handed_over(first, second)[1]


def test_code_may_be_mentioned(handed_over):
    text, _ = handed_over(f"% {SCRIPT} \0 \x1a", f'p("{SCRIPT}"). #include <incmode>.')
    assert f'p("{SCRIPT}").' in text
    assert "\0" not in text


def test_generated_texts(handed_over):
    dangerous = passed = 0
    for seed in range(SEEDS):
        rng = random.Random(seed)
        first, second = generated(rng), generated(rng)
        dangerous += has_code(f"{first}\n{second}".replace('#include "b.lp".', ""))
        text, _ = handed_over(first, second)
        if text is not None:
            passed += SCRIPT in text
            assert not has_code(text), (first, second)
            assert not {"\0", "\x1a"} & set(text), (first, second)
    assert min(dangerous, passed) > SEEDS / 20
