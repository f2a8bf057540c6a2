"""Finds what separates the fields of a table, from its first rows."""

import re
from dataclasses import dataclass

from fastasp._io.read.delimited.names import known_pair
from fastasp._io.read.delimited.rows import SPACES, Rows
from fastasp._io.read.delimited.values import is_number
from fastasp._io.read.source import Source

SEPARATOR_NAMES = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars", SPACES: "spaces"}
MAX_TITLE_ROWS = 20

_SAMPLE_ROWS = 200
_SAMPLE_BYTES = 1 << 18
_DECLARATION = re.compile(rb'\s*"?sep=([\t !#-~])"?[;,\t]*(?=[\r\n])', re.IGNORECASE)


@dataclass(frozen=True)
class Sample:
    separator: str
    start: int  # where the table begins in the text
    rows: Rows
    cells: list[list[str]]

    @property
    def split_share(self) -> float:
        return sum(len(row) > 1 for row in self.cells) / max(len(self.cells), 1)

    @property
    def is_even(self) -> bool:
        return self.split_share == 1 and len({len(row) for row in self.cells}) == 1

    @property
    def has_known_header(self) -> bool:
        for at, row in enumerate(self.cells[:MAX_TITLE_ROWS]):
            # Split at its spaces, a row with a remark such as "from A to B" has known names too.
            is_remark = self.separator == SPACES and re.search("[;,|]", " ".join(row))
            if known_pair(row) and not is_remark:
                below = self.cells[at + 1 :]
                return 2 * sum(len(other) >= len(row) for other in below) >= len(below)
        return False

    def ends_hold(self, character: str) -> bool:
        """Whether the first two fields of half the rows or more contain it."""
        holding = sum(character in "".join(row[:2]) for row in self.cells)
        return 2 * holding >= len(self.cells)


def sample_table(source: Source) -> Sample:
    """The first rows, split by the separator that fits. It is worked out once for each source."""
    if "sample" not in source.memo:
        source.memo["sample"] = _sample(source)
    sample: Sample = source.memo["sample"]
    return sample


def all_rows(source: Source) -> Rows:
    """Every row of the table. The text is split once, however many ask."""
    if "rows" not in source.memo:
        sample = sample_table(source)
        source.memo["rows"] = Rows.split(source, sample.separator, sample.start)
    rows: Rows = source.memo["rows"]
    return rows


def take_rows(source: Source) -> Rows:
    """Like `all_rows`, but empties the cache, so that the rows are freed after this last use."""
    rows = all_rows(source)
    source.memo.clear()
    return rows


def _sample(source: Source) -> Sample:
    declared = _DECLARATION.match(source.data)
    start, end = declared.end() if declared else 0, len(source.data)
    count = size = 0
    for offset, line in source.lines(start):
        if count >= _SAMPLE_ROWS or (size > _SAMPLE_BYTES and count > 2):
            end = offset
            break
        if line[0] not in b"#%":
            count, size = count + 1, size + len(line)

    samples = []
    known = declared[1].decode() if declared else source.separator
    for separator in known or SEPARATOR_NAMES:
        rows = Rows.split(source, separator, start, end, sample=True)
        samples.append(Sample(separator, start, rows, rows.all_cells()))
        if known or (separator == "\t" and samples[0].split_share == 1):
            return samples[0]
    return _best(samples)


def _best(samples: list[Sample]) -> Sample:
    spaces = samples[-1]
    for sample in samples:
        if sample.has_known_header:
            return sample
    if _has_decimal_commas(spaces) or _has_barred_ids(spaces):
        return spaces
    plausible = [sample for sample in samples if sample.split_share >= 0.5]
    for at, sample in enumerate(plausible):
        if sample.is_even and not any(sample.ends_hold(e.separator) for e in plausible[:at]):
            return sample
    return plausible[0] if plausible else max(samples, key=lambda sample: sample.split_share)


def _has_decimal_commas(spaces: Sample) -> bool:
    """Whether the commas are decimal points, as in `a b 0,5`, which also splits at its comma."""
    data = [cell for row in spaces.cells for cell in row[2:] if "," in cell]
    ends = "".join(cell for row in spaces.cells for cell in row[:2])
    return spaces.is_even and bool(data) and all(map(is_number, data)) and "," not in ends


def _has_barred_ids(spaces: Sample) -> bool:
    """Whether both ends hold equally many bars, as ids like `sp|P04637|P53_HUMAN` do."""
    return spaces.is_even and all(
        row[0].strip("|").count("|") == row[1].strip("|").count("|") > 1 for row in spaces.cells
    )
