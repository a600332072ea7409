import os
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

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
def cli(tmp_path):
    """Runs the command line in a temporary folder, and returns the finished process."""

    def run(*arguments):
        command = [sys.executable, "-m", "symepi", *map(str, arguments)]
        done = subprocess.run(
            command, cwd=tmp_path, capture_output=True, encoding="utf-8", timeout=600, check=False
        )
        assert "Traceback" not in done.stderr, done.stderr
        return done

    return run
