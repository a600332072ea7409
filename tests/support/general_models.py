"""General models that are not in the catalogue, and ways to ask about them."""

import json

import numpy as np
from sympy import Matrix

from symepi import deadline
from symepi.catalog import model_files
from symepi.checker.certificate import verify
from symepi.inference.reading import read_claim
from symepi.model.general.substitution import substituted
from symepi.model.language.reader import read_system
from symepi.prover.decide import decide

ERLANG = """
index: m = 2, k = 3
S -> E[1]: beta*S*sum(I[j], j = 1..k)/N
E[i] -> E[i+1]: m*sigma*E[i]  for i = 1..m-1
E[m] -> I[1]: m*sigma*E[m]
I[i] -> I[i+1]: k*gamma*I[i]  for i = 1..k-1
I[k] -> R: k*gamma*I[k]
R -> S: omega*R
"""

ERLANG_WITH_DEATHS = """
index: k = 3
-> S: Lambda
S -> : mu*S
S -> I[1]: beta*S*sum(I[j], j = 1..k)
I[i] -> I[i+1]: k*gamma*I[i]  for i = 1..k-1
I[k] -> R: k*gamma*I[k]
I[i] -> : mu*I[i]  for i = 1..k
R -> : mu*R
"""

LAST_STAGE_DIFFERS = """
index: n = 4
N = S + sum(I[i], i = 1..n)
S' = Lambda - mu*S - S*sum(beta[i]*I[i], i = 1..n)/N
I[1]' = S*sum(beta[i]*I[i], i = 1..n)/N - (nu[1] + mu)*I[1]
I[i]' = nu[i-1]*I[i-1] - (nu[i] + mu)*I[i]  for i = 2..n-1
I[n]' = nu[n-1]*I[n-1] - (d + mu)*I[n]
"""

GROUPS = """
index: n = 3
force = sum(c[j]*I[j], j = 1..n)
S[i]' = Lambda[i] - a[i]*force*S[i] - mu[i]*S[i]  for i = 1..n
E[i]' = a[i]*force*S[i] - (sigma + mu[i])*E[i]    for i = 1..n
I[i]' = sigma*E[i] - (gamma[i] + mu[i])*I[i]      for i = 1..n
"""

PARALLEL = """
index: n = 2
force = sum(beta[j]*I[j], j = 1..n)
S' = Lambda - mu*S - sum(p[j], j = 1..n)*force*S
I[i]' = p[i]*force*S - (nu[i] + mu)*I[i]  for i = 1..n
"""

HOST_AND_VECTOR = """
index: k = 2
S' = mu*(1 - S) - a*S*Y[k]
I' = a*S*Y[k] - (gamma + mu)*I
X' = d*(1 - X) - b*X*I
Y[1]' = b*X*I - (r + d)*Y[1]
Y[i]' = r*Y[i-1] - (r + d)*Y[i]  for i = 2..k
"""

CONTACTS = """
index: n = 2
force[i] = sum(beta[i, j]*I[j], j = 1..n)  for i = 1..n
S[i]' = Lambda[i] - force[i]*S[i] - mu[i]*S[i]  for i = 1..n
I[i]' = force[i]*S[i] - (gamma[i] + mu[i])*I[i] for i = 1..n
"""

CONCAVE_INCIDENCE = """
function: g(I)
S' = Lambda - S*g(I) - mu*S
I' = S*g(I) - (gamma + mu)*I
assume: g(0) == 0, diff(g, I) > 0, diff(g, I, I) <= 0
"""

ANY_INCREASING_INCIDENCE = CONCAVE_INCIDENCE.replace(", diff(g, I, I) <= 0", "")

SEIR_WITH_POWERS = """
S' = mu*N - beta*I^p*S^r - mu*S
E' = beta*I^p*S^r - (sigma + mu)*E
I' = sigma*E - (gamma + mu)*I
"""

SIS_WITH_POWERS = """
S' = gamma*I - beta*S^r*I^p
I' = beta*S^r*I^p - gamma*I
"""

MIXED_INCIDENCE = """
S' = Lambda - beta*S*I*(1 + a*I^(p - 1)) - mu*S
I' = beta*S*I*(1 + a*I^(p - 1)) - (gamma + mu)*I
assume: p > 1
"""

INCIDENCE_OF_TWO_ARGUMENTS = """
function: h(S, I)
S' = Lambda - h(S, I) - mu*S
I' = h(S, I) - (gamma + mu)*I
assume: h(S, 0) == 0, h(0, I) == 0, diff(h, S) > 0, diff(h, I) > 0, diff(h, I, I) <= 0
"""

LOGISTIC = {"f": "alpha*(1 - N/C)*N", "N": "S + E + sum(I[i], i = 1..k) + R"}


def system_of(name, extra="", **formulas):
    """A model of this file or of the catalogue, with more lines and with substitutions."""
    text = name if "\n" in name else model_files()[name].read_text(encoding="utf-8")
    system = read_system(f"{text}\n{extra}")
    return substituted(system, formulas) if formulas else system


def decided(system, claim):
    """The judgement, once its certificate has been accepted."""
    with deadline.within(300):
        judgement = decide(system, read_claim(system, claim))
    if judgement.verdict != "undecided":
        check = verify(json.loads(json.dumps(judgement.certificate)))
        assert (check.accepted, check.verdict) == (True, judgement.verdict), check.reason
    return judgement


def jacobian_at(system, values):
    """The numerical Jacobian of the equations as they were typed."""
    matrix = Matrix([*system.field.values()]).jacobian(system.states)
    return np.array(matrix.xreplace(values).evalf(30), dtype=float)
