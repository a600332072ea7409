"""The SBML Test Suite against its expected results, and BioModels against libRoadRunner."""

import csv

import numpy as np
import pytest

import symepi


def settings_of(folder):
    lines = (folder / f"{folder.name}-settings.txt").read_text().splitlines()
    pairs = (line.partition(":") for line in lines)
    return {key: value.replace(",", " ").split() for key, _, value in pairs}


def suite_faults(folder):
    settings = settings_of(folder)
    model = symepi.load(next(folder.glob("*.xml")))
    with (folder / f"{folder.name}-results.csv").open() as file:
        header, *rows = csv.reader(file)
    expected = dict(zip(map(str.strip, header), np.array(rows, float).T, strict=True))
    result = model.simulate(
        float(settings["duration"][0]),
        points=int(settings["steps"][0]) + 1,
        concentrations=bool(settings["concentration"]),
        columns=settings["variables"],
    )
    absolute, relative = (float(settings[key][0]) for key in ("absolute", "relative"))
    return [
        f"{folder.name} {name}"
        for name in settings["variables"]
        if not np.allclose(result.values[name], expected[name], rtol=relative, atol=absolute)
    ]


def test_every_suite_case_matches_within_its_tolerances(shared):
    folders = sorted(path for path in (shared / "sbml-suite").iterdir() if path.is_dir())
    assert len(folders) == 100
    assert [fault for folder in folders for fault in suite_faults(folder)] == []


@pytest.mark.parametrize("place", range(12))
def test_biomodels_simulate_as_libroadrunner_does(shared, place):
    roadrunner = pytest.importorskip("roadrunner")
    path = sorted((shared / "sbml").glob("*.xml"))[place]
    result = symepi.load(path).simulate(100, points=78)
    runner = roadrunner.RoadRunner(str(path))
    runner.integrator.relative_tolerance = 1e-11
    runner.integrator.absolute_tolerance = 1e-16
    runner.integrator.maximum_num_steps = 10**6
    species = {*runner.model.getFloatingSpeciesIds(), *runner.model.getBoundarySpeciesIds()}
    assert species <= set(result.values)
    reference = runner.simulate(0, 100, 78, list(result.values))
    for name, values in result.values.items():
        scale = np.abs(reference[name]).max()
        assert np.allclose(values, reference[name], rtol=1e-5, atol=1e-6 * scale + 1e-12), name
