from tests.cli.support import (
    printed_json,
)

SPLIT = "1 2\n2 3\n4 5\n"


def test_nodes(cli, file, tmp_path):
    cli("nodes", file(SPLIT), "--local-efficiency", "-o", tmp_path / "n.csv")
    assert (tmp_path / "n.csv").read_text().splitlines()[:2] == [
        "node,reach,total,eccentricity,closeness,harmonic,local_efficiency,degree",
        "1,2,3,2,0.3333333333333333,1.5,0.0,1",
    ]
    rows = printed_json(cli("nodes", file(SPLIT), "--directed", "--reverse", "--json"))
    assert [row["reach"] for row in rows] == [0, 1, 2, 0, 1]


def test_distances(cli, file):
    arguments = "distances", file(SPLIT), "--source", 1, "--targets", file("3\n# x\n5\n", "t")
    assert cli(*arguments).stdout == "source,target,distance\n1,3,2\n1,5,\n"
    assert cli(*arguments, "--matrix").stdout == ",3,5\n1,2,\n"
    assert printed_json(cli(*arguments, "--json"))[1]["distance"] is None
    assert "9 is not a node" in cli("distances", file(SPLIT), "--source", 9, status=2).stderr


def test_a_sample_says_that_it_is_an_estimate(cli, file, tmp_path):
    assert (
        "estimate" in cli("stats", file(SPLIT), "--sample", 3, "--plot", tmp_path / "p.png").stdout
    )
    assert (tmp_path / "p.png").read_bytes().startswith(b"\x89PNG")
    result = printed_json(cli("stats", file(SPLIT), "--sample", 9, "--json"))
    assert result["estimate"] and result["interval"] == [1.25, 1.25]


def test_a_bad_plot_path_stops_the_command_first(cli):
    assert "must end in" in cli("stats", "absent", "--plot", "p.doc", status=2).stderr
