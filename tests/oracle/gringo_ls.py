"""Runs the binary under test, which the environment variable GRINGO_LS names."""

import json
import os
import subprocess
from pathlib import Path

from oracle.outcome import Disagreement

LEVELS = ("raw", "simplified", "integer", "readable")
_SECONDS = 30


def binary() -> str:
    path = os.environ.get("GRINGO_LS", "")
    if not (os.path.isfile(path) and os.access(path, os.X_OK)):
        raise RuntimeError(f"GRINGO_LS must be the path of the gringo-ls binary, not {path!r}")
    return path


def complete(program: str | Path, level: str) -> dict:
    return _run(["complete", "--level", level], program)


def diagnostics(program: str | Path) -> list[dict]:
    return _run(["check"], program)["diagnostics"]


def explain(program: str | Path, flags: list[str]) -> dict:
    return _run(["explain", *flags], program)


def _run(arguments: list[str], program: str | Path) -> dict:
    file, text = (str(program), "") if isinstance(program, Path) else ("-", program)
    command = " ".join(arguments)
    try:
        run = subprocess.run(
            [binary(), *arguments, "--format", "json", file],
            input=text,
            capture_output=True,
            encoding="utf-8",
            timeout=_SECONDS,
        )
    except subprocess.TimeoutExpired:
        raise Disagreement("gringo-ls hangs", command=command) from None
    if run.returncode not in (0, 1):
        stderr = run.stderr.strip()[:400]
        raise Disagreement("gringo-ls fails", command=command, status=run.returncode, stderr=stderr)
    try:
        return json.loads(run.stdout)
    except json.JSONDecodeError:
        raise Disagreement("output is not JSON", command=command, text=run.stdout[:200]) from None
