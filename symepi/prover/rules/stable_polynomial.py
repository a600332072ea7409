"""The readings in which to try `stable_polynomial`."""

from symepi.checker.general.contexts import Reduced
from symepi.prover.general.readings import readings
from symepi.prover.searches import proves

search = proves("positive_coefficients", "increasing", on=Reduced)(readings)
