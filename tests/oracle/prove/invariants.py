"""Encodings, and claims about them that need induction or a lemma, or would if they were true."""

from oracle.generators.dice import Dice, program

_RELATIONS = ("=", "≠", "<", "≤", "≤", ">", "≥", "≥")


def invariant_encoding(seed: int) -> str:
    dice = Dice(f"invariants {seed}")
    return program(["#const n = 2.", *dice.one_of(_walk, _relay, _countdown, _tour, _board)(dice)])


def _walk(dice: Dice) -> list[str]:
    """Something moves, or stays where it is."""
    start = dice.one_of("at(0,0).", "at(1,0).", "1 { at(0..1,0) } 1.", "{ at(X,0) : d(X) } = 1.")
    move = dice.one_of("X+1", "X+1", "X-1", "1-X", "X+2", "T")
    brake = dice.one_of(", not go(T)", ", not go(T)", ", not go(T)", "", ", not go(T), X != 2")
    return [
        start,
        f"{{ go(T) }} :- T = {dice.one_of('0', '0', '1')}..n-1.",
        f"at({move},T+1) :- at(X,T), go(T){dice.one_of('', '', ', X < 2')}.",
        f"at(X,T+1) :- at(X,T), T < n{brake}.",
        "seen(X) :- at(X,_).",
        "split(T) :- at(X,T), at(Y,T), X < Y.",
        f"lost(T) :- T = {dice.one_of('0', '1')}..n, not at(_,T).",
    ]


def _relay(dice: Dice) -> list[str]:
    """Two predicates derive each other."""
    step = dice.one_of("T+1", "T+1", "T+2")
    return [
        dice.one_of("on(0).", "on(1).", "on(0). { off(0) }.", "on(X) :- d(X), X = -1..1."),
        "{ go(T) } :- T = 0..n-1.",
        f"off({step}) :- on(T), go(T).",
        "on(T+1) :- off(T), go(T).",
        f"on(T+1) :- on(T), T < n{dice.one_of(', not go(T)', ', not go(T)', '')}.",
        f"off(T+1) :- off(T), T < n, not go(T){dice.one_of('', '', ', T != 1')}.",
        "split(T) :- on(T), off(T).",
        "lost(T) :- T = 0..n, not on(T), not off(T).",
        "seen(T) :- off(T).",
    ]


def _countdown(dice: Dice) -> list[str]:
    """Marks are handed down."""
    stop = dice.one_of("X > 0", "X > 0", "X > 1", "X > -1", "X > 0, X != 2", "X > 0, not go(X)")
    return [
        dice.one_of(
            "mark(X) :- d(X).", "mark(X-1) :- d(X).", "mark(n).", "mark(n). mark(X) :- d(X)."
        ),
        f"mark(X-{dice.one_of(1, 1, 1, 2)}) :- mark(X), {stop}.",
        "{ go(n) }.",
        "seen(X) :- d(X), not mark(X).",
    ]


def _tour(dice: Dice) -> list[str]:
    """A constraint demands a recursive predicate that the claims do not mention."""
    bound = dice.one_of("= 1", "= 1", "<= 1", ">= 1")
    return [
        "{ next(X,Y) : Y = 1..n } = 1 :- X = 1..n.",
        f":- Y = 1..n, not #count{{ X : next(X,Y) }} {bound}.",
        dice.one_of("met(1).", "met(Y) :- next(1,Y).", "met(1;2)."),
        "met(Y) :- met(X), next(X,Y).",
        f":- X = {dice.one_of('1..n', '1..n', '2..n', '1..n-1')}, not met(X).",
    ]


def _board(dice: Dice) -> list[str]:
    """Aggregates have a variable that no atom has as an argument."""
    lines = [
        f":- 2 {{ q(D-J,J) }}, D = {dice.one_of('2..2*n', '2..2*n', '2..2*n-2', '4..2*n')}.",
        f":- 2 {{ q(I,J) : D = I-J+n }}, D = {dice.one_of('1..2*n-1', '1..2*n-1', '1..n')}.",
        f":- {dice.one_of(2, 2, 3)} {{ q(I,J) : (I-1)/2 = A, (J-1)/2 = B }}, A = 0..n, B = 0..n.",
    ]
    return ["{ q(1..n,1..n) } 3.", *dice.sample(lines, 2)]


def invariant(dice: Dice, predicates: list[str]) -> str:
    relation, low = dice.choice(_RELATIONS), dice.one_of("0", "0", "1", "-1")
    limit, below = dice.one_of("0", "0", "1", "2", "-1", "n", "n"), dice.one_of("<", "≤")
    options = {
        "seen/1": [f"∀X (seen(X) → X {relation} {limit})", "∀X (seen(X) → X ∈ ℤ)"],
        "split/1": ["∀T ¬split(T)", f"∀T (split(T) → T {relation} {limit})"],
        "lost/1": ["∀T ¬lost(T)", f"∀T (lost(T) → T {relation} {limit})"],
        "at/2": [
            f"∀X, T (at(X, T) → X {relation} {dice.one_of('T', limit)})",
            f"∀T:ℤ ({low} ≤ T {below} n → ∃X at(X, T))",
            "∀X, Y, T (at(X, T) ∧ at(Y, T) → X = Y)",
        ],
        "on/1": [f"∀T (on(T) → T {relation} {limit})", "∀T (on(T) → ¬off(T))"],
        "next/2": [
            f"∀X (next(X, X) → X {dice.one_of('= 1', '≤ 2', '= n')})",
            f"∀X, Y (next(X, Y) ∧ next(Y, X) → X = 1 ∨ Y = 1{dice.one_of('', ' ∨ X = 2 ∨ Y = 2')})",
        ],
        "q/2": [
            f"∀I:ℤ, J:ℤ, K:ℤ, L:ℤ (q(I, J) ∧ q(K, L) ∧ {same} → I = K)"
            for same in ("I + J = K + L", "I - J = K - L", "I ≤ 2 ∧ J ≤ 2 ∧ K ≤ 2 ∧ L ≤ 2")
        ],
        "mark/1": [
            f"∀D:ℤ, E:ℤ (d(E) ∧ {low} ≤ D {below} E → mark(D))",
            f"∀D:ℤ, E (d(E) ∧ {low} ≤ D {below} E → mark(D))",
            f"∀D:ℤ, E:ℤ (mark(E) ∧ {low} ≤ D {below} E → mark(D))",
            f"∀D:ℤ ({low} ≤ D {below} n → mark(D))",
            f"∀D:ℤ ({low} ≤ D → mark(D))",
            f"∀D:ℤ (mark(D) → ∃E (d(E) ∧ D {below} E) ∨ D {below} n)",
        ],
    }
    return dice.choice([it for name in predicates for it in options.get(name, ())])
