"""What clingo and gringo-ls say about a program that has one statement a line."""

import json
import re
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

import clingo

from oracle import gringo_ls
from oracle.outcome import NotRun

_GIVEN = re.compile(r"^% const: *(\w+)=(\S+)", re.MULTILINE)
_MESSAGE = re.compile(r"<(?:block>:(\d+)|[^>]*>:\d+):\S+ (error|info): ([^:\n]*)")


@dataclass(frozen=True)
class Message:
    line: int | None  # None for one about `-c`
    severity: str
    text: str


def given_constants(program: str) -> dict[str, str]:
    return dict(_GIVEN.findall(program))


def ground(program: str, constants: dict[str, str]) -> tuple[list[Message], set[str]]:
    """The messages of clingo, and the names of the atoms that it finds possible."""
    texts: list[str] = []
    options = [f"--const={name}={value}" for name, value in constants.items()]
    names: set[str] = set()
    try:
        control = clingo.Control(options, lambda _, text: texts.append(text), 100_000)
        control.add(program)
        control.ground([("base", [])])
        names = {atom.symbol.name for atom in control.symbolic_atoms}
    except RuntimeError as error:
        if not any(": error: " in text for text in texts):
            raise NotRun(f"clingo fails without a message: {error}") from None
    found = (match for text in texts if (match := _MESSAGE.match(text)))
    messages = [Message(int(it[1]) if it[1] else None, it[2], it[3]) for it in found]
    if any("syntax error" in message.text for message in messages):
        raise NotRun("clingo rejects it: syntax error")
    return messages, names


def as_whole_program(program: str) -> list[dict]:
    """The diagnostics when gringo-ls.toml lists the program, with the constants of its comments."""
    values = (f"{name} = {json.dumps(value)}" for name, value in given_constants(program).items())
    with TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "main.lp").write_text(program)
        (folder / "gringo-ls.toml").write_text(
            f'[[program]]\nfiles = ["main.lp"]\nconstants = {{ {", ".join(values)} }}\n'
        )
        return gringo_ls.diagnostics(folder / "main.lp")
