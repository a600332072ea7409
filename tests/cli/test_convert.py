"""`symepi convert`, and other commands on other formats."""

import symepi


def test_a_chain_of_conversions_keeps_the_equations_and_values(cli, tmp_path):
    assert cli("convert", "seir", "ação.xml", "--set", "beta=0.7").returncode == 0
    assert cli("convert", "ação.xml", "b.txt", "--to", "latex").returncode == 0
    done = cli("convert", "b.txt")
    start, end = symepi.load("seir", values={"beta": "0.7"}), symepi.Model.from_text(done.stdout)
    assert (end.equations, end.values, end.title) == (start.equations, start.values, start.title)


def test_a_command_shows_how_latex_was_understood(cli, tmp_path):
    (tmp_path / "m.tex").write_text(r"\[ \dot I = -d I, \quad d = 0, \quad I(0) = 2 \]")
    done = cli("simulate", "m.tex", "--until", "1", "--points", "2")
    assert "I' = -d*I" in done.stderr
    assert [[float(x) for x in row.split(",")] for row in done.stdout.split()[1:]] == [
        [0, 2],
        [1, 2],
    ]


def test_one_system_of_a_document(cli, tmp_path):
    (tmp_path / "m.tex").write_text("\\[ x' = a \\tag{1} \\]\n\nBut \\[ x' = b \\tag{2} \\]")
    assert cli("convert", "m.tex", "--equation", "2").stdout == "x' = b\n"


def test_an_unknown_suffix_writes_nothing(cli, tmp_path):
    done = cli("convert", "sir", "m.docx")
    assert done.returncode == 2 and ".epi, .xml" in done.stderr
    assert not list(tmp_path.iterdir())
