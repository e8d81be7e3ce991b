"""Runs a check on a range of seeds."""

from collections.abc import Iterable, Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial

from oracle.logic.evaluation import Undecided
from oracle.outcome import Disagreement, NotRun, Result
from oracle.prove import claims, pairs, strong
from oracle.prove.binary import Prover

CHECKS = {
    "claims": claims.check,
    "directed-claims": claims.check_directed,
    "closed-claims": claims.check_closed,
    "invariants": claims.check_invariants,
    "pairs": pairs.check,
    "directed-pairs": pairs.check_directives,
    "refactorings": pairs.check_refactoring,
    "assumed-pairs": pairs.check_assumed,
    "strong": strong.check,
}
WORK = 40_000


def run(kind: str, seeds: Iterable[int], prover: Prover, jobs: int = 1) -> Iterator[Result]:
    pool = ProcessPoolExecutor(jobs)
    try:
        yield from pool.map(partial(run_seed, kind, prover), seeds)
    finally:
        pool.shutdown(cancel_futures=True)


def run_seed(kind: str, prover: Prover, seed: int) -> Result:
    try:
        return Result("passed", labels=CHECKS[kind](seed, prover))
    except NotRun:
        return Result("not run")
    except Undecided as reason:
        return Result("undecided", f"── seed {seed}: undecided, {reason}")
    except Disagreement as disagreement:
        return Result("failed", f"── seed {seed}: {disagreement}")
