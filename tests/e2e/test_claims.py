"""Claims in an editor: checks in the background, lenses, warnings, and comparing versions."""

import shutil
import subprocess
import sys

import pytest

from e2e import solvers
from harness.client import Client, RequestError
from harness.document import Document, change, position

PROGRAM = "{ pick(X) } :- item(X).\n"
TRUE = "%@ claim sound: pick(X) -> item(X).\n"
FALSE = "%@ claim all: item(X) -> pick(X).\n"
SCRIPT = "#script (python)\nopen({!r}, 'w').close()\n#end.\n"


def verdicts(document):
    """The commands of the lenses over claims, once no check is running."""
    while True:
        commands = [it["command"] for it in document.ask("codeLens") if "command" in it]
        if not any(it["title"].startswith("checking") for it in commands):
            return commands
        document.client.notification("gringo/didAnalyze")


def awaited(document, start):
    while not (commands := verdicts(document))[0]["title"].startswith(start):
        document.client.notification("gringo/didAnalyze")
    return commands


def save(document):
    document.client.notify("textDocument/didSave", document.params())


@pytest.fixture
def watched(tmp_path):
    """A client whose solvers add a line to a log at each start."""
    log = tmp_path / "starts"
    log.touch()
    logged = ["sh", "-c", 'echo >> "$0"; exec "$@"', str(log)]
    commands = {
        "clingo": [*logged, sys.executable, "-m", "clingo"],
        "z3": [*logged, shutil.which("z3")],
    }
    with Client().initialize(tmp_path, initializationOptions={"solvers": commands}) as client:
        yield client, lambda: len(log.read_text())


def test_a_false_claim_is_refuted_goes_stale_and_is_proved_once_mended(open_file):
    document = open_file("a.lp", PROGRAM + FALSE)
    [warning] = document.await_codes("refuted")
    assert warning["range"]["start"] == position(1, 0) and "with item(" in warning["message"]
    _, opening, explaining = awaited(document, "✗ refuted by item(")
    assert "\nitem(" in opening["arguments"][0]["text"]
    example = explaining["arguments"][0]["example"]
    assert document.ask("gringo/explain", example=example)["result"] == "satisfiable"
    context = {"diagnostics": [warning]}
    actions = document.ask("codeAction", range=warning["range"], context=context)
    assert [it["command"] for it in actions] == [opening, explaining]

    document.edit(change(0, 0, 11, "pick(X)"))
    assert document.codes() == []
    assert verdicts(document)[0]["title"] == "stale, was refuted: check again"
    save(document)
    awaited(document, "✓ proved")
    [used] = document.ask("gringo/verdict", 1, 0)["nodes"][0]["children"]
    assert used["label"] == "pick(X) :- item(X)."
    assert "Claim `all`: proved" in document.hover(1, 4)


def test_a_vacuous_claim_is_a_warning(open_file):
    open_file("a.lp", f"{PROGRAM}%@ assume #false.\n{FALSE}").await_codes("vacuous")


def test_verdicts_outlast_an_edit_of_a_comment(watched):
    client, starts = watched
    document = Document(client, "untitled:a").open(PROGRAM + TRUE + FALSE)
    assert document.ask("gringo/checkClaims")["summary"] == "1 proved, 1 refuted"
    before = starts()
    document.edit(change(0, 0, 0, "% A comment.\n"))
    assert document.ask("gringo/checkClaims")["summary"] == "1 proved, 1 refuted"
    assert starts() == before > 0


def test_only_claims_start_a_process_and_a_script_needs_a_request(watched, tmp_path):
    client, starts = watched
    trace = tmp_path / "ran"
    plain = Document(client, "untitled:a").open(PROGRAM)
    scripted = Document(client, "untitled:b").open(SCRIPT.format(str(trace)) + PROGRAM + FALSE)
    for document in (plain, scripted):
        save(document)
    assert plain.ask("gringo/checkClaims")["claims"] == []
    assert verdicts(scripted)[0]["title"].startswith("not checked, since a script")
    assert starts() == 0
    assert scripted.ask("gringo/checkClaims")["summary"] == "1 unknown"
    assert not trace.exists()


