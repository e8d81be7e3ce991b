"""What the views of 10,000 atoms cost, in plain runs of clingo that print those atoms."""

import subprocess
import sys
import time
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from harness.client import Client
from harness.document import Document

RUNS = 7
TARGET = 0.5

# clingo has nothing to search for, so that the baseline is as short as it can be.
PROGRAMS = {
    "grid": "n(1..100). cell(R,C,(R+C)\\9) :- n(R), n(C). #show cell/3.",
    "timeline": "time(1..1000). move(A,to(A+T),T) :- A = 1..10, time(T). #show move/3.",
    "table": "owns(person(P),item(P*7),P\\13) :- P = 1..10000.",
    "facts": "".join(f"price(item{number},{number % 97}).\n" for number in range(10_000)),
}


def seconds(action) -> float:
    start = time.perf_counter()
    action()
    return time.perf_counter() - start


def ratio(text: str) -> float:
    """From the request for a picture to its parsed answer. The server keeps nothing in between."""
    with TemporaryDirectory() as folder, Client().initialize(Path(folder)) as client:
        path = Path(folder) / "a.lp"
        path.write_text(text)
        wanted = {"run": Document(client, path).open(text).ask("gringo/solve")["run"], "answer": 0}
        views = client.request("gringo/picture", wanted)["views"]
        if sum(len(view["items"]) for view in views) != 10_000:
            raise RuntimeError(f"the views of {text[:40]} lack atoms")
        clingo = [sys.executable, "-m", "clingo", str(path)]
        actions = (
            lambda: subprocess.run(clingo, capture_output=True),
            lambda: client.request("gringo/picture", wanted),
        )
        runs = [[seconds(action) for action in actions] for _ in range(RUNS)]
    plain, ours = (median(column) for column in zip(*runs, strict=True))
    return ours / plain
