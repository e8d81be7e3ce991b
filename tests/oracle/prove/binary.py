"""Runs `prove` and `compare` with a chosen set of solvers."""

import json
import os
import shlex
import shutil
import subprocess
import sys
from dataclasses import dataclass, replace
from pathlib import Path
from tempfile import TemporaryDirectory

from oracle import gringo_ls
from oracle.outcome import Disagreement

# The first line of a problem has the limit on work.
_Z3 = """read -r options
case $options in *:rlimit\\ [0-9][0-9][0-9][0-9][0-9][0-9][0-9]*) echo unknown; exit;; esac
{{ echo "$options(set-option :rlimit {work})"; {edit}; }} | {z3} "$@"
"""

# A short attempt of z3 spends much of its time on the page faults of its first tables.
_QUICK_START = {"GLIBC_TUNABLES": "glibc.malloc.hugetlb=1"}

_BLIND = """for word; do
shift; [ "$word" = --models=24 ] && word=--models=1; set -- "$@" "$word"
done
{sed} -E 's/^:- not \\S*violated[.]$/:- #true./' | """


@dataclass(frozen=True)
class Prover:
    """z3 makes only its short attempts. Its own count of work ends them, and not the clock."""

    seconds: float = 120
    # For one attempt, in the units of z3. The default is that of gringo-ls.
    work: int = 200_000

    # Without clingo no counterexample hides a false proof that would have come later.
    has_clingo: bool = True
    # A blind clingo finds no counterexample either. It gives so few answer sets to guess lemmas
    # from that many guesses are false. Where nothing is open, it would pass for a proof.
    is_blind: bool = False
    # A script for sed, through which all problems pass on their way to z3.
    tampering: str = ""
    # So many false claims about one program also go to z3 alone. `None` is all.
    most_alone: int | None = 2

    def alone(self) -> "Prover":
        """For what is false. All attempts are made, so they are shorter."""
        return replace(self, has_clingo=False, work=min(self.work, 15_000))

    def blind(self) -> "Prover":
        return replace(self, is_blind=True)

    def prove(self, program: str) -> list[dict]:
        return self._run("prove", [program])["claims"]

    def compare(self, old: str, new: str, *flags: str) -> dict:
        return self._run("compare", [old, new], *flags)

    def _run(self, command: str, programs: list[str], *more: str) -> dict:
        with TemporaryDirectory() as name:
            folder = Path(name)
            self._install_solvers(folder)
            files = [folder / f"{number}.lp" for number in range(len(programs))]
            for file, program in zip(files, programs, strict=True):
                file.write_text(program, encoding="utf-8")
            flags = ["--format", "json", "--time-limit", str(self.seconds), *more]
            run = subprocess.run(
                [gringo_ls.binary(), command, *flags, *files],
                env=os.environ | _QUICK_START | {"PATH": name},
                capture_output=True,
                encoding="utf-8",
            )
        if run.returncode not in (0, 1, 2) or not run.stdout:
            raise Disagreement("gringo-ls fails", status=run.returncode, stderr=run.stderr[:400])
        if "rejects the problem" in run.stdout or "stopped with an error" in run.stdout:
            raise Disagreement("a solver rejects what it is given", output=run.stdout)
        return json.loads(run.stdout)

    def _install_solvers(self, folder: Path):
        z3 = Path(sys.executable).with_name("z3")
        if not z3.exists():
            raise RuntimeError(f"{z3} is missing: install tests/requirements.txt")
        sed, z3, python = map(shlex.quote, (shutil.which("sed"), str(z3), sys.executable))
        edit = f"{sed} -E {shlex.quote(self.tampering)}"
        scripts = {"z3": _Z3.format(edit=edit, z3=z3, work=self.work)}
        if self.has_clingo:
            blinding = _BLIND.format(sed=sed) * self.is_blind
            scripts["python3"] = f'{blinding}exec {python} "$@"'
        for name, script in scripts.items():
            (folder / name).write_text(f"#!/bin/sh\n{script}\n")
            (folder / name).chmod(0o755)
