import io
import os
import sys
from contextlib import chdir, redirect_stderr, redirect_stdout
from pathlib import Path
from subprocess import CompletedProcess

import pytest
from hypothesis import HealthCheck, settings

from symepi.cli import main

# A bug must fail a test, and not be reported politely.
os.environ["SYMEPI_DEBUG"] = "1"

settings.register_profile(
    "quick",
    derandomize=True,
    deadline=None,
    max_examples=25,
    database=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("quick")


@pytest.fixture(scope="session")
def shared():
    """The folder of outside reference files."""
    folder = os.environ.get("SYMEPI_SHARED")
    if not folder or not Path(folder).is_dir():
        pytest.skip("needs the outside reference files: set SYMEPI_SHARED to their folder")
    return Path(folder)


@pytest.fixture
def cli(tmp_path, monkeypatch):
    """Runs the command line in a temporary folder, and returns it as a finished process.

    It runs in this interpreter, since starting another takes longer than most commands.
    """

    def run(*arguments):
        command = ["symepi", *map(str, arguments)]
        out, err = (io.TextIOWrapper(io.BytesIO(), "utf-8", write_through=True) for _ in "12")
        monkeypatch.setattr(sys, "argv", command)
        ending = pytest.raises(SystemExit)
        with chdir(tmp_path), redirect_stdout(out), redirect_stderr(err), ending as ended:
            main()
        printed = (stream.buffer.getvalue().decode() for stream in (out, err))
        return CompletedProcess(command, ended.value.code, *printed)

    return run
