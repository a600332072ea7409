import os

import pytest


@pytest.fixture(scope="session")
def fuzz_rounds():
    """Set SYMEPI_FUZZ_ROUNDS for a long run."""
    return int(os.environ.get("SYMEPI_FUZZ_ROUNDS", "500"))
