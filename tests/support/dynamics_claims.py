"""Deciding a claim in a test, and the equations as plain numerical functions."""

from functools import cache

import numpy as np
import sympy
from scipy.integrate import solve_ivp
from support.dynamics_models import system

from symepi import deadline
from symepi.inference.reading import read_claim
from symepi.prover.decide import decide
from symepi.report.narration import worded

DIES_OUT = "R0 <= 1 => globally_stable(dfe)"
SETTLES = "R0 > 1 => globally_stable(endemic)"

FARIA_U = (
    "assume: m > 0, c > 0; U = (alpha_B + b_B + 1)*(1 - S_B) + (beta_B + b_B/alpha_B)*I_B"
    " + m/beta_H*(1 - S_H) + c*I_H + c*R_H"
)
FONSECA_SADDLE = "I_1 = (B - sqrt(B^2 - 4*n*(n*a + b + 1)))/(2*(n*a + b + 1))"


def volterra(*terms):
    """A sum of Volterra terms, each a state or a pair of a weight and a state."""
    pairs = (term if isinstance(term, tuple) else (1, term) for term in terms)
    return " + ".join(
        f"{w}*({x} - endemic.{x} - endemic.{x}*log({x}/endemic.{x}))" for w, x in pairs
    )


@cache
def judged(name, text, more="", effort=0.3):
    model = system(name, more)
    with deadline.within(300):
        return worded(decide(model, read_claim(model, text), effort=effort))


def rates_at(model, point):
    """The user's own equations at an exact point."""
    return {x: sympy.nsimplify(f.subs(point)) for x, f in model.field.items()}


def final_states(model, values, start, times):
    field = sympy.lambdify([model.states], [f.subs(values) for f in model.field.values()])
    found = solve_ivp(
        lambda t, y: field(y), (0, times[-1]), start, "LSODA", times, rtol=1e-9, atol=1e-40
    )
    return np.array(found.y).T
