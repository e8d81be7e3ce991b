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


def complete(program: str | Path, level: str, notation: str = "unicode") -> dict:
    return _run(["complete", "--level", level, "--notation", notation], program)


def complete_as_text(program: str | Path, level: str, notation: str) -> str:
    return _output(["complete", "--level", level, "--notation", notation], program)


def diagnostics(program: str | Path) -> list[dict]:
    return _run(["check"], program)["diagnostics"]


def explain(program: str | Path, flags: list[str]) -> dict:
    return _run(["explain", *flags], program)


def profile(program: str | Path, flags: list[str]) -> dict:
    return _run(["profile", *flags], program)


def _run(arguments: list[str], program: str | Path) -> dict:
    text = _output([*arguments, "--format", "json"], program)
    try:
        return json.loads(text)
    except json.JSONDecodeError:
        command = " ".join(arguments)
        raise Disagreement("output is not JSON", command=command, text=text[:200]) from None


def _output(arguments: list[str], program: str | Path) -> str:
    file, text = (str(program), "") if isinstance(program, Path) else ("-", program)
    command = " ".join(arguments)
    try:
        run = subprocess.run(
            [binary(), *arguments, file],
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
    return run.stdout
