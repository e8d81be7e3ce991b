"""The programs of the benchmark."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Workload:
    name: str
    text: str
    # A rule or fact to edit: its line starts with a predicate and ends with `).` or `1.`
    line: int
    # What to put before its period to add an edge to the dependency graph.
    new_edge: str
    instance: str = ""


ENCODING = """\
#include "instance.lp".
node(X) :- edge(X, _).
node(Y) :- edge(_, Y).
1 { color(N, 1..3) } 1 :- node(N).
reach(1).
reach(Y) :- reach(X), edge(X, Y).
:- edge(X, Y), color(X, C), color(Y, C).
"""

_PIGEONS = "1 { in(P, 1..20) } 1 :- P = 1..21.\n:- in(P, H), in(Q, H), P < Q.\n"

# Requests that keep a solver busy, with their programs.
# A profile ends by itself, but counting these takes longer than the keystrokes do.
_PRODUCTS = "{ p(1..440) }.\n" + "".join(f":- p(X), p(Y), X*Y > {it}.\n" for it in range(3000))
ENDLESS = {
    "gringo/profile": _PRODUCTS,
    "gringo/explain": _PIGEONS,
    "gringo/checkClaims": f"{_PIGEONS}%@ claim #false.\n",
}


def _edges(count: int) -> str:
    return "".join(f"edge({i},{i * 7919 % count}).\n" for i in range(count))


def rules(scale: int) -> Workload:
    count = 10_000 * scale
    rule = "p{0}(X,Y) :- p{1}(X,Z), q{0}(Z,Y), not r{0}(X), X < Y+1.\n"
    text = "".join(rule.format(i, i // 2) for i in range(1, count + 1))
    return Workload(f"{count:,} rules", text, count // 2, ", p3(X,Y)")


def facts(scale: int) -> Workload:
    count = 100_000 * scale
    return Workload(f"{count:,} facts", _edges(count), count // 2, " :- open")


def component(scale: int) -> Workload:
    count = 2_000 * scale
    rule = "p{0}(X,Y) :- p{1}(X,Z), q(Z,Y), not r(X), X < Y+1.\n"
    text = "p0(1,2).\n" + "".join(rule.format(i, (i + 1) % count) for i in range(count))
    return Workload(f"component of {count:,}", text, count // 2, ", p3(X,Y)")


def included(scale: int) -> Workload:
    count = 100_000 * scale
    return Workload(f"includes {count:,} facts", ENCODING, 1, ", reach(X)", _edges(count))


ALL = (rules, facts, component, included)
