"""clingo confirms each warning about values, tuples and atoms.

Every generated rule has an instance. Each has one doubtful place, which clingo judges.
"""

import re

from oracle import gringo_ls
from oracle.generators.dice import FUNCTIONS, Dice, program
from oracle.outcome import Disagreement, NotRun
from oracle.warnings.messages import as_whole_program, ground

_STATEMENTS = 8
_VALUES = (
    ("1..3",), ("2", "5"), ('"12"', '"rome"'), ("red", "green", "blue"), ("f(1)", "f(2)", "g(red)"),
    ("(1,red)", "(2,blue)"), ("size",), ("1", '"2"'), ("n",), ("on(a,1)", "4"), ("-red",),
)  # fmt: skip
_OPERANDS = ("X", "X", "X", "X", "1", "2", "size", "n", "name", '"s"', "f(X)", "(X,)", "#sup")
_OPERATIONS = (
    "{0}+{1}", "{0}*{1}", "{0}-1", "2/{0}", "{0}/0", "{0}\\(2-2)", "{0}**2", "|{0}|", "~{0}",
    "-{0}", "{0}&{1}", "(1..{0})", "({0}..{1})", "f({0}+1)", "new-york", "{0}",
)  # fmt: skip
_PATTERNS = (
    "1", "4", "9", "1+1", "3..4", "red", "gren", "rome", '"rome"', '"Rome"', '"2"', "12", "size",
    "n", "f(_)", "f(3)", "f(red)", "g(Y)", "h(Y)", "f(Y,_)", "(Y,red)", "(_,_,_)", "on(a,Y)",
    "-red", "Y+1", "w(Y)", "w(f(1))", "w(red)",
)  # fmt: skip
_CONFIRMATIONS = {
    "no-value": ("operation undefined", "interval undefined"),
    # `#maximize` negates its weights, and a head adds to them.
    "ignored-tuple": ("ignored", "operation undefined"),
    "global-in-tuple": ("global variable",),
}


def info_program(seed: int) -> str:
    dice = Dice(f"infos {seed}")
    statements = ["#const size = 3.", '#const name = "x".', "{ c }."]
    statements += [f"d{index}({';'.join(dice.choice(_VALUES))})." for index in range(3)]
    for index in range(3, 6):
        source, other = (f"d{dice.randrange(index)}" for _ in range(2))
        form = dice.one_of(
            "{0}(X) :- {1}(X).",
            "{{ {0}(X) : {1}(X) }}.",
            "{0}(w(X)) :- {1}(X), c.",
            "{0}(Y) :- {1}(X), Y = (X,1).",
            "{0}(X) :- {1}(X). {0}(X) :- {2}(X).",
            "{0}(X) :- {1}(X). {0}(Y) :- {0}(f(Y)).",
            "{0}(N) :- N = #count{{ X : {1}(X) }}.",
        )
        statements.append(form.format(f"d{index}", source, other))
    return program(statements + [_statement(dice, f"r{index}") for index in range(_STATEMENTS)])


def _statement(dice: Dice, head: str) -> str:
    source = f"d{dice.randrange(6)}"
    first, second = dice.choices(_OPERANDS, k=2)
    operation = dice.choice(_OPERATIONS).format(first, second)
    weight, function = dice.one_of(first, first, "-1"), dice.choice(FUNCTIONS)
    modifier = dice.one_of("sign", "level", "true", "lvl", "1")
    return dice.weighted(
        (4, f"{head}({operation}) :- {source}(X)."),
        # Without `X` in the head, clingo would stop at the first instance that makes it a fact.
        (1, f"{head}(X) :- {source}(X), Z = {operation}."),
        (1, f"{{ {head}({operation}) : {source}(X) }}."),
        (5, f"{head} :- {source}({dice.choice(_PATTERNS)})."),
        (2, f"{head} :- {function}{{ {weight},X : {source}(X), c }} > 1."),
        (0.5, f"{head} :- {function}{{ : c }} > 0."),
        (1, f"{head} :- {source}(X), {function}{{ 1,{first} : c }} > 0."),
        (1, f"{function}{{ {weight},X : {head}(X) : {source}(X) }} > 1."),
        (1, f":~ {source}(X), c. [{first}@{dice.one_of('1', second)},X]"),
        (1, f"{dice.one_of('#minimize', '#maximize')}{{ {first},X : {source}(X), c }}."),
        (1, f"#heuristic c : {source}(X). [{first}@{dice.one_of('1', '-1')},{modifier}]"),
    )


def check(text: str) -> list[str]:
    lines = dict(enumerate(text.splitlines(), 1))
    whole = as_whole_program(text)
    labels, unreported = _confirm(lines, whole, {})
    # What is said of an open program must survive any number for `n`.
    _confirm(lines, gringo_ls.diagnostics(text), {"n": "2"})
    return labels + ["infos without a warning"] * len(unreported)


def _confirm(
    lines: dict[int, str], diagnostics: list[dict], constants: dict[str, str]
) -> tuple[list[str], set[int | None]]:
    """Returns the confirmed codes, and the lines about which only clingo speaks."""
    messages, possible = ground(program(list(lines.values())), constants)
    if any(it.severity == "error" for it in messages):
        raise NotRun("clingo rejects it")
    if not possible >= set(re.findall(r"\bd\d", "".join(lines.values()))):
        raise NotRun("a rule has no instance")
    confirmed, reported = [], set()
    for diagnostic in diagnostics:
        line, code = diagnostic["line"], diagnostic["code"]
        if code in _CONFIRMATIONS:
            said = [it.text for it in messages if it.line == line]
            holds = any(words in it for it in said for words in _CONFIRMATIONS[code])
        elif code == "unmatched" and (head := re.match(r"r\d+", lines[line])):
            holds = head[0] not in possible
        else:
            continue
        if not holds:
            kind = f"clingo does not confirm `{code}`"
            raise Disagreement(kind, statement=lines[line], message=diagnostic["message"])
        confirmed.append(code)
        reported.add(line)
    return confirmed, {it.line for it in messages} - reported
