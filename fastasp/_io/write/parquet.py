"""Tables as Parquet."""

import datetime
import pickle
import tempfile
from collections.abc import Iterable
from decimal import Decimal
from typing import IO, Any

import numpy as np

from fastasp._base.errors import optional
from fastasp._base.gaps import is_gap
from fastasp._base.path_cells import PathCell
from fastasp._base.types import Array
from fastasp._io.write.text import Columns, encodable

ONLY_IN_PARQUET = datetime.date, datetime.time, datetime.timedelta, Decimal
KEPT_TYPES = str, np.bool_, *ONLY_IN_PARQUET
_ROWS_IN_A_GROUP = 1 << 17


def write(stream: IO[bytes], tables: Iterable[Columns]) -> None:
    arrow, parquet = optional("pyarrow", "tables"), optional("pyarrow.parquet", "tables")
    # A column's type is known only after the last table, and the tables may not all fit in memory.
    # So they wait in a temporary file.
    with tempfile.TemporaryFile() as spool:
        types: dict[str, set[Any]] = {}
        count = height = 0
        for table in tables:
            columns = {encodable(name): _array(arrow, column) for name, column in table.items()}
            for name, column in columns.items():
                types.setdefault(name, set()).add(column.type)
            pickle.dump(columns, spool)
            count, height = count + 1, height + max(map(len, table.values()), default=0)
        spool.seek(0)
        # A column of objects that has no rows is one of labels or names.
        blank = arrow.null() if height else arrow.string()
        schema = arrow.schema({name: _common(arrow, found, blank) for name, found in types.items()})
        with parquet.ParquetWriter(stream, schema) as writer:
            group, rows = [], 0
            for number in range(1, count + 1):
                group.append(arrow.table(pickle.load(spool)).cast(schema, safe=False))
                rows += group[-1].num_rows
                if rows >= _ROWS_IN_A_GROUP or number == count:
                    writer.write_table(arrow.concat_tables(group))
                    group, rows = [], 0


def _array(arrow: Any, column: Array) -> Any:
    if column.dtype.kind in "biuf" and column.itemsize <= 8:
        return arrow.array(column, from_pandas=True)  # NaN is a null, as it is empty in CSV
    if column.dtype.kind in "mM":
        return arrow.array(column)
    values = column.tolist()
    kinds = set(map(type, values)) - {type(None)}
    if kinds and all(issubclass(kind, PathCell) for kind in kinds):
        return _paths(arrow, values)
    is_numeric = all(issubclass(kind, int | float | np.integer | np.floating) for kind in kinds)
    try:
        if is_numeric or (len(kinds) == 1 and issubclass(next(iter(kinds)), KEPT_TYPES)):
            return arrow.array(values, from_pandas=True)
    except (OverflowError, ValueError, TypeError):
        pass  # such as an integer over 64 bits, which text keeps exact
    return arrow.array([None if is_gap(v) else encodable(v) for v in values], arrow.string())


def _paths(arrow: Any, paths: list[PathCell | None]) -> Any:
    labels = _array(arrow, np.fromiter((v for path in paths for v in path or ()), object))
    offsets = np.cumsum([0, *(len(path or ()) for path in paths)])
    return arrow.ListArray.from_arrays(
        offsets, labels, mask=arrow.array([p is None for p in paths])
    )


def _common(arrow: Any, types: set[Any], blank: Any) -> Any:
    types = types - {arrow.null()}
    if len(types) <= 1:
        return next(iter(types), blank)
    if all(map(arrow.types.is_integer, types)):
        return arrow.int64()
    if all(arrow.types.is_integer(t) or arrow.types.is_floating(t) for t in types):
        return arrow.float64()
    return arrow.string()
