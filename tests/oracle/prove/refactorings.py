"""Pairs of programs that count, add up or recurse in different ways.

Each family has a few spellings of one idea, and near misses that break one condition of the law
which would make them equal. Nothing here says which is which: clingo does.
"""

from oracle.generators.dice import Dice, program

_PICK = "{ p(X) } :- d(X).\n#show p/1."
_ARCS = "{ c(X,Y) } :- e(X,Y).\n#show c/2."


def _total(dice: Dice, base: str, *spellings: str) -> list[str]:
    """Two literal lists that bind S, as what is shown, bounded or minimized."""
    use = dice.one_of(
        "total(S) :- {}.\n#show total/1.",
        "#const n = 1.\n:- {}, S > n.",
        ":~ {}. [S]",
    )
    return [program([base, use.format(it)]) for it in _two(dice, spellings)]


def _two(dice: Dice, spellings: tuple[str, ...]) -> list[str]:
    """One is mostly the first, which is the plainest."""
    if dice.chance(0.7):
        return dice.sample([spellings[0], dice.choice(spellings[1:])], 2)
    return dice.sample(spellings, 2)


def parts(dice: Dice) -> list[str]:
    tags = [("a,", "b,"), ("", "b,"), ("", ""), ("a,", "a,"), ("f(X),", "f(1),"), ("1,", "X,")]
    one, other = dice.choice(tags)
    second = dice.one_of("d(X)", "d(X), not p(X)", "p(X), X > 0")
    kind, weight = dice.one_of(("#count", ""), ("#sum", "X,"), ("#sum", "2,"), ("#sum+", "X,"))
    halves = [f"{kind}{{ {weight}X : {it} }}" for it in ("p(X)", second)]
    return _total(
        dice,
        _PICK,
        f"A = {halves[0]}, B = {halves[1]}, S = A+B",
        f"S = {kind}{{ {weight}{one}X : p(X); {weight}{other}X : {second} }}",
        f"S = {kind}{{ {weight}X : d(X) }}",
    )


def factors(dice: Dice) -> list[str]:
    factor, key = dice.one_of("2", "-1", "0", "1"), dice.one_of(",X", ",X", "")
    weight = dice.one_of("1", "X")
    return _total(
        dice,
        _PICK,
        f"T = #sum{{ {weight},X : p(X) }}, S = {factor}*T",
        f"S = #sum{{ {factor}*{weight}{key} : p(X) }}",
        f"S = #sum+{{ {factor}*{weight}{key} : p(X) }}",
        f"S = #sum{{ {dice.one_of(factor, '-X', '2*X')}{key} : p(X) }}",
    )


def maps(dice: Dice) -> list[str]:
    limit = dice.one_of("", ":- c(X,Y), c(X,Z), Y != Z.", ":- c(X,Y), c(Z,Y), X != Z.")
    kind, tuples = dice.one_of(
        ("#count", ("X,Y", "Y,X", "X", "Y", "f(X,Y),a")),
        ("#sum", ("Y,X", "Y", "Y,X,a", "Y,X,Y", "1,X,Y")),
    )
    return _total(dice, f"{_ARCS}\n{limit}", *(f"S = {kind}{{ {it} : c(X,Y) }}" for it in tuples))


def averages(dice: Dice) -> list[str]:
    """The second program adds what may follow from a bound on each group."""
    most = dice.chance(0.6)
    bound = dice.one_of(1, 2) if most else 1
    rules = [
        "#const n = 2.",
        f"{{ c(X,G) : G = 1..n }} {dice.one_of('= 1', '= 1', '<= 1', '>= 1')} :- d(X).",
        f":- G = 1..n, #count{{ X : c(X,G) }} {'>' if most else '<'} {bound + (not most)}.",
    ]
    slack = dice.one_of("", "", "-1" if most else "+1")
    total = f"#count{{ X : d(X) }} {'>' if most else '<'} {bound + (not most)}*n{slack}"
    return [program(rules), program([*rules, f":- n > 0, {total}."])]


def onto(dice: Dice) -> list[str]:
    fewer = ":- N = #count{{ X : d(X) }}, #count{{ Y : h(Y) }} {} N."
    rules = [
        f"{{ c(X,Y) : h(Y) }} {dice.one_of('= 1', '= 1', '<= 1')} :- d(X).",
        dice.one_of(":- c(X,Y), c(Z,Y), X != Z.", ":- c(X,Y), c(Z,Y), X < Z.", ""),
    ]
    if dice.chance(0.3):
        return [program(rules), program([*rules, fewer.format(dice.one_of("<", "<="))])]
    rules.append(fewer.format(dice.one_of("!=", ">", "<")))
    return [program(rules), program([*rules, ":- h(Y), not c(_,Y)."])]


def subtotals(dice: Dice) -> list[str]:
    kind, weight = dice.one_of(("#count", "1"), ("#sum", "Y"))
    each = f"t(X,S) :- e(X,_), S = {kind}{{ Y : c(X,Y) }}."
    by_group = f"{each}\n#minimize{{ S{dice.one_of(',X', ',X', ',X', '')} : t(X,S) }}."
    body = dice.one_of("c(X,Y)", "c(X,Y)", "c(X,Y), X != Y")
    key = dice.one_of("X,Y", "Y,X", "X,Y", "X", "Y")
    return [program([_ARCS, it]) for it in (by_group, f":~ {body}. [{weight},{key}]")]


