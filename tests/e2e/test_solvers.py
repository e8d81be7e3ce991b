"""Which clingo runs, and that none outlives its request."""

import shutil
import subprocess

import pytest

from e2e import solvers
from e2e.commands import report, run
from oracle.gringo_ls import binary

OLD = """echo '{\n  "Solver": "clingo version 5.4.1",\n  "Result": "UNSATISFIABLE",'"""


def solver(*folders, text="a."):
    return report("solve", "-", text=text, wrapper=solvers.only(*folders))["solver"]


def complaint(*folders, text="a."):
    result = run("solve", "-", text=text, wrapper=solvers.only(*folders))
    assert result.returncode == 2
    return result.stderr


def test_a_recent_native_clingo_wins_over_some_python(tmp_path):
    found = solver(solvers.module(tmp_path / "a"), solvers.native(tmp_path / "b"))
    assert found.startswith("native 5.")


def test_an_old_clingo_is_the_last_resort(tmp_path):
    old, bare = solvers.fake(tmp_path / "a", OLD, "5.4.1"), solvers.bare_python(tmp_path / "b")
    assert solver(old, bare, solvers.module(tmp_path / "c")).endswith("(Python module)")
    assert solver(old, bare).startswith("clingo 5.4.1 (outdated")


def test_an_active_environment_costs_no_other_process(tmp_path):
    environment = solvers.module(tmp_path / "venv/bin")
    (tmp_path / "venv/pyvenv.cfg").touch()
    later = solvers.script(tmp_path / "later/clingo", f": >{tmp_path}/asked")
    assert solver(environment, later).endswith("(Python module)")
    assert not (tmp_path / "asked").exists()


def test_the_python_beside_the_executable_needs_no_path(tmp_path):
    shutil.copy(binary(), solvers.module(tmp_path / "venv/bin") / "gringo-ls")
    (tmp_path / "link").symlink_to(tmp_path / "venv/bin/gringo-ls")
    command = [tmp_path / "link", "solve", "-"]
    result = subprocess.run(command, input="a.", env={}, capture_output=True, text=True)
    assert "(Python module)" in result.stdout


def test_a_script_goes_to_a_clingo_that_can_run_it(tmp_path):
    folders = solvers.fake(tmp_path / "a", "exit 1"), solvers.module(tmp_path / "b")
    assert solver(*folders, text="#script (python)\n#end.").endswith("(Python module)")
    assert "runs Lua scripts" in complaint(*folders, text="#script (lua)\n#end.")


def test_a_missing_clingo_comes_with_its_cure(tmp_path):
    assert "`pip install clingo`" in complaint(solvers.bare_python(tmp_path))


def test_a_project_cannot_supply_the_solver(tmp_path):
    solvers.native(tmp_path)
    result = run("solve", "-", text="a.", cwd=tmp_path, wrapper=("env", "PATH=.:"))
    assert "clingo is not installed" in result.stderr


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("echo last words >&2; kill -SEGV $$", "SIGSEGV"),
        ("echo last words >&2; exit 3", "last words"),
        ("echo Answer: 1", "did not answer in clingo's JSON format"),
    ],
)
def test_a_crash_is_no_verdict(tmp_path, body, expected):
    assert expected in complaint(solvers.fake(tmp_path, body))


def test_endless_output_is_cut(tmp_path):
    wrapper = solvers.only(solvers.fake(tmp_path, "exec cat /dev/zero"))
    summary = report("solve", "-", text="a.", wrapper=wrapper)["summary"]
    assert summary.startswith("Stopped at the limit of 256 MB of output")


def test_the_time_limit_ends_a_wrapper_and_its_child(tmp_path):
    wrapper = solvers.only(solvers.wrapper(tmp_path))
    solved = report("solve", "-", "--time-limit=3", text="a.", wrapper=wrapper)
    assert solved["result"] == "unknown"
    solvers.await_end(solvers.await_start(tmp_path))


def test_they_die_with_a_killed_gringo_ls(tmp_path):
    command = [*solvers.only(solvers.wrapper(tmp_path)), binary(), "solve", "-"]
    with subprocess.Popen(command, stdin=subprocess.DEVNULL) as process:
        started = solvers.await_start(tmp_path)
        process.kill()
    solvers.await_end(started)
