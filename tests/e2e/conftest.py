import pytest

from e2e import solvers
from harness.client import Client
from harness.document import Document


@pytest.fixture
def client(tmp_path):
    with Client().initialize(tmp_path) as client:
        yield client


@pytest.fixture
def open_file(client, tmp_path):
    """Saves a file and opens it."""

    def open_file(name, text):
        (tmp_path / name).write_text(text)
        return Document(client, tmp_path / name).open(text)

    return open_file


@pytest.fixture
def options(tmp_path):
    """Runs the command line in the test's folder, with only the Python module of clingo."""
    return {"cwd": tmp_path, "wrapper": solvers.only(solvers.module(tmp_path / "bin"))}
