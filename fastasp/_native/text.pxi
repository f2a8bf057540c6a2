from libc.stdint cimport int32_t, int64_t, uint64_t

from fastasp._native cimport c

import numpy as np

MAX_FIELD = c.FA_MAX_FIELD
FIELD_OFFSET_SHIFT = c.FA_FIELD_OFFSET_SHIFT
OPEN_QUOTE = c.FA_OPEN_QUOTE


cdef int require_fields(bytes text, const uint64_t[::1] fields) except -1:
    cdef uint64_t reach = 0
    cdef Py_ssize_t i
    for i in range(fields.shape[0]):
        reach = max(
            reach, (fields[i] >> c.FA_FIELD_OFFSET_SHIFT) + (fields[i] >> 1 & c.FA_MAX_FIELD)
        )
    return require(reach <= <uint64_t>len(text), "a field lies outside the text")


def split(Run run not None, bytes text not None, int64_t start, int64_t end, char separator,
          bint comments, int64_t max_line):
    require(0 <= start <= end <= len(text) and end >> (64 - c.FA_FIELD_OFFSET_SHIFT) == 0, "size")
    cdef const char *chars = text
    cdef c.fa_dialect dialect = c.fa_dialect(separator, comments, max_line)
    cdef int64_t lines = 0, separators = 0
    with nogil:
        c.fa_count_breaks(chars + start, end - start, separator, &lines, &separators)
    result = (
        np.empty(lines + separators, np.uint64),
        np.empty(lines + 1, np.int64),
        np.empty(lines, np.int64),
    )
    cdef uint64_t[::1] fields = result[0]
    cdef int64_t[::1] starts = result[1], offsets = result[2]
    cdef c.fa_records records = c.fa_records(&fields[0], &starts[0], &offsets[0], 0, 0, 0, 0, False)
    with nogil:
        status = c.fa_split(run.begin(), chars, start, end, dialect, &records)
    run.check(status)
    return (
        result[0][:starts[records.record_count]],
        result[1][:records.record_count + 1],
        result[2][:records.comment_count],
        records.fault,
        records.fault_offset,
        records.has_multiline,
    )


def parse_integers(Run run not None, bytes text not None, const uint64_t[::1] fields not None,
                   bint plain):
    require_fields(text, fields)
    cdef const char *chars = text
    cdef int64_t parsed = 0
    result = np.empty(fields.shape[0], np.int64)
    cdef int64_t[::1] values = result
    with nogil:
        status = c.fa_parse_integers(
            run.begin(), chars, &fields[0], fields.shape[0], plain, &values[0], &parsed
        )
    run.check(status)
    return result[:parsed]


def number_fields(Run run not None, bytes text not None, const uint64_t[::1] fields not None):
    require_fields(text, fields)
    cdef const char *chars = text
    cdef int32_t distinct = 0
    result = np.empty(fields.shape[0], np.int32), np.empty(fields.shape[0], np.int64)
    cdef int32_t[::1] codes = result[0]
    cdef int64_t[::1] firsts = result[1]
    with nogil:
        status = c.fa_number_fields(
            run.begin(), chars, &fields[0], fields.shape[0], &codes[0], &firsts[0], &distinct
        )
    run.check(status)
    return result[0], result[1][:distinct]
