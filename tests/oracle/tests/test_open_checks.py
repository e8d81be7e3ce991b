"""The checks of encodings and of steps, on output written in place of the binary's."""

import pytest

from oracle import gringo_ls
from oracle.checks import split, steps
from oracle.outcome import Disagreement

ENCODING = "% instance: d(a).\n% const: k=2\n#defined d/1. d(0). p(X) :- d(X). q :- 2 = k."
STEPS = "#include <incmode>. #program step(t). on(t)."


def answer(monkeypatch, definitions: dict[str, str], **more):
    entries = [{"name": n, "status": "exact", "formulas": [f]} for n, f in definitions.items()]
    output = {"tightness": "tight", "horizon": "h", "cycles": [], "constraints": []}
    monkeypatch.setattr(gringo_ls, "complete", lambda *_: output | {"predicates": entries} | more)


@pytest.mark.parametrize("wrong", [{"p/1": "p/1 ⊆ ℤ"}, {"q/0": "¬q"}])
def test_what_the_instance_or_a_constant_refutes_fails(monkeypatch, wrong):
    right = {"d/1": "∀X (d(X) ↔ X = 0)", "p/1": "∀X (p(X) ↔ d(X))", "q/0": "q ↔ k = 2"}
    answer(monkeypatch, right)
    split.check(ENCODING)
    answer(monkeypatch, right | wrong)
    with pytest.raises(Disagreement, match="violates"):
        split.check(ENCODING)


@pytest.mark.parametrize(
    ("wrong", "failure"),
    [
        ("∀T (on(T) ↔ T = h)", "violates"),
        ("∀T (on(T) ↔ T ∈ 1..h ∧ T < 3)", "violates"),
        ("∀T (on(T) → T ∈ 1..h)", "is not stable"),
    ],
)
def test_a_formula_must_be_right_at_each_horizon(monkeypatch, wrong, failure):
    answer(monkeypatch, {"on/1": "∀T (on(T) ↔ T ∈ 1..h)"})
    steps.check(STEPS)
    answer(monkeypatch, {"on/1": wrong})
    with pytest.raises(Disagreement, match=failure):
        steps.check(STEPS)
