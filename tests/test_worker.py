import operator
import os
import time

import pytest
from flint import fmpz

from symepi import ModelError, TimeLimitError, TooLargeError, deadline, worker
from symepi.model.language.reader import read_system


def test_a_call_that_ignores_signals_is_ended_and_the_next_one_works():
    semiprime = (2**521 - 1) * (2**607 - 1) * (2**127 - 1) ** 2 + 2
    with pytest.raises((TimeLimitError, TooLargeError)):
        worker.run(operator.methodcaller("factor"), fmpz(semiprime) ** 1, seconds=3)
    assert worker.run(operator.add, 1, 2, seconds=60) == 3


def test_errors_cross_over():
    with pytest.raises(ModelError, match="line 1"):
        worker.run(read_system, "S' = (", seconds=60)


def test_a_worker_that_dies_is_reported():
    with pytest.raises(TooLargeError):
        worker.run(os._exit, 1, seconds=60)


def test_an_inner_deadline_cannot_extend_an_outer_one():
    with deadline.within(0.01), deadline.within(100), pytest.raises(TimeLimitError):
        time.sleep(0.02)
        deadline.check()
    deadline.check()
