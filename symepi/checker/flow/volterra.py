"""Lyapunov functions made of Volterra terms and squares, and LaSalle's principle for them."""

from collections.abc import Sequence

from sympy import Add, Expr, Function, Symbol, log

from symepi.algebra.conditions import positive
from symepi.algebra.encoding import auxiliary
from symepi.algebra.forms import factored, size
from symepi.algebra.rational import ZERO, RationalFunction, rational
from symepi.checker.flow.descent import (
    Descent,
    read_descent,
    require_at_rest,
    require_pinned,
    solved,
    vanishing,
)
from symepi.checker.flow.invariant_set import (
    InvariantSet,
    equals,
    prime,
    read,
    read_affine,
    star,
    unused,
)
from symepi.checker.flow.limit_sets import settled
from symepi.checker.flow.regularity import require_no_kinks
from symepi.checker.proof import Proof
from symepi.derivation import Comparison

_MAX_UNNAMED = 7


def weight_names(proof: Proof, weights: Sequence[RationalFunction]) -> list[RationalFunction]:
    """Each weight, or the name that stands for it in hints and in the text if it is long."""
    stem = unused(proof, "w_1", "c_1", "omega_1").name.removesuffix("_1")
    return [
        w
        if len(w) <= _MAX_UNNAMED and size(factored(w)) <= _MAX_UNNAMED
        else rational(auxiliary(f"{stem}_{i}"))
        for i, w in enumerate(weights, 1)
    ]


def at_rest(space: InvariantSet, form: RationalFunction) -> RationalFunction:
    """A form at the equilibrium, with each compartment keeping its own name."""
    if space.anchor == "endemic":
        return form.subs({x: star(x) for x in space.compartments})
    return space.at_equilibrium(form)


def gap_name(proof: Proof) -> Symbol:
    return unused(proof, "g", "Phi", "Psi")


def gap_definition(proof: Proof) -> Comparison:
    u = unused(proof, "u", "z")
    return equals(Function(gap_name(proof).name)(u), u - 1 - log(u))


def define_gap(proof: Proof) -> None:
    gap = gap_definition(proof)
    proof.say("dynamics.gap", gap=gap, u=gap.left.args[0])


def say_descent(proof: Proof, space: InvariantSet, name: Symbol, descent: Descent) -> None:
    key = "dynamics.descent" if space.anchor == "endemic" else "dynamics.descent_plain"
    proof.say(key, equals(prime(name), descent.display(space, gap_name(proof))))
    proof.say("dynamics.by_means" if descent.means else "dynamics.by_terms", name=name)


def _shown_term(proof: Proof, space: InvariantSet, kind: str, form: RationalFunction) -> Expr:
    if kind == "square":
        return space.arranged(form - at_rest(space, form)) ** 2 / 2
    level = space.arranged(at_rest(space, form))
    return level * Function(gap_name(proof).name)(space.arranged(form) / level)


def volterra(proof: Proof, space: InvariantSet, hint: dict) -> InvariantSet:
    """Each form in the function is at its equilibrium value, by LaSalle's principle.

    Hypotheses: the weights are positive, and so is each form under a logarithm; the derivative is
    minus a `Descent`; and where that stays zero, as the derivatives of its terms show, so does each
    term of the function.
    """
    require_no_kinks(proof, space)
    forms = [read_affine(proof, space, term["form"]) for term in hint["terms"]]
    weights = [read(proof, space, term["weight"], constant=True) for term in hint["terms"]]
    kinds = [term["kind"] for term in hint["terms"]]
    require_at_rest(proof, space, (positive(space.reduce(w)) for w in weights))
    derivative = ZERO
    for kind, form, weight in zip(kinds, forms, weights, strict=True):
        inner, level = space.reduce(form), space.at_equilibrium(form)
        if kind != "square":
            space.require(proof, positive(inner), positive(level))
        slope = inner - level if kind == "square" else 1 - level / inner
        derivative += space.reduce(weight) * slope * space.rate(form)
    short = weight_names(proof, weights)
    names = {n.variables[0]: w for n, w in zip(short, weights, strict=True) if n is not w}
    in_use = {
        x for f in (*forms, *weights, *(c.f for c in space.conditions)) for x in f.free_symbols
    }
    proof.check(in_use.isdisjoint(names), "the name of a weight is taken")
    named = space.knowing(*map(positive, names))
    descent = read_descent(proof, named, -derivative, hint["descent"], names)
    rest, found = solved(proof, named, vanishing(proof, named, descent), invariant=True)
    require_pinned(proof, rest, forms)

    name = unused(proof, "V", "W", "L", "Y")
    terms = zip(short, kinds, forms, strict=True)
    function = Add(*(factored(w) * _shown_term(proof, space, k, u) for w, k, u in terms))
    if {*kinds} != {"square"}:
        define_gap(proof)
    values = (equals(n, factored(w)) for n, w in names.items())
    proof.say("dynamics.volterra", equals(name, function), *values)
    proof.say("dynamics.proper", name=name)
    say_descent(proof, space, name, descent)
    moving = [x for x in space.compartments if not space.is_constant(space.reduce(x))]
    for form in forms:
        g = space.reduce(form) - space.at_equilibrium(form)
        for x in [x for x in space.states_in(g) if g.diff(x).is_constant][-1:]:
            space = space.solve(x, rational(x) - g / g.diff(x))
    pinned = [x for x in moving if space.is_constant(space.reduce(x))]
    proof.say("dynamics.lasalle", name=name, found=tuple(found), result=settled(space, pinned))
    return space
