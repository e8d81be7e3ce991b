"""Evaluates formulas on a batch of finite interpretations, with quantifiers over all terms.

No finite domain stands in for the infinite one. A quantifier is a search that takes values only
from where the formula forces them to lie: an atom, a set of values, an equation, an aggregate, or
integer bounds. If nothing confines a variable, a few values are tried, which can find a witness
but cannot show that there is none; then the answer is `Undecided`, never a guess.
"""

from collections import defaultdict
from collections.abc import Callable
from functools import cache

from oracle.logic import values
from oracle.logic.aggregates import totals
from oracle.logic.bounds import narrowest_range
from oracle.logic.equations import solve
from oracle.logic.goals import Either, Goal, Literal, Some, Total, free_in, goals_of, member
from oracle.logic.interpretations import Batch, Mask
from oracle.logic.syntax import (
    Atom,
    Comparison,
    Formula,
    Function,
    IsInteger,
    Membership,
    Term,
    Variable,
)
from oracle.logic.terms import Assignment, is_single, tuple_of, value_of, values_of, variables_in

# Takes the values so far and the interpretations still in question, and returns those among them
# in which the rest of the search succeeds.
Step = Callable[[Assignment, Mask], Mask]
Known = frozenset[Variable]

_PROBES = [
    *(0, 1, -1, 2, -2, 3, 1009, -1009),
    *(values.function("a"), values.function("zz"), values.function("zz", (0,)), values.string("")),
    *(values.INFIMUM, values.SUPREMUM),
]


class Undecided(Exception):
    """The truth of the formula depends on a variable with infinitely many values to try."""


def truth(formula: Formula) -> Callable[[Batch], Mask]:
    """The function that tells in which interpretations a closed formula is true."""
    search = _Search()
    step = search.plan(goals_of(formula), frozenset())
    return lambda batch: step(search.start(batch), batch.everywhere)


def solutions(terms: list[Term], condition: Formula) -> Callable[[Batch], dict[tuple, Mask]]:
    """The function that tells where each value of `terms` satisfies `condition`."""
    search = _Search()
    collect = search.collector([(terms, goals_of(condition))], frozenset())
    return lambda batch: collect(search.start(batch))


def _succeed(_: Assignment, mask: Mask) -> Mask:
    return mask


class _Search:
    """Plans conjunctions of goals as chains of steps, which read the current batch from here."""

    def start(self, batch: Batch) -> Assignment:
        self.batch = batch
        self.totals = {}
        return {}

    def plan(self, goals: list[Goal], known: Known, last: Step = _succeed, wanted=()) -> Step:
        """A step that calls `last` on solutions, in which the variables `wanted` have values."""
        return _Plan(self, last, frozenset(wanted)).conjunction(goals, known)

    def collector(self, elements, known: Known) -> Callable[[Assignment], dict[tuple, Mask]]:
        found = defaultdict(int)

        def recorder(terms: list[Term]) -> Step:
            row = tuple_of(terms)

            def record(at, mask):
                found[row(at)] |= mask
                return 0  # Failing keeps the search going.

            return record

        steps = [
            self.plan(goals, known, recorder(terms), variables_in(Function("", terms)))
            for terms, goals in elements
        ]

        def collect(at):
            found.clear()
            for step in steps:
                step(at, self.batch.everywhere)
            return dict(found)

        return collect


