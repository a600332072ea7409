"""The hypotheses under which the formula for R0 is the spectral radius of F V^-1."""

from symepi.algebra.conditions import Condition, from_comparison, nonnegative, positive, zero
from symepi.algebra.metzler import leading_minors, off_diagonal
from symepi.checker.context import ClaimContext
from symepi.checker.proof import Proof
from symepi.checker.rejection import Rejected
from symepi.checker.vocabulary import names_in
from symepi.model.system import Claim


class Undefined(Rejected):
    """R0 is not shown to have a meaning wherever the claim applies."""


def definedness(context: ClaimContext) -> list[Condition]:
    """Within each strain F >= 0, and V is a nonsingular M-matrix. No divisor in them vanishes."""
    stated = context.structure.splitting.conditions
    found = [from_comparison(c) for c in stated if c.op == "!="]
    for strain in context.structure.strains:
        new, transfer = context.quantities.splitting(strain)
        gain = [[-a for a in row] for row in transfer]
        found += [nonnegative(a) for row in new for a in row if not a.is_zero]
        found += [*off_diagonal(gain), *leading_minors(gain)]
    return list(dict.fromkeys(found))


def without_r0(context: ClaimContext) -> tuple[Condition, ...]:
    """What is given, less what the hypothesis says through R0."""
    plain = (
        c
        for c in context.comparisons
        if names_in(context.system, Claim("", "", (c,), ())).isdisjoint(("R0", "critical"))
    )
    return (*context.admissible, *context.stated(plain), *context.supposed)


def at_rest(context: ClaimContext) -> list[Condition]:
    """What makes the recorded disease-free state an equilibrium. 0^p is 0 only for p > 0."""
    free, found = context.equilibrium("dfe"), []
    for rate in map(free.at, free.field.values()):
        powers = [atom for atom in rate.variables if atom.is_Pow and atom.base == 0]
        found += [positive(atom.exp) for atom in powers]
        found.append(zero(rate.subs(dict.fromkeys(powers, 0))))
    return found


def require_equilibrium(proof: Proof, given: tuple[Condition, ...]) -> None:
    proof.require(given, *at_rest(proof.context), explain=False)


def require_meaning(proof: Proof) -> None:
    """The disease-free state and R0, if the claim names them, are what it takes them for."""
    if proof.context.names_r0:
        require_defined(proof)
    elif proof.context.names_dfe or proof.context.existence:
        require_equilibrium(proof, without_r0(proof.context))


def require_defined(proof: Proof) -> None:
    """R0 has a meaning wherever the rest of the hypothesis holds."""
    given = without_r0(proof.context)
    require_equilibrium(proof, given)
    try:
        proof.require(given, *definedness(proof.context), explain=False)
    except Rejected:
        lacking = [c for c in definedness(proof.context) if not proof.holds(given, c)]
        raise Undefined("R0 is not shown to be defined", lacking, given) from None