def test_checks_in_the_background_can_be_turned_off(tmp_path):
    with Client().initialize(tmp_path, initializationOptions={"checkClaims": False}) as client:
        document = Document(client, "untitled:a").open(PROGRAM + TRUE)
        document.diagnostics()
        assert verdicts(document)[0]["command"] == "gringo.checkClaims"


def test_a_chosen_instance_does_not_narrow_a_claim(open_file, tmp_path):
    (tmp_path / "facts.lp").write_text("item(1).")
    document = open_file("a.lp", f"{PROGRAM}%@ claim pick(X) -> X = 1.\n")
    document.ask("gringo/chooseInstance", files=[(tmp_path / "facts.lp").as_uri()], constants={})
    assert document.ask("gringo/checkClaims")["summary"] == "1 refuted"


def test_what_claim_this_writes_is_proved(open_file):
    document = open_file("a.lp", f"{PROGRAM}:- pick(X), pick(X+1).\n")
    [edit] = document.ask("gringo/claimThis", 1, 0)["changes"][document.uri]
    document.edit({"range": edit["range"], "text": edit["newText"]})
    assert document.ask("gringo/checkClaims")["summary"] == "1 proved"


def test_a_buffer_is_compared_with_the_saved_file_head_and_another_file(open_file, tmp_path):
    def git(*arguments):
        identity = ["-c", "user.name=test", "-c", "user.email=test@example.org"]
        environment = {"GIT_CONFIG_GLOBAL": "/dev/null", "GIT_CONFIG_NOSYSTEM": "1"}
        subprocess.run(
            [shutil.which("git"), *identity, *arguments], cwd=tmp_path, env=environment, check=True
        )

    document = open_file("-a b.lp", "pick(X) :- item(X).\n")
    git("init", "-q")
    with pytest.raises(RequestError, match="git has no version of this file in HEAD"):
        document.ask("gringo/compare", other="head")
    git("add", ".")
    git("commit", "-qm", "Pick all")
    (tmp_path / "-a b.lp").write_text(PROGRAM)
    (tmp_path / "other.lp").write_text("{ pick(X) : item(X) }.")
    document.edit({"text": "pick(X) :- item(X), not not pick(X).\n"})
    others = ["saved", "head", {"uri": (tmp_path / "other.lp").as_uri()}]
    found = [document.ask("gringo/compare", other=it) for it in others]
    assert [it["verdict"] for it in found] == ["equivalent", "different", "equivalent"]
    assert [it["command"] for it in found[1]["actions"]] == ["gringo.openCounterexample"]

    def staleness():
        return [document.ask("gringo/staleness", stamp=it["about"]["stamp"]) for it in found]

    git("commit", "-qm", "Change nothing", "--allow-empty")
    assert [it["stale"] for it in staleness()] == [None] * 3
    git("commit", "-qam", "Pick some")
    changed = "Out of date: the version in HEAD has changed."
    assert [it["stale"] for it in staleness()] == [None, changed, None]


@pytest.mark.parametrize("is_asked", [False, True])
def test_closing_a_file_ends_the_check_of_its_claims(tmp_path, is_asked):
    stuck = [str(solvers.wrapper(tmp_path / "bin") / "clingo")]
    options = {"solvers": {"clingo": stuck}, "checkClaims": not is_asked}
    with Client().initialize(tmp_path, initializationOptions=options) as client:
        document = Document(client, "untitled:a").open(PROGRAM + FALSE)
        if is_asked:
            client.send("gringo/checkClaims", document.params() | {"timeLimit": 100_000})
        processes = solvers.await_start(tmp_path / "bin")
        document.close()
        solvers.await_end(processes)
        # A check that went on would start the solver again.
        assert document.open(PROGRAM).ask("gringo/checkClaims")["claims"] == []
        assert solvers.await_start(tmp_path / "bin") == processes


def test_the_check_on_opening_never_cancels_one_that_is_asked_for(client):
    for number in range(20):
        document = Document(client, f"untitled:{number}")
        text = f"{{ p{number}(X) }} :- q(X).\n%@ claim p{number}(X) -> q(X).\n"
        assert document.open(text).ask("gringo/checkClaims", timeLimit=60)["summary"] == "1 proved"
