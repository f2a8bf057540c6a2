"""Parses JSON, but leaves its long lists as text until they are read.

Parsed whole, ten million edges would take gigabytes, and to free them would keep Ctrl-C waiting
for seconds. So the outer levels are walked here, and the `json` module parses what is in them.
"""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

import numpy as np

from fastasp._formats.decoding import decoded_pieces
from fastasp._formats.limits import NESTING
from fastasp._formats.source import Source

_BATCH = 4096  # the elements of a long list that are parsed at once
# Nodes and edges are in a list that at most two other values enclose, as in Cytoscape's and CX.
_DEEPEST_LIST = 2
_SPACE = re.compile(r"[ \t\n\r]*+")
_SURROGATE = re.compile(r"\\u[dD][89a-fA-F]")
_PYTHON_DICT = re.compile(rb"[\[\s]*+\{\s*'")
_NOT_MARKS = bytes(set(range(256)) - set(b'"[]{}'))


@dataclass(frozen=True)
class LongList:
    """A list that is parsed anew, a batch at a time, whenever it is iterated."""

    text: str = field(repr=False)
    batches: list[slice]
    length: int

    def __len__(self) -> int:
        return self.length

    def __iter__(self) -> Iterator[Any]:
        for batch in self.batches:
            yield from json.loads(f"[{self.text[batch]}]")


def parse(source: Source) -> Any:
    if _PYTHON_DICT.match(source.data):
        raise source.error("this is a printed Python dict, not JSON. Write it with json.dump")
    text, nesting = "", _Nesting()
    for piece in decoded_pieces(source.data, "UTF-8"):
        text += piece  # CPython extends the string in place
        if nesting.deepest_in(piece.encode()) > NESTING.value:
            raise source.error(NESTING.refusal("the nesting"))
    try:
        return _Parser(text).document()
    except json.JSONDecodeError as error:
        offset = len(error.doc[: error.pos].encode())
        raise source.error_at(offset, f"the JSON is broken or cut short ({error.msg})") from None
    except (ValueError, RecursionError) as error:
        raise source.error(f"the JSON cannot be read ({error})") from None


class _Nesting:
    """Counts the brackets outside strings, over consecutive pieces of a text."""

    def __init__(self) -> None:
        self._depth, self._in_string, self._backslash = 0, False, b""

    def deepest_in(self, piece: bytes) -> int:
        bare = (self._backslash + piece).replace(b"\\\\", b"").replace(b'\\"', b"")
        self._backslash = b"\\" * bare.endswith(b"\\")  # it escapes the next piece's first byte
        # The space keeps the arrays from being empty.
        marks = np.frombuffer(b" " + bare.translate(None, _NOT_MARKS), np.uint8)
        in_string = np.logical_xor.accumulate(marks == ord('"')) ^ self._in_string
        steps = np.isin(marks, list(b"[{")).astype(np.int8) - np.isin(marks, list(b"]}"))
        depths = self._depth + (steps * ~in_string).cumsum()
        self._depth, self._in_string = int(depths[-1]), bool(in_string[-1])
        return int(depths.max())


class _Parser:
    def __init__(self, text: str) -> None:
        self._text, self._at = text, 0
        self._decode = json.JSONDecoder().raw_decode

    def document(self) -> Any:
        value = self._value(0)
        if self._next():
            raise self._error("Extra data")
        return value

    def _value(self, depth: int) -> Any:
        first = self._next()
        if first == "{" and depth < _DEEPEST_LIST:
            return {self._key(): self._value(depth + 1) for _ in self._members("}")}
        if first == "[" and depth <= _DEEPEST_LIST:
            return self._list(depth)
        start = self._at
        value, self._at = self._decode(self._text, start)
        # Encoding fails on a lone UTF-16 surrogate, which could not be printed or saved later.
        if _SURROGATE.search(self._text, start, self._at):
            json.dumps(value, ensure_ascii=False).encode()
        return value

    def _list(self, depth: int) -> list[Any] | LongList:
        first_batch, starts, length = [], [], 0
        for _ in self._members("]"):
            if length % _BATCH == 0:
                starts.append(self._at)
            # Only a short list, such as CX's fragments, is searched for long lists inside it.
            if length < _BATCH:
                first_batch.append(self._value(depth + 1))
            else:
                self._value(_DEEPEST_LIST + 1)
            length += 1
        if length <= _BATCH:
            return first_batch
        # A batch ends before the comma or the bracket that follows it.
        batches = [slice(start, end - 1) for start, end in pairwise([*starts, self._at])]
        return LongList(self._text, batches, length)

    def _members(self, closer: str) -> Iterator[None]:
        """Stop before each member of the object or list that opens here, for it to be parsed."""
        self._at += 1
        if self._next() != closer:
            yield
            while self._next() == ",":
                self._at += 1
                yield
        self._expect(closer, "Expecting ',' delimiter")

    def _key(self) -> Any:
        if self._next() != '"':
            raise self._error("Expecting property name enclosed in double quotes")
        key = self._value(_DEEPEST_LIST)
        self._expect(":", "Expecting ':' delimiter")
        return key

    def _next(self) -> str:
        """Move to the next character that is not a space, and return it. It is "" at the end."""
        if space := _SPACE.match(self._text, self._at):
            self._at = space.end()
        return self._text[self._at : self._at + 1]

    def _expect(self, character: str, otherwise: str) -> None:
        if self._next() != character:
            raise self._error(otherwise)
        self._at += 1

    def _error(self, why: str) -> json.JSONDecodeError:
        return json.JSONDecodeError(why, self._text, self._at)
