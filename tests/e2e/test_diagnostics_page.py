"""Each example in docs/diagnostics.md gets its code before the change, and none after it."""

import re
from pathlib import Path

import pytest

from e2e.commands import report, run

PAGE = (Path(__file__).parent.parent.parent / "docs/diagnostics.md").read_text(encoding="utf-8")
EXAMPLES = dict(re.findall(r"^### `(\S+)`$.*?^```diff\n(.*?)^```$", PAGE, re.MULTILINE | re.DOTALL))


def complaints(example, dropped):
    text = "".join(f"{line[1:]}\n" for line in example.splitlines() if line[0] != dropped)
    found = report("check", "-", text=text)["diagnostics"]
    return [it["code"] for it in found if it["code"] not in ("non-tight", "locally-tight")]


@pytest.mark.parametrize("code", EXAMPLES)
def test_an_example(code):
    assert complaints(EXAMPLES[code], dropped="+") == [code]
    assert complaints(EXAMPLES[code], dropped="-") == []


def test_every_code_is_described(tmp_path):
    """The complaint about an unknown code lists the known ones."""
    (tmp_path / "gringo-ls.toml").write_text('[severity]\nunheard-of = "off"\n')
    (tmp_path / "a.lp").write_text("a.\n")
    result = run("check", "a.lp", cwd=tmp_path)
    listed = re.search(r"expected one of (.*)", result.stdout + result.stderr)
    known = {"configuration", *re.findall(r"`([a-z-]+)`", listed[1])}
    assert known == {*EXAMPLES, *re.findall(r"^\| `(\S+)` \|", PAGE, re.MULTILINE)}