def costs(dice: Dice) -> list[str]:
    level = dice.one_of("", "@1", "@X")
    spellings = (
        f"#minimize{{ 1{level},X : p(X) }}.",
        f":~ p(X). [1{level},pick,X]",
        f"#maximize{{ -1{level},X : p(X) }}.",
        f"#maximize{{ 1{level},X : p(X) }}.",
        f"#minimize{{ 1{level} : p(X) }}.",
        f"#minimize{{ 1{level},X,a : p(X), X > 0; 1{level},X,b : p(X), X <= 0 }}.",
        f"#minimize{{ 2{level},X : p(X); -1{level},X : p(X) }}.",
        "#minimize{ 1@2,X : p(X) }.",
        ":~ N = #count{ X : p(X) }. [N]",
    )
    return [program([_PICK, it]) for it in _two(dice, spellings)]


def closures(dice: Dice) -> list[str]:
    def closure(step: str) -> str:
        return f"r(X,Y) :- c(X,Y).\nr(X,Z) :- {step}.\nseen(Y) :- r(1,Y)."

    spellings = (
        closure("r(X,Y), c(Y,Z)"),
        closure("c(X,Y), r(Y,Z)"),
        closure("r(X,Y), r(Y,Z)"),
        closure("c(X,Y), c(Y,Z)"),
        closure("r(X,Y), c(Z,Y)"),
        closure("r(X,Y), c(Y,Z), not r(Z,Z)"),
        "seen(Y) :- c(1,Y).\nseen(Z) :- seen(Y), c(Y,Z).",
        "s(Y) :- c(1,Y).\ns(Z) :- s(Y), c(Y,Z).\nseen(Y) :- s(Y).",
        "s(1).\ns(Z) :- s(Y), c(Y,Z).\nseen(Y) :- s(Y).",
        "s(Y) :- c(1,Y).\n{ s(Z) } :- s(Y), c(Y,Z).\nseen(Y) :- s(Y).",
    )
    use = dice.one_of("#show seen/1.", ":- e(_,Y), not seen(Y).", ":- seen(1).")
    return [program([_ARCS, it, use]) for it in _two(dice, spellings)]


def chains(dice: Dice) -> list[str]:
    up = dice.chance(0.5)
    step, guard, order = ("+", "T < 2", "<") if up else ("-", "T > 0", ">")
    step += dice.one_of("1", "1", "1", "2")
    guard = dice.one_of(guard, guard, guard, f"{guard}, T != 1", f"{guard}, not q(T)")
    base = "{ p(0..2); q(0..2) }.\n#show p/1.\n#show q/1."
    direct = f":- p(S), q(T), S {order}{dice.one_of('=', '=', '=', '')} T."
    chained = f"by(T) :- p(T).\nby(T{step}) :- by(T), {guard}.\n:- q(T), by(T)."
    return [program([base, it]) for it in (direct, chained)]


def closed_inputs(dice: Dice) -> list[str]:
    closure = dice.one_of("e(Y,X) :- e(X,Y).", "e(X,Z) :- e(X,Y), e(Y,Z).")
    test = dice.one_of("p(X), p(Y)", "p(X), not p(Y)", "p(X), p(Y), X < Y", "p(X), p(Y), X != Y")
    rules = program(["{ p(1..2) }.\n#show p/1.", f":- e(X,Y), {test}."])
    return dice.sample([rules + closure + "\n", rules], 2)


def shared(dice: Dice) -> list[str]:
    """What both have meets a helper that changes."""
    common = dice.one_of(
        f"#external on(X) : q(X). [{dice.one_of('true', 'free')}]\n#show on/1.",
        "#external on(1..2). [free]\nlit(X) :- on(X), q(X).\n#show lit/1.",
        "#edge (X,1) : q(X).",
        "#edge (X,2;2,1) : q(X).",
    )
    spellings = (
        "q(X) :- p(X).",
        "q(X) :- p(X), d(X).",
        "q(X) :- d(X), not not p(X).",
        "q(X) :- p(X), X != 1.",
        "q(X) :- p(X).\nq(3) :- p(X), not p(X).",
    )
    return [program([_PICK, common, it]) for it in _two(dice, spellings)]


def odd_loops(dice: Dice) -> list[str]:
    spellings = (
        ":- p(1).",
        "bad :- p(1), not bad.",
        "bad(X) :- p(X), X = 1, not bad(X).",
        "bad :- p(1), not bad.\nbad :- p(2).",
        "bad(X) :- p(X), X = 1, not bad(2).",
        "bad :- p(1), not not bad.",
        "bad(1) :- p(1).\nbad(X+1) :- bad(X), X < 3, not bad(3).",
        "bad(1) :- p(2).\nbad(X+1) :- bad(X), X < 3, not bad(3).",
        "bad :- p(1), not worse.\nworse :- bad.",
        "bad :- p(1), not good.\ngood :- not bad.",
        "",
    )
    return [program([_PICK, it]) for it in _two(dice, spellings)]


def defaults(dice: Dice) -> list[str]:
    fixed = dice.one_of("", " [override]")
    spellings = ("n = 1.", "n = 2.", "n = 1. [override]", "n = 2. [override]")
    rules = f"#const m = n+1.{fixed}\n{{ p(1..m) }}."
    return [program([f"#const {it}", rules]) for it in _two(dice, spellings)]


def shown_terms(dice: Dice) -> list[str]:
    spellings = (
        "#show q(X) : p(X).",
        "q(X) :- p(X).",
        "#show q(X) : p(X), X != 1.",
        "#show Y : p(X), Y = q(X).",
        "q(X) :- p(X), d(X).\n#show p/1.\n#show q/1.\n#show d/1.",
    )
    return [program(["{ p(X) } :- d(X).", it]) for it in _two(dice, spellings)]


FAMILIES = (
    parts, factors, maps, averages, onto, subtotals, costs, closures, chains, closed_inputs,
    shared, odd_loops, defaults, shown_terms,
)  # fmt: skip


def pair(seed: int) -> list[str]:
    """The families take turns."""
    return FAMILIES[seed % len(FAMILIES)](Dice(f"refactorings {seed}"))
