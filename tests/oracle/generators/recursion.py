"""Recursive programs, close to the line between harmless cycles and real loops.

The arguments of every head range over the domain `d`, so grounding ends. A program has a
direction: most of its steps go that way, and the rest are near misses.
"""

import re

from oracle.generators.dice import FUNCTIONS, RELATIONS, Dice, atom, conditioned, program, rule

# A step is the argument in the head, the argument in the body, and what relates them.
# `H` and `B` stand for variables.
Step = tuple[str, str, str]

_DOWN = [
    ("H", "H-1", ""), ("H", "H-1", ""), ("B+1", "B", ""), ("H", "H-2", ""), ("H", "B", "B < H"),
    ("H", "B", "H > B"), ("H", "B", "H = B+1"), ("H", "B", "B = H-1"), ("H", "B", "B+1 <= H"),
    ("H", "B", "not B >= H"), ("H", "B", "0 <= B < H"), ("H", "B", "H-B = 1"), ("2", "1", ""),
    ("H+1", "H-1", ""), ("H", "H-(1..2)", ""), ("H", "(H-1;H-2)", ""), ("H", "B", "B = 0..H-1"),
    ("H", "B", "B <= H, B != H"),
]  # fmt: skip
_UP = [
    ("H", "H+1", ""), ("H", "H+1", ""), ("B-1", "B", ""), ("H", "B", "H < B"), ("0", "1", ""),
    ("H", "B", "B = H+1"), ("H", "B", "B >= H+1"), ("H", "B", "not B <= H"), ("H", "1+H", ""),
    ("H", "H-(-1)", ""), ("H", "B", "B-H > 0"), ("H", "B", "-B < -H"),
]  # fmt: skip
_LEVEL = [("H", "H", ""), ("H", "H", ""), ("H", "B", "B = H"), ("H", "H+0", ""), ("1", "1", "")]
_ERRATIC = [
    ("H", "B", ""), ("H", "B", "B != H"), ("H", "B", "B <= H"), ("H", "B", "B >= H"),
    ("H", "B", "B < H+1"), ("H", "B", "not B < H"), ("H", "2-H", ""), ("H", "-H", ""),
    ("2*B", "B", ""), ("H", "H/2", ""), ("H", "|H-1|", ""), ("(B+1)\\2", "B", ""), ("H", "_", ""),
    ("H", "H-(0..1)", ""), ("H", "(H-1;H+1)", ""), ("H", "B", "e(H,B)"), ("H", "B", "e(B,H)"),
    ("H", "H-B", ""), ("H", "H*H", ""), ("H", "1", ""), ("1", "B", ""), ("H", "H-n", ""),
    ("H", "B", "not 0 <= H <= B"), ("H", "B", "|H-B| = 1"), ("B+n", "B", ""), ("1", "n", ""),
    ("H", "B", "B = 0..H"), ("H", "B", "B-1 < H"), ("0..1", "1", ""), ("H", "B", "2*B < H"),
]  # fmt: skip
_GROWING = [
    ("f(B)", "B", ""), ("f(B)", "B", ""), ("f(f(B))", "f(B)", ""), ("H", "B", "H = f(B)"),
    ("g(B,H)", "B", ""), ("g(H,B)", "B", ""), ("f(a)", "a", ""), ("H", "B", "B < H"),
]  # fmt: skip
_SHRINKING = [("H", "f(H)", ""), ("H", "g(H,_)", ""), ("H", "B", "B = f(H)"), ("a", "f(a)", "")]
_SAME_TERM = [("H", "H", ""), ("f(H)", "f(H)", ""), ("H", "B", "f(H) = f(B)")]
_ERRATIC_TERM = [
    ("a", "b", ""), ("b", "a", ""), ("f(H)", "g(H,_)", ""), ("g(H,H)", "f(H)", ""),
    ("g(H,B)", "g(B,H)", ""), ("f(H)", "B", ""), ("H", "f(B)", ""), ("f(H)", "f(B)", ""),
    ("H", "a", ""), ("a", "B", ""), ("H", "-H", ""), ("a", "k", ""), ("f(H)", "f(a)", ""),
    ("H", "B", "H != B"), ("(a;b)", "a", ""), ("g(H,a)", "g(b,H)", ""),
]  # fmt: skip