class _Plan:
    """Orders the goals of one search so that each has the values that it needs."""

    def __init__(self, search: _Search, last: Step, wanted: Known):
        self.search, self.last, self.wanted = search, last, wanted

    def conjunction(self, goals: list[Goal], known: Known) -> Step:
        tests, open_goals, pending = [], [], goals[::-1]
        while pending:
            goal = pending.pop()
            if goal.free <= known:
                tests.append(goal)
            elif type(goal) is Some and goal.positive:
                pending.extend(reversed(goal.body))
            else:
                open_goals.append(goal)
        if not open_goals and self.wanted <= known:
            rest = self.last
        elif tests:
            rest = _deferred(lambda: self.generator(open_goals, known))
        else:
            return self.generator(open_goals, known)
        for goal in sorted(tests, key=lambda goal: type(goal) is Literal):
            test = self.test(goal, known)
            rest = test if rest is _succeed else _followed(test, rest)
        return rest

    def test(self, goal: Goal, known: Known) -> Step:
        search = self.search
        match goal:
            case Some(_, body, positive):
                step = search.plan(body, goal.free)
                return step if positive else lambda at, mask: mask ^ step(at, mask)
            case Either(_, branches):
                return _alternatives([search.plan(branch, known) for branch in branches])
            case Total():
                table = self.table(goal)
                return lambda at, mask: mask & table(at).get(at[goal.result], 0)
        positive = goal.positive
        match goal.formula:
            case Atom(predicate, arguments):
                row = tuple_of(arguments)

                def atom(at, mask):
                    present = mask & search.batch.extents[predicate].get(row(at), 0)
                    return present if positive else mask ^ present

                return atom
            case Comparison(relation, left, right):
                holds, first, second = values.RELATIONS[relation], value_of(left), value_of(right)
                return lambda at, mask: mask if holds(first(at), second(at)) else 0
            case Membership(argument, term):
                value, among = value_of(argument), values_of(term)
                return lambda at, mask: mask if (value(at) in among(at)) == positive else 0
            case IsInteger(argument):
                value = value_of(argument)
                return lambda at, mask: mask if (type(value(at)) is int) == positive else 0

    def generator(self, goals: list[Goal], known: Known) -> Step:
        """Starts from the goal that is likely to offer the fewest values."""
        best, best_cost = None, None
        for goal in goals:
            if offer := self.offer(goal, known):
                cost, build = offer
                if best is None or cost < best_cost:
                    best, best_cost = (goal, build), cost
                if cost == 0:
                    break
        if best is None:
            return self.bounded(goals, known)
        return best[1]([goal for goal in goals if goal is not best[0]])

    def offer(self, goal: Goal, known: Known) -> tuple[float, Callable[[list[Goal]], Step]] | None:
        """If the goal can give values to unknowns: a cost, and a step given the other goals."""
        if type(goal) is Either:
            return 5, lambda rest: _alternatives(
                [self.later(branch + rest, known) for branch in goal.branches]
            )
        if type(goal) is Total and goal.inputs <= known:
            return 3, lambda rest: self.from_total(goal, rest, known)
        if type(goal) is not Literal or not goal.positive:
            return None
        formula = goal.formula
        if type(formula) is Atom:
            given = sum(variables_in(argument) <= known for argument in formula.arguments)
            return 1 + 1 / (1 + given), lambda rest: self.from_atom(formula, rest, known)
        if type(formula) is not Membership:
            return None
        argument, term = formula.argument, formula.term
        for target, source in ((argument, term), (term, argument)):
            if type(target) is Variable and variables_in(source) <= known:
                cost = 0 if is_single(source) else 4
                return cost, lambda rest, t=target, s=source: self.from_term(t, s, rest, known)
        if type(argument) is Variable and argument in known and type(term) is Function:
            return 0, lambda rest: self.from_function(argument, term, rest, known)
        if simpler := solve(argument, term, known):
            return 0, lambda rest: self.conjunction(simpler + rest, known)
        return None

    def later(self, goals: list[Goal], known: Known) -> Step:
        """Defers planning, because most branches of a search are never entered."""
        return _deferred(lambda: self.conjunction(goals, known))

    def from_term(self, variable: Variable, term: Term, rest: list[Goal], known: Known) -> Step:
        follow = self.conjunction(rest, known | {variable})
        if not is_single(term):
            among = values_of(term)
            return lambda at, mask: _try_each(variable, among(at), follow, at, mask)
        single, integer = value_of(term), variable.integer

        def assign(at, mask):
            value = at[variable] = single(at)
            return 0 if value is None or (integer and type(value) is not int) else follow(at, mask)

        return assign

    def from_function(self, variable: Variable, term: Function, rest, known: Known) -> Step:
        parts = [Variable("part") for _ in term.arguments]
        matches = [member(*pair) for pair in zip(parts, term.arguments, strict=True)]
        follow = self.conjunction(matches + rest, known.union(parts))

        def unpack(at, mask):
            arguments = values.arguments_of(at[variable], term.name, len(parts))
            if arguments is None:
                return 0
            at.update(zip(parts, arguments, strict=True))
            return follow(at, mask)

        return unpack

    def from_atom(self, atom: Atom, rest: list[Goal], known: Known) -> Step:
        given = tuple(i for i, term in enumerate(atom.arguments) if variables_in(term) <= known)
        key = tuple_of([atom.arguments[i] for i in given])
        columns = {i: Variable("column") for i in range(len(atom.arguments)) if i not in given}
        matches = [member(column, atom.arguments[i]) for i, column in columns.items()]
        follow = self.later(matches + rest, known.union(columns.values()))
        search, places = self.search, list(columns.items())

        def scan(at, mask):
            remaining = mask
            for arguments, present in search.batch.matching(atom.predicate, given, key(at)):
                if live := remaining & present:
                    for position, column in places:
                        at[column] = arguments[position]
                    if found := follow(at, live):
                        remaining ^= found
                        if not remaining:
                            break
            return mask ^ remaining

        return scan

    def from_total(self, total: Total, rest: list[Goal], known: Known) -> Step:
        table, follow = self.table(total), self.conjunction(rest, known | {total.result})

        def each_value(at, mask):
            found = 0
            for value, where in table(at).items():
                if live := mask & where:
                    at[total.result] = value
                    found |= follow(at, live)
            return found

        return each_value

    def table(self, total: Total) -> Callable[[Assignment], dict[values.Value, Mask]]:
        search, inputs = self.search, tuple_of(list(total.inputs))
        collect = search.collector(total.elements, total.inputs)

        def look_up(at):
            key = (total, inputs(at))
            if key not in search.totals:
                search.totals[key] = totals(total.function, collect(at), search.batch.everywhere)
            return search.totals[key]

        return look_up

    def bounded(self, goals: list[Goal], known: Known) -> Step:
        """The last resort: integer bounds, and failing those a look for a witness."""
        follow = cache(lambda variable: self.conjunction(goals, known | {variable}))
        stray = min((free_in(goals) | self.wanted) - known, key=lambda variable: variable.name)

        def step(at, mask):
            if confined := narrowest_range(goals, {variable: at[variable] for variable in known}):
                variable, span = confined
                return _try_each(variable, span, follow(variable), at, mask) if span else 0
            if _try_each(stray, _PROBES, follow(stray), at, mask) != mask:
                raise Undecided(f"nothing confines {stray.name} to finitely many values")
            return mask

        return step


def _try_each(variable: Variable, candidates, follow: Step, at: Assignment, mask: Mask) -> Mask:
    remaining = mask
    for value in candidates:
        if type(value) is int or not variable.integer:
            at[variable] = value
            if found := follow(at, remaining):
                remaining ^= found
                if not remaining:
                    break
    return mask ^ remaining


def _followed(test: Step, rest: Step) -> Step:
    return lambda at, mask: rest(at, live) if (live := test(at, mask)) else 0


def _alternatives(steps: list[Step]) -> Step:
    def first_success(at, mask):
        remaining = mask
        for step in steps:
            remaining ^= step(at, remaining)
            if not remaining:
                break
        return mask ^ remaining

    return first_success


def _deferred(build: Callable[[], Step]) -> Step:
    step = None

    def run(at, mask):
        nonlocal step
        if step is None:
            step = build()
        return step(at, mask)

    return run
