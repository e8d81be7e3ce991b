"""The measurements of one workload. Times are in seconds."""

import subprocess
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import cycle, islice
from pathlib import Path
from statistics import median

import clingo

from bench.workloads import ENDLESS, Workload
from harness.client import Client, Json
from harness.document import Document, change
from oracle.gringo_ls import binary

RUNS = 5
KEYSTROKES = 40
REQUEST_CANCELLED = -32800
EDITS = 10_000
BULK_REQUESTS = ("codeLens", "semanticTokens/full", "documentSymbol")
COMMANDS = [("complete",), ("format", "--check")]


@dataclass(frozen=True)
class Figures:
    baseline: float
    opening: float
    opening_memory: int
    keystrokes: dict[str, float]
    hover: float
    hover_beside_bulk: float
    peak_memory: int
    complete: float
    format: float


class Bench:
    def __init__(self, workload: Workload, folder: Path) -> None:
        self.workload = workload
        self.path = folder / "main.lp"
        self.path.write_text(workload.text)
        (folder / "instance.lp").write_text(workload.instance)
        period = len(workload.text.splitlines()[workload.line]) - 1
        insertions = {"plain": " ", "breaks syntax": ", (", "adds an edge": workload.new_edge}
        # Each edit is followed by the one that undoes it.
        self.edits = {
            kind: [
                change(workload.line, period, period, text),
                change(workload.line, period, period + len(text), ""),
            ]
            for kind, text in insertions.items()
        }

    def figures(self) -> Figures:
        # Taking turns lets both meet the same load on the machine.
        runs = [(self._baseline(), *self._opening()) for _ in range(RUNS)]
        baseline, opening, memory = (median(column) for column in zip(*runs, strict=True))
        with self._opened() as (document, _):
            keystrokes = {kind: self._typing(document, kind, _diagnostics) for kind in self.edits}
            hover = self._typing(document, "adds an edge", self._hover)
            beside_bulk = median(self._hover_beside_bulk(document) for _ in range(RUNS))
            peak = document.client.memory()
            for request in ENDLESS:
                with _solver_running(document.client, request):
                    seconds = self._typing(document, "adds an edge", _diagnostics)
                keystrokes[f"beside `{request}`"] = seconds
        commands = [median(self._command(*it) for _ in range(3)) for it in COMMANDS]
        return Figures(baseline, opening, memory, keystrokes, hover, beside_bulk, peak, *commands)

    def memory_growth(self) -> float:
        """The memory after all edits, over that after the first tenth of them."""
        with self._opened() as (document, _):
            edits = cycle(edit for pair in self.edits.values() for edit in pair)
            sizes = []
            for _ in range(10):
                for edit in islice(edits, EDITS // 10):
                    document.edit(edit)
                    self._hover(document)
                    _diagnostics(document)
                sizes.append(document.client.memory("VmRSS"))
        return sizes[-1] / sizes[0]

    def _baseline(self) -> float:
        text = self.workload.text.replace('#include "instance.lp".', self.workload.instance)
        control = clingo.Control()
        start = time.perf_counter()
        control.add("base", [], text)
        return time.perf_counter() - start

    @contextmanager
    def _opened(self) -> Iterator[tuple[Document, float]]:
        with Client().initialize(self.path.parent) as client:
            document = Document(client, self.path)
            message = document.opening(self.workload.text)
            start = time.perf_counter()
            client.write(message)
            yield document, document.publication().at - start

    def _opening(self) -> tuple[float, int]:
        with self._opened() as (document, seconds):
            return seconds, document.client.memory()

    def _typing(self, document: Document, kind: str, wait: Callable[[Document], float]) -> float:
        def keystroke(edit: Json) -> float:
            start = time.perf_counter()
            document.edit(edit)
            seconds = wait(document) - start
            if wait is not _diagnostics:
                _diagnostics(document)
            return seconds

        times = [keystroke(edit) for edit in islice(cycle(self.edits[kind]), KEYSTROKES)]
        return max(median(times[::2]), median(times[1::2]))

    def _hover(self, document: Document) -> float:
        params = document.params(self.workload.line, 0)
        answer = document.client.response(document.client.send("textDocument/hover", params))
        if not answer.message.get("result"):
            raise RuntimeError(f"no hover: {answer.message}")
        return answer.at

    def _hover_beside_bulk(self, document: Document) -> float:
        client = document.client
        bulk = [client.send(f"textDocument/{it}", document.params()) for it in BULK_REQUESTS]
        start = time.perf_counter()
        seconds = self._hover(document) - start
        for request in bulk:
            client.response(request)
        return seconds

    def _command(self, *words: str) -> float:
        start = time.perf_counter()
        result = subprocess.run([binary(), *words, self.path], stdout=subprocess.DEVNULL)
        if result.returncode not in (0, 1):
            raise RuntimeError(f"{words} ends with status {result.returncode}")
        return time.perf_counter() - start


def idle_round_trip() -> float:
    """A hover on a one-line program, in a server that has had time to fall asleep."""
    with Client().initialize() as client:
        document, times = Document(client, "untitled:idle").open("p."), []
        for _ in range(KEYSTROKES):
            time.sleep(0.01)
            start = time.perf_counter()
            request = client.send("textDocument/hover", document.params(0))
            times.append(client.response(request).at - start)
        return median(times)


@contextmanager
def _solver_running(client: Client, method: str) -> Iterator[None]:
    document = Document(client, "untitled:endless").open(ENDLESS[method])
    request = client.send(method, document.params(timeLimit=600))
    time.sleep(1)
    yield
    client.notify("$/cancelRequest", {"id": request})
    if client.response(request).message.get("error", {}).get("code") != REQUEST_CANCELLED:
        raise RuntimeError(f"{method} ended before the keystrokes did")
    document.close()


def _diagnostics(document: Document) -> float:
    arrival = document.publication().at
    unread = document.client.unread
    unread[:] = [it for it in unread if "method" not in it.message]
    return arrival
