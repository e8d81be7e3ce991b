"""The wheel in the folder that WHEELS names, in a new virtual environment that is not on PATH."""

import json
import os
import subprocess
import venv
from pathlib import Path

import pytest
import yaml

from package.programs import CLAIMS, CONFLICT

ROOT = Path(__file__).parent.parent.parent


@pytest.fixture(scope="module")
def scripts(tmp_path_factory):
    [wheel] = Path(os.environ["WHEELS"]).resolve().glob("*.whl")
    home = tmp_path_factory.mktemp("café")
    venv.create(home, with_pip=True)
    scripts = home / ("Scripts" if os.name == "nt" else "bin")
    subprocess.run([scripts / "python", "-m", "pip", "install", "--quiet", wheel], check=True)
    return scripts


@pytest.fixture
def run(scripts, tmp_path):
    def run(command, *arguments, **files):
        for name, text in files.items():
            (tmp_path / f"{name}.lp").write_text(text)
        return subprocess.run(
            [scripts / command, *arguments, *(f"{name}.lp" for name in files)],
            cwd=tmp_path,
            env={**os.environ, "PATH": ""},
            capture_output=True,
            encoding="utf-8",
            timeout=300,
        )

    return run


def report(run, command, text):
    result = run("gringo-ls", command, "--format", "json", main=text)
    assert result.stdout, result.stderr
    return json.loads(result.stdout)


def test_it_solves(run):
    assert report(run, "solve", "p(1..2).")["answers"][0]["atoms"] == ["p(1)", "p(2)"]


def test_it_explains(run):
    assert sorted(it["line"] for it in report(run, "explain", CONFLICT)["conflict"]) == [1, 2]


def test_it_proves_and_refutes(run):
    claims = report(run, "prove", CLAIMS)["claims"]
    assert [it["verdict"] for it in claims] == ["proved", "refuted"]


def test_the_hooks_run_on_unrelated_files(run, tmp_path):
    hooks = yaml.safe_load((ROOT / ".pre-commit-hooks.yaml").read_text())
    check, layout = (hook["entry"].split() for hook in hooks)
    assert run(*check, a="#const n = 1.", b="#const n = 2.").returncode == 0
    assert run(*check, a="p.", b="p(X).").returncode == 1
    run(*layout, a="p:-q.\n")
    assert (tmp_path / "a.lp").read_text() == "p :- q.\n"
