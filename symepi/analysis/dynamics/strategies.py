"""The strategy for each conclusion about the flow."""

from collections.abc import Callable
from contextlib import suppress

from symepi.analysis.claims.attempts import Strategy, Witness
from symepi.analysis.dynamics import evidence, proofs, witnesses
from symepi.analysis.dynamics.oscillation import has_cycles
from symepi.checker.rejection import Rejected
from symepi.checker.setting import Setting
from symepi.model.system import Predicate

Refute = Callable[[Setting, Predicate, float], Witness | None]


def _where_it_applies(refute: Refute) -> Refute:
    def attempted(setting: Setting, goal: Predicate, effort: float) -> Witness | None:
        with suppress(Rejected):
            return refute(setting, goal, effort)
        return None

    return attempted


_INVARIANT = Strategy(proofs.invariant, _where_it_applies(witnesses.leaves))
_LYAPUNOV = Strategy(proofs.lyapunov, _where_it_applies(witnesses.not_lyapunov))

DYNAMICS = {
    "well_posed": Strategy(
        proofs.well_posed, _where_it_applies(witnesses.leaves), evidence.singular_starts
    ),
    "invariant": _INVARIANT,
    "invariant_set": _INVARIANT,
    "globally_stable": Strategy(
        proofs.globally_stable,
        _where_it_applies(witnesses.not_globally_stable),
        evidence.convergence,
    ),
    "no_cycles": Strategy(proofs.no_cycles, _where_it_applies(has_cycles)),
    "lyapunov": _LYAPUNOV,
    "strict_lyapunov": _LYAPUNOV,
    "dulac": Strategy(proofs.dulac, _where_it_applies(witnesses.not_dulac)),
}
