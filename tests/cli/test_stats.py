"""`fastasp stats`."""

from tests.cli.support import TWO_PATHS, printed_json, run_process

# Of its 20 ordered pairs, 8 have a path, with a mean distance of 1.25.
SPLIT = "source,target\na,b\nc,d\nd,e\n"


def test_the_summary_says_how_the_file_was_read(cli, file):
    text = cli("stats", file(SPLIT)).stdout
    for part in ("commas", "a header", "undirected", "1.250000", "12 (60.0%", "####"):
        assert part in text


def test_json_is_strict(cli):
    result = printed_json(cli("stats", "-", "--json", stdin="a a\n"))
    assert (result["mean"], result["efficiency"], result["histogram"]) == (None, None, [0])


def test_bad_input_exits_2_without_a_traceback(tmp_path):
    result = run_process("stats", tmp_path / "absent")
    assert result.returncode == 2
    assert result.stderr == f"fastasp: error: {tmp_path / 'absent'}: no such file\n"


def test_warnings_go_to_standard_error(cli, file):
    result = cli("stats", file("TF x\nx y\ny z\n"), "--json", "--lenient")
    assert "--header" in result.stderr and printed_json(result)["nodes"] == 4


def test_a_sample_says_that_it_is_an_estimate(cli, file, tmp_path):
    result = cli("stats", file(TWO_PATHS), "--sample", 3, "--plot", tmp_path / "p.png")
    assert "estimate" in result.stdout
    assert (tmp_path / "p.png").read_bytes().startswith(b"\x89PNG")
    # A sample of more sources than there are nodes leaves no uncertainty.
    result = printed_json(cli("stats", file(TWO_PATHS), "--sample", 9, "--json"))
    assert result["estimate"] and result["interval"] == [1.25, 1.25]
