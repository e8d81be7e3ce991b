"""Folders with made-up installations of solvers, so that no test sees those of the machine."""

import shlex
import sys
import time
from pathlib import Path

from harness.client import PATIENCE_SECONDS

PYTHON = shlex.quote(sys.executable)

# Without a `main` of its own, an application is native clingo.
NATIVE = """import os, sys, clingo, clingo.script
clingo.script.enable_python()
sys.path.append(".")
class Native(clingo.Application):
    program_name = "native"
Native.__abstractmethods__ = frozenset()
sys.exit(clingo.clingo_main(Native()))
"""

# No solver ends this in a lifetime, but the first answer set comes at once.
PIGEONS = """{ try }.
1 { in(P, 1..19) } 1 :- P = 1..20, try.
:- 2 { in(P, H) : P = 1..20 }, H = 1..19.
#minimize { 1 : not try }.
"""


def script(path: Path, body: str) -> Path:
    """Writes an executable, and returns its folder."""
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"#!/bin/sh\n{body}\n")
    path.chmod(0o755)
    return path.parent


def module(folder: Path) -> Path:
    return script(folder / "python3", f'exec {PYTHON} "$@"')


def bare_python(folder: Path) -> Path:
    return script(folder / "python3", f'exec {PYTHON} -S -E "$@"')


def native(folder: Path) -> Path:
    return script(folder / "clingo", f'exec {PYTHON} -I -c {shlex.quote(NATIVE)} "$@"')


def fake(folder: Path, body: str, version: str = "5.8.0") -> Path:
    """A clingo that tells its version, and otherwise runs `body`."""
    greeting = f'[ "$1" = --version ] && {{ echo clingo version {version}; exit; }}'
    return script(folder / "clingo", f"PATH=/usr/bin:/bin\n{greeting}\n{body}")


def wrapper(folder: Path) -> Path:
    """A clingo that never ends, with a deaf child. Their ids appear in the file `ids`."""
    ids = shlex.quote(str(folder / "ids"))
    return fake(folder, f"trap '' TERM\nsleep 999 &\necho $$ $! >{ids}~; mv {ids}~ {ids}\nwait")


def only(*folders: Path) -> tuple[str, str]:
    """A wrapper for the binary that gives it this PATH."""
    return ("env", "PATH=" + ":".join(map(str, folders)))


def eventually(test, what: str) -> None:
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not test():
        assert time.monotonic() < deadline, what
        time.sleep(0.02)


def is_alive(process: str) -> bool:
    try:
        return Path(f"/proc/{process}/stat").read_text().rpartition(") ")[2][0] != "Z"
    except OSError:
        return False


def await_start(folder: Path) -> list[str]:
    eventually((folder / "ids").exists, "the wrapper starts")
    return (folder / "ids").read_text().split()


def await_end(processes: list[str]) -> None:
    eventually(lambda: not any(map(is_alive, processes)), "the wrapper and its child end")
