"""The forms of the Jacobian in which to try `unstable`."""

from symepi.prover.linearisation import linearisations, sampled_eigenvalues
from symepi.prover.searches import proves, suggests

search = proves("unstable")(linearisations)
samples = suggests("unstable")(sampled_eigenvalues)
