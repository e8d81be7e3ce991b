"""No programs are equivalent that differ on a small instance, and each difference is one."""

import re
from collections.abc import Callable

import clingo

from oracle.generators.dice import Dice
from oracle.outcome import Disagreement, NotRun
from oracle.prove import assumed, refactorings
from oracle.prove.binary import Prover
from oracle.prove.directives import directed_encoding
from oracle.prove.encodings import Constants, Encoding, Run, encoding, is_covered
from oracle.prove.mutations import directive_mutant, mutant
from oracle.solver import Solver

_MUTANTS = 4
_TRIES = 12
_TOO_MANY = 2000
_ALONE = "different pairs put to z3 alone"


class _Version(Encoding):
    """It ignores a value for a constant that it overrides, and that the other may leave free."""

    def __init__(self, text: str, guard: str = ""):
        """Only clingo sees the guard."""
        super().__init__(text)
        self.guard = guard

    def solver(self, constants: Constants, more: str) -> Solver:
        fixed = re.findall(r"#const (\w+) .*\[override]", self.text)
        free = {it: constants[it] for it in constants if it not in fixed}
        return super().solver(free, more + self.guard)


def check(seed: int, prover: Prover) -> list[str]:
    """Returns the verdicts on a few mutants of one encoding."""
    return _check_mutants(Dice(f"pairs {seed}"), encoding(seed), mutant, prover)


def check_directives(seed: int, prover: Prover) -> list[str]:
    """The same with steps, shown terms, objectives, defaults, `#external` and `#edge`."""
    dice = Dice(f"directed pairs {seed}")
    return _check_mutants(dice, directed_encoding(seed), directive_mutant, prover)


def check_refactoring(seed: int, prover: Prover) -> list[str]:
    old, new = map(_Version, refactorings.pair(seed))
    return _check_pair(old, _runs(old), new, prover)


def check_assumed(seed: int, prover: Prover) -> list[str]:
    *texts, guard = assumed.pair(seed)
    old, new = (_Version(text, guard) for text in texts)
    return _check_pair(old, _runs(old), new, prover)


def _check_mutants(dice: Dice, text: str, mutate: Callable, prover: Prover) -> list[str]:
    predicates = Encoding(text).predicates
    shown = [name for name in predicates if dice.chance(0.7)] or predicates
    show = "".join(f"#show {name}.\n" for name in shown)
    old = _Version(text + show)
    runs = _runs(old)
    verdicts, seen, done = [], {text}, 0
    for _ in range(_TRIES):
        changed = mutate(dice, text, predicates)
        if done < _MUTANTS and changed not in seen:
            seen.add(changed)
            try:
                verdicts += _check_pair(old, runs, _Version(changed + show), prover)
                done += 1
            except NotRun:
                continue
    return verdicts


def _runs(old: Encoding) -> list[tuple[Run, set]]:
    runs = [old.widest_run(constants, old.inputs) for constants in old.settings()]
    return [(run, _outputs(run.solver)) for run in runs]


def _check_pair(
    old: Encoding, runs: list[tuple[Run, set]], new: Encoding, prover: Prover
) -> list[str]:
    if old.horizon != new.horizon:
        raise NotRun("the horizons have different names")
    others = [
        _outputs(new.run(run.constants, old.inputs, run.most_facts).solver) for run, _ in runs
    ]
    pairs = list(zip(runs, others, strict=True))
    differing = [run for (run, own), other in pairs if own != other]
    inhabited = [run for (run, own), other in pairs if own or other]
    labels = []
    for each in [prover.alone()] * bool(differing) + [prover]:
        report = each.compare(old.text, new.text)
        verdict, reason = _verdict(report), report["reason"]
        details = {"old": f"\n{old.text}", "new": f"\n{new.text}", "report": report}
        for run in {"equivalent": differing, "vacuous": inhabited}.get(verdict, []):
            if is_covered(run.constants, reason) and not _is_excused(run, new, reason):
                raise Disagreement(f"wrongly {verdict}", **details, constants=run.constants)
        if example := report["counterexample"]:
            _check_difference(example, {"old": old, "new": new}, details)
        labels.append(verdict if each.has_clingo else _ALONE)
    if example and not differing:
        # They differ only beyond the oracle's instances.
        report = prover.alone().compare(old.text, new.text)
        if _verdict(report) != "unknown" and is_covered(example["constants"], report["reason"]):
            raise Disagreement(f"wrongly {_verdict(report)}", **details, alone=report)
        labels.append(_ALONE)
    return labels


def _verdict(report: dict) -> str:
    """Without clingo, nothing shows that a recursion ends."""
    is_proved = report["reason"].startswith("They are equivalent if")
    return "equivalent" if is_proved else report["verdict"]


def _is_excused(run: Run, new: Encoding, reason: str) -> bool:
    """The run took a default, and the verdict says that this one has changed."""
    own, other = run.solver.constants, new.solver(run.constants, "").constants
    return own.get("m") != other.get("m") and "The default of" in reason


def _check_difference(example: dict, programs: dict[str, Encoding], details: dict):
    outputs = {name: _outputs(it.instance(example)) for name, it in programs.items()}
    if outputs["old"] == outputs["new"]:
        raise Disagreement("wrongly different", **details)
    for name, answer in example["programs"].items():
        if answer is None:
            is_right = not outputs[name]
        else:
            shown = frozenset(map(clingo.parse_term, answer["shown"]))
            costs = frozenset((it["priority"], it["sum"]) for it in answer["costs"] if it["sum"])
            # Without `#show`, clingo prints the inputs and the private predicates too.
            is_right = any(shown <= it[1] and costs == it[2] for it in outputs[name])
        if not is_right:
            raise Disagreement(f"the {name} program does not do what is said", **details)


def _outputs(solver: Solver) -> set[tuple[frozenset, frozenset, frozenset]]:
    """For each answer set the facts of its instance, what it shows, and its costs other than 0."""
    found = []

    def record(model: clingo.Model):
        facts = frozenset(it for it in model.symbols(atoms=True) if it.name == "given")
        costs = frozenset(it for it in zip(model.priority, model.cost, strict=True) if it[1])
        found.append((facts, frozenset(model.symbols(shown=True)) - facts, costs))

    solver.control.configuration.solve.opt_mode = "enum"
    solver.control.configuration.solve.models = _TOO_MANY
    solver.control.solve(on_model=record)
    if len(found) >= _TOO_MANY:
        raise NotRun("it has too many answer sets")
    return set(found)
