"""The SBML Test Suite against its expected results, and BioModels against libRoadRunner."""

import csv

import libsbml
import numpy as np
import pytest
from typer.testing import CliRunner

import symepi
from symepi.cli import app


def settings_of(folder):
    lines = (folder / f"{folder.name}-settings.txt").read_text().splitlines()
    pairs = (line.partition(":") for line in lines)
    return {key: value.replace(",", " ").split() for key, _, value in pairs}


def table(text):
    header, *rows = csv.reader(text.strip().splitlines())
    return dict(zip(map(str.strip, header), np.array(rows, float).T, strict=True))


def simulated(command):
    return table(CliRunner().invoke(app, command, catch_exceptions=False).stdout)


def suite_faults(folder):
    settings = settings_of(folder)
    expected = table((folder / f"{folder.name}-results.csv").read_text())
    command = ["simulate", str(next(folder.glob("*.xml"))), "--until", settings["duration"][0]]
    command += ["--points", str(int(settings["steps"][0]) + 1)]
    command += ["--concentrations"] * bool(settings["concentration"])
    found = simulated(command)
    if constants := [name for name in settings["variables"] if name not in found]:
        assert all(np.ptp(expected[name]) == 0 for name in constants)
        found |= simulated([*command, "--columns", ",".join(constants)])
    absolute, relative = (float(settings[key][0]) for key in ("absolute", "relative"))
    return [
        f"{folder.name} {name}"
        for name in settings["variables"]
        if not np.allclose(found[name], expected[name], rtol=relative, atol=absolute)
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


def disease_free(runner, infected, levels):
    """`levels` maps a susceptible class to a number, or to the species whose total it holds."""
    names = [*runner.model.getFloatingSpeciesIds(), *runner.getRateRuleIds()]
    point = dict.fromkeys(names, 0.0)
    for name, level in levels.items():
        is_total = isinstance(level, str)
        point[name] = sum(runner[x] for x in names if x.endswith(level)) if is_total else level
    assert not any(point[name] for name in infected)
    return point


def infected_jacobian(runner, point, infected):
    def rates(name, step):
        for key, value in (point | {name: step}).items():
            runner[key] = value
        return np.array([runner[f"{key}'"] for key in infected])

    step = 1e-7 * min(max(point.values()), 1e3)
    return np.array([(rates(x, step) - rates(x, -step)) / (2 * step) for x in infected]).T


AREAS = [
    "Counties_with_airports",
    "Counties_neighbouring_counties_with_airports",
    "Counties_with_highways",
    "Low_risk_counties",
]
DOGS = 3e6 / 0.08
# The infected states, the disease-free levels, and the rates that make new infections.
BY_HAND = {
    "Restif2006": ("I_1 I_2 I_1p I_2p", {"S": 1, "N": 1}, "R0_1 R0_2"),
    "Liu2017": ("I_a I_h", {"S_a": 5e4, "S_h": 30 / 3.91e-5}, "beta_a beta_h"),
    "Ruan2017": (
        "E_d I_d E_h I_h",
        {"S_d": DOGS * 1.08 / 1.17, "R_d": DOGS * 0.09 / 1.17, "S_h": 1.54e7 / 0.003},
        "beta beta_dh",
    ),
    "Chitnis2012": ("A_h I_h E_v I_v", {"S_h": 1000, "S_v": 20000}, "sigma_v psi_v"),
    "Giordano2020": (
        "Infected Diagnosed Ailing Recognized Threatened",
        {"Susceptible": ""},
        "alpha beta gamma delta",
    ),
    "Ndairou2020": (
        "Exposed Infectious Super_spreaders Hospitalised",
        {"Susceptible": ""},
        "beta beta_prime",
    ),
    "Cuadros2020": (
        " ".join(f"{x}_{area}" for area in AREAS for x in ("Infected", "Hospitalised", "ICU")),
        {f"Susceptible_{area}": area for area in AREAS},
        "epsilon phi tau gamma alpha",
    ),
    "Tang2020": (
        "Exposed Infected Asymptomatic Exposed_quarantined Hospitalised",
        {"Susceptible": ""},
        "c",
    ),
    "Wan2020": (
        "Exposed Infected Asymptomatic Quarantined Hospitalised",
        {"Susceptible": ""},
        "beta",
    ),
    "Law2020": ("Infected", {"Susceptible": ""}, "beta_0"),
}


@pytest.mark.parametrize("name", BY_HAND)
def test_r0_is_the_spectral_radius_of_a_numerical_next_generation_matrix(shared, name):
    """V is the Jacobian that libRoadRunner gives with transmission off, and F the rest of it."""
    roadrunner = pytest.importorskip("roadrunner")
    path = next((shared / "sbml").glob(f"*{name}.xml"))
    infected, levels, contacts = BY_HAND[name]
    infected = infected.split()
    document = libsbml.readSBML(str(path))
    runner = roadrunner.RoadRunner(libsbml.writeSBMLToString(document))
    point = disease_free(runner, infected, levels)
    whole = infected_jacobian(runner, point, infected)
    for key in contacts.split():
        document.getModel().removeRuleByVariable(key)
        document.getModel().removeInitialAssignment(key)
        document.getModel().getParameter(key).setValue(0)
    runner = roadrunner.RoadRunner(libsbml.writeSBMLToString(document))
    V = -infected_jacobian(runner, point, infected)
    radius = max(abs(np.linalg.eigvals((whole + V) @ np.linalg.inv(V))))
    # A closed population's total may or may not count the few who are infected at the start.
    assert symepi.load(path).r0().value == pytest.approx(radius, rel=1e-4)


@pytest.mark.parametrize(
    ("name", "reason"), [("Munz2009", "no disease-free state"), ("Ndii2015", "time")]
)
def test_the_others_say_why_they_have_no_r0(shared, name, reason):
    with pytest.raises(symepi.NotApplicableError, match=reason):
        symepi.load(next((shared / "sbml").glob(f"*{name}.xml"))).r0()
