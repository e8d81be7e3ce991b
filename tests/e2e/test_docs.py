"""The tables from program to formula in the docs say what the binary says."""

import re
from pathlib import Path

import pytest

from e2e.commands import report

ROOT = Path(__file__).parent.parent.parent


def rows(page):
    found = re.findall(r"\| `([^`]*[.\]])` \| (`.*`) \|$", (ROOT / page).read_text(), re.MULTILINE)
    assert found, page
    return [(program, re.findall("`([^`]*)`", formulas)) for program, formulas in found]


@pytest.mark.parametrize(("program", "formulas"), rows("README.md") + rows("docs/semantics.md"))
def test_a_row(program, formulas):
    completion = report("complete", "-", text=program)
    entries = completion["predicates"] + completion["constraints"] + completion["objectives"]
    shown = [it for entry in entries if entry["status"] != "input" for it in entry["formulas"]]
    assert shown == formulas
