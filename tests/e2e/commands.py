"""Runs the command line."""

import json
import subprocess

from harness.client import PATIENCE_SECONDS
from oracle.gringo_ls import binary


def run(*arguments, text="", cwd=None, wrapper=()):
    command = [*wrapper, binary(), *map(str, arguments)]
    return subprocess.run(
        command,
        input=text,
        cwd=cwd,
        capture_output=True,
        encoding="utf-8",
        timeout=PATIENCE_SECONDS,
    )


def report(command, *arguments, **options):
    result = run(command, "--format", "json", *arguments, **options)
    assert result.returncode in (0, 1), result.stderr
    return json.loads(result.stdout)


def codes(*arguments, **options):
    return [it["code"] for it in report("check", *arguments, **options)["diagnostics"]]


def formulas(*arguments, **options):
    return {
        it["name"]: it["formulas"] for it in report("complete", *arguments, **options)["predicates"]
    }
