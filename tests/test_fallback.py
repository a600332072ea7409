"""Work that is given up leaves a record, and a bug in it is not hidden."""

import logging

import pytest

from symepi import deadline
from symepi.fallback import attempt

logger = logging.getLogger("symepi.example")


def test_the_time_limit_ends_the_block_alone(caplog):
    with caplog.at_level(logging.INFO, "symepi"), attempt(logger, "a long sum", seconds=0):
        deadline.check()
    deadline.check()
    assert caplog.messages == ["gave up a long sum: the time limit ran out"]


def test_other_errors_pass():
    with pytest.raises(KeyError), attempt(logger, "a division", ZeroDivisionError):
        raise KeyError
