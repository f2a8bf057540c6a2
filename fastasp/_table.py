"""The result of a call that has a row per node, set or step."""

import html
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, NoReturn

import numpy as np

from fastasp._base.areas import areas
from fastasp._base.errors import ArgumentError, ArgumentTypeError, counted, optional
from fastasp._base.path_cells import PathCell
from fastasp._base.sorting import order_of
from fastasp._base.types import Array
from fastasp._io.store import FilePath
from fastasp._io.write import saving
from fastasp._io.write.text import printable

_ROWS_SHOWN = 20


class _Columns(dict[str, Array]):
    """A dict that cannot be changed. pandas takes no other mapping for a set of columns."""

    def _refuse(self, *arguments: Any, **options: Any) -> NoReturn:
        raise TypeError("a Table cannot be changed. Make a new one: Table({**table, name: column})")

    __setitem__ = __delitem__ = __ior__ = _refuse
    clear = pop = popitem = setdefault = update = _refuse

    def __missing__(self, name: str) -> NoReturn:
        raise KeyError(f"no column {name!r}. The columns are {', '.join(self)}")

    def __reduce__(self) -> tuple[Any, ...]:
        # A dict is otherwise unpickled and copied by assigning its items.
        return dict.__new__, (type(self),), {**vars(self), "_columns": dict(self)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        dict.update(self, vars(self).pop("_columns"))


class Table(_Columns):
    """A read-only mapping from column names to NumPy arrays of equal length.

    Results with a row per node, set or step come as a Table. `t[name]` is a column. `len` counts
    columns, and `num_rows` rows.

    Parameters
    ----------
    columns : mapping of str to ndarray
        The columns, in order.

    Attributes
    ----------
    num_rows : int
        The number of rows.

    Examples
    --------
    >>> import numpy as np
    >>> Table({"node": np.array(["a", "b"], object), "mean": np.array([1.5, 2.0])})
    node  mean
       a   1.5
       b     2
    """

    # Only the table of a test has these. `null` has the same rows, and a column for each of the
    # first draws. `statistic` names the column that the draws are compared with.
    null: Array
    statistic: str

    def __init__(self, columns: Mapping[str, Array]) -> None:
        super().__init__(columns)

    @classmethod
    def _tested(cls, columns: Mapping[str, Array], statistic: str, null: Array) -> "Table":
        table = cls(columns)
        table.statistic, table.null = statistic, null
        return table

    @classmethod
    def _stacked(cls, tables: Sequence["Table"]) -> "Table":
        names = tables[0] if tables else ()
        return cls({name: np.concatenate([table[name] for table in tables]) for name in names})

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Table):
            # NotImplemented would let a dict compare the arrays, which raises.
            return False if isinstance(other, dict) else NotImplemented
        return list(self) == list(other) and all(
            np.array_equal(column, other[name], equal_nan=column.dtype.kind == "f")
            for name, column in self.items()
        )

    def __ne__(self, other: object) -> bool:
        return not self == other

    @property
    def num_rows(self) -> int:
        """The number of rows."""
        return max(map(len, self.values()), default=0)

    def sorted_by(self, column: str, *, descending: bool = False) -> "Table":
        """Sort the rows by a numeric column.

        Parameters
        ----------
        column : str
            The name of the column.
        descending : bool, default False
            Put the largest value first.

        Returns
        -------
        Table
            The sorted rows. Ties keep their order, and NaN comes last.

        Raises
        ------
        KeyError
            If there is no such column.

        Examples
        --------
        >>> import numpy as np
        >>> t = Table({"node": np.array(["a", "b", "c"]), "q": np.array([0.2, 0.01, 0.5])})
        >>> t.sorted_by("q")
        node     q
           b  0.01
           a   0.2
           c   0.5
        """
        return self._rows(order_of(self[column], descending))

    def head(self, count: int = 10) -> "Table":
        """Keep the first rows of the table.

        Parameters
        ----------
        count : int, default 10
            How many rows to keep.

        Returns
        -------
        Table
            Those rows, or all if there are fewer.

        Examples
        --------
        >>> import numpy as np
        >>> t = Table({"node": np.array(["a", "b", "c"]), "q": np.array([0.2, 0.01, 0.5])})
        >>> t.head(2)
        node     q
           a   0.2
           b  0.01
        """
        return self._rows(slice(count))

    def where(self, mask: Array | Sequence[bool]) -> "Table":
        """Keep the rows where a mask is true.

        Parameters
        ----------
        mask : array_like of bool
            A boolean per row, such as `t["q"] < 0.05`.

        Returns
        -------
        Table
            Those rows, in their old order.

        Raises
        ------
        TypeError
            If the mask is not a flat sequence of booleans.
        ValueError
            If its length is not the number of rows.

        Examples
        --------
        >>> import numpy as np
        >>> t = Table({"node": np.array(["a", "b", "c"]), "q": np.array([0.2, 0.01, 0.5])})
        >>> t.where(t["q"] < 0.05)
        node     q
           b  0.01
        """
        chosen = np.asarray(mask)
        if chosen.ndim != 1 or (chosen.size and chosen.dtype != bool):
            found = f"{chosen.dtype} values" if chosen.ndim == 1 else f"shape {chosen.shape}"
            raise ArgumentTypeError(
                f"where takes a boolean per row, such as t['q'] < 0.05, not {found}"
            )
        if len(chosen) != self.num_rows:
            raise ArgumentError(
                f"the mask has {counted(len(chosen), 'value')}, "
                f"but the table has {counted(self.num_rows, 'row')}"
            )
        return self._rows(np.flatnonzero(chosen))

    def area(
        self,
        column: str | Sequence[str],
        over: str = "density",
        by: str | Sequence[str] = ("subject",),
    ) -> "Table":
        """The area under the curve of a column, by the trapezoid rule, for each group of rows.

        Parameters
        ----------
        column : str or list of str
            The column to sum up, or several.
        over : str, default "density"
            The column along the x axis.
        by : str or list of str, default ("subject",)
            The columns that name a group. For a cohort's nodes, `["subject", "node"]`.

        Returns
        -------
        Table
            A row per group, in order of first appearance: the columns of `by`, and the area under
            the name of `column`. It is NaN if any of the group's values is.

        Raises
        ------
        ValueError
            If a group has two rows at one value of `over`, or only one row.

        Examples
        --------
        >>> import numpy as np
        >>> t = Table({"density": np.array([0.1, 0.3]), "mean": np.array([4.0, 2.0])})
        >>> t.area("mean", by=[])
        mean
         0.6
        """
        columns, keys = (
            [names] if isinstance(names, str) else list(names) for names in (column, by)
        )
        return Table(areas(self, columns, over, keys))

    def _rows(self, which: Array | slice) -> "Table":
        rows = {name: column[which] for name, column in self.items()}
        if hasattr(self, "null"):
            return Table._tested(rows, self.statistic, self.null[which])
        return Table(rows)

    def to_pandas(self) -> Any:
        """Convert the table to a pandas DataFrame.

        Returns
        -------
        pandas.DataFrame
            With the same columns and rows.

        Raises
        ------
        ImportError
            If pandas is not installed.

        Examples
        --------
        >>> import numpy as np
        >>> t = Table({"node": np.array(["a", "b", "c"]), "q": np.array([0.2, 0.01, 0.5])})
        >>> t.to_pandas()["q"].tolist()
        [0.2, 0.01, 0.5]
        """
        return optional("pandas").DataFrame(self)

    def to_polars(self) -> Any:
        """Convert the table to a Polars DataFrame.

        Returns
        -------
        polars.DataFrame
            With the same columns. One that mixes kinds of label has the type `polars.Object`.

        Raises
        ------
        ImportError
            If Polars is not installed.

        Examples
        --------
        >>> import numpy as np
        >>> t = Table({"node": np.array(["a", "b", "c"]), "q": np.array([0.2, 0.01, 0.5])})
        >>> t.to_polars()["q"].to_list()
        [0.2, 0.01, 0.5]
        """
        polars = optional("polars")

        def series(name: str, column: Array) -> Any:
            if column.dtype != object:
                return polars.Series(name, column)
            kinds = set(map(type, column)) - {type(None)}
            if kinds and all(issubclass(kind, PathCell) for kind in kinds):
                kinds = {type(v) for path in column for v in path or ()}
            plain = len(kinds) <= 1 and kinds <= {str, int, float}
            return polars.Series(name, column.tolist(), None if plain else polars.Object)

        return polars.DataFrame([series(name, column) for name, column in self.items()])

    def to_csv(self, path: FilePath) -> None:
        """Write the table as CSV, with an empty cell for NaN.

        Parameters
        ----------
        path : str or path-like
            The file to write. An old file is replaced atomically.

        Examples
        --------
        >>> import numpy as np
        >>> t = Table({"node": np.array(["a", "b", "c"]), "q": np.array([0.2, 0.01, 0.5])})
        >>> import pathlib, tempfile
        >>> folder = tempfile.TemporaryDirectory()
        >>> path = pathlib.Path(folder.name, "result.csv")
        >>> t.to_csv(path)
        >>> path.read_text().splitlines()
        ['node,q', 'a,0.2', 'b,0.01', 'c,0.5']
        >>> folder.cleanup()
        """
        saving.save(path, [self], "csv")

    def save(self, path: FilePath) -> None:
        """Write the table in the format that the file's suffix names.

        Parameters
        ----------
        path : str or path-like
            Ends in .csv, .tsv, .json, .parquet or .xlsx; any other suffix gives CSV. A further .gz,
            .bz2 or .xz compresses it. An old file is replaced atomically.

        Examples
        --------
        >>> import numpy as np
        >>> t = Table({"node": np.array(["a", "b", "c"]), "q": np.array([0.2, 0.01, 0.5])})
        >>> import pathlib, tempfile
        >>> folder = tempfile.TemporaryDirectory()
        >>> path = pathlib.Path(folder.name, "result.tsv")
        >>> t.save(path)
        >>> [line.split() for line in path.read_text().splitlines()]
        [['node', 'q'], ['a', '0.2'], ['b', '0.01'], ['c', '0.5']]
        >>> folder.cleanup()
        """
        saving.check_suffix(path)
        saving.save(path, [self], saving.kind_of(path))

    def _records(self) -> Iterator[dict[str, Any]]:
        for row in zip(*(column.tolist() for column in self.values()), strict=True):
            yield dict(zip(self, row, strict=True))

    def _shown(self) -> list[list[str]]:
        """The header, and the first and last rows, as text."""
        half, cut = _ROWS_SHOWN // 2, self.num_rows > _ROWS_SHOWN
        part = self._rows(np.r_[:half, -half:0]) if cut else self
        rows = [list(map(_text, record.values())) for record in part._records()]
        if cut:
            rows.insert(half, ["..."] * len(self))
        return [list(self), *rows]

    def __repr__(self) -> str:
        rows = [list(map(printable, row)) for row in self._shown()]
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        lines = ["  ".join(map(str.rjust, row, widths)) for row in rows]
        return "\n".join(lines + [f"[{self.num_rows:,} rows]"] * (self.num_rows > _ROWS_SHOWN))

    def _repr_html_(self) -> str:
        return html_table(self._shown(), f"{self.num_rows:,} rows")


@contextmanager
def keeping_rows(
    finished: Callable[[], object], what: str = "The finished rows are"
) -> Iterator[None]:
    """Gives a KeyboardInterrupt the attribute `finished`: the table of the rows done so far."""
    try:
        yield
    except KeyboardInterrupt as error:
        error.finished = finished()  # type: ignore[attr-defined]
        error.add_note(f"{what} in this exception's attribute `finished`.")
        raise


def html_table(rows: Sequence[Sequence[str]], caption: str) -> str:
    """For notebooks. The first row is the header."""
    lines = [
        "".join(f"<{tag}>{html.escape(cell)}</{tag}>" for cell in row)
        for row, tag in zip(rows, ["th"] + ["td"] * len(rows), strict=False)
    ]
    body = "".join(f"<tr>{line}</tr>" for line in lines)
    return f"<table><caption>{html.escape(caption)}</caption>{body}</table>"


def _text(value: object) -> str:
    return f"{value:.6g}" if isinstance(value, float) else str(value)
