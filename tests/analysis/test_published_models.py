import json

import pytest
from support.varied_models import formula, same

from symepi import Model


@pytest.fixture(scope="module")
def published(shared):
    return json.loads((shared / "published-models.json").read_text())


def model_of(entry, split=None, values=None):
    lines = [f"{x}' = {rate}" for x, rate in entry["equations"].items()]
    lines += [f"assume: {p} < 1" for p in entry["fractions"]]
    lines += [f"{p} = {value}" for p, value in (values or entry["values"]).items()]
    if split:
        lines.append("new infections: " + ", ".join(f"{x} = {rate}" for x, rate in split.items()))
    if "continuum" in entry["notes"]:
        lines.append("disease-free: " + ", ".join(f"{x} = {v}" for x, v in entry["dfe"].items()))
    return Model.from_text("\n".join(lines))


def test_the_list_has_seven_models(published):
    assert len(published) == 7


@pytest.mark.parametrize("index", range(7))
def test_r0_with_the_papers_split_and_by_default(published, index):
    entry = published[index]
    for split in (entry["new_infections"], None):
        found = model_of(entry, split).r0()
        assert same(found.formula, formula(entry["R0"]))
        assert {x.name for x in found.infected} == set(entry["infected"])
        assert all(same(v, formula(entry["dfe"][x.name])) for x, v in found.disease_free.items())


def test_other_splits_give_other_numbers(published):
    entry = published[0]
    for other in entry["alternative_splits"]:
        assert same(model_of(entry, other["new_infections"]).r0().formula, formula(other["R0"]))


def test_chitnis_values_and_indices(published):
    entry = published[5]
    for case in (entry, *entry["other_cases"]):
        model, expected = model_of(entry, values=case["values"]), case["recomputed"]
        assert model.r0().value == pytest.approx(expected["R0"], rel=1e-5)
        found = {p.name: index.value for p, index in model.sensitivity().indices.items()}
        assert found == pytest.approx(expected["sensitivity_indices"], rel=1e-3)


def test_giordano_value(published):
    assert model_of(published[6]).r0().value == pytest.approx(2.3782, abs=1e-4)
