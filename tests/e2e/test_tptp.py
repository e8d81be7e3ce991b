"""`prove --emit tptp` against CVC4. Later versions of it no longer read the format."""

import re
import subprocess
from pathlib import Path

import pytest

from e2e.commands import run

PROGRAMS = Path(__file__).parent.parent / "programs/prove"


def problems(text: str) -> list[str]:
    return re.split(
        r"^(?=% problem)", run("prove", "--emit", "tptp", "-", text=text).stdout, flags=re.M
    )[1:]


def cvc4(problem: str, *flags: str) -> str:
    result = subprocess.run(
        ["cvc4", "--lang=tptp", *flags], input=problem, capture_output=True, text=True
    )
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def test_a_prover_reads_all_problems():
    found = [it for path in sorted(PROGRAMS.glob("*.lp")) for it in problems(path.read_text())]
    assert sum("s_case_0" in problem for problem in found) >= 5
    for problem in found:
        cvc4(problem, "--parse-only")


@pytest.mark.parametrize(("relation", "is_true"), [(">=", True), (">", False)])
def test_a_conditional_term_keeps_its_meaning(relation, is_true):
    [problem, *_] = problems(f"{{ p(-3..3) }}.\n%@ claim p(X) -> |X| {relation} 0.\n")
    assert "s_case_0" in problem
    assert ("SZS status Theorem" in cvc4(problem, "--rlimit=200000")) == is_true


def test_names_that_are_spelled_alike_stay_apart():
    """The last one finds the numbers taken that would set it apart from the first."""
    texts = ["a_b", *(f"a_b_{number}" for number in range(30, 60)), "a~b"]
    facts = "".join(f'p("{text}").' for text in texts)
    [problem] = problems(f'{facts}\n%@ claim not p("a_b").\n')
    assert len(set(re.findall(r"^tff\(text_\w+, type, (\w+):", problem, re.M))) == len(texts)
