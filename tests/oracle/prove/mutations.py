"""Edits of a program. Some keep its meaning, and most come close."""

import re

from oracle.generators.dice import Dice

# Declarations and the rules that leave a predicate open stay as they are.
_FIXED = re.compile(r":~|#(?!sum|count|min\b|max\b)|(\{ )?[de]\(")
_SLIPS = [
    (" <= ", " < "), (" < ", " <= "), (" >= ", " > "), (" > ", " != "), (" != ", " < "),
    (" = ", " >= "), ("not not ", ""), ("not ", "not not "), ("+1", "+2"), ("-1", "+1"),
    ("1..", "0.."), ("#sum{", "#sum+{"), ("#sum{", "#count{"), ("(X)", "(X+0)"), ("(X)", "(|X|)"),
    ("(X)", "(-X)"), ("(X)", "(X/2*2)"), ("(X,Y)", "(Y,X)"), (", d(X)", ""),
    ("c(X)", "not not c(X)"),
]  # fmt: skip
_CONDITIONS = ("X = X", "X > -1", "X != a", "X < #sup", "|X| >= 0", "d(X)", "X != f(1)", "X*X >= 0")


def mutant(dice: Dice, program: str, predicates: list[str]) -> str:
    lines = program.splitlines()
    editable = [number for number, line in enumerate(lines) if not _FIXED.match(line)]
    number = dice.choice(editable)
    edit = dice.weighted(
        (4, _slip), (2, _narrowed), (2, _with_special_case), (2, _through_helper), (1, _renamed),
        (1, _loosened), (1.5, _with_loop), (1, lambda *_: ""),
    )  # fmt: skip
    lines[number] = edit(dice, lines[number], predicates)
    return "\n".join(lines) + "\n"


def _slip(dice: Dice, line: str, _) -> str:
    places = [(it.span(), new) for old, new in _SLIPS for it in re.finditer(re.escape(old), line)]
    (start, end), new = dice.choice(places) if places else ((0, 0), "")
    return line[:start] + new + line[end:]


def _narrowed(dice: Dice, line: str, _) -> str:
    condition = dice.choice(_CONDITIONS) if "(X)" in line else dice.one_of("1 < 2", "not d(0)")
    return line.replace(":- ", f":- {condition}, ", 1)


def _with_special_case(dice: Dice, line: str, predicates: list[str]) -> str:
    return f"{line}\n{dice.one_of(_narrowed, _narrowed, _slip)(dice, line, predicates)}"


def _through_helper(dice: Dice, line: str, predicates: list[str]) -> str:
    head, neck, body = line.partition(":- ")
    used = [name[0] for name in predicates if name[1:] == "/1" and f" {name[0]}(" in f" {body}"]
    if not used:
        return line
    name = dice.choice(used)
    helper = f"aux(X) :- {name}(X)."
    helper = dice.one_of(
        helper, helper, _narrowed(dice, helper, predicates), "aux(X) :- aux(X).\n" + helper
    )
    return head + neck + re.sub(rf"(?<![\w-]){name}\(", "aux(", body, count=1) + f"\n{helper}"


def _renamed(_, line: str, __) -> str:
    return re.sub(r"\bX\b", "Other", line)


def _loosened(_, line: str, __) -> str:
    head, neck, body = line.removesuffix(".").partition(" :- ")
    return f"{head.strip('{} ') if head.startswith('{') else '{ ' + head + ' }'}{neck}{body}."


def _with_loop(dice: Dice, line: str, predicates: list[str]) -> str:
    """The completion cannot tell a choice from an atom that supports itself."""
    if choice := re.fullmatch(r"\{ (\w+\(X\)) \} :- (.*)", line):
        return f"{choice[1]} :- {choice[1]}, {choice[2]}" + f"\n{choice[1]} :- d(X), X = 2."
    head = re.match(r"[p-w](\(X\))?(?= :- )", line)
    return f"{line}\n{head[0]} :- {head[0]}." if head else _slip(dice, line, predicates)


_DIRECTIVE = re.compile(r"#(show \S+ :|minimize|maximize|const [jm]|edge|external switch)|:~")
_DIRECTIVE_SLIPS = [
    ("#minimize", "#maximize"), ("#maximize{ 1", "#minimize{ -1"),
    ("#maximize{ X", "#minimize{ -X"),
    (",X", ",tag,X"), (",X", ""), ("@1", ""), ("@1", "@2"), ("= 1.", "= 2."), ("= 2.", "= 1+1."),
    (" [override]", ""), ("X+1", "1+X"), ("f(X)", "f(X+0)"), (" : ", " : X != 1, "),
    (" : ", " : X = X, "), ("[free]", "[false]"), ("1..2", "1..1"), ("(X,", "(X+0,"),
]  # fmt: skip


def directive_mutant(dice: Dice, program: str, predicates: list[str]) -> str:
    """An edit of a directive, or of a rule that the directives meet."""
    lines = program.splitlines()
    numbers = [number for number, line in enumerate(lines) if _DIRECTIVE.match(line)]
    if not numbers or dice.chance(0.4):
        return mutant(dice, program, predicates)
    number = dice.choice(numbers)
    slips = [slip for slip in _DIRECTIVE_SLIPS if slip[0] in lines[number]]
    lines[number] = (
        lines[number].replace(*dice.choice(slips), 1) if slips and dice.chance(0.9) else ""
    )
    return "\n".join(lines) + "\n"
