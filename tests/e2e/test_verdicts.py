"""What a verdict on a claim tells its reader, and where its counterexample comes from."""

import pytest

from e2e.commands import report, run
from oracle.prove.binary import Prover

PATIENT = ("--time-limit", "300")
WALK = """#const n = 5.
at(0,0).
{ go(T) } :- T = 0..n-1.
at(X+1,T+1) :- at(X,T), go(T).
at(X,T+1) :- at(X,T), not go(T), T < n.
"""


def reason(program, verdict, prover=None):
    [claim] = (prover or Prover()).prove(program)
    assert claim["verdict"] == verdict, claim
    return claim["reason"]


def with_instance(folder, encoding, facts, constants=""):
    (folder / "encoding.lp").write_text(encoding)
    (folder / "facts.lp").write_text(facts)
    instance = f'instance = {{ files = ["facts.lp"], constants = {{ {constants} }} }}'
    (folder / "gringo-ls.toml").write_text(f'[[program]]\nfiles = ["encoding.lp"]\n{instance}\n')
    [claim] = report("prove", *PATIENT, "encoding.lp", cwd=folder)["claims"]
    return claim


def test_a_counterexample_is_the_least_part_of_the_users_instance(tmp_path):
    encoding = "heavy(X) :- weight(X,W), W*W > limit.\n%@ claim heavy(X) -> not weight(X,70).\n"
    facts = "weight(anvil,70). weight(pin,1). weight(box(1..3),20).\n"
    claim = with_instance(tmp_path, encoding, facts, 'limit = "900"')
    assert "a part of your instance" in claim["reason"]
    assert claim["counterexample"]["facts"] == ["weight(anvil,70)"]
    assert claim["counterexample"]["constants"] == {"limit": "900"}


def test_a_claim_that_fails_only_for_a_large_instance(tmp_path):
    encoding = "p(X) :- d(X).\n%@ claim #count{X : p(X)} < 40.\n"
    claim = with_instance(tmp_path, encoding, "d(101..140).\n")
    assert "for your instance" in claim["reason"]


def test_a_broken_instance_does_not_stop_the_search(tmp_path):
    claim = with_instance(tmp_path, "p(X) :- d(X).\n%@ claim not p(1).\n", "d(X).\n")
    assert claim["counterexample"]["facts"] == ["d(1)"]


def test_a_counterexample_in_the_authors_words():
    text = '%@ reads p(X): "X is picked".\n{ p(1..2) }.\n%@ claim not p(2).\n'
    assert "in words:   2 is picked\n" in run("prove", *PATIENT, "-", text=text).stdout


def test_a_guessed_lemma_is_named_and_can_be_claimed():
    words = reason(f"{WALK}ahead :- at(X,T), X > T.\n%@ claim not ahead.\n", "proved")
    lemma = words.partition("The lemma `")[2].partition("`")[0]
    reason(f"{WALK}%@ claim {lemma}.\n", "proved")


@pytest.mark.parametrize(
    ("program", "words"),
    [
        ("#const j = 1. #const k = j. [override]\np(1..k).\n%@ claim p(X) -> X > 0.", "`k` is an"),
        ("#const k = 1.\np(k).\n%@ claim p(X) -> X < k+1.", "`k` is an integer and that no arith"),
        ("p(1..n).\n%@ claim p(X) -> X <= m.", "Beware: the program has no `m`"),
    ],
)
def test_a_proof_says_what_it_takes_for_granted(program, words):
    assert words in reason(program, "proved")


def test_clingo_alone_decides_where_nothing_is_open():
    no_proof = Prover(tampering=r"s/\(check-sat\)/(echo \x22unknown\x22)/")
    program = "{ p(1..3) }.\n:- p(1), p(2).\n%@ claim #count{X : p(X)} < 3.\n"
    assert "clingo has checked" in reason(program, "proved", no_proof)
    reason(f"#external p(4).\n{program}", "unknown", no_proof)


@pytest.mark.parametrize(
    ("program", "words"),
    [
        (f"{WALK}%@ claim at(X,T) -> X < 20.", "stops at `at(X+1,T+1) :- at(X,T), go(T).`"),
        (f"{WALK}%@ claim at(X,T) -> X >= 0 and T < 20.", "but `forall X, T (at(X, T) -> T < 20)`"),
        (
            f"{WALK}at(X,T+1) :- at(X,T), X > 30, T < n.\nsplit :- at(X,T), at(Y,T), X < Y.\n"
            "%@ claim not split.",
            "would follow from `%@ claim forall X, Y, Z (at(X, Y) and at(Z, Y) -> X = Z).`",
        ),
    ],
)
def test_an_unknown_verdict_says_where_the_proof_stops(program, words):
    assert words in reason(program, "unknown", Prover(work=30_000).blind())
