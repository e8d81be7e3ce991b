"""A client of the Language Server Protocol."""

import json
import queue
import subprocess
import threading
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, Self

from oracle.gringo_ls import binary

Json = Any

# Not a measure of speed: only a server that hangs takes this long.
PATIENCE_SECONDS = 120

CAPABILITIES: Json = {
    "textDocument": {
        "documentSymbol": {"hierarchicalDocumentSymbolSupport": True},
        "completion": {"completionItem": {"snippetSupport": True}},
        "hover": {"contentFormat": ["markdown"]},
        "signatureHelp": {
            "signatureInformation": {"parameterInformation": {"labelOffsetSupport": True}}
        },
        "codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix"]}}},
        "rename": {"prepareSupport": True},
    },
    "workspace": {"codeLens": {"refreshSupport": True}},
    "window": {"workDoneProgress": True},
}


class RequestError(Exception):
    def __init__(self, error: Json) -> None:
        super().__init__(error["message"])
        self.code: int = error["code"]


@dataclass
class Received:
    """Decoding waits until a message is looked at, so it does not count as the server's time."""

    body: bytes
    at: float

    @cached_property
    def message(self) -> Json:
        return json.loads(self.body)


def frame(body: bytes) -> bytes:
    return b"Content-Length: %d\r\n\r\n%s" % (len(body), body)


def encode(method: str, params: Json, **fields: Json) -> bytes:
    message = {"jsonrpc": "2.0", "method": method, "params": params, **fields}
    return frame(json.dumps(message).encode())


class Client:
    def __init__(self, wrapper: Sequence[str] = ()) -> None:
        pipe = subprocess.PIPE
        self.process = subprocess.Popen([*wrapper, binary(), "--stdio"], stdin=pipe, stdout=pipe)
        self.unread: list[Received] = []
        # What the server's requests are answered with, by method.
        self.answers: dict[str, Json] = {}
        self._inbox: queue.SimpleQueue[Received | Exception] = queue.SimpleQueue()
        self._last_id = 0
        threading.Thread(target=self._read, daemon=True).start()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.process.kill()
        self.process.wait()

    def initialize(self, root: Path | None = None, **fields: Json) -> Self:
        uri = root.as_uri() if root else None
        params = {"processId": None, "rootUri": uri, "capabilities": CAPABILITIES, **fields}
        self.offer = self.request("initialize", params)["capabilities"]
        self.notify("initialized", {})
        return self

    def write(self, data: bytes) -> None:
        self.process.stdin.write(data)
        self.process.stdin.flush()

    def notify(self, method: str, params: Json = None) -> None:
        self.write(encode(method, params))

    def send(self, method: str, params: Json = None) -> int:
        self._last_id += 1
        self.write(encode(method, params, id=self._last_id))
        return self._last_id

    def response(self, request: int | None) -> Received:
        return self.wait(lambda it: "method" not in it and it["id"] == request)

    def request(self, method: str, params: Json = None) -> Json:
        message = self.response(self.send(method, params)).message
        if "error" in message:
            raise RequestError(message["error"])
        return message["result"]

    def notification(self, method: str, test: Callable[[Json], bool] = lambda _: True) -> Received:
        return self.wait(lambda it: it.get("method") == method and test(it.get("params")))

    def wait(self, test: Callable[[Json], bool]) -> Received:
        """Takes the first unread message that passes the test."""
        for index, received in enumerate(self.unread):
            if test(received.message):
                return self.unread.pop(index)
        while True:
            received = self._inbox.get(timeout=PATIENCE_SECONDS)
            if isinstance(received, Exception):
                raise received
            message = received.message
            if "method" in message and "id" in message:
                result = self.answers.get(message["method"])
                answer = {"jsonrpc": "2.0", "id": message["id"], "result": result}
                self.write(frame(json.dumps(answer).encode()))
            if test(message):
                return received
            self.unread.append(received)

    def memory(self, field: str = "VmHWM") -> int:
        """In bytes: the peak, or with `VmRSS` the present."""
        lines = Path(f"/proc/{self.process.pid}/status").read_text().splitlines()
        return next(int(line.split()[1]) for line in lines if line.startswith(field)) * 1024

    def _read(self) -> None:
        output = self.process.stdout
        while header := output.readline():
            name, _, length = header.partition(b": ")
            if name != b"Content-Length" or output.readline() != b"\r\n":
                self._inbox.put(ValueError(f"not the protocol: {header!r}"))
                return
            self._inbox.put(Received(output.read(int(length)), time.perf_counter()))
        self._inbox.put(EOFError("the server has ended"))
