"""--above, --density and --by, which leave out edges before a command runs."""

import pytest

from tests.cli.support import printed_json

ONE_COLUMN = "source,target,r\na,b,0.9\nb,c,-0.2\na,c,\nc,d,0.4\n"
TWO_COLUMNS = "source,target,km,score\na,b,1,0\nb,c,0,0\nc,d,2,5\n"


def edges(cli, *arguments):
    return printed_json(cli("stats", *arguments, "--json"))["edges"]


def test_a_note_says_what_was_left_out(cli, file):
    result = cli("stats", file(ONE_COLUMN), "--above", 0, "--json")
    facts, note = printed_json(result), "left out 2 edges whose r is not above 0"
    assert (facts["nodes"], facts["edges"], facts["read_as"][-1]) == (4, 2, note)
    assert f"fastasp: {note}\n" in result.stderr
    result = cli("convert", file(ONE_COLUMN), "-", "--density", 0.1, "--lenient")
    assert "left out 3 edges beyond a density of 0.1" in result.stderr and "a,b" in result.stdout


def test_the_choice_of_column(cli, file):
    path = file(TWO_COLUMNS)
    assert edges(cli, path, "--above", 0, "--length", "km") == 2
    assert edges(cli, path, "--above", 0, "--strength", "score") == 1
    assert edges(cli, path, "--above", 0, "--length", "km", "--by", "score") == 1
    assert "km, score. Name one with --by" in cli("stats", path, "--above", 0, status=2).stderr
    assert edges(cli, file(TWO_COLUMNS.replace("score", "Weight")), "--above", 0) == 1


def test_bottleneck_goes_by_a_length_only_if_it_is_named(cli, file):
    path = file("source,target,capacity,length\na,b,1,1\nb,c,1,-1\n")
    assert "--by" in cli("bottleneck", path, "--above", 0, status=2).stderr
    assert "left out 1 edge " in cli("bottleneck", path, "--above", 0, "--length", "length").stderr


@pytest.mark.parametrize("command", ["stats", "compare", "nodes", "distances", "attack"])
def test_each_command_takes_a_threshold(cli, file, command):
    assert "left out 2 edges" in cli(command, file(ONE_COLUMN), "--above", 0).stderr


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--density", 0.5], "--density needs a column of numbers. Data columns: kind"),
        (["--above", 0, "--by", "kind"], "has 'x'"),
        (["--above", "nan", "--by", "kind"], "not NaN"),
        (["--density", 2], "0<=x<=1"),
        (["--by", "kind"], "--density or --above"),
    ],
)
def test_errors(cli, file, options, message):
    assert message in cli("stats", file("source,target,kind\na,b,x\n"), *options, status=2).stderr


def test_a_full_matrix_is_refused_without_a_threshold_or_weights(cli, file):
    path = file("0,0.5,0.2\n0.5,0,0.7\n0.2,0.7,0\n", "matrix.csv")
    assert "--above or --density" in cli("stats", path, status=2).stderr
    for options in (["--density", 0.5], ["--strength", "weight"], ["--hops"]):
        assert "warning" not in cli("stats", path, *options).stderr


def test_the_error_for_negative_strengths_names_a_cure_that_works(cli, networks):
    arguments = networks / "hcp-structural-400.csv.gz", "--strength", "weight"
    error = cli("stats", *arguments, status=2).stderr
    assert "14 edges in all are negative" in error and "--above 0" in error
    assert edges(cli, *arguments, "--above", 0) == 4963


def test_a_density_keeps_the_shortest_of_lengths(cli, file):
    path = file("from,to,km,lanes\na,b,1,1\nb,c,2,1\nc,d,1,1\na,c,50,2\nb,d,60,2\na,d,70,2\n")

    def stats(*options):
        found = printed_json(cli("stats", path, *options, "--density", 0.5, "--json"))
        return found["total"], found["diameter"]

    assert stats("--length", "km") == stats("--length", "km", "--by", "KM") == (28, 4)
    assert stats("--length", "km", "--by", "lanes") == (1220, 180)
