"""Makes a failing program, with one statement a line, as small as still fails."""

import re
from collections.abc import Callable, Iterator

_TOKEN = re.compile(r'"(?:[^"\\]|\\.)*"|:-|:~|\.\.|[(){}\[\];,:.]')
_CONSTANT = re.compile(r"(?:#const|% const:) *(\w+)")
_STRENGTH = {":-": 0, ":~": 0, ".": 0, ";": 1, ":": 2, ",": 3}


def shrink(program: str, still_fails: Callable[[str], bool]) -> str:
    """`still_fails` must say no to text that is no program: cuts are made blindly."""
    lines, before = program.splitlines(), None
    while lines != before:
        before = lines
        for index in reversed(range(len(lines))):
            rest = lines[:index] + lines[index + 1 :]
            if not _declares_used_constant(lines[index], rest) and still_fails(_text(rest)):
                lines = rest
        for index in range(len(lines)):
            lines = _shrink_line(lines, index, still_fails)
    return _text(lines)


def _text(lines: list[str]) -> str:
    return "".join(f"{line}\n" for line in lines)


def _declares_used_constant(line: str, others: list[str]) -> bool:
    """Without its value an integer placeholder would make right formulas false."""
    declared = _CONSTANT.match(line)
    uses = [other for other in others if not other.startswith("%")]
    return bool(declared) and any(re.search(rf"\b{declared[1]}\b", other) for other in uses)


def _shrink_line(lines: list[str], index: int, still_fails) -> list[str]:
    while not _CONSTANT.match(lines[index]):
        for shorter in sorted(dict.fromkeys(_cuts(lines[index])), key=len):
            attempt = [*lines[:index], shorter, *lines[index + 1 :]]
            if still_fails(_text(attempt)):
                lines = attempt
                break
        else:
            break
    return lines


def _cuts(line: str) -> Iterator[str]:
    """The line without one literal, element, condition, argument or negation."""
    for negation in re.finditer(r"\bnot ", line):
        yield line[: negation.start()] + line[negation.end() :]
    for marks in _separators_by_bracket(line):
        for number, (start, end, strength) in enumerate(marks[1:-1], 1):
            earlier = [mark for mark in marks[:number] if mark[2] <= strength]
            later = [mark for mark in marks[number + 1 :] if mark[2] <= strength]
            kept = line[: earlier[-1][1]]
            tail = line[later[0][0] :]
            yield line[:start].rstrip() + " " * tail.startswith((":", "}")) + tail
            yield kept + " " * line.startswith(" ", len(kept)) + line[end:].lstrip()


def _separators_by_bracket(line: str) -> Iterator[list[tuple[int, int, int]]]:
    """For the line and each bracket: the spans and strengths of its separators and its ends."""
    stack = [[(0, 0, -1)]]
    for token in _TOKEN.finditer(line):
        if token[0] in "({[":
            stack.append([(*token.span(), -1)])
        elif token[0] in ")}]" and len(stack) > 1:
            yield [*stack.pop(), (*token.span(), -1)]
        elif token[0] in _STRENGTH:
            stack[-1].append((*token.span(), _STRENGTH[token[0]]))
    yield [*stack[0], (len(line), len(line), -1)]
