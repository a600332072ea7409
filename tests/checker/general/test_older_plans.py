"""Plans for general models from before they held hints. Never regenerate these."""

import json
from pathlib import Path

import pytest

import symepi
from symepi.checker.certificate import sealed, verify

FOLDER = Path(__file__).with_name("without_hints")


def stored(name):
    return json.loads((FOLDER / f"{name}.json").read_text("utf-8"))


@pytest.mark.parametrize("name", [path.stem for path in sorted(FOLDER.glob("*.json"))])
def test_it_is_carried_over_outside_the_checker(name):
    certificate = stored(name)
    assert not verify(certificate).accepted
    assert symepi.verify(certificate).verdict == certificate["verdict"]


@pytest.mark.parametrize(
    ("name", "change", "reason"),
    [
        ("any-size", {"claim": "for all n: R0 < 2 => stable(dfe)"}, "not proved"),
        ("count", {"verdict": "vacuous"}, "another verdict"),
        ("idle-part", {"plan": {"whole": ["general", {"vacuous": True}]}}, "may be met"),
        ("refuted", {"claim": "p < 1 => count(endemic) <= 1"}, "at its instance"),
    ],
)
def test_a_forgery_is_rejected(name, change, reason):
    assert "altered" in symepi.verify(stored(name) | change).reason
    assert reason in symepi.verify(sealed(stored(name) | change)).reason
