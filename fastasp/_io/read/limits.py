"""Limits far above real use, so that a damaged file is refused before it exhausts memory."""

from dataclasses import dataclass

from fastasp._base.errors import ReadError, TooLargeError
from fastasp._base.machine import positive_setting


class FileTooLargeError(ReadError, TooLargeError):
    """Reading a file takes more memory than the process may use."""


@dataclass(frozen=True)
class Limit:
    variable: str
    default: int
    unit: str

    @property
    def value(self) -> int:
        return positive_setting(self.variable) or self.default

    def refusal(self, what: str) -> str:
        return f"{what} is over the limit of {self.value:,} {self.unit}. {self.variable} raises it"


LINE_LENGTH = Limit("FASTASP_MAX_LINE", 16 << 20, "bytes")
NESTING = Limit("FASTASP_MAX_NESTING", 100, "levels")
DECLARED_NODES = Limit("FASTASP_MAX_NODES", 200_000_000, "nodes")
ATTRIBUTE_GAPS = Limit("FASTASP_MAX_GAPS", 1 << 22, "empty cells")
UNPACKED_SIZE = Limit("FASTASP_MAX_UNPACKED", 4 << 30, "bytes")
