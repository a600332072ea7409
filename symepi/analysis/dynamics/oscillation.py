"""The search for a Hopf point, which refutes `no_cycles`."""

from symepi.algebra.matrices import diagonal_blocks, jacobian
from symepi.analysis.claims.attempts import SEARCH, Witness
from symepi.analysis.dynamics.witnesses import witness
from symepi.checker.certificate import new_proof
from symepi.checker.rules.witnesses.hopf import hopf_sets
from symepi.checker.setting import Setting
from symepi.model.system import Predicate

_MAX_ORDER = 5


def has_cycles(setting: Setting, goal: Predicate, effort: float) -> Witness | None:
    new_proof(setting, SEARCH).admit("hopf", goal)
    blocks = diagonal_blocks(jacobian(setting.field.values(), list(setting.field)))
    if max(map(len, blocks), default=0) > (_MAX_ORDER if effort else 2):
        return None
    for number, (_, conditions) in enumerate(hopf_sets(setting)):
        hints = [{"block": number, "parameter": p.name} for p in setting.parameters]
        if found := witness(setting, goal, conditions, effort, "hopf", *hints):
            return found
    return None
