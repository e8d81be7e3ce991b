"""Lists all that a user or a client can rely on, one line for each, by trying it."""

import json
import re
from pathlib import Path

from e2e.commands import report, run
from e2e.released import solving
from e2e.released.fields import fields
from e2e.test_diagnostics_page import EXAMPLES
from harness.client import Client
from harness.document import Document

ROOT = Path(__file__).parents[3]

PROGRAM = """\
#const n = 2.
reach(1). reach(Y) :- reach(X), edge(X,Y), Y < n.
% Every node is reached.
:- node(X), not reach(X).
:~ reach(X). [1,X]
#external e. #edge (1,2).
"""

# Each has a program that gets it.
CODES = {
    "syntax": "p(.",
    "unsafe": "p(X).",
    "include": '#include "none.lp".',
    "limit": f"p({'f(' * 2000}1{')' * 2000}).",
    "non-tight": PROGRAM,
    "never-true": "p :- q. q :- p.",
    "undefined": "reach(1). :- raech(1).",
    "arity": "reach(1). :- reach(1,2).",
    "encoding": "\ufeffp.",
    "locally-tight": "p(0). p(X+1) :- p(X), X < 3.",
}

CONFIGURATION = """\
version = 1

[[program]]
files = ["main.lp", "facts/*.lp"]
constants = { n = 8, mode = "fast", name = '"a"', on = true }

[severity]
"""

REQUESTS = {
    "specification": None,
    "constraints": None,
    "graph": None,
    "formula": 1,
    "program": None,
    "entry": 1,
    "focus": 1,
    "page": None,
    "neighbourhood": 1,
}


def surface(folder):
    static = {
        *flags(),
        *reports(),
        *later_codes(),
        *requests(folder),
        *configuration(folder),
        *extension(),
    }
    return static | {*solving.commands(folder / "commands"), *solving.requests(folder / "requests")}


def flags():
    commands = re.findall(r"^  ([a-z]+)  ", run("--help").stdout, re.MULTILINE)
    for command in [[], *([it] for it in commands if it != "help")]:
        for line in re.findall(r"^ +-.*", run(*command, "-h").stdout, re.MULTILINE):
            words = re.findall(r"(?<!\S)--?[\w-]+", line.split("<")[0].strip().split("  ")[0])
            yield from (" ".join(["gringo-ls", *command, word]) for word in words)
    values = {
        "complete --level": "raw simplified integer readable",
        "complete --notation": "unicode ascii latex",
        "complete --format": "text json",
        "complete --predicate": "reach/1",
        "check --deny": "warnings",
        "graph --format": "dot mermaid json",
    }
    for flag, words in values.items():
        for word in words.split():
            status = run(*flag.split(), word, "-c", "n=3", "-", text=PROGRAM).returncode
            yield f"gringo-ls {flag} {word} exits with {status}"


def reports():
    for command in ("complete", "check", "graph"):
        yield from fields(command, report(command, "-", text=PROGRAM))
    for code, text in CODES.items():
        for it in report("check", "-", text=text)["diagnostics"]:
            yield from [f"code {code} is {it['severity']}"] * (it["code"] == code)


def later_codes():
    """Those of the examples in the manual."""
    for example in EXAMPLES.values():
        text = "".join(f"{line[1:]}\n" for line in example.splitlines() if line[0] != "+")
        yield from (f"code {it['code']}" for it in report("check", "-", text=text)["diagnostics"])


def requests(folder):
    for setting, value in [("level", "raw"), ("notation", "ascii"), ("lenses", False)]:
        with Client().initialize(folder, initializationOptions={setting: value}) as client:
            document = Document(client, "untitled:a").open("p(X) :- q(X).")
            yield f"setting {setting} = {value} gives {[it[1] for it in document.lenses()]}"
    with Client().initialize(folder) as client:
        yield from (f"capability {name}" for name in client.offer)
        document = Document(client, folder / "a.lp").open(PROGRAM)
        yield from fields("didAnalyze", client.notification("gringo/didAnalyze").message["params"])
        yield from fields("lens", client.request("codeLens/resolve", document.ask("codeLens")[0]))
        for name, line in REQUESTS.items():
            yield from fields(f"gringo/{name}", document.ask(f"gringo/{name}", line))


def configuration(folder):
    (folder / "facts").mkdir()
    (folder / "facts/one.lp").write_text("edge(1,2). node(1).")
    (folder / "main.lp").write_text(PROGRAM)
    for severity in ("error", "warning", "information", "hint", "off"):
        severities = "".join(f'{code} = "{severity}"\n' for code in CODES)
        (folder / "gringo-ls.toml").write_text(CONFIGURATION + severities)
        found = report("check", folder / "main.lp")["diagnostics"]
        known = [it["severity"] for it in found if it["code"] in ("non-tight", "configuration")]
        yield f"gringo-ls.toml severity {severity} gives {known}"
    with Client().initialize(folder) as client:
        program = Document(client, folder / "main.lp").open(PROGRAM).ask("gringo/program")
        files = [Path(it).name for it in program["files"]]
        yield f"gringo-ls.toml gives {files} and {sorted(program['constants'].items())}"


def extension():
    offer = json.loads((ROOT / "editors/vscode/package.json").read_text())["contributes"]
    yield from (f"vscode command {it['command']}" for it in offer["commands"])
    sections = offer["configuration"]
    for section in sections if isinstance(sections, list) else [sections]:
        for name, setting in section["properties"].items():
            types = setting["type"] if isinstance(setting["type"], list) else [setting["type"]]
            yield from (f"vscode setting {name} takes {it}" for it in setting.get("enum", types))
