"""The oracle attacks a verdict with numbers. It imports nothing from symepi."""

import ast
import re
from dataclasses import dataclass
from functools import cached_property
from itertools import product

from soundness.arithmetic import EQUAL, NO_VALUE, Unsure, mp, sign
from soundness.formulas import parse
from soundness.meanings import Trial, attempt, compare, every, onto
from soundness.numerics import Instance, Point, State

POINTS = 40
STATES = 3
THOROUGH = 40  # the effort with which a disagreement is confirmed
R0_TARGETS = (None, "1", None, "97/100", None, "103/100", None, "3", "1", "7/10")
ON_SOLUTIONS = ("invariant", "well_posed", "globally_stable", "lyapunov", "dulac")


@dataclass
class Finding:
    """`outcome` is "agrees", "abstains" or "disagrees"."""

    outcome: str
    reason: str = ""


def _number(text):
    top, _, bottom = text.partition("/")
    return mp.mpf(top) / mp.mpf(bottom or 1)


def _shown(state):
    instance = state.point.instance
    numbers = {x: mp.nstr(value, 8) for x, value in state.items() if value or x != "t"}
    return ", ".join(f"{x} = {y}" for x, y in (instance.sizes | instance.bodies | numbers).items())


def _places(texts):
    """The equilibria that these parts speak of one by one, without saying that any exists."""
    text = re.sub(r"(count|globally_stable)\(\w+\)", "", " ".join(texts))
    return [place for place in ("endemic", "boundary") if place in text]


def _needs_dfe(claim):
    """Such a claim assumes that the disease-free state exists."""
    return re.search("R0|dfe|endemic|boundary|critical|ward", claim.text())


