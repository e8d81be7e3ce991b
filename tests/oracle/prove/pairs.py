"""No programs are equivalent that differ on a small instance, and each difference is one."""

from oracle.generators.dice import Dice
from oracle.outcome import Disagreement, NotRun
from oracle.prove.binary import Prover
from oracle.prove.encodings import Encoding, Run, answers, encoding, is_covered
from oracle.prove.mutations import mutant

_MUTANTS = 4
_TRIES = 12


def check(seed: int, prover: Prover) -> list[str]:
    """Returns the verdicts on a few mutants of one encoding."""
    dice, text = Dice(f"pairs {seed}"), encoding(seed)
    predicates = Encoding(text).predicates
    shown = [name for name in predicates if dice.chance(0.7)] or predicates
    show = "".join(f"#show {name}.\n" for name in shown)
    old = Encoding(text + show)
    runs = [old.widest_run(constants, old.inputs) for constants in old.settings()]
    verdicts, seen, done = [], {text}, 0
    for _ in range(_TRIES):
        changed = mutant(dice, text, predicates)
        if done < _MUTANTS and changed not in seen:
            seen.add(changed)
            try:
                verdicts += _check_pair(old, runs, Encoding(changed + show), prover)
                done += 1
            except NotRun:
                continue
    return verdicts


def _check_pair(old: Encoding, runs: list[Run], new: Encoding, prover: Prover) -> list[str]:
    if old.horizon != new.horizon:
        raise NotRun("the horizons have different names")
    others = [new.run(run.constants, old.inputs, run.most_facts) for run in runs]
    pairs = list(zip(runs, others, strict=True))
    differing = [run for run, other in pairs if _shown(run.answers) != _shown(other.answers)]
    inhabited = [run for run, other in pairs if run.answers or other.answers]
    labels = []
    for each in [prover.alone()] * bool(differing) + [prover]:
        report = each.compare(old.text, new.text)
        verdict = report["verdict"]
        details = {"old": f"\n{old.text}", "new": f"\n{new.text}", "report": report}
        for run in {"equivalent": differing, "vacuous": inhabited}.get(verdict, []):
            if is_covered(run.constants, report["reason"]):
                raise Disagreement(f"wrongly {verdict}", **details, constants=run.constants)
        if example := report["counterexample"]:
            one, other = (_shown(answers(it.instance(example))) for it in (old, new))
            if one == other:
                raise Disagreement("wrongly different", **details)
        labels.append(verdict if each.has_clingo else "different pairs put to z3 alone")
    return labels


def _shown(found: list) -> set:
    return {(facts, shown) for facts, _, shown in found}
