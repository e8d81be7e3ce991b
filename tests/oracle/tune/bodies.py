"""Programs for the rewrites of a single rule. Each generator also makes near misses."""

from itertools import combinations

from oracle.generators.dice import RELATIONS, Dice
from oracle.tune.frames import choices, framed, headed, stepped

ORDERS = ("<", "<=", ">", ">=")


def around(dice: Dice, tested: str, function: float = 0.4) -> str:
    if dice.chance(0.08):
        return stepped(dice, tested)
    return framed(dice, [*choices(dice, function), tested])


def extras(dice: Dice, *literals: str, chance: float = 0.2) -> list[str]:
    return [literal for literal in literals if dice.chance(chance)]


def copies(dice: Dice, names: str) -> list[str]:
    """Literals for each name, in which `@` stands for it. Now and then a copy has a flaw."""
    own = [dice.one_of("p(@,S)", "p(S,@)", "p(@,_)", "p(@,X@)", "q(@)", "p(@,S+1)", "p(f(@),S)")]
    more = ("d(@)", "not q(@)", "@ > 0", "e(@,S)", "e(@,Y@)", "w(X@,T)", "not e(@,_)", "@+1 != 2")
    own += extras(dice, *more, "q(1..2)", "@ = 1..n", "U = @\\2", chance=0.08)
    body = [literal.replace("@", name) for name in names for literal in own]
    if dice.chance(0.1):
        body.append(
            dice.one_of("d(A)", "not q(B)", "A+B > 2", "e(A,B)", "#count{ Z : e(A,Z) } > 0")
        )
    return body + extras(dice, "d(S)", "not q(S)", "lim(L)", "q(Z) : e(S,Z)", chance=0.1)


def at_most(dice: Dice) -> str:
    names = dice.one_of("AB", "AB", "AB", "ABC", "ABC", "ABCD")
    body = copies(dice, names)
    if len(names) == 2 and dice.chance(0.2):
        return around(dice, f"{dice.one_of('A = B', 'A <= B', 'A != B')} :- {'; '.join(body)}.")
    links = dice.one_of(list(combinations(names, 2)), list(zip(names, names[1:], strict=False)))
    relation = dice.one_of("!=", "<", ">", None)
    body += [f"{a} {relation or dice.one_of('!=', '<', '<', '>', '<=')} {b}" for a, b in links]
    if dice.chance(0.15):
        body = ["p(A,X)", "p(B,Y)", dice.one_of("(A,X) != (B,Y)", "(A,X) < (B,Y)", "(A,X) < (Y,B)")]
        body += extras(dice, "X = Y", "X != Y", "not A = B")
    variables = "S" if any("S" in literal for literal in body) else ""
    return around(dice, headed(dice, body, "A" if dice.chance(0.1) else variables))


def diagonal(dice: Dice) -> str:
    equation = dice.one_of(
        *("R-C = S-D", "R+C = S+D", "S-R = D-C", "S-R = C-D", "R+D = S+C", "R = S+C-D"),
        *("|R-S| = |C-D|", "S-R = |D-C|", "|C-D| = R-S", "R/2 = S/2", "C\\2 = D\\2", "-C = -D"),
        *("2*R+C = 2*S+D", "C-D = 0", "R-C = S-D+1", "R+S = C+D", "(C,R/2) = (D,S/2)"),
        *("R*C-S*D = 0", "R+C+L = S+D+L", "C*L = D*L", "|C| = |D|", "|R+S| = |C+D|"),
    )
    apart = dice.one_of("R < S", "R != S", "R > S", "C != D", "(R,C) != (S,D)", "R <= S")
    body = ["p(R,C)", "p(S,D)", apart, equation] + ["lim(L)"] * ("L" in equation)
    body += extras(dice, "C != D", "q(R), q(S)", "q(R)", "C/2 = D/2", "C < D", chance=0.1)
    return around(dice, headed(dice, body, "L" if "L" in equation else ""), 0.1)


def ordered(dice: Dice) -> str:
    body = ["p(A,X)", "p(B,Y)", dice.one_of("A != B", "X != Y", "(A,X) != (B,Y)", "A+X != B+Y")]
    symmetric = ("e(A,B), e(B,A)", "X+Y > 2", "|X-Y| < 2", "X != Y", "not q(A), not q(B)", "X = Y")
    lopsided = ("e(A,B)", "X-Y > 0", "X < Y", "q(A)", "X+0 = Y", "-X = Y", "X-Y = A-B", "X*Y = 2")
    body += extras(dice, *symmetric) + extras(dice, *lopsided, chance=0.06)
    return around(dice, headed(dice, body, "A X+Y" if dice.chance(0.2) else ""))


def join(dice: Dice, variables: str, length: int) -> list[str]:
    def atom() -> str:
        one, other = dice.sample(variables, 2)
        forms = ("p({},{})", "p({},{})", "e({},{})", "q({})", "p({},{}+1)", "p({},f({}))", "d({})")
        return dice.choice(forms).format(one, other)

    return [atom() for _ in range(length)]


def tests(dice: Dice, body: list[str]) -> tuple[list[str], str]:
    """Further literals over the variables of a body, and those variables."""
    known = sorted({letter for letter in "".join(body) if letter.isupper()})
    one, other, third = (dice.choice(known) for _ in range(3))
    return extras(
        dice,
        f"not p({one},{other})",
        f"{one} {dice.choice(RELATIONS)} {other}",
        f"{one}+{other}-{third}+{dice.choice(known)} {dice.choice(RELATIONS)} 2",
        f"#count{{ Z : p({one},Z) }} < 2",
        f"q(Z) : e({third},Z)",
        f"not q({third}+(0..1))",
        f"not not h({other})",
        chance=0.12,
    ), " ".join(known)


