"""The binary on the example programs."""

import pytest

from oracle import gringo_ls
from oracle.checks import recursion
from oracle.tests.examples import COMPLETED, examples, expected_tightness, name_of


@pytest.mark.parametrize("path", COMPLETED, ids=name_of)
def test_verdict(path):
    expected = expected_tightness(path.read_text("utf-8"))
    assert gringo_ls.complete(path, "integer")["tightness"] == expected


@pytest.mark.parametrize("level", gringo_ls.LEVELS)
@pytest.mark.parametrize("path", COMPLETED, ids=name_of)
def test_theorems_and_cycles(path, level):
    recursion.check(path.read_text("utf-8"), [level])


@pytest.mark.parametrize("path", examples("diagnostics"), ids=name_of)
def test_errors_are_those_in_the_file_name(path):
    errors = {each["code"] for each in gringo_ls.diagnostics(path) if each["severity"] == "error"}
    assert errors == {path.name.partition("-")[0]} - {"ok"}


def test_a_loop_that_nothing_starts_is_never_true():
    (path,) = (path for path in COMPLETED if path.stem == "self-support")
    assert "never-true" in {diagnostic["code"] for diagnostic in gringo_ls.diagnostics(path)}
