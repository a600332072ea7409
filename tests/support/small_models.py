"""Small models written in a test, and hints and points written as text."""

import re
from functools import cache

import sympy

from symepi.algebra.encoding import encode
from symepi.checker.proof import Proof
from symepi.inference.reading import context_of, read_claim
from symepi.model.language.reader import read_system
from symepi.prover.attempts import SEARCH

SIR = "S' = A - b*S*I - m*S; I' = b*S*I - (g + m)*I"
SIS = "S' = -b*S*I + g*I; I' = b*S*I - g*I; disease-free: S = N"
SEIR = "S' = A - b*S*I - m*S; E' = b*S*I - (s + m)*E; I' = s*E - (g + m)*I"
LOGISTIC = "S' = r*S*(1 - S/K) - b*S*I; I' = b*S*I - d*I"
CAPACITY = f"{SIR} - min(r*I, c)"


@cache
def model(text):
    return read_system(text.replace(";", "\n"))


def proof_of(text, claim):
    """An empty proof and its goal. The search answers each lemma, so only a rule can refuse."""
    read = read_claim(model(text), claim)
    return Proof(context_of(model(text), read), SEARCH), read.conclusion[0]


def formula(text):
    names = {name: sympy.Symbol(name) for name in re.findall(r"[A-Za-z]\w*\b(?!\()", text)}
    return sympy.sympify(text, names)


def hint(text):
    return encode(formula(text))


def point(proof, text):
    """From `b = 2, S = 0`. A parameter that is not named is 1."""
    pairs = (item.split("=") for item in text.split(",") if item)
    own = {sympy.Symbol(name.strip()): formula(value) for name, value in pairs}
    return dict.fromkeys(proof.context.parameters, sympy.S.One) | own