class Oracle:
    """Judges verdicts on one model. Its points, and their equilibria, serve all the claims."""

    def __init__(self, model, rng):
        self.model, self.rng = model, rng
        self._instances, self._pools = {}, {}

    def judge(self, claim, verdict, witness=None):
        """`witness` maps names to decimal text, and a function such as `g(I)` to its formula."""
        if verdict == "refuted":
            finding = self._hold(claim, witness, 1)
            is_suspect = finding.outcome == "disagrees"
            return self._hold(claim, witness, THOROUGH) if is_suspect else finding
        tested = False
        for point in self.points(claim):
            starts = self._starts(point, claim)
            fault, informative = self._attack(claim, verdict, point, starts)
            tested |= informative
            if fault:
                again = Point(point.instance, point.values, THOROUGH)
                starts = [State(again, start) for start in starts]
                if fault := self._attack(claim, verdict, again, starts)[0]:
                    return Finding("disagrees", fault)
        return Finding("agrees") if tested else Finding("abstains", "no point tested it")

    # Drawing.

    def _instance(self, sizes, bodies):
        key = (*sizes.items(), *bodies.items())
        if key not in self._instances:
            self._instances[key] = Instance(self.model, sizes, bodies)
        return self._instances[key]

    def _draw(self, sizes, target, has_dfe=True):
        rng, model = self.rng, self.model
        bodies = {name: rng.choice(f.bodies) for name, f in model.functions.items()}
        instance = self._instance(sizes, bodies)
        spread = rng.choice((0.5, 1, 1.7))
        for _ in range(40):
            values = {x: mp.mpf(10 ** rng.uniform(-spread, spread)) for x in instance.parameters}
            if not target and rng.random() < 0.5:  # most such draws would be far below R0 = 1
                values[model.knob] *= 10 ** rng.uniform(0.5, 1.5)
            point = Point(instance, values)
            for name, edges in model.edges.items():
                if name == "p" or rng.random() < 0.45:
                    values[name] = mp.one * point.state({}).value(rng.choice(edges))
            if point.is_admissible() and point.meets(model.exists_if) == has_dfe:
                break
        else:
            return None
        if target and not model.has("seasons"):
            try:
                tuned = point.tuned(model.knob, _number(target))
            except NO_VALUE:
                return point
            return tuned if self._is_usable(tuned) else point
        return point

    def _is_usable(self, point):
        return point.is_admissible() and point.meets(self.model.exists_if)

    def _pool(self, sizes, number):
        pool = self._pools.setdefault(tuple(sizes.items()), [])
        while len(pool) < number:
            pool.append(self._draw(sizes, R0_TARGETS[len(pool) % len(R0_TARGETS)]))
        return [point for point in pool[:number] if point]

    def points(self, claim):
        sizes = self.model.sizes
        if claim.for_all:
            least = claim.for_all["k"]
            bounds = sorted({least, least + 1, max(least, sizes["k"]), 7, 13})
            others = [{"m": m} for m in (1, 6)] if "m" in claim.for_all else [{}]
            choices = [sizes | {"k": k} | other for k in bounds for other in others]
            points = [p for s in choices for p in self._pool(s, 7 if s["k"] < 7 else 4)]
        else:
            points = self._pool(sizes, POINTS // 4 if self.model.has("large_file") else POINTS)
        if self.model.exists_if and not _needs_dfe(claim):
            extra = (self._draw(sizes, None, has_dfe=False) for _ in range(POINTS // 3))
            points += [point for point in extra if point]
        points = [*self._barely_meeting(claim, points), *points]
        if claim.at:
            fixed = {name: _number(value) for name, value in claim.at.items()}
            points = [point.changed(fixed) for point in points[: POINTS // 3]]
        return [point for point in points if not claim.at or self._is_usable(point)]

    def _barely_meeting(self, claim, points):
        """Points just within a threshold that the hypothesis spells out."""
        knob = self.model.knob
        sides = [h for h in claim.hypothesis if re.search(rf"\b{knob}\b.* [<>]=? 1$", h)]
        for side, point in product(sides, self.rng.sample(points, min(len(points), 6))):
            try:
                value = point.tuned(knob, 1, parse(side).left).values[knob]
            except NO_VALUE:
                continue
            moved = point.changed({knob: value * (1.0001 if ">" in side[-4:] else 0.9999)})
            if not value.imag and self._is_usable(moved):
                yield moved

    def _starts(self, point, claim, number=STATES, known=None):
        """Feasible states, some on faces. `known` coordinates are kept."""
        parts = (*claim.hypothesis, *claim.conclusion)
        if not any(self._is_pointwise(point, p) or p.startswith(ON_SOLUTIONS) for p in parts):
            return [point.state(known or {})]
        rng, found = self.rng, []
        is_timeless = "invariant" in claim.conclusion[0] or "globally" in claim.conclusion[0]
        for turn in range(6 * number):
            size = point.scale * 10 ** rng.uniform(-1.5, 0.7) / (1 + turn // number)
            values = {
                x: mp.mpf((size if x != "Y" else 1) * rng.random() * (rng.random() > 0.12))
                for x in point.instance.states
            }
            values["t"] = mp.mpf(0 if is_timeless else rng.choice((0, rng.uniform(0, 8))))
            state = point.state(values | (known or {}))
            if attempt(point.is_feasible, state):
                found.append(state)
                if len(found) == number:
                    break
        return found

    # Judging.

    @staticmethod
    def _is_pointwise(point, text):
        """Whether this is a comparison in which a bare state or the time ranges freely."""
        if not isinstance(parse(text), ast.Compare):
            return False
        names = point.instance.reader.function(text).names
        return "rate(" in text or not names.isdisjoint((*point.instance.rates, "t"))

    def _cases(self, claim, point, starts, picked=None):
        """Each part at each choice of equilibria and state: does it apply, and does it hold?

        `picked` is not None for a witness. It has the equilibria that the witness names.
        """
        is_witness = picked is not None
        plain = [
            h for h in claim.hypothesis if not _places([h]) and not self._is_pointwise(point, h)
        ]
        rest = [h for h in claim.hypothesis if h not in plain]
        origin = point.state({})
        given = every(Trial(origin, [], [], self.rng).truth(h) for h in plain)
        for part in claim.conclusion:
            met = given
            if part in ("forward", "backward"):
                met = every((given, attempt(lambda: sign(point.r0, 1) == 0)))
            if met is False:
                yield part, origin, False, None
                continue
            places = _places([*rest, part, *claim.region])
            choices = [(picked or {}).get(place) or point.equilibria(place) for place in places]
            if is_witness and any(
                p not in picked and not attempt(point.is_complete, p) for p in places
            ):
                yield part, origin, None, None
            is_pointwise = any(self._is_pointwise(point, text) for text in (*rest, part))
            for chosen in product(*choices):
                named = dict(zip(places, chosen, strict=True))
                states = [State(point, start, named) for start in starts]
                if is_pointwise and not is_witness:
                    edges = (onto(parse(c), x, self.rng) for c in claim.region for x in states[:2])
                    states += [edge for edge in edges if edge]
                for state in states if is_pointwise else [State(point, origin, named)]:
                    trial = Trial(state, claim.region, states, self.rng, is_witness)
                    conditions = [*rest, *claim.region] if is_pointwise else rest
                    applies = every((met, *(trial.truth(c) for c in conditions)))
                    holds = applies is not False and trial.truth(part)
                    if not is_pointwise and not is_witness and holds is not False:
                        applies = every((applies, trial.has_start(part)))
                    yield part, state, applies, holds

    def _attack(self, claim, verdict, point, starts):
        """The fault that this point shows, if any, and whether it tested the verdict at all."""
        informative = verdict == "vacuous"
        if not starts:
            return None, False
        for part, state, applies, holds in self._cases(claim, point, starts):
            if not applies:
                continue
            if verdict == "vacuous":
                if part == "globally_stable(endemic)" and not point.equilibria("endemic"):
                    continue  # it is vacuous, and not false, where no such state ever exists
                if holds is not None or part.startswith(ON_SOLUTIONS[:2]):
                    return f"{part} applies at {_shown(state)}", True
            elif holds is False:
                return f"{part} fails at {_shown(state)}", True
            informative |= holds is True or part.startswith((*ON_SOLUTIONS, "no_cycles"))
        return None, informative

    def _hold(self, claim, witness, effort):
        try:
            return Witness(self, claim, witness, effort).finding()
        except Flaw as flaw:
            return Finding("disagrees", str(flaw))
        except NO_VALUE as error:
            return Finding("abstains", str(error) if isinstance(error, Unsure) else "no value")


class Flaw(Exception):
    """What is wrong with a witness."""


class Witness:
    """The values that a refutation offers, held against the model and the claim."""

    def __init__(self, oracle, claim, witness, effort):
        self.oracle, self.model, self.claim, self.effort = oracle, oracle.model, claim, effort
        self.bodies = {x.partition("(")[0]: y for x, y in witness.items() if "(" in x}
        self.numbers = {x: mp.mpf(y) for x, y in witness.items() if "(" not in x}

    @cached_property
    def point(self):
        model, numbers = self.model, self.numbers
        sizes = {k: int(numbers.get(k, size)) for k, size in model.sizes.items()}
        for k, size in sizes.items():
            if size < self.claim.for_all.get(k, size) or (
                k not in self.claim.for_all and size != model.sizes[k]
            ):
                raise Flaw(f"the claim does not speak of {k} = {size}")
        if set(self.bodies) != set(model.functions):
            raise Unsure("the witness leaves out a function")
        instance = self.oracle._instance(sizes, self.bodies)
        fixed = {name: _number(value) for name, value in self.claim.at.items()}
        if any(sign(numbers.get(name, value), value) for name, value in fixed.items()):
            raise Flaw("the witness ignores the values after 'at'")
        if any(name not in numbers | fixed for name in instance.parameters):
            raise Unsure("the witness leaves out a parameter")
        point = Point(instance, {x: (numbers | fixed)[x] for x in instance.parameters}, self.effort)
        if not point.is_admissible():
            raise Flaw("the witness breaks the assumptions")
        for function in model.functions.values():
            for fact, size in product(function.facts, (0.1, 0.9, 7)):
                state = point.state({x: mp.mpf(size) for x in function.arguments})
                if attempt(compare, parse(fact), state) is False:
                    raise Flaw(f"the witness breaks {fact}")
        return point

    def _coordinates(self, prefix):
        """The independent states that the witness gives, also by way of a conserved total."""
        states = self.point.instance.states
        known = {x: self.numbers[prefix + x] for x in states if prefix + x in self.numbers}
        for x in self.model.conserved:
            if prefix + x in self.numbers:
                left = self.point.state(known).value(x) - self.numbers[prefix + x]
                missing = [y for y in states if y not in known and y not in ("Y", "W")]
                if len(missing) == 1:
                    known[missing[0]] = left
                elif missing:
                    raise Unsure("the witness leaves out a state")
                elif sign(left):
                    raise Flaw("the witness misses the conserved total")
        if any(self.numbers.get(prefix + x, 0) for x in self.model.absent):
            raise Flaw("the witness is not feasible")
        return known

    def _equilibria(self, place):
        """The equilibria that have the witness's coordinates."""
        point, known = self.point, self._coordinates(f"{place}.")
        if not known:
            return None
        if len(known) < len(point.instance.states):
            found = point.equilibria(place)
            found = [x for x in found if not any(sign(x[y], value) for y, value in known.items())]
            if not found and not point.is_complete(place):
                raise Unsure("an equilibrium is degenerate")
        else:
            state = point.state(known)
            present = [state[x] > 0 for x in point.instance.infected]
            is_kind = all(present) if place == "endemic" else any(present) and not all(present)
            is_still = all(abs(y) < EQUAL for y in state.field.values())
            found = [state] if is_kind and is_still and point.is_feasible(state) else []
            point.guesses.append(state)
        if not found:
            raise Flaw(f"no {place} equilibrium has the witness's coordinates")
        return found

    def finding(self):
        point, claim = self.point, self.claim
        if not point.meets(self.model.exists_if) and _needs_dfe(claim):
            raise Unsure("the disease-free state does not exist")
        places = ("endemic", "boundary")
        picked = {place: found for place in places if (found := self._equilibria(place))}
        for x, value in self._coordinates("dfe.").items():
            if sign(point.dfe[x], value):
                raise Flaw("the disease-free state has other coordinates")
        known = self._coordinates("")
        is_whole = len(known) == len(point.instance.states)
        if "t" in self.numbers:
            known["t"] = self.numbers["t"]
            if known["t"] < 0:
                raise Flaw("the witness has a negative time")
        elif self.model.has("time") or re.search(r"\bt\b", claim.text()):
            is_whole = False
        if is_whole and not point.is_feasible(point.state(known)):
            raise Flaw("the witness is not feasible")
        is_single = is_whole and not claim.conclusion[0].startswith(("dulac", "globally"))
        starts = [point.state(known)] if is_whole else []
        if not is_single:
            starts += self.oracle._starts(point, claim, 8, None if is_whole else known)
        if not starts:
            raise Unsure("no feasible state was drawn")

        is_sure, ever_applies = True, False
        for part, _, applies, holds in self.oracle._cases(claim, point, starts, picked):
            if applies and holds is False:
                return Finding("agrees")
            needs_state = part.startswith(("invariant", "lyapunov")) or any(
                self.oracle._is_pointwise(point, text) for text in (part, *claim.hypothesis)
            )
            ever_applies |= applies is not False
            if (needs_state and not is_whole) or (applies is not False and holds is not True):
                is_sure = False
        if not is_sure:
            return Finding("abstains", "the numbers do not tell")
        raise Flaw("the claim holds at the witness" if ever_applies else "it does not apply there")
