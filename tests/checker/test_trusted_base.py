"""What `verify` loads is what a sceptic must read. docs/architecture.md draws the boundary."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

import symepi

PACKAGE = Path(symepi.__file__).parent
TRUSTED = ("algebra", "model", "checker", "api.verification", "api.result")
SIRS = "S' = A - b*S*I - d*S + w*R \n I' = b*S*I - (g + d)*I \n R' = g*I - (w + d)*R"
SIR = "S' = A - b*S*I - d*S \n I' = b*S*I - g*I"

# The worker runs the check, so its modules are the ones that count.
CHECK = """
import json, sys
import symepi, symepi.worker
symepi.worker._inside_worker = True
accepted = symepi.verify(sys.argv[1]).accepted
files = {name: m.__file__ for name, m in sys.modules.items() if name.startswith("symepi")}
print(json.dumps([accepted, files]))
"""


def lines(*paths):
    return sum(Path(path).read_text(encoding="utf-8").count("\n") for path in paths)


def loaded(text, claim, folder):
    path = symepi.Model.from_text(text).check(claim).save_certificate(folder / "proof.json")
    run = subprocess.run([sys.executable, "-c", CHECK, path], capture_output=True, check=True)
    accepted, files = json.loads(run.stdout)
    assert accepted
    return files


def is_trusted(module):
    name = module.removeprefix("symepi").removeprefix(".")
    is_basic = name in ("", "api", "deadline", "derivation", "errors", "worker")
    return is_basic or name.startswith(TRUSTED) and not name.startswith("model.formats")


@pytest.mark.parametrize(
    ("text", "claim"),
    [
        (SIRS, "R0 > 1 => unstable(dfe) and stable(endemic) and count(endemic) == 1"),
        (SIRS, "stable(dfe)"),
        (SIR, "R0 > 1 => globally_stable(endemic)"),
    ],
)
def test_verify_loads_little_and_nothing_that_guesses(text, claim, tmp_path):
    files = loaded(text, claim, tmp_path)
    assert [module for module in files if not is_trusted(module)] == []
    assert lines(*files.values()) < 10_000


def test_the_check_of_a_general_model_loads_nothing_that_guesses(tmp_path):
    files = loaded(SIR.replace("S*I", "S*I^p"), "p > 1 => stable(dfe)", tmp_path)
    assert [module for module in files if not is_trusted(module)] == []


def test_a_step_is_loaded_only_if_the_certificate_names_it(tmp_path):
    files = loaded(SIR, "R0 < 1 => globally_stable(dfe)", tmp_path)
    steps = {name.rpartition(".")[2] for name in files if ".flow.steps." in name}
    assert steps == {"equilibrium", "extinction", "linear"}


def test_the_kernel_of_signs_is_small():
    kernel = (*(PACKAGE / "checker/signs").glob("*.py"), PACKAGE / "algebra/conditions.py")
    assert lines(*kernel) < 1_500
