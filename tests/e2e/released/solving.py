"""The part of the surface that has to do with instances and solvers."""

from e2e.commands import report, run
from e2e.released.fields import fields
from harness.client import Client
from harness.document import Document

ENCODING = """\
{ in(X) } :- item(X), X <= n.
full :- in(1).
:~ in(X). [1,X]
%@ assume item(1).
%@ claim kept: in(X) -> item(X).
%@ claim not full.
"""

FILES = {
    "main.lp": ENCODING,
    "other.lp": ENCODING.replace("in(1)", "in(2)"),
    "items.lp": "item(1..2).\n",
    "none.lp": "a. b :- a.\n:- b.\n#program idle. c.\n",
    "loop.lp": "{ c }. a :- b. b :- a. a :- c.\n",
}

CONFIGURATION = """\
version = 1
allow-recursion = true

[[program]]
files = ["main.lp"]
instance = { files = ["items.lp"], constants = { n = 2 } }

[format]
width = 20
"""

WHOLE = "main.lp items.lp -c n=2"

RUNS = [
    f"solve {WHOLE}",
    "solve main.lp",
    "solve none.lp",
    f"explain --atom item(1) {WHOLE}",
    f"explain --expect in(3) {WHOLE}",
    "explain none.lp",
    "prove main.lp",
    "compare main.lp main.lp",
    "compare main.lp other.lp",
]


def fill(folder):
    folder.mkdir()
    for name, text in FILES.items():
        (folder / name).write_text(text)


def commands(folder):
    fill(folder)
    for line in RUNS:
        yield from fields(line.split()[0], report(*line.split(), cwd=folder))
    others = ["prove --emit smt2 main.lp", "prove --emit tptp main.lp", "format --check none.lp"]
    for line in RUNS + others:
        yield f"gringo-ls {line} exits with {run(*line.split(), cwd=folder).returncode}"
    (folder / "gringo-ls.toml").write_text(CONFIGURATION)
    yield f"gringo-ls.toml instance gives {report('solve', 'main.lp', cwd=folder)['result']}"
    found = report("check", "loop.lp", cwd=folder)["diagnostics"]
    yield f"gringo-ls.toml allow-recursion leaves {[it['severity'] for it in found]}"
    run("format", "main.lp", cwd=folder)
    yield f"gringo-ls.toml width gives {(folder / 'main.lp').read_text().splitlines()[:3]}"


def requests(folder):
    fill(folder)
    with Client().initialize(folder) as client:
        main, none, loop = (
            Document(client, folder / name).open(FILES[name])
            for name in ("main.lp", "none.lp", "loop.lp")
        )
        answers = []

        def ask(document, name, line=None, character=0, **more):
            answers.append((name, document.ask(f"gringo/{name}", line, character, **more)))
            return answers[-1][1]

        ask(main, "instance")
        ask(main, "instanceCandidates")
        ask(main, "checkClaims")
        ask(main, "verdict", 4, 10)
        ask(main, "verdict", 5, 10)
        ask(main, "compare", other={"uri": (folder / "other.lp").as_uri()})
        yield f"gringo/claimThis gives an edit: {bool(main.ask('gringo/claimThis', 1))}"
        choice = {"files": [(folder / "items.lp").as_uri()], "constants": {"n": "2"}}
        ask(main, "chooseInstance", **choice).pop("memory")
        instance = {"files": [str(folder / "items.lp")], "constants": {"n": "3"}}
        memory = [{"encoding": str(folder / "main.lp"), "instance": instance}]
        ask(main, "restoreInstances", memory=memory)
        yield f"a remembered instance gives {main.ask('gringo/instance')['status']}"
        solved = ask(main, "solve")["run"]
        ask(main, "answers", run=solved, start=0)
        ask(main, "atoms", run=solved, answer=0, predicate="item/1", start=0)
        ask(main, "selectAnswer", run=solved, answer=0)
        ask(main, "explain", run=solved, answer=0, atom="full")
        ask(main, "stopSolve")
        ask(main, "saveInstance").pop("memory")
        ask(main, "isProgram", text="a.")
        ask(none, "solve")
        ask(none, "explain")
        ask(loop, "explainCycle", 0, 7)
    for name, answer in answers:
        yield f"request gringo/{name}"
        yield from fields(f"gringo/{name}", answer)