def recursive_program(seed: int) -> str:
    return _Generator(Dice(f"recursion {seed}")).program()


class _Generator:
    def __init__(self, dice: Dice):
        self.dice = dice
        self.arity = dice.weighted((1.2, 0), (6, 1), (3, 2))
        self.names = ["p", "q", "r"][: dice.weighted((5, 1), (4, 2), (self.arity < 2, 3))]
        if len(self.names) == 2 and dice.chance(0.08):
            self.names[1] = "-p"
        self.symbolic = dice.chance(0.25)
        directions = (_GROWING, _SHRINKING) if self.symbolic else (_DOWN, _UP)
        self.directions = [directions[:: dice.one_of(1, 1, -1)] for _ in range(self.arity)]
        self.stray = dice.one_of(0, 0.1, 0.3, 0.6)
        self.plain = dice.chance(0.5)

    def program(self) -> str:
        dice, names = self.dice, self.names
        pairs = list(zip(names, names[1:] + names[:1], strict=True))
        pairs += [(dice.choice(names), dice.choice(names)) for _ in range(dice.one_of(0, 0, 1, 2))]
        rules = [self.start() for _ in range(dice.weighted((1, 0), (7, 1), (2, 2)))]
        rules += [self.recursive_rule(*pair) for pair in pairs]
        some = atom(dice.choice(names), ["_"] * self.arity).lstrip("-")
        if dice.chance(0.15):
            rules.append(dice.one_of(f"top :- {some}.", f":- not {some}.", f":- {some}, not t."))
        if dice.chance(0.06):
            rules += [f"x :- {dice.one_of(some, 't', 'y')}.", "y :- x.", "x :- y."]
        return program(self.context("\n".join(rules)) + rules)

    def context(self, rules: str) -> list[str]:
        """The domain, and the choices and constants that the rules mention."""
        dice = self.dice
        if self.symbolic:
            wide = ("a;f(a);f(f(a))", "a;b;f(a);g(a,a)", "a;b;g(a,b);g(b,a)", "a;-a;f(a)")
            domains = ("a;f(a)", "a;b;f(a)") if self.arity == 2 else wide
        else:
            wide = ("0..2", "0..2", "0..3", "-1..1", "0..2;a")
            domains = ("0..1", "1..2", "0..2") if self.arity == 2 else wide
        statements = [f"d({dice.choice(domains)})."]
        words = set(re.findall(r"\w+", rules))
        available = {
            "s": dice.one_of("{ s(X) } :- d(X).", "{ s(X) : d(X) } 1."),
            "t": "{ t }.",
            "e": dice.one_of("{ e(0,1); e(1,0); e(1,2) }.", "e(0,1;1,2;2,1).", "{ e(1,1..2) }."),
            "n": f"#const n = {dice.randint(-1, 1)}.\n% const: n={dice.randint(-1, 1)}",
            "k": f"#const k = b.\n% const: k={dice.one_of('a', 'b')}",
        }
        return statements + [text for word, text in available.items() if word in words]

    def start(self) -> str:
        dice, name = self.dice, self.dice.choice(self.names)
        values = ("a", "a", "f(a)") if self.symbolic else ("0", "1", "2")
        ground = atom(name, [dice.choice(values) for _ in range(self.arity)])
        seeded = atom(name, ["X", dice.one_of("X", values[0])][: self.arity])
        return dice.weighted(
            (2, f"{ground}."),
            (2, f"{ground} :- {dice.negation(0.2)}t."),
            (0 if self.plain else 2, f"{{ {ground} }}."),
            (4, f"{seeded} :- s(X)."),
            (0.3, f"{ground} :- input."),
        )

    def steps(self, descends: bool) -> list[Step]:
        """A lexicographic descent, or a stay, unless some argument strays."""
        dice, steps = self.dice, []
        level, erratic = (_SAME_TERM, _ERRATIC_TERM) if self.symbolic else (_LEVEL, _ERRATIC)
        deciding = dice.randrange(self.arity) if descends and self.arity else self.arity
        for position, (forward, backward) in enumerate(self.directions):
            if position > deciding or dice.chance(self.stray):
                table = dice.one_of(level, backward, erratic, erratic)
            else:
                table = forward if position == deciding else level
            steps.append(dice.choice(table))
        return steps

    def recursive_rule(self, head_name: str, body_name: str) -> str:
        dice = self.dice
        descends = self.names.index(body_name) <= self.names.index(head_name) or dice.chance(0.3)
        heads, sources, outer, inner = [], [], [], []
        for step, variables in zip(self.steps(descends), ("XY", "ZW"), strict=False):
            renaming = str.maketrans("HB", variables)
            head, source, link = (part.translate(renaming) for part in step)
            heads.append(head)
            sources.append(source)
            for variable in variables:
                if variable in head or (variable in source + link and variable != source):
                    (outer if variable in head else inner).append(f"d({variable})")
                elif variable == source:
                    inner += [f"d({variable})"] * (not self.plain or dice.chance(0.3))
            outer += [f"d({head})"] * (head not in variables and head != head.lower())
            inner += [link] * bool(link)
        if self.arity == 2 and dice.chance(self.stray / 2):
            sources.reverse()
        source = atom(body_name, sources)
        if dice.chance(0.2):
            outer.append(self.side_literal(heads))
        head = atom(head_name, heads)
        if self.plain or dice.chance(0.15):
            return rule(head, [source, *inner, *outer])
        if dice.chance(0.4):
            return self.unusual_head(head, heads, [source, *inner], outer)
        return rule(head, [*self.unusual_body(source, inner, heads), *outer])

    def side_literal(self, heads: list[str]) -> str:
        dice = self.dice
        peer = atom(dice.choice(self.names), heads)
        seed = f"s({heads[0]})" if heads else "t"
        return dice.one_of("t", "not t", seed, f"not {seed}", dice.negation(0.6) + peer)

    def unusual_head(self, head: str, heads: list[str], support: list[str], outer) -> str:
        dice = self.dice
        peer = atom(dice.choice(self.names), heads[::-1])
        element = conditioned(head, support)
        return dice.weighted(
            (4, rule(f"{{ {head} }}", support + outer)),
            (1, rule(f"1 {{ {head}; {peer} }} 1", support + outer)),
            (2, rule(f"{{ {element} }}", outer)),
            (1, rule(f"#sum{{ 1 : {element} }} <= 1", outer)),
            (2, rule(f"{head} ; {atom('o', heads[:1])}", support + outer)),
            (2, rule(f"{head} ; {peer}", support + outer)),
            (1, f"{rule(f'{head} ; {peer}', outer)}\n{rule(head, support + outer)}"),
            (1, rule(f"{element} ; o", outer)),
        )

    def unusual_body(self, source: str, inner: list[str], heads: list[str]) -> list[str]:
        dice = self.dice
        # clingo finds `not -p(_)` unsafe.
        negatable = not (source.startswith("-") and "_" in source)
        negated = dice.one_of("not ", "not not ") * negatable + source
        peer = atom(dice.choice(self.names), heads)
        return dice.weighted(
            (6, [self.aggregate(negated if dice.chance(0.12) else source, inner, peer)]),
            (1, [negated, *inner]),
            (1.5, [conditioned(source, inner or ["t"])]),
            (0.4, [conditioned(negated, inner or ["t"])]),
            (1, [conditioned(dice.one_of("t", "#false", peer), [source, *inner])]),
        )

    def aggregate(self, source: str, inner: list[str], peer: str) -> str:
        dice = self.dice
        local = [variable for variable in "YW" if f"d({variable})" in inner]
        weights = ["1", "1", "2", "-1", "-1", "0", *local, *(f"{v}-1" for v in local)]
        elements = [conditioned(",".join([dice.choice(weights), *local]), [source, *inner])]
        if dice.chance(0.35):
            elements.append(f"{dice.one_of(1, -1, 2)},x : {dice.one_of('t', peer)}")
        text = f"{dice.choice(FUNCTIONS + ('#sum', '#count'))}{{ {'; '.join(elements)} }}"
        if dice.chance(0.2):
            text = f"{{ {conditioned(source, inner)} }}"
        left = f"{dice.randint(-1, 2)} {dice.choice(RELATIONS)} "
        right = f" {dice.choice(RELATIONS)} {dice.randint(-1, 2)}"
        guarded = dice.weighted((5, text + right), (3, left + text), (1, left + text + right))
        return dice.negation(0.15) + guarded
