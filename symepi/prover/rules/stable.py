"""The forms of the Jacobian in which to try `stable`."""

from symepi.prover.linearisation import linearisations, sampled_eigenvalues
from symepi.prover.searches import proves, suggests

search = proves("stable")(linearisations)
samples = suggests("stable")(sampled_eigenvalues)
