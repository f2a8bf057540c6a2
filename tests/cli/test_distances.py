"""`fastasp distances`."""

from tests.cli.support import TWO_PATHS, printed_json


def test_distances(cli, file):
    arguments = "distances", file(TWO_PATHS), "--source", 1, "--targets", file("3\n# x\n5\n", "t")
    assert cli(*arguments).stdout == "source,target,distance\n1,3,2\n1,5,\n"
    assert cli(*arguments, "--matrix").stdout == ",3,5\n1,2,\n"
    assert printed_json(cli(*arguments, "--json"))[1]["distance"] is None
    assert "9 is not a node" in cli("distances", file(TWO_PATHS), "--source", 9, status=2).stderr
