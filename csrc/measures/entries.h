/* The entries of an fa_matrix. */
#ifndef FA_ENTRIES_H
#define FA_ENTRIES_H

#include "runtime/runtime.h"

#include <math.h>
#include <string.h>

/* A distance, or infinity, as the bytes of an entry. False if the entry's type cannot hold it. A
 * count of hops must be `exact`. */
static inline bool fa_encode(fa_matrix out, double distance, bool exact, uint64_t *entry) {
    const bool has_path = distance < INFINITY;
    if (!out.floating) {
        *entry = has_path ? (uint64_t)(int64_t)distance : UINT64_MAX;
        return !has_path || out.entry_size >= 4 || distance < 1 << (8 * out.entry_size - 1);
    }
    if (out.entry_size == sizeof distance) {
        memcpy(entry, &distance, sizeof distance);
        return true;
    }
    const bool fits = !has_path || distance <= (exact ? 0x1p24 : FLT_MAX);
    const float narrow = fits ? (float)distance : 0;
    *entry = 0;
    memcpy(entry, &narrow, sizeof narrow);
    return fits;
}

/* Calls a function whose last argument is the size of an entry. As a constant, that turns each
 * memcpy into a single move. */
#define WITH_ENTRY_SIZE(out, function, ...)                                                        \
    ((out).entry_size == 1   ? function(__VA_ARGS__, 1)                                            \
     : (out).entry_size == 2 ? function(__VA_ARGS__, 2)                                            \
     : (out).entry_size == 4 ? function(__VA_ARGS__, 4)                                            \
                             : function(__VA_ARGS__, 8))

#endif
