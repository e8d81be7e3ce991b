"""Programs for the rewrites that span several rules. Each generator also makes near misses."""

from oracle.generators.dice import FUNCTIONS, RELATIONS, Dice, rule
from oracle.tune.bodies import extras
from oracle.tune.frames import choices, framed, headed


def aggregate(dice: Dice, key: str = "") -> str:
    """Its tuples may be equal, and their weights negative or no integers."""
    row = key or "J"
    function = dice.one_of("#sum", "#sum", "#sum", "#count", "", *FUNCTIONS)
    if not function:
        return dice.one_of(f"{{ p({row},V) }}", "{ q(X) : d(X); q(1) }", "{ not q(X) : d(X) }")
    options = (f"V : p({row},V)", f"V,J : p({row},V), d(J)", "W,X : q(X), w(X,W)", "-X : q(X)")
    options += ("X : q(X)", f"1,V : p({row},V)", "2,1 : not q(1)", "X,2 : q(X)", "1")
    return f"{function}{{ {'; '.join(dice.sample(options, dice.one_of(1, 1, 2)))} }}"


def sums(dice: Dice) -> tuple[list[str], list[str]]:
    """Rules for the totals, and two atoms that read them with the values S and T."""
    kind = dice.randrange(5)
    if kind == 4:
        rules = [f"{name}(S) :- S = {aggregate(dice)}." for name in ("u", "v")]
        total = dice.one_of(
            "s(X+Y) :- u(X), v(Y).", "s(S) :- u(X), v(Y), S = X-2*Y+1.", "s(X) :- u(X)."
        )
        return [*rules, dice.one_of(total, total, "s(X+L) :- u(X), lim(L).")], ["s(S)", "v(T)"]
    if kind == 0:
        rules = [f"{name}(S) :- S = {aggregate(dice)}." for name in ("s", "u")]
        return rules, ["s(S)", "u(T)"]
    if kind == 1:
        keys = dice.one_of(("a", "b"), ("1", "2"), ("1", "n"), ("a", "a"))
        rules = [f"s({key},V0) :- {aggregate(dice)} = V0." for key in keys]
        return rules, [f"s({keys[0]},S)", f"s({keys[1]},T)"]
    domain = dice.one_of("d(K)", "d(K)", "K = 1..2", "q(K)", "e(K,J)", "d(K), not q(K)")
    keys = dice.one_of(("1", "2"), ("X", "V"), ("K", "K+1"), ("_", "1"), ("K", "J"))
    return [f"s(K,S) :- {domain}, S = {aggregate(dice, 'K')}."], [
        f"s({keys[0]},S)",
        f"s({keys[1]},T)",
    ]


def bounded(dice: Dice, atoms: list[str]) -> str:
    limit = dice.one_of("1", "2", "n", "L", "L+1", "0")
    relation = dice.choice(RELATIONS)
    if dice.chance(0.5):
        side = dice.one_of("S", "S", "S", "S+1", "2*S", "-S", "|S|", "S*S", "S-L", "n-S")
        body = [atoms[0], f"{side} {relation} {limit}", *extras(dice, "S < 3", "S != 1", "t(S)")]
    else:
        forms = (
            "S ~ T",
            "S ~ T",
            "S ~ T+@",
            "S-T ~ @",
            "|S-T| ~ @",
            "S+T ~ @",
            "2*S ~ 3*T",
            "S*T ~ @",
        )
        body = [*atoms, dice.choice(forms).replace("~", relation).replace("@", limit)]
    if dice.chance(0.15):
        fixed = atoms[0].replace("S)", dice.one_of("1)", "n)", "L)", "L+1)", "0)"))
        body = [dice.negation(0.6) + fixed, *extras(dice, "d(K)", "d(X)", chance=0.6)]
    if dice.chance(0.08):
        body = [atoms[0], atoms[1].replace("T)", "S)")]
    body += ["lim(L)"] * any("L" in literal for literal in body)
    return headed(dice, body + extras(dice, "q(V)", "#count{ S0 : q(S0) } > 0", chance=0.08))


