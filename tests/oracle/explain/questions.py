"""Generated programs with a question in comments: `% atom:`, `% expect:` and `% unwanted:`."""

import re

from oracle.generators.completion import completion_program
from oracle.generators.dice import Dice, program, rule
from oracle.generators.recursion import recursive_program
from oracle.outcome import NotRun
from oracle.solver import Solver


def annotations(text: str, key: str) -> list[str]:
    return re.findall(rf"^% {key}: *(.+)$", text, re.MULTILINE)


def questioned_program(seed: int) -> str:
    """About half of them have no answer set, mostly for constraints on their own ground atoms."""
    dice = Dice(f"explain {seed}")
    text = dice.weighted((7, completion_program), (3, recursive_program))(seed)
    try:
        control = Solver(text).control
    except NotRun:
        return text
    atoms = sorted(str(atom.symbol) for atom in control.symbolic_atoms) or ["p"]
    facts = {str(atom.symbol) for atom in control.symbolic_atoms if atom.is_fact}
    varying = [atom for atom in atoms if atom not in facts] or atoms
    derived = [atom for atom in atoms if not re.match(r"[cde]\(|t$", atom)] or atoms

    def literal() -> str:
        return dice.one_of("", "not ") + dice.choice(varying)

    lines = []
    if dice.chance(0.5):
        for _ in range(dice.randint(1, 5)):
            head = dice.weighted((12, ""), (1, "x"), (1, f"{{ {dice.choice(varying)} }} 0"))
            body = [literal() for _ in range(dice.one_of(1, 1, 2))]
            lines.append(rule(head, body + ["not x"] * (head == "x")))
        if dice.chance(0.1):
            lines += [rule("y1", [literal(), "not y2"]), "y2 :- not y3.", "y3 :- not y1."]
        if dice.chance(0.4):
            lines.append(dice.one_of(":- not c(X), d(X).", ":- c(X).", "2 { c(X) : d(X) }."))
    lines += [f"% expect: {literal()}" for _ in range(dice.weighted((5, 0), (3, 1), (2, 2)))]
    atom = dice.choice(derived)
    if dice.chance(0.15):
        atom = re.sub(r"\b\d\b", str(dice.randint(0, 3)), atom, count=1)
    question = dice.weighted((7, "atom"), (2, "unwanted"), (1, None))
    if question == "atom":
        lines.append(f"% atom: {dice.choice(varying) if dice.chance(0.2) else atom}")
    elif question == "unwanted":
        unwanted = [dice.choice(varying) for _ in range(dice.randint(1, 2))]
        lines += [rule("", [*unwanted, literal(), literal()]), ":- c(X), c(Y), d(X), X < Y - 1."]
        lines += [f"% unwanted: {it}" for it in unwanted]
    if dice.chance(0.25):
        lines.append(f":~ {literal()}. [{dice.randint(-2, 3)}@{dice.randint(0, 1)}]")
        lines.append(
            dice.one_of("#minimize{ X : c(X); 1@1 : d(X) }.", "#maximize{ X,Y : c(X), d(Y) }.")
        )
    if dice.chance(0.1):
        lines += [
            f"#const most = {dice.randint(0, 2)}.",
            ":- #count{ X : c(X); X : d(X) } != most.",
        ]
    return text + program(lines)
