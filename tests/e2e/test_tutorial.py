"""The tutorial's commands print what it shows. A block that names a file adds to that file."""

import re
import shlex
from pathlib import Path

from e2e.commands import run

PAGE = Path(__file__).parents[2] / "docs/tutorial.md"


def test_the_tutorial(tmp_path):
    commands = 0
    for language, name, text in re.findall(r"```(\w+) ?(\S*)\n(.*?)```", PAGE.read_text(), re.S):
        if language == "clingo":
            with (tmp_path / name).open("a") as file:
                file.write(text)
            continue
        for command, shown in re.findall(r"^\$ gringo-ls (.*)\n([^$]*)", text, re.M):
            printed = run(*shlex.split(command), cwd=tmp_path).stdout
            pattern = ".*".join(map(re.escape, re.split("…\n?", shown)))
            assert re.fullmatch(pattern, printed, re.S), printed
            commands += 1
    assert commands == PAGE.read_text().count("$ gringo-ls") > 0
