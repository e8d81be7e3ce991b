"""No claim is proved that some small instance makes false, and each counterexample is one."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

import clingo

from oracle.generators.dice import Dice
from oracle.logic.evaluation import Undecided, truth
from oracle.logic.interpretations import Batch, members, show_atoms
from oracle.logic.reader import Malformed, read
from oracle.outcome import Disagreement
from oracle.prove.binary import Prover
from oracle.prove.directives import closed_encoding, directed_encoding
from oracle.prove.encodings import Encoding, Run, encoding, is_covered
from oracle.prove.guesses import Guesses
from oracle.prove.invariants import invariant, invariant_encoding
from oracle.solver import atom_of

_GUESSES = 40
# Of claims that no small instance refutes, and of those that few do.
_EACH = 5
_METHODS = {
    "downwards": "of those downwards",
    "guessed": "of those with guessed lemmas",
    "clingo has checked": "of those by clingo",
}


@dataclass
class Claim:
    # As the program has it, perhaps after a `#program`.
    lines: str
    # As the oracle reads it.
    text: str
    # For each run, the answer sets that meet the assumption and in which it is false.
    failures: list[int]

    def share(self) -> int:
        return sum(mask.bit_count() for mask in self.failures)


class Case:
    make_encoding = staticmethod(encoding)

    def __init__(self, seed: int):
        dice = Dice(f"claims {seed}")
        self.encoding = it = Encoding(self.make_encoding(seed))
        # The caller may set an external atom either way.
        free = re.sub(r"^(#external switch.*\.)( \[\w+\])?$", r"\1 [free]", it.text, flags=re.M)
        widest = it if free == it.text else Encoding(free)
        self.runs = [widest.widest_run(constants, it.inputs) for constants in it.settings()]
        self.batches = [Batch.of([atoms for _, atoms, _ in run.answers]) for run in self.runs]
        guesses = Guesses(dice, it)
        self.assumption = guesses.assumption(it.inputs) if dice.chance(0.25) else "⊤"
        self.admitted = self.truths(self.assumption)
        claims = filter(None, (self.judged(*it) for it in sorted(set(self.guess(guesses)))))
        claims = sorted(claims, key=lambda claim: (claim.share(), dice.random()))
        self.plausible = [claim for claim in claims if not claim.share()][:_EACH]
        self.false = [claim for claim in claims if claim.share()][:_EACH]

    def guess(self, guesses: Guesses) -> Iterator[tuple[str, str]]:
        """The lines of each claim, and its text."""
        return (_plain(guesses.claim()) for _ in range(_GUESSES))

    def truths(self, text: str) -> list[int]:
        pairs = zip(self.runs, self.batches, strict=True)
        return [truth(read(text, run.solver.constants))(batch) for run, batch in pairs]

    def judged(self, lines: str, text: str) -> Claim | None:
        try:
            pairs = zip(self.admitted, self.truths(text), strict=True)
        except (Malformed, Undecided):
            return None
        return Claim(lines, text, [admitted & ~holds for admitted, holds in pairs])

    def program(self, claims: list[Claim]) -> str:
        lines = [f"%@ assume {self.assumption}.\n"] * (self.assumption != "⊤")
        return "".join([self.encoding.text, *lines, *(it.lines for it in claims)])

    def check(self, prover: Prover, claims: list[Claim]) -> list[str]:
        program = self.program(claims)
        reports = prover.prove(program) if claims else []
        for claim, report in zip(claims, reports, strict=True):
            details = {"program": f"\n{program}", "claim": claim.text, "report": report}
            wrong = {"proved": claim.failures, "vacuous": self.admitted}.get(report["verdict"])
            for run, mask in zip(self.runs, wrong, strict=True) if wrong else ():
                if mask and is_covered(_values(run), report["reason"]):
                    raise Disagreement(
                        f"wrongly {report['verdict']}", **details, **_shown(run, mask)
                    )
            if report["verdict"] == "refuted" and not self.refutes(report["counterexample"], claim):
                raise Disagreement("wrongly refuted", **details)
        labels = [label for report in reports for label in _labels(report)]
        for claim, report in zip(claims, reports, strict=True):
            if report["verdict"] == "refuted" and not claim.share():
                self.check_alone(prover, claim, report["counterexample"])
                labels.append("false claims put to z3 alone")
        return labels

    def check_alone(self, prover: Prover, claim: Claim, example: dict):
        """For a claim that fails only beyond the oracle's instances."""
        program = self.program([claim])
        [report] = prover.alone().prove(program)
        if report["verdict"] != "unknown" and is_covered(example["constants"], report["reason"]):
            details = {"program": f"\n{program}", "example": example, "report": report}
            raise Disagreement(f"wrongly {report['verdict']}", **details)

    def refutes(self, example: dict, claim: Claim) -> bool:
        solver = self.encoding.instance(example)
        answer = frozenset(atom_of(clingo.parse_term(atom)) for atom in example["answer"])
        if self.encoding.horizon and "query/1" not in self.encoding.predicates:
            answer |= {("query/1", (int(example["constants"][self.encoding.horizon]),))}

        def holds(text: str) -> bool:
            return bool(truth(read(text, solver.constants))(Batch.of([answer])))

        return solver.is_stable(answer) and holds(self.assumption) and not holds(claim.text)


