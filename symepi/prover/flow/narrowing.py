"""The search for steps that narrow an attractor down to a point, or a cycle down to nothing."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain

from sympy import Symbol

from symepi.algebra.conditions import nonnegative, positive, zero
from symepi.algebra.encoding import encode
from symepi.algebra.matrices import components, dot, jacobian, null_space, reachable
from symepi.algebra.rational import ONE, ZERO, RationalFunction, rational
from symepi.checker.flow.attractor import narrow, size_of
from symepi.checker.flow.invariant_set import InvariantSet
from symepi.checker.flow.threshold import emptied, present
from symepi.checker.proof import Proof
from symepi.checker.rejection import Rejected
from symepi.checker.rules.no_cycles import on_cycle
from symepi.errors import NotApplicableError, TooLargeError
from symepi.prover.flow import dulac_multipliers
from symepi.prover.flow.frames import Frame
from symepi.prover.flow.volterra_functions import functions

_MAX_WEIGHTED = 8
_MAX_WEIGHT_TERMS = 150

FAILURES = (Rejected, NotApplicableError, TooLargeError, ZeroDivisionError)


@dataclass(frozen=True)
class Path:
    """The steps taken so far, and the space that they leave."""

    space: InvariantSet
    steps: tuple[dict, ...] = ()


def _names(block: Iterable[Symbol]) -> list[str]:
    return [x.name for x in block]


def _drivers(space: InvariantSet) -> dict[Symbol, list[Symbol]]:
    return {x: space.states_in(f) for x, f in space.field.items()}


def closed_blocks(space: InvariantSet) -> list[list[Symbol]]:
    drivers = _drivers(space)
    return [b for b in components(drivers) if all({*drivers[x]} <= {*b} for x in b)]


def _reproductive_values(space: InvariantSet, block: Sequence[Symbol], point: dict) -> list:
    """Weights under which a small population grows in every class, if its first class does.

    Another class gets half of what it gives to those before it, over its own rate of leaving.
    """
    slopes = {x: {y: space.field[x].diff(y).subs(point) for y in block} for x in block}
    weights, waiting = {block[0]: ONE}, list(block[1:])
    for _ in block:
        for y in list(waiting):
            gain = dot(weights.values(), (slopes[x][y] for x in weights))
            if not gain.is_zero and not slopes[y][y].is_zero:
                weights[y] = -gain / (2 * slopes[y][y])
                waiting.remove(y)
    return [encode(weights.get(x, ZERO)) for x in block]


class Search:
    """Each method returns a longer path, or None. The checker's own steps decide what holds."""

    def __init__(self, proof: Proof, *, of_cycle: bool = False) -> None:
        self.proof, self.parts, self.of_cycle = proof, proof.context.parts, of_cycle
        self.populations = proof.context.structure.populations
        # The last step that came down to an inequality which was not proved.
        self.nearest: tuple[dict, ...] = ()

    def take(self, path: Path, step: dict) -> Path | None:
        try:
            space = (on_cycle if self.of_cycle else narrow)(self.proof, path.space, [step])
        except FAILURES:
            return None
        return Path(space, (*path.steps, step))

    def first(self, path: Path, steps: Iterable[dict]) -> Path | None:
        try:
            return next(filter(None, (self.take(path, step) for step in steps)), None)
        except FAILURES:
            return None

    def _varies(self, space: InvariantSet, x: Symbol) -> bool:
        return x in space.compartments and not space.is_constant(space.reduce(x))

    def _feeding(self, space: InvariantSet, block: Sequence[Symbol]) -> set[Symbol]:
        """The free states on which these compartments depend, at any remove."""
        return reachable(space.states_in(*map(space.reduce, block)), _drivers(space))

    def _totals(self, space: InvariantSet, states: Iterable[Symbol]) -> Iterator[dict]:
        """Steps that fix the size of a population, and so one of these states."""
        wanted = {*states}
        alone = ([x] for x in space.field if x not in self.parts.infected)
        for group in (*self.populations, *alone):
            members = [x for x in group if x in space.compartments]
            total = space.reduce(size_of(members))
            free = space.states_in(total)
            ranked = sorted(
                free, key=lambda x: (x not in self.parts.infected, x not in self.parts.susceptible)
            )
            if ranked and ranked[-1] in wanted:
                for p, _ in space.rate(total).numerator.factors()[1]:
                    slope = p.diff(ranked[-1])
                    if not slope.is_zero and space.is_constant(level := total - p / slope):
                        form = size_of([x for x in members if self._varies(space, x)])
                        form -= space.reduce(form) - total + level
                        yield {"step": "total", "form": encode(form), "solve": ranked[-1].name}

    def _with_totals(self, path: Path, block: Sequence[Symbol]) -> Path:
        """Fix each total that the block depends on as a whole."""
        while longer := self.first(
            path,
            (
                s
                for s in self._totals(path.space, self._feeding(path.space, block))
                if Symbol(s["solve"]) not in block
            ),
        ):
            path = longer
        return path

    def _linear(self, path: Path) -> Path | None:
        blocks = (
            b
            for b in closed_blocks(path.space)
            if all(path.space.is_affine(path.space.field[x]) for x in b)
        )
        return self.first(path, ({"step": "linear", "block": _names(b)} for b in blocks))

    def _infected_blocks(self, space: InvariantSet) -> list[list[Symbol]]:
        """The groups of infected states that sustain one another, if nothing else feeds them."""
        infected = [x for x in self.parts.infected if self._varies(space, x)]
        feeds = {x: set() for x in infected}  # type: dict[Symbol, set[Symbol]]
        for term in (t for t in self.parts.terms if t.is_gain and t.state in feeds):
            feeds[term.state] |= {x for need in term.needs for x in need if x in feeds}
        return [b for b in components(feeds) if all(feeds[x] <= {*b} for x in b)]

    def _weights(self, space: InvariantSet, block: Sequence[Symbol], point: dict) -> Iterator[dict]:
        """Linear functions whose derivative, linearised, has at most one term. Then no function."""
        space = space.with_free(block)
        matrix = jacobian((space.field[x] for x in block), block)
        columns = [[a.subs(point) for a in column] for column in zip(*matrix, strict=True)]
        contagious = {x for t in self.parts.terms if len(t.needs) > 1 for n in t.needs for x in n}
        order = sorted(range(len(block)), key=lambda j: block[j] not in contagious)
        for j in order[:3] if len(block) <= _MAX_WEIGHTED else ():
            basis = null_space([*columns[:j], *columns[j + 1 :]] or [[ZERO]])
            if len(basis) == 1 and all(0 < len(w) <= _MAX_WEIGHT_TERMS for w in basis[0]):
                weights = [w / basis[0][0] for w in basis[0]]
                if all(space.parameters.holds(self.proof, positive(w)) for w in weights):
                    yield {"weights": [*map(encode, weights)]}
                    break
        yield {}

    def _hosts(self, space: InvariantSet, block: Sequence[Symbol]) -> list[Symbol]:
        gains = (t for t in self.parts.terms if t.is_gain and t.state in block)
        needed = {x for term in gains for need in term.needs for x in need}
        return [x for x in self.parts.susceptible if x in needed and self._varies(space, x)]

    def _gaps(self, space: InvariantSet, block: Sequence[Symbol]) -> dict[Symbol, RationalFunction]:
        """How far below its disease-free level each host of the block is."""
        point = self.proof.context.equilibrium("dfe").point
        return {x: point[x] - rational(x) for x in self._hosts(space, block)}

    def _capped(self, path: Path, block: Sequence[Symbol]) -> Path:
        """With the hosts shown to stay below their disease-free levels, as far as they do."""
        point, gaps = self.proof.context.equilibrium("dfe").point, self._gaps(path.space, block)

        def is_open(x: Symbol) -> bool:
            return not path.space.holds(self.proof, nonnegative(path.space.reduce(gaps[x])))

        for x in filter(is_open, gaps):
            own = {"step": "bound", "form": encode(gaps[x])}
            group = next((g for g in self.populations if x in g), [x])
            whole = {"step": "bound", "form": encode(size_of(group).subs(point) - size_of(group))}
            healthy = [y for y in group if y not in self.parts.infected and not point[y].is_zero]
            rates = jacobian((rational(self.parts.field[y]) for y in healthy), healthy)
            together = {
                "step": "comparison",
                "forms": [encode(point[y] - rational(y)) for y in healthy],
                "matrix": [[encode(a.subs(point)) for a in row] for row in rates],
            }
            if longer := self.first(path, [own, together][: len(healthy)] or [own]):
                path = longer
            elif longer := self.take(path, whole):
                path = longer
                path = (is_open(x) and self.first(path, [own, together])) or path
        return path

    def _extinctions(self, path: Path, block: Sequence[Symbol]) -> Iterator[dict]:
        point = self.proof.context.equilibrium("dfe").point
        step = {"step": "extinction", "block": _names(block), "then": []}
        supposed = Path(present(path.space.with_free(block), block))
        for gap in self._gaps(path.space, block).values():
            supposed = self._positive(supposed, gap) or supposed
        for function in self._weights(path.space, block, point):
            yield step | function | {"then": list(supposed.steps)}
        yield step | {"below": True}

    def _with_contacts(self, path: Path, block: Sequence[Symbol]) -> Path:
        """With the hosts positive, if it takes them to pass the infection round the block."""
        for x in self._hosts(path.space, block) if len(block) > 1 else ():
            path = self._positive(path, rational(x)) or path
        return path

    def _extinct(self, path: Path) -> Path | None:
        for block in self._infected_blocks(path.space):
            start = self._with_contacts(self._with_totals(path, block), block)
            hosts = self._hosts(start.space, block)
            # A share of the population is at most 1 whatever the number of hosts.
            is_share = any(start.space.rate(x).denominator.degree(y) for x in block for y in hosts)
            longer = self.first(start, self._extinctions(start, block)) if is_share else None
            if not longer:
                start = self._capped(start, block)
                longer = self.first(start, self._extinctions(start, block))
            if longer:
                return longer
        return None

    def _positive(self, path: Path, form: RationalFunction) -> Path | None:
        if path.space.holds(self.proof, positive(path.space.reduce(form))):
            return path
        step = {"step": "strict", "form": encode(form)}
        if longer := self.take(path, step):
            return longer
        is_shifted = len(form) > 1 and len(path.space.states_in(path.space.reduce(form))) == 1
        bounded = (
            self.take(path, step | {"step": "bound"}) if is_shifted and path.space.anchor else None
        )
        return bounded and self.take(bounded, step)

    def _all_positive(
        self, path: Path, forms: Iterable[RationalFunction], depth: int = 1
    ) -> Path | None:
        """Show forms to be positive, through the other compartments if it takes that."""
        pending = list(forms)
        while pending:
            found = ((form, self._positive(path, form)) for form in pending)
            form, longer = next((pair for pair in found if pair[1]), (ONE, None))
            if longer:
                path, pending = longer, [f for f in pending if f is not form]
                continue
            feeders = (rational(x) for x in self.parts.states if self._varies(path.space, x))
            helped = (self._positive(path, f) for f in feeders if f not in pending)
            if not (longer := next((p for p in helped if p and p is not path), None)):
                return None
            path = longer
        return path

    def _planar(self, path: Path, block: Sequence[Symbol]) -> Path | None:
        if len(block) > 2:
            return None
        for needed, step in dulac_multipliers.sinks(self.proof, path.space, block):
            ready = self._all_positive(path, map(rational, needed))
            if longer := ready and self.take(ready, step):
                return longer
        return None

    def _healthy(self, path: Path) -> Path | None:
        """Settle a small block at the disease-free state, by the theory of the plane."""
        blocks = [b for b in closed_blocks(path.space) if len(b) <= 2]
        if blocks and not path.space.anchor:
            path = self.take(path, {"step": "equilibrium", "kind": "dfe"}) or path
        for block in blocks if path.space.anchor else ():
            orders = (block, block[::-1]) if len(block) == 2 else ()
            lone = ({"step": "lone_sink", "block": _names(order)} for order in orders)
            if longer := self.first(path, lone) or self._planar(path, block):
                return longer
        return None

    def _any_total(self, path: Path) -> Path | None:
        return self.first(path, self._totals(path.space, path.space.field))

    def _repeat(self, path: Path, *methods: Callable[[Path], Path | None]) -> Path:
        while path.space.field:
            for method in methods:
                try:
                    longer = method(path)
                except FAILURES:
                    continue
                if longer:
                    path = longer
                    break
            else:
                break
        return path

    def to_disease_free(self, path: Path) -> Path:
        return self._repeat(path, self._linear, self._extinct, self._any_total, self._healthy)

    def persistent(
        self, path: Path, block: Sequence[Symbol], *, spread: bool = True
    ) -> Path | None:
        """The block keeps clear of zero, because it grows where the rest settles without it."""
        try:
            space = path.space.with_free(block)
            face = replace(emptied(space, block), starts=(*space.starts, zero(size_of(block))))
            settled = self.to_disease_free(Path(face))
            if settled.space.field:
                return None
            point = {x: settled.space.reduce(x) for x in space.field}
        except FAILURES:
            return None
        step = {
            "step": "persistence",
            "block": _names(block),
            "face": list(settled.steps),
            "spread": spread,
        }
        if spread:
            return self.first(path, (step | f for f in self._weights(space, block, point)))
        return self.take(path, step | {"weights": _reproductive_values(space, block, point)})

    def _by_function(self, path: Path, block: Sequence[Symbol]) -> Path | None:
        for function in functions(self.proof, path.space, block) if len(block) > 1 else ():
            forms = zip(function.forms, function.kinds, strict=True)
            ready = self._all_positive(path, (u for u, kind in forms if kind != "square"))
            if longer := ready and self.take(ready, function.step):
                return longer
            self.nearest = self.nearest or (ready and (*ready.steps, function.step)) or ()
        return None

    def _sublinear(self, path: Path, block: Sequence[Symbol]) -> Path | None:
        infected = [
            x for x in dulac_multipliers.sides(path.space, block) if x in self.parts.infected
        ]
        step = {"step": "sublinear", "block": _names(infected)}
        return self.take(path, step) if len(infected) == len(block) > 1 else None

    def _endemic_block(self, path: Path) -> Path | None:
        for block in closed_blocks(path.space):
            for method in (self._by_function, self._sublinear, self._planar):
                try:
                    if longer := method(path, block):
                        return longer
                except FAILURES:
                    continue
        return None

    def _hidden_total(self, path: Path) -> Path | None:
        """A weighted sum with a linear equation of its own, such as g*N + d*R in an SIR model."""
        space = path.space
        for block in (b for b in closed_blocks(space) if 2 < len(b) <= _MAX_WEIGHTED):
            rates = Frame.of(self.parts, space).without(space.value).rates
            kernels = dict.fromkeys(k for x in block for k in rates[x] if k != 1)
            for decay in dict.fromkeys(rates[x].get(rational(x), ZERO) for x in block):
                rows = [
                    [rates[x].get(k, ZERO) - decay * (k == rational(x)) for x in block]
                    for k in kernels
                ]
                for weights in null_space(rows) if not decay.is_zero else ():
                    state, scale = [
                        pair for pair in zip(block, weights, strict=True) if len(pair[1])
                    ][-1]
                    total = dot(weights, map(rational, block)) / scale
                    form = encode(space.rate(total) / decay)
                    if longer := self.take(
                        path, {"step": "total", "form": form, "solve": state.name}
                    ):
                        return longer
        return None

    def _own_total(self, path: Path) -> Path | None:
        return self.first(path, self._totals(path.space, chain(*closed_blocks(path.space))))

    def to_endemic(self, path: Path) -> Path | None:
        infected = [rational(x) for x in self.parts.infected]
        for block in self._infected_blocks(path.space):
            path = self._with_contacts(self._with_totals(path, block), block)
            path = self.persistent(path, block) or path
        ready = self._all_positive(path, infected)
        ready = ready and self.take(ready, {"step": "equilibrium", "kind": "endemic"})
        return ready and self._repeat(
            ready, self._linear, self._own_total, self._endemic_block, self._hidden_total
        )

    def _acyclic(self, path: Path) -> Path | None:
        for block in closed_blocks(path.space):
            steps = (
                dulac_multipliers.acyclic(self.proof, path.space, block) if len(block) == 2 else ()
            )
            if longer := self.first(path, steps):
                return longer
        return None

    def _scalar(self, path: Path) -> Path | None:
        blocks = (b for b in closed_blocks(path.space) if len(b) == 1)
        return self.first(path, ({"step": "scalar", "block": _names(b)} for b in blocks))

    def to_constant(self, path: Path) -> Path:
        methods = (self._own_total, self._linear, self._scalar, self._acyclic, self._any_total)
        return self._repeat(path, *methods, self._hidden_total, self._extinct)