def minimised(dice: Dice, atoms: list[str]) -> str:
    weight = dice.one_of("S", "S", "S", "-S", "2*S", "S+1", "S-T", "S+T", "S*L", "L*(S-1)", "n*S")
    if dice.chance(0.25):
        weight = dice.one_of("|S-T|", "|S-T|", "(S-2*T)**2", "|S+T-n|", "|S-T|+S", "|S-T|*L")
    body = (
        atoms[: 1 + ("T" in weight)]
        + ["lim(L)"] * ("L" in weight)
        + extras(dice, "q(X)", "d(V)", "S > 0", chance=0.1)
    )
    keys = [name for name in "KXV" if any(f"({name}" in literal for literal in body)]
    terms = (
        weight + dice.one_of("", "", "@1") + "".join(f",{it}" for it in keys if dice.chance(0.85))
    )
    terms += dice.one_of("", "", "", ",S", ",c", ",S/2")
    other = extras(
        dice, ":~ q(X). [X]", ":~ q(X). [1,X]", ":~ p(K,V). [V,K]", ":~ q(X). [X@2]", chance=0.12
    )
    if dice.chance(0.5):
        return "\n".join([f":~ {', '.join(body)}. [{terms}]", *other])
    more = dice.one_of("", "", "", "; 1,X : q(X)")
    keyword = dice.one_of("#minimize", "#maximize")
    return "\n".join([f"{keyword}{{ {terms} : {', '.join(body)}{more} }}.", *other])


def inline(dice: Dice) -> str:
    rules, atoms = sums(dice)
    if dice.chance(0.15):
        rules, atoms = [], [f"{name} = {aggregate(dice)}" for name in "ST"]
        uses = [dice.one_of(bounded(dice, atoms), f":~ {atoms[0]}. [S]")]
    else:
        uses = [
            dice.one_of(bounded, bounded, minimised)(dice, atoms)
            for _ in range(dice.one_of(1, 1, 2))
        ]
    arity = 1 if atoms[0] == "s(S)" else 2
    atom = "s(1)" if arity == 1 else "s(1,1)"
    misses = (f"{atom}.", f"#defined s/{arity}.", f"{atom} :- q(1).", f"h :- not {atom}.")
    misses += (f"#show z : {atom}.", f"-{atom} :- q(2).", f"q(3) :- {atom}.", f"{{ h : {atom} }}.")
    lines = [*choices(dice), *rules, *uses, *extras(dice, *misses, chance=0.03)]
    return framed(dice, lines, (f"s/{arity}",))


def forbidden(dice: Dice) -> str:
    atom = dice.one_of(*["p(A,B)"] * 5, "p(1,B)", "p(B,B)", "p(_,B)", "q(B)", "p(V,B)", "p(A,B+1)")
    tests = ("not e(A,B)", "e(A,B)", "w(A,L), B > L", "B > 1", "lim(L), L < B", "B+1 > n", "A = B")
    tests += (
        "not t(B)",
        "w(B,_)",
        "not w(B,_)",
        "d(A)",
        "lim(K), not e(K,B)",
        "4/B = 2",
        "B = 1..2",
    )
    tests += ("not q(B)", "A*B != 2", "not not t(B)", "w(A,L), B+L < 2", "#count{ Z : e(B,Z) } > 0")
    chosen = [it for it in dice.sample(tests, dice.one_of(1, 1, 2)) if "A" in atom or "A" not in it]
    body = [atom, *(chosen or ["B < 2"])]
    guesses = choices(dice)
    if dice.chance(0.4):
        guesses[0] = dice.one_of(even_loop, disjunction)(dice)
    return framed(dice, [*guesses, rule("h" if dice.chance(0.05) else "", body)])