def project(dice: Dice) -> str:
    body = join(dice, "ABCDEF", dice.randint(1, 3))
    more, variables = tests(dice, body)
    return around(dice, headed(dice, body + more, variables))


def split(dice: Dice) -> str:
    body = join(dice, "ABCD", dice.randint(3, 4))
    if dice.chance(0.2):
        body = ["q(A)", "q(B)", "p(C,D)", f"A+2*B-C+D {dice.choice(RELATIONS)} n"]
    more, variables = tests(dice, body)
    return around(dice, headed(dice, body + more, variables))


def solve(dice: Dice) -> str:
    left = dice.one_of(
        "X+Y", "X-Y", "2*X+Y", "X*X-Y", "-X", "X-Y+Y", "3*Y", "X+Y+Z", "X/2-Y", "-Y-X"
    )
    right = dice.one_of("Z", "n", "0", "Z+1", "-Z", "2*Z", "X+Z", "a", "0*Z", "1..2", "Z-n")
    relation = dice.one_of("=", "=", "=", "=", "<=")
    body = ["p(X,Y)", dice.one_of("q(Z)", "t(Z)", "p(Z,_)"), f"{left} {relation} {right}"]
    return around(dice, headed(dice, body, "X Y Z"))


def neighbours(dice: Dice) -> str:
    distance = dice.one_of(
        *("|X-U|", "|X-U| + |Y-V|", "|X-U| * |Y-V|", "|(X-U)*(Y-V)|", "2*|X+U| + |Y-V| + 1"),
        *("|X-U| - |Y-V|", "|X-U| * (Y-V)", "|Y-V| - 1", "|X-2*U|", "|Y-V-X|"),
    )
    bound = dice.one_of("0", "1", "1", "2", "2", "n", "L", "L-1", "-1")
    body = ["p(X,Y)", dice.one_of("p(U,V)", "e(U,V)"), "lim(L)"]
    body.append(f"{distance} {dice.one_of('=', '=', '=', '<=', '<', '>', '!=')} {bound}")
    return around(dice, headed(dice, body, "X U V"))


def two_values(dice: Dice) -> str:
    first = dice.one_of("p(A,X)", "p(A,X)", "p(1,X)", "q(X)", "w(A,X)", "p(_,X)")
    second = dice.one_of("p(B,Y)", "p(B,Y)", "p(2,Y)", "p(Y,B)", "p(_,Y)", "p(A+1,Y)", "s(B,Y)")
    body = [first, second, dice.one_of("X != Y", "X != Y", "Y != X", "X+1 != Y", "X != Y+1")]
    body += extras(dice, "e(A,B)", "A < B", chance=0.4) + extras(
        dice, "t(Y)", "not q(X)", chance=0.1
    )
    tested = headed(dice, body, "A" if "A" in first else "X")
    if "s(" in second:
        keys = dice.one_of("d(K)", "d(K), lim(L)")
        tested += f"\ns(K,S) :- {keys}, S = #count{{ V : p(K,V){', V < L' * ('L' in keys)} }}."
        return framed(dice, [*choices(dice), tested])
    return around(dice, tested, 0.7)


def chain(dice: Dice) -> str:
    left = dice.one_of("T", "T", "T", "T", "T-S", "T+1", "n-T", "2*T", "-T")
    right = dice.one_of("S", "S", "S", "S+D", "S-1", "D", "S*2", "f(S)")
    first = dice.one_of("p(A,S)", "p(A,S)", "p(1,S)", "q(S)", "w(A,S)")
    second = dice.one_of("p(B,T)", "p(B,T)", "p(2,T)", "p(_,T)", "q(T)", "p(T,S)", "p(T,T)")
    body = [first, second, f"{left} {dice.choice(ORDERS)} {right}"] + ["lim(D)"] * ("D" in right)
    body += extras(dice, "e(A,B)", "not q(T)", "T != 2", "t(T)", "e(T,A)", chance=0.1)
    if dice.chance(0.35):
        comparison = f"T {dice.choice(ORDERS)} {dice.one_of('S', 'S', 'S', 'S+1', 'B')}"
        forms = ("@ : $", "#false : $, @", "not $ : t(T), @", "$ : T = 1..n, @", "{ $ : @ } = 0")
        forms += ("#count{ T : $, @ } < 1", "#count{ T+1 : $, @ } = 0", "#count{ T : $, @ } < 2")
        body = [first, dice.choice(forms).replace("@", comparison).replace("$", second)]
        body += extras(dice, "d(B)", "q(T) : d(T)", chance=0.3)
    return framed(dice, [*choices(dice, 0.6), headed(dice, body, "S S S T")])


def maximum(dice: Dice) -> str:
    def element() -> str:
        return dice.one_of(
            *("T : p(J,T)", "T : p(K,T)", "T,J : p(J,T)", "T+D : p(J,T), w(J,D)", "T : q(T)", "0"),
            *(
                "T : t(T), not q(T)",
                "T : p(J,T), J != K",
                "T,J+1 : p(J,T)",
                "-T : q(T)",
                "K : q(_)",
            ),
        )

    elements = "; ".join(element() for _ in range(dice.one_of(1, 1, 1, 2)))
    body = [f"M = {dice.one_of('#max', '#min')}{{ {elements} }}"]
    body += [dice.one_of("d(K)", "q(K)", "K = 1..2")] * ("K" in elements and dice.chance(0.9))
    body += extras(dice, "M > 1", "t(M)", "not q(M)", chance=0.1)
    tested = f"h(K,M) :- {', '.join(body)}, d(K)." if dice.chance(0.3) else headed(dice, body, "M")
    return framed(dice, [*choices(dice, 0.6), tested])
