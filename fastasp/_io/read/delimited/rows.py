"""Lines split into fields, which stay as offsets into the text until they are needed."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import chain

import numpy as np

from fastasp._base.caching import cached_property
from fastasp._base.errors import ReadError, counted
from fastasp._base.run import Run
from fastasp._base.slices import slices
from fastasp._base.types import Array
from fastasp._io.read.limits import LINE_LENGTH
from fastasp._io.read.source import Source
from fastasp._io.write.cells import unguarded
from fastasp._native import core

SPACES = " "  # as a separator: any run of spaces and tabs


def field_offsets(fields: Array) -> Array:
    return (fields >> np.uint64(core.FIELD_OFFSET_SHIFT)).view(np.int64)


def field_lengths(fields: Array) -> Array:
    return fields.astype(np.uint32) >> 1 & core.MAX_FIELD


def field_texts(source: Source, fields: Array) -> list[str]:
    data, starts = source.data, field_offsets(fields)
    spans = zip(starts.tolist(), (starts + field_lengths(fields)).tolist(), strict=True)
    texts = [data[start:end].decode() for start, end in spans]
    for at in np.flatnonzero(fields & np.uint64(1)).tolist():
        texts[at] = texts[at].replace('""', '"')
    return list(map(unguarded, texts)) if source.guarded else texts


def each_text(source: Source, fields: Array) -> Iterator[str]:
    """`field_texts` for a whole column, without holding all its texts and offsets at once."""
    return chain.from_iterable(field_texts(source, fields[at]) for at in slices(len(fields)))


def all_field_texts(source: Source, fields: Array) -> Array:
    """`field_texts` for a whole column, as an array."""
    return np.fromiter(each_text(source, fields), object, len(fields))


def shared_texts(source: Source, fields: Array) -> Array:
    """`all_field_texts` for a column of few distinct texts, each of which is made only once."""
    numbers, firsts = core.number_fields(Run(), source.data, fields)
    return all_field_texts(source, fields[firsts])[numbers]


def field_error(source: Source, field: int, why: str) -> ReadError:
    return source.error_at(int(field) >> core.FIELD_OFFSET_SHIFT, why)


@dataclass(frozen=True)
class Rows:
    """Row i is `fields[starts[i]:ends[i]]`. Blank rows and comments are not rows."""

    source: Source
    separator: str
    fields: Array
    starts: Array
    ends: Array
    comments: Array  # the offset of each comment

    @classmethod
    def split(
        cls,
        source: Source,
        separator: str = SPACES,
        start: int = 0,
        end: int | None = None,
        *,
        comments: bool = True,
        sample: bool = False,
    ) -> "Rows":
        """Split a range of the text. A `sample` ends quietly at a quote that is never closed."""
        end = len(source.data) if end is None else end
        fields, starts, comment_offsets, fault, offset, has_multiline = core.split(
            Run(), source.data, start, end, ord(separator), comments, LINE_LENGTH.value
        )
        if fault == core.OPEN_QUOTE and not sample:
            raise source.error_at(offset, "a quote opens here and does not close")
        if fault and fault != core.OPEN_QUOTE:
            raise source.error_at(offset, LINE_LENGTH.refusal("the line"))
        rows = cls(source, separator, fields, starts[:-1], starts[1:], comment_offsets)
        if has_multiline and not sample:
            rows._check_quotes()
        return rows

    def _check_quotes(self) -> None:
        """Refuse what seem to be two stray quotes, which would join several rows into one field."""
        data, offsets = self.source.data, field_offsets(self.fields)
        text = np.frombuffer(data, np.uint8)
        breaks = np.flatnonzero((text == ord("\n")) | (text == ord("\r")))
        ends = offsets + field_lengths(self.fields)
        spanning = np.flatnonzero(breaks.searchsorted(offsets) < breaks.searchsorted(ends))
        separator = None if self.separator == SPACES else self.separator.encode()
        for field, row in zip(
            spanning, self.starts.searchsorted(spanning, "right") - 1, strict=True
        ):
            before, after = field - self.starts[row], self.ends[row] - field - 1
            lines = [
                line for line in data[offsets[field] : ends[field]].splitlines() if line.strip()
            ]
            widths = [len(line.split(separator)) for line in lines]
            if len(widths) < 2 or self.widths[row] < 2:
                continue
            widths[0], widths[-1] = widths[0] + before, widths[-1] + after
            if widths.count(self.widths[row]) > 1:
                self.source.doubt(
                    f"a quote opens here and closes {counted(len(lines) - 1, 'row')} later, which "
                    "makes those rows one cell. If the quotes are stray, remove them",
                    int(offsets[field]),
                )
                return

    def __len__(self) -> int:
        return len(self.starts)

    def __getitem__(self, which: slice | Array) -> "Rows":
        return replace(self, starts=self.starts[which], ends=self.ends[which])

    @cached_property
    def widths(self) -> Array:
        return np.subtract(self.ends, self.starts, dtype=np.int32, casting="unsafe")

    def cells(self, row: int) -> list[str]:
        fields = self.fields[self.starts[row] : self.ends[row]]
        return [text.strip() for text in field_texts(self.source, fields)]

    def cells_in(self, position: int) -> Iterator[str]:
        return map(str.strip, each_text(self.source, self.column(position)))

    def all_cells(self) -> list[list[str]]:
        texts = [text.strip() for text in field_texts(self.source, self.fields)]
        return [texts[a:b] for a, b in zip(self.starts.tolist(), self.ends.tolist(), strict=True)]

    def column(self, position: int) -> Array:
        """A field per row: an empty one where the row is too short."""
        starts, present = self.starts, position < self.widths
        if present.all():
            return self.fields[position:].take(starts)
        return np.where(present, self.fields[starts + position * present], np.uint64(0))

    def block(self, positions: range) -> Array:
        """`column` for several columns, side by side."""
        present = np.array(positions) < self.widths[:, None]
        places = self.starts[:, None] + np.array(positions) * present
        return np.where(present, self.fields[places], np.uint64(0))

    def is_quoted(self, position: int) -> Array:
        """For each row, whether its field in this column stood in quotes."""
        offsets = field_offsets(self.column(position))
        before = np.frombuffer(self.source.data, np.uint8).take(offsets - 1, mode="clip")
        return np.asarray((offsets > 0) & (before == ord('"')))

    def pairs(self, first: int, second: int) -> Array:
        """The fields of two columns, interleaved."""
        both = np.empty((len(self), 2), np.uint64)
        for at in slices(len(self)):
            rows = self[at]
            both[at, 0], both[at, 1] = rows.column(first), rows.column(second)
        return both.ravel()

    def places(self) -> tuple[Array, Array]:
        """For each field of an unsliced table: its row, and its position in that row."""
        row_of = np.arange(len(self), dtype=np.int32).repeat(self.widths)
        # Past 2^31 fields both terms wrap round alike, so their difference is still right.
        place = np.arange(len(row_of), dtype=np.int32)
        place -= self.starts.astype(np.int32).repeat(self.widths)
        return row_of, place

    def offset(self, row: int) -> int:
        return int(self.fields[self.starts[row]]) >> core.FIELD_OFFSET_SHIFT

    def error(self, row: int, why: str) -> ReadError:
        return field_error(self.source, self.fields[self.starts[row]], why)

    def require_width(self, least: int, most: int | None = None) -> None:
        """Refuse a short row, or one with more than blanks or a comment after `most` fields."""
        bad = self.widths < least
        if most is not None and len(long := np.flatnonzero(self.widths > most)):
            filled = np.concatenate([[0], np.cumsum(field_lengths(self.fields) > 0)])
            surplus = self.starts[long] + most
            remark = self.first_bytes(self.fields[surplus]) == ord("#")
            bad[long] = (filled[self.ends[long]] > filled[surplus]) & ~remark
        if bad.any():
            row = int(bad.argmax())
            width = int(self.widths[row])
            expected = least if width < least else most
            raise self.error(row, f"the row has {counted(width, 'field')}, not {expected}")

    def first_bytes(self, fields: Array) -> Array:
        text = np.frombuffer(self.source.data, np.uint8)
        return text.take(field_offsets(fields), mode="clip")
