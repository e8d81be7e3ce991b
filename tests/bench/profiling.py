"""What a profile costs, in plain groundings of the same program."""

import os
import signal
import subprocess
import sys
import time
from statistics import median
from tempfile import NamedTemporaryFile

from oracle.gringo_ls import binary

RUNS = 3
MINUTE = 60

_SQUARE = "{ cell(R,C,1..n) } = 1 :- R = 1..n, C = 1..n. :- cell(R,C,V), cell(R,D,V), C < D."
_CLOSURE = "{ arc(1..n,1..n) }. path(X,Y) :- arc(X,Y). path(X,Z) :- path(X,Y), arc(Y,Z)."
_QUEENS = "{ q(R,1..n) } = 1 :- R = 1..n. :- q(R,C), q(S,D), R < S, S - R = |D - C|."
_SUM = "{ take(1..n) }. load(S) :- S = #sum { I*I : take(I) }. :- load(S), S > n*n."
_MIDDLE = "{ p(1..n) }. t(X,Y,Z) :- p(X), p(Y), p(Z), X < Y. :- t(X,Y,Z), t(Y,Z,X)."
_WIDE = "{ p(1..n) }. :- p(A), p(B), p(C), p(D), A*B + C*D = 1."
_COLOURS = "{ c(X,1..n) } = 1 :- edge(X,_). :- edge(X,Y), c(X,C), c(Y,C).\n" + "".join(
    f"edge({it % 2000},{it * 7919 % 1999}).\n" for it in range(20_000)
)
_GROWING = "{ use(1..n) }. reach(1). reach(R+S) :- reach(R), use(S)."

# Each is a program and its `n`. clingo grounds the first kind within a second.
QUICK = [
    *((it, 4) for it in (_SQUARE, _CLOSURE, _SUM, _MIDDLE)),
    *((_SQUARE, 24), (_CLOSURE, 60), (_QUEENS, 40), (_SUM, 25), (_MIDDLE, 50), (_COLOURS, 5)),
]
SLOW = [(_SQUARE, 200), (_CLOSURE, 700), (_SUM, 300), (_MIDDLE, 700), (_WIDE, 400), (_GROWING, 3)]


def measure(case: tuple[str, int], is_slow: bool) -> tuple[float, int]:
    """The ratio, and the peak memory in bytes of the largest process of the profile.

    A slow grounding is not waited for, and counts as a minute. It must outlast ten profiles.
    """
    with NamedTemporaryFile("w", suffix=".lp") as file:
        file.write(case[0])
        file.flush()
        arguments = [f"-cn={case[1]}", file.name]
        plain = [sys.executable, "-m", "clingo", "--mode=gringo", "--warn=none", *arguments]
        ours = [binary(), "profile", *arguments]
        if is_slow:
            seconds, peak = _run(ours)
            allowed = min(10 * seconds, MINUTE)
            grounding, _ = _run(plain, allowed)
            return seconds / (MINUTE if grounding >= allowed else grounding), peak
        runs = [(_run(plain)[0], *_run(ours)) for _ in range(RUNS)]
    grounding, seconds, peak = (median(column) for column in zip(*runs, strict=True))
    return seconds / grounding, int(peak)


def _run(command: list[str], limit: float = MINUTE) -> tuple[float, int]:
    # Unbuffered, clingo would spend its time on writing.
    buffered = {**os.environ, "PYTHONUNBUFFERED": ""}
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, env=buffered)
    previous = signal.signal(signal.SIGALRM, lambda *_: os.kill(process.pid, signal.SIGKILL))
    signal.setitimer(signal.ITIMER_REAL, limit)
    _, status, usage = os.wait4(process.pid, 0)
    signal.setitimer(signal.ITIMER_REAL, 0)
    signal.signal(signal.SIGALRM, previous)
    process.returncode = os.waitstatus_to_exitcode(status)
    if command[0] == binary() and process.returncode != 0:
        raise RuntimeError(f"{command} ends with status {process.returncode}")
    return time.perf_counter() - start, usage.ru_maxrss * 1024
