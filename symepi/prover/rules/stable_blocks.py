"""The readings in which to try `stable_blocks`."""

from symepi.checker.general.contexts import Reduced
from symepi.prover.general.readings import readings
from symepi.prover.searches import proves

search = proves("stable", "positive_coefficients", "increasing", on=Reduced)(readings)