class DirectedCase(Case):
    """Its claims may be constraints, and may have the parameter of a part."""

    make_encoding = staticmethod(directed_encoding)

    def guess(self, guesses: Guesses) -> Iterator[tuple[str, str]]:
        dice, horizon = guesses.dice, self.encoding.horizon
        guesses.constants += ["t", "t"] * bool(horizon) + ["m"] * (
            "top/1" in self.encoding.predicates
        )
        for _ in range(_GUESSES):
            written, text = guesses.constraint() if dice.chance(0.3) else [guesses.claim()] * 2
            heading = ""
            if horizon and re.search(r"\bt\b", text):
                part, first = dice.one_of(("step", 1), ("check", 0))
                heading, text = f"#program {part}(t).\n", re.sub(r"\bt\b", "Now", text)
                text = f"∀Now:ℤ ({first} ≤ Now ≤ {horizon} → ({text}))"
            yield f"{heading}%@ claim {written}.\n", text


class ClosedCase(Case):
    make_encoding = staticmethod(closed_encoding)


class InvariantCase(Case):
    make_encoding = staticmethod(invariant_encoding)

    def guess(self, guesses: Guesses) -> Iterator[tuple[str, str]]:
        return (_plain(invariant(guesses.dice, self.encoding.predicates)) for _ in range(12))


def _labels(report: dict) -> list[str]:
    methods = [label for words, label in _METHODS.items() if words in report["reason"]]
    return [report["verdict"], *methods * (report["verdict"] == "proved")]


def _plain(text: str) -> tuple[str, str]:
    return f"%@ claim {text}.\n", text


def _values(run: Run) -> dict[str, str]:
    """Also those of the constants that others define."""
    known = {name: str(value) for name, value in run.solver.constants.items()}
    return {"m": "no value"} | known | run.constants


def _shown(run: Run, mask: int) -> dict:
    atoms = min((run.answers[number][1] for number in members(mask)), key=len)
    return {"constants": run.constants, "answer set": show_atoms(atoms)}


def check(seed: int, prover: Prover, kind: type[Case] = Case) -> list[str]:
    """Returns the verdicts. The false claims come last, so that they have lemmas."""
    case = kind(seed)
    alone = case.check(prover.alone(), case.false[: prover.most_alone])
    verdicts = case.check(prover, case.plausible + case.false)
    return verdicts + ["false claims put to z3 alone"] * len(alone)


def check_directed(seed: int, prover: Prover) -> list[str]:
    return check(seed, prover, DirectedCase)


def check_closed(seed: int, prover: Prover) -> list[str]:
    return check(seed, prover, ClosedCase)


def check_invariants(seed: int, prover: Prover) -> list[str]:
    """The false claims go to z3 with guessed lemmas, and no counterexample stops them."""
    case = InvariantCase(seed)
    blind = case.check(prover.blind(), case.false[: prover.most_alone])
    # One at a time, so that none is a lemma for another.
    verdicts = [it for claim in case.plausible for it in case.check(prover, [claim])]
    return verdicts + ["false claims put to z3 with lemmas"] * len(blind)
