/* Packs and unpacks an fa_field. */
#ifndef FA_FIELD_H
#define FA_FIELD_H

#include "fastasp.h"

static inline fa_field fa_field_of(int64_t start, int64_t end, bool doubled_quotes) {
    return (uint64_t)start << FA_FIELD_OFFSET_SHIFT | (uint64_t)(end - start) << 1 | doubled_quotes;
}

static inline size_t fa_field_offset(fa_field field) {
    return (size_t)(field >> FA_FIELD_OFFSET_SHIFT);
}

static inline size_t fa_field_length(fa_field field) { return (field >> 1) & FA_MAX_FIELD; }

#endif
