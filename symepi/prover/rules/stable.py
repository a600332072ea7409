"""The forms of the Jacobian in which to try `stable`."""

from symepi.checker.general.contexts import Reduced
from symepi.prover.general.readings import readings
from symepi.prover.linearisation import linearisations, sampled_eigenvalues
from symepi.prover.searches import proves, suggests

search = proves("stable")(linearisations)
reduced = proves("stable", on=Reduced)(readings)
samples = suggests("stable")(sampled_eigenvalues)
