from matplotlib.figure import Figure

import fastasp as fa
from tests.support import path_graph


def axes():
    return Figure().subplots()


def test_histogram():
    ax = axes()
    assert fa.plot.histogram(fa.path_stats(path_graph(4)), ax=ax) is ax
    assert [bar.get_height() for bar in ax.patches] == [6, 4, 2]
    assert "distance" in ax.get_xlabel() and "pairs" in ax.get_ylabel()
    assert not fa.plot.histogram(fa.path_stats(fa.Graph([])), ax=axes()).patches
