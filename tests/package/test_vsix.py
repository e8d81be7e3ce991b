"""The server and the solvers of the .vsix that VSIX names, without an editor or a PATH."""

import os
import shutil
from pathlib import Path
from zipfile import ZipFile

import pytest

from harness.client import Client
from harness.document import Document
from package.programs import CLAIMS, CONFLICT


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    folder = tmp_path_factory.mktemp("vsix")
    with ZipFile(Path(os.environ["VSIX"])) as package:
        package.extractall(folder)
    [server] = (folder / "extension/bin").iterdir()
    server.chmod(0o755)
    node, scripts = shutil.which("node"), folder / "extension/dist/solvers"
    bundled = {name: [node, str(scripts / f"{name}.mjs")] for name in ("clingo", "z3")}
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("GRINGO_LS", str(server))
        patch.setenv("PATH", "")
        client = Client()
    with client.initialize(initializationOptions={"solvers": {"bundled": bundled}}):
        yield client


def test_it_solves_and_explains(client):
    document = Document(client, "untitled:conflict").open(CONFLICT)
    assert document.ask("gringo/solve")["result"] == "unsatisfiable"
    assert document.ask("gringo/explain")["result"] == "unsatisfiable"
    document.await_codes("conflict", "conflict")


def test_it_proves_and_refutes(client):
    document = Document(client, "untitled:claims").open(CLAIMS)
    assert document.ask("gringo/checkClaims", timeLimit=60)["summary"] == "1 proved, 1 refuted"