def even_loop(dice: Dice) -> str:
    """Some second rules do not make the first a guess."""
    domain = dice.one_of(
        "e(K,V)", "d(K), t(V)", "K = 1..2, V = 1..n", "q(K), t(V)", "e(K,V), w(V,_)"
    )
    own = [domain, "not r(K,V)", *extras(dice, "q(V)", "not q(K)", "not h(K)", chance=0.1)]
    other = [domain, dice.one_of(*["not p(K,V)"] * 6, "not p(V,K)", "not not p(K,V)", "p(K,V)")]
    other += extras(dice, "q(K)", "K != V", "not r(K,V)", "q(Z) : d(Z)", chance=0.08)
    partner = rule(dice.one_of(*["r(K,V)"] * 6, "r(V,K)", "r(K,K)", "{ r(K,V) }"), other)
    if dice.chance(0.3):
        partner = partner.replace("K", "X").replace("V", "K")
    return f"{rule(dice.one_of(*['p(K,V)'] * 8, 'p(K,V+1)', 'p(K,1..2)'), own)}\n{partner}"


def disjunction(dice: Dice) -> str:
    return dice.one_of(
        "p(K,V); r(K,V) :- e(K,V).",
        "p(K,V) : t(V) :- d(K).",
        "p(K,V) : V = 1..n; r(K,0) :- d(K).",
        "p(K,1); p(K,2); p(K,3) :- d(K).",
        "p(K,V) : q(V); r(K,K) :- d(K).",
        "p(K,V); not p(K,V) :- e(K,V).",
        "p(K,1..2); r(K,K) :- d(K).",
        "p(K,V+1); r(K,V) :- e(K,V).",
        "p(K,V); r(K,V) :- e(K,V).\np(K,V) :- r(K,V), q(K).\nr(K,V) :- p(K,V), q(K).",
    )


def closure(dice: Dice) -> str:
    link = dice.one_of("p(@,#)", "p(@,#)", "p(#,@)", "p(@,#), q(#)", "e(@,#)", "p(@,#), @ != #")

    def edge(one: str, other: str) -> str:
        return link.replace("@", one).replace("#", other)

    lines = [
        dice.one_of(*[f"c(X,Y) :- {edge('X', 'Y')}."] * 3, "c(X,X) :- d(X).", "c(X+1,Y) :- e(X,Y).")
    ]
    steps = [f"c(X,Y), {edge('Y', 'Z')}", f"{edge('X', 'Y')}, c(Y,Z)", "c(X,Y), c(Y,Z)"] * 3
    steps += ["c(X,Y), e(Y,Z)", "e(X,Y), c(Y,Z)", "c(Z,X)", "c(X,Y), c(Y,Z), X != Z"]
    steps += [
        "c(X,Y), p(Y,Z), not c(Z,X)",
        "c(X,Y), c(Z,Y)",
        "p(X,Y), c(Y,Z), Y != Z",
        "q(X), c(X-1,Z)",
    ]
    lines += [f"c(X,Z) :- {body}." for body in dice.sample(steps, dice.one_of(1, 1, 1, 2))]
    misses = ("c(X,X) :- d(X).", "c(X,Y) :- w(X,Y).", "c(2,1).", "#defined c/2.", "{ c(1,3) }.")
    misses += (
        "q(Y) :- c(1,Y).",
        "#show (X,Y) : c(X,Y).",
        "lim(X) :- c(X,1), #false.",
        "-c(2,1) :- q(1).",
    )
    lines += extras(dice, *misses, chance=0.04)
    reads = (
        "c(1,Y)",
        "c(Y,1)",
        "c(n,Y)",
        "t(S), c(S,Y)",
        "q(S), c(Y,S)",
        "c(2,Y)",
        "c(Y,Y)",
        "c(_,Y)",
    )
    reads += (
        "d(Y), not c(1,Y)",
        "e(S,Y), not c(S,Y)",
        "#count{ Z : c(1,Z) } = Y",
        "d(Y), c(Y,Z) : t(Z)",
    )
    lines += [headed(dice, [it], "Y") for it in dice.sample(reads, dice.one_of(1, 1, 1, 2))]
    return framed(dice, [*choices(dice, 0.2), *lines], ("c/2",))
