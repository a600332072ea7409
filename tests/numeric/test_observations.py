import numpy as np
import pytest

from symepi import Model, ModelError
from symepi.numeric.observations import read_observations

nan = float("nan")


@pytest.fixture
def read(tmp_path):
    def read(content, **options):
        path = tmp_path / "data.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_observations(path, ["S", "I"], **options)

    return read


@pytest.mark.parametrize(
    "content",
    [
        "t,S,I\n0,1200.5,\n1.5,,3\n",
        "\ufeffCasos no RS;;\r\n;;\r\nAno;S;I\r\n0;1.200,5;\r\n1,5;-;3\r\nFonte: SES;;\r\n",
        "Casos, por região\ntempo;S (hab.);I(t)\n;pessoas;pessoas\n0;1 200,5\n1,5;;3".encode(
            "cp1252"
        ),
        "S\tday\tI\n1200.5\t0\tNA\n\t1.5\t3\n".encode("utf-16"),
        't,S,I\n0,"1200,5",\n"1,5",,3\n',
        'sep=,\n,t,S,I\n,0,"1,200.5",\n,1.5,,300%\n',
        "t;S;I\r0;1,2005E+03;\r1,5;;3\r",
    ],
)
def test_spreadsheet_dialects(read, content):
    found = read(content)
    assert found.times.tolist() == [0, 1.5] and not found.warnings
    np.testing.assert_array_equal(found.series["S"], [1200.5, nan])
    np.testing.assert_array_equal(found.series["I"], [nan, 3])


def test_thousands_are_told_from_decimals(read):
    assert read("t;S;I\n0;13.714.013;1.721").series["I"] == 1721
    doubtful = read("t;I\n0;1.721")
    assert doubtful.series["I"] == 1.721 and doubtful.warnings[0].key == "data.ambiguous"


def test_what_is_left_out_is_said(read):
    found = read("t;I;Deaths\n0;1;2\nTotal;1;2")
    assert [note.key for note in found.warnings] == ["data.unused_column", "data.no_time"]


def test_dates_count_in_days(read):
    assert read("date,I\n2020-02-28,1\n2020-03-01,2").times.tolist() == [0, 2]
    assert read("data;I\n13/03/2020;1", origin="2020-03-01").times.tolist() == [12]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("t;I\n0;1\n1;many", "line 3: 'many' is not a number"),
        ("t;I\n0;1,5\n1;2,5\n2;3.5", "line 4: '3.5' is not a number"),
        ("t,I\n0,1,5", "line 2: the row has 3 cells"),
        ("t;cases\n0;1", "no column is headed by a name"),
        ("S;I\n0;1", "no column of times"),
        ("t;I\n", "no observation"),
        ("t;I\n01/02/2020;1", "day/month or month/day"),
        (b"PK\x03\x04\x00", "not a text file"),
        ("", "no column"),
    ],
)
def test_errors_name_the_cause(read, content, cause):
    with pytest.raises(ModelError, match=cause):
        read(content)


def test_errors_are_taken_at_the_observed_times(tmp_path):
    path, model = tmp_path / "a.csv", Model.from_text("x' = 2\ny = 10*x\nx(0) = 0")
    path.write_text("ano;Casos\n2010,25;8\n2011;16\n2030;1")
    found = model.simulate(3, points=2, data=path, match={"Casos": "y"}, origin=2010)
    (fit,) = found.fits
    assert fit.errors == pytest.approx([-3, 4])
    assert (fit.rmse, fit.largest_error) == pytest.approx((np.sqrt(12.5), 4))
    assert "outside the simulated times" in found.warnings[0]
    with pytest.raises(ModelError, match="--origin"):
        model.simulate(3, data=path, match={"Casos": "y"})
