import numpy as np
import pytest
import sympy
from support.dynamics_claims import final_states
from support.dynamics_models import MODELS, system

from symepi.analysis.region import invariant_region
from symepi.model.language.printing import to_text
from symepi.model.language.reader import read_system
from symepi.report.render import plain
from symepi.report.sections.region import region_blocks


def sides(region):
    return {(frozenset(map(str, c.left.free_symbols)), c.op, str(c.right)) for c in region.region}


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("gomes", [("S L T_i T_n", "<=", "Pi/mu")]),
        ("sir-closed", [("S I R", "==", "N")]),
        ("faria", [("S_B I_B", "<=", "1"), ("S_H I_H R_H", "<=", "1")]),
        ("fonseca-1-2", [("I R", "<=", "A/m")]),
        ("reservoir", [("S I R", "<=", "A/m"), ("W", "<=", "A*x/(d*m)")]),
        ("dengue", [("S_h I_h R_h", "<=", "A/m"), ("S_v E_v I_v", "<=", "B/u")]),
    ],
)
def test_the_region_is_the_published_one(name, expected):
    found = invariant_region(system(name))
    assert found.is_positive
    assert not found.unbounded
    assert sides(found) == {(frozenset(xs.split()), op, level) for xs, op, level in expected}


@pytest.mark.parametrize(
    "name", ["in-host-logistic", "absorption", "cholera", "aquatic", "logistic-hosts"]
)
def test_solutions_tend_to_the_region(name):
    model, generator = system(name), np.random.default_rng(0)
    found = invariant_region(model)
    assert not found.unbounded
    for _ in range(3):
        values = {p: generator.uniform(0.5, 2) for p in model.parameters}
        values |= {sympy.Symbol("k"): 3, sympy.Symbol("r"): 0.4}
        for state in final_states(model, values, [6.0] * len(model.states), [200, 300]):
            point = values | dict(zip(model.states, state, strict=True))
            assert all(c.excess.subs(point) > -1e-6 for c in found.region)


def test_a_state_that_can_turn_negative_leaves_no_region():
    model = read_system("r' = g - m*r - b*r*v \n l' = -p*b*r*v - a*l \n v' = b*r*v + a*l - s*v")
    found = invariant_region(model)
    assert found.is_positive is False
    assert [str(face.state) for face in found.faces if not face.is_inward] == ["l"]
    assert found.region == ()
    assert "can be negative" in plain(region_blocks(found), model, "en")


def test_a_population_that_may_grow_has_no_bound():
    found = invariant_region(system("growing"))
    assert found.is_positive
    assert tuple(map(str, found.unbounded)) == ("S", "I")


def test_a_total_that_never_grows_is_bounded_by_its_start():
    found = invariant_region(read_system("S' = -b*S*I \n I' = b*S*I - g*I"))
    assert [to_text(c.right) for c in found.region] == ["I(0) + S(0)"]


@pytest.mark.parametrize("name", list(MODELS)[::4])
def test_the_section_is_worded_in_both_languages(name):
    blocks = region_blocks(invariant_region(system(name)))
    for lang in ("en", "pt"):
        words = plain(blocks, system(name), lang)
        assert words
        assert "[region." not in words
        assert "{" not in words
