"""Safe programs over the whole language, built in layers so that most are tight.

A comment "Quirk" marks what only `quirky_program` has, because clingo follows no rule there. The
tests in `tests/test_clingo_quirks.py` show each case.
"""

import re

from oracle.generators.dice import FUNCTIONS, RELATIONS, Dice, atom, conditioned, program, rule
from oracle.generators.terms import Terms

Predicate = tuple[str, int]

# Names that a translation is likely to pick for its own variables are among them.
_GLOBALS = ("X", "Y", "N", "V", "X1", "V1")
_LOCALS = ("Z", "W", "I", "Z1", "Y1", "K")
# A rule that never applies tests little, so the relations that hold more often are the likelier.
_RELATIONS = (*RELATIONS, "!=", "!=", "<=", ">=")


def completion_program(seed: int) -> str:
    return Generator(Dice(f"completion {seed}")).program()


def quirky_program(seed: int) -> str:
    return Generator(Dice(f"quirks {seed}"), quirky=True).program()


class Generator:
    def __init__(self, dice: Dice, quirky: bool = False):
        self.dice = dice
        self.quirky = quirky
        self.terms = Terms(dice)
        # The predicates that bodies may use, and those that they may use under `not`.
        self.lower: list[Predicate] = []
        self.negatable: list[Predicate] = []

    def program(self) -> str:
        dice = self.dice
        statements = self.placeholders() + self.base()
        layers = self.layers()
        for number, layer in enumerate(layers):
            later = [predicate for rest in layers[number:] for predicate in rest]
            self.negatable = self.lower + (later if dice.chance(0.25) else [])
            statements += [self.definition(layer) for _ in range(self.rule_count())]
            if dice.chance(0.15):
                statements.append(rule(self.head_atom(layer, []), []))
            if dice.chance(0.06):
                statements += self.fact_rule_and_choice(layer[:1])
            if dice.chance(0.05):
                statements.append(self.recursive_rule(layer[0]))
            self.lower += layer
        self.negatable = self.lower
        statements += [self.constraint() for _ in range(dice.weighted((5, 0), (4, 1), (1, 2)))]
        if dice.chance(0.08):
            name, arity = dice.choice(self.lower)
            statements.append(dice.one_of(f"#show {name}/{arity}.", "#minimize{ 1,X : d(X) }."))
        return program(statements)

    def rule_count(self) -> int:
        return self.dice.weighted((4.5, 1), (4, 2), (1.5, 3))

    def placeholders(self) -> list[str]:
        dice, statements = self.dice, []
        if dice.chance(0.25):
            self.terms.integer_placeholders.append("n")
            statements.append(f"#const n = {dice.one_of('1', '2', '2', '3', '1+1')}.")
            if dice.chance(0.5):
                statements.append(f"% const: n={dice.randint(-1, 3)}")
        if dice.chance(0.1):
            self.terms.other_placeholders.append("k")
            statements.append(f"#const k = {dice.one_of('a', 'b', 'f(1)')}.")
            if dice.chance(0.5):
                statements.append(f"% const: k={dice.one_of('a', 'b', '1', '2')}")
        return statements

    def base(self) -> list[str]:
        """Facts and free choices, which give the later rules something to work on."""
        dice, value = self.dice, self.terms.value

        def some() -> str:
            start = dice.one_of(-1, 0, 1, 1, 1)
            span = f"{start}..{start + dice.one_of(1, 1, 2)}"
            pools = (f"{value()};{value()}", f"1;{value()};{value()}", f"1..2;{value()}")
            return dice.one_of(span, span, *pools)

        facts = [f"d({some()})."] if dice.chance(0.7) else [f"d({value()}).", f"d({value()})."]
        choices = [dice.one_of("{ c(X) } :- d(X).", "{ c(X) : d(X) }.", f"{{ c({some()}) }}.")]
        self.lower += [("d", 1), ("c", 1), ("c", 1)]
        if dice.chance(0.35):
            pairs = [f"e({value()},{value()})" for _ in range(dice.randint(2, 3))]
            if dice.chance(0.6):
                facts += [f"{pair}." for pair in pairs]
            else:
                choices.append(f"{{ {'; '.join(pairs)} }}.")
            self.lower += [("e", 2)] * 2
        if dice.chance(0.25):
            choices.append("{ t }.")
            self.lower.append(("t", 0))
        if dice.chance(0.1):
            self.lower.append(("input", dice.randint(0, 1)))
        return facts + choices

    def layers(self) -> list[list[Predicate]]:
        """The predicates of one layer share heads."""
        dice, layers = self.dice, []
        for name, partner in [("p", "u"), ("q", "v"), ("r", "w")][: dice.one_of(1, 2, 2, 3)]:
            arity = dice.weighted((2, 0), (6, 1), (2, 2))
            partners = dice.weighted(
                (6, []),
                (2, [(partner, dice.randint(0, 1))]),
                (1.2, [(f"-{name}", arity)]),
                (0.6, [(name, (arity + 1) % 3)]),
            )
            layers.append([(name, arity), *partners])
        return layers

    def definition(self, layer: list[Predicate]) -> str:
        head = self.dice.weighted(
            (10, self.head_atom),
            (2, lambda *context: f"{{ {self.head_atom(*context)} }}"),
            (3, self.choice),
            (1.5, self.head_aggregate),
            (2.5, self.disjunction),
        )
        variables = []
        body = self.body(variables) if self.dice.chance(0.92) else []
        return rule(head(layer, variables), body)

    def fact_rule_and_choice(self, layer: list[Predicate]) -> list[str]:
        name, arity = layer[0]
        statements = [rule(atom(name, [self.terms.value() for _ in range(arity)]), [])]
        for shape in ("{}", "{{ {} }}"):
            variables = []
            body = self.body(variables, 1)
            statements.append(rule(shape.format(self.head_atom(layer, variables)), body))
        return statements

    def recursive_rule(self, predicate: Predicate) -> str:
        name, arity = predicate
        variables = ["X", "Y"][:arity]
        source = atom(name, [self.dice.one_of(v, f"{v}-1", f"{v}+1") for v in variables])
        return rule(atom(name, variables), [source, *(f"c({v})" for v in variables)])

    def constraint(self) -> str:
        """Has a free choice in its body, so that the program mostly keeps a model."""
        dice, variables = self.dice, ["X"]
        body = ["c(X)", *self.body(variables, dice.one_of(0, 0, 1))]
        head = dice.weighted(
            (6, ""),
            (1, dice.one_of("not ", "not not ") + self.atom(self.lower, variables)),
            (1, self.comparison(variables, in_head=True)),
            (0.6, dice.one_of("#false", "#false", "#true", "not #true", "not #false")),
        )
        return rule(head, body if head or body[1:] else [*body, self.literal(variables)])

    def body(self, variables: list[str], binders: int | None = None) -> list[str]:
        """Adds the variables that it binds to `variables`."""
        dice = self.dice
        if binders is None:
            binders = dice.weighted((1.5, 0), (6.5, 1), (2, 2))
        body = [self.binder(variables, _GLOBALS) for _ in range(binders)]
        if dice.chance(0.1):
            body.append(self.assignment(variables))
        for _ in range(dice.weighted((3.5 * bool(body), 0), (5.5, 1), (1.2, 2))):
            make = dice.weighted((6, self.literal), (2.5, self.aggregate), (1.2, self.conditional))
            body.append(make(variables))
        if dice.chance(0.3):
            dice.shuffle(body)
        return body

    def fresh(self, variables: list[str], names: tuple[str, ...]) -> str:
        unused = [name for name in names if name not in variables]
        variables.append(unused[0] if self.dice.chance(0.7) else self.dice.choice(unused))
        return variables[-1]

    def binder(self, variables: list[str], names: tuple[str, ...]) -> str:
        """A literal that binds one or two new variables."""
        dice, terms, old = self.dice, self.terms, list(variables)
        if dice.chance(0.82):
            return self.binding_atom(variables, names)
        new, low = self.fresh(variables, names), dice.randint(-1, 1)
        return dice.weighted(
            (3, f"{new} = {terms.interval(old)}"),
            (3, f"{new} = {terms.term(old)}"),
            (1, f"{terms.term(old)} = {terms.pattern(new, [])}"),
            (1, f"{low} <= {new} <= {low + 2}"),
            (1, f"{low + 3} > {new} > {low}"),
        )

    def binding_atom(self, variables: list[str], names: tuple[str, ...]) -> str:
        dice, terms, old = self.dice, self.terms, list(variables)
        new = self.fresh(variables, names)
        name, arity = dice.choice([predicate for predicate in self.lower if predicate[1]])
        arguments = [terms.pattern(new, old)]
        if arity == 2:
            if len(variables) < 3 and dice.chance(0.5):
                arguments.append(terms.pattern(self.fresh(variables, names), old))
            else:
                arguments.append(dice.one_of("_", new, terms.term(old)))
            dice.shuffle(arguments)
        return atom(name, arguments)

    def atom(self, predicates: list[Predicate], variables: list[str], anonymous=False) -> str:
        dice = self.dice
        name, arity = dice.choice(predicates)

        def argument() -> str:
            # clingo finds `not -p(_)` unsafe.
            if anonymous and name[0] != "-" and dice.chance(0.15):
                return "f(_)" if dice.chance(self.terms.symbolic) else "_"
            return self.terms.term(variables)

        rows = [",".join(argument() for _ in range(arity))]
        if arity and dice.chance(self.terms.plural / 2):
            other = dice.choice([count for known, count in predicates if known == name and count])
            rows.append(",".join(argument() for _ in range(other)))
        return f"{name}({';'.join(rows)})" if arity else name

    def head_atom(self, layer: list[Predicate], variables: list[str]) -> str:
        return self.atom(layer, variables)

    def comparison(self, variables: list[str], in_head: bool = False) -> str:
        dice, terms = self.dice, self.terms
        negation = dice.negation(0.15)
        links = dice.weighted((8, 1), (2, 2), (0.3, 3)) if terms.plural else 1

        def side(scope: list[str]) -> str:
            # Quirk: an empty interval or `X/0` in a chain that clingo splits into links.
            splits = links > 1 and (in_head or negation) and not self.quirky
            if splits and dice.chance(terms.plural):
                return dice.one_of("1..2", "0..2", terms.integer_pool())
            with terms.singular(splits):
                term = terms.term(scope)
            if splits and re.search(r"/|\\|\*\*", term):
                return f"2/{dice.choice(scope)}" if scope else terms.numeral()
            return term

        text = negation + side(variables)
        for _ in range(links):
            text += f" {dice.choice(_RELATIONS)} {side(variables if dice.chance(0.5) else [])}"
        return text

    def literal(self, variables: list[str]) -> str:
        if self.dice.chance(0.4 if variables else 0.12):
            return self.test(variables)
        return self.signed_atom(variables)

    def signed_atom(self, variables: list[str]) -> str:
        negation = self.dice.negation(0.6)
        predicates = self.negatable if negation else self.lower
        return negation + self.atom(predicates, variables, anonymous=True)

    def test(self, variables: list[str], in_head: bool = False) -> str:
        """A literal without a predicate."""
        if self.dice.chance(0.1):
            return self.dice.negation(0.3) + self.dice.one_of("#true", "#true", "#false")
        return self.comparison(variables, in_head)

    def condition(self, variables: list[str], binds: float) -> tuple[list[str], list[str]]:
        """A condition, and the variables of its scope, with local ones the likelier."""
        dice, scope = self.dice, list(variables)
        condition = [self.binder(scope, _LOCALS)] if dice.chance(binds) else []
        if condition and len(scope) < 3 and dice.chance(0.1):
            condition.append(self.binder(scope, _LOCALS))
        scope += scope[len(variables) :] * 2
        if dice.chance(0.3):
            condition.append(self.literal(scope))
        return condition, scope

    def elements(self, element) -> str:
        count = self.dice.weighted((0.15, 0), (6, 1), (3, 2), (0.7, 3))
        return "{ " + "; ".join(element() for _ in range(count)) + " }"

    def tuple(self, scope: list[str]) -> str:
        size = self.dice.weighted((6, 1), (4, 2))
        return ",".join(self.terms.term(scope) for _ in range(size))

    def guarded(self, aggregate: str, variables: list[str], mild: bool = False) -> str:
        """A mild guard, for heads, is one that can mostly be met."""
        dice = self.dice
        left, right = self.terms.bound(variables), self.terms.bound(variables)
        first, second = dice.choice(_RELATIONS), dice.choice(_RELATIONS)
        if mild and dice.chance(0.6):
            return dice.one_of(
                self.unguarded(aggregate),
                f"{aggregate} {right}",
                f"{aggregate} != {right}",
                f"1 {aggregate} 1",
                f"{aggregate} = 1",
            )
        return dice.weighted(
            (5, f"{aggregate} {second} {right}"),
            (2, f"{left} {first} {aggregate}"),
            (1.5, f"{left} {first} {aggregate} {second} {right}"),
            (1, f"{left} {aggregate}"),
            (1, f"{left} {aggregate} {right}"),
            (0.1, self.unguarded(aggregate)),
        )

    def unguarded(self, aggregate: str) -> str:
        # Quirk: a head with one element and no guard shares its local variables with the body.
        own_locals = re.sub(rf"\b({'|'.join(_LOCALS)})\b", r"\1'", aggregate)
        return aggregate if self.quirky else own_locals

    def collection(self, variables: list[str]) -> str:
        """A body aggregate without its guards."""
        dice = self.dice

        def element() -> str:
            condition, scope = self.condition(variables, 0.8)
            terms = "" if dice.chance(0.02) else self.tuple(scope)
            return conditioned(terms, condition or [self.literal(scope)]).lstrip()

        def counted() -> str:
            if dice.chance(0.12):
                return self.counted_test(variables)
            condition, scope = self.condition(variables, 0.5)
            if dice.chance(0.25):
                return conditioned(self.binding_atom(scope, _LOCALS[::-1]), condition)
            return conditioned(self.signed_atom(scope), condition)

        if dice.chance(0.25):
            return self.elements(counted)
        return dice.choice(FUNCTIONS + ("#count", "#sum")) + self.elements(element)

    def counted_test(self, variables: list[str]) -> str:
        """An element of braces whose literal has no predicate."""
        # Quirk: each copy that a pool or a chain makes of such an element counts anew.
        with self.terms.singular(not self.quirky):
            scope = list(variables)
            condition = [self.binding_atom(scope, _LOCALS)] * self.dice.chance(0.7)
            return conditioned(self.test(scope if condition else variables), condition)

    def aggregate(self, variables: list[str]) -> str:
        return self.dice.negation(0.3) + self.guarded(self.collection(variables), variables)

    def assignment(self, variables: list[str]) -> str:
        collection = self.collection(variables)
        variables.append("S")
        return self.dice.one_of(f"S = {collection}", f"{collection} = S", f"S = {collection} < 3")

    def conditional(self, variables: list[str]) -> str:
        condition, scope = self.condition(variables, 0.85)
        literal = "#false" if self.dice.chance(0.08) else self.literal(scope)
        return conditioned(literal, condition or [self.literal(scope)])

    def head_literal(self, layer: list[Predicate], scope: list[str]) -> str:
        if self.dice.chance(0.9):
            return self.head_atom(layer, scope)
        return self.dice.one_of("not ", "not not ") + self.atom(self.lower + layer, scope)

    def choice(self, layer: list[Predicate], variables: list[str]) -> str:
        def element() -> str:
            if self.dice.chance(0.03):
                return self.counted_test(variables)
            condition, scope = self.condition(variables, 0.5)
            return conditioned(self.head_literal(layer, scope), condition)

        return self.guarded(self.elements(element), variables, mild=True)

    def head_aggregate(self, layer: list[Predicate], variables: list[str]) -> str:
        dice = self.dice
        function = dice.choice(FUNCTIONS)

        def element() -> str:
            condition, scope = self.condition(variables, 0.6)
            terms = self.tuple(scope)
            if function == "#sum+":
                # Quirk: in a head, #sum+ adds negative weights too.
                is_negative = self.quirky and dice.chance(0.3)
                operand = self.terms.operand(scope)
                weight = dice.one_of("-1", "1-2", operand) if is_negative else f"|{operand}|"
                terms = weight + f",{terms}" * dice.chance(0.5)
            terms = "" if dice.chance(0.04) else terms
            literal = self.test(scope) if dice.chance(0.03) else self.head_literal(layer, scope)
            return conditioned(f"{terms} : {literal}", condition)

        return self.guarded(function + self.elements(element), variables, mild=True)

    def disjunction(self, layer: list[Predicate], variables: list[str]) -> str:
        dice = self.dice

        def disjunct() -> str:
            condition, scope = (
                self.condition(variables, 0.9) if dice.chance(0.3) else ([], variables)
            )
            # Quirk: a disjunct may use local variables only in an atom without pools or intervals.
            if not self.quirky and scope != variables and dice.chance(0.8):
                with self.terms.singular():
                    return conditioned(self.head_atom(layer, scope), condition)
            usable = scope if self.quirky else variables
            if dice.chance(0.08):
                return conditioned(self.test(usable, in_head=True), condition)
            return conditioned(self.head_literal(layer, usable), condition)

        return " ; ".join(disjunct() for _ in range(dice.weighted((1.5, 1), (7, 2), (1.5, 3))))
