"""A document that is open in a client."""

from pathlib import Path

from harness.client import Client, Json, Received, encode


def position(line: int, character: int) -> Json:
    return {"line": line, "character": character}


def change(line: int, start: int, end: int, text: str) -> Json:
    return {"range": {"start": position(line, start), "end": position(line, end)}, "text": text}


class Document:
    def __init__(self, client: Client, where: Path | str) -> None:
        self.client = client
        self.uri = where.as_uri() if isinstance(where, Path) else where
        self.version = 1

    def opening(self, text: str) -> bytes:
        item = {"uri": self.uri, "languageId": "clingo", "version": self.version, "text": text}
        return encode("textDocument/didOpen", {"textDocument": item})

    def open(self, text: str) -> "Document":
        self.client.write(self.opening(text))
        return self

    def edit(self, *changes: Json) -> None:
        self.version += 1
        name = {"uri": self.uri, "version": self.version}
        params = {"textDocument": name, "contentChanges": changes}
        self.client.notify("textDocument/didChange", params)

    def close(self) -> None:
        self.client.notify("textDocument/didClose", self.params())

    def params(self, line: int | None = None, character: int = 0, **more: Json) -> Json:
        place = {} if line is None else {"position": position(line, character)}
        return {"textDocument": {"uri": self.uri}, **place, **more}

    def ask(self, method: str, line: int | None = None, character: int = 0, **more: Json) -> Json:
        method = method if method.startswith("gringo/") else f"textDocument/{method}"
        return self.client.request(method, self.params(line, character, **more))

    def hover(self, line: int, character: int) -> str | None:
        hover = self.ask("hover", line, character)
        return hover and hover["contents"]["value"]

    def lenses(self) -> list[tuple[int, str]]:
        resolved = [self.client.request("codeLens/resolve", it) for it in self.ask("codeLens")]
        return [(it["range"]["start"]["line"], it["command"]["title"]) for it in resolved]

    def publication(self) -> Received:
        """The next diagnostics of the present version."""
        return self.client.notification(
            "textDocument/publishDiagnostics",
            lambda it: (it["uri"], it.get("version")) == (self.uri, self.version),
        )

    def diagnostics(self) -> list[Json]:
        return self.publication().message["params"]["diagnostics"]

    def codes(self) -> list[str]:
        return [diagnostic["code"] for diagnostic in self.diagnostics()]

    def await_codes(self, *codes: str) -> list[Json]:
        """Skips diagnostics until they have just these codes."""
        while True:
            diagnostics = self.diagnostics()
            if [it["code"] for it in diagnostics] == list(codes):
                return diagnostics
