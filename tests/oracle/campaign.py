"""Runs a check on the programs of a range of seeds."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial

from oracle.checks import english, quirks, recursion, safety, split, steps, theorems
from oracle.explain import check as explanations
from oracle.explain.questions import questioned_program
from oracle.generators.cases import patterned_program
from oracle.generators.completion import completion_program, quirky_program
from oracle.generators.english import worded_program
from oracle.generators.recursion import recursive_program
from oracle.generators.safety import safety_program
from oracle.generators.split import split_program
from oracle.generators.steps import incremental_program
from oracle.logic.evaluation import Undecided
from oracle.outcome import Disagreement, NotRun, Result
from oracle.profile import check as profiles
from oracle.profile.programs import profiled_program
from oracle.shrinking import shrink
from oracle.warnings import errors, infos

Check = Callable[[str], list[str]]

CAMPAIGNS: dict[str, tuple[Callable[[int], str], Check]] = {
    "completion": (completion_program, theorems.check),
    "quirks": (quirky_program, quirks.check),
    "cases": (patterned_program, theorems.check),
    "english": (worded_program, english.check),
    "split": (split_program, split.check),
    "steps": (incremental_program, steps.check),
    "safety": (safety_program, safety.check),
    "recursion": (recursive_program, recursion.check),
    "errors": (errors.error_program, errors.check),
    "infos": (infos.info_program, infos.check),
    "explain": (questioned_program, explanations.check),
    "profile": (profiled_program, profiles.check),
}

WITH_LEVELS = ("completion", "quirks", "cases", "english", "split", "steps", "recursion")


def run(
    campaign: str, seeds: Iterable[int], jobs: int = 1, levels: list[str] | None = None
) -> Iterator[Result]:
    """Without `levels`, the check chooses them."""
    one = partial(run_seed, campaign, levels=levels)
    if jobs == 1:
        yield from map(one, seeds)
        return
    pool = ProcessPoolExecutor(jobs)
    try:
        yield from pool.map(one, seeds, chunksize=8)
    finally:
        pool.shutdown(cancel_futures=True)


def run_seed(campaign: str, seed: int, levels: list[str] | None = None) -> Result:
    generate, check = CAMPAIGNS[campaign]
    if levels:
        check = partial(check, levels=levels)
    program = generate(seed)
    try:
        return Result("passed", labels=check(program))
    except NotRun as reason:
        return Result("not run", f"── seed {seed}: not run, {reason}")
    except Undecided as reason:
        return Result("undecided", f"── seed {seed}: undecided, {reason}")
    except Disagreement as disagreement:
        program, smallest = _shrunk(program, check, disagreement)
        kind, _, details = str(smallest).partition("\n")
        indented = "".join(f"    {line}\n" for line in program.splitlines())
        return Result("failed", f"── seed {seed}: {kind}\n{indented}{details}")


def _shrunk(program: str, check: Check, first: Disagreement) -> tuple[str, Disagreement]:
    seen = {program: first}

    if first.level:
        check = partial(check, levels=[first.level])

    def still_fails(candidate: str) -> bool:
        try:
            check(candidate)
        except Disagreement as disagreement:
            seen[candidate] = disagreement
            return disagreement.kind == first.kind
        except (NotRun, Undecided):
            pass
        return False

    smallest = shrink(program, still_fails)
    return smallest, seen[smallest]
