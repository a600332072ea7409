"""`check --verbose` shows the search, which runs in the worker."""

import json
import re


def test_each_attempt_is_shown_with_its_time_and_its_outcome(cli, tmp_path):
    (tmp_path / "m.epi").write_text("S' = A - b*S*I - d*S \n I' = b*S*I - g*I \n assume: t < b")
    claims = ["--claim", "R0 < 1 => stable(dfe)", "--claim", "R0 > 1 => unstable(dfe)"]
    done = cli("check", "m.epi", *claims, "--verbose", "--json")
    assert [c["verdict"] for c in json.loads(done.stdout)["claims"]] == ["proved", "undecided"]
    assert re.search(r"\d\.\d\d s  rule stable: accepted", done.stderr)
    assert "rule unstable: the rule unstable was not written for time assumptions" in done.stderr
    assert cli("check", "m.epi", *claims).stderr == ""
