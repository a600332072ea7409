import json
import os
import subprocess
import sys
import zipfile
from pathlib import Path

ROOT = Path(__file__).parent.parent


def test_the_wheel_holds_every_file_and_runs_outside_the_checkout(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", str(tmp_path)]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    (wheel,) = tmp_path.glob("*.whl")
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(site := tmp_path / "site")
        packed = set(archive.namelist())
    files = (
        p for p in (ROOT / "symepi").rglob("*") if p.is_file() and "__pycache__" not in p.parts
    )
    assert {p.relative_to(ROOT).as_posix() for p in files} <= packed
    assert any(name.endswith("LICENSE") for name in packed)

    def run(*arguments):
        environment = os.environ | {"PYTHONPATH": str(site)}
        command = [sys.executable, *arguments]
        return subprocess.check_output(command, cwd=tmp_path, env=environment, text=True)

    assert run("-c", "import symepi; print(symepi.__file__)").startswith(str(site))
    assert json.loads(run("-m", "symepi", "analyze", "sis", "--json"))["infected"] == ["I"]
