"""The programs in `tests/programs`, in which `% is:` gives the right verdicts."""

import re
from pathlib import Path

import pytest

from oracle.prove.binary import Prover

PROGRAMS = Path(__file__).parent.parent.parent / "programs"


def examples(pattern: str):
    paths = sorted(PROGRAMS.glob(pattern))
    assert paths, pattern
    return pytest.mark.parametrize("path", paths, ids=lambda path: path.name)


def allowed(text: str) -> list[list[str]]:
    return [line.split(" or ") for line in re.findall(r"^% is: (.*)", text, re.MULTILINE)]


@examples("prove/*.lp")
def test_claims(path):
    text = path.read_text()
    for claim, verdicts in zip(Prover().prove(text), allowed(text), strict=True):
        assert claim["verdict"] in verdicts, claim


@examples("compare/*.old.lp")
def test_pair(path):
    old, new = path.read_text(), path.with_name(path.name.replace(".old.", ".new.")).read_text()
    [verdicts] = allowed(old)
    report = Prover().compare(old, new)
    assert report["verdict"] in verdicts, report
